/* The members that a dynamic state replaces. Some stay even when dynamic: the topology fixes its class, the
 * sample count sizes the sample mask, a driver may hash the patch size, and RADV's cache key has the
 * provoking vertex mode, alphaToCoverageEnable and alphaToOneEnable. */
#include "schema/rules.h"

typedef struct dynamic_value {
    uint32_t state;
    uint16_t start, end;
} dynamic_value;

#define END_OF(type, member) (offsetof(Fz##type, member) + sizeof(((Fz##type *)0)->member))
#define RANGE(type, first, last, state)                                                                      \
    {                                                                                                        \
        FZ_DYNAMIC_STATE_##state, offsetof(Fz##type, first), END_OF(type, last)                              \
    }
#define VALUE(type, member, state) RANGE(type, member, member, state)
#define VALUES(type, ...)                                                                                    \
    [FZ_STRUCT_##type] = (const dynamic_value[])                                                             \
    {                                                                                                        \
        __VA_ARGS__,                                                                                         \
        {                                                                                                    \
            0                                                                                                \
        }                                                                                                    \
    }

/* NOLINTBEGIN(bugprone-sizeof-expression): some members are pointers, and it is their size that we want. */
/* clang-format off */
static const dynamic_value *const dynamic_values[FZ_STRUCT_COUNT] = {
    VALUES(PipelineViewportStateCreateInfo,
           VALUE(PipelineViewportStateCreateInfo, pViewports, VIEWPORT),
           VALUE(PipelineViewportStateCreateInfo, pScissors, SCISSOR),
           VALUE(PipelineViewportStateCreateInfo, viewportCount, VIEWPORT_WITH_COUNT),
           VALUE(PipelineViewportStateCreateInfo, scissorCount, SCISSOR_WITH_COUNT)),
    VALUES(VertexInputBindingDescription,
           VALUE(VertexInputBindingDescription, stride, VERTEX_INPUT_BINDING_STRIDE)),
    VALUES(PipelineInputAssemblyStateCreateInfo,
           VALUE(PipelineInputAssemblyStateCreateInfo, primitiveRestartEnable, PRIMITIVE_RESTART_ENABLE)),
    VALUES(PipelineRasterizationStateCreateInfo,
           VALUE(PipelineRasterizationStateCreateInfo, depthClampEnable, DEPTH_CLAMP_ENABLE_EXT),
           VALUE(PipelineRasterizationStateCreateInfo, rasterizerDiscardEnable, RASTERIZER_DISCARD_ENABLE),
           VALUE(PipelineRasterizationStateCreateInfo, polygonMode, POLYGON_MODE_EXT),
           VALUE(PipelineRasterizationStateCreateInfo, cullMode, CULL_MODE),
           VALUE(PipelineRasterizationStateCreateInfo, frontFace, FRONT_FACE),
           VALUE(PipelineRasterizationStateCreateInfo, depthBiasEnable, DEPTH_BIAS_ENABLE),
           RANGE(PipelineRasterizationStateCreateInfo, depthBiasConstantFactor, depthBiasSlopeFactor, DEPTH_BIAS),
           VALUE(PipelineRasterizationStateCreateInfo, lineWidth, LINE_WIDTH)),
    VALUES(PipelineMultisampleStateCreateInfo,
           VALUE(PipelineMultisampleStateCreateInfo, pSampleMask, SAMPLE_MASK_EXT)),
    VALUES(PipelineDepthStencilStateCreateInfo,
           VALUE(PipelineDepthStencilStateCreateInfo, depthTestEnable, DEPTH_TEST_ENABLE),
           VALUE(PipelineDepthStencilStateCreateInfo, depthWriteEnable, DEPTH_WRITE_ENABLE),
           VALUE(PipelineDepthStencilStateCreateInfo, depthCompareOp, DEPTH_COMPARE_OP),
           VALUE(PipelineDepthStencilStateCreateInfo, depthBoundsTestEnable, DEPTH_BOUNDS_TEST_ENABLE),
           VALUE(PipelineDepthStencilStateCreateInfo, stencilTestEnable, STENCIL_TEST_ENABLE),
           RANGE(PipelineDepthStencilStateCreateInfo, minDepthBounds, maxDepthBounds, DEPTH_BOUNDS)),
    VALUES(StencilOpState,
           RANGE(StencilOpState, failOp, compareOp, STENCIL_OP),
           VALUE(StencilOpState, compareMask, STENCIL_COMPARE_MASK),
           VALUE(StencilOpState, writeMask, STENCIL_WRITE_MASK),
           VALUE(StencilOpState, reference, STENCIL_REFERENCE)),
    VALUES(PipelineColorBlendStateCreateInfo,
           VALUE(PipelineColorBlendStateCreateInfo, logicOpEnable, LOGIC_OP_ENABLE_EXT),
           VALUE(PipelineColorBlendStateCreateInfo, logicOp, LOGIC_OP_EXT),
           VALUE(PipelineColorBlendStateCreateInfo, blendConstants, BLEND_CONSTANTS)),
    VALUES(PipelineColorBlendAttachmentState,
           VALUE(PipelineColorBlendAttachmentState, blendEnable, COLOR_BLEND_ENABLE_EXT),
           RANGE(PipelineColorBlendAttachmentState, srcColorBlendFactor, alphaBlendOp, COLOR_BLEND_EQUATION_EXT),
           VALUE(PipelineColorBlendAttachmentState, colorWriteMask, COLOR_WRITE_MASK_EXT)),
    VALUES(PipelineDiscardRectangleStateCreateInfoEXT,
           VALUE(PipelineDiscardRectangleStateCreateInfoEXT, pDiscardRectangles, DISCARD_RECTANGLE_EXT),
           VALUE(PipelineDiscardRectangleStateCreateInfoEXT, discardRectangleMode, DISCARD_RECTANGLE_MODE_EXT)),
    VALUES(PipelineFragmentShadingRateStateCreateInfoKHR,
           RANGE(PipelineFragmentShadingRateStateCreateInfoKHR, fragmentSize, combinerOps, FRAGMENT_SHADING_RATE_KHR)),
    VALUES(PipelineRasterizationLineStateCreateInfo,
           VALUE(PipelineRasterizationLineStateCreateInfo, lineRasterizationMode, LINE_RASTERIZATION_MODE_EXT),
           VALUE(PipelineRasterizationLineStateCreateInfo, stippledLineEnable, LINE_STIPPLE_ENABLE_EXT),
           RANGE(PipelineRasterizationLineStateCreateInfo, lineStippleFactor, lineStipplePattern, LINE_STIPPLE)),
    VALUES(PipelineRasterizationDepthClipStateCreateInfoEXT,
           VALUE(PipelineRasterizationDepthClipStateCreateInfoEXT, depthClipEnable, DEPTH_CLIP_ENABLE_EXT)),
    VALUES(PipelineRasterizationStateStreamCreateInfoEXT,
           VALUE(PipelineRasterizationStateStreamCreateInfoEXT, rasterizationStream, RASTERIZATION_STREAM_EXT)),
    VALUES(PipelineTessellationDomainOriginStateCreateInfo,
           VALUE(PipelineTessellationDomainOriginStateCreateInfo, domainOrigin, TESSELLATION_DOMAIN_ORIGIN_EXT)),
    VALUES(PipelineSampleLocationsStateCreateInfoEXT,
           VALUE(PipelineSampleLocationsStateCreateInfoEXT, sampleLocationsEnable, SAMPLE_LOCATIONS_ENABLE_EXT)),
    VALUES(PipelineViewportDepthClipControlCreateInfoEXT,
           VALUE(PipelineViewportDepthClipControlCreateInfoEXT, negativeOneToOne, DEPTH_CLIP_NEGATIVE_ONE_TO_ONE_EXT)),
    VALUES(PipelineViewportDepthClampControlCreateInfoEXT,
           VALUE(PipelineViewportDepthClampControlCreateInfoEXT, depthClampMode, DEPTH_CLAMP_RANGE_EXT)),
    VALUES(PipelineViewportExclusiveScissorStateCreateInfoNV,
           VALUE(PipelineViewportExclusiveScissorStateCreateInfoNV, pExclusiveScissors, EXCLUSIVE_SCISSOR_NV)),
    VALUES(PipelineViewportShadingRateImageStateCreateInfoNV,
           VALUE(PipelineViewportShadingRateImageStateCreateInfoNV, pShadingRatePalettes, VIEWPORT_SHADING_RATE_PALETTE_NV)),
    VALUES(PipelineViewportCoarseSampleOrderStateCreateInfoNV,
           VALUE(PipelineViewportCoarseSampleOrderStateCreateInfoNV, customSampleOrderCount, VIEWPORT_COARSE_SAMPLE_ORDER_NV)),
    VALUES(PipelineViewportWScalingStateCreateInfoNV,
           VALUE(PipelineViewportWScalingStateCreateInfoNV, pViewportWScalings, VIEWPORT_W_SCALING_NV)),
    VALUES(PipelineCoverageModulationStateCreateInfoNV,
           VALUE(PipelineCoverageModulationStateCreateInfoNV, pCoverageModulationTable, COVERAGE_MODULATION_TABLE_NV)),
};
/* clang-format on */
/* NOLINTEND(bugprone-sizeof-expression) */

void fz_clear_dynamic_values(const fz_rule_context *context, const fz_struct *type, void *value)
{
    const dynamic_value *row = context->dynamic ? dynamic_values[fz_struct_id_of(type)] : NULL;
    for (; row && row->end; row++) {
        if (fz_has_dynamic(context, row->state))
            memset((char *)value + row->start, 0, (size_t)(row->end - row->start));
    }
}
