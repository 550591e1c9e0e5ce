/* Attachments for a render pass (VkRenderPassCreateInfo or its version 2), or for dynamic rendering. */
#include "cli/commands/bench/setup.h"

/* Attachments are filled before the pass and read after it, so it must keep them, in one known layout. */
static bool keep_attachments(void *user, const fz_struct *type, void *value)
{
    static const struct {
        const char *member;
        uint32_t value;
    } changes[] = {
        {"loadOp", VK_ATTACHMENT_LOAD_OP_LOAD},     {"stencilLoadOp", VK_ATTACHMENT_LOAD_OP_LOAD},
        {"storeOp", VK_ATTACHMENT_STORE_OP_STORE},  {"stencilStoreOp", VK_ATTACHMENT_STORE_OP_STORE},
        {"initialLayout", VK_IMAGE_LAYOUT_GENERAL}, {"stencilInitialLayout", VK_IMAGE_LAYOUT_GENERAL},
        {"finalLayout", VK_IMAGE_LAYOUT_GENERAL},   {"stencilFinalLayout", VK_IMAGE_LAYOUT_GENERAL},
    };
    (void)user;
    for (size_t i = 0; i < type->member_count; i++) {
        for (size_t k = 0; k < FZ_COUNT_OF(changes); k++) {
            if (strcmp(type->members[i].name, changes[k].member) == 0)
                *(uint32_t *)fz_member_address(&type->members[i], value) = changes[k].value;
        }
    }
    return true;
}

void bench_adapt_render_pass(fz_object *pass)
{
    fz_visit(pass->schema, pass->info, keep_attachments, NULL);
}

/* Values that let the pipeline's own tests pass. Vertices lie at a depth of 0.5. */
static VkClearDepthStencilValue depth_and_stencil_for(const bench_setup *setup)
{
    const FzPipelineDepthStencilStateCreateInfo *state = setup->pipeline->graphics.pDepthStencilState;
    VkClearDepthStencilValue clear = {.depth = 1};
    if (!state)
        return clear;
    if (state->depthCompareOp == VK_COMPARE_OP_GREATER ||
        state->depthCompareOp == VK_COMPARE_OP_GREATER_OR_EQUAL)
        clear.depth = 0;
    else if (state->depthCompareOp == VK_COMPARE_OP_EQUAL)
        clear.depth = 0.5f;
    switch (state->front.compareOp) {
    case VK_COMPARE_OP_LESS:
        clear.stencil = 0xff;
        break;
    case VK_COMPARE_OP_GREATER:
        clear.stencil = 0;
        break;
    case VK_COMPARE_OP_NOT_EQUAL:
        clear.stencil = ~state->front.reference & 0xff;
        break;
    default:
        clear.stencil = state->front.reference & 0xff;
    }
    return clear;
}

static bool is_input(const bench_target *target, uint32_t attachment)
{
    for (uint32_t i = 0; i < target->input_count; i++) {
        if (target->inputs[i].attachment == attachment)
            return true;
    }
    return false;
}

static fossilize_result create_attachment(bench_setup *setup, uint32_t index)
{
    const bench_target *target = &setup->target;
    bench_image *image = &target->images[index];
    const bool is_color = bench_aspects_of(image->format) == VK_IMAGE_ASPECT_COLOR_BIT;
    image->view_type = target->layers > 1 ? VK_IMAGE_VIEW_TYPE_2D_ARRAY : VK_IMAGE_VIEW_TYPE_2D;
    image->extent = (VkExtent3D){setup->size, setup->size, 1};
    image->layers = target->layers;
    image->usage |=
        is_color ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT : VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
    const VkImageLayout optimal = is_color ? VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL
                                           : VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
    image->layout = target->pass ? VK_IMAGE_LAYOUT_GENERAL : optimal;
    if (!is_color)
        image->clear.depthStencil = depth_and_stencil_for(setup);
    const bench_values noise = bench_values_for(&setup->inputs.values, index);
    return bench_create_image(&setup->objects, image, is_input(target, index) ? &noise : NULL);
}

static void add_layers_for_views(bench_target *target, uint32_t view_mask)
{
    while (target->layers < 32 && view_mask >> target->layers)
        target->layers++;
}

/* ---- Render passes ---- */

/* Copies an array of VkAttachmentReference or VkAttachmentReference2. `first` points to the first element's
 * `attachment`; in both structs `layout` comes next. */
static bench_attachment_use *copy_uses(bench_objects *objects, const uint32_t *first, size_t stride,
                                       uint32_t count)
{
    bench_attachment_use *uses = bench_allocate(objects, count, sizeof(*uses));
    for (uint32_t i = 0; i < count; i++)
        memcpy(&uses[i], (const char *)first + i * stride, sizeof(*uses));
    return uses;
}

#define COPY_USES(objects, references, count)                                                                \
    copy_uses(objects, (count) ? &(references)->attachment : NULL, sizeof(*(references)), count)

