/* The short way into an engine: create a fossilize_device, and rename your create and destroy calls.
 *
 * A wrapper always gives the driver your own create-info, so an old archive can never bring back an old
 * shader: prewarming only makes the call quick. It returns the driver's result. What goes wrong in the
 * library is logged, and never fails the call. All calls except fossilize_device_destroy are thread-safe. */
#ifndef FOSSILIZE_ENGINE_H
#define FOSSILIZE_ENGINE_H

#include "prewarm.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The shipped archive, prewarm, pipeline cache, capture and trace of one VkDevice. */
typedef struct fossilize_device fossilize_device;

/* Only `vulkan` is required. Paths are UTF-8. A file that is missing, old, damaged or not writable is logged,
 * and the rest works without it. */
typedef struct fossilize_device_desc {
    const fossilize_vulkan *vulkan; /* Its allocator is that of every wrapper. */
    /* As given to your instance. Drivers choose workarounds by it, so `fossilize replay` needs it. */
    const VkApplicationInfo *application;
    /* What to prewarm. Its bytes and its `read_code` must outlive the device. A wrapper may call `read_code`.
     * Without a host of its own it has the one below. */
    const fossilize_archive_desc *shipped;
    const char *const *scenes; /* As in fossilize_prewarm_desc. */
    uint32_t scene_count;
    const char *cache_path; /* A file or an existing folder, as in fossilize_pipeline_cache_desc. */
    /* Your own cache, which stays yours and must not be "externally synchronized". `cache_path` is merged
     * into it, so no other thread may use it during fossilize_device_create. Without one the device makes its
     * own. */
    VkPipelineCache cache;
    const char *record_path; /* A live capture of what `shipped` lacks. A run without misses makes no file. */
    const char *trace_path;  /* As in fossilize_recorder_desc. */
    fossilize_host host;
} fossilize_device_desc;

/* Compiles nothing yet. It fails only for a wrong argument or for lack of memory, and then *out is NULL. */
fossilize_result fossilize_device_create(const fossilize_device_desc *desc, fossilize_device **out,
                                         fossilize_error *error);

/* Accepts NULL. Call it before vkDestroyDevice. It stops the prewarm and saves. Your objects stay alive. */
void fossilize_device_destroy(fossilize_device *device);

/* Saves the cache, folds the capture and completes the trace, at any time: for example when a phone pauses
 * the app. It tries all three, and returns the first failure. */
fossilize_result fossilize_device_save(fossilize_device *device, fossilize_error *error);

/* The device owns these three: do not destroy or close them. */

/* Start it, or step it from your jobs. NULL without a shipped archive, which those calls accept. */
fossilize_prewarm *fossilize_device_prewarm(const fossilize_device *device);
/* The shipped archive, or NULL. */
fossilize_archive *fossilize_device_archive(const fossilize_device *device);
/* For fossilize_trace_frame, _scene and _bind, and for later names. Without `record_path` it keeps no code.
 */
fossilize_recorder *fossilize_device_recorder(const fossilize_device *device);

/* The pipelines and shader objects that the wrappers were asked for. Each counts in one member. One with
 * FAIL_ON_PIPELINE_COMPILE_REQUIRED counts only if it was created. */
typedef struct fossilize_stats {
    uint64_t hits;       /* The prewarm had compiled it, or an earlier wrapper had. */
    uint64_t waits;      /* The prewarm was compiling it, and the wrapper waited. */
    uint64_t not_warm;   /* Shipped, but the prewarm had not come to it, or had skipped it. */
    uint64_t misses;     /* Not shipped. */
    uint64_t unrecorded; /* It has no id, for example because it uses an object that no wrapper created. */
} fossilize_stats;

/* Never waits for a driver call, so an overlay may ask in each frame. */
fossilize_stats fossilize_device_stats(fossilize_device *device);

/* ---- The wrappers ----
 *
 * Each has the arguments of its Vulkan function, but no VkPipelineCache, and labels where the allocator was:
 * NULL, or one for each create-info. Destroy through a wrapper what you created through one. */

