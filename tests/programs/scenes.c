/* One scene for each way of creating a pipeline that Vulkan 1.3's headers know. See also
 * modern/recent_scenes.c. */
#include "scene.h"

#include "scene.frag.h"
#include "scene.mesh.h"
#include "scene.rchit.h"
#include "scene.rgen.h"
#include "scene.rmiss.h"
#include "scene.task.h"
#include "workload.comp.h"

static const VkPipelineRenderingCreateInfo rendering = {
    .sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
    .colorAttachmentCount = 1,
    .pColorAttachmentFormats = (const VkFormat[]){VK_FORMAT_R8G8B8A8_UNORM},
};

static void dynamic_rendering(scene_context *context)
{
    material plain;
    scene_describe(context, &plain, 0);
    plain.graphics.pNext = &rendering;
    plain.graphics.renderPass = VK_NULL_HANDLE;
    scene_graphics(context, &plain.graphics);
}

/* On Vulkan 1.1 this has only the KHR name. */
static void render_pass2(scene_context *context)
{
    const VkAttachmentDescription2 attachment = {
        .sType = VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_2,
        .format = VK_FORMAT_R8G8B8A8_UNORM,
        .samples = VK_SAMPLE_COUNT_1_BIT,
        .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
        .finalLayout = VK_IMAGE_LAYOUT_GENERAL,
    };
    const VkAttachmentReference2 color = {.sType = VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_2,
                                          .layout = VK_IMAGE_LAYOUT_GENERAL};
    const VkSubpassDescription2 subpass = {.sType = VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2,
                                           .colorAttachmentCount = 1,
                                           .pColorAttachments = &color};
    const VkRenderPassCreateInfo2 info = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2,
        .attachmentCount = 1,
        .pAttachments = &attachment,
        .subpassCount = 1,
        .pSubpasses = &subpass,
    };
    const PFN_vkCreateRenderPass2KHR create = SCENE_FUNCTION(context, vkCreateRenderPass2KHR);
    material plain;
    scene_describe(context, &plain, 0);
    VK_CHECK(
        (create ? create : vkCreateRenderPass2)(context->device, &info, NULL, &plain.graphics.renderPass));
    scene_graphics(context, &plain.graphics);
    vkDestroyRenderPass(context->device, plain.graphics.renderPass, NULL);
}

/* ---- Graphics pipeline libraries ---- */

static const VkPipelineCreateFlags library_flags =
    VK_PIPELINE_CREATE_LIBRARY_BIT_KHR | VK_PIPELINE_CREATE_RETAIN_LINK_TIME_OPTIMIZATION_INFO_BIT_EXT;

static VkPipeline graphics_part(scene_context *context, VkGraphicsPipelineLibraryFlagsEXT subset)
{
    VkGraphicsPipelineLibraryCreateInfoEXT part = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT, .flags = subset};
    const VkBool32 fragment = subset == VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT;
    material plain;
    scene_describe(context, &plain, 0);
    plain.graphics.pNext = &part;
    plain.graphics.flags = library_flags;
    plain.graphics.stageCount =
        fragment || subset == VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT;
    plain.graphics.pStages = &plain.stages[fragment];
    return scene_graphics(context, &plain.graphics);
}

static VkPipelineLibraryCreateInfoKHR library_list(uint32_t count, const VkPipeline *libraries)
{
    return (VkPipelineLibraryCreateInfoKHR){VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR, NULL, count,
                                            libraries};
}

static VkPipeline link_graphics(scene_context *context, VkPipelineCreateFlags flags, uint32_t count,
                                const VkPipeline *libraries)
{
    const VkPipelineLibraryCreateInfoKHR list = library_list(count, libraries);
    const VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .pNext = &list,
        .flags = flags,
        .layout = context->layout.pipeline,
        .renderPass = context->pass,
    };
    return scene_graphics(context, &info);
}

/* Four parts, a library of two of them, and two whole pipelines. */
static void libraries(scene_context *context)
{
    VkPipeline parts[4];
    for (uint32_t i = 0; i < 4; i++)
        parts[i] = graphics_part(context, 1U << i);
    link_graphics(context, VK_PIPELINE_CREATE_LINK_TIME_OPTIMIZATION_BIT_EXT, 4, parts);
    VkPipeline shaders = link_graphics(context, library_flags, 2, &parts[1]);
    link_graphics(context, 0, 3, (VkPipeline[]){parts[0], shaders, parts[3]});
}

/* ---- Other ways to give code ---- */

static const VkShaderModuleCreateInfo compute_code = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                                      .codeSize = sizeof workload_comp,
                                                      .pCode = workload_comp};

