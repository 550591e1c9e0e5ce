/* Running a program while forwarding signals to it. */
#include "cli/os/process.h"

#include <errno.h>
#include <signal.h>

static const int relayed_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2};
static volatile sig_atomic_t child, pending_signal;

/* Ctrl-C is not forwarded: the terminal sends it to the program too, which would then get it twice. */
static void relay(int number, siginfo_t *info, void *context)
{
    (void)context;
    const int error_number = errno;
    const bool is_from_keyboard = info->si_code == SI_KERNEL && (number == SIGINT || number == SIGQUIT);
    if (!child)
        pending_signal = number;
    else if (!is_from_keyboard)
        kill(child, number);
    errno = error_number;
}

fossilize_result os_process_run_in_foreground(const os_process_desc *desc, os_exit *exit,
                                              fossilize_error *error)
{
    const struct sigaction action = {.sa_sigaction = relay, .sa_flags = SA_SIGINFO | SA_RESTART};
    struct sigaction earlier[FZ_COUNT_OF(relayed_signals)];
    for (size_t i = 0; i < FZ_COUNT_OF(relayed_signals); i++) {
        sigaction(relayed_signals[i], NULL, &earlier[i]);
        if (earlier[i].sa_handler != SIG_IGN) /* The program inherits that, as under nohup. */
            sigaction(relayed_signals[i], &action, NULL);
    }

    os_process process;
    const fossilize_result result = os_process_start(desc, &process, error);
    if (result == FOSSILIZE_OK) {
        child = (sig_atomic_t)process.handle;
        if (pending_signal)
            kill(child, pending_signal);
        while (!os_process_wait(&process, OS_FOREVER))
            continue;
        child = 0;
        *exit = process.exit;
        os_process_close(&process);
    }

    for (size_t i = 0; i < FZ_COUNT_OF(relayed_signals); i++)
        sigaction(relayed_signals[i], &earlier[i], NULL);
    pending_signal = 0;
    return result;
}
