#include "cli/archive/input.h"

#include <stdlib.h>

#include "cli/archive/code.h"
#include "cli/archive/names.h"
#include "cli/common/text.h"
#include "cli/common/trace_events.h"
#include "format/formats.h"
#include "format/foz/foz.h"

#define NO_ARCHIVE_IN_FOLDER "%s: no archive in this folder"

typedef enum file_class {
    FILE_UNRELATED,
    FILE_ARCHIVE,
    FILE_DAMAGED, /* It has an archive's extension, but not an archive's header. */
    FILE_EMPTY,   /* It has an archive's extension and no content, as after a killed program. */
} file_class;

/* Whether it could be plain JSON: UTF-8, or UTF-16 with a byte order mark. A container's header always has a
 * zero byte. */
static bool is_text(const char *start, size_t size)
{
    return !memchr(start, 0, size) || memcmp(start, "\xff\xfe", 2) == 0 || memcmp(start, "\xfe\xff", 2) == 0;
}

/* A file that cannot be read counts as an archive, so that opening it says why. */
static file_class classify_file(const char *path)
{
    const fz_file_status status = fz_path_status(path);
    if (status.kind != FZ_FILE_REGULAR)
        return FILE_UNRELATED;
    char start[FZ_START_SIZE] = {0};
    const size_t size = status.size < sizeof start ? (size_t)status.size : sizeof start;
    fz_file file = {0};
    const bool is_read = fz_file_open(path, FZ_FILE_READ, &file, NULL) == FOSSILIZE_OK &&
                         fz_file_read(file, 0, start, size, NULL) == FOSSILIZE_OK;
    fz_file_close(&file);
    if (!is_read || fz_recognize_format(&fz_all_formats, start, size) != FZ_FORMAT_COUNT)
        return FILE_ARCHIVE;
    if (!fz_has_suffix(path, ".foz") && !fz_has_suffix(path, ".zst") &&
        (!fz_has_suffix(path, ".json") || (size && is_text(start, size))))
        return FILE_UNRELATED;
    return size ? FILE_DAMAGED : FILE_EMPTY;
}

bool cli_may_be_archive(const char *path)
{
    return classify_file(path) == FILE_ARCHIVE;
}

static cli_status find_in_one_folder(const char *folder, fz_arena *arena, cli_texts *files)
{
    cli_texts names = {0};
    fossilize_error error;
    const cli_status status = cli_check(cli_list_folder(folder, arena, &names, &error), &error);
    bool has_entries = false;
    for (size_t i = 0; status == CLI_OK && i < names.count; i++) {
        const char *path = cli_join_path(arena, folder, names.items[i]);
        if (fz_foz_parse_entry_name(names.items[i], &(uint64_t){0}, &(uint64_t){0}) &&
            !cli_may_be_archive(path))
            has_entries = true;
        else if (names.items[i][0] != '.' && classify_file(path) != FILE_UNRELATED)
            CLI_PUSH(files, path);
    }
    free((void *)names.items);
    if (has_entries) /* Together they are one archive. */
        CLI_PUSH(files, folder);
    return status;
}

cli_status cli_find_archives_in_folder(const char *folder, fz_arena *arena, cli_texts *files)
{
    cli_texts folders = {0};
    cli_status status = cli_find_folders(folder, cli_is_recursive, arena, &folders);
    for (size_t i = 0; status == CLI_OK && i < folders.count; i++)
        status = find_in_one_folder(folders.items[i], arena, files);
    free((void *)folders.items);
    return status;
}

static cli_status find_archives(const char *const *paths, size_t path_count, fz_arena *arena,
                                cli_texts *files)
{
    for (size_t i = 0; i < path_count; i++) {
        const size_t count_before = files->count;
        if (fz_path_status(paths[i]).kind == FZ_FILE_FOLDER)
            CLI_TRY(cli_find_archives_in_folder(paths[i], arena, files));
        else
            CLI_PUSH(files, paths[i]);
        if (files->count == count_before)
            return CLI_FAIL(CLI_BAD_INPUT, NO_ARCHIVE_IN_FOLDER, paths[i]);
    }
    return CLI_OK;
}

fossilize_result cli_open_quietly(cli_input *input, const char *const *files, size_t file_count,
                                  fossilize_error *error)
{
    const fossilize_archive_desc desc = {.paths = files, .path_count = (uint32_t)file_count};
    FZ_TRY(fossilize_archive_open(&desc, &input->archive, error));
    input->index = &input->archive->index;
    fz_loader_init(&input->loader, input->archive, NULL);
    return FOSSILIZE_OK;
}

/* The command's operands, and the callback that decides whether to skip a file that does not open. */
typedef struct open_request {
    const char *const *operands;
    size_t operand_count;
    cli_skipper *skip;
    void *user;
} open_request;

