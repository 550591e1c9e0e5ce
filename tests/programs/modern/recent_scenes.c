/* Scenes that need Vulkan 1.4's headers. See also ../scenes.c. */
#include "scene.h"

#include <stdlib.h>

#include "workload.comp.h"
#include "workload.frag.h"
#include "workload.vert.h"

/* ---- Shader objects ---- */

static VkShaderCreateInfoEXT describe_shader(const scene_context *context, VkShaderStageFlagBits stage,
                                             VkShaderCreateFlagsEXT flags)
{
    static const VkPushConstantRange constants = {VK_SHADER_STAGE_VERTEX_BIT, 0, 64};
    const VkBool32 vertex = stage == VK_SHADER_STAGE_VERTEX_BIT;
    const uint32_t *code = vertex ? workload_vert : workload_frag;
    size_t size = vertex ? sizeof workload_vert : sizeof workload_frag;
    if (stage == VK_SHADER_STAGE_COMPUTE_BIT) {
        code = workload_comp;
        size = sizeof workload_comp;
    }
    return (VkShaderCreateInfoEXT){
        .sType = VK_STRUCTURE_TYPE_SHADER_CREATE_INFO_EXT,
        .flags = flags,
        .stage = stage,
        .nextStage = vertex ? VK_SHADER_STAGE_FRAGMENT_BIT : 0,
        .codeType = VK_SHADER_CODE_TYPE_SPIRV_EXT,
        .codeSize = size,
        .pCode = code,
        .pName = "main",
        .setLayoutCount = 1,
        .pSetLayouts = &context->layout.set,
        .pushConstantRangeCount = stage != VK_SHADER_STAGE_COMPUTE_BIT,
        .pPushConstantRanges = &constants,
    };
}

/* The compute shader is never linked, and stands between the other two. */
static void create_three_shaders(const scene_context *context, VkShaderCreateFlagsEXT flags)
{
    const VkShaderCreateInfoEXT infos[] = {
        describe_shader(context, VK_SHADER_STAGE_VERTEX_BIT, flags),
        describe_shader(context, VK_SHADER_STAGE_COMPUTE_BIT, 0),
        describe_shader(context, VK_SHADER_STAGE_FRAGMENT_BIT, flags),
    };
    VkShaderEXT shaders[3];
    VK_CHECK(SCENE_FUNCTION(context, vkCreateShadersEXT)(context->device, 3, infos, NULL, shaders));
    for (uint32_t i = 0; i < 3; i++)
        SCENE_FUNCTION(context, vkDestroyShaderEXT)(context->device, shaders[i], NULL);
}

static void shader_objects(scene_context *context)
{
    create_three_shaders(context, 0);
}

static void linked_shaders(scene_context *context)
{
    create_three_shaders(context, VK_SHADER_CREATE_LINK_STAGE_BIT_EXT);
}

/* From SPIR-V, and then from the driver's own binary. */
static void binary_shader(scene_context *context)
{
    VkShaderCreateInfoEXT info = describe_shader(context, VK_SHADER_STAGE_COMPUTE_BIT, 0);
    VkShaderEXT shaders[2];
    VK_CHECK(SCENE_FUNCTION(context, vkCreateShadersEXT)(context->device, 1, &info, NULL, &shaders[0]));
    VK_CHECK(
        SCENE_FUNCTION(context, vkGetShaderBinaryDataEXT)(context->device, shaders[0], &info.codeSize, NULL));
    void *binary = malloc(info.codeSize);
    VK_CHECK(SCENE_FUNCTION(context, vkGetShaderBinaryDataEXT)(context->device, shaders[0], &info.codeSize,
                                                               binary));
    info.codeType = VK_SHADER_CODE_TYPE_BINARY_EXT;
    info.pCode = binary;
    VK_CHECK(SCENE_FUNCTION(context, vkCreateShadersEXT)(context->device, 1, &info, NULL, &shaders[1]));
    for (uint32_t i = 0; i < 2; i++)
        SCENE_FUNCTION(context, vkDestroyShaderEXT)(context->device, shaders[i], NULL);
    free(binary);
}

/* ---- Pipelines ---- */

static VkPipelineCreateFlags2CreateInfo wide_flags(VkPipelineCreateFlags2 flags)
{
    return (VkPipelineCreateFlags2CreateInfo){VK_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO, NULL,
                                              flags};
}

