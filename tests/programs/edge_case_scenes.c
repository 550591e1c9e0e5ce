/* Legal but awkward calls, for the layer's tests. Some expect a setting of the fault driver. */
#include "scene.h"

#include <errno.h>

#include "workload.comp.h"

/* Within the first page, so that any read faults. */
#define DANGLING ((const void *)64) /* NOLINT(performance-no-int-to-ptr) */

static const VkBaseInStructure from_the_future = {.sType = (VkStructureType)1000999000};

/* The driver must fail pipeline 1. Pipeline 4 then derives from a survivor. */
static void partial_batch(scene_set *set)
{
    material materials[5];
    VkGraphicsPipelineCreateInfo batch[5];
    for (uint32_t i = 0; i < 5; i++) {
        scene_describe(set, &materials[i], i);
        batch[i] = materials[i].graphics;
        batch[i].flags = VK_PIPELINE_CREATE_ALLOW_DERIVATIVES_BIT;
    }
    SCENE_EXPECT(vkCreateGraphicsPipelines(set->device, VK_NULL_HANDLE, 4, batch, NULL, set->kept) < 0);
    set->kept_count = 4;
    SCENE_EXPECT(!set->kept[1] && set->kept[2]);
    batch[4].flags = VK_PIPELINE_CREATE_DERIVATIVE_BIT;
    batch[4].basePipelineHandle = set->kept[2];
    scene_graphics(set, &batch[4]);
}

static void compute_and_destroy(scene_set *set, uint32_t number, VkShaderModule module)
{
    material plain;
    material_describe_compute(&plain, number, module, set->layout.pipeline);
    scene_compute(set, &plain.compute);
    vkDestroyShaderModule(set->device, module, NULL);
}

/* One handle stands for variant 1, variant 2, and a module that cannot be recorded. */
static void reused_handles(scene_set *set)
{
    VkShaderModule first = material_module_create(set->device, VK_SHADER_STAGE_COMPUTE_BIT, 1);
    compute_and_destroy(set, 1, first);
    VkShaderModule next = material_module_create(set->device, VK_SHADER_STAGE_COMPUTE_BIT, 2);
    SCENE_EXPECT(next == first);
    compute_and_destroy(set, 2, next);

    const VkShaderModuleCreateInfo info = {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, &from_the_future, 0,
                                           sizeof workload_comp, workload_comp};
    VK_CHECK(vkCreateShaderModule(set->device, &info, NULL, &next));
    SCENE_EXPECT(next == first);
    compute_and_destroy(set, 3, next);
}

/* Pipelines 1 and 2 have an unknown struct, and 3 derives from 2. The feedback behind that struct shows that
 * the driver got the whole chain. */
static void unknown_struct(scene_set *set)
{
    VkPipelineCreationFeedback feedback = {0};
    const VkPipelineCreationFeedbackCreateInfo request = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_CREATION_FEEDBACK_CREATE_INFO,
        .pPipelineCreationFeedback = &feedback};
    const VkBaseInStructure unknown = {from_the_future.sType, (const VkBaseInStructure *)&request};
    material plain;
    VkPipeline last = VK_NULL_HANDLE;
    for (uint32_t number = 0; number < 4; number++) {
        scene_describe(set, &plain, number);
        plain.graphics.pNext = number == 1 || number == 2 ? &unknown : NULL;
        plain.graphics.flags = number == 2   ? VK_PIPELINE_CREATE_ALLOW_DERIVATIVES_BIT
                               : number == 3 ? VK_PIPELINE_CREATE_DERIVATIVE_BIT
                                             : 0;
        plain.graphics.basePipelineHandle = last;
        last = scene_graphics(set, &plain.graphics);
    }
    SCENE_EXPECT(feedback.flags & VK_PIPELINE_CREATION_FEEDBACK_VALID_BIT);
    SCENE_EXPECT(unknown.pNext == (const VkBaseInStructure *)&request);
}

/* Pipeline 0 is no derivative, so it does not matter that its index names one that cannot be recorded. */
static void unused_base_index(scene_set *set)
{
    material plain;
    scene_describe(set, &plain, 0);
    VkGraphicsPipelineCreateInfo batch[] = {plain.graphics, plain.graphics};
    batch[0].pNext = &from_the_future;
    batch[1].basePipelineIndex = 0;
    VK_CHECK(vkCreateGraphicsPipelines(set->device, VK_NULL_HANDLE, 2, batch, NULL, set->kept));
    set->kept_count = 2;
}

/* Pipeline 0, with garbage wherever Vulkan allows it. */
static void dangling_pointers(scene_set *set)
{
    const VkDescriptorSetLayoutBinding binding = {0, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1,
                                                  VK_SHADER_STAGE_VERTEX_BIT, DANGLING};
    const VkDescriptorSetLayoutCreateInfo info = {.sType =
                                                      VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                  .bindingCount = 1,
                                                  .pBindings = &binding};
    VkDescriptorSetLayout layout;
    VK_CHECK(vkCreateDescriptorSetLayout(set->device, &info, NULL, &layout));
    vkDestroyDescriptorSetLayout(set->device, layout, NULL);

    material plain;
    scene_describe(set, &plain, 0);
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
    scene_graphics(set, &plain.graphics);
}

static VkSampler numbered_sampler(const scene_set *set, uint32_t number)
{
    const VkSamplerCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                      .maxLod = (float)number};
    VkSampler sampler;
    VK_CHECK(vkCreateSampler(set->device, &info, NULL, &sampler));
    return sampler;
}

static void one_sampler(scene_set *set)
{
    VkSampler sampler = numbered_sampler(set, 7);
    const VkDescriptorSetLayoutBinding binding = {0, VK_DESCRIPTOR_TYPE_SAMPLER, 1,
                                                  VK_SHADER_STAGE_FRAGMENT_BIT, &sampler};
    const VkDescriptorSetLayoutCreateInfo info = {.sType =
                                                      VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                  .bindingCount = 1,
                                                  .pBindings = &binding};
    VkDescriptorSetLayout layout;
    VK_CHECK(vkCreateDescriptorSetLayout(set->device, &info, NULL, &layout));
    vkDestroyDescriptorSetLayout(set->device, layout, NULL);
    vkDestroySampler(set->device, sampler, NULL);
}

static void million_samplers(scene_set *set)
{
    for (uint32_t i = 0; i < 1000000; i++)
        vkDestroySampler(set->device, numbered_sampler(set, i), NULL);
    one_sampler(set);
}

static void keeps_errno(scene_set *set)
{
    for (uint32_t number = 0; number < 30; number++) {
        material plain;
        scene_describe(set, &plain, number);
        errno = EDOM;
        scene_graphics(set, &plain.graphics);
        SCENE_EXPECT(errno == EDOM);
    }
}

int main(int argc, char **argv)
{
    static const scene scenes[] = {
        {"partial-batch", .play = partial_batch},
        {"reused-handles", .play = reused_handles},
        {"unknown-struct", .play = unknown_struct},
        {"unused-base-index", .play = unused_base_index},
        {"dangling-pointers", .play = dangling_pointers},
        {"one-sampler", .play = one_sampler},
        {"million-samplers", .play = million_samplers},
        {"keeps-errno", .play = keeps_errno},
        {0},
    };
    return argc ? scene_main(argv, scenes) : 2;
}
