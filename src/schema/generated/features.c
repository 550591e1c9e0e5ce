/* Made by src/schema/generate.py from vk.xml revision 341. Do not edit. */
#include "schema/schema.h"

const char *const fz_feature_names[FZ_FEATURE_COUNT] = {
    "accelerationStructure",
    "accelerationStructureCaptureReplay",
    "accelerationStructureHostCommands",
    "accelerationStructureIndirectBuild",
    "advancedBlendCoherentOperations",
    "alphaToOne",
    "amigoProfiling",
    "antiLag",
    "attachmentFeedbackLoopDynamicState",
    "attachmentFeedbackLoopLayout",
    "attachmentFragmentShadingRate",
    "borderColorSwizzle",
    "borderColorSwizzleFromImage",
    "bresenhamLines",
    "bufferDeviceAddress",
    "bufferDeviceAddressCaptureReplay",
    "bufferDeviceAddressCaptureReplayEXT",
    "bufferDeviceAddressEXT",
    "bufferDeviceAddressMultiDevice",
    "bufferDeviceAddressMultiDeviceEXT",
    "clusterAccelerationStructure",
    "clustercullingShader",
    "colorWriteEnable",
    "commandBufferInheritance",
    "computeDerivativeGroupLinear",
    "computeDerivativeGroupQuads",
    "computeFullSubgroups",
    "computeOccupancyPriority",
    "conditionalRendering",
    "cooperativeMatrix",
    "cooperativeMatrixBlockLoads",
    "cooperativeMatrixConversions",
    "cooperativeMatrixFlexibleDimensions",
    "cooperativeMatrixNV",
    "cooperativeMatrixPerElementOperations",
    "cooperativeMatrixReductions",
    "cooperativeMatrixRobustBufferAccess",
    "cooperativeMatrixRobustBufferAccessNV",
    "cooperativeMatrixTensorAddressing",
    "cooperativeMatrixWorkgroupScope",
    "cooperativeVector",
    "cooperativeVectorTraining",
    "cornerSampledImage",
    "coverageReductionMode",
    "cubicRangeClamp",
    "customBorderColorWithoutFormat",
    "customBorderColors",
    "customResolve",
    "dataGraph",
    "dataGraphDescriptorBuffer",
    "dataGraphModel",
    "dataGraphShaderModule",
    "dataGraphSpecializationConstants",
    "dataGraphUpdateAfterBind",
    "decodeModeSharedExponent",
    "dedicatedAllocationImageAliasing",
    "depthBiasClamp",
    "depthBiasControl",
    "depthBiasExact",
    "depthBounds",
    "depthClamp",
    "depthClampControl",
    "depthClampZeroOne",
    "depthClipControl",
    "depthClipEnable",
    "descriptorBindingAccelerationStructureUpdateAfterBind",
    "descriptorBindingInlineUniformBlockUpdateAfterBind",
    "descriptorBindingPartiallyBound",
    "descriptorBindingSampledImageUpdateAfterBind",
    "descriptorBindingStorageBufferUpdateAfterBind",
    "descriptorBindingStorageImageUpdateAfterBind",
    "descriptorBindingStorageTensorUpdateAfterBind",
    "descriptorBindingStorageTexelBufferUpdateAfterBind",
    "descriptorBindingUniformBufferUpdateAfterBind",
    "descriptorBindingUniformTexelBufferUpdateAfterBind",
    "descriptorBindingUpdateUnusedWhilePending",
    "descriptorBindingVariableDescriptorCount",
    "descriptorBuffer",
    "descriptorBufferCaptureReplay",
    "descriptorBufferImageLayoutIgnored",
    "descriptorBufferPushDescriptors",
    "descriptorBufferTensorDescriptors",
    "descriptorHeap",
    "descriptorHeapCaptureReplay",
    "descriptorIndexing",
    "descriptorPoolOverallocation",
    "descriptorSetHostMapping",
    "deviceCoherentMemory",
    "deviceFault",
    "deviceFaultVendorBinary",
    "deviceGeneratedCommands",
    "deviceGeneratedCommandsNV",
    "deviceGeneratedCompute",
    "deviceGeneratedComputeCaptureReplay",
    "deviceGeneratedComputePipelines",
    "deviceMemoryReport",
    "diagnosticsConfig",
    "drawIndirectCount",
    "drawIndirectFirstInstance",
    "dualSrcBlend",
    "dynamicGeneratedPipelineLayout",
    "dynamicPipelineLayout",
    "dynamicRendering",
    "dynamicRenderingLocalRead",
    "dynamicRenderingUnusedAttachments",
    "exclusiveScissor",
    "extendedDynamicState",
    "extendedDynamicState2",
    "extendedDynamicState2LogicOp",
    "extendedDynamicState2PatchControlPoints",
    "extendedDynamicState3AlphaToCoverageEnable",
    "extendedDynamicState3AlphaToOneEnable",
    "extendedDynamicState3ColorBlendAdvanced",
    "extendedDynamicState3ColorBlendEnable",
    "extendedDynamicState3ColorBlendEquation",
    "extendedDynamicState3ColorWriteMask",
    "extendedDynamicState3ConservativeRasterizationMode",
    "extendedDynamicState3CoverageModulationMode",
    "extendedDynamicState3CoverageModulationTable",
    "extendedDynamicState3CoverageModulationTableEnable",
    "extendedDynamicState3CoverageReductionMode",
    "extendedDynamicState3CoverageToColorEnable",
    "extendedDynamicState3CoverageToColorLocation",
    "extendedDynamicState3DepthClampEnable",
    "extendedDynamicState3DepthClipEnable",
    "extendedDynamicState3DepthClipNegativeOneToOne",
    "extendedDynamicState3ExtraPrimitiveOverestimationSize",
    "extendedDynamicState3LineRasterizationMode",
    "extendedDynamicState3LineStippleEnable",
    "extendedDynamicState3LogicOpEnable",
    "extendedDynamicState3PolygonMode",
    "extendedDynamicState3ProvokingVertexMode",
    "extendedDynamicState3RasterizationSamples",
    "extendedDynamicState3RasterizationStream",
    "extendedDynamicState3RepresentativeFragmentTestEnable",
    "extendedDynamicState3SampleLocationsEnable",
    "extendedDynamicState3SampleMask",
    "extendedDynamicState3ShadingRateImageEnable",
    "extendedDynamicState3TessellationDomainOrigin",
    "extendedDynamicState3ViewportSwizzle",
    "extendedDynamicState3ViewportWScalingEnable",
    "extendedSparseAddressSpace",
    "externalFormatResolve",
    "externalMemoryRDMA",
    "fillModeNonSolid",
    "floatRepresentation",
    "formatA4B4G4R4",
    "formatA4R4G4B4",
    "formatPack",
    "formatRgba10x6WithoutYCbCrSampler",
    "fragmentDensityMap",
    "fragmentDensityMapDeferred",
    "fragmentDensityMapDynamic",
    "fragmentDensityMapLayered",
    "fragmentDensityMapNonSubsampledImages",
    "fragmentDensityMapOffset",
    "fragmentShaderBarycentric",
    "fragmentShaderPixelInterlock",
    "fragmentShaderSampleInterlock",
    "fragmentShaderShadingRateInterlock",
    "fragmentShadingRateEnums",
    "fragmentStoresAndAtomics",
    "frameBoundary",
    "fullDrawIndexUint32",
    "geometryShader",
    "geometryStreams",
    "globalPriorityQuery",
    "graphicsPipelineLibrary",
    "hdrVivid",
    "hostImageCopy",
    "hostQueryReset",
    "image2DViewOf3D",
    "imageAlignmentControl",
    "imageCompressionControl",
    "imageCompressionControlSwapchain",
    "imageCubeArray",
    "imageFootprint",
    "imageSlicedViewOf3D",
    "imagelessFramebuffer",
    "independentBlend",
    "indexTypeUint8",
    "indirectCopy",
    "indirectMemoryCopy",
    "indirectMemoryToImageCopy",
    "inheritedConditionalRendering",
    "inheritedQueries",
    "inheritedViewportScissor2D",
    "inlineUniformBlock",
    "internallySynchronizedQueues",
    "invocationMask",
    "largePoints",
    "leastRepresentableValueForceUnormRepresentation",
    "legacyDithering",
    "legacyVertexAttributes",
    "linearColorAttachment",
    "linearSweptSpheres",
    "logicOp",
    "longVector",
    "maintenance10",
    "maintenance4",
    "maintenance5",
    "maintenance6",
    "maintenance7",
    "maintenance8",
    "maintenance9",
    "memoryDecompression",
    "memoryMapPlaced",
    "memoryMapRangePlaced",
    "memoryPriority",
    "memoryUnmapReserve",
    "meshShader",
    "meshShaderNV",
    "meshShaderQueries",
    "micromap",
    "micromapCaptureReplay",
    "micromapHostCommands",
    "minLod",
    "multiDraw",
    "multiDrawIndirect",
    "multiViewport",
    "multisampledRenderToSingleSampled",
    "multiview",
    "multiviewClusterCullingShader",
    "multiviewGeometryShader",
    "multiviewMeshShader",
    "multiviewPerViewRenderAreas",
    "multiviewPerViewViewports",
    "multiviewTessellationShader",
    "mutableDescriptorType",
    "nestedCommandBuffer",
    "nestedCommandBufferRendering",
    "nestedCommandBufferSimultaneousUse",
    "noInvocationFragmentShadingRates",
    "nonSeamlessCubeMap",
    "nullDescriptor",
    "occlusionQueryPrecise",
    "opticalFlow",
    "pageableDeviceLocalMemory",
    "partitionedAccelerationStructure",
    "perStageDescriptorSet",
    "performanceCounterMultipleQueryPools",
    "performanceCounterQueryPools",
    "performanceCountersByRegion",
    "pipelineBinaries",
    "pipelineCacheIncrementalMode",
    "pipelineCreationCacheControl",
    "pipelineExecutableInfo",
    "pipelineFragmentShadingRate",
    "pipelineLibraryGroupHandles",
    "pipelineOpacityMicromap",
    "pipelinePropertiesIdentifier",
    "pipelineProtectedAccess",
    "pipelineRobustness",
    "pipelineStatisticsQuery",
    "presentAtAbsoluteTime",
    "presentAtRelativeTime",
    "presentBarrier",
    "presentId",
    "presentId2",
    "presentModeFifoLatestReady",
    "presentTiming",
    "presentWait",
    "presentWait2",
    "primitiveFragmentShadingRate",
    "primitiveFragmentShadingRateMeshShader",
    "primitiveTopologyListRestart",
    "primitiveTopologyPatchListRestart",
    "primitivesGeneratedQuery",
    "primitivesGeneratedQueryWithNonZeroStreams",
    "primitivesGeneratedQueryWithRasterizerDiscard",
    "privateData",
    "protectedMemory",
    "provokingVertexLast",
    "pushConstantBank",
    "pushDescriptor",
    "rasterizationOrderColorAttachmentAccess",
    "rasterizationOrderDepthAttachmentAccess",
    "rasterizationOrderStencilAttachmentAccess",
    "rayQuery",
    "rayTracingInvocationReorder",
    "rayTracingInvocationReorderNV",
    "rayTracingMaintenance1",
    "rayTracingMotionBlur",
    "rayTracingMotionBlurPipelineTraceRaysIndirect",
    "rayTracingPipeline",
    "rayTracingPipelineShaderGroupHandleCaptureReplay",
    "rayTracingPipelineShaderGroupHandleCaptureReplayMixed",
    "rayTracingPipelineTraceRaysIndirect",
    "rayTracingPipelineTraceRaysIndirect2",
    "rayTracingPositionFetch",
    "rayTracingValidation",
    "rayTraversalPrimitiveCulling",
    "rectangularLines",
    "relaxedLineRasterization",
    "renderPassStriped",
    "reportAddressBinding",
    "representativeFragmentTest",
    "robustBufferAccess",
    "robustBufferAccess2",
    "robustImageAccess",
    "robustImageAccess2",
    "runtimeDescriptorArray",
    "sampleRateShading",
    "sampler2DViewOf3D",
    "samplerAnisotropy",
    "samplerFilterMinmax",
    "samplerMirrorClampToEdge",
    "samplerYcbcrConversion",
    "scalarBlockLayout",
    "schedulingControls",
    "screenBufferImport",
    "selectableCubicWeights",
    "separateDepthStencilLayouts",
    "shader64BitIndexing",
    "shaderBFloat16CooperativeMatrix",
    "shaderBFloat16DotProduct",
    "shaderBFloat16Type",
    "shaderBufferFloat16AtomicAdd",
    "shaderBufferFloat16AtomicMinMax",
    "shaderBufferFloat16Atomics",
    "shaderBufferFloat32AtomicAdd",
    "shaderBufferFloat32AtomicMinMax",
    "shaderBufferFloat32Atomics",
    "shaderBufferFloat64AtomicAdd",
    "shaderBufferFloat64AtomicMinMax",
    "shaderBufferFloat64Atomics",
    "shaderBufferInt64Atomics",
    "shaderClipDistance",
    "shaderCoreBuiltins",
    "shaderCullDistance",
    "shaderDemoteToHelperInvocation",
    "shaderDeviceClock",
    "shaderDrawParameters",
    "shaderEarlyAndLateFragmentTests",
    "shaderExpectAssume",
    "shaderFloat16",
    "shaderFloat16VectorAtomics",
    "shaderFloat64",
    "shaderFloat8",
    "shaderFloat8CooperativeMatrix",
    "shaderFloatControls2",
    "shaderFmaFloat16",
    "shaderFmaFloat32",
    "shaderFmaFloat64",
    "shaderImageFloat32AtomicAdd",
    "shaderImageFloat32AtomicMinMax",
    "shaderImageFloat32Atomics",
    "shaderImageGatherExtended",
    "shaderImageInt64Atomics",
    "shaderInputAttachmentArrayDynamicIndexing",
    "shaderInputAttachmentArrayNonUniformIndexing",
    "shaderInt16",
    "shaderInt64",
    "shaderInt8",
    "shaderIntegerDotProduct",
    "shaderIntegerFunctions2",
    "shaderMaximalReconvergence",
    "shaderModuleIdentifier",
    "shaderObject",
    "shaderOutputLayer",
    "shaderOutputViewportIndex",
    "shaderQuadControl",
    "shaderRawAccessChains",
    "shaderRelaxedExtendedInstruction",
    "shaderReplicatedComposites",
    "shaderResourceMinLod",
    "shaderResourceResidency",
    "shaderSMBuiltins",
    "shaderSampledImageArrayDynamicIndexing",
    "shaderSampledImageArrayNonUniformIndexing",
    "shaderSharedFloat16AtomicAdd",
    "shaderSharedFloat16AtomicMinMax",
    "shaderSharedFloat16Atomics",
    "shaderSharedFloat32AtomicAdd",
    "shaderSharedFloat32AtomicMinMax",
    "shaderSharedFloat32Atomics",
    "shaderSharedFloat64AtomicAdd",
    "shaderSharedFloat64AtomicMinMax",
    "shaderSharedFloat64Atomics",
    "shaderSharedInt64Atomics",
    "shaderStorageBufferArrayDynamicIndexing",
    "shaderStorageBufferArrayNonUniformIndexing",
    "shaderStorageImageArrayDynamicIndexing",
    "shaderStorageImageArrayNonUniformIndexing",
    "shaderStorageImageExtendedFormats",
    "shaderStorageImageMultisample",
    "shaderStorageImageReadWithoutFormat",
    "shaderStorageImageWriteWithoutFormat",
    "shaderStorageTensorArrayDynamicIndexing",
    "shaderStorageTensorArrayNonUniformIndexing",
    "shaderStorageTexelBufferArrayDynamicIndexing",
    "shaderStorageTexelBufferArrayNonUniformIndexing",
    "shaderSubgroupClock",
    "shaderSubgroupExtendedTypes",
    "shaderSubgroupPartitioned",
    "shaderSubgroupRotate",
    "shaderSubgroupRotateClustered",
    "shaderSubgroupUniformControlFlow",
    "shaderTensorAccess",
    "shaderTerminateInvocation",
    "shaderTessellationAndGeometryPointSize",
    "shaderTileImageColorReadAccess",
    "shaderTileImageDepthReadAccess",
    "shaderTileImageStencilReadAccess",
    "shaderUniformBufferArrayDynamicIndexing",
    "shaderUniformBufferArrayNonUniformIndexing",
    "shaderUniformBufferUnsizedArray",
    "shaderUniformTexelBufferArrayDynamicIndexing",
    "shaderUniformTexelBufferArrayNonUniformIndexing",
    "shaderUntypedPointers",
    "shaderZeroInitializeWorkgroupMemory",
    "shadingRateCoarseSampleOrder",
    "shadingRateImage",
    "smoothLines",
    "sparseBinding",
    "sparseImageFloat32AtomicAdd",
    "sparseImageFloat32AtomicMinMax",
    "sparseImageFloat32Atomics",
    "sparseImageInt64Atomics",
    "sparseResidency16Samples",
    "sparseResidency2Samples",
    "sparseResidency4Samples",
    "sparseResidency8Samples",
    "sparseResidencyAliased",
    "sparseResidencyBuffer",
    "sparseResidencyImage2D",
    "sparseResidencyImage3D",
    "spheres",
    "stippledBresenhamLines",
    "stippledRectangularLines",
    "stippledSmoothLines",
    "storageBuffer16BitAccess",
    "storageBuffer8BitAccess",
    "storageInputOutput16",
    "storagePushConstant16",
    "storagePushConstant8",
    "subgroupBroadcastDynamicId",
    "subgroupSizeControl",
    "subpassMergeFeedback",
    "subpassShading",
    "supersampleFragmentShadingRates",
    "swapchainMaintenance1",
    "synchronization2",
    "taskShader",
    "taskShaderNV",
    "tensorNonPacked",
    "tensors",
    "tessellationShader",
    "texelBufferAlignment",
    "textureBlockMatch",
    "textureBlockMatch2",
    "textureBoxFilter",
    "textureCompressionASTC_3D",
    "textureCompressionASTC_HDR",
    "textureCompressionASTC_LDR",
    "textureCompressionBC",
    "textureCompressionETC2",
    "textureSampleWeighted",
    "tileMemoryHeap",
    "tileProperties",
    "tileShading",
    "tileShadingAnisotropicApron",
    "tileShadingApron",
    "tileShadingAtomicOps",
    "tileShadingColorAttachments",
    "tileShadingDepthAttachments",
    "tileShadingDispatchTile",
    "tileShadingFragmentStage",
    "tileShadingImageProcessing",
    "tileShadingInputAttachments",
    "tileShadingPerTileDispatch",
    "tileShadingPerTileDraw",
    "tileShadingSampledAttachments",
    "tileShadingStencilAttachments",
    "timelineSemaphore",
    "transformFeedback",
    "transformFeedbackPreservesProvokingVertex",
    "unifiedImageLayouts",
    "unifiedImageLayoutsVideo",
    "uniformAndStorageBuffer16BitAccess",
    "uniformAndStorageBuffer8BitAccess",
    "uniformBufferStandardLayout",
    "variableMultisampleRate",
    "variablePointers",
    "variablePointersStorageBuffer",
    "vertexAttributeInstanceRateDivisor",
    "vertexAttributeInstanceRateZeroDivisor",
    "vertexAttributeRobustness",
    "vertexInputDynamicState",
    "vertexPipelineStoresAndAtomics",
    "videoDecodeVP9",
    "videoEncodeAV1",
    "videoEncodeIntraRefresh",
    "videoEncodeQuantizationMap",
    "videoEncodeRgbConversion",
    "videoMaintenance1",
    "videoMaintenance2",
    "vulkanMemoryModel",
    "vulkanMemoryModelAvailabilityVisibilityChains",
    "vulkanMemoryModelDeviceScope",
    "wideLines",
    "workgroupMemoryExplicitLayout",
    "workgroupMemoryExplicitLayout16BitAccess",
    "workgroupMemoryExplicitLayout8BitAccess",
    "workgroupMemoryExplicitLayoutScalarBlockLayout",
    "ycbcr2plane444Formats",
    "ycbcrDegamma",
    "ycbcrImageArrays",
    "zeroInitializeDeviceMemory",
};

static const fz_feature_member members_of_VkPhysicalDeviceVulkan11Features[] = {
    {"storageBuffer16BitAccess", FZ_FEATURE_storageBuffer16BitAccess},
    {"uniformAndStorageBuffer16BitAccess", FZ_FEATURE_uniformAndStorageBuffer16BitAccess},
    {"storagePushConstant16", FZ_FEATURE_storagePushConstant16},
    {"storageInputOutput16", FZ_FEATURE_storageInputOutput16},
    {"multiview", FZ_FEATURE_multiview},
    {"multiviewGeometryShader", FZ_FEATURE_multiviewGeometryShader},
    {"multiviewTessellationShader", FZ_FEATURE_multiviewTessellationShader},
    {"variablePointersStorageBuffer", FZ_FEATURE_variablePointersStorageBuffer},
    {"variablePointers", FZ_FEATURE_variablePointers},
    {"protectedMemory", FZ_FEATURE_protectedMemory},
    {"samplerYcbcrConversion", FZ_FEATURE_samplerYcbcrConversion},
    {"shaderDrawParameters", FZ_FEATURE_shaderDrawParameters},
};

