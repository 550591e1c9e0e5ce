/* Creating and destroying instances and devices, and finding the next layer's functions for each. */
#ifndef LAYER_DISPATCH_H
#define LAYER_DISPATCH_H

#include "base/thread.h"
#include "capture.h"
#include "intercepts.h"

typedef struct layer_device {
    PFN_vkGetDeviceProcAddr next_get_proc_addr;
    PFN_vkDestroyDevice next_destroy;
    PFN_vkVoidFunction next[COMMAND_COUNT];

    layer_capture *capture;
    fossilize_recorder *recorder; /* NULL if nothing of this device is recorded. */

    fz_mutex deferred_lock;
    struct deferred_batch *deferred;
} layer_device;

/* Takes no lock. */
layer_device *dispatch_device(VkDevice device);

static inline bool device_is_recording(const layer_device *device)
{
    return device->recorder && capture_is_recording(device->capture);
}

#endif
