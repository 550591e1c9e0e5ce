/* Starting, waiting for and killing other programs on Windows. */
#include "cli/os/process_windows.h"

#include <wchar.h>

#include "base/thread.h"

enum {
    POLL_MILLISECONDS = 10,
    KILL_SIGNAL = 9, /* Reported for a process that we kill, as on POSIX. */
    KILLED_STATUS = 128 + KILL_SIGNAL
};

enum {
    STREAM_INPUT,
    STREAM_OUTPUT,
    STREAM_ERRORS,
    STREAM_COUNT
};

typedef struct launch {
    const os_process_desc *desc;
    fz_buffer program, command_line, environment; /* In UTF-16. */
    fz_file pipe_writer, streams[STREAM_COUNT];
    FZ_VECTOR(HANDLE) inherited;
    LPPROC_THREAD_ATTRIBUTE_LIST attributes;
} launch;

/* ---- Starting ---- */

static bool is_changed(const wchar_t *variable, const char *const *changes)
{
    fz_buffer text = {0};
    fz_append_narrow(&text, variable);
    bool found = false;
    for (; !text.failed && !found && changes && *changes; changes++) {
        const size_t size = strcspn(*changes, "=");
        found = _strnicmp(text.bytes, *changes, size) == 0 && text.bytes[size] == '=';
    }
    fz_buffer_deinit(&text);
    return found;
}

static void write_environment(fz_buffer *block, const char *const *changes)
{
    wchar_t *inherited = GetEnvironmentStringsW();
    for (const wchar_t *variable = inherited; variable && *variable; variable += wcslen(variable) + 1)
        if (!is_changed(variable, changes))
            fz_buffer_append(block, variable, (wcslen(variable) + 1) * sizeof(wchar_t));
    FreeEnvironmentStringsW(inherited);
    for (; changes && *changes; changes++) {
        if (strchr(*changes, '=')) {
            fz_append_wide(block, *changes);
            fz_buffer_append(block, L"", sizeof(wchar_t));
        }
    }
    fz_buffer_append(block, L"\0", 2 * sizeof(wchar_t));
}

static bool write_wide_strings(launch *plan)
{
    fz_buffer line = {0};
    os_append_command_line(&line, plan->desc->arguments);
    const bool has_line = fz_buffer_string(&line) != NULL;
    if (has_line)
        fz_append_wide(&plan->command_line, line.bytes);
    fz_buffer_deinit(&line);
    if (plan->desc->program)
        fz_append_wide(&plan->program, plan->desc->program);
    if (plan->desc->no_core_files)
        fz_buffer_append(&plan->environment, OS_QUIET_CRASH_VARIABLE L"=1",
                         sizeof(OS_QUIET_CRASH_VARIABLE L"=1"));
    write_environment(&plan->environment, plan->desc->environment);
    return has_line && !plan->command_line.failed && !plan->program.failed && !plan->environment.failed;
}

/* Returns an inheritable copy of the handle, or none if this process lacks the stream. */
static fz_file open_stream(const launch *plan, os_stream stream, DWORD own)
{
    if (stream == OS_STREAM_NONE) {
        SECURITY_ATTRIBUTES inheritable = {sizeof(inheritable), NULL, TRUE};
        return fz_file_from(CreateFileW(L"NUL", GENERIC_READ | GENERIC_WRITE,
                                        FILE_SHARE_READ | FILE_SHARE_WRITE, &inheritable, OPEN_EXISTING, 0,
                                        NULL));
    }
    const DWORD standard = stream == OS_STREAM_TO_ERRORS ? STD_ERROR_HANDLE : own;
    const fz_file source =
        stream == OS_STREAM_PIPE ? plan->pipe_writer : fz_file_from(GetStdHandle(standard));
    HANDLE copy = NULL;
    DuplicateHandle(GetCurrentProcess(), fz_handle_of(source), GetCurrentProcess(), &copy, 0, TRUE,
                    DUPLICATE_SAME_ACCESS);
    return fz_file_from(copy);
}

static bool open_streams(launch *plan, os_process *process)
{
    const os_process_desc *desc = plan->desc;
    if (desc->output == OS_STREAM_PIPE || desc->errors == OS_STREAM_PIPE) {
        HANDLE reader, writer;
        if (!CreatePipe(&reader, &writer, NULL, 1 << 16))
            return false;
        process->pipe = fz_file_from(reader);
        plan->pipe_writer = fz_file_from(writer);
    }
    plan->streams[STREAM_INPUT] = open_stream(plan, desc->input, STD_INPUT_HANDLE);
    plan->streams[STREAM_OUTPUT] = open_stream(plan, desc->output, STD_OUTPUT_HANDLE);
    plan->streams[STREAM_ERRORS] = open_stream(plan, desc->errors, STD_ERROR_HANDLE);
    return true;
}

static void set_inheritable(const os_process_desc *desc, bool is_inheritable)
{
    for (size_t i = 0; i < desc->file_count; i++)
        SetHandleInformation(fz_handle_of(desc->files[i]), HANDLE_FLAG_INHERIT,
                             is_inheritable ? HANDLE_FLAG_INHERIT : 0);
}

