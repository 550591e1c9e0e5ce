/* Limits, generous enough for any real capture. */
#include "driver.h"

#include <string.h>

enum {
    LARGE_LIMIT = 1 << 24,
    SUBGROUP_SIZE = 32,
    ALL_SAMPLE_COUNTS = 0x7f,
    ALL_RESOLVE_MODES = 0xf,
    ALL_SUBGROUP_OPERATIONS = 0xff
};

/* Sets a run of 32-bit members, from `first` to `last`. */
#define FILL(pointer, first, last, value) fill(pointer, OFFSET(pointer, first), OFFSET(pointer, last), value)
#define OFFSET(pointer, member) ((char *)&(pointer)->member - (char *)(pointer))

static void fill(void *base, ptrdiff_t first, ptrdiff_t last, uint32_t value)
{
    for (ptrdiff_t at = first; at <= last; at += sizeof value)
        memcpy((char *)base + at, &value, sizeof value);
}

void properties_fill_limits(VkPhysicalDeviceLimits *limits)
{
    *limits = (VkPhysicalDeviceLimits){
        .bufferImageGranularity = 1,
        .maxSamplerLodBias = 1024,
        .maxSamplerAnisotropy = 16,
        .maxViewports = 16,
        .maxViewportDimensions = {65536, 65536},
        .viewportBoundsRange = {-131072, 131071},
        .minMemoryMapAlignment = 64,
        .minTexelBufferOffsetAlignment = 4,
        .minUniformBufferOffsetAlignment = 4,
        .minStorageBufferOffsetAlignment = 4,
        .minTexelOffset = -64,
        .maxTexelOffset = 63,
        .minTexelGatherOffset = -64,
        .maxTexelGatherOffset = 63,
        .maxColorAttachments = 8,
        .maxSampleMaskWords = 2,
        .pointSizeRange = {1, 1024},
        .lineWidthRange = {1, 1024},
        .nonCoherentAtomSize = 1,
    };
    FILL(limits, maxImageDimension1D, maxSamplerAllocationCount, LARGE_LIMIT);
    FILL(limits, maxBoundDescriptorSets, maxDrawIndirectCount, LARGE_LIMIT);
    FILL(limits, subPixelPrecisionBits, mipmapPrecisionBits, 8);
    FILL(limits, maxFramebufferWidth, maxFramebufferLayers, 65536);
    FILL(limits, framebufferColorSampleCounts, framebufferNoAttachmentsSampleCounts, ALL_SAMPLE_COUNTS);
    FILL(limits, sampledImageColorSampleCounts, storageImageSampleCounts, ALL_SAMPLE_COUNTS);
    FILL(limits, maxClipDistances, discreteQueuePriorities, 16);
    limits->maxPushConstantsSize = 4096;
    limits->maxBoundDescriptorSets = 32;
    limits->maxVertexInputAttributes = limits->maxVertexInputBindings = 64;
}

static void fill_subgroups(uint32_t *size, VkShaderStageFlags *stages, VkSubgroupFeatureFlags *operations)
{
    *size = SUBGROUP_SIZE;
    *stages = VK_SHADER_STAGE_ALL;
    *operations = ALL_SUBGROUP_OPERATIONS;
}

/* Within a case, `p` points to the chained struct, cast to its type. */
#define CASE(type, name, statements)                                                                         \
    case VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##type: {                                                         \
        VkPhysicalDevice##name *p = chained;                                                                 \
        statements;                                                                                          \
        break;                                                                                               \
    }

