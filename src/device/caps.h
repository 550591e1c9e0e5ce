/* A VkDevice as replay sees it: its functions, what it has enabled, and its limits. */
#ifndef FZ_DEVICE_H
#define FZ_DEVICE_H

#include "device/features.h"

typedef struct fz_device_caps {
    fossilize_vulkan vulkan; /* With get_device_proc_addr, and without device_info. */
    uint32_t minor;          /* Vulkan 1.this: the lower of the application's and the device's. */
    fz_extension_set extensions;
    fz_feature_set features; /* The enabled ones, and those that an enabled extension implies. */
    VkPhysicalDeviceProperties properties;
    /* Valve's replayer does not check them, and drivers compile for more samples than they can draw. Set
     * this to replay a .foz as fully as it does. */
    bool allows_any_sample_count;
    bool is_validated;               /* Set this if the validation layer is loaded. */
    struct fz_device_tables *tables; /* What is worked out once: see device/caps_tables.h. */
    const fossilize_host *host;
} fz_device_caps;

/* Asks the driver all that checking needs; after it the description never changes, so threads may share it.
 * `host` may be NULL, and must outlive it. Destroying leaves the VkDevice alone, and accepts a zeroed one. */
fossilize_result fz_device_caps_init(fz_device_caps *device, const fossilize_vulkan *vulkan,
                                     const fossilize_host *host, fossilize_error *error);
void fz_device_caps_deinit(fz_device_caps *device);

/* NULL if the device does not have it. */
static inline PFN_vkVoidFunction fz_device_function(const fz_device_caps *device, const char *name)
{
    return device->vulkan.get_device_proc_addr(device->vulkan.device, name);
}

/* Refuses a description that lacks a handle or a way to find functions. Fills in get_device_proc_addr. */
fossilize_result fz_complete_vulkan(const fossilize_vulkan *given, fossilize_vulkan *complete,
                                    VkPhysicalDeviceProperties *properties, fossilize_error *error);

#endif
