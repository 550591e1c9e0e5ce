/* The standard streams on Linux. */
#include "cli/os/terminal.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* NOLINTNEXTLINE(readability-non-const-parameter): Windows replaces the arguments. */
void os_terminal_start(int *argc, char ***argv)
{
    (void)argc, (void)argv;
    /* A closed stream's number must not go to one of our files. Opened the wrong way, it still fails. */
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", (stream == STDIN_FILENO ? O_WRONLY : O_RDONLY) | O_CLOEXEC);
    }
}

uint32_t os_terminal_width(FILE *stream)
{
    const char *kind = getenv("TERM");
    if (!isatty(fileno(stream)) || (kind && strcmp(kind, "dumb") == 0))
        return 0;
    struct winsize size;
    return ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : 80;
}
