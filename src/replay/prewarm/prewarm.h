/* A prewarm's internal state. prewarm.c sets it up, scenes.c selects and orders its pipelines, tasks.c gives
 * them to threads, threads.c starts those, and results.c calls the engine's callbacks. */
#ifndef FZ_PREWARM_H
#define FZ_PREWARM_H

#include "archive/ref_table.h"
#include "fossilize/prewarm.h"
#include "record/archive_handles.h"
#include "replay/creator.h"

/* The state of an object that is reported to the engine. */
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
    size_t order_version;
    fz_ref blocker; /* The dependency that another thread was creating. */
} task;

typedef struct pipeline_scenes {
    const fz_pipeline_usage *usage; /* Or NULL. */
    bool is_selected;
} pipeline_scenes;

/* A thread of fossilize_prewarm_start. */
typedef struct own_thread {
    fz_thread thread;
    fossilize_prewarm *prewarm;
    size_t index;
} own_thread;

/* What the one message about missing code will say. */
typedef struct missing_code {
    fz_map modules;  /* Their indices. */
    fz_buffer names; /* Of the first few. */
    uint64_t pipeline_count;
} missing_code;

struct fossilize_prewarm {
    fossilize_prewarm_desc desc;
    fz_device_caps device;
    fz_creator *creator;
    fz_archive_handles archive_handles;
    uint32_t given_types; /* The FOSSILIZE_TYPE_BITs whose handles the engine gets. */
    bool has_selection;   /* Only the pipelines of some scenes count. */
    fz_ref_table scenes;  /* Of pipeline_scenes. Only with `scene_progress`. */

    fz_mutex lock; /* Guards the rest. */
    fz_condition changed;
    fz_ref_table states;  /* Of uint8_t. */
    fz_refs pipelines;    /* The first tasks. After them come the other objects that count, type by type. */
    size_t order_version; /* Goes up when `pipelines` is reordered. */
    size_t next_position;
    task blocked[MAX_BLOCKED_TASKS];
    size_t blocked_count;
    size_t running;
    bool is_paused, is_cancelled;
    FZ_VECTOR(own_thread *) threads;
    size_t working_threads; /* The rest of `threads` sleep. */
    fossilize_progress progress;
    fossilize_progress *scene_progress; /* For each scene of the archive. NULL if it has none. */
    missing_code missing_code;
    fossilize_error first_failure;
};

/* How many objects of this type are reported: none if it is released, unless it is a pipeline type. */
static inline size_t reported_objects(const fossilize_prewarm *prewarm, fossilize_type type)
{
    const bool is_reported = fz_is_pipeline(type) || prewarm->given_types & FOSSILIZE_TYPE_BIT(type);
    return is_reported ? prewarm->desc.archive->index.entries[type].count : 0;
}

/* NULL for an object that is not reported. */
static inline uint8_t *state_of(const fossilize_prewarm *prewarm, fz_ref ref)
{
    return reported_objects(prewarm, ref.type) ? fz_ref_table_at(&prewarm->states, ref) : NULL;
}

/* A description with only the hooks that call the engine's callbacks. */
fz_creator_desc fz_prewarm_hooks(fossilize_prewarm *prewarm);
/* Drops from `pipelines` those outside the description's scenes, and sets each scene's total. */
fossilize_result fz_prewarm_select_scenes(fossilize_prewarm *prewarm, fossilize_error *error);
/* Cancels the prewarm, and joins its own threads. */
void fz_prewarm_stop_threads(fossilize_prewarm *prewarm);
/* Logs the modules whose code was missing since the last call, if any. */
void fz_prewarm_log_missing_code(fossilize_prewarm *prewarm);

/* Hold the lock for the rest. */

typedef enum fz_prewarm_outcome {
    FZ_PREWARM_CREATED,
    FZ_PREWARM_LENT,
    FZ_PREWARM_UNSUPPORTED,
    FZ_PREWARM_FAILED,
} fz_prewarm_outcome;

/* Marks the object as done, and adds it to the progress of the whole and of its scenes. */
void fz_prewarm_finish_object(fossilize_prewarm *prewarm, fz_ref ref, fz_prewarm_outcome outcome,
                              fossilize_result result);
/* Unlocks while it works. */
fossilize_step fz_prewarm_take_step(fossilize_prewarm *prewarm, bool may_wait);

static inline bool has_tasks(const fossilize_prewarm *prewarm)
{
    return !prewarm->is_cancelled &&
           (prewarm->blocked_count || prewarm->next_position < prewarm->progress.total);
}

#endif
