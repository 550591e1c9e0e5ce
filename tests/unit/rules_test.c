/* Each ignored member is pointed at an unreadable page, or filled with garbage, and must not change the id.
 * Where the same member is live, it must. */
#include "base/hash.h"
#include "scene.h"
#include "unit.h"

/* No system maps its first page. */
#define DANGLING ((void *)(uintptr_t)256) /* NOLINT(performance-no-int-to-ptr) */
#define GARBAGE 0x5a5a5a5au
#define READABLE ((const void *)readable)
#define DYNAMIC(state) scene_make_dynamic(&s, FZ_DYNAMIC_STATE_##state)
#define STYPE(name) FZ_STRUCTURE_TYPE_##name

/* Starts from the plain scene, sets the conditions, and compares the ids before and after the change. */
#define COMPARE(assertion, create_info, conditions, change)                                                  \
    do {                                                                                                     \
        scene_reset(&s);                                                                                     \
        conditions;                                                                                          \
        const uint64_t before = scene_record(&s, create_info, 0).id;                                         \
        change;                                                                                              \
        assertion(scene_record(&s, create_info, 0).id, before);                                              \
    } while (0)
#define IGNORED(conditions, change) COMPARE(assert_int_equal, &s.info, conditions, change)
#define LIVE(conditions, change) COMPARE(assert_int_not_equal, &s.info, conditions, change)
#define IGNORED_IN(create_info, conditions, change)                                                          \
    COMPARE(assert_int_equal, &(create_info), conditions, change)
#define LIVE_IN(create_info, conditions, change)                                                             \
    COMPARE(assert_int_not_equal, &(create_info), conditions, change)
/* A pointer that is ignored under the conditions, and read without them. */
#define IGNORED_WHEN(always, conditions, pointer)                                                            \
    do {                                                                                                     \
        IGNORED((always, conditions, (pointer) = NULL), (pointer) = DANGLING);                               \
        LIVE((always, (pointer) = NULL), (pointer) = READABLE);                                              \
    } while (0)
#define NOTHING ((void)0)

enum {
    LIBRARY_HANDLE = 0x200
};

static scene s;
static const uint64_t readable[16];
static FzGraphicsPipelineLibraryCreateInfoEXT subsets;

static void chain(void *head, void *chained)
{
    ((fz_chained *)chained)->pNext = ((fz_chained *)head)->pNext;
    ((fz_chained *)head)->pNext = chained;
}

static void library_of(uint32_t flags)
{
    subsets = (FzGraphicsPipelineLibraryCreateInfoEXT){STYPE(GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT),
                                                       .flags = flags};
    s.info.flags |= FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    chain(&s.info, &subsets);
}

static void library_without(uint32_t flags)
{
    library_of(FZ_ALL_SUBSETS & ~flags);
}

static void enable_discard(void)
{
    s.rasterization.rasterizerDiscardEnable = true;
}

static void absent_subsets_are_not_read(void **state)
{
    (void)state;
    IGNORED((library_without(FZ_PRE_RASTERIZATION | FZ_FRAGMENT_SHADER), s.info.layout = 0),
            (s.info.pStages = DANGLING, s.info.stageCount = GARBAGE, s.info.layout = GARBAGE));
    LIVE(library_of(FZ_FRAGMENT_SHADER), s.stages[1].pName = "other");
    IGNORED(library_of(FZ_VERTEX_INPUT), (s.info.renderPass = GARBAGE, s.info.subpass = GARBAGE));
    LIVE(library_of(FZ_FRAGMENT_OUTPUT), s.info.subpass = 1);
    IGNORED(library_without(FZ_VERTEX_INPUT),
            (s.info.pVertexInputState = DANGLING, s.info.pInputAssemblyState = DANGLING));
    IGNORED(library_without(FZ_PRE_RASTERIZATION),
            (s.info.pRasterizationState = DANGLING, s.info.pViewportState = DANGLING,
             s.info.pTessellationState = DANGLING));
    IGNORED(library_without(FZ_FRAGMENT_SHADER | FZ_FRAGMENT_OUTPUT), s.info.pMultisampleState = DANGLING);
    LIVE(library_of(FZ_FRAGMENT_SHADER), s.info.pMultisampleState = NULL);
    IGNORED(library_without(FZ_FRAGMENT_SHADER), s.info.pDepthStencilState = DANGLING);
    IGNORED(library_without(FZ_FRAGMENT_OUTPUT), s.info.pColorBlendState = DANGLING);
    IGNORED(s.info.flags = FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR,
            (s.info.pStages = DANGLING, s.info.pRasterizationState = DANGLING));
}

