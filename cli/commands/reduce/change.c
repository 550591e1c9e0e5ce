#include "cli/commands/reduce/change.h"

#include <stdlib.h>

#include "archive/ref_table.h"
#include "format/writer.h"
#include "object/facts.h"
#include "object/normalize.h"
#include "object/pipeline.h"

typedef struct edit_record {
    bool is_kept; /* A pipeline with a use that is not dropped. */
    bool was_edited;
    size_t first_edit; /* The number of its first edit. */
} edit_record;

typedef struct candidate_writer {
    cli_input *source;
    reduce_change *change;
    fz_writer *writer;
    fz_ref_table objects; /* An edit_record for each of the source's. */
    fz_map facts;         /* Of the output. */
    fz_map is_used;       /* By fz_use_key, in the source's terms. */
    reduce_uses kept;     /* Those that were asked for, less the dropped ones. */
    reduce_uses used;     /* The same, with the libraries and base pipelines that they need. */
    uint32_t environment; /* Of the pipeline that is being copied. */
    fossilize_error *error;
} candidate_writer;

static uint64_t id_in_output(void *user, fz_ref target)
{
    return fz_index_entry(fz_writer_index(((candidate_writer *)user)->writer), target)->id;
}

static fossilize_result keep_reference(void *user, fossilize_type type, uint64_t handle, uint32_t *reference,
                                       fossilize_error *error)
{
    (void)user, (void)type, (void)error;
    *reference = (uint32_t)handle;
    return FOSSILIZE_OK;
}

/* An edit can empty an array, or make Vulkan ignore other state. The id must be that of the canonical form.
 */
static fossilize_result normalize_again(candidate_writer *candidate, fz_object *object)
{
    const FzEnvironment *environment = fz_index_environment(candidate->source->index, candidate->environment);
    const fz_normalizer normalizer = {
        .arena = candidate->change->arena,
        .facts = &candidate->facts,
        .options = fz_is_pipeline(object->type) ? fz_rule_options_of(environment) : (fz_rule_options){0},
        .id_of = id_in_output,
        .reference = keep_reference,
        .user = candidate,
    };
    return fz_normalize(&normalizer, object->info, 1, object, candidate->error);
}

static void add_use(candidate_writer *candidate, fz_ref pipeline)
{
    const uint64_t key = fz_use_key(pipeline, candidate->environment);
    if (!fz_map_get(&candidate->is_used, key))
        CLI_PUSH(&candidate->used, (fz_pipeline_use){pipeline, candidate->environment});
    cli_need_memory(fz_map_put(&candidate->is_used, key, 1));
}

static void drop_base_unless_kept(candidate_writer *candidate, fz_object *object)
{
    if (!fz_is_pipeline(object->type) || object->type == FOSSILIZE_SHADER_OBJECT)
        return;
    const uint64_t base = *fz_pipeline_parts_of(object->info).base;
    if (base && !FZ_REF_ELEMENT(edit_record, &candidate->objects, fz_target_of(object->type, base)).is_kept) {
        fz_clear_base_pipeline(object->info);
        candidate->change->has_dropped_base = true;
    }
}

/* The writer loads an object again after copying its dependencies, and it must get the same edits then. */
static fossilize_result edit_object(void *user, fz_object *object, fz_arena *arena, fossilize_error *error)
{
    candidate_writer *candidate = user;
    reduce_change *change = candidate->change;
    edit_record *record = fz_ref_table_at(&candidate->objects, (fz_ref){object->type, object->index});
    const size_t next = change->next;
    if (!record->was_edited)
        record->first_edit = next;
    change->next = record->first_edit;
    change->arena = arena;
    if (change->pass->drops_pipelines)
        drop_base_unless_kept(candidate, object);
    if (change->pass->edit_object)
        change->pass->edit_object(change, object);
    if (record->was_edited)
        change->next = next;
    record->was_edited = true;
    return change->is_broken ? FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "an edit made the object invalid")
                             : FOSSILIZE_OK;
}

static fossilize_result finish_object(void *user, fz_object *object, fz_arena *arena, fossilize_error *error)
{
    candidate_writer *candidate = user;
    reduce_change *change = candidate->change;
    if (change->pass->edit_object && object->type != FOSSILIZE_SHADER_MODULE)
        FZ_TRY(normalize_again(candidate, object));
    cli_need_memory(fz_find_references(object, arena));
    /* The original may itself be invalid, so only the pass that nothing else would check is held to this. */
    if (fz_add_requirements(&change->requirements, object, arena, error) != FOSSILIZE_OK &&
        change->pass == &reduce_structure_pass)
        return FOSSILIZE_ERROR_DAMAGED;
    if (fz_type_has_facts(object->type)) {
        fz_object edited = *object; /* Facts are kept by the new id. */
        fz_buffer scratch = {0};
        cli_need_memory(fz_compute_id(&edited, id_in_output, candidate, &scratch) &&
                        fz_store_facts(&candidate->facts, &edited, id_in_output, candidate));
        fz_buffer_deinit(&scratch);
    }
    if (fz_is_pipeline(object->type))
        add_use(candidate, (fz_ref){object->type, object->index});
    return FOSSILIZE_OK;
}

