/* What the Windows files behind process.h share. */
#ifndef OS_PROCESS_WINDOWS_H
#define OS_PROCESS_WINDOWS_H

#include "base/system_windows.h"
#include "cli/os/process.h"

/* Set for a program that is to crash without a dialog, because Wine ignores the error mode. */
#define OS_QUIET_CRASH_VARIABLE L"FOSSILIZE_INTERNAL_QUIET_CRASH"

/* Appends the line from which a program gets these arguments back. */
void os_append_command_line(fz_buffer *line, const char *const *arguments);

#endif
