#include "scene.h"

#include <stdio.h>
#include <string.h>

scene_set scene_set_create(VkDevice device)
{
    scene_set set = {.device = device};
    set.vertex = material_module_create(device, VK_SHADER_STAGE_VERTEX_BIT, 0);
    set.fragment = material_module_create(device, VK_SHADER_STAGE_FRAGMENT_BIT, 0);
    set.compute = material_module_create(device, VK_SHADER_STAGE_COMPUTE_BIT, 0);
    set.layout = material_layout_create(device, 0);
    set.pass = material_render_pass_create(device);
    return set;
}

void scene_set_destroy(const scene_set *set)
{
    for (uint32_t i = set->kept_count; i > 0; i--)
        vkDestroyPipeline(set->device, set->kept[i - 1], NULL);
    vkDestroyRenderPass(set->device, set->pass, NULL);
    material_layout_destroy(set->device, set->layout);
    vkDestroyShaderModule(set->device, set->vertex, NULL);
    vkDestroyShaderModule(set->device, set->fragment, NULL);
    vkDestroyShaderModule(set->device, set->compute, NULL);
}

void scene_describe(const scene_set *set, material *out, uint32_t number)
{
    material_describe_graphics(out, number, set->vertex, set->fragment, set->layout.pipeline, set->pass);
    material_describe_compute(out, number, set->compute, set->layout.pipeline);
}

VkPipeline scene_graphics(scene_set *set, const VkGraphicsPipelineCreateInfo *info)
{
    VK_CHECK(
        vkCreateGraphicsPipelines(set->device, VK_NULL_HANDLE, 1, info, NULL, &set->kept[set->kept_count]));
    return set->kept[set->kept_count++];
}

VkPipeline scene_compute(scene_set *set, const VkComputePipelineCreateInfo *info)
{
    VK_CHECK(
        vkCreateComputePipelines(set->device, VK_NULL_HANDLE, 1, info, NULL, &set->kept[set->kept_count]));
    return set->kept[set->kept_count++];
}

VkPipelineShaderStageCreateInfo scene_stage(const scene_set *set, VkShaderStageFlagBits stage,
                                            const uint32_t *code, size_t size)
{
    return (VkPipelineShaderStageCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
        .stage = stage,
        .module = test_module_create(set->device, code, size),
        .pName = "main",
    };
}

static void play(const scene *chosen)
{
    const test_device vulkan = test_device_create(&(test_device_desc){
        .application = chosen->name,
        .api_version = chosen->api_version ? chosen->api_version : VK_API_VERSION_1_3,
        .extensions = chosen->extensions,
        .features = chosen->features,
    });
    scene_set set = scene_set_create(vulkan.device);
    chosen->play(&set);
    scene_set_destroy(&set);
    test_device_destroy(&vulkan);
}

static int print_usage(const char *program, const scene *scenes)
{
    fprintf(stderr, "usage: %s SCENE...\n", program);
    for (; scenes->name; scenes++)
        fprintf(stderr, "  %s\n", scenes->name);
    return 2;
}

int scene_main(char **argv, const scene *scenes)
{
    if (!argv[1])
        return print_usage(argv[0], scenes);
    for (char **name = argv + 1; *name; name++) {
        const scene *chosen = scenes;
        while (chosen->name && strcmp(chosen->name, *name) != 0)
            chosen++;
        if (!chosen->name)
            return print_usage(argv[0], scenes);
        play(chosen);
    }
    return 0;
}
