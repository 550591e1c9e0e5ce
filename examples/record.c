/* Records one compute pipeline, with its module and layout. Usage: record [FILE] */
#include "gpu.h"

#include "fill.comp.h"

int main(int argc, char **argv)
{
    gpu gpu;
    gpu_open(&gpu, "record");
    const char *path = argc > 1 ? argv[1] : "example.json";

    fossilize_error error;
    fossilize_recorder *recorder;
    check(fossilize_recorder_create(&(fossilize_recorder_desc){.path = path}, &recorder, &error), &error);
    check(fossilize_recorder_set_environment(recorder, &gpu.environment, &error), &error);

    const VkShaderModuleCreateInfo module_info = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                                  .codeSize = sizeof(fill_comp),
                                                  .pCode = fill_comp};
    fossilize_entry entry;
    VkShaderModule module;
    check(fossilize_record_shader_module(recorder, &module_info, NULL, &entry, &error), &error);
    check_vulkan(vkCreateShaderModule(gpu.device, &module_info, NULL, &module));
    check(fossilize_record_handle(recorder, entry, (uint64_t)module, &error), &error);

    const VkPipelineLayoutCreateInfo layout_info = {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO};
    VkPipelineLayout layout;
    check(fossilize_record_pipeline_layout(recorder, &layout_info, NULL, &entry, &error), &error);
    check_vulkan(vkCreatePipelineLayout(gpu.device, &layout_info, NULL, &layout));
    check(fossilize_record_handle(recorder, entry, (uint64_t)layout, &error), &error);

    const VkComputePipelineCreateInfo pipeline_info = {
        .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .stage = {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                  .stage = VK_SHADER_STAGE_COMPUTE_BIT,
                  .module = module,
                  .pName = "main"},
        .layout = layout};
    VkPipeline pipeline;
    const fossilize_label label = {.hash = 42, .name = "fill"};
    check(fossilize_record_compute_pipeline(recorder, &pipeline_info, &label, NULL, &error), &error);
    check_vulkan(vkCreateComputePipelines(gpu.device, VK_NULL_HANDLE, 1, &pipeline_info, NULL, &pipeline));

    fossilize_recorder_destroy(recorder);
    vkDestroyPipeline(gpu.device, pipeline, NULL);
    vkDestroyPipelineLayout(gpu.device, layout, NULL);
    vkDestroyShaderModule(gpu.device, module, NULL);
    gpu_close(&gpu);
    return 0;
}
