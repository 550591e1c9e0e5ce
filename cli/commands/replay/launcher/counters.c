/* What a launcher reads: the counts of pipelines and modules, the culprits, and the state of each process. */
#include "cli/commands/replay/launcher/launcher.h"

static const struct {
    size_t column;
    const char *word;
} types[REPLAY_RANGE_COUNT] = {
    [FOSSILIZE_GRAPHICS_PIPELINE] = {0, "GRAPHICS"},
    [FOSSILIZE_COMPUTE_PIPELINE] = {1, "COMPUTE"},
    [FOSSILIZE_RAYTRACING_PIPELINE] = {2, "RAYTRACE"},
};

void launcher_start(replay_run *run)
{
    launcher_block *block = run->plan->launcher->block;
    for (fossilize_type type = FOSSILIZE_COMPUTE_PIPELINE; type < REPLAY_RANGE_COUNT; type++)
        atomic_store(&block->planned[types[type].column], (uint32_t)run->tally.pipelines[type].count);
    atomic_store(&block->dirty_pages_mib, -1);
    atomic_store(&block->io_stall_percent, -1);
    atomic_store(&block->started, 1);
}

/* Whatever was not created counts as skipped, a crash too, so that the launcher's progress ends at 100%. */
void launcher_count_pipeline(launcher *launcher, const replay_job *job, uint64_t hash)
{
    launcher_block *block = launcher->block;
    const size_t column = types[job->type].column;
    atomic_fetch_add(&block->queued[column], 1);
    if (job->flags & REPLAY_IS_LISTED) {
        atomic_fetch_add(&block->cached[column], 1);
        return;
    }
    const bool is_own_fault = fz_ref_key(replay_job_culprit(job)) == fz_ref_key(replay_job_ref(job));
    const bool is_unparsable = (job->flags & (REPLAY_IS_DAMAGED | REPLAY_IS_INCOMPLETE)) == REPLAY_IS_DAMAGED;
    const bool is_created =
        job->outcome <= REPLAY_CREATED || (job->flags & REPLAY_FAILED_VALIDATION && is_own_fault);
    atomic_fetch_add(is_unparsable ? &block->unparsable[column] : &block->parsed[column], 1);
    atomic_fetch_add(is_created ? &block->created[column] : &block->skipped[column], 1);
    if (job->flags & REPLAY_FAILED_VALIDATION)
        launcher_ring_add(&launcher->ring, "%s_VERR " FZ_HASH_FORMAT "\n", types[job->type].word, hash);
}

static bool is_first_mention(launcher *launcher, fz_ref ref)
{
    const bool is_first = !fz_map_get(&launcher->named_culprits, fz_ref_key(ref));
    cli_need_memory(fz_map_put(&launcher->named_culprits, fz_ref_key(ref), 1));
    return is_first;
}

static void name_module(replay_plan *plan, fz_ref module)
{
    if (module.type == FOSSILIZE_SHADER_MODULE && is_first_mention(plan->launcher, module))
        launcher_ring_add(&plan->launcher->ring, "MODULE " FZ_HASH_FORMAT "\n",
                          fz_index_hash(plan->input.index, module));
}

static void name_modules_of(replay_plan *plan, fz_ref pipeline)
{
    fz_object object;
    fz_arena_reset(&plan->input.loader.arena);
    if (fz_load_object(&plan->input.loader, pipeline, &object, NULL) != FOSSILIZE_OK)
        return;
    for (size_t i = 0; i < object.reference_count; i++)
        name_module(plan, object.references[i].target);
}

void launcher_count_loss(replay_run *run, const replay_job *job, gpu_activity activity)
{
    replay_plan *plan = run->plan;
    launcher *launcher = plan->launcher;
    if (!job || job->culprit_type == REPLAY_DEVICE) {
        atomic_fetch_add(&launcher->block->dirty_deaths, 1);
        return;
    }
    const fz_ref culprit = replay_job_culprit(job);
    const fz_ref pipeline = fz_is_pipeline(culprit.type) ? culprit : replay_job_ref(job);
    if (pipeline.type < REPLAY_RANGE_COUNT && is_first_mention(launcher, pipeline))
        launcher_ring_add(&launcher->ring, "%s %zu " FZ_HASH_FORMAT "\n", types[pipeline.type].word,
                          replay_range_index(plan, pipeline), fz_index_hash(plan->input.index, pipeline));
    if (culprit.type == FOSSILIZE_SHADER_MODULE) {
        atomic_fetch_add(&run->shared->modules.banned, 1);
        name_module(plan, culprit);
    } else if (fz_is_pipeline(culprit.type) && culprit.type < FOSSILIZE_RAYTRACING_PIPELINE &&
               activity != GPU_READING) { /* If reading it ended a worker, it would end this process too. */
        name_modules_of(plan, culprit);
    }
    launcher_ring_flush(&launcher->ring);
    atomic_fetch_add(&launcher->block->clean_deaths, 1);
}

void launcher_count_modules(replay_run *run)
{
    launcher_block *block = run->plan->launcher->block;
    const replay_module_counts *counts = &run->shared->modules;
    const uint32_t created = atomic_load(&counts->created), missing = atomic_load(&counts->missing);
    const uint32_t banned = atomic_load(&counts->banned), invalid = atomic_load(&counts->invalid);
    atomic_store(&block->modules_created, created);
    atomic_store(&block->modules_missing, missing);
    atomic_store(&block->modules_banned, banned);
    atomic_store(&block->modules_invalid, invalid);
    atomic_store(&block->modules_queued, created + missing + banned + invalid);
}

static void show_process(launcher_block *block, uint32_t slot, os_memory_use memory, int32_t heartbeat)
{
    atomic_store(&block->resident_mib[slot], (uint32_t)(memory.resident_bytes >> 20));
    atomic_store(&block->shared_mib[slot], (uint32_t)(memory.shared_bytes >> 20));
    atomic_store(&block->heartbeats[slot], heartbeat);
}

void launcher_show_processes(launcher *launcher, const pool *pool)
{
    launcher_block *block = launcher->block;
    launcher->heartbeat = launcher->heartbeat % INT32_MAX + 1;
    show_process(block, 0, os_process_memory_use(NULL), launcher->heartbeat);
    const uint32_t slot_count = pool ? pool_slot_count(pool) + 1 : atomic_load(&block->slot_count);
    const uint32_t shown_count = slot_count < LAUNCHER_SLOT_COUNT ? slot_count : LAUNCHER_SLOT_COUNT;
    uint32_t running = 0;
    for (uint32_t slot = 1; slot < (pool ? slot_count : shown_count); slot++) {
        bool is_paused = false;
        const os_process *process = pool ? pool_process(pool, slot - 1, &is_paused) : NULL;
        running += process && !is_paused;
        if (slot < shown_count && process)
            show_process(block, slot, os_process_memory_use(process), is_paused ? 0 : launcher->heartbeat);
        else if (slot < shown_count)
            show_process(block, slot, (os_memory_use){0}, -1);
    }
    atomic_store(&block->running_workers, running);
    atomic_store(&block->slot_count, shown_count);
}
