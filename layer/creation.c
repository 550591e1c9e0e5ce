#include "creation.h"

#include "object/object.h"
#include "record/create.h"
#include "thread.h"

/* PFN_vkCreateShadersEXT, which the oldest headers that we build with lack. */
typedef VkResult(VKAPI_PTR *create_shaders_function)(VkDevice, uint32_t, const FzShaderCreateInfoEXT *,
                                                     const VkAllocationCallbacks *, uint64_t *);

typedef struct next_call {
    const create_call *call;
    PFN_vkVoidFunction next;
    VkResult result;
} next_call;

static VkResult forward(const create_call *call, PFN_vkVoidFunction next)
{
#define SINGLE_ARGUMENTS call->device, call->infos, call->allocator, call->handles
#define BATCH_ARGUMENTS call->count, call->infos, call->allocator, call->handles
    switch (call->command) {
    case COMMAND_CREATE_SAMPLER:
        return ((PFN_vkCreateSampler)next)(SINGLE_ARGUMENTS);
    case COMMAND_CREATE_YCBCR_CONVERSION:
    case COMMAND_CREATE_YCBCR_CONVERSION_KHR:
        return ((PFN_vkCreateSamplerYcbcrConversion)next)(SINGLE_ARGUMENTS);
    case COMMAND_CREATE_SET_LAYOUT:
        return ((PFN_vkCreateDescriptorSetLayout)next)(SINGLE_ARGUMENTS);
    case COMMAND_CREATE_PIPELINE_LAYOUT:
        return ((PFN_vkCreatePipelineLayout)next)(SINGLE_ARGUMENTS);
    case COMMAND_CREATE_SHADER_MODULE:
        return ((PFN_vkCreateShaderModule)next)(SINGLE_ARGUMENTS);
    case COMMAND_CREATE_RENDER_PASS:
        return ((PFN_vkCreateRenderPass)next)(SINGLE_ARGUMENTS);
    case COMMAND_CREATE_RENDER_PASS_2:
    case COMMAND_CREATE_RENDER_PASS_2_KHR:
        return ((PFN_vkCreateRenderPass2)next)(SINGLE_ARGUMENTS);
    case COMMAND_CREATE_COMPUTE_PIPELINES:
        return ((PFN_vkCreateComputePipelines)next)(call->device, call->cache, BATCH_ARGUMENTS);
    case COMMAND_CREATE_GRAPHICS_PIPELINES:
        return ((PFN_vkCreateGraphicsPipelines)next)(call->device, call->cache, BATCH_ARGUMENTS);
    case COMMAND_CREATE_RAYTRACING_PIPELINES:
        return ((PFN_vkCreateRayTracingPipelinesKHR)next)(call->device, call->operation, call->cache,
                                                          BATCH_ARGUMENTS);
    case COMMAND_JOIN_OPERATION:
        return ((PFN_vkDeferredOperationJoinKHR)next)(call->device, call->operation);
    default:
        return ((create_shaders_function)next)(call->device, BATCH_ARGUMENTS);
    }
#undef SINGLE_ARGUMENTS
#undef BATCH_ARGUMENTS
}

static void call_next(void *context)
{
    next_call *next_layer = context;
    next_layer->result = forward(next_layer->call, next_layer->next);
}

static void report_error(void *capture, const fossilize_error *error)
{
    capture_report(capture, error);
}

static void record_and_call(layer_device *device, thread_scope *scope, next_call *next_layer, bool records)
{
    const create_call *call = next_layer->call;
    fz_create_call recorded = {
        .recorder = device->recorder,
        .type = call->type,
        .count = call->count,
        .infos = call->infos,
        .handles = call->handles,
        .operation = (uint64_t)call->operation,
        .reads_stage_names = device->records_names,
        .skips_recording = !records,
        .on_error = {report_error, device->capture},
    };
    fz_create_begin(&recorded);
    const uint32_t marked_count = fz_is_pipeline(call->type) ? recorded.entry_count : 0;
    thread_call_driver(scope, (driver_call){device, recorded.entries, marked_count}, call_next, next_layer);
    if (device_is_usable(device))
        fz_create_end(&recorded, next_layer->result);
    else
        fz_create_deinit(&recorded);
}

/* The trace goes on when the capture has stopped. */
VkResult create_and_record(const create_call *call)
{
    layer_device *device = dispatch_device(call->device);
    next_call next_layer = {.call = call, .next = device->next[call->command]};
    thread_scope scope = thread_enter();
    const bool records = device->recorder && capture_should_record(device->capture);
    if (call->count && (records || (device_is_tracing(device) && fz_is_pipeline(call->type))))
        record_and_call(device, &scope, &next_layer, records);
    else
        thread_call_driver(&scope, (driver_call){0}, call_next, &next_layer);
    thread_leave(scope);
    return next_layer.result;
}

/* ---- Deferred operations ---- */

/* The compiling happens in the join, so a crash there belongs to the batch. */
VKAPI_ATTR VkResult VKAPI_CALL deferred_join(VkDevice handle, VkDeferredOperationKHR operation)
{
    layer_device *device = dispatch_device(handle);
    const create_call call = {.command = COMMAND_JOIN_OPERATION, .device = handle, .operation = operation};
    next_call next_layer = {.call = &call, .next = device->next[COMMAND_JOIN_OPERATION]};
    thread_scope scope = thread_enter();
    fz_create_call batch = {.recorder = device->recorder, .operation = (uint64_t)operation};
    if (device_is_recording(device))
        fz_deferred_get_entries(&batch);
    thread_call_driver(&scope,
                       (driver_call){batch.entry_count ? device : NULL, batch.entries, batch.entry_count},
                       call_next, &next_layer);
    fz_create_deinit(&batch);
    if (device_is_usable(device))
        fz_deferred_after_join(device->recorder, (uint64_t)operation, next_layer.result);
    thread_leave(scope);
    return next_layer.result;
}

VKAPI_ATTR VkResult VKAPI_CALL deferred_get_result(VkDevice handle, VkDeferredOperationKHR operation)
{
    const layer_device *device = dispatch_device(handle);
    const VkResult result =
        ((PFN_vkGetDeferredOperationResultKHR)device->next[COMMAND_GET_OPERATION_RESULT])(handle, operation);
    const thread_scope scope = thread_enter();
    if (device_is_usable(device))
        fz_deferred_after_get_result(device->recorder, (uint64_t)operation, result);
    thread_leave(scope);
    return result;
}

VKAPI_ATTR void VKAPI_CALL deferred_destroy(VkDevice handle, VkDeferredOperationKHR operation,
                                            const VkAllocationCallbacks *allocator)
{
    const layer_device *device = dispatch_device(handle);
    const thread_scope scope = thread_enter();
    if (device_is_usable(device))
        fz_deferred_before_destroy(device->recorder, (uint64_t)operation);
    thread_leave(scope);
    ((PFN_vkDestroyDeferredOperationKHR)device->next[COMMAND_DESTROY_OPERATION])(handle, operation,
                                                                                 allocator);
}
