#include "state.h"

#include <string.h>

typedef struct optional_struct {
    size_t offset, size;
    VkStructureType type;
    size_t chain; /* The offset of the pointer that leads to it. */
    size_t feature;
} optional_struct;

#define OPTIONAL(member, type, chain, feature)                                                               \
    {                                                                                                        \
        offsetof(state, member), sizeof(((state *)0)->member), VK_STRUCTURE_TYPE_##type,                     \
            offsetof(state, chain), feature                                                                  \
    }

static const optional_struct optional_structs[] = {
    OPTIONAL(divisors, PIPELINE_VERTEX_INPUT_DIVISOR_STATE_CREATE_INFO, vertex_input.pNext,
             FEATURE(divisor.vertexAttributeInstanceRateDivisor)),
    OPTIONAL(origin, PIPELINE_TESSELLATION_DOMAIN_ORIGIN_STATE_CREATE_INFO, tessellation.pNext, 0),
    OPTIONAL(clip_control, PIPELINE_VIEWPORT_DEPTH_CLIP_CONTROL_CREATE_INFO_EXT, viewport.pNext,
             FEATURE(clip_control.depthClipControl)),
    OPTIONAL(clamp_control, PIPELINE_VIEWPORT_DEPTH_CLAMP_CONTROL_CREATE_INFO_EXT, viewport.pNext,
             FEATURE(clamp_control.depthClampControl)),
    OPTIONAL(line, PIPELINE_RASTERIZATION_LINE_STATE_CREATE_INFO, raster.pNext, 0),
    OPTIONAL(provoking, PIPELINE_RASTERIZATION_PROVOKING_VERTEX_STATE_CREATE_INFO_EXT, raster.pNext,
             FEATURE(provoking.provokingVertexLast)),
    OPTIONAL(depth_clip, PIPELINE_RASTERIZATION_DEPTH_CLIP_STATE_CREATE_INFO_EXT, raster.pNext,
             FEATURE(depth_clip.depthClipEnable)),
    OPTIONAL(conservative, PIPELINE_RASTERIZATION_CONSERVATIVE_STATE_CREATE_INFO_EXT, raster.pNext,
             FEATURE(conservative)),
    OPTIONAL(sample_locations, PIPELINE_SAMPLE_LOCATIONS_STATE_CREATE_INFO_EXT, multisample.pNext,
             FEATURE(sample_locations)),
    OPTIONAL(color_write, PIPELINE_COLOR_WRITE_CREATE_INFO_EXT, blend.pNext,
             FEATURE(color_write.colorWriteEnable)),
    OPTIONAL(rate, PIPELINE_FRAGMENT_SHADING_RATE_STATE_CREATE_INFO_KHR, pipeline_chain,
             FEATURE(rate.pipelineFragmentShadingRate)),
    OPTIONAL(discard, PIPELINE_DISCARD_RECTANGLE_STATE_CREATE_INFO_EXT, pipeline_chain,
             FEATURE(discard_rectangles)),
    OPTIONAL(location_info, RENDERING_ATTACHMENT_LOCATION_INFO, pipeline_chain,
             FEATURE(local_read.dynamicRenderingLocalRead)),
    OPTIONAL(input_indices, RENDERING_INPUT_ATTACHMENT_INDEX_INFO, pipeline_chain,
             FEATURE(local_read.dynamicRenderingLocalRead)),
    OPTIONAL(robustness, PIPELINE_ROBUSTNESS_CREATE_INFO, pipeline_chain,
             FEATURE(pipeline_robustness.pipelineRobustness)),
    OPTIONAL(stage_robustness, PIPELINE_ROBUSTNESS_CREATE_INFO, stage_chain,
             FEATURE(pipeline_robustness.pipelineRobustness)),
    OPTIONAL(subgroup, PIPELINE_SHADER_STAGE_REQUIRED_SUBGROUP_SIZE_CREATE_INFO, stage_chain,
             FEATURE(v13.subgroupSizeControl)),
};

