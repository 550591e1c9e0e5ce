/* Runs a command's jobs in worker processes that may crash, hang or leak, and blames the right job.
 *
 * A worker is this program started again, with an internal command that calls pool_serve on a function like:
 *
 *     for (uint32_t job; pool_next_job(worker, &job);)
 *         ...;   // Leave results in pool_worker_shared, or pool_send them.
 *
 * The parent calls pool_create, puts what workers must know in pool_shared, and calls pool_run.
 * Jobs are claimed and published through shared memory, so one costs no system call. */
#ifndef CLI_POOL_H
#define CLI_POOL_H

#include "cli/common/message.h"
#include "cli/os/process.h"

#define POOL_NO_JOB UINT32_MAX

enum {
    POOL_MAX_WORKERS = 1024
};

typedef struct pool pool;
typedef struct pool_worker pool_worker;
typedef void pool_work(pool_worker *worker, void *user);

/* ---- In the parent ---- */

typedef enum pool_cause {
    POOL_CRASHED,
    POOL_TIMED_OUT,
    POOL_OUT_OF_MEMORY, /* It passed the limit as the only job of the only worker. */
} pool_cause;

typedef struct pool_loss {
    uint32_t job;  /* POOL_NO_JOB after a worker's last job. */
    uint64_t step; /* The worker's last pool_step in this job, or 0. */
    pool_cause cause;
    uint32_t abandoned; /* Unsaved results that will not be made again, because saving keeps failing. */
    os_exit exit;
    char reason[64]; /* "SIGSEGV", "no result after 60 s", "exit status 3". */
} pool_loss;

/* Zero is each member's default. Callbacks are optional, and run on the thread of pool_run. */
typedef struct pool_desc {
    const char *const *arguments; /* Of a worker: {"fossilize", "internal-...", NULL}. */
    const char *variable;         /* "NAME=value", for the workers' environment. */
    uint32_t job_count;
    uint32_t worker_count; /* Default: one for each core. */
    double timeout;        /* Seconds for one job, or for one step of it. Default: none. */
    double time_limit;     /* Seconds for the whole run. Default: none. */
    uint64_t started_at;   /* The fz_nanoseconds from which that counts. Default: those of pool_run. */
    uint64_t memory_limit; /* Bytes for all processes together. Default: half of what is available. */
    bool background;       /* Idle priority. Time spent waiting for a core is no hang. */
    /* Start with one worker, and add others only as the work repays their start. That lasts until a worker's
     * first pool_step. */
    bool grows;
    bool core_files;
    bool is_quiet;        /* What workers print is dropped: they are meant to crash, time and again. */
    size_t shared_size;   /* Of zeroed memory that all processes see, aligned for any type. */
    const fz_file *files; /* Workers get these under the same handles. */
    size_t file_count;
    pool_work *in_process; /* Run this here and start no workers, for a debugger. */

    /* What pool_send sent: whole, aligned to 8 bytes, and before any loss of that worker. */
    void (*received)(void *user, uint32_t job, const void *bytes, size_t size);
    /* False settles the job. True says that it was innocent, and it runs again: a few times at most, if
     * its workers get nothing else done. */
    bool (*lost)(void *user, const pool_loss *loss);
    void (*progress)(void *user, uint32_t done); /* Many times a second. */
    void *user;
} pool_desc;

/* What `desc` points to must outlive the pool. */
fossilize_result pool_create(const pool_desc *desc, pool **out, fossilize_error *error);
void *pool_shared(pool *jobs);
/* Optional, before pool_run. Starts the first worker and waits for its pool_end_preparing, so that the parent
 * can plan with what only a worker may find out. FOSSILIZE_ERROR_CANCELLED if the worker was lost: the
 * message is then the bare reason. */
fossilize_result pool_prepare(pool *jobs, double timeout, fossilize_error *error);
/* Call it once. It catches Ctrl-C; after that, the time limit or pool_stop, running jobs get a moment to end
 * and the result is FOSSILIZE_ERROR_CANCELLED if any are left. Other errors are those of pool_fail, or say
 * that workers do not start. */
fossilize_result pool_run(pool *jobs, fossilize_error *error);
void pool_stop(pool *jobs);
/* Whether it ran to its end or was lost. */
bool pool_job_is_done(const pool *jobs, uint32_t job);
/* Accepts NULL. */
void pool_destroy(pool *jobs);

/* ---- In a worker ---- */

cli_status pool_serve(pool_work *work, void *user);

void *pool_worker_shared(pool_worker *worker);
/* The most workers that may run. */
uint32_t pool_worker_count(const pool_worker *worker);
/* Below that count. A worker that replaces another has its number. */
uint32_t pool_worker_number(const pool_worker *worker);
/* The bytes at which this worker is replaced. */
uint64_t pool_memory_share(const pool_worker *worker);
/* True in the worker of pool_prepare, until it has called the next function. That waits for pool_run. */
bool pool_is_preparing(const pool_worker *worker);
void pool_end_preparing(pool_worker *worker);
/* Ends the last job and claims another, roughly in order. On false, tidy up and return: that may also mean
 * that this worker has grown too large and another will take over. */
bool pool_next_job(pool_worker *worker, uint32_t *job);
/* Gives up the current job, for the worker with this number to do next. One that runs out of jobs may still
 * take it. False if it stays ours: it was passed before, or nothing else is left to do. */
bool pool_pass_job(pool_worker *worker, uint32_t number);
/* Says, in the command's own terms, what the worker is about to do, and restarts the timeout. */
void pool_step(pool_worker *worker, uint64_t step);
/* The same for what is slow by nature, like creating a device. It gets some seconds more, also after a
 * stop, which never cuts it short while there are unsaved results. */
void pool_slow_step(pool_worker *worker, uint64_t step);
void pool_send(pool_worker *worker, const void *bytes, size_t size);
/* Says that this job's result is only in the worker's memory. Should the worker be lost before it calls
 * pool_results_saved, the job runs again. */
void pool_result_unsaved(pool_worker *worker);
void pool_results_saved(pool_worker *worker);
/* True halfway to where the last worker was lost with unsaved results. Otherwise a driver that always dies
 * after so many jobs would let none be saved. */
bool pool_wants_results_saved(const pool_worker *worker);
/* Ends the whole run with this error. */
void pool_fail(pool_worker *worker, const fossilize_error *error);

#endif
