/* Render passes. VkRenderPassCreateInfo and VkRenderPassCreateInfo2 are both read through pass_view and
 * subpass_view. */
#include "device/check/checker.h"

#define COLOR VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT
#define DEPTH_STENCIL VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT

/* An array with a stride. A version 2 struct holds the members of its version 1 struct, between sType and
 * pNext and some new ones, so the same code can read both. */
typedef struct strided {
    const char *first;
    size_t stride;
} strided;

#define STRIDED(array, member) ((strided){(array) ? (const char *)&(array)->member : NULL, sizeof(*(array))})

static const void *element(strided array, uint32_t index)
{
    return array.first + index * array.stride;
}

typedef struct pass_view {
    strided attachments; /* Of FzAttachmentDescription. */
    uint32_t attachment_count;
    uint32_t subpass_count;
    fz_subpass_traits *subpasses;
} pass_view;

typedef struct subpass_view {
    strided inputs, colors, resolves, depth_stencil; /* Of FzAttachmentReference. */
    uint32_t input_count, color_count, preserve_count;
    const uint32_t *preserves;
    uint32_t view_mask;
} subpass_view;

#define SUBPASS_VIEW(subpass, views)                                                                         \
    ((subpass_view){STRIDED((subpass)->pInputAttachments, attachment),                                       \
                    STRIDED((subpass)->pColorAttachments, attachment),                                       \
                    STRIDED((subpass)->pResolveAttachments, attachment),                                     \
                    STRIDED((subpass)->pDepthStencilAttachment, attachment),                                 \
                    (subpass)->inputAttachmentCount, (subpass)->colorAttachmentCount,                        \
                    (subpass)->preserveAttachmentCount, (subpass)->pPreserveAttachments, views})

static uint32_t attachment_at(strided references, uint32_t index)
{
    return references.first ? *(const uint32_t *)element(references, index) : VK_ATTACHMENT_UNUSED;
}

static uint32_t format_of(const pass_view *pass, uint32_t attachment)
{
    return ((const FzAttachmentDescription *)element(pass->attachments, attachment))->format;
}

static fossilize_result check_attachment(fz_checker *checker, const pass_view *pass, uint32_t attachment,
                                         uint32_t features, const char *use)
{
    if (attachment == VK_ATTACHMENT_UNUSED)
        return FOSSILIZE_OK;
    FZ_INVALID_UNLESS(attachment < pass->attachment_count,
                      "attachment %" PRIu32 " is used, but there are %" PRIu32, attachment,
                      pass->attachment_count);
    const uint32_t format = format_of(pass, attachment);
    if (format == FZ_FORMAT_UNDEFINED)
        return fz_require_feature(checker, FZ_FEATURE_externalFormatResolve,
                                  "an attachment without a format");
    return features ? fz_require_format(checker, format, features, use) : FOSSILIZE_OK;
}

static fossilize_result check_subpass(fz_checker *checker, const pass_view *pass, subpass_view subpass,
                                      fz_subpass_traits *traits)
{
    FZ_REQUIRE_LIMIT(maxColorAttachments, subpass.color_count);
    FZ_TRY(fz_require_views(checker, subpass.view_mask));
    for (uint32_t i = 0; i < subpass.input_count; i++)
        FZ_TRY(check_attachment(checker, pass, attachment_at(subpass.inputs, i), COLOR | DEPTH_STENCIL,
                                "an input attachment"));
    for (uint32_t i = 0; i < subpass.preserve_count; i++)
        FZ_TRY(check_attachment(checker, pass, subpass.preserves[i], 0, NULL));
    for (uint32_t i = 0; i < subpass.color_count; i++) {
        const uint32_t color = attachment_at(subpass.colors, i);
        FZ_TRY(check_attachment(checker, pass, color, COLOR, "a color attachment"));
        FZ_TRY(check_attachment(checker, pass, attachment_at(subpass.resolves, i), COLOR,
                                "a resolve attachment"));
        if (color == VK_ATTACHMENT_UNUSED)
            continue;
        traits->uses_color = true;
        if (i < 32 &&
            !fz_format_has(checker, format_of(pass, color), VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT))
            traits->unblendable_colors |= 1u << i;
    }
    const uint32_t depth_stencil = attachment_at(subpass.depth_stencil, 0);
    traits->uses_depth_stencil = depth_stencil != VK_ATTACHMENT_UNUSED;
    traits->color_count = subpass.color_count;
    traits->view_mask = subpass.view_mask;
    return check_attachment(checker, pass, depth_stencil, DEPTH_STENCIL, "a depth or stencil attachment");
}

