/* fz_check_object with lavapipe's limits and formats, on create-infos that a recorder might refuse. */
#include "materials.h"
#include "replay_setup.h"

#include "device/check.h"

#include "workload.comp.h"

/* A reference is an index plus one; the setup's dummy handles serve as such. */
enum {
    COMPUTE = FIRST_PIPELINE
};

static setup gpu;
static fz_device_caps device;
static fz_arena arena;
static const fz_traits *known[FIRST_PIPELINE + 1];
static fossilize_error error;

static const fz_traits *traits_of(void *user, fz_ref ref)
{
    (void)user;
    return known[ref.index + 1];
}

static fz_object object_of(const void *info)
{
    const uint32_t stype = ((const fz_chained *)info)->sType;
    return (fz_object){
        .type = fz_type_of_stype(stype), .schema = fz_struct_of_stype(stype), .info = (void *)info};
}

static fossilize_result check(const void *info, const fz_traits **traits)
{
    const fz_object object = object_of(info);
    error.message[0] = '\0';
    return fz_check_object(&device, &object, &(fz_check_context){traits_of, NULL, &arena}, traits, &error);
}

#define assert_refused(info, result, words)                                                                  \
    do {                                                                                                     \
        const fossilize_result refusal = check(info, NULL);                                                  \
        assert_contains(error.message, words);                                                               \
        assert_int_equal(refusal, result);                                                                   \
    } while (0)
#define assert_lacks(info, words) assert_refused(info, FOSSILIZE_ERROR_UNSUPPORTED, words)
#define assert_invalid(info, words) assert_refused(info, FOSSILIZE_ERROR_DAMAGED, words)

/* Only the description changes: nothing is created here. */
static void enable(uint32_t api_version, const char *extension, const VkPhysicalDeviceFeatures *features)
{
    const VkDeviceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                     .enabledExtensionCount = extension != NULL,
                                     .ppEnabledExtensionNames = &extension,
                                     .pEnabledFeatures = features};
    fossilize_vulkan vulkan = gpu.vulkan;
    vulkan.api_version = api_version;
    vulkan.device_info = &info;
    fz_device_caps_deinit(&device);
    assert_ok(fz_device_caps_init(&device, &vulkan, NULL, NULL));
}

static VkShaderModuleCreateInfo module_of(const uint32_t *code, size_t size)
{
    return (VkShaderModuleCreateInfo){
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, .codeSize = size, .pCode = code};
}

static void start(void)
{
    test_use_lavapipe();
    if (!gpu.device.device)
        setup_open_device(&gpu, &(test_device_desc){.api_version = VK_API_VERSION_1_3});
    enable(VK_API_VERSION_1_1, NULL, NULL);
    assert_ok(check(&setup_vertex, &known[VERTEX]));
    assert_ok(check(&setup_fragment, &known[FRAGMENT]));
    assert_ok(check(&setup_pass, &known[PASS]));
}

static int stop(void **state)
{
    (void)state;
    fz_device_caps_deinit(&device);
    fz_arena_deinit(&arena);
    if (gpu.device.device)
        test_device_destroy(&gpu.device);
    return 0;
}

static void a_struct_or_value_needs_its_extension_or_version(void **state)
{
    (void)state;
    start();
    VkAttachmentDescription attachment = setup_attachment;
    attachment.storeOp = VK_ATTACHMENT_STORE_OP_NONE;
    VkRenderPassCreateInfo pass = setup_pass;
    pass.pAttachments = &attachment;
    assert_lacks(&pass, "VK_ATTACHMENT_STORE_OP_NONE needs VK_EXT_load_store_op_none or ");
    enable(VK_API_VERSION_1_1, "VK_EXT_load_store_op_none", NULL);
    assert_ok(check(&pass, NULL));
    enable(VK_API_VERSION_1_3, NULL, NULL);
    assert_ok(check(&pass, NULL));
    attachment.storeOp = (VkAttachmentStoreOp)77;
    assert_lacks(&pass, "VkAttachmentStoreOp has no value 77");

    material described;
    setup_describe(&described, 0);
    described.rasterization.pNext = &(VkPipelineRasterizationConservativeStateCreateInfoEXT){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_CONSERVATIVE_STATE_CREATE_INFO_EXT};
    assert_lacks(&described.graphics, "needs VK_EXT_conservative_rasterization");
    setup_describe(&described, 0);
    described.graphics.flags =
        VK_PIPELINE_CREATE_DISABLE_OPTIMIZATION_BIT | VK_PIPELINE_CREATE_DESCRIPTOR_BUFFER_BIT_EXT;
    assert_lacks(&described.graphics, "DESCRIPTOR_BUFFER_BIT_EXT needs VK_EXT_descriptor_buffer");
}

