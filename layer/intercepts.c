#include "intercepts.h"

#include "creation.h"
#include "deferred.h"
#include "thread.h"

/* ---- Creating ---- */

#define DEFINE_CREATE(function, command_id, Info, Handle)                                                    \
    static VKAPI_ATTR VkResult VKAPI_CALL function(VkDevice device, const Info *info,                        \
                                                   const VkAllocationCallbacks *allocator, Handle out[])     \
    {                                                                                                        \
        return create_and_record(&(create_call){.command = (command_id),                                     \
                                                .device = device,                                            \
                                                .count = 1,                                                  \
                                                .infos = info,                                               \
                                                .allocator = allocator,                                      \
                                                .handles = out});                                            \
    }

DEFINE_CREATE(create_sampler, COMMAND_CREATE_SAMPLER, VkSamplerCreateInfo, VkSampler)
DEFINE_CREATE(create_conversion, COMMAND_CREATE_YCBCR_CONVERSION, VkSamplerYcbcrConversionCreateInfo,
              VkSamplerYcbcrConversion)
DEFINE_CREATE(create_conversion_khr, COMMAND_CREATE_YCBCR_CONVERSION_KHR, VkSamplerYcbcrConversionCreateInfo,
              VkSamplerYcbcrConversion)
DEFINE_CREATE(create_set_layout, COMMAND_CREATE_SET_LAYOUT, VkDescriptorSetLayoutCreateInfo,
              VkDescriptorSetLayout)
DEFINE_CREATE(create_pipeline_layout, COMMAND_CREATE_PIPELINE_LAYOUT, VkPipelineLayoutCreateInfo,
              VkPipelineLayout)
DEFINE_CREATE(create_module, COMMAND_CREATE_SHADER_MODULE, VkShaderModuleCreateInfo, VkShaderModule)
DEFINE_CREATE(create_render_pass, COMMAND_CREATE_RENDER_PASS, VkRenderPassCreateInfo, VkRenderPass)
DEFINE_CREATE(create_render_pass2, COMMAND_CREATE_RENDER_PASS_2, VkRenderPassCreateInfo2, VkRenderPass)
DEFINE_CREATE(create_render_pass2_khr, COMMAND_CREATE_RENDER_PASS_2_KHR, VkRenderPassCreateInfo2,
              VkRenderPass)

static VKAPI_ATTR VkResult VKAPI_CALL create_compute(VkDevice device, VkPipelineCache cache, uint32_t count,
                                                     const VkComputePipelineCreateInfo *infos,
                                                     const VkAllocationCallbacks *allocator, VkPipeline *out)
{
    return create_and_record(&(create_call){COMMAND_CREATE_COMPUTE_PIPELINES, device, VK_NULL_HANDLE, cache,
                                            count, infos, allocator, out});
}

static VKAPI_ATTR VkResult VKAPI_CALL create_graphics(VkDevice device, VkPipelineCache cache, uint32_t count,
                                                      const VkGraphicsPipelineCreateInfo *infos,
                                                      const VkAllocationCallbacks *allocator, VkPipeline *out)
{
    return create_and_record(&(create_call){COMMAND_CREATE_GRAPHICS_PIPELINES, device, VK_NULL_HANDLE, cache,
                                            count, infos, allocator, out});
}

static VKAPI_ATTR VkResult VKAPI_CALL create_raytracing(VkDevice device, VkDeferredOperationKHR operation,
                                                        VkPipelineCache cache, uint32_t count,
                                                        const VkRayTracingPipelineCreateInfoKHR *infos,
                                                        const VkAllocationCallbacks *allocator,
                                                        VkPipeline *out)
{
    return create_and_record(&(create_call){COMMAND_CREATE_RAYTRACING_PIPELINES, device, operation, cache,
                                            count, infos, allocator, out});
}

static VKAPI_ATTR VkResult VKAPI_CALL create_shaders(VkDevice device, uint32_t count,
                                                     const FzShaderCreateInfoEXT *infos,
                                                     const VkAllocationCallbacks *allocator, uint64_t *out)
{
    return create_and_record(&(create_call){COMMAND_CREATE_SHADERS, device, VK_NULL_HANDLE, VK_NULL_HANDLE,
                                            count, infos, allocator, out});
}

/* ---- Destroying. A handle is forgotten first, as the driver may then give it to another thread. ---- */

static void forget(const layer_device *device, fossilize_type type, uint64_t handle)
{
    const thread_scope scope = thread_enter();
    if (handle && device_is_recording(device))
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
    INTERCEPT(COMMAND_GET_MODULE_IDENTIFIER, "vkGetShaderModuleIdentifierEXT", get_module_identifier),
    INTERCEPT(COMMAND_GET_MODULE_INFO_IDENTIFIER, "vkGetShaderModuleCreateInfoIdentifierEXT",
              get_module_info_identifier),
    INTERCEPT(COMMAND_JOIN_OPERATION, "vkDeferredOperationJoinKHR", deferred_join),
    INTERCEPT(COMMAND_GET_OPERATION_RESULT, "vkGetDeferredOperationResultKHR", deferred_get_result),
    INTERCEPT(COMMAND_DESTROY_OPERATION, "vkDestroyDeferredOperationKHR", deferred_destroy),
};
