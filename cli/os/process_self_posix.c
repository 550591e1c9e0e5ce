/* This process as a whole, and signals. */
#include "cli/os/process.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/thread.h"

static volatile sig_atomic_t caught_signal;

fossilize_result os_own_executable(fz_buffer *path, fossilize_error *error)
{
    char target[PATH_MAX];
    const ssize_t size = readlink("/proc/self/exe", target, sizeof(target));
    if (size <= 0)
        return FZ_FAIL(error, FOSSILIZE_ERROR_IO, "cannot read /proc/self/exe: %s", strerror(errno));
    fz_buffer_append(path, target, (size_t)size);
    return fz_buffer_string(path) ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(error);
}

void os_become_idle(void)
{
    /* From linux/ioprio.h, which older systems lack. */
    enum {
        WHO_PROCESS = 1,
        IDLE_CLASS = 3 << 13
    };
    setpriority(PRIO_PROCESS, 0, 19);
    sched_setscheduler(0, SCHED_IDLE, &(struct sched_param){0});
    syscall(SYS_ioprio_set, WHO_PROCESS, 0, IDLE_CLASS);
}

static bool has_autogroups(void)
{
    const int setting = open("/proc/sys/kernel/sched_autogroup_enabled", O_RDONLY | O_CLOEXEC);
    if (setting < 0)
        return false;
    char value = '0';
    const bool is_enabled = read(setting, &value, 1) == 1 && value == '1';
    close(setting);
    return is_enabled;
}

void os_enter_idle_session(void)
{
    enum {
        RETRY_MILLISECONDS = 25
    };
    const int autogroup = has_autogroups() ? open("/proc/self/autogroup", O_WRONLY | O_CLOEXEC) : -1;
    if (autogroup < 0)
        return;
    /* Without a new session, the write would lower the priority of the user's shell too. The kernel accepts
     * one such write in 100 ms from all unprivileged processes together. */
    if (setsid() > 0) {
        while (write(autogroup, "19", 2) < 0 && errno == EAGAIN)
            fz_sleep_milliseconds(RETRY_MILLISECONDS);
    }
    close(autogroup);
}

const char *os_variable(const char *name)
{
    return getenv(name);
}

void os_list_variables(fz_buffer *out)
{
    for (char *const *variable = environ; variable && *variable; variable++)
        fz_buffer_append(out, *variable, strlen(*variable) + 1);
}

void os_set_variable(const char *name, const char *value)
{
    setenv(name, value, 1);
}

void os_unset_variable(const char *name)
{
    unsetenv(name);
}

/* timeout(1) sends its signal twice at once, so only a later Ctrl-C ends the process. */
static void on_interrupt(int number)
{
    static volatile sig_atomic_t first_at; /* In half seconds. */
    const sig_atomic_t now = (sig_atomic_t)(fz_nanoseconds() / 500000000);
    if (!caught_signal) {
        first_at = now;
    } else if (number == SIGINT && now - first_at >= 2) {
        signal(SIGINT, SIG_DFL);
        raise(SIGINT);
    }
    caught_signal = number;
}

void os_catch_interrupts(void)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    const struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    for (size_t i = 0; i < FZ_COUNT_OF(signals); i++) {
        struct sigaction earlier;
        /* nohup ignores it on purpose. */
        if (signals[i] != SIGHUP || (sigaction(SIGHUP, NULL, &earlier) == 0 && earlier.sa_handler != SIG_IGN))
            sigaction(signals[i], &action, NULL);
    }
}

uint32_t os_interrupt_signal(void)
{
    return (uint32_t)caught_signal;
}

const char *os_path_list_separator(void)
{
    return ":";
}
