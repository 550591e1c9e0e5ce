#include "cli/results/coverage/contents.h"

#include <stdlib.h>

#include "cli/archive/code.h"
#include "cli/common/progress.h"
#include "object/pipeline.h"

typedef struct reader {
    cli_contents *contents;
    cli_content_source *source;
    const char *name; /* Of the last object, in the loader's arena. */
} reader;

static uint32_t *number_of(const reader *state, fz_ref ref)
{
    return fz_ref_table_at(&state->source->numbers, ref);
}

static cli_content *content_of(const reader *state, fz_ref ref)
{
    return cli_content_at(state->contents, *number_of(state, ref));
}

static bool is_read(void *user, fz_ref ref)
{
    return *number_of(user, ref) != 0;
}

static uint64_t fingerprint_of(void *user, fz_ref target)
{
    return content_of(user, target)->fingerprint;
}

static bool is_base(const fz_object *object, const fz_ref_slot *reference)
{
    return object->type != FOSSILIZE_SHADER_OBJECT &&
           reference->slot == fz_pipeline_parts_of(object->info).base;
}

static void add_shaders(const reader *state, const fz_object *pipeline, cli_content *content)
{
    for (size_t i = 0; i < pipeline->reference_count; i++) {
        const cli_content *target = content_of(state, pipeline->references[i].target);
        if (is_base(pipeline, &pipeline->references[i]))
            continue;
        content->shaders += target->shaders;
        content->new_module = content->new_module ? content->new_module : target->new_module;
    }
}

/* Gives the values that one call would have had, so that a difference is named by its member and not by its
 * library. A field that is there twice keeps its first value. */
static void link_values(const reader *state, const fz_object *pipeline)
{
    cli_contents *contents = state->contents;
    cli_values *values = &contents->values;
    cli_value_table_reset(&contents->table, &contents->fields);
    size_t kept = 0;
    for (size_t i = 0; i < values->count; i++) {
        const cli_value value = values->items[i];
        const cli_field *field = &contents->fields.all.items[value.field];
        const bool is_library = field->describes_link && field->kind == CLI_FIELD_ELEMENT &&
                                pipeline->type == FOSSILIZE_GRAPHICS_PIPELINE;
        if (!is_library && !cli_value_table_has(&contents->table, value.field))
            values->items[kept++] = value;
        cli_value_table_put(&contents->table, value);
    }
    values->count = kept;
    if (pipeline->type != FOSSILIZE_GRAPHICS_PIPELINE)
        return;
    const fz_pipeline_parts parts = fz_pipeline_parts_of(pipeline->info);
    for (uint32_t i = 0; i < parts.library_count; i++) {
        const cli_content *library =
            parts.libraries[i] ? content_of(state, fz_target_of(pipeline->type, parts.libraries[i])) : NULL;
        for (uint32_t j = 0; library && j < library->value_count; j++) {
            const cli_value value = library->values[j];
            if (contents->fields.all.items[value.field].describes_link ||
                cli_value_table_has(&contents->table, value.field))
                continue;
            cli_value_table_put(&contents->table, value);
            CLI_PUSH(values, value);
        }
    }
}

/* Sets the values, and returns the fingerprint. */
static uint64_t list_values(reader *state, const fz_object *object)
{
    cli_contents *contents = state->contents;
    cli_list_values(&contents->fields, object, fingerprint_of, state, &contents->values);
    uint64_t fingerprint = fz_map_key(object->type + 1, 0);
    for (size_t i = 0; i < contents->values.count; i++)
        fingerprint += cli_hash_value(&contents->fields, contents->values.items[i]);
    if (fz_is_pipeline(object->type))
        link_values(state, object);
    return fingerprint;
}

static void describe(reader *state, const fz_object *object, cli_content *content)
{
    cli_contents *contents = state->contents;
    content->fingerprint = list_values(state, object);
    if (fz_is_pipeline(object->type)) {
        add_shaders(state, object, content);
        content->is_library = object->type != FOSSILIZE_SHADER_OBJECT &&
                              fz_pipeline_flags(object->info) & FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    }
    if (!fz_is_pipeline(object->type) ||
        (content->is_library && object->type == FOSSILIZE_GRAPHICS_PIPELINE)) {
        content->value_count = (uint32_t)contents->values.count;
        content->values =
            fz_arena_copy(&contents->arena, contents->values.items, content->value_count * sizeof(cli_value));
        cli_need_memory(content->values != NULL);
    }
}

