/* The render pass and the fixed-function state. They use every result of the shaders. */
#include "cli/commands/synth/synth.h"

enum {
    MAX_ATTACHMENTS = 2 * SYNTH_MAX_ATTACHMENTS + 1,
    SIZE = 1024, /* Of the viewport. */
    ALL_COMPONENTS = 0xf,
};

typedef struct graphics_state {
    FzAttachmentDescription attachments[MAX_ATTACHMENTS];
    FzAttachmentReference colors[SYNTH_MAX_ATTACHMENTS], inputs[SYNTH_MAX_ATTACHMENTS];
    uint32_t attachment_count, color_count, input_count;

    FzVertexInputBindingDescription vertex_binding;
    FzPipelineVertexInputStateCreateInfo vertex_input;
    FzPipelineInputAssemblyStateCreateInfo assembly;
    FzPipelineTessellationStateCreateInfo tessellation;
    FzPipelineMultisampleStateCreateInfo multisample;
    FzPipelineDepthStencilStateCreateInfo depth_stencil;
    FzPipelineColorBlendAttachmentState blends[SYNTH_MAX_ATTACHMENTS];
    FzPipelineColorBlendStateCreateInfo blend;
} graphics_state;

/* ---- The render pass ---- */

static FzAttachmentReference add_attachment(graphics_state *state, uint32_t format, uint32_t samples,
                                            uint32_t layout)
{
    /* Zero is "load" and "store". */
    state->attachments[state->attachment_count] = (FzAttachmentDescription){
        .format = format, .samples = samples, .initialLayout = layout, .finalLayout = layout};
    return (FzAttachmentReference){state->attachment_count++, layout};
}

/* Every device can render to these. */
static uint32_t color_format(uint32_t numeric)
{
    return numeric == FZ_NUMERIC_SINT   ? FZ_FORMAT_R32G32B32A32_SINT
           : numeric == FZ_NUMERIC_UINT ? FZ_FORMAT_R32G32B32A32_UINT
                                        : FZ_FORMAT_R16G16B16A16_SFLOAT;
}

/* Makes `index` part of the list, and says whether it still needs an attachment. */
static bool is_new_reference(FzAttachmentReference *list, uint32_t *count, uint32_t index)
{
    while (*count <= index)
        list[(*count)++].attachment = VK_ATTACHMENT_UNUSED;
    return list[index].attachment == VK_ATTACHMENT_UNUSED;
}