static void a_feature_counts_only_if_it_is_enabled_and_is_listed_without_a_device(void **state)
{
    (void)state;
    start();
    material described;
    setup_describe(&described, 6);
    described.rasterization.polygonMode = VK_POLYGON_MODE_LINE;
    described.rasterization.lineWidth = 2;
    described.attachment.srcColorBlendFactor = VK_BLEND_FACTOR_SRC1_ALPHA;
    assert_lacks(&described.graphics, "VK_POLYGON_MODE_LINE needs the feature fillModeNonSolid");
    VkPhysicalDeviceFeatures features = {.fillModeNonSolid = VK_TRUE, .dualSrcBlend = VK_TRUE};
    enable(VK_API_VERSION_1_0, NULL, &features);
    assert_lacks(&described.graphics, "needs the feature wideLines");
    features.wideLines = VK_TRUE;
    enable(VK_API_VERSION_1_0, NULL, &features);
    assert_ok(check(&described.graphics, NULL));

    fz_requirements requirements = {0};
    const fz_object object = object_of(&described.graphics);
    assert_ok(fz_add_requirements(&requirements, &object, &arena, NULL));
    assert_memory_equal(&requirements.features, &device.features, sizeof(requirements.features));
    assert_memory_equal(&requirements.extensions, &device.extensions, sizeof(requirements.extensions));
    assert_int_equal(requirements.minor, 0);

    /* VK_EXT_shader_object has this struct too. */
    described.stages[0].pNext = &(VkPipelineShaderStageRequiredSubgroupSizeCreateInfo){
        VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_REQUIRED_SUBGROUP_SIZE_CREATE_INFO, NULL, 32};
    assert_ok(fz_add_requirements(&requirements, &object, &arena, NULL));
    device.extensions.has[FZ_EXTENSION_EXT_subgroup_size_control] = true;
    assert_memory_equal(&requirements.extensions, &device.extensions, sizeof(requirements.extensions));
}

static void spirv_needs_its_version_capabilities_and_extensions(void **state)
{
    (void)state;
    start();
    uint32_t code[16] = {0x07230203, 0x00010400, 0, 1, 0, 2 << 16 | 17, 1};
    VkShaderModuleCreateInfo module = module_of(code, 7 * sizeof(*code));
    assert_lacks(&module, "SPIR-V 1.4 needs Vulkan 1.2");
    enable(VK_API_VERSION_1_1, "VK_KHR_spirv_1_4", NULL);
    assert_ok(check(&module, NULL));
    code[6] = 4427; /* DrawParameters, which a feature or an extension gives. */
    assert_lacks(&module, "the SPIR-V capability DrawParameters needs the feature shaderDrawParameters");
    enable(VK_API_VERSION_1_2, "VK_KHR_shader_draw_parameters", NULL);
    assert_ok(check(&module, NULL));
    code[6] = 6; /* Kernel */
    assert_lacks(&module, "capability 6");

    code[5] = 6 << 16 | 10;
    memcpy(&code[6], "SPV_KHR_ray_query", sizeof("SPV_KHR_ray_query"));
    module.codeSize = 11 * sizeof(*code);
    assert_lacks(&module, "SPV_KHR_ray_query needs VK_KHR_ray_query");
    fz_requirements requirements = {0};
    const fz_object object = object_of(&module);
    assert_ok(fz_add_requirements(&requirements, &object, &arena, NULL));
    assert_true(requirements.extensions.has[FZ_EXTENSION_KHR_ray_query]);
    memset(&code[6], 'x', 5 * sizeof(*code));
    assert_invalid(&module, "no name");
}

