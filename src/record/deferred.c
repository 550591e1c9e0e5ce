/* Batches that the driver deferred. They stay marked unfinished, and their handles unread, until the program
 * learns that the operation is complete. */
#include "record/batch.h"

typedef struct fz_deferred_batch {
    struct fz_deferred_batch *next; /* One that began earlier. */
    fz_create_call call;
    uint32_t thread;
} fz_deferred_batch;

/* The list pointer that leads to the operation's batch, or the NULL at the end. Needs the lock. */
static fz_deferred_batch **find_batch(fossilize_recorder *recorder, uint64_t operation)
{
    fz_deferred_batch **slot = &recorder->deferred;
    while (*slot && (*slot)->call.operation != operation)
        slot = &(*slot)->next;
    return slot;
}

static bool copy_entries(fz_create_call *copy, const fz_create_call *call)
{
    if (!fz_create_reserve_entries(copy, call->entry_count))
        return false;
    memcpy(copy->entries, call->entries, call->entry_count * sizeof(*call->entries));
    copy->entry_count = call->entry_count;
    return true;
}

static void release_batch(fossilize_recorder *recorder, fz_deferred_batch *batch)
{
    fz_create_deinit(&batch->call);
    fz_release(&recorder->session->host, batch);
}

/* The events of a thread must nest. That is certain only if the batch ends on its own thread, and no later
 * batch of that thread is still running. */
static bool may_overlap(const fossilize_recorder *recorder, const fz_deferred_batch *batch)
{
    for (const fz_deferred_batch *later = recorder->deferred; later != batch; later = later->next) {
        if (later->thread == batch->thread)
            return true;
    }
    return batch->thread != fz_thread_id();
}

/* The lock is held throughout, so no thread returns to the program before the handles are attached. Use
 * `reads_handles` only in the call that reports completion: later the program may have freed its array. */
static void finish_operation(fossilize_recorder *recorder, uint64_t operation, bool reads_handles,
                             VkResult result)
{
    fz_mutex_lock(&recorder->deferred_lock);
    fz_deferred_batch **slot = find_batch(recorder, operation);
    fz_deferred_batch *batch = *slot;
    if (batch) {
        const fz_traced_call traced = {
            .end = fz_nanoseconds(), .result = result, .needs_own_track = may_overlap(recorder, batch)};
        *slot = batch->next;
        if (!reads_handles)
            batch->call.handles = NULL;
        fz_finish_batch(&batch->call, traced);
        release_batch(recorder, batch);
    }
    fz_mutex_unlock(&recorder->deferred_lock);
}

void fz_deferred_add(const fz_create_call *call)
{
    fossilize_recorder *recorder = call->recorder;
    fz_deferred_before_destroy(recorder, call->operation); /* One is reused only once it is complete. */
    fz_deferred_batch *batch = fz_allocate(&recorder->session->host, 1, sizeof(*batch));
    if (batch)
        *batch = (fz_deferred_batch){.call = *call, .thread = fz_thread_id()};
    if (!batch || !copy_entries(&batch->call, call)) {
        fz_release(&recorder->session->host, batch);
        fz_create_call without_handles = *call;
        without_handles.handles = NULL;
        fz_finish_batch(&without_handles,
                        (fz_traced_call){.end = fz_nanoseconds(), .result = VK_OPERATION_DEFERRED_KHR});
        return;
    }
    fz_mutex_lock(&recorder->deferred_lock);
    batch->next = recorder->deferred;
    recorder->deferred = batch;
    fz_mutex_unlock(&recorder->deferred_lock);
}

void fz_deferred_after_join(fossilize_recorder *recorder, uint64_t operation, VkResult result)
{
    if (result == VK_SUCCESS)
        finish_operation(recorder, operation, true, FZ_UNKNOWN_VK_RESULT);
}

void fz_deferred_after_get_result(fossilize_recorder *recorder, uint64_t operation, VkResult result)
{
    if (result != VK_NOT_READY)
        finish_operation(recorder, operation, true, result);
}

void fz_deferred_before_destroy(fossilize_recorder *recorder, uint64_t operation)
{
    finish_operation(recorder, operation, false, FZ_UNKNOWN_VK_RESULT);
}

void fz_deferred_get_entries(fz_create_call *call)
{
    fz_mutex_lock(&call->recorder->deferred_lock);
    const fz_deferred_batch *batch = *find_batch(call->recorder, call->operation);
    if (batch)
        (void)copy_entries(call, &batch->call);
    fz_mutex_unlock(&call->recorder->deferred_lock);
}

void fz_deferred_discard_all(fossilize_recorder *recorder)
{
    while (recorder->deferred) {
        fz_deferred_batch *batch = recorder->deferred;
        recorder->deferred = batch->next;
        release_batch(recorder, batch);
    }
}
