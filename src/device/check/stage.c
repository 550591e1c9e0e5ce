/* A shader stage against its module, and shader objects, which are stages on their own. */
#include "device/check/shader.h"

#include "schema/requirements.h"

static const fz_entry_point *find_entry_point(const fz_traits *module, const char *name, uint32_t stage)
{
    /* These two stages have no execution model of their own. */
    const bool any_model =
        stage & (FZ_SHADER_STAGE_SUBPASS_SHADING_BIT_HUAWEI | FZ_SHADER_STAGE_CLUSTER_CULLING_BIT_HUAWEI);
    const fz_entry_point *entry = module->module.entry_points;
    while (entry &&
           !((any_model || fz_spirv_stage_of_model(entry->model) == stage) && strcmp(entry->name, name) == 0))
        entry = entry->next;
    return entry;
}

static fossilize_result check_specialization(fz_checker *checker, const FzSpecializationInfo *info)
{
    for (uint32_t i = 0; info && i < info->mapEntryCount; i++) {
        const FzSpecializationMapEntry *entry = &info->pMapEntries[i];
        FZ_INVALID_UNLESS(entry->offset <= info->dataSize && entry->size <= info->dataSize - entry->offset,
                          "specialization constant %" PRIu32 " lies outside its data", entry->constantID);
    }
    return FOSSILIZE_OK;
}

/* VUIDs 02757 to 02759. `required_size` is 0 if the stage requires no subgroup size. */
static fossilize_result check_full_subgroups(fz_checker *checker, uint32_t flags, uint32_t required_size,
                                             uint32_t width)
{
    if (!(flags & FZ_PIPELINE_SHADER_STAGE_CREATE_REQUIRE_FULL_SUBGROUPS_BIT) || !checker->device)
        return FOSSILIZE_OK;
    const bool varies = flags & FZ_PIPELINE_SHADER_STAGE_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT;
    const fz_property_id property = varies ? FZ_PROPERTY_maxSubgroupSize : FZ_PROPERTY_subgroupSize;
    const uint32_t subgroup_size = required_size ? required_size : fz_property_or_zero(checker, property);
    if (!subgroup_size || width % subgroup_size == 0)
        return FOSSILIZE_OK;
    return FZ_FAIL_UNSUPPORTED(
        checker, "full subgroups need a workgroup width that is a multiple of %s, which is %" PRIu32,
        required_size ? "requiredSubgroupSize" : fz_property_names[property], subgroup_size);
}

static fossilize_result check_subgroup_size(fz_checker *checker, const FzPipelineShaderStageCreateInfo *stage,
                                            const uint32_t size[3])
{
    const FzPipelineShaderStageRequiredSubgroupSizeCreateInfo *required = fz_chain_find(
        stage->pNext, FZ_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_REQUIRED_SUBGROUP_SIZE_CREATE_INFO);
    if (!required)
        return check_full_subgroups(checker, stage->flags, 0, size[0]);
    const uint32_t lanes = required->requiredSubgroupSize;
    FZ_INVALID_UNLESS(fz_is_one_bit(lanes), "the subgroup size %" PRIu32 " is not a power of two", lanes);
    FZ_TRY(fz_require_property(checker, FZ_PROPERTY_requiredSubgroupSizeStages, stage->stage,
                               "a required subgroup size in this stage"));
    FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxSubgroupSize, lanes));
    const uint32_t min = fz_property_or_zero(checker, FZ_PROPERTY_minSubgroupSize);
    if (lanes < min)
        return FZ_FAIL_UNSUPPORTED(checker, "the limit minSubgroupSize is as high as %" PRIu32, min);
    FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxComputeWorkgroupSubgroups,
                            (fz_invocation_count(size) + lanes - 1) / lanes));
    return check_full_subgroups(checker, stage->flags, lanes, size[0]);
}

static fossilize_result require_stage_features(fz_checker *checker, uint32_t stages)
{
    FZ_REQUIRE_IF(
        stages & (FZ_SHADER_STAGE_TESSELLATION_CONTROL_BIT | FZ_SHADER_STAGE_TESSELLATION_EVALUATION_BIT),
        tessellationShader, "a tessellation shader");
    FZ_REQUIRE_IF(stages & FZ_SHADER_STAGE_GEOMETRY_BIT, geometryShader, "a geometry shader");
    FZ_REQUIRE_IF(stages & FZ_SHADER_STAGE_SUBPASS_SHADING_BIT_HUAWEI, subpassShading, "a subpass shader");
    FZ_REQUIRE_IF(stages & FZ_SHADER_STAGE_CLUSTER_CULLING_BIT_HUAWEI, clustercullingShader,
                  "a cluster culling shader");
    return FOSSILIZE_OK;
}

