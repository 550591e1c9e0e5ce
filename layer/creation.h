/* Every create call goes through here: record, call the driver, attach the handles. */
#ifndef LAYER_CREATION_H
#define LAYER_CREATION_H

#include "dispatch.h"

/* The arguments of a create call. They go down the chain as they came. */
typedef struct create_call {
    layer_command command;
    VkDevice device;
    VkDeferredOperationKHR operation;
    VkPipelineCache cache;
    uint32_t count;
    const void *infos;
    const VkAllocationCallbacks *allocator;
    void *handles;
} create_call;

VkResult create_and_record(const create_call *call);

#endif