static const fz_feature_member members_of_VkPhysicalDeviceVulkan12Features[] = {
    {"samplerMirrorClampToEdge", FZ_FEATURE_samplerMirrorClampToEdge},
    {"drawIndirectCount", FZ_FEATURE_drawIndirectCount},
    {"storageBuffer8BitAccess", FZ_FEATURE_storageBuffer8BitAccess},
    {"uniformAndStorageBuffer8BitAccess", FZ_FEATURE_uniformAndStorageBuffer8BitAccess},
    {"storagePushConstant8", FZ_FEATURE_storagePushConstant8},
    {"shaderBufferInt64Atomics", FZ_FEATURE_shaderBufferInt64Atomics},
    {"shaderSharedInt64Atomics", FZ_FEATURE_shaderSharedInt64Atomics},
    {"shaderFloat16", FZ_FEATURE_shaderFloat16},
    {"shaderInt8", FZ_FEATURE_shaderInt8},
    {"descriptorIndexing", FZ_FEATURE_descriptorIndexing},
    {"shaderInputAttachmentArrayDynamicIndexing", FZ_FEATURE_shaderInputAttachmentArrayDynamicIndexing},
    {"shaderUniformTexelBufferArrayDynamicIndexing", FZ_FEATURE_shaderUniformTexelBufferArrayDynamicIndexing},
    {"shaderStorageTexelBufferArrayDynamicIndexing", FZ_FEATURE_shaderStorageTexelBufferArrayDynamicIndexing},
    {"shaderUniformBufferArrayNonUniformIndexing", FZ_FEATURE_shaderUniformBufferArrayNonUniformIndexing},
    {"shaderSampledImageArrayNonUniformIndexing", FZ_FEATURE_shaderSampledImageArrayNonUniformIndexing},
    {"shaderStorageBufferArrayNonUniformIndexing", FZ_FEATURE_shaderStorageBufferArrayNonUniformIndexing},
    {"shaderStorageImageArrayNonUniformIndexing", FZ_FEATURE_shaderStorageImageArrayNonUniformIndexing},
    {"shaderInputAttachmentArrayNonUniformIndexing", FZ_FEATURE_shaderInputAttachmentArrayNonUniformIndexing},
    {"shaderUniformTexelBufferArrayNonUniformIndexing", FZ_FEATURE_shaderUniformTexelBufferArrayNonUniformIndexing},
    {"shaderStorageTexelBufferArrayNonUniformIndexing", FZ_FEATURE_shaderStorageTexelBufferArrayNonUniformIndexing},
    {"descriptorBindingUniformBufferUpdateAfterBind", FZ_FEATURE_descriptorBindingUniformBufferUpdateAfterBind},
    {"descriptorBindingSampledImageUpdateAfterBind", FZ_FEATURE_descriptorBindingSampledImageUpdateAfterBind},
    {"descriptorBindingStorageImageUpdateAfterBind", FZ_FEATURE_descriptorBindingStorageImageUpdateAfterBind},
    {"descriptorBindingStorageBufferUpdateAfterBind", FZ_FEATURE_descriptorBindingStorageBufferUpdateAfterBind},
    {"descriptorBindingUniformTexelBufferUpdateAfterBind", FZ_FEATURE_descriptorBindingUniformTexelBufferUpdateAfterBind},
    {"descriptorBindingStorageTexelBufferUpdateAfterBind", FZ_FEATURE_descriptorBindingStorageTexelBufferUpdateAfterBind},
    {"descriptorBindingUpdateUnusedWhilePending", FZ_FEATURE_descriptorBindingUpdateUnusedWhilePending},
    {"descriptorBindingPartiallyBound", FZ_FEATURE_descriptorBindingPartiallyBound},
    {"descriptorBindingVariableDescriptorCount", FZ_FEATURE_descriptorBindingVariableDescriptorCount},
    {"runtimeDescriptorArray", FZ_FEATURE_runtimeDescriptorArray},
    {"samplerFilterMinmax", FZ_FEATURE_samplerFilterMinmax},
    {"scalarBlockLayout", FZ_FEATURE_scalarBlockLayout},
    {"imagelessFramebuffer", FZ_FEATURE_imagelessFramebuffer},
    {"uniformBufferStandardLayout", FZ_FEATURE_uniformBufferStandardLayout},
    {"shaderSubgroupExtendedTypes", FZ_FEATURE_shaderSubgroupExtendedTypes},
    {"separateDepthStencilLayouts", FZ_FEATURE_separateDepthStencilLayouts},
    {"hostQueryReset", FZ_FEATURE_hostQueryReset},
    {"timelineSemaphore", FZ_FEATURE_timelineSemaphore},
    {"bufferDeviceAddress", FZ_FEATURE_bufferDeviceAddress},
    {"bufferDeviceAddressCaptureReplay", FZ_FEATURE_bufferDeviceAddressCaptureReplay},
    {"bufferDeviceAddressMultiDevice", FZ_FEATURE_bufferDeviceAddressMultiDevice},
    {"vulkanMemoryModel", FZ_FEATURE_vulkanMemoryModel},
    {"vulkanMemoryModelDeviceScope", FZ_FEATURE_vulkanMemoryModelDeviceScope},
    {"vulkanMemoryModelAvailabilityVisibilityChains", FZ_FEATURE_vulkanMemoryModelAvailabilityVisibilityChains},
    {"shaderOutputViewportIndex", FZ_FEATURE_shaderOutputViewportIndex},
    {"shaderOutputLayer", FZ_FEATURE_shaderOutputLayer},
    {"subgroupBroadcastDynamicId", FZ_FEATURE_subgroupBroadcastDynamicId},
};

static const fz_feature_member members_of_VkPhysicalDeviceVulkan13Features[] = {
    {"robustImageAccess", FZ_FEATURE_robustImageAccess},
    {"inlineUniformBlock", FZ_FEATURE_inlineUniformBlock},
    {"descriptorBindingInlineUniformBlockUpdateAfterBind", FZ_FEATURE_descriptorBindingInlineUniformBlockUpdateAfterBind},
    {"pipelineCreationCacheControl", FZ_FEATURE_pipelineCreationCacheControl},
    {"privateData", FZ_FEATURE_privateData},
    {"shaderDemoteToHelperInvocation", FZ_FEATURE_shaderDemoteToHelperInvocation},
    {"shaderTerminateInvocation", FZ_FEATURE_shaderTerminateInvocation},
    {"subgroupSizeControl", FZ_FEATURE_subgroupSizeControl},
    {"computeFullSubgroups", FZ_FEATURE_computeFullSubgroups},
    {"synchronization2", FZ_FEATURE_synchronization2},
    {"textureCompressionASTC_HDR", FZ_FEATURE_textureCompressionASTC_HDR},
    {"shaderZeroInitializeWorkgroupMemory", FZ_FEATURE_shaderZeroInitializeWorkgroupMemory},
    {"dynamicRendering", FZ_FEATURE_dynamicRendering},
    {"shaderIntegerDotProduct", FZ_FEATURE_shaderIntegerDotProduct},
    {"maintenance4", FZ_FEATURE_maintenance4},
};

static const fz_feature_member members_of_VkPhysicalDeviceVulkan14Features[] = {
    {"globalPriorityQuery", FZ_FEATURE_globalPriorityQuery},
    {"shaderSubgroupRotate", FZ_FEATURE_shaderSubgroupRotate},
    {"shaderSubgroupRotateClustered", FZ_FEATURE_shaderSubgroupRotateClustered},
    {"shaderFloatControls2", FZ_FEATURE_shaderFloatControls2},
    {"shaderExpectAssume", FZ_FEATURE_shaderExpectAssume},
    {"rectangularLines", FZ_FEATURE_rectangularLines},
    {"bresenhamLines", FZ_FEATURE_bresenhamLines},
    {"smoothLines", FZ_FEATURE_smoothLines},
    {"stippledRectangularLines", FZ_FEATURE_stippledRectangularLines},
    {"stippledBresenhamLines", FZ_FEATURE_stippledBresenhamLines},
    {"stippledSmoothLines", FZ_FEATURE_stippledSmoothLines},
    {"vertexAttributeInstanceRateDivisor", FZ_FEATURE_vertexAttributeInstanceRateDivisor},
    {"vertexAttributeInstanceRateZeroDivisor", FZ_FEATURE_vertexAttributeInstanceRateZeroDivisor},
    {"indexTypeUint8", FZ_FEATURE_indexTypeUint8},
    {"dynamicRenderingLocalRead", FZ_FEATURE_dynamicRenderingLocalRead},
    {"maintenance5", FZ_FEATURE_maintenance5},
    {"maintenance6", FZ_FEATURE_maintenance6},
    {"pipelineProtectedAccess", FZ_FEATURE_pipelineProtectedAccess},
    {"pipelineRobustness", FZ_FEATURE_pipelineRobustness},
    {"hostImageCopy", FZ_FEATURE_hostImageCopy},
    {"pushDescriptor", FZ_FEATURE_pushDescriptor},
};

static const fz_feature_member members_of_VkPhysicalDeviceTransformFeedbackFeaturesEXT[] = {
    {"transformFeedback", FZ_FEATURE_transformFeedback},
    {"geometryStreams", FZ_FEATURE_geometryStreams},
};

static const fz_feature_member members_of_VkPhysicalDeviceDynamicRenderingFeatures[] = {
    {"dynamicRendering", FZ_FEATURE_dynamicRendering},
};

static const fz_feature_member members_of_VkPhysicalDeviceCornerSampledImageFeaturesNV[] = {
    {"cornerSampledImage", FZ_FEATURE_cornerSampledImage},
};

static const fz_feature_member members_of_VkPhysicalDeviceMultiviewFeatures[] = {
    {"multiview", FZ_FEATURE_multiview},
    {"multiviewGeometryShader", FZ_FEATURE_multiviewGeometryShader},
    {"multiviewTessellationShader", FZ_FEATURE_multiviewTessellationShader},
};