/* Reads the members that VkRenderPassCreateInfo and VkRenderPassCreateInfo2 have in common. */
#define READ_PASS(setup, info)                                                                               \
    do {                                                                                                     \
        bench_target *to = &(setup)->target;                                                                 \
        bench_objects *objects = &(setup)->objects;                                                          \
        const uint32_t subpass = (setup)->pipeline->graphics.subpass;                                        \
        to->subpass_count = (info)->subpassCount;                                                            \
        to->image_count = (info)->attachmentCount;                                                           \
        to->images = bench_allocate(objects, to->image_count, sizeof(*to->images));                          \
        for (uint32_t at = 0; at < to->image_count; at++) {                                                  \
            to->images[at].format = (VkFormat)(info)->pAttachments[at].format;                               \
            to->images[at].samples = (VkSampleCountFlagBits)(info)->pAttachments[at].samples;                \
            to->images[at].usage = VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT;                                      \
        }                                                                                                    \
        to->color_count = (info)->pSubpasses[subpass].colorAttachmentCount;                                  \
        to->colors = COPY_USES(objects, (info)->pSubpasses[subpass].pColorAttachments, to->color_count);     \
        to->input_count = (info)->pSubpasses[subpass].inputAttachmentCount;                                  \
        to->inputs = COPY_USES(objects, (info)->pSubpasses[subpass].pInputAttachments, to->input_count);     \
        if ((info)->pSubpasses[subpass].pDepthStencilAttachment)                                             \
            to->depth.attachment = (info)->pSubpasses[subpass].pDepthStencilAttachment->attachment;          \
    } while (0)

static fossilize_result read_pass(bench_setup *setup, const FzRenderPassCreateInfo *info)
{
    READ_PASS(setup, info);
    const FzRenderPassMultiviewCreateInfo *views =
        fz_chain_find(info->pNext, FZ_STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO);
    for (uint32_t i = 0; views && i < views->subpassCount; i++) {
        add_layers_for_views(&setup->target, views->pViewMasks[i]);
        if (i == setup->pipeline->graphics.subpass)
            setup->target.view_mask = views->pViewMasks[i];
    }
    return FOSSILIZE_OK;
}

static fossilize_result read_pass2(bench_setup *setup, const FzRenderPassCreateInfo2 *info)
{
    READ_PASS(setup, info);
    setup->target.view_mask = info->pSubpasses[setup->pipeline->graphics.subpass].viewMask;
    for (uint32_t i = 0; i < info->subpassCount; i++) {
        add_layers_for_views(&setup->target, info->pSubpasses[i].viewMask);
        if (fz_chain_find(info->pSubpasses[i].pNext,
                          FZ_STRUCTURE_TYPE_FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR))
            return BENCH_SKIP(&setup->objects, "its render pass has a shading rate attachment");
    }
    return FOSSILIZE_OK;
}

static fossilize_result describe_pass(bench_setup *setup)
{
    const void *info;
    uint64_t handle;
    FZ_TRY(bench_load(setup, FOSSILIZE_RENDER_PASS, setup->pipeline->graphics.renderPass, &info, &handle));
    setup->target.pass = (VkRenderPass)handle;
    if (fz_chain_find(info, FZ_STRUCTURE_TYPE_RENDER_PASS_FRAGMENT_DENSITY_MAP_CREATE_INFO_EXT))
        return BENCH_SKIP(&setup->objects, "its render pass has a fragment density map");
    const bool is_version_2 =
        ((const fz_chained *)info)->sType == FZ_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2;
    return is_version_2 ? read_pass2(setup, info) : read_pass(setup, info);
}

static fossilize_result create_framebuffer(bench_setup *setup)
{
    bench_target *target = &setup->target;
    VkImageView *views = bench_allocate(&setup->objects, target->image_count, sizeof(*views));
    for (uint32_t i = 0; i < target->image_count; i++)
        views[i] = target->images[i].view;
    const VkFramebufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
        .renderPass = target->pass,
        .attachmentCount = target->image_count,
        .pAttachments = views,
        .width = setup->size,
        .height = setup->size,
        .layers = 1,
    };
    BENCH_CREATE(&setup->objects, vkCreateFramebuffer, FRAMEBUFFER, &info, &target->framebuffer);
    return FOSSILIZE_OK;
}

/* ---- Dynamic rendering ---- */

enum {
    MAX_COLORS = 32
};

static bench_attachment_use add_attachment(bench_target *target, uint32_t format)
{
    if (format == VK_FORMAT_UNDEFINED)
        return (bench_attachment_use){.attachment = VK_ATTACHMENT_UNUSED};
    target->images[target->image_count] =
        (bench_image){.format = (VkFormat)format, .samples = target->samples};
    return (bench_attachment_use){.attachment = target->image_count++};
}

