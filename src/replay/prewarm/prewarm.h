/* A prewarm's internal state. prewarm.c sets it up, tasks.c gives its work to threads, and results.c calls
 * the engine's callbacks. */
#ifndef FZ_PREWARM_H
#define FZ_PREWARM_H

#include "archive/ref_table.h"
#include "fossilize/prewarm.h"
#include "record/archive_handles.h"
#include "replay/creator.h"

/* The state of an object that counts towards the progress. */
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
    size_t position; /* In the order of all tasks. */
    fz_ref blocker;  /* The dependency that another thread was creating. */
} task;

struct fossilize_prewarm {
    fossilize_prewarm_desc desc;
    fz_device_caps device;
    fz_creator *creator;
    fz_archive_handles archive_handles;
    uint32_t given_types; /* The FOSSILIZE_TYPE_BITs whose handles the engine gets. */
    fz_refs pipelines;    /* The first tasks. After them come the other objects that count, type by type. */

    fz_mutex lock; /* Guards the rest. */
    fz_condition changed;
    fz_ref_table states; /* Of uint8_t. */
    size_t next_position;
    task blocked[MAX_BLOCKED_TASKS];
    size_t blocked_count;
    size_t running;
    bool is_cancelled;
    fossilize_progress progress;
    fossilize_error first_failure;
};

/* How many objects of this type count towards the progress: none if it is released, unless it is a pipeline
 * type. */
static inline size_t counted_objects(const fossilize_prewarm *prewarm, fossilize_type type)
{
    const bool counts = fz_is_pipeline(type) || prewarm->given_types & FOSSILIZE_TYPE_BIT(type);
    return counts ? prewarm->desc.archive->index.entries[type].count : 0;
}

/* NULL for an object that does not count. */
static inline uint8_t *state_of(const fossilize_prewarm *prewarm, fz_ref ref)
{
    return counted_objects(prewarm, ref.type) ? fz_ref_table_at(&prewarm->states, ref) : NULL;
}

/* A description with only the hooks that call the engine's callbacks. */
fz_creator_desc fz_prewarm_hooks(fossilize_prewarm *prewarm);

#endif
