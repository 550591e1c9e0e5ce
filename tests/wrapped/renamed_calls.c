/* Defines Vulkan's create and destroy functions as calls to the wrappers, so that a program that is linked
 * with this uses them unchanged. Its device prewarms from shipped.zst, records missed.json and trace.json,
 * and prints its statistics at the end. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <fossilize/fossilize.h>

static VkInstance instance;
static VkApplicationInfo application;
static fossilize_device *wrapped;

#define LOADERS(name) ((PFN_##name)vkGetInstanceProcAddr(instance, #name))

static void log_line(void *user, fossilize_log_level level, const char *message)
{
    (void)user;
    if (level <= FOSSILIZE_LOG_WARNING)
        fprintf(stderr, "%s\n", message);
}

VkResult vkCreateInstance(const VkInstanceCreateInfo *pCreateInfo, const VkAllocationCallbacks *pAllocator,
                          VkInstance *pInstance)
{
    instance = VK_NULL_HANDLE;
    application = *pCreateInfo->pApplicationInfo;
    const VkResult result = LOADERS(vkCreateInstance)(pCreateInfo, pAllocator, pInstance);
    instance = *pInstance;
    return result;
}

VkResult vkCreateDevice(VkPhysicalDevice physicalDevice, const VkDeviceCreateInfo *pCreateInfo,
                        const VkAllocationCallbacks *pAllocator, VkDevice *pDevice)
{
    const VkResult result = LOADERS(vkCreateDevice)(physicalDevice, pCreateInfo, pAllocator, pDevice);
    if (result != VK_SUCCESS)
        return result;
    const fossilize_vulkan vulkan = {.get_instance_proc_addr = vkGetInstanceProcAddr,
                                     .instance = instance,
                                     .physical_device = physicalDevice,
                                     .device = *pDevice,
                                     .api_version = application.apiVersion,
                                     .device_info = pCreateInfo};
    const fossilize_archive_desc shipped = {.paths = (const char *[]){"shipped.zst"}, .path_count = 1};
    const fossilize_device_desc desc = {.vulkan = &vulkan,
                                        .application = &application,
                                        .shipped = &shipped,
                                        .cache_path = ".",
                                        .record_path = "missed.json",
                                        .trace_path = "trace.json",
                                        .host.log = log_line};
    if (fossilize_device_create(&desc, &wrapped, NULL) != FOSSILIZE_OK)
        abort();
    fossilize_prewarm_run(fossilize_device_prewarm(wrapped), 2, NULL);
    return result;
}

void vkDestroyDevice(VkDevice device, const VkAllocationCallbacks *pAllocator)
{
    const fossilize_stats stats = fossilize_device_stats(wrapped);
    printf("{\"hits\":%" PRIu64 ",\"others\":%" PRIu64 ",\"misses\":%" PRIu64 ",\"unrecorded\":%" PRIu64
           "}\n",
           stats.hits, stats.waits + stats.not_warm, stats.misses, stats.unrecorded);
    fossilize_device_destroy(wrapped);
    LOADERS(vkDestroyDevice)(device, pAllocator);
}

#pragma GCC diagnostic ignored "-Wunused-parameter"
/* NOLINTBEGIN(bugprone-macro-parentheses, readability-inconsistent-declaration-parameter-name) */

#define CREATE(name, Info, Handle, wrapper)                                                                  \
    VkResult name(VkDevice device, const Info *info, const VkAllocationCallbacks *allocator, Handle *handle) \
    {                                                                                                        \
        return wrapper(wrapped, info, NULL, handle);                                                         \
    }
#define CREATE_PIPELINES(name, Info, wrapper)                                                                \
    VkResult name(VkDevice device, VkPipelineCache cache, uint32_t count, const Info *infos,                 \
                  const VkAllocationCallbacks *allocator, VkPipeline *pipelines)                             \
    {                                                                                                        \
        return wrapper(wrapped, count, infos, NULL, pipelines);                                              \
    }
#define DESTROY(name, Handle, wrapper)                                                                       \
    void name(VkDevice device, Handle handle, const VkAllocationCallbacks *allocator)                        \
    {                                                                                                        \
        wrapper(wrapped, handle);                                                                            \
    }

CREATE(vkCreateSampler, VkSamplerCreateInfo, VkSampler, fossilize_create_sampler)
CREATE(vkCreateSamplerYcbcrConversion, VkSamplerYcbcrConversionCreateInfo, VkSamplerYcbcrConversion,
       fossilize_create_sampler_ycbcr_conversion)