/* The list must not name a handle twice. */
static bool inherit(launch *plan, fz_file file)
{
    for (size_t i = 0; i < plan->inherited.count; i++)
        if (plan->inherited.items[i] == fz_handle_of(file))
            return true;
    return !file.handle || FZ_PUSH(NULL, &plan->inherited, fz_handle_of(file));
}

/* Without a list it would get every inheritable handle that a driver or another thread has open. */
static bool list_inherited(launch *plan)
{
    bool is_listed = true;
    for (size_t i = 0; i < STREAM_COUNT; i++)
        is_listed &= inherit(plan, plan->streams[i]);
    for (size_t i = 0; i < plan->desc->file_count; i++)
        is_listed &= inherit(plan, plan->desc->files[i]);
    SIZE_T size = 0;
    InitializeProcThreadAttributeList(NULL, 1, 0, &size);
    LPPROC_THREAD_ATTRIBUTE_LIST attributes = is_listed ? fz_allocate(NULL, 1, size) : NULL;
    if (!attributes || !InitializeProcThreadAttributeList(attributes, 1, 0, &size)) {
        fz_release(NULL, attributes);
        return false;
    }
    plan->attributes = attributes;
    return !plan->inherited.count ||
           UpdateProcThreadAttribute(attributes, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, plan->inherited.items,
                                     plan->inherited.count * sizeof(HANDLE), NULL, NULL);
}

static fz_file put_in_job(HANDLE process, bool dies_with_parent)
{
    fz_file job = fz_file_from(CreateJobObjectW(NULL, NULL));
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {
        .BasicLimitInformation.LimitFlags = dies_with_parent ? JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE : 0,
    };
    if (!SetInformationJobObject(fz_handle_of(job), JobObjectExtendedLimitInformation, &limits,
                                 sizeof(limits)) ||
        !AssignProcessToJobObject(fz_handle_of(job), process))
        fz_file_close(&job);
    return job;
}

static bool create_process(launch *plan, os_process *process)
{
    const os_process_desc *desc = plan->desc;
    STARTUPINFOEXW startup = {
        .StartupInfo = {.cb = sizeof(startup),
                        .dwFlags = STARTF_USESTDHANDLES,
                        .hStdInput = fz_handle_of(plan->streams[STREAM_INPUT]),
                        .hStdOutput = fz_handle_of(plan->streams[STREAM_OUTPUT]),
                        .hStdError = fz_handle_of(plan->streams[STREAM_ERRORS])},
        .lpAttributeList = plan->attributes,
    };
    const DWORD flags = CREATE_SUSPENDED | CREATE_UNICODE_ENVIRONMENT | EXTENDED_STARTUPINFO_PRESENT |
                        (desc->owns_group ? CREATE_NEW_PROCESS_GROUP : 0);
    /* It inherits the error mode. A dialog about its crash would look like a hang. */
    const UINT own_mode = GetErrorMode();
    if (desc->no_core_files)
        SetErrorMode(own_mode | SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
    PROCESS_INFORMATION started;
    const bool is_started = CreateProcessW(
        (const wchar_t *)plan->program.bytes, (wchar_t *)plan->command_line.bytes, NULL, NULL,
        plan->inherited.count > 0, flags, plan->environment.bytes, NULL, &startup.StartupInfo, &started);
    const DWORD cause = GetLastError();
    SetErrorMode(own_mode);
    SetLastError(cause);
    if (!is_started)
        return false;
    process->handle = (intptr_t)started.hProcess;
    if (desc->dies_with_parent || desc->owns_group)
        process->exit_watch = put_in_job(started.hProcess, desc->dies_with_parent);
    ResumeThread(started.hThread);
    CloseHandle(started.hThread);
    return true;
}

static void destroy_launch(launch *plan)
{
    if (plan->attributes)
        DeleteProcThreadAttributeList(plan->attributes);
    fz_release(NULL, plan->attributes);
    fz_release(NULL, (void *)plan->inherited.items);
    for (size_t i = 0; i < STREAM_COUNT; i++)
        fz_file_close(&plan->streams[i]);
    fz_file_close(&plan->pipe_writer);
    fz_buffer_deinit(&plan->program);
    fz_buffer_deinit(&plan->command_line);
    fz_buffer_deinit(&plan->environment);
}

static fossilize_result start(launch *plan, os_process *process, fossilize_error *error)
{
    if (!write_wide_strings(plan))
        return FZ_OUT_OF_MEMORY(error);
    if (open_streams(plan, process) && list_inherited(plan) && create_process(plan, process))
        return FOSSILIZE_OK;
    if (GetLastError() == ERROR_FILE_NOT_FOUND || GetLastError() == ERROR_PATH_NOT_FOUND)
        return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_FOUND, "cannot run: No such file or directory");
    return fz_fail_with_last_error(error, "run");
}

