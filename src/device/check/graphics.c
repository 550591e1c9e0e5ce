/* Graphics pipelines. In the canonical form a state struct that Vulkan ignores is NULL. So each one that is
 * present is checked, and each one that is missing must be optional. */
#include "device/check/checker.h"

#include "object/pipeline.h"

enum {
    TESSELLATION_STAGES =
        FZ_SHADER_STAGE_TESSELLATION_CONTROL_BIT | FZ_SHADER_STAGE_TESSELLATION_EVALUATION_BIT,
    PRE_RASTERIZATION_STAGES = FZ_SHADER_STAGE_VERTEX_BIT | TESSELLATION_STAGES |
                               FZ_SHADER_STAGE_GEOMETRY_BIT | FZ_SHADER_STAGE_TASK_BIT_EXT |
                               FZ_SHADER_STAGE_MESH_BIT_EXT | FZ_SHADER_STAGE_CLUSTER_CULLING_BIT_HUAWEI
};

#define DYNAMIC(state) fz_is_dynamic(info->pDynamicState, FZ_DYNAMIC_STATE_##state)
#define CHAINED(owner, stype)                                                                                \
    ((owner)->pNext ? fz_chain_find((owner)->pNext, FZ_STRUCTURE_TYPE_##stype) : NULL)
#define REQUIRED_UNLESS(block, reason)                                                                       \
    FZ_INVALID_UNLESS(info->block || (reason), "the pipeline lacks " #block)

typedef FzGraphicsPipelineCreateInfo pipeline_info;

static fossilize_result check_input_assembly(fz_checker *checker, const pipeline_info *info)
{
    const FzPipelineInputAssemblyStateCreateInfo *state = info->pInputAssemblyState;
    if (!state->primitiveRestartEnable || DYNAMIC(PRIMITIVE_TOPOLOGY))
        return FOSSILIZE_OK;
    const uint32_t lists = 1 << FZ_PRIMITIVE_TOPOLOGY_POINT_LIST | 1 << FZ_PRIMITIVE_TOPOLOGY_LINE_LIST |
                           1 << FZ_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST |
                           1 << FZ_PRIMITIVE_TOPOLOGY_LINE_LIST_WITH_ADJACENCY |
                           1 << FZ_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST_WITH_ADJACENCY;
    FZ_REQUIRE_IF(state->topology < 32 && lists >> state->topology & 1, primitiveTopologyListRestart,
                  "restarting a list");
    FZ_REQUIRE_IF(state->topology == FZ_PRIMITIVE_TOPOLOGY_PATCH_LIST, primitiveTopologyPatchListRestart,
                  "restarting a patch list");
    return FOSSILIZE_OK;
}

static fossilize_result check_viewports(fz_checker *checker, const pipeline_info *info)
{
    const FzPipelineViewportStateCreateInfo *state = info->pViewportState;
    const uint32_t count =
        state->viewportCount > state->scissorCount ? state->viewportCount : state->scissorCount;
    FZ_REQUIRE_IF(count > 1, multiViewport, "a second viewport");
    FZ_REQUIRE_LIMIT(maxViewports, count);
    FZ_INVALID_UNLESS(state->pViewports || !state->viewportCount || DYNAMIC(VIEWPORT) ||
                          DYNAMIC(VIEWPORT_WITH_COUNT),
                      "the pipeline lacks pViewports");
    FZ_INVALID_UNLESS(state->pScissors || !state->scissorCount || DYNAMIC(SCISSOR) ||
                          DYNAMIC(SCISSOR_WITH_COUNT),
                      "the pipeline lacks pScissors");
    for (uint32_t i = 0; state->pViewports && i < state->viewportCount; i++) {
        const FzViewport *viewport = &state->pViewports[i];
        FZ_REQUIRE_LIMIT(maxViewportDimensions[0], viewport->width);
        FZ_REQUIRE_LIMIT(maxViewportDimensions[1],
                         viewport->height < 0 ? -viewport->height : viewport->height);
    }
    return FOSSILIZE_OK;
}

static fossilize_result check_rasterization(fz_checker *checker, const pipeline_info *info)
{
    const FzPipelineRasterizationStateCreateInfo *state = info->pRasterizationState;
    FZ_REQUIRE_IF(state->lineWidth > 1 && !DYNAMIC(LINE_WIDTH), wideLines, "a lineWidth above 1");
    FZ_REQUIRE_IF(state->depthBiasEnable && state->depthBiasClamp != 0 && !DYNAMIC(DEPTH_BIAS),
                  depthBiasClamp, "depthBiasClamp");
    const FzPipelineRasterizationLineStateCreateInfo *lines =
        CHAINED(state, PIPELINE_RASTERIZATION_LINE_STATE_CREATE_INFO);
    if (lines && lines->stippledLineEnable && !DYNAMIC(LINE_RASTERIZATION_MODE_EXT)) {
        const uint32_t mode = lines->lineRasterizationMode;
        FZ_REQUIRE_IF(mode <= FZ_LINE_RASTERIZATION_MODE_RECTANGULAR, stippledRectangularLines, "stippling");
        FZ_REQUIRE_IF(mode == FZ_LINE_RASTERIZATION_MODE_BRESENHAM, stippledBresenhamLines, "stippling");
        FZ_REQUIRE_IF(mode == FZ_LINE_RASTERIZATION_MODE_RECTANGULAR_SMOOTH, stippledSmoothLines,
                      "stippling");
        if (mode == FZ_LINE_RASTERIZATION_MODE_DEFAULT && checker->device &&
            !checker->device->properties.limits.strictLines)
            return FZ_FAIL_UNSUPPORTED(checker, "stippling default lines needs the limit strictLines");
    }
    const FzPipelineRasterizationStateStreamCreateInfoEXT *stream =
        CHAINED(state, PIPELINE_RASTERIZATION_STATE_STREAM_CREATE_INFO_EXT);
    if (!stream || !stream->rasterizationStream)
        return FOSSILIZE_OK;
    FZ_TRY(fz_require_property(checker, FZ_PROPERTY_transformFeedbackRasterizationStreamSelect, 1,
                               "rasterizationStream"));
    return fz_require_limit(checker, FZ_PROPERTY_maxTransformFeedbackStreams,
                            (uint64_t)stream->rasterizationStream + 1);
}

static fossilize_result check_multisample(fz_checker *checker, const pipeline_info *info)
{
    const FzPipelineMultisampleStateCreateInfo *state = info->pMultisampleState;
    if (state->rasterizationSamples == 1 || DYNAMIC(RASTERIZATION_SAMPLES_EXT))
        return FOSSILIZE_OK;
    FZ_TRY(fz_require_samples(checker, state->rasterizationSamples));
    const FzPipelineSampleLocationsStateCreateInfoEXT *locations =
        CHAINED(state, PIPELINE_SAMPLE_LOCATIONS_STATE_CREATE_INFO_EXT);
    return locations && locations->sampleLocationsEnable
               ? fz_require_property(checker, FZ_PROPERTY_sampleLocationSampleCounts,
                                     state->rasterizationSamples,
                                     "using sample locations with this sample count")
               : FOSSILIZE_OK;
}

static fossilize_result check_blend(fz_checker *checker, const pipeline_info *info,
                                    const fz_subpass_traits *target)
{
    const FzPipelineColorBlendStateCreateInfo *state = info->pColorBlendState;
    FZ_REQUIRE_LIMIT(maxColorAttachments, state->attachmentCount);
    const FzPipelineColorWriteCreateInfoEXT *writes = CHAINED(state, PIPELINE_COLOR_WRITE_CREATE_INFO_EXT);
    FZ_REQUIRE_LIMIT(maxColorAttachments, writes ? writes->attachmentCount : 0);
    for (uint32_t i = 0; writes && writes->pColorWriteEnables && i < writes->attachmentCount; i++)
        FZ_REQUIRE_IF(!writes->pColorWriteEnables[i], colorWriteEnable, "pColorWriteEnables");
    if (!state->pAttachments || (target->uses_color && state->attachmentCount < target->color_count)) {
        FZ_INVALID_UNLESS((!state->attachmentCount && !target->uses_color) ||
                              (DYNAMIC(COLOR_BLEND_ENABLE_EXT) && DYNAMIC(COLOR_WRITE_MASK_EXT)),
                          "a color attachment has no blend state");
        return FOSSILIZE_OK;
    }
    for (uint32_t i = 0; i < state->attachmentCount; i++) {
        const FzPipelineColorBlendAttachmentState *attachment = &state->pAttachments[i];
        FZ_REQUIRE_IF(i && memcmp(attachment, state->pAttachments, sizeof(*attachment)) != 0,
                      independentBlend, "blending attachments differently");
        if (attachment->blendEnable && i < 32 && target->unblendable_colors >> i & 1)
            return FZ_FAIL_UNSUPPORTED(
                checker, "blending needs a format with VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT");
    }
    return FOSSILIZE_OK;
}

/* Drivers use locations and input indices to index arrays, so one that is too large can crash them. */
static fossilize_result check_attachment_locations(fz_checker *checker,
                                                   const FzRenderingAttachmentLocationInfo *info)
{
    FZ_REQUIRE_LIMIT(maxColorAttachments, info->colorAttachmentCount);
    for (uint32_t i = 0; info->pColorAttachmentLocations && i < info->colorAttachmentCount; i++) {
        const uint32_t location = info->pColorAttachmentLocations[i];
        FZ_REQUIRE_IF(location != i, dynamicRenderingLocalRead, "remapping attachments"); /* VUID 09512 */
        if (location != VK_ATTACHMENT_UNUSED)
            FZ_REQUIRE_LIMIT(maxColorAttachments, location + 1);
    }
    return FOSSILIZE_OK;
}

/* VUIDs 09519 to 09521, and 12274. `indices` may be NULL. */
static fossilize_result check_input_indices(fz_checker *checker, const uint32_t *indices, uint32_t count)
{
    for (uint32_t i = 0; indices && i < count; i++) {
        if (indices[i] == VK_ATTACHMENT_UNUSED)
            continue;
        FZ_TRY(
            fz_require_feature(checker, FZ_FEATURE_dynamicRenderingLocalRead, "an input attachment index"));
        FZ_REQUIRE_LIMIT(maxPerStageDescriptorInputAttachments, indices[i] + 1);
    }
    return FOSSILIZE_OK;
}

static fossilize_result check_shader_groups(fz_checker *checker,
                                            const FzGraphicsPipelineShaderGroupsCreateInfoNV *groups)
{
    for (uint32_t i = 0; i < groups->groupCount; i++) {
        for (uint32_t stage = 0; stage < groups->pGroups[i].stageCount; stage++)
            FZ_TRY(fz_check_stage(checker, &groups->pGroups[i].pStages[stage],
                                  PRE_RASTERIZATION_STAGES | FZ_SHADER_STAGE_FRAGMENT_BIT));
    }
    for (uint32_t i = 0; i < groups->pipelineCount; i++)
        FZ_INVALID_UNLESS(groups->pPipelines[i], "a pipeline of the shader groups is null");
    return FOSSILIZE_OK;
}

static fossilize_result check_chain(fz_checker *checker, const pipeline_info *info)
{
    const FzRenderingAttachmentLocationInfo *locations = CHAINED(info, RENDERING_ATTACHMENT_LOCATION_INFO);
    if (locations)
        FZ_TRY(check_attachment_locations(checker, locations));
    const FzRenderingInputAttachmentIndexInfo *inputs = CHAINED(info, RENDERING_INPUT_ATTACHMENT_INDEX_INFO);
    if (inputs) {
        FZ_REQUIRE_LIMIT(maxColorAttachments, inputs->colorAttachmentCount);
        FZ_TRY(
            check_input_indices(checker, inputs->pColorAttachmentInputIndices, inputs->colorAttachmentCount));
        FZ_TRY(check_input_indices(checker, inputs->pDepthInputAttachmentIndex, 1));
        FZ_TRY(check_input_indices(checker, inputs->pStencilInputAttachmentIndex, 1));
    }
    const FzPipelineDiscardRectangleStateCreateInfoEXT *discard =
        CHAINED(info, PIPELINE_DISCARD_RECTANGLE_STATE_CREATE_INFO_EXT);
    if (discard)
        FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxDiscardRectangles, discard->discardRectangleCount));
    const FzPipelineFragmentShadingRateStateCreateInfoKHR *rate =
        CHAINED(info, PIPELINE_FRAGMENT_SHADING_RATE_STATE_CREATE_INFO_KHR);
    FZ_REQUIRE_IF(rate && (rate->fragmentSize.width > 1 || rate->fragmentSize.height > 1),
                  pipelineFragmentShadingRate, "fragmentSize");
    const FzGraphicsPipelineShaderGroupsCreateInfoNV *groups =
        CHAINED(info, GRAPHICS_PIPELINE_SHADER_GROUPS_CREATE_INFO_NV);
    return groups ? check_shader_groups(checker, groups) : FOSSILIZE_OK;
}

static fossilize_result describe_rendering(fz_checker *checker,
                                           const FzPipelineRenderingCreateInfo *rendering,
                                           fz_subpass_traits *target)
{
    FZ_REQUIRE_LIMIT(maxColorAttachments, rendering->colorAttachmentCount);
    FZ_INVALID_UNLESS(rendering->pColorAttachmentFormats || !rendering->colorAttachmentCount,
                      "the pipeline lacks pColorAttachmentFormats");
    target->view_mask = rendering->viewMask;
    target->color_count = rendering->colorAttachmentCount;
    for (uint32_t i = 0; i < rendering->colorAttachmentCount; i++) {
        const uint32_t format = rendering->pColorAttachmentFormats[i];
        if (format == FZ_FORMAT_UNDEFINED)
            continue;
        target->uses_color = true;
        FZ_TRY(
            fz_require_format(checker, format, VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT, "a color attachment"));
        if (i < 32 && !fz_format_has(checker, format, VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT))
            target->unblendable_colors |= 1u << i;
    }
    const uint32_t formats[] = {rendering->depthAttachmentFormat, rendering->stencilAttachmentFormat};
    for (size_t i = 0; i < FZ_COUNT_OF(formats); i++) {
        if (formats[i] == FZ_FORMAT_UNDEFINED)
            continue;
        target->uses_depth_stencil = true;
        FZ_TRY(fz_require_format(checker, formats[i], VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT,
                                 "a depth or stencil attachment"));
    }
    return fz_require_views(checker, rendering->viewMask);
}

/* What the pipeline renders to, with a render pass or without. */
static fossilize_result describe_target(fz_checker *checker, const pipeline_info *info, uint32_t subsets,
                                        fz_subpass_traits *target)
{
    const fz_traits *pass = fz_traits_of(checker, FOSSILIZE_RENDER_PASS, info->renderPass);
    if (pass) {
        FZ_INVALID_UNLESS(info->subpass < pass->render_pass.subpass_count,
                          "the pipeline is for subpass %" PRIu32 ", but there are %" PRIu32, info->subpass,
                          pass->render_pass.subpass_count);
        *target = pass->render_pass.subpasses[info->subpass];
    }
    if (info->renderPass || !(subsets & ~FZ_VERTEX_INPUT))
        return FOSSILIZE_OK;
    FZ_TRY(fz_require_feature(checker, FZ_FEATURE_dynamicRendering, "a pipeline without a render pass"));
    const FzPipelineRenderingCreateInfo *rendering = CHAINED(info, PIPELINE_RENDERING_CREATE_INFO);
    return rendering ? describe_rendering(checker, rendering, target) : FOSSILIZE_OK;
}

static fossilize_result check_stages(fz_checker *checker, const pipeline_info *info, uint32_t subsets,
                                     uint32_t view_mask)
{
    uint32_t stages = 0;
    for (uint32_t i = 0; i < info->stageCount; i++) {
        FZ_TRY(fz_check_stage(checker, &info->pStages[i],
                              (PRE_RASTERIZATION_STAGES | FZ_SHADER_STAGE_FRAGMENT_BIT) & ~stages));
        stages |= info->pStages[i].stage;
    }
    checker->traits->pipeline.stages |= stages;
    if (!(subsets & FZ_PRE_RASTERIZATION))
        return FOSSILIZE_OK;
    FZ_INVALID_UNLESS(fz_is_one_bit(stages & (FZ_SHADER_STAGE_VERTEX_BIT | FZ_SHADER_STAGE_MESH_BIT_EXT)),
                      "the pipeline must have either a vertex or a mesh shader");
    FZ_INVALID_UNLESS(!fz_is_one_bit(stages & TESSELLATION_STAGES),
                      "the pipeline has only one tessellation shader");
    if (!view_mask)
        return FOSSILIZE_OK;
    FZ_REQUIRE_IF(stages & TESSELLATION_STAGES, multiviewTessellationShader, "tessellating several views");
    FZ_REQUIRE_IF(stages & FZ_SHADER_STAGE_GEOMETRY_BIT, multiviewGeometryShader,
                  "a geometry shader with views");
    if (!(stages & FZ_SHADER_STAGE_MESH_BIT_EXT) || fz_has_feature(checker, FZ_FEATURE_meshShaderNV))
        return FOSSILIZE_OK;
    FZ_TRY(fz_require_feature(checker, FZ_FEATURE_multiviewMeshShader, "a mesh shader with views"));
    return fz_require_limit(checker, FZ_PROPERTY_maxMeshMultiviewViewCount, fz_bit_width(view_mask));
}

/* A state struct may be NULL when all its members are dynamic. Only the most recently added dynamic states
 * are tested here, because a driver that has those must handle NULL. */
static fossilize_result check_presence(fz_checker *checker, const pipeline_info *info, uint32_t subsets,
                                       const fz_subpass_traits *target)
{
    const uint32_t stages = checker->traits->pipeline.stages;
    const bool discards = checker->traits->pipeline.discards;
    if (subsets & FZ_PRE_RASTERIZATION) {
        REQUIRED_UNLESS(pRasterizationState, DYNAMIC(POLYGON_MODE_EXT) && DYNAMIC(RASTERIZER_DISCARD_ENABLE));
        REQUIRED_UNLESS(pViewportState,
                        discards || (DYNAMIC(VIEWPORT_WITH_COUNT) && DYNAMIC(SCISSOR_WITH_COUNT)));
        REQUIRED_UNLESS(pTessellationState,
                        !(stages & TESSELLATION_STAGES) || DYNAMIC(PATCH_CONTROL_POINTS_EXT));
    }
    if (checker->traits->pipeline.has_unknown_library)
        return FOSSILIZE_OK;
    if (subsets & FZ_VERTEX_INPUT && !(stages & FZ_SHADER_STAGE_MESH_BIT_EXT)) {
        REQUIRED_UNLESS(pVertexInputState, DYNAMIC(VERTEX_INPUT_EXT));
        REQUIRED_UNLESS(pInputAssemblyState,
                        DYNAMIC(PRIMITIVE_TOPOLOGY) && DYNAMIC(PRIMITIVE_RESTART_ENABLE));
    }
    if (subsets & FZ_FRAGMENT_SHADER && !discards)
        REQUIRED_UNLESS(pDepthStencilState, !target->uses_depth_stencil || DYNAMIC(DEPTH_TEST_ENABLE));
    if (subsets & FZ_FRAGMENT_OUTPUT && !discards) {
        REQUIRED_UNLESS(pMultisampleState, DYNAMIC(RASTERIZATION_SAMPLES_EXT));
        REQUIRED_UNLESS(pColorBlendState, !target->uses_color || DYNAMIC(COLOR_BLEND_ENABLE_EXT));
    }
    return FOSSILIZE_OK;
}

static fossilize_result check_subsets(fz_checker *checker, const pipeline_info *info, uint32_t subsets)
{
    fz_traits *traits = checker->traits;
    const bool is_library = traits->pipeline.flags & FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    FZ_REQUIRE_IF(is_library || subsets != FZ_ALL_SUBSETS, graphicsPipelineLibrary, "a pipeline library");
    FZ_REQUIRE_IF(traits->pipeline.flags & FZ_PIPELINE_CREATE_INDIRECT_BINDABLE_BIT_NV,
                  deviceGeneratedCommandsNV, "VK_PIPELINE_CREATE_INDIRECT_BINDABLE_BIT_NV");
    FZ_INVALID_UNLESS(!(subsets & traits->pipeline.subsets),
                      "the pipeline and a library provide the same state subset");
    traits->pipeline.subsets |= subsets;
    if (info->pRasterizationState && info->pRasterizationState->rasterizerDiscardEnable)
        traits->pipeline.discards = !DYNAMIC(RASTERIZER_DISCARD_ENABLE);

    uint32_t needed = traits->pipeline.discards ? FZ_VERTEX_INPUT | FZ_PRE_RASTERIZATION : FZ_ALL_SUBSETS;
    if (traits->pipeline.stages & FZ_SHADER_STAGE_MESH_BIT_EXT)
        needed &= ~FZ_VERTEX_INPUT;
    FZ_INVALID_UNLESS(is_library || traits->pipeline.has_unknown_library ||
                          !(needed & ~traits->pipeline.subsets),
                      "the pipeline and its libraries lack a required state subset");
    return FOSSILIZE_OK;
}

fossilize_result fz_check_graphics(fz_checker *checker, const pipeline_info *info)
{
    const uint32_t subsets = fz_graphics_subsets(info);
    fz_subpass_traits target = {0};
    FZ_TRY(fz_check_pipeline(checker, FOSSILIZE_GRAPHICS_PIPELINE, info, subsets == FZ_ALL_SUBSETS));
    FZ_TRY(describe_target(checker, info, subsets, &target));
    FZ_TRY(check_stages(checker, info, subsets, target.view_mask));
    FZ_TRY(check_subsets(checker, info, subsets));
    FZ_TRY(check_presence(checker, info, subsets, &target));
    if (info->pVertexInputState)
        FZ_TRY(fz_check_vertex_input(checker, info->pVertexInputState));
    if (info->pInputAssemblyState)
        FZ_TRY(check_input_assembly(checker, info));
    if (info->pTessellationState)
        FZ_REQUIRE_LIMIT(maxTessellationPatchSize, info->pTessellationState->patchControlPoints);
    if (info->pViewportState)
        FZ_TRY(check_viewports(checker, info));
    if (info->pRasterizationState)
        FZ_TRY(check_rasterization(checker, info));
    if (info->pMultisampleState)
        FZ_TRY(check_multisample(checker, info));
    if (info->pColorBlendState)
        FZ_TRY(check_blend(checker, info, &target));
    return info->pNext ? check_chain(checker, info) : FOSSILIZE_OK;
}
