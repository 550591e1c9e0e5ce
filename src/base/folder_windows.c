#include "base/folder.h"

#include <wchar.h>

#include "base/system_windows.h"

static bool is_dots(const wchar_t *name)
{
    return wcscmp(name, L".") == 0 || wcscmp(name, L"..") == 0;
}

static HANDLE find_first(const char *path, const fossilize_host *host, WIN32_FIND_DATAW *entry)
{
    wchar_t wide[FZ_WIDE_PATH_LENGTH];
    fz_buffer pattern = {.host = host};
    fz_buffer_printf(&pattern, "%s\\*", path);
    const bool has_pattern = fz_wide_path(*path && fz_buffer_string(&pattern) ? pattern.bytes : "", wide);
    const DWORD cause = GetLastError();
    fz_buffer_deinit(&pattern);
    SetLastError(cause);
    return has_pattern ? FindFirstFileW(wide, entry) : INVALID_HANDLE_VALUE;
}

static fossilize_result read_names(HANDLE search, WIN32_FIND_DATAW *entry, fz_arena *arena, fz_names *names,
                                   fossilize_error *error)
{
    do {
        if (is_dots(entry->cFileName))
            continue;
        char narrow[3 * MAX_PATH];
        WideCharToMultiByte(CP_UTF8, 0, entry->cFileName, -1, narrow, sizeof(narrow), NULL, NULL);
        const char *name = fz_arena_string(arena, narrow);
        if (!name || !FZ_PUSH(arena->host, names, name))
            return FZ_OUT_OF_MEMORY(error);
    } while (FindNextFileW(search, entry));
    return GetLastError() == ERROR_NO_MORE_FILES ? FOSSILIZE_OK : fz_fail_with_last_error(error, NULL);
}

fossilize_result fz_folder_list(const char *path, fz_arena *arena, fz_names *names, fossilize_error *error)
{
    WIN32_FIND_DATAW entry;
    const HANDLE search = find_first(path, arena->host, &entry);
    if (search == INVALID_HANDLE_VALUE) {
        /* The root of an empty drive has not even ".". */
        const bool is_empty = *path && GetLastError() == ERROR_FILE_NOT_FOUND;
        return is_empty ? FOSSILIZE_OK : fz_fail_with_last_error(error, NULL);
    }
    const fossilize_result result = read_names(search, &entry, arena, names, error);
    FindClose(search);
    return result;
}

fossilize_result fz_folder_make(const char *path, fossilize_error *error)
{
    wchar_t wide[FZ_WIDE_PATH_LENGTH];
    if (fz_wide_path(path, wide) && CreateDirectoryW(wide, NULL))
        return FOSSILIZE_OK;
    return GetLastError() == ERROR_ALREADY_EXISTS ? FZ_FAIL(error, FOSSILIZE_ERROR_BUSY, "File exists")
                                                  : fz_fail_with_last_error(error, NULL);
}

/* Each user has a temporary folder of their own, whose access list the new folder inherits. */
fossilize_result fz_folder_make_private(const char *prefix, fz_buffer *path, fossilize_error *error)
{
    fossilize_result result = FOSSILIZE_ERROR_BUSY;
    for (DWORD number = GetCurrentProcessId(); result == FOSSILIZE_ERROR_BUSY; number++) {
        fz_buffer_clear(path);
        fz_buffer_printf(path, "%s\\%s%lu", fz_temporary_folder(), prefix, number);
        result = fz_buffer_string(path) ? fz_folder_make(path->bytes, error) : FZ_OUT_OF_MEMORY(error);
    }
    return result;
}

static void remove_contents(const char *path)
{
    fz_arena arena = {0};
    fz_names names = {0};
    fz_buffer inner = {0};
    fz_folder_list(path, &arena, &names, NULL);
    for (size_t i = 0; i < names.count; i++) {
        fz_buffer_clear(&inner);
        fz_buffer_printf(&inner, "%s\\%s", path, names.items[i]);
        if (fz_buffer_string(&inner))
            fz_path_remove_tree(inner.bytes);
    }
    fz_buffer_deinit(&inner);
    fz_release(NULL, (void *)names.items);
    fz_arena_deinit(&arena);
}

void fz_path_remove_tree(const char *path)
{
    wchar_t wide[FZ_WIDE_PATH_LENGTH];
    const DWORD attributes = fz_wide_path(path, wide) ? GetFileAttributesW(wide) : INVALID_FILE_ATTRIBUTES;
    if (attributes == INVALID_FILE_ATTRIBUTES)
        return;
    if (!(attributes & FILE_ATTRIBUTE_DIRECTORY)) {
        DeleteFileW(wide);
        return;
    }
    if (!(attributes & FILE_ATTRIBUTE_REPARSE_POINT))
        remove_contents(path);
    RemoveDirectoryW(wide);
}

fossilize_result fz_path_rename(const char *from, const char *to, fossilize_error *error)
{
    wchar_t source[FZ_WIDE_PATH_LENGTH], target[FZ_WIDE_PATH_LENGTH];
    if (!fz_wide_path(from, source) || !fz_wide_path(to, target))
        return fz_fail_with_last_error(error, NULL);
    const bool is_folder = fz_path_status(from).kind == FZ_FILE_FOLDER;
    if (is_folder)
        RemoveDirectoryW(target); /* Only if it is empty. */
    return MoveFileExW(source, target, is_folder ? 0 : MOVEFILE_REPLACE_EXISTING)
               ? FOSSILIZE_OK
               : fz_fail_with_last_error(error, NULL);
}

const char *fz_temporary_folder(void)
{
    static _Thread_local char folder[3 * MAX_PATH];
    wchar_t wide[MAX_PATH + 1];
    const DWORD length = GetTempPathW(FZ_COUNT_OF(wide), wide);
    if (!length || length > MAX_PATH)
        return ".";
    wide[length - 1] = L'\0'; /* A separator. */
    return WideCharToMultiByte(CP_UTF8, 0, wide, -1, folder, sizeof(folder), NULL, NULL) ? folder : ".";
}
