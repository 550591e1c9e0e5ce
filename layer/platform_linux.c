/* Desktop Linux: settings from the environment, and the log on standard error. */
#include "platform.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/auxv.h>
#include <sys/uio.h>
#include <unistd.h>

#include "log.h"

/* Whoever starts a setuid program must not choose the files that it writes. */
static bool is_privileged(void)
{
    return getauxval(AT_SECURE) != 0;
}

static const char *get_variable(const char *name)
{
    const char *value = is_privileged() ? NULL : getenv(name);
    return value && *value ? value : NULL;
}

bool platform_setting(const char *name, fz_buffer *value)
{
    const settings_variables names = settings_variables_for(name);
    const char *text = get_variable(names.own);
    if (!text)
        text = get_variable(names.khronos);
    if (text)
        fz_buffer_text(value, text);
    return text != NULL;
}

bool platform_settings_file(fz_buffer *path)
{
    const char *data = get_variable("XDG_DATA_HOME");
    const char *home = data ? NULL : get_variable("HOME");
    const char *chosen = get_variable("VK_LAYER_SETTINGS_PATH");
    return settings_try_file(path, data, "/vulkan/settings.d/" SETTINGS_FILE_NAME) ||
           settings_try_file(path, home, "/.local/share/vulkan/settings.d/" SETTINGS_FILE_NAME) ||
           settings_try_file(path, chosen, "") || settings_try_file(path, chosen, "/" SETTINGS_FILE_NAME) ||
           (!is_privileged() && settings_try_file(path, "", SETTINGS_FILE_NAME));
}

void platform_default_dump_path(fz_buffer *path)
{
    fz_buffer_text(path, "fossilize.json");
}

void platform_program_name(fz_buffer *name)
{
    fz_buffer_text(name, program_invocation_name ? program_invocation_name : "");
}

static void discard_pending_signal(int number, const sigset_t *pending_before)
{
    if (sigismember(pending_before, number))
        return;
    sigset_t one;
    sigemptyset(&one);
    sigaddset(&one, number);
    sigtimedwait(&one, NULL, &(struct timespec){0});
}

/* Standard error may be a closed pipe, a file at its size limit, or a terminal that stops background jobs. */
static void write_without_signals(const struct iovec *parts, int count)
{
    sigset_t blocked, before, pending;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGPIPE);
    sigaddset(&blocked, SIGXFSZ);
    sigaddset(&blocked, SIGTTOU);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    sigpending(&pending);
    if (writev(STDERR_FILENO, parts, count) < 0 && (errno == EPIPE || errno == EFBIG))
        discard_pending_signal(errno == EPIPE ? SIGPIPE : SIGXFSZ, &pending);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

void platform_log(fossilize_log_level level, const char *message)
{
    const struct iovec parts[] = {
        {(void *)log_tag(level), strlen(log_tag(level))},
        {(void *)message, strlen(message)},
        {"\n", 1},
    };
    write_without_signals(parts, FZ_COUNT_OF(parts));
}

/* Writing a file is a cancellation point, and a thread that is cancelled there would keep our locks. */
platform_state platform_save_state(void)
{
    const int error_number = errno;
    int cancellation;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancellation);
    return (platform_state){error_number, (uint32_t)cancellation};
}

void platform_restore_state(platform_state state)
{
    int ours;
    pthread_setcancelstate((int)state.other, &ours);
    errno = state.error_number;
}
