/* Selects, orders and counts a prewarm's pipelines by the scenes in which they were bound. */
#include "replay/prewarm/prewarm.h"

static const fz_usage *usage_of(const fossilize_prewarm *prewarm)
{
    return &prewarm->desc.archive->index.usage;
}

/* Its index plus one, or 0. */
static uint32_t find_scene(const fossilize_prewarm *prewarm, const char *name)
{
    return prewarm && name ? fz_usage_find_scene(usage_of(prewarm), name) : 0;
}

static fossilize_result select_pipelines(fossilize_prewarm *prewarm, const bool *is_wanted,
                                         fossilize_error *error)
{
    fz_refs *pipelines = &prewarm->pipelines;
    fz_loader loader;
    fz_loader_init(&loader, prewarm->desc.archive, &prewarm->desc.host);
    fossilize_result result = FOSSILIZE_OK;
    size_t kept = 0;
    for (size_t i = 0; result == FOSSILIZE_OK && i < pipelines->count; i++) {
        uint64_t id = 0;
        result = fz_readable_id(&loader, pipelines->items[i], &id, error);
        pipeline_scenes *scenes = fz_ref_table_at(&prewarm->scenes, pipelines->items[i]);
        *scenes = (pipeline_scenes){fz_usage_find(usage_of(prewarm), id), !prewarm->has_selection};
        const uint32_t scene_count = scenes->usage ? scenes->usage->scene_count : 0;
        for (uint32_t s = 0; s < scene_count; s++)
            scenes->is_selected |= is_wanted[scenes->usage->scenes[s]];
        for (uint32_t s = 0; s < scene_count; s++)
            prewarm->scene_progress[scenes->usage->scenes[s]].total += scenes->is_selected;
        if (scenes->is_selected)
            pipelines->items[kept++] = pipelines->items[i];
    }
    pipelines->count = kept;
    fz_loader_deinit(&loader);
    return result;
}

fossilize_result fz_prewarm_select_scenes(fossilize_prewarm *prewarm, fossilize_error *error)
{
    const fossilize_prewarm_desc *desc = &prewarm->desc;
    bool is_wanted[FZ_MAX_SCENES] = {false};
    for (uint32_t i = 0; i < desc->scene_count; i++) {
        if (!desc->scenes || !desc->scenes[i])
            return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the name of a scene is NULL");
        const uint32_t number = find_scene(prewarm, desc->scenes[i]);
        if (number)
            is_wanted[number - 1] = true;
        else
            fz_log(&desc->host, FOSSILIZE_LOG_WARNING,
                   "not prewarmed: the archive has no scene \"%s\"; add a trace of it with fossilize merge "
                   "--trace",
                   desc->scenes[i]);
    }
    prewarm->has_selection = desc->scene_count != 0;
    const size_t scene_count = usage_of(prewarm)->scenes.count;
    if (!scene_count) {
        prewarm->pipelines.count = prewarm->has_selection ? 0 : prewarm->pipelines.count;
        return FOSSILIZE_OK;
    }
    prewarm->scene_progress = fz_allocate(&desc->host, scene_count, sizeof(*prewarm->scene_progress));
    if (!prewarm->scene_progress ||
        !fz_ref_table_init(&prewarm->scenes, &desc->archive->index, sizeof(pipeline_scenes), &desc->host))
        return FZ_OUT_OF_MEMORY(error);
    return select_pipelines(prewarm, is_wanted, error);
}

/* `in_scene` has room for the scene's pipelines. The others move to the back, and both keep their order. */
static void move_to_front(fossilize_prewarm *prewarm, uint32_t scene, fz_ref *in_scene, size_t count)
{
    fz_ref *order = prewarm->pipelines.items;
    size_t first_other = prewarm->pipelines.count, first_in_scene = count;
    for (size_t i = prewarm->pipelines.count; i--;) {
        if (fz_usage_is_in_scene(FZ_REF_ELEMENT(pipeline_scenes, &prewarm->scenes, order[i]).usage, scene))
            in_scene[--first_in_scene] = order[i];
        else
            order[--first_other] = order[i];
    }
    memcpy(order, in_scene, count * sizeof(*order));
    /* The search for tasks starts again, and so finds the blocked ones too. */
    prewarm->order_version++;
    prewarm->next_position = 0;
    prewarm->blocked_count = 0;
}

fossilize_result fossilize_prewarm_prioritize(fossilize_prewarm *prewarm, const char *scene)
{
    const uint32_t number = find_scene(prewarm, scene);
    if (!number)
        return FOSSILIZE_ERROR_NOT_FOUND;
    const fossilize_progress progress = fossilize_prewarm_scene_progress(prewarm, scene);
    if (progress.done == progress.total)
        return FOSSILIZE_OK;
    fz_ref *in_scene = fz_allocate(&prewarm->desc.host, (size_t)progress.total, sizeof(*in_scene));
    if (!in_scene)
        return FOSSILIZE_ERROR_OUT_OF_MEMORY;
    fz_mutex_lock(&prewarm->lock);
    if (has_tasks(prewarm))
        move_to_front(prewarm, number - 1, in_scene, (size_t)progress.total);
    fz_mutex_unlock(&prewarm->lock);
    fz_release(&prewarm->desc.host, in_scene);
    return FOSSILIZE_OK;
}

fossilize_progress fossilize_prewarm_scene_progress(fossilize_prewarm *prewarm, const char *scene)
{
    const uint32_t number = find_scene(prewarm, scene);
    if (!number)
        return (fossilize_progress){0};
    fz_mutex_lock(&prewarm->lock);
    const fossilize_progress progress = prewarm->scene_progress[number - 1];
    fz_mutex_unlock(&prewarm->lock);
    return progress;
}
