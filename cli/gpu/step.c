#include "cli/gpu/step.h"

#include <stdio.h>

/* A step holds the ref's index in its low 32 bits, then the ref's type, then the activity. */
enum {
    TYPE_SHIFT = 32,
    ACTIVITY_SHIFT = 40
};

void gpu_step(pool_worker *worker, gpu_activity activity, fz_ref ref)
{
    const uint64_t step = (uint64_t)activity << ACTIVITY_SHIFT | (uint64_t)ref.type << TYPE_SHIFT | ref.index;
    if (activity >= GPU_OPENING_DEVICE)
        pool_slow_step(worker, step);
    else
        pool_step(worker, step);
}

void gpu_step_for_call(pool_worker *worker, fz_call call, fz_ref ref)
{
    static const gpu_activity activities[] = {[FZ_CALL_CREATE] = GPU_CREATING,
                                              [FZ_CALL_DESTROY] = GPU_DESTROYING,
                                              [FZ_CALL_RETURNED] = GPU_READING};
    gpu_step(worker, activities[call], ref);
}

gpu_activity gpu_loss_activity(const pool_loss *loss)
{
    return (gpu_activity)((loss->step >> ACTIVITY_SHIFT) % GPU_ACTIVITY_COUNT);
}

fz_ref gpu_loss_ref(const pool_loss *loss)
{
    return (fz_ref){(fossilize_type)(loss->step >> TYPE_SHIFT & 0xff), (uint32_t)loss->step};
}

gpu_loss_text gpu_describe_loss(const pool_loss *loss)
{
    static const char *const activities[GPU_ACTIVITY_COUNT] = {
        [GPU_READING] = "reading the archive",
        [GPU_CREATING] = "creating a ",
        [GPU_DESTROYING] = "destroying a ",
        [GPU_COMPILING] = "compiling",
        [GPU_GETTING_STATISTICS] = "getting statistics",
        [GPU_PREPARING_INPUT] = "preparing its input",
        [GPU_RUNNING] = "running",
        [GPU_OPENING_DEVICE] = "creating a device",
        [GPU_CLOSING_DEVICE] = "destroying a device",
        [GPU_LOADING_CACHE] = "loading the pipeline cache",
        [GPU_SAVING_CACHE] = "saving the pipeline cache",
        [GPU_RENEWING_CACHE] = "keeping a pipeline cache in memory",
    };
    const gpu_activity activity = gpu_loss_activity(loss);
    const bool names_type = activity == GPU_CREATING || activity == GPU_DESTROYING;
    gpu_loss_text described;
    snprintf(described.text, sizeof(described.text), "%s while %s%s", loss->reason, activities[activity],
             names_type ? fossilize_type_name(gpu_loss_ref(loss).type) : "");
    return described;
}
