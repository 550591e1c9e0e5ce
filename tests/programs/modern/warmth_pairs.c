/* Pairs of pipelines that differ in one thing, to show whether the first warms the second.
 *
 *     warmth_pairs first    creates the first of each pair
 *     warmth_pairs second   creates the second
 *     warmth_pairs probe    compiles nothing; prints "PAIR hit" or "PAIR miss" for the second
 *
 * Each pair is made whole, and then from four libraries with an optimized link.
 */
#include "warmth/pipelines.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct pair {
    const char *name; /* It starts with the verdict that `fossilize coverage` should give. */
    change second[8];
    change both[6];
    change first[4];
} pair;

#define ON(member) SET(member, VK_TRUE)
#define SAMPLES SET(multisample.rasterizationSamples, 4)
#define BLEND_FACTORS                                                                                        \
    SET(attachments[0].srcColorBlendFactor, VK_BLEND_FACTOR_SRC_ALPHA),                                      \
        SET(attachments[0].dstColorBlendFactor, VK_BLEND_FACTOR_SRC1_COLOR),                                 \
        SET(attachments[0].alphaBlendOp, VK_BLEND_OP_MAX)
#define STENCIL                                                                                              \
    SET(depth.front.passOp, VK_STENCIL_OP_REPLACE), SET(depth.back.compareOp, VK_COMPARE_OP_EQUAL),          \
        SET(depth.front.writeMask, 255), SET(depth.back.reference, 1)
#define DEPTH ON(depth.depthWriteEnable), SET(depth.depthCompareOp, VK_COMPARE_OP_LESS)
#define OPERATIONS SET(load_op, VK_ATTACHMENT_LOAD_OP_CLEAR), SET(store_op, VK_ATTACHMENT_STORE_OP_DONT_CARE)
#define CONSERVATIVE SET(conservative.flags, 0)
#define TESSELLATION                                                                                         \
    SET(stages, VK_SHADER_STAGE_ALL_GRAPHICS), SET(assembly.topology, VK_PRIMITIVE_TOPOLOGY_PATCH_LIST)

