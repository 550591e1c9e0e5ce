/* One replay for the judge: starting the workers, and telling what became of them. */
#include "cli/commands/reduce/trial.h"

#include <stdio.h>

#include "base/hash.h"
#include "base/thread.h"
#include "cli/common/progress.h"

typedef struct trial_run {
    pool *workers;
    reduce_trial trial;
    uint32_t refusals;
    cli_progress progress;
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
    if (is_failure)
        pool_stop(run->workers);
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
    const uint64_t activity = loss->step & ~(uint64_t)STEP_TYPE_MASK;
    const bool is_in_call = activity == STEP_CREATE || activity == STEP_DESTROY;
    char reason[160];
    snprintf(reason, sizeof(reason), "%s while %s%s", loss->reason,
             activity == STEP_DESTROY ? "destroying a "
             : activity               ? "creating a "
                                      : "between calls",
             is_in_call ? fossilize_type_name((fossilize_type)(loss->step & STEP_TYPE_MASK))
             : activity ? "device"
                        : "");
    note_outcome(user, loss->job,
                 activity == STEP_DEVICE         ? REDUCE_NO_ANSWER
                 : loss->cause == POOL_TIMED_OUT ? REDUCE_HUNG
                                                 : REDUCE_CRASHED,
                 reason);
    return false;
}

static void advance(void *user, uint32_t done)
{
    cli_progress_reach(&((trial_run *)user)->progress, done);
}

static fossilize_result run_workers(trial_run *run, const reduce_judge *judge, const pool_shared_input *loan,
                                    const reduce_tasks *tasks, uint32_t worker_count, bool validation,
                                    fossilize_error *error)
{
    const double time_left = ((double)judge->deadline - (double)fz_nanoseconds()) / 1e9;
    const pool_desc desc = {
        .arguments = (const char *const[]){"fossilize", REDUCE_WORKER_COMMAND, NULL},
        .job_count = (uint32_t)tasks->count,
        .worker_count = worker_count,
        .timeout = judge->timeout,
        .time_limit = !judge->deadline ? 0
                      : time_left > 0  ? time_left
                                       : 1e-9,
        .is_quiet = true,
        .shared_size = sizeof(trial_orders) + tasks->count * sizeof(reduce_task),
        .files = loan->files.items,
        .file_count = loan->files.count,
        .received = receive,
        .lost = lose,
        .progress = worker_count == 1 ? NULL : advance,
        .user = run,
    };
    FZ_TRY(pool_create(&desc, &run->workers, error));
    trial_orders *orders = pool_shared(run->workers);
    *orders = (trial_orders){loan->snapshot.file, judge->gpu, validation, judge->fails_on_validation};
    for (size_t i = 0; i < tasks->count; i++)
        orders->tasks[i] = tasks->items[i];
    run->progress = cli_progress_start("Looking for a failure", tasks->count);
    const fossilize_result result = pool_run(run->workers, error);
    if (desc.progress)
        cli_progress_end(&run->progress);
    pool_destroy(run->workers);
    return result;
}

reduce_trial reduce_replay(const reduce_judge *judge, const cli_input *input, const reduce_tasks *tasks,
                           uint32_t worker_count, bool validation)
{
    trial_run run = {0};
    pool_shared_input loan = {0};
    fossilize_error error = {.message = "the archive cannot be handed to a worker"};
    const bool has_ended =
        pool_share_input(input, &loan) == CLI_OK &&
        run_workers(&run, judge, &loan, tasks, worker_count, validation, &error) == FOSSILIZE_OK;
    pool_shared_input_deinit(&loan);
    if (!has_ended)
        note_outcome(&run, 0, REDUCE_NO_ANSWER, error.message);
    else if (run.trial.outcome == REDUCE_REFUSED && worker_count != 1 && run.refusals < tasks->count)
        run.trial.outcome = REDUCE_CREATED; /* A search passes over what the device lacks. */
    return run.trial;
}
