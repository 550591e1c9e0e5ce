#include "cli/commands/rebase/candidates.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/text_file.h"
#include "cli/common/text.h"
#include "cli/results/csv.h"
#include "cli/spirv/files.h"

enum {
    MAX_MAP_SIZE = 256 << 20
};

typedef struct reader {
    candidates *found;
    rebase *rebase;
    fz_buffer bytes;
} reader;

uint64_t name_key(const char *name)
{
    const size_t length = strlen(name) - (fz_has_suffix(name, ".spv") ? strlen(".spv") : 0);
    uint64_t key = 0;
    for (size_t at = 0; at < length; at++) {
        const size_t to_separator = strcspn(name + at, "/\\");
        const size_t size = to_separator < length - at ? to_separator : length - at;
        key = fz_map_key(key, fz_xxh3(name + at, size));
        at += size;
    }
    return key;
}

static uint64_t path_key(const char *path)
{
    return fz_xxh3(path, strlen(path));
}

uint32_t candidates_find(const candidates *found, key_kind kind, uint64_t value)
{
    return (uint32_t)fz_map_get(&found->ends, fz_map_key(kind, value));
}

static void add_key(candidates *found, key_kind kind, uint64_t value, uint32_t candidate)
{
    const uint64_t key = fz_map_key(kind, value), ends = fz_map_get(&found->ends, key);
    CLI_PUSH(&found->links, (candidate_link){.candidate = candidate});
    const uint32_t number = (uint32_t)found->links.count;
    if (ends)
        found->links.items[(ends >> 32) - 1].next = number;
    cli_need_memory(fz_map_put(&found->ends, key, (uint64_t)number << 32 | (ends ? (uint32_t)ends : number)));
}

/* Gives the candidate's number. A file that is damaged is an error only if it is a successor. */
static uint32_t add_file(reader *reader, const char *path, const char *name)
{
    candidates *found = reader->found;
    fz_arena *arena = &reader->rebase->arena;
    candidate file = {.path = path, .name = name ? spirv_name_without_suffix(arena, name) : NULL};
    fossilize_error error;
    if (spirv_read_file(path, &reader->bytes, &error) == FOSSILIZE_OK)
        file.id = fossilize_module_id(reader->bytes.bytes, reader->bytes.size);
    else
        file.failure = cli_move_to_arena(arena, cli_format("%s", error.message));
    CLI_PUSH(&found->list, file);
    const uint32_t number = (uint32_t)found->list.count;
    cli_need_memory(fz_map_put(&found->by_path, path_key(path), number));
    if (!file.failure)
        add_key(found, KEY_NEW_ID, file.id, number);
    return number;
}

static cli_status list_folder(reader *reader, const char *folder, spirv_files *files)
{
    fossilize_error error;
    CLI_TRY(cli_check(spirv_find_files(folder, &reader->rebase->arena, files, &error), &error));
    return files->count ? CLI_OK
                        : CLI_FAIL(CLI_BAD_INPUT, "%s: no file in this folder or below it is SPIR-V", folder);
}

static cli_status read_new_folder(reader *reader)
{
    spirv_files files = {0};
    const cli_status status = list_folder(reader, reader->rebase->settings->to, &files);
    for (size_t i = 0; status == CLI_OK && i < files.count; i++)
        add_key(reader->found, KEY_NAME, name_key(files.items[i].name),
                add_file(reader, files.items[i].path, files.items[i].name));
    free(files.items);
    return status;
}

static cli_status read_old_folder(reader *reader, const char *folder)
{
    spirv_files files = {0};
    const cli_status status = list_folder(reader, folder, &files);
    for (size_t i = 0; status == CLI_OK && i < files.count; i++) {
        fossilize_error error;
        if (spirv_read_file(files.items[i].path, &reader->bytes, &error) != FOSSILIZE_OK) {
            cli_warn("left out: %s", error.message);
            continue;
        }
        const char *new_path =
            cli_join_path(&reader->rebase->arena, reader->rebase->settings->to, files.items[i].name);
        uint32_t number = (uint32_t)fz_map_get(&reader->found->by_path, path_key(new_path));
        const uint64_t id = fossilize_module_id(reader->bytes.bytes, reader->bytes.size);
        /* A failed build may leave an empty file. That does not mean that the shader is gone. */
        if (!number && fz_path_status(new_path).kind == FZ_FILE_REGULAR)
            number = add_file(reader, new_path, files.items[i].name);
        add_key(reader->found, KEY_OLD_ID, id, number);
    }
    free(files.items);
    return status;
}

