/* The one path of every create call: record, call the driver, attach the handles. */
#ifndef LAYER_CREATION_H
#define LAYER_CREATION_H

#include "dispatch.h"

/* The arguments of a create call. They go down the chain as they came. */
typedef struct creation {
    layer_command command;
    VkDevice device;
    VkDeferredOperationKHR operation;
    VkPipelineCache cache;
    uint32_t count;
    const void *infos;
    const VkAllocationCallbacks *allocator;
    void *handles;
} creation;

VkResult creation_run(const creation *call);

/* Once the driver is done with a batch: clears its marks and attaches its handles, which may be NULL. */
void creation_finish_batch(layer_device *device, const fossilize_entry *entries, uint32_t count,
                           const uint64_t *handles);

#endif
