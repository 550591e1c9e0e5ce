/* Tells the first bind of a handle in a scene from a repeated one, without a lock.
 *
 * The handles that were bound are in a hash set. It changes only under the trace's lock, and is read without
 * it. A reader may miss a handle that is being moved, and then looks again under the lock. It never finds one
 * that is absent. */
#include "trace/state.h"

enum {
    FIRST_SET_BITS = 6
};

typedef struct fz_handle_set {
    struct fz_handle_set *smaller; /* The set that this one replaced. A reader may still be in it. */
    unsigned bits;
    size_t count; /* At most half of the slots. */
    _Atomic uint64_t slots[];
} fz_handle_set;

static size_t preferred_slot(uint64_t key, unsigned bits)
{
    key *= 0x9e3779b97f4a7c15u;
    return (size_t)((key ^ key >> 32) * 0xbf58476d1ce4e5b9u >> (64 - bits));
}

static size_t mask_of(const fz_handle_set *set)
{
    return ((size_t)1 << set->bits) - 1;
}

static uint64_t handle_at(const fz_handle_set *set, size_t slot)
{
    return atomic_load_explicit((_Atomic uint64_t *)&set->slots[slot], memory_order_relaxed);
}

static void set_slot(fz_handle_set *set, size_t slot, uint64_t handle)
{
    atomic_store_explicit(&set->slots[slot], handle, memory_order_relaxed);
}

/* Sets `slot` to the handle's, or to the empty one where it would go. */
static inline bool find_handle(const fz_handle_set *set, uint64_t handle, size_t *slot)
{
    const size_t mask = mask_of(set);
    for (*slot = preferred_slot(handle, set->bits);; *slot = (*slot + 1) & mask) {
        const uint64_t found = handle_at(set, *slot);
        if (found == handle || !found)
            return found;
    }
}

static void insert_handle(fz_handle_set *set, uint64_t handle)
{
    size_t slot;
    set->count += !find_handle(set, handle, &slot);
    set_slot(set, slot, handle);
}

/* Linear probing allows no gap, so the handles that follow are inserted again. */
static void remove_handle(fz_handle_set *set, uint64_t handle)
{
    size_t slot;
    if (!set || !find_handle(set, handle, &slot))
        return;
    for (uint64_t moved; (moved = handle_at(set, slot)); slot = (slot + 1) & mask_of(set)) {
        set_slot(set, slot, 0);
        set->count--;
        if (moved != handle)
            insert_handle(set, moved);
    }
}

/* The set of this scene, with room for one more handle. NULL when memory runs out. */
static fz_handle_set *prepare_set(fz_trace *trace, fz_trace_handles *handles)
{
    fz_handle_set *set = handles->bound;
    if (set && handles->scene != trace->scene) {
        for (size_t slot = 0; slot <= mask_of(set); slot++)
            set_slot(set, slot, 0);
        set->count = 0;
    }
    handles->scene = trace->scene;
    if (set && set->count < mask_of(set) / 2)
        return set;
    const unsigned bits = set ? set->bits + 1 : FIRST_SET_BITS;
    fz_handle_set *larger = fz_allocate(&trace->host, 1, sizeof(*larger) + (sizeof(uint64_t) << bits));
    if (!larger)
        return NULL;
    larger->smaller = set;
    larger->bits = bits;
    for (size_t slot = 0; set && slot <= mask_of(set); slot++) {
        if (handle_at(set, slot))
            insert_handle(larger, handle_at(set, slot));
    }
    handles->bound = larger;
    return larger;
}

void fz_trace_count_thread(fz_trace *trace)
{
    const uint32_t thread = fz_thread_id();
    const size_t first = thread * 0x9e3779b1u >> (32 - FZ_FRAME_THREAD_BITS);
    for (size_t i = 0; i < FZ_MAX_FRAME_THREADS; i++) {
        atomic_uint *slot = &trace->frame_threads[(first + i) % FZ_MAX_FRAME_THREADS];
        unsigned found = atomic_load_explicit(slot, memory_order_relaxed);
        if (found == thread || (!found && atomic_compare_exchange_strong(slot, &found, thread)))
            return;
    }
}

bool fz_trace_is_first_bind(fz_trace *trace, const fz_trace_handles *handles, uint64_t handle)
{
    fz_trace_count_thread(trace);
    if (!handle)
        return false;
    if (handles->scene != trace->scene)
        return true;
    const fz_handle_set *set = handles->bound;
    size_t slot;
    return !set || !find_handle(set, handle, &slot);
}

/* A handle of an unrecorded pipeline goes into the set too, so that its next binds take no lock. */
void fz_trace_write_bind(fz_trace *trace, fz_trace_handles *handles, uint64_t handle)
{
    fz_mutex_lock(&trace->lock);
    fz_handle_set *set = prepare_set(trace, handles);
    if (set)
        insert_handle(set, handle);
    const size_t number = (size_t)fz_map_get(&handles->pipelines, handle);
    fz_traced_pipeline *pipeline = number ? &trace->pipelines.items[number - 1] : NULL;
    if (pipeline && pipeline->bound_scene != trace->scene) {
        pipeline->bound_scene = trace->scene;
        fz_trace_put_bind(trace, pipeline);
    }
    fz_mutex_unlock(&trace->lock);
}

/* A pipeline that is created again has a first bind again. */
void fz_trace_add_handle(fz_trace *trace, fz_trace_handles *handles, uint64_t handle,
                         fossilize_entry pipeline)
{
    fz_mutex_lock(&trace->lock);
    remove_handle(handles->bound, handle);
    handles->pipelines.host = &trace->host;
    fz_traced_pipeline *traced = fz_trace_pipeline(trace, pipeline);
    if (traced && fz_map_put(&handles->pipelines, handle, (uint64_t)(traced - trace->pipelines.items) + 1))
        traced->bound_scene = 0;
    else
        trace->buffered.failed = true;
    fz_mutex_unlock(&trace->lock);
}

void fz_trace_remove_handle(fz_trace *trace, fz_trace_handles *handles, uint64_t handle)
{
    fz_mutex_lock(&trace->lock);
    remove_handle(handles->bound, handle);
    fz_map_remove(&handles->pipelines, handle);
    fz_mutex_unlock(&trace->lock);
}

void fz_trace_handles_deinit(fz_trace *trace, fz_trace_handles *handles)
{
    for (fz_handle_set *set = handles->bound, *smaller; set; set = smaller) {
        smaller = set->smaller;
        fz_release(&trace->host, set);
    }
    fz_map_deinit(&handles->pipelines);
}
