"""What the registry cannot say: which structs we keep, and where our files differ from their C form."""

ROOTS = [
    "VkSamplerCreateInfo", "VkSamplerYcbcrConversionCreateInfo", "VkDescriptorSetLayoutCreateInfo",
    "VkPipelineLayoutCreateInfo", "VkRenderPassCreateInfo", "VkRenderPassCreateInfo2",
    "VkShaderModuleCreateInfo", "VkComputePipelineCreateInfo", "VkGraphicsPipelineCreateInfo",
    "VkRayTracingPipelineCreateInfoKHR", "VkShaderSet", "VkEnvironment",
]

# Never stored, but used by code that must build with older headers.
MIRRORED_ONLY = ["VkLayerSettingsCreateInfoEXT", "VkShaderModuleIdentifierEXT", "VkCooperativeMatrixPropertiesKHR"]
NAMED_ENUMS = ["VkResult", "VkPhysicalDeviceType", "VkDriverId"]

# The SPIR-V enumerations that go into spirv.h, besides the opcodes.
SPIRV_OPERAND_KINDS = ["ExecutionModel", "ExecutionMode", "StorageClass", "Decoration", "BuiltIn", "Capability",
                       "Scope", "Dim", "ImageOperands", "FPFastMathMode", "CooperativeMatrixUse"]
# The registry names these capabilities, but SPIR-V has never given them a number.
UNNUMBERED_CAPABILITIES = {"ClusterCullingShadingHUAWEI"}

# The 32-bit device properties that replay checks against, beyond VkPhysicalDeviceLimits. "=" renames one.
PROPERTIES = {
    "VkPhysicalDeviceSubgroupProperties": "subgroupSize supportedStages supportedOperations quadOperationsInAllStages",
    "VkPhysicalDeviceSubgroupSizeControlProperties":
        "minSubgroupSize maxSubgroupSize maxComputeWorkgroupSubgroups requiredSubgroupSizeStages",
    "VkPhysicalDeviceFloatControlsProperties": " ".join(
        f"shader{mode}Float{width}" for mode in
        ("DenormPreserve", "DenormFlushToZero", "SignedZeroInfNanPreserve", "RoundingModeRTE", "RoundingModeRTZ")
        for width in (16, 32, 64)) + " denormBehaviorIndependence roundingModeIndependence",
    "VkPhysicalDeviceMultiviewProperties": "maxMultiviewViewCount",
    "VkPhysicalDeviceMeshShaderPropertiesEXT":
        "maxTaskWorkGroupInvocations maxTaskWorkGroupSize[0] maxTaskWorkGroupSize[1] maxTaskWorkGroupSize[2] "
        "maxMeshWorkGroupInvocations maxMeshWorkGroupSize[0] maxMeshWorkGroupSize[1] maxMeshWorkGroupSize[2] "
        "maxMeshOutputVertices maxMeshOutputPrimitives maxMeshMultiviewViewCount maxMeshOutputComponents "
        "maxMeshWorkGroupCount[0] maxMeshWorkGroupCount[1] maxMeshWorkGroupCount[2] maxMeshWorkGroupTotalCount "
        "maxTaskPayloadSize maxTaskSharedMemorySize maxTaskPayloadAndSharedMemorySize "
        "maxMeshSharedMemorySize maxMeshPayloadAndSharedMemorySize",
    "VkPhysicalDeviceMeshShaderPropertiesNV":
        "maxMeshOutputVertices=maxMeshOutputVerticesNV maxMeshOutputPrimitives=maxMeshOutputPrimitivesNV",
    "VkPhysicalDeviceRayTracingPipelinePropertiesKHR": "maxRayRecursionDepth maxRayHitAttributeSize",
    "VkPhysicalDevicePushDescriptorProperties": "maxPushDescriptors",
    "VkPhysicalDeviceInlineUniformBlockProperties": "maxInlineUniformBlockSize",
    "VkPhysicalDeviceDescriptorIndexingProperties": " ".join(
        f"max{scope}UpdateAfterBind{kind}" for scope in ("PerStageDescriptor", "DescriptorSet") for kind in
        ("Samplers", "UniformBuffers", "StorageBuffers", "SampledImages", "StorageImages", "InputAttachments")),
    "VkPhysicalDeviceMaintenance7PropertiesKHR":
        "maxDescriptorSetTotalUniformBuffersDynamic maxDescriptorSetTotalStorageBuffersDynamic",
    "VkPhysicalDeviceCustomBorderColorPropertiesEXT": "maxCustomBorderColorSamplers",
    "VkPhysicalDeviceVertexAttributeDivisorProperties": "maxVertexAttribDivisor",
    "VkPhysicalDeviceVertexAttributeDivisorPropertiesEXT": "maxVertexAttribDivisor",
    "VkPhysicalDeviceDepthStencilResolveProperties": "supportedDepthResolveModes supportedStencilResolveModes",
    "VkPhysicalDeviceTransformFeedbackPropertiesEXT":
        "maxTransformFeedbackStreams transformFeedbackRasterizationStreamSelect "
        "maxTransformFeedbackStreamDataSize maxTransformFeedbackBufferDataSize maxTransformFeedbackBufferDataStride "
        "transformFeedbackStreamsLinesTriangles",
    "VkPhysicalDeviceConservativeRasterizationPropertiesEXT":
        "fullyCoveredFragmentShaderInputVariable conservativeRasterizationPostDepthCoverage",
    "VkPhysicalDeviceComputeShaderDerivativesPropertiesKHR": "meshAndTaskShaderDerivatives",
    "VkPhysicalDeviceCooperativeMatrixPropertiesKHR": "cooperativeMatrixSupportedStages",
    "VkPhysicalDeviceCooperativeMatrixPropertiesNV":
        "cooperativeMatrixSupportedStages=cooperativeMatrixSupportedStagesNV",
    "VkPhysicalDeviceCooperativeMatrix2PropertiesNV":
        "cooperativeMatrixWorkgroupScopeMaxWorkgroupSize cooperativeMatrixFlexibleDimensionsMaxDimension "
        "cooperativeMatrixWorkgroupScopeReservedSharedMemory",
    "VkPhysicalDeviceCooperativeVectorPropertiesNV":
        "cooperativeVectorSupportedStages maxCooperativeVectorComponents "
        "cooperativeVectorTrainingFloat16Accumulation cooperativeVectorTrainingFloat32Accumulation",
    "VkPhysicalDeviceShaderLongVectorPropertiesEXT": "maxVectorComponents",
    "VkPhysicalDeviceTensorPropertiesARM": "shaderTensorSupportedStages",
    "VkPhysicalDeviceTileShadingPropertiesQCOM": "maxTileShadingRate.width maxTileShadingRate.height",
    "VkPhysicalDeviceDiscardRectanglePropertiesEXT": "maxDiscardRectangles",
    "VkPhysicalDeviceSampleLocationsPropertiesEXT": "sampleLocationSampleCounts",
    "VkPhysicalDeviceFragmentShadingRatePropertiesKHR": " ".join(
        f"{bound}FragmentShadingRateAttachmentTexelSize.{side}" for bound in ("min", "max")
        for side in ("width", "height")),
}

