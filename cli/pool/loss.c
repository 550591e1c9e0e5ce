/* Handles a lost worker: decides whether its job caused the loss, and which jobs run again. */
#include <stdio.h>

#include "cli/pool/parent.h"

enum {
    MAX_RETRIES = 3 /* Of a job that did not cause the loss of its worker. */
};

void pool_describe_loss(const pool *pool, end_reason reason, pool_loss *loss)
{
    const char *signal = os_signal_name(loss->exit.signal);
    static const pool_cause causes[] = {
        [ENDED_BY_ITSELF] = POOL_CRASHED,        [ENDED_FOR_HANGING] = POOL_TIMED_OUT,
        [ENDED_FOR_MEMORY] = POOL_OUT_OF_MEMORY, [ENDED_FOR_SUSPENSION] = POOL_TIMED_OUT,
        [ENDED_BY_STOP] = POOL_TIMED_OUT,
    };
    loss->cause = causes[reason];
    if (reason == ENDED_FOR_HANGING)
        snprintf(loss->reason, sizeof(loss->reason), "no result after %g s", pool->desc.timeout);
    else if (reason == ENDED_FOR_MEMORY)
        snprintf(loss->reason, sizeof(loss->reason), "over the memory limit of %" PRIu64 " MiB",
                 pool->desc.memory_limit >> 20);
    else if (reason == ENDED_FOR_SUSPENSION)
        snprintf(loss->reason, sizeof(loss->reason), "stopped by a signal");
    else if (signal)
        snprintf(loss->reason, sizeof(loss->reason), "%s", signal);
    else if (loss->exit.signal)
        snprintf(loss->reason, sizeof(loss->reason), "signal %" PRIu32, loss->exit.signal);
    else
        snprintf(loss->reason, sizeof(loss->reason), "exit status %d", loss->exit.status);
}

static bool may_retry(pool *pool, uint32_t job)
{
    return job != POOL_NO_JOB && ++pool->retries[job] < MAX_RETRIES;
}

static bool is_caused_by_job(pool *pool, const pool_slot *slot, end_reason reason, const pool_loss *loss)
{
    if (reason == ENDED_FOR_MEMORY)
        return pool->max_workers == 1 && pool->running == 1 && atomic_load(&slot->finished) == 0;
    /* A signal from outside, such as the kernel's out-of-memory kill, is put down to the job only if it
     * repeats. */
    if (reason == ENDED_FOR_SUSPENSION || (reason == ENDED_BY_ITSELF && loss->exit.was_killed))
        return loss->job != POOL_NO_JOB && !may_retry(pool, loss->job);
    return reason != ENDED_BY_STOP;
}

static uint32_t set_unsaved_states(pool *pool, uint32_t index, uint16_t state)
{
    atomic_ushort *states = pool_job_states(pool->shared);
    uint32_t count = 0;
    for (uint32_t job = 0; job < pool->desc.job_count; job++) {
        if (atomic_load_explicit(&states[job], memory_order_relaxed) == job_unsaved_in(index)) {
            states[job] = state;
            count++;
        }
    }
    return count;
}

/* With no batches left, the next worker would run the same jobs in the same order and be lost at the same
 * one. So it runs this job first. */
static void schedule_first(pool *pool, pool_slot *slot, uint32_t job)
{
    if (slot->next >= slot->end && atomic_load(&pool->shared->next_job) >= pool->desc.job_count) {
        slot->next = job;
        slot->end = job + 1;
    }
}

void pool_handle_loss(pool *pool, uint32_t index, end_reason reason)
{
    pool_slot *slot = &pool_slots(pool->shared)[index];
    atomic_ushort *states = pool_job_states(pool->shared);
    const bool had_job = slot->job < pool->desc.job_count && states[slot->job] == job_running_in(index);
    pool_loss loss = {.job = had_job ? slot->job : POOL_NO_JOB,
                      .job_data =
                          had_job && pool->desc.jobs ? pool_job_element(pool->shared, slot->job) : NULL,
                      .step = slot->step,
                      .output = pool->statuses[index].output.bytes,
                      .exit = pool->processes[index].exit};
    pool_describe_loss(pool, reason, &loss);
    memcpy(pool->last_reason, loss.reason, sizeof(loss.reason));

    /* If saving is what kills workers, doing the work again would never end. */
    const bool has_unsaved = atomic_load(&slot->has_unsaved);
    uint32_t undone = 0;
    if (has_unsaved && atomic_load(&slot->is_slow) && reason != ENDED_BY_STOP &&
        ++pool->failed_saves >= MAX_RETRIES)
        loss.abandoned = set_unsaved_states(pool, index, JOB_DONE);
    else if (has_unsaved)
        undone = set_unsaved_states(pool, index, JOB_PENDING);
    pool->finished_jobs -= undone;
    slot->save_after = (undone + 1) / 2;

    bool is_final = is_caused_by_job(pool, slot, reason, &loss);
    const bool has_worked = had_job || atomic_load(&slot->claimed);
    const bool has_advanced = atomic_load(&slot->finished) > undone;
    if ((is_final || loss.abandoned) && has_worked && pool->desc.lost &&
        pool->desc.lost(pool->desc.user, &loss))
        is_final = is_final && !has_advanced && !may_retry(pool, loss.job);
    if (had_job) {
        states[loss.job] = is_final ? JOB_DONE : JOB_PENDING;
        pool->finished_jobs += is_final;
    }
    if (had_job && !is_final)
        schedule_first(pool, slot, loss.job);
}
