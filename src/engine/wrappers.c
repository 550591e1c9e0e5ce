/* The create and destroy wrappers. record/create.h has the rules on recording a call; this adds the prewarm.
 */
#include "engine/engine.h"

#include "device/driver.h"
#include "object/pipeline.h"
#include "record/create.h"
#include "record/recorder.h"
#include "replay/prewarm/claim.h"

/* One cause tends to hit every pipeline, so each kind is logged once. */
static void log_first_of_kind(void *user, const fossilize_error *error)
{
    fossilize_device *device = user;
    const uint64_t kind = (uint64_t)error->code << 32 | error->structure_type;
    fz_mutex_lock(&device->lock);
    const bool is_first = !fz_map_get(&device->logged_errors, kind);
    (void)fz_map_put(&device->logged_errors, kind, 1);
    fz_mutex_unlock(&device->lock);
    if (is_first)
        fz_log(&device->host, FOSSILIZE_LOG_WARNING, "%s%s (later errors of this kind are not logged)",
               error->message,
               error->code == FOSSILIZE_ERROR_UNKNOWN_HANDLE ? "; create it through a wrapper" : "");
}

static bool must_not_compile(const fz_create_call *call, uint32_t element)
{
    const void *info = (const char *)call->infos + (size_t)element * fz_schema_of_type(call->type)->size;
    return call->type != FOSSILIZE_SHADER_OBJECT &&
           fz_pipeline_flags(info) & FZ_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT;
}

static void claim_and_count(fossilize_device *device, fz_create_call *call, const fossilize_entry *entry,
                            bool may_wait)
{
    fossilize_stats *stats = &device->stats;
    uint64_t *counter = entry->reference ? &stats->misses : &stats->unrecorded;
    if (entry->in_baseline) {
        const fz_ref shipped = fz_target_of(entry->type, entry->reference - FZ_IN_BASELINE);
        const fz_claim claim = fz_prewarm_claim(device->prewarm, shipped, may_wait);
        if (claim == FZ_CLAIM_WAITED)
            fz_create_waited(call, entry, 1);
        uint64_t *const counters[] = {[FZ_CLAIM_WARM] = &stats->hits,
                                      [FZ_CLAIM_WAITED] = &stats->waits,
                                      [FZ_CLAIM_NOT_WARM] = &stats->not_warm};
        counter = counters[claim];
    }
    fz_mutex_lock(&device->lock);
    ++*counter;
    fz_mutex_unlock(&device->lock);
}

static VkResult create(fossilize_device *device, fz_driver_call driver, const fossilize_label *labels)
{
    fz_create_call call = {.recorder = device->recorder,
                           .type = driver.type,
                           .count = driver.count,
                           .infos = driver.infos,
                           .handles = driver.handles,
                           .operation = driver.operation,
                           .labels = labels,
                           .reads_stage_names = true,
                           .on_error = {log_first_of_kind, device}};
    fz_create_begin(&call);
    const uint32_t pipeline_count = fz_is_pipeline(call.type) ? call.entry_count : 0;
    for (uint32_t i = 0; i < pipeline_count; i++) {
        if (!must_not_compile(&call, i))
            claim_and_count(device, &call, &call.entries[i], true);
    }
    driver.cache = device->cache;
    const VkResult result = fz_driver_call_create(&device->caps, &driver);
    for (uint32_t i = 0; result != VK_OPERATION_DEFERRED_KHR && i < pipeline_count; i++) {
        if (must_not_compile(&call, i) && ((const VkPipeline *)driver.handles)[i])
            claim_and_count(device, &call, &call.entries[i], false);
    }
    fz_create_end(&call, result);
    return result;
}

static VkResult create_batch(fossilize_device *device, fossilize_type type, uint32_t count, const void *infos,
                             const fossilize_label *labels, void *handles)
{
    return create(device, (fz_driver_call){.type = type, .count = count, .infos = infos, .handles = handles},
                  labels);
}

/* The handle is forgotten first, since the driver may give its value to another thread at once. */
static void destroy(fossilize_device *device, fossilize_type type, uint64_t handle)
{
    fossilize_forget_handle(device->recorder, type, handle, NULL);
    fz_driver_destroy(&device->caps, type, handle);
}

/* ---- Creating ---- */

VkResult fossilize_create_sampler(fossilize_device *device, const VkSamplerCreateInfo *info,
                                  const fossilize_label *label, VkSampler *sampler)
{
    return create_batch(device, FOSSILIZE_SAMPLER, 1, info, label, sampler);
}

VkResult fossilize_create_sampler_ycbcr_conversion(fossilize_device *device,
                                                   const VkSamplerYcbcrConversionCreateInfo *info,
                                                   const fossilize_label *label,
                                                   VkSamplerYcbcrConversion *conversion)
{
    return create_batch(device, FOSSILIZE_YCBCR_CONVERSION, 1, info, label, conversion);
}

VkResult fossilize_create_descriptor_set_layout(fossilize_device *device,
                                                const VkDescriptorSetLayoutCreateInfo *info,
                                                const fossilize_label *label, VkDescriptorSetLayout *layout)
{
    return create_batch(device, FOSSILIZE_SET_LAYOUT, 1, info, label, layout);
}

