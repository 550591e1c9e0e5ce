#include "creation.h"

#include "deferred.h"
#include "thread.h"

/* Newer than the oldest headers that we build with. */
typedef VkResult(VKAPI_PTR *create_shaders_function)(VkDevice, uint32_t, const FzShaderCreateInfoEXT *,
                                                     const VkAllocationCallbacks *, uint64_t *);

typedef struct next_call {
    const creation *call;
    PFN_vkVoidFunction next;
    VkResult result;
} next_call;

static VkResult forward(const creation *call, PFN_vkVoidFunction next)
{
#define ONE call->device, call->infos, call->allocator, call->handles
#define BATCH call->count, call->infos, call->allocator, call->handles
    switch (call->command) {
    case COMMAND_CREATE_SAMPLER:
        return ((PFN_vkCreateSampler)next)(ONE);
    case COMMAND_CREATE_YCBCR_CONVERSION:
    case COMMAND_CREATE_YCBCR_CONVERSION_KHR:
        return ((PFN_vkCreateSamplerYcbcrConversion)next)(ONE);
    case COMMAND_CREATE_SET_LAYOUT:
        return ((PFN_vkCreateDescriptorSetLayout)next)(ONE);
    case COMMAND_CREATE_PIPELINE_LAYOUT:
        return ((PFN_vkCreatePipelineLayout)next)(ONE);
    case COMMAND_CREATE_SHADER_MODULE:
        return ((PFN_vkCreateShaderModule)next)(ONE);
    case COMMAND_CREATE_RENDER_PASS:
        return ((PFN_vkCreateRenderPass)next)(ONE);
    case COMMAND_CREATE_RENDER_PASS_2:
    case COMMAND_CREATE_RENDER_PASS_2_KHR:
        return ((PFN_vkCreateRenderPass2)next)(ONE);
    case COMMAND_CREATE_COMPUTE_PIPELINES:
        return ((PFN_vkCreateComputePipelines)next)(call->device, call->cache, BATCH);
    case COMMAND_CREATE_GRAPHICS_PIPELINES:
        return ((PFN_vkCreateGraphicsPipelines)next)(call->device, call->cache, BATCH);
    case COMMAND_CREATE_RAYTRACING_PIPELINES:
        return ((PFN_vkCreateRayTracingPipelinesKHR)next)(call->device, call->operation, call->cache, BATCH);
    default:
        return ((create_shaders_function)next)(call->device, BATCH);
    }
#undef ONE
#undef BATCH
}

static void call_next(void *context)
{
    next_call *down = context;
    down->result = forward(down->call, down->next);
}

/* A failure gives an entry too: attaching a handle to that makes the handle's dependants fail in turn. */
static fossilize_entry record(layer_device *device, const fossilize_record_desc *desc)
{
    fossilize_entry entry;
    fossilize_error error;
    if (fossilize_record_with(device->recorder, desc, &entry, &error) != FOSSILIZE_OK)
        capture_report(device->capture, &error);
    return entry;
}

/* ---- Single objects ---- */

static void create_object(layer_device *device, thread_visit *visit, next_call *down)
{
    const creation *call = down->call;
    const fossilize_entry entry = record(device, &(fossilize_record_desc){.create_info = call->infos});
    thread_call_driver(visit, (driver_call){.device = device}, call_next, down);
    if (down->result == VK_SUCCESS && device_is_recording(device))
        fossilize_record_handle(device->recorder, entry, *(const uint64_t *)call->handles, NULL);
}

/* ---- Batches ---- */

typedef struct batch_element {
    const void *info;
    int32_t base_index; /* The recorder heeds it only in a derivative. */
} batch_element;

static batch_element pipeline_at(const creation *call, uint32_t i)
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

static uint32_t record_pipelines(layer_device *device, const creation *call, fossilize_entry *entries)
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
static uint32_t record_shaders(layer_device *device, layer_thread *thread, const creation *call,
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

/* A failed batch may still hold live pipelines, so the call's result is not asked. */
void creation_finish_batch(layer_device *device, const fossilize_entry *entries, uint32_t count,
                           const uint64_t *handles)
{
    if (!capture_is_usable(device->capture))
        return;
    for (uint32_t i = 0; i < count; i++) {
        fossilize_error error;
        if (fossilize_record_call_ended(device->recorder, entries[i], &error) == FOSSILIZE_ERROR_IO)
            capture_report(device->capture, &error);
        if (handles && handles[i])
            fossilize_record_handle(device->recorder, entries[i], handles[i], NULL);
    }
}

static void create_batch(layer_device *device, thread_visit *visit, next_call *down)
{
    const creation *call = down->call;
    const bool shaders = call->command == COMMAND_CREATE_SHADERS;
    layer_thread *thread = visit->thread;
    const size_t first = thread ? thread->entries.count : 0;
    if (!thread || !FZ_RESERVE(NULL, &thread->entries, first + call->count) ||
        (shaders && !FZ_RESERVE(NULL, &thread->linked_shaders, call->count))) {
        capture_report(device->capture,
                       &(fossilize_error){FOSSILIZE_ERROR_OUT_OF_MEMORY, 0, "out of memory"});
        thread_call_driver(visit, (driver_call){.device = device}, call_next, down);
        return;
    }

    const uint32_t count = shaders ? record_shaders(device, thread, call, thread->entries.items + first)
                                   : record_pipelines(device, call, thread->entries.items + first);
    thread->entries.count = first + count;
    thread_call_driver(visit, (driver_call){device, first, count}, call_next, down);
    thread->entries.count = first;

    const fossilize_entry *entries = thread->entries.items + first;
    if (down->result == VK_OPERATION_DEFERRED_KHR)
        deferred_add(device, call->operation, entries, count, call->handles);
    else /* No create-info can refer to a shader object, so those handles are not kept. */
        creation_finish_batch(device, entries, count, shaders ? NULL : call->handles);
}

static bool is_batch(layer_command command)
{
    return command == COMMAND_CREATE_COMPUTE_PIPELINES || command == COMMAND_CREATE_GRAPHICS_PIPELINES ||
           command == COMMAND_CREATE_RAYTRACING_PIPELINES || command == COMMAND_CREATE_SHADERS;
}

VkResult creation_run(const creation *call)
{
    layer_device *device = dispatch_device(call->device);
    next_call down = {.call = call, .next = device->next[call->command]};
    thread_visit visit = thread_enter();
    if (!call->count || !device->recorder || !capture_expect_object(device->capture))
        thread_call_driver(&visit, (driver_call){0}, call_next, &down);
    else if (is_batch(call->command))
        create_batch(device, &visit, &down);
    else
        create_object(device, &visit, &down);
    thread_leave(visit);
    return down.result;
}