fossilize_result os_process_start(const os_process_desc *desc, os_process *process, fossilize_error *error)
{
    *process = (os_process){.owns_group = desc->owns_group};
    launch plan = {.desc = desc};
    set_inheritable(desc, true);
    const fossilize_result result = start(&plan, process, error);
    set_inheritable(desc, false);
    destroy_launch(&plan);
    if (result != FOSSILIZE_OK)
        os_process_close(process);
    return result;
}

/* ---- Waiting and ending ---- */

/* An exception that nothing handles becomes the exit code. Such a code has its top bit set; so has exit(-1),
 * but with bit 28, which no status of the system's has. */
static bool is_exception(DWORD code)
{
    return (code & 0x90000000) == 0x80000000;
}

static bool reap(os_process *process, DWORD milliseconds)
{
    if (process->has_ended)
        return true;
    if (WaitForSingleObject((HANDLE)process->handle, milliseconds) == WAIT_TIMEOUT)
        return false;
    DWORD code = 0;
    GetExitCodeProcess((HANDLE)process->handle, &code);
    process->exit = (os_exit){
        .status = (int)code,
        .signal = is_exception(code) ? code : 0,
        .was_killed = code == STATUS_CONTROL_C_EXIT,
    };
    process->has_ended = true;
    return true;
}

static bool has_timed_out(uint64_t start, uint32_t milliseconds)
{
    return milliseconds != OS_FOREVER && (fz_nanoseconds() - start) / 1000000 >= milliseconds;
}

bool os_process_wait(os_process *process, uint32_t milliseconds)
{
    const uint64_t start = fz_nanoseconds();
    const uint32_t earlier_interrupt = os_interrupt_signal();
    while (!reap(process, milliseconds < POLL_MILLISECONDS ? milliseconds : POLL_MILLISECONDS))
        if (has_timed_out(start, milliseconds) || os_interrupt_signal() != earlier_interrupt)
            return false;
    return true;
}

void os_process_wait_any(os_process *processes, size_t count, uint32_t milliseconds)
{
    HANDLE watched[MAXIMUM_WAIT_OBJECTS];
    DWORD watched_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (processes[i].handle && watched_count < MAXIMUM_WAIT_OBJECTS)
            watched[watched_count++] = (HANDLE)processes[i].handle;
        else if (processes[i].handle && milliseconds > POLL_MILLISECONDS)
            milliseconds = POLL_MILLISECONDS;
    }
    if (watched_count)
        WaitForMultipleObjects(watched_count, watched, FALSE, milliseconds);
    else
        Sleep(milliseconds);
}

/* A pipe without a name cannot be waited for. */
bool os_process_read(os_process *process, fz_buffer *text, uint32_t milliseconds)
{
    const HANDLE pipe = fz_handle_of(process->pipe);
    const uint64_t start = fz_nanoseconds();
    const uint32_t earlier_interrupt = os_interrupt_signal();
    DWORD size = 0;
    while (PeekNamedPipe(pipe, NULL, 0, NULL, &size, NULL) && !size) {
        if (has_timed_out(start, milliseconds) || os_interrupt_signal() != earlier_interrupt)
            return true;
        Sleep(1);
    }
    char bytes[16384];
    if (size && ReadFile(pipe, bytes, sizeof(bytes), &size, NULL))
        fz_buffer_append(text, bytes, size);
    else
        fz_file_close(&process->pipe);
    return process->pipe.handle != 0;
}

/* One that shares our group has had the console's event already. */
void os_process_interrupt(const os_process *process, uint32_t signal)
{
    (void)signal;
    if (process->handle && !process->has_ended && process->owns_group)
        GenerateConsoleCtrlEvent(CTRL_BREAK_EVENT, GetProcessId((HANDLE)process->handle));
}

void os_process_pause(const os_process *process, bool is_paused)
{
    (void)process, (void)is_paused;
}

void os_process_kill(os_process *process)
{
    if (!process->handle || reap(process, 0))
        return;
    if (process->owns_group)
        TerminateJobObject(fz_handle_of(process->exit_watch), KILLED_STATUS);
    TerminateProcess((HANDLE)process->handle, KILLED_STATUS);
    reap(process, INFINITE);
    if (process->exit.status == KILLED_STATUS)
        process->exit = (os_exit){.status = KILLED_STATUS, .signal = KILL_SIGNAL, .was_killed = true};
}

void os_process_close(os_process *process)
{
    os_process_kill(process);
    if (process->handle)
        CloseHandle((HANDLE)process->handle);
    fz_file_close(&process->pipe);
    fz_file_close(&process->exit_watch);
    *process = (os_process){0};
}

/* The console gives Ctrl-C to the program too. */
static BOOL WINAPI ignore_interrupt(DWORD event)
{
    return event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
}

fossilize_result os_process_run_in_foreground(const os_process_desc *desc, os_exit *exit,
                                              fossilize_error *error)
{
    SetConsoleCtrlHandler(ignore_interrupt, TRUE);
    os_process process;
    const fossilize_result result = os_process_start(desc, &process, error);
    if (result == FOSSILIZE_OK) {
        reap(&process, INFINITE);
        *exit = process.exit;
        os_process_close(&process);
    }
    SetConsoleCtrlHandler(ignore_interrupt, FALSE);
    return result;
}