static void the_workgroup_size_is_checked_after_specialization(void **state)
{
    (void)state;
    start();
    // clang-format off
    static const uint32_t code[] = {
        0x07230203, 0x00010000, 0, 9, 0,
        5 << 16 | 15, 5, 1, 0x6e69616d, 0, /* OpEntryPoint GLCompute %1 "main" */
        6 << 16 | 16, 1, 17, 1, 1, 1,      /* OpExecutionMode %1 LocalSize 1 1 1 */
        4 << 16 | 71, 2, 1, 0,             /* OpDecorate %2 SpecId 0 */
        4 << 16 | 71, 4, 11, 25,           /* OpDecorate %4 BuiltIn WorkgroupSize */
        4 << 16 | 50, 7, 2, 1 << 20,       /* %2 = OpSpecConstant */
        4 << 16 | 43, 7, 3, 2,             /* %3 = OpConstant */
        6 << 16 | 51, 8, 4, 2, 3, 3,       /* %4 = OpSpecConstantComposite %2 %3 %3 */
        1 << 16 | 56,
    };
    // clang-format on
    const VkShaderModuleCreateInfo module = module_of(code, sizeof(code));
    assert_ok(check(&module, &known[COMPUTE]));
    const uint32_t max_size = device.properties.limits.maxComputeWorkGroupInvocations / 4;
    material described;
    material_describe_compute(&described, max_size, (VkShaderModule)COMPUTE, (VkPipelineLayout)LAYOUT);
    assert_ok(check(&described.compute, NULL));
    described.number++;
    assert_lacks(&described.compute, "the limit maxComputeWorkGroupInvocations is only");
    described.compute.stage.pSpecializationInfo = NULL;
    assert_lacks(&described.compute, "maxComputeWorkGroupSize[0]");
}

static void limits_and_formats_are_the_devices(void **state)
{
    (void)state;
    start();
    const VkPhysicalDeviceLimits limits = device.properties.limits;
    VkDescriptorSetLayoutBinding binding = {0, VK_DESCRIPTOR_TYPE_STORAGE_IMAGE,
                                            limits.maxPerStageDescriptorStorageImages, VK_SHADER_STAGE_ALL,
                                            NULL};
    const VkDescriptorSetLayoutCreateInfo set = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                 .bindingCount = 1,
                                                 .pBindings = &binding};
    assert_ok(check(&set, &known[SET_LAYOUT]));
    const VkDescriptorSetLayout sets[] = {(VkDescriptorSetLayout)SET_LAYOUT,
                                          (VkDescriptorSetLayout)SET_LAYOUT};
    VkPushConstantRange range = {VK_SHADER_STAGE_ALL, 0, limits.maxPushConstantsSize};
    VkPipelineLayoutCreateInfo layout = {
        VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, NULL, 0, 1, sets, 1, &range};
    assert_ok(check(&layout, NULL));
    layout.setLayoutCount = 2;
    assert_lacks(&layout, "maxPerStageDescriptorStorageImages");
    range.offset = UINT32_MAX - 3;
    assert_lacks(&layout, "maxPushConstantsSize");

    VkAttachmentDescription attachment = setup_attachment;
    VkRenderPassCreateInfo pass = setup_pass;
    pass.pAttachments = &attachment;
    attachment.samples = VK_SAMPLE_COUNT_64_BIT;
    assert_lacks(&pass, "VK_SAMPLE_COUNT_64_BIT");
    attachment.samples = VK_SAMPLE_COUNT_4_BIT;
    attachment.format = VK_FORMAT_BC1_RGB_UNORM_BLOCK;
    assert_lacks(&pass, "VK_FORMAT_BC1_RGB_UNORM_BLOCK cannot be a color attachment");

    material described;
    setup_describe(&described, 0);
    VkPipelineVertexInputStateCreateInfo input = *described.graphics.pVertexInputState;
    VkVertexInputAttributeDescription attribute = {.format = VK_FORMAT_D32_SFLOAT};
    input.vertexAttributeDescriptionCount = 1;
    input.pVertexAttributeDescriptions = &attribute;
    described.graphics.pVertexInputState = &input;
    assert_lacks(&described.graphics, "VK_FORMAT_D32_SFLOAT cannot be a vertex attribute");
    attribute.location = UINT32_MAX;
    assert_lacks(&described.graphics, "maxVertexInputAttributes");
}