static void flags2_replaces_flags(void **state)
{
    (void)state;
    FzPipelineCreateFlags2CreateInfo wide = {STYPE(PIPELINE_CREATE_FLAGS_2_CREATE_INFO),
                                             .flags = FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR};
    IGNORED(chain(&s.info, &wide),
            (s.info.flags = UINT32_MAX, s.info.pStages = DANGLING, s.info.pViewportState = DANGLING));
    IGNORED(chain(&s.info, &wide), wide.flags |= 0x300 | FZ_PIPELINE_CREATE_2_CAPTURE_DATA_BIT_KHR);
    IGNORED(NOTHING, s.info.flags = 0x300);
    LIVE(NOTHING, s.info.flags = FZ_PIPELINE_CREATE_DISABLE_OPTIMIZATION_BIT);
    wide.flags = FZ_PIPELINE_CREATE_2_DESCRIPTOR_HEAP_BIT_EXT;
    IGNORED_IN(s.compute, chain(&s.compute, &wide), s.compute.layout = GARBAGE);
}

static void stages_and_discard_remove_state(void **state)
{
    (void)state;
    IGNORED(s.stages[0].stage = FZ_SHADER_STAGE_MESH_BIT_EXT,
            (s.info.pVertexInputState = DANGLING, s.info.pInputAssemblyState = DANGLING));
    IGNORED(DYNAMIC(VERTEX_INPUT_EXT), s.info.pVertexInputState = DANGLING);
    IGNORED(NOTHING, s.info.pTessellationState = DANGLING);
    LIVE(s.stages[0].stage = FZ_SHADER_STAGE_TESSELLATION_CONTROL_BIT, s.info.pTessellationState = READABLE);
    IGNORED(enable_discard(), (s.info.pViewportState = DANGLING, s.info.pMultisampleState = DANGLING,
                               s.info.pDepthStencilState = DANGLING, s.info.pColorBlendState = DANGLING));
    LIVE((enable_discard(), DYNAMIC(RASTERIZER_DISCARD_ENABLE)), s.depth_stencil.depthTestEnable = true);
    LIVE((library_without(FZ_PRE_RASTERIZATION), enable_discard()), s.depth_stencil.depthTestEnable = true);
}

static void linked_libraries_count_at_any_depth(void **state)
{
    (void)state;
    scene_reset(&s);
    library_of(FZ_PRE_RASTERIZATION);
    enable_discard();
    s.stages[0].stage = FZ_SHADER_STAGE_MESH_BIT_EXT;
    scene_record(&s, &s.info, LIBRARY_HANDLE);
    uint64_t library = LIBRARY_HANDLE;
    FzPipelineLibraryCreateInfoKHR linked = {STYPE(PIPELINE_LIBRARY_CREATE_INFO_KHR), NULL, 1, &library};
    scene_reset(&s);
    library_of(0);
    chain(&s.info, &linked);
    scene_record(&s, &s.info, LIBRARY_HANDLE + 1);
    for (; library <= LIBRARY_HANDLE + 1; library++)
        IGNORED((library_without(FZ_PRE_RASTERIZATION), chain(&s.info, &linked)),
                (s.info.pVertexInputState = DANGLING, s.info.pDepthStencilState = DANGLING,
                 s.info.pColorBlendState = DANGLING));
    library = LIBRARY_HANDLE;
    IGNORED((chain(&s.info, &linked), s.info.renderPass = 0),
            (s.info.pStages = DANGLING, s.info.renderPass = GARBAGE));
    LIVE(chain(&s.info, &linked), s.info.layout = 0);
}

