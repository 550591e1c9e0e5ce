/* Pipelines and shader objects, in batches and deferred. */
#include "driver.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct pipeline_batch {
    void (*describe)(VkDevice, const void *, pipeline_summary *);
    VkPipelineCache cache;
    uint32_t count;
    const void *infos;
    size_t stride;
    uint64_t *out;
} pipeline_batch;

typedef struct deferred_operation {
    pipeline_batch batch;
    atomic_bool claimed;
    atomic_int result;
} deferred_operation;

static void log_pipeline(VkDevice device, const char *event, const pipeline_summary *summary)
{
    if (device->settings->log < 0)
        return;
    const fault_site *site = &summary->site;
    log_event(device->settings->log,
              "\"event\":\"%s\",\"kind\":\"%s\",\"spec\":%" PRId64 ",\"key\":\"%016" PRIx64
              "\",\"flags\":%" PRIu64 ",\"gpu\":%u",
              event, pipeline_kind_names[site->kind], site->spec_count ? (int64_t)site->spec_values[0] : -1,
              summary->key, summary->flags, site->gpu);
}

static void fill_feedback(const void *chain, bool hit)
{
    const VkPipelineCreationFeedbackCreateInfo *info =
        chain_find(chain, VK_STRUCTURE_TYPE_PIPELINE_CREATION_FEEDBACK_CREATE_INFO);
    if (!info)
        return;
    VkPipelineCreationFeedback feedback = {.flags = VK_PIPELINE_CREATION_FEEDBACK_VALID_BIT};
    if (hit)
        feedback.flags |= VK_PIPELINE_CREATION_FEEDBACK_APPLICATION_PIPELINE_CACHE_HIT_BIT;
    *info->pPipelineCreationFeedback = feedback;
    for (uint32_t i = 0; i < info->pipelineStageCreationFeedbackCount; i++)
        info->pPipelineStageCreationFeedbacks[i] = feedback;
}

static VkResult compile(VkDevice device, VkPipelineCache cache, const pipeline_summary *summary)
{
    const bool hit = cache_contains(device, cache, summary->key);
    if (hit) {
        log_pipeline(device, "hit", summary);
    } else if (summary->lacks_code ||
               summary->flags & VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT) {
        log_pipeline(device, "miss", summary);
        return VK_PIPELINE_COMPILE_REQUIRED;
    } else {
        log_pipeline(device, "compile", summary);
        const VkResult result =
            faults_trigger(&device->settings->faults, device->settings->log, &summary->site);
        if (result != VK_SUCCESS)
            return result;
        cache_insert(device, cache, summary->key);
    }
    fill_feedback(summary->chain, hit);
    return VK_SUCCESS;
}

/* A failure leaves a null handle, and the rest of the batch is still created. */
static VkResult run_batch(VkDevice device, const pipeline_batch *batch)
{
    VkResult worst = VK_SUCCESS;
    memset(batch->out, 0, batch->count * sizeof *batch->out);
    for (uint32_t i = 0; i < batch->count; i++) {
        pipeline_summary summary;
        batch->describe(device, (const char *)batch->infos + i * batch->stride, &summary);
        const VkResult result = compile(device, batch->cache, &summary);
        if (result == VK_SUCCESS) {
            const object_type type = summary.site.kind == KIND_SHADER ? OBJECT_SHADER : OBJECT_PIPELINE;
            batch->out[i] = handle_create(device, type, (object){.key = summary.key});
            continue;
        }
        if (worst >= VK_SUCCESS)
            worst = result;
        if (summary.flags & VK_PIPELINE_CREATE_EARLY_RETURN_ON_FAILURE_BIT)
            break;
    }
    return worst;
}

static VkResult VKAPI_CALL create_graphics(VkDevice device, VkPipelineCache cache, uint32_t count,
                                           const VkGraphicsPipelineCreateInfo *infos, const void *allocator,
                                           uint64_t *out)
{
    return run_batch(device, &(pipeline_batch){describe_graphics, cache, count, infos, sizeof *infos, out});
}

static VkResult VKAPI_CALL create_compute(VkDevice device, VkPipelineCache cache, uint32_t count,
                                          const VkComputePipelineCreateInfo *infos, const void *allocator,
                                          uint64_t *out)
{
    return run_batch(device, &(pipeline_batch){describe_compute, cache, count, infos, sizeof *infos, out});
}