/* Pipeline 0 twice, and pipeline 1 only inline. */
static void inline_modules(scene_context *context)
{
    material plain;
    scene_describe(context, &plain, 0);
    scene_compute(context, &plain.compute);
    for (uint32_t number = 0; number < 2; number++) {
        scene_describe(context, &plain, number);
        plain.compute.stage.module = VK_NULL_HANDLE;
        plain.compute.stage.pNext = &compute_code;
        scene_compute(context, &plain.compute);
    }
}

/* The driver may answer that it needs the code. */
static void compute_by_identifier(scene_context *context, uint32_t number,
                                  const VkShaderModuleIdentifierEXT *identifier)
{
    const VkPipelineShaderStageModuleIdentifierCreateInfoEXT named = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_MODULE_IDENTIFIER_CREATE_INFO_EXT,
        .identifierSize = identifier->identifierSize,
        .pIdentifier = identifier->identifier,
    };
    material plain;
    material_describe_compute(&plain, number, VK_NULL_HANDLE, context->layout.pipeline);
    plain.compute.flags = VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT;
    plain.compute.stage.pNext = &named;
    SCENE_EXPECT(vkCreateComputePipelines(context->device, VK_NULL_HANDLE, 1, &plain.compute, NULL,
                                          &context->kept[context->kept_count++]) >= 0);
}

/* By a module that has been destroyed, by one that never existed, and by an unknown identifier. */
static void identifiers(scene_context *context)
{
    VkShaderModuleIdentifierEXT identifier = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_IDENTIFIER_EXT};
    VkShaderModule module = material_module_create(context->device, VK_SHADER_STAGE_COMPUTE_BIT, 1);
    SCENE_FUNCTION(context, vkGetShaderModuleIdentifierEXT)(context->device, module, &identifier);
    vkDestroyShaderModule(context->device, module, NULL);
    compute_by_identifier(context, 1, &identifier);

    SCENE_FUNCTION(context, vkGetShaderModuleCreateInfoIdentifierEXT)
    (context->device, &compute_code, &identifier);
    compute_by_identifier(context, 0, &identifier);

    identifier.identifier[0] ^= 0xff;
    compute_by_identifier(context, 2, &identifier);
}

/* With and without a task shader. */
static void mesh(scene_context *context)
{
    const VkPipelineShaderStageCreateInfo stages[] = {
        scene_stage(context, VK_SHADER_STAGE_TASK_BIT_EXT, scene_task, sizeof scene_task),
        scene_stage(context, VK_SHADER_STAGE_MESH_BIT_EXT, scene_mesh, sizeof scene_mesh),
        scene_stage(context, VK_SHADER_STAGE_FRAGMENT_BIT, scene_frag, sizeof scene_frag),
    };
    material plain;
    scene_describe(context, &plain, 0);
    plain.graphics.pVertexInputState = NULL;
    plain.graphics.pInputAssemblyState = NULL;
    for (uint32_t first = 0; first < 2; first++) {
        plain.graphics.stageCount = 3 - first;
        plain.graphics.pStages = &stages[first];
        scene_graphics(context, &plain.graphics);
    }
    for (uint32_t i = 0; i < 3; i++)
        vkDestroyShaderModule(context->device, stages[i].module, NULL);
}

/* ---- Ray tracing ---- */

static VkRayTracingShaderGroupCreateInfoKHR shader_group(uint32_t general, uint32_t closest_hit)
{
    return (VkRayTracingShaderGroupCreateInfoKHR){
        .sType = VK_STRUCTURE_TYPE_RAY_TRACING_SHADER_GROUP_CREATE_INFO_KHR,
        .type = general == VK_SHADER_UNUSED_KHR ? VK_RAY_TRACING_SHADER_GROUP_TYPE_TRIANGLES_HIT_GROUP_KHR
                                                : VK_RAY_TRACING_SHADER_GROUP_TYPE_GENERAL_KHR,
        .generalShader = general,
        .closestHitShader = closest_hit,
        .anyHitShader = VK_SHADER_UNUSED_KHR,
        .intersectionShader = VK_SHADER_UNUSED_KHR,
    };
}

static material_layout create_layout(const scene_context *context, uint32_t count,
                                     const VkDescriptorSetLayoutBinding *bindings)
{
    material_layout layout;
    const VkDescriptorSetLayoutCreateInfo set_info = {.sType =
                                                          VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                      .bindingCount = count,
                                                      .pBindings = bindings};
    const VkPipelineLayoutCreateInfo info = {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                             .setLayoutCount = 1,
                                             .pSetLayouts = &layout.set};
    VK_CHECK(vkCreateDescriptorSetLayout(context->device, &set_info, NULL, &layout.set));
    VK_CHECK(vkCreatePipelineLayout(context->device, &info, NULL, &layout.pipeline));
    return layout;
}