static void attachments_decide_depth_and_blend_state(void **state)
{
    (void)state;
    for (uint32_t subpass = 1; subpass <= 2; subpass++)
        IGNORED(s.info.subpass = subpass,
                (s.info.pDepthStencilState = DANGLING, s.info.pColorBlendState = DANGLING));
    IGNORED(s.info.renderPass = 0,
            (s.info.pDepthStencilState = DANGLING, s.info.pColorBlendState = DANGLING));
    LIVE((s.info.renderPass = 0, library_of(FZ_FRAGMENT_SHADER)), s.depth_stencil.depthTestEnable = true);

    uint32_t format = FZ_FORMAT_UNDEFINED;
    FzPipelineRenderingCreateInfo rendering = {STYPE(PIPELINE_RENDERING_CREATE_INFO),
                                               .colorAttachmentCount = 1, .pColorAttachmentFormats = &format};
    IGNORED((s.info.renderPass = 0, chain(&s.info, &rendering)),
            (s.info.pDepthStencilState = DANGLING, s.info.pColorBlendState = DANGLING));
    FzExternalFormatANDROID external = {STYPE(EXTERNAL_FORMAT_ANDROID), .externalFormat = 5};
    LIVE((s.info.renderPass = 0, chain(&s.info, &external)), s.attachment.blendEnable = true);
    format = FZ_FORMAT_R8_UNORM;
    rendering.stencilAttachmentFormat = FZ_FORMAT_S8_UINT;
    LIVE((s.info.renderPass = 0, chain(&s.info, &rendering)), s.attachment.blendEnable = true);
    LIVE((s.info.renderPass = 0, chain(&s.info, &rendering)), s.depth_stencil.stencilTestEnable = true);
    LIVE((s.info.renderPass = 0, chain(&s.info, &rendering)), rendering.viewMask = 3);
    LIVE((s.info.renderPass = 0, library_of(FZ_FRAGMENT_OUTPUT), chain(&s.info, &rendering)),
         rendering.viewMask = 1);
    IGNORED((s.info.renderPass = 0, library_without(FZ_FRAGMENT_OUTPUT), chain(&s.info, &rendering)),
            (rendering.pColorAttachmentFormats = DANGLING, rendering.depthAttachmentFormat = GARBAGE));
    IGNORED(NOTHING, chain(&s.info, &rendering));
}

static void dynamic_blending(void)
{
    DYNAMIC(COLOR_BLEND_ENABLE_EXT);
    DYNAMIC(COLOR_BLEND_EQUATION_EXT);
    DYNAMIC(COLOR_WRITE_MASK_EXT);
}

static void blend_attachments_can_be_wholly_dynamic(void **state)
{
    (void)state;
    IGNORED(dynamic_blending(), (s.blend.pAttachments = DANGLING, s.blend.attachmentCount = GARBAGE));
    LIVE((DYNAMIC(COLOR_BLEND_ENABLE_EXT), DYNAMIC(COLOR_BLEND_EQUATION_EXT)),
         s.attachment.colorWriteMask = 1);

    const VkPhysicalDeviceBlendOperationAdvancedFeaturesEXT advanced = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_BLEND_OPERATION_ADVANCED_FEATURES_EXT, NULL, VK_TRUE};
    const VkDeviceCreateInfo device = {.pNext = &advanced};
    assert_ok(fossilize_recorder_set_environment(s.recorder, &(fossilize_environment_desc){.device = &device},
                                                 NULL));
    LIVE(dynamic_blending(), s.blend.pAttachments = NULL);
    IGNORED((dynamic_blending(), DYNAMIC(COLOR_BLEND_ADVANCED_EXT)), s.blend.pAttachments = DANGLING);
}

static void state_in_a_drivers_cache_key_is_kept(void **state)
{
    (void)state;
    LIVE(NOTHING, s.info.flags = FZ_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR);
    LIVE(NOTHING, s.info.flags = FZ_PIPELINE_CREATE_CAPTURE_INTERNAL_REPRESENTATIONS_BIT_KHR);
    LIVE(DYNAMIC(ALPHA_TO_COVERAGE_ENABLE_EXT), s.multisample.alphaToCoverageEnable = true);
    LIVE(DYNAMIC(ALPHA_TO_ONE_ENABLE_EXT), s.multisample.alphaToOneEnable = true);
    FzPipelineRasterizationProvokingVertexStateCreateInfoEXT provoking = {
        STYPE(PIPELINE_RASTERIZATION_PROVOKING_VERTEX_STATE_CREATE_INFO_EXT), .provokingVertexMode = 0};
    LIVE((chain(&s.rasterization, &provoking), DYNAMIC(PROVOKING_VERTEX_MODE_EXT)),
         provoking.provokingVertexMode = 1);
    LIVE(dynamic_blending(), s.blend.attachmentCount = 0);
    LIVE(library_of(FZ_FRAGMENT_OUTPUT), s.info.layout = 0);

    IGNORED((library_of(FZ_ALL_SUBSETS), enable_discard()), s.info.pMultisampleState = DANGLING);
    assert_ok(fossilize_recorder_set_environment(s.recorder,
                                                 &(fossilize_environment_desc){.driver_name = "radv"}, NULL));
    LIVE((library_of(FZ_ALL_SUBSETS), enable_discard()), s.multisample.sampleShadingEnable = true);
    IGNORED(enable_discard(), s.info.pMultisampleState = DANGLING);
}

