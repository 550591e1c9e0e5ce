/* An entry point, after specialization, against the features and limits of its stage. Numbers are those of
 * VUID-RuntimeSpirv and VUID-VkPipelineShaderStageCreateInfo rules. */
#include "device/check/shader.h"

/* What fz_entry_point and fz_execution_modes leave to specialization. */
typedef struct specialized_sizes {
    const uint32_t *workgroup;
    uint64_t shared, payload;                     /* In bytes. */
    uint64_t input_components, output_components; /* Four for each location. */
} specialized_sizes;

/* The limit on invocations is followed by those on the three dimensions. */
static fossilize_result check_mesh_workgroup(fz_checker *checker, fz_property_id first,
                                             const uint32_t size[3])
{
    for (uint32_t i = 0; i < 3; i++)
        FZ_TRY(fz_require_limit(checker, (fz_property_id)(first + 1 + i), size[i]));
    return fz_require_limit(checker, first, fz_invocation_count(size));
}

/* 07113 to 07116, 07291 to 07298, 08754, 08755, 08758 to 08760, and 12275 of PrimitiveShadingRateKHR */
static fossilize_result check_task_or_mesh(fz_checker *checker, const fz_entry_point *entry,
                                           const specialized_sizes *sizes)
{
    const fz_execution_modes *modes = entry->modes;
    switch (entry->model) {
    case FzSpvExecutionModelTaskEXT:
        FZ_TRY(fz_require_feature(checker, FZ_FEATURE_taskShader, "a task shader"));
        FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxTaskPayloadSize, sizes->payload));
        FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxTaskSharedMemorySize, sizes->shared));
        FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxTaskPayloadAndSharedMemorySize,
                                sizes->payload + sizes->shared));
        return check_mesh_workgroup(checker, FZ_PROPERTY_maxTaskWorkGroupInvocations, sizes->workgroup);
    case FzSpvExecutionModelMeshEXT:
        FZ_TRY(fz_require_feature(checker, FZ_FEATURE_meshShader, "a mesh shader"));
        FZ_REQUIRE_IF(entry->has_primitive_shading_rate, primitiveFragmentShadingRateMeshShader,
                      "PrimitiveShadingRateKHR in a mesh shader");
        FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxMeshOutputVertices, modes->output_vertices));
        FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxMeshOutputPrimitives, modes->output_primitives));
        FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxMeshOutputComponents, sizes->output_components));
        FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxMeshSharedMemorySize, sizes->shared));
        FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxMeshPayloadAndSharedMemorySize,
                                sizes->payload + sizes->shared));
        return check_mesh_workgroup(checker, FZ_PROPERTY_maxMeshWorkGroupInvocations, sizes->workgroup);
    case FzSpvExecutionModelTaskNV:
        return fz_require_feature(checker, FZ_FEATURE_taskShaderNV, "a task shader");
    default:
        FZ_TRY(fz_require_feature(checker, FZ_FEATURE_meshShaderNV, "a mesh shader"));
        FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxMeshOutputVerticesNV, modes->output_vertices));
        return fz_require_limit(checker, FZ_PROPERTY_maxMeshOutputPrimitivesNV, modes->output_primitives);
    }
}

/* 06272, 06428, 09558, and 04235 of FullyCoveredEXT */
static fossilize_result check_fragment(fz_checker *checker, const fz_entry_point *entry,
                                       const specialized_sizes *sizes)
{
    FZ_REQUIRE_LIMIT(maxFragmentInputComponents, sizes->input_components);
    FZ_REQUIRE_LIMIT(maxFragmentOutputAttachments, sizes->output_components / 4);
    FZ_REQUIRE_LIMIT(maxFragmentCombinedOutputResources, entry->written_resources);
    FZ_REQUIRE_IF(entry->has_unindexed_input_attachment, dynamicRenderingLocalRead,
                  "an input attachment without an InputAttachmentIndex");
    return entry->has_fully_covered && entry->modes->has_post_depth_coverage
               ? fz_require_property(checker, FZ_PROPERTY_conservativeRasterizationPostDepthCoverage, 1,
                                     "FullyCoveredEXT with PostDepthCoverage")
               : FOSSILIZE_OK;
}

