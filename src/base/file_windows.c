#include "base/system_windows.h"

#include <wchar.h>

enum {
    SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
    MAX_TRANSFER = 1 << 24, /* Network drives refuse much more. */
    RENAME_TRIES = 5,
    RENAME_PAUSE_MILLISECONDS = 20
};

/* ---- Status ---- */

fz_file_status fz_file_get_status(fz_file file)
{
    BY_HANDLE_FILE_INFORMATION info;
    if (!file.handle)
        return (fz_file_status){0};
    if (GetFileType(fz_handle_of(file)) != FILE_TYPE_DISK ||
        !GetFileInformationByHandle(fz_handle_of(file), &info))
        return (fz_file_status){.kind = FZ_FILE_OTHER};
    return (fz_file_status){
        .kind = info.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? FZ_FILE_FOLDER : FZ_FILE_REGULAR,
        .size = (uint64_t)info.nFileSizeHigh << 32 | info.nFileSizeLow,
        .identity = {info.dwVolumeSerialNumber, (uint64_t)info.nFileIndexHigh << 32 | info.nFileIndexLow},
        .is_ours = true,
        .has_one_name = info.nNumberOfLinks <= 1,
    };
}

/* Asking for no access works on folders, and on files that another process opened without sharing. */
static fz_file open_for_metadata(const wchar_t *path)
{
    return fz_file_from(
        CreateFileW(path, 0, SHARE_ALL, NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL));
}

static fz_file_status wide_path_status(const wchar_t *path)
{
    /* Devices such as NUL, CON and pipes: even opening one has side effects. \\.\C:\a is a file. */
    if (wcsncmp(path, L"\\\\.\\", 4) == 0 && !(path[4] && path[5] == L':' && path[6]))
        return (fz_file_status){.kind = FZ_FILE_OTHER};
    fz_file file = open_for_metadata(path);
    const fz_file_status status = fz_file_get_status(file);
    fz_file_close(&file);
    return status;
}

fz_file_status fz_path_status(const char *path)
{
    wchar_t wide[FZ_WIDE_PATH_LENGTH];
    return fz_wide_path(path, wide) ? wide_path_status(wide) : (fz_file_status){0};
}

/* ---- Open files ---- */

fossilize_result fz_file_open(const char *path, fz_file_mode mode, fz_file *file, fossilize_error *error)
{
    static const DWORD dispositions[] = {
        [FZ_FILE_READ] = OPEN_EXISTING,
        [FZ_FILE_UPDATE] = OPEN_ALWAYS,
        [FZ_FILE_CREATE] = CREATE_NEW,
    };
    *file = (fz_file){0};
    wchar_t wide[FZ_WIDE_PATH_LENGTH];
    if (!fz_wide_path(path, wide))
        return fz_fail_with_last_error(error, mode == FZ_FILE_READ ? "open" : "create");
    const fz_file_kind kind = wide_path_status(wide).kind;
    if (kind == FZ_FILE_FOLDER || kind == FZ_FILE_OTHER)
        return FZ_FAIL(error, FOSSILIZE_ERROR_IO, "cannot open: it is %s",
                       kind == FZ_FILE_FOLDER ? "a folder" : "not a regular file");
    const DWORD access = mode == FZ_FILE_READ ? GENERIC_READ : GENERIC_READ | GENERIC_WRITE;
    *file = fz_file_from(
        CreateFileW(wide, access, SHARE_ALL, NULL, dispositions[mode], FILE_ATTRIBUTE_NORMAL, NULL));
    if (file->handle)
        return FOSSILIZE_OK;
    if (GetLastError() == ERROR_FILE_EXISTS)
        return FZ_FAIL(error, FOSSILIZE_ERROR_BUSY, "cannot create: it exists");
    return fz_fail_with_last_error(error,
                                   mode == FZ_FILE_READ || kind == FZ_FILE_REGULAR ? "open" : "create");
}

fossilize_result fz_file_open_scratch(fz_file *file, fossilize_error *error)
{
    wchar_t folder[MAX_PATH + 1], path[MAX_PATH];
    *file = (fz_file){0};
    if (GetTempPathW(FZ_COUNT_OF(folder), folder) && GetTempFileNameW(folder, L"fz", 0, path))
        *file = fz_file_from(CreateFileW(path, GENERIC_READ | GENERIC_WRITE, SHARE_ALL, NULL, CREATE_ALWAYS,
                                         FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE, NULL));
    return file->handle ? FOSSILIZE_OK
                        : fz_fail_with_last_error(error, "create a file in the temporary folder (TEMP)");
}

bool fz_file_open_nameless(const char *path, fz_file *file)
{
    (void)path;
    *file = (fz_file){0};
    return false;
}

fossilize_result fz_file_give_name(fz_file file, const char *path, fossilize_error *error)
{
    (void)file, (void)path;
    return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "every file has a name on Windows");
}

void fz_file_close(fz_file *file)
{
    if (file->handle)
        CloseHandle(fz_handle_of(*file));
    file->handle = 0;
}

/* Windows has no call that closes all of a process's handles. */
void fz_file_guard(fz_file *file)
{
    (void)file;
}

