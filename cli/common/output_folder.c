#include "cli/common/output_folder.h"

#include <stdlib.h>

#include "base/output.h"
#include "base/thread.h"
#include "cli/common/path.h"
#include "cli/os/process.h"

#define PARTIAL ".partial-"
#define LOCK_SUFFIX ".lock"

enum {
    NUMBER_DIGITS = 8
};

/* Creates the folder PREFIX and a number, with a lock file beside it that shows that it is in use. Not
 * mkdtemp: the folder becomes the output, so its permissions must follow the umask. */
static fossilize_result make_temporary_folder(cli_output_folder *folder, const char *prefix,
                                              fossilize_error *error)
{
    fossilize_result result = FOSSILIZE_ERROR_BUSY;
    for (uint32_t number = (uint32_t)fz_nanoseconds(); result == FOSSILIZE_ERROR_BUSY; number++) {
        char *path = cli_format("%s%0*" PRIx32, prefix, NUMBER_DIGITS, number);
        char *lock_path = cli_format("%s" LOCK_SUFFIX, path);
        result = cli_lock_file_acquire(&folder->lock, lock_path, FZ_FILE_CREATE, error);
        if (result == FOSSILIZE_OK)
            result = fz_folder_make(path, error);
        free(lock_path);
        if (result == FOSSILIZE_OK) {
            folder->temporary_path = path;
        } else {
            cli_lock_file_remove(&folder->lock);
            free(path);
        }
    }
    return result;
}

/* Removes the temporary folders with this prefix whose process was killed. */
static void remove_leftovers(const char *prefix)
{
    const char *name_prefix = fz_path_name(prefix);
    const size_t prefix_size = strlen(name_prefix);
    fz_arena arena = {0};
    cli_texts names = {0};
    fz_folder_list(cli_move_to_arena(&arena, cli_format("%.*s.", (int)(name_prefix - prefix), prefix)),
                   &arena, &names, NULL);
    for (size_t i = 0; i < names.count; i++) {
        if (strncmp(names.items[i], name_prefix, prefix_size) != 0)
            continue;
        const char *ending = names.items[i] + prefix_size;
        if (strspn(ending, "0123456789abcdef") != NUMBER_DIGITS ||
            strcmp(ending + NUMBER_DIGITS, LOCK_SUFFIX) != 0)
            continue;
        char *path = cli_move_to_arena(&arena, cli_format("%s%s", prefix, ending));
        cli_lock_file lock;
        if (cli_lock_file_acquire(&lock, path, FZ_FILE_READ, NULL) != FOSSILIZE_OK)
            continue;
        path[strlen(path) - strlen(LOCK_SUFFIX)] = '\0';
        fz_path_remove_tree(path);
        cli_lock_file_remove(&lock);
    }
    free((void *)names.items);
    fz_arena_deinit(&arena);
}

static bool is_folder(const char *path)
{
    return fz_path_status(path).kind == FZ_FILE_FOLDER;
}

/* Makes each folder whose name ends at a separator at or after `from`. It starts from the end, as the first
 * parts of \\server\share are not folders. */
static fossilize_result make_parents(char *path, size_t from, fossilize_error *error)
{
    const size_t size = (size_t)(fz_path_name(path) - path);
    if (size <= 1 || size <= from || path[size - 1] == ':')
        return FOSSILIZE_OK;
    const char separator = path[size - 1];
    path[size - 1] = '\0';
    /* Another process may make it meanwhile. */
    const bool exists = is_folder(path) || (make_parents(path, from, error) == FOSSILIZE_OK &&
                                            (fz_folder_make(path, error) == FOSSILIZE_OK || is_folder(path)));
    path[size - 1] = separator;
    return exists ? FOSSILIZE_OK : FOSSILIZE_ERROR_IO;
}

cli_status cli_make_folders(const char *path)
{
    fossilize_error error;
    char *inside = cli_format("%s/", path);
    const fossilize_result result = make_parents(inside, 0, &error);
    free(inside);
    if (result != FOSSILIZE_OK)
        return CLI_FAIL(CLI_BAD_INPUT, "%s: cannot make the folder: %s", path, error.message);
    return CLI_OK;
}

static cli_status check_missing_or_empty(const char *path)
{
    const fz_file_kind kind = fz_path_status(path).kind;
    if (kind == FZ_FILE_MISSING)
        return CLI_OK;
    if (kind != FZ_FILE_FOLDER)
        return CLI_FAIL(CLI_BAD_INPUT, "%s: exists, and is not a folder", path);
    fz_arena arena = {0};
    cli_texts names = {0};
    fossilize_error error;
    cli_status status = cli_check(cli_list_folder(path, &arena, &names, &error), &error);
    if (status == CLI_OK && names.count)
        status = CLI_FAIL(CLI_BAD_INPUT, "%s: the folder is not empty (it has %s); remove it or name another",
                          path, names.items[0]);
    free((void *)names.items);
    fz_arena_deinit(&arena);
    return status;
}

