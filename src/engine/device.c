/* Creating, saving and destroying a fossilize_device. A file that cannot be used is logged and left out. */
#include "engine/engine.h"

#include "fossilize/pipeline_cache.h"
#include "record/create.h"
#include "record/recorder.h"
#include "trace/trace.h"

static void warn(const fossilize_device *device, const char *consequence, const fossilize_error *error)
{
    fz_log(&device->host, FOSSILIZE_LOG_WARNING, "%s: %s", consequence, error->message);
}

/* ---- The pipeline cache ---- */

static fossilize_pipeline_cache_desc describe_cache_file(const fossilize_device *device)
{
    return (fossilize_pipeline_cache_desc){
        .vulkan = &device->caps.vulkan, .path = device->cache_path, .host = device->host};
}

static void destroy_cache(const fossilize_device *device, VkPipelineCache cache)
{
    const fossilize_vulkan *vulkan = &device->caps.vulkan;
    ((PFN_vkDestroyPipelineCache)fz_device_function(&device->caps, "vkDestroyPipelineCache"))(
        vulkan->device, cache, vulkan->allocator);
}

static fossilize_result open_cache(fossilize_device *device, fossilize_error *error)
{
    const fossilize_vulkan *vulkan = &device->caps.vulkan;
    VkPipelineCache opened = VK_NULL_HANDLE;
    VkResult status = VK_SUCCESS;
    if (device->cache_path) {
        const fossilize_pipeline_cache_desc file = describe_cache_file(device);
        FZ_TRY(fossilize_pipeline_cache_load(&file, &opened, NULL, error));
    } else if (!device->cache) { /* Not every driver has a cache of its own to keep what is prewarmed. */
        const VkPipelineCacheCreateInfo info = {.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO};
        status = ((PFN_vkCreatePipelineCache)fz_device_function(&device->caps, "vkCreatePipelineCache"))(
            vulkan->device, &info, vulkan->allocator, &opened);
    }
    if (device->cache && opened) {
        status = ((PFN_vkMergePipelineCaches)fz_device_function(&device->caps, "vkMergePipelineCaches"))(
            vulkan->device, device->cache, 1, &opened);
        destroy_cache(device, opened);
    } else if (!device->cache && status == VK_SUCCESS) {
        device->cache = opened;
        device->owns_cache = true;
    }
    if (status != VK_SUCCESS)
        return FZ_FAIL(error, FOSSILIZE_ERROR_VULKAN, "the driver returned %s", fz_vk_result_name(status));
    return FOSSILIZE_OK;
}

/* ---- The shipped archive, the recorder and the trace ---- */

static fossilize_result open_shipped(fossilize_device *device, fossilize_archive_desc desc,
                                     fossilize_error *error)
{
    if (!desc.host.reallocate && !desc.host.release && !desc.host.log)
        desc.host = device->host;
    return fossilize_archive_open(&desc, &device->shipped, error);
}

static fossilize_result open_recorder(fossilize_device *device, const fossilize_device_desc *desc,
                                      fossilize_error *error)
{
    const fossilize_recorder_desc recording = {.path = desc->record_path,
                                               .baseline = device->shipped,
                                               .use_sibling = true,
                                               .only_used_samplers = true,
                                               .open_at_first_object = true,
                                               .match_by_id = true,
                                               .host = device->host};
    FZ_TRY(fossilize_recorder_create(&recording, &device->recorder, error));
    if (desc->record_path)
        device->recorder->session->checks_baseline = true;
    else
        fz_session_omit_code(device->recorder->session);
    return FOSSILIZE_OK;
}

static fossilize_result set_environment(const fossilize_device *device, const fossilize_device_desc *desc,
                                        fossilize_error *error)
{
    const fossilize_vulkan *vulkan = &device->caps.vulkan;
    VkPhysicalDeviceDriverProperties driver = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES};
    VkPhysicalDeviceProperties2 properties = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
                                              .pNext = &driver};
    const PFN_vkGetPhysicalDeviceProperties2 get_properties =
        (PFN_vkGetPhysicalDeviceProperties2)vulkan->get_instance_proc_addr(vulkan->instance,
                                                                           "vkGetPhysicalDeviceProperties2");
    if (get_properties && device->caps.minor && device->caps.properties.apiVersion >= VK_API_VERSION_1_2)
        get_properties(vulkan->physical_device, &properties);
    const VkApplicationInfo unnamed = {.apiVersion = vulkan->api_version};
    const fossilize_environment_desc environment = {
        .application = desc->application ? desc->application : &unnamed,
        .device = desc->vulkan->device_info,
        .properties = &device->caps.properties,
        .driver_name = driver.driverName[0] ? driver.driverName : NULL};
    return fossilize_recorder_set_environment(device->recorder, &environment, error);
}

static fossilize_result open_recorder_and_trace(fossilize_device *device, const fossilize_device_desc *desc,
                                                fossilize_error *error)
{
    fossilize_error cause;
    if (desc->shipped && (open_shipped(device, *desc->shipped, &cause) != FOSSILIZE_OK ||
                          open_recorder(device, desc, &cause) != FOSSILIZE_OK)) {
        warn(device, "nothing is prewarmed", &cause);
        fossilize_archive_close(device->shipped);
        device->shipped = NULL;
    }
    if (!device->recorder)
        FZ_TRY(open_recorder(device, desc, error));
    if (desc->trace_path &&
        fz_trace_create(desc->trace_path, &device->host, &device->trace, &cause) != FOSSILIZE_OK)
        warn(device, "no trace is written", &cause);
    fz_recorder_use_trace(device->recorder, device->trace);
    return set_environment(device, desc, error);
}

