/* Instances and extensions, for listing devices (list.c) and for creating one (open.c, plan.c). */
#ifndef CLI_GPU_INSTANCE_H
#define CLI_GPU_INSTANCE_H

#include "cli/gpu/gpu.h"

typedef struct gpu_instance {
    VkInstance handle;
    uint32_t api_version;
    fz_extension_set extensions;
    /* NULL on a bare Vulkan 1.0. */
    PFN_vkGetPhysicalDeviceFeatures2 get_features;
    PFN_vkGetPhysicalDeviceProperties2 get_properties;
} gpu_instance;

/* `environment` may be NULL. A `messenger` turns validation on. */
fossilize_result gpu_create_instance(const FzEnvironment *environment,
                                     const VkDebugUtilsMessengerCreateInfoEXT *messenger,
                                     gpu_instance *instance, fossilize_error *error);
/* Makes the next gpu_create_instance with the same `environment` pointer and no messenger return this
 * instance. */
void gpu_save_instance(const FzEnvironment *environment, const gpu_instance *instance);
fossilize_result gpu_find_in_instance(const gpu_instance *instance, const gpu_info *gpu,
                                      VkPhysicalDevice *device, fossilize_error *error);

typedef struct gpu_extension_list {
    VkExtensionProperties *items;
    uint32_t count;
} gpu_extension_list;

/* Those of the instance for a null device. Empty when memory runs out. */
gpu_extension_list gpu_list_extensions(VkPhysicalDevice device, fz_arena *arena);
bool gpu_extension_listed(gpu_extension_list list, const char *name);

/* Adds what a set's extensions depend on, as far as it is available, and removes those that still lack
 * something. Instance extensions are in both sets like any other. */
void gpu_resolve_extensions(fz_extension_set *wanted, const fz_extension_set *available, uint32_t minor);

/* Fills in `info` except for the queues, allocating from `arena`. False when memory runs out. */
bool gpu_plan_device(const gpu_desc *desc, const gpu_instance *instance, VkPhysicalDevice device,
                     fz_arena *arena, VkDeviceCreateInfo *info);

#endif