static fossilize_result check_dependency(fz_checker *checker, const pass_view *pass,
                                         const FzSubpassDependency *dependency, bool has_barrier2)
{
    const uint32_t ends[] = {dependency->srcSubpass, dependency->dstSubpass};
    for (size_t i = 0; i < FZ_COUNT_OF(ends); i++)
        FZ_INVALID_UNLESS(ends[i] == VK_SUBPASS_EXTERNAL || ends[i] < pass->subpass_count,
                          "a dependency names subpass %" PRIu32 ", but there are %" PRIu32, ends[i],
                          pass->subpass_count);
    FZ_INVALID_UNLESS(ends[0] != VK_SUBPASS_EXTERNAL || ends[1] != VK_SUBPASS_EXTERNAL,
                      "both ends of a dependency are VK_SUBPASS_EXTERNAL");
    FZ_REQUIRE_IF(has_barrier2, synchronization2, "VkMemoryBarrier2");
    FZ_REQUIRE_IF(!dependency->srcStageMask || !dependency->dstStageMask, synchronization2,
                  "VK_PIPELINE_STAGE_NONE");
    return FOSSILIZE_OK;
}

static fossilize_result check_pass_attachments(fz_checker *checker, pass_view *pass, const void *chain)
{
    FZ_INVALID_UNLESS(pass->subpass_count, "the render pass has no subpass");
    pass->subpasses = fz_arena_zeroed(checker->context->arena, pass->subpass_count, sizeof(*pass->subpasses));
    if (!pass->subpasses)
        return FZ_OUT_OF_MEMORY(checker->error);
    checker->traits->render_pass.subpasses = pass->subpasses;
    checker->traits->render_pass.subpass_count = pass->subpass_count;
    for (uint32_t i = 0; i < pass->attachment_count; i++)
        FZ_TRY(fz_require_samples(checker,
                                  ((const FzAttachmentDescription *)element(pass->attachments, i))->samples));
    const FzRenderPassFragmentDensityMapCreateInfoEXT *density =
        fz_chain_find(chain, FZ_STRUCTURE_TYPE_RENDER_PASS_FRAGMENT_DENSITY_MAP_CREATE_INFO_EXT);
    const uint32_t map = density ? density->fragmentDensityMapAttachment.attachment : VK_ATTACHMENT_UNUSED;
    FZ_REQUIRE_IF(map != VK_ATTACHMENT_UNUSED, fragmentDensityMap, "a fragment density map");
    return check_attachment(checker, pass, map, VK_FORMAT_FEATURE_FRAGMENT_DENSITY_MAP_BIT_EXT,
                            "a fragment density map");
}

static fossilize_result check_input_aspects(fz_checker *checker, const FzRenderPassCreateInfo *info)
{
    const FzRenderPassInputAttachmentAspectCreateInfo *aspects =
        fz_chain_find(info->pNext, FZ_STRUCTURE_TYPE_RENDER_PASS_INPUT_ATTACHMENT_ASPECT_CREATE_INFO);
    for (uint32_t i = 0; aspects && i < aspects->aspectReferenceCount; i++) {
        const FzInputAttachmentAspectReference *aspect = &aspects->pAspectReferences[i];
        FZ_INVALID_UNLESS(aspect->subpass < info->subpassCount &&
                              aspect->inputAttachmentIndex <
                                  info->pSubpasses[aspect->subpass].inputAttachmentCount,
                          "aspect reference %" PRIu32 " names no input attachment", i);
    }
    return FOSSILIZE_OK;
}

fossilize_result fz_check_render_pass(fz_checker *checker, const FzRenderPassCreateInfo *info)
{
    pass_view pass = {STRIDED(info->pAttachments, flags), info->attachmentCount, info->subpassCount, NULL};
    FZ_TRY(check_pass_attachments(checker, &pass, info->pNext));
    const FzRenderPassMultiviewCreateInfo *views =
        fz_chain_find(info->pNext, FZ_STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO);
    FZ_INVALID_UNLESS(!views ||
                          ((!views->subpassCount || views->subpassCount == info->subpassCount) &&
                           (!views->dependencyCount || views->dependencyCount == info->dependencyCount)),
                      "the multiview arrays do not match the subpasses and dependencies");
    for (uint32_t i = 0; i < info->subpassCount; i++) {
        const uint32_t view_mask = views && views->subpassCount ? views->pViewMasks[i] : 0;
        FZ_TRY(
            check_subpass(checker, &pass, SUBPASS_VIEW(&info->pSubpasses[i], view_mask), &pass.subpasses[i]));
    }
    for (uint32_t i = 0; i < info->dependencyCount; i++)
        FZ_TRY(check_dependency(checker, &pass, &info->pDependencies[i], false));
    return check_input_aspects(checker, info);
}

