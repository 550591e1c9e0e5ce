/* Follows a run pipeline by pipeline, for a launcher and for the replayer cache. Both go by type and hash, so
 * a pipeline is done when its jobs for all files and environments are. */
#include <stdlib.h>

#include "base/thread.h"
#include "cli/commands/replay/launcher/launcher.h"

enum {
    MIN_INTERVAL = 50000000, /* Nanoseconds. */
    MAX_INTERVAL = 1000000000,
    SPACING = 100 /* Times as long as the last update took. */
};

#define ONE_JOB ((uint64_t)1 << 32)

void replay_tally_init(replay_run *run)
{
    const replay_plan *plan = run->plan;
    for (uint32_t job = 0; job < plan->uses.count; job++) {
        const fz_ref ref = plan->uses.items[job].ref;
        if (ref.type >= REPLAY_RANGE_COUNT || (!plan->launcher && pool_job_is_done(run->pool, job)))
            continue;
        fz_map *pipelines = &run->tally.pipelines[ref.type];
        const uint64_t hash = fz_index_hash(plan->input.index, ref);
        cli_need_memory(fz_map_put(pipelines, hash, fz_map_get(pipelines, hash) + ONE_JOB));
        CLI_PUSH(&run->tally.jobs, job);
    }
}

/* False if the job's outcome is not known yet. */
static bool count_job(replay_run *run, uint32_t number)
{
    if (!pool_job_is_done(run->pool, number))
        return false;
    const replay_job *jobs = run->shared->jobs;
    const uint64_t original = jobs[number].flags & REPLAY_IS_DUPLICATE ? jobs[number].original : number;
    if (original >= run->plan->uses.count || !pool_job_is_done(run->pool, (uint32_t)original))
        return false;
    const fz_ref ref = run->plan->uses.items[number].ref;
    const uint64_t hash = fz_index_hash(run->plan->input.index, ref);
    fz_map *pipelines = &run->tally.pipelines[ref.type];
    const uint64_t state = fz_map_get(pipelines, hash), left = state / ONE_JOB - 1, earlier = state % ONE_JOB;
    const uint64_t worst =
        earlier && jobs[earlier - 1].outcome >= jobs[original].outcome ? earlier - 1 : original;
    fz_map_put(pipelines, hash, left * ONE_JOB + worst + 1);
    if (left)
        return true;
    if (run->plan->launcher)
        launcher_count_pipeline(run->plan->launcher, &jobs[worst], hash);
    /* After a failed save, a job can be done although the cache file lacks its pipeline. */
    if (jobs[worst].outcome <= REPLAY_CREATED && !run->unsaved)
        hash_list_add(&run->lists.replayer_cache, ref.type, hash);
    return true;
}

void replay_update_tally(replay_run *run, bool is_last)
{
    replay_tally *tally = &run->tally;
    const uint64_t start = fz_nanoseconds();
    if (!is_last && start < tally->update_due)
        return;
    size_t kept = 0;
    for (size_t i = 0; i < tally->jobs.count; i++) {
        if (!count_job(run, tally->jobs.items[i]))
            tally->jobs.items[kept++] = tally->jobs.items[i];
    }
    tally->jobs.count = kept;
    replay_save_lists(run);
    const uint64_t now = fz_nanoseconds(), spacing = (now - start) * SPACING;
    tally->update_due = now + MIN_INTERVAL + (spacing < MAX_INTERVAL ? spacing : MAX_INTERVAL);
}

void replay_tally_deinit(replay_tally *tally)
{
    for (size_t type = 0; type < REPLAY_RANGE_COUNT; type++)
        fz_map_deinit(&tally->pipelines[type]);
    free(tally->jobs.items);
}
