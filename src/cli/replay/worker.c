/* A worker's life: it takes jobs, and keeps open the device of the current one's environment. */
#include "cli/replay/worker.h"

#include "base/hash.h"
#include "cli/common/command.h"
#include "format/codec/snapshot.h"

static void hash_names(fz_buffer *bytes, const char *const *names, uint32_t count)
{
    fz_buffer_append(bytes, &count, sizeof(count));
    for (uint32_t i = 0; i < count; i++)
        fz_buffer_append(bytes, names[i] ? names[i] : "\xff", names[i] ? strlen(names[i]) + 1 : 1);
}

uint64_t replay_environment_key(const FzEnvironment *environment)
{
    if (!environment)
        return 0;
    const uint32_t numbers[] = {environment->applicationVersion, environment->engineVersion,
                                environment->apiVersion, environment->partial};
    fz_buffer bytes = {0};
    fz_buffer_append(&bytes, numbers, sizeof(numbers));
    hash_names(&bytes, &environment->pApplicationName, 1);
    hash_names(&bytes, &environment->pEngineName, 1);
    hash_names(&bytes, environment->ppFeatures, environment->featureCount);
    hash_names(&bytes, environment->ppFeaturesOff, environment->featureOffCount);
    hash_names(&bytes, environment->ppExtensions, environment->extensionCount);
    cli_need_memory(!bytes.failed);
    const uint64_t key = fz_hash(bytes.bytes, bytes.size);
    fz_buffer_destroy(&bytes);
    return key;
}

static fossilize_result open_gpu(replay_worker *worker, const FzEnvironment *environment)
{
    const replay_orders *orders = worker->orders;
    fz_extension_id extensions[3];
    fz_feature_id features[2];
    gpu_desc desc = {
        .gpu = &orders->gpu,
        .environment = environment,
        .extensions = extensions,
        .features = features,
        .validation = orders->validation,
        .message = replay_hear_validation,
        .user = worker,
    };
    if (orders->check || (orders->keeps_journal && orders->gpu.tells_cache_hits)) {
        extensions[desc.extension_count++] = FZ_EXTENSION_EXT_pipeline_creation_cache_control;
        features[desc.feature_count++] = FZ_FEATURE_pipelineCreationCacheControl;
    }
    if (orders->statistics) {
        extensions[desc.extension_count++] = FZ_EXTENSION_KHR_pipeline_executable_properties;
        extensions[desc.extension_count++] = FZ_EXTENSION_EXT_pipeline_creation_feedback;
        features[desc.feature_count++] = FZ_FEATURE_pipelineExecutableInfo;
    }
    pool_slow_step(worker->pool, replay_step(REPLAY_OPENING_DEVICE, (fz_ref){0}));
    return gpu_open(&desc, &worker->gpu, &worker->device_error);
}

/* A device that cannot be created fails its pipelines, not the run. */
static fossilize_result open_environment(replay_worker *worker, uint32_t number, fossilize_error *error)
{
    const FzEnvironment *environment = fz_index_environment(&worker->archive->index, number);
    worker->has_environment = true;
    worker->environment = number;
    worker->environment_key = replay_environment_key(environment);
    if (open_gpu(worker, environment) != FOSSILIZE_OK)
        return FOSSILIZE_OK;
    const fz_device *device = &worker->gpu.device;
    if (worker->orders->has_cache)
        FZ_TRY(replay_cache_open(&worker->cache, worker->shared, worker->pool, &device->vulkan, error));
    fz_creator_desc desc = {.archive = worker->archive, .device = device};
    replay_hook_creator(worker, &desc);
    return fz_creator_create(&desc, &worker->creator, error);
}

/* The cache is saved first, so that a driver that dies in teardown takes nothing with it. */
static fossilize_result close_environment(replay_worker *worker, fossilize_error *error)
{
    const fossilize_result result = replay_cache_save(&worker->cache, error);
    worker->job = NULL;
    fz_creator_destroy(worker->creator);
    worker->creator = NULL;
    pool_slow_step(worker->pool, replay_step(REPLAY_CLOSING_DEVICE, (fz_ref){0}));
    replay_cache_close(&worker->cache);
    replay_recent_cache_close(&worker->recent_cache);
    gpu_close(&worker->gpu);
    worker->has_environment = false;
    return result;
}

static fossilize_result do_job(replay_worker *worker, replay_job *job, fossilize_error *error)
{
    const replay_ban *ban = replay_find_ban(worker->shared, (fz_ref){REPLAY_DEVICE, 0}, job->environment);
    if (ban) {
        replay_apply_ban(job, ban->culprit, ban->outcome, ban->reason);
        return FOSSILIZE_OK;
    }
    if (worker->has_environment && worker->environment != job->environment)
        FZ_TRY(close_environment(worker, error));
    if (!worker->has_environment)
        FZ_TRY(open_environment(worker, job->environment, error));
    if (replay_cache_save_is_due(&worker->cache))
        FZ_TRY(replay_cache_save(&worker->cache, error));
    replay_compile(worker, job);
    return FOSSILIZE_OK;
}

void replay_work(pool_worker *pool, void *archive)
{
    replay_shared *shared = pool_worker_shared(pool);
    replay_worker worker = {.pool = pool, .shared = shared, .orders = &shared->orders, .archive = archive};
    fossilize_error error;
    fossilize_result result =
        archive ? FOSSILIZE_OK : fz_archive_from_snapshot(shared->orders.snapshot, &worker.archive, &error);
    const uint32_t listed_as = result == FOSSILIZE_OK ? shared->listing.environment : 0;
    gpu_list_if_asked(pool, &shared->listing,
                      listed_as ? fz_index_environment(&worker.archive->index, listed_as) : NULL);
    for (uint32_t job; result == FOSSILIZE_OK && pool_next_job(pool, &job);)
        result = do_job(&worker, &shared->jobs[job], &error);
    if (result != FOSSILIZE_OK)
        pool_fail(pool, &error);
    if (close_environment(&worker, &error) != FOSSILIZE_OK)
        pool_fail(pool, &error);
    if (!archive)
        fossilize_archive_close(worker.archive);
    stats_feedback_destroy(&worker.feedback);
    fz_buffer_destroy(&worker.message);
    fz_map_destroy(&worker.sent);
}

static cli_status run_worker(const cli_call *call)
{
    (void)call;
    return pool_serve(replay_work, NULL);
}

const cli_command replay_worker_command = {
    .name = REPLAY_WORKER_COMMAND,
    .summary = "Compile pipelines for a replay",
    .internal = true,
    .run = run_worker,
};
