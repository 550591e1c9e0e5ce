#include "base/system_windows.h"

#include <errno.h>
#include <wchar.h>

enum {
    MAX_PLAIN_PATH = MAX_PATH - 13, /* A folder must leave room for an 8.3 name. */
    MAX_TEXT = 32768                /* Of a variable, or of a program's path. */
};

static bool fail_with(DWORD cause)
{
    SetLastError(cause);
    return false;
}

/* C:\a becomes \\?\C:\a, and \\server\a becomes \\?\UNC\server\a. */
static bool add_long_path_prefix(wchar_t *path, size_t length)
{
    const bool is_share = path[0] == L'\\';
    if (is_share && (path[2] == L'?' || path[2] == L'.'))
        return true;
    const wchar_t *prefix = is_share ? L"\\\\?\\UNC" : L"\\\\?\\";
    const size_t added = wcslen(prefix);
    if (length + added >= FZ_WIDE_PATH_LENGTH)
        return fail_with(ERROR_FILENAME_EXCED_RANGE);
    memmove(path + added, path + is_share, (length + 1 - is_share) * sizeof(*path));
    memcpy(path, prefix, added * sizeof(*path));
    return true;
}

bool fz_wide_path(const char *path, wchar_t wide[FZ_WIDE_PATH_LENGTH])
{
    wchar_t given[FZ_WIDE_PATH_LENGTH];
    if (!*path)
        return fail_with(ERROR_FILE_NOT_FOUND);
    if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, given, FZ_WIDE_PATH_LENGTH))
        return false;
    const DWORD length = GetFullPathNameW(given, FZ_WIDE_PATH_LENGTH, wide, NULL);
    if (length >= FZ_WIDE_PATH_LENGTH)
        return fail_with(ERROR_FILENAME_EXCED_RANGE);
    return length > MAX_PLAIN_PATH ? add_long_path_prefix(wide, length) : length > 0;
}

void fz_append_narrow(fz_buffer *out, const wchar_t *text)
{
    const int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *room = fz_buffer_room(out, (size_t)size);
    if (room && WideCharToMultiByte(CP_UTF8, 0, text, -1, room, size, NULL, NULL))
        out->size += (size_t)size - 1;
}

void fz_append_wide(fz_buffer *out, const char *text)
{
    const int length = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
    char *room = fz_buffer_room(out, (size_t)length * sizeof(wchar_t));
    if (room && MultiByteToWideChar(CP_UTF8, 0, text, -1, (wchar_t *)room, length))
        out->size += ((size_t)length - 1) * sizeof(wchar_t);
}

bool fz_append_variable(fz_buffer *out, const char *name)
{
    wchar_t wide_name[256];
    if (!MultiByteToWideChar(CP_UTF8, 0, name, -1, wide_name, FZ_COUNT_OF(wide_name)))
        return false;
    const DWORD length = GetEnvironmentVariableW(wide_name, NULL, 0);
    wchar_t *value = length ? fz_allocate(out->host, length, sizeof(*value)) : NULL;
    if (!value)
        return false;
    GetEnvironmentVariableW(wide_name, value, length);
    fz_append_narrow(out, value);
    fz_release(out->host, value);
    return true;
}

bool fz_append_program_path(fz_buffer *out)
{
    wchar_t *path = fz_allocate(out->host, MAX_TEXT, sizeof(*path));
    const bool is_known = path && GetModuleFileNameW(NULL, path, MAX_TEXT);
    if (is_known)
        fz_append_narrow(out, path);
    fz_release(out->host, path);
    return is_known;
}

/* Common errors get the same English text as on POSIX, whatever the system language is. */
static const char *common_cause(DWORD cause)
{
    switch (cause) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
        return strerror(ENOENT);
    case ERROR_ACCESS_DENIED:
        return strerror(EACCES);
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return strerror(ENOSPC);
    case ERROR_FILENAME_EXCED_RANGE:
    case ERROR_INSUFFICIENT_BUFFER:
        return strerror(ENAMETOOLONG);
    case ERROR_SHARING_VIOLATION:
        return "another program has it open";
    case ERROR_NO_UNICODE_TRANSLATION:
        return "the name is not UTF-8";
    default:
        return NULL;
    }
}

fossilize_result fz_fail_with_last_error(fossilize_error *error, const char *action)
{
    const DWORD cause = GetLastError();
    if (!error)
        return FOSSILIZE_ERROR_IO;
    wchar_t wide[160];
    char text[3 * FZ_COUNT_OF(wide)] = "";
    DWORD length = FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, NULL, cause, 0,
                                  wide, FZ_COUNT_OF(wide), NULL);
    while (length && wcschr(L". \r\n", wide[length - 1]))
        length--;
    WideCharToMultiByte(CP_UTF8, 0, wide, (int)length, text, sizeof(text) - 1, NULL, NULL);
    if (common_cause(cause))
        fz_set_error(error, FOSSILIZE_ERROR_IO, "%s", common_cause(cause));
    else
        fz_set_error(error, FOSSILIZE_ERROR_IO, "%s (Windows error %lu)", text, cause);
    if (action)
        fz_prefix_error(error, "cannot %s", action);
    return FOSSILIZE_ERROR_IO;
}
