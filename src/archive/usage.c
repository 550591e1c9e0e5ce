#include "archive/usage.h"

#include "base/hash.h"

void fz_usage_init(fz_usage *usage, const fossilize_host *host)
{
    *usage = (fz_usage){.arena.host = host};
    usage->run_numbers.host = usage->scene_numbers.host = usage->pipeline_numbers.host = host;
}

void fz_usage_deinit(fz_usage *usage)
{
    const fossilize_host *host = usage->arena.host;
    fz_release(host, usage->runs.items);
    fz_release(host, (void *)usage->scenes.items);
    fz_release(host, usage->pipelines.items);
    fz_map_deinit(&usage->run_numbers);
    fz_map_deinit(&usage->scene_numbers);
    fz_map_deinit(&usage->pipeline_numbers);
    fz_arena_deinit(&usage->arena);
    fz_usage_init(usage, host);
}

const fz_pipeline_usage *fz_usage_find(const fz_usage *usage, uint64_t id)
{
    const uint64_t number = fz_map_get(&usage->pipeline_numbers, id);
    return number ? &usage->pipelines.items[number - 1] : NULL;
}

bool fz_usage_has_run(const fz_usage *usage, uint64_t run)
{
    return fz_map_get(&usage->run_numbers, run) != 0;
}

uint32_t fz_usage_find_scene(const fz_usage *usage, const char *name)
{
    return (uint32_t)fz_map_get(&usage->scene_numbers, fz_xxh3(name, strlen(name)));
}

/* Where the scene is, or would be inserted. */
static uint32_t scene_position(const fz_pipeline_usage *pipeline, uint32_t scene)
{
    uint32_t low = 0, high = pipeline->scene_count;
    while (low < high) {
        const uint32_t middle = (low + high) / 2;
        if (pipeline->scenes[middle] < scene)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool fz_usage_is_in_scene(const fz_pipeline_usage *pipeline, uint32_t scene)
{
    const uint32_t position = pipeline ? scene_position(pipeline, scene) : 0;
    return pipeline && position < pipeline->scene_count && pipeline->scenes[position] == scene;
}

fossilize_result fz_usage_add_run(fz_usage *usage, uint64_t run, fossilize_error *error)
{
    const bool has_run =
        fz_usage_has_run(usage, run) || (FZ_PUSH(usage->arena.host, &usage->runs, run) &&
                                         fz_map_put(&usage->run_numbers, run, usage->runs.count));
    return has_run ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(error);
}

fossilize_result fz_usage_add_scene(fz_usage *usage, const char *name, uint32_t *scene,
                                    fossilize_error *error)
{
    if ((*scene = fz_usage_find_scene(usage, name) - 1) != UINT32_MAX)
        return FOSSILIZE_OK;
    *scene = (uint32_t)usage->scenes.count;
    if (*scene == FZ_MAX_SCENES)
        return FZ_FAIL(error, FOSSILIZE_ERROR_LIMIT, "over the limit of %d scenes", FZ_MAX_SCENES);
    const char *copy = fz_arena_string(&usage->arena, name);
    if (!copy || !FZ_PUSH(usage->arena.host, &usage->scenes, copy) ||
        !fz_map_put(&usage->scene_numbers, fz_xxh3(name, strlen(name)), *scene + 1))
        return FZ_OUT_OF_MEMORY(error);
    return FOSSILIZE_OK;
}

fossilize_result fz_usage_add_runs_and_scenes(fz_usage *usage, const fz_usage *from, fossilize_error *error)
{
    for (size_t i = 0; i < from->runs.count; i++)
        FZ_TRY(fz_usage_add_run(usage, from->runs.items[i], error));
    for (size_t i = 0; i < from->scenes.count; i++)
        FZ_TRY(fz_usage_add_scene(usage, from->scenes.items[i], &(uint32_t){0}, error));
    return FOSSILIZE_OK;
}

/* The array's capacity is the count, rounded up to a power of two. */
static bool insert_scene(fz_arena *arena, fz_pipeline_usage *pipeline, uint32_t scene)
{
    if (fz_usage_is_in_scene(pipeline, scene))
        return true;
    const uint32_t count = pipeline->scene_count, position = scene_position(pipeline, scene);
    if (!(count & (count - 1))) {
        uint16_t *grown = fz_arena_allocate(arena, (count ? 2 * count : 1) * sizeof(*grown));
        if (!grown)
            return false;
        pipeline->scenes = count ? memcpy(grown, pipeline->scenes, count * sizeof(*grown)) : grown;
    }
    memmove(&pipeline->scenes[position + 1], &pipeline->scenes[position],
            (count - position) * sizeof(uint16_t));
    pipeline->scenes[position] = (uint16_t)scene;
    pipeline->scene_count++;
    return true;
}

fossilize_result fz_usage_add_pipeline(fz_usage *usage, const fz_usage *from, fz_pipeline_usage pipeline,
                                       fossilize_error *error)
{
    if (!fz_map_get(&usage->pipeline_numbers, pipeline.id) &&
        !(FZ_PUSH(usage->arena.host, &usage->pipelines,
                  (fz_pipeline_usage){.id = pipeline.id, .first_bind = UINT64_MAX}) &&
          fz_map_put(&usage->pipeline_numbers, pipeline.id, usage->pipelines.count)))
        return FZ_OUT_OF_MEMORY(error);
    fz_pipeline_usage *known = (fz_pipeline_usage *)fz_usage_find(usage, pipeline.id);
    known->runs = known->runs > pipeline.runs ? known->runs : pipeline.runs;
    known->first_bind = known->first_bind < pipeline.first_bind ? known->first_bind : pipeline.first_bind;
    for (uint32_t i = 0; i < pipeline.scene_count; i++) {
        uint32_t scene = pipeline.scenes[i];
        if (from != usage)
            FZ_TRY(fz_usage_add_scene(usage, from->scenes.items[scene], &scene, error));
        if (!insert_scene(&usage->arena, known, scene))
            return FZ_OUT_OF_MEMORY(error);
    }
    return FOSSILIZE_OK;
}

fossilize_result fz_usage_merge(fz_usage *usage, const fz_usage *from, fossilize_error *error)
{
    bool shares_a_run = false;
    for (size_t i = 0; i < from->runs.count; i++)
        shares_a_run |= fz_usage_has_run(usage, from->runs.items[i]);
    FZ_TRY(fz_usage_add_runs_and_scenes(usage, from, error));
    for (size_t i = 0; i < from->pipelines.count; i++) {
        fz_pipeline_usage pipeline = from->pipelines.items[i];
        const uint64_t number = shares_a_run ? 0 : fz_map_get(&usage->pipeline_numbers, pipeline.id);
        const uint32_t known_runs = number ? usage->pipelines.items[number - 1].runs : 0;
        pipeline.runs = pipeline.runs < UINT32_MAX - known_runs ? pipeline.runs + known_runs : UINT32_MAX;
        FZ_TRY(fz_usage_add_pipeline(usage, from, pipeline, error));
    }
    return FOSSILIZE_OK;
}
