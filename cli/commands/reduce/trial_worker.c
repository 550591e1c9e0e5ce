/* The process that creates the pipelines of a trial, and is meant to crash. */
#include <stdio.h>

#include "cli/commands/reduce/trial.h"
#include "cli/gpu/compiler.h"

typedef struct trial_worker {
    pool_worker *pool;
    const trial_settings *settings;
    gpu_compiler compiler;
} trial_worker;

static void send_outcome(const trial_worker *worker, reduce_outcome outcome, const char *prefix,
                         const char *text)
{
    trial_message message = {.outcome = outcome, .is_about_device = !worker->compiler.creator};
    snprintf(message.text, sizeof(message.text), "%.40s%.200s", prefix, text);
    pool_send(worker->pool, &message, sizeof(message));
}

/* An error while creating the device is not a failure: a validation layer older than the driver reports some.
 */
static void on_validation_message(void *user, bool is_error, const char *id, const char *text)
{
    const trial_worker *worker = user;
    (void)text;
    if (is_error)
        send_outcome(worker, REDUCE_CREATED, "", id);
    if (is_error && worker->settings->fails_on_validation && worker->compiler.creator)
        send_outcome(worker, REDUCE_FAILED, "validation error ", id);
}

static void on_driver_call(void *user, fz_call call, fz_ref ref)
{
    if (call != FZ_CALL_RETURNED)
        pool_forget_output();
    gpu_step_for_call(((const trial_worker *)user)->pool, call, ref);
}

static fossilize_result begin(pool_worker *pool, void *state, fossilize_error *error)
{
    (void)error;
    trial_worker *worker = state;
    os_print_fault_locations();
    worker->pool = pool;
    worker->settings = pool_worker_shared(pool);
    worker->compiler = (gpu_compiler){
        .worker = pool,
        .gpu_desc = {.gpu = &worker->settings->gpu,
                     .validation = worker->settings->validation,
                     .message = on_validation_message,
                     .user = worker},
        .creator_desc = {.archive = pool_input(pool, 0)->archive,
                         .check_policy = FZ_CHECK_ALWAYS,
                         .driver_call = on_driver_call,
                         .user = worker},
    };
    return FOSSILIZE_OK;
}

static fossilize_result run_job(pool_worker *pool, void *state, uint32_t job, fossilize_error *error)
{
    (void)job;
    trial_worker *worker = state;
    const fz_pipeline_use *use = pool_job_data(pool);
    if (gpu_compiler_use(&worker->compiler, use->environment, error) != FOSSILIZE_OK) {
        send_outcome(worker, REDUCE_INCONCLUSIVE, "", error->message);
        return FOSSILIZE_OK;
    }
    fz_creation result;
    if (gpu_compiler_create(&worker->compiler, &(fz_request){.ref = use->pipeline}, &result) != FZ_CREATED)
        send_outcome(worker, result.outcome == FZ_FAILED ? REDUCE_FAILED : REDUCE_REFUSED, "",
                     result.reason.message);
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
