/* What a .foz can hold. Valve's tools skip an object whose chains have any other struct. */
#include "format/foz/foz.h"

static const bool in_foz_chains[FZ_STRUCT_COUNT] = {
    [FZ_STRUCT_AttachmentDescriptionStencilLayout] = true,
    [FZ_STRUCT_AttachmentReferenceStencilLayout] = true,
    [FZ_STRUCT_CustomResolveCreateInfoEXT] = true,
    [FZ_STRUCT_DepthBiasRepresentationInfoEXT] = true,
    [FZ_STRUCT_DescriptorSetLayoutBindingFlagsCreateInfo] = true,
    [FZ_STRUCT_FragmentShadingRateAttachmentInfoKHR] = true,
    [FZ_STRUCT_GraphicsPipelineLibraryCreateInfoEXT] = true,
    [FZ_STRUCT_MemoryBarrier2] = true,
    [FZ_STRUCT_MultisampledRenderToSingleSampledInfoEXT] = true,
    [FZ_STRUCT_MutableDescriptorTypeCreateInfoEXT] = true,
    [FZ_STRUCT_PipelineColorBlendAdvancedStateCreateInfoEXT] = true,
    [FZ_STRUCT_PipelineColorWriteCreateInfoEXT] = true,
    [FZ_STRUCT_PipelineCreateFlags2CreateInfo] = true,
    [FZ_STRUCT_PipelineDiscardRectangleStateCreateInfoEXT] = true,
    [FZ_STRUCT_PipelineFragmentDensityMapLayeredCreateInfoVALVE] = true,
    [FZ_STRUCT_PipelineFragmentShadingRateStateCreateInfoKHR] = true,
    [FZ_STRUCT_PipelineLibraryCreateInfoKHR] = true,
    [FZ_STRUCT_PipelineRasterizationConservativeStateCreateInfoEXT] = true,
    [FZ_STRUCT_PipelineRasterizationDepthClipStateCreateInfoEXT] = true,
    [FZ_STRUCT_PipelineRasterizationLineStateCreateInfo] = true,
    [FZ_STRUCT_PipelineRasterizationProvokingVertexStateCreateInfoEXT] = true,
    [FZ_STRUCT_PipelineRasterizationStateStreamCreateInfoEXT] = true,
    [FZ_STRUCT_PipelineRenderingCreateInfo] = true,
    [FZ_STRUCT_PipelineRobustnessCreateInfo] = true,
    [FZ_STRUCT_PipelineSampleLocationsStateCreateInfoEXT] = true,
    [FZ_STRUCT_PipelineShaderStageRequiredSubgroupSizeCreateInfo] = true,
    [FZ_STRUCT_PipelineTessellationDomainOriginStateCreateInfo] = true,
    [FZ_STRUCT_PipelineVertexInputDivisorStateCreateInfo] = true,
    [FZ_STRUCT_PipelineViewportDepthClampControlCreateInfoEXT] = true,
    [FZ_STRUCT_PipelineViewportDepthClipControlCreateInfoEXT] = true,
    [FZ_STRUCT_RayTracingPipelineClusterAccelerationStructureCreateInfoNV] = true,
    [FZ_STRUCT_RenderPassCreationControlEXT] = true,
    [FZ_STRUCT_RenderPassFragmentDensityMapCreateInfoEXT] = true,
    [FZ_STRUCT_RenderPassInputAttachmentAspectCreateInfo] = true,
    [FZ_STRUCT_RenderPassMultiviewCreateInfo] = true,
    [FZ_STRUCT_RenderingAttachmentLocationInfo] = true,
    [FZ_STRUCT_RenderingInputAttachmentIndexInfo] = true,
    [FZ_STRUCT_SampleLocationsInfoEXT] = true,
    [FZ_STRUCT_SamplerBorderColorComponentMappingCreateInfoEXT] = true,
    [FZ_STRUCT_SamplerCustomBorderColorCreateInfoEXT] = true,
    [FZ_STRUCT_SamplerReductionModeCreateInfo] = true,
    [FZ_STRUCT_SamplerYcbcrConversionCreateInfo] = true,
    [FZ_STRUCT_ShaderDescriptorSetAndBindingMappingInfoEXT] = true,
    [FZ_STRUCT_SubpassDescriptionDepthStencilResolve] = true,
};

bool fz_foz_can_chain(const fz_struct *type)
{
    return in_foz_chains[fz_struct_id_of(type)];
}

static bool check_chain(void *error, const fz_struct *type, void *value)
{
    const fz_chained *chained = type->stype == FZ_NO_STYPE ? NULL : ((const fz_chained *)value)->pNext;
    const fz_struct *next = chained ? fz_struct_of_stype(chained->sType) : NULL;
    if (!next || fz_foz_can_chain(next))
        return true;
    fz_set_error(error, FOSSILIZE_ERROR_UNSUPPORTED, "a .foz cannot hold %s", next->name);
    return false;
}

fossilize_result fz_foz_can_hold(const fz_object *object, fossilize_error *error)
{
    if (object->type == FOSSILIZE_SHADER_OBJECT)
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "a .foz cannot hold shader objects");
    if (fz_lacks_code(object))
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "a .foz cannot hold a module without its code");
    return fz_visit(object->schema, object->info, check_chain, error) ? FOSSILIZE_OK
                                                                      : FOSSILIZE_ERROR_UNSUPPORTED;
}