static bool is_operand(const open_request *state, const char *path)
{
    for (size_t i = 0; i < state->operand_count; i++)
        if (state->operands[i] == path)
            return true;
    return false;
}

/* Steam keeps lists of hashes and Mesa's cache beside its archives, so an unrelated file in a folder is only
 * a warning. */
static cli_status skip_unopenable(cli_input *input, const open_request *state, const char *path,
                                  fossilize_error *error)
{
    if (error->code == FOSSILIZE_ERROR_NOT_AN_ARCHIVE && !is_operand(state, path)) {
        if (classify_file(path) != FILE_DAMAGED) {
            cli_warn("left out: %s", error->message);
            return CLI_OK;
        }
        error->code = FOSSILIZE_ERROR_DAMAGED;
    }
    if (error->code == FOSSILIZE_ERROR_NOT_AN_ARCHIVE && trace_is_trace(path))
        fz_set_error(error, error->code,
                     "%s: this is no archive but a trace; name the capture of that run here", path);
    input->has_lost_file = true;
    return state->skip(state->user, path, error) ? CLI_OK : cli_check(error->code, error);
}

/* Opening all files together has failed with `error`. Finds those that do not open, and opens the others. */
static cli_status open_remaining_files(cli_input *input, const open_request *state, fossilize_error *error)
{
    const cli_texts *paths = &input->paths;
    cli_texts rest = {0};
    cli_status status = CLI_OK;
    for (size_t i = 0; status == CLI_OK && i < paths->count; i++) {
        fossilize_archive *archive = NULL;
        if (paths->count > 1 && fossilize_archive_open_file(paths->items[i], &archive, error) == FOSSILIZE_OK)
            CLI_PUSH(&rest, paths->items[i]);
        else
            status = skip_unopenable(input, state, paths->items[i], error);
        fossilize_archive_close(archive);
    }
    if (status == CLI_OK && rest.count)
        status = cli_check(cli_open_quietly(input, rest.items, rest.count, error), error);
    else if (status == CLI_OK && !input->has_lost_file)
        status = CLI_FAIL(CLI_BAD_INPUT, NO_ARCHIVE_IN_FOLDER, state->operands[0]);
    free((void *)rest.items);
    return status;
}

cli_status cli_open_what_opens(cli_input *input, const char *const *paths, size_t path_count,
                               cli_skipper *skip, void *user)
{
    *input = (cli_input){0};
    CLI_TRY(find_archives(paths, path_count, &input->arena, &input->paths));
    if (input->paths.count > FZ_MAX_SOURCES)
        return CLI_FAIL(CLI_BAD_INPUT, "%zu files are over the limit of %d; merge some of them first",
                        input->paths.count, FZ_MAX_SOURCES);
    fossilize_error error;
    if (cli_open_quietly(input, input->paths.items, input->paths.count, &error) != FOSSILIZE_OK)
        CLI_TRY(open_remaining_files(input, &(open_request){paths, path_count, skip, user}, &error));
    for (size_t i = 0; input->archive && i < input->index->sources.count; i++) {
        const fz_source *source = &input->index->sources.items[i];
        if (source->has_unknown_parts && !source->has_damage)
            cli_warn("%s: part of it is newer than this release, and is skipped", source->name);
    }
    return input->archive ? cli_find_code(input) : CLI_OK;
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
    cli_names_destroy(input->names);
    if (input->archive && cli_code_table_of(input->archive))
        fz_file_close(&cli_code_table_of(input->archive)->file);
    if (input->archive)
        fz_loader_deinit(&input->loader);
    fossilize_archive_close(input->archive);
    free((void *)input->paths.items);
    fz_arena_deinit(&input->arena);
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
    if (fz_is_missing_code(error))
        cli_warn_of_missing_code(CLI_PIPELINES_ARE_SKIPPED);
    else if (error->code == FOSSILIZE_ERROR_UNSUPPORTED)
        cli_warn("%s", error->message);
    else if (error->code == FOSSILIZE_ERROR_DAMAGED || error->code == FOSSILIZE_ERROR_LIMIT)
        cli_damage("%s", error->message);
    else
        return cli_check(error->code, error);
    return CLI_OK;
}

bool cli_needs_other_archive(const cli_input *input, fz_ref ref)
{
    return fz_is_incomplete(input->archive, ref) && !input->has_lost_file &&
           !cli_source_of(input->index, ref)->has_damage;
}

cli_status cli_report_undescribed(const cli_input *input, fz_ref ref, const fossilize_error *error)
{
    if (!cli_needs_other_archive(input, ref))
        return cli_report_unloadable(error);
    cli_warn("%s; name the archive that has it too", error->message);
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

uint64_t cli_id_or_hash(cli_input *input, fz_ref ref)
{
    uint64_t id;
    return cli_find_id(input, ref, &id) ? id : fz_index_hash(input->index, ref);
}