static void dynamic_arrays_are_not_read(void **state)
{
    (void)state;
    IGNORED_WHEN(NOTHING, DYNAMIC(VIEWPORT), s.viewport.pViewports);
    IGNORED_WHEN(NOTHING, DYNAMIC(SCISSOR), s.viewport.pScissors);
    IGNORED(DYNAMIC(VIEWPORT_WITH_COUNT),
            (s.viewport.pViewports = DANGLING, s.viewport.viewportCount = GARBAGE));
    IGNORED(DYNAMIC(SCISSOR_WITH_COUNT),
            (s.viewport.pScissors = DANGLING, s.viewport.scissorCount = GARBAGE));
    IGNORED_WHEN(NOTHING, DYNAMIC(SAMPLE_MASK_EXT), s.multisample.pSampleMask);
    uint32_t mask[3] = {0};
    LIVE((s.multisample.rasterizationSamples = 64, s.multisample.pSampleMask = mask), mask[1] = 1);
    IGNORED((s.multisample.rasterizationSamples = 64, s.multisample.pSampleMask = mask), mask[2] = 1);

    FzPipelineDiscardRectangleStateCreateInfoEXT discard = {
        STYPE(PIPELINE_DISCARD_RECTANGLE_STATE_CREATE_INFO_EXT), .discardRectangleCount = 1};
    IGNORED_WHEN(chain(&s.info, &discard), DYNAMIC(DISCARD_RECTANGLE_EXT), discard.pDiscardRectangles);
    IGNORED_WHEN(chain(&s.info, &discard), library_without(FZ_PRE_RASTERIZATION), discard.pDiscardRectangles);
    FzPipelineColorWriteCreateInfoEXT writes = {STYPE(PIPELINE_COLOR_WRITE_CREATE_INFO_EXT),
                                                .attachmentCount = 1};
    IGNORED_WHEN(chain(&s.blend, &writes), DYNAMIC(COLOR_WRITE_ENABLE_EXT), writes.pColorWriteEnables);
    FzPipelineViewportDepthClampControlCreateInfoEXT clamp = {
        STYPE(PIPELINE_VIEWPORT_DEPTH_CLAMP_CONTROL_CREATE_INFO_EXT), .depthClampMode = 0};
    IGNORED_WHEN((chain(&s.viewport, &clamp), clamp.depthClampMode = 1), DYNAMIC(DEPTH_CLAMP_RANGE_EXT),
                 clamp.pDepthClampRange);
    IGNORED_WHEN((chain(&s.viewport, &clamp), clamp.depthClampMode = 1), clamp.depthClampMode = 0,
                 clamp.pDepthClampRange);
}

static void dynamic_vendor_arrays_are_not_read(void **state)
{
    (void)state;
    FzPipelineViewportExclusiveScissorStateCreateInfoNV scissors = {
        STYPE(PIPELINE_VIEWPORT_EXCLUSIVE_SCISSOR_STATE_CREATE_INFO_NV), .exclusiveScissorCount = 1};
    IGNORED_WHEN(chain(&s.viewport, &scissors), DYNAMIC(EXCLUSIVE_SCISSOR_NV), scissors.pExclusiveScissors);
    FzPipelineViewportSwizzleStateCreateInfoNV swizzles = {
        STYPE(PIPELINE_VIEWPORT_SWIZZLE_STATE_CREATE_INFO_NV), .viewportCount = 1};
    IGNORED_WHEN(chain(&s.viewport, &swizzles), DYNAMIC(VIEWPORT_SWIZZLE_NV), swizzles.pViewportSwizzles);
    FzPipelineViewportShadingRateImageStateCreateInfoNV palettes = {
        STYPE(PIPELINE_VIEWPORT_SHADING_RATE_IMAGE_STATE_CREATE_INFO_NV), .viewportCount = 1};
    IGNORED_WHEN(chain(&s.viewport, &palettes), DYNAMIC(VIEWPORT_SHADING_RATE_PALETTE_NV),
                 palettes.pShadingRatePalettes);
    FzPipelineViewportCoarseSampleOrderStateCreateInfoNV orders = {
        STYPE(PIPELINE_VIEWPORT_COARSE_SAMPLE_ORDER_STATE_CREATE_INFO_NV), .pCustomSampleOrders = READABLE};
    LIVE(chain(&s.viewport, &orders), orders.customSampleOrderCount = 1);
    IGNORED((chain(&s.viewport, &orders), DYNAMIC(VIEWPORT_COARSE_SAMPLE_ORDER_NV)),
            orders.pCustomSampleOrders = DANGLING);
}

