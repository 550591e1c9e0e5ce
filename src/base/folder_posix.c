#include "base/folder.h"

#include <dirent.h>
#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

static fossilize_result fail_with_errno(fossilize_error *error)
{
    const int cause = errno;
    return FZ_FAIL(error, cause == EEXIST ? FOSSILIZE_ERROR_BUSY : FOSSILIZE_ERROR_IO, "%s", strerror(cause));
}

static fossilize_result read_names(DIR *folder, fz_arena *arena, fz_names *names, fossilize_error *error)
{
    for (;;) {
        errno = 0;
        const struct dirent *entry = readdir(folder);
        if (!entry)
            return errno ? fail_with_errno(error) : FOSSILIZE_OK;
        if (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0)
            continue;
        const char *name = fz_arena_string(arena, entry->d_name);
        if (!name || !FZ_PUSH(arena->host, names, name))
            return FZ_OUT_OF_MEMORY(error);
    }
}

fossilize_result fz_folder_list(const char *path, fz_arena *arena, fz_names *names, fossilize_error *error)
{
    DIR *folder = opendir(path);
    if (!folder)
        return fail_with_errno(error);
    const fossilize_result result = read_names(folder, arena, names, error);
    closedir(folder);
    return result;
}

fossilize_result fz_folder_make(const char *path, fossilize_error *error)
{
    return mkdir(path, 0777) == 0 ? FOSSILIZE_OK : fail_with_errno(error);
}

fossilize_result fz_folder_make_private(const char *prefix, fz_buffer *path, fossilize_error *error)
{
    fz_buffer_printf(path, "%s/%sXXXXXX", fz_temporary_folder(), prefix);
    if (!fz_buffer_string(path))
        return FZ_OUT_OF_MEMORY(error);
    return mkdtemp(path->bytes) ? FOSSILIZE_OK : fail_with_errno(error);
}

static int remove_one(const char *path, const struct stat *status, int kind, struct FTW *position)
{
    (void)status, (void)kind, (void)position;
    (void)remove(path);
    return 0;
}

void fz_path_remove_tree(const char *path)
{
    const int max_open_folders = 16;
    nftw(path, remove_one, max_open_folders, FTW_DEPTH | FTW_PHYS);
}

fossilize_result fz_path_rename(const char *from, const char *to, fossilize_error *error)
{
    return rename(from, to) == 0 ? FOSSILIZE_OK : fail_with_errno(error);
}

const char *fz_temporary_folder(void)
{
    const char *folder = getenv("TMPDIR");
    if (folder && *folder)
        return folder;
    return fz_path_status("/tmp").kind == FZ_FILE_FOLDER ? "/tmp" : "/data/local/tmp"; /* Android's. */
}
