#include "cli/commands/reduce/change.h"

#include <stdlib.h>

#include "format/writer.h"
#include "object/facts.h"
#include "object/normalize.h"

typedef struct builder {
    cli_input *source;
    reduce_change *change;
    fz_writer *writer;
    fz_map copies;  /* From an object of the source to its reference in the output. */
    fz_map facts;   /* Of the output. */
    fz_map is_used; /* By fz_use_key, in the source's terms. */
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

static fossilize_result copy(builder *build, fz_ref ref)
{
    if (fz_map_get(&build->copies, fz_ref_key(ref)))
        return FOSSILIZE_OK;
    reduce_change *change = build->change;
    fz_object object;
    FZ_TRY(fz_load_object(&build->source->loader, ref, &object, build->error));
    const bool hash_is_id = object.hash == object.id;
    if (change->pass->edit_object)
        change->pass->edit_object(change, &object);
    if (change->is_broken)
        return FZ_FAIL(build->error, FOSSILIZE_ERROR_DAMAGED, "an edit made it invalid");
    cli_need_memory(fz_find_references(&object, change->arena));
    for (size_t i = 0; i < object.reference_count; i++) {
        FZ_TRY(copy(build, object.references[i].target));
        *object.references[i].slot = fz_map_get(&build->copies, fz_ref_key(object.references[i].target));
    }
    if (change->pass->edit_object && ref.type == FOSSILIZE_GRAPHICS_PIPELINE)
        FZ_TRY(normalize_again(build, &object));
    cli_need_memory(fz_find_references(&object, change->arena));
    /* The original may be invalid itself, so only the passes that would not be caught otherwise are held to
     * this. */
    if (fz_add_requirements(&change->needs, &object, change->arena, build->error) != FOSSILIZE_OK &&
        change->pass == &reduce_structure_pass)
        return FOSSILIZE_ERROR_DAMAGED;
    FZ_TRY(fz_writer_add(build->writer, &object, hash_is_id, build->error));
    cli_need_memory(!fz_type_has_facts(ref.type) ||
                    fz_note_facts(&build->facts, &object, id_in_output, build));
    cli_need_memory(fz_map_put(&build->copies, fz_ref_key(ref), object.index + (uint64_t)1));
    if (fz_is_pipeline(ref.type))
        note_use(build, ref);
    return FOSSILIZE_OK;
}

static fossilize_result copy_environment(builder *build, uint32_t number, uint32_t *copied)
{
    const fz_index *index = build->source->index;
    reduce_change *change = build->change;
    const FzEnvironment *original = fz_index_environment(index, number);
    if (!original || *copied)
        return FOSSILIZE_OK;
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
        const fz_ref copied = {task.ref.type, (uint32_t)fz_map_get(&build->copies, fz_ref_key(task.ref)) - 1};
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
    for (size_t i = 0; i < tasks->count; i++) {
        if (build->change->pass->drops_tasks && tasks->count > 1 && reduce_take(build->change))
            continue;
        build->environment = tasks->items[i].environment;
        fz_arena_reset(build->change->arena);
        FZ_TRY(copy(build, tasks->items[i].ref));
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
    change->arena = &source->loader.arena;
    FZ_TRY(fz_writer_create(NULL, &build.writer, error));
    uint32_t *environments = cli_allocate(source->index->environments.count + 1, sizeof(*environments));
    fossilize_result result = copy_tasks(&build, tasks, environments);
    if (result == FOSSILIZE_OK && path)
        result = fz_writer_save(build.writer, path, fz_format_of_name(path), error);
    free(environments);
    free(build.used.items);
    fz_map_deinit(&build.is_used);
    fz_map_deinit(&build.facts);
    fz_map_deinit(&build.copies);
    fz_writer_destroy(build.writer);
    return result;
}

static void replace_code(reduce_change *change, fz_object *object)
{
    if (object->type != FOSSILIZE_SHADER_MODULE || object->id != change->module_id)
        return;
    FzShaderModuleCreateInfo *module = object->info;
    const spirv_code code = change->code;
    change->is_broken =
        spirv_validate(code.words, code.count, NULL) != SPIRV_VALID ||
        (change->keeps_outputs &&
         reduce_interface_of(code).output_count < reduce_interface_of(spirv_code_of(module)).output_count);
    module->pCode = code.words;
    module->codeSize = code.count * sizeof(uint32_t);
}

const reduce_pass reduce_pipelines_pass = {.name = "pipelines", .drops_tasks = true};
const reduce_pass reduce_module_pass = {.name = "spirv-reduce", .edit_object = replace_code};
