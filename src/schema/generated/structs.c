/* Made by src/schema/generate.py from vk.xml revision 341. Do not edit. */
#include "schema/schema.h"

static const fz_member members_of_VkAttachmentDescription[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentDescription, flags), sizeof(uint32_t), FZ_ENUM_AttachmentDescriptionFlagBits, 0},
    {"format", FZ_KEY("format"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentDescription, format), sizeof(uint32_t), FZ_ENUM_Format, 0},
    {"samples", FZ_KEY("samples"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentDescription, samples), sizeof(uint32_t), FZ_ENUM_SampleCountFlagBits, 0},
    {"loadOp", FZ_KEY("loadOp"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentDescription, loadOp), sizeof(uint32_t), FZ_ENUM_AttachmentLoadOp, 0},
    {"storeOp", FZ_KEY("storeOp"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentDescription, storeOp), sizeof(uint32_t), FZ_ENUM_AttachmentStoreOp, 0},
    {"stencilLoadOp", FZ_KEY("stencilLoadOp"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentDescription, stencilLoadOp), sizeof(uint32_t), FZ_ENUM_AttachmentLoadOp, 0},
    {"stencilStoreOp", FZ_KEY("stencilStoreOp"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentDescription, stencilStoreOp), sizeof(uint32_t), FZ_ENUM_AttachmentStoreOp, 0},
    {"initialLayout", FZ_KEY("initialLayout"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentDescription, initialLayout), sizeof(uint32_t), FZ_ENUM_ImageLayout, 0},
    {"finalLayout", FZ_KEY("finalLayout"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentDescription, finalLayout), sizeof(uint32_t), FZ_ENUM_ImageLayout, 0},
};

static const fz_member members_of_VkAttachmentDescription2[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentDescription2, flags), sizeof(uint32_t), FZ_ENUM_AttachmentDescriptionFlagBits, 0},
    {"format", FZ_KEY("format"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentDescription2, format), sizeof(uint32_t), FZ_ENUM_Format, 0},
    {"samples", FZ_KEY("samples"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentDescription2, samples), sizeof(uint32_t), FZ_ENUM_SampleCountFlagBits, 0},
    {"loadOp", FZ_KEY("loadOp"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentDescription2, loadOp), sizeof(uint32_t), FZ_ENUM_AttachmentLoadOp, 0},
    {"storeOp", FZ_KEY("storeOp"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentDescription2, storeOp), sizeof(uint32_t), FZ_ENUM_AttachmentStoreOp, 0},
    {"stencilLoadOp", FZ_KEY("stencilLoadOp"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentDescription2, stencilLoadOp), sizeof(uint32_t), FZ_ENUM_AttachmentLoadOp, 0},
    {"stencilStoreOp", FZ_KEY("stencilStoreOp"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentDescription2, stencilStoreOp), sizeof(uint32_t), FZ_ENUM_AttachmentStoreOp, 0},
    {"initialLayout", FZ_KEY("initialLayout"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentDescription2, initialLayout), sizeof(uint32_t), FZ_ENUM_ImageLayout, 0},
    {"finalLayout", FZ_KEY("finalLayout"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentDescription2, finalLayout), sizeof(uint32_t), FZ_ENUM_ImageLayout, 0},
};

static const uint16_t chain_of_VkAttachmentDescription2[] = {
    FZ_STRUCT_ExternalFormatANDROID,
    FZ_STRUCT_AttachmentDescriptionStencilLayout,
    FZ_STRUCT_ExternalFormatOHOS,
};

static const fz_member members_of_VkAttachmentDescriptionStencilLayout[] = {
    {"stencilInitialLayout", FZ_KEY("stencilInitialLayout"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentDescriptionStencilLayout, stencilInitialLayout), sizeof(uint32_t), FZ_ENUM_ImageLayout, 0},
    {"stencilFinalLayout", FZ_KEY("stencilFinalLayout"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentDescriptionStencilLayout, stencilFinalLayout), sizeof(uint32_t), FZ_ENUM_ImageLayout, 0},
};

static const fz_member members_of_VkAttachmentReference[] = {
    {"attachment", FZ_KEY("attachment"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentReference, attachment), sizeof(uint32_t), 0, 0},
    {"layout", FZ_KEY("layout"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentReference, layout), sizeof(uint32_t), FZ_ENUM_ImageLayout, 0},
};

static const fz_member members_of_VkAttachmentReference2[] = {
    {"attachment", FZ_KEY("attachment"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentReference2, attachment), sizeof(uint32_t), 0, 0},
    {"layout", FZ_KEY("layout"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentReference2, layout), sizeof(uint32_t), FZ_ENUM_ImageLayout, 0},
    {"aspectMask", FZ_KEY("aspectMask"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentReference2, aspectMask), sizeof(uint32_t), FZ_ENUM_ImageAspectFlagBits, 0},
};

static const uint16_t chain_of_VkAttachmentReference2[] = {
    FZ_STRUCT_AttachmentReferenceStencilLayout,
};

static const fz_member members_of_VkAttachmentReferenceStencilLayout[] = {
    {"stencilLayout", FZ_KEY("stencilLayout"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentReferenceStencilLayout, stencilLayout), sizeof(uint32_t), FZ_ENUM_ImageLayout, 0},
};