/* Only vkDeferredOperationJoinKHR reports the completion: the operation's result is not queried here. */
static VkPipeline create_ray_tracing_pipeline(scene_context *context, VkDeferredOperationKHR operation,
                                              const VkRayTracingPipelineCreateInfoKHR *info)
{
    VkPipeline *pipeline = &context->kept[context->kept_count++];
    VkResult result = SCENE_FUNCTION(context, vkCreateRayTracingPipelinesKHR)(
        context->device, operation, VK_NULL_HANDLE, 1, info, NULL, pipeline);
    while (result == VK_OPERATION_DEFERRED_KHR || result == VK_THREAD_IDLE_KHR)
        result = SCENE_FUNCTION(context, vkDeferredOperationJoinKHR)(context->device, operation);
    SCENE_EXPECT(result >= 0 && *pipeline);
    return *pipeline;
}

/* A whole pipeline, a library of its miss and hit shaders, and one that links that. */
static void create_ray_tracing_pipelines(scene_context *context, VkDeferredOperationKHR operation)
{
    const VkDescriptorSetLayoutBinding bindings[] = {
        {0, VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR, 1, VK_SHADER_STAGE_RAYGEN_BIT_KHR, NULL},
        {1, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, VK_SHADER_STAGE_RAYGEN_BIT_KHR, NULL},
    };
    const material_layout layout = create_layout(context, 2, bindings);
    const VkPipelineShaderStageCreateInfo stages[] = {
        scene_stage(context, VK_SHADER_STAGE_MISS_BIT_KHR, scene_rmiss, sizeof scene_rmiss),
        scene_stage(context, VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR, scene_rchit, sizeof scene_rchit),
        scene_stage(context, VK_SHADER_STAGE_RAYGEN_BIT_KHR, scene_rgen, sizeof scene_rgen),
    };
    const VkRayTracingShaderGroupCreateInfoKHR groups[] = {shader_group(0, VK_SHADER_UNUSED_KHR),
                                                           shader_group(VK_SHADER_UNUSED_KHR, 1),
                                                           shader_group(2, VK_SHADER_UNUSED_KHR)};
    const VkRayTracingPipelineInterfaceCreateInfoKHR payloads = {
        VK_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_INTERFACE_CREATE_INFO_KHR, NULL, 16, 8};
    VkRayTracingPipelineCreateInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_CREATE_INFO_KHR,
        .stageCount = 3,
        .pStages = stages,
        .groupCount = 3,
        .pGroups = groups,
        .maxPipelineRayRecursionDepth = 1,
        .layout = layout.pipeline,
    };
    create_ray_tracing_pipeline(context, operation, &info);

    info.flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    info.stageCount = info.groupCount = 2;
    info.pLibraryInterface = &payloads;
    VkPipeline library = create_ray_tracing_pipeline(context, operation, &info);

    const VkPipelineLibraryCreateInfoKHR list = library_list(1, &library);
    info.flags = 0;
    info.stageCount = info.groupCount = 1;
    info.pStages = &stages[2];
    info.pLibraryInfo = &list;
    create_ray_tracing_pipeline(context, operation, &info);

    for (uint32_t i = 0; i < 3; i++)
        vkDestroyShaderModule(context->device, stages[i].module, NULL);
    material_layout_destroy(context->device, layout);
}

static void raytracing(scene_context *context)
{
    create_ray_tracing_pipelines(context, VK_NULL_HANDLE);
}

static void deferred(scene_context *context)
{
    VkDeferredOperationKHR operation;
    VK_CHECK(SCENE_FUNCTION(context, vkCreateDeferredOperationKHR)(context->device, NULL, &operation));
    create_ray_tracing_pipelines(context, operation);
    VK_CHECK(SCENE_FUNCTION(context, vkGetDeferredOperationResultKHR)(context->device, operation));
    SCENE_FUNCTION(context, vkDestroyDeferredOperationKHR)(context->device, operation, NULL);
}

/* ---- Samplers and derivatives ---- */