// clang-format off
static void fill_core(void *chained, VkStructureType type)
{
    switch (type) {
    CASE(VULKAN_1_1_PROPERTIES, Vulkan11Properties,
         fill_subgroups(&p->subgroupSize, &p->subgroupSupportedStages, &p->subgroupSupportedOperations);
         FILL(p, maxMultiviewViewCount, maxMultiviewInstanceIndex, 32);
         p->maxPerSetDescriptors = LARGE_LIMIT)
    CASE(VULKAN_1_2_PROPERTIES, Vulkan12Properties,
         FILL(p, shaderSignedZeroInfNanPreserveFloat16, quadDivergentImplicitLod, VK_TRUE);
         FILL(p, maxPerStageDescriptorUpdateAfterBindSamplers, maxDescriptorSetUpdateAfterBindInputAttachments, LARGE_LIMIT);
         FILL(p, supportedDepthResolveModes, supportedStencilResolveModes, ALL_RESOLVE_MODES);
         FILL(p, independentResolveNone, filterMinmaxImageComponentMapping, VK_TRUE);
         p->denormBehaviorIndependence = p->roundingModeIndependence = VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_ALL;
         p->maxUpdateAfterBindDescriptorsInAllPools = LARGE_LIMIT;
         p->framebufferIntegerColorSampleCounts = ALL_SAMPLE_COUNTS)
    CASE(VULKAN_1_3_PROPERTIES, Vulkan13Properties,
         FILL(p, maxComputeWorkgroupSubgroups, maxInlineUniformTotalSize, LARGE_LIMIT);
         p->minSubgroupSize = 1; p->maxSubgroupSize = 128; p->requiredSubgroupSizeStages = VK_SHADER_STAGE_ALL)
    CASE(SUBGROUP_PROPERTIES, SubgroupProperties,
         fill_subgroups(&p->subgroupSize, &p->supportedStages, &p->supportedOperations))
    CASE(SUBGROUP_SIZE_CONTROL_PROPERTIES, SubgroupSizeControlProperties,
         p->minSubgroupSize = 1; p->maxSubgroupSize = 128; p->requiredSubgroupSizeStages = VK_SHADER_STAGE_ALL;
         p->maxComputeWorkgroupSubgroups = LARGE_LIMIT)
    CASE(MULTIVIEW_PROPERTIES, MultiviewProperties, FILL(p, maxMultiviewViewCount, maxMultiviewInstanceIndex, 32))
    CASE(MAINTENANCE_3_PROPERTIES, Maintenance3Properties, p->maxPerSetDescriptors = LARGE_LIMIT)
    CASE(FLOAT_CONTROLS_PROPERTIES, FloatControlsProperties,
         FILL(p, denormBehaviorIndependence, shaderRoundingModeRTZFloat64, VK_TRUE))
    CASE(DESCRIPTOR_INDEXING_PROPERTIES, DescriptorIndexingProperties,
         FILL(p, maxPerStageDescriptorUpdateAfterBindSamplers, maxDescriptorSetUpdateAfterBindInputAttachments, LARGE_LIMIT);
         p->maxUpdateAfterBindDescriptorsInAllPools = LARGE_LIMIT)
    CASE(DEPTH_STENCIL_RESOLVE_PROPERTIES, DepthStencilResolveProperties,
         FILL(p, supportedDepthResolveModes, supportedStencilResolveModes, ALL_RESOLVE_MODES);
         FILL(p, independentResolveNone, independentResolve, VK_TRUE))
    CASE(INLINE_UNIFORM_BLOCK_PROPERTIES, InlineUniformBlockProperties,
         FILL(p, maxInlineUniformBlockSize, maxDescriptorSetUpdateAfterBindInlineUniformBlocks, LARGE_LIMIT))
    default:
        break;
    }
}

static void fill_extension(void *chained, VkStructureType type)
{
    switch (type) {
    CASE(PUSH_DESCRIPTOR_PROPERTIES_KHR, PushDescriptorPropertiesKHR, p->maxPushDescriptors = 1024)
    CASE(CUSTOM_BORDER_COLOR_PROPERTIES_EXT, CustomBorderColorPropertiesEXT, p->maxCustomBorderColorSamplers = LARGE_LIMIT)
    CASE(DISCARD_RECTANGLE_PROPERTIES_EXT, DiscardRectanglePropertiesEXT, p->maxDiscardRectangles = 16)
    CASE(VERTEX_ATTRIBUTE_DIVISOR_PROPERTIES_EXT, VertexAttributeDivisorPropertiesEXT,
         p->maxVertexAttribDivisor = UINT32_MAX)
    CASE(GRAPHICS_PIPELINE_LIBRARY_PROPERTIES_EXT, GraphicsPipelineLibraryPropertiesEXT,
         FILL(p, graphicsPipelineLibraryFastLinking, graphicsPipelineLibraryIndependentInterpolationDecoration, VK_TRUE))
    CASE(SHADER_MODULE_IDENTIFIER_PROPERTIES_EXT, ShaderModuleIdentifierPropertiesEXT,
         memset(p->shaderModuleIdentifierAlgorithmUUID, 1, VK_UUID_SIZE))
    CASE(TRANSFORM_FEEDBACK_PROPERTIES_EXT, TransformFeedbackPropertiesEXT,
         FILL(p, maxTransformFeedbackStreams, maxTransformFeedbackBuffers, 4);
         FILL(p, maxTransformFeedbackStreamDataSize, maxTransformFeedbackBufferDataStride, LARGE_LIMIT);
         FILL(p, transformFeedbackQueries, transformFeedbackDraw, VK_TRUE))
    CASE(MESH_SHADER_PROPERTIES_EXT, MeshShaderPropertiesEXT,
         FILL(p, maxTaskWorkGroupTotalCount, maxMeshMultiviewViewCount, LARGE_LIMIT);
         FILL(p, meshOutputPerVertexGranularity, prefersCompactPrimitiveOutput, 1))
    CASE(RAY_TRACING_PIPELINE_PROPERTIES_KHR, RayTracingPipelinePropertiesKHR,
         FILL(p, shaderGroupHandleSize, maxRayHitAttributeSize, 32))
    CASE(ACCELERATION_STRUCTURE_PROPERTIES_KHR, AccelerationStructurePropertiesKHR,
         FILL(p, maxPerStageDescriptorAccelerationStructures, maxDescriptorSetUpdateAfterBindAccelerationStructures, LARGE_LIMIT))
    default:
        break;
    }
}
// clang-format on

void properties_fill_chain(void *chain)
{
    for (VkBaseOutStructure *chained = chain; chained; chained = chained->pNext) {
        fill_core(chained, chained->sType);
        fill_extension(chained, chained->sType);
    }
}
