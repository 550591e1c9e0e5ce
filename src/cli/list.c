#include <stdio.h>

#include "cli/common/json.h"
#include "cli/common/select.h"
#include "cli/common/text.h"

typedef struct list_settings {
    cli_numbers types;
    bool json;
} list_settings;

static void print_line(const fz_object *object, bool is_unfinished)
{
    printf("%-19s %7" PRIu32 "  " FZ_HASH_FORMAT "  ", fz_type_key(object->type), object->index,
           object->hash);
    if (object->info)
        printf(FZ_HASH_FORMAT, object->id);
    else
        fputs("(unreadable)", stdout);
    printf("%s%s%s\n", is_unfinished ? "  (unfinished)" : "", object->name ? "  " : "",
           cli_safe(object->name).text);
}

static cJSON *to_json(const fz_object *object, bool is_unfinished)
{
    cJSON *row = cJSON_CreateObject();
    cli_json_add_text(row, "type", fz_type_key(object->type));
    cli_json_add_count(row, "index", object->index);
    cli_json_add_hash(row, "hash", object->hash);
    if (object->info)
        cli_json_add_hash(row, "id", object->id);
    else
        cJSON_AddNullToObject(row, "id");
    cli_json_add_text(row, "name", object->name);
    if (is_unfinished)
        cJSON_AddTrueToObject(row, "unfinished");
    return row;
}

static cli_status list_objects(cli_input *input, const void *given)
{
    const list_settings *settings = given;
    const uint32_t types = settings->types.count ? cli_types_of(&settings->types) : CLI_ALL_TYPES;
    cli_selection unfinished = {0};
    cli_select_unfinished(input, &unfinished);
    cli_json_stream stream = {0};
    cli_status status = CLI_OK;
    CLI_FOR_EACH_REF (ref, input) {
        const fz_entry *entry = fz_index_entry(input->index, ref);
        if (!(types & CLI_TYPE(ref.type)) || (entry->flags & FZ_ENTRY_LOST))
            continue;
        fz_object object;
        status = cli_load(input, ref, &object);
        if (status != CLI_OK)
            break;
        if (!object.info)
            object = (fz_object){.type = ref.type, .index = ref.index, .hash = entry->hash};
        if (settings->json)
            cli_json_stream_add(&stream, to_json(&object, cli_selection_has(&unfinished, ref)));
        else
            print_line(&object, cli_selection_has(&unfinished, ref));
    }
    if (settings->json)
        cli_json_stream_end(&stream);
    cli_selection_destroy(&unfinished);
    return status;
}

static cli_status run_list(const cli_call *call)
{
    return cli_run_on_inputs(call, list_objects);
}

static const cli_option options[] = {
    CLI_OPTION("type", CLI_CHOICES, list_settings, types, .value = "TYPE", .choices = cli_type_choices,
               .help = "Only objects of this type."),
    CLI_JSON_OPTION(list_settings),
    {0},
};

const cli_command list_command = {
    .name = "list",
    .summary = "Print one line for each object",
    .usage = "FILE...",
    .description = "The columns are the type, the index within the type, the hash, the id and any name.",
    .examples = "fossilize list --type graphicsPipelines game.foz",
    .options = options,
    .settings_size = sizeof(list_settings),
    .least_operands = 1,
    .most_operands = CLI_ANY_NUMBER,
    .run = run_list,
};
