/* What the driver needs of Vulkan beyond the oldest headers that we build with. Kept apart from the
 * library's generated mirror structs, so that a fault in those cannot cancel out in a test. */
#ifndef FAULT_DRIVER_RECENT_VULKAN_H
#define FAULT_DRIVER_RECENT_VULKAN_H

#include <vulkan/vulkan_core.h>

enum {
    TYPE_VULKAN_1_4_FEATURES = 55,
    TYPE_PIPELINE_FLAGS_2 = 1000470005,
    TYPE_PIPELINE_BINARY_INFO = 1000483002,
};

typedef struct pipeline_flags_2 { /* VkPipelineCreateFlags2CreateInfo */
    VkStructureType sType;
    const void *pNext;
    uint64_t flags;
} pipeline_flags_2;

typedef struct shader_create_info { /* VkShaderCreateInfoEXT */
    VkStructureType sType;
    const void *pNext;
    VkFlags flags;
    VkShaderStageFlagBits stage;
    VkShaderStageFlags nextStage;
    uint32_t codeType;
    size_t codeSize;
    const void *pCode;
    const char *pName;
    uint32_t setLayoutCount;
    const VkDescriptorSetLayout *pSetLayouts;
    uint32_t pushConstantRangeCount;
    const VkPushConstantRange *pPushConstantRanges;
    const VkSpecializationInfo *pSpecializationInfo;
} shader_create_info;

/* VkPipelineBinaryInfoKHR and VkPipelineBinaryHandlesInfoKHR */
typedef struct pipeline_binary_list {
    VkStructureType sType;
    const void *pNext;
    uint32_t count;
    uint64_t *binaries;
} pipeline_binary_list;

typedef struct pipeline_binary_create_info { /* VkPipelineBinaryCreateInfoKHR */
    VkStructureType sType;
    const void *pNext;
    const void *pKeysAndDataInfo;
    VkPipeline pipeline;
    const void *pPipelineCreateInfo;
} pipeline_binary_create_info;

#endif
