#include "materials.h"

#include <string.h>

#include "workload.comp.h"
#include "workload.frag.h"
#include "workload.vert.h"

enum {
    VARIANT_WORD = 0x5a170000
};

VkShaderModule material_module_create(VkDevice device, VkShaderStageFlagBits stage, uint32_t variant)
{
    if (stage == VK_SHADER_STAGE_VERTEX_BIT)
        return test_module_create(device, workload_vert, sizeof workload_vert);

    const int compute = stage == VK_SHADER_STAGE_COMPUTE_BIT;
    const size_t size = compute ? sizeof workload_comp : sizeof workload_frag;
    uint32_t code[(sizeof workload_comp + sizeof workload_frag) / sizeof(uint32_t)];
    memcpy(code, compute ? workload_comp : workload_frag, size);
    for (size_t i = 0; i < size / sizeof *code; i++)
        if (code[i] == VARIANT_WORD)
            code[i] += variant;
    return test_module_create(device, code, size);
}

material_layout material_layout_create(VkDevice device, uint32_t variant)
{
    /* Variants differ in the numbers of unused bindings: two of them, as drivers size arrays by the highest.
     */
    const VkDescriptorSetLayoutBinding bindings[] = {
        {0, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1, VK_SHADER_STAGE_VERTEX_BIT, NULL},
        {1, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1, VK_SHADER_STAGE_FRAGMENT_BIT, NULL},
        {2, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, VK_SHADER_STAGE_COMPUTE_BIT, NULL},
        {3 + variant % 2048, VK_DESCRIPTOR_TYPE_SAMPLER, 1, VK_SHADER_STAGE_FRAGMENT_BIT, NULL},
        {2051 + variant / 2048, VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, 1, VK_SHADER_STAGE_FRAGMENT_BIT, NULL},
    };
    const VkDescriptorSetLayoutCreateInfo set_info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
        .bindingCount = variant < 2048 ? 4 : 5,
        .pBindings = bindings,
    };
    material_layout layout;
    VK_CHECK(vkCreateDescriptorSetLayout(device, &set_info, NULL, &layout.set));

    const VkPipelineLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
        .setLayoutCount = 1,
        .pSetLayouts = &layout.set,
        .pushConstantRangeCount = 1,
        .pPushConstantRanges = &(VkPushConstantRange){VK_SHADER_STAGE_VERTEX_BIT, 0, 64},
    };
    VK_CHECK(vkCreatePipelineLayout(device, &info, NULL, &layout.pipeline));
    return layout;
}

void material_layout_destroy(VkDevice device, material_layout layout)
{
    vkDestroyPipelineLayout(device, layout.pipeline, NULL);
    vkDestroyDescriptorSetLayout(device, layout.set, NULL);
}

VkRenderPass material_render_pass_create(VkDevice device)
{
    const VkAttachmentReference color = {0, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
    const VkAttachmentDescription attachment = {
        .format = VK_FORMAT_R8G8B8A8_UNORM,
        .samples = VK_SAMPLE_COUNT_1_BIT,
        .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
        .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
        .stencilStoreOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
        .finalLayout = color.layout,
    };
    const VkSubpassDescription subpass = {.colorAttachmentCount = 1, .pColorAttachments = &color};
    const VkRenderPassCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
        .attachmentCount = 1,
        .pAttachments = &attachment,
        .subpassCount = 1,
        .pSubpasses = &subpass,
    };
    VkRenderPass pass;
    VK_CHECK(vkCreateRenderPass(device, &info, NULL, &pass));
    return pass;
}

static VkPipelineShaderStageCreateInfo plain_stage(VkShaderStageFlagBits stage, VkShaderModule module)
{
    return (VkPipelineShaderStageCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
        .stage = stage,
        .module = module,
        .pName = "main",
    };
}