static cli_status read_new_archive(reader *reader)
{
    candidates *found = reader->found;
    cli_input *archive = &reader->rebase->new_archive;
    CLI_TRY(cli_open_input(archive, reader->rebase->settings->to));
    cli_allow_missing_code(archive);
    for (uint32_t i = 0; i < cli_count(archive, FOSSILIZE_SHADER_MODULE); i++) {
        fz_object module;
        CLI_TRY(cli_load(archive, (fz_ref){FOSSILIZE_SHADER_MODULE, i}, &module));
        if (!module.info)
            continue;
        CLI_PUSH(&found->list, (candidate){.id = module.id, .index = i});
        const uint32_t number = (uint32_t)found->list.count;
        add_key(found, KEY_NEW_ID, module.id, number);
        if (module.hash != module.id)
            add_key(found, KEY_HASH, module.hash, number);
        if (module.name) {
            add_key(found, KEY_NAME, name_key(module.name), number);
            add_key(found, KEY_NAME_AND_ID, fz_map_key(name_key(module.name), module.id), number);
        }
    }
    return CLI_OK;
}

/* Looks beside the map, then in the folder of --to, then takes the path as it is. */
static const char *find_mapped_file(const reader *reader, const char *written)
{
    const rebase_settings *settings = reader->rebase->settings;
    fz_arena *arena = &reader->rebase->arena;
    char *name = cli_move_to_arena(arena, cli_format("%s", written));
    for (char *separator = name; (separator = strchr(separator, '\\'));)
        *separator = '/';
    const int folder_length = (int)(fz_path_name(settings->map) - settings->map);
    const char *const paths[] = {
        cli_move_to_arena(arena, cli_format("%.*s%s", folder_length, settings->map, name)),
        settings->to ? cli_join_path(arena, settings->to, name) : name, name};
    for (size_t i = 0; i < FZ_COUNT_OF(paths); i++) {
        if (fz_path_status(paths[i]).kind == FZ_FILE_REGULAR)
            return paths[i];
    }
    return NULL;
}

static cli_status read_map_row(reader *reader, const csv_reader *csv, const cli_texts *fields)
{
    const char *map = reader->rebase->settings->map;
    size_t count = fields->count;
    while (count && !*fields->items[count - 1])
        count--;
    if (!count)
        return CLI_OK;
    if (fields->count < 2 || count > 2 || !*fields->items[0] || csv->has_open_quote || csv->is_too_wide)
        return CLI_FAIL(CLI_BAD_INPUT,
                        "%s:%zu: a row must be OLD,NEW: a module's id or name, and a SPIR-V file", map,
                        csv->line);
    const char *old = fields->items[0], *file = fields->items[1];
    if (fz_equal_ignoring_case(old, "old") && fz_equal_ignoring_case(file, "new"))
        return CLI_OK;
    uint32_t number = 0;
    if (*file) {
        const char *path = find_mapped_file(reader, file);
        if (!path)
            return CLI_FAIL(CLI_BAD_INPUT,
                            "%s:%zu: there is no file %s; leave NEW empty if the module is gone", map,
                            csv->line, file);
        number = (uint32_t)fz_map_get(&reader->found->by_path, path_key(path));
        number = number ? number : add_file(reader, path, NULL);
    }
    add_key(reader->found, KEY_MAPPED_NAME, name_key(old), number);
    uint64_t id;
    if (cli_parse_hex(old, &id) && (fz_skip_prefix(old, "0x") || strlen(old) == 16))
        add_key(reader->found, KEY_MAPPED_ID, id, number);
    return CLI_OK;
}

static cli_status read_map(reader *reader)
{
    fz_buffer text = {0};
    cli_texts fields = {0};
    fossilize_error error;
    const fossilize_result result =
        fz_read_text_file(reader->rebase->settings->map, MAX_MAP_SIZE, &text, &error);
    cli_status status = result == FOSSILIZE_OK ? CLI_OK : CLI_FAIL(CLI_BAD_INPUT, "%s", error.message);
    csv_reader csv = {.next = text.bytes, .next_line = 1};
    while (status == CLI_OK && csv_read_row(&csv, &fields))
        status = read_map_row(reader, &csv, &fields);
    free(fields.items);
    fz_buffer_deinit(&text);
    return status;
}

static cli_status read_all(reader *reader)
{
    const rebase_settings *settings = reader->rebase->settings;
    const fz_file_kind kind = settings->to ? fz_path_status(settings->to).kind : FZ_FILE_MISSING;
    if (settings->from.count && (!settings->to || kind == FZ_FILE_REGULAR))
        return CLI_BAD_USAGE("--from needs a folder for --to");
    if (settings->to)
        CLI_TRY(kind == FZ_FILE_FOLDER ? read_new_folder(reader) : read_new_archive(reader));
    for (size_t i = 0; i < settings->from.count; i++)
        CLI_TRY(read_old_folder(reader, settings->from.items[i]));
    return settings->map ? read_map(reader) : CLI_OK;
}

cli_status candidates_read(candidates *found, rebase *rebase)
{
    reader reader = {.found = found, .rebase = rebase};
    const cli_status status = read_all(&reader);
    fz_buffer_deinit(&reader.bytes);
    return status;
}

void candidates_deinit(candidates *found)
{
    free(found->list.items);
    free(found->links.items);
    fz_map_deinit(&found->ends);
    fz_map_deinit(&found->by_path);
}