static fossilize_result copy_environment(candidate_writer *candidate, uint32_t number, uint32_t *copied)
{
    const fz_index *index = candidate->source->index;
    reduce_change *change = candidate->change;
    const FzEnvironment *original = fz_index_environment(index, number);
    if (!original || *copied)
        return FOSSILIZE_OK;
    change->arena = &candidate->source->loader.arena;
    FzEnvironment *environment = fz_clone(&fz_structs[FZ_STRUCT_Environment], original, change->arena);
    cli_need_memory(environment != NULL);
    if (change->pass->edit_environment)
        change->pass->edit_environment(change, environment);
    return fz_writer_add_environment(candidate->writer, environment, 0, copied, candidate->error);
}

static fossilize_result copy_uses(candidate_writer *candidate, uint32_t *environments)
{
    for (size_t i = 0; i < candidate->used.count; i++) {
        const fz_pipeline_use use = candidate->used.items[i];
        fz_ref copied = use.pipeline;
        FZ_TRY(fz_writer_copy(candidate->writer, use.pipeline, &copied.index, candidate->error));
        uint32_t *environment = &environments[use.environment];
        FZ_TRY(copy_environment(candidate, use.environment, environment));
        FZ_TRY(fz_writer_add_use(candidate->writer, copied, *environment, candidate->error));
        const fz_mark *mark = fz_index_find_mark(candidate->source->index, use.pipeline, use.environment);
        if (mark)
            FZ_TRY(
                fz_writer_add_mark(candidate->writer, copied, *environment, mark->signal, candidate->error));
    }
    return FOSSILIZE_OK;
}

static fossilize_result copy_pipelines(candidate_writer *candidate, const reduce_uses *uses,
                                       uint32_t *environments)
{
    FZ_TRY(fz_writer_set_source(candidate->writer, candidate->source->archive, edit_object, candidate,
                                candidate->error));
    fz_writer_edit_after_mapping(candidate->writer, finish_object);
    /* The writer would carry over every use. copy_uses adds only the selected ones, with edited environments.
     */
    for (uint32_t number = 0; number <= candidate->source->index->environments.count; number++)
        FZ_TRY(fz_writer_drop_environment(candidate->writer, number, candidate->error));
    for (size_t i = 0; i < uses->count; i++) {
        if (candidate->change->pass->drops_pipelines && uses->count > 1 &&
            reduce_take_edit(candidate->change))
            continue;
        CLI_PUSH(&candidate->kept, uses->items[i]);
        FZ_REF_ELEMENT(edit_record, &candidate->objects, uses->items[i].pipeline).is_kept = true;
    }
    for (size_t i = 0; i < candidate->kept.count; i++) {
        const fz_pipeline_use use = candidate->kept.items[i];
        candidate->environment = use.environment;
        FZ_TRY(fz_writer_copy(candidate->writer, use.pipeline, NULL, candidate->error));
        add_use(candidate, use.pipeline);
    }
    if (!candidate->used.count)
        return FZ_FAIL(candidate->error, FOSSILIZE_ERROR_NOT_FOUND, "there is no pipeline");
    return copy_uses(candidate, environments);
}

/* As `fossilize verify` does. */
static fossilize_result verify_file(const char *path, fossilize_error *error)
{
    cli_input input = {0};
    fossilize_result result = cli_open_quietly(&input, &path, 1, error);
    if (result == FOSSILIZE_OK && input.index->problems.count)
        result = FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "%s", input.index->problems.items[0].message);
    for (fz_ref ref = {0}; result == FOSSILIZE_OK && cli_skip_to_entry(&input, &ref); ref.index++) {
        fz_object object;
        fz_arena_reset(&input.loader.arena);
        result = fz_load_object(&input.loader, ref, &object, error);
    }
    cli_close_input(&input);
    return result;
}

fossilize_result reduce_write(cli_input *source, const reduce_uses *uses, reduce_change *change,
                              const char *path, fossilize_error *error)
{
    candidate_writer candidate = {.source = source, .change = change, .error = error};
    FZ_TRY(fz_writer_create(NULL, &candidate.writer, error));
    cli_need_memory(fz_ref_table_init(&candidate.objects, source->index, sizeof(edit_record), NULL));
    uint32_t *environments = cli_allocate(source->index->environments.count + 1, sizeof(*environments));
    fossilize_result result = copy_pipelines(&candidate, uses, environments);
    if (result == FOSSILIZE_OK && path)
        result = fz_writer_save(candidate.writer, path, fz_format_of_name(path), error);
    if (result == FOSSILIZE_OK && path)
        result = verify_file(path, error);
    free(environments);
    free(candidate.kept.items);
    free(candidate.used.items);
    fz_map_deinit(&candidate.is_used);
    fz_map_deinit(&candidate.facts);
    fz_ref_table_deinit(&candidate.objects);
    fz_writer_destroy(candidate.writer);
    return result;
}

static void replace_code(reduce_change *change, fz_object *object)
{
    if (object->type != FOSSILIZE_SHADER_MODULE || object->id != change->module_id)
        return;
    FzShaderModuleCreateInfo *module = object->info;
    const fz_spirv_code code = change->code;
    change->is_broken =
        spirv_validate(code.words, code.count, NULL) != SPIRV_VALID ||
        (change->keeps_outputs &&
         reduce_interface_of(code).output_count < reduce_interface_of(fz_spirv_code_of(module)).output_count);
    module->pCode = code.words;
    module->codeSize = code.count * sizeof(uint32_t);
}

const reduce_pass reduce_copy_pass = {.name = "copy"};
const reduce_pass reduce_pipelines_pass = {.name = "pipelines", .drops_pipelines = true};
const reduce_pass reduce_module_pass = {.name = "spirv-reduce", .edit_object = replace_code};
