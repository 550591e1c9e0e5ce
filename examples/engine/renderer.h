/* Plain Vulkan: what the materials' create-infos are, and drawing them into an offscreen image. */
#ifndef ENGINE_RENDERER_H
#define ENGINE_RENDERER_H

#include "shaders.h"

/* What all materials share. */
typedef struct shared_objects {
    VkShaderModule modules[SHADER_COUNT];
    VkPipelineLayout layout;
    VkRenderPass pass;
} shared_objects;

extern const VkPipelineLayoutCreateInfo layout_info;
extern const VkRenderPassCreateInfo pass_info;

/* It points into itself, so it must not move once described. */
typedef struct material_info {
    VkGraphicsPipelineCreateInfo pipeline;
    uint32_t number;
    char name[32];
    VkSpecializationInfo specialization;
    VkPipelineShaderStageCreateInfo stages[2];
    VkPipelineColorBlendAttachmentState attachment;
    VkPipelineColorBlendStateCreateInfo blend;
} material_info;

/* Every third material is water, and the rest are stone. */
void describe_material(material_info *info, uint32_t number, const shared_objects *shared);

typedef struct renderer {
    const gpu *gpu;
    const shared_objects *shared;
    VkImage image;
    VkDeviceMemory memory;
    VkImageView view;
    VkBuffer readback;
    VkDeviceMemory readback_memory;
    void *pixels;
    VkFramebuffer framebuffer;
    VkCommandPool pool;
    VkCommandBuffer commands;
} renderer;

void renderer_start(renderer *renderer, const gpu *gpu, const shared_objects *shared);
void renderer_stop(const renderer *renderer);

void renderer_begin_frame(const renderer *renderer);
void renderer_draw(const renderer *renderer, VkPipeline pipeline, uint32_t place);
/* Waits until the frame is drawn. */
void renderer_end_frame(const renderer *renderer);
/* Adds the last frame's pixels to a checksum. */
uint64_t renderer_checksum(const renderer *renderer, uint64_t checksum);

#endif
