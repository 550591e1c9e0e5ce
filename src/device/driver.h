/* The calls that create and destroy one object of any type. */
#ifndef FZ_DRIVER_H
#define FZ_DRIVER_H

#include "device/caps.h"

/* Drops from a canonical object what only mattered to the program that made it, and spells its flags as the
 * device can read them. False when memory runs out. */
bool fz_adapt_object(const fz_device_caps *device, fz_object *object, fz_arena *arena);

/* Whether other objects can refer to it. */
bool fz_is_building_block(const fz_object *object);
uint32_t fz_handle_count(const fz_object *object);

/* Asks the driver what the limits cannot tell about a bound set layout. */
bool fz_driver_supports_set_layout(const fz_device_caps *device, const void *info);

/* `info` is bound. On failure no handle is left alive. */
VkResult fz_driver_create(const fz_device_caps *device, fossilize_type type, const void *info,
                          VkPipelineCache cache, uint64_t *handles);
/* Accepts 0. */
void fz_driver_destroy(const fz_device_caps *device, fossilize_type type, uint64_t handle);

#endif
