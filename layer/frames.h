/* The commands that only a trace needs: presents, frame boundaries, scene labels and binds. */
#ifndef LAYER_FRAMES_H
#define LAYER_FRAMES_H

#include "dispatch.h"

/* Before a device is destroyed: lets another one's frames count. */
void frames_remove_device(const layer_device *device);

VKAPI_ATTR VkResult VKAPI_CALL frames_present(VkQueue queue, const VkPresentInfoKHR *info);
VKAPI_ATTR VkResult VKAPI_CALL frames_create_swapchain(VkDevice handle, const VkSwapchainCreateInfoKHR *info,
                                                       const VkAllocationCallbacks *allocator,
                                                       VkSwapchainKHR *out);
VKAPI_ATTR void VKAPI_CALL frames_destroy_swapchain(VkDevice handle, VkSwapchainKHR swapchain,
                                                    const VkAllocationCallbacks *allocator);

VKAPI_ATTR VkResult VKAPI_CALL frames_submit(VkQueue queue, uint32_t count, const VkSubmitInfo *infos,
                                             VkFence fence);
VKAPI_ATTR VkResult VKAPI_CALL frames_submit2(VkQueue queue, uint32_t count, const VkSubmitInfo2 *infos,
                                              VkFence fence);
VKAPI_ATTR VkResult VKAPI_CALL frames_submit2_khr(VkQueue queue, uint32_t count, const VkSubmitInfo2 *infos,
                                                  VkFence fence);
VKAPI_ATTR VkResult VKAPI_CALL frames_bind_sparse(VkQueue queue, uint32_t count,
                                                  const VkBindSparseInfo *infos, VkFence fence);

VKAPI_ATTR void VKAPI_CALL frames_insert_label(VkQueue queue, const VkDebugUtilsLabelEXT *label);

VKAPI_ATTR void VKAPI_CALL frames_bind_pipeline(VkCommandBuffer commands, VkPipelineBindPoint point,
                                                VkPipeline pipeline);
VKAPI_ATTR void VKAPI_CALL frames_bind_shaders(VkCommandBuffer commands, uint32_t count,
                                               const VkShaderStageFlagBits *stages, const uint64_t *shaders);

#endif
