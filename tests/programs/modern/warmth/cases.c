#include "cases.h"

#define STAGE(name) VK_SHADER_STAGE_##name
#define WITH_FRAGMENT(bits) SET(stages, STAGE(FRAGMENT_BIT) | (bits))
#define TESSELLATION_STAGES                                                                                  \
    (STAGE(VERTEX_BIT) | STAGE(TESSELLATION_CONTROL_BIT) | STAGE(TESSELLATION_EVALUATION_BIT))

#define TOPOLOGY(name) SET(assembly.topology, VK_PRIMITIVE_TOPOLOGY_##name)
#define FLAG(name) SET(flags, VK_PIPELINE_CREATE_##name)
#define ON(member) SET(member, VK_TRUE)
#define COMPUTE SET(stages, STAGE(COMPUTE_BIT))
#define GEOMETRY WITH_FRAGMENT(STAGE(VERTEX_BIT) | STAGE(GEOMETRY_BIT))
#define TESSELLATION                                                                                         \
    WITH_FRAGMENT(TESSELLATION_STAGES), TOPOLOGY(PATCH_LIST), SET(assembly.primitiveRestartEnable, 0)
#define MESH WITH_FRAGMENT(STAGE(MESH_BIT_EXT))
#define RAYS SET(stages, STAGE(RAYGEN_BIT_KHR) | STAGE(MISS_BIT_KHR) | STAGE(CLOSEST_HIT_BIT_KHR))
#define RENDERING ON(has_dynamic_rendering)
#define ONLY_NEEDED ON(gives_only_needed_state)
#define SAMPLES SET(multisample.rasterizationSamples, 4)
#define VIEWS SET(rendering.viewMask, 3)
#define DISCARD ON(raster.rasterizerDiscardEnable)
#define NO_COLOR SET(rendering.colorAttachmentCount, 0)
#define NO_DEPTH SET(rendering.depthAttachmentFormat, VK_FORMAT_UNDEFINED)
#define TWO_COLORS SET(rendering.colorAttachmentCount, 2), SET(blend.attachmentCount, 2)
#define BLENDING                                                                                             \
    ON(attachments[0].blendEnable), SET(attachments[0].srcColorBlendFactor, VK_BLEND_FACTOR_SRC_ALPHA)
#define DUAL_SOURCE                                                                                          \
    ON(attachments[0].blendEnable), SET(attachments[0].dstColorBlendFactor, VK_BLEND_FACTOR_SRC1_COLOR)
#define DYNAMIC_BLEND                                                                                        \
    DYNAMIC(COLOR_BLEND_ENABLE_EXT), DYNAMIC(COLOR_BLEND_EQUATION_EXT), DYNAMIC(COLOR_WRITE_MASK_EXT)
#define SMOOTH SET(line.lineRasterizationMode, VK_LINE_RASTERIZATION_MODE_RECTANGULAR_SMOOTH)
#define LAST_VERTEX SET(provoking.provokingVertexMode, VK_PROVOKING_VERTEX_MODE_LAST_VERTEX_EXT)
#define COARSE_RATE SET(rate.fragmentSize.width, 2), SET(rate.fragmentSize.height, 2)
#define ROBUST(member) SET(member, VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_ROBUST_BUFFER_ACCESS_2)
#define FLAG2(name) ON(has_flags2), SET(flags2_high, (uint32_t)((name) >> 32))

#define HAS_LIBRARIES FEATURE(library.graphicsPipelineLibrary)
#define HAS_MESH FEATURE(mesh.meshShader)
#define HAS_RAYS FEATURE(rays.rayTracingPipeline)
#define FOUR_PARTS "(V)(P)(F)(O)"

/* The headers give Flags2 bits as variables, which a table cannot hold. */
#define CAPTURE_DATA_BIT 0x80000000ull
#define INDIRECT_BINDABLE_BIT 0x4000000000ull

