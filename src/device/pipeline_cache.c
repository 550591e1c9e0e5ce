/* The public functions that load and save a VkPipelineCache. */
#include "fossilize/pipeline_cache.h"

#include "base/file.h"
#include "device/cache_file.h"
#include "device/caps.h"

typedef struct cache_target {
    fossilize_vulkan vulkan;
    VkPhysicalDeviceProperties properties;
    fz_buffer path;
} cache_target;

static fossilize_result resolve_target(const fossilize_pipeline_cache_desc *desc, cache_target *target,
                                       fossilize_error *error)
{
    if (!desc || !desc->path || !desc->path[0])
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "a pipeline cache file needs a path");
    FZ_TRY(fz_check_host(&desc->host, error));
    FZ_TRY(fz_complete_vulkan(desc->vulkan, &target->vulkan, &target->properties, error));
    target->path.host = &desc->host;
    if (fz_path_status(desc->path).kind == FZ_FILE_FOLDER)
        fz_cache_file_path(desc->path, &target->properties, &target->path);
    else
        fz_buffer_text(&target->path, desc->path);
    return fz_buffer_string(&target->path) ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(error);
}

static fossilize_result create_cache(const fossilize_pipeline_cache_desc *desc, const cache_target *target,
                                     fz_cache_file *file, VkPipelineCache *cache, fossilize_error *error)
{
    const fossilize_vulkan *vulkan = &target->vulkan;
    const PFN_vkCreatePipelineCache create =
        (PFN_vkCreatePipelineCache)vulkan->get_device_proc_addr(vulkan->device, "vkCreatePipelineCache");
    VkPipelineCacheCreateInfo info = {.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO,
                                      .flags = desc->flags,
                                      .initialDataSize = file->data.size,
                                      .pInitialData = file->data.size ? file->data.bytes : NULL};
    VkResult status =
        create ? create(vulkan->device, &info, vulkan->allocator, cache) : VK_ERROR_INITIALIZATION_FAILED;
    if (status != VK_SUCCESS && create && info.initialDataSize) {
        file->state = FOSSILIZE_CACHE_DAMAGED;
        fz_set_error(&file->reason, FOSSILIZE_ERROR_VULKAN, "%s: the driver refused it with %s",
                     target->path.bytes, fz_vk_result_name(status));
        info.initialDataSize = 0;
        info.pInitialData = NULL;
        status = create(vulkan->device, &info, vulkan->allocator, cache);
    }
    if (status != VK_SUCCESS) {
        *cache = VK_NULL_HANDLE;
        return FZ_FAIL(error, FOSSILIZE_ERROR_VULKAN, "vkCreatePipelineCache returned %s",
                       fz_vk_result_name(status));
    }
    if (file->state != FOSSILIZE_CACHE_LOADED)
        fz_log(&desc->host,
               file->state == FOSSILIZE_CACHE_MISSING ? FOSSILIZE_LOG_INFO : FOSSILIZE_LOG_WARNING,
               "starting with an empty pipeline cache: %s", file->reason.message);
    return FOSSILIZE_OK;
}

fossilize_result fossilize_pipeline_cache_load(const fossilize_pipeline_cache_desc *desc,
                                               VkPipelineCache *cache, fossilize_cache_state *state,
                                               fossilize_error *error)
{
    if (!cache)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "fossilize_pipeline_cache_load: cache is NULL");
    *cache = VK_NULL_HANDLE;
    cache_target target = {0};
    fz_cache_file file = {.state = FOSSILIZE_CACHE_UNREADABLE};
    fossilize_result result = resolve_target(desc, &target, error);
    if (result == FOSSILIZE_OK)
        result = fz_cache_file_read(&desc->host, target.path.bytes, &target.properties, &file, error);
    if (result == FOSSILIZE_OK)
        result = create_cache(desc, &target, &file, cache, error);
    if (state)
        *state = file.state;
    fz_buffer_deinit(&file.data);
    fz_buffer_deinit(&target.path);
    return result;
}

fossilize_result fossilize_pipeline_cache_save(const fossilize_pipeline_cache_desc *desc,
                                               VkPipelineCache cache, fossilize_error *error)
{
    if (!cache)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "fossilize_pipeline_cache_save: cache is VK_NULL_HANDLE");
    cache_target target = {0};
    fossilize_result result = resolve_target(desc, &target, error);
    fz_buffer data = {.host = target.path.host};
    if (result == FOSSILIZE_OK)
        result = fz_cache_get_data(&target.vulkan, cache, &data, error);
    if (result == FOSSILIZE_OK)
        result = fz_cache_file_write(&desc->host, target.path.bytes, &target.properties, data.bytes,
                                     data.size, NULL, error);
    fz_buffer_deinit(&data);
    fz_buffer_deinit(&target.path);
    return result;
}