cli_status cli_folder_open(cli_output_folder *folder, const char *path)
{
    *folder = (cli_output_folder){.name = path, .path = cli_format("%s", path)};
    for (size_t size = strlen(path); size > 1 && !*fz_path_name(folder->path) && !is_folder(folder->path);
         size--)
        folder->path[size - 1] = '\0';
    char *beside = cli_format("%s" PARTIAL, folder->path);
    char *inside = cli_format("%s/" PARTIAL, folder->path);
    remove_leftovers(beside);
    remove_leftovers(inside);
    cli_status status = check_missing_or_empty(folder->path);
    if (status == CLI_OK) {
        os_catch_interrupts();
        /* An existing folder is filled, not replaced: it may be a mount point or a working directory. */
        fossilize_error error;
        if (make_temporary_folder(folder, is_folder(folder->path) ? inside : beside, &error) != FOSSILIZE_OK)
            status = CLI_FAIL(CLI_BAD_INPUT, "%s: cannot make the folder: %s", path, error.message);
    }
    free(beside);
    free(inside);
    return status;
}

static fossilize_result write_new_file(const char *path, const void *bytes, size_t size,
                                       fossilize_error *error)
{
    fz_file file = {0};
    FZ_TRY(fz_file_open(path, FZ_FILE_CREATE, &file, error));
    const fossilize_result result = size ? fz_file_write(file, 0, bytes, size, error) : FOSSILIZE_OK;
    fz_file_close(&file);
    return result;
}

cli_status cli_folder_write(cli_output_folder *folder, const char *name, const void *bytes, size_t size)
{
    if (os_interrupt_signal())
        return CLI_FAIL((cli_status)(128 + os_interrupt_signal()), "interrupted: %s is not written",
                        folder->name);
    fossilize_error error;
    char *path = cli_format("%s/%s", folder->temporary_path, name);
    fossilize_result result = make_parents(path, strlen(folder->temporary_path) + 1, &error);
    if (result == FOSSILIZE_OK)
        result = write_new_file(path, bytes, size, &error);
    free(path);
    if (result != FOSSILIZE_OK)
        return CLI_FAIL(CLI_BAD_INPUT, "%s/%s: %s", folder->path, name, error.message);
    return CLI_OK;
}

cli_status cli_folder_write_buffer(cli_output_folder *folder, const char *name, const fz_buffer *buffer)
{
    cli_need_memory(!buffer->failed);
    return cli_folder_write(folder, name, buffer->bytes, buffer->size);
}

static fossilize_result move_contents(const char *from, const char *to, fossilize_error *error)
{
    fz_arena arena = {0};
    cli_texts names = {0};
    fossilize_result result = fz_folder_list(from, &arena, &names, error);
    for (size_t i = 0; result == FOSSILIZE_OK && i < names.count; i++)
        result = fz_path_rename(cli_join_path(&arena, from, names.items[i]),
                                cli_join_path(&arena, to, names.items[i]), error);
    free((void *)names.items);
    fz_arena_deinit(&arena);
    return result;
}

cli_status cli_folder_commit(cli_output_folder *folder)
{
    fossilize_error error;
    const bool is_inside = folder->temporary_path[strlen(folder->path)] == '/';
    if ((is_inside ? move_contents : fz_path_rename)(folder->temporary_path, folder->path, &error) !=
        FOSSILIZE_OK)
        return CLI_FAIL(CLI_BAD_INPUT, "%s: %s", folder->name, error.message);
    return CLI_OK;
}

void cli_folder_close(cli_output_folder *folder)
{
    if (folder->temporary_path)
        fz_path_remove_tree(folder->temporary_path);
    cli_lock_file_remove(&folder->lock);
    free(folder->temporary_path);
    free(folder->path);
    *folder = (cli_output_folder){0};
}

cli_status cli_refuse_overwriting(const char *output, const cli_texts *inputs)
{
    if (cli_is_among(output, inputs))
        return CLI_FAIL(CLI_BAD_INPUT, "%s: is also an input, which would be lost; name another output",
                        output);
    return CLI_OK;
}

cli_status cli_check_writable(const char *path)
{
    fz_output output;
    fossilize_error error;
    const fossilize_result result = fz_output_open(&output, NULL, path, &error);
    fz_output_close(&output);
    return cli_check(result, &error);
}
