#include "device/driver.h"

#include "device/caps_tables.h"
#include "object/pipeline.h"

typedef VkResult(VKAPI_PTR *create_pipelines)(VkDevice device, VkPipelineCache cache, uint32_t count,
                                              const void *infos, const VkAllocationCallbacks *allocator,
                                              uint64_t *pipelines);
typedef VkResult(VKAPI_PTR *create_raytracing_pipelines)(VkDevice device, uint64_t deferred_operation,
                                                         VkPipelineCache cache, uint32_t count,
                                                         const void *infos,
                                                         const VkAllocationCallbacks *allocator,
                                                         uint64_t *pipelines);
typedef VkResult(VKAPI_PTR *create_shaders)(VkDevice device, uint32_t count, const void *infos,
                                            const VkAllocationCallbacks *allocator, uint64_t *shaders);

static bool is_vk_pipeline(fossilize_type type)
{
    return fz_is_pipeline(type) && type != FOSSILIZE_SHADER_OBJECT;
}

static void remove_from_chain(void *info, uint32_t stype)
{
    for (fz_chained *chained = info; chained->pNext; chained = (fz_chained *)chained->pNext) {
        if (chained->pNext->sType == stype) {
            chained->pNext = chained->pNext->pNext;
            return;
        }
    }
}

/* Vulkan sometimes ignores the multisample state, but two programs still read it: older validation layers, in
 * a pipeline that only links libraries but has a render pass; and Mesa, in a fragment output library with
 * rasterizer discard. */
static bool add_ignored_multisample_state(const fz_device_caps *device, FzGraphicsPipelineCreateInfo *info,
                                          fz_arena *arena)
{
    static const FzPipelineMultisampleStateCreateInfo one_sample = {
        .sType = FZ_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO, .rasterizationSamples = 1};
    if (info->pMultisampleState)
        return true;
    const uint32_t subsets = fz_graphics_subsets(info);
    const bool is_read =
        subsets
            ? subsets & FZ_FRAGMENT_OUTPUT &&
                  fz_chain_find(info->pNext, FZ_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT) &&
                  !fz_is_dynamic(info->pDynamicState, FZ_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT)
            : device->is_validated && info->renderPass;
    if (!is_read)
        return true;
    info->pMultisampleState = fz_arena_copy(arena, &one_sample, sizeof(one_sample));
    return info->pMultisampleState != NULL;
}

bool fz_adapt_object(const fz_device_caps *device, fz_object *object, fz_arena *arena)
{
    const fz_feature_set *features = &device->features;
    if (object->type == FOSSILIZE_SAMPLER &&
        !fz_feature_has(features, FZ_FEATURE_descriptorBufferCaptureReplay))
        ((FzSamplerCreateInfo *)object->info)->flags &=
            ~FZ_SAMPLER_CREATE_DESCRIPTOR_BUFFER_CAPTURE_REPLAY_BIT_EXT;
    if (!is_vk_pipeline(object->type))
        return true;
    if (object->type == FOSSILIZE_GRAPHICS_PIPELINE &&
        !add_ignored_multisample_state(device, object->info, arena))
        return false;

    const bool has_base = *fz_pipeline_parts_of(object->info).base != 0;
    uint64_t flags = fz_pipeline_flags(object->info);
    if (has_base || flags & FZ_PIPELINE_CREATE_DERIVATIVE_BIT)
        fz_clear_base_pipeline(object->info);
    flags &= ~(uint64_t)FZ_PIPELINE_CREATE_DERIVATIVE_BIT;
    if (!fz_feature_has(features, FZ_FEATURE_rayTracingPipelineShaderGroupHandleCaptureReplay))
        flags &= ~(uint64_t)FZ_PIPELINE_CREATE_RAY_TRACING_SHADER_GROUP_HANDLE_CAPTURE_REPLAY_BIT_KHR;
    if (!fz_feature_has(features, FZ_FEATURE_pipelineExecutableInfo))
        flags &= ~(uint64_t)(FZ_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR |
                             FZ_PIPELINE_CREATE_CAPTURE_INTERNAL_REPRESENTATIONS_BIT_KHR);
    if (flags <= INT32_MAX && !fz_feature_has(features, FZ_FEATURE_maintenance5))
        remove_from_chain(object->info, FZ_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO);
    fz_set_pipeline_flags(object->info, flags);
    return !has_base || fz_find_references(object, arena);
}