static fossilize_result check_depth_stencil_resolve(fz_checker *checker, const pass_view *pass,
                                                    const void *chain)
{
    const FzSubpassDescriptionDepthStencilResolve *resolve =
        fz_chain_find(chain, FZ_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE);
    const FzAttachmentReference2 *target = resolve ? resolve->pDepthStencilResolveAttachment : NULL;
    if (!target || target->attachment == VK_ATTACHMENT_UNUSED)
        return FOSSILIZE_OK;
    FZ_TRY(
        check_attachment(checker, pass, target->attachment, DEPTH_STENCIL, "a depth or stencil attachment"));
    /* The mode of an aspect that the format lacks is ignored. */
    const fz_enum_value *format = fz_enum_find(FZ_ENUM_Format, format_of(pass, target->attachment));
    if (format && format->value != FZ_FORMAT_S8_UINT)
        FZ_TRY(fz_require_property(checker, FZ_PROPERTY_supportedDepthResolveModes, resolve->depthResolveMode,
                                   "the depth resolve mode"));
    if (format && strstr(format->name, "S8_UINT"))
        FZ_TRY(fz_require_property(checker, FZ_PROPERTY_supportedStencilResolveModes,
                                   resolve->stencilResolveMode, "the stencil resolve mode"));
    return FOSSILIZE_OK;
}

static fossilize_result check_shading_rate(fz_checker *checker, const pass_view *pass, const void *chain)
{
    const FzFragmentShadingRateAttachmentInfoKHR *rate =
        fz_chain_find(chain, FZ_STRUCTURE_TYPE_FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR);
    const FzAttachmentReference2 *target = rate ? rate->pFragmentShadingRateAttachment : NULL;
    if (!target || target->attachment == VK_ATTACHMENT_UNUSED)
        return FOSSILIZE_OK;
    FZ_TRY(
        fz_require_feature(checker, FZ_FEATURE_attachmentFragmentShadingRate, "a shading rate attachment"));
    const FzExtent2D size = rate->shadingRateAttachmentTexelSize;
    FZ_TRY(
        fz_require_limit(checker, FZ_PROPERTY_maxFragmentShadingRateAttachmentTexelSize_width, size.width));
    FZ_TRY(
        fz_require_limit(checker, FZ_PROPERTY_maxFragmentShadingRateAttachmentTexelSize_height, size.height));
    const uint32_t *properties = checker->device ? checker->device->tables->properties : NULL;
    if (properties &&
        (size.width < properties[FZ_PROPERTY_minFragmentShadingRateAttachmentTexelSize_width] ||
         size.height < properties[FZ_PROPERTY_minFragmentShadingRateAttachmentTexelSize_height]))
        return FZ_FAIL_UNSUPPORTED(checker,
                                   "a texel size is below minFragmentShadingRateAttachmentTexelSize");
    return check_attachment(checker, pass, target->attachment,
                            VK_FORMAT_FEATURE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR,
                            "a shading rate attachment");
}

fossilize_result fz_check_render_pass2(fz_checker *checker, const FzRenderPassCreateInfo2 *info)
{
    pass_view pass = {STRIDED(info->pAttachments, flags), info->attachmentCount, info->subpassCount, NULL};
    FZ_TRY(check_pass_attachments(checker, &pass, info->pNext));
    for (uint32_t i = 0; i < info->subpassCount; i++) {
        const FzSubpassDescription2 *subpass = &info->pSubpasses[i];
        FZ_TRY(check_subpass(checker, &pass, SUBPASS_VIEW(subpass, subpass->viewMask), &pass.subpasses[i]));
        FZ_TRY(check_depth_stencil_resolve(checker, &pass, subpass->pNext));
        FZ_TRY(check_shading_rate(checker, &pass, subpass->pNext));
    }
    for (uint32_t i = 0; i < info->dependencyCount; i++) {
        const FzSubpassDependency2 *dependency = &info->pDependencies[i];
        FZ_TRY(check_dependency(checker, &pass, (const FzSubpassDependency *)&dependency->srcSubpass,
                                fz_chain_find(dependency->pNext, FZ_STRUCTURE_TYPE_MEMORY_BARRIER_2)));
    }
    return FOSSILIZE_OK;
}
