/* One replay for the judge: starting the workers, and telling what became of them. */
#include "cli/commands/reduce/trial.h"

#include <stdio.h>

#include "base/hash.h"
#include "base/thread.h"

typedef struct trial_run {
    reduce_trial trial;
    uint32_t refusals;
    bool has_failure;
} trial_run;

/* A failure outweighs a refusal, and among failures the earliest task's first one counts. */
static void note_outcome(trial_run *run, uint32_t task, reduce_outcome outcome, const char *reason)
{
    reduce_trial *trial = &run->trial;
    const bool is_failure = outcome >= REDUCE_CRASHED;
    run->refusals += !is_failure;
    if (trial->outcome >= REDUCE_CRASHED ? is_failure && task < trial->task : outcome > trial->outcome) {
        trial->outcome = outcome;
        trial->task = task;
        snprintf(trial->reason, sizeof(trial->reason), "%.255s", reason);
    }
    run->has_failure |= is_failure;
}

static void receive(void *user, uint32_t job, const void *bytes, size_t size)
{
    trial_run *run = user;
    reduce_trial *trial = &run->trial;
    const trial_message *message = bytes;
    if (size != sizeof(*message) || job == POOL_NO_JOB || !memchr(message->text, 0, sizeof(message->text)))
        return;
    if (message->outcome != REDUCE_CREATED) {
        note_outcome(run, job, message->outcome, message->text);
        return;
    }
    trial->has_invalid_object |= !message->is_about_device;
    const uint64_t complaint = fz_xxh3(message->text, strlen(message->text));
    for (uint32_t i = 0; i < trial->complaint_count; i++) {
        if (trial->complaints[i] == complaint)
            return;
    }
    if (trial->complaint_count < REDUCE_MAX_COMPLAINTS)
        trial->complaints[trial->complaint_count++] = complaint;
}

static bool lose(void *user, const pool_loss *loss)
{
    if (loss->job == POOL_NO_JOB)
        return false;
    reduce_outcome outcome = loss->cause == POOL_TIMED_OUT ? REDUCE_HUNG : REDUCE_CRASHED;
    if (gpu_loss_activity(loss) == GPU_OPENING_DEVICE)
        outcome = REDUCE_NO_ANSWER;
    note_outcome(user, loss->job, outcome, gpu_describe_loss(loss).text);
    return false;
}

/* As a pool's time limit, where 0 means none. */
static double seconds_left(const reduce_judge *judge)
{
    if (!judge->deadline)
        return 0;
    const uint64_t now = fz_nanoseconds();
    return (double)(judge->deadline > now ? judge->deadline - now : 1) / 1e9;
}

reduce_trial reduce_replay(const reduce_judge *judge, const cli_input *input, const reduce_tasks *tasks,
                           uint32_t worker_count, bool validation)
{
    trial_run run = {0};
    const trial_orders orders = {judge->gpu, validation, judge->fails_on_validation};
    const pool_desc desc = {
        .type = &reduce_worker_type,
        .inputs = {input},
        .job_count = (uint32_t)tasks->count,
        .jobs = tasks->items,
        .job_size = sizeof(reduce_task),
        .shared = &orders,
        .shared_size = sizeof(orders),
        .progress_label = worker_count == 1 ? NULL : "Looking for a failure",
        .stop = &run.has_failure,
        .worker_count = worker_count,
        .timeout = judge->timeout,
        .time_limit = seconds_left(judge),
        .is_quiet = true,
        .received = receive,
        .lost = lose,
        .user = &run,
    };
    fossilize_error error;
    if (pool_run_inputs(&desc, &error) != FOSSILIZE_OK)
        note_outcome(&run, 0, REDUCE_NO_ANSWER, error.message);
    else if (run.trial.outcome == REDUCE_REFUSED && worker_count != 1 && run.refusals < tasks->count)
        run.trial.outcome = REDUCE_CREATED; /* A search passes over what the device lacks. */
    return run.trial;
}
