/* The parent's state: pool.c runs the workers, growth.c decides how many, pause.c pauses some on request, and
 * loss.c handles a lost one. */
#ifndef CLI_POOL_PARENT_H
#define CLI_POOL_PARENT_H

#include "cli/common/progress.h"
#include "cli/pool/shared_state.h"

typedef enum end_reason {
    ENDED_BY_ITSELF,
    ENDED_FOR_HANGING,
    ENDED_FOR_MEMORY,
    ENDED_FOR_SUSPENSION,
    ENDED_BY_STOP
} end_reason;

typedef struct worker_status {
    uint32_t heartbeat;
    double silent_seconds, suspended_seconds; /* Since the last heartbeat; since a stop signal. */
    os_usage usage;
    bool is_paused;   /* By the pool. */
    fz_buffer output; /* With `is_quiet`, the end of its standard error. */
    fz_buffer inbox;  /* The start of a message that is still coming. */
} worker_status;

struct pool {
    pool_desc desc;
    os_shared_memory memory;
    pool_shared_state *shared;
    os_process *processes; /* One for each slot, as are the statuses. */
    worker_status *statuses;
    os_shared_memory snapshots[POOL_MAX_INPUTS];
    FZ_VECTOR(fz_file) files; /* That workers inherit. */
    cli_progress progress;
    fz_buffer executable;
    uint8_t *retries; /* For each job, how often it was run again. */
    uint32_t max_workers, running;
    uint32_t running_limit;             /* Of pool_limit_running. `running` includes the paused workers. */
    uint32_t useful_workers;            /* How many workers to run now, up to `max_workers`. */
    double start_seconds, work_seconds; /* Of one worker's start, and of all workers' jobs so far. */
    uint32_t finished_jobs;             /* Not counting those of running workers. */
    uint32_t failed_starts, failed_saves;
    uint64_t start, supervised_since;
    double stopping_seconds; /* Since the run was told to stop. */
    uint64_t worker_memory;  /* Resident bytes of all workers at the last tick. */
    bool has_busy_ring, is_near_memory_limit;
    char last_reason[64];
};

/* Sets the loss's cause and reason, from `reason` and its `exit`. */
void pool_describe_loss(const pool *pool, end_reason reason, pool_loss *loss);
/* Marks the worker's job as done or pending, and makes the jobs with unsaved results pending again. */
void pool_handle_loss(pool *pool, uint32_t index, end_reason reason);

/* Pauses and continues workers. Call it whenever one has started or ended, and from time to time. */
void pool_apply_running_limit(pool *pool);

/* Sets the workers' share of the memory limit, and lowers `max_workers` to the number that fit. */
void pool_divide_memory_limit(pool *pool, uint64_t room);

/* Raises `useful_workers` if the work left outweighs their start-up. `taken` jobs are done or running, and
 * `tick` is the seconds since the last call. */
void pool_consider_growing(pool *pool, uint32_t taken, double tick);

#endif
