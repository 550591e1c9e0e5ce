/* The capabilities of a VkDevice: its functions, what it has enabled, and its limits. */
#ifndef FZ_DEVICE_CAPS_H
#define FZ_DEVICE_CAPS_H

#include "device/features.h"

typedef struct fz_device_caps {
    fossilize_vulkan vulkan; /* With get_device_proc_addr, and without device_info. */
    uint32_t minor;          /* The minor Vulkan version: the lower of the application's and the device's. */
    fz_extension_set extensions;
    fz_feature_set features; /* The enabled ones, and those that an enabled extension implies. */
    VkPhysicalDeviceProperties properties;
    /* Set this to create from a .foz all that Valve's replayer does. It does not check sample counts, and
     * drivers compile for more samples than they can draw. */
    bool allows_any_sample_count;
    bool is_validated;               /* Set this if the validation layer is loaded. */
    struct fz_device_tables *tables; /* See device/caps_tables.h. */
    const fossilize_host *host;
} fz_device_caps;

/* Queries everything that the checks need. After that `device` never changes, so threads may share it.
 * `host` may be NULL, and must outlive it. Deinit does not destroy the VkDevice, and accepts a zeroed struct.
 */
fossilize_result fz_device_caps_init(fz_device_caps *device, const fossilize_vulkan *vulkan,
                                     const fossilize_host *host, fossilize_error *error);
void fz_device_caps_deinit(fz_device_caps *device);

/* NULL if the device does not have the function. */
static inline PFN_vkVoidFunction fz_device_function(const fz_device_caps *device, const char *name)
{
    return device->vulkan.get_device_proc_addr(device->vulkan.device, name);
}

/* Checks that `given` has its handles and get_instance_proc_addr, copies it to `complete` with
 * get_device_proc_addr filled in, and queries the device's properties. */
fossilize_result fz_complete_vulkan(const fossilize_vulkan *given, fossilize_vulkan *complete,
                                    VkPhysicalDeviceProperties *properties, fossilize_error *error);

#endif