/* 00713 to 00715, 06272, 06429 to 06432, 06530, 10153 */
static fossilize_result check_sizes(fz_checker *checker, const fz_entry_point *entry, uint32_t stage,
                                    const specialized_sizes *sizes)
{
    const fz_execution_modes *modes = entry->modes;
    switch (stage) {
    case FZ_SHADER_STAGE_VERTEX_BIT:
        FZ_REQUIRE_LIMIT(maxVertexInputAttributes, sizes->input_components / 4);
        FZ_REQUIRE_LIMIT(maxVertexOutputComponents, sizes->output_components);
        return FOSSILIZE_OK;
    case FZ_SHADER_STAGE_TESSELLATION_CONTROL_BIT:
        FZ_REQUIRE_LIMIT(maxTessellationPatchSize, modes->output_vertices);
        FZ_REQUIRE_LIMIT(maxTessellationControlPerVertexInputComponents, sizes->input_components);
        FZ_REQUIRE_LIMIT(maxTessellationControlPerVertexOutputComponents, sizes->output_components);
        return FOSSILIZE_OK;
    case FZ_SHADER_STAGE_TESSELLATION_EVALUATION_BIT:
        FZ_REQUIRE_LIMIT(maxTessellationPatchSize, modes->output_vertices);
        FZ_REQUIRE_LIMIT(maxTessellationEvaluationInputComponents, sizes->input_components);
        FZ_REQUIRE_LIMIT(maxTessellationEvaluationOutputComponents, sizes->output_components);
        return FOSSILIZE_OK;
    case FZ_SHADER_STAGE_GEOMETRY_BIT:
        FZ_REQUIRE_LIMIT(maxGeometryOutputVertices, modes->output_vertices);
        FZ_REQUIRE_LIMIT(maxGeometryShaderInvocations, modes->invocations);
        FZ_REQUIRE_LIMIT(maxGeometryInputComponents, sizes->input_components);
        FZ_REQUIRE_LIMIT(maxGeometryOutputComponents, sizes->output_components);
        return FOSSILIZE_OK;
    case FZ_SHADER_STAGE_FRAGMENT_BIT:
        return check_fragment(checker, entry, sizes);
    case FZ_SHADER_STAGE_COMPUTE_BIT:
        FZ_REQUIRE_LIMIT(maxComputeWorkGroupSize[0], sizes->workgroup[0]);
        FZ_REQUIRE_LIMIT(maxComputeWorkGroupSize[1], sizes->workgroup[1]);
        FZ_REQUIRE_LIMIT(maxComputeWorkGroupSize[2], sizes->workgroup[2]);
        FZ_REQUIRE_LIMIT(maxComputeWorkGroupInvocations, fz_invocation_count(sizes->workgroup));
        FZ_REQUIRE_LIMIT(maxComputeSharedMemorySize, sizes->shared);
        return FOSSILIZE_OK;
    case FZ_SHADER_STAGE_TASK_BIT_EXT:
    case FZ_SHADER_STAGE_MESH_BIT_EXT:
        if (modes->has_derivative_groups)
            FZ_TRY(fz_require_property(checker, FZ_PROPERTY_meshAndTaskShaderDerivatives, 1,
                                       "a derivative group in this stage"));
        return check_task_or_mesh(checker, entry, sizes);
    default:
        return FOSSILIZE_OK;
    }
}

/* 00708 to 00711 */
static fossilize_result check_built_in_arrays(fz_checker *checker, const fz_stage_interface *interface,
                                              const FzSpecializationInfo *specialization)
{
    const uint64_t clip = fz_spirv_evaluate(interface->clip_distances, specialization);
    const uint64_t cull = fz_spirv_evaluate(interface->cull_distances, specialization);
    FZ_REQUIRE_LIMIT(maxClipDistances, clip);
    FZ_REQUIRE_LIMIT(maxCullDistances, cull);
    FZ_REQUIRE_LIMIT(maxCombinedClipAndCullDistances, clip + cull);
    FZ_REQUIRE_LIMIT(maxSampleMaskWords, fz_spirv_evaluate(interface->sample_mask_words, specialization));
    return FOSSILIZE_OK;
}

