/* The rules for graphics state: which structs and arrays Vulkan ignores. */
#include "schema/rules.h"

#define SHADER_SUBSETS (FZ_PRE_RASTERIZATION | FZ_FRAGMENT_SHADER)
#define FRAGMENT_SUBSETS (FZ_FRAGMENT_SHADER | FZ_FRAGMENT_OUTPUT)
#define TESSELLATION_STAGES                                                                                  \
    (FZ_SHADER_STAGE_TESSELLATION_CONTROL_BIT | FZ_SHADER_STAGE_TESSELLATION_EVALUATION_BIT)
#define DYNAMIC(context, state) fz_has_dynamic(context, FZ_DYNAMIC_STATE_##state)

/* Older drivers and validation layers still want some ignored arrays to be there. They get zeros. */
enum {
    MAX_ZEROED_ELEMENTS = 64
};
static const FzPipelineColorBlendAttachmentState zeros[MAX_ZEROED_ELEMENTS];

static const void *zeroed_array(uint32_t *count)
{
    if (*count > MAX_ZEROED_ELEMENTS)
        *count = 0;
    return zeros;
}

static uint32_t stages_of(const FzPipelineShaderStageCreateInfo *stages, uint32_t count)
{
    uint32_t mask = 0;
    for (uint32_t i = 0; stages && i < count; i++)
        mask |= stages[i].stage;
    return mask;
}

fz_library_facts fz_facts_of_library(const FzGraphicsPipelineCreateInfo *info, fz_library_facts linked)
{
    if (!(fz_graphics_subsets(info) & FZ_PRE_RASTERIZATION))
        return linked; /* A fragment stage changes no rule. */
    return (fz_library_facts){
        .stages = linked.stages | stages_of(info->pStages, info->stageCount),
        .discards = !fz_is_dynamic(info->pDynamicState, FZ_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE) &&
                    info->pRasterizationState && info->pRasterizationState->rasterizerDiscardEnable,
    };
}

static uint32_t live_subsets(const fz_rule_context *context, const FzGraphicsPipelineCreateInfo *info,
                             fz_library_facts facts)
{
    uint32_t subsets = fz_graphics_subsets(info);
    if (context->options.reads_named_subsets &&
        fz_chain_find(info->pNext, FZ_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT))
        return subsets;
    if (facts.stages & FZ_SHADER_STAGE_MESH_BIT_EXT)
        subsets &= ~FZ_VERTEX_INPUT;
    return facts.discards ? subsets & ~FRAGMENT_SUBSETS : subsets;
}

bool fz_render_pass_is_live(const fz_rule_context *context, const FzGraphicsPipelineCreateInfo *info)
{
    return live_subsets(context, info, fz_facts_of_library(info, context->linked)) & ~FZ_VERTEX_INPUT;
}

static bool has_external_format(const FzGraphicsPipelineCreateInfo *info)
{
    const FzExternalFormatANDROID *android =
        fz_chain_find(info->pNext, FZ_STRUCTURE_TYPE_EXTERNAL_FORMAT_ANDROID);
    const FzExternalFormatOHOS *ohos = fz_chain_find(info->pNext, FZ_STRUCTURE_TYPE_EXTERNAL_FORMAT_OHOS);
    return (android && android->externalFormat) || (ohos && ohos->externalFormat);
}

/* The formats belong to the fragment output. Without it the depth state has to be there (VUID 09035). */
static fz_subpass_facts facts_of_dynamic_rendering(const FzGraphicsPipelineCreateInfo *info, uint32_t subsets)
{
    if (!(subsets & FZ_FRAGMENT_OUTPUT))
        return (fz_subpass_facts){.uses_depth_stencil = true};
    fz_subpass_facts facts = {.uses_color = has_external_format(info)};
    const FzPipelineRenderingCreateInfo *rendering =
        fz_chain_find(info->pNext, FZ_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO);
    if (rendering) {
        facts.color_count = (uint16_t)rendering->colorAttachmentCount;
        for (uint32_t i = 0; rendering->pColorAttachmentFormats && i < rendering->colorAttachmentCount; i++)
            facts.uses_color |= rendering->pColorAttachmentFormats[i] != FZ_FORMAT_UNDEFINED;
        facts.uses_depth_stencil = rendering->depthAttachmentFormat != FZ_FORMAT_UNDEFINED ||
                                   rendering->stencilAttachmentFormat != FZ_FORMAT_UNDEFINED;
    }
    return facts;
}

