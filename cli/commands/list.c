/* `fossilize list` prints a line for each object. */
#include <stdio.h>

#include "cli/archive/code.h"
#include "cli/archive/names.h"
#include "cli/archive/select.h"
#include "cli/common/json.h"
#include "cli/common/text.h"
#include "encoding/number.h"

typedef struct list_settings {
    cli_numbers types;
    cli_texts scenes;
    bool json;
} list_settings;

typedef struct row {
    fz_ref ref;
    uint64_t hash, id;
    const char *name;       /* Its own. */
    const char *shown_name; /* Or its modules'. */
    bool is_readable, is_unfinished;
} row;

/* The index of an intact container has the id, so the object is loaded only if it may have a name. */
static cli_status find_id_and_name(cli_input *input, row *line)
{
    const fz_entry *entry = fz_index_entry(input->index, line->ref);
    fz_object object = {.id = entry->id};
    line->is_readable = fz_entry_lacks_name(entry) && !input->index->damage_count &&
                        cli_source_of(input->index, line->ref)->has_checksum;
    fossilize_error error;
    fz_arena_reset(&input->loader.arena);
    if (!line->is_readable && fz_load_object(&input->loader, line->ref, &object, &error) != FOSSILIZE_OK) {
        object.info = NULL;
        CLI_TRY(cli_report_undescribed(input, line->ref, &error));
    }
    line->is_readable |= object.info != NULL;
    line->id = object.id;
    line->name = object.info ? object.name : NULL;
    line->shown_name = object.info         ? cli_name_of_loaded(input, &object)
                       : line->is_readable ? cli_name_of(input, line->ref)
                                           : NULL;
    return CLI_OK;
}

static void print_line(const row *line)
{
    char hash[17] = "";
    char id[17] = "(unreadable)";
    fz_format_hex(hash, line->hash);
    if (line->is_readable)
        fz_format_hex(id, line->id);
    printf("%-19s %7" PRIu32 "  %s  %s%s", fz_type_key(line->ref.type), line->ref.index, hash, id,
           line->is_unfinished ? "  (unfinished)" : "");
    if (line->shown_name)
        printf("  %s", cli_safe(line->shown_name).text);
    putchar('\n');
}

static void write_json(fz_json_stream *json, const row *line)
{
    fz_json_begin_object(json, NULL);
    fz_json_put_string(json, "type", fz_type_key(line->ref.type));
    fz_json_put_unsigned(json, "index", line->ref.index);
    fz_json_put_hash(json, "hash", line->hash);
    if (line->is_readable)
        fz_json_put_hash(json, "id", line->id);
    else
        fz_json_put_raw(json, "id", "null");
    if (line->name)
        fz_json_put_string(json, "name", line->name);
    if (line->is_unfinished)
        fz_json_put_bool(json, "unfinished", true);
    fz_json_end(json);
}

static cli_status print_objects(cli_input *input, const list_settings *settings,
                                const cli_selection *in_scenes)
{
    const uint32_t types = settings->types.count ? cli_types_of(&settings->types) : CLI_ALL_TYPES;
    cli_allow_missing_code(input);
    cli_selection unfinished = {0};
    cli_select_unfinished(input, &unfinished);
    fz_json_stream json = cli_json_stdout(1);
    if (settings->json)
        fz_json_begin_array(&json, NULL);
    cli_status status = CLI_OK;
    CLI_FOR_EACH_REF (ref, input) {
        const fz_entry *entry = fz_index_entry(input->index, ref);
        if (!(types & CLI_TYPE(ref.type)) || (entry->flags & FZ_ENTRY_LOST) ||
            (settings->scenes.count && !cli_selection_has(in_scenes, ref)))
            continue;
        row line = {.ref = ref, .hash = entry->hash, .is_unfinished = cli_selection_has(&unfinished, ref)};
        status = find_id_and_name(input, &line);
        if (status != CLI_OK)
            break;
        if (settings->json)
            write_json(&json, &line);
        else
            print_line(&line);
    }
    if (settings->json)
        fz_json_end(&json);
    cli_selection_deinit(&unfinished);
    return status;
}

static cli_status list_objects(cli_input *input, const void *given)
{
    const list_settings *settings = given;
    cli_selection in_scenes = {0};
    cli_status status = cli_select_scenes(input, &settings->scenes, &in_scenes);
    if (status == CLI_OK)
        status = print_objects(input, settings, &in_scenes);
    cli_selection_deinit(&in_scenes);
    return status;
}

static cli_status run_list(const cli_call *call)
{
    return cli_run_on_inputs(call, list_objects);
}

static const cli_option options[] = {
    CLI_OPTION("type", CLI_CHOICES, list_settings, types, .value = "TYPE", .choices = cli_type_choices,
               .help = "Only objects of this type."),
    CLI_SCENE_OPTION(list_settings),
    CLI_JSON_OPTION(list_settings),
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command list_command = {
    .name = "list",
    .group = CLI_HANDLE_ARCHIVES,
    .summary = "Print one line for each object",
    .usage = "FILE...",
    .description = "The columns are the type, the index within the type, the hash, the id and any name.",
    .examples = "fossilize list --type graphicsPipelines game.foz",
    .options = options,
    .settings_size = sizeof(list_settings),
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_list,
};