// clang-format off
static const pair pairs[] = {
    {"equivalent/load-and-store", .second = {OPERATIONS}},
    {"equivalent/image-layouts", .second = {ON(has_optimal_layouts)}},
    {"equivalent/resolve", .second = {ON(resolves)}, .both = {SAMPLES, ON(has_resolve_attachment)}},
    {"equivalent/render-pass-2", .second = {ON(has_render_pass2)}},
    {"equivalent/render-pass-2-members", .second = {OPERATIONS, ON(has_optimal_layouts), ON(resolves)},
     .both = {ON(has_render_pass2), SAMPLES, ON(has_resolve_attachment), SET(rendering.depthAttachmentFormat, VK_FORMAT_D24_UNORM_S8_UINT)}},
    {"equivalent/order-of-stages", .second = {ON(reverses_stages)}, .both = {TESSELLATION}},
    {"equivalent/order-of-dynamic-states", .second = {DYNAMIC(SCISSOR), DYNAMIC(VIEWPORT)}, .first = {DYNAMIC(VIEWPORT), DYNAMIC(SCISSOR)}},
    {"equivalent/blend-factors", .second = {BLEND_FACTORS}},
    {"equivalent/blend-constants", .second = {SET(blend.blendConstants[1], 0.5)}},
    {"equivalent/logic-op", .second = {SET(blend.logicOp, VK_LOGIC_OP_XOR)}},
    {"equivalent/stencil", .second = {STENCIL}},
    {"equivalent/depth-test", .second = {DEPTH}},
    {"equivalent/depth-bounds", .second = {SET(depth.minDepthBounds, 0.25), SET(depth.maxDepthBounds, 0.5)}},
    {"equivalent/depth-bias", .second = {SET(raster.depthBiasConstantFactor, 2), SET(raster.depthBiasClamp, 1), SET(raster.depthBiasSlopeFactor, 3)}},
    {"equivalent/sample-shading", .second = {SET(multisample.minSampleShading, 1)}, .both = {SAMPLES}},
    {"equivalent/line-stipple", .second = {SET(line.lineStippleFactor, 2), SET(line.lineStipplePattern, 0xf0f0)}, .both = {SET(line.stippledLineEnable, 0)}},
    {"equivalent/dynamic-patch-size", .second = {SET(tessellation.patchControlPoints, 4)}, .both = {TESSELLATION, DYNAMIC(PATCH_CONTROL_POINTS_EXT)}},
    {"equivalent/dynamic-samples", .second = {SAMPLES}, .both = {ON(has_dynamic_rendering), DYNAMIC(RASTERIZATION_SAMPLES_EXT)}},
    {"equivalent/dynamic-conservative-mode", .second = {SET(conservative.conservativeRasterizationMode, 1)}, .both = {CONSERVATIVE, DYNAMIC(CONSERVATIVE_RASTERIZATION_MODE_EXT)}},
    {"equivalent/dynamic-overestimation", .second = {SET(conservative.extraPrimitiveOverestimationSize, 0.5)}, .both = {CONSERVATIVE, DYNAMIC(EXTRA_PRIMITIVE_OVERESTIMATION_SIZE_EXT)}},

    /* Vulkan ignores these too, but they are in RADV's key. */
    {"state/dynamic-topology", .second = {SET(assembly.topology, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP)}, .both = {DYNAMIC(PRIMITIVE_TOPOLOGY)}},
    {"state/dynamic-provoking-vertex", .second = {SET(provoking.provokingVertexMode, 1)}, .both = {SET(provoking.provokingVertexMode, 0), DYNAMIC(PROVOKING_VERTEX_MODE_EXT)}},
    {"state/dynamic-alpha-to-coverage", .second = {ON(multisample.alphaToCoverageEnable)}, .both = {SET(formats[0], VK_FORMAT_R32_SFLOAT), DYNAMIC(ALPHA_TO_COVERAGE_ENABLE_EXT)}},
    {"state/dynamic-alpha-to-one", .second = {ON(multisample.alphaToOneEnable)}, .both = {DYNAMIC(ALPHA_TO_ONE_ENABLE_EXT)}},

    /* These have an effect, or may be given one. */
    {"state/blend-factors", .second = {BLEND_FACTORS}, .both = {ON(attachments[0].blendEnable)}},
    {"state/blend-factors-if-enabled", .second = {BLEND_FACTORS}, .both = {DYNAMIC(COLOR_BLEND_ENABLE_EXT)}},
    {"state/blend-constants-if-enabled", .second = {SET(blend.blendConstants[1], 0.5)}, .both = {DYNAMIC(COLOR_BLEND_ENABLE_EXT)}},
    {"state/stencil-if-enabled", .second = {STENCIL}, .both = {DYNAMIC(STENCIL_TEST_ENABLE)}},
    {"state/depth-test-if-enabled", .second = {DEPTH}, .both = {DYNAMIC(DEPTH_TEST_ENABLE)}},
    {"state/format", .second = {SET(formats[0], VK_FORMAT_R32G32B32A32_SFLOAT)}},
};
// clang-format on

int main(int argc, char **argv)
{
    const char *mode = argc == 2 ? argv[1] : "";
    const bool is_first = strcmp(mode, "first") == 0, is_probe = strcmp(mode, "probe") == 0;
    device gpu;
    if ((!is_first && !is_probe && strcmp(mode, "second") != 0) || !device_create(device_descs, &gpu)) {
        fputs("usage: warmth_pairs first|second|probe, on RADV\n", stderr);
        return EXIT_FAILURE;
    }
    create_options options = {.device = gpu.vulkan.device, .may_compile = !is_probe};
    for (size_t i = 0; i < 2 * COUNT_OF(pairs); i++) {
        const pair *p = &pairs[i / 2];
        const bool has_libraries = i % 2;
        state s;
        state_init(&s);
        if (!state_change(&s, &gpu, p->both) || !state_change(&s, &gpu, is_first ? p->first : p->second))
            continue;
        options.number++;
        const bool has_hit =
            pipelines_create(&options, &s, has_libraries ? "(V)(P)(F)(O)" : NULL, has_libraries);
        if (is_probe)
            printf("%s%s %s\n", p->name, has_libraries ? "/libraries" : "", has_hit ? "hit" : "miss");
    }
    test_device_destroy(&gpu.vulkan);
    return EXIT_SUCCESS;
}