static void disabled_arrays_are_not_read(void **state)
{
    (void)state;
    FzPipelineViewportWScalingStateCreateInfoNV scaling = {
        STYPE(PIPELINE_VIEWPORT_W_SCALING_STATE_CREATE_INFO_NV), .viewportCount = 1};
    IGNORED_WHEN((chain(&s.viewport, &scaling), scaling.viewportWScalingEnable = true),
                 DYNAMIC(VIEWPORT_W_SCALING_NV), scaling.pViewportWScalings);
    IGNORED_WHEN((chain(&s.viewport, &scaling), scaling.viewportWScalingEnable = true),
                 scaling.viewportWScalingEnable = false, scaling.pViewportWScalings);
    FzPipelineCoverageModulationStateCreateInfoNV coverage = {
        STYPE(PIPELINE_COVERAGE_MODULATION_STATE_CREATE_INFO_NV), .coverageModulationTableCount = 1};
    IGNORED_WHEN((chain(&s.multisample, &coverage), coverage.coverageModulationTableEnable = true),
                 DYNAMIC(COVERAGE_MODULATION_TABLE_NV), coverage.pCoverageModulationTable);
    IGNORED_WHEN((chain(&s.multisample, &coverage), coverage.coverageModulationTableEnable = true),
                 coverage.coverageModulationTableEnable = false, coverage.pCoverageModulationTable);

    FzPipelineSampleLocationsStateCreateInfoEXT locations = {
        STYPE(PIPELINE_SAMPLE_LOCATIONS_STATE_CREATE_INFO_EXT), .sampleLocationsEnable = false};
    const FzSampleLocationsInfoEXT garbage = {GARBAGE, DANGLING, .sampleLocationsCount = 9,
                                              .pSampleLocations = DANGLING};
    LIVE((chain(&s.multisample, &locations), DYNAMIC(SAMPLE_LOCATIONS_ENABLE_EXT)),
         locations.sampleLocationsInfo.sampleLocationsPerPixel = 4);
    IGNORED(chain(&s.multisample, &locations), locations.sampleLocationsInfo = garbage);
    locations = (FzPipelineSampleLocationsStateCreateInfoEXT){locations.sType, .sampleLocationsEnable = true};
    IGNORED((chain(&s.multisample, &locations), DYNAMIC(SAMPLE_LOCATIONS_EXT)),
            locations.sampleLocationsInfo = garbage);
}

static void attachment_arrays_need_their_subset(void **state)
{
    (void)state;
    FzAttachmentSampleCountInfoAMD samples = {STYPE(ATTACHMENT_SAMPLE_COUNT_INFO_AMD),
                                              .colorAttachmentCount = 1};
    IGNORED_WHEN((s.info.renderPass = 0, chain(&s.info, &samples)), s.info.renderPass = SCENE_PASS,
                 samples.pColorAttachmentSamples);
    IGNORED_WHEN((s.info.renderPass = 0, chain(&s.info, &samples)), library_without(FZ_FRAGMENT_OUTPUT),
                 samples.pColorAttachmentSamples);
    FzCustomResolveCreateInfoEXT resolve = {STYPE(CUSTOM_RESOLVE_CREATE_INFO_EXT), .colorAttachmentCount = 1};
    IGNORED_WHEN((s.info.renderPass = 0, chain(&s.info, &resolve)), s.info.renderPass = SCENE_PASS,
                 resolve.pColorAttachmentFormats);
    IGNORED_WHEN((s.info.renderPass = 0, chain(&s.info, &resolve)), library_without(FZ_FRAGMENT_OUTPUT),
                 resolve.pColorAttachmentFormats);
    FzRenderingAttachmentLocationInfo locations = {STYPE(RENDERING_ATTACHMENT_LOCATION_INFO),
                                                   .colorAttachmentCount = 1};
    IGNORED_WHEN(chain(&s.info, &locations), library_without(FZ_FRAGMENT_OUTPUT),
                 locations.pColorAttachmentLocations);
    FzRenderingInputAttachmentIndexInfo inputs = {STYPE(RENDERING_INPUT_ATTACHMENT_INDEX_INFO),
                                                  .colorAttachmentCount = 1};
    IGNORED_WHEN(chain(&s.info, &inputs), library_without(FZ_FRAGMENT_SHADER),
                 inputs.pColorAttachmentInputIndices);
    IGNORED_WHEN(chain(&s.info, &inputs), library_without(FZ_FRAGMENT_SHADER),
                 inputs.pDepthInputAttachmentIndex);
}

