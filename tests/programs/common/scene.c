#include "scene.h"

#include <stdio.h>
#include <string.h>

scene_context scene_context_create(VkDevice device)
{
    scene_context context = {.device = device};
    context.vertex = material_module_create(device, VK_SHADER_STAGE_VERTEX_BIT, 0);
    context.fragment = material_module_create(device, VK_SHADER_STAGE_FRAGMENT_BIT, 0);
    context.compute = material_module_create(device, VK_SHADER_STAGE_COMPUTE_BIT, 0);
    context.layout = material_layout_create(device, 0);
    context.pass = material_render_pass_create(device);
    return context;
}

void scene_context_destroy(const scene_context *context)
{
    for (uint32_t i = context->kept_count; i > 0; i--)
        vkDestroyPipeline(context->device, context->kept[i - 1], NULL);
    vkDestroyRenderPass(context->device, context->pass, NULL);
    material_layout_destroy(context->device, context->layout);
    vkDestroyShaderModule(context->device, context->vertex, NULL);
    vkDestroyShaderModule(context->device, context->fragment, NULL);
    vkDestroyShaderModule(context->device, context->compute, NULL);
}

void scene_describe(const scene_context *context, material *out, uint32_t number)
{
    material_describe_graphics(out, number, context->vertex, context->fragment, context->layout.pipeline,
                               context->pass);
    material_describe_compute(out, number, context->compute, context->layout.pipeline);
}

VkPipeline scene_graphics(scene_context *context, const VkGraphicsPipelineCreateInfo *info)
{
    VK_CHECK(vkCreateGraphicsPipelines(context->device, VK_NULL_HANDLE, 1, info, NULL,
                                       &context->kept[context->kept_count]));
    return context->kept[context->kept_count++];
}

VkPipeline scene_compute(scene_context *context, const VkComputePipelineCreateInfo *info)
{
    VK_CHECK(vkCreateComputePipelines(context->device, VK_NULL_HANDLE, 1, info, NULL,
                                      &context->kept[context->kept_count]));
    return context->kept[context->kept_count++];
}

VkPipelineShaderStageCreateInfo scene_stage(const scene_context *context, VkShaderStageFlagBits stage,
                                            const uint32_t *code, size_t size)
{
    return (VkPipelineShaderStageCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
        .stage = stage,
        .module = test_module_create(context->device, code, size),
        .pName = "main",
    };
}

static void run_scene(const scene *chosen)
{
    const test_device vulkan = test_device_create(&(test_device_desc){
        .application = chosen->name,
        .api_version = chosen->api_version ? chosen->api_version : VK_API_VERSION_1_3,
        .extensions = chosen->extensions,
        .features = chosen->features,
    });
    scene_context context = scene_context_create(vulkan.device);
    chosen->run(&context);
    scene_context_destroy(&context);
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
        run_scene(chosen);
    }
    return 0;
}
