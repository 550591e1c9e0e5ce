#include "deferred.h"

#include "thread.h"

typedef struct deferred_batch {
    struct deferred_batch *next;
    VkDeferredOperationKHR operation;
    const uint64_t *handles; /* The program's array, which the driver fills. */
    uint32_t count;
    fossilize_entry entries[];
} deferred_batch;

/* The list pointer that leads to the operation's batch, or the NULL at the end. Needs the lock. */
static deferred_batch **find_batch(layer_device *device, VkDeferredOperationKHR operation)
{
    deferred_batch **place = &device->deferred;
    while (*place && (*place)->operation != operation)
        place = &(*place)->next;
    return place;
}

/* The lock is held throughout, so no thread returns to the program before the handles are attached. Use
 * `read_handles` only in the call that reports completion: later the program may have freed its array. */
static void finish_operation(layer_device *device, VkDeferredOperationKHR operation, bool read_handles)
{
    if (!device->recorder || !capture_is_usable(device->capture))
        return;
    fz_mutex_lock(&device->deferred_lock);
    deferred_batch **place = find_batch(device, operation);
    deferred_batch *batch = *place;
    if (batch) {
        *place = batch->next;
        capture_finish_batch(device->capture, device->recorder, batch->entries, batch->count,
                             read_handles ? batch->handles : NULL);
        fz_release(NULL, batch);
    }
    fz_mutex_unlock(&device->deferred_lock);
}

void deferred_add(layer_device *device, VkDeferredOperationKHR operation, const fossilize_entry *entries,
                  uint32_t count, const uint64_t *handles)
{
    finish_operation(device, operation, false); /* An operation is reused only once it is complete. */
    deferred_batch *batch = fz_allocate(NULL, 1, sizeof(*batch) + count * sizeof(*entries));
    if (!batch) {
        capture_finish_batch(device->capture, device->recorder, entries, count, NULL);
        return;
    }
    batch->operation = operation;
    batch->handles = handles;
    batch->count = count;
    memcpy(batch->entries, entries, count * sizeof(*entries));

    fz_mutex_lock(&device->deferred_lock);
    batch->next = device->deferred;
    device->deferred = batch;
    fz_mutex_unlock(&device->deferred_lock);
}

void deferred_discard_all(layer_device *device)
{
    while (device->deferred) {
        deferred_batch *batch = device->deferred;
        device->deferred = batch->next;
        fz_release(NULL, batch);
    }
}

/* The compiling happens in the join, so a crash there belongs to the batch. */
static driver_call push_batch(layer_device *device, layer_thread *thread, VkDeferredOperationKHR operation)
{
    driver_call call = {.first_entry = thread ? thread->entries.count : 0};
    if (!thread || !device_is_recording(device))
        return call;
    fz_mutex_lock(&device->deferred_lock);
    const deferred_batch *batch = *find_batch(device, operation);
    if (batch && FZ_RESERVE(NULL, &thread->entries, call.first_entry + batch->count)) {
        memcpy(thread->entries.items + call.first_entry, batch->entries,
               batch->count * sizeof(fossilize_entry));
        thread->entries.count += batch->count;
        call.device = device;
        call.entry_count = batch->count;
    }
    fz_mutex_unlock(&device->deferred_lock);
    return call;
}

typedef struct join_call {
    PFN_vkDeferredOperationJoinKHR next;
    VkDevice device;
    VkDeferredOperationKHR operation;
    VkResult result;
} join_call;

static void join_next(void *context)
{
    join_call *join = context;
    join->result = join->next(join->device, join->operation);
}

VKAPI_ATTR VkResult VKAPI_CALL deferred_join(VkDevice handle, VkDeferredOperationKHR operation)
{
    layer_device *device = dispatch_device(handle);
    join_call join = {(PFN_vkDeferredOperationJoinKHR)device->next[COMMAND_JOIN_OPERATION], handle, operation,
                      VK_SUCCESS};
    thread_scope scope = thread_enter();
    const driver_call call = push_batch(device, scope.thread, operation);
    thread_call_driver(&scope, call, join_next, &join);
    if (scope.thread)
        scope.thread->entries.count = call.first_entry;
    if (join.result == VK_SUCCESS)
        finish_operation(device, operation, true);
    thread_leave(scope);
    return join.result;
}

VKAPI_ATTR VkResult VKAPI_CALL deferred_get_result(VkDevice handle, VkDeferredOperationKHR operation)
{
    layer_device *device = dispatch_device(handle);
    const VkResult result =
        ((PFN_vkGetDeferredOperationResultKHR)device->next[COMMAND_GET_OPERATION_RESULT])(handle, operation);
    if (result != VK_NOT_READY) {
        const thread_scope scope = thread_enter();
        finish_operation(device, operation, true);
        thread_leave(scope);
    }
    return result;
}

VKAPI_ATTR void VKAPI_CALL deferred_destroy(VkDevice handle, VkDeferredOperationKHR operation,
                                            const VkAllocationCallbacks *allocator)
{
    layer_device *device = dispatch_device(handle);
    const thread_scope scope = thread_enter();
    finish_operation(device, operation, false);
    thread_leave(scope);
    ((PFN_vkDestroyDeferredOperationKHR)device->next[COMMAND_DESTROY_OPERATION])(handle, operation,
                                                                                 allocator);
}
