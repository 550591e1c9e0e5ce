#include "object/pipeline.h"

void fz_set_pipeline_flags(void *info, uint64_t flags)
{
    FzComputePipelineCreateInfo *pipeline = info; /* All three kinds start alike. */
    FzPipelineCreateFlags2CreateInfo *wide =
        (void *)fz_chain_find(pipeline->pNext, FZ_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO);
    if (wide)
        wide->flags = flags;
    else
        pipeline->flags = (uint32_t)flags;
}

#define PARTS_OF(pipeline, first_stage, count)                                                               \
    (fz_pipeline_parts)                                                                                      \
    {                                                                                                        \
        .stages = (FzPipelineShaderStageCreateInfo *)(first_stage), .stage_count = (count),                  \
        .layout = &(pipeline)->layout, .base = &(pipeline)->basePipelineHandle,                              \
        .base_index = &(pipeline)->basePipelineIndex                                                         \
    }

fz_pipeline_parts fz_pipeline_parts_of(const void *info)
{
    FzComputePipelineCreateInfo *compute = (void *)info;
    FzGraphicsPipelineCreateInfo *graphics = (void *)info;
    FzRayTracingPipelineCreateInfoKHR *raytracing = (void *)info;
    if (compute->sType == FZ_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO)
        return PARTS_OF(compute, &compute->stage, 1);

    const bool is_graphics = graphics->sType == FZ_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO;
    fz_pipeline_parts parts = is_graphics ? PARTS_OF(graphics, graphics->pStages, graphics->stageCount)
                                          : PARTS_OF(raytracing, raytracing->pStages, raytracing->stageCount);
    const FzPipelineLibraryCreateInfoKHR *linked =
        is_graphics ? fz_chain_find(graphics->pNext, FZ_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR)
                    : raytracing->pLibraryInfo;
    if (!parts.stages)
        parts.stage_count = 0;
    if (linked && linked->pLibraries) {
        parts.libraries = linked->pLibraries;
        parts.library_count = linked->libraryCount;
    }
    return parts;
}

int32_t fz_base_pipeline_index(fossilize_type type, const void *info)
{
    if (type == FOSSILIZE_COMPUTE_PIPELINE)
        return ((const FzComputePipelineCreateInfo *)info)->basePipelineIndex;
    if (type == FOSSILIZE_GRAPHICS_PIPELINE)
        return ((const FzGraphicsPipelineCreateInfo *)info)->basePipelineIndex;
    return ((const FzRayTracingPipelineCreateInfoKHR *)info)->basePipelineIndex;
}

void fz_clear_base_pipeline(void *info)
{
    const fz_pipeline_parts parts = fz_pipeline_parts_of(info);
    *parts.base = 0;
    *parts.base_index = 0;
    fz_set_pipeline_flags(info, fz_pipeline_flags(info) & ~(uint64_t)FZ_PIPELINE_CREATE_DERIVATIVE_BIT);
}
