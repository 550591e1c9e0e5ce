#include "cli/commands/reduce/change.h"

#include <stdlib.h>

#include "archive/ref_table.h"
#include "format/writer.h"
#include "object/facts.h"
#include "object/normalize.h"

typedef struct edit_record {
    bool was_edited;
    size_t first_edit; /* The number of its first edit. */
} edit_record;

typedef struct builder {
    cli_input *source;
    reduce_change *change;
    fz_writer *writer;
    fz_ref_table objects; /* An edit_record for each of the source's. */
    fz_map facts;         /* Of the output. */
    fz_map is_used;       /* By fz_use_key, in the source's terms. */
    reduce_tasks used;
    uint32_t environment; /* The current task's. */
    fossilize_error *error;
} builder;

static uint64_t id_in_output(void *user, fz_ref target)
{
    return fz_index_entry(fz_writer_index(((builder *)user)->writer), target)->id;
}

static fossilize_result keep_reference(void *user, fossilize_type type, uint64_t handle, uint32_t *reference,
                                       fossilize_error *error)
{
    (void)user, (void)type, (void)error;
    *reference = (uint32_t)handle;
    return FOSSILIZE_OK;
}

/* An edit can make other state dead. It must go, or the pipeline would get another id when it is captured
 * again. */
static fossilize_result normalize_again(builder *build, fz_object *object)
{
    const FzEnvironment *environment = fz_index_environment(build->source->index, build->environment);
    const fz_normalizer normalizer = {
        .arena = build->change->arena,
        .facts = &build->facts,
        .options = fz_rule_options_of(environment),
        .id_of = id_in_output,
        .reference = keep_reference,
        .user = build,
    };
    return fz_normalize(&normalizer, object->info, 1, object, build->error);
}

static void note_use(builder *build, fz_ref pipeline)
{
    const uint64_t key = fz_use_key(pipeline, build->environment);
    if (!fz_map_get(&build->is_used, key))
        CLI_PUSH(&build->used, (reduce_task){pipeline, build->environment});
    cli_need_memory(fz_map_put(&build->is_used, key, 1));
}

/* The writer loads an object again after copying its dependencies, and it must get the same edits then. */
static fossilize_result edit_object(void *user, fz_object *object, fz_arena *arena, fossilize_error *error)
{
    builder *build = user;
    reduce_change *change = build->change;
    edit_record *record = fz_ref_table_at(&build->objects, (fz_ref){object->type, object->index});
    const size_t next = change->next;
    if (!record->was_edited)
        record->first_edit = next;
    change->next = record->first_edit;
    change->arena = arena;
    if (change->pass->edit_object)
        change->pass->edit_object(change, object);
    if (record->was_edited)
        change->next = next;
    record->was_edited = true;
    return change->is_broken ? FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "an edit made it invalid")
                             : FOSSILIZE_OK;
}

static fossilize_result finish_object(void *user, fz_object *object, fz_arena *arena, fossilize_error *error)
{
    builder *build = user;
    reduce_change *change = build->change;
    if (change->pass->edit_object && object->type == FOSSILIZE_GRAPHICS_PIPELINE)
        FZ_TRY(normalize_again(build, object));
    cli_need_memory(fz_find_references(object, arena));
    /* The original may itself be invalid, so only the pass that nothing else would check is held to this. */
    if (fz_add_requirements(&change->needs, object, arena, error) != FOSSILIZE_OK &&
        change->pass == &reduce_structure_pass)
        return FOSSILIZE_ERROR_DAMAGED;
    if (fz_type_has_facts(object->type)) {
        fz_object edited = *object; /* Facts are kept by the new id. */
        fz_buffer scratch = {0};
        cli_need_memory(fz_compute_id(&edited, id_in_output, build, &scratch) &&
                        fz_store_facts(&build->facts, &edited, id_in_output, build));
        fz_buffer_deinit(&scratch);
    }
    if (fz_is_pipeline(object->type))
        note_use(build, (fz_ref){object->type, object->index});
    return FOSSILIZE_OK;
}

static fossilize_result copy_environment(builder *build, uint32_t number, uint32_t *copied)
{
    const fz_index *index = build->source->index;
    reduce_change *change = build->change;
    const FzEnvironment *original = fz_index_environment(index, number);
    if (!original || *copied)
        return FOSSILIZE_OK;
    change->arena = &build->source->loader.arena;
    FzEnvironment *environment = fz_clone(&fz_structs[FZ_STRUCT_Environment], original, change->arena);
    cli_need_memory(environment != NULL);
    if (change->pass->edit_environment)
        change->pass->edit_environment(change, environment);
    return fz_writer_add_environment(build->writer, environment, 0, copied, build->error);
}

static fossilize_result copy_uses(builder *build, uint32_t *environments)
{
    for (size_t i = 0; i < build->used.count; i++) {
        const reduce_task task = build->used.items[i];
        fz_ref copied = task.ref;
        FZ_TRY(fz_writer_copy(build->writer, task.ref, &copied.index, build->error));
        uint32_t *environment = &environments[task.environment];
        FZ_TRY(copy_environment(build, task.environment, environment));
        FZ_TRY(fz_writer_add_use(build->writer, copied, *environment, build->error));
        const fz_mark *mark = fz_index_find_mark(build->source->index, task.ref, task.environment);
        if (mark)
            FZ_TRY(fz_writer_add_mark(build->writer, copied, *environment, mark->signal, build->error));
    }
    return FOSSILIZE_OK;
}

static fossilize_result copy_tasks(builder *build, const reduce_tasks *tasks, uint32_t *environments)
{
    FZ_TRY(fz_writer_set_source(build->writer, build->source->archive, edit_object, build, build->error));
    fz_writer_edit_after_mapping(build->writer, finish_object);
    /* The writer would carry over every use. copy_uses adds only the tasks', with edited environments. */
    for (uint32_t number = 0; number <= build->source->index->environments.count; number++)
        FZ_TRY(fz_writer_drop_environment(build->writer, number, build->error));
    for (size_t i = 0; i < tasks->count; i++) {
        if (build->change->pass->drops_tasks && tasks->count > 1 && reduce_take(build->change))
            continue;
        build->environment = tasks->items[i].environment;
        FZ_TRY(fz_writer_copy(build->writer, tasks->items[i].ref, NULL, build->error));
        note_use(build, tasks->items[i].ref);
    }
    if (!build->used.count)
        return FZ_FAIL(build->error, FOSSILIZE_ERROR_NOT_FOUND, "there is no pipeline");
    return copy_uses(build, environments);
}

fossilize_result reduce_write(cli_input *source, const reduce_tasks *tasks, reduce_change *change,
                              const char *path, fossilize_error *error)
{
    builder build = {.source = source, .change = change, .error = error};
    FZ_TRY(fz_writer_create(NULL, &build.writer, error));
    cli_need_memory(fz_ref_table_init(&build.objects, source->index, sizeof(edit_record), NULL));
    uint32_t *environments = cli_allocate(source->index->environments.count + 1, sizeof(*environments));
    fossilize_result result = copy_tasks(&build, tasks, environments);
    if (result == FOSSILIZE_OK && path)
        result = fz_writer_save(build.writer, path, fz_format_of_name(path), error);
    free(environments);
    free(build.used.items);
    fz_map_deinit(&build.is_used);
    fz_map_deinit(&build.facts);
    fz_ref_table_deinit(&build.objects);
    fz_writer_destroy(build.writer);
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

const reduce_pass reduce_pipelines_pass = {.name = "pipelines", .drops_tasks = true};
const reduce_pass reduce_module_pass = {.name = "spirv-reduce", .edit_object = replace_code};
