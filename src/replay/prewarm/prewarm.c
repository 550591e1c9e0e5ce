#include "replay/prewarm/prewarm.h"

#include "record/create.h"

static fossilize_result init_prewarm(fossilize_prewarm *prewarm, fossilize_error *error)
{
    fossilize_prewarm_desc *desc = &prewarm->desc;
    FZ_TRY(fz_device_caps_init(&prewarm->device, desc->vulkan, &desc->host, error));
    desc->vulkan = NULL;
    FZ_TRY(fz_archive_order(desc->archive, &desc->host, &prewarm->pipelines, error));
    FZ_TRY(fz_prewarm_select_scenes(prewarm, error));
    desc->scenes = NULL;
    prewarm->progress.total = prewarm->pipelines.count;
    for (fossilize_type type = 0; !prewarm->has_selection && type < FZ_STORED_TYPE_COUNT; type++)
        prewarm->progress.total += fz_is_pipeline(type) ? 0 : reported_objects(prewarm, type);
    if (!fz_ref_table_init(&prewarm->states, &desc->archive->index, sizeof(uint8_t), &desc->host))
        return FZ_OUT_OF_MEMORY(error);
    fz_creator_desc creator = fz_prewarm_hooks(prewarm);
    creator.archive = desc->archive;
    creator.device = &prewarm->device;
    creator.host = &desc->host;
    creator.trace = fz_recorder_trace(desc->recorder);
    creator.given_types = prewarm->given_types;
    return fz_creator_create(&creator, &prewarm->creator, error);
}

fossilize_result fossilize_prewarm_create(const fossilize_prewarm_desc *desc, fossilize_prewarm **out,
                                          fossilize_error *error)
{
    if (out)
        *out = NULL;
    if (!out || !desc || !desc->archive)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "fossilize_prewarm_create: desc, its archive or out is NULL");
    FZ_TRY(fz_check_host(&desc->host, error));
    const uint32_t given = desc->created ? ~desc->release_types : 0;
    if (given & FOSSILIZE_TYPE_BIT(FOSSILIZE_SET_LAYOUT) && !(given & FOSSILIZE_TYPE_BIT(FOSSILIZE_SAMPLER)))
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "release_types has samplers but not the set layouts that they must outlive");
    fossilize_prewarm *prewarm = fz_allocate(&desc->host, 1, sizeof(*prewarm));
    if (!prewarm)
        return FZ_OUT_OF_MEMORY(error);
    prewarm->desc = *desc;
    prewarm->given_types = given;
    prewarm->missing_code.modules.host = prewarm->missing_code.names.host = &prewarm->desc.host;
    fossilize_result result = init_prewarm(prewarm, error);
    if (result == FOSSILIZE_OK && desc->recorder)
        result = fz_archive_handles_init(&prewarm->archive_handles, desc->recorder, desc->archive,
                                         &prewarm->desc.host, error);
    if (result == FOSSILIZE_OK)
        *out = prewarm;
    else
        fossilize_prewarm_destroy(prewarm);
    return result;
}

void fossilize_prewarm_destroy(fossilize_prewarm *prewarm)
{
    if (!prewarm)
        return;
    const fossilize_host host = prewarm->desc.host;
    fz_prewarm_stop_threads(prewarm);
    fz_prewarm_log_missing_code(prewarm);
    fz_creator_destroy(prewarm->creator);
    fz_archive_handles_deinit(&prewarm->archive_handles);
    fz_device_caps_deinit(&prewarm->device);
    fz_ref_table_deinit(&prewarm->states);
    fz_ref_table_deinit(&prewarm->scenes);
    fz_release(&host, prewarm->scene_progress);
    fz_release(&host, prewarm->pipelines.items);
    fz_release(&host, prewarm);
}

fossilize_result fossilize_prewarm_all(const fossilize_prewarm_desc *desc, uint32_t thread_count,
                                       fossilize_progress *progress, fossilize_error *error)
{
    fossilize_prewarm *prewarm = NULL;
    fossilize_result result = fossilize_prewarm_create(desc, &prewarm, error);
    if (result == FOSSILIZE_OK)
        result = fossilize_prewarm_run(prewarm, thread_count, error);
    if (progress)
        *progress = fossilize_prewarm_progress(prewarm);
    fossilize_prewarm_destroy(prewarm);
    return result;
}
