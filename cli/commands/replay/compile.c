/* One job in a worker: checks whether the pipeline needs compiling, compiles it, and records the outcome. */
#include "base/thread.h"
#include "cli/commands/replay/worker.h"
#include "cli/spirv/validate.h"
#include "object/pipeline.h"

static void start_message(replay_worker *worker, char kind)
{
    fz_buffer_clear(&worker->message);
    fz_buffer_append(&worker->message, &kind, 1);
}

static void send_message(replay_worker *worker)
{
    cli_need_memory(!worker->message.failed);
    pool_send(worker->pool, worker->message.bytes, worker->message.size);
}

/* Sends each distinct `first` text only once. Returns its key. */
static uint64_t send_texts(replay_worker *worker, char kind, const char *first, const char *second)
{
    const uint64_t key = replay_reason_key(first);
    if (!fz_map_get(&worker->sent, fz_map_key((uint64_t)kind, key))) {
        cli_need_memory(fz_map_put(&worker->sent, fz_map_key((uint64_t)kind, key), 1));
        start_message(worker, kind);
        fz_buffer_append(&worker->message, first, strlen(first) + 1);
        fz_buffer_append(&worker->message, second, strlen(second) + 1);
        send_message(worker);
    }
    return key;
}

static void set_outcome(replay_worker *worker, replay_outcome outcome, fz_ref culprit, const char *reason)
{
    replay_job *job = worker->job;
    job->outcome = (uint8_t)outcome;
    job->reason = send_texts(worker, REPLAY_MESSAGE_REASON, reason, "");
    job->culprit_type = (uint8_t)culprit.type;
    job->culprit_index = culprit.index;
}

void replay_on_validation_message(void *user, bool is_error, const char *id, const char *text)
{
    (void)is_error;
    send_texts(user, REPLAY_MESSAGE_VALIDATION, id, text);
}

static void on_driver_call(void *user, fz_call call, fz_ref ref)
{
    replay_worker *worker = user;
    if (call == FZ_CALL_CREATE)
        worker->device->compiler.gpu.validation_errors = 0;
    gpu_step_for_call(worker->pool, call, ref);
}

static unsigned object_flags(const replay_worker *worker, fz_ref ref)
{
    return worker->config->has_object_flags ? atomic_load(replay_object_flags(worker->shared, ref)) : 0;
}

/* For the validation whitelist and blacklist. */
static void set_verdict(const replay_worker *worker, fz_ref ref, bool is_valid)
{
    const bool is_listable = ref.type == FOSSILIZE_SHADER_MODULE || fz_is_pipeline(ref.type);
    if (worker->config->has_object_flags && (is_listable || !is_valid))
        atomic_fetch_or(replay_object_flags(worker->shared, ref),
                        is_valid ? REPLAY_OBJECT_VALID : REPLAY_OBJECT_INVALID);
}

static fossilize_result finish_object(void *user, const fz_object *object, const fz_live_object *live,
                                      const fz_conversion *conversions, size_t conversion_count,
                                      fossilize_error *error)
{
    (void)live, (void)conversions, (void)conversion_count;
    replay_worker *worker = user;
    if (worker->variants.possible)
        replay_variants_add(&worker->variants, object);
    const fossilize_result result = gpu_validation_result(&worker->device->compiler.gpu, error);
    set_verdict(worker, (fz_ref){object->type, object->index}, result == FOSSILIZE_OK);
    if (object->type == FOSSILIZE_SHADER_MODULE && result == FOSSILIZE_OK)
        atomic_fetch_add(&worker->shared->modules.created, 1);
    return result;
}

static void count_refused_module(void *user, const fz_object *object, const fz_creation *creation)
{
    replay_worker *worker = user;
    replay_module_counts *counts = &worker->shared->modules;
    const fz_ref ref = {object->type, object->index};
    if (ref.type != FOSSILIZE_SHADER_MODULE)
        return;
    if (object_flags(worker, ref) & REPLAY_OBJECT_HIDDEN || creation->outcome == FZ_DAMAGED)
        atomic_fetch_add(&counts->missing, 1);
    else if (object_flags(worker, ref) & REPLAY_OBJECT_BLACKLISTED ||
             replay_find_crash(worker->shared, ref, worker->environment))
        atomic_fetch_add(&counts->banned, 1);
    else
        atomic_fetch_add(&counts->invalid, 1);
}

static uint64_t journal_key(const replay_worker *worker)
{
    return fz_map_key(worker->environment_key, worker->job->id);
}