static void apply_graphics_pipeline_rules(fz_rule_context *context, FzGraphicsPipelineCreateInfo *info)
{
    const fz_library_facts facts = fz_facts_of_library(info, context->linked);
    const uint32_t subsets = context->subsets = live_subsets(context, info, facts);
    const FzPipelineDynamicStateCreateInfo *dynamic = context->dynamic = info->pDynamicState;
    for (uint32_t i = 0; dynamic && dynamic->pDynamicStates && i < dynamic->dynamicStateCount; i++)
        context->dynamic_hints |= fz_dynamic_hint(dynamic->pDynamicStates[i]);

    if (!(subsets & SHADER_SUBSETS)) {
        const FzPipelineLibraryCreateInfoKHR *linked =
            fz_chain_find(info->pNext, FZ_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR);
        info->stageCount = 0;
        if ((!linked || !linked->libraryCount) && !context->has_known_layout)
            info->layout = 0;
    }
    if (!(subsets & ~FZ_VERTEX_INPUT) && !context->links_known_pass) {
        info->renderPass = 0;
        info->subpass = 0;
    }
    context->has_render_pass = info->renderPass != 0;
    if (!context->has_render_pass)
        context->subpass = facts_of_dynamic_rendering(info, subsets);

    if (!(subsets & FZ_VERTEX_INPUT) || DYNAMIC(context, VERTEX_INPUT_EXT))
        info->pVertexInputState = NULL;
    if (!(subsets & FZ_VERTEX_INPUT))
        info->pInputAssemblyState = NULL;
    if (!(subsets & FZ_PRE_RASTERIZATION) || !(facts.stages & TESSELLATION_STAGES))
        info->pTessellationState = NULL;
    if (!(subsets & FZ_PRE_RASTERIZATION))
        info->pRasterizationState = NULL;
    if (!(subsets & FZ_PRE_RASTERIZATION) || facts.discards)
        info->pViewportState = NULL;
    if (!(subsets & FRAGMENT_SUBSETS))
        info->pMultisampleState = NULL;
    if (!(subsets & FZ_FRAGMENT_SHADER) || !context->subpass.uses_depth_stencil)
        info->pDepthStencilState = NULL;
    if (!(subsets & FZ_FRAGMENT_OUTPUT) || !context->subpass.uses_color)
        info->pColorBlendState = NULL;
}

static void apply_shader_group_rules(const fz_rule_context *context, FzGraphicsShaderGroupCreateInfoNV *group)
{
    const uint32_t stages = stages_of(group->pStages, group->stageCount);
    if (stages & FZ_SHADER_STAGE_MESH_BIT_EXT || DYNAMIC(context, VERTEX_INPUT_EXT))
        group->pVertexInputState = NULL;
    if (!(stages & TESSELLATION_STAGES))
        group->pTessellationState = NULL;
}

static void apply_color_blend_rules(const fz_rule_context *context,
                                    FzPipelineColorBlendStateCreateInfo *state)
{
    if (DYNAMIC(context, COLOR_BLEND_ENABLE_EXT) && DYNAMIC(context, COLOR_BLEND_EQUATION_EXT) &&
        DYNAMIC(context, COLOR_WRITE_MASK_EXT) &&
        (DYNAMIC(context, COLOR_BLEND_ADVANCED_EXT) || !context->options.advanced_blend)) {
        /* The count is kept up to the subpass's, because RADV compiles no output for an attachment beyond it.
         */
        if (state->attachmentCount > context->subpass.color_count)
            state->attachmentCount = context->subpass.color_count;
        state->pAttachments = zeroed_array(&state->attachmentCount);
    }
}

static bool formats_are_live(const fz_rule_context *context)
{
    return !context->has_render_pass && context->subsets & FZ_FRAGMENT_OUTPUT;
}

static bool apply_rendering_rules(const fz_rule_context *context, FzPipelineRenderingCreateInfo *info)
{
    if (!formats_are_live(context))
        info->colorAttachmentCount = info->depthAttachmentFormat = info->stencilAttachmentFormat = 0;
    return !context->has_render_pass && context->subsets & ~FZ_VERTEX_INPUT;
}

static void apply_custom_resolve_rules(const fz_rule_context *context, FzCustomResolveCreateInfoEXT *info)
{
    if (!formats_are_live(context))
        info->colorAttachmentCount = info->depthAttachmentFormat = info->stencilAttachmentFormat = 0;
}

