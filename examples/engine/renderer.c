#include "renderer.h"

#include "material.frag.h"
#include "material.vert.h"

enum {
    SIDE = 64,
    TILES_PER_SIDE = 16
};

#define FORMAT VK_FORMAT_R8G8B8A8_UNORM

const VkShaderModuleCreateInfo vertex_info = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                              .codeSize = sizeof(material_vert),
                                              .pCode = material_vert};
const VkShaderModuleCreateInfo fragment_info = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                                .codeSize = sizeof(material_frag),
                                                .pCode = material_frag};

static const VkPushConstantRange corner_range = {VK_SHADER_STAGE_VERTEX_BIT, 0, 2 * sizeof(float)};
const VkPipelineLayoutCreateInfo layout_info = {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                                .pushConstantRangeCount = 1,
                                                .pPushConstantRanges = &corner_range};

static const VkAttachmentDescription target = {.format = FORMAT,
                                               .samples = VK_SAMPLE_COUNT_1_BIT,
                                               .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                               .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                                               .finalLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
static const VkAttachmentReference target_use = {0, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
static const VkSubpassDescription subpass = {.colorAttachmentCount = 1, .pColorAttachments = &target_use};
const VkRenderPassCreateInfo pass_info = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                          .attachmentCount = 1,
                                          .pAttachments = &target,
                                          .subpassCount = 1,
                                          .pSubpasses = &subpass};

static const VkViewport viewport = {0, 0, SIDE, SIDE, 0, 1};
static const VkRect2D whole_image = {{0, 0}, {SIDE, SIDE}};
static const VkSpecializationMapEntry number_constant = {0, 0, sizeof(uint32_t)};
static const VkPipelineVertexInputStateCreateInfo no_vertices = {
    .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
static const VkPipelineInputAssemblyStateCreateInfo strip = {
    .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
    .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP};
static const VkPipelineViewportStateCreateInfo viewports = {
    .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
    .viewportCount = 1,
    .pViewports = &viewport,
    .scissorCount = 1,
    .pScissors = &whole_image};
static const VkPipelineRasterizationStateCreateInfo rasterization = {
    .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1};
static const VkPipelineMultisampleStateCreateInfo one_sample = {
    .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
    .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};

void describe_material(material_info *info, uint32_t number, const shared_objects *shared)
{
    *info = (material_info){.number = number,
                            .specialization = {1, &number_constant, sizeof(info->number), &info->number},
                            .stages = {{.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                        .stage = VK_SHADER_STAGE_VERTEX_BIT,
                                        .module = shared->vertex,
                                        .pName = "main"},
                                       {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                        .stage = VK_SHADER_STAGE_FRAGMENT_BIT,
                                        .module = shared->fragment,
                                        .pName = "main",
                                        .pSpecializationInfo = &info->specialization}},
                            .attachment = {.blendEnable = number % 2,
                                           .srcColorBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA,
                                           .dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
                                           .colorWriteMask = 0xf},
                            .blend = {.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                                      .attachmentCount = 1,
                                      .pAttachments = &info->attachment},
                            .pipeline = {.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                         .stageCount = 2,
                                         .pStages = info->stages,
                                         .pVertexInputState = &no_vertices,
                                         .pInputAssemblyState = &strip,
                                         .pViewportState = &viewports,
                                         .pRasterizationState = &rasterization,
                                         .pMultisampleState = &one_sample,
                                         .pColorBlendState = &info->blend,
                                         .layout = shared->layout,
                                         .renderPass = shared->pass}};
}

static void create_image(renderer *renderer, VkDevice device)
{
    const VkImageCreateInfo info = {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                    .imageType = VK_IMAGE_TYPE_2D,
                                    .format = FORMAT,
                                    .extent = {SIDE, SIDE, 1},
                                    .mipLevels = 1,
                                    .arrayLayers = 1,
                                    .samples = VK_SAMPLE_COUNT_1_BIT,
                                    .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT};
    check_vulkan(vkCreateImage(device, &info, NULL, &renderer->image));
    VkMemoryRequirements requirements;
    vkGetImageMemoryRequirements(device, renderer->image, &requirements);
    VkMemoryAllocateInfo memory = {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                   .allocationSize = requirements.size};
    while (!(requirements.memoryTypeBits >> memory.memoryTypeIndex & 1))
        memory.memoryTypeIndex++;
    check_vulkan(vkAllocateMemory(device, &memory, NULL, &renderer->memory));
    check_vulkan(vkBindImageMemory(device, renderer->image, renderer->memory, 0));
    const VkImageViewCreateInfo view = {.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                        .image = renderer->image,
                                        .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                        .format = FORMAT,
                                        .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
    check_vulkan(vkCreateImageView(device, &view, NULL, &renderer->view));
}

void renderer_start(renderer *renderer, const gpu *gpu, const shared_objects *shared)
{
    renderer->gpu = gpu;
    renderer->shared = shared;
    create_image(renderer, gpu->device);
    const VkFramebufferCreateInfo framebuffer = {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                                 .renderPass = shared->pass,
                                                 .attachmentCount = 1,
                                                 .pAttachments = &renderer->view,
                                                 .width = SIDE,
                                                 .height = SIDE,
                                                 .layers = 1};
    check_vulkan(vkCreateFramebuffer(gpu->device, &framebuffer, NULL, &renderer->framebuffer));
    const VkCommandPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                          .queueFamilyIndex = gpu->queue_info.queueFamilyIndex};
    check_vulkan(vkCreateCommandPool(gpu->device, &pool, NULL, &renderer->pool));
    const VkCommandBufferAllocateInfo commands = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                                  .commandPool = renderer->pool,
                                                  .commandBufferCount = 1};
    check_vulkan(vkAllocateCommandBuffers(gpu->device, &commands, &renderer->commands));
}

void renderer_stop(const renderer *renderer)
{
    VkDevice device = renderer->gpu->device;
    vkDestroyCommandPool(device, renderer->pool, NULL);
    vkDestroyFramebuffer(device, renderer->framebuffer, NULL);
    vkDestroyImageView(device, renderer->view, NULL);
    vkDestroyImage(device, renderer->image, NULL);
    vkFreeMemory(device, renderer->memory, NULL);
}

void renderer_begin_frame(const renderer *renderer)
{
    check_vulkan(vkResetCommandPool(renderer->gpu->device, renderer->pool, 0));
    const VkCommandBufferBeginInfo begin = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    check_vulkan(vkBeginCommandBuffer(renderer->commands, &begin));
    const VkClearValue black = {.color.float32 = {0, 0, 0, 1}};
    const VkRenderPassBeginInfo pass = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                        .renderPass = renderer->shared->pass,
                                        .framebuffer = renderer->framebuffer,
                                        .renderArea = whole_image,
                                        .clearValueCount = 1,
                                        .pClearValues = &black};
    vkCmdBeginRenderPass(renderer->commands, &pass, VK_SUBPASS_CONTENTS_INLINE);
}

void renderer_draw(const renderer *renderer, VkPipeline pipeline, uint32_t place)
{
    const uint32_t column = place % TILES_PER_SIDE;
    const uint32_t row = place / TILES_PER_SIDE % TILES_PER_SIDE;
    const float corner[] = {2.0f * (float)column / TILES_PER_SIDE - 1,
                            2.0f * (float)row / TILES_PER_SIDE - 1};
    vkCmdBindPipeline(renderer->commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    vkCmdPushConstants(renderer->commands, renderer->shared->layout, VK_SHADER_STAGE_VERTEX_BIT, 0,
                       sizeof(corner), corner);
    vkCmdDraw(renderer->commands, 4, 1, 0, 0);
}

void renderer_end_frame(const renderer *renderer)
{
    vkCmdEndRenderPass(renderer->commands);
    check_vulkan(vkEndCommandBuffer(renderer->commands));
    const VkSubmitInfo submit = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                                 .commandBufferCount = 1,
                                 .pCommandBuffers = &renderer->commands};
    check_vulkan(vkQueueSubmit(renderer->gpu->queue, 1, &submit, VK_NULL_HANDLE));
    check_vulkan(vkQueueWaitIdle(renderer->gpu->queue));
}
