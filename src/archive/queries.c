/* The public queries on an archive's environments, scenes and usage. */
#include "archive/archive.h"
#include "archive/ref_table.h"

uint32_t fossilize_archive_environment_count(const fossilize_archive *archive)
{
    return archive ? (uint32_t)archive->index.environments.count : 0;
}

static fossilize_result check_environment_index(const fossilize_archive *archive, uint32_t index,
                                                fossilize_error *error)
{
    const uint32_t count = fossilize_archive_environment_count(archive);
    if (index >= count)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "index %" PRIu32 " is out of range for an environment: there are %" PRIu32, index,
                       count);
    return FOSSILIZE_OK;
}

fossilize_result fossilize_archive_environment(const fossilize_archive *archive, uint32_t index,
                                               fossilize_environment *environment, fossilize_error *error)
{
    if (!archive || !environment)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "fossilize_archive_environment: archive or environment is NULL");
    *environment = (fossilize_environment){0};
    FZ_TRY(check_environment_index(archive, index, error));
    const FzEnvironment *stored = archive->index.environments.items[index];
    if (!stored)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "environment %" PRIu32 " was lost to damage", index);
    *environment = (fossilize_environment){.application_name = stored->pApplicationName,
                                           .engine_name = stored->pEngineName,
                                           .device_name = stored->pDeviceName,
                                           .driver_name = stored->pDriverName,
                                           .application_version = stored->applicationVersion,
                                           .engine_version = stored->engineVersion,
                                           .api_version = stored->apiVersion,
                                           .vendor_id = stored->vendorID,
                                           .device_id = stored->deviceID,
                                           .driver_version = stored->driverVersion,
                                           .features = stored->ppFeatures,
                                           .extensions = stored->ppExtensions,
                                           .feature_count = stored->featureCount,
                                           .extension_count = stored->extensionCount,
                                           .is_partial = stored->partial};
    return FOSSILIZE_OK;
}

uint32_t fossilize_archive_scene_count(const fossilize_archive *archive)
{
    return archive ? (uint32_t)archive->index.usage.scenes.count : 0;
}

const char *fossilize_archive_scene(const fossilize_archive *archive, uint32_t index)
{
    return index < fossilize_archive_scene_count(archive) ? archive->index.usage.scenes.items[index] : NULL;
}

fossilize_usage fossilize_archive_usage(const fossilize_archive *archive, uint64_t id)
{
    const fz_pipeline_usage *usage = archive ? fz_usage_find(&archive->index.usage, id) : NULL;
    return usage ? (fossilize_usage){usage->runs, usage->first_bind} : (fossilize_usage){0};
}

typedef struct listing {
    fz_loader loader;
    fz_refs order;
    fz_ref_table is_in_environment;
    fossilize_entry *entries;
    uint32_t capacity, count;
} listing;

static fossilize_result list_pipelines(listing *list, fossilize_pipeline_filter filter,
                                       fossilize_error *error)
{
    const fossilize_archive *archive = list->loader.archive;
    const fz_index *index = &archive->index;
    const uint32_t scene_number = filter.scene ? fz_usage_find_scene(&index->usage, filter.scene) : 0;
    if (filter.scene && !scene_number)
        return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_FOUND, "there is no scene \"%s\"", filter.scene);
    if (filter.environment)
        FZ_TRY(check_environment_index(archive, *filter.environment, error));
    FZ_TRY(fz_archive_order(archive, &archive->host, &list->order, error));
    if (!fz_ref_table_init(&list->is_in_environment, index, sizeof(bool), &archive->host))
        return FZ_OUT_OF_MEMORY(error);
    FZ_FOR_EACH_USE (use, index) {
        if (!filter.environment || use.environment == *filter.environment + 1)
            FZ_REF_ELEMENT(bool, &list->is_in_environment, use.pipeline) = true;
    }
    for (size_t i = 0; i < list->order.count; i++) {
        const fz_ref ref = list->order.items[i];
        uint64_t id = 0;
        if (FZ_REF_ELEMENT(bool, &list->is_in_environment, ref))
            FZ_TRY(fz_readable_id(&list->loader, ref, &id, error));
        if (!id ||
            (scene_number && !fz_usage_is_in_scene(fz_usage_find(&index->usage, id), scene_number - 1)))
            continue;
        if (list->count < list->capacity)
            list->entries[list->count] = (fossilize_entry){
                .type = ref.type, .index = ref.index, .id = id, .hash = fz_index_hash(index, ref)};
        list->count++;
    }
    return FOSSILIZE_OK;
}

fossilize_result fossilize_archive_pipelines(fossilize_archive *archive,
                                             const fossilize_pipeline_filter *filter,
                                             fossilize_entry *entries, uint32_t capacity, uint32_t *count,
                                             fossilize_error *error)
{
    if (!archive || !count)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "fossilize_archive_pipelines: archive or count is NULL");
    listing list = {.entries = entries, .capacity = entries ? capacity : 0};
    fz_loader_init(&list.loader, archive, &archive->host);
    const fossilize_result result =
        list_pipelines(&list, filter ? *filter : (fossilize_pipeline_filter){0}, error);
    *count = result == FOSSILIZE_OK ? list.count : 0;
    fz_loader_deinit(&list.loader);
    fz_ref_table_deinit(&list.is_in_environment);
    fz_release(&archive->host, list.order.items);
    return result;
}
