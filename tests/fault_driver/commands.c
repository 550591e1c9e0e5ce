/* Binds and presents that do nothing, so that a benchmark sees only what a layer adds to them. */
#include "driver.h"

static VkResult VKAPI_CALL create_pool(VkDevice device, const void *info, const void *allocator,
                                       VkCommandPool *out)
{
    *out = AS_HANDLE(VkCommandPool, 1);
    return VK_SUCCESS;
}

static VkResult VKAPI_CALL allocate_command_buffers(VkDevice device, const VkCommandBufferAllocateInfo *info,
                                                    VkCommandBuffer *out)
{
    set_loader_magic_value(&device->command_buffer);
    for (uint32_t i = 0; i < info->commandBufferCount; i++)
        out[i] = &device->command_buffer;
    return VK_SUCCESS;
}

static void VKAPI_CALL bind_pipeline(VkCommandBuffer commands, VkPipelineBindPoint point, VkPipeline pipeline)
{
}

static VkResult VKAPI_CALL present(VkQueue queue, const VkPresentInfoKHR *info)
{
    return VK_SUCCESS;
}

const entry_point command_entry_points[] = {
    ENTRY("vkCreateCommandPool", create_pool),
    ENTRY("vkAllocateCommandBuffers", allocate_command_buffers),
    ENTRY("vkCmdBindPipeline", bind_pipeline),
    ENTRY("vkQueuePresentKHR", present),
    {NULL, NULL},
};
