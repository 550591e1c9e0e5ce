/* A prewarm from the inside. prewarm.c sets it up, tasks.c hands out its work and results.c reports it. */
#ifndef FZ_PREWARM_H
#define FZ_PREWARM_H

#include "fossilize/prewarm.h"
#include "record/archive_handles.h"
#include "replay/creator.h"

/* One byte for each object that counts. */
enum {
    PENDING,
    STARTED,
    REPORTING, /* Its callback is running. */
    DONE       /* Plus its fossilize_result. */
};

enum {
    MAX_BLOCKED_TASKS = 64
};

typedef struct task {
    fz_ref ref;
    size_t position;
    fz_ref blocker;
} task;

struct fossilize_prewarm {
    fossilize_prewarm_desc desc;
    fz_device_caps device;
    fz_creator *creator;
    fz_archive_handles archive_handles;
    uint32_t given_types;
    fz_refs pipelines; /* The first tasks. After them come the other objects that count, type by type. */

    fz_mutex lock; /* Guards the rest. */
    fz_condition changed;
    uint8_t *states[FZ_STORED_TYPE_COUNT]; /* NULL for a type that does not count. */
    size_t next_position;
    task blocked[MAX_BLOCKED_TASKS];
    size_t blocked_count;
    size_t running;
    bool is_cancelled;
    fossilize_progress progress;
    fossilize_error first_failure;
};

static inline uint8_t *state_of(const fossilize_prewarm *prewarm, fz_ref ref)
{
    return prewarm->states[ref.type] ? &prewarm->states[ref.type][ref.index] : NULL;
}

/* The hooks through which a creator reports to the engine. The rest of it is zero. */
fz_creator_desc fz_prewarm_hooks(fossilize_prewarm *prewarm);

#endif
