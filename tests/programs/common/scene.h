/* Programs that are a list of named scenes. Each scene that is named gets an instance and a device. */
#ifndef SCENE_H
#define SCENE_H

#include "materials.h"

/* The objects that every scene gets. They are destroyed afterwards, with the pipelines in `kept`. */
typedef struct scene_context {
    VkDevice device;
    VkShaderModule vertex, fragment, compute;
    material_layout layout;
    VkRenderPass pass;
    VkPipeline kept[32];
    uint32_t kept_count;
} scene_context;

typedef struct scene {
    const char *name;
    void (*run)(scene_context *context);
    const char *extensions[6];
    const void *features;
    uint32_t api_version; /* Default: 1.3. */
} scene;

/* `scenes` ends with {0}. */
int scene_main(char **argv, const scene *scenes);

scene_context scene_context_create(VkDevice device);
void scene_context_destroy(const scene_context *context);
/* Fills both `graphics` and `compute`. */
void scene_describe(const scene_context *context, material *out, uint32_t number);
/* These must succeed. The pipeline is destroyed with the context. */
VkPipeline scene_graphics(scene_context *context, const VkGraphicsPipelineCreateInfo *info);
VkPipeline scene_compute(scene_context *context, const VkComputePipelineCreateInfo *info);

VkPipelineShaderStageCreateInfo scene_stage(const scene_context *context, VkShaderStageFlagBits stage,
                                            const uint32_t *code, size_t size);
/* Ends the program, naming the condition, unless it holds. */
#define SCENE_EXPECT(condition) test_check_result((condition) ? VK_SUCCESS : VK_ERROR_UNKNOWN, #condition)
#define SCENE_FUNCTION(context, name) ((PFN_##name)vkGetDeviceProcAddr((context)->device, #name))

#endif
