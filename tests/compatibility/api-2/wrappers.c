/* A fossilize_device and its wrappers, on a device without extensions. */
#include "shipped.h"

#include "point.vert.h"

#define CHECK_SUCCESS(call) CHECK((call) == VK_SUCCESS)

/* The device lacks these, so the calls that need an operation are only compiled. tests/e2e/test_wrappers.py
 * runs them. */
static void use_extensions(fossilize_device *device, VkDeferredOperationKHR operation)
{
    const VkRayTracingPipelineCreateInfoKHR *rays = NULL;
    const struct VkShaderCreateInfoEXT *shaders = NULL;
    VkPipeline pipeline;
    uint64_t shader;
    CHECK(fossilize_create_ray_tracing_pipelines(device, operation, 0, rays, NULL, &pipeline) ==
          VK_ERROR_EXTENSION_NOT_PRESENT);
    CHECK(fossilize_create_shaders(device, 0, shaders, NULL, &shader) == VK_ERROR_EXTENSION_NOT_PRESENT);
    if (operation) {
        const VkSamplerYcbcrConversionCreateInfo *info = NULL;
        VkSamplerYcbcrConversion conversion;
        CHECK_SUCCESS(fossilize_create_sampler_ycbcr_conversion(device, info, NULL, &conversion));
        CHECK_SUCCESS(fossilize_deferred_operation_join(device, operation));
        CHECK_SUCCESS(fossilize_get_deferred_operation_result(device, operation));
    }
    fossilize_destroy_deferred_operation(device, operation);
    fossilize_destroy_sampler_ycbcr_conversion(device, VK_NULL_HANDLE);
    fossilize_destroy_shader(device, 0);
}

static void create_graphics_objects(fossilize_device *device, VkPipelineLayout layout)
{
    VkSampler sampler;
    CHECK_SUCCESS(fossilize_create_sampler(
        device, &(VkSamplerCreateInfo){.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO}, NULL, &sampler));
    const VkDescriptorSetLayoutBinding binding = {0, VK_DESCRIPTOR_TYPE_SAMPLER, 1, VK_SHADER_STAGE_ALL,
                                                  &sampler};
    const VkDescriptorSetLayoutCreateInfo set_info = {.sType =
                                                          VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                      .bindingCount = 1,
                                                      .pBindings = &binding};
    VkDescriptorSetLayout set;
    CHECK_SUCCESS(fossilize_create_descriptor_set_layout(device, &set_info, NULL, &set));
    fossilize_destroy_descriptor_set_layout(device, set);
    fossilize_destroy_sampler(device, sampler);

    const VkRenderPassCreateInfo pass = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                         .subpassCount = 1,
                                         .pSubpasses = &(VkSubpassDescription){0}};
    const VkRenderPassCreateInfo2 pass2 = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2,
        .subpassCount = 1,
        .pSubpasses = &(VkSubpassDescription2){.sType = VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2}};
    VkRenderPass passes[2];
    CHECK_SUCCESS(fossilize_create_render_pass(device, &pass, NULL, &passes[0]));
    CHECK_SUCCESS(fossilize_create_render_pass2(device, &pass2, NULL, &passes[1]));

    const VkShaderModuleCreateInfo code = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                           .codeSize = sizeof(point_vert),
                                           .pCode = point_vert};
    VkPipelineShaderStageCreateInfo stage = {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                             .stage = VK_SHADER_STAGE_VERTEX_BIT,
                                             .pName = "main"};
    CHECK_SUCCESS(fossilize_create_shader_module(device, &code, NULL, &stage.module));
    const VkPipelineVertexInputStateCreateInfo vertices = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
    const VkPipelineInputAssemblyStateCreateInfo points = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO};
    const VkPipelineRasterizationStateCreateInfo discard = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
        .rasterizerDiscardEnable = VK_TRUE,
        .lineWidth = 1};
    const VkGraphicsPipelineCreateInfo info = {.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                               .stageCount = 1,
                                               .pStages = &stage,
                                               .pVertexInputState = &vertices,
                                               .pInputAssemblyState = &points,
                                               .pRasterizationState = &discard,
                                               .layout = layout,
                                               .renderPass = passes[1]};
    VkPipeline pipeline;
    CHECK_SUCCESS(
        fossilize_create_graphics_pipelines(device, 1, &info, &(fossilize_label){.hash = 12}, &pipeline));
    fossilize_destroy_pipeline(device, pipeline);
    fossilize_destroy_shader_module(device, stage.module);
    fossilize_destroy_render_pass(device, passes[0]);
    fossilize_destroy_render_pass(device, passes[1]);
}

static void play(fossilize_device *device)
{
    VkShaderModule module;
    VkPipelineLayout layout;
    CHECK_SUCCESS(fossilize_create_shader_module(device, &fill_info, NULL, &module));
    CHECK_SUCCESS(fossilize_create_pipeline_layout(device, &layout_info, NULL, &layout));
    const VkComputePipelineCreateInfo infos[] = {describe_pipeline(0, module, layout),
                                                 describe_pipeline(1, module, layout)};
    VkPipeline pipelines[2];
    CHECK_SUCCESS(fossilize_create_compute_pipelines(device, 2, infos, NULL, pipelines));
    fossilize_destroy_pipeline(device, pipelines[0]);
    fossilize_destroy_pipeline(device, pipelines[1]);
    create_graphics_objects(device, layout);
    use_extensions(device, VK_NULL_HANDLE);
    fossilize_destroy_pipeline_layout(device, layout);
    fossilize_destroy_shader_module(device, module);
}

void use_wrappers(const fossilize_vulkan *vulkan)
{
    shipped game;
    make_shipped(&game);
    remove("missed.json");
    remove("wrappers.cache");
    const fossilize_device_desc desc = {.vulkan = vulkan,
                                        .application = &(VkApplicationInfo){.pApplicationName = "game"},
                                        .shipped = &game.desc,
                                        .scenes = (const char *[]){"menu"},
                                        .scene_count = 1,
                                        .cache_path = "wrappers.cache",
                                        .cache = VK_NULL_HANDLE,
                                        .record_path = "missed.json",
                                        .trace_path = "wrappers.trace.json",
                                        .host = {0}};
    fossilize_device *device;
    CHECK_OK(fossilize_device_create(&desc, &device, &error));
    CHECK(fossilize_archive_scene_count(fossilize_device_archive(device)) == 2);
    CHECK_OK(fossilize_prewarm_run(fossilize_device_prewarm(device), 1, &error));
    play(device);
    const fossilize_stats stats = fossilize_device_stats(device);
    CHECK(stats.hits == 1 && stats.not_warm == 1 && stats.misses == 1 && !stats.waits && !stats.unrecorded);
    CHECK(fossilize_recorder_count(fossilize_device_recorder(device), FOSSILIZE_COMPUTE_PIPELINE) == 0);

    CHECK_OK(fossilize_device_save(device, &error));
    CHECK(remove("wrappers.cache") == 0);
    fossilize_archive *missed;
    uint32_t index;
    CHECK_OK(fossilize_archive_open_file("missed.json", &missed, &error));
    CHECK_OK(fossilize_archive_find(missed, FOSSILIZE_GRAPHICS_PIPELINE, 12, &index, &error));
    fossilize_archive_close(missed);
    fossilize_device_destroy(device);
}
