/* This process as a whole, and the console's events. */
#include "cli/os/process_windows.h"

#include <signal.h>
#include <stdlib.h>

static volatile LONG caught_signal;

fossilize_result os_own_executable(fz_buffer *path, fossilize_error *error)
{
    if (!fz_append_program_path(path))
        return fz_fail_with_last_error(error, "find this program's file");
    return fz_buffer_string(path) ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(error);
}

bool os_has_debugger(void)
{
    return IsDebuggerPresent();
}

/* The class is inherited. Background mode, which also yields the disk, would cap our memory at 32 MiB. */
void os_become_idle(void)
{
    SetPriorityClass(GetCurrentProcess(), IDLE_PRIORITY_CLASS);
}

void os_enter_idle_session(void)
{
}

/* The copy is never freed: the tools ask for a handful. */
const char *os_variable(const char *name)
{
    fz_buffer value = {0};
    return fz_append_variable(&value, name) ? fz_buffer_string(&value) : NULL;
}

void os_list_variables(fz_buffer *out)
{
    wchar_t *all = GetEnvironmentStringsW();
    for (const wchar_t *variable = all; variable && *variable; variable += wcslen(variable) + 1) {
        fz_append_narrow(out, variable);
        fz_buffer_append(out, "", 1);
    }
    if (all)
        FreeEnvironmentStringsW(all);
}

void os_set_variable(const char *name, const char *value)
{
    _putenv_s(name, value);
}

void os_unset_variable(const char *name)
{
    _putenv_s(name, "");
}

static BOOL WINAPI on_interrupt(DWORD event)
{
    if (event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT)
        return InterlockedExchange(&caught_signal, SIGINT) != SIGINT;
    /* The window is closing, and we end as soon as this returns: use the seconds that the system allows. */
    InterlockedExchange(&caught_signal, SIGTERM);
    Sleep(INFINITE);
    return TRUE;
}

void os_catch_interrupts(void)
{
    SetConsoleCtrlHandler(on_interrupt, FALSE); /* Called twice, it would take one Ctrl-C for two. */
    SetConsoleCtrlHandler(on_interrupt, TRUE);
}

uint32_t os_interrupt_signal(void)
{
    return (uint32_t)caught_signal;
}

const char *os_path_list_separator(void)
{
    return ";";
}
