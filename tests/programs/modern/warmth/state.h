/* All that a case can choose about its pipeline. A case is a list of changes to a plain state. */
#ifndef WARMTH_STATE_H
#define WARMTH_STATE_H

#include "devices.h"

/* The state blocks that a case can leave out. */
enum {
    VERTEX_INPUT_BLOCK = 1,
    MULTISAMPLE_BLOCK = 2,
    DEPTH_BLOCK = 4,
    BLEND_BLOCK = 8,
    BLEND_ATTACHMENTS = 16,
    VIEWPORT_BLOCK = 32,
};

/* It points into itself, so it must not move. */
typedef struct state {
    VkShaderStageFlags stages;
    VkPipelineShaderStageCreateFlags stage_flags;
    VkBool32 has_inline_code;
    uint32_t flags;
    VkBool32 has_flags2;
    uint32_t flags2_high; /* Bits 32 to 63. */
    uint32_t omitted;
    VkBool32 has_dynamic_rendering;
    VkBool32 has_unused_color; /* In the render pass. */
    VkBool32 has_empty_stage_mask;
    VkBool32 has_render_pass2;
    VkAttachmentLoadOp load_op;
    VkAttachmentStoreOp store_op;
    VkBool32 has_optimal_layouts;              /* Otherwise all in the render pass are general. */
    VkBool32 has_resolve_attachment, resolves; /* The subpass refers to it only if it resolves. */
    VkBool32 reverses_stages;
    VkBool32 gives_only_needed_state; /* Otherwise each library gets all state, and the layout. */

    VkDescriptorSetLayoutCreateFlags set_flags;
    VkPipelineLayoutCreateFlags layout_flags;
    VkDescriptorType uniform_type, unused_binding_type;
    VkDescriptorBindingFlags unused_binding_flags;
    uint32_t push_constant_size;
    VkBool32 has_null_set, has_immutable_sampler, has_conversion;
    VkSamplerCreateInfo sampler;

    VkVertexInputBindingDescription binding;
    VkVertexInputAttributeDescription attribute;
    VkVertexInputBindingDivisorDescription divisor;
    VkPipelineVertexInputStateCreateInfo vertex_input;
    VkPipelineInputAssemblyStateCreateInfo assembly;
    VkPipelineTessellationStateCreateInfo tessellation;
    VkPipelineViewportStateCreateInfo viewport;
    VkPipelineRasterizationStateCreateInfo raster;
    VkSampleMask sample_mask;
    VkPipelineMultisampleStateCreateInfo multisample;
    VkPipelineDepthStencilStateCreateInfo depth;
    VkPipelineColorBlendAttachmentState attachments[2];
    VkPipelineColorBlendStateCreateInfo blend;
    VkDynamicState dynamic_states[80];
    VkPipelineDynamicStateCreateInfo dynamic;
    VkFormat formats[2];
    uint32_t locations[2];
    VkPipelineRenderingCreateInfo rendering; /* Also describes the render pass. */

    /* Each of these is chained if a change touches it. */
    VkPipelineVertexInputDivisorStateCreateInfo divisors;
    VkPipelineTessellationDomainOriginStateCreateInfo origin;
    VkPipelineViewportDepthClipControlCreateInfoEXT clip_control;
    VkPipelineViewportDepthClampControlCreateInfoEXT clamp_control;
    VkPipelineRasterizationLineStateCreateInfo line;
    VkPipelineRasterizationProvokingVertexStateCreateInfoEXT provoking;
    VkPipelineRasterizationDepthClipStateCreateInfoEXT depth_clip;
    VkPipelineRasterizationConservativeStateCreateInfoEXT conservative;
    VkPipelineSampleLocationsStateCreateInfoEXT sample_locations;
    VkPipelineColorWriteCreateInfoEXT color_write;
    VkPipelineFragmentShadingRateStateCreateInfoKHR rate;
    VkPipelineDiscardRectangleStateCreateInfoEXT discard;
    VkRenderingAttachmentLocationInfo location_info;
    VkRenderingInputAttachmentIndexInfo input_indices;
    VkPipelineRobustnessCreateInfo robustness, stage_robustness;
    VkPipelineShaderStageRequiredSubgroupSizeCreateInfo subgroup;

    const void *pipeline_chain, *stage_chain;
} state;

typedef enum change_kind {
    END_OF_CHANGES,
    SET_WORD,
    SET_FLOAT,
    ADD_DYNAMIC_STATE
} change_kind;

typedef struct change {
    change_kind kind;
    size_t offset;
    double value;
} change;

// clang-format off
#define SET(member, value) {_Generic(((state *)0)->member, float: SET_FLOAT, default: SET_WORD), offsetof(state, member), value}
#define DYNAMIC(name) {ADD_DYNAMIC_STATE, 0, VK_DYNAMIC_STATE_##name}
// clang-format on

void state_init(state *out);
/* False if the device lacks the extension of a struct, which is then left out. */
bool state_change(state *s, const device *gpu, const change *changes);

#endif
