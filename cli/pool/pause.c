/* Keeps the number of workers that run within the limit of pool_limit_running, by pausing the others. */
#include "base/thread.h"
#include "cli/pool/parent.h"

/* Workers take turns, because a paused one may hold a lock that the others need: that of our cache file, or
 * of the driver's disk cache. */
enum {
    TURN_NANOSECONDS = 500000000
};

static void set_paused(pool *pool, uint32_t index, bool is_paused)
{
    worker_status *status = &pool->statuses[index];
    /* Someone else may have continued the whole process group. */
    if (status->is_paused != is_paused || (is_paused && !status->usage.is_stopped))
        os_process_pause(&pool->processes[index], is_paused);
    status->is_paused = is_paused;
}

void pool_apply_running_limit(pool *pool)
{
    /* When the run stops, each worker must be able to save its results. */
    const uint32_t limit = atomic_load(&pool->shared->stop) ? POOL_NO_LIMIT : pool->running_limit;
    const uint64_t turn = fz_nanoseconds() / TURN_NANOSECONDS;
    /* Pausing comes first, so that the limit holds in between too. */
    for (int pauses = 1; pauses >= 0; pauses--) {
        uint64_t position = turn;
        for (uint32_t i = 0; i < pool->shared->slot_count; i++) {
            if (pool->processes[i].handle && (position++ % pool->running >= limit) == pauses)
                set_paused(pool, i, pauses);
        }
    }
}

void pool_limit_running(pool *pool, uint32_t limit)
{
    pool->running_limit = limit;
    pool_apply_running_limit(pool);
}

uint32_t pool_slot_count(const pool *pool)
{
    return pool->shared->slot_count;
}

const os_process *pool_process(const pool *pool, uint32_t slot, bool *is_paused)
{
    *is_paused = pool->statuses[slot].is_paused;
    return pool->processes[slot].handle ? &pool->processes[slot] : NULL;
}
