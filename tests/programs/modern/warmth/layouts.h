/* The pipeline layout and the render pass of one case. */
#ifndef WARMTH_LAYOUTS_H
#define WARMTH_LAYOUTS_H

#include "state.h"

typedef struct layouts {
    VkSamplerYcbcrConversion conversion;
    VkSampler sampler;
    VkDescriptorSetLayout set;
    VkPipelineLayout pipeline;
    VkRenderPass pass;
} layouts;

layouts layouts_create(VkDevice gpu, const state *s, uint32_t number);
void layouts_destroy(VkDevice gpu, const layouts *objects);

#endif
