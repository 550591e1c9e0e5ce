/* A recorder never calls Vulkan, so small numbers do for handles. */
#include "program.h"

#include "fill.comp.h"
#include "point.vert.h"
#include "rays.rgen.h"
#include "white.frag.h"

#define CODE(words)                                                                                          \
    {                                                                                                        \
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, .codeSize = sizeof(words), .pCode = (words)    \
    }
#define LABEL(number) (&(fossilize_label){.hash = (number)})

const VkSamplerCreateInfo sampler_info = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                          .magFilter = VK_FILTER_LINEAR};
const VkShaderModuleCreateInfo compute_code = CODE(fill_comp);
const VkShaderModuleCreateInfo vertex_code = CODE(point_vert);
const VkShaderModuleCreateInfo fragment_code = CODE(white_frag);
static const VkShaderModuleCreateInfo ray_code = CODE(rays_rgen);

static VkPipelineShaderStageCreateInfo stage_of(VkShaderStageFlagBits stage, uint64_t module)
{
    return (VkPipelineShaderStageCreateInfo){.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                             .stage = stage,
                                             .module = (VkShaderModule)module,
                                             .pName = "main"};
}

VkComputePipelineCreateInfo compute_info(uint64_t module, uint64_t layout)
{
    return (VkComputePipelineCreateInfo){.sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                                         .stage = stage_of(VK_SHADER_STAGE_COMPUTE_BIT, module),
                                         .layout = (VkPipelineLayout)layout};
}

static void attach(fossilize_recorder *recorder, fossilize_entry entry)
{
    OK(fossilize_record_handle(recorder, entry, entry.hash, &error));
}

static void record_layouts(fossilize_recorder *recorder)
{
    fossilize_entry entry;
    OK(fossilize_record_sampler(recorder, &sampler_info, LABEL(SAMPLER), &entry, &error));
    attach(recorder, entry);

    const VkDescriptorSetLayoutBinding binding = {.descriptorType = VK_DESCRIPTOR_TYPE_SAMPLER,
                                                  .descriptorCount = 1,
                                                  .stageFlags = VK_SHADER_STAGE_COMPUTE_BIT,
                                                  .pImmutableSamplers = &(VkSampler){(VkSampler)SAMPLER}};
    const VkDescriptorSetLayoutCreateInfo set = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                 .bindingCount = 1,
                                                 .pBindings = &binding};
    OK(fossilize_record_set_layout(recorder, &set, LABEL(SET_LAYOUT), &entry, &error));
    attach(recorder, entry);

    const VkPipelineLayoutCreateInfo layout = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
        .setLayoutCount = 1,
        .pSetLayouts = &(VkDescriptorSetLayout){(VkDescriptorSetLayout)SET_LAYOUT}};
    OK(fossilize_record_pipeline_layout(recorder, &layout, LABEL(LAYOUT), &entry, &error));
    attach(recorder, entry);
}

static void record_modules_and_passes(fossilize_recorder *recorder)
{
    fossilize_entry entry;
    const VkShaderModuleCreateInfo *modules[] = {&compute_code, &vertex_code, &ray_code};
    for (uint64_t i = 0; i < 3; i++) {
        OK(fossilize_record_shader_module(recorder, modules[i], LABEL(COMPUTE_MODULE + i), &entry, &error));
        attach(recorder, entry);
    }

    const VkRenderPassCreateInfo pass = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                         .subpassCount = 1,
                                         .pSubpasses = &(VkSubpassDescription){0}};
    OK(fossilize_record_render_pass(recorder, &pass, LABEL(PASS), &entry, &error));
    attach(recorder, entry);

    const VkSubpassDescription2 subpass = {.sType = VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2};
    const VkRenderPassCreateInfo2 pass_2 = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2, .subpassCount = 1, .pSubpasses = &subpass};
    OK(fossilize_record_render_pass2(recorder, &pass_2, LABEL(PASS_2), NULL, NULL));
}

static void record_graphics(fossilize_recorder *recorder)
{
    const VkPipelineShaderStageCreateInfo stage = stage_of(VK_SHADER_STAGE_VERTEX_BIT, VERTEX_MODULE);
    const VkPipelineVertexInputStateCreateInfo vertices = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
    const VkPipelineInputAssemblyStateCreateInfo assembly = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    const VkPipelineRasterizationStateCreateInfo rasterization = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
        .rasterizerDiscardEnable = VK_TRUE,
        .lineWidth = 1};
    const VkGraphicsPipelineCreateInfo graphics = {.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                                   .stageCount = 1,
                                                   .pStages = &stage,
                                                   .pVertexInputState = &vertices,
                                                   .pInputAssemblyState = &assembly,
                                                   .pRasterizationState = &rasterization,
                                                   .layout = (VkPipelineLayout)LAYOUT,
                                                   .renderPass = (VkRenderPass)PASS};
    OK(fossilize_record_graphics_pipeline(recorder, &graphics, LABEL(GRAPHICS), NULL, &error));
}

static void record_rays(fossilize_recorder *recorder)
{
    const VkPipelineShaderStageCreateInfo stage = stage_of(VK_SHADER_STAGE_RAYGEN_BIT_KHR, RAY_MODULE);
    const VkRayTracingShaderGroupCreateInfoKHR group = {
        .sType = VK_STRUCTURE_TYPE_RAY_TRACING_SHADER_GROUP_CREATE_INFO_KHR,
        .closestHitShader = VK_SHADER_UNUSED_KHR,
        .anyHitShader = VK_SHADER_UNUSED_KHR,
        .intersectionShader = VK_SHADER_UNUSED_KHR};
    const VkRayTracingPipelineCreateInfoKHR rays = {
        .sType = VK_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_CREATE_INFO_KHR,
        .stageCount = 1,
        .pStages = &stage,
        .groupCount = 1,
        .pGroups = &group,
        .layout = (VkPipelineLayout)LAYOUT};
    OK(fossilize_record_raytracing_pipeline(recorder, &rays, LABEL(RAYS), NULL, &error));
}

void record_scene(fossilize_recorder *recorder)
{
    record_layouts(recorder);
    record_modules_and_passes(recorder);
    record_graphics(recorder);
    const VkComputePipelineCreateInfo compute = compute_info(COMPUTE_MODULE, LAYOUT);
    const fossilize_label label = {.hash = COMPUTE, .name = "fill"};
    fossilize_entry entry;
    OK(fossilize_record_compute_pipeline(recorder, &compute, &label, &entry, &error));
    attach(recorder, entry);
    record_rays(recorder);
}

fossilize_recorder *recorder_for(fossilize_recorder_desc desc)
{
    fossilize_recorder *recorder = NULL;
    OK(fossilize_recorder_create(&desc, &recorder, &error));
    return recorder;
}

fossilize_archive *archive_of(fossilize_recorder *recorder, const char *path)
{
    void *bytes = NULL;
    size_t size = 0;
    OK(fossilize_recorder_serialize(recorder, &bytes, &size, &error));
    write_file(path, bytes, size);
    fossilize_recorder_free(recorder, bytes);
    fossilize_recorder_destroy(recorder);
    fossilize_archive *archive = NULL;
    OK(fossilize_archive_open_file(path, &archive, &error));
    return archive;
}
