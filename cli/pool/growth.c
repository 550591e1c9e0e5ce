/* Decides how many workers to start. Loading a driver can take longer than compiling a small archive. */
#include "base/thread.h"
#include "cli/pool/parent.h"

/* A worker is started only for this many times its start-up time in work. */
static const double min_work_per_start = 2;
/* For starting the process, which a worker cannot time itself. */
static const double process_start_seconds = 0.003;
/* In seconds. A worker that waits less, as for the lock of a driver's disk cache, still needs its core. */
static const double max_wait = 0.2;

/* Adds up the time that workers spent on jobs. Returns how many of them need a core. */
static uint32_t measure_workers(pool *pool, double tick)
{
    uint32_t runnable = 0;
    for (uint32_t i = 0; i < pool->shared->slot_count; i++) {
        const uint32_t microseconds = atomic_load(&pool_slots(pool->shared)[i].start_microseconds);
        const worker_status *status = &pool->statuses[i];
        runnable +=
            pool->processes[i].handle && (status->usage.is_runnable || status->silent_seconds < max_wait);
        if (microseconds) {
            pool->start_seconds = process_start_seconds + microseconds / 1e6;
            pool->work_seconds += tick;
        }
    }
    return runnable;
}

void pool_consider_growing(pool *pool, uint32_t taken, double tick)
{
    if (pool->useful_workers >= pool->max_workers || taken >= pool->desc.job_count ||
        pool->running >= pool->running_limit)
        return;
    const uint32_t runnable = measure_workers(pool, tick), cores = fz_core_count();
    if (pool->work_seconds == 0 || runnable >= cores)
        return;
    const double left = pool->work_seconds / (taken ? taken : 1) * (pool->desc.job_count - taken);
    const double min_work = min_work_per_start * pool->start_seconds;
    /* The first jobs are the slowest, as later ones find their shaders compiled. So the estimate of what is
     * left is not enough: the work that was done must also cover the starts. */
    const uint32_t max_running = pool->running + cores - runnable;
    while (pool->useful_workers < max_running && pool->useful_workers * min_work <= pool->work_seconds &&
           (pool->useful_workers + 1) * min_work <= left)
        pool->useful_workers++;
}

void pool_divide_memory_limit(pool *pool, uint64_t room)
{
    const uint64_t usable = room / 10 * 9;
    /* A worker that is still in its first job has not reported its size yet. */
    uint64_t min_share = atomic_load(&pool->shared->min_share) * (uint64_t)1024;
    for (uint32_t i = 0; i < pool->shared->slot_count; i++) {
        const uint64_t resident = pool->statuses[i].usage.resident_bytes;
        if (!atomic_load(&pool_slots(pool->shared)[i].finished) && resident > min_share)
            min_share = resident;
    }
    if (min_share && usable / min_share < pool->max_workers)
        pool->max_workers = usable > min_share ? (uint32_t)(usable / min_share) : 1;
    const uint32_t sharers = pool->running > pool->max_workers ? pool->running : pool->max_workers;
    const uint64_t share = usable / sharers / 1024;
    atomic_store(&pool->shared->memory_share, share < UINT32_MAX ? (uint32_t)share : UINT32_MAX);
}