# Outputs, debugging aids and process-local values, and structs whose content moves elsewhere.
DROPPED = {
    "VkPipelineCreationFeedbackCreateInfo", "VkRenderPassCreationFeedbackCreateInfoEXT",
    "VkRenderPassSubpassFeedbackCreateInfoEXT", "VkDebugUtilsObjectNameInfoEXT", "VkValidationFeaturesEXT",
    "VkShaderModuleValidationCacheCreateInfoEXT", "VkOpaqueCaptureDescriptorDataCreateInfoEXT",
    "VkSamplerCustomBorderColorIndexCreateInfoEXT", "VkComputePipelineIndirectBufferInfoNV",
    "VkPipelineBinaryInfoKHR", "VkPipelineShaderStageModuleIdentifierCreateInfoEXT",
    "VkSamplerYcbcrConversionInfo",
}

# Members that are cleared and have no row. A shader object's code is stored as a module.
OMITTED = {
    "VkRayTracingShaderGroupCreateInfoKHR.pShaderGroupCaptureReplayHandle",
    "VkShaderCreateInfoEXT.codeSize", "VkShaderCreateInfoEXT.pCode",
}

# A VkPipeline refers to a pipeline of the type that holds it.
HANDLES = {
    "VkSampler": "FOSSILIZE_SAMPLER", "VkDescriptorSetLayout": "FOSSILIZE_SET_LAYOUT",
    "VkPipelineLayout": "FOSSILIZE_PIPELINE_LAYOUT", "VkShaderModule": "FOSSILIZE_SHADER_MODULE",
    "VkRenderPass": "FOSSILIZE_RENDER_PASS", "VkPipeline": "FZ_SAME_TYPE",
}

RENAMED = {
    "VkPipelineVertexInputStateCreateInfo.pVertexAttributeDescriptions": "attributes",
    "VkPipelineVertexInputStateCreateInfo.pVertexBindingDescriptions": "bindings",
    "VkPipelineDynamicStateCreateInfo.pDynamicStates": "dynamicState",
}

# Embedded structs whose members become rows of the parent.
FLATTENED = {"VkRect2D.offset", "VkRect2D.extent"}

# Embedded structs and unions that are stored as an array of four: the row's name and element type.
AS_FOUR = {
    "VkSamplerYcbcrConversionCreateInfo.components": ("components", "VkComponentSwizzle"),
    "VkSamplerCustomBorderColorCreateInfoEXT.customBorderColor": ("customBorderColor.uint32", "uint32_t"),
}