bool fz_file_was_closed(fz_file file)
{
    (void)file;
    return false;
}

static OVERLAPPED overlapped_at(uint64_t offset)
{
    return (OVERLAPPED){.Offset = (DWORD)offset, .OffsetHigh = (DWORD)(offset >> 32)};
}

static DWORD transfer_size(size_t left)
{
    return left < MAX_TRANSFER ? (DWORD)left : MAX_TRANSFER;
}

fossilize_result fz_file_read(fz_file file, uint64_t offset, void *bytes, size_t size, fossilize_error *error)
{
    for (size_t done = 0; done < size;) {
        OVERLAPPED at = overlapped_at(offset + done);
        DWORD count = 0;
        if (!ReadFile(fz_handle_of(file), (char *)bytes + done, transfer_size(size - done), &count, &at) &&
            GetLastError() != ERROR_HANDLE_EOF)
            return fz_fail_with_last_error(error, "read");
        if (count == 0)
            return FZ_FAIL(error, FOSSILIZE_ERROR_IO, "cannot read: the file shrank while it was open");
        done += count;
    }
    return FOSSILIZE_OK;
}

fossilize_result fz_file_write(fz_file file, uint64_t offset, const void *bytes, size_t size,
                               fossilize_error *error)
{
    for (size_t done = 0; done < size;) {
        OVERLAPPED at = overlapped_at(offset + done);
        DWORD count = 0;
        SetLastError(ERROR_DISK_FULL); /* For a write that succeeds with nothing. */
        if (!WriteFile(fz_handle_of(file), (const char *)bytes + done, transfer_size(size - done), &count,
                       &at) ||
            count == 0)
            return fz_fail_with_last_error(error, "write");
        done += count;
    }
    return FOSSILIZE_OK;
}

/* Windows' cache manager already flushes sequential writes in the background. */
fossilize_result fz_file_write_out(fz_file file, uint64_t offset, const void *bytes, size_t size,
                                   fossilize_error *error)
{
    return fz_file_write(file, offset, bytes, size, error);
}

fossilize_result fz_file_truncate(fz_file file, uint64_t size, fossilize_error *error)
{
    FILE_END_OF_FILE_INFO end = {.EndOfFile.QuadPart = (LONGLONG)size};
    return SetFileInformationByHandle(fz_handle_of(file), FileEndOfFileInfo, &end, sizeof(end))
               ? FOSSILIZE_OK
               : fz_fail_with_last_error(error, "truncate");
}

fossilize_result fz_file_sync(fz_file file, fossilize_error *error)
{
    return FlushFileBuffers(fz_handle_of(file)) || GetLastError() == ERROR_INVALID_FUNCTION
               ? FOSSILIZE_OK
               : fz_fail_with_last_error(error, "write");
}

/* A new file gets its folder's access list. */
void fz_file_copy_access(fz_file file, const fz_file_status *replaced)
{
    (void)file, (void)replaced;
}

/* Locks here keep readers out too, so ours is on a byte far past the end of any file. */
bool fz_file_try_lock(fz_file file)
{
    OVERLAPPED at = overlapped_at(UINT64_C(1) << 62);
    return LockFileEx(fz_handle_of(file), LOCKFILE_EXCLUSIVE_LOCK | LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0,
                      &at) ||
           GetLastError() != ERROR_LOCK_VIOLATION;
}

/* ---- Renaming over a file that is open ---- */

/* FILE_RENAME_INFO, as SDKs have it from Windows 10 1607 on. */
typedef struct rename_request {
    DWORD flags;
    HANDLE root;
    DWORD name_size;
    wchar_t name[FZ_WIDE_PATH_LENGTH];
} rename_request;

/* Replaces the target even while it is open. Needs NTFS and Windows 10 1607. */
static bool rename_with_posix_semantics(const wchar_t *from, rename_request *to)
{
    enum {
        FILE_RENAME_INFO_EX = 22,
        REPLACE_IF_EXISTS = 1,
        POSIX_SEMANTICS = 2
    };
    to->flags = REPLACE_IF_EXISTS | POSIX_SEMANTICS;
    to->name_size = (DWORD)(wcslen(to->name) * sizeof(wchar_t));
    /* Use a separate, short-lived handle: while one with DELETE is open, most programs cannot read the file.
     */
    fz_file file = fz_file_from(CreateFileW(from, DELETE, SHARE_ALL, NULL, OPEN_EXISTING, 0, NULL));
    const bool is_done = file.handle && SetFileInformationByHandle(
                                            fz_handle_of(file),
                                            (FILE_INFO_BY_HANDLE_CLASS)FILE_RENAME_INFO_EX, to, sizeof(*to));
    fz_file_close(&file);
    return is_done;
}

static bool move(const wchar_t *from, const wchar_t *to)
{
    return MoveFileExW(from, to, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH);
}

/* Closes the target so that it can be replaced. If another process opens it in between, the move fails and
 * the target is reopened, unless that process has locked or changed it: then `replaced` stays closed. */
