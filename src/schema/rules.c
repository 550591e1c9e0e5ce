/* The rules for everything but graphics state. */
#include "schema/rules.h"

/* These flags affect only the call, not the compiled pipeline. The flags that capture statistics and
 * internal representations stay: drivers compile and cache such a pipeline separately. */
#define TRANSIENT_FLAGS                                                                                      \
    ((uint64_t)FZ_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT |                                    \
     FZ_PIPELINE_CREATE_EARLY_RETURN_ON_FAILURE_BIT | FZ_PIPELINE_CREATE_2_CAPTURE_DATA_BIT_KHR)

/* VUID 09497: beside the 64-bit flags, `flags` may be garbage. A descriptor heap takes the layout's place. */
static void clear_common_pipeline_members(void *value, uint64_t *layout)
{
    FzComputePipelineCreateInfo *info = value;
    if (fz_pipeline_flags(info) & FZ_PIPELINE_CREATE_2_DESCRIPTOR_HEAP_BIT_EXT)
        *layout = 0;
    if (fz_chain_find(info->pNext, FZ_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO))
        info->flags = 0;
    info->flags &= (uint32_t)~TRANSIENT_FLAGS;
}

/* VUID 00282: pImmutableSamplers is read only for these two types. */
static void clear_immutable_samplers(FzDescriptorSetLayoutBinding *binding)
{
    if (binding->descriptorType != FZ_DESCRIPTOR_TYPE_SAMPLER &&
        binding->descriptorType != FZ_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER)
        binding->pImmutableSamplers = NULL;
}

static void clear_replaced_masks(FzSubpassDependency2 *dependency)
{
    if (fz_chain_find(dependency->pNext, FZ_STRUCTURE_TYPE_MEMORY_BARRIER_2)) {
        dependency->srcStageMask = dependency->dstStageMask = 0;
        dependency->srcAccessMask = dependency->dstAccessMask = 0;
    }
}

bool fz_apply_rules(fz_rule_context *context, const fz_struct *type, const fz_member *via, void *value)
{
    switch (fz_struct_id_of(type)) {
    case FZ_STRUCT_SamplerCreateInfo:
        if (!((FzSamplerCreateInfo *)value)->anisotropyEnable)
            ((FzSamplerCreateInfo *)value)->maxAnisotropy = 0;
        return true;
    case FZ_STRUCT_DescriptorSetLayoutBinding:
        clear_immutable_samplers(value);
        return true;
    case FZ_STRUCT_AttachmentReference2:
        if (strcmp(via->name, "pInputAttachments") != 0)
            ((FzAttachmentReference2 *)value)->aspectMask = 0;
        return true;
    case FZ_STRUCT_SubpassDependency2:
        clear_replaced_masks(value);
        return true;
    case FZ_STRUCT_PipelineCreateFlags2CreateInfo:
        ((FzPipelineCreateFlags2CreateInfo *)value)->flags &= ~TRANSIENT_FLAGS;
        return true;
    case FZ_STRUCT_RayTracingShaderGroupCreateInfoKHR: /* The handle is process-local.
                                                        */
        ((FzRayTracingShaderGroupCreateInfoKHR *)value)->pShaderGroupCaptureReplayHandle = NULL;
        return true;
    case FZ_STRUCT_ShaderCreateInfoEXT: /* The code becomes a module. */
        ((FzShaderCreateInfoEXT *)value)->codeSize = 0;
        ((FzShaderCreateInfoEXT *)value)->pCode = NULL;
        return true;
    case FZ_STRUCT_ComputePipelineCreateInfo:
        clear_common_pipeline_members(value, &((FzComputePipelineCreateInfo *)value)->layout);
        return true;
    case FZ_STRUCT_RayTracingPipelineCreateInfoKHR:
        clear_common_pipeline_members(value, &((FzRayTracingPipelineCreateInfoKHR *)value)->layout);
        return true;
    case FZ_STRUCT_GraphicsPipelineCreateInfo:
        clear_common_pipeline_members(value, &((FzGraphicsPipelineCreateInfo *)value)->layout);
        return fz_apply_graphics_rules(context, type, value);
    default:
        fz_clear_dynamic_values(context, type, value);
        return fz_apply_graphics_rules(context, type, value);
    }
}

/* A macro, as it serves VkSubpassDescription and VkSubpassDescription2. With an Android external format, only
 * the resolve attachment may be there. */
#define FACTS_OF_SUBPASS(facts, subpass)                                                                     \
    do {                                                                                                     \
        (facts).color_count = (uint16_t)(subpass).colorAttachmentCount;                                      \
        for (uint32_t i = 0; i < (subpass).colorAttachmentCount; i++)                                        \
            (facts).uses_color |= (subpass).pColorAttachments[i].attachment != VK_ATTACHMENT_UNUSED ||       \
                                  ((subpass).pResolveAttachments &&                                          \
                                   (subpass).pResolveAttachments[i].attachment != VK_ATTACHMENT_UNUSED);     \
        (facts).uses_depth_stencil = (subpass).pDepthStencilAttachment &&                                    \
                                     (subpass).pDepthStencilAttachment->attachment != VK_ATTACHMENT_UNUSED;  \
    } while (0)

fz_subpass_facts fz_facts_of_subpass(const void *render_pass, uint32_t subpass)
{
    fz_subpass_facts facts = {0};
    if (((const fz_chained *)render_pass)->sType == FZ_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO)
        FACTS_OF_SUBPASS(facts, ((const FzRenderPassCreateInfo *)render_pass)->pSubpasses[subpass]);
    else
        FACTS_OF_SUBPASS(facts, ((const FzRenderPassCreateInfo2 *)render_pass)->pSubpasses[subpass]);
    return facts;
}
