/* Batches that the driver deferred. They stay marked unfinished, and their handles unread, until the program
 * learns that the operation is complete. */
#ifndef LAYER_DEFERRED_H
#define LAYER_DEFERRED_H

#include "dispatch.h"

void deferred_add(layer_device *device, VkDeferredOperationKHR operation, const fossilize_entry *entries,
                  uint32_t count, const uint64_t *handles);
void deferred_discard_all(layer_device *device);

VKAPI_ATTR VkResult VKAPI_CALL deferred_join(VkDevice handle, VkDeferredOperationKHR operation);
VKAPI_ATTR VkResult VKAPI_CALL deferred_get_result(VkDevice handle, VkDeferredOperationKHR operation);
VKAPI_ATTR void VKAPI_CALL deferred_destroy(VkDevice handle, VkDeferredOperationKHR operation,
                                            const VkAllocationCallbacks *allocator);

#endif
