#include "layouts.h"

static void create_sampler(VkDevice gpu, const state *s, layouts *objects)
{
    VkSamplerCreateInfo info = s->sampler;
    VkSamplerYcbcrConversionInfo conversion = {.sType = VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO};
    const VkSamplerCustomBorderColorCreateInfoEXT border = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT,
        .customBorderColor = {.float32 = {1, 0, 1, 1}},
    };
    if (info.borderColor == VK_BORDER_COLOR_FLOAT_CUSTOM_EXT)
        info.pNext = &border;
    if (s->has_conversion) {
        const VkSamplerYcbcrConversionCreateInfo conversion_info = {
            .sType = VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO,
            .format = VK_FORMAT_G8_B8R8_2PLANE_420_UNORM,
            .ycbcrModel = VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_709,
            .ycbcrRange = VK_SAMPLER_YCBCR_RANGE_ITU_NARROW,
        };
        VK_CHECK(vkCreateSamplerYcbcrConversion(gpu, &conversion_info, NULL, &objects->conversion));
        conversion.conversion = objects->conversion;
        info.pNext = &conversion;
        info.addressModeU = info.addressModeV = info.addressModeW = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    }
    VK_CHECK(vkCreateSampler(gpu, &info, NULL, &objects->sampler));
}

static void create_set_layout(VkDevice gpu, const state *s, uint32_t number, layouts *objects)
{
    const VkShaderStageFlags all = VK_SHADER_STAGE_ALL;
    const bool traces_rays = s->stages & VK_SHADER_STAGE_RAYGEN_BIT_KHR;
    const uint32_t unused_count = s->unused_binding_type == VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK ? 16 : 2;
    const VkDescriptorSetLayoutBinding bindings[] = {
        {0, traces_rays ? VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR : s->uniform_type, 1, all, NULL},
        {2, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1, all, objects->sampler ? &objects->sampler : NULL},
        {1, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, all, NULL},
        {3 + number % 1000, s->unused_binding_type, unused_count, all, NULL},
    };
    const VkDescriptorBindingFlags flags[] = {0, 0, 0, s->unused_binding_flags};
    const VkDescriptorSetLayoutBindingFlagsCreateInfo binding_flags = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO,
        .bindingCount = COUNT_OF(flags),
        .pBindingFlags = flags,
    };
    const VkDescriptorType types[] = {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE};
    const VkMutableDescriptorTypeListEXT lists[] = {{0}, {0}, {0}, {COUNT_OF(types), types}};
    const VkMutableDescriptorTypeCreateInfoEXT mutable_types = {
        .sType = VK_STRUCTURE_TYPE_MUTABLE_DESCRIPTOR_TYPE_CREATE_INFO_EXT,
        .mutableDescriptorTypeListCount = COUNT_OF(lists),
        .pMutableDescriptorTypeLists = lists,
    };
    VkDescriptorSetLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
        .flags = s->set_flags,
        .bindingCount = COUNT_OF(bindings),
        .pBindings = bindings,
    };
    if (s->unused_binding_flags)
        info.pNext = &binding_flags;
    else if (s->unused_binding_type == VK_DESCRIPTOR_TYPE_MUTABLE_EXT)
        info.pNext = &mutable_types;
    VK_CHECK(vkCreateDescriptorSetLayout(gpu, &info, NULL, &objects->set));
}

/* For the passes of create_render_pass, without multiview. */
static void create_render_pass2(VkDevice gpu, const VkRenderPassCreateInfo *first, VkRenderPass *pass)
{
    VkAttachmentDescription2 attachments[4];
    VkAttachmentReference2 references[4];
    VkAttachmentDescriptionStencilLayout stencil_layouts[4];
    VkAttachmentReferenceStencilLayout stencil_references[4];
    const VkSubpassDescription *subpass = first->pSubpasses;
    const uint32_t color_count = subpass->colorAttachmentCount;
    for (uint32_t i = 0; i < first->attachmentCount; i++) {
        const VkAttachmentDescription *from = &first->pAttachments[i];
        const bool is_depth = subpass->pDepthStencilAttachment && i == color_count;
        stencil_layouts[i] =
            (VkAttachmentDescriptionStencilLayout){VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_STENCIL_LAYOUT,
                                                   NULL, from->initialLayout, from->finalLayout};
        stencil_references[i] = (VkAttachmentReferenceStencilLayout){
            VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_STENCIL_LAYOUT, NULL, from->finalLayout};
        const bool has_stencil_layout = is_depth && from->format == VK_FORMAT_D24_UNORM_S8_UINT;
        attachments[i] = (VkAttachmentDescription2){VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_2,
                                                    has_stencil_layout ? &stencil_layouts[i] : NULL,
                                                    0,
                                                    from->format,
                                                    from->samples,
                                                    from->loadOp,
                                                    from->storeOp,
                                                    from->stencilLoadOp,
                                                    from->stencilStoreOp,
                                                    from->initialLayout,
                                                    from->finalLayout};
        references[i] = (VkAttachmentReference2){VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_2,
                                                 has_stencil_layout ? &stencil_references[i] : NULL, i,
                                                 from->finalLayout, 0};
    }
    const VkSubpassDescription2 subpass2 = {
        .sType = VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2,
        .colorAttachmentCount = color_count,
        .pColorAttachments = references,
        .pResolveAttachments = subpass->pResolveAttachments ? &references[first->attachmentCount - 1] : NULL,
        .pDepthStencilAttachment = subpass->pDepthStencilAttachment ? &references[color_count] : NULL,
    };
    const VkSubpassDependency2 dependency = {
        .sType = VK_STRUCTURE_TYPE_SUBPASS_DEPENDENCY_2,
        .srcSubpass = first->pDependencies->srcSubpass,
        .srcStageMask = first->pDependencies->srcStageMask,
        .dstStageMask = first->pDependencies->dstStageMask,
    };
    const VkRenderPassCreateInfo2 info = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2,
        .attachmentCount = first->attachmentCount,
        .pAttachments = attachments,
        .subpassCount = 1,
        .pSubpasses = &subpass2,
        .dependencyCount = 1,
        .pDependencies = &dependency,
    };
    VK_CHECK(vkCreateRenderPass2(gpu, &info, NULL, pass));
}

