#include "creation.h"

#include "deferred.h"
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

/* A failure gives an entry too. Attaching the handle to it makes the object's dependants fail to record as
 * well. */
static fossilize_entry record(layer_device *device, const fossilize_record_desc *desc)
{
    fossilize_entry entry;
    fossilize_error error;
    if (fossilize_record_with(device->recorder, desc, &entry, &error) != FOSSILIZE_OK)
        capture_report(device->capture, &error);
    return entry;
}

/* ---- Single objects ---- */

static void create_object(layer_device *device, thread_scope *scope, next_call *next_layer)
{
    const create_call *call = next_layer->call;
    const fossilize_entry entry = record(device, &(fossilize_record_desc){.create_info = call->infos});
    thread_call_driver(scope, (driver_call){.device = device}, call_next, next_layer);
    if (!device_is_recording(device))
        return;
    /* Attaching 0 frees the recorder's copy of a sampler or conversion that no handle will refer to. */
    if (next_layer->result != VK_SUCCESS ||
        fossilize_record_handle(device->recorder, entry, *(const uint64_t *)call->handles, NULL) !=
            FOSSILIZE_OK)
        fossilize_record_handle(device->recorder, entry, 0, NULL);
}

/* ---- Batches ---- */

typedef struct batch_element {
    const void *info;
    int32_t base_index; /* The recorder uses it only for a derivative. */
} batch_element;

static batch_element pipeline_at(const create_call *call, uint32_t i)
{
    const VkComputePipelineCreateInfo *compute = call->infos;
    const VkGraphicsPipelineCreateInfo *graphics = call->infos;
    const VkRayTracingPipelineCreateInfoKHR *raytracing = call->infos;
    if (call->command == COMMAND_CREATE_COMPUTE_PIPELINES)
        return (batch_element){&compute[i], compute[i].basePipelineIndex};
    if (call->command == COMMAND_CREATE_GRAPHICS_PIPELINES)
        return (batch_element){&graphics[i], graphics[i].basePipelineIndex};
    return (batch_element){&raytracing[i], raytracing[i].basePipelineIndex};
}

static uint32_t record_pipelines(layer_device *device, const create_call *call, fossilize_entry *entries)
{
    for (uint32_t i = 0; i < call->count; i++) {
        const batch_element element = pipeline_at(call, i);
        const fossilize_record_desc desc = {
            .create_info = element.info,
            .base = (uint32_t)element.base_index < i ? &entries[element.base_index] : NULL,
            .begin_call = true,
        };
        entries[i] = record(device, &desc);
    }
    return call->count;
}

/* The linked shaders of a call are one object, wherever in the array they are. */
static uint32_t record_shaders(layer_device *device, layer_thread *thread, const create_call *call,
                               fossilize_entry *entries)
{
    const FzShaderCreateInfoEXT *infos = call->infos;
    FzShaderCreateInfoEXT *linked = thread->linked_shaders.items;
    uint32_t count = 0, linked_count = 0;
    for (uint32_t i = 0; i < call->count; i++) {
        if (infos[i].flags & FZ_SHADER_CREATE_LINK_STAGE_BIT_EXT)
            linked[linked_count++] = infos[i];
        else
            entries[count++] =
                record(device, &(fossilize_record_desc){.create_info = &infos[i], .begin_call = true});
    }
    const fossilize_record_desc set = {
        .create_info = linked, .linked_shader_count = linked_count, .begin_call = true};
    if (linked_count)
        entries[count++] = record(device, &set);
    return count;
}

static void create_batch(layer_device *device, thread_scope *scope, next_call *next_layer)
{
    const create_call *call = next_layer->call;
    const bool shaders = call->command == COMMAND_CREATE_SHADERS;
    layer_thread *thread = scope->thread;
    const size_t first = thread ? thread->entries.count : 0;
    if (!thread || !FZ_RESERVE(NULL, &thread->entries, first + call->count) ||
        (shaders && !FZ_RESERVE(NULL, &thread->linked_shaders, call->count))) {
        capture_report(device->capture,
                       &(fossilize_error){FOSSILIZE_ERROR_OUT_OF_MEMORY, 0, "out of memory"});
        thread_call_driver(scope, (driver_call){.device = device}, call_next, next_layer);
        return;
    }

    const uint32_t count = shaders ? record_shaders(device, thread, call, thread->entries.items + first)
                                   : record_pipelines(device, call, thread->entries.items + first);
    thread->entries.count = first + count;
    thread_call_driver(scope, (driver_call){device, first, count}, call_next, next_layer);
    thread->entries.count = first;

    const fossilize_entry *entries = thread->entries.items + first;
    if (next_layer->result == VK_OPERATION_DEFERRED_KHR)
        deferred_add(device, call->operation, entries, count, call->handles);
    else /* No create-info can refer to a shader object, so those handles are not kept. */
        capture_finish_batch(device->capture, device->recorder, entries, count,
                             shaders ? NULL : call->handles);
}

static bool is_batch(layer_command command)
{
    return command == COMMAND_CREATE_COMPUTE_PIPELINES || command == COMMAND_CREATE_GRAPHICS_PIPELINES ||
           command == COMMAND_CREATE_RAYTRACING_PIPELINES || command == COMMAND_CREATE_SHADERS;
}

VkResult create_and_record(const create_call *call)
{
    layer_device *device = dispatch_device(call->device);
    next_call next_layer = {.call = call, .next = device->next[call->command]};
    thread_scope scope = thread_enter();
    if (!call->count || !device->recorder || !capture_should_record(device->capture))
        thread_call_driver(&scope, (driver_call){0}, call_next, &next_layer);
    else if (is_batch(call->command))
        create_batch(device, &scope, &next_layer);
    else
        create_object(device, &scope, &next_layer);
    thread_leave(scope);
    return next_layer.result;
}
