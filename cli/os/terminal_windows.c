/* The arguments and the console on Windows. */
#include "cli/os/terminal.h"

#include "cli/os/process_windows.h"

#include <fcntl.h>
#include <io.h>
#include <shellapi.h>
#include <stdlib.h>

static UINT earlier_code_page;

/* The console's code page would stay changed after this process ends. */
static void restore_code_page(void)
{
    fflush(NULL);
    SetConsoleOutputCP(earlier_code_page);
}

/* main()'s arguments have lost the characters that the system's code page lacks. */
static void read_arguments(int *argc, char ***argv)
{
    int count = 0;
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), &count);
    char **arguments = wide ? (char **)calloc((size_t)count + 1, sizeof(*arguments)) : NULL;
    if (!arguments)
        abort();
    for (int i = 0; i < count; i++) {
        fz_buffer argument = {0};
        fz_append_narrow(&argument, wide[i]);
        if (argument.failed)
            abort();
        arguments[i] = argument.bytes;
    }
    LocalFree(wide);
    *argc = count;
    *argv = arguments;
}

static LONG WINAPI terminate_without_dialog(EXCEPTION_POINTERS *exception)
{
    TerminateProcess(GetCurrentProcess(), exception->ExceptionRecord->ExceptionCode);
    return EXCEPTION_EXECUTE_HANDLER;
}

void os_terminal_start(int *argc, char ***argv)
{
    read_arguments(argc, argv);
    if (GetEnvironmentVariableW(OS_QUIET_CRASH_VARIABLE, NULL, 0))
        SetUnhandledExceptionFilter(terminate_without_dialog);
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    earlier_code_page = GetConsoleOutputCP();
    if (earlier_code_page && earlier_code_page != CP_UTF8 && SetConsoleOutputCP(CP_UTF8))
        atexit(restore_code_page);
}

uint32_t os_terminal_width(FILE *stream)
{
    const HANDLE console = (HANDLE)_get_osfhandle(_fileno(stream));
    DWORD mode;
    CONSOLE_SCREEN_BUFFER_INFO screen;
    if (!GetConsoleMode(console, &mode) ||
        !SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) ||
        !GetConsoleScreenBufferInfo(console, &screen))
        return 0;
    return (uint32_t)(screen.srWindow.Right - screen.srWindow.Left + 1);
}
