/* Valid but unusual calls, for the layer's tests. Some expect a setting of the fault driver. */
#include "scene.h"

#include <errno.h>

#include "workload.comp.h"

/* Within the first page, so that any read faults. */
#define DANGLING ((const void *)64) /* NOLINT(performance-no-int-to-ptr) */

static const VkBaseInStructure unknown_chained_struct = {.sType = (VkStructureType)1000999000};

/* The driver must fail pipeline 1. Pipeline 4 then derives from pipeline 2, which was created. */
static void partial_batch(scene_context *context)
{
    material materials[5];
    VkGraphicsPipelineCreateInfo batch[5];
    for (uint32_t i = 0; i < 5; i++) {
        scene_describe(context, &materials[i], i);
        batch[i] = materials[i].graphics;
        batch[i].flags = VK_PIPELINE_CREATE_ALLOW_DERIVATIVES_BIT;
    }
    SCENE_EXPECT(vkCreateGraphicsPipelines(context->device, VK_NULL_HANDLE, 4, batch, NULL, context->kept) <
                 0);
    context->kept_count = 4;
    SCENE_EXPECT(!context->kept[1] && context->kept[2]);
    batch[4].flags = VK_PIPELINE_CREATE_DERIVATIVE_BIT;
    batch[4].basePipelineHandle = context->kept[2];
    scene_graphics(context, &batch[4]);
}

static void compute_and_destroy(scene_context *context, uint32_t number, VkShaderModule module)
{
    material plain;
    material_describe_compute(&plain, number, module, context->layout.pipeline);
    scene_compute(context, &plain.compute);
    vkDestroyShaderModule(context->device, module, NULL);
}

/* One handle stands for variant 1, variant 2, and a module that cannot be recorded. */
static void reused_handles(scene_context *context)
{
    VkShaderModule first = material_module_create(context->device, VK_SHADER_STAGE_COMPUTE_BIT, 1);
    compute_and_destroy(context, 1, first);
    VkShaderModule next = material_module_create(context->device, VK_SHADER_STAGE_COMPUTE_BIT, 2);
    SCENE_EXPECT(next == first);
    compute_and_destroy(context, 2, next);

    const VkShaderModuleCreateInfo info = {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                           &unknown_chained_struct, 0, sizeof workload_comp, workload_comp};
    VK_CHECK(vkCreateShaderModule(context->device, &info, NULL, &next));
    SCENE_EXPECT(next == first);
    compute_and_destroy(context, 3, next);
}

/* Pipelines 1 and 2 have an unknown struct, and 3 derives from 2. The feedback behind that struct shows that
 * the driver got the whole chain. */
static void unknown_struct(scene_context *context)
{
    VkPipelineCreationFeedback feedback = {0};
    const VkPipelineCreationFeedbackCreateInfo request = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_CREATION_FEEDBACK_CREATE_INFO,
        .pPipelineCreationFeedback = &feedback};
    const VkBaseInStructure unknown = {unknown_chained_struct.sType, (const VkBaseInStructure *)&request};
    material plain;
    const VkPipelineCreateFlags flags[] = {0, 0, VK_PIPELINE_CREATE_ALLOW_DERIVATIVES_BIT,
                                           VK_PIPELINE_CREATE_DERIVATIVE_BIT};
    VkPipeline last = VK_NULL_HANDLE;
    for (uint32_t number = 0; number < 4; number++) {
        scene_describe(context, &plain, number);
        plain.graphics.pNext = number == 1 || number == 2 ? &unknown : NULL;
        plain.graphics.flags = flags[number];
        plain.graphics.basePipelineHandle = last;
        last = scene_graphics(context, &plain.graphics);
    }
    SCENE_EXPECT(feedback.flags & VK_PIPELINE_CREATION_FEEDBACK_VALID_BIT);
    SCENE_EXPECT(unknown.pNext == (const VkBaseInStructure *)&request);
}

