#include "cli/common/path.h"

#include <stdlib.h>

#include "base/map.h"

#include "base/text.h"

char *cli_move_to_arena(fz_arena *arena, char *text)
{
    char *copy = fz_arena_string(arena, text);
    free(text);
    cli_need_memory(copy != NULL);
    return copy;
}

const char *cli_join_path(fz_arena *arena, const char *folder, const char *name)
{
    return cli_move_to_arena(arena,
                             cli_format("%s%s%s", folder, fz_has_suffix(folder, "/") ? "" : "/", name));
}

bool cli_is_among(const char *path, const cli_texts *paths)
{
    const fz_file_status file = fz_path_status(path);
    for (size_t i = 0; file.kind == FZ_FILE_REGULAR && i < paths->count; i++) {
        const fz_file_status other = fz_path_status(paths->items[i]);
        if (other.kind == FZ_FILE_REGULAR && memcmp(other.identity, file.identity, sizeof file.identity) == 0)
            return true;
    }
    return false;
}

static int compare_names(const void *first, const void *second)
{
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

fossilize_result cli_list_folder(const char *path, fz_arena *arena, cli_texts *names, fossilize_error *error)
{
    const fossilize_result result = fz_folder_list(path, arena, names, error);
    if (result != FOSSILIZE_OK)
        fz_prefix_error(error, "%s", path);
    else if (names->count)
        qsort((void *)names->items, names->count, sizeof *names->items, compare_names);
    return result;
}

bool cli_is_recursive;

/* `seen` holds the folders that were entered, since links may lead back to one. */
static cli_status find_folders_below(const char *folder, fz_map *seen, fz_arena *arena, cli_texts *folders)
{
    const fz_file_status found = fz_path_status(folder);
    const uint64_t key = fz_map_key(found.identity[0], found.identity[1]);
    if (found.kind != FZ_FILE_FOLDER || fz_map_get(seen, key))
        return CLI_OK;
    cli_need_memory(fz_map_put(seen, key, 1));
    CLI_PUSH(folders, folder);
    cli_texts names = {0};
    fossilize_error error;
    cli_status status = cli_check(cli_list_folder(folder, arena, &names, &error), &error);
    for (size_t i = 0; status == CLI_OK && i < names.count; i++)
        if (names.items[i][0] != '.')
            status = find_folders_below(cli_join_path(arena, folder, names.items[i]), seen, arena, folders);
    free((void *)names.items);
    return status;
}

cli_status cli_find_folders(const char *folder, bool is_recursive, fz_arena *arena, cli_texts *folders)
{
    if (!is_recursive) {
        CLI_PUSH(folders, folder);
        return CLI_OK;
    }
    fz_map seen = {0};
    const cli_status status = find_folders_below(folder, &seen, arena, folders);
    fz_map_deinit(&seen);
    return status;
}

fossilize_result cli_lock_file_acquire(cli_lock_file *lock, const char *path, fz_file_mode mode,
                                       fossilize_error *error)
{
    *lock = (cli_lock_file){0};
    FZ_TRY(fz_file_open_locked(path, mode, &lock->file, error));
    lock->path = cli_format("%s", path);
    return FOSSILIZE_OK;
}

void cli_lock_file_remove(cli_lock_file *lock)
{
    if (lock->path)
        fz_path_remove(lock->path);
    fz_file_close(&lock->file);
    free(lock->path);
    lock->path = NULL;
}
