#include "cli/os/fault_location.h"

#include <dlfcn.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>
#include <unwind.h>

#include "base/file.h"
#include "base/text.h"

enum {
    MAX_FRAMES = 512 /* A deeper stack counts as an overflow, which faults at another location in each run. */
};

typedef struct stack_search {
    const void *own_base; /* Of this executable. */
    Dl_info library;
    uintptr_t offsets[2]; /* In `library`: the innermost frame, and its caller. */
    unsigned offset_count, frame_count;
} stack_search;

/* A fault in memcpy or abort belongs to whoever called it. */
static bool is_runtime_library(const char *path)
{
    static const char *const prefixes[] = {"libc.so",    "libc-",   "libc++",   "libstdc++",  "libgcc", "ld-",
                                           "libpthread", "libasan", "libubsan", "linux-vdso", "[vdso]"};
    for (size_t i = 0; i < FZ_COUNT_OF(prefixes); i++) {
        if (fz_skip_prefix(fz_path_name(path), prefixes[i]))
            return true;
    }
    return false;
}

static _Unwind_Reason_Code visit_frame(struct _Unwind_Context *context, void *user)
{
    stack_search *search = user;
    const uintptr_t address = _Unwind_GetIP(context);
    Dl_info found;
    if (search->offset_count < FZ_COUNT_OF(search->offsets) && dladdr((const void *)address, &found) &&
        found.dli_fname && found.dli_fbase != search->own_base && !is_runtime_library(found.dli_fname) &&
        (!search->offset_count || found.dli_fbase == search->library.dli_fbase)) {
        search->library = found;
        search->offsets[search->offset_count++] = address - (uintptr_t)found.dli_fbase;
    }
    return ++search->frame_count < MAX_FRAMES ? _URC_NO_REASON : _URC_END_OF_STACK;
}

/* Unwinding and dladdr are not async-signal-safe. If they fault, only the location is lost. */
static void on_fault(int signal)
{
    static const char in_this_executable;
    Dl_info own = {0};
    dladdr(&in_this_executable, &own);
    stack_search search = {.own_base = own.dli_fbase};
    _Unwind_Backtrace(visit_frame, &search);
    char caller[48] = "", line[256] = "";
    if (search.offset_count > 1)
        snprintf(caller, sizeof(caller), ", called from +0x%" PRIxPTR, search.offsets[1]);
    if (search.frame_count >= MAX_FRAMES)
        snprintf(line, sizeof(line), "\n" OS_FAULT_LOCATION_PREFIX "a runaway recursion\n");
    else if (search.offset_count)
        snprintf(line, sizeof(line), "\n" OS_FAULT_LOCATION_PREFIX "%.100s+0x%" PRIxPTR "%s\n",
                 fz_path_name(search.library.dli_fname), search.offsets[0], caller);
    const ssize_t written = write(STDERR_FILENO, line, strlen(line));
    (void)written;
    raise(signal);
}

void os_print_fault_locations(void)
{
    static const int signals[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGTRAP};
    static char handler_stack[128 << 10];
    stack_t current;
    if (sigaltstack(NULL, &current) == 0 && current.ss_flags & SS_DISABLE)
        sigaltstack(&(stack_t){.ss_sp = handler_stack, .ss_size = sizeof(handler_stack)}, NULL);
    const struct sigaction action = {.sa_handler = on_fault, .sa_flags = SA_ONSTACK | SA_RESETHAND};
    for (size_t i = 0; i < FZ_COUNT_OF(signals); i++)
        sigaction(signals[i], &action, NULL);
}
