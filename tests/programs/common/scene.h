/* Programs that are a list of named scenes. Each scene that is named gets an instance and a device. */
#ifndef SCENE_H
#define SCENE_H

#include "materials.h"

/* What a scene starts with. It is destroyed afterwards, with the pipelines in `kept`. */
typedef struct scene_set {
    VkDevice device;
    VkShaderModule vertex, fragment, compute;
    material_layout layout;
    VkRenderPass pass;
    VkPipeline kept[32];
    uint32_t kept_count;
} scene_set;

typedef struct scene {
    const char *name;
    void (*play)(scene_set *set);
    const char *extensions[6];
    const void *features;
    uint32_t api_version; /* Default: 1.3. */
} scene;

/* `scenes` ends with {0}. */
int scene_main(char **argv, const scene *scenes);

scene_set scene_set_create(VkDevice device);
void scene_set_destroy(const scene_set *set);
/* Fills both `graphics` and `compute`. */
void scene_describe(const scene_set *set, material *out, uint32_t number);
/* These must succeed. The set keeps the pipeline. */
VkPipeline scene_graphics(scene_set *set, const VkGraphicsPipelineCreateInfo *info);
VkPipeline scene_compute(scene_set *set, const VkComputePipelineCreateInfo *info);

VkPipelineShaderStageCreateInfo scene_stage(const scene_set *set, VkShaderStageFlagBits stage,
                                            const uint32_t *code, size_t size);
/* Ends the program, naming the condition, unless it holds. */
#define SCENE_EXPECT(condition) test_check_result((condition) ? VK_SUCCESS : VK_ERROR_UNKNOWN, #condition)
#define SCENE_FUNCTION(set, name) ((PFN_##name)vkGetDeviceProcAddr((set)->device, #name))

#endif
