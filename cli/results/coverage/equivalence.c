#include "cli/results/coverage/equivalence.h"

#include "schema/pipeline_state.h"

typedef enum condition {
    END_OF_RULES,
    ALWAYS,
    WHEN_DISABLED, /* `enable` is off, and `state` is not dynamic, so nothing can switch it on. */
    WHEN_DYNAMIC,
    WHEN_NOTHING_BLENDS,
    WHEN_ONLY_SUBPASS,
} condition;

typedef struct rule {
    condition condition;
    uint16_t first, last; /* Offsets of members, as is `enable`. */
    uint16_t enable;
    uint32_t state;
} rule;

#define FZ_DYNAMIC_STATE_NONE UINT32_MAX
#define MEMBERS(type, first, last) offsetof(Fz##type, first), offsetof(Fz##type, last)
/* clang-format off */
#define RULES(type, ...) [FZ_STRUCT_##type] = (const rule[]){__VA_ARGS__, {0}}
#define IGNORED(condition, type, first, last) {condition, MEMBERS(type, first, last), 0, 0}
#define DISABLED(type, first, last, enable, state) \
    {WHEN_DISABLED, MEMBERS(type, first, last), offsetof(Fz##type, enable), FZ_DYNAMIC_STATE_##state}
#define DYNAMIC(type, member, state) {WHEN_DYNAMIC, MEMBERS(type, member, member), 0, FZ_DYNAMIC_STATE_##state}

/* The canonical form has cleared most dynamic values already. Of those that it keeps, RADV's cache key has the
 * topology, the provoking vertex mode, alphaToCoverageEnable and alphaToOneEnable. */
static const rule *const rules[FZ_STRUCT_COUNT] = {
    RULES(PipelineTessellationStateCreateInfo,
          DYNAMIC(PipelineTessellationStateCreateInfo, patchControlPoints, PATCH_CONTROL_POINTS_EXT)),
    RULES(PipelineRasterizationStateCreateInfo,
          DISABLED(PipelineRasterizationStateCreateInfo, depthBiasConstantFactor, depthBiasSlopeFactor, depthBiasEnable, DEPTH_BIAS_ENABLE)),
    RULES(PipelineRasterizationLineStateCreateInfo,
          DISABLED(PipelineRasterizationLineStateCreateInfo, lineStippleFactor, lineStipplePattern, stippledLineEnable, LINE_STIPPLE_ENABLE_EXT)),
    RULES(PipelineRasterizationConservativeStateCreateInfoEXT,
          DYNAMIC(PipelineRasterizationConservativeStateCreateInfoEXT, conservativeRasterizationMode, CONSERVATIVE_RASTERIZATION_MODE_EXT),
          DYNAMIC(PipelineRasterizationConservativeStateCreateInfoEXT, extraPrimitiveOverestimationSize, EXTRA_PRIMITIVE_OVERESTIMATION_SIZE_EXT)),
    RULES(PipelineMultisampleStateCreateInfo,
          DISABLED(PipelineMultisampleStateCreateInfo, minSampleShading, minSampleShading, sampleShadingEnable, NONE),
          DYNAMIC(PipelineMultisampleStateCreateInfo, rasterizationSamples, RASTERIZATION_SAMPLES_EXT)),
    RULES(PipelineDepthStencilStateCreateInfo,
          DISABLED(PipelineDepthStencilStateCreateInfo, depthWriteEnable, depthCompareOp, depthTestEnable, DEPTH_TEST_ENABLE),
          DISABLED(PipelineDepthStencilStateCreateInfo, front, back, stencilTestEnable, STENCIL_TEST_ENABLE),
          DISABLED(PipelineDepthStencilStateCreateInfo, minDepthBounds, maxDepthBounds, depthBoundsTestEnable, DEPTH_BOUNDS_TEST_ENABLE)),
    RULES(PipelineColorBlendStateCreateInfo,
          DISABLED(PipelineColorBlendStateCreateInfo, logicOp, logicOp, logicOpEnable, LOGIC_OP_ENABLE_EXT),
          IGNORED(WHEN_NOTHING_BLENDS, PipelineColorBlendStateCreateInfo, blendConstants, blendConstants)),
    RULES(PipelineColorBlendAttachmentState,
          DISABLED(PipelineColorBlendAttachmentState, srcColorBlendFactor, alphaBlendOp, blendEnable, COLOR_BLEND_ENABLE_EXT)),

    /* The specification's "Render Pass Compatibility". */
    RULES(AttachmentDescription, IGNORED(ALWAYS, AttachmentDescription, loadOp, finalLayout)),
    RULES(AttachmentDescription2, IGNORED(ALWAYS, AttachmentDescription2, loadOp, finalLayout)),
    RULES(AttachmentDescriptionStencilLayout, IGNORED(ALWAYS, AttachmentDescriptionStencilLayout, stencilInitialLayout, stencilFinalLayout)),
    RULES(AttachmentReference, IGNORED(ALWAYS, AttachmentReference, layout, layout)),
    RULES(AttachmentReference2, IGNORED(ALWAYS, AttachmentReference2, layout, layout)),
    RULES(AttachmentReferenceStencilLayout, IGNORED(ALWAYS, AttachmentReferenceStencilLayout, stencilLayout, stencilLayout)),
    RULES(SubpassDescription, IGNORED(WHEN_ONLY_SUBPASS, SubpassDescription, pResolveAttachments, pResolveAttachments)),
    RULES(SubpassDescription2, IGNORED(WHEN_ONLY_SUBPASS, SubpassDescription2, pResolveAttachments, pResolveAttachments)),
};
/* clang-format on */

static bool is_dynamic(const fz_object *object, uint32_t state)
{
    return object->type == FOSSILIZE_GRAPHICS_PIPELINE &&
           fz_is_dynamic(((const FzGraphicsPipelineCreateInfo *)object->info)->pDynamicState, state);
}

static bool may_blend(const fz_object *object, const FzPipelineColorBlendStateCreateInfo *state)
{
    for (uint32_t i = 0; state->pAttachments && i < state->attachmentCount; i++)
        if (state->pAttachments[i].blendEnable)
            return true;
    return is_dynamic(object, FZ_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT);
}

static uint32_t subpass_count(const fz_object *pass)
{
    return pass->schema == &fz_structs[FZ_STRUCT_RenderPassCreateInfo]
               ? ((const FzRenderPassCreateInfo *)pass->info)->subpassCount
               : ((const FzRenderPassCreateInfo2 *)pass->info)->subpassCount;
}

static bool applies(const rule *row, const fz_object *object, const void *value)
{
    switch (row->condition) {
    case WHEN_DISABLED:
        return !fz_get_value((const char *)value + row->enable, sizeof(uint32_t)) &&
               !is_dynamic(object, row->state);
    case WHEN_DYNAMIC:
        return is_dynamic(object, row->state);
    case WHEN_NOTHING_BLENDS:
        return !may_blend(object, value);
    case WHEN_ONLY_SUBPASS:
        return subpass_count(object) == 1;
    default:
        return true;
    }
}

uint32_t cli_members_without_effect(const fz_object *object, const fz_struct *type, const void *value)
{
    uint32_t mask = 0;
    for (const rule *row = rules[fz_struct_id_of(type)]; row && row->condition != END_OF_RULES; row++) {
        if (!applies(row, object, value))
            continue;
        for (uint32_t i = 0; i < type->member_count; i++)
            mask |= (uint32_t)(type->members[i].offset >= row->first && type->members[i].offset <= row->last)
                    << i;
    }
    return mask;
}