const change unusual_state[] = {
    SET(attribute.format, VK_FORMAT_A2B10G10R10_SNORM_PACK32),
    SET(attribute.offset, 4),
    SET(binding.inputRate, VK_VERTEX_INPUT_RATE_INSTANCE),
    SET(divisor.divisor, 3),
    SET(divisors.vertexBindingDivisorCount, 1),
    TOPOLOGY(TRIANGLE_STRIP),
    ON(assembly.primitiveRestartEnable),
    SET(tessellation.patchControlPoints, 4),
    SET(origin.domainOrigin, VK_TESSELLATION_DOMAIN_ORIGIN_LOWER_LEFT),
    ON(clip_control.negativeOneToOne),
    SET(clamp_control.depthClampMode, VK_DEPTH_CLAMP_MODE_USER_DEFINED_RANGE_EXT),
    ON(raster.depthClampEnable),
    SET(raster.polygonMode, VK_POLYGON_MODE_LINE),
    SET(raster.cullMode, VK_CULL_MODE_FRONT_BIT),
    SET(raster.frontFace, VK_FRONT_FACE_CLOCKWISE),
    ON(raster.depthBiasEnable),
    SET(raster.depthBiasSlopeFactor, 2),
    SET(raster.lineWidth, 2),
    SET(line.lineRasterizationMode, VK_LINE_RASTERIZATION_MODE_RECTANGULAR),
    SET(line.lineStippleFactor, 2),
    LAST_VERTEX,
    ON(depth_clip.depthClipEnable),
    SET(conservative.conservativeRasterizationMode, VK_CONSERVATIVE_RASTERIZATION_MODE_OVERESTIMATE_EXT),
    SAMPLES,
    SET(sample_mask, 5),
    ON(multisample.alphaToCoverageEnable),
    ON(multisample.alphaToOneEnable),
    ON(sample_locations.sampleLocationsEnable),
    ON(depth.depthTestEnable),
    ON(depth.depthWriteEnable),
    SET(depth.depthCompareOp, VK_COMPARE_OP_GREATER),
    ON(depth.depthBoundsTestEnable),
    SET(depth.maxDepthBounds, 0.5),
    ON(depth.stencilTestEnable),
    SET(depth.front.passOp, VK_STENCIL_OP_REPLACE),
    SET(depth.front.compareMask, 7),
    SET(depth.front.writeMask, 7),
    SET(depth.front.reference, 1),
    BLENDING,
    SET(attachments[0].colorWriteMask, 9),
    SET(blend.logicOp, VK_LOGIC_OP_XOR),
    SET(blend.blendConstants[0], 0.5),
    SET(color_write.attachmentCount, 1),
    COARSE_RATE,
    SET(discard.discardRectangleCount, 1),
    SET(discard.discardRectangleMode, VK_DISCARD_RECTANGLE_MODE_EXCLUSIVE_EXT),
    SET(push_constant_size, 16),
    {0},
};

static const test_case common_cases[] = {
    {.name = "device-graphics"},
    {"device-compute", .changes = {COMPUTE}},
    {"device-mesh", .changes = {MESH}, .feature = HAS_MESH},
    {"device-libraries", .changes = {RENDERING, ONLY_NEEDED}, .feature = HAS_LIBRARIES, .split = FOUR_PARTS},
    {"device-smooth-lines", .changes = {TOPOLOGY(LINE_LIST), SMOOTH}, .feature = FEATURE(line.smoothLines)},
    {"device-smooth-lines-1.4", .changes = {TOPOLOGY(LINE_LIST), SMOOTH},
     .feature = FEATURE(v14.smoothLines)},
    {"device-dynamic-line-mode", .changes = {DYNAMIC(LINE_RASTERIZATION_MODE_EXT)},
     .feature = FEATURE(dynamic3.extendedDynamicState3LineRasterizationMode)},
    {0},
};

