#include "system.h"

#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#include <windows.h>

long system_process_id(void)
{
    return (long)GetCurrentProcessId();
}

void system_yield(void)
{
    SwitchToThread();
}

void system_sleep(long milliseconds)
{
    Sleep((DWORD)milliseconds);
}

int system_open_for_append(const char *path)
{
    /* The C runtime's append mode seeks and then writes, which two processes can interleave. */
    HANDLE file = CreateFileA(path, FILE_APPEND_DATA, FILE_SHARE_READ | FILE_SHARE_WRITE, NULL, OPEN_ALWAYS,
                              FILE_ATTRIBUTE_NORMAL, NULL);
    return file == INVALID_HANDLE_VALUE ? -1 : _open_osfhandle((intptr_t)file, 0);
}

void system_write(int file, const void *bytes, size_t size)
{
    _write(file, bytes, (unsigned)size);
}

void system_close(int file)
{
    _close(file);
}

bool system_create_new(const char *path)
{
    const int file = _open(path, _O_WRONLY | _O_CREAT | _O_EXCL, _S_IREAD | _S_IWRITE);
    return file >= 0 && _close(file) == 0;
}

void system_bus_error(void)
{
    RaiseException(EXCEPTION_IN_PAGE_ERROR, EXCEPTION_NONCONTINUABLE, 0, NULL);
}

void system_illegal_instruction(void)
{
    RaiseException(EXCEPTION_ILLEGAL_INSTRUCTION, EXCEPTION_NONCONTINUABLE, 0, NULL);
}

void system_divide_error(void)
{
    RaiseException(EXCEPTION_INT_DIVIDE_BY_ZERO, EXCEPTION_NONCONTINUABLE, 0, NULL);
}

/* It writes there, under an exception handler of its own. */
void system_probe_address(void *address)
{
    (void)IsBadWritePtr(address, 1);
}

void system_kill_self(void)
{
    TerminateProcess(GetCurrentProcess(), 137);
}

void system_stop_self(void)
{
    SuspendThread(GetCurrentThread());
}

static DWORD WINAPI call(void *function)
{
    (*(void (**)(void))function)();
    return 0;
}

void system_run_on_new_thread(void (*function)(void))
{
    WaitForSingleObject(CreateThread(NULL, 0, call, (void *)&function, 0, NULL), INFINITE);
}