static void dynamic_values_do_not_count(void **state)
{
    (void)state;
    IGNORED(DYNAMIC(LINE_WIDTH), s.rasterization.lineWidth = 3);
    IGNORED(DYNAMIC(DEPTH_BIAS),
            (s.rasterization.depthBiasConstantFactor = 1, s.rasterization.depthBiasClamp = 1,
             s.rasterization.depthBiasSlopeFactor = 1));
    LIVE(DYNAMIC(DEPTH_BIAS), s.rasterization.lineWidth = 3);
    IGNORED(DYNAMIC(BLEND_CONSTANTS), s.blend.blendConstants[3] = 1);
    IGNORED(DYNAMIC(STENCIL_OP), (s.depth_stencil.front.failOp = 1, s.depth_stencil.back.compareOp = 1));
    LIVE(DYNAMIC(STENCIL_OP), s.depth_stencil.back.compareMask = 1);
    LIVE(DYNAMIC(PRIMITIVE_TOPOLOGY), s.input_assembly.topology = FZ_PRIMITIVE_TOPOLOGY_LINE_LIST);
    IGNORED(NOTHING, (s.info.basePipelineHandle = GARBAGE, s.info.basePipelineIndex = 7));
}

static void binaries_hide_a_stages_code(void **state)
{
    (void)state;
    FzPipelineBinaryInfoKHR binaries = {STYPE(PIPELINE_BINARY_INFO_KHR), NULL, 1, DANGLING};
    FzShaderModuleCreateInfo code = {STYPE(SHADER_MODULE_CREATE_INFO), .codeSize = 64, .pCode = DANGLING};
    FzPipelineShaderStageModuleIdentifierCreateInfoEXT identifier = {
        STYPE(PIPELINE_SHADER_STAGE_MODULE_IDENTIFIER_CREATE_INFO_EXT), NULL, 8, DANGLING};
    FzShaderDescriptorSetAndBindingMappingInfoEXT mappings = {
        STYPE(SHADER_DESCRIPTOR_SET_AND_BINDING_MAPPING_INFO_EXT), NULL, 1, DANGLING};
    IGNORED(NOTHING,
            (chain(&s.info, &binaries), chain(&s.stages[0], &code), chain(&s.stages[0], &identifier)));
    for (uint64_t module = 0; module <= GARBAGE; module += GARBAGE) {
        s.stages[0].module = module;
        assert_int_equal(fossilize_record(s.recorder, &s.info, NULL, NULL, NULL),
                         FOSSILIZE_ERROR_UNSUPPORTED);
    }
    s.stages[0].module = SCENE_MODULE;
    chain(&s.stages[0], &mappings);
    assert_int_equal(fossilize_record(s.recorder, &s.info, NULL, NULL, NULL), FOSSILIZE_ERROR_UNSUPPORTED);

    const FzShaderCreateInfoEXT shader = {STYPE(SHADER_CREATE_INFO_EXT), &mappings,
                                          .codeType = FZ_SHADER_CODE_TYPE_BINARY_EXT, .codeSize = 64,
                                          .pCode = DANGLING};
    assert_int_equal(fossilize_record(s.recorder, &shader, NULL, NULL, NULL), FOSSILIZE_ERROR_UNSUPPORTED);
}

