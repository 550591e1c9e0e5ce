/* Runs a command's jobs in worker processes, which may crash, hang or leak, and reports which job caused it.
 *
 * A command defines a pool_worker_type, names it as `worker_type` in its cli_command, and calls
 * pool_run_inputs. cli/commands/opt is a short example. A worker is this program started again. Jobs are
 * claimed and results are sent through shared memory, so a job costs no system call. */
#ifndef CLI_POOL_H
#define CLI_POOL_H

#include "cli/archive/input.h"
#include "cli/os/process.h"

#define POOL_NO_JOB UINT32_MAX
#define POOL_NO_LIMIT UINT32_MAX

enum {
    POOL_MAX_WORKERS = 1024,
    POOL_MAX_INPUTS = 2
};

typedef struct pool pool;
typedef struct pool_worker pool_worker;

/* What a worker does. An error from any of the functions ends the whole run. */
typedef struct pool_worker_type {
    const char *name;
    size_t state_size; /* Of the zeroed memory that each worker passes as `state`. */
    fossilize_result (*begin)(pool_worker *worker, void *state, fossilize_error *error); /* Optional. */
    /* Jobs come roughly in order. The arena of each input's loader is reset before each. */
    fossilize_result (*run_job)(pool_worker *worker, void *state, uint32_t job, fossilize_error *error);
    /* Optional. It follows `begin` even after an error. Jobs may be left for another worker. */
    fossilize_result (*end)(pool_worker *worker, void *state, fossilize_error *error);
} pool_worker_type;

/* ---- In the parent ---- */

typedef enum pool_cause {
    POOL_CRASHED,
    POOL_TIMED_OUT,
    POOL_OUT_OF_MEMORY, /* The job exceeded the memory limit alone, in a fresh worker. */
} pool_cause;

/* A worker that crashed, or that the pool killed. */
typedef struct pool_loss {
    uint32_t job;   /* POOL_NO_JOB if the worker was between jobs. */
    void *job_data; /* The workers' copy of its element of `jobs`, or NULL. */
    uint64_t step;  /* The worker's last pool_step in this job, or 0. */
    pool_cause cause;
    uint32_t abandoned; /* Jobs whose unsaved results are given up, because saving keeps failing. */
    os_exit exit;
    const char *output; /* With `is_quiet`, the end of its standard error: see crash.h. Else NULL. */
    char reason[64];    /* "SIGSEGV", "no result after 60 s", "exit status 3". */
} pool_loss;

/* Zero is each member's default. Callbacks are optional, and run on the thread of pool_run. */
typedef struct pool_desc {
    const pool_worker_type *type;
    const cli_input *inputs[POOL_MAX_INPUTS]; /* Workers read the same open files, without scanning them. */
    uint32_t job_count;
    /* Optional: an element for each job. Workers get a copy, which is copied back when the run ends. */
    void *jobs;
    size_t job_size;
    /* Memory that all processes see, aligned for any type. It starts as a copy of `shared`, or zeroed. */
    const void *shared;
    size_t shared_size;
    const char *progress_label; /* "Compiling". Default: no progress bar. */
    const bool *stop;           /* A callback sets this variable to stop the run. */

    const char *variable;  /* "NAME=value", for the workers' environment. */
    uint32_t worker_count; /* Default: one for each core. */
    double timeout;        /* Seconds for one job, or for one step of it. Default: none. */
    double time_limit;     /* Seconds for the whole run. Default: none. */
    uint64_t started_at;   /* The fz_nanoseconds at which the time limit starts. Default: now. */
    uint64_t memory_limit; /* Bytes for all processes together. Default: half of what is available. */
    bool background;       /* Run at idle priority. Waiting for a core does not count towards `timeout`. */
    bool has_low_priority; /* Someone else lowered it. The same goes for `timeout` then. */
    /* Start with one worker, and add others only while the remaining work outweighs their start-up time. A
     * worker's start-up lasts until its first pool_step other than 0. */
    bool grows;
    bool core_files;
    bool is_quiet;   /* Do not show what workers print. For workers that are expected to crash. */
    bool in_process; /* Run the jobs in this process, for a debugger. */

    /* Gets each pool_send message whole, aligned to 8 bytes, and before `lost` is called for its worker. */
    void (*received)(void *user, uint32_t job, const void *bytes, size_t size);
    /* A worker crashed or was killed. Return false if the job caused it: the job then counts as done. Return
     * true to run it again, which happens only a few times if its workers finish nothing else. */
    bool (*lost)(void *user, const pool_loss *loss);
    void (*progress)(void *user, uint32_t done); /* Many times a second. */
    void *user;
} pool_desc;

