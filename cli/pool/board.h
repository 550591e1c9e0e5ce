/* The shared memory through which a pool's parent and workers talk. It holds no lock, as any worker may die
 * at any time. */
#ifndef CLI_POOL_BOARD_H
#define CLI_POOL_BOARD_H

#include <stdatomic.h>

#include "cli/pool/pool.h"

/* "HANDLE:SIZE:SLOT" */
#define BOARD_VARIABLE "FOSSILIZE_WORKER"
#define POOL_WORKER_COMMAND "internal-worker"

enum {
    BOARD_RING_SIZE = 256 << 10,
    BOARD_PASSED_JOBS = 1024
};

/* A job's state. Those after JOB_DONE also tell the slot. */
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
typedef struct board_message {
    uint32_t job;
    uint32_t size;
} board_message;

/* One worker writes it. The parent reads the plain members only once that worker has ended. */
typedef struct board_slot {
    _Alignas(64) atomic_uint beat;  /* Changes with each job and step. */
    atomic_uint claimed, finished;  /* Jobs, by this worker. */
    atomic_uint start_microseconds; /* What it took to reach its first pool_step, or 0 until then. */
    atomic_bool is_slow, has_unsaved, is_prepared;
    bool has_left, has_outgrown;
    uint32_t job;
    uint64_t step;
    uint32_t next, end;  /* The jobs that it tries first. Its successor carries on with them. */
    uint32_t save_after; /* How many unsaved results it may gather before its first save. 0 is any. */
    /* Other workers write these two: the last jobs that they passed to this one. Such a job is pending like
     * any other, so nothing is lost when one is overwritten. */
    _Alignas(64) atomic_uint passed_count;
    atomic_uint passed[BOARD_PASSED_JOBS];
    atomic_uint ring_written, ring_read;
    char ring[BOARD_RING_SIZE];
} board_slot;

/* Followed by the slots, the jobs' states, the command's own memory and the jobs' data. */
typedef struct board {
    _Alignas(64) atomic_uint next_job;
    _Alignas(64) uint32_t job_count;
    uint32_t slot_count;
    size_t job_size, job_data_offset;
    fz_file snapshots[POOL_MAX_INPUTS]; /* The index of each input. */
    atomic_uint memory_share;           /* In KiB. A worker that is about to pass it retires. */
    atomic_bool is_preparing;           /* From pool_prepare to pool_run. */
    atomic_bool stop, has_failed;
    fossilize_error failure;
} board;

static inline board_slot *board_slots(board *shared)
{
    return (board_slot *)(shared + 1);
}

static inline atomic_ushort *board_states(board *shared)
{
    return (atomic_ushort *)(board_slots(shared) + shared->slot_count);
}

static inline uint64_t board_size(uint32_t slot_count, uint32_t job_count)
{
    return sizeof(board) + slot_count * (uint64_t)sizeof(board_slot) +
           (job_count * (uint64_t)sizeof(atomic_ushort) + 63) / 64 * 64;
}

static inline void *board_command_memory(board *shared)
{
    return (char *)shared + board_size(shared->slot_count, shared->job_count);
}

static inline void *board_job_data(board *shared, uint32_t job)
{
    return (char *)shared + shared->job_data_offset + job * shared->job_size;
}

/* Runs the only worker of `parent` on this thread. It calls pool_poll from time to time. */
void pool_work_in_process(pool *parent, board *shared, const pool_desc *desc);
/* Delivers messages, shows progress, and checks whether to stop. Gives how many jobs are done or running. */
uint32_t pool_poll(pool *jobs);

#endif
