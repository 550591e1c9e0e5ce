/* The rules that all pipelines share, and those for compute and ray tracing pipelines. */
#include "device/check/checker.h"

#include "object/pipeline.h"

static fossilize_result add_library(fz_checker *checker, fossilize_type type, uint64_t number)
{
    FZ_INVALID_UNLESS(number, "a library is null");
    const fz_traits *library = fz_traits_of(checker, type, number);
    fz_traits *own = checker->traits;
    if (!library || library->pipeline.has_unknown_library)
        own->pipeline.has_unknown_library = true;
    if (!library)
        return FOSSILIZE_OK;
    FZ_INVALID_UNLESS(library->pipeline.flags & FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR,
                      "it links a pipeline that is not a library");
    FZ_INVALID_UNLESS(!(own->pipeline.subsets & library->pipeline.subsets),
                      "two libraries provide the same state subset");
    own->pipeline.subsets |= library->pipeline.subsets;
    own->pipeline.stages |= library->pipeline.stages;
    own->pipeline.discards |= library->pipeline.discards;
    return FOSSILIZE_OK;
}

fossilize_result fz_check_pipeline(fz_checker *checker, fossilize_type type, const void *info,
                                   bool needs_layout)
{
    const fz_pipeline_parts parts = fz_pipeline_parts_of(info);
    const uint64_t flags = fz_pipeline_flags(info);
    checker->traits->pipeline.flags = flags;
    FZ_INVALID_UNLESS(*parts.layout || !needs_layout || flags & FZ_PIPELINE_CREATE_2_DESCRIPTOR_HEAP_BIT_EXT,
                      "the pipeline has no layout");
    FZ_INVALID_UNLESS(parts.stages || !parts.stage_count, "the pipeline lacks its stages");
    for (uint32_t i = 0; i < parts.library_count; i++)
        FZ_TRY(add_library(checker, type, parts.libraries[i]));
    return FOSSILIZE_OK;
}

fossilize_result fz_check_compute(fz_checker *checker, const FzComputePipelineCreateInfo *info)
{
    FZ_TRY(fz_check_pipeline(checker, FOSSILIZE_COMPUTE_PIPELINE, info, true));
    const uint64_t flags = checker->traits->pipeline.flags;
    FZ_INVALID_UNLESS(!(flags & FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR),
                      "a compute pipeline cannot be a library");
    if (flags & FZ_PIPELINE_CREATE_INDIRECT_BINDABLE_BIT_NV && checker->device)
        return FZ_FAIL_UNSUPPORTED(
            checker, "VK_PIPELINE_CREATE_INDIRECT_BINDABLE_BIT_NV on a compute pipeline needs a "
                     "buffer that only the application has");
    const FzSubpassShadingPipelineCreateInfoHUAWEI *shading =
        fz_chain_find(info->pNext, FZ_STRUCTURE_TYPE_SUBPASS_SHADING_PIPELINE_CREATE_INFO_HUAWEI);
    const fz_traits *pass =
        shading ? fz_traits_of(checker, FOSSILIZE_RENDER_PASS, shading->renderPass) : NULL;
    FZ_INVALID_UNLESS(!pass || shading->subpass < pass->render_pass.subpass_count,
                      "the pipeline shades a subpass that its render pass lacks");
    return fz_check_stage(checker, &info->stage,
                          FZ_SHADER_STAGE_COMPUTE_BIT | FZ_SHADER_STAGE_SUBPASS_SHADING_BIT_HUAWEI);
}

enum {
    GENERAL_STAGES =
        FZ_SHADER_STAGE_RAYGEN_BIT_KHR | FZ_SHADER_STAGE_MISS_BIT_KHR | FZ_SHADER_STAGE_CALLABLE_BIT_KHR,
    RAY_STAGES = GENERAL_STAGES | FZ_SHADER_STAGE_CLOSEST_HIT_BIT_KHR | FZ_SHADER_STAGE_ANY_HIT_BIT_KHR |
                 FZ_SHADER_STAGE_INTERSECTION_BIT_KHR
};

static bool is_stage_index(const FzRayTracingPipelineCreateInfoKHR *info, uint32_t index, uint32_t stages)
{
    return index < info->stageCount && info->pStages[index].stage & stages;
}

static bool is_unused_or_stage_index(const FzRayTracingPipelineCreateInfoKHR *info, uint32_t index,
                                     uint32_t stages)
{
    return index == VK_SHADER_UNUSED_KHR || is_stage_index(info, index, stages);
}

static bool is_valid_group(const FzRayTracingPipelineCreateInfoKHR *info,
                           const FzRayTracingShaderGroupCreateInfoKHR *group)
{
    if (group->type == FZ_RAY_TRACING_SHADER_GROUP_TYPE_GENERAL_KHR)
        return is_stage_index(info, group->generalShader, GENERAL_STAGES);
    if (group->type == FZ_RAY_TRACING_SHADER_GROUP_TYPE_PROCEDURAL_HIT_GROUP_KHR &&
        !is_stage_index(info, group->intersectionShader, FZ_SHADER_STAGE_INTERSECTION_BIT_KHR))
        return false;
    return is_unused_or_stage_index(info, group->closestHitShader, FZ_SHADER_STAGE_CLOSEST_HIT_BIT_KHR) &&
           is_unused_or_stage_index(info, group->anyHitShader, FZ_SHADER_STAGE_ANY_HIT_BIT_KHR);
}

fossilize_result fz_check_raytracing(fz_checker *checker, const FzRayTracingPipelineCreateInfoKHR *info)
{
    FZ_TRY(fz_check_pipeline(checker, FOSSILIZE_RAYTRACING_PIPELINE, info, true));
    FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxRayRecursionDepth, info->maxPipelineRayRecursionDepth));
    fz_traits *traits = checker->traits;
    const bool is_library = traits->pipeline.flags & FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    if (info->pLibraryInterface)
        FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxRayHitAttributeSize,
                                info->pLibraryInterface->maxPipelineRayHitAttributeSize));
    else
        FZ_INVALID_UNLESS(!is_library && !(info->pLibraryInfo && info->pLibraryInfo->libraryCount),
                          "the pipeline lacks pLibraryInterface");
    for (uint32_t i = 0; i < info->stageCount; i++) {
        FZ_TRY(fz_check_stage(checker, &info->pStages[i], RAY_STAGES));
        traits->pipeline.stages |= info->pStages[i].stage;
    }
    FZ_INVALID_UNLESS(is_library || traits->pipeline.has_unknown_library ||
                          traits->pipeline.stages & FZ_SHADER_STAGE_RAYGEN_BIT_KHR,
                      "the pipeline has no ray generation shader");
    FZ_INVALID_UNLESS(info->pGroups || !info->groupCount, "the pipeline lacks its groups");
    for (uint32_t i = 0; i < info->groupCount; i++)
        FZ_INVALID_UNLESS(is_valid_group(info, &info->pGroups[i]),
                          "group %" PRIu32 " has a shader index that is out of range or of the wrong stage",
                          i);
    return FOSSILIZE_OK;
}