static const test_case state_cases[] = {
    {"state-unusual", .is_unusual = true},
    {"state-unusual-rendering", .changes = {RENDERING}, .is_unusual = true},
    {"state-attribute",
     .changes = {SET(attribute.format, VK_FORMAT_B8G8R8A8_UNORM), SET(attribute.offset, 6)}},
    {"state-divisor-0", .changes = {SET(binding.inputRate, VK_VERTEX_INPUT_RATE_INSTANCE),
                                    SET(divisors.vertexBindingDivisorCount, 1)}},
    {"state-points", .changes = {TOPOLOGY(POINT_LIST)}},
    {"state-lines",
     .changes = {TOPOLOGY(LINE_STRIP), SET(line.lineRasterizationMode, VK_LINE_RASTERIZATION_MODE_BRESENHAM),
                 ON(line.stippledLineEnable), SET(line.lineStippleFactor, 3)}},
    {"state-polygon-points", .changes = {SET(raster.polygonMode, VK_POLYGON_MODE_POINT)}},
    {"state-provoking-vertex", .changes = {LAST_VERTEX}},
    {"state-samples", .changes = {SAMPLES}},
    {"state-sample-shading",
     .changes = {SAMPLES, ON(multisample.sampleShadingEnable), SET(multisample.minSampleShading, 0.5)}},
    {"state-alpha-to-coverage", .changes = {ON(multisample.alphaToCoverageEnable)}},
    {"state-alpha-to-one", .changes = {ON(multisample.alphaToOneEnable)}},
    {"state-shading-rate", .changes = {COARSE_RATE}},
    {"state-shading-rate-combiner",
     .changes = {SET(rate.combinerOps[1], VK_FRAGMENT_SHADING_RATE_COMBINER_OP_REPLACE_KHR)}},
    {"state-blending", .changes = {BLENDING}},
    {"state-dual-source", .changes = {DUAL_SOURCE}},
    {"state-logic-op", .changes = {ON(blend.logicOpEnable), SET(blend.logicOp, VK_LOGIC_OP_XOR), BLENDING}},
    {"state-no-writes", .changes = {SET(attachments[0].colorWriteMask, 0)}},
    {"state-two-colors", .changes = {TWO_COLORS, SET(formats[1], VK_FORMAT_R32_UINT)}},
    {"state-depth-only", .changes = {NO_COLOR, SET(omitted, BLEND_BLOCK), SET(stages, STAGE(VERTEX_BIT))}},
    {"state-multiview", .changes = {VIEWS}},
    {"state-multiview-rendering", .changes = {VIEWS, RENDERING}},
    {"state-locations", .changes = {RENDERING, TWO_COLORS, SET(location_info.colorAttachmentCount, 2)}},
    {"state-input-indices", .changes = {RENDERING, TWO_COLORS, SET(input_indices.colorAttachmentCount, 2)}},

    {"stages-geometry", .changes = {GEOMETRY}, .is_unusual = true},
    {"stages-tessellation", .changes = {TESSELLATION}, .is_unusual = true},
    {"stages-all-five", .changes = {TESSELLATION, WITH_FRAGMENT(TESSELLATION_STAGES | STAGE(GEOMETRY_BIT))}},
    {"stages-task", .changes = {WITH_FRAGMENT(STAGE(TASK_BIT_EXT) | STAGE(MESH_BIT_EXT))},
     .feature = HAS_MESH},
    {"stages-inline-code", .changes = {ON(has_inline_code)}},
    {"stages-inline-compute", .changes = {COMPUTE, ON(has_inline_code)}},
    {"stages-subgroup-size", .changes = {COMPUTE, SET(subgroup.requiredSubgroupSize, 64)}},
    {"stages-full-subgroups",
     .changes = {COMPUTE, SET(stage_flags, VK_PIPELINE_SHADER_STAGE_CREATE_REQUIRE_FULL_SUBGROUPS_BIT)}},
    {"stages-varying-subgroups",
     .changes = {COMPUTE, SET(stage_flags, VK_PIPELINE_SHADER_STAGE_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT)}},

    {"rays-whole", .changes = {RAYS, DYNAMIC(RAY_TRACING_PIPELINE_STACK_SIZE_KHR)}, .feature = HAS_RAYS},
    {"rays-flags",
     .changes = {RAYS, SET(flags, VK_PIPELINE_CREATE_RAY_TRACING_SKIP_AABBS_BIT_KHR |
                                      VK_PIPELINE_CREATE_RAY_TRACING_NO_NULL_MISS_SHADERS_BIT_KHR |
                                      VK_PIPELINE_CREATE_RAY_TRACING_NO_NULL_CLOSEST_HIT_SHADERS_BIT_KHR)},
     .feature = HAS_RAYS},
    {"rays-library", .changes = {RAYS}, .feature = HAS_RAYS, .split = "", .has_one_link = true},

    {"dynamic-all", .is_unusual = true, .is_all_dynamic = true},
    {"dynamic-all-plain", .is_all_dynamic = true},
    {"dynamic-all-tessellation", .changes = {TESSELLATION}, .is_unusual = true, .is_all_dynamic = true},
    {"dynamic-all-geometry", .changes = {GEOMETRY}, .is_unusual = true, .is_all_dynamic = true},
    {"dynamic-all-no-blocks",
     .changes = {RENDERING, SET(omitted, VERTEX_INPUT_BLOCK | MULTISAMPLE_BLOCK | DEPTH_BLOCK | BLEND_BLOCK |
                                             VIEWPORT_BLOCK)},
     .is_all_dynamic = true},
    {"dynamic-all-libraries", .changes = {RENDERING}, .is_unusual = true, .is_all_dynamic = true,
     .split = FOUR_PARTS},
    {"dynamic-all-needed-libraries", .changes = {RENDERING, ONLY_NEEDED}, .is_unusual = true,
     .is_all_dynamic = true, .split = FOUR_PARTS},
    {"dynamic-counts-0", .changes = {DYNAMIC(VIEWPORT_WITH_COUNT), DYNAMIC(SCISSOR_WITH_COUNT),
                                     SET(viewport.viewportCount, 0), SET(viewport.scissorCount, 0)}},
    {"dynamic-blend-count-0",
     .changes = {DYNAMIC_BLEND, SET(omitted, BLEND_ATTACHMENTS), SET(blend.attachmentCount, 0)}},
    {"dynamic-patch-size", .changes = {TESSELLATION, DYNAMIC(PATCH_CONTROL_POINTS_EXT)}, .is_unusual = true},
    {"dynamic-domain-origin", .changes = {TESSELLATION, DYNAMIC(TESSELLATION_DOMAIN_ORIGIN_EXT)},
     .is_unusual = true},
    {"dynamic-topology-lines", .changes = {TOPOLOGY(LINE_STRIP), DYNAMIC(PRIMITIVE_TOPOLOGY)}},
    {"dynamic-topology-and-restart",
     .changes = {TOPOLOGY(TRIANGLE_FAN), DYNAMIC(PRIMITIVE_TOPOLOGY), DYNAMIC(PRIMITIVE_RESTART_ENABLE)}},
    {"dynamic-polygon-points",
     .changes = {SET(raster.polygonMode, VK_POLYGON_MODE_POINT), DYNAMIC(POLYGON_MODE_EXT)}},
    {"dynamic-discard-left-on", .changes = {DISCARD, DYNAMIC(RASTERIZER_DISCARD_ENABLE)}, .is_unusual = true},
    {"dynamic-alpha-to-coverage-alone",
     .changes = {ON(multisample.alphaToCoverageEnable), DYNAMIC(ALPHA_TO_COVERAGE_ENABLE_EXT)}},
    {"dynamic-sample-shading",
     .changes = {SAMPLES, ON(multisample.sampleShadingEnable), DYNAMIC(RASTERIZATION_SAMPLES_EXT)}},
    {"dynamic-blend-attachments", .changes = {BLENDING, DYNAMIC_BLEND}},
    {"dynamic-blend-dual-source", .changes = {DUAL_SOURCE, DYNAMIC_BLEND}},
    {"dynamic-blend-equation-dual-source", .changes = {DUAL_SOURCE, DYNAMIC(COLOR_BLEND_EQUATION_EXT)}},
    {"dynamic-blend-left-off", .changes = {SET(attachments[0].srcColorBlendFactor, VK_BLEND_FACTOR_SRC_ALPHA),
                                           DYNAMIC(COLOR_BLEND_ENABLE_EXT)}},
    {"dynamic-blend-no-attachments", .changes = {DYNAMIC_BLEND, SET(omitted, BLEND_ATTACHMENTS)}},

    {"ignored-blend-unused-attachment", .changes = {ON(has_unused_color), DUAL_SOURCE}, .is_unusual = true},
    {"ignored-blend-undefined-format",
     .changes = {RENDERING, SET(formats[0], VK_FORMAT_UNDEFINED), DUAL_SOURCE}, .is_unusual = true},
    {"ignored-blend-one-undefined-format",
     .changes = {RENDERING, TWO_COLORS, SET(formats[0], VK_FORMAT_UNDEFINED), BLENDING}},
    {"ignored-blend-no-color", .changes = {NO_COLOR, BLENDING}},
    {"ignored-blend-factors",
     .changes = {SET(attachments[0].srcColorBlendFactor, VK_BLEND_FACTOR_SRC1_ALPHA)}},
    {"ignored-depth", .changes = {NO_DEPTH}, .is_unusual = true},
    {"ignored-depth-rendering", .changes = {NO_DEPTH, RENDERING}, .is_unusual = true},
    {"ignored-tessellation", .changes = {SET(tessellation.patchControlPoints, 7)}},
    {"ignored-divisor", .changes = {SET(divisor.divisor, 3), SET(divisors.vertexBindingDivisorCount, 1)}},
    {"ignored-vertex-input-of-mesh", .changes = {MESH}, .feature = HAS_MESH, .is_unusual = true},
    {"ignored-vertex-input-of-mesh-library", .changes = {MESH, RENDERING}, .feature = HAS_MESH,
     .is_unusual = true, .split = "(VP)(FO)"},
    {"ignored-locations", .changes = {TWO_COLORS, SET(location_info.colorAttachmentCount, 2)}},
    {"ignored-by-discard", .changes = {DISCARD, SET(stages, STAGE(VERTEX_BIT))}, .is_unusual = true},
    {"ignored-by-discard-fragment-shader", .changes = {DISCARD}, .is_unusual = true},
    {"ignored-by-discard-rendering", .changes = {DISCARD, RENDERING, VIEWS, SET(stages, STAGE(VERTEX_BIT))},
     .is_unusual = true},
    {"ignored-by-discard-dynamic",
     .changes = {DISCARD, RENDERING, DYNAMIC_BLEND, DYNAMIC(RASTERIZATION_SAMPLES_EXT)}, .is_unusual = true},
    {"ignored-by-discard-libraries", .changes = {DISCARD, RENDERING}, .is_unusual = true,
     .split = FOUR_PARTS},

    {"ignored-by-discard-own-output", .changes = {DISCARD, RENDERING}, .is_unusual = true,
     .split = "(VP)(F)O"},

    {"flag-disable-optimization", .changes = {FLAG(DISABLE_OPTIMIZATION_BIT)}},
    {"flag-disable-optimization-compute", .changes = {COMPUTE, FLAG(DISABLE_OPTIMIZATION_BIT)}},
    {"flag-derivative",
     .changes = {SET(flags, VK_PIPELINE_CREATE_ALLOW_DERIVATIVES_BIT | VK_PIPELINE_CREATE_DERIVATIVE_BIT)}},
    {"flag-view-index", .changes = {VIEWS, FLAG(VIEW_INDEX_FROM_DEVICE_INDEX_BIT)}},
    {"flag-dispatch-base", .changes = {COMPUTE, FLAG(DISPATCH_BASE_BIT)}},
    {"flag-early-return", .changes = {FLAG(EARLY_RETURN_ON_FAILURE_BIT)}},
    {"flag-statistics", .changes = {FLAG(CAPTURE_STATISTICS_BIT_KHR)}},
    {"flag-statistics-compute", .changes = {COMPUTE, FLAG(CAPTURE_STATISTICS_BIT_KHR)}},
    {"flag-statistics-libraries", .changes = {FLAG(CAPTURE_STATISTICS_BIT_KHR)}, .split = FOUR_PARTS},
    {"flag-internal-representations", .changes = {FLAG(CAPTURE_INTERNAL_REPRESENTATIONS_BIT_KHR)}},
    {"flag-color-feedback-loop", .changes = {FLAG(COLOR_ATTACHMENT_FEEDBACK_LOOP_BIT_EXT)}},
    {"flag-depth-feedback-loop", .changes = {FLAG(DEPTH_STENCIL_ATTACHMENT_FEEDBACK_LOOP_BIT_EXT)}},
    {"flag-shading-rate-attachment",
     .changes = {RENDERING, FLAG(RENDERING_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR)},
     .feature = FEATURE(rate.attachmentFragmentShadingRate)},
    {"flag-descriptor-buffer",
     .changes = {FLAG(DESCRIPTOR_BUFFER_BIT_EXT),
                 SET(set_flags, VK_DESCRIPTOR_SET_LAYOUT_CREATE_DESCRIPTOR_BUFFER_BIT_EXT)}},
    {"flag-2-none", .changes = {ON(has_flags2)}},
    {"flag-2-disable-optimization", .changes = {ON(has_flags2), FLAG(DISABLE_OPTIMIZATION_BIT)}},
    {"flag-2-statistics", .changes = {COMPUTE, ON(has_flags2), FLAG(CAPTURE_STATISTICS_BIT_KHR)}},
    {"flag-2-libraries", .changes = {ON(has_flags2)}, .split = FOUR_PARTS},
    {"flag-2-indirect-bindable", .changes = {COMPUTE, FLAG2(INDIRECT_BINDABLE_BIT)},
     .feature = FEATURE(generated.deviceGeneratedCommands)},
    {"flag-2-capture-data", .changes = {ON(has_flags2), SET(flags, CAPTURE_DATA_BIT)},
     .feature = FEATURE(binary.pipelineBinaries)},

    {"robustness-pipeline", .changes = {ROBUST(robustness.uniformBuffers), ROBUST(robustness.vertexInputs)}},
    {"robustness-compute", .changes = {COMPUTE, ROBUST(robustness.storageBuffers)}},
    {"robustness-images",
     .changes = {SET(robustness.images, VK_PIPELINE_ROBUSTNESS_IMAGE_BEHAVIOR_ROBUST_IMAGE_ACCESS_2)}},
    {"robustness-stage", .changes = {ROBUST(stage_robustness.uniformBuffers)}},
    {"robustness-stage-over-pipeline",
     .changes = {COMPUTE, ROBUST(robustness.storageBuffers),
                 SET(stage_robustness.storageBuffers, VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_DISABLED)}},
    {"robustness-libraries", .changes = {ROBUST(robustness.uniformBuffers), ROBUST(robustness.vertexInputs)},
     .split = FOUR_PARTS},

    {"layout-push-constants", .changes = {SET(push_constant_size, 128)}},
    {"layout-dynamic-buffer", .changes = {SET(uniform_type, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC)}},
    {"layout-inline-block", .changes = {SET(unused_binding_type, VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK)}},
    {"layout-mutable", .changes = {SET(unused_binding_type, VK_DESCRIPTOR_TYPE_MUTABLE_EXT)}},
    {"layout-push-descriptors",
     .changes = {SET(set_flags, VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT)}},
    {"layout-variable-count",
     .changes = {SET(unused_binding_flags, VK_DESCRIPTOR_BINDING_VARIABLE_DESCRIPTOR_COUNT_BIT)}},
    {"layout-update-after-bind",
     .changes = {SET(set_flags, VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT),
                 SET(unused_binding_flags, VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT)}},
    {"layout-sampler",
     .changes = {ON(has_immutable_sampler), ON(sampler.anisotropyEnable), SET(sampler.maxAnisotropy, 8),
                 SET(sampler.mipLodBias, 0.3), SET(sampler.maxLod, 7)}},
    {"layout-sampler-unused-members",
     .changes = {ON(has_immutable_sampler), SET(sampler.maxAnisotropy, 8),
                 SET(sampler.compareOp, VK_COMPARE_OP_LESS),
                 SET(sampler.borderColor, VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE)}},
    {"layout-sampler-custom-border",
     .changes = {ON(has_immutable_sampler),
                 SET(sampler.addressModeU, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER),
                 SET(sampler.borderColor, VK_BORDER_COLOR_FLOAT_CUSTOM_EXT)}},
    {"layout-sampler-ycbcr", .changes = {ON(has_immutable_sampler), ON(has_conversion)}},
    {"layout-independent-sets",
     .changes = {ON(has_null_set), SET(layout_flags, VK_PIPELINE_LAYOUT_CREATE_INDEPENDENT_SETS_BIT_EXT),
                 RENDERING, ONLY_NEEDED},
     .split = FOUR_PARTS},

    {"library-render-pass", .changes = {VIEWS}, .is_unusual = true, .split = FOUR_PARTS},
    {"library-render-pass-needed", .changes = {VIEWS, ONLY_NEEDED}, .is_unusual = true, .split = FOUR_PARTS},
    {"library-rendering-needed", .changes = {RENDERING, VIEWS, ONLY_NEEDED}, .is_unusual = true,
     .split = FOUR_PARTS},
    {"library-sample-shading",
     .changes = {RENDERING, SAMPLES, ON(multisample.sampleShadingEnable), ONLY_NEEDED}, .split = FOUR_PARTS},
    {"library-locations",
     .changes = {RENDERING, TWO_COLORS, SET(location_info.colorAttachmentCount, 2),
                 SET(input_indices.colorAttachmentCount, 2)},
     .split = FOUR_PARTS},
    {"library-depth-only", .changes = {RENDERING, NO_COLOR, SET(stages, STAGE(VERTEX_BIT))},
     .split = FOUR_PARTS},
    {"library-tessellation", .changes = {TESSELLATION, RENDERING}, .split = FOUR_PARTS},
    {"library-mesh", .changes = {MESH, RENDERING}, .feature = HAS_MESH, .split = "(P)(F)(O)"},
    /* With an optimized link RADV loses these shaders on a hit, and crashes in the program's own second run.
     */
    {"library-nested-shaders", .changes = {RENDERING}, .split = "((V)(P))((F)(O))", .has_one_link = true},
    {"library-inline-code", .changes = {ON(has_inline_code), RENDERING, ONLY_NEEDED}, .split = FOUR_PARTS},
    {0},
};

