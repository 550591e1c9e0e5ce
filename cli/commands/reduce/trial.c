/* A trial is one replay of a candidate. This starts its workers and collects the outcome. */
#include "cli/commands/reduce/trial.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/hash.h"
#include "base/thread.h"

typedef struct trial_run {
    const reduce_tester *tester;
    reduce_trial trial;
    uint32_t refusals;
    bool has_failure;
} trial_run;

static bool has_match(const trial_run *run, const reduce_trial *failure, const char *output)
{
    char *description = reduce_describe_failure(failure);
    const bool is_found = strstr(description, run->tester->match) || strstr(output, run->tester->match);
    free(description);
    return is_found;
}

/* `loss` may be NULL. A failure replaces a refusal. Among failures, the first one of the earliest job is
 * kept. */
static void record_outcome(trial_run *run, uint32_t job, reduce_outcome outcome, const char *reason,
                           const pool_loss *loss)
{
    reduce_trial *trial = &run->trial, found = {0};
    snprintf(found.reason, sizeof(found.reason), "%.255s", reason);
    if (outcome == REDUCE_CRASHED && loss)
        found.crash = pool_identify_crash(loss);
    if (outcome >= REDUCE_CRASHED && !has_match(run, &found, loss ? pool_recent_output(loss) : ""))
        outcome = REDUCE_OTHER_FAILURE;
    const bool is_failure = outcome >= REDUCE_CRASHED;
    run->refusals += !is_failure;
    if (trial->outcome >= REDUCE_CRASHED ? is_failure && job < trial->job : outcome > trial->outcome) {
        trial->outcome = outcome;
        trial->job = job;
        memcpy(trial->reason, found.reason, sizeof(found.reason));
        trial->crash = found.crash;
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
        record_outcome(run, job, message->outcome, message->text, NULL);
        return;
    }
    trial->has_invalid_object |= !message->is_about_device;
    const uint64_t id_hash = fz_xxh3(message->text, strlen(message->text));
    for (uint32_t i = 0; i < trial->validation_error_count; i++) {
        if (trial->validation_errors[i] == id_hash)
            return;
    }
    if (trial->validation_error_count < REDUCE_MAX_VALIDATION_ERRORS)
        trial->validation_errors[trial->validation_error_count++] = id_hash;
}

static bool on_worker_lost(void *user, const pool_loss *loss)
{
    if (loss->job == POOL_NO_JOB)
        return false;
    reduce_outcome outcome = loss->cause == POOL_TIMED_OUT ? REDUCE_HUNG : REDUCE_CRASHED;
    if (gpu_loss_activity(loss) == GPU_OPENING_DEVICE)
        outcome = REDUCE_INCONCLUSIVE;
    record_outcome(user, loss->job, outcome, gpu_describe_loss(loss).text, loss);
    return false;
}

/* As a pool's time limit, where 0 means none. */
static double seconds_left(const reduce_tester *tester)
{
    if (!tester->deadline)
        return 0;
    const uint64_t now = fz_nanoseconds();
    return (double)(tester->deadline > now ? tester->deadline - now : 1) / 1e9;
}

reduce_trial reduce_replay(const reduce_tester *tester, const cli_input *input, const reduce_uses *uses,
                           uint32_t worker_count, bool validation)
{
    trial_run run = {.tester = tester};
    const trial_settings settings = {tester->gpu, validation, tester->fails_on_validation};
    const pool_desc desc = {
        .type = &reduce_worker_type,
        .inputs = {input},
        .job_count = (uint32_t)uses->count,
        .jobs = uses->items,
        .job_size = sizeof(fz_pipeline_use),
        .shared = &settings,
        .shared_size = sizeof(settings),
        .progress_label = worker_count == 1 ? NULL : "Looking for a failure",
        .stop = &run.has_failure,
        .worker_count = worker_count,
        .timeout = tester->timeout,
        .time_limit = seconds_left(tester),
        .is_quiet = true,
        .received = receive,
        .lost = on_worker_lost,
        .user = &run,
    };
    fossilize_error error;
    if (pool_run_inputs(&desc, &error) != FOSSILIZE_OK)
        record_outcome(&run, 0, REDUCE_INCONCLUSIVE, error.message, NULL);
    else if (run.trial.outcome == REDUCE_REFUSED && worker_count != 1 && run.refusals < uses->count)
        run.trial.outcome = REDUCE_CREATED; /* The refused ones are only skipped. */
    return run.trial;
}
