#include "cli/common/input.h"

#include <stdlib.h>

#include "cli/common/text.h"

const char *cli_join_path(fz_arena *arena, const char *folder, const char *name)
{
    char *joined = cli_format("%s%s%s", folder, cli_has_suffix(folder, "/") ? "" : "/", name);
    const char *path = fz_arena_string(arena, joined);
    free(joined);
    cli_need_memory(path != NULL);
    return path;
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

bool cli_may_be_archive(const char *path)
{
    static const char *const magics[] = {"FOSSILIZE0", "\201FOSSILIZE", "\x28\xb5\x2f\xfd"};
    if (fz_path_status(path).kind != FZ_FILE_REGULAR)
        return false;
    fz_file file = {0};
    if (fz_file_open(path, FZ_FILE_READ, &file, NULL) != FOSSILIZE_OK)
        return true;
    char start[10];
    const bool is_read = fz_file_read(file, 0, start, sizeof start, NULL) == FOSSILIZE_OK;
    fz_file_close(&file);
    for (size_t i = 0; is_read && i < FZ_COUNT_OF(magics); i++)
        if (memcmp(start, magics[i], strlen(magics[i])) == 0)
            return true;
    if (cli_has_suffix(path, ".foz"))
        cli_warn("%s: left out, since it does not start like an archive", path);
    return false;
}

static cli_status find_in_folder(const char *folder, fz_arena *arena, cli_texts *files)
{
    const size_t count_before = files->count;
    cli_texts names = {0};
    fossilize_error error;
    const cli_status status = cli_check(cli_list_folder(folder, arena, &names, &error), &error);
    for (size_t i = 0; status == CLI_OK && i < names.count; i++) {
        const char *path = cli_join_path(arena, folder, names.items[i]);
        if (names.items[i][0] != '.' && cli_may_be_archive(path))
            CLI_PUSH(files, path);
    }
    free((void *)names.items);
    if (status == CLI_OK && files->count == count_before)
        return CLI_FAIL(CLI_BAD_INPUT, "%s: no archive in this folder", folder);
    return status;
}

cli_status cli_find_archives(const char *const *paths, size_t path_count, fz_arena *arena, cli_texts *files)
{
    for (size_t i = 0; i < path_count; i++) {
        if (fz_path_status(paths[i]).kind == FZ_FILE_FOLDER)
            CLI_TRY(find_in_folder(paths[i], arena, files));
        else
            CLI_PUSH(files, paths[i]);
    }
    return CLI_OK;
}

fossilize_result cli_open_quietly(cli_input *input, const char *const *files, size_t file_count,
                                  fossilize_error *error)
{
    const fossilize_archive_desc desc = {.paths = files, .path_count = (uint32_t)file_count};
    FZ_TRY(fossilize_archive_open(&desc, &input->archive, error));
    input->index = &input->archive->index;
    fz_loader_start(&input->loader, input->archive, NULL);
    return FOSSILIZE_OK;
}

/* Takes the files that `skip` agrees to out of the list. */
static void drop_unopenable(cli_texts *paths, cli_skipper *skip, void *user)
{
    size_t kept = 0;
    for (size_t i = 0; i < paths->count; i++) {
        fossilize_archive *archive;
        fossilize_error error;
        if (fossilize_archive_open_file(paths->items[i], &archive, &error) == FOSSILIZE_OK ||
            !skip(user, paths->items[i], &error))
            paths->items[kept++] = paths->items[i];
        fossilize_archive_close(archive);
    }
    paths->count = kept;
}

cli_status cli_open_what_opens(cli_input *input, const char *const *paths, size_t path_count,
                               cli_skipper *skip, void *user)
{
    *input = (cli_input){0};
    cli_texts *files = &input->paths;
    CLI_TRY(cli_find_archives(paths, path_count, &input->arena, files));
    fossilize_error error;
    if (cli_open_quietly(input, files->items, files->count, &error) != FOSSILIZE_OK) {
        drop_unopenable(files, skip, user);
        if (files->count == 0)
            return CLI_OK;
        CLI_TRY(cli_check(cli_open_quietly(input, files->items, files->count, &error), &error));
    }
    for (size_t i = 0; i < input->index->sources.count && !input->index->damage_count; i++)
        if (input->index->sources.items[i].has_unknown_parts)
            cli_warn("%s: part of it is newer than this release, and is skipped", files->items[i]);
    return CLI_OK;
}

static bool skip_if_damaged(void *user, const char *path, const fossilize_error *error)
{
    (void)user, (void)path;
    if (error->code == FOSSILIZE_ERROR_DAMAGED)
        cli_damage("%s", error->message);
    return error->code == FOSSILIZE_ERROR_DAMAGED;
}

cli_status cli_open_inputs(cli_input *input, const char *const *paths, size_t path_count)
{
    CLI_TRY(cli_open_what_opens(input, paths, path_count, skip_if_damaged, NULL));
    if (!input->archive)
        return CLI_FOUND;
    for (size_t i = 0; i < input->index->problems.count; i++) {
        const fz_problem *problem = &input->index->problems.items[i];
        if (problem->is_torn_end)
            cli_warn("%s", problem->message);
        else
            cli_damage("%s", problem->message);
    }
    return CLI_OK;
}

cli_status cli_open_input(cli_input *input, const char *path)
{
    return cli_open_inputs(input, &path, 1);
}

void cli_close_input(cli_input *input)
{
    if (input->archive)
        fz_loader_destroy(&input->loader);
    fossilize_archive_close(input->archive);
    free((void *)input->paths.items);
    fz_arena_destroy(&input->arena);
    *input = (cli_input){0};
}

cli_status cli_run_on_inputs(const cli_call *call, cli_status (*run)(cli_input *input, const void *settings))
{
    cli_input input;
    cli_status status = cli_open_inputs(&input, call->operands.items, call->operands.count);
    if (status == CLI_OK)
        status = run(&input, call->settings);
    cli_close_input(&input);
    return status;
}

cli_status cli_report_unloadable(const fossilize_error *error)
{
    if (error->code == FOSSILIZE_ERROR_UNSUPPORTED)
        cli_warn("%s", error->message);
    else if (error->code == FOSSILIZE_ERROR_DAMAGED || error->code == FOSSILIZE_ERROR_LIMIT)
        cli_damage("%s", error->message);
    else
        return cli_check(error->code, error);
    return CLI_OK;
}

cli_status cli_load(cli_input *input, fz_ref ref, fz_object *object)
{
    fossilize_error error;
    fz_arena_reset(&input->loader.arena);
    if (fz_load_object(&input->loader, ref, object, &error) == FOSSILIZE_OK)
        return CLI_OK;
    object->info = NULL;
    return cli_report_unloadable(&error);
}

bool cli_find_id(cli_input *input, fz_ref ref, uint64_t *id)
{
    fz_arena_reset(&input->loader.arena);
    return fz_archive_id(&input->loader, ref, id, NULL) == FOSSILIZE_OK;
}