/* An imported pipeline's id is known only now that it is loaded. */
static void on_pipeline_loaded(replay_worker *worker, const fz_object *object)
{
    replay_job *job = worker->job;
    const bool is_shader_object = object->type == FOSSILIZE_SHADER_OBJECT;
    worker->is_library =
        !is_shader_object && (fz_pipeline_flags(object->info) & FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR);
    if ((worker->config->statistics || worker->config->counts_hits) && !is_shader_object)
        stats_feedback_prepare(&worker->feedback, object->info);

    worker->is_resolved =
        replay_pass_to_owner(&worker->shared->owners, worker->pool, object, job->environment);
    if (worker->is_resolved)
        return;
    job->id = object->id;
    const uint32_t number = (uint32_t)(job - worker->shared->jobs);
    const uint32_t first =
        worker->config->may_have_duplicates ? replay_find_original(worker->shared, number) : number;
    if (first != number) {
        job->flags = REPLAY_IS_DUPLICATE;
        job->original = first;
        worker->is_resolved = true;
    } else if (worker->device->cache.journal.count && !worker->config->check && !is_shader_object &&
               fz_map_get(&worker->device->cache.journal, journal_key(worker))) {
        job->outcome = REPLAY_ALREADY_WARM;
        worker->is_resolved = true;
    }
}

static fossilize_result filter_object(void *user, fz_object *object, fz_arena *arena, fossilize_error *error)
{
    (void)arena;
    replay_worker *worker = user;
    const fz_ref ref = {object->type, object->index};
    if (fz_ref_key(ref) == fz_ref_key(replay_job_ref(worker->job)))
        on_pipeline_loaded(worker, object);
    if (worker->is_resolved)
        return FOSSILIZE_ERROR_CANCELLED;
    if (replay_find_crash(worker->shared, ref, worker->environment))
        return FZ_FAIL(error, FOSSILIZE_ERROR_VULKAN, "it crashed or hung a worker before");
    const unsigned flags = object_flags(worker, ref);
    if (flags & (REPLAY_OBJECT_HIDDEN | REPLAY_OBJECT_BLACKLISTED))
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "a %s is %s", fossilize_type_name(ref.type),
                       flags & REPLAY_OBJECT_HIDDEN ? "not in the replay whitelist"
                                                    : "in the validation blacklist");
    if (worker->config->spirv_validation && object->type == FOSSILIZE_SHADER_MODULE &&
        !(flags & REPLAY_OBJECT_WHITELISTED)) {
        const FzShaderModuleCreateInfo *module = object->info;
        fossilize_error cause;
        if (spirv_validate(module->pCode, module->codeSize / sizeof(uint32_t), &cause) == SPIRV_INVALID) {
            set_verdict(worker, ref, false);
            return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "%.400s", cause.message);
        }
    }
    return FOSSILIZE_OK;
}

void replay_hook_creator(replay_worker *worker, fz_creator_desc *desc)
{
    desc->driver_call = on_driver_call;
    desc->filter = filter_object;
    desc->finished = finish_object;
    desc->refused = count_refused_module;
    desc->user = worker;
}

/* The loader's message for an absent dependency ends "it needs TYPE HASH, ... is missing". */
static uint8_t flags_of_failure(const replay_worker *worker, const fz_creation *result)
{
    const char *reason = result->reason.message;
    if (result->outcome != FZ_DAMAGED)
        return fz_skip_prefix(reason, GPU_VALIDATION_ERROR) ? REPLAY_FAILED_VALIDATION : 0;
    if (!fz_has_suffix(reason, " is missing"))
        return REPLAY_IS_DAMAGED;
    if (strstr(reason, ": it needs shader module "))
        atomic_fetch_add(&worker->shared->modules.missing, 1);
    return REPLAY_IS_DAMAGED | REPLAY_IS_INCOMPLETE;
}

static void set_failure(replay_worker *worker, const fz_creation *result)
{
    replay_job *job = worker->job;
    const replay_crash *crash = replay_find_crash(worker->shared, result->culprit, worker->environment);
    if (crash) {
        replay_set_crash_outcome(job, crash->culprit, crash->outcome, crash->reason);
    } else if (fz_is_missing_code(&result->reason)) { /* One reason, so that they are counted together. */
        set_outcome(worker, REPLAY_SKIPPED, result->culprit, "a module has no code");
        job->flags = REPLAY_LACKS_CODE;
    } else if (gpu_compiler_add_requirements(&worker->device->compiler, result)) {
        worker->needs_new_device = true;
    } else if (result->outcome == FZ_COMPILE_REQUIRED) {
        set_outcome(worker, REPLAY_FAILED, result->culprit, "not in the cache");
        job->flags = REPLAY_IS_MISS;
    } else {
        set_outcome(worker, result->outcome == FZ_UNSUPPORTED ? REPLAY_SKIPPED : REPLAY_FAILED,
                    result->culprit, result->reason.message);
        job->flags = flags_of_failure(worker, result);
    }
}