/* `uses` holds fz_stage_use bits. */
static fossilize_result check_uses(fz_checker *checker, const fz_entry_point *entry, uint32_t stage,
                                   uint32_t uses)
{
    static const struct {
        fz_stage_use use;
        fz_property_id stages;
        const char *what;
    } stage_properties[] = {
        {FZ_USES_SUBGROUPS, FZ_PROPERTY_supportedStages,
         "a subgroup operation in this stage"}, /* 06343, 06379 */
        {FZ_USES_MATRICES, FZ_PROPERTY_cooperativeMatrixSupportedStages,
         "a cooperative matrix in this stage"}, /* 08985 */
        {FZ_USES_MATRICES_NV, FZ_PROPERTY_cooperativeMatrixSupportedStagesNV,
         "a cooperative matrix in this stage"}, /* 06322 */
        {FZ_USES_COOPERATIVE_VECTORS, FZ_PROPERTY_cooperativeVectorSupportedStages,
         "a cooperative vector in this stage"},                                               /* 10091 */
        {FZ_USES_TENSORS, FZ_PROPERTY_shaderTensorSupportedStages, "a tensor in this stage"}, /* 09901 */
    };
    for (size_t i = 0; i < FZ_COUNT_OF(stage_properties); i++) {
        if (uses & stage_properties[i].use)
            FZ_TRY(fz_require_property(checker, stage_properties[i].stages, stage, stage_properties[i].what));
    }
    if (uses & FZ_USES_QUADS &&
        !(stage & (FZ_SHADER_STAGE_FRAGMENT_BIT | FZ_SHADER_STAGE_COMPUTE_BIT))) /* 06342 */
        FZ_TRY(fz_require_property(checker, FZ_PROPERTY_quadOperationsInAllStages, 1,
                                   "a quad operation in this stage"));
    if (uses & FZ_USES_SEVERAL_STREAMS && !entry->modes->has_output_points) /* 06311 */
        FZ_TRY(fz_require_property(checker, FZ_PROPERTY_transformFeedbackStreamsLinesTriangles, 1,
                                   "emitting lines or triangles to several streams"));
    FZ_REQUIRE_IF(uses & FZ_USES_TILE_SHADING && stage == FZ_SHADER_STAGE_FRAGMENT_BIT,
                  tileShadingFragmentStage, "tile shading in a fragment shader"); /* 10699 */
    return FOSSILIZE_OK;
}

fossilize_result fz_check_entry_point(fz_checker *checker, const fz_traits *module,
                                      const fz_entry_point *entry, const FzSpecializationInfo *specialization,
                                      uint32_t size[3])
{
    const uint32_t stage = fz_spirv_stage_of_model(entry->model);
    for (size_t i = 0; i < 3; i++)
        size[i] = checker->device ? fz_spirv_evaluate(entry->modes->local_size[i], specialization) : 0;
    /* With several entry points, an instruction may belong to another one. */
    const bool is_only_one = !module->module.entry_points->next;
    uint32_t reserved_size = 0;
    if (is_only_one && module->module.matrix_types)
        FZ_TRY(fz_check_matrix_types(checker, module->module.matrix_types, specialization,
                                     fz_invocation_count(size), &reserved_size));
    const specialized_sizes sizes = {
        .workgroup = size,
        .shared = (uint64_t)fz_spirv_evaluate(entry->shared_size, specialization) + reserved_size,
        .payload = fz_spirv_evaluate(entry->payload_size, specialization),
        .input_components = (uint64_t)4 * fz_spirv_evaluate(entry->inputs.locations, specialization),
        .output_components = (uint64_t)4 * fz_spirv_evaluate(entry->outputs.locations, specialization),
    };
    FZ_TRY(check_sizes(checker, entry, stage, &sizes));
    FZ_TRY(check_built_in_arrays(checker, &entry->inputs, specialization));
    FZ_TRY(check_built_in_arrays(checker, &entry->outputs, specialization));
    if (entry->has_writable_storage) { /* 06340, 06341 */
        FZ_REQUIRE_IF(stage == FZ_SHADER_STAGE_FRAGMENT_BIT, fragmentStoresAndAtomics,
                      "writable storage in a fragment shader");
        FZ_REQUIRE_IF(stage & FZ_SHADER_STAGE_ALL_GRAPHICS & ~FZ_SHADER_STAGE_FRAGMENT_BIT,
                      vertexPipelineStoresAndAtomics,
                      "writable storage in a vertex, tessellation or geometry shader");
    }
    const uint32_t uses = (is_only_one ? module->module.uses : 0) |
                          (entry->modes->has_uniform_control_flow ? FZ_USES_SUBGROUPS : 0);
    return uses ? check_uses(checker, entry, stage, uses) : FOSSILIZE_OK;
}