static bool close_and_move(const wchar_t *from, const wchar_t *to, fz_file *replaced)
{
    const uint64_t size = fz_file_get_status(*replaced).size;
    fz_file_close(replaced);
    if (move(from, to))
        return true;
    const DWORD cause = GetLastError();
    *replaced =
        fz_file_from(CreateFileW(to, GENERIC_READ | GENERIC_WRITE, SHARE_ALL, NULL, OPEN_EXISTING, 0, NULL));
    if (!fz_file_try_lock(*replaced) || fz_file_get_status(*replaced).size != size)
        fz_file_close(replaced);
    SetLastError(cause);
    return false;
}

/* For an output that is also an open input: that can be renamed, though not replaced. */
static bool move_aside_and_move(const wchar_t *from, const wchar_t *to)
{
    static const wchar_t ending[] = L".old";
    wchar_t aside[FZ_WIDE_PATH_LENGTH + FZ_COUNT_OF(ending)];
    const DWORD attributes = GetFileAttributesW(to);
    if (attributes & (FILE_ATTRIBUTE_DIRECTORY | FILE_ATTRIBUTE_READONLY)) /* Or it is missing. */
        return move(from, to);
    wcscat(wcscpy(aside, from), ending);
    if (!move(to, aside))
        return false;
    const bool is_done = move(from, to);
    const DWORD cause = GetLastError();
    if (is_done)
        DeleteFileW(aside);
    else
        move(aside, to);
    SetLastError(cause);
    return is_done;
}

fossilize_result fz_file_rename(fz_file *file, const char *from, const char *to, fz_file *replaced,
                                fossilize_error *error)
{
    (void)file;
    wchar_t source[FZ_WIDE_PATH_LENGTH];
    rename_request target = {0};
    if (!fz_wide_path(from, source) || !fz_wide_path(to, target.name))
        return fz_fail_with_last_error(error, "replace");
    /* Virus scanners and indexers hold a new file for a moment. */
    for (int tries = 1;; tries++) {
        if (rename_with_posix_semantics(source, &target) ||
            (replaced ? close_and_move(source, target.name, replaced)
                      : move(source, target.name) || move_aside_and_move(source, target.name)))
            break;
        const bool is_in_use =
            GetLastError() == ERROR_ACCESS_DENIED || GetLastError() == ERROR_SHARING_VIOLATION;
        if (!is_in_use || tries == RENAME_TRIES || (replaced && !replaced->handle))
            return fz_fail_with_last_error(error, "replace");
        Sleep(RENAME_PAUSE_MILLISECONDS * (DWORD)tries);
    }
    return FOSSILIZE_OK;
}

/* ---- Paths ---- */

void fz_path_remove(const char *path)
{
    wchar_t wide[FZ_WIDE_PATH_LENGTH];
    if (fz_wide_path(path, wide))
        DeleteFileW(wide);
}

/* Flushing a file also commits the journal that holds its name. */
void fz_path_sync_folder(const char *path)
{
    (void)path;
}

const char *fz_path_name(const char *path)
{
    const char *name = path[0] && path[1] == ':' ? path + 2 : path;
    for (const char *letter = name; *letter; letter++)
        if (*letter == '/' || *letter == '\\')
            name = letter + 1;
    return name;
}

/* Appends the path that links lead to, without the prefix for long paths. False if nothing is there. */
static bool append_final_path(const wchar_t *path, fz_buffer *resolved)
{
    fz_file file = open_for_metadata(path);
    if (!file.handle)
        return false;
    wchar_t final[FZ_WIDE_PATH_LENGTH];
    const DWORD length = GetFinalPathNameByHandleW(fz_handle_of(file), final, FZ_COUNT_OF(final), 0);
    fz_file_close(&file);
    const wchar_t *best = length && length < FZ_COUNT_OF(final) ? final : path; /* Fails on RAM disks. */
    if (wcsncmp(best, L"\\\\?\\UNC\\", 8) == 0) {
        fz_buffer_text(resolved, "\\");
        best += 7;
    } else if (wcsncmp(best, L"\\\\?\\", 4) == 0 && best[4] && best[5] == L':') {
        best += 4;
    }
    fz_append_narrow(resolved, best);
    return true;
}

fossilize_result fz_path_resolve(const char *path, fz_buffer *resolved, fossilize_error *error)
{
    wchar_t wide[FZ_WIDE_PATH_LENGTH];
    if (!fz_wide_path(path, wide))
        return fz_fail_with_last_error(error, "create");
    if (wide_path_status(wide).kind == FZ_FILE_OTHER) {
        fz_append_narrow(resolved, wide);
    } else if (!append_final_path(wide, resolved)) {
        wchar_t *name = wcsrchr(wide, L'\\') + 1;
        const wchar_t first = *name;
        *name = L'\0';
        if (!append_final_path(wide, resolved))
            return fz_fail_with_last_error(error, "create");
        *name = first;
        if (!resolved->failed && resolved->bytes[resolved->size - 1] != '\\')
            fz_buffer_text(resolved, "\\");
        fz_append_narrow(resolved, name);
    }
    return fz_buffer_string(resolved) ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(error);
}
