/* Creating and destroying instances and devices, and finding the next layer's functions for each. */
#ifndef LAYER_DISPATCH_H
#define LAYER_DISPATCH_H

#include "capture.h"
#include "intercepts.h"

typedef struct layer_device {
    PFN_vkGetDeviceProcAddr next_get_proc_addr;
    PFN_vkDestroyDevice next_destroy;
    PFN_vkVoidFunction next[COMMAND_COUNT];

    layer_capture *capture;
    fossilize_recorder *recorder; /* NULL if nothing of this device is recorded. */
    struct layer_trace *trace;    /* NULL without a trace, or without a recorder. */
    bool records_names;
} layer_device;

/* For a device, or one of its queues or command buffers. Takes no lock. */
layer_device *dispatch_device(const void *handle);

static inline bool device_is_recording(const layer_device *device)
{
    return device->recorder && capture_is_recording(device->capture);
}

static inline bool device_is_usable(const layer_device *device)
{
    return device->recorder && capture_is_usable(device->capture);
}

static inline bool device_is_tracing(const layer_device *device)
{
    return device->trace && capture_is_usable(device->capture);
}

#endif