fossilize_result fz_check_stage(fz_checker *checker, const FzPipelineShaderStageCreateInfo *stage,
                                uint32_t allowed)
{
    FZ_INVALID_UNLESS(fz_is_one_bit(stage->stage) && stage->stage & allowed,
                      "shader stage 0x%" PRIx32 " is repeated or out of place", stage->stage);
    FZ_INVALID_UNLESS(stage->module && stage->pName,
                      "a shader stage lacks its module or its entry point's name");
    FZ_TRY(require_stage_features(checker, stage->stage));
    FZ_TRY(check_specialization(checker, stage->pSpecializationInfo));

    uint32_t size[3] = {0};
    const fz_traits *module = fz_traits_of(checker, FOSSILIZE_SHADER_MODULE, stage->module);
    if (module) {
        const fz_entry_point *entry = find_entry_point(module, stage->pName, stage->stage);
        FZ_INVALID_UNLESS(entry,
                          "the module of shader stage 0x%" PRIx32 " has no entry point \"%.80s\" for it",
                          stage->stage, stage->pName);
        FZ_TRY(fz_check_entry_point(checker, module, entry, stage->pSpecializationInfo, size));
    } else if (!checker->device &&
               stage->stage & (FZ_SHADER_STAGE_TASK_BIT_EXT | FZ_SHADER_STAGE_MESH_BIT_EXT)) {
        /* Only the module could tell NV's kind apart. */
        const bool is_task = stage->stage == FZ_SHADER_STAGE_TASK_BIT_EXT;
        FZ_TRY(fz_require_feature(checker, is_task ? FZ_FEATURE_taskShader : FZ_FEATURE_meshShader,
                                  "this stage"));
    }
    return check_subgroup_size(checker, stage, size);
}

static uint32_t stage_flags_of(const FzShaderCreateInfoEXT *shader)
{
    uint32_t flags = 0;
    if (shader->flags & FZ_SHADER_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT_EXT)
        flags |= FZ_PIPELINE_SHADER_STAGE_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT;
    if (shader->flags & FZ_SHADER_CREATE_REQUIRE_FULL_SUBGROUPS_BIT_EXT)
        flags |= FZ_PIPELINE_SHADER_STAGE_CREATE_REQUIRE_FULL_SUBGROUPS_BIT;
    return flags;
}

fossilize_result fz_check_shader_set(fz_checker *checker, const FzShaderSet *set)
{
    FZ_INVALID_UNLESS(set->shaderCount, "the set has no shader");
    uint32_t allowed = FZ_SHADER_STAGE_ALL_GRAPHICS | FZ_SHADER_STAGE_COMPUTE_BIT |
                       FZ_SHADER_STAGE_TASK_BIT_EXT | FZ_SHADER_STAGE_MESH_BIT_EXT;
    for (uint32_t i = 0; i < set->shaderCount; i++) {
        const FzShaderCreateInfoEXT *shader = &set->pShaders[i];
        FZ_INVALID_UNLESS(shader->codeType == FZ_SHADER_CODE_TYPE_SPIRV_EXT, "a shader's code is not SPIR-V");
        const FzPipelineShaderStageCreateInfo stage = {.pNext = shader->pNext,
                                                       .flags = stage_flags_of(shader),
                                                       .stage = shader->stage,
                                                       .module = set->pModules[i],
                                                       .pName = shader->pName,
                                                       .pSpecializationInfo = shader->pSpecializationInfo};
        FZ_TRY(fz_check_stage(checker, &stage, allowed));
        allowed &= ~shader->stage;
        FZ_TRY(require_stage_features(checker, shader->nextStage));

        FZ_INVALID_UNLESS((shader->pSetLayouts || !shader->setLayoutCount) &&
                              (shader->pPushConstantRanges || !shader->pushConstantRangeCount),
                          "a shader lacks its set layouts or push constant ranges");
        const FzPipelineLayoutCreateInfo layout = {.setLayoutCount = shader->setLayoutCount,
                                                   .pSetLayouts = shader->pSetLayouts,
                                                   .pushConstantRangeCount = shader->pushConstantRangeCount,
                                                   .pPushConstantRanges = shader->pPushConstantRanges};
        FZ_TRY(fz_check_pipeline_layout(checker, &layout));
    }
    return FOSSILIZE_OK;
}