/* Runs all jobs. The result is that of pool_run. */
fossilize_result pool_run_inputs(const pool_desc *desc, fossilize_error *error);
/* cli_check for that result. After Ctrl-C it prints `if_interrupted` and gives 128 plus the signal. */
cli_status pool_check(fossilize_result result, const fossilize_error *error, const char *if_interrupted);

/* The steps of pool_run_inputs, for a command that has work between them. What `desc` points to must outlive
 * the pool. */
fossilize_result pool_create(const pool_desc *desc, pool **out, fossilize_error *error);
void *pool_shared(pool *pool);
/* Optional, before pool_run. Starts the first worker and waits for its pool_end_preparing, so that the parent
 * can use what that worker found, such as the list of devices. Gives FOSSILIZE_ERROR_CANCELLED if the worker
 * was lost, with the loss's reason as the message. */
fossilize_result pool_prepare(pool *pool, double timeout, fossilize_error *error);
/* Before pool_run: the job counts as done, and no worker gets it. */
void pool_skip_job(pool *pool, uint32_t job);
/* Call it once. It catches Ctrl-C; after that, the time limit or `stop`, running jobs get a moment to end
 * and the result is FOSSILIZE_ERROR_CANCELLED if any are left. Other errors are the workers' own, or say
 * that workers do not start. */
fossilize_result pool_run(pool *pool, fossilize_error *error);
/* True if the job finished, or was the cause of a lost worker. */
bool pool_job_is_done(const pool *pool, uint32_t job);
/* Before pool_run, or from a callback. From now on at most `limit` workers run, and the others are paused, in
 * the middle of a job too. Time spent paused does not count towards the timeout. */
void pool_limit_running(pool *pool, uint32_t limit);
/* The most workers that there may be. */
uint32_t pool_slot_count(const pool *pool);
/* The worker in a slot, or NULL. */
const os_process *pool_process(const pool *pool, uint32_t slot, bool *is_paused);
/* Accepts NULL. */
void pool_destroy(pool *pool);

/* ---- In a worker ---- */

/* The worker's view of `inputs[index]`. Its `paths` are empty. */
cli_input *pool_input(pool_worker *worker, size_t index);
/* The current job's element of `jobs`. */
void *pool_job_data(pool_worker *worker);
void *pool_worker_shared(pool_worker *worker);
/* The most workers that may run. */
uint32_t pool_worker_count(const pool_worker *worker);
/* Less than pool_worker_count. A worker that replaces another takes its number. */
uint32_t pool_worker_number(const pool_worker *worker);
/* This worker's part of the memory limit, in bytes. It is replaced before it exceeds that. */
uint64_t pool_memory_share(const pool_worker *worker);
/* True in the worker of pool_prepare until it calls pool_end_preparing, which waits for pool_run. */
bool pool_is_preparing(const pool_worker *worker);
void pool_end_preparing(pool_worker *worker);
/* Hands the current job to the worker with this number. A worker that runs out of jobs may take it instead.
 * False if the caller must run the job itself: it was passed before, or no other job is left. */
bool pool_pass_job(pool_worker *worker, uint32_t number);
/* Records what the worker is about to do, for `pool_loss.step`, and restarts the timeout. */
void pool_step(pool_worker *worker, uint64_t step);
/* The same for a step that is always slow, like creating a device. It gets a few seconds more than the
 * timeout. Stopping the run does not interrupt it while the worker has unsaved results. */
void pool_slow_step(pool_worker *worker, uint64_t step);
void pool_send(pool_worker *worker, const void *bytes, size_t size);
/* Says that this job's result is only in the worker's memory. Should the worker be lost before it calls
 * pool_results_saved, the job runs again. */
void pool_result_unsaved(pool_worker *worker);
void pool_results_saved(pool_worker *worker);
/* True once this worker has half as many unsaved results as its predecessor lost. Without saving then, a
 * driver that always crashes after N jobs would never let any be saved. */
bool pool_wants_results_saved(const pool_worker *worker);

#endif