CREATE(vkCreateDescriptorSetLayout, VkDescriptorSetLayoutCreateInfo, VkDescriptorSetLayout,
       fossilize_create_descriptor_set_layout)
CREATE(vkCreatePipelineLayout, VkPipelineLayoutCreateInfo, VkPipelineLayout, fossilize_create_pipeline_layout)
CREATE(vkCreateShaderModule, VkShaderModuleCreateInfo, VkShaderModule, fossilize_create_shader_module)
CREATE(vkCreateRenderPass, VkRenderPassCreateInfo, VkRenderPass, fossilize_create_render_pass)
CREATE(vkCreateRenderPass2, VkRenderPassCreateInfo2, VkRenderPass, fossilize_create_render_pass2)
CREATE_PIPELINES(vkCreateComputePipelines, VkComputePipelineCreateInfo, fossilize_create_compute_pipelines)
CREATE_PIPELINES(vkCreateGraphicsPipelines, VkGraphicsPipelineCreateInfo, fossilize_create_graphics_pipelines)
DESTROY(vkDestroySampler, VkSampler, fossilize_destroy_sampler)
DESTROY(vkDestroySamplerYcbcrConversion, VkSamplerYcbcrConversion, fossilize_destroy_sampler_ycbcr_conversion)
DESTROY(vkDestroyDescriptorSetLayout, VkDescriptorSetLayout, fossilize_destroy_descriptor_set_layout)
DESTROY(vkDestroyPipelineLayout, VkPipelineLayout, fossilize_destroy_pipeline_layout)
DESTROY(vkDestroyShaderModule, VkShaderModule, fossilize_destroy_shader_module)
DESTROY(vkDestroyRenderPass, VkRenderPass, fossilize_destroy_render_pass)
DESTROY(vkDestroyPipeline, VkPipeline, fossilize_destroy_pipeline)
DESTROY(destroy_shader, uint64_t, fossilize_destroy_shader)
DESTROY(destroy_operation, VkDeferredOperationKHR, fossilize_destroy_deferred_operation)

/* NOLINTEND(bugprone-macro-parentheses, readability-inconsistent-declaration-parameter-name) */

static VkResult create_shaders(VkDevice device, uint32_t count, const struct VkShaderCreateInfoEXT *infos,
                               const VkAllocationCallbacks *allocator, void *shaders)
{
    return fossilize_create_shaders(wrapped, count, infos, NULL, shaders);
}

static VkResult create_ray_tracing(VkDevice device, VkDeferredOperationKHR operation, VkPipelineCache cache,
                                   uint32_t count, const VkRayTracingPipelineCreateInfoKHR *infos,
                                   const VkAllocationCallbacks *allocator, VkPipeline *pipelines)
{
    return fossilize_create_ray_tracing_pipelines(wrapped, operation, count, infos, NULL, pipelines);
}

static VkResult join_operation(VkDevice device, VkDeferredOperationKHR operation)
{
    return fossilize_deferred_operation_join(wrapped, operation);
}

static VkResult get_operation_result(VkDevice device, VkDeferredOperationKHR operation)
{
    return fossilize_get_deferred_operation_result(wrapped, operation);
}

PFN_vkVoidFunction vkGetDeviceProcAddr(VkDevice device, const char *pName)
{
    static const struct {
        const char *name;
        PFN_vkVoidFunction function;
    } renamed[] = {
        {"vkCreateRenderPass2KHR", (PFN_vkVoidFunction)vkCreateRenderPass2},
        {"vkCreateShadersEXT", (PFN_vkVoidFunction)create_shaders},
        {"vkDestroyShaderEXT", (PFN_vkVoidFunction)destroy_shader},
        {"vkCreateRayTracingPipelinesKHR", (PFN_vkVoidFunction)create_ray_tracing},
        {"vkDeferredOperationJoinKHR", (PFN_vkVoidFunction)join_operation},
        {"vkGetDeferredOperationResultKHR", (PFN_vkVoidFunction)get_operation_result},
        {"vkDestroyDeferredOperationKHR", (PFN_vkVoidFunction)destroy_operation},
    };
    for (size_t i = 0; i < sizeof(renamed) / sizeof(*renamed); i++) {
        if (strcmp(pName, renamed[i].name) == 0)
            return renamed[i].function;
    }
    return LOADERS(vkGetDeviceProcAddr)(device, pName);
}