static void layouts_and_samplers_have_ignored_members(void **state)
{
    (void)state;
    FzDescriptorSetLayoutBinding binding = {.descriptorType = FZ_DESCRIPTOR_TYPE_UNIFORM_BUFFER,
                                            .descriptorCount = 1};
    const FzDescriptorSetLayoutCreateInfo layout = {STYPE(DESCRIPTOR_SET_LAYOUT_CREATE_INFO),
                                                    .bindingCount = 1, .pBindings = &binding};
    IGNORED_IN(layout, NOTHING, binding.pImmutableSamplers = DANGLING);
    IGNORED_IN(layout, binding = (FzDescriptorSetLayoutBinding){0}, binding.pImmutableSamplers = DANGLING);
    const uint64_t immutable = SCENE_SAMPLER;
    LIVE_IN(layout, binding = (FzDescriptorSetLayoutBinding){.descriptorCount = 1},
            binding.pImmutableSamplers = &immutable);

    FzSamplerCreateInfo sampler = {.sType = STYPE(SAMPLER_CREATE_INFO)};
    IGNORED_IN(sampler, NOTHING, sampler.maxAnisotropy = 16);
    LIVE_IN(sampler, sampler.anisotropyEnable = true, sampler.maxAnisotropy = 4);

    FzSpecializationInfo constants = {0};
    IGNORED(s.stages[0].pSpecializationInfo = &constants,
            (constants.pData = DANGLING, constants.pMapEntries = DANGLING));
}

static void render_passes_have_ignored_members(void **state)
{
    (void)state;
    FzSubpassDescription plain = {0};
    const FzRenderPassCreateInfo first = {STYPE(RENDER_PASS_CREATE_INFO), .subpassCount = 1,
                                          .pSubpasses = &plain};
    IGNORED_IN(first, NOTHING, (plain.pResolveAttachments = DANGLING, plain.pColorAttachments = DANGLING));

    FzAttachmentReference2 color = {.sType = STYPE(ATTACHMENT_REFERENCE_2)};
    FzAttachmentReference2 input = color;
    const FzSubpassDescription2 subpass = {STYPE(SUBPASS_DESCRIPTION_2), .inputAttachmentCount = 1,
                                           .pInputAttachments = &input, .colorAttachmentCount = 1,
                                           .pColorAttachments = &color};
    FzSubpassDependency2 dependency = {.sType = STYPE(SUBPASS_DEPENDENCY_2)};
    const FzRenderPassCreateInfo2 second = {STYPE(RENDER_PASS_CREATE_INFO_2), .subpassCount = 1,
                                            .pSubpasses = &subpass, .dependencyCount = 1,
                                            .pDependencies = &dependency};
    IGNORED_IN(second, NOTHING, color.aspectMask = GARBAGE);
    LIVE_IN(second, NOTHING, input.aspectMask = 1);
    LIVE_IN(second, NOTHING, dependency.srcStageMask = 1);
    FzMemoryBarrier2 barrier = {.sType = STYPE(MEMORY_BARRIER_2)};
    IGNORED_IN(second, chain(&dependency, &barrier),
               (dependency.srcStageMask = GARBAGE, dependency.dstAccessMask = GARBAGE));
}

static void replay_handles_and_inactive_union_members_are_not_read(void **state)
{
    (void)state;
    FzRayTracingShaderGroupCreateInfoKHR group = {.sType = STYPE(RAY_TRACING_SHADER_GROUP_CREATE_INFO_KHR)};
    const FzRayTracingPipelineCreateInfoKHR tracing = {
        STYPE(RAY_TRACING_PIPELINE_CREATE_INFO_KHR), .pStages = DANGLING, .groupCount = 1, .pGroups = &group};
    IGNORED_IN(tracing, NOTHING, group.pShaderGroupCaptureReplayHandle = DANGLING);

    FzDescriptorSetAndBindingMappingEXT mapping = {STYPE(DESCRIPTOR_SET_AND_BINDING_MAPPING_EXT),
                                                   .source = FZ_DESCRIPTOR_MAPPING_SOURCE_PUSH_DATA_EXT};
    FzShaderDescriptorSetAndBindingMappingInfoEXT mappings = {
        STYPE(SHADER_DESCRIPTOR_SET_AND_BINDING_MAPPING_INFO_EXT), NULL, 1, &mapping};
    IGNORED(chain(&s.stages[0], &mappings), mapping.sourceData.constantOffset.pEmbeddedSampler = DANGLING);
    LIVE(chain(&s.stages[0], &mappings), mapping.sourceData.pushDataOffset = 4);
}