static void add_shipped_pipeline(cli_contents *contents, uint32_t number)
{
    const cli_content *pipeline = cli_content_at(contents, number);
    cli_nearest_add(contents->nearest, cli_group_of(pipeline), number, &contents->values);
    for (size_t i = 0; i < contents->values.count; i++) {
        const cli_value value = contents->values.items[i];
        const fz_member *member = contents->fields.all.items[value.field].member;
        if (!member || member->kind != FZ_KIND_HANDLE || member->type != FOSSILIZE_SHADER_MODULE)
            continue;
        cli_content *module = cli_content_like(contents, value.number);
        if (module && (!module->first_user || cli_content_at(contents, module->first_user)->is_library))
            module->first_user = number;
    }
}

static uint32_t add_content(reader *state, const fz_object *object)
{
    cli_contents *contents = state->contents;
    const uint32_t number = (uint32_t)contents->all.count + 1;
    cli_content content = {.id = object->id,
                           .hash = object->hash,
                           .schema = (uint16_t)fz_struct_id_of(object->schema),
                           .type = (uint8_t)object->type,
                           .is_shipped = state->source == &contents->shipped};
    if (object->name)
        cli_need_memory((content.name = fz_arena_string(&contents->arena, object->name)) != NULL);
    if (object->type == FOSSILIZE_SHADER_MODULE) {
        content.fingerprint = content.shaders = object->id;
        content.new_module = content.is_shipped ? 0 : number;
    } else {
        describe(state, object, &content);
    }
    CLI_PUSH(&contents->all, content);
    cli_need_memory(fz_map_put(&contents->by_id, content.id, number));
    const bool is_pipeline = fz_is_pipeline(object->type);
    if ((is_pipeline && !content.is_shipped) || cli_content_like(contents, content.fingerprint))
        return number;
    cli_need_memory(fz_map_put(&contents->by_fingerprint, content.fingerprint, number));
    if (is_pipeline)
        add_shipped_pipeline(contents, number);
    return number;
}

static fossilize_result read_object(void *user, fz_object *object, fossilize_error *error)
{
    (void)error;
    reader *state = user;
    uint32_t number = (uint32_t)fz_map_get(&state->contents->by_id, object->id);
    if (!number)
        number = add_content(state, object);
    else if (fz_is_pipeline(object->type) && !cli_content_at(state->contents, number)->is_shipped)
        list_values(state, object);
    *number_of(state, (fz_ref){object->type, object->index}) = number;
    state->name = object->name;
    return FOSSILIZE_OK;
}

static cli_status read_with_dependencies(reader *state, fz_ref ref)
{
    const fz_walker walker = {.is_done = is_read, .visit = read_object, .user = state};
    fossilize_error error;
    if (fz_walk(&state->source->input->loader, ref, &walker, &error) != FOSSILIZE_OK)
        return cli_report_unloadable(&error);
    return CLI_OK;
}

static void init_source(cli_content_source *source, cli_input *input)
{
    source->input = input;
    cli_allow_missing_code(input);
    cli_need_memory(fz_ref_table_init(&source->numbers, input->index, sizeof(uint32_t), NULL));
}

cli_status cli_contents_init(cli_contents *contents, cli_input *shipped, cli_input *played)
{
    *contents = (cli_contents){.nearest = cli_nearest_create(&contents->fields)};
    init_source(&contents->shipped, shipped);
    if (played)
        init_source(&contents->played, played);
    reader state = {.contents = contents, .source = &contents->shipped};
    cli_progress progress = cli_progress_start("Reading", cli_total_count(shipped));
    cli_status status = CLI_OK;
    CLI_FOR_EACH_REF (ref, shipped) {
        if ((status = read_with_dependencies(&state, ref)) != CLI_OK)
            break;
        cli_progress_advance(&progress, 1);
    }
    cli_progress_end(&progress);
    return status;
}

cli_status cli_contents_read_played(cli_contents *contents, fz_ref pipeline, uint32_t *number,
                                    const char **name)
{
    reader state = {.contents = contents, .source = &contents->played};
    *number_of(&state, pipeline) = 0; /* It may have been read as a dependency, and its values are gone. */
    const cli_status status = read_with_dependencies(&state, pipeline);
    *number = *number_of(&state, pipeline);
    *name = *number ? state.name : NULL;
    return status;
}

void cli_contents_deinit(cli_contents *contents)
{
    fz_ref_table_deinit(&contents->shipped.numbers);
    fz_ref_table_deinit(&contents->played.numbers);
    free(contents->all.items);
    fz_map_deinit(&contents->by_id);
    fz_map_deinit(&contents->by_fingerprint);
    cli_nearest_destroy(contents->nearest);
    cli_fields_deinit(&contents->fields);
    free(contents->values.items);
    free(contents->table.slots);
    fz_arena_deinit(&contents->arena);
}
