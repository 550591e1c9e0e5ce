/* The calls that create and destroy one object of any type. */
#ifndef FZ_DRIVER_H
#define FZ_DRIVER_H

#include "device/caps.h"

/* Prepares a canonical object for the driver: removes what mattered only to the application, such as base
 * pipelines and capture-replay flags, and uses 32-bit flags if the device lacks maintenance5. False when
 * memory runs out. */
bool fz_adapt_object(const fz_device_caps *device, fz_object *object, fz_arena *arena);

/* Whether other objects can refer to it. */
bool fz_can_be_dependency(const fz_object *object);
uint32_t fz_handle_count(const fz_object *object);

/* Calls vkGetDescriptorSetLayoutSupport, where the device has it. `info` holds real handles. */
bool fz_driver_supports_set_layout(const fz_device_caps *device, const void *info);

/* The arguments of a vkCreate* function. */
typedef struct fz_driver_call {
    fossilize_type type;
    uint32_t count; /* 1, unless the type is that of pipelines or shader objects. */
    const void *infos;
    void *handles;
    VkPipelineCache cache;
    uint64_t operation; /* A VkDeferredOperationKHR, or 0. */
} fz_driver_call;

/* Calls the function, or gives VK_ERROR_EXTENSION_NOT_PRESENT if the device lacks it. */
VkResult fz_driver_call_create(const fz_device_caps *device, const fz_driver_call *call);
/* The same for one canonical object, whose `info` holds real handles. On failure no handle is left alive. */
VkResult fz_driver_create(const fz_device_caps *device, fossilize_type type, const void *info,
                          VkPipelineCache cache, uint64_t *handles);
/* Accepts 0. */
void fz_driver_destroy(const fz_device_caps *device, fossilize_type type, uint64_t handle);

#endif