static fossilize_result describe_rendering(bench_setup *setup)
{
    bench_target *target = &setup->target;
    const FzPipelineRenderingCreateInfo *info = setup->pipeline->rendering;
    if (!info)
        return FOSSILIZE_OK;
    const void *chain = setup->pipeline->graphics.pNext;
    if (fz_chain_find(chain, FZ_STRUCTURE_TYPE_RENDERING_ATTACHMENT_LOCATION_INFO) ||
        fz_chain_find(chain, FZ_STRUCTURE_TYPE_RENDERING_INPUT_ATTACHMENT_INDEX_INFO))
        return BENCH_SKIP(&setup->objects, "it remaps the attachments of dynamic rendering");
    target->color_count = bench_min(info->colorAttachmentCount, MAX_COLORS);
    target->colors = bench_allocate(&setup->objects, target->color_count, sizeof(*target->colors));
    target->images = bench_allocate(&setup->objects, target->color_count + 1, sizeof(*target->images));
    for (uint32_t i = 0; i < target->color_count; i++)
        target->colors[i] =
            add_attachment(target, info->pColorAttachmentFormats ? info->pColorAttachmentFormats[i] : 0);
    target->depth = add_attachment(target, info->depthAttachmentFormat ? info->depthAttachmentFormat
                                                                       : info->stencilAttachmentFormat);
    target->view_mask = info->viewMask;
    add_layers_for_views(target, info->viewMask);
    return FOSSILIZE_OK;
}

static VkRenderingAttachmentInfo rendering_attachment(const bench_target *target, bench_attachment_use use)
{
    VkRenderingAttachmentInfo info = {.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO};
    if (use.attachment != VK_ATTACHMENT_UNUSED) {
        info.imageView = target->images[use.attachment].view;
        info.imageLayout = target->images[use.attachment].layout;
    }
    return info;
}

static void begin_rendering(const bench_setup *setup, VkCommandBuffer commands)
{
    const bench_target *target = &setup->target;
    const FzPipelineRenderingCreateInfo *formats = setup->pipeline->rendering;
    VkRenderingAttachmentInfo colors[MAX_COLORS];
    for (uint32_t i = 0; i < target->color_count; i++)
        colors[i] = rendering_attachment(target, target->colors[i]);
    const VkRenderingAttachmentInfo depth = rendering_attachment(target, target->depth);
    const VkRenderingInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
        .renderArea.extent = {setup->size, setup->size},
        .layerCount = 1,
        .viewMask = target->view_mask,
        .colorAttachmentCount = target->color_count,
        .pColorAttachments = colors,
        .pDepthAttachment = formats && formats->depthAttachmentFormat ? &depth : NULL,
        .pStencilAttachment = formats && formats->stencilAttachmentFormat ? &depth : NULL,
    };
    ((PFN_vkCmdBeginRendering)bench_function(&setup->objects, "vkCmdBeginRendering"))(commands, &info);
}

/* ---- With or without a render pass ---- */

fossilize_result bench_create_target(bench_setup *setup)
{
    const FzGraphicsPipelineCreateInfo *pipeline = &setup->pipeline->graphics;
    const uint32_t samples =
        pipeline->pMultisampleState ? pipeline->pMultisampleState->rasterizationSamples : 0;
    bench_target *target = &setup->target;
    *target = (bench_target){.layers = 1,
                             .depth.attachment = VK_ATTACHMENT_UNUSED,
                             .samples = samples ? (VkSampleCountFlagBits)samples : VK_SAMPLE_COUNT_1_BIT};
    FZ_TRY(pipeline->renderPass ? describe_pass(setup) : describe_rendering(setup));
    for (uint32_t i = 0; i < target->image_count; i++)
        FZ_TRY(create_attachment(setup, i));
    /* If the sample count is dynamic, it is set to that of the attachments. */
    const uint32_t drawn = target->color_count ? target->colors[0].attachment : target->depth.attachment;
    if (drawn != VK_ATTACHMENT_UNUSED)
        target->samples = target->images[drawn].samples;
    return target->pass ? create_framebuffer(setup) : FOSSILIZE_OK;
}

void bench_record_begin(const bench_setup *setup, VkCommandBuffer commands)
{
    if (!setup->target.pass) {
        begin_rendering(setup, commands);
        return;
    }
    const VkRenderPassBeginInfo info = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                        .renderPass = setup->target.pass,
                                        .framebuffer = setup->target.framebuffer,
                                        .renderArea.extent = {setup->size, setup->size}};
    vkCmdBeginRenderPass(commands, &info, VK_SUBPASS_CONTENTS_INLINE);
    for (uint32_t i = 0; i < setup->pipeline->graphics.subpass; i++)
        vkCmdNextSubpass(commands, VK_SUBPASS_CONTENTS_INLINE);
}

void bench_record_end(const bench_setup *setup, VkCommandBuffer commands)
{
    if (!setup->target.pass) {
        ((PFN_vkCmdEndRendering)bench_function(&setup->objects, "vkCmdEndRendering"))(commands);
        return;
    }
    for (uint32_t i = setup->pipeline->graphics.subpass + 1; i < setup->target.subpass_count; i++)
        vkCmdNextSubpass(commands, VK_SUBPASS_CONTENTS_INLINE);
    vkCmdEndRenderPass(commands);
}