static const VkSpecializationInfo *specialize(material *out, uint32_t number)
{
    static const VkSpecializationMapEntry entry = {.size = sizeof out->number};
    out->number = number;
    out->specialization = (VkSpecializationInfo){1, &entry, sizeof out->number, &out->number};
    return &out->specialization;
}

static void describe_varied_state(material *out, uint32_t number)
{
    const VkBool32 blended = number / 6 % 2, biased = number % 5 == 4;
    out->input_assembly = (VkPipelineInputAssemblyStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology =
            number / 84 % 2 ? VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP : VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,
    };
    out->rasterization = (VkPipelineRasterizationStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
        .cullMode = number % 3,
        .frontFace = (VkFrontFace)(number / 3 % 2),
        .depthBiasEnable = biased,
        .depthBiasConstantFactor = biased ? 1.25F : 0,
        .depthBiasSlopeFactor = biased ? 1.7F : 0,
        .lineWidth = 1,
    };
    out->attachment = (VkPipelineColorBlendAttachmentState){
        .blendEnable = blended,
        .srcColorBlendFactor = blended ? VK_BLEND_FACTOR_SRC_ALPHA : VK_BLEND_FACTOR_ZERO,
        .dstColorBlendFactor = blended ? VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA : VK_BLEND_FACTOR_ZERO,
        .colorWriteMask = 15 - number / 12 % 7,
    };
    out->blend = (VkPipelineColorBlendStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
        .attachmentCount = 1,
        .pAttachments = &out->attachment,
    };
}

static const VkPipelineVertexInputStateCreateInfo vertex_input = {
    .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
    .vertexBindingDescriptionCount = 1,
    .pVertexBindingDescriptions = &(const VkVertexInputBindingDescription){.stride = 24},
    .vertexAttributeDescriptionCount = 2,
    .pVertexAttributeDescriptions =
        (const VkVertexInputAttributeDescription[]){
            {0, 0, VK_FORMAT_R32G32B32_SFLOAT, 0},
            {1, 0, VK_FORMAT_R32G32B32_SFLOAT, 12},
        },
};

static const VkPipelineViewportStateCreateInfo one_viewport = {
    .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
    .viewportCount = 1,
    .scissorCount = 1,
};

static const VkPipelineMultisampleStateCreateInfo one_sample = {
    .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
    .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT,
};

static const VkPipelineDynamicStateCreateInfo dynamic_viewport = {
    .sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
    .dynamicStateCount = 2,
    .pDynamicStates = (const VkDynamicState[]){VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR},
};

void material_describe_graphics(material *out, uint32_t number, VkShaderModule vertex,
                                VkShaderModule fragment, VkPipelineLayout layout, VkRenderPass pass)
{
    out->stages[0] = plain_stage(VK_SHADER_STAGE_VERTEX_BIT, vertex);
    out->stages[1] = plain_stage(VK_SHADER_STAGE_FRAGMENT_BIT, fragment);
    out->stages[1].pSpecializationInfo = specialize(out, number);
    describe_varied_state(out, number);
    out->graphics = (VkGraphicsPipelineCreateInfo){
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .stageCount = 2,
        .pStages = out->stages,
        .pVertexInputState = &vertex_input,
        .pInputAssemblyState = &out->input_assembly,
        .pViewportState = &one_viewport,
        .pRasterizationState = &out->rasterization,
        .pMultisampleState = &one_sample,
        .pColorBlendState = &out->blend,
        .pDynamicState = &dynamic_viewport,
        .layout = layout,
        .renderPass = pass,
        .basePipelineIndex = -1,
    };
}

void material_describe_compute(material *out, uint32_t number, VkShaderModule module, VkPipelineLayout layout)
{
    out->compute = (VkComputePipelineCreateInfo){
        .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .stage = plain_stage(VK_SHADER_STAGE_COMPUTE_BIT, module),
        .layout = layout,
        .basePipelineIndex = -1,
    };
    out->compute.stage.pSpecializationInfo = specialize(out, number);
}
