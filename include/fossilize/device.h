/* Your Vulkan device, as prewarming and pipeline cache files need to know it. */
#ifndef FOSSILIZE_DEVICE_H
#define FOSSILIZE_DEVICE_H

#include "common.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The struct and `device_info` are read during the call that takes them, and not kept. */
typedef struct fossilize_vulkan {
    PFN_vkGetInstanceProcAddr get_instance_proc_addr;
    PFN_vkGetDeviceProcAddr get_device_proc_addr; /* NULL asks the instance for it. */
    VkInstance instance;
    VkPhysicalDevice physical_device;
    VkDevice device;
    uint32_t api_version; /* As in your VkApplicationInfo, where 0 means Vulkan 1.0. */
    /* What the device was created with. Vulkan cannot be asked which features and extensions are enabled, so
     * those that are not in here count as missing. NULL enables none. */
    const VkDeviceCreateInfo *device_info;
    /* For every vkCreate* and vkDestroy*, or NULL. It must outlive what is created. */
    const VkAllocationCallbacks *allocator;
} fossilize_vulkan;

#ifdef __cplusplus
}
#endif

#endif
