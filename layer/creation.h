/* Every create call, and every call on a deferred operation, goes through here to record/create.h. */
#ifndef LAYER_CREATION_H
#define LAYER_CREATION_H

#include "dispatch.h"

/* The arguments of a create call. They go down the chain as they came. */
typedef struct create_call {
    layer_command command;
    fossilize_type type;
    VkDevice device;
    VkDeferredOperationKHR operation;
    VkPipelineCache cache;
    uint32_t count;
    const void *infos;
    const VkAllocationCallbacks *allocator;
    void *handles;
} create_call;

VkResult create_and_record(const create_call *call);

VKAPI_ATTR VkResult VKAPI_CALL deferred_join(VkDevice handle, VkDeferredOperationKHR operation);
VKAPI_ATTR VkResult VKAPI_CALL deferred_get_result(VkDevice handle, VkDeferredOperationKHR operation);
VKAPI_ATTR void VKAPI_CALL deferred_destroy(VkDevice handle, VkDeferredOperationKHR operation,
                                            const VkAllocationCallbacks *allocator);

#endif
