#include "intercepts.h"

#include "creation.h"
#include "frames.h"
#include "schema/generated/mirror.h"
#include "thread.h"

/* ---- Creating ---- */

#define DEFINE_CREATE(function, command_id, type_id, Info, Handle)                                           \
    static VKAPI_ATTR VkResult VKAPI_CALL function(VkDevice device, const Info *info,                        \
                                                   const VkAllocationCallbacks *allocator, Handle out[])     \
    {                                                                                                        \
        return create_and_record(&(create_call){.command = (command_id),                                     \
                                                .type = (type_id),                                           \
                                                .device = device,                                            \
                                                .count = 1,                                                  \
                                                .infos = info,                                               \
                                                .allocator = allocator,                                      \
                                                .handles = out});                                            \
    }

DEFINE_CREATE(create_sampler, COMMAND_CREATE_SAMPLER, FOSSILIZE_SAMPLER, VkSamplerCreateInfo, VkSampler)
DEFINE_CREATE(create_conversion, COMMAND_CREATE_YCBCR_CONVERSION, FOSSILIZE_YCBCR_CONVERSION,
              VkSamplerYcbcrConversionCreateInfo, VkSamplerYcbcrConversion)
DEFINE_CREATE(create_conversion_khr, COMMAND_CREATE_YCBCR_CONVERSION_KHR, FOSSILIZE_YCBCR_CONVERSION,
              VkSamplerYcbcrConversionCreateInfo, VkSamplerYcbcrConversion)
DEFINE_CREATE(create_set_layout, COMMAND_CREATE_SET_LAYOUT, FOSSILIZE_SET_LAYOUT,
              VkDescriptorSetLayoutCreateInfo, VkDescriptorSetLayout)
DEFINE_CREATE(create_pipeline_layout, COMMAND_CREATE_PIPELINE_LAYOUT, FOSSILIZE_PIPELINE_LAYOUT,
              VkPipelineLayoutCreateInfo, VkPipelineLayout)
DEFINE_CREATE(create_module, COMMAND_CREATE_SHADER_MODULE, FOSSILIZE_SHADER_MODULE, VkShaderModuleCreateInfo,
              VkShaderModule)
DEFINE_CREATE(create_render_pass, COMMAND_CREATE_RENDER_PASS, FOSSILIZE_RENDER_PASS, VkRenderPassCreateInfo,
              VkRenderPass)
DEFINE_CREATE(create_render_pass2, COMMAND_CREATE_RENDER_PASS_2, FOSSILIZE_RENDER_PASS,
              VkRenderPassCreateInfo2, VkRenderPass)
DEFINE_CREATE(create_render_pass2_khr, COMMAND_CREATE_RENDER_PASS_2_KHR, FOSSILIZE_RENDER_PASS,
              VkRenderPassCreateInfo2, VkRenderPass)

static VKAPI_ATTR VkResult VKAPI_CALL create_compute(VkDevice device, VkPipelineCache cache, uint32_t count,
                                                     const VkComputePipelineCreateInfo *infos,
                                                     const VkAllocationCallbacks *allocator, VkPipeline *out)
{
    return create_and_record(&(create_call){COMMAND_CREATE_COMPUTE_PIPELINES, FOSSILIZE_COMPUTE_PIPELINE,
                                            device, VK_NULL_HANDLE, cache, count, infos, allocator, out});
}

static VKAPI_ATTR VkResult VKAPI_CALL create_graphics(VkDevice device, VkPipelineCache cache, uint32_t count,
                                                      const VkGraphicsPipelineCreateInfo *infos,
                                                      const VkAllocationCallbacks *allocator, VkPipeline *out)
{
    return create_and_record(&(create_call){COMMAND_CREATE_GRAPHICS_PIPELINES, FOSSILIZE_GRAPHICS_PIPELINE,
                                            device, VK_NULL_HANDLE, cache, count, infos, allocator, out});
}

static VKAPI_ATTR VkResult VKAPI_CALL create_raytracing(VkDevice device, VkDeferredOperationKHR operation,
                                                        VkPipelineCache cache, uint32_t count,
                                                        const VkRayTracingPipelineCreateInfoKHR *infos,
                                                        const VkAllocationCallbacks *allocator,
                                                        VkPipeline *out)
{
    return create_and_record(&(create_call){COMMAND_CREATE_RAYTRACING_PIPELINES,
                                            FOSSILIZE_RAYTRACING_PIPELINE, device, operation, cache, count,
                                            infos, allocator, out});
}