#define assert_invalid_after(edit, words)                                                                    \
    do {                                                                                                     \
        material m;                                                                                          \
        setup_describe(&m, 0);                                                                               \
        (edit);                                                                                              \
        assert_invalid(&m.graphics, words);                                                                  \
    } while (0)

static void what_would_make_a_driver_read_out_of_bounds_is_damage(void **state)
{
    (void)state;
    start();
    assert_invalid_after(m.graphics.subpass = 1, "subpass 1");
    assert_invalid_after(m.stages[1].pName = "other", "no entry point \"other\"");
    assert_invalid_after(m.stages[1].module = (VkShaderModule)VERTEX, "no entry point \"main\"");
    assert_invalid_after(m.stages[1].module = VK_NULL_HANDLE, "lacks its module");
    assert_invalid_after(m.stages[1] = m.stages[0], "repeated");
    assert_invalid_after(m.graphics.stageCount = 0, "vertex or a mesh shader");
    assert_invalid_after(m.specialization.dataSize = 3, "outside its data");
    assert_invalid_after(m.graphics.layout = VK_NULL_HANDLE, "no layout");
    assert_invalid_after(m.blend.attachmentCount = 0, "no blend state");
    assert_invalid_after(m.graphics.pDynamicState = NULL, "pViewports");
    assert_invalid_after(m.graphics.pVertexInputState = NULL, "pVertexInputState");
    assert_invalid_after(m.graphics.pInputAssemblyState = NULL, "pInputAssemblyState");
    assert_invalid_after(m.graphics.pViewportState = NULL, "pViewportState");
    assert_invalid_after(m.graphics.pRasterizationState = NULL, "pRasterizationState");
    assert_invalid_after(m.graphics.pMultisampleState = NULL, "pMultisampleState");
    assert_invalid_after(m.graphics.pColorBlendState = NULL, "pColorBlendState");

    VkRenderPassCreateInfo pass = setup_pass;
    pass.attachmentCount = 0;
    assert_invalid(&pass, "attachment 0 is used");
    pass = setup_pass;
    pass.dependencyCount = 1;
    pass.pDependencies = &(VkSubpassDependency){.dstSubpass = 1};
    assert_invalid(&pass, "subpass 1");
    const VkDescriptorSetLayoutBinding twice[] = {{.binding = 2}, {.binding = 1}, {.binding = 2}};
    const VkDescriptorSetLayoutCreateInfo set = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, .bindingCount = 3, .pBindings = twice};
    assert_invalid(&set, "binding 2 appears twice");
}

/* The copy has its exact size, so that the sanitizers see a read past it. */
static void a_cut_or_scrambled_module_is_read_within_its_bounds(void **state)
{
    (void)state;
    start();
    const size_t total = sizeof(workload_comp) / sizeof(*workload_comp);
    uint32_t seed = 1;
    size_t refused = 0;
    for (size_t trial = 0; trial < 20000; trial++) {
        const size_t count = trial < total ? trial : total;
        uint32_t *code = malloc(count ? count * sizeof(*code) : 1);
        memcpy(code, workload_comp, count * sizeof(*code));
        seed = seed * 1664525 + 1013904223;
        if (trial >= total)
            code[(seed >> 8) % 48] ^= 1u << (seed >> 27);
        const VkShaderModuleCreateInfo module = module_of(code, count * sizeof(*code));
        const fossilize_result result = check(&module, NULL);
        if (trial == total - 1)
            assert_int_equal(result, FOSSILIZE_ERROR_DAMAGED);
        refused += result != FOSSILIZE_OK;
        free(code);
    }
    assert_in_range(refused, 2000, 19000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_struct_or_value_needs_its_extension_or_version),
        cmocka_unit_test(a_feature_counts_only_if_it_is_enabled_and_is_listed_without_a_device),
        cmocka_unit_test(spirv_needs_its_version_capabilities_and_extensions),
        cmocka_unit_test(the_workgroup_size_is_checked_after_specialization),
        cmocka_unit_test(limits_and_formats_are_the_devices),
        cmocka_unit_test(what_would_make_a_driver_read_out_of_bounds_is_damage),
        cmocka_unit_test(a_cut_or_scrambled_module_is_read_within_its_bounds),
    };
    return cmocka_run_group_tests(tests, NULL, stop);
}