VkResult fossilize_create_sampler(fossilize_device *device, const VkSamplerCreateInfo *info,
                                  const fossilize_label *label, VkSampler *sampler);
VkResult fossilize_create_sampler_ycbcr_conversion(fossilize_device *device,
                                                   const VkSamplerYcbcrConversionCreateInfo *info,
                                                   const fossilize_label *label,
                                                   VkSamplerYcbcrConversion *conversion);
VkResult fossilize_create_descriptor_set_layout(fossilize_device *device,
                                                const VkDescriptorSetLayoutCreateInfo *info,
                                                const fossilize_label *label, VkDescriptorSetLayout *layout);
VkResult fossilize_create_pipeline_layout(fossilize_device *device, const VkPipelineLayoutCreateInfo *info,
                                          const fossilize_label *label, VkPipelineLayout *layout);
VkResult fossilize_create_shader_module(fossilize_device *device, const VkShaderModuleCreateInfo *info,
                                        const fossilize_label *label, VkShaderModule *module);
VkResult fossilize_create_render_pass(fossilize_device *device, const VkRenderPassCreateInfo *info,
                                      const fossilize_label *label, VkRenderPass *pass);
VkResult fossilize_create_render_pass2(fossilize_device *device, const VkRenderPassCreateInfo2 *info,
                                       const fossilize_label *label, VkRenderPass *pass);

/* If the prewarm is compiling the same id, these wait for it rather than compile twice, but never under
 * FAIL_ON_PIPELINE_COMPILE_REQUIRED. What they compile first, the prewarm leaves out and counts as lent. */
VkResult fossilize_create_compute_pipelines(fossilize_device *device, uint32_t count,
                                            const VkComputePipelineCreateInfo *infos,
                                            const fossilize_label *labels, VkPipeline *pipelines);
VkResult fossilize_create_graphics_pipelines(fossilize_device *device, uint32_t count,
                                             const VkGraphicsPipelineCreateInfo *infos,
                                             const fossilize_label *labels, VkPipeline *pipelines);
VkResult fossilize_create_ray_tracing_pipelines(fossilize_device *device, VkDeferredOperationKHR operation,
                                                uint32_t count,
                                                const VkRayTracingPipelineCreateInfoKHR *infos,
                                                const fossilize_label *labels, VkPipeline *pipelines);
/* Older Vulkan headers lack VkShaderEXT, of which `shaders` is an array. */
struct VkShaderCreateInfoEXT;
VkResult fossilize_create_shaders(fossilize_device *device, uint32_t count,
                                  const struct VkShaderCreateInfoEXT *infos, const fossilize_label *labels,
                                  void *shaders);

/* For an operation that you gave to fossilize_create_ray_tracing_pipelines. */
VkResult fossilize_deferred_operation_join(fossilize_device *device, VkDeferredOperationKHR operation);
VkResult fossilize_get_deferred_operation_result(fossilize_device *device, VkDeferredOperationKHR operation);
void fossilize_destroy_deferred_operation(fossilize_device *device, VkDeferredOperationKHR operation);

void fossilize_destroy_sampler(fossilize_device *device, VkSampler sampler);
void fossilize_destroy_sampler_ycbcr_conversion(fossilize_device *device,
                                                VkSamplerYcbcrConversion conversion);
void fossilize_destroy_descriptor_set_layout(fossilize_device *device, VkDescriptorSetLayout layout);
void fossilize_destroy_pipeline_layout(fossilize_device *device, VkPipelineLayout layout);
void fossilize_destroy_shader_module(fossilize_device *device, VkShaderModule module);
void fossilize_destroy_render_pass(fossilize_device *device, VkRenderPass pass);
void fossilize_destroy_pipeline(fossilize_device *device, VkPipeline pipeline);
void fossilize_destroy_shader(fossilize_device *device, uint64_t shader);

#ifdef __cplusplus
}
#endif

#endif
