#include "cli/commands/replay/statistics.h"

#include <stdlib.h>

#include "cli/common/message.h"
#include "cli/gpu/executables.h"
#include "object/pipeline.h"

const void *stats_feedback_chain(stats_feedback *feedback, const fz_device_caps *device)
{
    return device->minor >= 3 || device->extensions.has[FZ_EXTENSION_EXT_pipeline_creation_feedback]
               ? &feedback->info
               : NULL;
}

void stats_feedback_prepare(stats_feedback *feedback, const void *pipeline_info)
{
    const fz_pipeline_parts parts = fz_pipeline_parts_of(pipeline_info);
    feedback->stages.count = feedback->stage_bits.count = 0;
    for (uint32_t i = 0; i < parts.stage_count; i++) {
        CLI_PUSH(&feedback->stages, (VkPipelineCreationFeedback){0});
        CLI_PUSH(&feedback->stage_bits, parts.stages[i].stage);
    }
    feedback->pipeline = (VkPipelineCreationFeedback){0};
    feedback->info = (VkPipelineCreationFeedbackCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_CREATION_FEEDBACK_CREATE_INFO,
        .pPipelineCreationFeedback = &feedback->pipeline,
        .pipelineStageCreationFeedbackCount = parts.stage_count,
        .pPipelineStageCreationFeedbacks = feedback->stages.items,
    };
}

static bool is_cache_hit(const VkPipelineCreationFeedback *feedback)
{
    return feedback->flags & VK_PIPELINE_CREATION_FEEDBACK_VALID_BIT &&
           feedback->flags & VK_PIPELINE_CREATION_FEEDBACK_APPLICATION_PIPELINE_CACHE_HIT_BIT;
}

bool stats_feedback_tells_hit(const stats_feedback *feedback, bool *is_hit)
{
    bool are_all_stages_hits = feedback->stages.count > 0;
    for (size_t i = 0; i < feedback->stages.count; i++)
        are_all_stages_hits &= is_cache_hit(&feedback->stages.items[i]);
    *is_hit = is_cache_hit(&feedback->pipeline) || are_all_stages_hits;
    return feedback->pipeline.flags & VK_PIPELINE_CREATION_FEEDBACK_VALID_BIT;
}

void stats_feedback_deinit(stats_feedback *feedback)
{
    free(feedback->stages.items);
    free(feedback->stage_bits.items);
}

static uint64_t duration_of(const VkPipelineCreationFeedback *feedback)
{
    return feedback->flags & VK_PIPELINE_CREATION_FEEDBACK_VALID_BIT ? feedback->duration : 0;
}

static uint64_t stage_duration(const stats_feedback *feedback, VkShaderStageFlags stages)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < feedback->stages.count; i++)
        sum += feedback->stage_bits.items[i] & stages ? duration_of(&feedback->stages.items[i]) : 0;
    return sum;
}

static void write_statistic(VkPipelineExecutableStatisticKHR *statistic, fz_buffer *out)
{
    const VkPipelineExecutableStatisticValueKHR value = statistic->value;
    statistic->name[VK_MAX_DESCRIPTION_SIZE - 1] = '\0';
    fz_buffer_printf(out, "%s%c", *statistic->name ? statistic->name : "Unnamed", 0);
    if (statistic->format == VK_PIPELINE_EXECUTABLE_STATISTIC_FORMAT_BOOL32_KHR)
        fz_buffer_text(out, value.b32 ? "true" : "false");
    else if (statistic->format == VK_PIPELINE_EXECUTABLE_STATISTIC_FORMAT_INT64_KHR)
        fz_buffer_printf(out, "%" PRId64, value.i64);
    else if (statistic->format == VK_PIPELINE_EXECUTABLE_STATISTIC_FORMAT_FLOAT64_KHR)
        fz_buffer_printf(out, "%f", value.f64);
    else if (strstr(statistic->name, " hash"))
        fz_buffer_printf(out, "0x" FZ_HASH_FORMAT, value.u64);
    else
        fz_buffer_printf(out, "%" PRIu64, value.u64);
    fz_buffer_append(out, "", 1);
}

static void write_statistics(const fz_device_caps *device, VkPipeline pipeline, uint32_t executable,
                             fz_buffer *out)
{
    const PFN_vkGetPipelineExecutableStatisticsKHR get =
        (PFN_vkGetPipelineExecutableStatisticsKHR)fz_device_function(device,
                                                                     "vkGetPipelineExecutableStatisticsKHR");
    const VkPipelineExecutableInfoKHR info = {VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_INFO_KHR, NULL, pipeline,
                                              executable};
    uint32_t count = 0;
    if (!get || get(device->vulkan.device, &info, &count, NULL) < 0 || !count)
        return;
    VkPipelineExecutableStatisticKHR *statistics = cli_allocate(count, sizeof(*statistics));
    for (uint32_t i = 0; i < count; i++)
        statistics[i].sType = VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_STATISTIC_KHR;
    const bool is_filled = get(device->vulkan.device, &info, &count, statistics) >= 0;
    for (uint32_t i = 0; is_filled && i < count; i++)
        write_statistic(&statistics[i], out);
    free(statistics);
}

void stats_collect(const fz_device_caps *device, uint64_t pipeline, const stats_feedback *feedback,
                   uint64_t wall_nanoseconds, fz_buffer *out)
{
    VkPipeline handle;
    memcpy((void *)&handle, &pipeline, sizeof(pipeline));
    const gpu_executables executables = gpu_list_executables(device, handle);
    for (uint32_t i = 0; i < executables.count; i++) {
        fz_buffer_printf(out, "%" PRIu64 "%c%" PRIu64 "%c%" PRIu64 "%c%.255s%c%" PRIu32 "%c",
                         wall_nanoseconds, 0, duration_of(&feedback->pipeline), 0,
                         stage_duration(feedback, executables.items[i].stages), 0, executables.items[i].name,
                         0, executables.items[i].subgroupSize, 0);
        write_statistics(device, handle, i, out);
        fz_buffer_append(out, "", 1);
    }
    free(executables.items);
}
