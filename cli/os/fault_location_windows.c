#include "cli/os/fault_location.h"

#include <stdio.h>

#include "base/file.h"
#include "base/system_windows.h"

static LPTOP_LEVEL_EXCEPTION_FILTER previous_filter;

static LONG WINAPI on_fault(EXCEPTION_POINTERS *exception)
{
    const char *address = exception->ExceptionRecord->ExceptionAddress;
    const DWORD by_address =
        GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
    HMODULE library;
    char path[MAX_PATH] = "";
    /* A stack overflow faults at another location in each run, and leaves no room to print. */
    if (exception->ExceptionRecord->ExceptionCode != EXCEPTION_STACK_OVERFLOW &&
        GetModuleHandleExA(by_address, address, &library) &&
        GetModuleFileNameA(library, path, MAX_PATH - 1)) {
        fprintf(stderr, "\n" OS_FAULT_LOCATION_PREFIX "%s+0x%lx\n", fz_path_name(path),
                (unsigned long)(address - (const char *)library));
        fflush(stderr);
    }
    return previous_filter ? previous_filter(exception) : EXCEPTION_CONTINUE_SEARCH;
}

void os_print_fault_locations(void)
{
    previous_filter = SetUnhandledExceptionFilter(on_fault);
}