static const fz_member members_of_VkAttachmentSampleCountInfoAMD[] = {
    {"colorAttachmentCount", FZ_KEY("colorAttachmentCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzAttachmentSampleCountInfoAMD, colorAttachmentCount), sizeof(uint32_t), 0, 0},
    {"pColorAttachmentSamples", FZ_KEY("colorAttachmentSamples"), FZ_KIND_FLAGS, FZ_SHAPE_ARRAY, 0, FZ_MEMBER_NULLABLE, offsetof(FzAttachmentSampleCountInfoAMD, pColorAttachmentSamples), sizeof(uint32_t), FZ_ENUM_SampleCountFlagBits, 0},
    {"depthStencilAttachmentSamples", FZ_KEY("depthStencilAttachmentSamples"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzAttachmentSampleCountInfoAMD, depthStencilAttachmentSamples), sizeof(uint32_t), FZ_ENUM_SampleCountFlagBits, 0},
};

static const fz_member members_of_VkCoarseSampleLocationNV[] = {
    {"pixelX", FZ_KEY("pixelX"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzCoarseSampleLocationNV, pixelX), sizeof(uint32_t), 0, 0},
    {"pixelY", FZ_KEY("pixelY"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzCoarseSampleLocationNV, pixelY), sizeof(uint32_t), 0, 0},
    {"sample", FZ_KEY("sample"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzCoarseSampleLocationNV, sample), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkCoarseSampleOrderCustomNV[] = {
    {"shadingRate", FZ_KEY("shadingRate"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzCoarseSampleOrderCustomNV, shadingRate), sizeof(uint32_t), FZ_ENUM_ShadingRatePaletteEntryNV, 0},
    {"sampleCount", FZ_KEY("sampleCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzCoarseSampleOrderCustomNV, sampleCount), sizeof(uint32_t), 0, 0},
    {"sampleLocationCount", FZ_KEY("sampleLocationCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzCoarseSampleOrderCustomNV, sampleLocationCount), sizeof(uint32_t), 0, 0},
    {"pSampleLocations", FZ_KEY("sampleLocations"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 2, 0, offsetof(FzCoarseSampleOrderCustomNV, pSampleLocations), sizeof(FzCoarseSampleLocationNV), FZ_STRUCT_CoarseSampleLocationNV, 0},
};

static const fz_member members_of_VkComponentMapping[] = {
    {"r", FZ_KEY("r"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzComponentMapping, r), sizeof(uint32_t), FZ_ENUM_ComponentSwizzle, 0},
    {"g", FZ_KEY("g"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzComponentMapping, g), sizeof(uint32_t), FZ_ENUM_ComponentSwizzle, 0},
    {"b", FZ_KEY("b"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzComponentMapping, b), sizeof(uint32_t), FZ_ENUM_ComponentSwizzle, 0},
    {"a", FZ_KEY("a"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzComponentMapping, a), sizeof(uint32_t), FZ_ENUM_ComponentSwizzle, 0},
};

static const fz_member members_of_VkComputePipelineCreateInfo[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzComputePipelineCreateInfo, flags), sizeof(uint32_t), FZ_ENUM_PipelineCreateFlagBits, 0},
    {"stage", FZ_KEY("stage"), FZ_KIND_STRUCT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzComputePipelineCreateInfo, stage), sizeof(FzPipelineShaderStageCreateInfo), FZ_STRUCT_PipelineShaderStageCreateInfo, 0},
    {"layout", FZ_KEY("layout"), FZ_KIND_HANDLE, FZ_SHAPE_VALUE, 0, 0, offsetof(FzComputePipelineCreateInfo, layout), sizeof(uint64_t), FOSSILIZE_PIPELINE_LAYOUT, 0},
    {"basePipelineHandle", FZ_KEY("basePipelineHandle"), FZ_KIND_HANDLE, FZ_SHAPE_VALUE, 0, 0, offsetof(FzComputePipelineCreateInfo, basePipelineHandle), sizeof(uint64_t), FZ_SAME_TYPE, 0},
    {"basePipelineIndex", FZ_KEY("basePipelineIndex"), FZ_KIND_I32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzComputePipelineCreateInfo, basePipelineIndex), sizeof(int32_t), 0, 0},
};

static const uint16_t chain_of_VkComputePipelineCreateInfo[] = {
    FZ_STRUCT_PipelineRobustnessCreateInfo,
    FZ_STRUCT_PipelineCompilerControlCreateInfoAMD,
    FZ_STRUCT_SubpassShadingPipelineCreateInfoHUAWEI,
    FZ_STRUCT_PipelineCreateFlags2CreateInfo,
};

static const fz_member members_of_VkCustomResolveCreateInfoEXT[] = {
    {"customResolve", FZ_KEY("customResolve"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzCustomResolveCreateInfoEXT, customResolve), sizeof(uint32_t), 0, 0},
    {"colorAttachmentCount", FZ_KEY("colorAttachmentCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzCustomResolveCreateInfoEXT, colorAttachmentCount), sizeof(uint32_t), 0, 0},
    {"pColorAttachmentFormats", FZ_KEY("colorAttachmentFormats"), FZ_KIND_ENUM, FZ_SHAPE_ARRAY, 1, FZ_MEMBER_NULLABLE, offsetof(FzCustomResolveCreateInfoEXT, pColorAttachmentFormats), sizeof(uint32_t), FZ_ENUM_Format, 0},
    {"depthAttachmentFormat", FZ_KEY("depthAttachmentFormat"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzCustomResolveCreateInfoEXT, depthAttachmentFormat), sizeof(uint32_t), FZ_ENUM_Format, 0},
    {"stencilAttachmentFormat", FZ_KEY("stencilAttachmentFormat"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzCustomResolveCreateInfoEXT, stencilAttachmentFormat), sizeof(uint32_t), FZ_ENUM_Format, 0},
};

static const fz_member members_of_VkDepthBiasRepresentationInfoEXT[] = {
    {"depthBiasRepresentation", FZ_KEY("depthBiasRepresentation"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDepthBiasRepresentationInfoEXT, depthBiasRepresentation), sizeof(uint32_t), FZ_ENUM_DepthBiasRepresentationEXT, 0},
    {"depthBiasExact", FZ_KEY("depthBiasExact"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDepthBiasRepresentationInfoEXT, depthBiasExact), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkDepthClampRangeEXT[] = {
    {"minDepthClamp", FZ_KEY("minDepthClamp"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDepthClampRangeEXT, minDepthClamp), sizeof(float), 0, 0},
    {"maxDepthClamp", FZ_KEY("maxDepthClamp"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDepthClampRangeEXT, maxDepthClamp), sizeof(float), 0, 0},
};

static const fz_member members_of_VkDescriptorMappingSourceConstantOffsetEXT[] = {
    {"heapOffset", FZ_KEY("heapOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceConstantOffsetEXT, heapOffset), sizeof(uint32_t), 0, 0},
    {"heapArrayStride", FZ_KEY("heapArrayStride"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceConstantOffsetEXT, heapArrayStride), sizeof(uint32_t), 0, 0},
    {"pEmbeddedSampler", FZ_KEY("embeddedSampler"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzDescriptorMappingSourceConstantOffsetEXT, pEmbeddedSampler), sizeof(FzSamplerCreateInfo), FZ_STRUCT_SamplerCreateInfo, 0},
    {"samplerHeapOffset", FZ_KEY("samplerHeapOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceConstantOffsetEXT, samplerHeapOffset), sizeof(uint32_t), 0, 0},
    {"samplerHeapArrayStride", FZ_KEY("samplerHeapArrayStride"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceConstantOffsetEXT, samplerHeapArrayStride), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkDescriptorMappingSourceDataEXT[] = {
    {"constantOffset", FZ_KEY("constantOffset"), FZ_KIND_STRUCT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceDataEXT, constantOffset), sizeof(FzDescriptorMappingSourceConstantOffsetEXT), FZ_STRUCT_DescriptorMappingSourceConstantOffsetEXT, FZ_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_CONSTANT_OFFSET_EXT},
    {"pushIndex", FZ_KEY("pushIndex"), FZ_KIND_STRUCT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceDataEXT, pushIndex), sizeof(FzDescriptorMappingSourcePushIndexEXT), FZ_STRUCT_DescriptorMappingSourcePushIndexEXT, FZ_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_PUSH_INDEX_EXT},
    {"indirectIndex", FZ_KEY("indirectIndex"), FZ_KIND_STRUCT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceDataEXT, indirectIndex), sizeof(FzDescriptorMappingSourceIndirectIndexEXT), FZ_STRUCT_DescriptorMappingSourceIndirectIndexEXT, FZ_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_INDIRECT_INDEX_EXT},
    {"indirectIndexArray", FZ_KEY("indirectIndexArray"), FZ_KIND_STRUCT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceDataEXT, indirectIndexArray), sizeof(FzDescriptorMappingSourceIndirectIndexArrayEXT), FZ_STRUCT_DescriptorMappingSourceIndirectIndexArrayEXT, FZ_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_INDIRECT_INDEX_ARRAY_EXT},
    {"heapData", FZ_KEY("heapData"), FZ_KIND_STRUCT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceDataEXT, heapData), sizeof(FzDescriptorMappingSourceHeapDataEXT), FZ_STRUCT_DescriptorMappingSourceHeapDataEXT, FZ_DESCRIPTOR_MAPPING_SOURCE_RESOURCE_HEAP_DATA_EXT},
    {"pushDataOffset", FZ_KEY("pushDataOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceDataEXT, pushDataOffset), sizeof(uint32_t), 0, FZ_DESCRIPTOR_MAPPING_SOURCE_PUSH_DATA_EXT},
    {"pushAddressOffset", FZ_KEY("pushAddressOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceDataEXT, pushAddressOffset), sizeof(uint32_t), 0, FZ_DESCRIPTOR_MAPPING_SOURCE_PUSH_ADDRESS_EXT},
    {"indirectAddress", FZ_KEY("indirectAddress"), FZ_KIND_STRUCT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceDataEXT, indirectAddress), sizeof(FzDescriptorMappingSourceIndirectAddressEXT), FZ_STRUCT_DescriptorMappingSourceIndirectAddressEXT, FZ_DESCRIPTOR_MAPPING_SOURCE_INDIRECT_ADDRESS_EXT},
    {"shaderRecordIndex", FZ_KEY("shaderRecordIndex"), FZ_KIND_STRUCT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceDataEXT, shaderRecordIndex), sizeof(FzDescriptorMappingSourceShaderRecordIndexEXT), FZ_STRUCT_DescriptorMappingSourceShaderRecordIndexEXT, FZ_DESCRIPTOR_MAPPING_SOURCE_HEAP_WITH_SHADER_RECORD_INDEX_EXT},
    {"shaderRecordDataOffset", FZ_KEY("shaderRecordDataOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceDataEXT, shaderRecordDataOffset), sizeof(uint32_t), 0, FZ_DESCRIPTOR_MAPPING_SOURCE_SHADER_RECORD_DATA_EXT},
    {"shaderRecordAddressOffset", FZ_KEY("shaderRecordAddressOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceDataEXT, shaderRecordAddressOffset), sizeof(uint32_t), 0, FZ_DESCRIPTOR_MAPPING_SOURCE_SHADER_RECORD_ADDRESS_EXT},
};

static const fz_member members_of_VkDescriptorMappingSourceHeapDataEXT[] = {
    {"heapOffset", FZ_KEY("heapOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceHeapDataEXT, heapOffset), sizeof(uint32_t), 0, 0},
    {"pushOffset", FZ_KEY("pushOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceHeapDataEXT, pushOffset), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkDescriptorMappingSourceIndirectAddressEXT[] = {
    {"pushOffset", FZ_KEY("pushOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectAddressEXT, pushOffset), sizeof(uint32_t), 0, 0},
    {"addressOffset", FZ_KEY("addressOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectAddressEXT, addressOffset), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkDescriptorMappingSourceIndirectIndexArrayEXT[] = {
    {"heapOffset", FZ_KEY("heapOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectIndexArrayEXT, heapOffset), sizeof(uint32_t), 0, 0},
    {"pushOffset", FZ_KEY("pushOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectIndexArrayEXT, pushOffset), sizeof(uint32_t), 0, 0},
    {"addressOffset", FZ_KEY("addressOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectIndexArrayEXT, addressOffset), sizeof(uint32_t), 0, 0},
    {"heapIndexStride", FZ_KEY("heapIndexStride"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectIndexArrayEXT, heapIndexStride), sizeof(uint32_t), 0, 0},
    {"pEmbeddedSampler", FZ_KEY("embeddedSampler"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzDescriptorMappingSourceIndirectIndexArrayEXT, pEmbeddedSampler), sizeof(FzSamplerCreateInfo), FZ_STRUCT_SamplerCreateInfo, 0},
    {"useCombinedImageSamplerIndex", FZ_KEY("useCombinedImageSamplerIndex"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectIndexArrayEXT, useCombinedImageSamplerIndex), sizeof(uint32_t), 0, 0},
    {"samplerHeapOffset", FZ_KEY("samplerHeapOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectIndexArrayEXT, samplerHeapOffset), sizeof(uint32_t), 0, 0},
    {"samplerPushOffset", FZ_KEY("samplerPushOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectIndexArrayEXT, samplerPushOffset), sizeof(uint32_t), 0, 0},
    {"samplerAddressOffset", FZ_KEY("samplerAddressOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectIndexArrayEXT, samplerAddressOffset), sizeof(uint32_t), 0, 0},
    {"samplerHeapIndexStride", FZ_KEY("samplerHeapIndexStride"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectIndexArrayEXT, samplerHeapIndexStride), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkDescriptorMappingSourceIndirectIndexEXT[] = {
    {"heapOffset", FZ_KEY("heapOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectIndexEXT, heapOffset), sizeof(uint32_t), 0, 0},
    {"pushOffset", FZ_KEY("pushOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectIndexEXT, pushOffset), sizeof(uint32_t), 0, 0},
    {"addressOffset", FZ_KEY("addressOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectIndexEXT, addressOffset), sizeof(uint32_t), 0, 0},
    {"heapIndexStride", FZ_KEY("heapIndexStride"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectIndexEXT, heapIndexStride), sizeof(uint32_t), 0, 0},
    {"heapArrayStride", FZ_KEY("heapArrayStride"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectIndexEXT, heapArrayStride), sizeof(uint32_t), 0, 0},
    {"pEmbeddedSampler", FZ_KEY("embeddedSampler"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzDescriptorMappingSourceIndirectIndexEXT, pEmbeddedSampler), sizeof(FzSamplerCreateInfo), FZ_STRUCT_SamplerCreateInfo, 0},
    {"useCombinedImageSamplerIndex", FZ_KEY("useCombinedImageSamplerIndex"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectIndexEXT, useCombinedImageSamplerIndex), sizeof(uint32_t), 0, 0},
    {"samplerHeapOffset", FZ_KEY("samplerHeapOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectIndexEXT, samplerHeapOffset), sizeof(uint32_t), 0, 0},
    {"samplerPushOffset", FZ_KEY("samplerPushOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectIndexEXT, samplerPushOffset), sizeof(uint32_t), 0, 0},
    {"samplerAddressOffset", FZ_KEY("samplerAddressOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectIndexEXT, samplerAddressOffset), sizeof(uint32_t), 0, 0},
    {"samplerHeapIndexStride", FZ_KEY("samplerHeapIndexStride"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectIndexEXT, samplerHeapIndexStride), sizeof(uint32_t), 0, 0},
    {"samplerHeapArrayStride", FZ_KEY("samplerHeapArrayStride"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceIndirectIndexEXT, samplerHeapArrayStride), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkDescriptorMappingSourcePushIndexEXT[] = {
    {"heapOffset", FZ_KEY("heapOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourcePushIndexEXT, heapOffset), sizeof(uint32_t), 0, 0},
    {"pushOffset", FZ_KEY("pushOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourcePushIndexEXT, pushOffset), sizeof(uint32_t), 0, 0},
    {"heapIndexStride", FZ_KEY("heapIndexStride"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourcePushIndexEXT, heapIndexStride), sizeof(uint32_t), 0, 0},
    {"heapArrayStride", FZ_KEY("heapArrayStride"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourcePushIndexEXT, heapArrayStride), sizeof(uint32_t), 0, 0},
    {"pEmbeddedSampler", FZ_KEY("embeddedSampler"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzDescriptorMappingSourcePushIndexEXT, pEmbeddedSampler), sizeof(FzSamplerCreateInfo), FZ_STRUCT_SamplerCreateInfo, 0},
    {"useCombinedImageSamplerIndex", FZ_KEY("useCombinedImageSamplerIndex"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourcePushIndexEXT, useCombinedImageSamplerIndex), sizeof(uint32_t), 0, 0},
    {"samplerHeapOffset", FZ_KEY("samplerHeapOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourcePushIndexEXT, samplerHeapOffset), sizeof(uint32_t), 0, 0},
    {"samplerPushOffset", FZ_KEY("samplerPushOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourcePushIndexEXT, samplerPushOffset), sizeof(uint32_t), 0, 0},
    {"samplerHeapIndexStride", FZ_KEY("samplerHeapIndexStride"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourcePushIndexEXT, samplerHeapIndexStride), sizeof(uint32_t), 0, 0},
    {"samplerHeapArrayStride", FZ_KEY("samplerHeapArrayStride"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourcePushIndexEXT, samplerHeapArrayStride), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkDescriptorMappingSourceShaderRecordIndexEXT[] = {
    {"heapOffset", FZ_KEY("heapOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceShaderRecordIndexEXT, heapOffset), sizeof(uint32_t), 0, 0},
    {"shaderRecordOffset", FZ_KEY("shaderRecordOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceShaderRecordIndexEXT, shaderRecordOffset), sizeof(uint32_t), 0, 0},
    {"heapIndexStride", FZ_KEY("heapIndexStride"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceShaderRecordIndexEXT, heapIndexStride), sizeof(uint32_t), 0, 0},
    {"heapArrayStride", FZ_KEY("heapArrayStride"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceShaderRecordIndexEXT, heapArrayStride), sizeof(uint32_t), 0, 0},
    {"pEmbeddedSampler", FZ_KEY("embeddedSampler"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzDescriptorMappingSourceShaderRecordIndexEXT, pEmbeddedSampler), sizeof(FzSamplerCreateInfo), FZ_STRUCT_SamplerCreateInfo, 0},
    {"useCombinedImageSamplerIndex", FZ_KEY("useCombinedImageSamplerIndex"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceShaderRecordIndexEXT, useCombinedImageSamplerIndex), sizeof(uint32_t), 0, 0},
    {"samplerHeapOffset", FZ_KEY("samplerHeapOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceShaderRecordIndexEXT, samplerHeapOffset), sizeof(uint32_t), 0, 0},
    {"samplerShaderRecordOffset", FZ_KEY("samplerShaderRecordOffset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceShaderRecordIndexEXT, samplerShaderRecordOffset), sizeof(uint32_t), 0, 0},
    {"samplerHeapIndexStride", FZ_KEY("samplerHeapIndexStride"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceShaderRecordIndexEXT, samplerHeapIndexStride), sizeof(uint32_t), 0, 0},
    {"samplerHeapArrayStride", FZ_KEY("samplerHeapArrayStride"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorMappingSourceShaderRecordIndexEXT, samplerHeapArrayStride), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkDescriptorSetAndBindingMappingEXT[] = {
    {"descriptorSet", FZ_KEY("descriptorSet"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorSetAndBindingMappingEXT, descriptorSet), sizeof(uint32_t), 0, 0},
    {"firstBinding", FZ_KEY("firstBinding"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorSetAndBindingMappingEXT, firstBinding), sizeof(uint32_t), 0, 0},
    {"bindingCount", FZ_KEY("bindingCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorSetAndBindingMappingEXT, bindingCount), sizeof(uint32_t), 0, 0},
    {"resourceMask", FZ_KEY("resourceMask"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorSetAndBindingMappingEXT, resourceMask), sizeof(uint32_t), FZ_ENUM_SpirvResourceTypeFlagBitsEXT, 0},
    {"source", FZ_KEY("source"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorSetAndBindingMappingEXT, source), sizeof(uint32_t), FZ_ENUM_DescriptorMappingSourceEXT, 0},
    {"sourceData", FZ_KEY("sourceData"), FZ_KIND_UNION, FZ_SHAPE_VALUE, 4, 0, offsetof(FzDescriptorSetAndBindingMappingEXT, sourceData), sizeof(FzDescriptorMappingSourceDataEXT), FZ_STRUCT_DescriptorMappingSourceDataEXT, 0},
};

static const uint16_t chain_of_VkDescriptorSetAndBindingMappingEXT[] = {
    FZ_STRUCT_PushConstantBankInfoNV,
};

static const fz_member members_of_VkDescriptorSetLayoutBinding[] = {
    {"binding", FZ_KEY("binding"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorSetLayoutBinding, binding), sizeof(uint32_t), 0, 0},
    {"descriptorType", FZ_KEY("descriptorType"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorSetLayoutBinding, descriptorType), sizeof(uint32_t), FZ_ENUM_DescriptorType, 0},
    {"descriptorCount", FZ_KEY("descriptorCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_ALWAYS | FZ_MEMBER_COUNT, offsetof(FzDescriptorSetLayoutBinding, descriptorCount), sizeof(uint32_t), 0, 0},
    {"stageFlags", FZ_KEY("stageFlags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorSetLayoutBinding, stageFlags), sizeof(uint32_t), FZ_ENUM_ShaderStageFlagBits, 0},
    {"pImmutableSamplers", FZ_KEY("immutableSamplers"), FZ_KIND_HANDLE, FZ_SHAPE_ARRAY, 2, FZ_MEMBER_NULLABLE, offsetof(FzDescriptorSetLayoutBinding, pImmutableSamplers), sizeof(uint64_t), FOSSILIZE_SAMPLER, 0},
};

static const fz_member members_of_VkDescriptorSetLayoutBindingFlagsCreateInfo[] = {
    {"bindingCount", FZ_KEY("bindingCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzDescriptorSetLayoutBindingFlagsCreateInfo, bindingCount), sizeof(uint32_t), 0, 0},
    {"pBindingFlags", FZ_KEY("bindingFlags"), FZ_KIND_FLAGS, FZ_SHAPE_ARRAY, 0, 0, offsetof(FzDescriptorSetLayoutBindingFlagsCreateInfo, pBindingFlags), sizeof(uint32_t), FZ_ENUM_DescriptorBindingFlagBits, 0},
};

static const fz_member members_of_VkDescriptorSetLayoutCreateInfo[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzDescriptorSetLayoutCreateInfo, flags), sizeof(uint32_t), FZ_ENUM_DescriptorSetLayoutCreateFlagBits, 0},
    {"bindingCount", FZ_KEY("bindingCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzDescriptorSetLayoutCreateInfo, bindingCount), sizeof(uint32_t), 0, 0},
    {"pBindings", FZ_KEY("bindings"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 1, FZ_MEMBER_ALWAYS, offsetof(FzDescriptorSetLayoutCreateInfo, pBindings), sizeof(FzDescriptorSetLayoutBinding), FZ_STRUCT_DescriptorSetLayoutBinding, 0},
};

static const uint16_t chain_of_VkDescriptorSetLayoutCreateInfo[] = {
    FZ_STRUCT_DescriptorSetLayoutBindingFlagsCreateInfo,
    FZ_STRUCT_MutableDescriptorTypeCreateInfoEXT,
};

static const fz_member members_of_VkEnvironment[] = {
    {"pApplicationName", FZ_KEY("applicationName"), FZ_KIND_STRING, FZ_SHAPE_VALUE, 0, FZ_MEMBER_NULLABLE, offsetof(FzEnvironment, pApplicationName), sizeof(const char *), 0, 0},
    {"applicationVersion", FZ_KEY("applicationVersion"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzEnvironment, applicationVersion), sizeof(uint32_t), 0, 0},
    {"pEngineName", FZ_KEY("engineName"), FZ_KIND_STRING, FZ_SHAPE_VALUE, 0, FZ_MEMBER_NULLABLE, offsetof(FzEnvironment, pEngineName), sizeof(const char *), 0, 0},
    {"engineVersion", FZ_KEY("engineVersion"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzEnvironment, engineVersion), sizeof(uint32_t), 0, 0},
    {"apiVersion", FZ_KEY("apiVersion"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzEnvironment, apiVersion), sizeof(uint32_t), 0, 0},
    {"partial", FZ_KEY("partial"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzEnvironment, partial), sizeof(uint32_t), 0, 0},
    {"featureCount", FZ_KEY("featureCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzEnvironment, featureCount), sizeof(uint32_t), 0, 0},
    {"ppFeatures", FZ_KEY("features"), FZ_KIND_STRING, FZ_SHAPE_ARRAY, 6, 0, offsetof(FzEnvironment, ppFeatures), sizeof(const char *), 0, 0},
    {"featureOffCount", FZ_KEY("featureOffCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzEnvironment, featureOffCount), sizeof(uint32_t), 0, 0},
    {"ppFeaturesOff", FZ_KEY("featuresOff"), FZ_KIND_STRING, FZ_SHAPE_ARRAY, 8, 0, offsetof(FzEnvironment, ppFeaturesOff), sizeof(const char *), 0, 0},
    {"extensionCount", FZ_KEY("extensionCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzEnvironment, extensionCount), sizeof(uint32_t), 0, 0},
    {"ppExtensions", FZ_KEY("extensions"), FZ_KIND_STRING, FZ_SHAPE_ARRAY, 10, 0, offsetof(FzEnvironment, ppExtensions), sizeof(const char *), 0, 0},
    {"pDeviceName", FZ_KEY("deviceName"), FZ_KIND_STRING, FZ_SHAPE_VALUE, 0, FZ_MEMBER_NULLABLE, offsetof(FzEnvironment, pDeviceName), sizeof(const char *), 0, 0},
    {"pDriverName", FZ_KEY("driverName"), FZ_KIND_STRING, FZ_SHAPE_VALUE, 0, FZ_MEMBER_NULLABLE, offsetof(FzEnvironment, pDriverName), sizeof(const char *), 0, 0},
    {"vendorID", FZ_KEY("vendorID"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzEnvironment, vendorID), sizeof(uint32_t), 0, 0},
    {"deviceID", FZ_KEY("deviceID"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzEnvironment, deviceID), sizeof(uint32_t), 0, 0},
    {"driverVersion", FZ_KEY("driverVersion"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzEnvironment, driverVersion), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkExtent2D[] = {
    {"width", FZ_KEY("width"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzExtent2D, width), sizeof(uint32_t), 0, 0},
    {"height", FZ_KEY("height"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzExtent2D, height), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkExternalFormatANDROID[] = {
    {"externalFormat", FZ_KEY("externalFormat"), FZ_KIND_U64, FZ_SHAPE_VALUE, 0, 0, offsetof(FzExternalFormatANDROID, externalFormat), sizeof(uint64_t), 0, 0},
};

static const fz_member members_of_VkExternalFormatOHOS[] = {
    {"externalFormat", FZ_KEY("externalFormat"), FZ_KIND_U64, FZ_SHAPE_VALUE, 0, 0, offsetof(FzExternalFormatOHOS, externalFormat), sizeof(uint64_t), 0, 0},
};

static const fz_member members_of_VkExternalFormatQNX[] = {
    {"externalFormat", FZ_KEY("externalFormat"), FZ_KIND_U64, FZ_SHAPE_VALUE, 0, 0, offsetof(FzExternalFormatQNX, externalFormat), sizeof(uint64_t), 0, 0},
};

static const fz_member members_of_VkFragmentShadingRateAttachmentInfoKHR[] = {
    {"pFragmentShadingRateAttachment", FZ_KEY("fragmentShadingRateAttachment"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzFragmentShadingRateAttachmentInfoKHR, pFragmentShadingRateAttachment), sizeof(FzAttachmentReference2), FZ_STRUCT_AttachmentReference2, 0},
    {"shadingRateAttachmentTexelSize", FZ_KEY("shadingRateAttachmentTexelSize"), FZ_KIND_STRUCT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzFragmentShadingRateAttachmentInfoKHR, shadingRateAttachmentTexelSize), sizeof(FzExtent2D), FZ_STRUCT_Extent2D, 0},
};

static const fz_member members_of_VkGraphicsPipelineCreateInfo[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzGraphicsPipelineCreateInfo, flags), sizeof(uint32_t), FZ_ENUM_PipelineCreateFlagBits, 0},
    {"stageCount", FZ_KEY("stageCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzGraphicsPipelineCreateInfo, stageCount), sizeof(uint32_t), 0, 0},
    {"pStages", FZ_KEY("stages"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 1, FZ_MEMBER_ALWAYS | FZ_MEMBER_NULLABLE, offsetof(FzGraphicsPipelineCreateInfo, pStages), sizeof(FzPipelineShaderStageCreateInfo), FZ_STRUCT_PipelineShaderStageCreateInfo, 0},
    {"pVertexInputState", FZ_KEY("vertexInputState"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzGraphicsPipelineCreateInfo, pVertexInputState), sizeof(FzPipelineVertexInputStateCreateInfo), FZ_STRUCT_PipelineVertexInputStateCreateInfo, 0},
    {"pInputAssemblyState", FZ_KEY("inputAssemblyState"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzGraphicsPipelineCreateInfo, pInputAssemblyState), sizeof(FzPipelineInputAssemblyStateCreateInfo), FZ_STRUCT_PipelineInputAssemblyStateCreateInfo, 0},
    {"pTessellationState", FZ_KEY("tessellationState"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzGraphicsPipelineCreateInfo, pTessellationState), sizeof(FzPipelineTessellationStateCreateInfo), FZ_STRUCT_PipelineTessellationStateCreateInfo, 0},
    {"pViewportState", FZ_KEY("viewportState"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzGraphicsPipelineCreateInfo, pViewportState), sizeof(FzPipelineViewportStateCreateInfo), FZ_STRUCT_PipelineViewportStateCreateInfo, 0},
    {"pRasterizationState", FZ_KEY("rasterizationState"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzGraphicsPipelineCreateInfo, pRasterizationState), sizeof(FzPipelineRasterizationStateCreateInfo), FZ_STRUCT_PipelineRasterizationStateCreateInfo, 0},
    {"pMultisampleState", FZ_KEY("multisampleState"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzGraphicsPipelineCreateInfo, pMultisampleState), sizeof(FzPipelineMultisampleStateCreateInfo), FZ_STRUCT_PipelineMultisampleStateCreateInfo, 0},
    {"pDepthStencilState", FZ_KEY("depthStencilState"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzGraphicsPipelineCreateInfo, pDepthStencilState), sizeof(FzPipelineDepthStencilStateCreateInfo), FZ_STRUCT_PipelineDepthStencilStateCreateInfo, 0},
    {"pColorBlendState", FZ_KEY("colorBlendState"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzGraphicsPipelineCreateInfo, pColorBlendState), sizeof(FzPipelineColorBlendStateCreateInfo), FZ_STRUCT_PipelineColorBlendStateCreateInfo, 0},
    {"pDynamicState", FZ_KEY("dynamicState"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzGraphicsPipelineCreateInfo, pDynamicState), sizeof(FzPipelineDynamicStateCreateInfo), FZ_STRUCT_PipelineDynamicStateCreateInfo, 0},
    {"layout", FZ_KEY("layout"), FZ_KIND_HANDLE, FZ_SHAPE_VALUE, 0, 0, offsetof(FzGraphicsPipelineCreateInfo, layout), sizeof(uint64_t), FOSSILIZE_PIPELINE_LAYOUT, 0},
    {"renderPass", FZ_KEY("renderPass"), FZ_KIND_HANDLE, FZ_SHAPE_VALUE, 0, 0, offsetof(FzGraphicsPipelineCreateInfo, renderPass), sizeof(uint64_t), FOSSILIZE_RENDER_PASS, 0},
    {"subpass", FZ_KEY("subpass"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzGraphicsPipelineCreateInfo, subpass), sizeof(uint32_t), 0, 0},
    {"basePipelineHandle", FZ_KEY("basePipelineHandle"), FZ_KIND_HANDLE, FZ_SHAPE_VALUE, 0, 0, offsetof(FzGraphicsPipelineCreateInfo, basePipelineHandle), sizeof(uint64_t), FZ_SAME_TYPE, 0},
    {"basePipelineIndex", FZ_KEY("basePipelineIndex"), FZ_KIND_I32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzGraphicsPipelineCreateInfo, basePipelineIndex), sizeof(int32_t), 0, 0},
};

static const uint16_t chain_of_VkGraphicsPipelineCreateInfo[] = {
    FZ_STRUCT_PipelineRenderingCreateInfo,
    FZ_STRUCT_AttachmentSampleCountInfoAMD,
    FZ_STRUCT_MultiviewPerViewAttributesInfoNVX,
    FZ_STRUCT_PipelineRobustnessCreateInfo,
    FZ_STRUCT_PipelineDiscardRectangleStateCreateInfoEXT,
    FZ_STRUCT_ExternalFormatANDROID,
    FZ_STRUCT_PipelineRepresentativeFragmentTestStateCreateInfoNV,
    FZ_STRUCT_PipelineCompilerControlCreateInfoAMD,
    FZ_STRUCT_PipelineFragmentShadingRateStateCreateInfoKHR,
    FZ_STRUCT_RenderingAttachmentLocationInfo,
    FZ_STRUCT_RenderingInputAttachmentIndexInfo,
    FZ_STRUCT_GraphicsPipelineShaderGroupsCreateInfoNV,
    FZ_STRUCT_PipelineLibraryCreateInfoKHR,
    FZ_STRUCT_GraphicsPipelineLibraryCreateInfoEXT,
    FZ_STRUCT_PipelineFragmentShadingRateEnumStateCreateInfoNV,
    FZ_STRUCT_ExternalFormatOHOS,
    FZ_STRUCT_PipelineCreateFlags2CreateInfo,
    FZ_STRUCT_PipelineFragmentDensityMapLayeredCreateInfoVALVE,
    FZ_STRUCT_CustomResolveCreateInfoEXT,
};

static const fz_member members_of_VkGraphicsPipelineLibraryCreateInfoEXT[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzGraphicsPipelineLibraryCreateInfoEXT, flags), sizeof(uint32_t), FZ_ENUM_GraphicsPipelineLibraryFlagBitsEXT, 0},
};

static const fz_member members_of_VkGraphicsPipelineShaderGroupsCreateInfoNV[] = {
    {"groupCount", FZ_KEY("groupCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzGraphicsPipelineShaderGroupsCreateInfoNV, groupCount), sizeof(uint32_t), 0, 0},
    {"pGroups", FZ_KEY("groups"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 0, 0, offsetof(FzGraphicsPipelineShaderGroupsCreateInfoNV, pGroups), sizeof(FzGraphicsShaderGroupCreateInfoNV), FZ_STRUCT_GraphicsShaderGroupCreateInfoNV, 0},
    {"pipelineCount", FZ_KEY("pipelineCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzGraphicsPipelineShaderGroupsCreateInfoNV, pipelineCount), sizeof(uint32_t), 0, 0},
    {"pPipelines", FZ_KEY("pipelines"), FZ_KIND_HANDLE, FZ_SHAPE_ARRAY, 2, 0, offsetof(FzGraphicsPipelineShaderGroupsCreateInfoNV, pPipelines), sizeof(uint64_t), FZ_SAME_TYPE, 0},
};

static const fz_member members_of_VkGraphicsShaderGroupCreateInfoNV[] = {
    {"stageCount", FZ_KEY("stageCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzGraphicsShaderGroupCreateInfoNV, stageCount), sizeof(uint32_t), 0, 0},
    {"pStages", FZ_KEY("stages"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 0, 0, offsetof(FzGraphicsShaderGroupCreateInfoNV, pStages), sizeof(FzPipelineShaderStageCreateInfo), FZ_STRUCT_PipelineShaderStageCreateInfo, 0},
    {"pVertexInputState", FZ_KEY("vertexInputState"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzGraphicsShaderGroupCreateInfoNV, pVertexInputState), sizeof(FzPipelineVertexInputStateCreateInfo), FZ_STRUCT_PipelineVertexInputStateCreateInfo, 0},
    {"pTessellationState", FZ_KEY("tessellationState"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzGraphicsShaderGroupCreateInfoNV, pTessellationState), sizeof(FzPipelineTessellationStateCreateInfo), FZ_STRUCT_PipelineTessellationStateCreateInfo, 0},
};

static const fz_member members_of_VkInputAttachmentAspectReference[] = {
    {"subpass", FZ_KEY("subpass"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzInputAttachmentAspectReference, subpass), sizeof(uint32_t), 0, 0},
    {"inputAttachmentIndex", FZ_KEY("inputAttachmentIndex"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzInputAttachmentAspectReference, inputAttachmentIndex), sizeof(uint32_t), 0, 0},
    {"aspectMask", FZ_KEY("aspectMask"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzInputAttachmentAspectReference, aspectMask), sizeof(uint32_t), FZ_ENUM_ImageAspectFlagBits, 0},
};

static const fz_member members_of_VkMemoryBarrier2[] = {
    {"srcStageMask", FZ_KEY("srcStageMask"), FZ_KIND_FLAGS64, FZ_SHAPE_VALUE, 0, 0, offsetof(FzMemoryBarrier2, srcStageMask), sizeof(uint64_t), FZ_ENUM_PipelineStageFlagBits2, 0},
    {"srcAccessMask", FZ_KEY("srcAccessMask"), FZ_KIND_FLAGS64, FZ_SHAPE_VALUE, 0, 0, offsetof(FzMemoryBarrier2, srcAccessMask), sizeof(uint64_t), FZ_ENUM_AccessFlagBits2, 0},
    {"dstStageMask", FZ_KEY("dstStageMask"), FZ_KIND_FLAGS64, FZ_SHAPE_VALUE, 0, 0, offsetof(FzMemoryBarrier2, dstStageMask), sizeof(uint64_t), FZ_ENUM_PipelineStageFlagBits2, 0},
    {"dstAccessMask", FZ_KEY("dstAccessMask"), FZ_KIND_FLAGS64, FZ_SHAPE_VALUE, 0, 0, offsetof(FzMemoryBarrier2, dstAccessMask), sizeof(uint64_t), FZ_ENUM_AccessFlagBits2, 0},
};

static const fz_member members_of_VkMemoryBarrierAccessFlags3KHR[] = {
    {"srcAccessMask3", FZ_KEY("srcAccessMask3"), FZ_KIND_FLAGS64, FZ_SHAPE_VALUE, 0, 0, offsetof(FzMemoryBarrierAccessFlags3KHR, srcAccessMask3), sizeof(uint64_t), FZ_ENUM_AccessFlagBits3KHR, 0},
    {"dstAccessMask3", FZ_KEY("dstAccessMask3"), FZ_KIND_FLAGS64, FZ_SHAPE_VALUE, 0, 0, offsetof(FzMemoryBarrierAccessFlags3KHR, dstAccessMask3), sizeof(uint64_t), FZ_ENUM_AccessFlagBits3KHR, 0},
};

static const fz_member members_of_VkMultisampledRenderToSingleSampledInfoEXT[] = {
    {"multisampledRenderToSingleSampledEnable", FZ_KEY("multisampledRenderToSingleSampledEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzMultisampledRenderToSingleSampledInfoEXT, multisampledRenderToSingleSampledEnable), sizeof(uint32_t), 0, 0},
    {"rasterizationSamples", FZ_KEY("rasterizationSamples"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzMultisampledRenderToSingleSampledInfoEXT, rasterizationSamples), sizeof(uint32_t), FZ_ENUM_SampleCountFlagBits, 0},
};

static const fz_member members_of_VkMultiviewPerViewAttributesInfoNVX[] = {
    {"perViewAttributes", FZ_KEY("perViewAttributes"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzMultiviewPerViewAttributesInfoNVX, perViewAttributes), sizeof(uint32_t), 0, 0},
    {"perViewAttributesPositionXOnly", FZ_KEY("perViewAttributesPositionXOnly"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzMultiviewPerViewAttributesInfoNVX, perViewAttributesPositionXOnly), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkMutableDescriptorTypeCreateInfoEXT[] = {
    {"mutableDescriptorTypeListCount", FZ_KEY("mutableDescriptorTypeListCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzMutableDescriptorTypeCreateInfoEXT, mutableDescriptorTypeListCount), sizeof(uint32_t), 0, 0},
    {"pMutableDescriptorTypeLists", FZ_KEY("mutableDescriptorTypeLists"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 0, FZ_MEMBER_BARE, offsetof(FzMutableDescriptorTypeCreateInfoEXT, pMutableDescriptorTypeLists), sizeof(FzMutableDescriptorTypeListEXT), FZ_STRUCT_MutableDescriptorTypeListEXT, 0},
};

static const fz_member members_of_VkMutableDescriptorTypeListEXT[] = {
    {"descriptorTypeCount", FZ_KEY("descriptorTypeCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzMutableDescriptorTypeListEXT, descriptorTypeCount), sizeof(uint32_t), 0, 0},
    {"pDescriptorTypes", FZ_KEY("descriptorTypes"), FZ_KIND_ENUM, FZ_SHAPE_ARRAY, 0, FZ_MEMBER_ALWAYS, offsetof(FzMutableDescriptorTypeListEXT, pDescriptorTypes), sizeof(uint32_t), FZ_ENUM_DescriptorType, 0},
};

static const fz_member members_of_VkPipelineColorBlendAdvancedStateCreateInfoEXT[] = {
    {"srcPremultiplied", FZ_KEY("srcPremultiplied"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineColorBlendAdvancedStateCreateInfoEXT, srcPremultiplied), sizeof(uint32_t), 0, 0},
    {"dstPremultiplied", FZ_KEY("dstPremultiplied"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineColorBlendAdvancedStateCreateInfoEXT, dstPremultiplied), sizeof(uint32_t), 0, 0},
    {"blendOverlap", FZ_KEY("blendOverlap"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineColorBlendAdvancedStateCreateInfoEXT, blendOverlap), sizeof(uint32_t), FZ_ENUM_BlendOverlapEXT, 0},
};

static const fz_member members_of_VkPipelineColorBlendAttachmentState[] = {
    {"blendEnable", FZ_KEY("blendEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineColorBlendAttachmentState, blendEnable), sizeof(uint32_t), 0, 0},
    {"srcColorBlendFactor", FZ_KEY("srcColorBlendFactor"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineColorBlendAttachmentState, srcColorBlendFactor), sizeof(uint32_t), FZ_ENUM_BlendFactor, 0},
    {"dstColorBlendFactor", FZ_KEY("dstColorBlendFactor"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineColorBlendAttachmentState, dstColorBlendFactor), sizeof(uint32_t), FZ_ENUM_BlendFactor, 0},
    {"colorBlendOp", FZ_KEY("colorBlendOp"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineColorBlendAttachmentState, colorBlendOp), sizeof(uint32_t), FZ_ENUM_BlendOp, 0},
    {"srcAlphaBlendFactor", FZ_KEY("srcAlphaBlendFactor"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineColorBlendAttachmentState, srcAlphaBlendFactor), sizeof(uint32_t), FZ_ENUM_BlendFactor, 0},
    {"dstAlphaBlendFactor", FZ_KEY("dstAlphaBlendFactor"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineColorBlendAttachmentState, dstAlphaBlendFactor), sizeof(uint32_t), FZ_ENUM_BlendFactor, 0},
    {"alphaBlendOp", FZ_KEY("alphaBlendOp"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineColorBlendAttachmentState, alphaBlendOp), sizeof(uint32_t), FZ_ENUM_BlendOp, 0},
    {"colorWriteMask", FZ_KEY("colorWriteMask"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineColorBlendAttachmentState, colorWriteMask), sizeof(uint32_t), FZ_ENUM_ColorComponentFlagBits, 0},
};

static const fz_member members_of_VkPipelineColorBlendStateCreateInfo[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineColorBlendStateCreateInfo, flags), sizeof(uint32_t), FZ_ENUM_PipelineColorBlendStateCreateFlagBits, 0},
    {"logicOpEnable", FZ_KEY("logicOpEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineColorBlendStateCreateInfo, logicOpEnable), sizeof(uint32_t), 0, 0},
    {"logicOp", FZ_KEY("logicOp"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineColorBlendStateCreateInfo, logicOp), sizeof(uint32_t), FZ_ENUM_LogicOp, 0},
    {"attachmentCount", FZ_KEY("attachmentCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzPipelineColorBlendStateCreateInfo, attachmentCount), sizeof(uint32_t), 0, 0},
    {"pAttachments", FZ_KEY("attachments"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 3, FZ_MEMBER_ALWAYS | FZ_MEMBER_NULLABLE, offsetof(FzPipelineColorBlendStateCreateInfo, pAttachments), sizeof(FzPipelineColorBlendAttachmentState), FZ_STRUCT_PipelineColorBlendAttachmentState, 0},
    {"blendConstants", FZ_KEY("blendConstants"), FZ_KIND_FLOAT, FZ_SHAPE_FIXED, 4, 0, offsetof(FzPipelineColorBlendStateCreateInfo, blendConstants), sizeof(float), 0, 0},
};

static const uint16_t chain_of_VkPipelineColorBlendStateCreateInfo[] = {
    FZ_STRUCT_PipelineColorBlendAdvancedStateCreateInfoEXT,
    FZ_STRUCT_PipelineColorWriteCreateInfoEXT,
};

static const fz_member members_of_VkPipelineColorWriteCreateInfoEXT[] = {
    {"attachmentCount", FZ_KEY("attachmentCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_ALWAYS | FZ_MEMBER_COUNT, offsetof(FzPipelineColorWriteCreateInfoEXT, attachmentCount), sizeof(uint32_t), 0, 0},
    {"pColorWriteEnables", FZ_KEY("colorWriteEnables"), FZ_KIND_BOOL, FZ_SHAPE_ARRAY, 0, FZ_MEMBER_NULLABLE, offsetof(FzPipelineColorWriteCreateInfoEXT, pColorWriteEnables), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkPipelineCompilerControlCreateInfoAMD[] = {
    {"compilerControlFlags", FZ_KEY("compilerControlFlags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineCompilerControlCreateInfoAMD, compilerControlFlags), sizeof(uint32_t), FZ_ENUM_PipelineCompilerControlFlagBitsAMD, 0},
};

static const fz_member members_of_VkPipelineCoverageModulationStateCreateInfoNV[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineCoverageModulationStateCreateInfoNV, flags), sizeof(uint32_t), FZ_ENUM_PipelineCoverageModulationStateCreateFlagsNV, 0},
    {"coverageModulationMode", FZ_KEY("coverageModulationMode"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineCoverageModulationStateCreateInfoNV, coverageModulationMode), sizeof(uint32_t), FZ_ENUM_CoverageModulationModeNV, 0},
    {"coverageModulationTableEnable", FZ_KEY("coverageModulationTableEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineCoverageModulationStateCreateInfoNV, coverageModulationTableEnable), sizeof(uint32_t), 0, 0},
    {"coverageModulationTableCount", FZ_KEY("coverageModulationTableCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzPipelineCoverageModulationStateCreateInfoNV, coverageModulationTableCount), sizeof(uint32_t), 0, 0},
    {"pCoverageModulationTable", FZ_KEY("coverageModulationTable"), FZ_KIND_FLOAT, FZ_SHAPE_ARRAY, 3, FZ_MEMBER_NULLABLE, offsetof(FzPipelineCoverageModulationStateCreateInfoNV, pCoverageModulationTable), sizeof(float), 0, 0},
};

static const fz_member members_of_VkPipelineCoverageReductionStateCreateInfoNV[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineCoverageReductionStateCreateInfoNV, flags), sizeof(uint32_t), FZ_ENUM_PipelineCoverageReductionStateCreateFlagsNV, 0},
    {"coverageReductionMode", FZ_KEY("coverageReductionMode"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineCoverageReductionStateCreateInfoNV, coverageReductionMode), sizeof(uint32_t), FZ_ENUM_CoverageReductionModeNV, 0},
};

static const fz_member members_of_VkPipelineCoverageToColorStateCreateInfoNV[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineCoverageToColorStateCreateInfoNV, flags), sizeof(uint32_t), FZ_ENUM_PipelineCoverageToColorStateCreateFlagsNV, 0},
    {"coverageToColorEnable", FZ_KEY("coverageToColorEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineCoverageToColorStateCreateInfoNV, coverageToColorEnable), sizeof(uint32_t), 0, 0},
    {"coverageToColorLocation", FZ_KEY("coverageToColorLocation"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineCoverageToColorStateCreateInfoNV, coverageToColorLocation), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkPipelineCreateFlags2CreateInfo[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS64, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineCreateFlags2CreateInfo, flags), sizeof(uint64_t), FZ_ENUM_PipelineCreateFlagBits2, 0},
};

static const fz_member members_of_VkPipelineDepthStencilStateCreateInfo[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineDepthStencilStateCreateInfo, flags), sizeof(uint32_t), FZ_ENUM_PipelineDepthStencilStateCreateFlagBits, 0},
    {"depthTestEnable", FZ_KEY("depthTestEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineDepthStencilStateCreateInfo, depthTestEnable), sizeof(uint32_t), 0, 0},
    {"depthWriteEnable", FZ_KEY("depthWriteEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineDepthStencilStateCreateInfo, depthWriteEnable), sizeof(uint32_t), 0, 0},
    {"depthCompareOp", FZ_KEY("depthCompareOp"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineDepthStencilStateCreateInfo, depthCompareOp), sizeof(uint32_t), FZ_ENUM_CompareOp, 0},
    {"depthBoundsTestEnable", FZ_KEY("depthBoundsTestEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineDepthStencilStateCreateInfo, depthBoundsTestEnable), sizeof(uint32_t), 0, 0},
    {"stencilTestEnable", FZ_KEY("stencilTestEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineDepthStencilStateCreateInfo, stencilTestEnable), sizeof(uint32_t), 0, 0},
    {"front", FZ_KEY("front"), FZ_KIND_STRUCT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineDepthStencilStateCreateInfo, front), sizeof(FzStencilOpState), FZ_STRUCT_StencilOpState, 0},
    {"back", FZ_KEY("back"), FZ_KIND_STRUCT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineDepthStencilStateCreateInfo, back), sizeof(FzStencilOpState), FZ_STRUCT_StencilOpState, 0},
    {"minDepthBounds", FZ_KEY("minDepthBounds"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineDepthStencilStateCreateInfo, minDepthBounds), sizeof(float), 0, 0},
    {"maxDepthBounds", FZ_KEY("maxDepthBounds"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineDepthStencilStateCreateInfo, maxDepthBounds), sizeof(float), 0, 0},
};

static const fz_member members_of_VkPipelineDiscardRectangleStateCreateInfoEXT[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineDiscardRectangleStateCreateInfoEXT, flags), sizeof(uint32_t), FZ_ENUM_PipelineDiscardRectangleStateCreateFlagsEXT, 0},
    {"discardRectangleMode", FZ_KEY("discardRectangleMode"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineDiscardRectangleStateCreateInfoEXT, discardRectangleMode), sizeof(uint32_t), FZ_ENUM_DiscardRectangleModeEXT, 0},
    {"discardRectangleCount", FZ_KEY("discardRectangleCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_ALWAYS | FZ_MEMBER_COUNT, offsetof(FzPipelineDiscardRectangleStateCreateInfoEXT, discardRectangleCount), sizeof(uint32_t), 0, 0},
    {"pDiscardRectangles", FZ_KEY("discardRectangles"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 2, FZ_MEMBER_NULLABLE, offsetof(FzPipelineDiscardRectangleStateCreateInfoEXT, pDiscardRectangles), sizeof(FzRect2D), FZ_STRUCT_Rect2D, 0},
};

static const fz_member members_of_VkPipelineDynamicStateCreateInfo[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineDynamicStateCreateInfo, flags), sizeof(uint32_t), FZ_ENUM_PipelineDynamicStateCreateFlags, 0},
    {"dynamicStateCount", FZ_KEY("dynamicStateCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzPipelineDynamicStateCreateInfo, dynamicStateCount), sizeof(uint32_t), 0, 0},
    {"pDynamicStates", FZ_KEY("dynamicState"), FZ_KIND_ENUM, FZ_SHAPE_ARRAY, 1, FZ_MEMBER_ALWAYS, offsetof(FzPipelineDynamicStateCreateInfo, pDynamicStates), sizeof(uint32_t), FZ_ENUM_DynamicState, 0},
};

static const fz_member members_of_VkPipelineFragmentDensityMapLayeredCreateInfoVALVE[] = {
    {"maxFragmentDensityMapLayers", FZ_KEY("maxFragmentDensityMapLayers"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineFragmentDensityMapLayeredCreateInfoVALVE, maxFragmentDensityMapLayers), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkPipelineFragmentShadingRateEnumStateCreateInfoNV[] = {
    {"shadingRateType", FZ_KEY("shadingRateType"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineFragmentShadingRateEnumStateCreateInfoNV, shadingRateType), sizeof(uint32_t), FZ_ENUM_FragmentShadingRateTypeNV, 0},
    {"shadingRate", FZ_KEY("shadingRate"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineFragmentShadingRateEnumStateCreateInfoNV, shadingRate), sizeof(uint32_t), FZ_ENUM_FragmentShadingRateNV, 0},
    {"combinerOps", FZ_KEY("combinerOps"), FZ_KIND_ENUM, FZ_SHAPE_FIXED, 2, 0, offsetof(FzPipelineFragmentShadingRateEnumStateCreateInfoNV, combinerOps), sizeof(uint32_t), FZ_ENUM_FragmentShadingRateCombinerOpKHR, 0},
};

static const fz_member members_of_VkPipelineFragmentShadingRateStateCreateInfoKHR[] = {
    {"fragmentSize", FZ_KEY("fragmentSize"), FZ_KIND_STRUCT, FZ_SHAPE_VALUE, 0, FZ_MEMBER_OPTIONAL, offsetof(FzPipelineFragmentShadingRateStateCreateInfoKHR, fragmentSize), sizeof(FzExtent2D), FZ_STRUCT_Extent2D, 0},
    {"combinerOps", FZ_KEY("combinerOps"), FZ_KIND_ENUM, FZ_SHAPE_FIXED, 2, FZ_MEMBER_OPTIONAL, offsetof(FzPipelineFragmentShadingRateStateCreateInfoKHR, combinerOps), sizeof(uint32_t), FZ_ENUM_FragmentShadingRateCombinerOpKHR, 0},
};

static const fz_member members_of_VkPipelineInputAssemblyStateCreateInfo[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineInputAssemblyStateCreateInfo, flags), sizeof(uint32_t), FZ_ENUM_PipelineInputAssemblyStateCreateFlags, 0},
    {"topology", FZ_KEY("topology"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineInputAssemblyStateCreateInfo, topology), sizeof(uint32_t), FZ_ENUM_PrimitiveTopology, 0},
    {"primitiveRestartEnable", FZ_KEY("primitiveRestartEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineInputAssemblyStateCreateInfo, primitiveRestartEnable), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkPipelineLayoutCreateInfo[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineLayoutCreateInfo, flags), sizeof(uint32_t), FZ_ENUM_PipelineLayoutCreateFlagBits, 0},
    {"setLayoutCount", FZ_KEY("setLayoutCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzPipelineLayoutCreateInfo, setLayoutCount), sizeof(uint32_t), 0, 0},
    {"pSetLayouts", FZ_KEY("setLayouts"), FZ_KIND_HANDLE, FZ_SHAPE_ARRAY, 1, FZ_MEMBER_ALWAYS, offsetof(FzPipelineLayoutCreateInfo, pSetLayouts), sizeof(uint64_t), FOSSILIZE_SET_LAYOUT, 0},
    {"pushConstantRangeCount", FZ_KEY("pushConstantRangeCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzPipelineLayoutCreateInfo, pushConstantRangeCount), sizeof(uint32_t), 0, 0},
    {"pPushConstantRanges", FZ_KEY("pushConstantRanges"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 3, FZ_MEMBER_ALWAYS, offsetof(FzPipelineLayoutCreateInfo, pPushConstantRanges), sizeof(FzPushConstantRange), FZ_STRUCT_PushConstantRange, 0},
};

static const fz_member members_of_VkPipelineLibraryCreateInfoKHR[] = {
    {"libraryCount", FZ_KEY("libraryCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzPipelineLibraryCreateInfoKHR, libraryCount), sizeof(uint32_t), 0, 0},
    {"pLibraries", FZ_KEY("libraries"), FZ_KIND_HANDLE, FZ_SHAPE_ARRAY, 0, FZ_MEMBER_ALWAYS, offsetof(FzPipelineLibraryCreateInfoKHR, pLibraries), sizeof(uint64_t), FZ_SAME_TYPE, 0},
};

static const fz_member members_of_VkPipelineMultisampleStateCreateInfo[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineMultisampleStateCreateInfo, flags), sizeof(uint32_t), FZ_ENUM_PipelineMultisampleStateCreateFlags, 0},
    {"rasterizationSamples", FZ_KEY("rasterizationSamples"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, FZ_MEMBER_ALWAYS | FZ_MEMBER_COUNT, offsetof(FzPipelineMultisampleStateCreateInfo, rasterizationSamples), sizeof(uint32_t), FZ_ENUM_SampleCountFlagBits, 0},
    {"sampleShadingEnable", FZ_KEY("sampleShadingEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineMultisampleStateCreateInfo, sampleShadingEnable), sizeof(uint32_t), 0, 0},
    {"minSampleShading", FZ_KEY("minSampleShading"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineMultisampleStateCreateInfo, minSampleShading), sizeof(float), 0, 0},
    {"pSampleMask", FZ_KEY("sampleMask"), FZ_KIND_U32, FZ_SHAPE_ARRAY, 1, FZ_MEMBER_NULLABLE | FZ_MEMBER_PER_32, offsetof(FzPipelineMultisampleStateCreateInfo, pSampleMask), sizeof(uint32_t), 0, 0},
    {"alphaToCoverageEnable", FZ_KEY("alphaToCoverageEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineMultisampleStateCreateInfo, alphaToCoverageEnable), sizeof(uint32_t), 0, 0},
    {"alphaToOneEnable", FZ_KEY("alphaToOneEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineMultisampleStateCreateInfo, alphaToOneEnable), sizeof(uint32_t), 0, 0},
};

static const uint16_t chain_of_VkPipelineMultisampleStateCreateInfo[] = {
    FZ_STRUCT_PipelineSampleLocationsStateCreateInfoEXT,
    FZ_STRUCT_PipelineCoverageToColorStateCreateInfoNV,
    FZ_STRUCT_PipelineCoverageModulationStateCreateInfoNV,
    FZ_STRUCT_PipelineCoverageReductionStateCreateInfoNV,
};

static const fz_member members_of_VkPipelineRasterizationConservativeStateCreateInfoEXT[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationConservativeStateCreateInfoEXT, flags), sizeof(uint32_t), FZ_ENUM_PipelineRasterizationConservativeStateCreateFlagsEXT, 0},
    {"conservativeRasterizationMode", FZ_KEY("conservativeRasterizationMode"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationConservativeStateCreateInfoEXT, conservativeRasterizationMode), sizeof(uint32_t), FZ_ENUM_ConservativeRasterizationModeEXT, 0},
    {"extraPrimitiveOverestimationSize", FZ_KEY("extraPrimitiveOverestimationSize"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationConservativeStateCreateInfoEXT, extraPrimitiveOverestimationSize), sizeof(float), 0, 0},
};

static const fz_member members_of_VkPipelineRasterizationDepthClipStateCreateInfoEXT[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationDepthClipStateCreateInfoEXT, flags), sizeof(uint32_t), FZ_ENUM_PipelineRasterizationDepthClipStateCreateFlagsEXT, 0},
    {"depthClipEnable", FZ_KEY("depthClipEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationDepthClipStateCreateInfoEXT, depthClipEnable), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkPipelineRasterizationLineStateCreateInfo[] = {
    {"lineRasterizationMode", FZ_KEY("lineRasterizationMode"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationLineStateCreateInfo, lineRasterizationMode), sizeof(uint32_t), FZ_ENUM_LineRasterizationMode, 0},
    {"stippledLineEnable", FZ_KEY("stippledLineEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationLineStateCreateInfo, stippledLineEnable), sizeof(uint32_t), 0, 0},
    {"lineStippleFactor", FZ_KEY("lineStippleFactor"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationLineStateCreateInfo, lineStippleFactor), sizeof(uint32_t), 0, 0},
    {"lineStipplePattern", FZ_KEY("lineStipplePattern"), FZ_KIND_U16, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationLineStateCreateInfo, lineStipplePattern), sizeof(uint16_t), 0, 0},
};

static const fz_member members_of_VkPipelineRasterizationProvokingVertexStateCreateInfoEXT[] = {
    {"provokingVertexMode", FZ_KEY("provokingVertexMode"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationProvokingVertexStateCreateInfoEXT, provokingVertexMode), sizeof(uint32_t), FZ_ENUM_ProvokingVertexModeEXT, 0},
};

static const fz_member members_of_VkPipelineRasterizationStateCreateInfo[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationStateCreateInfo, flags), sizeof(uint32_t), FZ_ENUM_PipelineRasterizationStateCreateFlags, 0},
    {"depthClampEnable", FZ_KEY("depthClampEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationStateCreateInfo, depthClampEnable), sizeof(uint32_t), 0, 0},
    {"rasterizerDiscardEnable", FZ_KEY("rasterizerDiscardEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationStateCreateInfo, rasterizerDiscardEnable), sizeof(uint32_t), 0, 0},
    {"polygonMode", FZ_KEY("polygonMode"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationStateCreateInfo, polygonMode), sizeof(uint32_t), FZ_ENUM_PolygonMode, 0},
    {"cullMode", FZ_KEY("cullMode"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationStateCreateInfo, cullMode), sizeof(uint32_t), FZ_ENUM_CullModeFlagBits, 0},
    {"frontFace", FZ_KEY("frontFace"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationStateCreateInfo, frontFace), sizeof(uint32_t), FZ_ENUM_FrontFace, 0},
    {"depthBiasEnable", FZ_KEY("depthBiasEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationStateCreateInfo, depthBiasEnable), sizeof(uint32_t), 0, 0},
    {"depthBiasConstantFactor", FZ_KEY("depthBiasConstantFactor"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationStateCreateInfo, depthBiasConstantFactor), sizeof(float), 0, 0},
    {"depthBiasClamp", FZ_KEY("depthBiasClamp"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationStateCreateInfo, depthBiasClamp), sizeof(float), 0, 0},
    {"depthBiasSlopeFactor", FZ_KEY("depthBiasSlopeFactor"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationStateCreateInfo, depthBiasSlopeFactor), sizeof(float), 0, 0},
    {"lineWidth", FZ_KEY("lineWidth"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationStateCreateInfo, lineWidth), sizeof(float), 0, 0},
};

static const uint16_t chain_of_VkPipelineRasterizationStateCreateInfo[] = {
    FZ_STRUCT_PipelineRasterizationStateRasterizationOrderAMD,
    FZ_STRUCT_PipelineRasterizationStateStreamCreateInfoEXT,
    FZ_STRUCT_PipelineRasterizationConservativeStateCreateInfoEXT,
    FZ_STRUCT_PipelineRasterizationDepthClipStateCreateInfoEXT,
    FZ_STRUCT_PipelineRasterizationProvokingVertexStateCreateInfoEXT,
    FZ_STRUCT_PipelineRasterizationLineStateCreateInfo,
    FZ_STRUCT_DepthBiasRepresentationInfoEXT,
};

static const fz_member members_of_VkPipelineRasterizationStateRasterizationOrderAMD[] = {
    {"rasterizationOrder", FZ_KEY("rasterizationOrder"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationStateRasterizationOrderAMD, rasterizationOrder), sizeof(uint32_t), FZ_ENUM_RasterizationOrderAMD, 0},
};

static const fz_member members_of_VkPipelineRasterizationStateStreamCreateInfoEXT[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationStateStreamCreateInfoEXT, flags), sizeof(uint32_t), FZ_ENUM_PipelineRasterizationStateStreamCreateFlagsEXT, 0},
    {"rasterizationStream", FZ_KEY("rasterizationStream"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRasterizationStateStreamCreateInfoEXT, rasterizationStream), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkPipelineRenderingCreateInfo[] = {
    {"viewMask", FZ_KEY("viewMask"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRenderingCreateInfo, viewMask), sizeof(uint32_t), 0, 0},
    {"colorAttachmentCount", FZ_KEY("colorAttachmentCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzPipelineRenderingCreateInfo, colorAttachmentCount), sizeof(uint32_t), 0, 0},
    {"pColorAttachmentFormats", FZ_KEY("colorAttachmentFormats"), FZ_KIND_ENUM, FZ_SHAPE_ARRAY, 1, FZ_MEMBER_NULLABLE, offsetof(FzPipelineRenderingCreateInfo, pColorAttachmentFormats), sizeof(uint32_t), FZ_ENUM_Format, 0},
    {"depthAttachmentFormat", FZ_KEY("depthAttachmentFormat"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRenderingCreateInfo, depthAttachmentFormat), sizeof(uint32_t), FZ_ENUM_Format, 0},
    {"stencilAttachmentFormat", FZ_KEY("stencilAttachmentFormat"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRenderingCreateInfo, stencilAttachmentFormat), sizeof(uint32_t), FZ_ENUM_Format, 0},
};

static const fz_member members_of_VkPipelineRepresentativeFragmentTestStateCreateInfoNV[] = {
    {"representativeFragmentTestEnable", FZ_KEY("representativeFragmentTestEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRepresentativeFragmentTestStateCreateInfoNV, representativeFragmentTestEnable), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkPipelineRobustnessCreateInfo[] = {
    {"storageBuffers", FZ_KEY("storageBuffers"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRobustnessCreateInfo, storageBuffers), sizeof(uint32_t), FZ_ENUM_PipelineRobustnessBufferBehavior, 0},
    {"uniformBuffers", FZ_KEY("uniformBuffers"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRobustnessCreateInfo, uniformBuffers), sizeof(uint32_t), FZ_ENUM_PipelineRobustnessBufferBehavior, 0},
    {"vertexInputs", FZ_KEY("vertexInputs"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRobustnessCreateInfo, vertexInputs), sizeof(uint32_t), FZ_ENUM_PipelineRobustnessBufferBehavior, 0},
    {"images", FZ_KEY("images"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineRobustnessCreateInfo, images), sizeof(uint32_t), FZ_ENUM_PipelineRobustnessImageBehavior, 0},
};

static const fz_member members_of_VkPipelineSampleLocationsStateCreateInfoEXT[] = {
    {"sampleLocationsEnable", FZ_KEY("sampleLocationsEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineSampleLocationsStateCreateInfoEXT, sampleLocationsEnable), sizeof(uint32_t), 0, 0},
    {"sampleLocationsInfo", FZ_KEY("sampleLocationsInfo"), FZ_KIND_STRUCT, FZ_SHAPE_VALUE, 0, FZ_MEMBER_OPTIONAL | FZ_MEMBER_WITH_STYPE, offsetof(FzPipelineSampleLocationsStateCreateInfoEXT, sampleLocationsInfo), sizeof(FzSampleLocationsInfoEXT), FZ_STRUCT_SampleLocationsInfoEXT, 0},
};

static const fz_member members_of_VkPipelineShaderStageCreateInfo[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineShaderStageCreateInfo, flags), sizeof(uint32_t), FZ_ENUM_PipelineShaderStageCreateFlagBits, 0},
    {"stage", FZ_KEY("stage"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineShaderStageCreateInfo, stage), sizeof(uint32_t), FZ_ENUM_ShaderStageFlagBits, 0},
    {"module", FZ_KEY("module"), FZ_KIND_HANDLE, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineShaderStageCreateInfo, module), sizeof(uint64_t), FOSSILIZE_SHADER_MODULE, 0},
    {"pName", FZ_KEY("name"), FZ_KIND_STRING, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineShaderStageCreateInfo, pName), sizeof(const char *), 0, 0},
    {"pSpecializationInfo", FZ_KEY("specializationInfo"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzPipelineShaderStageCreateInfo, pSpecializationInfo), sizeof(FzSpecializationInfo), FZ_STRUCT_SpecializationInfo, 0},
};

static const uint16_t chain_of_VkPipelineShaderStageCreateInfo[] = {
    FZ_STRUCT_PipelineRobustnessCreateInfo,
    FZ_STRUCT_ShaderDescriptorSetAndBindingMappingInfoEXT,
    FZ_STRUCT_PipelineShaderStageRequiredSubgroupSizeCreateInfo,
};

static const fz_member members_of_VkPipelineShaderStageRequiredSubgroupSizeCreateInfo[] = {
    {"requiredSubgroupSize", FZ_KEY("requiredSubgroupSize"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineShaderStageRequiredSubgroupSizeCreateInfo, requiredSubgroupSize), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkPipelineTessellationDomainOriginStateCreateInfo[] = {
    {"domainOrigin", FZ_KEY("domainOrigin"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineTessellationDomainOriginStateCreateInfo, domainOrigin), sizeof(uint32_t), FZ_ENUM_TessellationDomainOrigin, 0},
};

static const fz_member members_of_VkPipelineTessellationStateCreateInfo[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineTessellationStateCreateInfo, flags), sizeof(uint32_t), FZ_ENUM_PipelineTessellationStateCreateFlags, 0},
    {"patchControlPoints", FZ_KEY("patchControlPoints"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineTessellationStateCreateInfo, patchControlPoints), sizeof(uint32_t), 0, 0},
};

static const uint16_t chain_of_VkPipelineTessellationStateCreateInfo[] = {
    FZ_STRUCT_PipelineTessellationDomainOriginStateCreateInfo,
};

static const fz_member members_of_VkPipelineVertexInputDivisorStateCreateInfo[] = {
    {"vertexBindingDivisorCount", FZ_KEY("vertexBindingDivisorCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_ALWAYS | FZ_MEMBER_COUNT, offsetof(FzPipelineVertexInputDivisorStateCreateInfo, vertexBindingDivisorCount), sizeof(uint32_t), 0, 0},
    {"pVertexBindingDivisors", FZ_KEY("vertexBindingDivisors"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 0, FZ_MEMBER_NULLABLE, offsetof(FzPipelineVertexInputDivisorStateCreateInfo, pVertexBindingDivisors), sizeof(FzVertexInputBindingDivisorDescription), FZ_STRUCT_VertexInputBindingDivisorDescription, 0},
};

static const fz_member members_of_VkPipelineVertexInputStateCreateInfo[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineVertexInputStateCreateInfo, flags), sizeof(uint32_t), FZ_ENUM_PipelineVertexInputStateCreateFlags, 0},
    {"vertexBindingDescriptionCount", FZ_KEY("vertexBindingDescriptionCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzPipelineVertexInputStateCreateInfo, vertexBindingDescriptionCount), sizeof(uint32_t), 0, 0},
    {"pVertexBindingDescriptions", FZ_KEY("bindings"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 1, FZ_MEMBER_ALWAYS, offsetof(FzPipelineVertexInputStateCreateInfo, pVertexBindingDescriptions), sizeof(FzVertexInputBindingDescription), FZ_STRUCT_VertexInputBindingDescription, 0},
    {"vertexAttributeDescriptionCount", FZ_KEY("vertexAttributeDescriptionCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzPipelineVertexInputStateCreateInfo, vertexAttributeDescriptionCount), sizeof(uint32_t), 0, 0},
    {"pVertexAttributeDescriptions", FZ_KEY("attributes"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 3, FZ_MEMBER_ALWAYS, offsetof(FzPipelineVertexInputStateCreateInfo, pVertexAttributeDescriptions), sizeof(FzVertexInputAttributeDescription), FZ_STRUCT_VertexInputAttributeDescription, 0},
};

static const uint16_t chain_of_VkPipelineVertexInputStateCreateInfo[] = {
    FZ_STRUCT_PipelineVertexInputDivisorStateCreateInfo,
};

static const fz_member members_of_VkPipelineViewportCoarseSampleOrderStateCreateInfoNV[] = {
    {"sampleOrderType", FZ_KEY("sampleOrderType"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineViewportCoarseSampleOrderStateCreateInfoNV, sampleOrderType), sizeof(uint32_t), FZ_ENUM_CoarseSampleOrderTypeNV, 0},
    {"customSampleOrderCount", FZ_KEY("customSampleOrderCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzPipelineViewportCoarseSampleOrderStateCreateInfoNV, customSampleOrderCount), sizeof(uint32_t), 0, 0},
    {"pCustomSampleOrders", FZ_KEY("customSampleOrders"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 1, 0, offsetof(FzPipelineViewportCoarseSampleOrderStateCreateInfoNV, pCustomSampleOrders), sizeof(FzCoarseSampleOrderCustomNV), FZ_STRUCT_CoarseSampleOrderCustomNV, 0},
};

static const fz_member members_of_VkPipelineViewportDepthClampControlCreateInfoEXT[] = {
    {"depthClampMode", FZ_KEY("depthClampMode"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineViewportDepthClampControlCreateInfoEXT, depthClampMode), sizeof(uint32_t), FZ_ENUM_DepthClampModeEXT, 0},
    {"pDepthClampRange", FZ_KEY("depthClampRange"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzPipelineViewportDepthClampControlCreateInfoEXT, pDepthClampRange), sizeof(FzDepthClampRangeEXT), FZ_STRUCT_DepthClampRangeEXT, 0},
};

static const fz_member members_of_VkPipelineViewportDepthClipControlCreateInfoEXT[] = {
    {"negativeOneToOne", FZ_KEY("negativeOneToOne"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineViewportDepthClipControlCreateInfoEXT, negativeOneToOne), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkPipelineViewportExclusiveScissorStateCreateInfoNV[] = {
    {"exclusiveScissorCount", FZ_KEY("exclusiveScissorCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzPipelineViewportExclusiveScissorStateCreateInfoNV, exclusiveScissorCount), sizeof(uint32_t), 0, 0},
    {"pExclusiveScissors", FZ_KEY("exclusiveScissors"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 0, FZ_MEMBER_NULLABLE, offsetof(FzPipelineViewportExclusiveScissorStateCreateInfoNV, pExclusiveScissors), sizeof(FzRect2D), FZ_STRUCT_Rect2D, 0},
};

static const fz_member members_of_VkPipelineViewportShadingRateImageStateCreateInfoNV[] = {
    {"shadingRateImageEnable", FZ_KEY("shadingRateImageEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineViewportShadingRateImageStateCreateInfoNV, shadingRateImageEnable), sizeof(uint32_t), 0, 0},
    {"viewportCount", FZ_KEY("viewportCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzPipelineViewportShadingRateImageStateCreateInfoNV, viewportCount), sizeof(uint32_t), 0, 0},
    {"pShadingRatePalettes", FZ_KEY("shadingRatePalettes"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 1, FZ_MEMBER_NULLABLE, offsetof(FzPipelineViewportShadingRateImageStateCreateInfoNV, pShadingRatePalettes), sizeof(FzShadingRatePaletteNV), FZ_STRUCT_ShadingRatePaletteNV, 0},
};

static const fz_member members_of_VkPipelineViewportStateCreateInfo[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineViewportStateCreateInfo, flags), sizeof(uint32_t), FZ_ENUM_PipelineViewportStateCreateFlags, 0},
    {"viewportCount", FZ_KEY("viewportCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_ALWAYS | FZ_MEMBER_COUNT, offsetof(FzPipelineViewportStateCreateInfo, viewportCount), sizeof(uint32_t), 0, 0},
    {"pViewports", FZ_KEY("viewports"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 1, FZ_MEMBER_NULLABLE, offsetof(FzPipelineViewportStateCreateInfo, pViewports), sizeof(FzViewport), FZ_STRUCT_Viewport, 0},
    {"scissorCount", FZ_KEY("scissorCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_ALWAYS | FZ_MEMBER_COUNT, offsetof(FzPipelineViewportStateCreateInfo, scissorCount), sizeof(uint32_t), 0, 0},
    {"pScissors", FZ_KEY("scissors"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 3, FZ_MEMBER_NULLABLE, offsetof(FzPipelineViewportStateCreateInfo, pScissors), sizeof(FzRect2D), FZ_STRUCT_Rect2D, 0},
};

static const uint16_t chain_of_VkPipelineViewportStateCreateInfo[] = {
    FZ_STRUCT_PipelineViewportWScalingStateCreateInfoNV,
    FZ_STRUCT_PipelineViewportSwizzleStateCreateInfoNV,
    FZ_STRUCT_PipelineViewportShadingRateImageStateCreateInfoNV,
    FZ_STRUCT_PipelineViewportCoarseSampleOrderStateCreateInfoNV,
    FZ_STRUCT_PipelineViewportExclusiveScissorStateCreateInfoNV,
    FZ_STRUCT_PipelineViewportDepthClipControlCreateInfoEXT,
    FZ_STRUCT_PipelineViewportDepthClampControlCreateInfoEXT,
};

static const fz_member members_of_VkPipelineViewportSwizzleStateCreateInfoNV[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineViewportSwizzleStateCreateInfoNV, flags), sizeof(uint32_t), FZ_ENUM_PipelineViewportSwizzleStateCreateFlagsNV, 0},
    {"viewportCount", FZ_KEY("viewportCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzPipelineViewportSwizzleStateCreateInfoNV, viewportCount), sizeof(uint32_t), 0, 0},
    {"pViewportSwizzles", FZ_KEY("viewportSwizzles"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 1, FZ_MEMBER_NULLABLE, offsetof(FzPipelineViewportSwizzleStateCreateInfoNV, pViewportSwizzles), sizeof(FzViewportSwizzleNV), FZ_STRUCT_ViewportSwizzleNV, 0},
};

static const fz_member members_of_VkPipelineViewportWScalingStateCreateInfoNV[] = {
    {"viewportWScalingEnable", FZ_KEY("viewportWScalingEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPipelineViewportWScalingStateCreateInfoNV, viewportWScalingEnable), sizeof(uint32_t), 0, 0},
    {"viewportCount", FZ_KEY("viewportCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzPipelineViewportWScalingStateCreateInfoNV, viewportCount), sizeof(uint32_t), 0, 0},
    {"pViewportWScalings", FZ_KEY("viewportWScalings"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 1, FZ_MEMBER_NULLABLE, offsetof(FzPipelineViewportWScalingStateCreateInfoNV, pViewportWScalings), sizeof(FzViewportWScalingNV), FZ_STRUCT_ViewportWScalingNV, 0},
};

static const fz_member members_of_VkPushConstantBankInfoNV[] = {
    {"bank", FZ_KEY("bank"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPushConstantBankInfoNV, bank), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkPushConstantRange[] = {
    {"stageFlags", FZ_KEY("stageFlags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPushConstantRange, stageFlags), sizeof(uint32_t), FZ_ENUM_ShaderStageFlagBits, 0},
    {"offset", FZ_KEY("offset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPushConstantRange, offset), sizeof(uint32_t), 0, 0},
    {"size", FZ_KEY("size"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzPushConstantRange, size), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkRayTracingPipelineClusterAccelerationStructureCreateInfoNV[] = {
    {"allowClusterAccelerationStructure", FZ_KEY("allowClusterAccelerationStructure"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRayTracingPipelineClusterAccelerationStructureCreateInfoNV, allowClusterAccelerationStructure), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkRayTracingPipelineCreateInfoKHR[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRayTracingPipelineCreateInfoKHR, flags), sizeof(uint32_t), FZ_ENUM_PipelineCreateFlagBits, 0},
    {"stageCount", FZ_KEY("stageCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzRayTracingPipelineCreateInfoKHR, stageCount), sizeof(uint32_t), 0, 0},
    {"pStages", FZ_KEY("stages"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 1, 0, offsetof(FzRayTracingPipelineCreateInfoKHR, pStages), sizeof(FzPipelineShaderStageCreateInfo), FZ_STRUCT_PipelineShaderStageCreateInfo, 0},
    {"groupCount", FZ_KEY("groupCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzRayTracingPipelineCreateInfoKHR, groupCount), sizeof(uint32_t), 0, 0},
    {"pGroups", FZ_KEY("groups"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 3, 0, offsetof(FzRayTracingPipelineCreateInfoKHR, pGroups), sizeof(FzRayTracingShaderGroupCreateInfoKHR), FZ_STRUCT_RayTracingShaderGroupCreateInfoKHR, 0},
    {"maxPipelineRayRecursionDepth", FZ_KEY("maxPipelineRayRecursionDepth"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRayTracingPipelineCreateInfoKHR, maxPipelineRayRecursionDepth), sizeof(uint32_t), 0, 0},
    {"pLibraryInfo", FZ_KEY("libraryInfo"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzRayTracingPipelineCreateInfoKHR, pLibraryInfo), sizeof(FzPipelineLibraryCreateInfoKHR), FZ_STRUCT_PipelineLibraryCreateInfoKHR, 0},
    {"pLibraryInterface", FZ_KEY("libraryInterface"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzRayTracingPipelineCreateInfoKHR, pLibraryInterface), sizeof(FzRayTracingPipelineInterfaceCreateInfoKHR), FZ_STRUCT_RayTracingPipelineInterfaceCreateInfoKHR, 0},
    {"pDynamicState", FZ_KEY("dynamicState"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzRayTracingPipelineCreateInfoKHR, pDynamicState), sizeof(FzPipelineDynamicStateCreateInfo), FZ_STRUCT_PipelineDynamicStateCreateInfo, 0},
    {"layout", FZ_KEY("layout"), FZ_KIND_HANDLE, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRayTracingPipelineCreateInfoKHR, layout), sizeof(uint64_t), FOSSILIZE_PIPELINE_LAYOUT, 0},
    {"basePipelineHandle", FZ_KEY("basePipelineHandle"), FZ_KIND_HANDLE, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRayTracingPipelineCreateInfoKHR, basePipelineHandle), sizeof(uint64_t), FZ_SAME_TYPE, 0},
    {"basePipelineIndex", FZ_KEY("basePipelineIndex"), FZ_KIND_I32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRayTracingPipelineCreateInfoKHR, basePipelineIndex), sizeof(int32_t), 0, 0},
};

static const uint16_t chain_of_VkRayTracingPipelineCreateInfoKHR[] = {
    FZ_STRUCT_PipelineRobustnessCreateInfo,
    FZ_STRUCT_PipelineCreateFlags2CreateInfo,
    FZ_STRUCT_RayTracingPipelineClusterAccelerationStructureCreateInfoNV,
};

static const fz_member members_of_VkRayTracingPipelineInterfaceCreateInfoKHR[] = {
    {"maxPipelineRayPayloadSize", FZ_KEY("maxPipelineRayPayloadSize"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRayTracingPipelineInterfaceCreateInfoKHR, maxPipelineRayPayloadSize), sizeof(uint32_t), 0, 0},
    {"maxPipelineRayHitAttributeSize", FZ_KEY("maxPipelineRayHitAttributeSize"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRayTracingPipelineInterfaceCreateInfoKHR, maxPipelineRayHitAttributeSize), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkRayTracingShaderGroupCreateInfoKHR[] = {
    {"type", FZ_KEY("type"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRayTracingShaderGroupCreateInfoKHR, type), sizeof(uint32_t), FZ_ENUM_RayTracingShaderGroupTypeKHR, 0},
    {"generalShader", FZ_KEY("generalShader"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRayTracingShaderGroupCreateInfoKHR, generalShader), sizeof(uint32_t), 0, 0},
    {"closestHitShader", FZ_KEY("closestHitShader"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRayTracingShaderGroupCreateInfoKHR, closestHitShader), sizeof(uint32_t), 0, 0},
    {"anyHitShader", FZ_KEY("anyHitShader"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRayTracingShaderGroupCreateInfoKHR, anyHitShader), sizeof(uint32_t), 0, 0},
    {"intersectionShader", FZ_KEY("intersectionShader"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRayTracingShaderGroupCreateInfoKHR, intersectionShader), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkRect2D[] = {
    {"offset.x", FZ_KEY("x"), FZ_KIND_I32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRect2D, offset.x), sizeof(int32_t), 0, 0},
    {"offset.y", FZ_KEY("y"), FZ_KIND_I32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRect2D, offset.y), sizeof(int32_t), 0, 0},
    {"extent.width", FZ_KEY("width"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRect2D, extent.width), sizeof(uint32_t), 0, 0},
    {"extent.height", FZ_KEY("height"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRect2D, extent.height), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkRenderPassCreateInfo[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRenderPassCreateInfo, flags), sizeof(uint32_t), FZ_ENUM_RenderPassCreateFlagBits, 0},
    {"attachmentCount", FZ_KEY("attachmentCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzRenderPassCreateInfo, attachmentCount), sizeof(uint32_t), 0, 0},
    {"pAttachments", FZ_KEY("attachments"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 1, 0, offsetof(FzRenderPassCreateInfo, pAttachments), sizeof(FzAttachmentDescription), FZ_STRUCT_AttachmentDescription, 0},
    {"subpassCount", FZ_KEY("subpassCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzRenderPassCreateInfo, subpassCount), sizeof(uint32_t), 0, 0},
    {"pSubpasses", FZ_KEY("subpasses"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 3, FZ_MEMBER_ALWAYS, offsetof(FzRenderPassCreateInfo, pSubpasses), sizeof(FzSubpassDescription), FZ_STRUCT_SubpassDescription, 0},
    {"dependencyCount", FZ_KEY("dependencyCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzRenderPassCreateInfo, dependencyCount), sizeof(uint32_t), 0, 0},
    {"pDependencies", FZ_KEY("dependencies"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 5, 0, offsetof(FzRenderPassCreateInfo, pDependencies), sizeof(FzSubpassDependency), FZ_STRUCT_SubpassDependency, 0},
};

static const uint16_t chain_of_VkRenderPassCreateInfo[] = {
    FZ_STRUCT_RenderPassMultiviewCreateInfo,
    FZ_STRUCT_RenderPassInputAttachmentAspectCreateInfo,
    FZ_STRUCT_RenderPassFragmentDensityMapCreateInfoEXT,
    FZ_STRUCT_RenderPassTileShadingCreateInfoQCOM,
    FZ_STRUCT_TileMemorySizeInfoQCOM,
};

static const fz_member members_of_VkRenderPassCreateInfo2[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRenderPassCreateInfo2, flags), sizeof(uint32_t), FZ_ENUM_RenderPassCreateFlagBits, 0},
    {"attachmentCount", FZ_KEY("attachmentCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzRenderPassCreateInfo2, attachmentCount), sizeof(uint32_t), 0, 0},
    {"pAttachments", FZ_KEY("attachments"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 1, 0, offsetof(FzRenderPassCreateInfo2, pAttachments), sizeof(FzAttachmentDescription2), FZ_STRUCT_AttachmentDescription2, 0},
    {"subpassCount", FZ_KEY("subpassCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzRenderPassCreateInfo2, subpassCount), sizeof(uint32_t), 0, 0},
    {"pSubpasses", FZ_KEY("subpasses"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 3, FZ_MEMBER_ALWAYS, offsetof(FzRenderPassCreateInfo2, pSubpasses), sizeof(FzSubpassDescription2), FZ_STRUCT_SubpassDescription2, 0},
    {"dependencyCount", FZ_KEY("dependencyCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzRenderPassCreateInfo2, dependencyCount), sizeof(uint32_t), 0, 0},
    {"pDependencies", FZ_KEY("dependencies"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 5, 0, offsetof(FzRenderPassCreateInfo2, pDependencies), sizeof(FzSubpassDependency2), FZ_STRUCT_SubpassDependency2, 0},
    {"correlatedViewMaskCount", FZ_KEY("correlatedViewMaskCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzRenderPassCreateInfo2, correlatedViewMaskCount), sizeof(uint32_t), 0, 0},
    {"pCorrelatedViewMasks", FZ_KEY("correlatedViewMasks"), FZ_KIND_U32, FZ_SHAPE_ARRAY, 7, 0, offsetof(FzRenderPassCreateInfo2, pCorrelatedViewMasks), sizeof(uint32_t), 0, 0},
};

static const uint16_t chain_of_VkRenderPassCreateInfo2[] = {
    FZ_STRUCT_RenderPassFragmentDensityMapCreateInfoEXT,
    FZ_STRUCT_RenderPassTileShadingCreateInfoQCOM,
    FZ_STRUCT_RenderPassCreationControlEXT,
    FZ_STRUCT_TileMemorySizeInfoQCOM,
};

static const fz_member members_of_VkRenderPassCreationControlEXT[] = {
    {"disallowMerging", FZ_KEY("disallowMerging"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRenderPassCreationControlEXT, disallowMerging), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkRenderPassFragmentDensityMapCreateInfoEXT[] = {
    {"fragmentDensityMapAttachment", FZ_KEY("fragmentDensityMapAttachment"), FZ_KIND_STRUCT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRenderPassFragmentDensityMapCreateInfoEXT, fragmentDensityMapAttachment), sizeof(FzAttachmentReference), FZ_STRUCT_AttachmentReference, 0},
};

static const fz_member members_of_VkRenderPassInputAttachmentAspectCreateInfo[] = {
    {"aspectReferenceCount", FZ_KEY("aspectReferenceCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzRenderPassInputAttachmentAspectCreateInfo, aspectReferenceCount), sizeof(uint32_t), 0, 0},
    {"pAspectReferences", FZ_KEY("aspectReferences"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 0, FZ_MEMBER_ALWAYS, offsetof(FzRenderPassInputAttachmentAspectCreateInfo, pAspectReferences), sizeof(FzInputAttachmentAspectReference), FZ_STRUCT_InputAttachmentAspectReference, 0},
};

static const fz_member members_of_VkRenderPassMultiviewCreateInfo[] = {
    {"subpassCount", FZ_KEY("subpassCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzRenderPassMultiviewCreateInfo, subpassCount), sizeof(uint32_t), 0, 0},
    {"pViewMasks", FZ_KEY("viewMasks"), FZ_KIND_U32, FZ_SHAPE_ARRAY, 0, 0, offsetof(FzRenderPassMultiviewCreateInfo, pViewMasks), sizeof(uint32_t), 0, 0},
    {"dependencyCount", FZ_KEY("dependencyCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzRenderPassMultiviewCreateInfo, dependencyCount), sizeof(uint32_t), 0, 0},
    {"pViewOffsets", FZ_KEY("viewOffsets"), FZ_KIND_I32, FZ_SHAPE_ARRAY, 2, 0, offsetof(FzRenderPassMultiviewCreateInfo, pViewOffsets), sizeof(int32_t), 0, 0},
    {"correlationMaskCount", FZ_KEY("correlationMaskCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzRenderPassMultiviewCreateInfo, correlationMaskCount), sizeof(uint32_t), 0, 0},
    {"pCorrelationMasks", FZ_KEY("correlationMasks"), FZ_KIND_U32, FZ_SHAPE_ARRAY, 4, 0, offsetof(FzRenderPassMultiviewCreateInfo, pCorrelationMasks), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkRenderPassTileShadingCreateInfoQCOM[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRenderPassTileShadingCreateInfoQCOM, flags), sizeof(uint32_t), FZ_ENUM_TileShadingRenderPassFlagBitsQCOM, 0},
    {"tileApronSize", FZ_KEY("tileApronSize"), FZ_KIND_STRUCT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzRenderPassTileShadingCreateInfoQCOM, tileApronSize), sizeof(FzExtent2D), FZ_STRUCT_Extent2D, 0},
};

static const fz_member members_of_VkRenderingAttachmentLocationInfo[] = {
    {"colorAttachmentCount", FZ_KEY("colorAttachmentCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_ALWAYS | FZ_MEMBER_COUNT, offsetof(FzRenderingAttachmentLocationInfo, colorAttachmentCount), sizeof(uint32_t), 0, 0},
    {"pColorAttachmentLocations", FZ_KEY("colorAttachmentLocations"), FZ_KIND_U32, FZ_SHAPE_ARRAY, 0, FZ_MEMBER_NULLABLE, offsetof(FzRenderingAttachmentLocationInfo, pColorAttachmentLocations), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkRenderingInputAttachmentIndexInfo[] = {
    {"colorAttachmentCount", FZ_KEY("colorAttachmentCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_ALWAYS | FZ_MEMBER_COUNT, offsetof(FzRenderingInputAttachmentIndexInfo, colorAttachmentCount), sizeof(uint32_t), 0, 0},
    {"pColorAttachmentInputIndices", FZ_KEY("colorAttachmentInputIndices"), FZ_KIND_U32, FZ_SHAPE_ARRAY, 0, FZ_MEMBER_NULLABLE, offsetof(FzRenderingInputAttachmentIndexInfo, pColorAttachmentInputIndices), sizeof(uint32_t), 0, 0},
    {"pDepthInputAttachmentIndex", FZ_KEY("depthInputAttachmentIndex"), FZ_KIND_U32, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzRenderingInputAttachmentIndexInfo, pDepthInputAttachmentIndex), sizeof(uint32_t), 0, 0},
    {"pStencilInputAttachmentIndex", FZ_KEY("stencilInputAttachmentIndex"), FZ_KIND_U32, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzRenderingInputAttachmentIndexInfo, pStencilInputAttachmentIndex), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkSampleLocationEXT[] = {
    {"x", FZ_KEY("x"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSampleLocationEXT, x), sizeof(float), 0, 0},
    {"y", FZ_KEY("y"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSampleLocationEXT, y), sizeof(float), 0, 0},
};

static const fz_member members_of_VkSampleLocationsInfoEXT[] = {
    {"sampleLocationsPerPixel", FZ_KEY("sampleLocationsPerPixel"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSampleLocationsInfoEXT, sampleLocationsPerPixel), sizeof(uint32_t), FZ_ENUM_SampleCountFlagBits, 0},
    {"sampleLocationGridSize", FZ_KEY("sampleLocationGridSize"), FZ_KIND_STRUCT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSampleLocationsInfoEXT, sampleLocationGridSize), sizeof(FzExtent2D), FZ_STRUCT_Extent2D, 0},
    {"sampleLocationsCount", FZ_KEY("sampleLocationsCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzSampleLocationsInfoEXT, sampleLocationsCount), sizeof(uint32_t), 0, 0},
    {"pSampleLocations", FZ_KEY("sampleLocations"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 2, 0, offsetof(FzSampleLocationsInfoEXT, pSampleLocations), sizeof(FzSampleLocationEXT), FZ_STRUCT_SampleLocationEXT, 0},
};

static const fz_member members_of_VkSamplerBlockMatchWindowCreateInfoQCOM[] = {
    {"windowExtent", FZ_KEY("windowExtent"), FZ_KIND_STRUCT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerBlockMatchWindowCreateInfoQCOM, windowExtent), sizeof(FzExtent2D), FZ_STRUCT_Extent2D, 0},
    {"windowCompareMode", FZ_KEY("windowCompareMode"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerBlockMatchWindowCreateInfoQCOM, windowCompareMode), sizeof(uint32_t), FZ_ENUM_BlockMatchWindowCompareModeQCOM, 0},
};

static const fz_member members_of_VkSamplerBorderColorComponentMappingCreateInfoEXT[] = {
    {"components", FZ_KEY("components"), FZ_KIND_STRUCT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerBorderColorComponentMappingCreateInfoEXT, components), sizeof(FzComponentMapping), FZ_STRUCT_ComponentMapping, 0},
    {"srgb", FZ_KEY("srgb"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerBorderColorComponentMappingCreateInfoEXT, srgb), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkSamplerCreateInfo[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerCreateInfo, flags), sizeof(uint32_t), FZ_ENUM_SamplerCreateFlagBits, 0},
    {"magFilter", FZ_KEY("magFilter"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerCreateInfo, magFilter), sizeof(uint32_t), FZ_ENUM_Filter, 0},
    {"minFilter", FZ_KEY("minFilter"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerCreateInfo, minFilter), sizeof(uint32_t), FZ_ENUM_Filter, 0},
    {"mipmapMode", FZ_KEY("mipmapMode"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerCreateInfo, mipmapMode), sizeof(uint32_t), FZ_ENUM_SamplerMipmapMode, 0},
    {"addressModeU", FZ_KEY("addressModeU"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerCreateInfo, addressModeU), sizeof(uint32_t), FZ_ENUM_SamplerAddressMode, 0},
    {"addressModeV", FZ_KEY("addressModeV"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerCreateInfo, addressModeV), sizeof(uint32_t), FZ_ENUM_SamplerAddressMode, 0},
    {"addressModeW", FZ_KEY("addressModeW"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerCreateInfo, addressModeW), sizeof(uint32_t), FZ_ENUM_SamplerAddressMode, 0},
    {"mipLodBias", FZ_KEY("mipLodBias"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerCreateInfo, mipLodBias), sizeof(float), 0, 0},
    {"anisotropyEnable", FZ_KEY("anisotropyEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerCreateInfo, anisotropyEnable), sizeof(uint32_t), 0, 0},
    {"maxAnisotropy", FZ_KEY("maxAnisotropy"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerCreateInfo, maxAnisotropy), sizeof(float), 0, 0},
    {"compareEnable", FZ_KEY("compareEnable"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerCreateInfo, compareEnable), sizeof(uint32_t), 0, 0},
    {"compareOp", FZ_KEY("compareOp"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerCreateInfo, compareOp), sizeof(uint32_t), FZ_ENUM_CompareOp, 0},
    {"minLod", FZ_KEY("minLod"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerCreateInfo, minLod), sizeof(float), 0, 0},
    {"maxLod", FZ_KEY("maxLod"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerCreateInfo, maxLod), sizeof(float), 0, 0},
    {"borderColor", FZ_KEY("borderColor"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerCreateInfo, borderColor), sizeof(uint32_t), FZ_ENUM_BorderColor, 0},
    {"unnormalizedCoordinates", FZ_KEY("unnormalizedCoordinates"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerCreateInfo, unnormalizedCoordinates), sizeof(uint32_t), 0, 0},
};

static const uint16_t chain_of_VkSamplerCreateInfo[] = {
    FZ_STRUCT_ExternalFormatANDROID,
    FZ_STRUCT_SamplerReductionModeCreateInfo,
    FZ_STRUCT_SamplerYcbcrConversionCreateInfo,
    FZ_STRUCT_SamplerCustomBorderColorCreateInfoEXT,
    FZ_STRUCT_SamplerBorderColorComponentMappingCreateInfoEXT,
    FZ_STRUCT_ExternalFormatOHOS,
    FZ_STRUCT_SamplerBlockMatchWindowCreateInfoQCOM,
    FZ_STRUCT_SamplerCubicWeightsCreateInfoQCOM,
    FZ_STRUCT_SamplerYcbcrConversionYcbcrDegammaCreateInfoQCOM,
    FZ_STRUCT_ExternalFormatQNX,
};

static const fz_member members_of_VkSamplerCubicWeightsCreateInfoQCOM[] = {
    {"cubicWeights", FZ_KEY("cubicWeights"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerCubicWeightsCreateInfoQCOM, cubicWeights), sizeof(uint32_t), FZ_ENUM_CubicFilterWeightsQCOM, 0},
};

static const fz_member members_of_VkSamplerCustomBorderColorCreateInfoEXT[] = {
    {"customBorderColor.uint32", FZ_KEY("customBorderColor"), FZ_KIND_U32, FZ_SHAPE_FIXED, 4, 0, offsetof(FzSamplerCustomBorderColorCreateInfoEXT, customBorderColor.uint32), sizeof(uint32_t), 0, 0},
    {"format", FZ_KEY("format"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerCustomBorderColorCreateInfoEXT, format), sizeof(uint32_t), FZ_ENUM_Format, 0},
};

static const fz_member members_of_VkSamplerReductionModeCreateInfo[] = {
    {"reductionMode", FZ_KEY("reductionMode"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerReductionModeCreateInfo, reductionMode), sizeof(uint32_t), FZ_ENUM_SamplerReductionMode, 0},
};

static const fz_member members_of_VkSamplerYcbcrConversionCreateInfo[] = {
    {"format", FZ_KEY("format"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerYcbcrConversionCreateInfo, format), sizeof(uint32_t), FZ_ENUM_Format, 0},
    {"ycbcrModel", FZ_KEY("ycbcrModel"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerYcbcrConversionCreateInfo, ycbcrModel), sizeof(uint32_t), FZ_ENUM_SamplerYcbcrModelConversion, 0},
    {"ycbcrRange", FZ_KEY("ycbcrRange"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerYcbcrConversionCreateInfo, ycbcrRange), sizeof(uint32_t), FZ_ENUM_SamplerYcbcrRange, 0},
    {"components", FZ_KEY("components"), FZ_KIND_ENUM, FZ_SHAPE_FIXED, 4, 0, offsetof(FzSamplerYcbcrConversionCreateInfo, components), sizeof(uint32_t), FZ_ENUM_ComponentSwizzle, 0},
    {"xChromaOffset", FZ_KEY("xChromaOffset"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerYcbcrConversionCreateInfo, xChromaOffset), sizeof(uint32_t), FZ_ENUM_ChromaLocation, 0},
    {"yChromaOffset", FZ_KEY("yChromaOffset"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerYcbcrConversionCreateInfo, yChromaOffset), sizeof(uint32_t), FZ_ENUM_ChromaLocation, 0},
    {"chromaFilter", FZ_KEY("chromaFilter"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerYcbcrConversionCreateInfo, chromaFilter), sizeof(uint32_t), FZ_ENUM_Filter, 0},
    {"forceExplicitReconstruction", FZ_KEY("forceExplicitReconstruction"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerYcbcrConversionCreateInfo, forceExplicitReconstruction), sizeof(uint32_t), 0, 0},
};

static const uint16_t chain_of_VkSamplerYcbcrConversionCreateInfo[] = {
    FZ_STRUCT_ExternalFormatANDROID,
    FZ_STRUCT_ExternalFormatOHOS,
    FZ_STRUCT_SamplerYcbcrConversionYcbcrDegammaCreateInfoQCOM,
    FZ_STRUCT_ExternalFormatQNX,
};

static const fz_member members_of_VkSamplerYcbcrConversionYcbcrDegammaCreateInfoQCOM[] = {
    {"enableYDegamma", FZ_KEY("enableYDegamma"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerYcbcrConversionYcbcrDegammaCreateInfoQCOM, enableYDegamma), sizeof(uint32_t), 0, 0},
    {"enableCbCrDegamma", FZ_KEY("enableCbCrDegamma"), FZ_KIND_BOOL, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSamplerYcbcrConversionYcbcrDegammaCreateInfoQCOM, enableCbCrDegamma), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkShaderCreateInfoEXT[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzShaderCreateInfoEXT, flags), sizeof(uint32_t), FZ_ENUM_ShaderCreateFlagBitsEXT, 0},
    {"stage", FZ_KEY("stage"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzShaderCreateInfoEXT, stage), sizeof(uint32_t), FZ_ENUM_ShaderStageFlagBits, 0},
    {"nextStage", FZ_KEY("nextStage"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzShaderCreateInfoEXT, nextStage), sizeof(uint32_t), FZ_ENUM_ShaderStageFlagBits, 0},
    {"codeType", FZ_KEY("codeType"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzShaderCreateInfoEXT, codeType), sizeof(uint32_t), FZ_ENUM_ShaderCodeTypeEXT, 0},
    {"pName", FZ_KEY("name"), FZ_KIND_STRING, FZ_SHAPE_VALUE, 0, FZ_MEMBER_NULLABLE, offsetof(FzShaderCreateInfoEXT, pName), sizeof(const char *), 0, 0},
    {"setLayoutCount", FZ_KEY("setLayoutCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzShaderCreateInfoEXT, setLayoutCount), sizeof(uint32_t), 0, 0},
    {"pSetLayouts", FZ_KEY("setLayouts"), FZ_KIND_HANDLE, FZ_SHAPE_ARRAY, 5, FZ_MEMBER_NULLABLE, offsetof(FzShaderCreateInfoEXT, pSetLayouts), sizeof(uint64_t), FOSSILIZE_SET_LAYOUT, 0},
    {"pushConstantRangeCount", FZ_KEY("pushConstantRangeCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzShaderCreateInfoEXT, pushConstantRangeCount), sizeof(uint32_t), 0, 0},
    {"pPushConstantRanges", FZ_KEY("pushConstantRanges"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 7, FZ_MEMBER_NULLABLE, offsetof(FzShaderCreateInfoEXT, pPushConstantRanges), sizeof(FzPushConstantRange), FZ_STRUCT_PushConstantRange, 0},
    {"pSpecializationInfo", FZ_KEY("specializationInfo"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzShaderCreateInfoEXT, pSpecializationInfo), sizeof(FzSpecializationInfo), FZ_STRUCT_SpecializationInfo, 0},
};

static const uint16_t chain_of_VkShaderCreateInfoEXT[] = {
    FZ_STRUCT_ShaderDescriptorSetAndBindingMappingInfoEXT,
    FZ_STRUCT_PipelineShaderStageRequiredSubgroupSizeCreateInfo,
    FZ_STRUCT_CustomResolveCreateInfoEXT,
};

static const fz_member members_of_VkShaderDescriptorSetAndBindingMappingInfoEXT[] = {
    {"mappingCount", FZ_KEY("mappingCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzShaderDescriptorSetAndBindingMappingInfoEXT, mappingCount), sizeof(uint32_t), 0, 0},
    {"pMappings", FZ_KEY("mappings"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 0, 0, offsetof(FzShaderDescriptorSetAndBindingMappingInfoEXT, pMappings), sizeof(FzDescriptorSetAndBindingMappingEXT), FZ_STRUCT_DescriptorSetAndBindingMappingEXT, 0},
};

static const fz_member members_of_VkShaderModuleCreateInfo[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzShaderModuleCreateInfo, flags), sizeof(uint32_t), FZ_ENUM_ShaderModuleCreateFlags, 0},
    {"codeSize", FZ_KEY("codeSize"), FZ_KIND_SIZE, FZ_SHAPE_VALUE, 0, FZ_MEMBER_ALWAYS | FZ_MEMBER_COUNT, offsetof(FzShaderModuleCreateInfo, codeSize), sizeof(size_t), 0, 0},
    {"pCode", FZ_KEY("code"), FZ_KIND_BYTES, FZ_SHAPE_ARRAY, 1, FZ_MEMBER_CODE, offsetof(FzShaderModuleCreateInfo, pCode), sizeof(uint8_t), 0, 0},
};

static const fz_member members_of_VkShaderSet[] = {
    {"shaderCount", FZ_KEY("shaderCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzShaderSet, shaderCount), sizeof(uint32_t), 0, 0},
    {"pShaders", FZ_KEY("shaders"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 0, 0, offsetof(FzShaderSet, pShaders), sizeof(FzShaderCreateInfoEXT), FZ_STRUCT_ShaderCreateInfoEXT, 0},
    {"pModules", FZ_KEY("modules"), FZ_KIND_HANDLE, FZ_SHAPE_ARRAY, 0, 0, offsetof(FzShaderSet, pModules), sizeof(uint64_t), FOSSILIZE_SHADER_MODULE, 0},
};

static const fz_member members_of_VkShadingRatePaletteNV[] = {
    {"shadingRatePaletteEntryCount", FZ_KEY("shadingRatePaletteEntryCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzShadingRatePaletteNV, shadingRatePaletteEntryCount), sizeof(uint32_t), 0, 0},
    {"pShadingRatePaletteEntries", FZ_KEY("shadingRatePaletteEntries"), FZ_KIND_ENUM, FZ_SHAPE_ARRAY, 0, 0, offsetof(FzShadingRatePaletteNV, pShadingRatePaletteEntries), sizeof(uint32_t), FZ_ENUM_ShadingRatePaletteEntryNV, 0},
};

static const fz_member members_of_VkSpecializationInfo[] = {
    {"mapEntryCount", FZ_KEY("mapEntryCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzSpecializationInfo, mapEntryCount), sizeof(uint32_t), 0, 0},
    {"pMapEntries", FZ_KEY("mapEntries"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 0, FZ_MEMBER_ALWAYS, offsetof(FzSpecializationInfo, pMapEntries), sizeof(FzSpecializationMapEntry), FZ_STRUCT_SpecializationMapEntry, 0},
    {"dataSize", FZ_KEY("dataSize"), FZ_KIND_SIZE, FZ_SHAPE_VALUE, 0, FZ_MEMBER_ALWAYS | FZ_MEMBER_COUNT, offsetof(FzSpecializationInfo, dataSize), sizeof(size_t), 0, 0},
    {"pData", FZ_KEY("data"), FZ_KIND_BYTES, FZ_SHAPE_ARRAY, 2, FZ_MEMBER_ALWAYS, offsetof(FzSpecializationInfo, pData), sizeof(uint8_t), 0, 0},
};

static const fz_member members_of_VkSpecializationMapEntry[] = {
    {"constantID", FZ_KEY("constantID"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSpecializationMapEntry, constantID), sizeof(uint32_t), 0, 0},
    {"offset", FZ_KEY("offset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSpecializationMapEntry, offset), sizeof(uint32_t), 0, 0},
    {"size", FZ_KEY("size"), FZ_KIND_SIZE, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSpecializationMapEntry, size), sizeof(size_t), 0, 0},
};

static const fz_member members_of_VkStencilOpState[] = {
    {"failOp", FZ_KEY("failOp"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzStencilOpState, failOp), sizeof(uint32_t), FZ_ENUM_StencilOp, 0},
    {"passOp", FZ_KEY("passOp"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzStencilOpState, passOp), sizeof(uint32_t), FZ_ENUM_StencilOp, 0},
    {"depthFailOp", FZ_KEY("depthFailOp"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzStencilOpState, depthFailOp), sizeof(uint32_t), FZ_ENUM_StencilOp, 0},
    {"compareOp", FZ_KEY("compareOp"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzStencilOpState, compareOp), sizeof(uint32_t), FZ_ENUM_CompareOp, 0},
    {"compareMask", FZ_KEY("compareMask"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzStencilOpState, compareMask), sizeof(uint32_t), 0, 0},
    {"writeMask", FZ_KEY("writeMask"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzStencilOpState, writeMask), sizeof(uint32_t), 0, 0},
    {"reference", FZ_KEY("reference"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzStencilOpState, reference), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkSubpassDependency[] = {
    {"srcSubpass", FZ_KEY("srcSubpass"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDependency, srcSubpass), sizeof(uint32_t), 0, 0},
    {"dstSubpass", FZ_KEY("dstSubpass"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDependency, dstSubpass), sizeof(uint32_t), 0, 0},
    {"srcStageMask", FZ_KEY("srcStageMask"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDependency, srcStageMask), sizeof(uint32_t), FZ_ENUM_PipelineStageFlagBits, 0},
    {"dstStageMask", FZ_KEY("dstStageMask"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDependency, dstStageMask), sizeof(uint32_t), FZ_ENUM_PipelineStageFlagBits, 0},
    {"srcAccessMask", FZ_KEY("srcAccessMask"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDependency, srcAccessMask), sizeof(uint32_t), FZ_ENUM_AccessFlagBits, 0},
    {"dstAccessMask", FZ_KEY("dstAccessMask"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDependency, dstAccessMask), sizeof(uint32_t), FZ_ENUM_AccessFlagBits, 0},
    {"dependencyFlags", FZ_KEY("dependencyFlags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDependency, dependencyFlags), sizeof(uint32_t), FZ_ENUM_DependencyFlagBits, 0},
};

static const fz_member members_of_VkSubpassDependency2[] = {
    {"srcSubpass", FZ_KEY("srcSubpass"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDependency2, srcSubpass), sizeof(uint32_t), 0, 0},
    {"dstSubpass", FZ_KEY("dstSubpass"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDependency2, dstSubpass), sizeof(uint32_t), 0, 0},
    {"srcStageMask", FZ_KEY("srcStageMask"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDependency2, srcStageMask), sizeof(uint32_t), FZ_ENUM_PipelineStageFlagBits, 0},
    {"dstStageMask", FZ_KEY("dstStageMask"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDependency2, dstStageMask), sizeof(uint32_t), FZ_ENUM_PipelineStageFlagBits, 0},
    {"srcAccessMask", FZ_KEY("srcAccessMask"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDependency2, srcAccessMask), sizeof(uint32_t), FZ_ENUM_AccessFlagBits, 0},
    {"dstAccessMask", FZ_KEY("dstAccessMask"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDependency2, dstAccessMask), sizeof(uint32_t), FZ_ENUM_AccessFlagBits, 0},
    {"dependencyFlags", FZ_KEY("dependencyFlags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDependency2, dependencyFlags), sizeof(uint32_t), FZ_ENUM_DependencyFlagBits, 0},
    {"viewOffset", FZ_KEY("viewOffset"), FZ_KIND_I32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDependency2, viewOffset), sizeof(int32_t), 0, 0},
};

static const uint16_t chain_of_VkSubpassDependency2[] = {
    FZ_STRUCT_MemoryBarrier2,
    FZ_STRUCT_MemoryBarrierAccessFlags3KHR,
};

static const fz_member members_of_VkSubpassDescription[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDescription, flags), sizeof(uint32_t), FZ_ENUM_SubpassDescriptionFlagBits, 0},
    {"pipelineBindPoint", FZ_KEY("pipelineBindPoint"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDescription, pipelineBindPoint), sizeof(uint32_t), FZ_ENUM_PipelineBindPoint, 0},
    {"inputAttachmentCount", FZ_KEY("inputAttachmentCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzSubpassDescription, inputAttachmentCount), sizeof(uint32_t), 0, 0},
    {"pInputAttachments", FZ_KEY("inputAttachments"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 2, 0, offsetof(FzSubpassDescription, pInputAttachments), sizeof(FzAttachmentReference), FZ_STRUCT_AttachmentReference, 0},
    {"colorAttachmentCount", FZ_KEY("colorAttachmentCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzSubpassDescription, colorAttachmentCount), sizeof(uint32_t), 0, 0},
    {"pColorAttachments", FZ_KEY("colorAttachments"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 4, 0, offsetof(FzSubpassDescription, pColorAttachments), sizeof(FzAttachmentReference), FZ_STRUCT_AttachmentReference, 0},
    {"pResolveAttachments", FZ_KEY("resolveAttachments"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 4, FZ_MEMBER_NULLABLE, offsetof(FzSubpassDescription, pResolveAttachments), sizeof(FzAttachmentReference), FZ_STRUCT_AttachmentReference, 0},
    {"pDepthStencilAttachment", FZ_KEY("depthStencilAttachment"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzSubpassDescription, pDepthStencilAttachment), sizeof(FzAttachmentReference), FZ_STRUCT_AttachmentReference, 0},
    {"preserveAttachmentCount", FZ_KEY("preserveAttachmentCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzSubpassDescription, preserveAttachmentCount), sizeof(uint32_t), 0, 0},
    {"pPreserveAttachments", FZ_KEY("preserveAttachments"), FZ_KIND_U32, FZ_SHAPE_ARRAY, 8, 0, offsetof(FzSubpassDescription, pPreserveAttachments), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkSubpassDescription2[] = {
    {"flags", FZ_KEY("flags"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDescription2, flags), sizeof(uint32_t), FZ_ENUM_SubpassDescriptionFlagBits, 0},
    {"pipelineBindPoint", FZ_KEY("pipelineBindPoint"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDescription2, pipelineBindPoint), sizeof(uint32_t), FZ_ENUM_PipelineBindPoint, 0},
    {"viewMask", FZ_KEY("viewMask"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDescription2, viewMask), sizeof(uint32_t), 0, 0},
    {"inputAttachmentCount", FZ_KEY("inputAttachmentCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzSubpassDescription2, inputAttachmentCount), sizeof(uint32_t), 0, 0},
    {"pInputAttachments", FZ_KEY("inputAttachments"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 3, 0, offsetof(FzSubpassDescription2, pInputAttachments), sizeof(FzAttachmentReference2), FZ_STRUCT_AttachmentReference2, 0},
    {"colorAttachmentCount", FZ_KEY("colorAttachmentCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzSubpassDescription2, colorAttachmentCount), sizeof(uint32_t), 0, 0},
    {"pColorAttachments", FZ_KEY("colorAttachments"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 5, 0, offsetof(FzSubpassDescription2, pColorAttachments), sizeof(FzAttachmentReference2), FZ_STRUCT_AttachmentReference2, 0},
    {"pResolveAttachments", FZ_KEY("resolveAttachments"), FZ_KIND_STRUCT, FZ_SHAPE_ARRAY, 5, FZ_MEMBER_NULLABLE, offsetof(FzSubpassDescription2, pResolveAttachments), sizeof(FzAttachmentReference2), FZ_STRUCT_AttachmentReference2, 0},
    {"pDepthStencilAttachment", FZ_KEY("depthStencilAttachment"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzSubpassDescription2, pDepthStencilAttachment), sizeof(FzAttachmentReference2), FZ_STRUCT_AttachmentReference2, 0},
    {"preserveAttachmentCount", FZ_KEY("preserveAttachmentCount"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, FZ_MEMBER_COUNT, offsetof(FzSubpassDescription2, preserveAttachmentCount), sizeof(uint32_t), 0, 0},
    {"pPreserveAttachments", FZ_KEY("preserveAttachments"), FZ_KIND_U32, FZ_SHAPE_ARRAY, 9, 0, offsetof(FzSubpassDescription2, pPreserveAttachments), sizeof(uint32_t), 0, 0},
};

static const uint16_t chain_of_VkSubpassDescription2[] = {
    FZ_STRUCT_SubpassDescriptionDepthStencilResolve,
    FZ_STRUCT_FragmentShadingRateAttachmentInfoKHR,
    FZ_STRUCT_MultisampledRenderToSingleSampledInfoEXT,
    FZ_STRUCT_RenderPassCreationControlEXT,
};

static const fz_member members_of_VkSubpassDescriptionDepthStencilResolve[] = {
    {"depthResolveMode", FZ_KEY("depthResolveMode"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDescriptionDepthStencilResolve, depthResolveMode), sizeof(uint32_t), FZ_ENUM_ResolveModeFlagBits, 0},
    {"stencilResolveMode", FZ_KEY("stencilResolveMode"), FZ_KIND_FLAGS, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassDescriptionDepthStencilResolve, stencilResolveMode), sizeof(uint32_t), FZ_ENUM_ResolveModeFlagBits, 0},
    {"pDepthStencilResolveAttachment", FZ_KEY("depthStencilResolveAttachment"), FZ_KIND_STRUCT, FZ_SHAPE_POINTER, 0, FZ_MEMBER_NULLABLE, offsetof(FzSubpassDescriptionDepthStencilResolve, pDepthStencilResolveAttachment), sizeof(FzAttachmentReference2), FZ_STRUCT_AttachmentReference2, 0},
};

static const fz_member members_of_VkSubpassShadingPipelineCreateInfoHUAWEI[] = {
    {"renderPass", FZ_KEY("renderPass"), FZ_KIND_HANDLE, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassShadingPipelineCreateInfoHUAWEI, renderPass), sizeof(uint64_t), FOSSILIZE_RENDER_PASS, 0},
    {"subpass", FZ_KEY("subpass"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzSubpassShadingPipelineCreateInfoHUAWEI, subpass), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkTileMemorySizeInfoQCOM[] = {
    {"size", FZ_KEY("size"), FZ_KIND_U64, FZ_SHAPE_VALUE, 0, 0, offsetof(FzTileMemorySizeInfoQCOM, size), sizeof(uint64_t), 0, 0},
};

static const fz_member members_of_VkVertexInputAttributeDescription[] = {
    {"location", FZ_KEY("location"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzVertexInputAttributeDescription, location), sizeof(uint32_t), 0, 0},
    {"binding", FZ_KEY("binding"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzVertexInputAttributeDescription, binding), sizeof(uint32_t), 0, 0},
    {"format", FZ_KEY("format"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzVertexInputAttributeDescription, format), sizeof(uint32_t), FZ_ENUM_Format, 0},
    {"offset", FZ_KEY("offset"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzVertexInputAttributeDescription, offset), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkVertexInputBindingDescription[] = {
    {"binding", FZ_KEY("binding"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzVertexInputBindingDescription, binding), sizeof(uint32_t), 0, 0},
    {"stride", FZ_KEY("stride"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzVertexInputBindingDescription, stride), sizeof(uint32_t), 0, 0},
    {"inputRate", FZ_KEY("inputRate"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzVertexInputBindingDescription, inputRate), sizeof(uint32_t), FZ_ENUM_VertexInputRate, 0},
};

static const fz_member members_of_VkVertexInputBindingDivisorDescription[] = {
    {"binding", FZ_KEY("binding"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzVertexInputBindingDivisorDescription, binding), sizeof(uint32_t), 0, 0},
    {"divisor", FZ_KEY("divisor"), FZ_KIND_U32, FZ_SHAPE_VALUE, 0, 0, offsetof(FzVertexInputBindingDivisorDescription, divisor), sizeof(uint32_t), 0, 0},
};

static const fz_member members_of_VkViewport[] = {
    {"x", FZ_KEY("x"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzViewport, x), sizeof(float), 0, 0},
    {"y", FZ_KEY("y"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzViewport, y), sizeof(float), 0, 0},
    {"width", FZ_KEY("width"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzViewport, width), sizeof(float), 0, 0},
    {"height", FZ_KEY("height"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzViewport, height), sizeof(float), 0, 0},
    {"minDepth", FZ_KEY("minDepth"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzViewport, minDepth), sizeof(float), 0, 0},
    {"maxDepth", FZ_KEY("maxDepth"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzViewport, maxDepth), sizeof(float), 0, 0},
};

static const fz_member members_of_VkViewportSwizzleNV[] = {
    {"x", FZ_KEY("x"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzViewportSwizzleNV, x), sizeof(uint32_t), FZ_ENUM_ViewportCoordinateSwizzleNV, 0},
    {"y", FZ_KEY("y"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzViewportSwizzleNV, y), sizeof(uint32_t), FZ_ENUM_ViewportCoordinateSwizzleNV, 0},
    {"z", FZ_KEY("z"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzViewportSwizzleNV, z), sizeof(uint32_t), FZ_ENUM_ViewportCoordinateSwizzleNV, 0},
    {"w", FZ_KEY("w"), FZ_KIND_ENUM, FZ_SHAPE_VALUE, 0, 0, offsetof(FzViewportSwizzleNV, w), sizeof(uint32_t), FZ_ENUM_ViewportCoordinateSwizzleNV, 0},
};

static const fz_member members_of_VkViewportWScalingNV[] = {
    {"xcoeff", FZ_KEY("xcoeff"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzViewportWScalingNV, xcoeff), sizeof(float), 0, 0},
    {"ycoeff", FZ_KEY("ycoeff"), FZ_KIND_FLOAT, FZ_SHAPE_VALUE, 0, 0, offsetof(FzViewportWScalingNV, ycoeff), sizeof(float), 0, 0},
};

const fz_struct fz_structs[FZ_STRUCT_COUNT] = {
    {"VkAttachmentDescription", NULL, FZ_NO_STYPE, sizeof(FzAttachmentDescription), 0, members_of_VkAttachmentDescription, NULL, 9, 0, false, 0x1ff, 0x0, 0x0},
    {"VkAttachmentDescription2", "VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_2", FZ_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_2, sizeof(FzAttachmentDescription2), 1, members_of_VkAttachmentDescription2, chain_of_VkAttachmentDescription2, 9, 3, false, 0x1ff, 0x0, 0x0},
    {"VkAttachmentDescriptionStencilLayout", "VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_STENCIL_LAYOUT", FZ_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_STENCIL_LAYOUT, sizeof(FzAttachmentDescriptionStencilLayout), 2, members_of_VkAttachmentDescriptionStencilLayout, NULL, 2, 0, false, 0x3, 0x0, 0x0},
    {"VkAttachmentReference", NULL, FZ_NO_STYPE, sizeof(FzAttachmentReference), 0, members_of_VkAttachmentReference, NULL, 2, 0, false, 0x3, 0x0, 0x0},
    {"VkAttachmentReference2", "VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_2", FZ_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_2, sizeof(FzAttachmentReference2), 1, members_of_VkAttachmentReference2, chain_of_VkAttachmentReference2, 3, 1, false, 0x7, 0x0, 0x0},
    {"VkAttachmentReferenceStencilLayout", "VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_STENCIL_LAYOUT", FZ_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_STENCIL_LAYOUT, sizeof(FzAttachmentReferenceStencilLayout), 2, members_of_VkAttachmentReferenceStencilLayout, NULL, 1, 0, false, 0x1, 0x0, 0x0},
    {"VkAttachmentSampleCountInfoAMD", "VK_STRUCTURE_TYPE_ATTACHMENT_SAMPLE_COUNT_INFO_AMD", FZ_STRUCTURE_TYPE_ATTACHMENT_SAMPLE_COUNT_INFO_AMD, sizeof(FzAttachmentSampleCountInfoAMD), 3, members_of_VkAttachmentSampleCountInfoAMD, NULL, 3, 0, false, 0x5, 0x0, 0x0},
    {"VkCoarseSampleLocationNV", NULL, FZ_NO_STYPE, sizeof(FzCoarseSampleLocationNV), 4, members_of_VkCoarseSampleLocationNV, NULL, 3, 0, false, 0x7, 0x0, 0x0},
    {"VkCoarseSampleOrderCustomNV", NULL, FZ_NO_STYPE, sizeof(FzCoarseSampleOrderCustomNV), 4, members_of_VkCoarseSampleOrderCustomNV, NULL, 4, 0, false, 0x7, 0x8, 0x0},
    {"VkComponentMapping", NULL, FZ_NO_STYPE, sizeof(FzComponentMapping), 0, members_of_VkComponentMapping, NULL, 4, 0, false, 0xf, 0x0, 0x0},
    {"VkComputePipelineCreateInfo", "VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO", FZ_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO, sizeof(FzComputePipelineCreateInfo), 0, members_of_VkComputePipelineCreateInfo, chain_of_VkComputePipelineCreateInfo, 5, 4, false, 0x11, 0x2, 0xe},
    {"VkComputePipelineIndirectBufferInfoNV", "VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_INDIRECT_BUFFER_INFO_NV", FZ_STRUCTURE_TYPE_COMPUTE_PIPELINE_INDIRECT_BUFFER_INFO_NV, sizeof(FzComputePipelineIndirectBufferInfoNV), 5, NULL, NULL, 0, 0, true, 0x0, 0x0, 0x0},
    {"VkCustomResolveCreateInfoEXT", "VK_STRUCTURE_TYPE_CUSTOM_RESOLVE_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_CUSTOM_RESOLVE_CREATE_INFO_EXT, sizeof(FzCustomResolveCreateInfoEXT), 6, members_of_VkCustomResolveCreateInfoEXT, NULL, 5, 0, false, 0x1b, 0x0, 0x0},
    {"VkDebugUtilsObjectNameInfoEXT", "VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT", FZ_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT, sizeof(FzDebugUtilsObjectNameInfoEXT), 7, NULL, NULL, 0, 0, true, 0x0, 0x0, 0x0},
    {"VkDepthBiasRepresentationInfoEXT", "VK_STRUCTURE_TYPE_DEPTH_BIAS_REPRESENTATION_INFO_EXT", FZ_STRUCTURE_TYPE_DEPTH_BIAS_REPRESENTATION_INFO_EXT, sizeof(FzDepthBiasRepresentationInfoEXT), 8, members_of_VkDepthBiasRepresentationInfoEXT, NULL, 2, 0, false, 0x3, 0x0, 0x0},
    {"VkDepthClampRangeEXT", NULL, FZ_NO_STYPE, sizeof(FzDepthClampRangeEXT), 9, members_of_VkDepthClampRangeEXT, NULL, 2, 0, false, 0x3, 0x0, 0x0},
    {"VkDescriptorMappingSourceConstantOffsetEXT", NULL, FZ_NO_STYPE, sizeof(FzDescriptorMappingSourceConstantOffsetEXT), 10, members_of_VkDescriptorMappingSourceConstantOffsetEXT, NULL, 5, 0, false, 0x1b, 0x4, 0x0},
    {"VkDescriptorMappingSourceDataEXT", NULL, FZ_NO_STYPE, sizeof(FzDescriptorMappingSourceDataEXT), 10, members_of_VkDescriptorMappingSourceDataEXT, NULL, 11, 0, false, 0x660, 0x19f, 0x0},
    {"VkDescriptorMappingSourceHeapDataEXT", NULL, FZ_NO_STYPE, sizeof(FzDescriptorMappingSourceHeapDataEXT), 10, members_of_VkDescriptorMappingSourceHeapDataEXT, NULL, 2, 0, false, 0x3, 0x0, 0x0},
    {"VkDescriptorMappingSourceIndirectAddressEXT", NULL, FZ_NO_STYPE, sizeof(FzDescriptorMappingSourceIndirectAddressEXT), 10, members_of_VkDescriptorMappingSourceIndirectAddressEXT, NULL, 2, 0, false, 0x3, 0x0, 0x0},
    {"VkDescriptorMappingSourceIndirectIndexArrayEXT", NULL, FZ_NO_STYPE, sizeof(FzDescriptorMappingSourceIndirectIndexArrayEXT), 10, members_of_VkDescriptorMappingSourceIndirectIndexArrayEXT, NULL, 10, 0, false, 0x3ef, 0x10, 0x0},
    {"VkDescriptorMappingSourceIndirectIndexEXT", NULL, FZ_NO_STYPE, sizeof(FzDescriptorMappingSourceIndirectIndexEXT), 10, members_of_VkDescriptorMappingSourceIndirectIndexEXT, NULL, 12, 0, false, 0xfdf, 0x20, 0x0},
    {"VkDescriptorMappingSourcePushIndexEXT", NULL, FZ_NO_STYPE, sizeof(FzDescriptorMappingSourcePushIndexEXT), 10, members_of_VkDescriptorMappingSourcePushIndexEXT, NULL, 10, 0, false, 0x3ef, 0x10, 0x0},
    {"VkDescriptorMappingSourceShaderRecordIndexEXT", NULL, FZ_NO_STYPE, sizeof(FzDescriptorMappingSourceShaderRecordIndexEXT), 10, members_of_VkDescriptorMappingSourceShaderRecordIndexEXT, NULL, 10, 0, false, 0x3ef, 0x10, 0x0},
    {"VkDescriptorSetAndBindingMappingEXT", "VK_STRUCTURE_TYPE_DESCRIPTOR_SET_AND_BINDING_MAPPING_EXT", FZ_STRUCTURE_TYPE_DESCRIPTOR_SET_AND_BINDING_MAPPING_EXT, sizeof(FzDescriptorSetAndBindingMappingEXT), 10, members_of_VkDescriptorSetAndBindingMappingEXT, chain_of_VkDescriptorSetAndBindingMappingEXT, 6, 1, false, 0x1f, 0x20, 0x0},
    {"VkDescriptorSetLayoutBinding", NULL, FZ_NO_STYPE, sizeof(FzDescriptorSetLayoutBinding), 0, members_of_VkDescriptorSetLayoutBinding, NULL, 5, 0, false, 0xf, 0x0, 0x10},
    {"VkDescriptorSetLayoutBindingFlagsCreateInfo", "VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO", FZ_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO, sizeof(FzDescriptorSetLayoutBindingFlagsCreateInfo), 11, members_of_VkDescriptorSetLayoutBindingFlagsCreateInfo, NULL, 2, 0, false, 0x1, 0x0, 0x0},
    {"VkDescriptorSetLayoutCreateInfo", "VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO", FZ_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, sizeof(FzDescriptorSetLayoutCreateInfo), 0, members_of_VkDescriptorSetLayoutCreateInfo, chain_of_VkDescriptorSetLayoutCreateInfo, 3, 2, false, 0x3, 0x4, 0x4},
    {"VkEnvironment", NULL, FZ_NO_STYPE, sizeof(FzEnvironment), 0, members_of_VkEnvironment, NULL, 17, 0, false, 0x1c57a, 0x0, 0x0},
    {"VkExtent2D", NULL, FZ_NO_STYPE, sizeof(FzExtent2D), 0, members_of_VkExtent2D, NULL, 2, 0, false, 0x3, 0x0, 0x0},
    {"VkExternalFormatANDROID", "VK_STRUCTURE_TYPE_EXTERNAL_FORMAT_ANDROID", FZ_STRUCTURE_TYPE_EXTERNAL_FORMAT_ANDROID, sizeof(FzExternalFormatANDROID), 12, members_of_VkExternalFormatANDROID, NULL, 1, 0, false, 0x0, 0x0, 0x0},
    {"VkExternalFormatOHOS", "VK_STRUCTURE_TYPE_EXTERNAL_FORMAT_OHOS", FZ_STRUCTURE_TYPE_EXTERNAL_FORMAT_OHOS, sizeof(FzExternalFormatOHOS), 13, members_of_VkExternalFormatOHOS, NULL, 1, 0, false, 0x0, 0x0, 0x0},
    {"VkExternalFormatQNX", "VK_STRUCTURE_TYPE_EXTERNAL_FORMAT_QNX", FZ_STRUCTURE_TYPE_EXTERNAL_FORMAT_QNX, sizeof(FzExternalFormatQNX), 14, members_of_VkExternalFormatQNX, NULL, 1, 0, false, 0x0, 0x0, 0x0},
    {"VkFragmentShadingRateAttachmentInfoKHR", "VK_STRUCTURE_TYPE_FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR", FZ_STRUCTURE_TYPE_FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR, sizeof(FzFragmentShadingRateAttachmentInfoKHR), 15, members_of_VkFragmentShadingRateAttachmentInfoKHR, NULL, 2, 0, false, 0x0, 0x3, 0x0},
    {"VkGraphicsPipelineCreateInfo", "VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO", FZ_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO, sizeof(FzGraphicsPipelineCreateInfo), 0, members_of_VkGraphicsPipelineCreateInfo, chain_of_VkGraphicsPipelineCreateInfo, 17, 19, false, 0x14003, 0xffc, 0xb004},
    {"VkGraphicsPipelineLibraryCreateInfoEXT", "VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT, sizeof(FzGraphicsPipelineLibraryCreateInfoEXT), 16, members_of_VkGraphicsPipelineLibraryCreateInfoEXT, NULL, 1, 0, false, 0x1, 0x0, 0x0},
    {"VkGraphicsPipelineShaderGroupsCreateInfoNV", "VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_SHADER_GROUPS_CREATE_INFO_NV", FZ_STRUCTURE_TYPE_GRAPHICS_PIPELINE_SHADER_GROUPS_CREATE_INFO_NV, sizeof(FzGraphicsPipelineShaderGroupsCreateInfoNV), 17, members_of_VkGraphicsPipelineShaderGroupsCreateInfoNV, NULL, 4, 0, false, 0x5, 0x2, 0xa},
    {"VkGraphicsShaderGroupCreateInfoNV", "VK_STRUCTURE_TYPE_GRAPHICS_SHADER_GROUP_CREATE_INFO_NV", FZ_STRUCTURE_TYPE_GRAPHICS_SHADER_GROUP_CREATE_INFO_NV, sizeof(FzGraphicsShaderGroupCreateInfoNV), 17, members_of_VkGraphicsShaderGroupCreateInfoNV, NULL, 4, 0, false, 0x1, 0xe, 0x2},
    {"VkInputAttachmentAspectReference", NULL, FZ_NO_STYPE, sizeof(FzInputAttachmentAspectReference), 18, members_of_VkInputAttachmentAspectReference, NULL, 3, 0, false, 0x7, 0x0, 0x0},
    {"VkMemoryBarrier2", "VK_STRUCTURE_TYPE_MEMORY_BARRIER_2", FZ_STRUCTURE_TYPE_MEMORY_BARRIER_2, sizeof(FzMemoryBarrier2), 19, members_of_VkMemoryBarrier2, NULL, 4, 0, false, 0x0, 0x0, 0x0},
    {"VkMemoryBarrierAccessFlags3KHR", "VK_STRUCTURE_TYPE_MEMORY_BARRIER_ACCESS_FLAGS_3_KHR", FZ_STRUCTURE_TYPE_MEMORY_BARRIER_ACCESS_FLAGS_3_KHR, sizeof(FzMemoryBarrierAccessFlags3KHR), 20, members_of_VkMemoryBarrierAccessFlags3KHR, NULL, 2, 0, false, 0x0, 0x0, 0x0},
    {"VkMultisampledRenderToSingleSampledInfoEXT", "VK_STRUCTURE_TYPE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_INFO_EXT", FZ_STRUCTURE_TYPE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_INFO_EXT, sizeof(FzMultisampledRenderToSingleSampledInfoEXT), 21, members_of_VkMultisampledRenderToSingleSampledInfoEXT, NULL, 2, 0, false, 0x3, 0x0, 0x0},
    {"VkMultiviewPerViewAttributesInfoNVX", "VK_STRUCTURE_TYPE_MULTIVIEW_PER_VIEW_ATTRIBUTES_INFO_NVX", FZ_STRUCTURE_TYPE_MULTIVIEW_PER_VIEW_ATTRIBUTES_INFO_NVX, sizeof(FzMultiviewPerViewAttributesInfoNVX), 22, members_of_VkMultiviewPerViewAttributesInfoNVX, NULL, 2, 0, false, 0x3, 0x0, 0x0},
    {"VkMutableDescriptorTypeCreateInfoEXT", "VK_STRUCTURE_TYPE_MUTABLE_DESCRIPTOR_TYPE_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_MUTABLE_DESCRIPTOR_TYPE_CREATE_INFO_EXT, sizeof(FzMutableDescriptorTypeCreateInfoEXT), 23, members_of_VkMutableDescriptorTypeCreateInfoEXT, NULL, 2, 0, false, 0x1, 0x2, 0x0},
    {"VkMutableDescriptorTypeListEXT", NULL, FZ_NO_STYPE, sizeof(FzMutableDescriptorTypeListEXT), 23, members_of_VkMutableDescriptorTypeListEXT, NULL, 2, 0, false, 0x1, 0x0, 0x0},
    {"VkOpaqueCaptureDescriptorDataCreateInfoEXT", "VK_STRUCTURE_TYPE_OPAQUE_CAPTURE_DESCRIPTOR_DATA_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_OPAQUE_CAPTURE_DESCRIPTOR_DATA_CREATE_INFO_EXT, sizeof(FzOpaqueCaptureDescriptorDataCreateInfoEXT), 24, NULL, NULL, 0, 0, true, 0x0, 0x0, 0x0},
    {"VkPipelineBinaryInfoKHR", "VK_STRUCTURE_TYPE_PIPELINE_BINARY_INFO_KHR", FZ_STRUCTURE_TYPE_PIPELINE_BINARY_INFO_KHR, sizeof(FzPipelineBinaryInfoKHR), 25, NULL, NULL, 0, 0, true, 0x0, 0x0, 0x0},
    {"VkPipelineColorBlendAdvancedStateCreateInfoEXT", "VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_ADVANCED_STATE_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_ADVANCED_STATE_CREATE_INFO_EXT, sizeof(FzPipelineColorBlendAdvancedStateCreateInfoEXT), 26, members_of_VkPipelineColorBlendAdvancedStateCreateInfoEXT, NULL, 3, 0, false, 0x7, 0x0, 0x0},
    {"VkPipelineColorBlendAttachmentState", NULL, FZ_NO_STYPE, sizeof(FzPipelineColorBlendAttachmentState), 0, members_of_VkPipelineColorBlendAttachmentState, NULL, 8, 0, false, 0xff, 0x0, 0x0},
    {"VkPipelineColorBlendStateCreateInfo", "VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO", FZ_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO, sizeof(FzPipelineColorBlendStateCreateInfo), 0, members_of_VkPipelineColorBlendStateCreateInfo, chain_of_VkPipelineColorBlendStateCreateInfo, 6, 2, false, 0xf, 0x10, 0x0},
    {"VkPipelineColorWriteCreateInfoEXT", "VK_STRUCTURE_TYPE_PIPELINE_COLOR_WRITE_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_PIPELINE_COLOR_WRITE_CREATE_INFO_EXT, sizeof(FzPipelineColorWriteCreateInfoEXT), 27, members_of_VkPipelineColorWriteCreateInfoEXT, NULL, 2, 0, false, 0x1, 0x0, 0x0},
    {"VkPipelineCompilerControlCreateInfoAMD", "VK_STRUCTURE_TYPE_PIPELINE_COMPILER_CONTROL_CREATE_INFO_AMD", FZ_STRUCTURE_TYPE_PIPELINE_COMPILER_CONTROL_CREATE_INFO_AMD, sizeof(FzPipelineCompilerControlCreateInfoAMD), 28, members_of_VkPipelineCompilerControlCreateInfoAMD, NULL, 1, 0, false, 0x1, 0x0, 0x0},
    {"VkPipelineCoverageModulationStateCreateInfoNV", "VK_STRUCTURE_TYPE_PIPELINE_COVERAGE_MODULATION_STATE_CREATE_INFO_NV", FZ_STRUCTURE_TYPE_PIPELINE_COVERAGE_MODULATION_STATE_CREATE_INFO_NV, sizeof(FzPipelineCoverageModulationStateCreateInfoNV), 29, members_of_VkPipelineCoverageModulationStateCreateInfoNV, NULL, 5, 0, false, 0xf, 0x0, 0x0},
    {"VkPipelineCoverageReductionStateCreateInfoNV", "VK_STRUCTURE_TYPE_PIPELINE_COVERAGE_REDUCTION_STATE_CREATE_INFO_NV", FZ_STRUCTURE_TYPE_PIPELINE_COVERAGE_REDUCTION_STATE_CREATE_INFO_NV, sizeof(FzPipelineCoverageReductionStateCreateInfoNV), 30, members_of_VkPipelineCoverageReductionStateCreateInfoNV, NULL, 2, 0, false, 0x3, 0x0, 0x0},
    {"VkPipelineCoverageToColorStateCreateInfoNV", "VK_STRUCTURE_TYPE_PIPELINE_COVERAGE_TO_COLOR_STATE_CREATE_INFO_NV", FZ_STRUCTURE_TYPE_PIPELINE_COVERAGE_TO_COLOR_STATE_CREATE_INFO_NV, sizeof(FzPipelineCoverageToColorStateCreateInfoNV), 31, members_of_VkPipelineCoverageToColorStateCreateInfoNV, NULL, 3, 0, false, 0x7, 0x0, 0x0},
    {"VkPipelineCreateFlags2CreateInfo", "VK_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO", FZ_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO, sizeof(FzPipelineCreateFlags2CreateInfo), 32, members_of_VkPipelineCreateFlags2CreateInfo, NULL, 1, 0, false, 0x0, 0x0, 0x0},
    {"VkPipelineCreationFeedbackCreateInfo", "VK_STRUCTURE_TYPE_PIPELINE_CREATION_FEEDBACK_CREATE_INFO", FZ_STRUCTURE_TYPE_PIPELINE_CREATION_FEEDBACK_CREATE_INFO, sizeof(FzPipelineCreationFeedbackCreateInfo), 33, NULL, NULL, 0, 0, true, 0x0, 0x0, 0x0},
    {"VkPipelineDepthStencilStateCreateInfo", "VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO", FZ_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO, sizeof(FzPipelineDepthStencilStateCreateInfo), 0, members_of_VkPipelineDepthStencilStateCreateInfo, NULL, 10, 0, false, 0x33f, 0xc0, 0x0},
    {"VkPipelineDiscardRectangleStateCreateInfoEXT", "VK_STRUCTURE_TYPE_PIPELINE_DISCARD_RECTANGLE_STATE_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_PIPELINE_DISCARD_RECTANGLE_STATE_CREATE_INFO_EXT, sizeof(FzPipelineDiscardRectangleStateCreateInfoEXT), 34, members_of_VkPipelineDiscardRectangleStateCreateInfoEXT, NULL, 4, 0, false, 0x7, 0x8, 0x0},
    {"VkPipelineDynamicStateCreateInfo", "VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO", FZ_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO, sizeof(FzPipelineDynamicStateCreateInfo), 0, members_of_VkPipelineDynamicStateCreateInfo, NULL, 3, 0, false, 0x3, 0x0, 0x0},
    {"VkPipelineFragmentDensityMapLayeredCreateInfoVALVE", "VK_STRUCTURE_TYPE_PIPELINE_FRAGMENT_DENSITY_MAP_LAYERED_CREATE_INFO_VALVE", FZ_STRUCTURE_TYPE_PIPELINE_FRAGMENT_DENSITY_MAP_LAYERED_CREATE_INFO_VALVE, sizeof(FzPipelineFragmentDensityMapLayeredCreateInfoVALVE), 35, members_of_VkPipelineFragmentDensityMapLayeredCreateInfoVALVE, NULL, 1, 0, false, 0x1, 0x0, 0x0},
    {"VkPipelineFragmentShadingRateEnumStateCreateInfoNV", "VK_STRUCTURE_TYPE_PIPELINE_FRAGMENT_SHADING_RATE_ENUM_STATE_CREATE_INFO_NV", FZ_STRUCTURE_TYPE_PIPELINE_FRAGMENT_SHADING_RATE_ENUM_STATE_CREATE_INFO_NV, sizeof(FzPipelineFragmentShadingRateEnumStateCreateInfoNV), 36, members_of_VkPipelineFragmentShadingRateEnumStateCreateInfoNV, NULL, 3, 0, false, 0x3, 0x0, 0x0},
    {"VkPipelineFragmentShadingRateStateCreateInfoKHR", "VK_STRUCTURE_TYPE_PIPELINE_FRAGMENT_SHADING_RATE_STATE_CREATE_INFO_KHR", FZ_STRUCTURE_TYPE_PIPELINE_FRAGMENT_SHADING_RATE_STATE_CREATE_INFO_KHR, sizeof(FzPipelineFragmentShadingRateStateCreateInfoKHR), 15, members_of_VkPipelineFragmentShadingRateStateCreateInfoKHR, NULL, 2, 0, false, 0x0, 0x1, 0x0},
    {"VkPipelineInputAssemblyStateCreateInfo", "VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO", FZ_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO, sizeof(FzPipelineInputAssemblyStateCreateInfo), 0, members_of_VkPipelineInputAssemblyStateCreateInfo, NULL, 3, 0, false, 0x7, 0x0, 0x0},
    {"VkPipelineLayoutCreateInfo", "VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO", FZ_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, sizeof(FzPipelineLayoutCreateInfo), 0, members_of_VkPipelineLayoutCreateInfo, NULL, 5, 0, false, 0xb, 0x10, 0x4},
    {"VkPipelineLibraryCreateInfoKHR", "VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR", FZ_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR, sizeof(FzPipelineLibraryCreateInfoKHR), 37, members_of_VkPipelineLibraryCreateInfoKHR, NULL, 2, 0, false, 0x1, 0x0, 0x2},
    {"VkPipelineMultisampleStateCreateInfo", "VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO", FZ_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO, sizeof(FzPipelineMultisampleStateCreateInfo), 0, members_of_VkPipelineMultisampleStateCreateInfo, chain_of_VkPipelineMultisampleStateCreateInfo, 7, 4, false, 0x6f, 0x0, 0x0},
    {"VkPipelineRasterizationConservativeStateCreateInfoEXT", "VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_CONSERVATIVE_STATE_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_CONSERVATIVE_STATE_CREATE_INFO_EXT, sizeof(FzPipelineRasterizationConservativeStateCreateInfoEXT), 38, members_of_VkPipelineRasterizationConservativeStateCreateInfoEXT, NULL, 3, 0, false, 0x7, 0x0, 0x0},
    {"VkPipelineRasterizationDepthClipStateCreateInfoEXT", "VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_DEPTH_CLIP_STATE_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_DEPTH_CLIP_STATE_CREATE_INFO_EXT, sizeof(FzPipelineRasterizationDepthClipStateCreateInfoEXT), 39, members_of_VkPipelineRasterizationDepthClipStateCreateInfoEXT, NULL, 2, 0, false, 0x3, 0x0, 0x0},
    {"VkPipelineRasterizationLineStateCreateInfo", "VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_LINE_STATE_CREATE_INFO", FZ_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_LINE_STATE_CREATE_INFO, sizeof(FzPipelineRasterizationLineStateCreateInfo), 40, members_of_VkPipelineRasterizationLineStateCreateInfo, NULL, 4, 0, false, 0x7, 0x0, 0x0},
    {"VkPipelineRasterizationProvokingVertexStateCreateInfoEXT", "VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_PROVOKING_VERTEX_STATE_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_PROVOKING_VERTEX_STATE_CREATE_INFO_EXT, sizeof(FzPipelineRasterizationProvokingVertexStateCreateInfoEXT), 41, members_of_VkPipelineRasterizationProvokingVertexStateCreateInfoEXT, NULL, 1, 0, false, 0x1, 0x0, 0x0},
    {"VkPipelineRasterizationStateCreateInfo", "VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO", FZ_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, sizeof(FzPipelineRasterizationStateCreateInfo), 0, members_of_VkPipelineRasterizationStateCreateInfo, chain_of_VkPipelineRasterizationStateCreateInfo, 11, 7, false, 0x7ff, 0x0, 0x0},
    {"VkPipelineRasterizationStateRasterizationOrderAMD", "VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_RASTERIZATION_ORDER_AMD", FZ_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_RASTERIZATION_ORDER_AMD, sizeof(FzPipelineRasterizationStateRasterizationOrderAMD), 42, members_of_VkPipelineRasterizationStateRasterizationOrderAMD, NULL, 1, 0, false, 0x1, 0x0, 0x0},
    {"VkPipelineRasterizationStateStreamCreateInfoEXT", "VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_STREAM_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_STREAM_CREATE_INFO_EXT, sizeof(FzPipelineRasterizationStateStreamCreateInfoEXT), 43, members_of_VkPipelineRasterizationStateStreamCreateInfoEXT, NULL, 2, 0, false, 0x3, 0x0, 0x0},
    {"VkPipelineRenderingCreateInfo", "VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO", FZ_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO, sizeof(FzPipelineRenderingCreateInfo), 44, members_of_VkPipelineRenderingCreateInfo, NULL, 5, 0, false, 0x1b, 0x0, 0x0},
    {"VkPipelineRepresentativeFragmentTestStateCreateInfoNV", "VK_STRUCTURE_TYPE_PIPELINE_REPRESENTATIVE_FRAGMENT_TEST_STATE_CREATE_INFO_NV", FZ_STRUCTURE_TYPE_PIPELINE_REPRESENTATIVE_FRAGMENT_TEST_STATE_CREATE_INFO_NV, sizeof(FzPipelineRepresentativeFragmentTestStateCreateInfoNV), 45, members_of_VkPipelineRepresentativeFragmentTestStateCreateInfoNV, NULL, 1, 0, false, 0x1, 0x0, 0x0},
    {"VkPipelineRobustnessCreateInfo", "VK_STRUCTURE_TYPE_PIPELINE_ROBUSTNESS_CREATE_INFO", FZ_STRUCTURE_TYPE_PIPELINE_ROBUSTNESS_CREATE_INFO, sizeof(FzPipelineRobustnessCreateInfo), 46, members_of_VkPipelineRobustnessCreateInfo, NULL, 4, 0, false, 0xf, 0x0, 0x0},
    {"VkPipelineSampleLocationsStateCreateInfoEXT", "VK_STRUCTURE_TYPE_PIPELINE_SAMPLE_LOCATIONS_STATE_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_PIPELINE_SAMPLE_LOCATIONS_STATE_CREATE_INFO_EXT, sizeof(FzPipelineSampleLocationsStateCreateInfoEXT), 47, members_of_VkPipelineSampleLocationsStateCreateInfoEXT, NULL, 2, 0, false, 0x1, 0x2, 0x0},
    {"VkPipelineShaderStageCreateInfo", "VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO", FZ_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, sizeof(FzPipelineShaderStageCreateInfo), 0, members_of_VkPipelineShaderStageCreateInfo, chain_of_VkPipelineShaderStageCreateInfo, 5, 3, false, 0x3, 0x10, 0x4},
    {"VkPipelineShaderStageModuleIdentifierCreateInfoEXT", "VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_MODULE_IDENTIFIER_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_MODULE_IDENTIFIER_CREATE_INFO_EXT, sizeof(FzPipelineShaderStageModuleIdentifierCreateInfoEXT), 48, NULL, NULL, 0, 0, true, 0x0, 0x0, 0x0},
    {"VkPipelineShaderStageRequiredSubgroupSizeCreateInfo", "VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_REQUIRED_SUBGROUP_SIZE_CREATE_INFO", FZ_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_REQUIRED_SUBGROUP_SIZE_CREATE_INFO, sizeof(FzPipelineShaderStageRequiredSubgroupSizeCreateInfo), 49, members_of_VkPipelineShaderStageRequiredSubgroupSizeCreateInfo, NULL, 1, 0, false, 0x1, 0x0, 0x0},
    {"VkPipelineTessellationDomainOriginStateCreateInfo", "VK_STRUCTURE_TYPE_PIPELINE_TESSELLATION_DOMAIN_ORIGIN_STATE_CREATE_INFO", FZ_STRUCTURE_TYPE_PIPELINE_TESSELLATION_DOMAIN_ORIGIN_STATE_CREATE_INFO, sizeof(FzPipelineTessellationDomainOriginStateCreateInfo), 18, members_of_VkPipelineTessellationDomainOriginStateCreateInfo, NULL, 1, 0, false, 0x1, 0x0, 0x0},
    {"VkPipelineTessellationStateCreateInfo", "VK_STRUCTURE_TYPE_PIPELINE_TESSELLATION_STATE_CREATE_INFO", FZ_STRUCTURE_TYPE_PIPELINE_TESSELLATION_STATE_CREATE_INFO, sizeof(FzPipelineTessellationStateCreateInfo), 0, members_of_VkPipelineTessellationStateCreateInfo, chain_of_VkPipelineTessellationStateCreateInfo, 2, 1, false, 0x3, 0x0, 0x0},
    {"VkPipelineVertexInputDivisorStateCreateInfo", "VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_DIVISOR_STATE_CREATE_INFO", FZ_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_DIVISOR_STATE_CREATE_INFO, sizeof(FzPipelineVertexInputDivisorStateCreateInfo), 50, members_of_VkPipelineVertexInputDivisorStateCreateInfo, NULL, 2, 0, false, 0x1, 0x2, 0x0},
    {"VkPipelineVertexInputStateCreateInfo", "VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO", FZ_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO, sizeof(FzPipelineVertexInputStateCreateInfo), 0, members_of_VkPipelineVertexInputStateCreateInfo, chain_of_VkPipelineVertexInputStateCreateInfo, 5, 1, false, 0xb, 0x14, 0x0},
    {"VkPipelineViewportCoarseSampleOrderStateCreateInfoNV", "VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_COARSE_SAMPLE_ORDER_STATE_CREATE_INFO_NV", FZ_STRUCTURE_TYPE_PIPELINE_VIEWPORT_COARSE_SAMPLE_ORDER_STATE_CREATE_INFO_NV, sizeof(FzPipelineViewportCoarseSampleOrderStateCreateInfoNV), 4, members_of_VkPipelineViewportCoarseSampleOrderStateCreateInfoNV, NULL, 3, 0, false, 0x3, 0x4, 0x0},
    {"VkPipelineViewportDepthClampControlCreateInfoEXT", "VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_DEPTH_CLAMP_CONTROL_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_PIPELINE_VIEWPORT_DEPTH_CLAMP_CONTROL_CREATE_INFO_EXT, sizeof(FzPipelineViewportDepthClampControlCreateInfoEXT), 9, members_of_VkPipelineViewportDepthClampControlCreateInfoEXT, NULL, 2, 0, false, 0x1, 0x2, 0x0},
    {"VkPipelineViewportDepthClipControlCreateInfoEXT", "VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_DEPTH_CLIP_CONTROL_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_PIPELINE_VIEWPORT_DEPTH_CLIP_CONTROL_CREATE_INFO_EXT, sizeof(FzPipelineViewportDepthClipControlCreateInfoEXT), 51, members_of_VkPipelineViewportDepthClipControlCreateInfoEXT, NULL, 1, 0, false, 0x1, 0x0, 0x0},
    {"VkPipelineViewportExclusiveScissorStateCreateInfoNV", "VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_EXCLUSIVE_SCISSOR_STATE_CREATE_INFO_NV", FZ_STRUCTURE_TYPE_PIPELINE_VIEWPORT_EXCLUSIVE_SCISSOR_STATE_CREATE_INFO_NV, sizeof(FzPipelineViewportExclusiveScissorStateCreateInfoNV), 52, members_of_VkPipelineViewportExclusiveScissorStateCreateInfoNV, NULL, 2, 0, false, 0x1, 0x2, 0x0},
    {"VkPipelineViewportShadingRateImageStateCreateInfoNV", "VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_SHADING_RATE_IMAGE_STATE_CREATE_INFO_NV", FZ_STRUCTURE_TYPE_PIPELINE_VIEWPORT_SHADING_RATE_IMAGE_STATE_CREATE_INFO_NV, sizeof(FzPipelineViewportShadingRateImageStateCreateInfoNV), 4, members_of_VkPipelineViewportShadingRateImageStateCreateInfoNV, NULL, 3, 0, false, 0x3, 0x4, 0x0},
    {"VkPipelineViewportStateCreateInfo", "VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO", FZ_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, sizeof(FzPipelineViewportStateCreateInfo), 0, members_of_VkPipelineViewportStateCreateInfo, chain_of_VkPipelineViewportStateCreateInfo, 5, 7, false, 0xb, 0x14, 0x0},
    {"VkPipelineViewportSwizzleStateCreateInfoNV", "VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_SWIZZLE_STATE_CREATE_INFO_NV", FZ_STRUCTURE_TYPE_PIPELINE_VIEWPORT_SWIZZLE_STATE_CREATE_INFO_NV, sizeof(FzPipelineViewportSwizzleStateCreateInfoNV), 53, members_of_VkPipelineViewportSwizzleStateCreateInfoNV, NULL, 3, 0, false, 0x3, 0x4, 0x0},
    {"VkPipelineViewportWScalingStateCreateInfoNV", "VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_W_SCALING_STATE_CREATE_INFO_NV", FZ_STRUCTURE_TYPE_PIPELINE_VIEWPORT_W_SCALING_STATE_CREATE_INFO_NV, sizeof(FzPipelineViewportWScalingStateCreateInfoNV), 54, members_of_VkPipelineViewportWScalingStateCreateInfoNV, NULL, 3, 0, false, 0x3, 0x4, 0x0},
    {"VkPushConstantBankInfoNV", "VK_STRUCTURE_TYPE_PUSH_CONSTANT_BANK_INFO_NV", FZ_STRUCTURE_TYPE_PUSH_CONSTANT_BANK_INFO_NV, sizeof(FzPushConstantBankInfoNV), 55, members_of_VkPushConstantBankInfoNV, NULL, 1, 0, false, 0x1, 0x0, 0x0},
    {"VkPushConstantRange", NULL, FZ_NO_STYPE, sizeof(FzPushConstantRange), 0, members_of_VkPushConstantRange, NULL, 3, 0, false, 0x7, 0x0, 0x0},
    {"VkRayTracingPipelineClusterAccelerationStructureCreateInfoNV", "VK_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_CLUSTER_ACCELERATION_STRUCTURE_CREATE_INFO_NV", FZ_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_CLUSTER_ACCELERATION_STRUCTURE_CREATE_INFO_NV, sizeof(FzRayTracingPipelineClusterAccelerationStructureCreateInfoNV), 56, members_of_VkRayTracingPipelineClusterAccelerationStructureCreateInfoNV, NULL, 1, 0, false, 0x1, 0x0, 0x0},
    {"VkRayTracingPipelineCreateInfoKHR", "VK_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_CREATE_INFO_KHR", FZ_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_CREATE_INFO_KHR, sizeof(FzRayTracingPipelineCreateInfoKHR), 57, members_of_VkRayTracingPipelineCreateInfoKHR, chain_of_VkRayTracingPipelineCreateInfoKHR, 12, 3, false, 0x82b, 0x1d4, 0x644},
    {"VkRayTracingPipelineInterfaceCreateInfoKHR", "VK_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_INTERFACE_CREATE_INFO_KHR", FZ_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_INTERFACE_CREATE_INFO_KHR, sizeof(FzRayTracingPipelineInterfaceCreateInfoKHR), 57, members_of_VkRayTracingPipelineInterfaceCreateInfoKHR, NULL, 2, 0, false, 0x3, 0x0, 0x0},
    {"VkRayTracingShaderGroupCreateInfoKHR", "VK_STRUCTURE_TYPE_RAY_TRACING_SHADER_GROUP_CREATE_INFO_KHR", FZ_STRUCTURE_TYPE_RAY_TRACING_SHADER_GROUP_CREATE_INFO_KHR, sizeof(FzRayTracingShaderGroupCreateInfoKHR), 57, members_of_VkRayTracingShaderGroupCreateInfoKHR, NULL, 5, 0, false, 0x1f, 0x0, 0x0},
    {"VkRect2D", NULL, FZ_NO_STYPE, sizeof(FzRect2D), 0, members_of_VkRect2D, NULL, 4, 0, false, 0xf, 0x0, 0x0},
    {"VkRenderPassCreateInfo", "VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO", FZ_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, sizeof(FzRenderPassCreateInfo), 0, members_of_VkRenderPassCreateInfo, chain_of_VkRenderPassCreateInfo, 7, 5, false, 0x2b, 0x54, 0x0},
    {"VkRenderPassCreateInfo2", "VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2", FZ_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2, sizeof(FzRenderPassCreateInfo2), 1, members_of_VkRenderPassCreateInfo2, chain_of_VkRenderPassCreateInfo2, 9, 4, false, 0xab, 0x54, 0x0},
    {"VkRenderPassCreationControlEXT", "VK_STRUCTURE_TYPE_RENDER_PASS_CREATION_CONTROL_EXT", FZ_STRUCTURE_TYPE_RENDER_PASS_CREATION_CONTROL_EXT, sizeof(FzRenderPassCreationControlEXT), 58, members_of_VkRenderPassCreationControlEXT, NULL, 1, 0, false, 0x1, 0x0, 0x0},
    {"VkRenderPassCreationFeedbackCreateInfoEXT", "VK_STRUCTURE_TYPE_RENDER_PASS_CREATION_FEEDBACK_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_RENDER_PASS_CREATION_FEEDBACK_CREATE_INFO_EXT, sizeof(FzRenderPassCreationFeedbackCreateInfoEXT), 58, NULL, NULL, 0, 0, true, 0x0, 0x0, 0x0},
    {"VkRenderPassFragmentDensityMapCreateInfoEXT", "VK_STRUCTURE_TYPE_RENDER_PASS_FRAGMENT_DENSITY_MAP_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_RENDER_PASS_FRAGMENT_DENSITY_MAP_CREATE_INFO_EXT, sizeof(FzRenderPassFragmentDensityMapCreateInfoEXT), 59, members_of_VkRenderPassFragmentDensityMapCreateInfoEXT, NULL, 1, 0, false, 0x0, 0x1, 0x0},
    {"VkRenderPassInputAttachmentAspectCreateInfo", "VK_STRUCTURE_TYPE_RENDER_PASS_INPUT_ATTACHMENT_ASPECT_CREATE_INFO", FZ_STRUCTURE_TYPE_RENDER_PASS_INPUT_ATTACHMENT_ASPECT_CREATE_INFO, sizeof(FzRenderPassInputAttachmentAspectCreateInfo), 18, members_of_VkRenderPassInputAttachmentAspectCreateInfo, NULL, 2, 0, false, 0x1, 0x2, 0x0},
    {"VkRenderPassMultiviewCreateInfo", "VK_STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO", FZ_STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO, sizeof(FzRenderPassMultiviewCreateInfo), 60, members_of_VkRenderPassMultiviewCreateInfo, NULL, 6, 0, false, 0x15, 0x0, 0x0},
    {"VkRenderPassSubpassFeedbackCreateInfoEXT", "VK_STRUCTURE_TYPE_RENDER_PASS_SUBPASS_FEEDBACK_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_RENDER_PASS_SUBPASS_FEEDBACK_CREATE_INFO_EXT, sizeof(FzRenderPassSubpassFeedbackCreateInfoEXT), 58, NULL, NULL, 0, 0, true, 0x0, 0x0, 0x0},
    {"VkRenderPassTileShadingCreateInfoQCOM", "VK_STRUCTURE_TYPE_RENDER_PASS_TILE_SHADING_CREATE_INFO_QCOM", FZ_STRUCTURE_TYPE_RENDER_PASS_TILE_SHADING_CREATE_INFO_QCOM, sizeof(FzRenderPassTileShadingCreateInfoQCOM), 61, members_of_VkRenderPassTileShadingCreateInfoQCOM, NULL, 2, 0, false, 0x1, 0x2, 0x0},
    {"VkRenderingAttachmentLocationInfo", "VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_LOCATION_INFO", FZ_STRUCTURE_TYPE_RENDERING_ATTACHMENT_LOCATION_INFO, sizeof(FzRenderingAttachmentLocationInfo), 62, members_of_VkRenderingAttachmentLocationInfo, NULL, 2, 0, false, 0x1, 0x0, 0x0},
    {"VkRenderingInputAttachmentIndexInfo", "VK_STRUCTURE_TYPE_RENDERING_INPUT_ATTACHMENT_INDEX_INFO", FZ_STRUCTURE_TYPE_RENDERING_INPUT_ATTACHMENT_INDEX_INFO, sizeof(FzRenderingInputAttachmentIndexInfo), 62, members_of_VkRenderingInputAttachmentIndexInfo, NULL, 4, 0, false, 0x1, 0x0, 0x0},
    {"VkSampleLocationEXT", NULL, FZ_NO_STYPE, sizeof(FzSampleLocationEXT), 47, members_of_VkSampleLocationEXT, NULL, 2, 0, false, 0x3, 0x0, 0x0},
    {"VkSampleLocationsInfoEXT", "VK_STRUCTURE_TYPE_SAMPLE_LOCATIONS_INFO_EXT", FZ_STRUCTURE_TYPE_SAMPLE_LOCATIONS_INFO_EXT, sizeof(FzSampleLocationsInfoEXT), 47, members_of_VkSampleLocationsInfoEXT, NULL, 4, 0, false, 0x5, 0xa, 0x0},
    {"VkSamplerBlockMatchWindowCreateInfoQCOM", "VK_STRUCTURE_TYPE_SAMPLER_BLOCK_MATCH_WINDOW_CREATE_INFO_QCOM", FZ_STRUCTURE_TYPE_SAMPLER_BLOCK_MATCH_WINDOW_CREATE_INFO_QCOM, sizeof(FzSamplerBlockMatchWindowCreateInfoQCOM), 63, members_of_VkSamplerBlockMatchWindowCreateInfoQCOM, NULL, 2, 0, false, 0x2, 0x1, 0x0},
    {"VkSamplerBorderColorComponentMappingCreateInfoEXT", "VK_STRUCTURE_TYPE_SAMPLER_BORDER_COLOR_COMPONENT_MAPPING_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_SAMPLER_BORDER_COLOR_COMPONENT_MAPPING_CREATE_INFO_EXT, sizeof(FzSamplerBorderColorComponentMappingCreateInfoEXT), 64, members_of_VkSamplerBorderColorComponentMappingCreateInfoEXT, NULL, 2, 0, false, 0x2, 0x1, 0x0},
    {"VkSamplerCreateInfo", "VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO", FZ_STRUCTURE_TYPE_SAMPLER_CREATE_INFO, sizeof(FzSamplerCreateInfo), 0, members_of_VkSamplerCreateInfo, chain_of_VkSamplerCreateInfo, 16, 10, false, 0xffff, 0x0, 0x0},
    {"VkSamplerCubicWeightsCreateInfoQCOM", "VK_STRUCTURE_TYPE_SAMPLER_CUBIC_WEIGHTS_CREATE_INFO_QCOM", FZ_STRUCTURE_TYPE_SAMPLER_CUBIC_WEIGHTS_CREATE_INFO_QCOM, sizeof(FzSamplerCubicWeightsCreateInfoQCOM), 65, members_of_VkSamplerCubicWeightsCreateInfoQCOM, NULL, 1, 0, false, 0x1, 0x0, 0x0},
    {"VkSamplerCustomBorderColorCreateInfoEXT", "VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT, sizeof(FzSamplerCustomBorderColorCreateInfoEXT), 66, members_of_VkSamplerCustomBorderColorCreateInfoEXT, NULL, 2, 0, false, 0x2, 0x0, 0x0},
    {"VkSamplerCustomBorderColorIndexCreateInfoEXT", "VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_INDEX_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_INDEX_CREATE_INFO_EXT, sizeof(FzSamplerCustomBorderColorIndexCreateInfoEXT), 67, NULL, NULL, 0, 0, true, 0x0, 0x0, 0x0},
    {"VkSamplerReductionModeCreateInfo", "VK_STRUCTURE_TYPE_SAMPLER_REDUCTION_MODE_CREATE_INFO", FZ_STRUCTURE_TYPE_SAMPLER_REDUCTION_MODE_CREATE_INFO, sizeof(FzSamplerReductionModeCreateInfo), 68, members_of_VkSamplerReductionModeCreateInfo, NULL, 1, 0, false, 0x1, 0x0, 0x0},
    {"VkSamplerYcbcrConversionCreateInfo", "VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO", FZ_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO, sizeof(FzSamplerYcbcrConversionCreateInfo), 69, members_of_VkSamplerYcbcrConversionCreateInfo, chain_of_VkSamplerYcbcrConversionCreateInfo, 8, 4, false, 0xf7, 0x0, 0x0},
    {"VkSamplerYcbcrConversionInfo", "VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO", FZ_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO, sizeof(FzSamplerYcbcrConversionInfo), 69, NULL, NULL, 0, 0, true, 0x0, 0x0, 0x0},
    {"VkSamplerYcbcrConversionYcbcrDegammaCreateInfoQCOM", "VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_YCBCR_DEGAMMA_CREATE_INFO_QCOM", FZ_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_YCBCR_DEGAMMA_CREATE_INFO_QCOM, sizeof(FzSamplerYcbcrConversionYcbcrDegammaCreateInfoQCOM), 70, members_of_VkSamplerYcbcrConversionYcbcrDegammaCreateInfoQCOM, NULL, 2, 0, false, 0x3, 0x0, 0x0},
    {"VkShaderCreateInfoEXT", "VK_STRUCTURE_TYPE_SHADER_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_SHADER_CREATE_INFO_EXT, sizeof(FzShaderCreateInfoEXT), 71, members_of_VkShaderCreateInfoEXT, chain_of_VkShaderCreateInfoEXT, 10, 3, false, 0xaf, 0x300, 0x40},
    {"VkShaderDescriptorSetAndBindingMappingInfoEXT", "VK_STRUCTURE_TYPE_SHADER_DESCRIPTOR_SET_AND_BINDING_MAPPING_INFO_EXT", FZ_STRUCTURE_TYPE_SHADER_DESCRIPTOR_SET_AND_BINDING_MAPPING_INFO_EXT, sizeof(FzShaderDescriptorSetAndBindingMappingInfoEXT), 10, members_of_VkShaderDescriptorSetAndBindingMappingInfoEXT, NULL, 2, 0, false, 0x1, 0x2, 0x0},
    {"VkShaderModuleCreateInfo", "VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO", FZ_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, sizeof(FzShaderModuleCreateInfo), 0, members_of_VkShaderModuleCreateInfo, NULL, 3, 0, false, 0x1, 0x0, 0x0},
    {"VkShaderModuleValidationCacheCreateInfoEXT", "VK_STRUCTURE_TYPE_SHADER_MODULE_VALIDATION_CACHE_CREATE_INFO_EXT", FZ_STRUCTURE_TYPE_SHADER_MODULE_VALIDATION_CACHE_CREATE_INFO_EXT, sizeof(FzShaderModuleValidationCacheCreateInfoEXT), 72, NULL, NULL, 0, 0, true, 0x0, 0x0, 0x0},
    {"VkShaderSet", "VK_STRUCTURE_TYPE_SHADER_SET", FZ_STRUCTURE_TYPE_SHADER_SET, sizeof(FzShaderSet), 0, members_of_VkShaderSet, NULL, 3, 0, false, 0x1, 0x2, 0x6},
    {"VkShadingRatePaletteNV", NULL, FZ_NO_STYPE, sizeof(FzShadingRatePaletteNV), 4, members_of_VkShadingRatePaletteNV, NULL, 2, 0, false, 0x1, 0x0, 0x0},
    {"VkSpecializationInfo", NULL, FZ_NO_STYPE, sizeof(FzSpecializationInfo), 0, members_of_VkSpecializationInfo, NULL, 4, 0, false, 0x1, 0x2, 0x0},
    {"VkSpecializationMapEntry", NULL, FZ_NO_STYPE, sizeof(FzSpecializationMapEntry), 0, members_of_VkSpecializationMapEntry, NULL, 3, 0, false, 0x3, 0x0, 0x0},
    {"VkStencilOpState", NULL, FZ_NO_STYPE, sizeof(FzStencilOpState), 0, members_of_VkStencilOpState, NULL, 7, 0, false, 0x7f, 0x0, 0x0},
    {"VkSubpassDependency", NULL, FZ_NO_STYPE, sizeof(FzSubpassDependency), 0, members_of_VkSubpassDependency, NULL, 7, 0, false, 0x7f, 0x0, 0x0},
    {"VkSubpassDependency2", "VK_STRUCTURE_TYPE_SUBPASS_DEPENDENCY_2", FZ_STRUCTURE_TYPE_SUBPASS_DEPENDENCY_2, sizeof(FzSubpassDependency2), 1, members_of_VkSubpassDependency2, chain_of_VkSubpassDependency2, 8, 2, false, 0xff, 0x0, 0x0},
    {"VkSubpassDescription", NULL, FZ_NO_STYPE, sizeof(FzSubpassDescription), 0, members_of_VkSubpassDescription, NULL, 10, 0, false, 0x117, 0xe8, 0x0},
    {"VkSubpassDescription2", "VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2", FZ_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2, sizeof(FzSubpassDescription2), 1, members_of_VkSubpassDescription2, chain_of_VkSubpassDescription2, 11, 4, false, 0x22f, 0x1d0, 0x0},
    {"VkSubpassDescriptionDepthStencilResolve", "VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE", FZ_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE, sizeof(FzSubpassDescriptionDepthStencilResolve), 73, members_of_VkSubpassDescriptionDepthStencilResolve, NULL, 3, 0, false, 0x3, 0x4, 0x0},
    {"VkSubpassShadingPipelineCreateInfoHUAWEI", "VK_STRUCTURE_TYPE_SUBPASS_SHADING_PIPELINE_CREATE_INFO_HUAWEI", FZ_STRUCTURE_TYPE_SUBPASS_SHADING_PIPELINE_CREATE_INFO_HUAWEI, sizeof(FzSubpassShadingPipelineCreateInfoHUAWEI), 74, members_of_VkSubpassShadingPipelineCreateInfoHUAWEI, NULL, 2, 0, false, 0x2, 0x0, 0x1},
    {"VkTileMemorySizeInfoQCOM", "VK_STRUCTURE_TYPE_TILE_MEMORY_SIZE_INFO_QCOM", FZ_STRUCTURE_TYPE_TILE_MEMORY_SIZE_INFO_QCOM, sizeof(FzTileMemorySizeInfoQCOM), 75, members_of_VkTileMemorySizeInfoQCOM, NULL, 1, 0, false, 0x0, 0x0, 0x0},
    {"VkValidationFeaturesEXT", "VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT", FZ_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT, sizeof(FzValidationFeaturesEXT), 76, NULL, NULL, 0, 0, true, 0x0, 0x0, 0x0},
    {"VkVertexInputAttributeDescription", NULL, FZ_NO_STYPE, sizeof(FzVertexInputAttributeDescription), 0, members_of_VkVertexInputAttributeDescription, NULL, 4, 0, false, 0xf, 0x0, 0x0},
    {"VkVertexInputBindingDescription", NULL, FZ_NO_STYPE, sizeof(FzVertexInputBindingDescription), 0, members_of_VkVertexInputBindingDescription, NULL, 3, 0, false, 0x7, 0x0, 0x0},
    {"VkVertexInputBindingDivisorDescription", NULL, FZ_NO_STYPE, sizeof(FzVertexInputBindingDivisorDescription), 50, members_of_VkVertexInputBindingDivisorDescription, NULL, 2, 0, false, 0x3, 0x0, 0x0},
    {"VkViewport", NULL, FZ_NO_STYPE, sizeof(FzViewport), 0, members_of_VkViewport, NULL, 6, 0, false, 0x3f, 0x0, 0x0},
    {"VkViewportSwizzleNV", NULL, FZ_NO_STYPE, sizeof(FzViewportSwizzleNV), 53, members_of_VkViewportSwizzleNV, NULL, 4, 0, false, 0xf, 0x0, 0x0},
    {"VkViewportWScalingNV", NULL, FZ_NO_STYPE, sizeof(FzViewportWScalingNV), 54, members_of_VkViewportWScalingNV, NULL, 2, 0, false, 0x3, 0x0, 0x0},
};