static VkResult VKAPI_CALL create_shaders(VkDevice device, uint32_t count, const shader_create_info *infos,
                                          const void *allocator, uint64_t *out)
{
    return run_batch(device,
                     &(pipeline_batch){describe_shader, VK_NULL_HANDLE, count, infos, sizeof *infos, out});
}

static VkResult VKAPI_CALL create_raytracing(VkDevice device, uint64_t operation, VkPipelineCache cache,
                                             uint32_t count, const VkRayTracingPipelineCreateInfoKHR *infos,
                                             const void *allocator, uint64_t *out)
{
    const pipeline_batch batch = {describe_raytracing, cache, count, infos, sizeof *infos, out};
    deferred_operation *deferred = handle_get(device, OBJECT_OPERATION, operation).data;
    if (!deferred)
        return run_batch(device, &batch);
    deferred->batch = batch;
    deferred->result = VK_NOT_READY;
    deferred->claimed = false;
    return VK_OPERATION_DEFERRED_KHR;
}

static void VKAPI_CALL destroy_pipeline(VkDevice device, uint64_t pipeline, const void *allocator)
{
    if (pipeline)
        faults_trigger(&device->settings->faults, device->settings->log,
                       &(fault_site){.place = PLACE_DESTROY_PIPELINE, .gpu = device->gpu->index});
    handle_destroy(device, OBJECT_PIPELINE, pipeline);
}

static VkResult VKAPI_CALL create_operation(VkDevice device, const void *allocator, uint64_t *out)
{
    deferred_operation *deferred = calloc(1, sizeof *deferred);
    if (!deferred)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    *out = handle_create(device, OBJECT_OPERATION, (object){.data = deferred});
    return VK_SUCCESS;
}

static void VKAPI_CALL destroy_operation(VkDevice device, uint64_t operation, const void *allocator)
{
    free(handle_get(device, OBJECT_OPERATION, operation).data);
    handle_destroy(device, OBJECT_OPERATION, operation);
}

static VkResult VKAPI_CALL get_operation_result(VkDevice device, uint64_t operation)
{
    deferred_operation *deferred = handle_get(device, OBJECT_OPERATION, operation).data;
    return (VkResult)deferred->result;
}

static uint32_t VKAPI_CALL get_operation_concurrency(VkDevice device, uint64_t operation)
{
    return get_operation_result(device, operation) == VK_NOT_READY;
}

/* The first thread to join does all the work. */
static VkResult VKAPI_CALL join_operation(VkDevice device, uint64_t operation)
{
    deferred_operation *deferred = handle_get(device, OBJECT_OPERATION, operation).data;
    if (deferred->result == VK_NOT_READY && !atomic_exchange(&deferred->claimed, true))
        deferred->result = run_batch(device, &deferred->batch);
    return deferred->result == VK_NOT_READY ? VK_THREAD_DONE_KHR : VK_SUCCESS;
}

/* There is no code, so the "disassembly" only tells which stage was asked for. */
static VkResult VKAPI_CALL get_shader_info(VkDevice device, uint64_t pipeline, VkShaderStageFlagBits stage,
                                           VkShaderInfoTypeAMD type, size_t *size, void *text)
{
    handle_get(device, OBJECT_PIPELINE, pipeline);
    if (type != VK_SHADER_INFO_TYPE_DISASSEMBLY_AMD)
        return VK_ERROR_FEATURE_NOT_PRESENT;
    *size = (size_t)snprintf(text, text ? *size : 0, "end_of_stage %d", (int)stage) + 1;
    return VK_SUCCESS;
}

const entry_point pipeline_entry_points[] = {
    ENTRY("vkGetShaderInfoAMD", get_shader_info),
    ENTRY("vkCreateGraphicsPipelines", create_graphics),
    ENTRY("vkCreateComputePipelines", create_compute),
    ENTRY("vkCreateRayTracingPipelinesKHR", create_raytracing),
    ENTRY("vkCreateShadersEXT", create_shaders),
    ENTRY("vkDestroyPipeline", destroy_pipeline),
    ENTRY("vkCreateDeferredOperationKHR", create_operation),
    ENTRY("vkDestroyDeferredOperationKHR", destroy_operation),
    ENTRY("vkGetDeferredOperationResultKHR", get_operation_result),
    ENTRY("vkGetDeferredOperationMaxConcurrencyKHR", get_operation_concurrency),
    ENTRY("vkDeferredOperationJoinKHR", join_operation),
    {NULL, NULL},
};