/* On a device of their own, because they crash Valve's replayer, which would then skip the other cases. */
static const test_case discard_cases[] = {
    {"ignored-by-discard-one-library", .changes = {DISCARD, RENDERING}, .is_unusual = true,
     .split = "(VPFO)"},
    {0},
};

/* On a device without features. Real programs do these, and drivers accept them. */
static const test_case invalid_cases[] = {
    {"invalid-line-width", .changes = {TOPOLOGY(LINE_LIST), SET(raster.lineWidth, 2)}},
    {"invalid-line-width-0", .changes = {SET(raster.lineWidth, 0)}},
    {"invalid-wireframe", .changes = {SET(raster.polygonMode, VK_POLYGON_MODE_LINE)}},
    {"invalid-stage-mask", .changes = {ON(has_empty_stage_mask)}},
    {"invalid-depth-clamp", .changes = {ON(raster.depthClampEnable)}},
    {"invalid-sample-shading", .changes = {SAMPLES, ON(multisample.sampleShadingEnable)}},
    {"invalid-independent-blend", .changes = {TWO_COLORS, BLENDING}},
    {"invalid-geometry", .changes = {GEOMETRY}},
    {"invalid-anisotropy",
     .changes = {ON(has_immutable_sampler), ON(sampler.anisotropyEnable), SET(sampler.maxAnisotropy, 8)}},
    {0},
};

