/* The parent's state, which its parts share: pool.c runs the workers, growth.c says how many, and loss.c
 * deals with a lost one. */
#ifndef CLI_POOL_PARENT_H
#define CLI_POOL_PARENT_H

#include "cli/common/progress.h"
#include "cli/pool/board.h"

typedef enum ending {
    ENDED_BY_ITSELF,
    ENDED_FOR_HANGING,
    ENDED_FOR_MEMORY,
    ENDED_FOR_BEING_STOPPED,
    ENDED_BLAMELESS
} ending;

typedef struct watch {
    uint32_t beat;
    double silent, stopped; /* Seconds without a beat, and under a stop signal. */
    os_usage usage;
    fz_buffer inbox; /* The start of a message that is still coming. */
} watch;

struct pool {
    pool_desc desc;
    os_shared_memory memory;
    board *shared;
    os_process *processes; /* One for each slot, as are the watches. */
    watch *watches;
    os_shared_memory snapshots[POOL_MAX_INPUTS];
    FZ_VECTOR(fz_file) files; /* That workers inherit. */
    cli_progress progress;
    fz_buffer executable;
    uint8_t *retries; /* For each job, how often it was handed back. */
    uint32_t wanted, running;
    uint32_t worthwhile;                /* No more run than this, or than are wanted. */
    double start_seconds, work_seconds; /* Of one worker's start, and of all workers' jobs so far. */
    uint32_t settled;                   /* Done jobs, but for those of running workers. */
    uint32_t fruitless, failed_saves;
    uint64_t start, supervised_since;
    double stopping; /* Seconds since the stop. */
    bool is_flooded;
    char last_reason[64];
};

/* Fills in the cause and the reason, from `how` and the loss's `exit`. */
void pool_describe_loss(const pool *jobs, ending how, pool_loss *loss);
/* Blames the worker's job or hands it back, and hands back what it had not saved. */
void pool_account_for_loss(pool *jobs, uint32_t index, ending how);

/* Raises `worthwhile` if more workers would repay their start. `tick` is the time since the last call. */
void pool_consider_growing(pool *jobs, uint32_t taken, double tick);

#endif
