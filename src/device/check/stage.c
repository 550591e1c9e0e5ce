/* A shader stage against its module, and shader objects, which are stages on their own. */
#include "device/check/checker.h"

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

static uint32_t specialize(fz_constant constant, const FzSpecializationInfo *info)
{
    uint64_t value = constant.value;
    if (constant.is_specializable)
        fz_specialization_find(info, constant.spec_id, &value);
    return (uint32_t)value;
}

static uint64_t invocations_of(const uint32_t size[3])
{
    const uint64_t area = (uint64_t)size[0] * size[1];
    return area > UINT32_MAX ? area : area * size[2];
}

/* The limit on invocations is followed by those on the three sides. */
static fossilize_result check_mesh_workgroup(fz_checker *checker, fz_property_id first,
                                             const uint32_t size[3])
{
    for (uint32_t side = 0; side < 3; side++)
        FZ_TRY(fz_require_limit(checker, (fz_property_id)(first + 1 + side), size[side]));
    return fz_require_limit(checker, first, invocations_of(size));
}

static fossilize_result check_execution_modes(fz_checker *checker, const fz_entry_point *entry,
                                              const uint32_t size[3])
{
    const fz_execution_modes *modes = entry->modes;
    switch (entry->model) {
    case FzSpvExecutionModelTessellationControl:
        FZ_REQUIRE_LIMIT(maxTessellationPatchSize, modes->output_vertices);
        return FOSSILIZE_OK;
    case FzSpvExecutionModelGeometry:
        FZ_REQUIRE_LIMIT(maxGeometryOutputVertices, modes->output_vertices);
        FZ_REQUIRE_LIMIT(maxGeometryShaderInvocations, modes->invocations);
        return FOSSILIZE_OK;
    case FzSpvExecutionModelGLCompute:
        FZ_REQUIRE_LIMIT(maxComputeWorkGroupSize[0], size[0]);
        FZ_REQUIRE_LIMIT(maxComputeWorkGroupSize[1], size[1]);
        FZ_REQUIRE_LIMIT(maxComputeWorkGroupSize[2], size[2]);
        FZ_REQUIRE_LIMIT(maxComputeWorkGroupInvocations, invocations_of(size));
        return FOSSILIZE_OK;
    case FzSpvExecutionModelTaskEXT:
        FZ_TRY(fz_require_feature(checker, FZ_FEATURE_taskShader, "a task shader"));
        return check_mesh_workgroup(checker, FZ_PROPERTY_maxTaskWorkGroupInvocations, size);
    case FzSpvExecutionModelMeshEXT:
        FZ_TRY(fz_require_feature(checker, FZ_FEATURE_meshShader, "a mesh shader"));
        FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxMeshOutputVertices, modes->output_vertices));
        FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxMeshOutputPrimitives, modes->output_primitives));
        return check_mesh_workgroup(checker, FZ_PROPERTY_maxMeshWorkGroupInvocations, size);
    case FzSpvExecutionModelTaskNV:
        return fz_require_feature(checker, FZ_FEATURE_taskShaderNV, "a task shader");
    case FzSpvExecutionModelMeshNV:
        FZ_TRY(fz_require_feature(checker, FZ_FEATURE_meshShaderNV, "a mesh shader"));
        FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxMeshOutputVerticesNV, modes->output_vertices));
        return fz_require_limit(checker, FZ_PROPERTY_maxMeshOutputPrimitivesNV, modes->output_primitives);
    default:
        return FOSSILIZE_OK;
    }
}

static fossilize_result check_subgroup_size(fz_checker *checker, const FzPipelineShaderStageCreateInfo *stage,
                                            const uint32_t size[3])
{
    const FzPipelineShaderStageRequiredSubgroupSizeCreateInfo *required = fz_chain_find(
        stage->pNext, FZ_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_REQUIRED_SUBGROUP_SIZE_CREATE_INFO);
    if (!required)
        return FOSSILIZE_OK;
    const uint32_t lanes = required->requiredSubgroupSize;
    FZ_INVALID_UNLESS(fz_is_one_bit(lanes), "the subgroup size %" PRIu32 " is no power of two", lanes);
    FZ_TRY(fz_require_property(checker, FZ_PROPERTY_requiredSubgroupSizeStages, stage->stage,
                               "a required subgroup size in this stage"));
    FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxSubgroupSize, lanes));
    const uint32_t fewest =
        checker->device ? checker->device->tables->properties[FZ_PROPERTY_minSubgroupSize] : 0;
    if (lanes < fewest)
        return FZ_FAIL_UNSUPPORTED(checker, "the limit minSubgroupSize is as high as %" PRIu32, fewest);
    return fz_require_limit(checker, FZ_PROPERTY_maxComputeWorkgroupSubgroups,
                            (invocations_of(size) + lanes - 1) / lanes);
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
        for (size_t side = 0; side < 3; side++)
            size[side] = specialize(entry->modes->local_size[side], stage->pSpecializationInfo);
        FZ_TRY(check_execution_modes(checker, entry, size));
        /* With several entry points, the capability may be for another stage. */
        if (module->module.uses_subgroups && !module->module.entry_points->next)
            FZ_TRY(fz_require_property(checker, FZ_PROPERTY_supportedStages, stage->stage,
                                       "a subgroup operation in this stage"));
    } else if (!checker->device &&
               stage->stage & (FZ_SHADER_STAGE_TASK_BIT_EXT | FZ_SHADER_STAGE_MESH_BIT_EXT)) {
        /* Only the module could tell NV's kind apart. */
        const bool is_task = stage->stage == FZ_SHADER_STAGE_TASK_BIT_EXT;
        FZ_TRY(fz_require_feature(checker, is_task ? FZ_FEATURE_taskShader : FZ_FEATURE_meshShader,
                                  "this stage"));
    }
    return stage->pNext ? check_subgroup_size(checker, stage, size) : FOSSILIZE_OK;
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