static void apply_sample_locations_rules(const fz_rule_context *context,
                                         FzPipelineSampleLocationsStateCreateInfoEXT *state)
{
    if (DYNAMIC(context, SAMPLE_LOCATIONS_EXT) ||
        (!state->sampleLocationsEnable && !DYNAMIC(context, SAMPLE_LOCATIONS_ENABLE_EXT)))
        state->sampleLocationsInfo = (FzSampleLocationsInfoEXT){0};
}

static void apply_w_scaling_rules(const fz_rule_context *context,
                                  FzPipelineViewportWScalingStateCreateInfoNV *state)
{
    if (!state->viewportWScalingEnable && !DYNAMIC(context, VIEWPORT_W_SCALING_ENABLE_NV))
        state->pViewportWScalings = NULL;
}

static void apply_coverage_modulation_rules(const fz_rule_context *context,
                                            FzPipelineCoverageModulationStateCreateInfoNV *state)
{
    if (!state->coverageModulationTableEnable && !DYNAMIC(context, COVERAGE_MODULATION_TABLE_ENABLE_NV))
        state->pCoverageModulationTable = NULL;
}

static void apply_depth_clamp_rules(FzPipelineViewportDepthClampControlCreateInfoEXT *state)
{
    if (state->depthClampMode != FZ_DEPTH_CLAMP_MODE_USER_DEFINED_RANGE_EXT)
        state->pDepthClampRange = NULL;
}

static void apply_color_write_rules(const fz_rule_context *context, FzPipelineColorWriteCreateInfoEXT *state)
{
    if (DYNAMIC(context, COLOR_WRITE_ENABLE_EXT))
        state->pColorWriteEnables = zeroed_array(&state->attachmentCount);
}

static void apply_swizzle_rules(const fz_rule_context *context,
                                FzPipelineViewportSwizzleStateCreateInfoNV *state)
{
    if (DYNAMIC(context, VIEWPORT_SWIZZLE_NV))
        state->pViewportSwizzles = zeroed_array(&state->viewportCount);
}

bool fz_apply_graphics_rules(fz_rule_context *context, const fz_struct *type, void *value)
{
    switch (fz_struct_id_of(type)) {
    case FZ_STRUCT_GraphicsPipelineCreateInfo:
        apply_graphics_pipeline_rules(context, value);
        return true;
    case FZ_STRUCT_GraphicsShaderGroupCreateInfoNV:
        apply_shader_group_rules(context, value);
        return true;
    case FZ_STRUCT_PipelineColorBlendStateCreateInfo:
        apply_color_blend_rules(context, value);
        return true;
    case FZ_STRUCT_CustomResolveCreateInfoEXT:
        apply_custom_resolve_rules(context, value);
        return true;
    case FZ_STRUCT_PipelineSampleLocationsStateCreateInfoEXT:
        apply_sample_locations_rules(context, value);
        return true;
    case FZ_STRUCT_PipelineViewportWScalingStateCreateInfoNV:
        apply_w_scaling_rules(context, value);
        return true;
    case FZ_STRUCT_PipelineCoverageModulationStateCreateInfoNV:
        apply_coverage_modulation_rules(context, value);
        return true;
    case FZ_STRUCT_PipelineViewportDepthClampControlCreateInfoEXT:
        apply_depth_clamp_rules(value);
        return true;
    case FZ_STRUCT_PipelineColorWriteCreateInfoEXT:
        apply_color_write_rules(context, value);
        return true;
    case FZ_STRUCT_PipelineViewportSwizzleStateCreateInfoNV:
        apply_swizzle_rules(context, value);
        return true;
    case FZ_STRUCT_PipelineRenderingCreateInfo:
        return apply_rendering_rules(context, value);
    case FZ_STRUCT_AttachmentSampleCountInfoAMD:
        return formats_are_live(context);
    case FZ_STRUCT_RenderingAttachmentLocationInfo:
        return context->subsets & FZ_FRAGMENT_OUTPUT;
    case FZ_STRUCT_RenderingInputAttachmentIndexInfo:
        return context->subsets & FZ_FRAGMENT_SHADER;
    case FZ_STRUCT_PipelineDiscardRectangleStateCreateInfoEXT:
        return context->subsets & FZ_PRE_RASTERIZATION;
    default:
        return true;
    }
}
