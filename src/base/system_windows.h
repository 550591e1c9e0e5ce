/* Helpers for the *_windows.c files: UTF-16, paths and error codes. */
#ifndef FZ_SYSTEM_WINDOWS_H
#define FZ_SYSTEM_WINDOWS_H

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include "base/file.h"

/* On the stack, because a crash handler cannot trust the heap. */
enum {
    FZ_WIDE_PATH_LENGTH = 2048
};

/* Makes it absolute, and lifts MAX_PATH where needed. On failure, GetLastError() says why. */
bool fz_wide_path(const char *path, wchar_t wide[FZ_WIDE_PATH_LENGTH]);

/* Each appends the text in the other encoding. A terminator follows it, outside `size`. */
void fz_append_narrow(fz_buffer *out, const wchar_t *text);
void fz_append_wide(fz_buffer *out, const char *text);
/* As fz_append_narrow. False if the variable is unset. */
bool fz_append_variable(fz_buffer *out, const char *name);
bool fz_append_program_path(fz_buffer *out);

/* Fails with "cannot ACTION: " and the cause that GetLastError() gives; with a NULL action, the cause alone.
 */
fossilize_result fz_fail_with_last_error(fossilize_error *error, const char *action);

static inline HANDLE fz_handle_of(fz_file file)
{
    return (HANDLE)file.handle;
}

static inline fz_file fz_file_from(HANDLE handle)
{
    return (fz_file){.handle = handle == INVALID_HANDLE_VALUE ? 0 : (intptr_t)handle};
}

#endif
