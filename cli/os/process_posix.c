/* Starting, waiting for and killing other programs on Linux. */
#include "cli/os/process.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/text.h"
#include "base/thread.h"

enum {
    POLL_MILLISECONDS = 10,
    MAX_WATCHED = 1024,
    CANNOT_RUN = 127
};

typedef struct pipe_ends {
    fz_file reader, writer;
} pipe_ends;

/* Prepared before the fork, because the child may then only make system calls. */
typedef struct launch {
    const os_process_desc *desc;
    char **environment;
    pipe_ends output;
    pipe_ends failure;    /* Carries errno if the program cannot be run. */
    pipe_ends exit_watch; /* Closes when the child ends, which poll can wait for. */
    pid_t parent;
} launch;

static int descriptor_of(fz_file file)
{
    return (int)file.handle - 1;
}

static bool open_pipe(pipe_ends *ends)
{
    int descriptors[2];
    if (pipe2(descriptors, O_CLOEXEC) != 0)
        return false;
    *ends = (pipe_ends){{.handle = descriptors[0] + 1}, {.handle = descriptors[1] + 1}};
    return true;
}

static size_t list_length(const char *const *list)
{
    size_t length = 0;
    while (list && list[length])
        length++;
    return length;
}

static bool is_changed(const char *variable, const char *const *changes)
{
    for (; changes && *changes; changes++) {
        const size_t size = strcspn(*changes, "=");
        if (strncmp(variable, *changes, size) == 0 && variable[size] == '=')
            return true;
    }
    return false;
}

static char **changed_environment(const char *const *changes)
{
    const size_t inherited = list_length((const char *const *)environ);
    char **variables = (char **)calloc(inherited + list_length(changes) + 1, sizeof(*variables));
    if (!variables)
        return NULL;
    size_t count = 0;
    for (size_t i = 0; i < inherited; i++) {
        if (!is_changed(environ[i], changes))
            variables[count++] = environ[i];
    }
    for (; changes && *changes; changes++) {
        if (strchr(*changes, '='))
            variables[count++] = (char *)*changes;
    }
    return variables;
}

static void redirect(int descriptor, os_stream stream, const launch *plan)
{
    if (stream == OS_STREAM_NONE)
        dup2(open("/dev/null", O_RDWR | O_CLOEXEC), descriptor);
    else if (stream == OS_STREAM_PIPE)
        dup2(descriptor_of(plan->output.writer), descriptor);
    else if (stream == OS_STREAM_TO_ERRORS)
        dup2(STDERR_FILENO, descriptor);
}

static _Noreturn void exec_child(const launch *plan)
{
    const os_process_desc *desc = plan->desc;
    if (desc->dies_with_parent) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        if (getppid() != plan->parent)
            _exit(CANNOT_RUN);
        fcntl(descriptor_of(plan->exit_watch.writer), F_SETFD, 0);
    }
    if (desc->owns_group)
        setpgid(0, 0);
    if (desc->no_core_files)
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    redirect(STDIN_FILENO, desc->input, plan);
    redirect(STDOUT_FILENO, desc->output, plan);
    redirect(STDERR_FILENO, desc->errors, plan);
    for (size_t i = 0; i < desc->file_count; i++)
        fcntl(descriptor_of(desc->files[i]), F_SETFD, 0);
    execvpe(desc->program ? desc->program : desc->arguments[0], (char *const *)desc->arguments,
            plan->environment);
    const int cause = errno;
    _exit(write(descriptor_of(plan->failure.writer), &cause, sizeof(cause)) > 0 ? CANNOT_RUN : EXIT_FAILURE);
}

/* Gives errno, or 0. */
static int fork_and_run(launch *plan, os_process *process)
{
    const os_process_desc *desc = plan->desc;
    const bool is_piped = desc->output == OS_STREAM_PIPE || desc->errors == OS_STREAM_PIPE;
    if (!open_pipe(&plan->failure) || (is_piped && !open_pipe(&plan->output)) ||
        (desc->dies_with_parent && !open_pipe(&plan->exit_watch)))
        return errno;
    const pid_t child = fork();
    if (child < 0)
        return errno;
    if (child == 0)
        exec_child(plan);
    process->handle = child;
    fz_file_close(&plan->failure.writer);
    int cause = 0;
    while (read(descriptor_of(plan->failure.reader), &cause, sizeof(cause)) < 0 && errno == EINTR)
        continue;
    return cause;
}

fossilize_result os_process_start(const os_process_desc *desc, os_process *process, fossilize_error *error)
{
    *process = (os_process){.owns_group = desc->owns_group};
    launch plan = {.desc = desc, .environment = changed_environment(desc->environment), .parent = getpid()};
    if (!plan.environment)
        return FZ_OUT_OF_MEMORY(error);
    signal(SIGCHLD, SIG_DFL); /* If it was ignored, the kernel would throw exit statuses away. */
    const int cause = fork_and_run(&plan, process);
    free((void *)plan.environment);
    fz_file_close(&plan.failure.reader);
    fz_file_close(&plan.failure.writer);
    fz_file_close(&plan.output.writer);
    fz_file_close(&plan.exit_watch.writer);
    process->pipe = plan.output.reader;
    process->exit_watch = plan.exit_watch.reader;
    if (!cause)
        return FOSSILIZE_OK;
    os_process_close(process);
    return FZ_FAIL(error, cause == ENOENT ? FOSSILIZE_ERROR_NOT_FOUND : FOSSILIZE_ERROR_IO, "cannot run: %s",
                   strerror(cause));
}

