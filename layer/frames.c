#include "frames.h"

#include "base/text.h"
#include "record/recorder.h"
#include "thread.h"
#include "traces.h"

/* The start of VkFrameBoundaryEXT, and PFN_vkCmdBindShadersEXT. The oldest headers that we build with lack
 * both. */
typedef struct frame_boundary {
    uint32_t sType;
    const void *pNext;
    VkFlags flags;
} frame_boundary;

enum {
    STRUCTURE_TYPE_FRAME_BOUNDARY = 1000375001,
    FRAME_END_BIT = 1
};

typedef void(VKAPI_PTR *bind_shaders_function)(VkCommandBuffer, uint32_t, const VkShaderStageFlagBits *,
                                               const uint64_t *);

/* ---- Frames ---- */

/* The first swapchain to present gives the frames, until it is retired or destroyed. */
static bool presents_frame(frame_source *source, const layer_device *device, const VkPresentInfoKHR *info)
{
    if (!source->swapchain && info->swapchainCount)
        *source = (frame_source){device, info->pSwapchains[0], .has_presented = true};
    for (uint32_t i = 0; source->device == device && i < info->swapchainCount; i++) {
        if (info->pSwapchains[i] == source->swapchain)
            return true;
    }
    return false;
}

/* Frame boundaries count only in a program that has never presented. */
static bool submits_frame(frame_source *source, const layer_device *device)
{
    if (!source->device && !source->has_presented)
        source->device = device;
    return source->device == device && !source->has_presented;
}

/* `present` is NULL for a frame boundary. */
static void end_frame(const layer_device *device, const VkPresentInfoKHR *present)
{
    const thread_scope scope = thread_enter();
    if (device_is_tracing(device)) {
        layer_trace *trace = device->trace;
        fz_mutex_lock(&trace->source_lock);
        const bool is_frame =
            present ? presents_frame(&trace->source, device, present) : submits_frame(&trace->source, device);
        fz_mutex_unlock(&trace->source_lock);
        if (is_frame)
            fz_trace_write_frame(trace->writer);
    }
    thread_leave(scope);
}

/* A null swapchain stands for all of the device's. */
static void remove_source(const layer_device *device, VkSwapchainKHR swapchain)
{
    const thread_scope scope = thread_enter();
    if (device_is_tracing(device)) {
        frame_source *source = &device->trace->source;
        fz_mutex_lock(&device->trace->source_lock);
        if (source->device == device && (!swapchain || source->swapchain == swapchain))
            *source = (frame_source){.has_presented = source->has_presented};
        fz_mutex_unlock(&device->trace->source_lock);
    }
    thread_leave(scope);
}

void frames_remove_device(const layer_device *device)
{
    if (device->trace)
        remove_source(device, VK_NULL_HANDLE);
}

VKAPI_ATTR VkResult VKAPI_CALL frames_present(VkQueue queue, const VkPresentInfoKHR *info)
{
    const layer_device *device = dispatch_device(queue);
    end_frame(device, info);
    return ((PFN_vkQueuePresentKHR)device->next[COMMAND_PRESENT])(queue, info);
}

/* The old swapchain is retired even if the call fails, and a program may destroy it much later. */
VKAPI_ATTR VkResult VKAPI_CALL frames_create_swapchain(VkDevice handle, const VkSwapchainCreateInfoKHR *info,
                                                       const VkAllocationCallbacks *allocator,
                                                       VkSwapchainKHR *out)
{
    const layer_device *device = dispatch_device(handle);
    if (info->oldSwapchain)
        remove_source(device, info->oldSwapchain);
    return ((PFN_vkCreateSwapchainKHR)device->next[COMMAND_CREATE_SWAPCHAIN])(handle, info, allocator, out);
}

VKAPI_ATTR void VKAPI_CALL frames_destroy_swapchain(VkDevice handle, VkSwapchainKHR swapchain,
                                                    const VkAllocationCallbacks *allocator)
{
    const layer_device *device = dispatch_device(handle);
    if (swapchain)
        remove_source(device, swapchain);
    ((PFN_vkDestroySwapchainKHR)device->next[COMMAND_DESTROY_SWAPCHAIN])(handle, swapchain, allocator);
}