static void create_render_pass(VkDevice gpu, const state *s, layouts *objects)
{
    VkAttachmentDescription attachments[4];
    VkAttachmentReference references[4];
    const VkImageLayout layout =
        s->has_optimal_layouts ? VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL : VK_IMAGE_LAYOUT_GENERAL;
    const uint32_t color_count = s->rendering.colorAttachmentCount;
    const bool has_depth = s->rendering.depthAttachmentFormat != VK_FORMAT_UNDEFINED;
    for (uint32_t i = 0; i < color_count + has_depth; i++) {
        const bool is_color = i < color_count;
        attachments[i] = (VkAttachmentDescription){
            .format = is_color ? s->formats[i] : s->rendering.depthAttachmentFormat,
            .samples = s->multisample.rasterizationSamples,
            .loadOp = s->load_op,
            .storeOp = s->store_op,
            .stencilLoadOp = s->load_op,
            .stencilStoreOp = s->store_op,
            .initialLayout = layout,
            .finalLayout = layout,
        };
        references[i] =
            (VkAttachmentReference){is_color && s->has_unused_color ? VK_ATTACHMENT_UNUSED : i, layout};
    }
    const uint32_t resolve = color_count + has_depth;
    if (s->has_resolve_attachment) {
        attachments[resolve] = (VkAttachmentDescription){.format = s->formats[0],
                                                         .samples = VK_SAMPLE_COUNT_1_BIT,
                                                         .initialLayout = layout,
                                                         .finalLayout = layout};
        references[resolve] = (VkAttachmentReference){resolve, layout};
    }
    const VkSubpassDescription subpass = {
        .colorAttachmentCount = color_count,
        .pColorAttachments = references,
        .pResolveAttachments = s->resolves ? &references[resolve] : NULL,
        .pDepthStencilAttachment = has_depth ? &references[color_count] : NULL,
    };
    const VkSubpassDependency dependency = {
        .srcSubpass = VK_SUBPASS_EXTERNAL,
        .srcStageMask = s->has_empty_stage_mask ? 0 : VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT,
        .dstStageMask = VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT,
    };
    const VkRenderPassMultiviewCreateInfo views = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO,
        .subpassCount = 1,
        .pViewMasks = &s->rendering.viewMask,
    };
    const VkRenderPassCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
        .pNext = s->rendering.viewMask ? &views : NULL,
        .attachmentCount = resolve + s->has_resolve_attachment,
        .pAttachments = attachments,
        .subpassCount = 1,
        .pSubpasses = &subpass,
        .dependencyCount = 1,
        .pDependencies = &dependency,
    };
    if (s->has_render_pass2)
        create_render_pass2(gpu, &info, &objects->pass);
    else
        VK_CHECK(vkCreateRenderPass(gpu, &info, NULL, &objects->pass));
}

layouts layouts_create(VkDevice gpu, const state *s, uint32_t number)
{
    layouts objects = {0};
    if (s->has_immutable_sampler)
        create_sampler(gpu, s, &objects);
    create_set_layout(gpu, s, number, &objects);
    const VkDescriptorSetLayout sets[] = {objects.set, VK_NULL_HANDLE, objects.set};
    const VkPushConstantRange range = {VK_SHADER_STAGE_ALL, 0, s->push_constant_size};
    const VkPipelineLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
        .flags = s->layout_flags,
        .setLayoutCount = s->has_null_set ? COUNT_OF(sets) : 1,
        .pSetLayouts = sets,
        .pushConstantRangeCount = range.size ? 1 : 0,
        .pPushConstantRanges = &range,
    };
    VK_CHECK(vkCreatePipelineLayout(gpu, &info, NULL, &objects.pipeline));
    if (!s->has_dynamic_rendering)
        create_render_pass(gpu, s, &objects);
    return objects;
}

void layouts_destroy(VkDevice gpu, const layouts *objects)
{
    vkDestroyRenderPass(gpu, objects->pass, NULL);
    vkDestroyPipelineLayout(gpu, objects->pipeline, NULL);
    vkDestroyDescriptorSetLayout(gpu, objects->set, NULL);
    vkDestroySampler(gpu, objects->sampler, NULL);
    if (objects->conversion)
        vkDestroySamplerYcbcrConversion(gpu, objects->conversion, NULL);
}
