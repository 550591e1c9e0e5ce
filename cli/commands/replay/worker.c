/* A replay worker: it keeps a device open for the current job's environment, and saves its caches. */
#include "cli/commands/replay/worker.h"

#include "base/hash.h"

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
    const uint64_t key = fz_xxh3(bytes.bytes, bytes.size);
    fz_buffer_deinit(&bytes);
    return key;
}

/* Adds the extensions and features that the run's options need. */
static void add_own_requirements(const replay_config *config, replay_device *device)
{
    static const fz_feature_id cache_control = FZ_FEATURE_pipelineCreationCacheControl;
    static const fz_feature_id executable_info = FZ_FEATURE_pipelineExecutableInfo;
    gpu_desc *desc = &device->compiler.gpu_desc;
    desc->extensions = device->extensions;
    if (config->statistics) {
        device->extensions[desc->extension_count++] = FZ_EXTENSION_KHR_pipeline_executable_properties;
        desc->features = &executable_info;
    } else if (config->check || config->reports_misses ||
               (config->keeps_journal && config->gpu.reports_cache_hits)) {
        device->extensions[desc->extension_count++] = FZ_EXTENSION_EXT_pipeline_creation_cache_control;
        desc->features = &cache_control;
    }
    desc->feature_count = desc->features != NULL;
    if (config->statistics || config->counts_hits)
        device->extensions[desc->extension_count++] = FZ_EXTENSION_EXT_pipeline_creation_feedback;
}

/* A device that cannot be created fails its pipelines, not the run. */
static fossilize_result open_device(replay_worker *worker, uint32_t variant, fossilize_error *error)
{
    const replay_config *config = worker->config;
    replay_device *device = &worker->devices[variant];
    gpu_compiler *compiler = &device->compiler;
    gpu_desc *desc = &compiler->gpu_desc;
    *desc = (gpu_desc){
        .gpu = &config->gpu,
        .needed = desc->needed,
        .features_off = replay_variant_features_off(variant),
        .validation = config->validation,
        .message = replay_on_validation_message,
        .user = worker,
    };
    add_own_requirements(config, device);
    compiler->creator_desc =
        (fz_creator_desc){.archive = worker->archive,
                          .check_policy = config->checks_device ? FZ_CHECK_UNLESS_ACCEPTED : FZ_CHECK_NEVER};
    replay_hook_creator(worker, &compiler->creator_desc);
    device->was_opened = true;
    compiler->worker = worker->pool;
    if (gpu_compiler_use(compiler, worker->environment, &device->error) != FOSSILIZE_OK)
        return FOSSILIZE_OK;
    if (variant == 0 && !config->statistics)
        replay_variants_begin(&worker->variants, &compiler->gpu);
    if (!config->has_cache)
        return FOSSILIZE_OK;
    return replay_cache_open(&device->cache, worker->shared, worker->pool, &compiler->gpu.device.vulkan,
                             error);
}

static fossilize_result save_caches(replay_worker *worker, fossilize_error *error)
{
    bool has_compiled = false;
    for (size_t i = 0; i < REPLAY_VARIANT_COUNT; i++) {
        has_compiled |= worker->devices[i].cache.has_compiled;
        FZ_TRY(replay_cache_save(&worker->devices[i].cache, error));
    }
    if (has_compiled)
        pool_results_saved(worker->pool);
    return FOSSILIZE_OK;
}

static void close_device(replay_worker *worker, replay_device *device)
{
    if (!device->was_opened)
        return;
    fz_creator_destroy(device->compiler.creator);
    device->compiler.creator = NULL;
    gpu_step(worker->pool, GPU_CLOSING_DEVICE, GPU_NO_REF);
    replay_cache_close(&device->cache);
    replay_recent_cache_close(&device->recent_cache);
    gpu_compiler_close(&device->compiler);
    device->was_opened = false;
}

/* The caches are saved first, so that a crash in destroying the device loses nothing. */
static fossilize_result close_devices(replay_worker *worker, fossilize_error *error)
{
    const fossilize_result result = save_caches(worker, error);
    worker->job = NULL;
    for (size_t i = 0; i < REPLAY_VARIANT_COUNT; i++)
        close_device(worker, &worker->devices[i]);
    return result;
}

static fossilize_result compile_variant(replay_worker *worker, replay_job *job, uint32_t variant,
                                        fossilize_error *error)
{
    replay_device *device = worker->device = &worker->devices[variant];
    for (;;) {
        if (!device->was_opened)
            FZ_TRY(open_device(worker, variant, error));
        replay_compile(worker, job);
        if (!worker->needs_new_device)
            return FOSSILIZE_OK;
        FZ_TRY(save_caches(worker, error));
        close_device(worker, device);
    }
}

/* The job gets its worst outcome. A skip does not count: it only shows that the application had the feature.
 */
static fossilize_result compile_other_variants(replay_worker *worker, replay_job *job, fossilize_error *error)
{
    const uint32_t relevant = worker->variants.of_pipeline;
    for (uint32_t variant = 1; variant <= relevant && job->outcome <= REPLAY_CREATED; variant++) {
        if (variant & ~relevant)
            continue;
        const replay_job before = *job;
        FZ_TRY(compile_variant(worker, job, variant, error));
        if (job->outcome == REPLAY_SKIPPED || job->outcome <= before.outcome)
            *job = before;
    }
    return FOSSILIZE_OK;
}

static fossilize_result run_job(pool_worker *pool, void *state, uint32_t number, fossilize_error *error)
{
    (void)pool;
    replay_worker *worker = state;
    replay_job *job = &worker->shared->jobs[number];
    const replay_crash *crash =
        replay_find_crash(worker->shared, (fz_ref){REPLAY_DEVICE, 0}, job->environment);
    if (crash) {
        replay_set_crash_outcome(job, crash->culprit, crash->outcome, crash->reason);
        return FOSSILIZE_OK;
    }
    if (worker->environment != job->environment) {
        FZ_TRY(close_devices(worker, error));
        worker->environment = job->environment;
        worker->environment_key =
            replay_environment_key(fz_index_environment(&worker->archive->index, job->environment));
    }
    bool is_save_due = false;
    for (size_t i = 0; i < REPLAY_VARIANT_COUNT && worker->config->has_cache; i++)
        is_save_due |= replay_cache_save_is_due(&worker->devices[i].cache);
    if (is_save_due)
        FZ_TRY(save_caches(worker, error));
    worker->variants.of_pipeline = 0;
    FZ_TRY(compile_variant(worker, job, 0, error));
    return compile_other_variants(worker, job, error);
}

static fossilize_result begin(pool_worker *pool, void *state, fossilize_error *error)
{
    (void)error;
    replay_worker *worker = state;
    worker->pool = pool;
    worker->shared = pool_worker_shared(pool);
    worker->config = &worker->shared->config;
    worker->archive = pool_input(pool, 0)->archive;
    gpu_listing *listing = &worker->shared->listing;
    gpu_list_if_preparing(pool, listing, fz_index_environment(&worker->archive->index, listing->environment));
    return FOSSILIZE_OK;
}

static fossilize_result end(pool_worker *pool, void *state, fossilize_error *error)
{
    (void)pool;
    replay_worker *worker = state;
    const fossilize_result result = close_devices(worker, error);
    stats_feedback_deinit(&worker->feedback);
    fz_buffer_deinit(&worker->message);
    fz_map_deinit(&worker->sent);
    fz_map_deinit(&worker->variants.dynamic_line_mode);
    return result;
}

const pool_worker_type replay_worker_type = {"replay", sizeof(replay_worker), begin, run_job, end};