static const fz_feature_member members_of_VkPhysicalDeviceFeatures[] = {
    {"robustBufferAccess", FZ_FEATURE_robustBufferAccess},
    {"fullDrawIndexUint32", FZ_FEATURE_fullDrawIndexUint32},
    {"imageCubeArray", FZ_FEATURE_imageCubeArray},
    {"independentBlend", FZ_FEATURE_independentBlend},
    {"geometryShader", FZ_FEATURE_geometryShader},
    {"tessellationShader", FZ_FEATURE_tessellationShader},
    {"sampleRateShading", FZ_FEATURE_sampleRateShading},
    {"dualSrcBlend", FZ_FEATURE_dualSrcBlend},
    {"logicOp", FZ_FEATURE_logicOp},
    {"multiDrawIndirect", FZ_FEATURE_multiDrawIndirect},
    {"drawIndirectFirstInstance", FZ_FEATURE_drawIndirectFirstInstance},
    {"depthClamp", FZ_FEATURE_depthClamp},
    {"depthBiasClamp", FZ_FEATURE_depthBiasClamp},
    {"fillModeNonSolid", FZ_FEATURE_fillModeNonSolid},
    {"depthBounds", FZ_FEATURE_depthBounds},
    {"wideLines", FZ_FEATURE_wideLines},
    {"largePoints", FZ_FEATURE_largePoints},
    {"alphaToOne", FZ_FEATURE_alphaToOne},
    {"multiViewport", FZ_FEATURE_multiViewport},
    {"samplerAnisotropy", FZ_FEATURE_samplerAnisotropy},
    {"textureCompressionETC2", FZ_FEATURE_textureCompressionETC2},
    {"textureCompressionASTC_LDR", FZ_FEATURE_textureCompressionASTC_LDR},
    {"textureCompressionBC", FZ_FEATURE_textureCompressionBC},
    {"occlusionQueryPrecise", FZ_FEATURE_occlusionQueryPrecise},
    {"pipelineStatisticsQuery", FZ_FEATURE_pipelineStatisticsQuery},
    {"vertexPipelineStoresAndAtomics", FZ_FEATURE_vertexPipelineStoresAndAtomics},
    {"fragmentStoresAndAtomics", FZ_FEATURE_fragmentStoresAndAtomics},
    {"shaderTessellationAndGeometryPointSize", FZ_FEATURE_shaderTessellationAndGeometryPointSize},
    {"shaderImageGatherExtended", FZ_FEATURE_shaderImageGatherExtended},
    {"shaderStorageImageExtendedFormats", FZ_FEATURE_shaderStorageImageExtendedFormats},
    {"shaderStorageImageMultisample", FZ_FEATURE_shaderStorageImageMultisample},
    {"shaderStorageImageReadWithoutFormat", FZ_FEATURE_shaderStorageImageReadWithoutFormat},
    {"shaderStorageImageWriteWithoutFormat", FZ_FEATURE_shaderStorageImageWriteWithoutFormat},
    {"shaderUniformBufferArrayDynamicIndexing", FZ_FEATURE_shaderUniformBufferArrayDynamicIndexing},
    {"shaderSampledImageArrayDynamicIndexing", FZ_FEATURE_shaderSampledImageArrayDynamicIndexing},
    {"shaderStorageBufferArrayDynamicIndexing", FZ_FEATURE_shaderStorageBufferArrayDynamicIndexing},
    {"shaderStorageImageArrayDynamicIndexing", FZ_FEATURE_shaderStorageImageArrayDynamicIndexing},
    {"shaderClipDistance", FZ_FEATURE_shaderClipDistance},
    {"shaderCullDistance", FZ_FEATURE_shaderCullDistance},
    {"shaderFloat64", FZ_FEATURE_shaderFloat64},
    {"shaderInt64", FZ_FEATURE_shaderInt64},
    {"shaderInt16", FZ_FEATURE_shaderInt16},
    {"shaderResourceResidency", FZ_FEATURE_shaderResourceResidency},
    {"shaderResourceMinLod", FZ_FEATURE_shaderResourceMinLod},
    {"sparseBinding", FZ_FEATURE_sparseBinding},
    {"sparseResidencyBuffer", FZ_FEATURE_sparseResidencyBuffer},
    {"sparseResidencyImage2D", FZ_FEATURE_sparseResidencyImage2D},
    {"sparseResidencyImage3D", FZ_FEATURE_sparseResidencyImage3D},
    {"sparseResidency2Samples", FZ_FEATURE_sparseResidency2Samples},
    {"sparseResidency4Samples", FZ_FEATURE_sparseResidency4Samples},
    {"sparseResidency8Samples", FZ_FEATURE_sparseResidency8Samples},
    {"sparseResidency16Samples", FZ_FEATURE_sparseResidency16Samples},
    {"sparseResidencyAliased", FZ_FEATURE_sparseResidencyAliased},
    {"variableMultisampleRate", FZ_FEATURE_variableMultisampleRate},
    {"inheritedQueries", FZ_FEATURE_inheritedQueries},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderDrawParametersFeatures[] = {
    {"shaderDrawParameters", FZ_FEATURE_shaderDrawParameters},
};

static const fz_feature_member members_of_VkPhysicalDeviceTextureCompressionASTCHDRFeatures[] = {
    {"textureCompressionASTC_HDR", FZ_FEATURE_textureCompressionASTC_HDR},
};

static const fz_feature_member members_of_VkPhysicalDeviceASTCDecodeFeaturesEXT[] = {
    {"decodeModeSharedExponent", FZ_FEATURE_decodeModeSharedExponent},
};

static const fz_feature_member members_of_VkPhysicalDevicePipelineRobustnessFeatures[] = {
    {"pipelineRobustness", FZ_FEATURE_pipelineRobustness},
};

static const fz_feature_member members_of_VkPhysicalDeviceConditionalRenderingFeaturesEXT[] = {
    {"conditionalRendering", FZ_FEATURE_conditionalRendering},
    {"inheritedConditionalRendering", FZ_FEATURE_inheritedConditionalRendering},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderFloat16Int8Features[] = {
    {"shaderFloat16", FZ_FEATURE_shaderFloat16},
    {"shaderInt8", FZ_FEATURE_shaderInt8},
};

static const fz_feature_member members_of_VkPhysicalDevice16BitStorageFeatures[] = {
    {"storageBuffer16BitAccess", FZ_FEATURE_storageBuffer16BitAccess},
    {"uniformAndStorageBuffer16BitAccess", FZ_FEATURE_uniformAndStorageBuffer16BitAccess},
    {"storagePushConstant16", FZ_FEATURE_storagePushConstant16},
    {"storageInputOutput16", FZ_FEATURE_storageInputOutput16},
};

static const fz_feature_member members_of_VkPhysicalDeviceDepthClipEnableFeaturesEXT[] = {
    {"depthClipEnable", FZ_FEATURE_depthClipEnable},
};

static const fz_feature_member members_of_VkPhysicalDeviceImagelessFramebufferFeatures[] = {
    {"imagelessFramebuffer", FZ_FEATURE_imagelessFramebuffer},
};

static const fz_feature_member members_of_VkPhysicalDeviceRelaxedLineRasterizationFeaturesIMG[] = {
    {"relaxedLineRasterization", FZ_FEATURE_relaxedLineRasterization},
};

static const fz_feature_member members_of_VkPhysicalDevicePerformanceQueryFeaturesKHR[] = {
    {"performanceCounterQueryPools", FZ_FEATURE_performanceCounterQueryPools},
    {"performanceCounterMultipleQueryPools", FZ_FEATURE_performanceCounterMultipleQueryPools},
};

static const fz_feature_member members_of_VkPhysicalDeviceVariablePointersFeatures[] = {
    {"variablePointersStorageBuffer", FZ_FEATURE_variablePointersStorageBuffer},
    {"variablePointers", FZ_FEATURE_variablePointers},
};

static const fz_feature_member members_of_VkPhysicalDeviceDescriptorHeapFeaturesEXT[] = {
    {"descriptorHeap", FZ_FEATURE_descriptorHeap},
    {"descriptorHeapCaptureReplay", FZ_FEATURE_descriptorHeapCaptureReplay},
};

static const fz_feature_member members_of_VkPhysicalDeviceInlineUniformBlockFeatures[] = {
    {"inlineUniformBlock", FZ_FEATURE_inlineUniformBlock},
    {"descriptorBindingInlineUniformBlockUpdateAfterBind", FZ_FEATURE_descriptorBindingInlineUniformBlockUpdateAfterBind},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderBfloat16FeaturesKHR[] = {
    {"shaderBFloat16Type", FZ_FEATURE_shaderBFloat16Type},
    {"shaderBFloat16DotProduct", FZ_FEATURE_shaderBFloat16DotProduct},
    {"shaderBFloat16CooperativeMatrix", FZ_FEATURE_shaderBFloat16CooperativeMatrix},
};

static const fz_feature_member members_of_VkPhysicalDeviceProtectedMemoryFeatures[] = {
    {"protectedMemory", FZ_FEATURE_protectedMemory},
};

static const fz_feature_member members_of_VkPhysicalDeviceBlendOperationAdvancedFeaturesEXT[] = {
    {"advancedBlendCoherentOperations", FZ_FEATURE_advancedBlendCoherentOperations},
};

static const fz_feature_member members_of_VkPhysicalDeviceAccelerationStructureFeaturesKHR[] = {
    {"accelerationStructure", FZ_FEATURE_accelerationStructure},
    {"accelerationStructureCaptureReplay", FZ_FEATURE_accelerationStructureCaptureReplay},
    {"accelerationStructureIndirectBuild", FZ_FEATURE_accelerationStructureIndirectBuild},
    {"accelerationStructureHostCommands", FZ_FEATURE_accelerationStructureHostCommands},
    {"descriptorBindingAccelerationStructureUpdateAfterBind", FZ_FEATURE_descriptorBindingAccelerationStructureUpdateAfterBind},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderSMBuiltinsFeaturesNV[] = {
    {"shaderSMBuiltins", FZ_FEATURE_shaderSMBuiltins},
};

static const fz_feature_member members_of_VkPhysicalDeviceSamplerYcbcrConversionFeatures[] = {
    {"samplerYcbcrConversion", FZ_FEATURE_samplerYcbcrConversion},
};

static const fz_feature_member members_of_VkPhysicalDeviceDescriptorIndexingFeatures[] = {
    {"shaderInputAttachmentArrayDynamicIndexing", FZ_FEATURE_shaderInputAttachmentArrayDynamicIndexing},
    {"shaderUniformTexelBufferArrayDynamicIndexing", FZ_FEATURE_shaderUniformTexelBufferArrayDynamicIndexing},
    {"shaderStorageTexelBufferArrayDynamicIndexing", FZ_FEATURE_shaderStorageTexelBufferArrayDynamicIndexing},
    {"shaderUniformBufferArrayNonUniformIndexing", FZ_FEATURE_shaderUniformBufferArrayNonUniformIndexing},
    {"shaderSampledImageArrayNonUniformIndexing", FZ_FEATURE_shaderSampledImageArrayNonUniformIndexing},
    {"shaderStorageBufferArrayNonUniformIndexing", FZ_FEATURE_shaderStorageBufferArrayNonUniformIndexing},
    {"shaderStorageImageArrayNonUniformIndexing", FZ_FEATURE_shaderStorageImageArrayNonUniformIndexing},
    {"shaderInputAttachmentArrayNonUniformIndexing", FZ_FEATURE_shaderInputAttachmentArrayNonUniformIndexing},
    {"shaderUniformTexelBufferArrayNonUniformIndexing", FZ_FEATURE_shaderUniformTexelBufferArrayNonUniformIndexing},
    {"shaderStorageTexelBufferArrayNonUniformIndexing", FZ_FEATURE_shaderStorageTexelBufferArrayNonUniformIndexing},
    {"descriptorBindingUniformBufferUpdateAfterBind", FZ_FEATURE_descriptorBindingUniformBufferUpdateAfterBind},
    {"descriptorBindingSampledImageUpdateAfterBind", FZ_FEATURE_descriptorBindingSampledImageUpdateAfterBind},
    {"descriptorBindingStorageImageUpdateAfterBind", FZ_FEATURE_descriptorBindingStorageImageUpdateAfterBind},
    {"descriptorBindingStorageBufferUpdateAfterBind", FZ_FEATURE_descriptorBindingStorageBufferUpdateAfterBind},
    {"descriptorBindingUniformTexelBufferUpdateAfterBind", FZ_FEATURE_descriptorBindingUniformTexelBufferUpdateAfterBind},
    {"descriptorBindingStorageTexelBufferUpdateAfterBind", FZ_FEATURE_descriptorBindingStorageTexelBufferUpdateAfterBind},
    {"descriptorBindingUpdateUnusedWhilePending", FZ_FEATURE_descriptorBindingUpdateUnusedWhilePending},
    {"descriptorBindingPartiallyBound", FZ_FEATURE_descriptorBindingPartiallyBound},
    {"descriptorBindingVariableDescriptorCount", FZ_FEATURE_descriptorBindingVariableDescriptorCount},
    {"runtimeDescriptorArray", FZ_FEATURE_runtimeDescriptorArray},
};

static const fz_feature_member members_of_VkPhysicalDeviceShadingRateImageFeaturesNV[] = {
    {"shadingRateImage", FZ_FEATURE_shadingRateImage},
    {"shadingRateCoarseSampleOrder", FZ_FEATURE_shadingRateCoarseSampleOrder},
};

static const fz_feature_member members_of_VkPhysicalDeviceRepresentativeFragmentTestFeaturesNV[] = {
    {"representativeFragmentTest", FZ_FEATURE_representativeFragmentTest},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderSubgroupExtendedTypesFeatures[] = {
    {"shaderSubgroupExtendedTypes", FZ_FEATURE_shaderSubgroupExtendedTypes},
};

static const fz_feature_member members_of_VkPhysicalDevice8BitStorageFeatures[] = {
    {"storageBuffer8BitAccess", FZ_FEATURE_storageBuffer8BitAccess},
    {"uniformAndStorageBuffer8BitAccess", FZ_FEATURE_uniformAndStorageBuffer8BitAccess},
    {"storagePushConstant8", FZ_FEATURE_storagePushConstant8},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderAtomicInt64Features[] = {
    {"shaderBufferInt64Atomics", FZ_FEATURE_shaderBufferInt64Atomics},
    {"shaderSharedInt64Atomics", FZ_FEATURE_shaderSharedInt64Atomics},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderClockFeaturesKHR[] = {
    {"shaderSubgroupClock", FZ_FEATURE_shaderSubgroupClock},
    {"shaderDeviceClock", FZ_FEATURE_shaderDeviceClock},
};

static const fz_feature_member members_of_VkPhysicalDeviceVertexAttributeDivisorFeatures[] = {
    {"vertexAttributeInstanceRateDivisor", FZ_FEATURE_vertexAttributeInstanceRateDivisor},
    {"vertexAttributeInstanceRateZeroDivisor", FZ_FEATURE_vertexAttributeInstanceRateZeroDivisor},
};

static const fz_feature_member members_of_VkPhysicalDeviceComputeShaderDerivativesFeaturesKHR[] = {
    {"computeDerivativeGroupQuads", FZ_FEATURE_computeDerivativeGroupQuads},
    {"computeDerivativeGroupLinear", FZ_FEATURE_computeDerivativeGroupLinear},
};

static const fz_feature_member members_of_VkPhysicalDeviceMeshShaderFeaturesNV[] = {
    {"taskShader", FZ_FEATURE_taskShaderNV},
    {"meshShader", FZ_FEATURE_meshShaderNV},
};

static const fz_feature_member members_of_VkPhysicalDeviceFragmentShaderBarycentricFeaturesKHR[] = {
    {"fragmentShaderBarycentric", FZ_FEATURE_fragmentShaderBarycentric},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderImageFootprintFeaturesNV[] = {
    {"imageFootprint", FZ_FEATURE_imageFootprint},
};

static const fz_feature_member members_of_VkPhysicalDeviceExclusiveScissorFeaturesNV[] = {
    {"exclusiveScissor", FZ_FEATURE_exclusiveScissor},
};

static const fz_feature_member members_of_VkPhysicalDeviceTimelineSemaphoreFeatures[] = {
    {"timelineSemaphore", FZ_FEATURE_timelineSemaphore},
};

static const fz_feature_member members_of_VkPhysicalDevicePresentTimingFeaturesEXT[] = {
    {"presentTiming", FZ_FEATURE_presentTiming},
    {"presentAtAbsoluteTime", FZ_FEATURE_presentAtAbsoluteTime},
    {"presentAtRelativeTime", FZ_FEATURE_presentAtRelativeTime},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderIntegerFunctions2FeaturesINTEL[] = {
    {"shaderIntegerFunctions2", FZ_FEATURE_shaderIntegerFunctions2},
};

static const fz_feature_member members_of_VkPhysicalDeviceVulkanMemoryModelFeatures[] = {
    {"vulkanMemoryModel", FZ_FEATURE_vulkanMemoryModel},
    {"vulkanMemoryModelDeviceScope", FZ_FEATURE_vulkanMemoryModelDeviceScope},
    {"vulkanMemoryModelAvailabilityVisibilityChains", FZ_FEATURE_vulkanMemoryModelAvailabilityVisibilityChains},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderTerminateInvocationFeatures[] = {
    {"shaderTerminateInvocation", FZ_FEATURE_shaderTerminateInvocation},
};

static const fz_feature_member members_of_VkPhysicalDeviceFragmentDensityMapFeaturesEXT[] = {
    {"fragmentDensityMap", FZ_FEATURE_fragmentDensityMap},
    {"fragmentDensityMapDynamic", FZ_FEATURE_fragmentDensityMapDynamic},
    {"fragmentDensityMapNonSubsampledImages", FZ_FEATURE_fragmentDensityMapNonSubsampledImages},
};

static const fz_feature_member members_of_VkPhysicalDeviceScalarBlockLayoutFeatures[] = {
    {"scalarBlockLayout", FZ_FEATURE_scalarBlockLayout},
};

static const fz_feature_member members_of_VkPhysicalDeviceSubgroupSizeControlFeatures[] = {
    {"subgroupSizeControl", FZ_FEATURE_subgroupSizeControl},
    {"computeFullSubgroups", FZ_FEATURE_computeFullSubgroups},
};

static const fz_feature_member members_of_VkPhysicalDeviceFragmentShadingRateFeaturesKHR[] = {
    {"pipelineFragmentShadingRate", FZ_FEATURE_pipelineFragmentShadingRate},
    {"primitiveFragmentShadingRate", FZ_FEATURE_primitiveFragmentShadingRate},
    {"attachmentFragmentShadingRate", FZ_FEATURE_attachmentFragmentShadingRate},
};

static const fz_feature_member members_of_VkPhysicalDeviceCoherentMemoryFeaturesAMD[] = {
    {"deviceCoherentMemory", FZ_FEATURE_deviceCoherentMemory},
};

static const fz_feature_member members_of_VkPhysicalDeviceDynamicRenderingLocalReadFeatures[] = {
    {"dynamicRenderingLocalRead", FZ_FEATURE_dynamicRenderingLocalRead},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderImageAtomicInt64FeaturesEXT[] = {
    {"shaderImageInt64Atomics", FZ_FEATURE_shaderImageInt64Atomics},
    {"sparseImageInt64Atomics", FZ_FEATURE_sparseImageInt64Atomics},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderQuadControlFeaturesKHR[] = {
    {"shaderQuadControl", FZ_FEATURE_shaderQuadControl},
};

static const fz_feature_member members_of_VkPhysicalDeviceMemoryPriorityFeaturesEXT[] = {
    {"memoryPriority", FZ_FEATURE_memoryPriority},
};

static const fz_feature_member members_of_VkPhysicalDeviceDedicatedAllocationImageAliasingFeaturesNV[] = {
    {"dedicatedAllocationImageAliasing", FZ_FEATURE_dedicatedAllocationImageAliasing},
};

static const fz_feature_member members_of_VkPhysicalDeviceSeparateDepthStencilLayoutsFeatures[] = {
    {"separateDepthStencilLayouts", FZ_FEATURE_separateDepthStencilLayouts},
};

static const fz_feature_member members_of_VkPhysicalDeviceBufferDeviceAddressFeaturesEXT[] = {
    {"bufferDeviceAddress", FZ_FEATURE_bufferDeviceAddressEXT},
    {"bufferDeviceAddressCaptureReplay", FZ_FEATURE_bufferDeviceAddressCaptureReplayEXT},
    {"bufferDeviceAddressMultiDevice", FZ_FEATURE_bufferDeviceAddressMultiDeviceEXT},
};

static const fz_feature_member members_of_VkPhysicalDevicePresentWaitFeaturesKHR[] = {
    {"presentWait", FZ_FEATURE_presentWait},
};

static const fz_feature_member members_of_VkPhysicalDeviceCooperativeMatrixFeaturesNV[] = {
    {"cooperativeMatrix", FZ_FEATURE_cooperativeMatrixNV},
    {"cooperativeMatrixRobustBufferAccess", FZ_FEATURE_cooperativeMatrixRobustBufferAccessNV},
};

static const fz_feature_member members_of_VkPhysicalDeviceCoverageReductionModeFeaturesNV[] = {
    {"coverageReductionMode", FZ_FEATURE_coverageReductionMode},
};

static const fz_feature_member members_of_VkPhysicalDeviceFragmentShaderInterlockFeaturesEXT[] = {
    {"fragmentShaderSampleInterlock", FZ_FEATURE_fragmentShaderSampleInterlock},
    {"fragmentShaderPixelInterlock", FZ_FEATURE_fragmentShaderPixelInterlock},
    {"fragmentShaderShadingRateInterlock", FZ_FEATURE_fragmentShaderShadingRateInterlock},
};

static const fz_feature_member members_of_VkPhysicalDeviceYcbcrImageArraysFeaturesEXT[] = {
    {"ycbcrImageArrays", FZ_FEATURE_ycbcrImageArrays},
};

static const fz_feature_member members_of_VkPhysicalDeviceUniformBufferStandardLayoutFeatures[] = {
    {"uniformBufferStandardLayout", FZ_FEATURE_uniformBufferStandardLayout},
};

static const fz_feature_member members_of_VkPhysicalDeviceProvokingVertexFeaturesEXT[] = {
    {"provokingVertexLast", FZ_FEATURE_provokingVertexLast},
    {"transformFeedbackPreservesProvokingVertex", FZ_FEATURE_transformFeedbackPreservesProvokingVertex},
};

static const fz_feature_member members_of_VkPhysicalDeviceBufferDeviceAddressFeatures[] = {
    {"bufferDeviceAddress", FZ_FEATURE_bufferDeviceAddress},
    {"bufferDeviceAddressCaptureReplay", FZ_FEATURE_bufferDeviceAddressCaptureReplay},
    {"bufferDeviceAddressMultiDevice", FZ_FEATURE_bufferDeviceAddressMultiDevice},
};

static const fz_feature_member members_of_VkPhysicalDeviceLineRasterizationFeatures[] = {
    {"rectangularLines", FZ_FEATURE_rectangularLines},
    {"bresenhamLines", FZ_FEATURE_bresenhamLines},
    {"smoothLines", FZ_FEATURE_smoothLines},
    {"stippledRectangularLines", FZ_FEATURE_stippledRectangularLines},
    {"stippledBresenhamLines", FZ_FEATURE_stippledBresenhamLines},
    {"stippledSmoothLines", FZ_FEATURE_stippledSmoothLines},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderAtomicFloatFeaturesEXT[] = {
    {"shaderBufferFloat32Atomics", FZ_FEATURE_shaderBufferFloat32Atomics},
    {"shaderBufferFloat32AtomicAdd", FZ_FEATURE_shaderBufferFloat32AtomicAdd},
    {"shaderBufferFloat64Atomics", FZ_FEATURE_shaderBufferFloat64Atomics},
    {"shaderBufferFloat64AtomicAdd", FZ_FEATURE_shaderBufferFloat64AtomicAdd},
    {"shaderSharedFloat32Atomics", FZ_FEATURE_shaderSharedFloat32Atomics},
    {"shaderSharedFloat32AtomicAdd", FZ_FEATURE_shaderSharedFloat32AtomicAdd},
    {"shaderSharedFloat64Atomics", FZ_FEATURE_shaderSharedFloat64Atomics},
    {"shaderSharedFloat64AtomicAdd", FZ_FEATURE_shaderSharedFloat64AtomicAdd},
    {"shaderImageFloat32Atomics", FZ_FEATURE_shaderImageFloat32Atomics},
    {"shaderImageFloat32AtomicAdd", FZ_FEATURE_shaderImageFloat32AtomicAdd},
    {"sparseImageFloat32Atomics", FZ_FEATURE_sparseImageFloat32Atomics},
    {"sparseImageFloat32AtomicAdd", FZ_FEATURE_sparseImageFloat32AtomicAdd},
};

static const fz_feature_member members_of_VkPhysicalDeviceHostQueryResetFeatures[] = {
    {"hostQueryReset", FZ_FEATURE_hostQueryReset},
};

static const fz_feature_member members_of_VkPhysicalDeviceIndexTypeUint8Features[] = {
    {"indexTypeUint8", FZ_FEATURE_indexTypeUint8},
};

static const fz_feature_member members_of_VkPhysicalDeviceExtendedDynamicStateFeaturesEXT[] = {
    {"extendedDynamicState", FZ_FEATURE_extendedDynamicState},
};

static const fz_feature_member members_of_VkPhysicalDevicePipelineExecutablePropertiesFeaturesKHR[] = {
    {"pipelineExecutableInfo", FZ_FEATURE_pipelineExecutableInfo},
};

static const fz_feature_member members_of_VkPhysicalDeviceHostImageCopyFeatures[] = {
    {"hostImageCopy", FZ_FEATURE_hostImageCopy},
};

static const fz_feature_member members_of_VkPhysicalDeviceMapMemoryPlacedFeaturesEXT[] = {
    {"memoryMapPlaced", FZ_FEATURE_memoryMapPlaced},
    {"memoryMapRangePlaced", FZ_FEATURE_memoryMapRangePlaced},
    {"memoryUnmapReserve", FZ_FEATURE_memoryUnmapReserve},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderAtomicFloat2FeaturesEXT[] = {
    {"shaderBufferFloat16Atomics", FZ_FEATURE_shaderBufferFloat16Atomics},
    {"shaderBufferFloat16AtomicAdd", FZ_FEATURE_shaderBufferFloat16AtomicAdd},
    {"shaderBufferFloat16AtomicMinMax", FZ_FEATURE_shaderBufferFloat16AtomicMinMax},
    {"shaderBufferFloat32AtomicMinMax", FZ_FEATURE_shaderBufferFloat32AtomicMinMax},
    {"shaderBufferFloat64AtomicMinMax", FZ_FEATURE_shaderBufferFloat64AtomicMinMax},
    {"shaderSharedFloat16Atomics", FZ_FEATURE_shaderSharedFloat16Atomics},
    {"shaderSharedFloat16AtomicAdd", FZ_FEATURE_shaderSharedFloat16AtomicAdd},
    {"shaderSharedFloat16AtomicMinMax", FZ_FEATURE_shaderSharedFloat16AtomicMinMax},
    {"shaderSharedFloat32AtomicMinMax", FZ_FEATURE_shaderSharedFloat32AtomicMinMax},
    {"shaderSharedFloat64AtomicMinMax", FZ_FEATURE_shaderSharedFloat64AtomicMinMax},
    {"shaderImageFloat32AtomicMinMax", FZ_FEATURE_shaderImageFloat32AtomicMinMax},
    {"sparseImageFloat32AtomicMinMax", FZ_FEATURE_sparseImageFloat32AtomicMinMax},
};

static const fz_feature_member members_of_VkPhysicalDeviceSwapchainMaintenance1FeaturesKHR[] = {
    {"swapchainMaintenance1", FZ_FEATURE_swapchainMaintenance1},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderDemoteToHelperInvocationFeatures[] = {
    {"shaderDemoteToHelperInvocation", FZ_FEATURE_shaderDemoteToHelperInvocation},
};

static const fz_feature_member members_of_VkPhysicalDeviceDeviceGeneratedCommandsFeaturesNV[] = {
    {"deviceGeneratedCommands", FZ_FEATURE_deviceGeneratedCommandsNV},
};

static const fz_feature_member members_of_VkPhysicalDeviceInheritedViewportScissorFeaturesNV[] = {
    {"inheritedViewportScissor2D", FZ_FEATURE_inheritedViewportScissor2D},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderIntegerDotProductFeatures[] = {
    {"shaderIntegerDotProduct", FZ_FEATURE_shaderIntegerDotProduct},
};

static const fz_feature_member members_of_VkPhysicalDeviceTexelBufferAlignmentFeaturesEXT[] = {
    {"texelBufferAlignment", FZ_FEATURE_texelBufferAlignment},
};

static const fz_feature_member members_of_VkPhysicalDeviceDepthBiasControlFeaturesEXT[] = {
    {"depthBiasControl", FZ_FEATURE_depthBiasControl},
    {"leastRepresentableValueForceUnormRepresentation", FZ_FEATURE_leastRepresentableValueForceUnormRepresentation},
    {"floatRepresentation", FZ_FEATURE_floatRepresentation},
    {"depthBiasExact", FZ_FEATURE_depthBiasExact},
};

static const fz_feature_member members_of_VkPhysicalDeviceDeviceMemoryReportFeaturesEXT[] = {
    {"deviceMemoryReport", FZ_FEATURE_deviceMemoryReport},
};

static const fz_feature_member members_of_VkPhysicalDeviceRobustness2FeaturesKHR[] = {
    {"robustBufferAccess2", FZ_FEATURE_robustBufferAccess2},
    {"robustImageAccess2", FZ_FEATURE_robustImageAccess2},
    {"nullDescriptor", FZ_FEATURE_nullDescriptor},
};

static const fz_feature_member members_of_VkPhysicalDeviceCustomBorderColorFeaturesEXT[] = {
    {"customBorderColors", FZ_FEATURE_customBorderColors},
    {"customBorderColorWithoutFormat", FZ_FEATURE_customBorderColorWithoutFormat},
};

static const fz_feature_member members_of_VkPhysicalDeviceTextureCompressionASTC3DFeaturesEXT[] = {
    {"textureCompressionASTC_3D", FZ_FEATURE_textureCompressionASTC_3D},
};

static const fz_feature_member members_of_VkPhysicalDevicePresentBarrierFeaturesNV[] = {
    {"presentBarrier", FZ_FEATURE_presentBarrier},
};

static const fz_feature_member members_of_VkPhysicalDevicePresentIdFeaturesKHR[] = {
    {"presentId", FZ_FEATURE_presentId},
};

static const fz_feature_member members_of_VkPhysicalDevicePrivateDataFeatures[] = {
    {"privateData", FZ_FEATURE_privateData},
};

static const fz_feature_member members_of_VkPhysicalDevicePipelineCreationCacheControlFeatures[] = {
    {"pipelineCreationCacheControl", FZ_FEATURE_pipelineCreationCacheControl},
};

static const fz_feature_member members_of_VkPhysicalDeviceDiagnosticsConfigFeaturesNV[] = {
    {"diagnosticsConfig", FZ_FEATURE_diagnosticsConfig},
};

static const fz_feature_member members_of_VkPhysicalDeviceTileShadingFeaturesQCOM[] = {
    {"tileShading", FZ_FEATURE_tileShading},
    {"tileShadingFragmentStage", FZ_FEATURE_tileShadingFragmentStage},
    {"tileShadingColorAttachments", FZ_FEATURE_tileShadingColorAttachments},
    {"tileShadingDepthAttachments", FZ_FEATURE_tileShadingDepthAttachments},
    {"tileShadingStencilAttachments", FZ_FEATURE_tileShadingStencilAttachments},
    {"tileShadingInputAttachments", FZ_FEATURE_tileShadingInputAttachments},
    {"tileShadingSampledAttachments", FZ_FEATURE_tileShadingSampledAttachments},
    {"tileShadingPerTileDraw", FZ_FEATURE_tileShadingPerTileDraw},
    {"tileShadingPerTileDispatch", FZ_FEATURE_tileShadingPerTileDispatch},
    {"tileShadingDispatchTile", FZ_FEATURE_tileShadingDispatchTile},
    {"tileShadingApron", FZ_FEATURE_tileShadingApron},
    {"tileShadingAnisotropicApron", FZ_FEATURE_tileShadingAnisotropicApron},
    {"tileShadingAtomicOps", FZ_FEATURE_tileShadingAtomicOps},
    {"tileShadingImageProcessing", FZ_FEATURE_tileShadingImageProcessing},
};

static const fz_feature_member members_of_VkPhysicalDeviceSynchronization2Features[] = {
    {"synchronization2", FZ_FEATURE_synchronization2},
};

static const fz_feature_member members_of_VkPhysicalDeviceDescriptorBufferFeaturesEXT[] = {
    {"descriptorBuffer", FZ_FEATURE_descriptorBuffer},
    {"descriptorBufferCaptureReplay", FZ_FEATURE_descriptorBufferCaptureReplay},
    {"descriptorBufferImageLayoutIgnored", FZ_FEATURE_descriptorBufferImageLayoutIgnored},
    {"descriptorBufferPushDescriptors", FZ_FEATURE_descriptorBufferPushDescriptors},
};

static const fz_feature_member members_of_VkPhysicalDeviceGraphicsPipelineLibraryFeaturesEXT[] = {
    {"graphicsPipelineLibrary", FZ_FEATURE_graphicsPipelineLibrary},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderEarlyAndLateFragmentTestsFeaturesAMD[] = {
    {"shaderEarlyAndLateFragmentTests", FZ_FEATURE_shaderEarlyAndLateFragmentTests},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderSubgroupUniformControlFlowFeaturesKHR[] = {
    {"shaderSubgroupUniformControlFlow", FZ_FEATURE_shaderSubgroupUniformControlFlow},
};

static const fz_feature_member members_of_VkPhysicalDeviceZeroInitializeWorkgroupMemoryFeatures[] = {
    {"shaderZeroInitializeWorkgroupMemory", FZ_FEATURE_shaderZeroInitializeWorkgroupMemory},
};

static const fz_feature_member members_of_VkPhysicalDeviceFragmentShadingRateEnumsFeaturesNV[] = {
    {"fragmentShadingRateEnums", FZ_FEATURE_fragmentShadingRateEnums},
    {"supersampleFragmentShadingRates", FZ_FEATURE_supersampleFragmentShadingRates},
    {"noInvocationFragmentShadingRates", FZ_FEATURE_noInvocationFragmentShadingRates},
};

static const fz_feature_member members_of_VkPhysicalDeviceRayTracingMotionBlurFeaturesNV[] = {
    {"rayTracingMotionBlur", FZ_FEATURE_rayTracingMotionBlur},
    {"rayTracingMotionBlurPipelineTraceRaysIndirect", FZ_FEATURE_rayTracingMotionBlurPipelineTraceRaysIndirect},
};

static const fz_feature_member members_of_VkPhysicalDeviceMeshShaderFeaturesEXT[] = {
    {"taskShader", FZ_FEATURE_taskShader},
    {"meshShader", FZ_FEATURE_meshShader},
    {"multiviewMeshShader", FZ_FEATURE_multiviewMeshShader},
    {"primitiveFragmentShadingRateMeshShader", FZ_FEATURE_primitiveFragmentShadingRateMeshShader},
    {"meshShaderQueries", FZ_FEATURE_meshShaderQueries},
};

static const fz_feature_member members_of_VkPhysicalDeviceYcbcr2Plane444FormatsFeaturesEXT[] = {
    {"ycbcr2plane444Formats", FZ_FEATURE_ycbcr2plane444Formats},
};

static const fz_feature_member members_of_VkPhysicalDeviceFragmentDensityMap2FeaturesEXT[] = {
    {"fragmentDensityMapDeferred", FZ_FEATURE_fragmentDensityMapDeferred},
};

static const fz_feature_member members_of_VkPhysicalDeviceImageRobustnessFeatures[] = {
    {"robustImageAccess", FZ_FEATURE_robustImageAccess},
};

static const fz_feature_member members_of_VkPhysicalDeviceWorkgroupMemoryExplicitLayoutFeaturesKHR[] = {
    {"workgroupMemoryExplicitLayout", FZ_FEATURE_workgroupMemoryExplicitLayout},
    {"workgroupMemoryExplicitLayoutScalarBlockLayout", FZ_FEATURE_workgroupMemoryExplicitLayoutScalarBlockLayout},
    {"workgroupMemoryExplicitLayout8BitAccess", FZ_FEATURE_workgroupMemoryExplicitLayout8BitAccess},
    {"workgroupMemoryExplicitLayout16BitAccess", FZ_FEATURE_workgroupMemoryExplicitLayout16BitAccess},
};

static const fz_feature_member members_of_VkPhysicalDeviceImageCompressionControlFeaturesEXT[] = {
    {"imageCompressionControl", FZ_FEATURE_imageCompressionControl},
};

static const fz_feature_member members_of_VkPhysicalDeviceAttachmentFeedbackLoopLayoutFeaturesEXT[] = {
    {"attachmentFeedbackLoopLayout", FZ_FEATURE_attachmentFeedbackLoopLayout},
};

static const fz_feature_member members_of_VkPhysicalDevice4444FormatsFeaturesEXT[] = {
    {"formatA4R4G4B4", FZ_FEATURE_formatA4R4G4B4},
    {"formatA4B4G4R4", FZ_FEATURE_formatA4B4G4R4},
};

static const fz_feature_member members_of_VkPhysicalDeviceFaultFeaturesEXT[] = {
    {"deviceFault", FZ_FEATURE_deviceFault},
    {"deviceFaultVendorBinary", FZ_FEATURE_deviceFaultVendorBinary},
};

static const fz_feature_member members_of_VkPhysicalDeviceRasterizationOrderAttachmentAccessFeaturesEXT[] = {
    {"rasterizationOrderColorAttachmentAccess", FZ_FEATURE_rasterizationOrderColorAttachmentAccess},
    {"rasterizationOrderDepthAttachmentAccess", FZ_FEATURE_rasterizationOrderDepthAttachmentAccess},
    {"rasterizationOrderStencilAttachmentAccess", FZ_FEATURE_rasterizationOrderStencilAttachmentAccess},
};

static const fz_feature_member members_of_VkPhysicalDeviceRGBA10X6FormatsFeaturesEXT[] = {
    {"formatRgba10x6WithoutYCbCrSampler", FZ_FEATURE_formatRgba10x6WithoutYCbCrSampler},
};

static const fz_feature_member members_of_VkPhysicalDeviceRayTracingPipelineFeaturesKHR[] = {
    {"rayTracingPipeline", FZ_FEATURE_rayTracingPipeline},
    {"rayTracingPipelineShaderGroupHandleCaptureReplay", FZ_FEATURE_rayTracingPipelineShaderGroupHandleCaptureReplay},
    {"rayTracingPipelineShaderGroupHandleCaptureReplayMixed", FZ_FEATURE_rayTracingPipelineShaderGroupHandleCaptureReplayMixed},
    {"rayTracingPipelineTraceRaysIndirect", FZ_FEATURE_rayTracingPipelineTraceRaysIndirect},
    {"rayTraversalPrimitiveCulling", FZ_FEATURE_rayTraversalPrimitiveCulling},
};

static const fz_feature_member members_of_VkPhysicalDeviceRayQueryFeaturesKHR[] = {
    {"rayQuery", FZ_FEATURE_rayQuery},
};

static const fz_feature_member members_of_VkPhysicalDeviceMutableDescriptorTypeFeaturesEXT[] = {
    {"mutableDescriptorType", FZ_FEATURE_mutableDescriptorType},
};

static const fz_feature_member members_of_VkPhysicalDeviceVertexInputDynamicStateFeaturesEXT[] = {
    {"vertexInputDynamicState", FZ_FEATURE_vertexInputDynamicState},
};

static const fz_feature_member members_of_VkPhysicalDeviceAddressBindingReportFeaturesEXT[] = {
    {"reportAddressBinding", FZ_FEATURE_reportAddressBinding},
};

static const fz_feature_member members_of_VkPhysicalDeviceDepthClipControlFeaturesEXT[] = {
    {"depthClipControl", FZ_FEATURE_depthClipControl},
};

static const fz_feature_member members_of_VkPhysicalDevicePrimitiveTopologyListRestartFeaturesEXT[] = {
    {"primitiveTopologyListRestart", FZ_FEATURE_primitiveTopologyListRestart},
    {"primitiveTopologyPatchListRestart", FZ_FEATURE_primitiveTopologyPatchListRestart},
};

static const fz_feature_member members_of_VkPhysicalDevicePresentModeFifoLatestReadyFeaturesKHR[] = {
    {"presentModeFifoLatestReady", FZ_FEATURE_presentModeFifoLatestReady},
};

static const fz_feature_member members_of_VkPhysicalDeviceSubpassShadingFeaturesHUAWEI[] = {
    {"subpassShading", FZ_FEATURE_subpassShading},
};

static const fz_feature_member members_of_VkPhysicalDeviceInvocationMaskFeaturesHUAWEI[] = {
    {"invocationMask", FZ_FEATURE_invocationMask},
};

static const fz_feature_member members_of_VkPhysicalDeviceExternalMemoryRDMAFeaturesNV[] = {
    {"externalMemoryRDMA", FZ_FEATURE_externalMemoryRDMA},
};

static const fz_feature_member members_of_VkPhysicalDevicePipelinePropertiesFeaturesEXT[] = {
    {"pipelinePropertiesIdentifier", FZ_FEATURE_pipelinePropertiesIdentifier},
};

static const fz_feature_member members_of_VkPhysicalDeviceFrameBoundaryFeaturesEXT[] = {
    {"frameBoundary", FZ_FEATURE_frameBoundary},
};

static const fz_feature_member members_of_VkPhysicalDeviceMultisampledRenderToSingleSampledFeaturesEXT[] = {
    {"multisampledRenderToSingleSampled", FZ_FEATURE_multisampledRenderToSingleSampled},
};

static const fz_feature_member members_of_VkPhysicalDeviceExtendedDynamicState2FeaturesEXT[] = {
    {"extendedDynamicState2", FZ_FEATURE_extendedDynamicState2},
    {"extendedDynamicState2LogicOp", FZ_FEATURE_extendedDynamicState2LogicOp},
    {"extendedDynamicState2PatchControlPoints", FZ_FEATURE_extendedDynamicState2PatchControlPoints},
};

static const fz_feature_member members_of_VkPhysicalDeviceColorWriteEnableFeaturesEXT[] = {
    {"colorWriteEnable", FZ_FEATURE_colorWriteEnable},
};

static const fz_feature_member members_of_VkPhysicalDevicePrimitivesGeneratedQueryFeaturesEXT[] = {
    {"primitivesGeneratedQuery", FZ_FEATURE_primitivesGeneratedQuery},
    {"primitivesGeneratedQueryWithRasterizerDiscard", FZ_FEATURE_primitivesGeneratedQueryWithRasterizerDiscard},
    {"primitivesGeneratedQueryWithNonZeroStreams", FZ_FEATURE_primitivesGeneratedQueryWithNonZeroStreams},
};

static const fz_feature_member members_of_VkPhysicalDeviceRayTracingMaintenance1FeaturesKHR[] = {
    {"rayTracingMaintenance1", FZ_FEATURE_rayTracingMaintenance1},
    {"rayTracingPipelineTraceRaysIndirect2", FZ_FEATURE_rayTracingPipelineTraceRaysIndirect2},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderUntypedPointersFeaturesKHR[] = {
    {"shaderUntypedPointers", FZ_FEATURE_shaderUntypedPointers},
};

static const fz_feature_member members_of_VkPhysicalDeviceGlobalPriorityQueryFeatures[] = {
    {"globalPriorityQuery", FZ_FEATURE_globalPriorityQuery},
};

static const fz_feature_member members_of_VkPhysicalDeviceVideoEncodeRgbConversionFeaturesVALVE[] = {
    {"videoEncodeRgbConversion", FZ_FEATURE_videoEncodeRgbConversion},
};

static const fz_feature_member members_of_VkPhysicalDeviceImageViewMinLodFeaturesEXT[] = {
    {"minLod", FZ_FEATURE_minLod},
};

static const fz_feature_member members_of_VkPhysicalDeviceMultiDrawFeaturesEXT[] = {
    {"multiDraw", FZ_FEATURE_multiDraw},
};

static const fz_feature_member members_of_VkPhysicalDeviceImage2DViewOf3DFeaturesEXT[] = {
    {"image2DViewOf3D", FZ_FEATURE_image2DViewOf3D},
    {"sampler2DViewOf3D", FZ_FEATURE_sampler2DViewOf3D},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderTileImageFeaturesEXT[] = {
    {"shaderTileImageColorReadAccess", FZ_FEATURE_shaderTileImageColorReadAccess},
    {"shaderTileImageDepthReadAccess", FZ_FEATURE_shaderTileImageDepthReadAccess},
    {"shaderTileImageStencilReadAccess", FZ_FEATURE_shaderTileImageStencilReadAccess},
};

static const fz_feature_member members_of_VkPhysicalDeviceOpacityMicromapFeaturesEXT[] = {
    {"micromap", FZ_FEATURE_micromap},
    {"micromapCaptureReplay", FZ_FEATURE_micromapCaptureReplay},
    {"micromapHostCommands", FZ_FEATURE_micromapHostCommands},
};

static const fz_feature_member members_of_VkPhysicalDeviceClusterCullingShaderFeaturesHUAWEI[] = {
    {"clustercullingShader", FZ_FEATURE_clustercullingShader},
    {"multiviewClusterCullingShader", FZ_FEATURE_multiviewClusterCullingShader},
};

static const fz_feature_member members_of_VkPhysicalDeviceBorderColorSwizzleFeaturesEXT[] = {
    {"borderColorSwizzle", FZ_FEATURE_borderColorSwizzle},
    {"borderColorSwizzleFromImage", FZ_FEATURE_borderColorSwizzleFromImage},
};

static const fz_feature_member members_of_VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT[] = {
    {"pageableDeviceLocalMemory", FZ_FEATURE_pageableDeviceLocalMemory},
};

static const fz_feature_member members_of_VkPhysicalDeviceMaintenance4Features[] = {
    {"maintenance4", FZ_FEATURE_maintenance4},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderSubgroupRotateFeatures[] = {
    {"shaderSubgroupRotate", FZ_FEATURE_shaderSubgroupRotate},
    {"shaderSubgroupRotateClustered", FZ_FEATURE_shaderSubgroupRotateClustered},
};

static const fz_feature_member members_of_VkPhysicalDeviceSchedulingControlsFeaturesARM[] = {
    {"schedulingControls", FZ_FEATURE_schedulingControls},
};

static const fz_feature_member members_of_VkPhysicalDeviceImageSlicedViewOf3DFeaturesEXT[] = {
    {"imageSlicedViewOf3D", FZ_FEATURE_imageSlicedViewOf3D},
};

static const fz_feature_member members_of_VkPhysicalDeviceDescriptorSetHostMappingFeaturesVALVE[] = {
    {"descriptorSetHostMapping", FZ_FEATURE_descriptorSetHostMapping},
};

static const fz_feature_member members_of_VkPhysicalDeviceDepthClampZeroOneFeaturesKHR[] = {
    {"depthClampZeroOne", FZ_FEATURE_depthClampZeroOne},
};

static const fz_feature_member members_of_VkPhysicalDeviceNonSeamlessCubeMapFeaturesEXT[] = {
    {"nonSeamlessCubeMap", FZ_FEATURE_nonSeamlessCubeMap},
};

static const fz_feature_member members_of_VkPhysicalDeviceRenderPassStripedFeaturesARM[] = {
    {"renderPassStriped", FZ_FEATURE_renderPassStriped},
};

static const fz_feature_member members_of_VkPhysicalDeviceFragmentDensityMapOffsetFeaturesEXT[] = {
    {"fragmentDensityMapOffset", FZ_FEATURE_fragmentDensityMapOffset},
};

static const fz_feature_member members_of_VkPhysicalDeviceCopyMemoryIndirectFeaturesNV[] = {
    {"indirectCopy", FZ_FEATURE_indirectCopy},
};

static const fz_feature_member members_of_VkPhysicalDeviceMemoryDecompressionFeaturesEXT[] = {
    {"memoryDecompression", FZ_FEATURE_memoryDecompression},
};

static const fz_feature_member members_of_VkPhysicalDeviceDeviceGeneratedCommandsComputeFeaturesNV[] = {
    {"deviceGeneratedCompute", FZ_FEATURE_deviceGeneratedCompute},
    {"deviceGeneratedComputePipelines", FZ_FEATURE_deviceGeneratedComputePipelines},
    {"deviceGeneratedComputeCaptureReplay", FZ_FEATURE_deviceGeneratedComputeCaptureReplay},
};

static const fz_feature_member members_of_VkPhysicalDeviceRayTracingLinearSweptSpheresFeaturesNV[] = {
    {"spheres", FZ_FEATURE_spheres},
    {"linearSweptSpheres", FZ_FEATURE_linearSweptSpheres},
};

static const fz_feature_member members_of_VkPhysicalDeviceLinearColorAttachmentFeaturesNV[] = {
    {"linearColorAttachment", FZ_FEATURE_linearColorAttachment},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderMaximalReconvergenceFeaturesKHR[] = {
    {"shaderMaximalReconvergence", FZ_FEATURE_shaderMaximalReconvergence},
};

static const fz_feature_member members_of_VkPhysicalDeviceImageCompressionControlSwapchainFeaturesEXT[] = {
    {"imageCompressionControlSwapchain", FZ_FEATURE_imageCompressionControlSwapchain},
};

static const fz_feature_member members_of_VkPhysicalDeviceImageProcessingFeaturesQCOM[] = {
    {"textureSampleWeighted", FZ_FEATURE_textureSampleWeighted},
    {"textureBoxFilter", FZ_FEATURE_textureBoxFilter},
    {"textureBlockMatch", FZ_FEATURE_textureBlockMatch},
};

static const fz_feature_member members_of_VkPhysicalDeviceNestedCommandBufferFeaturesEXT[] = {
    {"nestedCommandBuffer", FZ_FEATURE_nestedCommandBuffer},
    {"nestedCommandBufferRendering", FZ_FEATURE_nestedCommandBufferRendering},
    {"nestedCommandBufferSimultaneousUse", FZ_FEATURE_nestedCommandBufferSimultaneousUse},
};

static const fz_feature_member members_of_VkPhysicalDeviceExtendedDynamicState3FeaturesEXT[] = {
    {"extendedDynamicState3TessellationDomainOrigin", FZ_FEATURE_extendedDynamicState3TessellationDomainOrigin},
    {"extendedDynamicState3DepthClampEnable", FZ_FEATURE_extendedDynamicState3DepthClampEnable},
    {"extendedDynamicState3PolygonMode", FZ_FEATURE_extendedDynamicState3PolygonMode},
    {"extendedDynamicState3RasterizationSamples", FZ_FEATURE_extendedDynamicState3RasterizationSamples},
    {"extendedDynamicState3SampleMask", FZ_FEATURE_extendedDynamicState3SampleMask},
    {"extendedDynamicState3AlphaToCoverageEnable", FZ_FEATURE_extendedDynamicState3AlphaToCoverageEnable},
    {"extendedDynamicState3AlphaToOneEnable", FZ_FEATURE_extendedDynamicState3AlphaToOneEnable},
    {"extendedDynamicState3LogicOpEnable", FZ_FEATURE_extendedDynamicState3LogicOpEnable},
    {"extendedDynamicState3ColorBlendEnable", FZ_FEATURE_extendedDynamicState3ColorBlendEnable},
    {"extendedDynamicState3ColorBlendEquation", FZ_FEATURE_extendedDynamicState3ColorBlendEquation},
    {"extendedDynamicState3ColorWriteMask", FZ_FEATURE_extendedDynamicState3ColorWriteMask},
    {"extendedDynamicState3RasterizationStream", FZ_FEATURE_extendedDynamicState3RasterizationStream},
    {"extendedDynamicState3ConservativeRasterizationMode", FZ_FEATURE_extendedDynamicState3ConservativeRasterizationMode},
    {"extendedDynamicState3ExtraPrimitiveOverestimationSize", FZ_FEATURE_extendedDynamicState3ExtraPrimitiveOverestimationSize},
    {"extendedDynamicState3DepthClipEnable", FZ_FEATURE_extendedDynamicState3DepthClipEnable},
    {"extendedDynamicState3SampleLocationsEnable", FZ_FEATURE_extendedDynamicState3SampleLocationsEnable},
    {"extendedDynamicState3ColorBlendAdvanced", FZ_FEATURE_extendedDynamicState3ColorBlendAdvanced},
    {"extendedDynamicState3ProvokingVertexMode", FZ_FEATURE_extendedDynamicState3ProvokingVertexMode},
    {"extendedDynamicState3LineRasterizationMode", FZ_FEATURE_extendedDynamicState3LineRasterizationMode},
    {"extendedDynamicState3LineStippleEnable", FZ_FEATURE_extendedDynamicState3LineStippleEnable},
    {"extendedDynamicState3DepthClipNegativeOneToOne", FZ_FEATURE_extendedDynamicState3DepthClipNegativeOneToOne},
    {"extendedDynamicState3ViewportWScalingEnable", FZ_FEATURE_extendedDynamicState3ViewportWScalingEnable},
    {"extendedDynamicState3ViewportSwizzle", FZ_FEATURE_extendedDynamicState3ViewportSwizzle},
    {"extendedDynamicState3CoverageToColorEnable", FZ_FEATURE_extendedDynamicState3CoverageToColorEnable},
    {"extendedDynamicState3CoverageToColorLocation", FZ_FEATURE_extendedDynamicState3CoverageToColorLocation},
    {"extendedDynamicState3CoverageModulationMode", FZ_FEATURE_extendedDynamicState3CoverageModulationMode},
    {"extendedDynamicState3CoverageModulationTableEnable", FZ_FEATURE_extendedDynamicState3CoverageModulationTableEnable},
    {"extendedDynamicState3CoverageModulationTable", FZ_FEATURE_extendedDynamicState3CoverageModulationTable},
    {"extendedDynamicState3CoverageReductionMode", FZ_FEATURE_extendedDynamicState3CoverageReductionMode},
    {"extendedDynamicState3RepresentativeFragmentTestEnable", FZ_FEATURE_extendedDynamicState3RepresentativeFragmentTestEnable},
    {"extendedDynamicState3ShadingRateImageEnable", FZ_FEATURE_extendedDynamicState3ShadingRateImageEnable},
};

static const fz_feature_member members_of_VkPhysicalDeviceSubpassMergeFeedbackFeaturesEXT[] = {
    {"subpassMergeFeedback", FZ_FEATURE_subpassMergeFeedback},
};

static const fz_feature_member members_of_VkPhysicalDeviceTensorFeaturesARM[] = {
    {"tensorNonPacked", FZ_FEATURE_tensorNonPacked},
    {"shaderTensorAccess", FZ_FEATURE_shaderTensorAccess},
    {"shaderStorageTensorArrayDynamicIndexing", FZ_FEATURE_shaderStorageTensorArrayDynamicIndexing},
    {"shaderStorageTensorArrayNonUniformIndexing", FZ_FEATURE_shaderStorageTensorArrayNonUniformIndexing},
    {"descriptorBindingStorageTensorUpdateAfterBind", FZ_FEATURE_descriptorBindingStorageTensorUpdateAfterBind},
    {"tensors", FZ_FEATURE_tensors},
};

static const fz_feature_member members_of_VkPhysicalDeviceDescriptorBufferTensorFeaturesARM[] = {
    {"descriptorBufferTensorDescriptors", FZ_FEATURE_descriptorBufferTensorDescriptors},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderModuleIdentifierFeaturesEXT[] = {
    {"shaderModuleIdentifier", FZ_FEATURE_shaderModuleIdentifier},
};

static const fz_feature_member members_of_VkPhysicalDeviceOpticalFlowFeaturesNV[] = {
    {"opticalFlow", FZ_FEATURE_opticalFlow},
};

static const fz_feature_member members_of_VkPhysicalDeviceLegacyDitheringFeaturesEXT[] = {
    {"legacyDithering", FZ_FEATURE_legacyDithering},
};

static const fz_feature_member members_of_VkPhysicalDevicePipelineProtectedAccessFeatures[] = {
    {"pipelineProtectedAccess", FZ_FEATURE_pipelineProtectedAccess},
};

static const fz_feature_member members_of_VkPhysicalDeviceExternalFormatResolveFeaturesANDROID[] = {
    {"externalFormatResolve", FZ_FEATURE_externalFormatResolve},
};

static const fz_feature_member members_of_VkPhysicalDeviceMaintenance5Features[] = {
    {"maintenance5", FZ_FEATURE_maintenance5},
};

static const fz_feature_member members_of_VkPhysicalDeviceAntiLagFeaturesAMD[] = {
    {"antiLag", FZ_FEATURE_antiLag},
};

static const fz_feature_member members_of_VkPhysicalDevicePresentId2FeaturesKHR[] = {
    {"presentId2", FZ_FEATURE_presentId2},
};

static const fz_feature_member members_of_VkPhysicalDevicePresentWait2FeaturesKHR[] = {
    {"presentWait2", FZ_FEATURE_presentWait2},
};

static const fz_feature_member members_of_VkPhysicalDeviceRayTracingPositionFetchFeaturesKHR[] = {
    {"rayTracingPositionFetch", FZ_FEATURE_rayTracingPositionFetch},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderObjectFeaturesEXT[] = {
    {"shaderObject", FZ_FEATURE_shaderObject},
};

static const fz_feature_member members_of_VkPhysicalDevicePipelineBinaryFeaturesKHR[] = {
    {"pipelineBinaries", FZ_FEATURE_pipelineBinaries},
};

static const fz_feature_member members_of_VkPhysicalDeviceTilePropertiesFeaturesQCOM[] = {
    {"tileProperties", FZ_FEATURE_tileProperties},
};

static const fz_feature_member members_of_VkPhysicalDeviceAmigoProfilingFeaturesSEC[] = {
    {"amigoProfiling", FZ_FEATURE_amigoProfiling},
};

static const fz_feature_member members_of_VkPhysicalDeviceMultiviewPerViewViewportsFeaturesQCOM[] = {
    {"multiviewPerViewViewports", FZ_FEATURE_multiviewPerViewViewports},
};

static const fz_feature_member members_of_VkPhysicalDeviceRayTracingInvocationReorderFeaturesNV[] = {
    {"rayTracingInvocationReorder", FZ_FEATURE_rayTracingInvocationReorderNV},
};

static const fz_feature_member members_of_VkPhysicalDeviceCooperativeVectorFeaturesNV[] = {
    {"cooperativeVector", FZ_FEATURE_cooperativeVector},
    {"cooperativeVectorTraining", FZ_FEATURE_cooperativeVectorTraining},
};

static const fz_feature_member members_of_VkPhysicalDeviceExtendedSparseAddressSpaceFeaturesNV[] = {
    {"extendedSparseAddressSpace", FZ_FEATURE_extendedSparseAddressSpace},
};

static const fz_feature_member members_of_VkPhysicalDeviceLegacyVertexAttributesFeaturesEXT[] = {
    {"legacyVertexAttributes", FZ_FEATURE_legacyVertexAttributes},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderCoreBuiltinsFeaturesARM[] = {
    {"shaderCoreBuiltins", FZ_FEATURE_shaderCoreBuiltins},
};

static const fz_feature_member members_of_VkPhysicalDevicePipelineLibraryGroupHandlesFeaturesEXT[] = {
    {"pipelineLibraryGroupHandles", FZ_FEATURE_pipelineLibraryGroupHandles},
};

static const fz_feature_member members_of_VkPhysicalDeviceDynamicRenderingUnusedAttachmentsFeaturesEXT[] = {
    {"dynamicRenderingUnusedAttachments", FZ_FEATURE_dynamicRenderingUnusedAttachments},
};

static const fz_feature_member members_of_VkPhysicalDeviceInternallySynchronizedQueuesFeaturesKHR[] = {
    {"internallySynchronizedQueues", FZ_FEATURE_internallySynchronizedQueues},
};

static const fz_feature_member members_of_VkPhysicalDeviceCooperativeMatrixFeaturesKHR[] = {
    {"cooperativeMatrix", FZ_FEATURE_cooperativeMatrix},
    {"cooperativeMatrixRobustBufferAccess", FZ_FEATURE_cooperativeMatrixRobustBufferAccess},
};

static const fz_feature_member members_of_VkPhysicalDeviceDataGraphFeaturesARM[] = {
    {"dataGraph", FZ_FEATURE_dataGraph},
    {"dataGraphUpdateAfterBind", FZ_FEATURE_dataGraphUpdateAfterBind},
    {"dataGraphSpecializationConstants", FZ_FEATURE_dataGraphSpecializationConstants},
    {"dataGraphDescriptorBuffer", FZ_FEATURE_dataGraphDescriptorBuffer},
    {"dataGraphShaderModule", FZ_FEATURE_dataGraphShaderModule},
};

static const fz_feature_member members_of_VkPhysicalDeviceMultiviewPerViewRenderAreasFeaturesQCOM[] = {
    {"multiviewPerViewRenderAreas", FZ_FEATURE_multiviewPerViewRenderAreas},
};

static const fz_feature_member members_of_VkPhysicalDeviceVideoEncodeAV1FeaturesKHR[] = {
    {"videoEncodeAV1", FZ_FEATURE_videoEncodeAV1},
};

static const fz_feature_member members_of_VkPhysicalDeviceVideoDecodeVP9FeaturesKHR[] = {
    {"videoDecodeVP9", FZ_FEATURE_videoDecodeVP9},
};

static const fz_feature_member members_of_VkPhysicalDeviceVideoMaintenance1FeaturesKHR[] = {
    {"videoMaintenance1", FZ_FEATURE_videoMaintenance1},
};

static const fz_feature_member members_of_VkPhysicalDevicePerStageDescriptorSetFeaturesNV[] = {
    {"perStageDescriptorSet", FZ_FEATURE_perStageDescriptorSet},
    {"dynamicPipelineLayout", FZ_FEATURE_dynamicPipelineLayout},
};

static const fz_feature_member members_of_VkPhysicalDeviceImageProcessing2FeaturesQCOM[] = {
    {"textureBlockMatch2", FZ_FEATURE_textureBlockMatch2},
};

static const fz_feature_member members_of_VkPhysicalDeviceCubicWeightsFeaturesQCOM[] = {
    {"selectableCubicWeights", FZ_FEATURE_selectableCubicWeights},
};

static const fz_feature_member members_of_VkPhysicalDeviceYcbcrDegammaFeaturesQCOM[] = {
    {"ycbcrDegamma", FZ_FEATURE_ycbcrDegamma},
};

static const fz_feature_member members_of_VkPhysicalDeviceCubicClampFeaturesQCOM[] = {
    {"cubicRangeClamp", FZ_FEATURE_cubicRangeClamp},
};

static const fz_feature_member members_of_VkPhysicalDeviceAttachmentFeedbackLoopDynamicStateFeaturesEXT[] = {
    {"attachmentFeedbackLoopDynamicState", FZ_FEATURE_attachmentFeedbackLoopDynamicState},
};

static const fz_feature_member members_of_VkPhysicalDeviceUnifiedImageLayoutsFeaturesKHR[] = {
    {"unifiedImageLayouts", FZ_FEATURE_unifiedImageLayouts},
    {"unifiedImageLayoutsVideo", FZ_FEATURE_unifiedImageLayoutsVideo},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderFloatControls2Features[] = {
    {"shaderFloatControls2", FZ_FEATURE_shaderFloatControls2},
};

static const fz_feature_member members_of_VkPhysicalDeviceExternalMemoryScreenBufferFeaturesQNX[] = {
    {"screenBufferImport", FZ_FEATURE_screenBufferImport},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderExpectAssumeFeatures[] = {
    {"shaderExpectAssume", FZ_FEATURE_shaderExpectAssume},
};

static const fz_feature_member members_of_VkPhysicalDeviceMaintenance6Features[] = {
    {"maintenance6", FZ_FEATURE_maintenance6},
};

static const fz_feature_member members_of_VkPhysicalDeviceDescriptorPoolOverallocationFeaturesNV[] = {
    {"descriptorPoolOverallocation", FZ_FEATURE_descriptorPoolOverallocation},
};

static const fz_feature_member members_of_VkPhysicalDeviceTileMemoryHeapFeaturesQCOM[] = {
    {"tileMemoryHeap", FZ_FEATURE_tileMemoryHeap},
};

static const fz_feature_member members_of_VkPhysicalDeviceCopyMemoryIndirectFeaturesKHR[] = {
    {"indirectMemoryCopy", FZ_FEATURE_indirectMemoryCopy},
    {"indirectMemoryToImageCopy", FZ_FEATURE_indirectMemoryToImageCopy},
};

static const fz_feature_member members_of_VkPhysicalDeviceVideoEncodeIntraRefreshFeaturesKHR[] = {
    {"videoEncodeIntraRefresh", FZ_FEATURE_videoEncodeIntraRefresh},
};

static const fz_feature_member members_of_VkPhysicalDeviceVideoEncodeQuantizationMapFeaturesKHR[] = {
    {"videoEncodeQuantizationMap", FZ_FEATURE_videoEncodeQuantizationMap},
};

static const fz_feature_member members_of_VkPhysicalDeviceRawAccessChainsFeaturesNV[] = {
    {"shaderRawAccessChains", FZ_FEATURE_shaderRawAccessChains},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderRelaxedExtendedInstructionFeaturesKHR[] = {
    {"shaderRelaxedExtendedInstruction", FZ_FEATURE_shaderRelaxedExtendedInstruction},
};

static const fz_feature_member members_of_VkPhysicalDeviceCommandBufferInheritanceFeaturesNV[] = {
    {"commandBufferInheritance", FZ_FEATURE_commandBufferInheritance},
};

static const fz_feature_member members_of_VkPhysicalDeviceMaintenance7FeaturesKHR[] = {
    {"maintenance7", FZ_FEATURE_maintenance7},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderAtomicFloat16VectorFeaturesNV[] = {
    {"shaderFloat16VectorAtomics", FZ_FEATURE_shaderFloat16VectorAtomics},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderReplicatedCompositesFeaturesEXT[] = {
    {"shaderReplicatedComposites", FZ_FEATURE_shaderReplicatedComposites},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderFloat8FeaturesEXT[] = {
    {"shaderFloat8", FZ_FEATURE_shaderFloat8},
    {"shaderFloat8CooperativeMatrix", FZ_FEATURE_shaderFloat8CooperativeMatrix},
};

static const fz_feature_member members_of_VkPhysicalDeviceRayTracingValidationFeaturesNV[] = {
    {"rayTracingValidation", FZ_FEATURE_rayTracingValidation},
};

static const fz_feature_member members_of_VkPhysicalDeviceClusterAccelerationStructureFeaturesNV[] = {
    {"clusterAccelerationStructure", FZ_FEATURE_clusterAccelerationStructure},
};

static const fz_feature_member members_of_VkPhysicalDevicePartitionedAccelerationStructureFeaturesNV[] = {
    {"partitionedAccelerationStructure", FZ_FEATURE_partitionedAccelerationStructure},
};

static const fz_feature_member members_of_VkPhysicalDeviceDeviceGeneratedCommandsFeaturesEXT[] = {
    {"deviceGeneratedCommands", FZ_FEATURE_deviceGeneratedCommands},
    {"dynamicGeneratedPipelineLayout", FZ_FEATURE_dynamicGeneratedPipelineLayout},
};

static const fz_feature_member members_of_VkPhysicalDeviceMaintenance8FeaturesKHR[] = {
    {"maintenance8", FZ_FEATURE_maintenance8},
};

static const fz_feature_member members_of_VkPhysicalDeviceImageAlignmentControlFeaturesMESA[] = {
    {"imageAlignmentControl", FZ_FEATURE_imageAlignmentControl},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderFmaFeaturesKHR[] = {
    {"shaderFmaFloat16", FZ_FEATURE_shaderFmaFloat16},
    {"shaderFmaFloat32", FZ_FEATURE_shaderFmaFloat32},
    {"shaderFmaFloat64", FZ_FEATURE_shaderFmaFloat64},
};

static const fz_feature_member members_of_VkPhysicalDevicePushConstantBankFeaturesNV[] = {
    {"pushConstantBank", FZ_FEATURE_pushConstantBank},
};

static const fz_feature_member members_of_VkPhysicalDeviceRayTracingInvocationReorderFeaturesEXT[] = {
    {"rayTracingInvocationReorder", FZ_FEATURE_rayTracingInvocationReorder},
};

static const fz_feature_member members_of_VkPhysicalDeviceDepthClampControlFeaturesEXT[] = {
    {"depthClampControl", FZ_FEATURE_depthClampControl},
};

static const fz_feature_member members_of_VkPhysicalDeviceMaintenance9FeaturesKHR[] = {
    {"maintenance9", FZ_FEATURE_maintenance9},
};

static const fz_feature_member members_of_VkPhysicalDeviceVideoMaintenance2FeaturesKHR[] = {
    {"videoMaintenance2", FZ_FEATURE_videoMaintenance2},
};

static const fz_feature_member members_of_VkPhysicalDeviceHdrVividFeaturesHUAWEI[] = {
    {"hdrVivid", FZ_FEATURE_hdrVivid},
};

static const fz_feature_member members_of_VkPhysicalDeviceCooperativeMatrix2FeaturesNV[] = {
    {"cooperativeMatrixWorkgroupScope", FZ_FEATURE_cooperativeMatrixWorkgroupScope},
    {"cooperativeMatrixFlexibleDimensions", FZ_FEATURE_cooperativeMatrixFlexibleDimensions},
    {"cooperativeMatrixReductions", FZ_FEATURE_cooperativeMatrixReductions},
    {"cooperativeMatrixConversions", FZ_FEATURE_cooperativeMatrixConversions},
    {"cooperativeMatrixPerElementOperations", FZ_FEATURE_cooperativeMatrixPerElementOperations},
    {"cooperativeMatrixTensorAddressing", FZ_FEATURE_cooperativeMatrixTensorAddressing},
    {"cooperativeMatrixBlockLoads", FZ_FEATURE_cooperativeMatrixBlockLoads},
};

static const fz_feature_member members_of_VkPhysicalDevicePipelineOpacityMicromapFeaturesARM[] = {
    {"pipelineOpacityMicromap", FZ_FEATURE_pipelineOpacityMicromap},
};

static const fz_feature_member members_of_VkPhysicalDevicePerformanceCountersByRegionFeaturesARM[] = {
    {"performanceCountersByRegion", FZ_FEATURE_performanceCountersByRegion},
};

static const fz_feature_member members_of_VkPhysicalDeviceVertexAttributeRobustnessFeaturesEXT[] = {
    {"vertexAttributeRobustness", FZ_FEATURE_vertexAttributeRobustness},
};

static const fz_feature_member members_of_VkPhysicalDeviceFormatPackFeaturesARM[] = {
    {"formatPack", FZ_FEATURE_formatPack},
};

static const fz_feature_member members_of_VkPhysicalDeviceFragmentDensityMapLayeredFeaturesVALVE[] = {
    {"fragmentDensityMapLayered", FZ_FEATURE_fragmentDensityMapLayered},
};

static const fz_feature_member members_of_VkPhysicalDeviceZeroInitializeDeviceMemoryFeaturesEXT[] = {
    {"zeroInitializeDeviceMemory", FZ_FEATURE_zeroInitializeDeviceMemory},
};

static const fz_feature_member members_of_VkPhysicalDeviceShader64BitIndexingFeaturesEXT[] = {
    {"shader64BitIndexing", FZ_FEATURE_shader64BitIndexing},
};

static const fz_feature_member members_of_VkPhysicalDeviceCustomResolveFeaturesEXT[] = {
    {"customResolve", FZ_FEATURE_customResolve},
};

static const fz_feature_member members_of_VkPhysicalDeviceDataGraphModelFeaturesQCOM[] = {
    {"dataGraphModel", FZ_FEATURE_dataGraphModel},
};

static const fz_feature_member members_of_VkPhysicalDeviceMaintenance10FeaturesKHR[] = {
    {"maintenance10", FZ_FEATURE_maintenance10},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderLongVectorFeaturesEXT[] = {
    {"longVector", FZ_FEATURE_longVector},
};

static const fz_feature_member members_of_VkPhysicalDevicePipelineCacheIncrementalModeFeaturesSEC[] = {
    {"pipelineCacheIncrementalMode", FZ_FEATURE_pipelineCacheIncrementalMode},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderUniformBufferUnsizedArrayFeaturesEXT[] = {
    {"shaderUniformBufferUnsizedArray", FZ_FEATURE_shaderUniformBufferUnsizedArray},
};

static const fz_feature_member members_of_VkPhysicalDeviceComputeOccupancyPriorityFeaturesNV[] = {
    {"computeOccupancyPriority", FZ_FEATURE_computeOccupancyPriority},
};

static const fz_feature_member members_of_VkPhysicalDeviceShaderSubgroupPartitionedFeaturesEXT[] = {
    {"shaderSubgroupPartitioned", FZ_FEATURE_shaderSubgroupPartitioned},
};

const fz_feature_struct fz_feature_structs[FZ_FEATURE_STRUCT_COUNT] = {
    {"VkPhysicalDeviceVulkan11Features", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES, 220, 12, members_of_VkPhysicalDeviceVulkan11Features},
    {"VkPhysicalDeviceVulkan12Features", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES, 220, 47, members_of_VkPhysicalDeviceVulkan12Features},
    {"VkPhysicalDeviceVulkan13Features", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES, 221, 15, members_of_VkPhysicalDeviceVulkan13Features},
    {"VkPhysicalDeviceVulkan14Features", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_FEATURES, 222, 21, members_of_VkPhysicalDeviceVulkan14Features},
    {"VkPhysicalDeviceTransformFeedbackFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TRANSFORM_FEEDBACK_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_TRANSFORM_FEEDBACK_FEATURES_EXT, 43, 2, members_of_VkPhysicalDeviceTransformFeedbackFeaturesEXT},
    {"VkPhysicalDeviceDynamicRenderingFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES, 44, 1, members_of_VkPhysicalDeviceDynamicRenderingFeatures},
    {"VkPhysicalDeviceCornerSampledImageFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CORNER_SAMPLED_IMAGE_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_CORNER_SAMPLED_IMAGE_FEATURES_NV, 223, 1, members_of_VkPhysicalDeviceCornerSampledImageFeaturesNV},
    {"VkPhysicalDeviceMultiviewFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_FEATURES, 60, 3, members_of_VkPhysicalDeviceMultiviewFeatures},
    {"VkPhysicalDeviceFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, 0, 55, members_of_VkPhysicalDeviceFeatures},
    {"VkPhysicalDeviceShaderDrawParametersFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_DRAW_PARAMETERS_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_DRAW_PARAMETERS_FEATURES, 224, 1, members_of_VkPhysicalDeviceShaderDrawParametersFeatures},
    {"VkPhysicalDeviceTextureCompressionASTCHDRFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TEXTURE_COMPRESSION_ASTC_HDR_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_TEXTURE_COMPRESSION_ASTC_HDR_FEATURES, 138, 1, members_of_VkPhysicalDeviceTextureCompressionASTCHDRFeatures},
    {"VkPhysicalDeviceASTCDecodeFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ASTC_DECODE_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_ASTC_DECODE_FEATURES_EXT, 225, 1, members_of_VkPhysicalDeviceASTCDecodeFeaturesEXT},
    {"VkPhysicalDevicePipelineRobustnessFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_ROBUSTNESS_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_ROBUSTNESS_FEATURES, 46, 1, members_of_VkPhysicalDevicePipelineRobustnessFeatures},
    {"VkPhysicalDeviceConditionalRenderingFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CONDITIONAL_RENDERING_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_CONDITIONAL_RENDERING_FEATURES_EXT, 78, 2, members_of_VkPhysicalDeviceConditionalRenderingFeaturesEXT},
    {"VkPhysicalDeviceShaderFloat16Int8Features", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_FLOAT16_INT8_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_FLOAT16_INT8_FEATURES, 226, 2, members_of_VkPhysicalDeviceShaderFloat16Int8Features},
    {"VkPhysicalDevice16BitStorageFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_16BIT_STORAGE_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_16BIT_STORAGE_FEATURES, 227, 4, members_of_VkPhysicalDevice16BitStorageFeatures},
    {"VkPhysicalDeviceDepthClipEnableFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_CLIP_ENABLE_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_CLIP_ENABLE_FEATURES_EXT, 39, 1, members_of_VkPhysicalDeviceDepthClipEnableFeaturesEXT},
    {"VkPhysicalDeviceImagelessFramebufferFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGELESS_FRAMEBUFFER_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGELESS_FRAMEBUFFER_FEATURES, 228, 1, members_of_VkPhysicalDeviceImagelessFramebufferFeatures},
    {"VkPhysicalDeviceRelaxedLineRasterizationFeaturesIMG", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RELAXED_LINE_RASTERIZATION_FEATURES_IMG", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_RELAXED_LINE_RASTERIZATION_FEATURES_IMG, 229, 1, members_of_VkPhysicalDeviceRelaxedLineRasterizationFeaturesIMG},
    {"VkPhysicalDevicePerformanceQueryFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PERFORMANCE_QUERY_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PERFORMANCE_QUERY_FEATURES_KHR, 230, 2, members_of_VkPhysicalDevicePerformanceQueryFeaturesKHR},
    {"VkPhysicalDeviceVariablePointersFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VARIABLE_POINTERS_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_VARIABLE_POINTERS_FEATURES, 231, 2, members_of_VkPhysicalDeviceVariablePointersFeatures},
    {"VkPhysicalDeviceDescriptorHeapFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_HEAP_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_HEAP_FEATURES_EXT, 10, 2, members_of_VkPhysicalDeviceDescriptorHeapFeaturesEXT},
    {"VkPhysicalDeviceInlineUniformBlockFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_INLINE_UNIFORM_BLOCK_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_INLINE_UNIFORM_BLOCK_FEATURES, 108, 2, members_of_VkPhysicalDeviceInlineUniformBlockFeatures},
    {"VkPhysicalDeviceShaderBfloat16FeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_BFLOAT16_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_BFLOAT16_FEATURES_KHR, 232, 3, members_of_VkPhysicalDeviceShaderBfloat16FeaturesKHR},
    {"VkPhysicalDeviceProtectedMemoryFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROTECTED_MEMORY_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROTECTED_MEMORY_FEATURES, 224, 1, members_of_VkPhysicalDeviceProtectedMemoryFeatures},
    {"VkPhysicalDeviceBlendOperationAdvancedFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_BLEND_OPERATION_ADVANCED_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_BLEND_OPERATION_ADVANCED_FEATURES_EXT, 26, 1, members_of_VkPhysicalDeviceBlendOperationAdvancedFeaturesEXT},
    {"VkPhysicalDeviceAccelerationStructureFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ACCELERATION_STRUCTURE_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_ACCELERATION_STRUCTURE_FEATURES_KHR, 109, 5, members_of_VkPhysicalDeviceAccelerationStructureFeaturesKHR},
    {"VkPhysicalDeviceShaderSMBuiltinsFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_SM_BUILTINS_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_SM_BUILTINS_FEATURES_NV, 233, 1, members_of_VkPhysicalDeviceShaderSMBuiltinsFeaturesNV},
    {"VkPhysicalDeviceSamplerYcbcrConversionFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SAMPLER_YCBCR_CONVERSION_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SAMPLER_YCBCR_CONVERSION_FEATURES, 69, 1, members_of_VkPhysicalDeviceSamplerYcbcrConversionFeatures},
    {"VkPhysicalDeviceDescriptorIndexingFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_INDEXING_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_INDEXING_FEATURES, 11, 20, members_of_VkPhysicalDeviceDescriptorIndexingFeatures},
    {"VkPhysicalDeviceShadingRateImageFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADING_RATE_IMAGE_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADING_RATE_IMAGE_FEATURES_NV, 4, 2, members_of_VkPhysicalDeviceShadingRateImageFeaturesNV},
    {"VkPhysicalDeviceRepresentativeFragmentTestFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_REPRESENTATIVE_FRAGMENT_TEST_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_REPRESENTATIVE_FRAGMENT_TEST_FEATURES_NV, 45, 1, members_of_VkPhysicalDeviceRepresentativeFragmentTestFeaturesNV},
    {"VkPhysicalDeviceShaderSubgroupExtendedTypesFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_SUBGROUP_EXTENDED_TYPES_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_SUBGROUP_EXTENDED_TYPES_FEATURES, 234, 1, members_of_VkPhysicalDeviceShaderSubgroupExtendedTypesFeatures},
    {"VkPhysicalDevice8BitStorageFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_8BIT_STORAGE_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_8BIT_STORAGE_FEATURES, 235, 3, members_of_VkPhysicalDevice8BitStorageFeatures},
    {"VkPhysicalDeviceShaderAtomicInt64Features", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_ATOMIC_INT64_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_ATOMIC_INT64_FEATURES, 236, 2, members_of_VkPhysicalDeviceShaderAtomicInt64Features},
    {"VkPhysicalDeviceShaderClockFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_CLOCK_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_CLOCK_FEATURES_KHR, 237, 2, members_of_VkPhysicalDeviceShaderClockFeaturesKHR},
    {"VkPhysicalDeviceVertexAttributeDivisorFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_FEATURES, 50, 2, members_of_VkPhysicalDeviceVertexAttributeDivisorFeatures},
    {"VkPhysicalDeviceComputeShaderDerivativesFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COMPUTE_SHADER_DERIVATIVES_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_COMPUTE_SHADER_DERIVATIVES_FEATURES_KHR, 238, 2, members_of_VkPhysicalDeviceComputeShaderDerivativesFeaturesKHR},
    {"VkPhysicalDeviceMeshShaderFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MESH_SHADER_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MESH_SHADER_FEATURES_NV, 239, 2, members_of_VkPhysicalDeviceMeshShaderFeaturesNV},
    {"VkPhysicalDeviceFragmentShaderBarycentricFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_SHADER_BARYCENTRIC_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_SHADER_BARYCENTRIC_FEATURES_KHR, 240, 1, members_of_VkPhysicalDeviceFragmentShaderBarycentricFeaturesKHR},
    {"VkPhysicalDeviceShaderImageFootprintFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_IMAGE_FOOTPRINT_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_IMAGE_FOOTPRINT_FEATURES_NV, 241, 1, members_of_VkPhysicalDeviceShaderImageFootprintFeaturesNV},
    {"VkPhysicalDeviceExclusiveScissorFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXCLUSIVE_SCISSOR_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXCLUSIVE_SCISSOR_FEATURES_NV, 52, 1, members_of_VkPhysicalDeviceExclusiveScissorFeaturesNV},
    {"VkPhysicalDeviceTimelineSemaphoreFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TIMELINE_SEMAPHORE_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_TIMELINE_SEMAPHORE_FEATURES, 242, 1, members_of_VkPhysicalDeviceTimelineSemaphoreFeatures},
    {"VkPhysicalDevicePresentTimingFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRESENT_TIMING_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRESENT_TIMING_FEATURES_EXT, 199, 3, members_of_VkPhysicalDevicePresentTimingFeaturesEXT},
    {"VkPhysicalDeviceShaderIntegerFunctions2FeaturesINTEL", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_INTEGER_FUNCTIONS_2_FEATURES_INTEL", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_INTEGER_FUNCTIONS_2_FEATURES_INTEL, 243, 1, members_of_VkPhysicalDeviceShaderIntegerFunctions2FeaturesINTEL},
    {"VkPhysicalDeviceVulkanMemoryModelFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_MEMORY_MODEL_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_MEMORY_MODEL_FEATURES, 244, 3, members_of_VkPhysicalDeviceVulkanMemoryModelFeatures},
    {"VkPhysicalDeviceShaderTerminateInvocationFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_TERMINATE_INVOCATION_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_TERMINATE_INVOCATION_FEATURES, 245, 1, members_of_VkPhysicalDeviceShaderTerminateInvocationFeatures},
    {"VkPhysicalDeviceFragmentDensityMapFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_FEATURES_EXT, 59, 3, members_of_VkPhysicalDeviceFragmentDensityMapFeaturesEXT},
    {"VkPhysicalDeviceScalarBlockLayoutFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SCALAR_BLOCK_LAYOUT_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SCALAR_BLOCK_LAYOUT_FEATURES, 246, 1, members_of_VkPhysicalDeviceScalarBlockLayoutFeatures},
    {"VkPhysicalDeviceSubgroupSizeControlFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SUBGROUP_SIZE_CONTROL_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SUBGROUP_SIZE_CONTROL_FEATURES, 186, 2, members_of_VkPhysicalDeviceSubgroupSizeControlFeatures},
    {"VkPhysicalDeviceFragmentShadingRateFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_SHADING_RATE_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_SHADING_RATE_FEATURES_KHR, 15, 3, members_of_VkPhysicalDeviceFragmentShadingRateFeaturesKHR},
    {"VkPhysicalDeviceCoherentMemoryFeaturesAMD", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COHERENT_MEMORY_FEATURES_AMD", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_COHERENT_MEMORY_FEATURES_AMD, 247, 1, members_of_VkPhysicalDeviceCoherentMemoryFeaturesAMD},
    {"VkPhysicalDeviceDynamicRenderingLocalReadFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_LOCAL_READ_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_LOCAL_READ_FEATURES, 62, 1, members_of_VkPhysicalDeviceDynamicRenderingLocalReadFeatures},
    {"VkPhysicalDeviceShaderImageAtomicInt64FeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_IMAGE_ATOMIC_INT64_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_IMAGE_ATOMIC_INT64_FEATURES_EXT, 248, 2, members_of_VkPhysicalDeviceShaderImageAtomicInt64FeaturesEXT},
    {"VkPhysicalDeviceShaderQuadControlFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_QUAD_CONTROL_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_QUAD_CONTROL_FEATURES_KHR, 249, 1, members_of_VkPhysicalDeviceShaderQuadControlFeaturesKHR},
    {"VkPhysicalDeviceMemoryPriorityFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MEMORY_PRIORITY_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MEMORY_PRIORITY_FEATURES_EXT, 250, 1, members_of_VkPhysicalDeviceMemoryPriorityFeaturesEXT},
    {"VkPhysicalDeviceDedicatedAllocationImageAliasingFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEDICATED_ALLOCATION_IMAGE_ALIASING_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEDICATED_ALLOCATION_IMAGE_ALIASING_FEATURES_NV, 251, 1, members_of_VkPhysicalDeviceDedicatedAllocationImageAliasingFeaturesNV},
    {"VkPhysicalDeviceSeparateDepthStencilLayoutsFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SEPARATE_DEPTH_STENCIL_LAYOUTS_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SEPARATE_DEPTH_STENCIL_LAYOUTS_FEATURES, 2, 1, members_of_VkPhysicalDeviceSeparateDepthStencilLayoutsFeatures},
    {"VkPhysicalDeviceBufferDeviceAddressFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_BUFFER_DEVICE_ADDRESS_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_BUFFER_DEVICE_ADDRESS_FEATURES_EXT, 252, 3, members_of_VkPhysicalDeviceBufferDeviceAddressFeaturesEXT},
    {"VkPhysicalDevicePresentWaitFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRESENT_WAIT_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRESENT_WAIT_FEATURES_KHR, 253, 1, members_of_VkPhysicalDevicePresentWaitFeaturesKHR},
    {"VkPhysicalDeviceCooperativeMatrixFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COOPERATIVE_MATRIX_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_COOPERATIVE_MATRIX_FEATURES_NV, 254, 2, members_of_VkPhysicalDeviceCooperativeMatrixFeaturesNV},
    {"VkPhysicalDeviceCoverageReductionModeFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COVERAGE_REDUCTION_MODE_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_COVERAGE_REDUCTION_MODE_FEATURES_NV, 30, 1, members_of_VkPhysicalDeviceCoverageReductionModeFeaturesNV},
    {"VkPhysicalDeviceFragmentShaderInterlockFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_SHADER_INTERLOCK_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_SHADER_INTERLOCK_FEATURES_EXT, 255, 3, members_of_VkPhysicalDeviceFragmentShaderInterlockFeaturesEXT},
    {"VkPhysicalDeviceYcbcrImageArraysFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_YCBCR_IMAGE_ARRAYS_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_YCBCR_IMAGE_ARRAYS_FEATURES_EXT, 256, 1, members_of_VkPhysicalDeviceYcbcrImageArraysFeaturesEXT},
    {"VkPhysicalDeviceUniformBufferStandardLayoutFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_UNIFORM_BUFFER_STANDARD_LAYOUT_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_UNIFORM_BUFFER_STANDARD_LAYOUT_FEATURES, 257, 1, members_of_VkPhysicalDeviceUniformBufferStandardLayoutFeatures},
    {"VkPhysicalDeviceProvokingVertexFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROVOKING_VERTEX_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROVOKING_VERTEX_FEATURES_EXT, 41, 2, members_of_VkPhysicalDeviceProvokingVertexFeaturesEXT},
    {"VkPhysicalDeviceBufferDeviceAddressFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_BUFFER_DEVICE_ADDRESS_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_BUFFER_DEVICE_ADDRESS_FEATURES, 258, 3, members_of_VkPhysicalDeviceBufferDeviceAddressFeatures},
    {"VkPhysicalDeviceLineRasterizationFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_LINE_RASTERIZATION_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_LINE_RASTERIZATION_FEATURES, 40, 6, members_of_VkPhysicalDeviceLineRasterizationFeatures},
    {"VkPhysicalDeviceShaderAtomicFloatFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_ATOMIC_FLOAT_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_ATOMIC_FLOAT_FEATURES_EXT, 259, 12, members_of_VkPhysicalDeviceShaderAtomicFloatFeaturesEXT},
    {"VkPhysicalDeviceHostQueryResetFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_HOST_QUERY_RESET_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_HOST_QUERY_RESET_FEATURES, 260, 1, members_of_VkPhysicalDeviceHostQueryResetFeatures},
    {"VkPhysicalDeviceIndexTypeUint8Features", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_INDEX_TYPE_UINT8_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_INDEX_TYPE_UINT8_FEATURES, 261, 1, members_of_VkPhysicalDeviceIndexTypeUint8Features},
    {"VkPhysicalDeviceExtendedDynamicStateFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTENDED_DYNAMIC_STATE_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTENDED_DYNAMIC_STATE_FEATURES_EXT, 262, 1, members_of_VkPhysicalDeviceExtendedDynamicStateFeaturesEXT},
    {"VkPhysicalDevicePipelineExecutablePropertiesFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_EXECUTABLE_PROPERTIES_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_EXECUTABLE_PROPERTIES_FEATURES_KHR, 163, 1, members_of_VkPhysicalDevicePipelineExecutablePropertiesFeaturesKHR},
    {"VkPhysicalDeviceHostImageCopyFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_HOST_IMAGE_COPY_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_HOST_IMAGE_COPY_FEATURES, 263, 1, members_of_VkPhysicalDeviceHostImageCopyFeatures},
    {"VkPhysicalDeviceMapMemoryPlacedFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAP_MEMORY_PLACED_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAP_MEMORY_PLACED_FEATURES_EXT, 264, 3, members_of_VkPhysicalDeviceMapMemoryPlacedFeaturesEXT},
    {"VkPhysicalDeviceShaderAtomicFloat2FeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_ATOMIC_FLOAT_2_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_ATOMIC_FLOAT_2_FEATURES_EXT, 265, 12, members_of_VkPhysicalDeviceShaderAtomicFloat2FeaturesEXT},
    {"VkPhysicalDeviceSwapchainMaintenance1FeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SWAPCHAIN_MAINTENANCE_1_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SWAPCHAIN_MAINTENANCE_1_FEATURES_KHR, 266, 1, members_of_VkPhysicalDeviceSwapchainMaintenance1FeaturesKHR},
    {"VkPhysicalDeviceShaderDemoteToHelperInvocationFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_DEMOTE_TO_HELPER_INVOCATION_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_DEMOTE_TO_HELPER_INVOCATION_FEATURES, 267, 1, members_of_VkPhysicalDeviceShaderDemoteToHelperInvocationFeatures},
    {"VkPhysicalDeviceDeviceGeneratedCommandsFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEVICE_GENERATED_COMMANDS_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEVICE_GENERATED_COMMANDS_FEATURES_NV, 17, 1, members_of_VkPhysicalDeviceDeviceGeneratedCommandsFeaturesNV},
    {"VkPhysicalDeviceInheritedViewportScissorFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_INHERITED_VIEWPORT_SCISSOR_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_INHERITED_VIEWPORT_SCISSOR_FEATURES_NV, 268, 1, members_of_VkPhysicalDeviceInheritedViewportScissorFeaturesNV},
    {"VkPhysicalDeviceShaderIntegerDotProductFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_INTEGER_DOT_PRODUCT_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_INTEGER_DOT_PRODUCT_FEATURES, 269, 1, members_of_VkPhysicalDeviceShaderIntegerDotProductFeatures},
    {"VkPhysicalDeviceTexelBufferAlignmentFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TEXEL_BUFFER_ALIGNMENT_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_TEXEL_BUFFER_ALIGNMENT_FEATURES_EXT, 270, 1, members_of_VkPhysicalDeviceTexelBufferAlignmentFeaturesEXT},
    {"VkPhysicalDeviceDepthBiasControlFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_BIAS_CONTROL_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_BIAS_CONTROL_FEATURES_EXT, 8, 4, members_of_VkPhysicalDeviceDepthBiasControlFeaturesEXT},
    {"VkPhysicalDeviceDeviceMemoryReportFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEVICE_MEMORY_REPORT_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEVICE_MEMORY_REPORT_FEATURES_EXT, 271, 1, members_of_VkPhysicalDeviceDeviceMemoryReportFeaturesEXT},
    {"VkPhysicalDeviceRobustness2FeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ROBUSTNESS_2_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_ROBUSTNESS_2_FEATURES_KHR, 272, 3, members_of_VkPhysicalDeviceRobustness2FeaturesKHR},
    {"VkPhysicalDeviceCustomBorderColorFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUSTOM_BORDER_COLOR_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUSTOM_BORDER_COLOR_FEATURES_EXT, 66, 2, members_of_VkPhysicalDeviceCustomBorderColorFeaturesEXT},
    {"VkPhysicalDeviceTextureCompressionASTC3DFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TEXTURE_COMPRESSION_ASTC_3D_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_TEXTURE_COMPRESSION_ASTC_3D_FEATURES_EXT, 139, 1, members_of_VkPhysicalDeviceTextureCompressionASTC3DFeaturesEXT},
    {"VkPhysicalDevicePresentBarrierFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRESENT_BARRIER_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRESENT_BARRIER_FEATURES_NV, 273, 1, members_of_VkPhysicalDevicePresentBarrierFeaturesNV},
    {"VkPhysicalDevicePresentIdFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRESENT_ID_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRESENT_ID_FEATURES_KHR, 274, 1, members_of_VkPhysicalDevicePresentIdFeaturesKHR},
    {"VkPhysicalDevicePrivateDataFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRIVATE_DATA_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRIVATE_DATA_FEATURES, 157, 1, members_of_VkPhysicalDevicePrivateDataFeatures},
    {"VkPhysicalDevicePipelineCreationCacheControlFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_CREATION_CACHE_CONTROL_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_CREATION_CACHE_CONTROL_FEATURES, 164, 1, members_of_VkPhysicalDevicePipelineCreationCacheControlFeatures},
    {"VkPhysicalDeviceDiagnosticsConfigFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DIAGNOSTICS_CONFIG_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DIAGNOSTICS_CONFIG_FEATURES_NV, 275, 1, members_of_VkPhysicalDeviceDiagnosticsConfigFeaturesNV},
    {"VkPhysicalDeviceTileShadingFeaturesQCOM", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TILE_SHADING_FEATURES_QCOM", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_TILE_SHADING_FEATURES_QCOM, 61, 14, members_of_VkPhysicalDeviceTileShadingFeaturesQCOM},
    {"VkPhysicalDeviceSynchronization2Features", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES, 19, 1, members_of_VkPhysicalDeviceSynchronization2Features},
    {"VkPhysicalDeviceDescriptorBufferFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_BUFFER_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_BUFFER_FEATURES_EXT, 24, 4, members_of_VkPhysicalDeviceDescriptorBufferFeaturesEXT},
    {"VkPhysicalDeviceGraphicsPipelineLibraryFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_GRAPHICS_PIPELINE_LIBRARY_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_GRAPHICS_PIPELINE_LIBRARY_FEATURES_EXT, 16, 1, members_of_VkPhysicalDeviceGraphicsPipelineLibraryFeaturesEXT},
    {"VkPhysicalDeviceShaderEarlyAndLateFragmentTestsFeaturesAMD", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_EARLY_AND_LATE_FRAGMENT_TESTS_FEATURES_AMD", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_EARLY_AND_LATE_FRAGMENT_TESTS_FEATURES_AMD, 276, 1, members_of_VkPhysicalDeviceShaderEarlyAndLateFragmentTestsFeaturesAMD},
    {"VkPhysicalDeviceShaderSubgroupUniformControlFlowFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_SUBGROUP_UNIFORM_CONTROL_FLOW_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_SUBGROUP_UNIFORM_CONTROL_FLOW_FEATURES_KHR, 277, 1, members_of_VkPhysicalDeviceShaderSubgroupUniformControlFlowFeaturesKHR},
    {"VkPhysicalDeviceZeroInitializeWorkgroupMemoryFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ZERO_INITIALIZE_WORKGROUP_MEMORY_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_ZERO_INITIALIZE_WORKGROUP_MEMORY_FEATURES, 278, 1, members_of_VkPhysicalDeviceZeroInitializeWorkgroupMemoryFeatures},
    {"VkPhysicalDeviceFragmentShadingRateEnumsFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_SHADING_RATE_ENUMS_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_SHADING_RATE_ENUMS_FEATURES_NV, 36, 3, members_of_VkPhysicalDeviceFragmentShadingRateEnumsFeaturesNV},
    {"VkPhysicalDeviceRayTracingMotionBlurFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_MOTION_BLUR_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_MOTION_BLUR_FEATURES_NV, 165, 2, members_of_VkPhysicalDeviceRayTracingMotionBlurFeaturesNV},
    {"VkPhysicalDeviceMeshShaderFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MESH_SHADER_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MESH_SHADER_FEATURES_EXT, 279, 5, members_of_VkPhysicalDeviceMeshShaderFeaturesEXT},
    {"VkPhysicalDeviceYcbcr2Plane444FormatsFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_YCBCR_2_PLANE_444_FORMATS_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_YCBCR_2_PLANE_444_FORMATS_FEATURES_EXT, 280, 1, members_of_VkPhysicalDeviceYcbcr2Plane444FormatsFeaturesEXT},
    {"VkPhysicalDeviceFragmentDensityMap2FeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_2_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_2_FEATURES_EXT, 281, 1, members_of_VkPhysicalDeviceFragmentDensityMap2FeaturesEXT},
    {"VkPhysicalDeviceImageRobustnessFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_ROBUSTNESS_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_ROBUSTNESS_FEATURES, 282, 1, members_of_VkPhysicalDeviceImageRobustnessFeatures},
    {"VkPhysicalDeviceWorkgroupMemoryExplicitLayoutFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_WORKGROUP_MEMORY_EXPLICIT_LAYOUT_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_WORKGROUP_MEMORY_EXPLICIT_LAYOUT_FEATURES_KHR, 283, 4, members_of_VkPhysicalDeviceWorkgroupMemoryExplicitLayoutFeaturesKHR},
    {"VkPhysicalDeviceImageCompressionControlFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_COMPRESSION_CONTROL_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_COMPRESSION_CONTROL_FEATURES_EXT, 196, 1, members_of_VkPhysicalDeviceImageCompressionControlFeaturesEXT},
    {"VkPhysicalDeviceAttachmentFeedbackLoopLayoutFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ATTACHMENT_FEEDBACK_LOOP_LAYOUT_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_ATTACHMENT_FEEDBACK_LOOP_LAYOUT_FEATURES_EXT, 103, 1, members_of_VkPhysicalDeviceAttachmentFeedbackLoopLayoutFeaturesEXT},
    {"VkPhysicalDevice4444FormatsFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_4444_FORMATS_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_4444_FORMATS_FEATURES_EXT, 284, 2, members_of_VkPhysicalDevice4444FormatsFeaturesEXT},
    {"VkPhysicalDeviceFaultFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FAULT_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FAULT_FEATURES_EXT, 285, 2, members_of_VkPhysicalDeviceFaultFeaturesEXT},
    {"VkPhysicalDeviceRasterizationOrderAttachmentAccessFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RASTERIZATION_ORDER_ATTACHMENT_ACCESS_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_RASTERIZATION_ORDER_ATTACHMENT_ACCESS_FEATURES_EXT, 162, 3, members_of_VkPhysicalDeviceRasterizationOrderAttachmentAccessFeaturesEXT},
    {"VkPhysicalDeviceRGBA10X6FormatsFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RGBA10X6_FORMATS_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_RGBA10X6_FORMATS_FEATURES_EXT, 286, 1, members_of_VkPhysicalDeviceRGBA10X6FormatsFeaturesEXT},
    {"VkPhysicalDeviceRayTracingPipelineFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_PIPELINE_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_PIPELINE_FEATURES_KHR, 57, 5, members_of_VkPhysicalDeviceRayTracingPipelineFeaturesKHR},
    {"VkPhysicalDeviceRayQueryFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_QUERY_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_QUERY_FEATURES_KHR, 287, 1, members_of_VkPhysicalDeviceRayQueryFeaturesKHR},
    {"VkPhysicalDeviceMutableDescriptorTypeFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MUTABLE_DESCRIPTOR_TYPE_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MUTABLE_DESCRIPTOR_TYPE_FEATURES_EXT, 23, 1, members_of_VkPhysicalDeviceMutableDescriptorTypeFeaturesEXT},
    {"VkPhysicalDeviceVertexInputDynamicStateFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_INPUT_DYNAMIC_STATE_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_INPUT_DYNAMIC_STATE_FEATURES_EXT, 115, 1, members_of_VkPhysicalDeviceVertexInputDynamicStateFeaturesEXT},
    {"VkPhysicalDeviceAddressBindingReportFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ADDRESS_BINDING_REPORT_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_ADDRESS_BINDING_REPORT_FEATURES_EXT, 288, 1, members_of_VkPhysicalDeviceAddressBindingReportFeaturesEXT},
    {"VkPhysicalDeviceDepthClipControlFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_CLIP_CONTROL_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_CLIP_CONTROL_FEATURES_EXT, 51, 1, members_of_VkPhysicalDeviceDepthClipControlFeaturesEXT},
    {"VkPhysicalDevicePrimitiveTopologyListRestartFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRIMITIVE_TOPOLOGY_LIST_RESTART_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRIMITIVE_TOPOLOGY_LIST_RESTART_FEATURES_EXT, 289, 2, members_of_VkPhysicalDevicePrimitiveTopologyListRestartFeaturesEXT},
    {"VkPhysicalDevicePresentModeFifoLatestReadyFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRESENT_MODE_FIFO_LATEST_READY_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRESENT_MODE_FIFO_LATEST_READY_FEATURES_KHR, 290, 1, members_of_VkPhysicalDevicePresentModeFifoLatestReadyFeaturesKHR},
    {"VkPhysicalDeviceSubpassShadingFeaturesHUAWEI", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SUBPASS_SHADING_FEATURES_HUAWEI", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SUBPASS_SHADING_FEATURES_HUAWEI, 74, 1, members_of_VkPhysicalDeviceSubpassShadingFeaturesHUAWEI},
    {"VkPhysicalDeviceInvocationMaskFeaturesHUAWEI", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_INVOCATION_MASK_FEATURES_HUAWEI", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_INVOCATION_MASK_FEATURES_HUAWEI, 90, 1, members_of_VkPhysicalDeviceInvocationMaskFeaturesHUAWEI},
    {"VkPhysicalDeviceExternalMemoryRDMAFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_MEMORY_RDMA_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_MEMORY_RDMA_FEATURES_NV, 291, 1, members_of_VkPhysicalDeviceExternalMemoryRDMAFeaturesNV},
    {"VkPhysicalDevicePipelinePropertiesFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_PROPERTIES_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_PROPERTIES_FEATURES_EXT, 292, 1, members_of_VkPhysicalDevicePipelinePropertiesFeaturesEXT},
    {"VkPhysicalDeviceFrameBoundaryFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAME_BOUNDARY_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAME_BOUNDARY_FEATURES_EXT, 293, 1, members_of_VkPhysicalDeviceFrameBoundaryFeaturesEXT},
    {"VkPhysicalDeviceMultisampledRenderToSingleSampledFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_FEATURES_EXT, 21, 1, members_of_VkPhysicalDeviceMultisampledRenderToSingleSampledFeaturesEXT},
    {"VkPhysicalDeviceExtendedDynamicState2FeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTENDED_DYNAMIC_STATE_2_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTENDED_DYNAMIC_STATE_2_FEATURES_EXT, 116, 3, members_of_VkPhysicalDeviceExtendedDynamicState2FeaturesEXT},
    {"VkPhysicalDeviceColorWriteEnableFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COLOR_WRITE_ENABLE_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_COLOR_WRITE_ENABLE_FEATURES_EXT, 27, 1, members_of_VkPhysicalDeviceColorWriteEnableFeaturesEXT},
    {"VkPhysicalDevicePrimitivesGeneratedQueryFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRIMITIVES_GENERATED_QUERY_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRIMITIVES_GENERATED_QUERY_FEATURES_EXT, 294, 3, members_of_VkPhysicalDevicePrimitivesGeneratedQueryFeaturesEXT},
    {"VkPhysicalDeviceRayTracingMaintenance1FeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_MAINTENANCE_1_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_MAINTENANCE_1_FEATURES_KHR, 295, 2, members_of_VkPhysicalDeviceRayTracingMaintenance1FeaturesKHR},
    {"VkPhysicalDeviceShaderUntypedPointersFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_UNTYPED_POINTERS_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_UNTYPED_POINTERS_FEATURES_KHR, 296, 1, members_of_VkPhysicalDeviceShaderUntypedPointersFeaturesKHR},
    {"VkPhysicalDeviceGlobalPriorityQueryFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_GLOBAL_PRIORITY_QUERY_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_GLOBAL_PRIORITY_QUERY_FEATURES, 297, 1, members_of_VkPhysicalDeviceGlobalPriorityQueryFeatures},
    {"VkPhysicalDeviceVideoEncodeRgbConversionFeaturesVALVE", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VIDEO_ENCODE_RGB_CONVERSION_FEATURES_VALVE", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_VIDEO_ENCODE_RGB_CONVERSION_FEATURES_VALVE, 298, 1, members_of_VkPhysicalDeviceVideoEncodeRgbConversionFeaturesVALVE},
    {"VkPhysicalDeviceImageViewMinLodFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_VIEW_MIN_LOD_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_VIEW_MIN_LOD_FEATURES_EXT, 299, 1, members_of_VkPhysicalDeviceImageViewMinLodFeaturesEXT},
    {"VkPhysicalDeviceMultiDrawFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTI_DRAW_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTI_DRAW_FEATURES_EXT, 300, 1, members_of_VkPhysicalDeviceMultiDrawFeaturesEXT},
    {"VkPhysicalDeviceImage2DViewOf3DFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_2D_VIEW_OF_3D_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_2D_VIEW_OF_3D_FEATURES_EXT, 301, 2, members_of_VkPhysicalDeviceImage2DViewOf3DFeaturesEXT},
    {"VkPhysicalDeviceShaderTileImageFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_TILE_IMAGE_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_TILE_IMAGE_FEATURES_EXT, 302, 3, members_of_VkPhysicalDeviceShaderTileImageFeaturesEXT},
    {"VkPhysicalDeviceOpacityMicromapFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_OPACITY_MICROMAP_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_OPACITY_MICROMAP_FEATURES_EXT, 93, 3, members_of_VkPhysicalDeviceOpacityMicromapFeaturesEXT},
    {"VkPhysicalDeviceClusterCullingShaderFeaturesHUAWEI", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CLUSTER_CULLING_SHADER_FEATURES_HUAWEI", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_CLUSTER_CULLING_SHADER_FEATURES_HUAWEI, 191, 2, members_of_VkPhysicalDeviceClusterCullingShaderFeaturesHUAWEI},
    {"VkPhysicalDeviceBorderColorSwizzleFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_BORDER_COLOR_SWIZZLE_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_BORDER_COLOR_SWIZZLE_FEATURES_EXT, 64, 2, members_of_VkPhysicalDeviceBorderColorSwizzleFeaturesEXT},
    {"VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PAGEABLE_DEVICE_LOCAL_MEMORY_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PAGEABLE_DEVICE_LOCAL_MEMORY_FEATURES_EXT, 303, 1, members_of_VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT},
    {"VkPhysicalDeviceMaintenance4Features", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_4_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_4_FEATURES, 143, 1, members_of_VkPhysicalDeviceMaintenance4Features},
    {"VkPhysicalDeviceShaderSubgroupRotateFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_SUBGROUP_ROTATE_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_SUBGROUP_ROTATE_FEATURES, 216, 2, members_of_VkPhysicalDeviceShaderSubgroupRotateFeatures},
    {"VkPhysicalDeviceSchedulingControlsFeaturesARM", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SCHEDULING_CONTROLS_FEATURES_ARM", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SCHEDULING_CONTROLS_FEATURES_ARM, 304, 1, members_of_VkPhysicalDeviceSchedulingControlsFeaturesARM},
    {"VkPhysicalDeviceImageSlicedViewOf3DFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_SLICED_VIEW_OF_3D_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_SLICED_VIEW_OF_3D_FEATURES_EXT, 305, 1, members_of_VkPhysicalDeviceImageSlicedViewOf3DFeaturesEXT},
    {"VkPhysicalDeviceDescriptorSetHostMappingFeaturesVALVE", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_SET_HOST_MAPPING_FEATURES_VALVE", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_SET_HOST_MAPPING_FEATURES_VALVE, 306, 1, members_of_VkPhysicalDeviceDescriptorSetHostMappingFeaturesVALVE},
    {"VkPhysicalDeviceDepthClampZeroOneFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_CLAMP_ZERO_ONE_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_CLAMP_ZERO_ONE_FEATURES_KHR, 307, 1, members_of_VkPhysicalDeviceDepthClampZeroOneFeaturesKHR},
    {"VkPhysicalDeviceNonSeamlessCubeMapFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_NON_SEAMLESS_CUBE_MAP_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_NON_SEAMLESS_CUBE_MAP_FEATURES_EXT, 206, 1, members_of_VkPhysicalDeviceNonSeamlessCubeMapFeaturesEXT},
    {"VkPhysicalDeviceRenderPassStripedFeaturesARM", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RENDER_PASS_STRIPED_FEATURES_ARM", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_RENDER_PASS_STRIPED_FEATURES_ARM, 308, 1, members_of_VkPhysicalDeviceRenderPassStripedFeaturesARM},
    {"VkPhysicalDeviceFragmentDensityMapOffsetFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_OFFSET_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_OFFSET_FEATURES_EXT, 309, 1, members_of_VkPhysicalDeviceFragmentDensityMapOffsetFeaturesEXT},
    {"VkPhysicalDeviceCopyMemoryIndirectFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COPY_MEMORY_INDIRECT_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_COPY_MEMORY_INDIRECT_FEATURES_NV, 310, 1, members_of_VkPhysicalDeviceCopyMemoryIndirectFeaturesNV},
    {"VkPhysicalDeviceMemoryDecompressionFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MEMORY_DECOMPRESSION_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MEMORY_DECOMPRESSION_FEATURES_EXT, 311, 1, members_of_VkPhysicalDeviceMemoryDecompressionFeaturesEXT},
    {"VkPhysicalDeviceDeviceGeneratedCommandsComputeFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEVICE_GENERATED_COMMANDS_COMPUTE_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEVICE_GENERATED_COMMANDS_COMPUTE_FEATURES_NV, 5, 3, members_of_VkPhysicalDeviceDeviceGeneratedCommandsComputeFeaturesNV},
    {"VkPhysicalDeviceRayTracingLinearSweptSpheresFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_LINEAR_SWEPT_SPHERES_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_LINEAR_SWEPT_SPHERES_FEATURES_NV, 182, 2, members_of_VkPhysicalDeviceRayTracingLinearSweptSpheresFeaturesNV},
    {"VkPhysicalDeviceLinearColorAttachmentFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_LINEAR_COLOR_ATTACHMENT_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_LINEAR_COLOR_ATTACHMENT_FEATURES_NV, 312, 1, members_of_VkPhysicalDeviceLinearColorAttachmentFeaturesNV},
    {"VkPhysicalDeviceShaderMaximalReconvergenceFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_MAXIMAL_RECONVERGENCE_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_MAXIMAL_RECONVERGENCE_FEATURES_KHR, 313, 1, members_of_VkPhysicalDeviceShaderMaximalReconvergenceFeaturesKHR},
    {"VkPhysicalDeviceImageCompressionControlSwapchainFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_COMPRESSION_CONTROL_SWAPCHAIN_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_COMPRESSION_CONTROL_SWAPCHAIN_FEATURES_EXT, 314, 1, members_of_VkPhysicalDeviceImageCompressionControlSwapchainFeaturesEXT},
    {"VkPhysicalDeviceImageProcessingFeaturesQCOM", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_PROCESSING_FEATURES_QCOM", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_PROCESSING_FEATURES_QCOM, 111, 3, members_of_VkPhysicalDeviceImageProcessingFeaturesQCOM},
    {"VkPhysicalDeviceNestedCommandBufferFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_NESTED_COMMAND_BUFFER_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_NESTED_COMMAND_BUFFER_FEATURES_EXT, 315, 3, members_of_VkPhysicalDeviceNestedCommandBufferFeaturesEXT},
    {"VkPhysicalDeviceExtendedDynamicState3FeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTENDED_DYNAMIC_STATE_3_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTENDED_DYNAMIC_STATE_3_FEATURES_EXT, 119, 31, members_of_VkPhysicalDeviceExtendedDynamicState3FeaturesEXT},
    {"VkPhysicalDeviceSubpassMergeFeedbackFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SUBPASS_MERGE_FEEDBACK_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SUBPASS_MERGE_FEEDBACK_FEATURES_EXT, 58, 1, members_of_VkPhysicalDeviceSubpassMergeFeedbackFeaturesEXT},
    {"VkPhysicalDeviceTensorFeaturesARM", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TENSOR_FEATURES_ARM", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_TENSOR_FEATURES_ARM, 112, 6, members_of_VkPhysicalDeviceTensorFeaturesARM},
    {"VkPhysicalDeviceDescriptorBufferTensorFeaturesARM", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_BUFFER_TENSOR_FEATURES_ARM", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_BUFFER_TENSOR_FEATURES_ARM, 316, 1, members_of_VkPhysicalDeviceDescriptorBufferTensorFeaturesARM},
    {"VkPhysicalDeviceShaderModuleIdentifierFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_MODULE_IDENTIFIER_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_MODULE_IDENTIFIER_FEATURES_EXT, 48, 1, members_of_VkPhysicalDeviceShaderModuleIdentifierFeaturesEXT},
    {"VkPhysicalDeviceOpticalFlowFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_OPTICAL_FLOW_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_OPTICAL_FLOW_FEATURES_NV, 92, 1, members_of_VkPhysicalDeviceOpticalFlowFeaturesNV},
    {"VkPhysicalDeviceLegacyDitheringFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_LEGACY_DITHERING_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_LEGACY_DITHERING_FEATURES_EXT, 219, 1, members_of_VkPhysicalDeviceLegacyDitheringFeaturesEXT},
    {"VkPhysicalDevicePipelineProtectedAccessFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_PROTECTED_ACCESS_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_PROTECTED_ACCESS_FEATURES, 168, 1, members_of_VkPhysicalDevicePipelineProtectedAccessFeatures},
    {"VkPhysicalDeviceExternalFormatResolveFeaturesANDROID", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_FORMAT_RESOLVE_FEATURES_ANDROID", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_FORMAT_RESOLVE_FEATURES_ANDROID, 317, 1, members_of_VkPhysicalDeviceExternalFormatResolveFeaturesANDROID},
    {"VkPhysicalDeviceMaintenance5Features", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_5_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_5_FEATURES, 32, 1, members_of_VkPhysicalDeviceMaintenance5Features},
    {"VkPhysicalDeviceAntiLagFeaturesAMD", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ANTI_LAG_FEATURES_AMD", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_ANTI_LAG_FEATURES_AMD, 318, 1, members_of_VkPhysicalDeviceAntiLagFeaturesAMD},
    {"VkPhysicalDevicePresentId2FeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRESENT_ID_2_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRESENT_ID_2_FEATURES_KHR, 319, 1, members_of_VkPhysicalDevicePresentId2FeaturesKHR},
    {"VkPhysicalDevicePresentWait2FeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRESENT_WAIT_2_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRESENT_WAIT_2_FEATURES_KHR, 320, 1, members_of_VkPhysicalDevicePresentWait2FeaturesKHR},
    {"VkPhysicalDeviceRayTracingPositionFetchFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_POSITION_FETCH_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_POSITION_FETCH_FEATURES_KHR, 321, 1, members_of_VkPhysicalDeviceRayTracingPositionFetchFeaturesKHR},
    {"VkPhysicalDeviceShaderObjectFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_OBJECT_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_OBJECT_FEATURES_EXT, 71, 1, members_of_VkPhysicalDeviceShaderObjectFeaturesEXT},
    {"VkPhysicalDevicePipelineBinaryFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_BINARY_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_BINARY_FEATURES_KHR, 25, 1, members_of_VkPhysicalDevicePipelineBinaryFeaturesKHR},
    {"VkPhysicalDeviceTilePropertiesFeaturesQCOM", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TILE_PROPERTIES_FEATURES_QCOM", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_TILE_PROPERTIES_FEATURES_QCOM, 322, 1, members_of_VkPhysicalDeviceTilePropertiesFeaturesQCOM},
    {"VkPhysicalDeviceAmigoProfilingFeaturesSEC", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_AMIGO_PROFILING_FEATURES_SEC", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_AMIGO_PROFILING_FEATURES_SEC, 323, 1, members_of_VkPhysicalDeviceAmigoProfilingFeaturesSEC},
    {"VkPhysicalDeviceMultiviewPerViewViewportsFeaturesQCOM", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_PER_VIEW_VIEWPORTS_FEATURES_QCOM", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_PER_VIEW_VIEWPORTS_FEATURES_QCOM, 324, 1, members_of_VkPhysicalDeviceMultiviewPerViewViewportsFeaturesQCOM},
    {"VkPhysicalDeviceRayTracingInvocationReorderFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_INVOCATION_REORDER_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_INVOCATION_REORDER_FEATURES_NV, 325, 1, members_of_VkPhysicalDeviceRayTracingInvocationReorderFeaturesNV},
    {"VkPhysicalDeviceCooperativeVectorFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COOPERATIVE_VECTOR_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_COOPERATIVE_VECTOR_FEATURES_NV, 100, 2, members_of_VkPhysicalDeviceCooperativeVectorFeaturesNV},
    {"VkPhysicalDeviceExtendedSparseAddressSpaceFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTENDED_SPARSE_ADDRESS_SPACE_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTENDED_SPARSE_ADDRESS_SPACE_FEATURES_NV, 326, 1, members_of_VkPhysicalDeviceExtendedSparseAddressSpaceFeaturesNV},
    {"VkPhysicalDeviceLegacyVertexAttributesFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_LEGACY_VERTEX_ATTRIBUTES_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_LEGACY_VERTEX_ATTRIBUTES_FEATURES_EXT, 327, 1, members_of_VkPhysicalDeviceLegacyVertexAttributesFeaturesEXT},
    {"VkPhysicalDeviceShaderCoreBuiltinsFeaturesARM", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_CORE_BUILTINS_FEATURES_ARM", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_CORE_BUILTINS_FEATURES_ARM, 328, 1, members_of_VkPhysicalDeviceShaderCoreBuiltinsFeaturesARM},
    {"VkPhysicalDevicePipelineLibraryGroupHandlesFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_LIBRARY_GROUP_HANDLES_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_LIBRARY_GROUP_HANDLES_FEATURES_EXT, 329, 1, members_of_VkPhysicalDevicePipelineLibraryGroupHandlesFeaturesEXT},
    {"VkPhysicalDeviceDynamicRenderingUnusedAttachmentsFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_UNUSED_ATTACHMENTS_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_UNUSED_ATTACHMENTS_FEATURES_EXT, 330, 1, members_of_VkPhysicalDeviceDynamicRenderingUnusedAttachmentsFeaturesEXT},
    {"VkPhysicalDeviceInternallySynchronizedQueuesFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_INTERNALLY_SYNCHRONIZED_QUEUES_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_INTERNALLY_SYNCHRONIZED_QUEUES_FEATURES_KHR, 331, 1, members_of_VkPhysicalDeviceInternallySynchronizedQueuesFeaturesKHR},
    {"VkPhysicalDeviceCooperativeMatrixFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COOPERATIVE_MATRIX_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_COOPERATIVE_MATRIX_FEATURES_KHR, 332, 2, members_of_VkPhysicalDeviceCooperativeMatrixFeaturesKHR},
    {"VkPhysicalDeviceDataGraphFeaturesARM", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DATA_GRAPH_FEATURES_ARM", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DATA_GRAPH_FEATURES_ARM, 94, 5, members_of_VkPhysicalDeviceDataGraphFeaturesARM},
    {"VkPhysicalDeviceMultiviewPerViewRenderAreasFeaturesQCOM", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_PER_VIEW_RENDER_AREAS_FEATURES_QCOM", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_PER_VIEW_RENDER_AREAS_FEATURES_QCOM, 333, 1, members_of_VkPhysicalDeviceMultiviewPerViewRenderAreasFeaturesQCOM},
    {"VkPhysicalDeviceVideoEncodeAV1FeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VIDEO_ENCODE_AV1_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_VIDEO_ENCODE_AV1_FEATURES_KHR, 334, 1, members_of_VkPhysicalDeviceVideoEncodeAV1FeaturesKHR},
    {"VkPhysicalDeviceVideoDecodeVP9FeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VIDEO_DECODE_VP9_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_VIDEO_DECODE_VP9_FEATURES_KHR, 335, 1, members_of_VkPhysicalDeviceVideoDecodeVP9FeaturesKHR},
    {"VkPhysicalDeviceVideoMaintenance1FeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VIDEO_MAINTENANCE_1_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_VIDEO_MAINTENANCE_1_FEATURES_KHR, 336, 1, members_of_VkPhysicalDeviceVideoMaintenance1FeaturesKHR},
    {"VkPhysicalDevicePerStageDescriptorSetFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PER_STAGE_DESCRIPTOR_SET_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PER_STAGE_DESCRIPTOR_SET_FEATURES_NV, 107, 2, members_of_VkPhysicalDevicePerStageDescriptorSetFeaturesNV},
    {"VkPhysicalDeviceImageProcessing2FeaturesQCOM", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_PROCESSING_2_FEATURES_QCOM", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_PROCESSING_2_FEATURES_QCOM, 63, 1, members_of_VkPhysicalDeviceImageProcessing2FeaturesQCOM},
    {"VkPhysicalDeviceCubicWeightsFeaturesQCOM", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUBIC_WEIGHTS_FEATURES_QCOM", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUBIC_WEIGHTS_FEATURES_QCOM, 65, 1, members_of_VkPhysicalDeviceCubicWeightsFeaturesQCOM},
    {"VkPhysicalDeviceYcbcrDegammaFeaturesQCOM", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_YCBCR_DEGAMMA_FEATURES_QCOM", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_YCBCR_DEGAMMA_FEATURES_QCOM, 70, 1, members_of_VkPhysicalDeviceYcbcrDegammaFeaturesQCOM},
    {"VkPhysicalDeviceCubicClampFeaturesQCOM", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUBIC_CLAMP_FEATURES_QCOM", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUBIC_CLAMP_FEATURES_QCOM, 207, 1, members_of_VkPhysicalDeviceCubicClampFeaturesQCOM},
    {"VkPhysicalDeviceAttachmentFeedbackLoopDynamicStateFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ATTACHMENT_FEEDBACK_LOOP_DYNAMIC_STATE_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_ATTACHMENT_FEEDBACK_LOOP_DYNAMIC_STATE_FEATURES_EXT, 135, 1, members_of_VkPhysicalDeviceAttachmentFeedbackLoopDynamicStateFeaturesEXT},
    {"VkPhysicalDeviceUnifiedImageLayoutsFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_UNIFIED_IMAGE_LAYOUTS_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_UNIFIED_IMAGE_LAYOUTS_FEATURES_KHR, 337, 2, members_of_VkPhysicalDeviceUnifiedImageLayoutsFeaturesKHR},
    {"VkPhysicalDeviceShaderFloatControls2Features", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_FLOAT_CONTROLS_2_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_FLOAT_CONTROLS_2_FEATURES, 338, 1, members_of_VkPhysicalDeviceShaderFloatControls2Features},
    {"VkPhysicalDeviceExternalMemoryScreenBufferFeaturesQNX", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_MEMORY_SCREEN_BUFFER_FEATURES_QNX", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_MEMORY_SCREEN_BUFFER_FEATURES_QNX, 14, 1, members_of_VkPhysicalDeviceExternalMemoryScreenBufferFeaturesQNX},
    {"VkPhysicalDeviceShaderExpectAssumeFeatures", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_EXPECT_ASSUME_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_EXPECT_ASSUME_FEATURES, 339, 1, members_of_VkPhysicalDeviceShaderExpectAssumeFeatures},
    {"VkPhysicalDeviceMaintenance6Features", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_6_FEATURES", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_6_FEATURES, 340, 1, members_of_VkPhysicalDeviceMaintenance6Features},
    {"VkPhysicalDeviceDescriptorPoolOverallocationFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_POOL_OVERALLOCATION_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_POOL_OVERALLOCATION_FEATURES_NV, 341, 1, members_of_VkPhysicalDeviceDescriptorPoolOverallocationFeaturesNV},
    {"VkPhysicalDeviceTileMemoryHeapFeaturesQCOM", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TILE_MEMORY_HEAP_FEATURES_QCOM", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_TILE_MEMORY_HEAP_FEATURES_QCOM, 342, 1, members_of_VkPhysicalDeviceTileMemoryHeapFeaturesQCOM},
    {"VkPhysicalDeviceCopyMemoryIndirectFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COPY_MEMORY_INDIRECT_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_COPY_MEMORY_INDIRECT_FEATURES_KHR, 192, 2, members_of_VkPhysicalDeviceCopyMemoryIndirectFeaturesKHR},
    {"VkPhysicalDeviceVideoEncodeIntraRefreshFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VIDEO_ENCODE_INTRA_REFRESH_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_VIDEO_ENCODE_INTRA_REFRESH_FEATURES_KHR, 343, 1, members_of_VkPhysicalDeviceVideoEncodeIntraRefreshFeaturesKHR},
    {"VkPhysicalDeviceVideoEncodeQuantizationMapFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VIDEO_ENCODE_QUANTIZATION_MAP_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_VIDEO_ENCODE_QUANTIZATION_MAP_FEATURES_KHR, 147, 1, members_of_VkPhysicalDeviceVideoEncodeQuantizationMapFeaturesKHR},
    {"VkPhysicalDeviceRawAccessChainsFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAW_ACCESS_CHAINS_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAW_ACCESS_CHAINS_FEATURES_NV, 344, 1, members_of_VkPhysicalDeviceRawAccessChainsFeaturesNV},
    {"VkPhysicalDeviceShaderRelaxedExtendedInstructionFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_RELAXED_EXTENDED_INSTRUCTION_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_RELAXED_EXTENDED_INSTRUCTION_FEATURES_KHR, 345, 1, members_of_VkPhysicalDeviceShaderRelaxedExtendedInstructionFeaturesKHR},
    {"VkPhysicalDeviceCommandBufferInheritanceFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COMMAND_BUFFER_INHERITANCE_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_COMMAND_BUFFER_INHERITANCE_FEATURES_NV, 346, 1, members_of_VkPhysicalDeviceCommandBufferInheritanceFeaturesNV},
    {"VkPhysicalDeviceMaintenance7FeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_7_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_7_FEATURES_KHR, 347, 1, members_of_VkPhysicalDeviceMaintenance7FeaturesKHR},
    {"VkPhysicalDeviceShaderAtomicFloat16VectorFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_ATOMIC_FLOAT16_VECTOR_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_ATOMIC_FLOAT16_VECTOR_FEATURES_NV, 348, 1, members_of_VkPhysicalDeviceShaderAtomicFloat16VectorFeaturesNV},
    {"VkPhysicalDeviceShaderReplicatedCompositesFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_REPLICATED_COMPOSITES_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_REPLICATED_COMPOSITES_FEATURES_EXT, 349, 1, members_of_VkPhysicalDeviceShaderReplicatedCompositesFeaturesEXT},
    {"VkPhysicalDeviceShaderFloat8FeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_FLOAT8_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_FLOAT8_FEATURES_EXT, 350, 2, members_of_VkPhysicalDeviceShaderFloat8FeaturesEXT},
    {"VkPhysicalDeviceRayTracingValidationFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_VALIDATION_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_VALIDATION_FEATURES_NV, 351, 1, members_of_VkPhysicalDeviceRayTracingValidationFeaturesNV},
    {"VkPhysicalDeviceClusterAccelerationStructureFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CLUSTER_ACCELERATION_STRUCTURE_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_CLUSTER_ACCELERATION_STRUCTURE_FEATURES_NV, 352, 1, members_of_VkPhysicalDeviceClusterAccelerationStructureFeaturesNV},
    {"VkPhysicalDevicePartitionedAccelerationStructureFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PARTITIONED_ACCELERATION_STRUCTURE_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PARTITIONED_ACCELERATION_STRUCTURE_FEATURES_NV, 113, 1, members_of_VkPhysicalDevicePartitionedAccelerationStructureFeaturesNV},
    {"VkPhysicalDeviceDeviceGeneratedCommandsFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEVICE_GENERATED_COMMANDS_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEVICE_GENERATED_COMMANDS_FEATURES_EXT, 160, 2, members_of_VkPhysicalDeviceDeviceGeneratedCommandsFeaturesEXT},
    {"VkPhysicalDeviceMaintenance8FeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_8_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_8_FEATURES_KHR, 20, 1, members_of_VkPhysicalDeviceMaintenance8FeaturesKHR},
    {"VkPhysicalDeviceImageAlignmentControlFeaturesMESA", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_ALIGNMENT_CONTROL_FEATURES_MESA", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_ALIGNMENT_CONTROL_FEATURES_MESA, 353, 1, members_of_VkPhysicalDeviceImageAlignmentControlFeaturesMESA},
    {"VkPhysicalDeviceShaderFmaFeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_FMA_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_FMA_FEATURES_KHR, 354, 3, members_of_VkPhysicalDeviceShaderFmaFeaturesKHR},
    {"VkPhysicalDevicePushConstantBankFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PUSH_CONSTANT_BANK_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PUSH_CONSTANT_BANK_FEATURES_NV, 55, 1, members_of_VkPhysicalDevicePushConstantBankFeaturesNV},
    {"VkPhysicalDeviceRayTracingInvocationReorderFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_INVOCATION_REORDER_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_INVOCATION_REORDER_FEATURES_EXT, 355, 1, members_of_VkPhysicalDeviceRayTracingInvocationReorderFeaturesEXT},
    {"VkPhysicalDeviceDepthClampControlFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_CLAMP_CONTROL_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_CLAMP_CONTROL_FEATURES_EXT, 9, 1, members_of_VkPhysicalDeviceDepthClampControlFeaturesEXT},
    {"VkPhysicalDeviceMaintenance9FeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_9_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_9_FEATURES_KHR, 104, 1, members_of_VkPhysicalDeviceMaintenance9FeaturesKHR},
    {"VkPhysicalDeviceVideoMaintenance2FeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VIDEO_MAINTENANCE_2_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_VIDEO_MAINTENANCE_2_FEATURES_KHR, 356, 1, members_of_VkPhysicalDeviceVideoMaintenance2FeaturesKHR},
    {"VkPhysicalDeviceHdrVividFeaturesHUAWEI", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_HDR_VIVID_FEATURES_HUAWEI", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_HDR_VIVID_FEATURES_HUAWEI, 357, 1, members_of_VkPhysicalDeviceHdrVividFeaturesHUAWEI},
    {"VkPhysicalDeviceCooperativeMatrix2FeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COOPERATIVE_MATRIX_2_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_COOPERATIVE_MATRIX_2_FEATURES_NV, 358, 7, members_of_VkPhysicalDeviceCooperativeMatrix2FeaturesNV},
    {"VkPhysicalDevicePipelineOpacityMicromapFeaturesARM", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_OPACITY_MICROMAP_FEATURES_ARM", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_OPACITY_MICROMAP_FEATURES_ARM, 184, 1, members_of_VkPhysicalDevicePipelineOpacityMicromapFeaturesARM},
    {"VkPhysicalDevicePerformanceCountersByRegionFeaturesARM", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PERFORMANCE_COUNTERS_BY_REGION_FEATURES_ARM", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PERFORMANCE_COUNTERS_BY_REGION_FEATURES_ARM, 359, 1, members_of_VkPhysicalDevicePerformanceCountersByRegionFeaturesARM},
    {"VkPhysicalDeviceVertexAttributeRobustnessFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_ROBUSTNESS_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_ROBUSTNESS_FEATURES_EXT, 360, 1, members_of_VkPhysicalDeviceVertexAttributeRobustnessFeaturesEXT},
    {"VkPhysicalDeviceFormatPackFeaturesARM", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FORMAT_PACK_FEATURES_ARM", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FORMAT_PACK_FEATURES_ARM, 142, 1, members_of_VkPhysicalDeviceFormatPackFeaturesARM},
    {"VkPhysicalDeviceFragmentDensityMapLayeredFeaturesVALVE", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_LAYERED_FEATURES_VALVE", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_LAYERED_FEATURES_VALVE, 35, 1, members_of_VkPhysicalDeviceFragmentDensityMapLayeredFeaturesVALVE},
    {"VkPhysicalDeviceZeroInitializeDeviceMemoryFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ZERO_INITIALIZE_DEVICE_MEMORY_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_ZERO_INITIALIZE_DEVICE_MEMORY_FEATURES_EXT, 148, 1, members_of_VkPhysicalDeviceZeroInitializeDeviceMemoryFeaturesEXT},
    {"VkPhysicalDeviceShader64BitIndexingFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_64_BIT_INDEXING_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_64_BIT_INDEXING_FEATURES_EXT, 185, 1, members_of_VkPhysicalDeviceShader64BitIndexingFeaturesEXT},
    {"VkPhysicalDeviceCustomResolveFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUSTOM_RESOLVE_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUSTOM_RESOLVE_FEATURES_EXT, 361, 1, members_of_VkPhysicalDeviceCustomResolveFeaturesEXT},
    {"VkPhysicalDeviceDataGraphModelFeaturesQCOM", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DATA_GRAPH_MODEL_FEATURES_QCOM", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_DATA_GRAPH_MODEL_FEATURES_QCOM, 362, 1, members_of_VkPhysicalDeviceDataGraphModelFeaturesQCOM},
    {"VkPhysicalDeviceMaintenance10FeaturesKHR", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_10_FEATURES_KHR", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_10_FEATURES_KHR, 96, 1, members_of_VkPhysicalDeviceMaintenance10FeaturesKHR},
    {"VkPhysicalDeviceShaderLongVectorFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_LONG_VECTOR_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_LONG_VECTOR_FEATURES_EXT, 363, 1, members_of_VkPhysicalDeviceShaderLongVectorFeaturesEXT},
    {"VkPhysicalDevicePipelineCacheIncrementalModeFeaturesSEC", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_CACHE_INCREMENTAL_MODE_FEATURES_SEC", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_CACHE_INCREMENTAL_MODE_FEATURES_SEC, 364, 1, members_of_VkPhysicalDevicePipelineCacheIncrementalModeFeaturesSEC},
    {"VkPhysicalDeviceShaderUniformBufferUnsizedArrayFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_UNIFORM_BUFFER_UNSIZED_ARRAY_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_UNIFORM_BUFFER_UNSIZED_ARRAY_FEATURES_EXT, 365, 1, members_of_VkPhysicalDeviceShaderUniformBufferUnsizedArrayFeaturesEXT},
    {"VkPhysicalDeviceComputeOccupancyPriorityFeaturesNV", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COMPUTE_OCCUPANCY_PRIORITY_FEATURES_NV", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_COMPUTE_OCCUPANCY_PRIORITY_FEATURES_NV, 366, 1, members_of_VkPhysicalDeviceComputeOccupancyPriorityFeaturesNV},
    {"VkPhysicalDeviceShaderSubgroupPartitionedFeaturesEXT", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_SUBGROUP_PARTITIONED_FEATURES_EXT", FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_SUBGROUP_PARTITIONED_FEATURES_EXT, 367, 1, members_of_VkPhysicalDeviceShaderSubgroupPartitionedFeaturesEXT},
};