static bool reap(os_process *process, int options)
{
    if (process->has_ended)
        return true;
    int status = 0;
    const pid_t found = waitpid((pid_t)process->handle, &status, options);
    if (found == 0 || (found < 0 && errno == EINTR))
        return false;
    const int cause = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    process->exit = (os_exit){
        .status = cause ? 128 + cause : WEXITSTATUS(status),
        .signal = (uint32_t)cause,
        .was_killed = cause == SIGKILL || cause == SIGTERM || cause == SIGINT || cause == SIGHUP,
    };
    process->has_ended = true;
    return true;
}

void os_process_wait_any(os_process *processes, size_t count, uint32_t milliseconds)
{
    struct pollfd watched[MAX_WATCHED];
    nfds_t watched_count = 0;
    uint32_t timeout = milliseconds < INT_MAX ? milliseconds : INT_MAX;
    for (size_t i = 0; i < count; i++) {
        if (processes[i].exit_watch.handle && watched_count < MAX_WATCHED)
            watched[watched_count++] = (struct pollfd){.fd = descriptor_of(processes[i].exit_watch)};
        else if (processes[i].handle && timeout > POLL_MILLISECONDS)
            timeout = POLL_MILLISECONDS;
    }
    /* A process closes its files a moment before it can be reaped. */
    if (poll(watched, watched_count, (int)timeout) > 0)
        fz_sleep_milliseconds(1);
}

bool os_process_wait(os_process *process, uint32_t milliseconds)
{
    const uint64_t start = fz_nanoseconds();
    const uint32_t earlier_interrupt = os_interrupt_signal();
    while (!reap(process, WNOHANG)) {
        const uint64_t waited = (fz_nanoseconds() - start) / 1000000;
        if ((milliseconds != OS_FOREVER && waited >= milliseconds) ||
            os_interrupt_signal() != earlier_interrupt)
            return false;
        /* With a timeout, because its children may keep `exit_watch` open. */
        os_process_wait_any(process, 1, POLL_MILLISECONDS);
    }
    return true;
}

bool os_process_read(os_process *process, fz_buffer *text, uint32_t milliseconds)
{
    if (!process->pipe.handle)
        return false;
    struct pollfd watched = {.fd = descriptor_of(process->pipe), .events = POLLIN};
    if (poll(&watched, 1, milliseconds < INT_MAX ? (int)milliseconds : -1) <= 0)
        return true;
    char bytes[16384];
    const ssize_t size = read(watched.fd, bytes, sizeof(bytes));
    if (size > 0)
        fz_buffer_append(text, bytes, (size_t)size);
    else if (size == 0 || errno != EINTR)
        fz_file_close(&process->pipe);
    return process->pipe.handle != 0;
}

void os_process_interrupt(const os_process *process, uint32_t signal)
{
    if (process->handle && !process->has_ended)
        kill((pid_t)(process->owns_group ? -process->handle : process->handle), (int)signal);
}

void os_process_pause(const os_process *process, bool is_paused)
{
    os_process_interrupt(process, is_paused ? SIGSTOP : SIGCONT);
}

void os_process_kill(os_process *process)
{
    os_process_interrupt(process, SIGKILL);
    while (process->handle && !reap(process, 0))
        continue;
}

void os_process_close(os_process *process)
{
    os_process_kill(process);
    fz_file_close(&process->pipe);
    fz_file_close(&process->exit_watch);
    *process = (os_process){0};
}

void os_shell_arguments(const char *command, const char *arguments[4])
{
    arguments[0] = "sh";
    arguments[1] = "-c";
    arguments[2] = command;
    arguments[3] = NULL;
}

static bool is_printable(const char *text)
{
    uint32_t character;
    for (size_t size; *text; text += size) {
        size = fz_utf8_decode(text, &character);
        if (!size || fz_is_control(character))
            return false;
    }
    return true;
}

/* Through printf, because dash lacks $'...'. That drops final line feeds, so they are taken from
 * IFS, which is a space, a tab and a line feed. */
static void quote_with_escapes(fz_buffer *out, const char *word)
{
    size_t size = strlen(word);
    while (size && word[size - 1] == '\n')
        size--;
    fz_buffer_text(out, "\"$(printf '");
    for (size_t i = 0; i < size; i++) {
        const unsigned char byte = (unsigned char)word[i];
        const bool is_plain = byte >= ' ' && byte <= '~' && !strchr("\\%'!", byte) && (i || byte != '-');
        fz_buffer_printf(out, is_plain ? "%c" : "\\%03o", byte);
    }
    fz_buffer_text(out, "')\"");
    for (; word[size]; size++)
        fz_buffer_text(out, "\"${IFS#??}\"");
}

void os_shell_quote(fz_buffer *out, const char *word)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./:,@%";
    if (*word && !word[strspn(word, plain)]) {
        fz_buffer_text(out, word);
        return;
    }
    if (!is_printable(word)) {
        quote_with_escapes(out, word);
        return;
    }
    fz_buffer_text(out, "'");
    for (; *word; word++) {
        if (*word == '\'')
            fz_buffer_text(out, "'\\''");
        else
            fz_buffer_append(out, word, 1);
    }
    fz_buffer_text(out, "'");
}

/* Through env, so that the line can also follow `gdb --args` or `git bisect run`. But env would take a
 * program with '=' in its path for a variable. */
void os_shell_program(fz_buffer *out, const char *const *variables, size_t count, const char *program)
{
    fz_buffer_text(out, count && !strchr(program, '=') ? "env " : "");
    for (size_t i = 0; i < count; i++) {
        const size_t name_size = strcspn(variables[i], "=") + 1;
        fz_buffer_append(out, variables[i], name_size);
        os_shell_quote(out, variables[i] + name_size);
        fz_buffer_text(out, " ");
    }
    os_shell_quote(out, program);
}
