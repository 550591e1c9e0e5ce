/* What a worker with a device is doing, as its pool_step, so that a crash or a hang can be attributed. */
#ifndef CLI_GPU_STEP_H
#define CLI_GPU_STEP_H

#include "cli/pool/pool.h"
#include "replay/creator.h"

typedef enum gpu_activity {
    GPU_READING, /* The archive. Each job starts with this. */
    GPU_CREATING,
    GPU_DESTROYING,
    GPU_COMPILING, /* A pipeline and all of its dependencies, as one step. */
    GPU_GETTING_STATISTICS,
    GPU_PREPARING_INPUT,
    GPU_RUNNING,
    /* From here on, each is a pool_slow_step. */
    GPU_OPENING_DEVICE,
    GPU_CLOSING_DEVICE,
    GPU_LOADING_CACHE, /* The ref's index identifies the cache file's content, or is 0 for an empty cache. */
    GPU_SAVING_CACHE,
    GPU_RENEWING_CACHE, /* One that is only in memory. */
    GPU_ACTIVITY_COUNT
} gpu_activity;

#define GPU_NO_REF ((fz_ref){0})

void gpu_step(pool_worker *worker, gpu_activity activity, fz_ref ref);
/* For the `driver_call` of an fz_creator_desc. */
void gpu_step_for_call(pool_worker *worker, fz_call call, fz_ref ref);

gpu_activity gpu_loss_activity(const pool_loss *loss);
fz_ref gpu_loss_ref(const pool_loss *loss);

typedef struct gpu_loss_text {
    char text[160];
} gpu_loss_text;

/* "SIGSEGV while creating a graphics pipeline". */
gpu_loss_text gpu_describe_loss(const pool_loss *loss);

#endif
