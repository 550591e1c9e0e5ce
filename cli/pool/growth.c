/* How many workers are worth their start. Loading a driver can cost more than all of a small archive. */
#include "base/thread.h"
#include "cli/pool/parent.h"

/* Each worker must have this many times its start to do. */
static const double least_work_per_start = 2;
/* For starting the process, which a worker cannot time itself. */
static const double process_start_seconds = 0.003;
/* In seconds. A worker that waits less, as for the lock of a driver's disk cache, still needs its core. */
static const double longest_wait = 0.2;

/* Counts the time that workers spent on jobs. Gives how many of them want a core. */
static uint32_t measure_workers(pool *jobs, double tick)
{
    uint32_t runnable = 0;
    for (uint32_t i = 0; i < jobs->shared->slot_count; i++) {
        const uint32_t microseconds = atomic_load(&board_slots(jobs->shared)[i].start_microseconds);
        const watch *seen = &jobs->watches[i];
        runnable += jobs->processes[i].handle && (seen->usage.is_runnable || seen->silent < longest_wait);
        if (microseconds) {
            jobs->start_seconds = process_start_seconds + microseconds / 1e6;
            jobs->work_seconds += tick;
        }
    }
    return runnable;
}

void pool_consider_growing(pool *jobs, uint32_t taken, double tick)
{
    if (jobs->worthwhile >= jobs->wanted || taken >= jobs->desc.job_count)
        return;
    const uint32_t runnable = measure_workers(jobs, tick), cores = fz_core_count();
    if (jobs->work_seconds == 0 || runnable >= cores)
        return;
    const double left = jobs->work_seconds / (taken ? taken : 1) * (jobs->desc.job_count - taken);
    const double least_work = least_work_per_start * jobs->start_seconds;
    /* The first jobs are the slowest, as later ones find their shaders compiled. So the estimate of what is
     * left is not enough: the work that was done must also cover the starts. */
    const uint32_t most = jobs->running + cores - runnable;
    while (jobs->worthwhile < most && jobs->worthwhile * least_work <= jobs->work_seconds &&
           (jobs->worthwhile + 1) * least_work <= left)
        jobs->worthwhile++;
}