const test_case *const cases_of_group[] = {[COMMON_CASES] = common_cases,
                                           [STATE_CASES] = state_cases,
                                           [DISCARD_CASES] = discard_cases,
                                           [INVALID_CASES] = invalid_cases};

const char *const splits[] = {
    /* Every way to divide the four parts among libraries. */
    "(VPFO)",
    "(V)(PFO)",
    "(P)(VFO)",
    "(F)(VPO)",
    "(O)(VPF)",
    "(VP)(FO)",
    "(VF)(PO)",
    "(VO)(PF)",
    "(V)(P)(FO)",
    "(V)(F)(PO)",
    "(V)(O)(PF)",
    "(P)(F)(VO)",
    "(P)(O)(VF)",
    "(F)(O)(VP)",
    FOUR_PARTS,
    /* The linked pipeline has some parts itself. */
    "V(PF)O",
    "(VP)FO",
    "VP(FO)",
    /* A library of libraries. */
    "((V)(O))(P)(F)",
    NULL,
};

#define STATE(name, feature)                                                                                 \
    {                                                                                                        \
#name, VK_DYNAMIC_STATE_##name, feature                                                              \
    }
#define STATE3(name, feature) STATE(name, FEATURE(dynamic3.extendedDynamicState3##feature))

const dynamic_state dynamic_states[] = {
    STATE(VIEWPORT, 0),
    STATE(SCISSOR, 0),
    STATE(LINE_WIDTH, 0),
    STATE(DEPTH_BIAS, 0),
    STATE(BLEND_CONSTANTS, 0),
    STATE(DEPTH_BOUNDS, 0),
    STATE(STENCIL_COMPARE_MASK, 0),
    STATE(STENCIL_WRITE_MASK, 0),
    STATE(STENCIL_REFERENCE, 0),
    STATE(CULL_MODE, 0),
    STATE(FRONT_FACE, 0),
    STATE(PRIMITIVE_TOPOLOGY, 0),
    STATE(VIEWPORT_WITH_COUNT, 0),
    STATE(SCISSOR_WITH_COUNT, 0),
    STATE(VERTEX_INPUT_BINDING_STRIDE, 0),
    STATE(DEPTH_TEST_ENABLE, 0),
    STATE(DEPTH_WRITE_ENABLE, 0),
    STATE(DEPTH_COMPARE_OP, 0),
    STATE(DEPTH_BOUNDS_TEST_ENABLE, 0),
    STATE(STENCIL_TEST_ENABLE, 0),
    STATE(STENCIL_OP, 0),
    STATE(RASTERIZER_DISCARD_ENABLE, 0),
    STATE(DEPTH_BIAS_ENABLE, 0),
    STATE(PRIMITIVE_RESTART_ENABLE, 0),
    STATE(LINE_STIPPLE, 0),
    STATE(DISCARD_RECTANGLE_EXT, FEATURE(discard_rectangles)),
    STATE(DISCARD_RECTANGLE_ENABLE_EXT, FEATURE(discard_rectangles)),
    STATE(DISCARD_RECTANGLE_MODE_EXT, FEATURE(discard_rectangles)),
    STATE(SAMPLE_LOCATIONS_EXT, FEATURE(sample_locations)),
    STATE(FRAGMENT_SHADING_RATE_KHR, FEATURE(rate.pipelineFragmentShadingRate)),
    STATE(VERTEX_INPUT_EXT, FEATURE(vertex_input.vertexInputDynamicState)),
    STATE(PATCH_CONTROL_POINTS_EXT, FEATURE(dynamic2.extendedDynamicState2PatchControlPoints)),
    STATE(LOGIC_OP_EXT, FEATURE(dynamic2.extendedDynamicState2LogicOp)),
    STATE(COLOR_WRITE_ENABLE_EXT, FEATURE(color_write.colorWriteEnable)),
    STATE(ATTACHMENT_FEEDBACK_LOOP_ENABLE_EXT, FEATURE(dynamic_feedback.attachmentFeedbackLoopDynamicState)),
    STATE(DEPTH_CLAMP_RANGE_EXT, FEATURE(clamp_control.depthClampControl)),
    STATE3(TESSELLATION_DOMAIN_ORIGIN_EXT, TessellationDomainOrigin),
    STATE3(DEPTH_CLAMP_ENABLE_EXT, DepthClampEnable),
    STATE3(POLYGON_MODE_EXT, PolygonMode),
    STATE3(RASTERIZATION_SAMPLES_EXT, RasterizationSamples),
    STATE3(SAMPLE_MASK_EXT, SampleMask),
    STATE3(ALPHA_TO_COVERAGE_ENABLE_EXT, AlphaToCoverageEnable),
    STATE3(ALPHA_TO_ONE_ENABLE_EXT, AlphaToOneEnable),
    STATE3(LOGIC_OP_ENABLE_EXT, LogicOpEnable),
    STATE3(COLOR_BLEND_ENABLE_EXT, ColorBlendEnable),
    STATE3(COLOR_BLEND_EQUATION_EXT, ColorBlendEquation),
    STATE3(COLOR_WRITE_MASK_EXT, ColorWriteMask),
    STATE3(CONSERVATIVE_RASTERIZATION_MODE_EXT, ConservativeRasterizationMode),
    STATE3(EXTRA_PRIMITIVE_OVERESTIMATION_SIZE_EXT, ExtraPrimitiveOverestimationSize),
    STATE3(DEPTH_CLIP_ENABLE_EXT, DepthClipEnable),
    STATE3(SAMPLE_LOCATIONS_ENABLE_EXT, SampleLocationsEnable),
    STATE3(PROVOKING_VERTEX_MODE_EXT, ProvokingVertexMode),
    STATE3(LINE_RASTERIZATION_MODE_EXT, LineRasterizationMode),
    STATE3(LINE_STIPPLE_ENABLE_EXT, LineStippleEnable),
    STATE3(DEPTH_CLIP_NEGATIVE_ONE_TO_ONE_EXT, DepthClipNegativeOneToOne),
    {0},
};
