#include "renderer.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    SIDE = 64,
    IMAGE_SIZE = 4 * SIDE * SIDE,
    TILES_PER_SIDE = 16
};

#define FORMAT VK_FORMAT_R8G8B8A8_UNORM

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
    const bool is_water = number % 3 == 0;
    *info = (material_info){.number = number,
                            .specialization = {1, &number_constant, sizeof(info->number), &info->number},
                            .stages = {{.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                        .stage = VK_SHADER_STAGE_VERTEX_BIT,
                                        .module = shared->modules[VERTEX_SHADER],
                                        .pName = "main"},
                                       {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                        .stage = VK_SHADER_STAGE_FRAGMENT_BIT,
                                        .module = shared->modules[is_water ? WATER_SHADER : STONE_SHADER],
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
    snprintf(info->name, sizeof(info->name), "%s_%" PRIu32, is_water ? "water" : "stone", number);
}

static VkDeviceMemory allocate(const gpu *gpu, VkMemoryRequirements requirements, VkMemoryPropertyFlags flags)
{
    VkPhysicalDeviceMemoryProperties properties;
    vkGetPhysicalDeviceMemoryProperties(gpu->vulkan.physical_device, &properties);
    VkMemoryAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                 .allocationSize = requirements.size};
    while (!(requirements.memoryTypeBits >> info.memoryTypeIndex & 1) ||
           (properties.memoryTypes[info.memoryTypeIndex].propertyFlags & flags) != flags)
        info.memoryTypeIndex++;
    VkDeviceMemory memory;
    check_vulkan(vkAllocateMemory(gpu->device, &info, NULL, &memory));
    return memory;
}

static void create_readback(renderer *renderer, VkDevice device)
{
    const VkBufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                     .size = IMAGE_SIZE,
                                     .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    check_vulkan(vkCreateBuffer(device, &info, NULL, &renderer->readback));
    VkMemoryRequirements requirements;
    vkGetBufferMemoryRequirements(device, renderer->readback, &requirements);
    renderer->readback_memory =
        allocate(renderer->gpu, requirements,
                 VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    check_vulkan(vkBindBufferMemory(device, renderer->readback, renderer->readback_memory, 0));
    check_vulkan(vkMapMemory(device, renderer->readback_memory, 0, IMAGE_SIZE, 0, &renderer->pixels));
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
                                    .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT |
                                             VK_IMAGE_USAGE_TRANSFER_SRC_BIT};
    check_vulkan(vkCreateImage(device, &info, NULL, &renderer->image));
    VkMemoryRequirements requirements;
    vkGetImageMemoryRequirements(device, renderer->image, &requirements);
    renderer->memory = allocate(renderer->gpu, requirements, 0);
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
    create_readback(renderer, gpu->device);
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
    vkDestroyBuffer(device, renderer->readback, NULL);
    vkFreeMemory(device, renderer->readback_memory, NULL);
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

static void read_back(const renderer *renderer)
{
    const VkImageMemoryBarrier drawn = {.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                        .srcAccessMask = VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
                                        .dstAccessMask = VK_ACCESS_TRANSFER_READ_BIT,
                                        .oldLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
                                        .newLayout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
                                        .image = renderer->image,
                                        .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
    vkCmdPipelineBarrier(renderer->commands, VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                         VK_PIPELINE_STAGE_TRANSFER_BIT, 0, 0, NULL, 0, NULL, 1, &drawn);
    const VkBufferImageCopy all = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                   .imageExtent = {SIDE, SIDE, 1}};
    vkCmdCopyImageToBuffer(renderer->commands, renderer->image, drawn.newLayout, renderer->readback, 1, &all);
    const VkMemoryBarrier copied = {.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
                                    .srcAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
                                    .dstAccessMask = VK_ACCESS_HOST_READ_BIT};
    vkCmdPipelineBarrier(renderer->commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0, 1,
                         &copied, 0, NULL, 0, NULL);
}

void renderer_end_frame(const renderer *renderer)
{
    vkCmdEndRenderPass(renderer->commands);
    read_back(renderer);
    check_vulkan(vkEndCommandBuffer(renderer->commands));
    const VkSubmitInfo submit = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                                 .commandBufferCount = 1,
                                 .pCommandBuffers = &renderer->commands};
    check_vulkan(vkQueueSubmit(renderer->gpu->queue, 1, &submit, VK_NULL_HANDLE));
    check_vulkan(vkQueueWaitIdle(renderer->gpu->queue));
}

uint64_t renderer_checksum(const renderer *renderer, uint64_t checksum)
{
    const uint32_t *pixels = renderer->pixels;
    for (int i = 0; i < SIDE * SIDE; i++)
        checksum = (checksum ^ pixels[i]) * 0x100000001b3;
    return checksum;
}