VkResult fossilize_create_pipeline_layout(fossilize_device *device, const VkPipelineLayoutCreateInfo *info,
                                          const fossilize_label *label, VkPipelineLayout *layout)
{
    return create_batch(device, FOSSILIZE_PIPELINE_LAYOUT, 1, info, label, layout);
}

VkResult fossilize_create_shader_module(fossilize_device *device, const VkShaderModuleCreateInfo *info,
                                        const fossilize_label *label, VkShaderModule *module)
{
    return create_batch(device, FOSSILIZE_SHADER_MODULE, 1, info, label, module);
}

VkResult fossilize_create_render_pass(fossilize_device *device, const VkRenderPassCreateInfo *info,
                                      const fossilize_label *label, VkRenderPass *pass)
{
    return create_batch(device, FOSSILIZE_RENDER_PASS, 1, info, label, pass);
}

VkResult fossilize_create_render_pass2(fossilize_device *device, const VkRenderPassCreateInfo2 *info,
                                       const fossilize_label *label, VkRenderPass *pass)
{
    return create_batch(device, FOSSILIZE_RENDER_PASS, 1, info, label, pass);
}

VkResult fossilize_create_compute_pipelines(fossilize_device *device, uint32_t count,
                                            const VkComputePipelineCreateInfo *infos,
                                            const fossilize_label *labels, VkPipeline *pipelines)
{
    return create_batch(device, FOSSILIZE_COMPUTE_PIPELINE, count, infos, labels, pipelines);
}

VkResult fossilize_create_graphics_pipelines(fossilize_device *device, uint32_t count,
                                             const VkGraphicsPipelineCreateInfo *infos,
                                             const fossilize_label *labels, VkPipeline *pipelines)
{
    return create_batch(device, FOSSILIZE_GRAPHICS_PIPELINE, count, infos, labels, pipelines);
}

VkResult fossilize_create_ray_tracing_pipelines(fossilize_device *device, VkDeferredOperationKHR operation,
                                                uint32_t count,
                                                const VkRayTracingPipelineCreateInfoKHR *infos,
                                                const fossilize_label *labels, VkPipeline *pipelines)
{
    const fz_driver_call driver = {.type = FOSSILIZE_RAYTRACING_PIPELINE,
                                   .count = count,
                                   .infos = infos,
                                   .handles = pipelines,
                                   .operation = (uint64_t)operation};
    return create(device, driver, labels);
}

VkResult fossilize_create_shaders(fossilize_device *device, uint32_t count,
                                  const struct VkShaderCreateInfoEXT *infos, const fossilize_label *labels,
                                  void *shaders)
{
    return create_batch(device, FOSSILIZE_SHADER_OBJECT, count, infos, labels, shaders);
}

/* ---- Deferred operations. Only a device with these functions can have one. ---- */

VkResult fossilize_deferred_operation_join(fossilize_device *device, VkDeferredOperationKHR operation)
{
    const VkResult result = device->join_operation(device->caps.vulkan.device, operation);
    fz_deferred_after_join(device->recorder, (uint64_t)operation, result);
    return result;
}

VkResult fossilize_get_deferred_operation_result(fossilize_device *device, VkDeferredOperationKHR operation)
{
    const VkResult result = device->get_operation_result(device->caps.vulkan.device, operation);
    fz_deferred_after_get_result(device->recorder, (uint64_t)operation, result);
    return result;
}

void fossilize_destroy_deferred_operation(fossilize_device *device, VkDeferredOperationKHR operation)
{
    if (!operation)
        return;
    fz_deferred_before_destroy(device->recorder, (uint64_t)operation);
    device->destroy_operation(device->caps.vulkan.device, operation, device->caps.vulkan.allocator);
}

/* ---- Destroying ---- */

void fossilize_destroy_sampler(fossilize_device *device, VkSampler sampler)
{
    destroy(device, FOSSILIZE_SAMPLER, (uint64_t)sampler);
}

void fossilize_destroy_sampler_ycbcr_conversion(fossilize_device *device, VkSamplerYcbcrConversion conversion)
{
    destroy(device, FOSSILIZE_YCBCR_CONVERSION, (uint64_t)conversion);
}

void fossilize_destroy_descriptor_set_layout(fossilize_device *device, VkDescriptorSetLayout layout)
{
    destroy(device, FOSSILIZE_SET_LAYOUT, (uint64_t)layout);
}

void fossilize_destroy_pipeline_layout(fossilize_device *device, VkPipelineLayout layout)
{
    destroy(device, FOSSILIZE_PIPELINE_LAYOUT, (uint64_t)layout);
}

void fossilize_destroy_shader_module(fossilize_device *device, VkShaderModule module)
{
    destroy(device, FOSSILIZE_SHADER_MODULE, (uint64_t)module);
}

void fossilize_destroy_render_pass(fossilize_device *device, VkRenderPass pass)
{
    destroy(device, FOSSILIZE_RENDER_PASS, (uint64_t)pass);
}

void fossilize_destroy_pipeline(fossilize_device *device, VkPipeline pipeline)
{
    destroy(device, FOSSILIZE_GRAPHICS_PIPELINE, (uint64_t)pipeline);
}

void fossilize_destroy_shader(fossilize_device *device, uint64_t shader)
{
    destroy(device, FOSSILIZE_SHADER_OBJECT, shader);
}