static VKAPI_ATTR VkResult VKAPI_CALL create_shaders(VkDevice device, uint32_t count,
                                                     const FzShaderCreateInfoEXT *infos,
                                                     const VkAllocationCallbacks *allocator, uint64_t *out)
{
    return create_and_record(&(create_call){COMMAND_CREATE_SHADERS, FOSSILIZE_SHADER_OBJECT, device,
                                            VK_NULL_HANDLE, VK_NULL_HANDLE, count, infos, allocator, out});
}

/* ---- Destroying. A handle is forgotten first, as the driver may then give it to another thread. ---- */

static void forget(const layer_device *device, fossilize_type type, uint64_t handle)
{
    const thread_scope scope = thread_enter();
    if (handle && device_is_usable(device))
        fossilize_forget_handle(device->recorder, type, handle, NULL);
    thread_leave(scope);
}

#define DEFINE_DESTROY(function, command, type, Object)                                                      \
    static VKAPI_ATTR void VKAPI_CALL function(VkDevice device, Vk##Object handle,                           \
                                               const VkAllocationCallbacks *allocator)                       \
    {                                                                                                        \
        const layer_device *data = dispatch_device(device);                                                  \
        forget(data, type, (uint64_t)handle);                                                                \
        ((PFN_vkDestroy##Object)data->next[command])(device, handle, allocator);                             \
    }

DEFINE_DESTROY(destroy_sampler, COMMAND_DESTROY_SAMPLER, FOSSILIZE_SAMPLER, Sampler)
DEFINE_DESTROY(destroy_conversion, COMMAND_DESTROY_YCBCR_CONVERSION, FOSSILIZE_YCBCR_CONVERSION,
               SamplerYcbcrConversion)
DEFINE_DESTROY(destroy_conversion_khr, COMMAND_DESTROY_YCBCR_CONVERSION_KHR, FOSSILIZE_YCBCR_CONVERSION,
               SamplerYcbcrConversion)
DEFINE_DESTROY(destroy_set_layout, COMMAND_DESTROY_SET_LAYOUT, FOSSILIZE_SET_LAYOUT, DescriptorSetLayout)
DEFINE_DESTROY(destroy_pipeline_layout, COMMAND_DESTROY_PIPELINE_LAYOUT, FOSSILIZE_PIPELINE_LAYOUT,
               PipelineLayout)
DEFINE_DESTROY(destroy_module, COMMAND_DESTROY_SHADER_MODULE, FOSSILIZE_SHADER_MODULE, ShaderModule)
DEFINE_DESTROY(destroy_render_pass, COMMAND_DESTROY_RENDER_PASS, FOSSILIZE_RENDER_PASS, RenderPass)
DEFINE_DESTROY(destroy_pipeline, COMMAND_DESTROY_PIPELINE, FOSSILIZE_GRAPHICS_PIPELINE, Pipeline)

/* The oldest headers that we build with lack VkShaderEXT. */
static VKAPI_ATTR void VKAPI_CALL destroy_shader(VkDevice device, uint64_t shader,
                                                 const VkAllocationCallbacks *allocator)
{
    typedef void(VKAPI_PTR * destroy_function)(VkDevice, uint64_t, const VkAllocationCallbacks *);
    const layer_device *data = dispatch_device(device);
    forget(data, FOSSILIZE_SHADER_OBJECT, shader);
    ((destroy_function)data->next[COMMAND_DESTROY_SHADER])(device, shader, allocator);
}

/* ---- Names ---- */

/* FOSSILIZE_TYPE_COUNT for an object whose name is not stored. */
static fossilize_type named_type(uint32_t object_type)
{
    switch (object_type) {
    case VK_OBJECT_TYPE_PIPELINE:
        return FOSSILIZE_GRAPHICS_PIPELINE;
    case VK_OBJECT_TYPE_SHADER_MODULE:
        return FOSSILIZE_SHADER_MODULE;
    case FZ_OBJECT_TYPE_SHADER_EXT:
        return FOSSILIZE_SHADER_OBJECT;
    default:
        return FOSSILIZE_TYPE_COUNT;
    }
}

static void record_name(const layer_device *device, fossilize_type type, uint64_t handle, const char *name)
{
    const thread_scope scope = thread_enter();
    fossilize_entry entry;
    fossilize_error error;
    if (device_is_recording(device) &&
        fossilize_lookup_handle(device->recorder, type, handle, &entry, NULL) == FOSSILIZE_OK &&
        fossilize_record_name(device->recorder, entry, name, &error) == FOSSILIZE_ERROR_IO)
        capture_report(device->capture, &error);
    thread_leave(scope);
}

static VKAPI_ATTR VkResult VKAPI_CALL set_name(VkDevice handle, const VkDebugUtilsObjectNameInfoEXT *info)
{
    const layer_device *device = dispatch_device(handle);
    const fossilize_type type = named_type(info->objectType);
    if (device->records_names && type != FOSSILIZE_TYPE_COUNT)
        record_name(device, type, info->objectHandle, info->pObjectName);
    return ((PFN_vkSetDebugUtilsObjectNameEXT)device->next[COMMAND_SET_NAME])(handle, info);
}

/* ---- Module identifiers, by which later stages may name a module ---- */

static void record_identifier(const layer_device *device, fossilize_entry module,
                              const VkShaderModuleIdentifierEXT *identifier)
{
    fossilize_record_module_identifier(device->recorder, module, identifier->identifier,
                                       identifier->identifierSize, NULL);
}

static VKAPI_ATTR void VKAPI_CALL get_module_identifier(VkDevice handle, VkShaderModule module,
                                                        VkShaderModuleIdentifierEXT *identifier)
{
    const layer_device *device = dispatch_device(handle);
    ((PFN_vkGetShaderModuleIdentifierEXT)device->next[COMMAND_GET_MODULE_IDENTIFIER])(handle, module,
                                                                                      identifier);

    const thread_scope scope = thread_enter();
    fossilize_entry entry;
    if (device_is_recording(device) &&
        fossilize_lookup_handle(device->recorder, FOSSILIZE_SHADER_MODULE, (uint64_t)module, &entry, NULL) ==
            FOSSILIZE_OK)
        record_identifier(device, entry, identifier);
    thread_leave(scope);
}

/* The program may never create this module, so its code is recorded here. */
static VKAPI_ATTR void VKAPI_CALL get_module_info_identifier(VkDevice handle,
                                                             const VkShaderModuleCreateInfo *info,
                                                             VkShaderModuleIdentifierEXT *identifier)
{
    const layer_device *device = dispatch_device(handle);
    ((PFN_vkGetShaderModuleCreateInfoIdentifierEXT)device->next[COMMAND_GET_MODULE_INFO_IDENTIFIER])(
        handle, info, identifier);

    const thread_scope scope = thread_enter();
    if (device->recorder && capture_should_record(device->capture)) {
        fossilize_entry entry;
        fossilize_error error;
        if (fossilize_record_shader_module(device->recorder, info, NULL, &entry, &error) == FOSSILIZE_OK)
            record_identifier(device, entry, identifier);
        else
            capture_report(device->capture, &error);
    }
    thread_leave(scope);
}

#define INTERCEPT(command, name, function) [command] = {name, (PFN_vkVoidFunction)(function)}

const layer_intercept layer_intercepts[COMMAND_COUNT] = {
    INTERCEPT(COMMAND_CREATE_SAMPLER, "vkCreateSampler", create_sampler),
    INTERCEPT(COMMAND_CREATE_YCBCR_CONVERSION, "vkCreateSamplerYcbcrConversion", create_conversion),
    INTERCEPT(COMMAND_CREATE_YCBCR_CONVERSION_KHR, "vkCreateSamplerYcbcrConversionKHR",
              create_conversion_khr),
    INTERCEPT(COMMAND_CREATE_SET_LAYOUT, "vkCreateDescriptorSetLayout", create_set_layout),
    INTERCEPT(COMMAND_CREATE_PIPELINE_LAYOUT, "vkCreatePipelineLayout", create_pipeline_layout),
    INTERCEPT(COMMAND_CREATE_SHADER_MODULE, "vkCreateShaderModule", create_module),
    INTERCEPT(COMMAND_CREATE_RENDER_PASS, "vkCreateRenderPass", create_render_pass),
    INTERCEPT(COMMAND_CREATE_RENDER_PASS_2, "vkCreateRenderPass2", create_render_pass2),
    INTERCEPT(COMMAND_CREATE_RENDER_PASS_2_KHR, "vkCreateRenderPass2KHR", create_render_pass2_khr),
    INTERCEPT(COMMAND_CREATE_COMPUTE_PIPELINES, "vkCreateComputePipelines", create_compute),
    INTERCEPT(COMMAND_CREATE_GRAPHICS_PIPELINES, "vkCreateGraphicsPipelines", create_graphics),
    INTERCEPT(COMMAND_CREATE_RAYTRACING_PIPELINES, "vkCreateRayTracingPipelinesKHR", create_raytracing),
    INTERCEPT(COMMAND_CREATE_SHADERS, "vkCreateShadersEXT", create_shaders),
    INTERCEPT(COMMAND_DESTROY_SAMPLER, "vkDestroySampler", destroy_sampler),
    INTERCEPT(COMMAND_DESTROY_YCBCR_CONVERSION, "vkDestroySamplerYcbcrConversion", destroy_conversion),
    INTERCEPT(COMMAND_DESTROY_YCBCR_CONVERSION_KHR, "vkDestroySamplerYcbcrConversionKHR",
              destroy_conversion_khr),
    INTERCEPT(COMMAND_DESTROY_SET_LAYOUT, "vkDestroyDescriptorSetLayout", destroy_set_layout),
    INTERCEPT(COMMAND_DESTROY_PIPELINE_LAYOUT, "vkDestroyPipelineLayout", destroy_pipeline_layout),
    INTERCEPT(COMMAND_DESTROY_SHADER_MODULE, "vkDestroyShaderModule", destroy_module),
    INTERCEPT(COMMAND_DESTROY_RENDER_PASS, "vkDestroyRenderPass", destroy_render_pass),
    INTERCEPT(COMMAND_DESTROY_PIPELINE, "vkDestroyPipeline", destroy_pipeline),
    INTERCEPT(COMMAND_DESTROY_SHADER, "vkDestroyShaderEXT", destroy_shader),
    INTERCEPT(COMMAND_GET_MODULE_IDENTIFIER, "vkGetShaderModuleIdentifierEXT", get_module_identifier),
    INTERCEPT(COMMAND_GET_MODULE_INFO_IDENTIFIER, "vkGetShaderModuleCreateInfoIdentifierEXT",
              get_module_info_identifier),
    INTERCEPT(COMMAND_JOIN_OPERATION, "vkDeferredOperationJoinKHR", deferred_join),
    INTERCEPT(COMMAND_GET_OPERATION_RESULT, "vkGetDeferredOperationResultKHR", deferred_get_result),
    INTERCEPT(COMMAND_DESTROY_OPERATION, "vkDestroyDeferredOperationKHR", deferred_destroy),
    INTERCEPT(COMMAND_SET_NAME, "vkSetDebugUtilsObjectNameEXT", set_name),
    INTERCEPT(COMMAND_PRESENT, "vkQueuePresentKHR", frames_present),
    INTERCEPT(COMMAND_CREATE_SWAPCHAIN, "vkCreateSwapchainKHR", frames_create_swapchain),
    INTERCEPT(COMMAND_DESTROY_SWAPCHAIN, "vkDestroySwapchainKHR", frames_destroy_swapchain),
    INTERCEPT(COMMAND_SUBMIT, "vkQueueSubmit", frames_submit),
    INTERCEPT(COMMAND_SUBMIT_2, "vkQueueSubmit2", frames_submit2),
    INTERCEPT(COMMAND_SUBMIT_2_KHR, "vkQueueSubmit2KHR", frames_submit2_khr),
    INTERCEPT(COMMAND_BIND_SPARSE, "vkQueueBindSparse", frames_bind_sparse),
    INTERCEPT(COMMAND_INSERT_LABEL, "vkQueueInsertDebugUtilsLabelEXT", frames_insert_label),
    INTERCEPT(COMMAND_BIND_PIPELINE, "vkCmdBindPipeline", frames_bind_pipeline),
    INTERCEPT(COMMAND_BIND_SHADERS, "vkCmdBindShadersEXT", frames_bind_shaders),
};