static void chains_are_sorted_and_drop_process_local_structs(void **state)
{
    (void)state;
    FzPipelineCreationFeedbackCreateInfo feedback = {STYPE(PIPELINE_CREATION_FEEDBACK_CREATE_INFO), NULL,
                                                     DANGLING, 2, DANGLING};
    FzDebugUtilsObjectNameInfoEXT name = {STYPE(DEBUG_UTILS_OBJECT_NAME_INFO_EXT), .pObjectName = DANGLING};
    IGNORED(NOTHING, (chain(&s.info, &feedback), chain(&s.stages[0], &name)));
    FzPipelineRobustnessCreateInfo robust = {STYPE(PIPELINE_ROBUSTNESS_CREATE_INFO), .images = 1};
    FzPipelineCompilerControlCreateInfoAMD control = {.sType =
                                                          STYPE(PIPELINE_COMPILER_CONTROL_CREATE_INFO_AMD)};
    IGNORED((chain(&s.info, &robust), chain(&s.info, &control)),
            (s.info.pNext = NULL, chain(&s.info, &control), chain(&s.info, &robust)));
    FzShaderModuleCreateInfo code = scene_code;
    IGNORED(NOTHING, (s.stages[0].module = 0, chain(&s.stages[0], &code)));
}

static void the_id_is_the_hash_of_the_documented_bytes(void **state)
{
    (void)state;
    fossilize_entry sampler;
    assert_ok(fossilize_lookup_handle(s.recorder, FOSSILIZE_SAMPLER, SCENE_SAMPLER, &sampler, NULL));
    /* sType, flags, bindingCount, present; binding, type, count, stages, present; present, the sampler; no
     * chain. */
    uint8_t bytes[40] = {32, [8] = 1, [12] = 1, [21] = 1, [29] = 1, [30] = 1};
    memcpy(bytes + 31, &sampler.id, 8);
    fossilize_entry layout;
    assert_ok(fossilize_lookup_handle(s.recorder, FOSSILIZE_SET_LAYOUT, SCENE_SET_LAYOUT, &layout, NULL));
    assert_int_equal(layout.id, fz_xxh3(bytes, sizeof(bytes)));
}

/* If this fails, new captures would no longer match stored ones. Fix the code, not the numbers. */
static void ids_are_the_golden_ones(void **state)
{
    (void)state;
    static const struct {
        fossilize_type type;
        uint64_t handle, id;
    } golden[] = {
        {FOSSILIZE_SAMPLER, SCENE_SAMPLER, 0x72db8e8ca6ca287e},
        {FOSSILIZE_SET_LAYOUT, SCENE_SET_LAYOUT, 0xf260b68825b03c5f},
        {FOSSILIZE_PIPELINE_LAYOUT, SCENE_LAYOUT, 0x083955c5d5347466},
        {FOSSILIZE_SHADER_MODULE, SCENE_MODULE, 0x69d56c8909e392c5},
        {FOSSILIZE_RENDER_PASS, SCENE_PASS, 0xf3c72208f4580ab4},
        {FOSSILIZE_COMPUTE_PIPELINE, 1, 0x08836e58774bfb4a},
        {FOSSILIZE_GRAPHICS_PIPELINE, 2, 0x03cd4a931a8d160c},
    };
    scene_reset(&s);
    scene_record(&s, &s.compute, 1);
    scene_record(&s, &s.info, 2);
    for (size_t i = 0; i < FZ_COUNT_OF(golden); i++) {
        fossilize_entry entry;
        assert_ok(fossilize_lookup_handle(s.recorder, golden[i].type, golden[i].handle, &entry, NULL));
        assert_int_equal(entry.id, golden[i].id);
    }
}

static int start(void **state)
{
    (void)state;
    scene_start(&s, NULL);
    return 0;
}

static int finish(void **state)
{
    (void)state;
    fossilize_recorder_destroy(s.recorder);
    return 0;
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, start, finish)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(absent_subsets_are_not_read),
        TEST(flags2_replaces_flags),
        TEST(stages_and_discard_remove_state),
        TEST(linked_libraries_count_at_any_depth),
        TEST(attachments_decide_depth_and_blend_state),
        TEST(blend_attachments_can_be_wholly_dynamic),
        TEST(state_in_a_drivers_cache_key_is_kept),
        TEST(dynamic_arrays_are_not_read),
        TEST(dynamic_vendor_arrays_are_not_read),
        TEST(disabled_arrays_are_not_read),
        TEST(attachment_arrays_need_their_subset),
        TEST(dynamic_values_do_not_count),
        TEST(binaries_hide_a_stages_code),
        TEST(layouts_and_samplers_have_ignored_members),
        TEST(render_passes_have_ignored_members),
        TEST(replay_handles_and_inactive_union_members_are_not_read),
        TEST(chains_are_sorted_and_drop_process_local_structs),
        TEST(the_id_is_the_hash_of_the_documented_bytes),
        TEST(ids_are_the_golden_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