void state_init(state *out)
{
    static const VkViewport viewport = {.width = 64, .height = 64, .maxDepth = 1};
    static const VkRect2D rectangle = {.extent = {64, 64}};
    static const VkDepthClampRangeEXT clamp_range = {0.25f, 0.75f};
    static const VkSampleLocationEXT samples[] = {
        {0.25f, 0.25f}, {0.75f, 0.25f}, {0.25f, 0.75f}, {0.75f, 0.75f}};
    static const VkBool32 no_writes[2] = {VK_FALSE, VK_FALSE};
    *out = (state){
        .stages = VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT,
        .uniform_type = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER,
        .unused_binding_type = VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE,
        .sampler = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO},
        .binding = {.stride = 32},
        .attribute = {.format = VK_FORMAT_R32G32B32A32_SFLOAT},
        .vertex_input = {.sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
                         .vertexBindingDescriptionCount = 1,
                         .pVertexBindingDescriptions = &out->binding,
                         .vertexAttributeDescriptionCount = 1,
                         .pVertexAttributeDescriptions = &out->attribute},
        .assembly = {.sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
                     .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST},
        .tessellation = {.sType = VK_STRUCTURE_TYPE_PIPELINE_TESSELLATION_STATE_CREATE_INFO,
                         .patchControlPoints = 3},
        .viewport = {.sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
                     .viewportCount = 1,
                     .pViewports = &viewport,
                     .scissorCount = 1,
                     .pScissors = &rectangle},
        .raster = {.sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1},
        .sample_mask = UINT32_MAX,
        .multisample = {.sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
                        .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT,
                        .pSampleMask = &out->sample_mask},
        .depth = {.sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO},
        .attachments = {{.colorWriteMask = 15}, {.colorWriteMask = 15}},
        .blend = {.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                  .attachmentCount = 1,
                  .pAttachments = out->attachments},
        .dynamic = {.sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                    .pDynamicStates = out->dynamic_states},
        /* What the shader exports for this format depends on blending and on the write mask. */
        .formats = {VK_FORMAT_R16_UNORM, VK_FORMAT_R8G8B8A8_UNORM},
        .locations = {1, 0},
        .rendering = {.sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
                      .colorAttachmentCount = 1,
                      .pColorAttachmentFormats = out->formats,
                      .depthAttachmentFormat = VK_FORMAT_D32_SFLOAT_S8_UINT},
        .divisors = {.pVertexBindingDivisors = &out->divisor},
        .clamp_control = {.pDepthClampRange = &clamp_range},
        .sample_locations = {.sampleLocationsInfo = {.sType = VK_STRUCTURE_TYPE_SAMPLE_LOCATIONS_INFO_EXT,
                                                     .sampleLocationsPerPixel = VK_SAMPLE_COUNT_4_BIT,
                                                     .sampleLocationGridSize = {1, 1},
                                                     .sampleLocationsCount = COUNT_OF(samples),
                                                     .pSampleLocations = samples}},
        .color_write = {.pColorWriteEnables = no_writes},
        .rate = {.fragmentSize = {1, 1}},
        .discard = {.pDiscardRectangles = &rectangle},
        .location_info = {.pColorAttachmentLocations = out->locations},
        .input_indices = {.pColorAttachmentInputIndices = out->locations},
    };
}

static bool chain_struct_at(state *s, const device *gpu, size_t offset)
{
    for (size_t i = 0; i < COUNT_OF(optional_structs); i++) {
        const optional_struct *entry = &optional_structs[i];
        if (offset < entry->offset || offset >= entry->offset + entry->size)
            continue;
        if (!device_has(gpu, entry->feature))
            return false;
        char *chained = (char *)s + entry->offset, *head = (char *)s + entry->chain;
        if (memcmp(chained, &entry->type, sizeof(entry->type)) != 0) {
            memcpy(chained, &entry->type, sizeof(entry->type));
            memcpy(chained + offsetof(VkBaseInStructure, pNext), head, sizeof(void *));
            memcpy(head, (const void *)&chained, sizeof(chained));
        }
    }
    return true;
}

bool state_change(state *s, const device *gpu, const change *changes)
{
    bool is_supported = true;
    for (const change *c = changes; c->kind != END_OF_CHANGES; c++) {
        if (c->kind == ADD_DYNAMIC_STATE)
            s->dynamic_states[s->dynamic.dynamicStateCount++] = (VkDynamicState)c->value;
        else if (c->kind == SET_FLOAT)
            memcpy((char *)s + c->offset, &(float){(float)c->value}, sizeof(float));
        else
            memcpy((char *)s + c->offset, &(uint32_t){(uint32_t)c->value}, sizeof(uint32_t));
        is_supported &= chain_struct_at(s, gpu, c->offset);
    }
    return is_supported;
}