/* ---- The device ---- */

static fossilize_result init_device(fossilize_device *device, const fossilize_device_desc *desc,
                                    fossilize_error *error)
{
    FZ_TRY(fz_device_caps_init(&device->caps, desc->vulkan, &device->host, error));
    device->join_operation =
        (PFN_vkDeferredOperationJoinKHR)fz_device_function(&device->caps, "vkDeferredOperationJoinKHR");
    device->get_operation_result = (PFN_vkGetDeferredOperationResultKHR)fz_device_function(
        &device->caps, "vkGetDeferredOperationResultKHR");
    device->destroy_operation =
        (PFN_vkDestroyDeferredOperationKHR)fz_device_function(&device->caps, "vkDestroyDeferredOperationKHR");
    if (desc->cache_path && !(device->cache_path = fz_duplicate_string(&device->host, desc->cache_path)))
        return FZ_OUT_OF_MEMORY(error);
    fossilize_error cause;
    if (open_cache(device, &cause) != FOSSILIZE_OK) {
        warn(device, "cannot set up the pipeline cache", &cause);
        fz_release(&device->host, device->cache_path); /* Saving would replace data that was not loaded. */
        device->cache_path = NULL;
    }
    FZ_TRY(open_recorder_and_trace(device, desc, error));
    const fossilize_prewarm_desc prewarm = {.archive = device->shipped,
                                            .vulkan = desc->vulkan,
                                            .cache = device->cache,
                                            .recorder = device->recorder,
                                            .host = device->host,
                                            .scenes = desc->scenes,
                                            .scene_count = desc->scene_count};
    if (device->shipped && fossilize_prewarm_create(&prewarm, &device->prewarm, &cause) != FOSSILIZE_OK)
        warn(device, "nothing is prewarmed", &cause);
    return FOSSILIZE_OK;
}

static void free_device(fossilize_device *device)
{
    const fossilize_host host = device->host;
    fossilize_recorder_destroy(device->recorder);
    fz_trace_destroy(device->trace);
    fossilize_archive_close(device->shipped);
    if (device->owns_cache)
        destroy_cache(device, device->cache);
    fz_device_caps_deinit(&device->caps);
    fz_map_deinit(&device->logged_errors);
    fz_release(&host, device->cache_path);
    fz_release(&host, device);
}

fossilize_result fossilize_device_create(const fossilize_device_desc *desc, fossilize_device **out,
                                         fossilize_error *error)
{
    if (out)
        *out = NULL;
    if (!out || !desc)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "fossilize_device_create: desc or out is NULL");
    FZ_TRY(fz_check_host(&desc->host, error));
    fossilize_device *device = fz_allocate(&desc->host, 1, sizeof(*device));
    if (!device)
        return FZ_OUT_OF_MEMORY(error);
    device->host = desc->host;
    device->logged_errors.host = &device->host;
    device->cache = desc->cache;
    const fossilize_result result = init_device(device, desc, error);
    if (result == FOSSILIZE_OK)
        *out = device;
    else
        free_device(device);
    return result;
}

static fossilize_result save_cache(fossilize_device *device, fossilize_error *error)
{
    if (!device->cache_path)
        return FOSSILIZE_OK;
    const fossilize_pipeline_cache_desc file = describe_cache_file(device);
    fz_mutex_lock(&device->save_lock);
    const fossilize_result result = fossilize_pipeline_cache_save(&file, device->cache, error);
    fz_mutex_unlock(&device->save_lock);
    return result;
}

fossilize_result fossilize_device_save(fossilize_device *device, fossilize_error *error)
{
    if (!device)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "fossilize_device_save: device is NULL");
    const bool is_trace_whole = !device->trace || fz_trace_write_end(device->trace);
    const fossilize_result saved = save_cache(device, error);
    const fossilize_result folded = fossilize_recorder_fold(device->recorder, FOSSILIZE_FOLD_IF_WORTHWHILE,
                                                            saved == FOSSILIZE_OK ? error : NULL);
    FZ_TRY(saved);
    FZ_TRY(folded);
    if (!is_trace_whole)
        return FZ_FAIL(error, FOSSILIZE_ERROR_IO, "%s: the trace has stopped; the log has the cause",
                       fz_trace_path(device->trace));
    return FOSSILIZE_OK;
}

void fossilize_device_destroy(fossilize_device *device)
{
    if (!device)
        return;
    fossilize_prewarm_destroy(device->prewarm);
    fossilize_error cause;
    if (save_cache(device, &cause) != FOSSILIZE_OK)
        warn(device, "the pipeline cache is not saved", &cause);
    free_device(device);
}

fossilize_prewarm *fossilize_device_prewarm(const fossilize_device *device)
{
    return device ? device->prewarm : NULL;
}

fossilize_archive *fossilize_device_archive(const fossilize_device *device)
{
    return device ? device->shipped : NULL;
}

fossilize_recorder *fossilize_device_recorder(const fossilize_device *device)
{
    return device ? device->recorder : NULL;
}

fossilize_stats fossilize_device_stats(fossilize_device *device)
{
    if (!device)
        return (fossilize_stats){0};
    fz_mutex_lock(&device->lock);
    const fossilize_stats stats = device->stats;
    fz_mutex_unlock(&device->lock);
    return stats;
}