static bool has_frame_end(const void *chain)
{
    const frame_boundary *boundary = fz_chain_find(chain, STRUCTURE_TYPE_FRAME_BOUNDARY);
    return boundary && boundary->flags & FRAME_END_BIT;
}

#define DEFINE_SUBMIT(function, command, Info, Next)                                                         \
    VKAPI_ATTR VkResult VKAPI_CALL function(VkQueue queue, uint32_t count, const Info *infos, VkFence fence) \
    {                                                                                                        \
        const layer_device *device = dispatch_device(queue);                                                 \
        for (uint32_t i = 0; i < count; i++) {                                                               \
            if (has_frame_end(infos[i].pNext))                                                               \
                end_frame(device, NULL);                                                                     \
        }                                                                                                    \
        return ((Next)device->next[command])(queue, count, infos, fence);                                    \
    }

DEFINE_SUBMIT(frames_submit, COMMAND_SUBMIT, VkSubmitInfo, PFN_vkQueueSubmit)
DEFINE_SUBMIT(frames_submit2, COMMAND_SUBMIT_2, VkSubmitInfo2, PFN_vkQueueSubmit2)
DEFINE_SUBMIT(frames_submit2_khr, COMMAND_SUBMIT_2_KHR, VkSubmitInfo2, PFN_vkQueueSubmit2)
DEFINE_SUBMIT(frames_bind_sparse, COMMAND_BIND_SPARSE, VkBindSparseInfo, PFN_vkQueueBindSparse)

/* ---- Scenes ---- */

VKAPI_ATTR void VKAPI_CALL frames_insert_label(VkQueue queue, const VkDebugUtilsLabelEXT *label)
{
    const layer_device *device = dispatch_device(queue);
    const char *name = label->pLabelName ? fz_skip_prefix(label->pLabelName, "scene:") : NULL;
    if (name) {
        const thread_scope scope = thread_enter();
        if (device_is_tracing(device))
            fz_trace_write_scene(device->trace->writer, name + strspn(name, " "));
        thread_leave(scope);
    }
    ((PFN_vkQueueInsertDebugUtilsLabelEXT)device->next[COMMAND_INSERT_LABEL])(queue, label);
}

/* ---- Binds ---- */

static void trace_first_bind(const layer_device *device, fz_trace_handles *handles, uint64_t handle)
{
    const thread_scope scope = thread_enter();
    if (device_is_tracing(device))
        fz_trace_write_bind(device->trace->writer, handles, handle);
    thread_leave(scope);
}

/* A repeated bind takes no lock and changes no state of the thread, so it needs no scope. */
static void trace_bind(const layer_device *device, fossilize_type type, uint64_t handle)
{
    if (!device->trace)
        return;
    fz_trace_handles *handles = fz_traced_handles(device->recorder, type);
    if (fz_trace_is_first_bind(device->trace->writer, handles, handle))
        trace_first_bind(device, handles, handle);
}

VKAPI_ATTR void VKAPI_CALL frames_bind_pipeline(VkCommandBuffer commands, VkPipelineBindPoint point,
                                                VkPipeline pipeline)
{
    const layer_device *device = dispatch_device(commands);
    trace_bind(device, FOSSILIZE_GRAPHICS_PIPELINE, (uint64_t)pipeline);
    ((PFN_vkCmdBindPipeline)device->next[COMMAND_BIND_PIPELINE])(commands, point, pipeline);
}

VKAPI_ATTR void VKAPI_CALL frames_bind_shaders(VkCommandBuffer commands, uint32_t count,
                                               const VkShaderStageFlagBits *stages, const uint64_t *shaders)
{
    const layer_device *device = dispatch_device(commands);
    for (uint32_t i = 0; shaders && i < count; i++)
        trace_bind(device, FOSSILIZE_SHADER_OBJECT, shaders[i]);
    ((bind_shaders_function)device->next[COMMAND_BIND_SHADERS])(commands, count, stages, shaders);
}
