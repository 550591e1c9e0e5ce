/* The names of signals and Windows exceptions. The numbers are written out, because a capture may be read on
 * another system than the one that crashed. */
#include "cli/os/process.h"

const char *os_signal_name(uint32_t signal)
{
    static const struct {
        uint32_t number;
        const char *name;
    } known[] = {
        {1, "SIGHUP"},
        {2, "SIGINT"},
        {3, "SIGQUIT"},
        {4, "SIGILL"},
        {5, "SIGTRAP"},
        {6, "SIGABRT"},
        {7, "SIGBUS"},
        {8, "SIGFPE"},
        {9, "SIGKILL"},
        {10, "SIGUSR1"},
        {11, "SIGSEGV"},
        {12, "SIGUSR2"},
        {13, "SIGPIPE"},
        {14, "SIGALRM"},
        {15, "SIGTERM"},
        {24, "SIGXCPU"},
        {25, "SIGXFSZ"},
        {31, "SIGSYS"},
        {0x80000003, "EXCEPTION_BREAKPOINT"},
        {0xC0000005, "EXCEPTION_ACCESS_VIOLATION"},
        {0xC0000006, "EXCEPTION_IN_PAGE_ERROR"},
        {0xC000001D, "EXCEPTION_ILLEGAL_INSTRUCTION"},
        {0xC0000094, "EXCEPTION_INT_DIVIDE_BY_ZERO"},
        {0xC0000096, "EXCEPTION_PRIV_INSTRUCTION"},
        {0xC00000FD, "EXCEPTION_STACK_OVERFLOW"},
        {0xC000013A, "STATUS_CONTROL_C_EXIT"},
        {0xC0000374, "STATUS_HEAP_CORRUPTION"},
        {0xC0000409, "STATUS_STACK_BUFFER_OVERRUN"},
    };
    for (size_t i = 0; i < FZ_COUNT_OF(known); i++)
        if (known[i].number == signal)
            return known[i].name;
    return NULL;
}