# Extra FZ_MEMBER_* flags; schema.h says what each means.
FLAGS = {
    "ALWAYS": {
        "VkPipelineViewportStateCreateInfo.viewportCount", "VkPipelineViewportStateCreateInfo.scissorCount",
        "VkPipelineDiscardRectangleStateCreateInfoEXT.discardRectangleCount",
        "VkPipelineVertexInputDivisorStateCreateInfo.vertexBindingDivisorCount",
        "VkRenderingAttachmentLocationInfo.colorAttachmentCount",
        "VkRenderingInputAttachmentIndexInfo.colorAttachmentCount",
        "VkPipelineColorWriteCreateInfoEXT.attachmentCount",
        "VkDescriptorSetLayoutBinding.descriptorCount",
        "VkPipelineMultisampleStateCreateInfo.rasterizationSamples", "VkShaderModuleCreateInfo.codeSize",
        "VkSpecializationInfo.dataSize", "VkSpecializationInfo.pData", "VkSpecializationInfo.pMapEntries",
        "VkDescriptorSetLayoutCreateInfo.pBindings", "VkPipelineLayoutCreateInfo.pSetLayouts",
        "VkPipelineLayoutCreateInfo.pPushConstantRanges", "VkRenderPassCreateInfo.pSubpasses",
        "VkRenderPassCreateInfo2.pSubpasses", "VkGraphicsPipelineCreateInfo.pStages",
        "VkPipelineDynamicStateCreateInfo.pDynamicStates", "VkPipelineColorBlendStateCreateInfo.pAttachments",
        "VkPipelineVertexInputStateCreateInfo.pVertexAttributeDescriptions",
        "VkPipelineVertexInputStateCreateInfo.pVertexBindingDescriptions",
        "VkRenderPassInputAttachmentAspectCreateInfo.pAspectReferences",
        "VkPipelineLibraryCreateInfoKHR.pLibraries", "VkMutableDescriptorTypeListEXT.pDescriptorTypes",
    },
    "OPTIONAL": {
        "VkPipelineFragmentShadingRateStateCreateInfoKHR.fragmentSize",
        "VkPipelineFragmentShadingRateStateCreateInfoKHR.combinerOps",
        "VkPipelineSampleLocationsStateCreateInfoEXT.sampleLocationsInfo",
    },
    "NULLABLE": {"VkPipelineColorWriteCreateInfoEXT.pColorWriteEnables",
                 "VkPipelineViewportSwizzleStateCreateInfoNV.pViewportSwizzles",
                 "VkPipelineVertexInputDivisorStateCreateInfo.pVertexBindingDivisors"},
    "WITH_STYPE": {"VkPipelineSampleLocationsStateCreateInfoEXT.sampleLocationsInfo"},
    "BARE": {"VkMutableDescriptorTypeCreateInfoEXT.pMutableDescriptorTypeLists"},
    "PER_32": {"VkPipelineMultisampleStateCreateInfo.pSampleMask"},
    "CODE": {"VkShaderModuleCreateInfo.pCode"},
}

COUNTED_BY = {
    "VkPipelineMultisampleStateCreateInfo.pSampleMask": "rasterizationSamples",
    "VkShaderModuleCreateInfo.pCode": "codeSize",
}

# Our own structs, described like Vulkan's so that the same walkers serve them.
SHADER_SET_STYPE = 0x7F555301
OWN_TYPES = [
    """<type category="struct" name="VkShaderSet">
    <member values="VK_STRUCTURE_TYPE_SHADER_SET"><type>VkStructureType</type> <name>sType</name></member>
    <member>const <type>void</type>* <name>pNext</name></member>
    <member><type>uint32_t</type> <name>shaderCount</name></member>
    <member len="shaderCount">const <type>VkShaderCreateInfoEXT</type>* <name>pShaders</name></member>
    <member len="shaderCount">const <type>VkShaderModule</type>* <name>pModules</name></member>
    </type>""",
    """<type category="struct" name="VkEnvironment">
    <member optional="true">const <type>char</type>* <name>pApplicationName</name></member>
    <member><type>uint32_t</type> <name>applicationVersion</name></member>
    <member optional="true">const <type>char</type>* <name>pEngineName</name></member>
    <member><type>uint32_t</type> <name>engineVersion</name></member>
    <member><type>uint32_t</type> <name>apiVersion</name></member>
    <member><type>VkBool32</type> <name>partial</name></member>
    <member><type>uint32_t</type> <name>featureCount</name></member>
    <member len="featureCount">const <type>char</type>* const* <name>ppFeatures</name></member>
    <member><type>uint32_t</type> <name>featureOffCount</name></member>
    <member len="featureOffCount">const <type>char</type>* const* <name>ppFeaturesOff</name></member>
    <member><type>uint32_t</type> <name>extensionCount</name></member>
    <member len="extensionCount">const <type>char</type>* const* <name>ppExtensions</name></member>
    <member optional="true">const <type>char</type>* <name>pDeviceName</name></member>
    <member optional="true">const <type>char</type>* <name>pDriverName</name></member>
    <member><type>uint32_t</type> <name>vendorID</name></member>
    <member><type>uint32_t</type> <name>deviceID</name></member>
    <member><type>uint32_t</type> <name>driverVersion</name></member>
    </type>""",
]
