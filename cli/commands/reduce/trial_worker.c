/* The process that creates the pipelines of a trial, and is meant to crash. */
#include <stdio.h>

#include "cli/commands/reduce/trial.h"
#include "cli/gpu/compiler.h"

typedef struct trial_worker {
    pool_worker *pool;
    const trial_orders *orders;
    gpu_compiler compiler;
} trial_worker;

static void tell(const trial_worker *worker, reduce_outcome outcome, const char *prefix, const char *text)
{
    trial_message message = {.outcome = outcome, .is_about_device = !worker->compiler.creator};
    snprintf(message.text, sizeof(message.text), "%.40s%.200s", prefix, text);
    pool_send(worker->pool, &message, sizeof(message));
}

/* An error about the device is no pipeline's failure: a layer that is older than the driver gives one. */
static void hear_validation(void *user, bool is_error, const char *id, const char *text)
{
    const trial_worker *worker = user;
    (void)text;
    if (is_error)
        tell(worker, REDUCE_CREATED, "", id);
    if (is_error && worker->orders->fails_on_validation && worker->compiler.creator)
        tell(worker, REDUCE_FAILED, "validation error ", id);
}

static void announce_call(void *user, fz_call call, fz_ref ref)
{
    gpu_step_for_call(((const trial_worker *)user)->pool, call, ref);
}

static fossilize_result begin(pool_worker *pool, void *state, fossilize_error *error)
{
    (void)error;
    trial_worker *worker = state;
    worker->pool = pool;
    worker->orders = pool_worker_shared(pool);
    worker->compiler = (gpu_compiler){
        .worker = pool,
        .gpu_desc = {.gpu = &worker->orders->gpu,
                     .validation = worker->orders->validation,
                     .message = hear_validation,
                     .user = worker},
        .creator_desc = {.archive = pool_input(pool, 0)->archive,
                         .check_policy = FZ_CHECK_ALWAYS,
                         .driver_call = announce_call,
                         .user = worker},
    };
    return FOSSILIZE_OK;
}

static fossilize_result run_job(pool_worker *pool, void *state, uint32_t job, fossilize_error *error)
{
    (void)job;
    trial_worker *worker = state;
    const reduce_task *task = pool_job_data(pool);
    if (gpu_compiler_use(&worker->compiler, task->environment, error) != FOSSILIZE_OK) {
        tell(worker, REDUCE_NO_ANSWER, "", error->message);
        return FOSSILIZE_OK;
    }
    fz_creation result;
    if (gpu_compiler_create(&worker->compiler, &(fz_request){.ref = task->ref}, &result) != FZ_CREATED)
        tell(worker, result.outcome == FZ_FAILED ? REDUCE_FAILED : REDUCE_REFUSED, "", result.reason.message);
    fz_creator_release(worker->compiler.creator, result.object);
    return FOSSILIZE_OK;
}

static fossilize_result end(pool_worker *pool, void *state, fossilize_error *error)
{
    (void)pool, (void)error;
    gpu_compiler_close(&((trial_worker *)state)->compiler);
    return FOSSILIZE_OK;
}

const pool_worker_type reduce_worker_type = {"reduce", sizeof(trial_worker), begin, run_job, end};
