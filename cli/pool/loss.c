/* What a lost worker costs: which job is to blame, and which run again. */
#include <stdio.h>

#include "cli/pool/parent.h"

enum {
    MAX_RETRIES = 3 /* Of work that is lost through no fault of its own. */
};

void pool_describe_loss(const pool *jobs, ending how, pool_loss *loss)
{
    const char *signal = os_signal_name(loss->exit.signal);
    loss->cause = how == ENDED_BY_ITSELF    ? POOL_CRASHED
                  : how == ENDED_FOR_MEMORY ? POOL_OUT_OF_MEMORY
                                            : POOL_TIMED_OUT;
    if (how == ENDED_FOR_HANGING)
        snprintf(loss->reason, sizeof(loss->reason), "no result after %g s", jobs->desc.timeout);
    else if (how == ENDED_FOR_MEMORY)
        snprintf(loss->reason, sizeof(loss->reason), "over the memory limit of %" PRIu64 " MiB",
                 jobs->desc.memory_limit >> 20);
    else if (how == ENDED_FOR_BEING_STOPPED)
        snprintf(loss->reason, sizeof(loss->reason), "stopped by a signal");
    else if (signal)
        snprintf(loss->reason, sizeof(loss->reason), "%s", signal);
    else if (loss->exit.signal)
        snprintf(loss->reason, sizeof(loss->reason), "signal %" PRIu32, loss->exit.signal);
    else
        snprintf(loss->reason, sizeof(loss->reason), "exit status %d", loss->exit.status);
}

static bool may_retry(pool *jobs, uint32_t job)
{
    return job != POOL_NO_JOB && ++jobs->retries[job] < MAX_RETRIES;
}

static bool deserves_blame(pool *jobs, const board_slot *slot, ending how, const pool_loss *loss)
{
    if (how == ENDED_FOR_MEMORY)
        return jobs->wanted == 1 && jobs->running == 1 && atomic_load(&slot->finished) == 0;
    /* Someone's signal, or the kernel's when memory runs out, is the job's doing only if it keeps coming. */
    if (how == ENDED_FOR_BEING_STOPPED || (how == ENDED_BY_ITSELF && loss->exit.was_killed))
        return loss->job != POOL_NO_JOB && !may_retry(jobs, loss->job);
    return how != ENDED_BLAMELESS;
}

static uint32_t move_unsaved(pool *jobs, uint32_t index, uint16_t state)
{
    atomic_ushort *states = board_states(jobs->shared);
    uint32_t count = 0;
    for (uint32_t job = 0; job < jobs->desc.job_count; job++) {
        if (atomic_load_explicit(&states[job], memory_order_relaxed) == job_unsaved_in(index)) {
            states[job] = state;
            count++;
        }
    }
    return count;
}

/* Once there are no runs left, the successor would redo the same jobs in the same order and be lost in the
 * same place. So it tries this one while it is fresh. */
static void put_first(pool *jobs, board_slot *slot, uint32_t job)
{
    if (slot->next >= slot->end && atomic_load(&jobs->shared->next_job) >= jobs->desc.job_count) {
        slot->next = job;
        slot->end = job + 1;
    }
}

void pool_account_for_loss(pool *jobs, uint32_t index, ending how)
{
    board_slot *slot = &board_slots(jobs->shared)[index];
    atomic_ushort *states = board_states(jobs->shared);
    const bool had_job = slot->job < jobs->desc.job_count && states[slot->job] == job_running_in(index);
    pool_loss loss = {.job = had_job ? slot->job : POOL_NO_JOB,
                      .job_data = had_job && jobs->desc.jobs ? board_job_data(jobs->shared, slot->job) : NULL,
                      .step = slot->step,
                      .exit = jobs->processes[index].exit};
    pool_describe_loss(jobs, how, &loss);
    memcpy(jobs->last_reason, loss.reason, sizeof(loss.reason));

    /* If saving is what kills workers, doing the work again would never end. */
    const bool has_unsaved = atomic_load(&slot->has_unsaved);
    uint32_t undone = 0;
    if (has_unsaved && atomic_load(&slot->is_slow) && how != ENDED_BLAMELESS &&
        ++jobs->failed_saves >= MAX_RETRIES)
        loss.abandoned = move_unsaved(jobs, index, JOB_DONE);
    else if (has_unsaved)
        undone = move_unsaved(jobs, index, JOB_PENDING);
    jobs->settled -= undone;
    slot->save_after = (undone + 1) / 2;

    bool is_settled = deserves_blame(jobs, slot, how, &loss);
    const bool has_worked = had_job || atomic_load(&slot->claimed);
    const bool has_advanced = atomic_load(&slot->finished) > undone;
    if ((is_settled || loss.abandoned) && has_worked && jobs->desc.lost &&
        jobs->desc.lost(jobs->desc.user, &loss))
        is_settled = is_settled && !has_advanced && !may_retry(jobs, loss.job);
    if (had_job) {
        states[loss.job] = is_settled ? JOB_DONE : JOB_PENDING;
        jobs->settled += is_settled;
    }
    if (had_job && !is_settled)
        put_first(jobs, slot, loss.job);
}
