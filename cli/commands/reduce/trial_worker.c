/* The process that creates the pipelines of a trial, and is meant to crash. */
#include <stdio.h>

#include "cli/commands/reduce/trial.h"
#include "cli/gpu/compiler.h"

typedef struct trial_worker {
    pool_worker *pool;
    const trial_orders *orders;
    gpu_compiler compiler;
    bool is_opening_device;
} trial_worker;

static void tell(const trial_worker *worker, reduce_outcome outcome, const char *prefix, const char *text)
{
    trial_message message = {.outcome = outcome, .is_about_device = worker->is_opening_device};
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
    if (is_error && worker->orders->fails_on_validation && !worker->is_opening_device)
        tell(worker, REDUCE_FAILED, "validation error ", id);
}

static void announce_call(void *user, fz_call call, fz_ref ref)
{
    const uint64_t step = (uint64_t)(call == FZ_CALL_CREATE ? STEP_CREATE : STEP_DESTROY) | ref.type;
    pool_step(((const trial_worker *)user)->pool, call == FZ_CALL_RETURNED ? 0 : step);
}

static void do_task(trial_worker *worker, reduce_task task)
{
    if (!gpu_compiler_suits(&worker->compiler, task.environment)) {
        fossilize_error error;
        pool_slow_step(worker->pool, STEP_DEVICE);
        worker->is_opening_device = true;
        const fossilize_result opened = gpu_compiler_open(&worker->compiler, task.environment, &error);
        worker->is_opening_device = false;
        if (opened != FOSSILIZE_OK) {
            tell(worker, REDUCE_NO_ANSWER, "", error.message);
            return;
        }
        pool_step(worker->pool, 0);
    }
    fz_creation result;
    if (gpu_compiler_create(&worker->compiler, &(fz_request){.ref = task.ref}, &result) != FZ_CREATED)
        tell(worker, result.outcome == FZ_FAILED ? REDUCE_FAILED : REDUCE_REFUSED, "", result.reason.message);
    fz_creator_release(worker->compiler.creator, result.object);
}

static void work(pool_worker *pool, void *user)
{
    (void)user;
    trial_worker worker = {.pool = pool, .orders = pool_worker_shared(pool)};
    cli_input input;
    const bool is_open = pool_open_input(pool, worker.orders->snapshot, &input);
    worker.compiler.gpu_desc = (gpu_desc){.gpu = &worker.orders->gpu,
                                          .validation = worker.orders->validation,
                                          .message = hear_validation,
                                          .user = &worker};
    worker.compiler.creator_desc = (fz_creator_desc){.archive = input.archive,
                                                     .check_policy = FZ_CHECK_ALWAYS,
                                                     .driver_call = announce_call,
                                                     .user = &worker};
    for (uint32_t job; is_open && pool_next_job(pool, &job);)
        do_task(&worker, worker.orders->tasks[job]);
    gpu_compiler_close(&worker.compiler);
    cli_close_input(&input);
}

static cli_status run_worker(const cli_call *call)
{
    (void)call;
    return pool_serve(work, NULL);
}

const cli_command reduce_worker_command = {
    .name = REDUCE_WORKER_COMMAND,
    .summary = "Create pipelines for reduce",
    .internal = true,
    .run = run_worker,
};
