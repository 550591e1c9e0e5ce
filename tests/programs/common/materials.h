/* Any number of distinct, valid pipelines, like an engine's materials. A pipeline's number is
 * the value of its one specialization constant, and picks its state:
 *
 *     cullMode        number % 3           blendEnable     number / 6 % 2
 *     frontFace       number / 3 % 2       colorWriteMask  15 - number / 12 % 7
 *     topology        list, or strip when number / 84 is odd
 *     depthBiasEnable when number % 5 is 4
 */
#ifndef MATERIALS_H
#define MATERIALS_H

#include "test_device.h"

/* A pipeline's create-info with all that it points to. It must not move once described. */
typedef struct material {
    VkGraphicsPipelineCreateInfo graphics;
    VkComputePipelineCreateInfo compute;
    uint32_t number;
    VkSpecializationInfo specialization;
    VkPipelineShaderStageCreateInfo stages[2];
    VkPipelineInputAssemblyStateCreateInfo input_assembly;
    VkPipelineRasterizationStateCreateInfo rasterization;
    VkPipelineColorBlendAttachmentState attachment;
    VkPipelineColorBlendStateCreateInfo blend;
} material;

typedef struct material_layout {
    VkDescriptorSetLayout set;
    VkPipelineLayout pipeline;
} material_layout;

/* Each variant is a distinct object. A module of variant V holds the word 0x5a170000 + V. */
VkShaderModule material_module_create(VkDevice device, VkShaderStageFlagBits stage, uint32_t variant);
material_layout material_layout_create(VkDevice device, uint32_t variant);
void material_layout_destroy(VkDevice device, material_layout layout);
VkRenderPass material_render_pass_create(VkDevice device);

void material_describe_graphics(material *out, uint32_t number, VkShaderModule vertex,
                                VkShaderModule fragment, VkPipelineLayout layout, VkRenderPass pass);
void material_describe_compute(material *out, uint32_t number, VkShaderModule module,
                               VkPipelineLayout layout);

#endif
