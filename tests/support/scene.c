#include "scene.h"

#include "unit.h"

static const uint32_t words[] = {0x07230203, 0x00010000, 0, 1, 0, 0x00020011, 1};
const FzShaderModuleCreateInfo scene_code = {FZ_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                             .codeSize = sizeof(words), .pCode = words};

fossilize_entry scene_record(const scene *in, const void *info, uint64_t handle)
{
    fossilize_entry entry;
    fossilize_error error;
    if (fossilize_record(in->recorder, info, NULL, &entry, &error) != FOSSILIZE_OK ||
        (handle && fossilize_record_handle(in->recorder, entry, handle, &error) != FOSSILIZE_OK))
        fail_msg("%s", error.message);
    return entry;
}

fossilize_entry scene_record_numbered(scene *in, uint32_t number, bool begin_call)
{
    const FzSpecializationMapEntry constant = {.size = sizeof(number)};
    FzComputePipelineCreateInfo info = in->compute;
    info.stage.pSpecializationInfo = &(FzSpecializationInfo){1, &constant, sizeof(number), &number};
    fossilize_entry entry;
    fossilize_error error;
    const fossilize_record_desc desc = {.create_info = &info, .begin_call = begin_call};
    if (fossilize_record_with(in->recorder, &desc, &entry, &error) != FOSSILIZE_OK)
        fail_msg("%s", error.message);
    return entry;
}

static void record_render_pass(const scene *in)
{
    const FzAttachmentDescription attachments[] = {{.format = FZ_FORMAT_R8G8B8A8_UNORM, .samples = 1},
                                                   {.format = FZ_FORMAT_D16_UNORM, .samples = 1}};
    const FzAttachmentReference references[] = {
        {0, FZ_IMAGE_LAYOUT_GENERAL}, {1, FZ_IMAGE_LAYOUT_GENERAL}, {VK_ATTACHMENT_UNUSED, 0}};
    const FzSubpassDescription subpasses[] = {
        {.colorAttachmentCount = 1,
         .pColorAttachments = &references[0],
         .pDepthStencilAttachment = &references[1]},
        {0},
        {.colorAttachmentCount = 1,
         .pColorAttachments = &references[2],
         .pDepthStencilAttachment = &references[2]},
    };
    scene_record(in,
                 &(FzRenderPassCreateInfo){FZ_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, .attachmentCount = 2,
                                           .pAttachments = attachments, .subpassCount = 3,
                                           .pSubpasses = subpasses},
                 SCENE_PASS);
}

void scene_start(scene *out, const fossilize_recorder_desc *desc)
{
    fossilize_error error;
    if (fossilize_recorder_create(desc, &out->recorder, &error) != FOSSILIZE_OK)
        fail_msg("%s", error.message);
    scene_record(out, &scene_code, SCENE_MODULE);
    scene_record(out, &(FzSamplerCreateInfo){FZ_STRUCTURE_TYPE_SAMPLER_CREATE_INFO, .maxLod = 0.25f},
                 SCENE_SAMPLER);
    const FzDescriptorSetLayoutBinding binding = {.descriptorCount = 1,
                                                  .pImmutableSamplers = &(uint64_t){SCENE_SAMPLER}};
    scene_record(out,
                 &(FzDescriptorSetLayoutCreateInfo){FZ_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                    .bindingCount = 1, .pBindings = &binding},
                 SCENE_SET_LAYOUT);
    scene_record(out,
                 &(FzPipelineLayoutCreateInfo){FZ_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                               .setLayoutCount = 1,
                                               .pSetLayouts = &(uint64_t){SCENE_SET_LAYOUT}},
                 SCENE_LAYOUT);
    record_render_pass(out);
    scene_reset(out);
}

static FzPipelineShaderStageCreateInfo stage_of(uint32_t stage)
{
    return (FzPipelineShaderStageCreateInfo){FZ_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                             .stage = stage, .module = SCENE_MODULE, .pName = "main"};
}

void scene_reset(scene *out)
{
    *out = (scene){
        .recorder = out->recorder,
        .info = {FZ_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO, .stageCount = 2, .pStages = out->stages,
                 .pVertexInputState = &out->vertex_input, .pInputAssemblyState = &out->input_assembly,
                 .pViewportState = &out->viewport, .pRasterizationState = &out->rasterization,
                 .pMultisampleState = &out->multisample, .pDepthStencilState = &out->depth_stencil,
                 .pColorBlendState = &out->blend, .pDynamicState = &out->dynamic, .layout = SCENE_LAYOUT,
                 .renderPass = SCENE_PASS},
        .compute = {FZ_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                    .stage = stage_of(FZ_SHADER_STAGE_COMPUTE_BIT), .layout = SCENE_LAYOUT},
        .stages = {stage_of(FZ_SHADER_STAGE_VERTEX_BIT), stage_of(FZ_SHADER_STAGE_FRAGMENT_BIT)},
        .vertex_input.sType = FZ_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
        .input_assembly.sType = FZ_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .viewport = {FZ_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, .viewportCount = 1,
                     .scissorCount = 1},
        .rasterization = {FZ_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1},
        .multisample = {FZ_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO, .rasterizationSamples = 1},
        .depth_stencil.sType = FZ_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
        .blend = {FZ_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO, .attachmentCount = 1,
                  .pAttachments = &out->attachment},
        .dynamic = {FZ_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                    .pDynamicStates = out->dynamic_states},
    };
}

void scene_make_dynamic(scene *out, uint32_t state)
{
    out->dynamic_states[out->dynamic.dynamicStateCount++] = state;
}
