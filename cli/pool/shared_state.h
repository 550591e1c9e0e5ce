/* The shared memory through which a pool's parent and workers communicate. It has no locks, because a worker
 * may die at any time. */
#ifndef CLI_POOL_SHARED_STATE_H
#define CLI_POOL_SHARED_STATE_H

#include <stdatomic.h>

#include "base/thread.h"
#include "cli/pool/pool.h"

/* Tells a worker the shared memory and its slot, as "HANDLE:SIZE:SLOT". */
#define POOL_WORKER_VARIABLE "FOSSILIZE_WORKER"
#define POOL_WORKER_COMMAND "internal-worker"

enum {
    POOL_RING_SIZE = 256 << 10,
    POOL_MAX_PASSED_JOBS = 1024
};

/* A job's state: one of these, or a value from the next two functions, which includes the worker's slot. */
enum {
    JOB_PENDING,
    JOB_DONE
};

static inline uint16_t job_running_in(uint32_t slot)
{
    return (uint16_t)(2 + 2 * slot);
}

static inline uint16_t job_unsaved_in(uint32_t slot)
{
    return (uint16_t)(3 + 2 * slot);
}

/* In a ring, followed by its bytes and by padding to a multiple of 8. */
typedef struct pool_message {
    uint32_t job;
    uint32_t size;
} pool_message;

/* The state of one worker, which that worker writes. The parent reads the members that are not atomic only
 * after the worker has ended. */
typedef struct pool_slot {
    _Alignas(64) atomic_uint heartbeat; /* Changes with each job and step. */
    atomic_uint claimed, finished;      /* Counts of this worker's jobs. */
    atomic_uint start_microseconds;     /* The start-up time, or 0 while starting. */
    atomic_bool is_slow, has_unsaved, is_prepared;
    bool has_exited_cleanly, is_over_share;
    uint32_t job;
    uint64_t step;
    uint32_t next, end;  /* Its batch of jobs. A worker that replaces it continues with them. */
    uint32_t save_after; /* For pool_wants_results_saved: the most unsaved results. 0 is no limit. */
    /* A ring of the jobs that other workers passed to this one. Such a job is pending like any other, so
     * it still runs if its entry is overwritten. */
    _Alignas(64) atomic_uint passed_count;
    atomic_uint passed[POOL_MAX_PASSED_JOBS];
    atomic_uint ring_written, ring_read;
    char ring[POOL_RING_SIZE];
} pool_slot;

/* Followed by the slots, the jobs' states, the command's own memory and the jobs' data. */
typedef struct pool_shared_state {
    _Alignas(64) atomic_uint next_job;
    _Alignas(64) uint32_t job_count;
    uint32_t slot_count;
    size_t job_size, job_data_offset;
    fz_file snapshots[POOL_MAX_INPUTS]; /* The index of each input. */
    atomic_uint min_share;              /* In KiB. The most that a new worker has needed for its first job. */
    atomic_uint memory_share;           /* In KiB. A worker exits before it would exceed this. */
    atomic_uint polled_at;              /* The pool_clock of the parent's last pool_poll. */
    bool is_background;
    atomic_bool is_preparing; /* From pool_prepare to pool_run. */
    atomic_bool stop, has_failed;
    fossilize_error failure;
} pool_shared_state;

/* Milliseconds, the same in all processes. It wraps around. */
static inline uint32_t pool_clock(void)
{
    return (uint32_t)(fz_nanoseconds() / 1000000);
}

static inline pool_slot *pool_slots(pool_shared_state *shared)
{
    return (pool_slot *)(shared + 1);
}

static inline atomic_ushort *pool_job_states(pool_shared_state *shared)
{
    return (atomic_ushort *)(pool_slots(shared) + shared->slot_count);
}

static inline uint64_t pool_state_size(uint32_t slot_count, uint32_t job_count)
{
    return sizeof(pool_shared_state) + slot_count * (uint64_t)sizeof(pool_slot) +
           (job_count * (uint64_t)sizeof(atomic_ushort) + 63) / 64 * 64;
}

static inline void *pool_command_memory(pool_shared_state *shared)
{
    return (char *)shared + pool_state_size(shared->slot_count, shared->job_count);
}

static inline void *pool_job_element(pool_shared_state *shared, uint32_t job)
{
    return (char *)shared + shared->job_data_offset + job * shared->job_size;
}

/* Runs the only worker of `parent` on this thread. It calls pool_poll from time to time. */
void pool_work_in_process(pool *parent, pool_shared_state *shared, const pool_desc *desc);
/* Delivers messages, shows progress, and checks whether to stop. Gives how many jobs are done or running. */
uint32_t pool_poll(pool *pool);

#endif