static void ycbcr(scene_context *context)
{
    const VkSamplerYcbcrConversionCreateInfo conversion_info = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO,
        .format = VK_FORMAT_G8_B8R8_2PLANE_420_UNORM,
        .ycbcrModel = VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_709,
        .ycbcrRange = VK_SAMPLER_YCBCR_RANGE_ITU_NARROW,
        .xChromaOffset = VK_CHROMA_LOCATION_COSITED_EVEN,
        .yChromaOffset = VK_CHROMA_LOCATION_COSITED_EVEN,
    };
    VkSamplerYcbcrConversionInfo conversion = {.sType = VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO};
    VK_CHECK(vkCreateSamplerYcbcrConversion(context->device, &conversion_info, NULL, &conversion.conversion));
    const VkSamplerCreateInfo sampler_info = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
        .pNext = &conversion,
        .addressModeU = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        .addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        .addressModeW = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
    };
    VkSampler sampler;
    VK_CHECK(vkCreateSampler(context->device, &sampler_info, NULL, &sampler));

    const VkDescriptorSetLayoutBinding bindings[] = {
        {1, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1, VK_SHADER_STAGE_COMPUTE_BIT, &sampler},
        {2, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, VK_SHADER_STAGE_COMPUTE_BIT, NULL},
    };
    const material_layout layout = create_layout(context, 2, bindings);
    material plain;
    material_describe_compute(&plain, 0, context->compute, layout.pipeline);
    scene_compute(context, &plain.compute);
    material_layout_destroy(context->device, layout);
    vkDestroySampler(context->device, sampler, NULL);
    vkDestroySamplerYcbcrConversion(context->device, conversion.conversion, NULL);
}

/* Pipeline 1 derives from 0 by index, and then again by handle. */
static void derivatives(scene_context *context)
{
    material base, derived;
    scene_describe(context, &base, 0);
    scene_describe(context, &derived, 1);
    base.graphics.flags = VK_PIPELINE_CREATE_ALLOW_DERIVATIVES_BIT;
    derived.graphics.flags = VK_PIPELINE_CREATE_DERIVATIVE_BIT;
    derived.graphics.basePipelineIndex = 0;
    const VkGraphicsPipelineCreateInfo batch[] = {base.graphics, derived.graphics};
    VK_CHECK(vkCreateGraphicsPipelines(context->device, VK_NULL_HANDLE, 2, batch, NULL, context->kept));
    context->kept_count = 2;

    derived.graphics.basePipelineIndex = -1;
    derived.graphics.basePipelineHandle = context->kept[0];
    scene_graphics(context, &derived.graphics);
}

int main(int argc, char **argv)
{
    VkPhysicalDeviceVulkan13Features core = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
        .pipelineCreationCacheControl = VK_TRUE,
        .dynamicRendering = VK_TRUE,
        .maintenance4 = VK_TRUE,
    };
    const VkPhysicalDeviceGraphicsPipelineLibraryFeaturesEXT parts = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_GRAPHICS_PIPELINE_LIBRARY_FEATURES_EXT, NULL, VK_TRUE};
    const VkPhysicalDeviceShaderModuleIdentifierFeaturesEXT identifier_features = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_MODULE_IDENTIFIER_FEATURES_EXT, &core, VK_TRUE};
    const VkPhysicalDeviceSamplerYcbcrConversionFeatures ycbcr_features = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SAMPLER_YCBCR_CONVERSION_FEATURES, NULL, VK_TRUE};
    const VkPhysicalDeviceMeshShaderFeaturesEXT meshes = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MESH_SHADER_FEATURES_EXT,
        .pNext = &core,
        .taskShader = VK_TRUE,
        .meshShader = VK_TRUE};
    VkPhysicalDeviceAccelerationStructureFeaturesKHR structures = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ACCELERATION_STRUCTURE_FEATURES_KHR,
        .accelerationStructure = VK_TRUE};
    const VkPhysicalDeviceRayTracingPipelineFeaturesKHR rays = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_PIPELINE_FEATURES_KHR,
        .pNext = &structures,
        .rayTracingPipeline = VK_TRUE};

#define LIBRARY_EXTENSIONS "VK_KHR_pipeline_library", "VK_EXT_graphics_pipeline_library"
#define RAY_EXTENSIONS                                                                                       \
    "VK_KHR_pipeline_library", "VK_KHR_deferred_host_operations", "VK_KHR_acceleration_structure",           \
        "VK_KHR_ray_tracing_pipeline"
    const scene scenes[] = {
        {"dynamic-rendering", dynamic_rendering, .features = &core},
        {"render-pass2", .run = render_pass2},
        {"render-pass2-khr", render_pass2, {"VK_KHR_create_renderpass2"}, .api_version = VK_API_VERSION_1_1},
        {"libraries", libraries, {LIBRARY_EXTENSIONS}, .features = &parts},
        {"inline-modules", inline_modules, {LIBRARY_EXTENSIONS}, .features = &parts},
        {"identifiers", identifiers, {"VK_EXT_shader_module_identifier"}, .features = &identifier_features},
        {"mesh", mesh, {"VK_EXT_mesh_shader"}, .features = &meshes},
        {"raytracing", raytracing, {RAY_EXTENSIONS}, .features = &rays},
        {"deferred", deferred, {RAY_EXTENSIONS}, .features = &rays},
        {"ycbcr", ycbcr, .features = &ycbcr_features},
        {"derivatives", .run = derivatives},
        {0},
    };
    return argc ? scene_main(argv, scenes) : 2;
}