/* A library whose library bit is only in Flags2, a pipeline that links it, and a compute pipeline. */
static void flags2(scene_context *context)
{
    const VkPipelineCreateFlags2CreateInfo library_flags = wide_flags(VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR);
    VkGraphicsPipelineLibraryCreateInfoEXT part = {
        VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT, &library_flags,
        VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT};
    material plain;
    scene_describe(context, &plain, 0);
    plain.graphics.pNext = &part;
    plain.graphics.stageCount = 0;
    VkPipeline library = scene_graphics(context, &plain.graphics);

    const VkPipelineLibraryCreateInfoKHR list = {VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR, NULL, 1,
                                                 &library};
    part.pNext = &list;
    part.flags = VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT |
                 VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT |
                 VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT;
    plain.graphics.stageCount = 2;
    scene_graphics(context, &plain.graphics);

    const VkPipelineCreateFlags2CreateInfo quick = wide_flags(VK_PIPELINE_CREATE_2_DISABLE_OPTIMIZATION_BIT);
    plain.compute.pNext = &quick;
    scene_compute(context, &plain.compute);
}

/* From SPIR-V, and then from the binaries of that. */
static void pipeline_binaries(scene_context *context)
{
    const VkPipelineCreateFlags2CreateInfo keep_data = wide_flags(VK_PIPELINE_CREATE_2_CAPTURE_DATA_BIT_KHR);
    material plain;
    scene_describe(context, &plain, 0);
    plain.compute.pNext = &keep_data;
    const VkPipelineBinaryCreateInfoKHR source = {.sType = VK_STRUCTURE_TYPE_PIPELINE_BINARY_CREATE_INFO_KHR,
                                                  .pipeline = scene_compute(context, &plain.compute)};
    VkPipelineBinaryKHR binaries[8];
    VkPipelineBinaryHandlesInfoKHR list = {VK_STRUCTURE_TYPE_PIPELINE_BINARY_HANDLES_INFO_KHR, NULL, 8,
                                           binaries};
    VK_CHECK(SCENE_FUNCTION(context, vkCreatePipelineBinariesKHR)(context->device, &source, NULL, &list));

    const VkPipelineBinaryInfoKHR given = {VK_STRUCTURE_TYPE_PIPELINE_BINARY_INFO_KHR, NULL,
                                           list.pipelineBinaryCount, binaries};
    plain.compute.pNext = &given;
    scene_compute(context, &plain.compute);
    plain.compute.stage.module = VK_NULL_HANDLE;
    scene_compute(context, &plain.compute);
    for (uint32_t i = 0; i < list.pipelineBinaryCount; i++)
        SCENE_FUNCTION(context, vkDestroyPipelineBinaryKHR)(context->device, binaries[i], NULL);
}

int main(int argc, char **argv)
{
    VkPhysicalDeviceMaintenance5Features maintenance5 = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_5_FEATURES, NULL, VK_TRUE};
    const VkPhysicalDeviceShaderObjectFeaturesEXT objects = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_OBJECT_FEATURES_EXT, NULL, VK_TRUE};
    const VkPhysicalDeviceGraphicsPipelineLibraryFeaturesEXT parts = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_GRAPHICS_PIPELINE_LIBRARY_FEATURES_EXT, &maintenance5, VK_TRUE};
    const VkPhysicalDevicePipelineBinaryFeaturesKHR binaries = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_BINARY_FEATURES_KHR, &maintenance5, VK_TRUE};
    const scene scenes[] = {
        {"shader-objects", shader_objects, {"VK_EXT_shader_object"}, .features = &objects},
        {"linked-shaders", linked_shaders, {"VK_EXT_shader_object"}, .features = &objects},
        {"binary-shader", binary_shader, {"VK_EXT_shader_object"}, .features = &objects},
        {"flags2",
         flags2,
         {"VK_KHR_pipeline_library", "VK_EXT_graphics_pipeline_library"},
         &parts,
         VK_API_VERSION_1_4},
        {"pipeline-binaries",
         pipeline_binaries,
         {"VK_KHR_maintenance5", "VK_KHR_pipeline_binary"},
         .features = &binaries},
        {0},
    };
    return argc ? scene_main(argv, scenes) : 2;
}
