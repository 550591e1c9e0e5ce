/* Which feature a value or a member needs. The registry does not say; the valid usage statements do. */
#include "device/check/checker.h"

typedef struct value_rule {
    uint16_t type;
    uint16_t feature;
    uint64_t first, last;
} value_rule;

typedef struct member_rule {
    uint16_t type;
    uint16_t feature;
    uint16_t offset;
    const char *name;
} member_rule;

// clang-format off
#define VALUES(type, first, last, feature) {FZ_ENUM_##type, FZ_FEATURE_##feature, FZ_##first, FZ_##last}
#define VALUE(type, value, feature) VALUES(type, value, value, feature)
#define DYNAMIC(state, feature) VALUE(DynamicState, DYNAMIC_STATE_##state, feature)
#define DYNAMIC_3(state, feature) DYNAMIC(state, extendedDynamicState3##feature)
#define PIPELINE_FLAG(bit, feature) VALUE(PipelineCreateFlagBits2, PIPELINE_CREATE_2_##bit, feature)
#define PIPELINE_STAGE(bit, feature) VALUE(PipelineStageFlagBits2, PIPELINE_STAGE_2_##bit, feature)
#define SHADER_FLAG(bit, feature) VALUE(ShaderCreateFlagBitsEXT, SHADER_CREATE_##bit, feature)
#define SET_FLAG(bit, feature) VALUE(DescriptorSetLayoutCreateFlagBits, DESCRIPTOR_SET_LAYOUT_CREATE_##bit, feature)
#define BINDING_FLAG(bit, feature) VALUE(DescriptorBindingFlagBits, DESCRIPTOR_BINDING_##bit, feature)
/* The feature is needed when the 32-bit member is not zero. Naming sType makes the struct itself need it. */
#define MEMBER(type, member, feature) \
    {FZ_STRUCT_##type, FZ_FEATURE_##feature, offsetof(Fz##type, member), offsetof(Fz##type, member) ? #member : "Vk" #type}

static const value_rule value_rules[] = {
    VALUE(SamplerAddressMode, SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE, samplerMirrorClampToEdge),
    VALUES(SamplerReductionMode, SAMPLER_REDUCTION_MODE_MIN, SAMPLER_REDUCTION_MODE_MAX, samplerFilterMinmax),
    VALUE(SamplerReductionMode, SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE_RANGECLAMP_QCOM, cubicRangeClamp),
    VALUES(BorderColor, BORDER_COLOR_FLOAT_CUSTOM_EXT, BORDER_COLOR_INT_CUSTOM_EXT, customBorderColors),
    VALUE(SamplerCreateFlagBits, SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT, nonSeamlessCubeMap),

    VALUE(DescriptorType, DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK, inlineUniformBlock),
    VALUE(DescriptorType, DESCRIPTOR_TYPE_MUTABLE_EXT, mutableDescriptorType),
    SET_FLAG(PUSH_DESCRIPTOR_BIT, pushDescriptor),
    SET_FLAG(HOST_ONLY_POOL_BIT_EXT, mutableDescriptorType),
    SET_FLAG(PER_STAGE_BIT_NV, perStageDescriptorSet),
    BINDING_FLAG(UPDATE_UNUSED_WHILE_PENDING_BIT, descriptorBindingUpdateUnusedWhilePending),
    BINDING_FLAG(PARTIALLY_BOUND_BIT, descriptorBindingPartiallyBound),
    BINDING_FLAG(VARIABLE_DESCRIPTOR_COUNT_BIT, descriptorBindingVariableDescriptorCount),

    VALUES(ImageLayout, IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL, IMAGE_LAYOUT_STENCIL_READ_ONLY_OPTIMAL, separateDepthStencilLayouts),
    VALUES(ImageLayout, IMAGE_LAYOUT_READ_ONLY_OPTIMAL, IMAGE_LAYOUT_ATTACHMENT_OPTIMAL, synchronization2),
    VALUE(ImageLayout, IMAGE_LAYOUT_ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT, attachmentFeedbackLoopLayout),
    VALUE(ImageLayout, IMAGE_LAYOUT_RENDERING_LOCAL_READ, dynamicRenderingLocalRead),
    VALUE(RenderPassCreateFlagBits, RENDER_PASS_CREATE_PER_LAYER_FRAGMENT_DENSITY_BIT_VALVE, fragmentDensityMapLayered),
    VALUE(SubpassDescriptionFlagBits, SUBPASS_DESCRIPTION_ENABLE_LEGACY_DITHERING_BIT_EXT, legacyDithering),
    PIPELINE_STAGE(TESSELLATION_CONTROL_SHADER_BIT, tessellationShader),
    PIPELINE_STAGE(TESSELLATION_EVALUATION_SHADER_BIT, tessellationShader),
    PIPELINE_STAGE(GEOMETRY_SHADER_BIT, geometryShader),
    PIPELINE_STAGE(CONDITIONAL_RENDERING_BIT_EXT, conditionalRendering),
    PIPELINE_STAGE(FRAGMENT_DENSITY_PROCESS_BIT_EXT, fragmentDensityMap),
    PIPELINE_STAGE(TRANSFORM_FEEDBACK_BIT_EXT, transformFeedback),

    PIPELINE_FLAG(CAPTURE_STATISTICS_BIT_KHR, pipelineExecutableInfo),
    PIPELINE_FLAG(CAPTURE_INTERNAL_REPRESENTATIONS_BIT_KHR, pipelineExecutableInfo),
    PIPELINE_FLAG(FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT, pipelineCreationCacheControl),
    PIPELINE_FLAG(RAY_TRACING_SKIP_TRIANGLES_BIT_KHR, rayTraversalPrimitiveCulling),
    PIPELINE_FLAG(RAY_TRACING_SKIP_AABBS_BIT_KHR, rayTraversalPrimitiveCulling),
    PIPELINE_FLAG(RAY_TRACING_ALLOW_MOTION_BIT_NV, rayTracingMotionBlur),
    PIPELINE_FLAG(NO_PROTECTED_ACCESS_BIT, pipelineProtectedAccess),
    PIPELINE_FLAG(PROTECTED_ACCESS_ONLY_BIT, pipelineProtectedAccess),
    PIPELINE_FLAG(DESCRIPTOR_BUFFER_BIT_EXT, descriptorBuffer),
    PIPELINE_FLAG(DESCRIPTOR_HEAP_BIT_EXT, descriptorHeap),
    PIPELINE_FLAG(INDIRECT_BINDABLE_BIT_EXT, deviceGeneratedCommands),
    PIPELINE_FLAG(ENABLE_LEGACY_DITHERING_BIT_EXT, legacyDithering),
    PIPELINE_FLAG(PER_LAYER_FRAGMENT_DENSITY_BIT_VALVE, fragmentDensityMapLayered),
    PIPELINE_FLAG(64_BIT_INDEXING_BIT_EXT, shader64BitIndexing),
    SHADER_FLAG(ALLOW_VARYING_SUBGROUP_SIZE_BIT_EXT, subgroupSizeControl),
    SHADER_FLAG(REQUIRE_FULL_SUBGROUPS_BIT_EXT, computeFullSubgroups),
    SHADER_FLAG(FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_EXT, attachmentFragmentShadingRate),
    SHADER_FLAG(FRAGMENT_DENSITY_MAP_ATTACHMENT_BIT_EXT, fragmentDensityMap),
    SHADER_FLAG(INDIRECT_BINDABLE_BIT_EXT, deviceGeneratedCommands),
    SHADER_FLAG(DESCRIPTOR_HEAP_BIT_EXT, descriptorHeap),
    SHADER_FLAG(64_BIT_INDEXING_BIT_EXT, shader64BitIndexing),
    VALUE(PipelineShaderStageCreateFlagBits, PIPELINE_SHADER_STAGE_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT, subgroupSizeControl),
    VALUE(PipelineShaderStageCreateFlagBits, PIPELINE_SHADER_STAGE_CREATE_REQUIRE_FULL_SUBGROUPS_BIT, computeFullSubgroups),

    VALUES(PrimitiveTopology, PRIMITIVE_TOPOLOGY_LINE_LIST_WITH_ADJACENCY, PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP_WITH_ADJACENCY, geometryShader),
    VALUE(PrimitiveTopology, PRIMITIVE_TOPOLOGY_PATCH_LIST, tessellationShader),
    VALUES(PolygonMode, POLYGON_MODE_LINE, POLYGON_MODE_POINT, fillModeNonSolid),
    VALUE(LineRasterizationMode, LINE_RASTERIZATION_MODE_RECTANGULAR, rectangularLines),
    VALUE(LineRasterizationMode, LINE_RASTERIZATION_MODE_BRESENHAM, bresenhamLines),
    VALUE(LineRasterizationMode, LINE_RASTERIZATION_MODE_RECTANGULAR_SMOOTH, smoothLines),
    VALUE(ProvokingVertexModeEXT, PROVOKING_VERTEX_MODE_LAST_VERTEX_EXT, provokingVertexLast),
    VALUE(DepthBiasRepresentationEXT, DEPTH_BIAS_REPRESENTATION_LEAST_REPRESENTABLE_VALUE_FORCE_UNORM_EXT, leastRepresentableValueForceUnormRepresentation),
    VALUE(DepthBiasRepresentationEXT, DEPTH_BIAS_REPRESENTATION_FLOAT_EXT, floatRepresentation),
    VALUES(FragmentShadingRateNV, FRAGMENT_SHADING_RATE_2_INVOCATIONS_PER_PIXEL_NV, FRAGMENT_SHADING_RATE_16_INVOCATIONS_PER_PIXEL_NV, supersampleFragmentShadingRates),
    VALUE(FragmentShadingRateNV, FRAGMENT_SHADING_RATE_NO_INVOCATIONS_NV, noInvocationFragmentShadingRates),
    VALUES(BlendFactor, BLEND_FACTOR_SRC1_COLOR, BLEND_FACTOR_ONE_MINUS_SRC1_ALPHA, dualSrcBlend),
    VALUE(PipelineColorBlendStateCreateFlagBits, PIPELINE_COLOR_BLEND_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_ACCESS_BIT_EXT, rasterizationOrderColorAttachmentAccess),
    VALUE(PipelineDepthStencilStateCreateFlagBits, PIPELINE_DEPTH_STENCIL_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_DEPTH_ACCESS_BIT_EXT, rasterizationOrderDepthAttachmentAccess),
    VALUE(PipelineDepthStencilStateCreateFlagBits, PIPELINE_DEPTH_STENCIL_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_STENCIL_ACCESS_BIT_EXT, rasterizationOrderStencilAttachmentAccess),

    VALUES(DynamicState, DYNAMIC_STATE_CULL_MODE, DYNAMIC_STATE_STENCIL_OP, extendedDynamicState),
    DYNAMIC(RASTERIZER_DISCARD_ENABLE, extendedDynamicState2),
    DYNAMIC(DEPTH_BIAS_ENABLE, extendedDynamicState2),
    DYNAMIC(PRIMITIVE_RESTART_ENABLE, extendedDynamicState2),
    DYNAMIC(LOGIC_OP_EXT, extendedDynamicState2LogicOp),
    DYNAMIC(PATCH_CONTROL_POINTS_EXT, extendedDynamicState2PatchControlPoints),
    DYNAMIC(VERTEX_INPUT_EXT, vertexInputDynamicState),
    DYNAMIC(COLOR_WRITE_ENABLE_EXT, colorWriteEnable),
    DYNAMIC(ATTACHMENT_FEEDBACK_LOOP_ENABLE_EXT, attachmentFeedbackLoopDynamicState),
    DYNAMIC(DEPTH_CLAMP_RANGE_EXT, depthClampControl),
    DYNAMIC_3(TESSELLATION_DOMAIN_ORIGIN_EXT, TessellationDomainOrigin),
    DYNAMIC_3(DEPTH_CLAMP_ENABLE_EXT, DepthClampEnable),
    DYNAMIC_3(POLYGON_MODE_EXT, PolygonMode),
    DYNAMIC_3(RASTERIZATION_SAMPLES_EXT, RasterizationSamples),
    DYNAMIC_3(SAMPLE_MASK_EXT, SampleMask),
    DYNAMIC_3(ALPHA_TO_COVERAGE_ENABLE_EXT, AlphaToCoverageEnable),
    DYNAMIC_3(ALPHA_TO_ONE_ENABLE_EXT, AlphaToOneEnable),
    DYNAMIC_3(LOGIC_OP_ENABLE_EXT, LogicOpEnable),
    DYNAMIC_3(COLOR_BLEND_ENABLE_EXT, ColorBlendEnable),
    DYNAMIC_3(COLOR_BLEND_EQUATION_EXT, ColorBlendEquation),
    DYNAMIC_3(COLOR_WRITE_MASK_EXT, ColorWriteMask),
    DYNAMIC_3(RASTERIZATION_STREAM_EXT, RasterizationStream),
    DYNAMIC_3(CONSERVATIVE_RASTERIZATION_MODE_EXT, ConservativeRasterizationMode),
    DYNAMIC_3(EXTRA_PRIMITIVE_OVERESTIMATION_SIZE_EXT, ExtraPrimitiveOverestimationSize),
    DYNAMIC_3(DEPTH_CLIP_ENABLE_EXT, DepthClipEnable),
    DYNAMIC_3(SAMPLE_LOCATIONS_ENABLE_EXT, SampleLocationsEnable),
    DYNAMIC_3(COLOR_BLEND_ADVANCED_EXT, ColorBlendAdvanced),
    DYNAMIC_3(PROVOKING_VERTEX_MODE_EXT, ProvokingVertexMode),
    DYNAMIC_3(LINE_RASTERIZATION_MODE_EXT, LineRasterizationMode),
    DYNAMIC_3(LINE_STIPPLE_ENABLE_EXT, LineStippleEnable),
    DYNAMIC_3(DEPTH_CLIP_NEGATIVE_ONE_TO_ONE_EXT, DepthClipNegativeOneToOne),
    DYNAMIC_3(VIEWPORT_W_SCALING_ENABLE_NV, ViewportWScalingEnable),
    DYNAMIC_3(VIEWPORT_SWIZZLE_NV, ViewportSwizzle),
    DYNAMIC_3(COVERAGE_TO_COLOR_ENABLE_NV, CoverageToColorEnable),
    DYNAMIC_3(COVERAGE_TO_COLOR_LOCATION_NV, CoverageToColorLocation),
    DYNAMIC_3(COVERAGE_MODULATION_MODE_NV, CoverageModulationMode),
    DYNAMIC_3(COVERAGE_MODULATION_TABLE_ENABLE_NV, CoverageModulationTableEnable),
    DYNAMIC_3(COVERAGE_MODULATION_TABLE_NV, CoverageModulationTable),
    DYNAMIC_3(SHADING_RATE_IMAGE_ENABLE_NV, ShadingRateImageEnable),
    DYNAMIC_3(REPRESENTATIVE_FRAGMENT_TEST_ENABLE_NV, RepresentativeFragmentTestEnable),
    DYNAMIC_3(COVERAGE_REDUCTION_MODE_NV, CoverageReductionMode),
};

static const member_rule member_rules[] = {
    MEMBER(SamplerCreateInfo, anisotropyEnable, samplerAnisotropy),
    MEMBER(SamplerYcbcrConversionCreateInfo, sType, samplerYcbcrConversion),
    MEMBER(SamplerBorderColorComponentMappingCreateInfoEXT, sType, borderColorSwizzle),
    MEMBER(SamplerCubicWeightsCreateInfoQCOM, cubicWeights, selectableCubicWeights),
    MEMBER(SamplerYcbcrConversionYcbcrDegammaCreateInfoQCOM, enableYDegamma, ycbcrDegamma),
    MEMBER(SamplerYcbcrConversionYcbcrDegammaCreateInfoQCOM, enableCbCrDegamma, ycbcrDegamma),
    MEMBER(MultisampledRenderToSingleSampledInfoEXT, multisampledRenderToSingleSampledEnable, multisampledRenderToSingleSampled),
    MEMBER(RenderPassTileShadingCreateInfoQCOM, flags, tileShading),
    MEMBER(RayTracingPipelineCreateInfoKHR, sType, rayTracingPipeline),
    MEMBER(RayTracingPipelineClusterAccelerationStructureCreateInfoNV, allowClusterAccelerationStructure, clusterAccelerationStructure),
    MEMBER(ShaderCreateInfoEXT, sType, shaderObject),
    MEMBER(PipelineShaderStageRequiredSubgroupSizeCreateInfo, sType, subgroupSizeControl),
    MEMBER(PipelineRobustnessCreateInfo, storageBuffers, pipelineRobustness),
    MEMBER(PipelineRobustnessCreateInfo, uniformBuffers, pipelineRobustness),
    MEMBER(PipelineRobustnessCreateInfo, vertexInputs, pipelineRobustness),
    MEMBER(PipelineRobustnessCreateInfo, images, pipelineRobustness),
    MEMBER(GraphicsPipelineShaderGroupsCreateInfoNV, sType, deviceGeneratedCommandsNV),
    MEMBER(CustomResolveCreateInfoEXT, customResolve, customResolve),
    MEMBER(PipelineViewportDepthClipControlCreateInfoEXT, negativeOneToOne, depthClipControl),
    MEMBER(PipelineViewportDepthClampControlCreateInfoEXT, depthClampMode, depthClampControl),
    MEMBER(PipelineViewportExclusiveScissorStateCreateInfoNV, exclusiveScissorCount, exclusiveScissor),
    MEMBER(PipelineViewportShadingRateImageStateCreateInfoNV, shadingRateImageEnable, shadingRateImage),
    MEMBER(PipelineRasterizationStateCreateInfo, depthClampEnable, depthClamp),
    MEMBER(PipelineRasterizationDepthClipStateCreateInfoEXT, sType, depthClipEnable),
    MEMBER(PipelineRasterizationStateStreamCreateInfoEXT, sType, geometryStreams),
    MEMBER(DepthBiasRepresentationInfoEXT, depthBiasExact, depthBiasExact),
    MEMBER(PipelineMultisampleStateCreateInfo, sampleShadingEnable, sampleRateShading),
    MEMBER(PipelineMultisampleStateCreateInfo, alphaToOneEnable, alphaToOne),
    MEMBER(PipelineDepthStencilStateCreateInfo, depthBoundsTestEnable, depthBounds),
    MEMBER(PipelineColorBlendStateCreateInfo, logicOpEnable, logicOp),
    MEMBER(PipelineRepresentativeFragmentTestStateCreateInfoNV, representativeFragmentTestEnable, representativeFragmentTest),
    MEMBER(PipelineFragmentShadingRateStateCreateInfoKHR, combinerOps[0], primitiveFragmentShadingRate),
    MEMBER(PipelineFragmentShadingRateStateCreateInfoKHR, combinerOps[1], attachmentFragmentShadingRate),
    MEMBER(PipelineFragmentShadingRateEnumStateCreateInfoNV, shadingRateType, fragmentShadingRateEnums),
};
// clang-format on

fossilize_result fz_check_value_features(fz_checker *checker, fz_enum_id type, const fz_enum_value *value)
{
    /* The 64-bit flags include the 32-bit ones, with the same values, so one set of rules serves both. */
    if (type == FZ_ENUM_PipelineCreateFlagBits)
        type = FZ_ENUM_PipelineCreateFlagBits2;
    else if (type == FZ_ENUM_PipelineStageFlagBits)
        type = FZ_ENUM_PipelineStageFlagBits2;
    for (const value_rule *rule = value_rules; rule < value_rules + FZ_COUNT_OF(value_rules); rule++) {
        if (rule->type == type && rule->first <= value->value && value->value <= rule->last)
            return fz_require_feature(checker, (fz_feature_id)rule->feature, value->name);
    }
    return FOSSILIZE_OK;
}

fossilize_result fz_check_member_features(fz_checker *checker, fz_struct_id type, const void *value)
{
    for (const member_rule *rule = member_rules; rule < member_rules + FZ_COUNT_OF(member_rules); rule++) {
        if (rule->type == type && (!value || fz_get_value((const char *)value + rule->offset, 4)))
            FZ_TRY(fz_require_feature(checker, (fz_feature_id)rule->feature, rule->name));
    }
    return FOSSILIZE_OK;
}