static bool add_color_attachments(synth_builder *builder, graphics_state *state,
                                  const spirv_requirements *fragment)
{
    for (uint32_t i = 0; i < fragment->outputs.count; i++) {
        const spirv_slot *output = &fragment->outputs.items[i];
        if (output->location >= SYNTH_MAX_ATTACHMENTS)
            return synth_fail(builder,
                              "it writes location %" PRIu32
                              ", and a subpass may have at most %d color attachments",
                              output->location, SYNTH_MAX_ATTACHMENTS);
        if (!is_new_reference(state->colors, &state->color_count, output->location))
            continue;
        state->colors[output->location] =
            add_attachment(state, color_format(output->numeric), state->multisample.rasterizationSamples,
                           FZ_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
        state->blends[output->location].colorWriteMask = ALL_COMPONENTS;
    }
    return true;
}

static bool add_input_attachments(synth_builder *builder, graphics_state *state,
                                  const spirv_requirements *fragment)
{
    for (uint32_t i = 0; i < fragment->descriptor_count; i++) {
        const spirv_descriptor *input = &fragment->descriptors[i];
        if (input->type != FZ_DESCRIPTOR_TYPE_INPUT_ATTACHMENT)
            continue;
        if ((uint64_t)input->input_index + input->count > SYNTH_MAX_ATTACHMENTS)
            return synth_fail(builder, "a subpass may have at most %d input attachments",
                              SYNTH_MAX_ATTACHMENTS);
        for (uint32_t index = input->input_index; index < input->input_index + input->count; index++) {
            if (is_new_reference(state->inputs, &state->input_count, index))
                state->inputs[index] =
                    add_attachment(state, color_format(input->numeric),
                                   input->is_multisampled ? FZ_SAMPLE_COUNT_4_BIT : FZ_SAMPLE_COUNT_1_BIT,
                                   FZ_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL);
        }
    }
    return true;
}

static bool add_render_pass(synth_builder *builder, graphics_state *state, const spirv_requirements *fragment,
                            uint64_t *number)
{
    if (!add_color_attachments(builder, state, fragment) || !add_input_attachments(builder, state, fragment))
        return false;
    const FzAttachmentReference depth = add_attachment(
        state, fragment->execution.exports_stencil ? FZ_FORMAT_D32_SFLOAT_S8_UINT : FZ_FORMAT_D16_UNORM,
        state->multisample.rasterizationSamples, FZ_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL);
    const FzSubpassDescription subpass = {.inputAttachmentCount = state->input_count,
                                          .pInputAttachments = state->inputs,
                                          .colorAttachmentCount = state->color_count,
                                          .pColorAttachments = state->colors,
                                          .pDepthStencilAttachment = &depth};
    const uint32_t view_mask = (uint32_t)(((uint64_t)1 << builder->synth->settings->view_count) - 1);
    const FzRenderPassMultiviewCreateInfo multiview = {
        .sType = FZ_STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO,
        .subpassCount = 1,
        .pViewMasks = &view_mask};
    const FzRenderPassCreateInfo info = {.sType = FZ_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                         .pNext = view_mask ? &multiview : NULL,
                                         .attachmentCount = state->attachment_count,
                                         .pAttachments = state->attachments,
                                         .subpassCount = 1,
                                         .pSubpasses = &subpass};
    return synth_add_object(builder, &info, NULL, number);
}

/* ---- Vertices ---- */

static uint32_t vertex_format(uint32_t numeric, uint32_t bits, bool takes_two_locations)
{
    static const uint32_t formats[][3] = {
        [FZ_NUMERIC_SFLOAT] = {FZ_FORMAT_R32G32B32A32_SFLOAT, FZ_FORMAT_R64G64_SFLOAT,
                               FZ_FORMAT_R64G64B64A64_SFLOAT},
        [FZ_NUMERIC_SINT] = {FZ_FORMAT_R32G32B32A32_SINT, FZ_FORMAT_R64G64_SINT, FZ_FORMAT_R64G64B64A64_SINT},
        [FZ_NUMERIC_UINT] = {FZ_FORMAT_R32G32B32A32_UINT, FZ_FORMAT_R64G64_UINT, FZ_FORMAT_R64G64B64A64_UINT},
    };
    return formats[numeric][bits == 64 ? 1 + takes_two_locations : 0];
}

static void set_vertex_input(synth_builder *builder, graphics_state *state, const spirv_slots *inputs)
{
    FzVertexInputAttributeDescription *attributes =
        synth_allocate(builder, inputs->count, sizeof(*attributes));
    uint32_t count = 0;
    for (uint32_t i = 0; i < inputs->count; i++) {
        const spirv_slot *input = &inputs->items[i];
        if (i && input->location == input[-1].location)
            continue;
        const bool takes_two_locations = i + 1 < inputs->count && input[1].continues;
        if (!input->continues)
            attributes[count++] = (FzVertexInputAttributeDescription){
                input->location, 0, vertex_format(input->numeric, input->bits, takes_two_locations),
                state->vertex_binding.stride};
        state->vertex_binding.stride += 4 * sizeof(uint32_t);
    }
    state->vertex_input = (FzPipelineVertexInputStateCreateInfo){
        .sType = FZ_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
        .vertexBindingDescriptionCount = count != 0,
        .pVertexBindingDescriptions = &state->vertex_binding,
        .vertexAttributeDescriptionCount = count,
        .pVertexAttributeDescriptions = attributes,
    };
}

static uint32_t topology_for(const spirv_execution *geometry)
{
    static const struct {
        uint32_t mode, topology;
    } inputs[] = {
        {FzSpvExecutionModeInputPoints, FZ_PRIMITIVE_TOPOLOGY_POINT_LIST},
        {FzSpvExecutionModeInputLines, FZ_PRIMITIVE_TOPOLOGY_LINE_LIST},
        {FzSpvExecutionModeInputLinesAdjacency, FZ_PRIMITIVE_TOPOLOGY_LINE_LIST_WITH_ADJACENCY},
        {FzSpvExecutionModeInputTrianglesAdjacency, FZ_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST_WITH_ADJACENCY},
    };
    for (size_t i = 0; i < FZ_COUNT_OF(inputs); i++) {
        if (spirv_has_mode(geometry, inputs[i].mode))
            return inputs[i].topology;
    }
    return FZ_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
}

static void set_primitives(graphics_state *state, const synth_shader *shaders)
{
    const uint32_t patch_size = shaders[SYNTH_TESC].requirements.execution.output_vertices;
    state->assembly = (FzPipelineInputAssemblyStateCreateInfo){
        .sType = FZ_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = shaders[SYNTH_TESC].stage ? FZ_PRIMITIVE_TOPOLOGY_PATCH_LIST
                                              : topology_for(&shaders[SYNTH_GEOM].requirements.execution),
    };
    state->tessellation = (FzPipelineTessellationStateCreateInfo){
        .sType = FZ_STRUCTURE_TYPE_PIPELINE_TESSELLATION_STATE_CREATE_INFO,
        .patchControlPoints = patch_size ? patch_size : 3};
}

/* ---- Fragments ---- */

static void set_fragment_output(graphics_state *state, const spirv_execution *fragment)
{
    const FzStencilOpState replace = {.passOp = FZ_STENCIL_OP_REPLACE,
                                      .compareOp = FZ_COMPARE_OP_ALWAYS,
                                      .compareMask = UINT8_MAX,
                                      .writeMask = UINT8_MAX};
    state->depth_stencil = (FzPipelineDepthStencilStateCreateInfo){
        .sType = FZ_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
        .depthTestEnable = VK_TRUE,
        .depthWriteEnable = VK_TRUE,
        .depthCompareOp = FZ_COMPARE_OP_LESS,
        .stencilTestEnable = fragment->exports_stencil,
        .front = replace,
        .back = replace,
    };
    if (fragment->has_second_source) {
        FzPipelineColorBlendAttachmentState *blend = &state->blends[0];
        blend->blendEnable = VK_TRUE;
        blend->srcColorBlendFactor = blend->srcAlphaBlendFactor = FZ_BLEND_FACTOR_ONE;
        blend->dstColorBlendFactor = FZ_BLEND_FACTOR_SRC1_COLOR;
        blend->dstAlphaBlendFactor = FZ_BLEND_FACTOR_SRC1_ALPHA;
    }
    state->blend = (FzPipelineColorBlendStateCreateInfo){
        .sType = FZ_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
        .attachmentCount = state->color_count,
        .pAttachments = state->blends};
}

bool synth_set_graphics_state(synth_builder *builder, FzGraphicsPipelineCreateInfo *info)
{
    static const FzViewport viewport = {.width = SIZE, .height = SIZE, .maxDepth = 1};
    static const FzRect2D scissor = {.extent = {SIZE, SIZE}};
    static const FzPipelineViewportStateCreateInfo viewports = {
        .sType = FZ_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
        .viewportCount = 1,
        .pViewports = &viewport,
        .scissorCount = 1,
        .pScissors = &scissor};
    static const FzPipelineRasterizationStateCreateInfo rasterization = {
        .sType = FZ_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1};
    const synth_shader *shaders = builder->pipeline->shaders;
    const spirv_requirements *fragment = &shaders[SYNTH_FRAG].requirements;
    graphics_state *state = synth_allocate(builder, 1, sizeof(*state));
    state->multisample.sType = FZ_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO;
    state->multisample.rasterizationSamples =
        fragment->execution.uses_samples ? FZ_SAMPLE_COUNT_4_BIT : FZ_SAMPLE_COUNT_1_BIT;
    if (!add_render_pass(builder, state, fragment, &info->renderPass))
        return false;
    set_vertex_input(builder, state, &shaders[SYNTH_VERT].requirements.inputs);
    set_primitives(state, shaders);
    set_fragment_output(state, &fragment->execution);

    /* Normalizing clears the states that these stages do not use. */
    info->pVertexInputState = &state->vertex_input;
    info->pInputAssemblyState = &state->assembly;
    info->pTessellationState = &state->tessellation;
    info->pViewportState = &viewports;
    info->pRasterizationState = &rasterization;
    info->pMultisampleState = &state->multisample;
    info->pDepthStencilState = &state->depth_stencil;
    info->pColorBlendState = &state->blend;
    return true;
}