static void send_statistics(replay_worker *worker, const fz_live_object *live, uint64_t nanoseconds)
{
    gpu_step(worker->pool, GPU_GETTING_STATISTICS, live->ref);
    start_message(worker, REPLAY_MESSAGE_STATISTICS);
    stats_collect(&worker->device->compiler.gpu.device, live->handles[0], &worker->feedback, nanoseconds,
                  &worker->message);
    send_message(worker);
}

/* Shader objects have no such flag, and an old application's device may lack the feature. */
static bool driver_reports_hits(const replay_worker *worker)
{
    return worker->config->gpu.reports_cache_hits && worker->job->type != FOSSILIZE_SHADER_OBJECT &&
           fz_feature_has(&worker->device->compiler.gpu.device.features,
                          FZ_FEATURE_pipelineCreationCacheControl);
}

/* Tries to create the pipeline from the cache alone. Returns false if it must still be compiled. */
static bool query_cache(replay_worker *worker, fz_request request)
{
    const replay_config *config = worker->config;
    if (!config->check && !((config->resumes || config->reports_misses) && driver_reports_hits(worker)))
        return false;
    if (!driver_reports_hits(worker)) {
        set_outcome(worker, REPLAY_SKIPPED, request.ref, "the driver does not report cache hits for it");
        return true;
    }
    request.flags |= FZ_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT;
    fz_creation result;
    const fz_outcome outcome = fz_create(worker->device->compiler.creator, &request, &result);
    if (outcome == FZ_CREATED)
        fz_creator_release(worker->device->compiler.creator, result.object);
    if (worker->is_resolved)
        return true;
    if (outcome == FZ_COMPILE_REQUIRED && !config->check) {
        const bool is_skipped = config->reports_misses && config->skips_misses;
        worker->job->flags = config->reports_misses ? REPLAY_REQUIRED_COMPILE : 0;
        if (is_skipped)
            set_outcome(worker, REPLAY_SKIPPED, request.ref, "not in the cache");
        return is_skipped;
    }
    if (outcome == FZ_CREATED)
        worker->job->outcome = REPLAY_ALREADY_WARM;
    else
        set_failure(worker, &result);
    return true;
}

/* Gives whether it was compiled. */
static bool compile_once(replay_worker *worker, const fz_request *request, bool wants_statistics)
{
    fz_creation result;
    const uint64_t start = fz_nanoseconds();
    if (fz_create(worker->device->compiler.creator, request, &result) != FZ_CREATED) {
        if (!worker->is_resolved)
            set_failure(worker, &result);
        return false;
    }
    worker->job->outcome = REPLAY_CREATED;
    worker->job->nanoseconds = fz_nanoseconds() - start;
    bool is_hit;
    if (worker->config->counts_hits && request->chain && stats_feedback_tells_hit(&worker->feedback, &is_hit))
        atomic_fetch_add(is_hit ? &worker->shared->cache_hits : &worker->shared->cache_misses, 1);
    if (wants_statistics && !worker->is_library)
        send_statistics(worker, result.object, worker->job->nanoseconds);
    fz_creator_release(worker->device->compiler.creator, result.object);
    return true;
}

void replay_compile(replay_worker *worker, replay_job *job)
{
    const replay_config *config = worker->config;
    worker->job = job;
    worker->is_resolved = worker->is_library = worker->needs_new_device = false;
    job->flags = 0;
    job->reason = 0;
    if (!worker->device->compiler.creator) {
        set_outcome(worker, REPLAY_FAILED, (fz_ref){REPLAY_DEVICE, 0}, worker->device->error.message);
        return;
    }
    fz_request request = {.ref = replay_job_ref(job), .cache = worker->device->cache.handle};
    if (!request.cache)
        request.cache = replay_recent_cache_use(&worker->device->recent_cache, worker->pool,
                                                &worker->device->compiler.gpu.device.vulkan);
    gpu_step(worker->pool, GPU_READING, replay_job_ref(job));
    if (query_cache(worker, request))
        return;

    const bool wants_statistics = config->statistics && job->type != FOSSILIZE_SHADER_OBJECT;
    if (wants_statistics)
        request.flags = FZ_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR;
    if ((config->statistics || config->counts_hits) && job->type != FOSSILIZE_SHADER_OBJECT)
        request.chain = stats_feedback_chain(&worker->feedback, &worker->device->compiler.gpu.device);
    for (uint32_t round = 1; round <= config->loop; round++) {
        if (!compile_once(worker, &request, wants_statistics && round == config->loop))
            return;
    }
    if (job->type == FOSSILIZE_SHADER_OBJECT) /* It is created without a VkPipelineCache. */
        return;
    const uint64_t key = journal_key(worker);
    replay_cache_mark_compiled(&worker->device->cache, driver_reports_hits(worker) ? NULL : &key);
}