bool fz_can_be_dependency(const fz_object *object)
{
    if (!is_vk_pipeline(object->type))
        return object->type != FOSSILIZE_SHADER_OBJECT;
    return fz_pipeline_flags(object->info) &
           (FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR | FZ_PIPELINE_CREATE_INDIRECT_BINDABLE_BIT_NV);
}

uint32_t fz_handle_count(const fz_object *object)
{
    return object->type == FOSSILIZE_SHADER_OBJECT ? ((const FzShaderSet *)object->info)->shaderCount : 1;
}

bool fz_driver_supports_set_layout(const fz_device_caps *device, const void *info)
{
    /* Some drivers do not write `supported`. */
    VkDescriptorSetLayoutSupport support = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_SUPPORT,
                                            .supported = VK_TRUE};
    if (device->tables->get_set_layout_support)
        device->tables->get_set_layout_support(device->vulkan.device, info, &support);
    return support.supported;
}

VkResult fz_driver_call_create(const fz_device_caps *device, const fz_driver_call *call)
{
    const bool is_pass2 =
        call->type == FOSSILIZE_RENDER_PASS &&
        ((const fz_chained *)call->infos)->sType == FZ_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2;
    const PFN_vkVoidFunction function =
        is_pass2 ? device->tables->create_render_pass2 : device->tables->create[call->type];
    if (!function || !device->tables->destroy[call->type]) {
        memset(call->handles, 0, call->count * sizeof(uint64_t));
        return VK_ERROR_EXTENSION_NOT_PRESENT;
    }
    const fossilize_vulkan *vulkan = &device->vulkan;
    switch (call->type) {
    case FOSSILIZE_COMPUTE_PIPELINE:
    case FOSSILIZE_GRAPHICS_PIPELINE:
        return ((create_pipelines)function)(vulkan->device, call->cache, call->count, call->infos,
                                            vulkan->allocator, call->handles);
    case FOSSILIZE_RAYTRACING_PIPELINE:
        return ((create_raytracing_pipelines)function)(vulkan->device, call->operation, call->cache,
                                                       call->count, call->infos, vulkan->allocator,
                                                       call->handles);
    case FOSSILIZE_SHADER_OBJECT:
        return ((create_shaders)function)(vulkan->device, call->count, call->infos, vulkan->allocator,
                                          call->handles);
    default:
        return ((fz_create_function)function)(vulkan->device, call->infos, vulkan->allocator, call->handles);
    }
}

VkResult fz_driver_create(const fz_device_caps *device, fossilize_type type, const void *info,
                          VkPipelineCache cache, uint64_t *handles)
{
    const FzShaderSet *set = type == FOSSILIZE_SHADER_OBJECT ? info : NULL;
    const uint32_t count = set ? set->shaderCount : 1;
    const fz_driver_call call = {.type = type,
                                 .count = count,
                                 .infos = set ? set->pShaders : info,
                                 .handles = handles,
                                 .cache = cache};
    VkResult status = fz_driver_call_create(device, &call);
    for (uint32_t i = 0; status == VK_SUCCESS && i < count; i++)
        status = handles[i] ? VK_SUCCESS : VK_ERROR_UNKNOWN;
    /* Of a failed call's outputs, Vulkan defines only those of pipelines and shader objects. */
    for (uint32_t i = 0; status != VK_SUCCESS && i < count; i++) {
        if (fz_is_pipeline(type))
            fz_driver_destroy(device, type, handles[i]);
        handles[i] = 0;
    }
    return status;
}

void fz_driver_destroy(const fz_device_caps *device, fossilize_type type, uint64_t handle)
{
    if (handle)
        device->tables->destroy[type](device->vulkan.device, handle, device->vulkan.allocator);
}