/* Pipeline 0 is no derivative, so it does not matter that its index names one that cannot be recorded. */
static void unused_base_index(scene_context *context)
{
    material plain;
    scene_describe(context, &plain, 0);
    VkGraphicsPipelineCreateInfo batch[] = {plain.graphics, plain.graphics};
    batch[0].pNext = &unknown_chained_struct;
    batch[1].basePipelineIndex = 0;
    VK_CHECK(vkCreateGraphicsPipelines(context->device, VK_NULL_HANDLE, 2, batch, NULL, context->kept));
    context->kept_count = 2;
}

static void create_and_destroy_set_layout(const scene_context *context,
                                          const VkDescriptorSetLayoutBinding *binding)
{
    const VkDescriptorSetLayoutCreateInfo info = {.sType =
                                                      VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                  .bindingCount = 1,
                                                  .pBindings = binding};
    VkDescriptorSetLayout layout;
    VK_CHECK(vkCreateDescriptorSetLayout(context->device, &info, NULL, &layout));
    vkDestroyDescriptorSetLayout(context->device, layout, NULL);
}

/* Pipeline 0, with garbage wherever Vulkan allows it. */
static void dangling_pointers(scene_context *context)
{
    const VkDescriptorSetLayoutBinding binding = {0, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1,
                                                  VK_SHADER_STAGE_VERTEX_BIT, DANGLING};
    create_and_destroy_set_layout(context, &binding);

    material plain;
    scene_describe(context, &plain, 0);
    VkPipelineViewportStateCreateInfo viewports = *plain.graphics.pViewportState;
    viewports.pViewports = DANGLING;
    viewports.pScissors = DANGLING;
    const VkPipelineRenderingCreateInfo rendering = {.sType =
                                                         VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
                                                     .colorAttachmentCount = 3,
                                                     .pColorAttachmentFormats = DANGLING};
    plain.graphics.pNext = &rendering;
    plain.graphics.pViewportState = &viewports;
    plain.graphics.pTessellationState = DANGLING;
    scene_graphics(context, &plain.graphics);
}

static VkSampler numbered_sampler(const scene_context *context, uint32_t number)
{
    const VkSamplerCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                      .maxLod = (float)number};
    VkSampler sampler;
    VK_CHECK(vkCreateSampler(context->device, &info, NULL, &sampler));
    return sampler;
}

static void one_sampler(scene_context *context)
{
    VkSampler sampler = numbered_sampler(context, 7);
    const VkDescriptorSetLayoutBinding binding = {0, VK_DESCRIPTOR_TYPE_SAMPLER, 1,
                                                  VK_SHADER_STAGE_FRAGMENT_BIT, &sampler};
    create_and_destroy_set_layout(context, &binding);
    vkDestroySampler(context->device, sampler, NULL);
}

static void million_samplers(scene_context *context)
{
    for (uint32_t i = 0; i < 1000000; i++)
        vkDestroySampler(context->device, numbered_sampler(context, i), NULL);
    one_sampler(context);
}

static void keeps_errno(scene_context *context)
{
    for (uint32_t number = 0; number < 30; number++) {
        material plain;
        scene_describe(context, &plain, number);
        errno = EDOM;
        scene_graphics(context, &plain.graphics);
        SCENE_EXPECT(errno == EDOM);
    }
}

int main(int argc, char **argv)
{
    static const scene scenes[] = {
        {"partial-batch", .run = partial_batch},
        {"reused-handles", .run = reused_handles},
        {"unknown-struct", .run = unknown_struct},
        {"unused-base-index", .run = unused_base_index},
        {"dangling-pointers", .run = dangling_pointers},
        {"one-sampler", .run = one_sampler},
        {"million-samplers", .run = million_samplers},
        {"keeps-errno", .run = keeps_errno},
        {0},
    };
    return argc ? scene_main(argv, scenes) : 2;
}
