/* The replay on one device: configures the workers, handles their messages and crashes, and collects
 * outcomes. */
#include <stdio.h>
#include <stdlib.h>

#include "archive/ref_table.h"
#include "base/thread.h"
#include "cli/archive/names.h"
#include "cli/commands/replay/bare_cache.h"
#include "cli/commands/replay/cache.h"
#include "cli/commands/replay/launcher/launcher.h"

enum {
    MAX_VALIDATION_MESSAGES = 20
};

/* A compiler frees all its memory after each shader. These make malloc keep more of it for the next one. */
static const char allocator_settings[] =
    "GLIBC_TUNABLES=glibc.malloc.top_pad=1048576:glibc.malloc.tcache_count=256";

static const char *copy_text(replay_run *run, const char *text)
{
    const char *kept = fz_arena_string(&run->arena, text);
    cli_need_memory(kept != NULL);
    return kept;
}

static uint64_t add_reason(replay_run *run, const char *text)
{
    const uint64_t key = replay_reason_key(text);
    if (!fz_map_get(&run->reason_numbers, key)) {
        CLI_PUSH(&run->reasons, copy_text(run, text));
        cli_need_memory(fz_map_put(&run->reason_numbers, key, run->reasons.count));
    }
    return key;
}

const char *replay_reason_text(const replay_run *run, uint64_t key)
{
    const uint64_t number = fz_map_get(&run->reason_numbers, key);
    return number ? run->reasons.items[number - 1] : "unknown";
}

static bool is_first_occurrence(replay_run *run, const char *text)
{
    const uint64_t key = replay_reason_key(text);
    if (fz_map_get(&run->printed, key))
        return false;
    cli_need_memory(fz_map_put(&run->printed, key, 1));
    return true;
}

static void show_validation(replay_run *run, const char *id, const char *text)
{
    if (!is_first_occurrence(run, id))
        return;
    if (run->printed.count - run->warnings.count <= MAX_VALIDATION_MESSAGES)
        cli_note("%s", text);
    else
        cli_warn("another kind of validation message: %s", id);
}

static void on_message(void *user, uint32_t job, const void *bytes, size_t size)
{
    replay_run *run = user;
    const char *message = bytes, *text = message + 1;
    if (size < 2 || message[size - 1] != '\0')
        return;
    if (message[0] == REPLAY_MESSAGE_REASON)
        add_reason(run, text);
    else if (message[0] == REPLAY_MESSAGE_VALIDATION && strlen(text) + 2 < size)
        show_validation(run, text, text + strlen(text) + 1);
    else if (message[0] == REPLAY_MESSAGE_STATISTICS && run->statistics)
        stats_table_receive(run->statistics, job, text, size - 1);
}

/* Warns of a loss that no pipeline caused. Each worker may be lost in the same way. */
static void warn_once(replay_run *run, const pool_loss *loss, const char *activity)
{
    static const char *const verbs[] = {
        [POOL_CRASHED] = "crashed", [POOL_TIMED_OUT] = "hung", [POOL_OUT_OF_MEMORY] = "was stopped"};
    const fz_ref ref = gpu_loss_ref(loss);
    char object[64 + sizeof(cli_short_text)] = "";
    if (gpu_loss_activity(loss) == GPU_DESTROYING)
        snprintf(object, sizeof(object), " %s %s", fossilize_type_name(ref.type),
                 cli_hash_and_name(&run->plan->input, ref).text);
    char *text =
        cli_format("the driver %s while %s%s: %s", verbs[loss->cause], activity, object, loss->reason);
    if (is_first_occurrence(run, text)) {
        CLI_PUSH(&run->warnings, copy_text(run, text));
        cli_warn("%s", text);
    }
    free(text);
}

/* True if a cache file was being loaded. A crash in creating an empty cache counts as the device's. */
static bool crashed_loading_cache(const pool_loss *loss)
{
    return gpu_loss_activity(loss) == GPU_LOADING_CACHE && gpu_loss_ref(loss).index &&
           loss->cause != POOL_OUT_OF_MEMORY;
}

/* What the worker was doing, or NULL if that was the job's own work or creating its device. */
static const char *unrelated_activity(const replay_job *job, const pool_loss *loss)
{
    switch (gpu_loss_activity(loss)) {
    case GPU_LOADING_CACHE:
        return crashed_loading_cache(loss) ? "loading the pipeline cache" : NULL;
    case GPU_SAVING_CACHE:
        return "saving the pipeline cache";
    case GPU_RENEWING_CACHE:
        return "keeping a pipeline cache in memory";
    case GPU_DESTROYING:
        if (job && fz_ref_key(gpu_loss_ref(loss)) == fz_ref_key(replay_job_ref(job)))
            return NULL;
        return "destroying";
    case GPU_CLOSING_DEVICE:
        return "shutting down";
    default:
        return job ? NULL : "shutting down";
    }
}

static void record_loss(replay_run *run, replay_job *job, const pool_loss *loss, bool is_certain)
{
    const gpu_activity activity = gpu_loss_activity(loss);
    static const replay_outcome outcomes[] = {[POOL_CRASHED] = REPLAY_CRASHED,
                                              [POOL_TIMED_OUT] = REPLAY_TIMED_OUT,
                                              [POOL_OUT_OF_MEMORY] = REPLAY_FAILED};
    static const char *const suffixes[GPU_ACTIVITY_COUNT] = {[GPU_DESTROYING] = " while destroying it",
                                                             [GPU_GETTING_STATISTICS] =
                                                                 " while getting its statistics",
                                                             [GPU_LOADING_CACHE] = " in the pipeline cache"};
    const replay_outcome outcome = outcomes[loss->cause];
    fz_ref culprit = replay_job_ref(job);
    if (activity == GPU_CREATING)
        culprit = gpu_loss_ref(loss);
    else if (activity == GPU_OPENING_DEVICE || activity == GPU_LOADING_CACHE)
        culprit = (fz_ref){REPLAY_DEVICE, 0};
    char *reason = cli_format("%s%s", loss->reason, suffixes[activity] ? suffixes[activity] : "");
    const uint64_t key = add_reason(run, reason);
    free(reason);
    if (is_certain)
        replay_add_crash(run->shared, culprit, job->environment, outcome, key);
    replay_set_crash_outcome(job, culprit, outcome, key);
}

static bool on_worker_lost(void *user, const pool_loss *loss)
{
    replay_run *run = user;
    replay_job *job = loss->job == POOL_NO_JOB ? NULL : &run->shared->jobs[loss->job];
    const char *activity = unrelated_activity(job, loss);
    run->unsaved += loss->abandoned;
    if (activity)
        warn_once(run, loss, activity);
    if (crashed_loading_cache(loss))
        replay_cache_record_crash(run->shared, gpu_loss_ref(loss).index);
    if (gpu_loss_activity(loss) == GPU_RENEWING_CACHE && loss->cause != POOL_OUT_OF_MEMORY)
        atomic_store(&run->shared->uses_recent_caches, false);
    if (job) /* Also if the job was not the cause, in case this was its last try. */
        record_loss(run, job, loss, !activity);
    if (run->plan->launcher)
        launcher_count_loss(run, activity ? NULL : job, gpu_loss_activity(loss));
    return activity != NULL;
}

static void on_progress(void *user, uint32_t done)
{
    replay_run *run = user;
    replay_show_progress(run, done);
    replay_update_tally(run, false);
    if (run->plan->launcher)
        launcher_poll(run);
}

/* Finds and checks the cache file, and says so if it cannot be used. */
static cli_status inspect_cache(const replay_run *run, replay_config *config)
{
    const replay_settings *settings = run->plan->settings;
    fz_buffer path = {0};
    if (settings->cache_folder)
        fz_cache_file_path(settings->cache_folder, &run->gpu->properties, &path);
    else
        fz_buffer_text(&path, settings->cache_file);
    cli_need_memory(fz_buffer_string(&path) != NULL);
    const int size = snprintf(config->cache_path, sizeof(config->cache_path), "%s", path.bytes);
    fz_buffer_deinit(&path);
    if (size >= REPLAY_PATH_SIZE)
        return CLI_FAIL(CLI_BAD_INPUT, "the cache's path is too long");

    fz_cache_file file;
    fossilize_error error;
    const fossilize_result result = replay_read_cache_file(config, &file, &error);
    fz_buffer_deinit(&file.data);
    CLI_TRY(cli_check(result, &error));
    if (file.state == FOSSILIZE_CACHE_UNREADABLE)
        return CLI_FAIL(CLI_BAD_INPUT, "%s", file.reason.message);
    /* A launcher has no user who could remove the file, which Valve's replayer may have left half written. */
    if (settings->cache_file && file.is_unrelated_file && !run->plan->launcher)
        return CLI_FAIL(CLI_BAD_INPUT, "%s: not a pipeline cache file; remove it or choose another path",
                        config->cache_path);
    const char *consequence = settings->check ? "checking without it" : "compiling everything";
    if (file.state == FOSSILIZE_CACHE_MISSING)
        cli_note("This device and driver have no cache file yet (%s); %s.", config->cache_path, consequence);
    else if (file.state != FOSSILIZE_CACHE_LOADED)
        cli_warn("%s; %s", file.reason.message, consequence);
    config->keeps_journal = settings->cache_folder != NULL;
    config->resumes = settings->cache_folder && file.state == FOSSILIZE_CACHE_LOADED;
    return CLI_OK;
}

/* In an intact container where each hash is the id, no pipeline appears twice. */
static bool may_have_duplicates(const replay_plan *plan)
{
    const fz_index *index = plan->input.index;
    bool may = index->sources.count != 1 || !index->sources.items->has_checksum || index->damage_count;
    for (size_t i = 0; !may && i < plan->uses.count; i++) {
        const fz_entry *entry = fz_index_entry(index, plan->uses.items[i].ref);
        may = entry->hash != entry->id;
    }
    return may;
}

static cli_status write_config(replay_run *run)
{
    const replay_plan *plan = run->plan;
    const replay_settings *settings = plan->settings;
    replay_shared *shared = run->shared;
    shared->job_count = (uint32_t)plan->uses.count;
    for (size_t i = 0; i < plan->uses.count; i++) {
        const replay_use *use = &plan->uses.items[i];
        shared->jobs[i] = (replay_job){
            .type = (uint8_t)use->ref.type, .index = use->ref.index, .environment = use->environment};
    }
    const bool has_file = settings->cache_folder || settings->cache_file;
    shared->config = (replay_config){
        .gpu = *run->gpu,
        .loop = (uint32_t)settings->loop,
        .validation = settings->gpu.validation,
        .spirv_validation = settings->spirv_validation,
        .statistics = run->statistics != NULL,
        .check = settings->check,
        .reports_misses = settings->reports_misses && run->gpu->reports_cache_hits,
        .skips_misses = settings->skips_misses,
        .checks_device = !settings->no_device_check,
        .may_have_duplicates = may_have_duplicates(plan),
        .has_cache = has_file || settings->memory_cache,
        .reads_bare_cache = settings->cache_file != NULL,
        .writes_bare_cache = settings->cache_file && plan->launcher,
        .counts_hits = settings->cache_file && !settings->check,
        .has_object_flags = replay_needs_object_flags(settings),
    };
    /* A cache hit would distort timings and --check. */
    atomic_store(&shared->uses_recent_caches,
                 !settings->check && !settings->reports_misses && !run->statistics && settings->loop == 1);
    return has_file && plan->uses.count ? inspect_cache(run, &shared->config) : CLI_OK;
}

/* Marks unfinished jobs as not reached, and gives each duplicate the outcome of its original. */
static void resolve_duplicates(replay_run *run)
{
    replay_job *jobs = run->shared->jobs;
    for (uint32_t i = 0; i < run->shared->job_count; i++) {
        if (!pool_job_is_done(run->pool, i) || jobs[i].outcome >= REPLAY_OUTCOME_COUNT) {
            jobs[i].outcome = REPLAY_NOT_REACHED;
            jobs[i].flags = 0;
        }
    }
    for (uint32_t i = 0; i < run->shared->job_count; i++) {
        if (!(jobs[i].flags & REPLAY_IS_DUPLICATE))
            continue;
        replay_job shared = jobs[jobs[i].original];
        if (run->statistics)
            stats_table_share(run->statistics, i, (uint32_t)jobs[i].original);
        if (fz_ref_key(replay_job_culprit(&shared)) == fz_ref_key(replay_job_ref(&shared)))
            shared.culprit_index = jobs[i].index;
        shared.index = jobs[i].index;
        jobs[i] = shared;
    }
}

static void collect_results(replay_run *run)
{
    resolve_duplicates(run);
    fz_ref_table worst;
    cli_need_memory(fz_ref_table_init(&worst, run->plan->input.index, sizeof(replay_job *), NULL));
    for (uint32_t i = 0; i < run->shared->job_count; i++) {
        const replay_job *job = &run->shared->jobs[i];
        const replay_job **worst_job = (const replay_job **)fz_ref_table_at(&worst, replay_job_ref(job));
        if (!*worst_job || job->outcome > (*worst_job)->outcome)
            *worst_job = job;
    }
    run->results = (const replay_job **)cli_allocate(run->plan->total + (size_t)1, sizeof(void *));
    CLI_FOR_EACH_REF (ref, &run->plan->input) {
        const replay_job *job = FZ_REF_ELEMENT(const replay_job *, &worst, ref);
        if (job) {
            run->counts[job->outcome]++;
            run->results[run->result_count++] = job;
        }
    }
    fz_ref_table_deinit(&worst);
}

cli_status replay_create_pool(replay_run *run)
{
    const replay_plan *plan = run->plan;
    const replay_settings *settings = plan->settings;
    const size_t flag_count = replay_needs_object_flags(settings) ? (size_t)cli_total_count(&plan->input) : 0;
    const pool_desc desc = {
        .type = &replay_worker_type,
        .inputs = {&plan->input},
        .variable = os_variable("GLIBC_TUNABLES") ? NULL : allocator_settings,
        .job_count = (uint32_t)plan->uses.count,
        .worker_count = (uint32_t)settings->jobs,
        .timeout = settings->timeout,
        .time_limit = settings->time_limit,
        .started_at = plan->started_at,
        .grows = true,
        .memory_limit = settings->memory_limit << 20,
        .background = settings->background,
        .has_low_priority = plan->launcher != NULL,
        .stop = &run->is_stopped,
        .core_files = settings->core_files,
        .shared_size = replay_shared_size((uint32_t)plan->uses.count, flag_count),
        .in_process = plan->is_in_process,
        .received = on_message,
        .lost = on_worker_lost,
        .progress = on_progress,
        .user = run,
    };
    fossilize_error error;
    CLI_TRY(cli_check(pool_create(&desc, &run->pool, &error), &error));
    run->shared = pool_shared(run->pool);
    if (plan->launcher) {
        replay_tally_init(run);
        launcher_start(run);
    }
    return CLI_OK;
}

cli_status replay_run_on_device(replay_run *run, bool is_supported)
{
    const replay_plan *plan = run->plan;
    const replay_settings *settings = plan->settings;
    const double time_left = settings->time_limit - (double)(fz_nanoseconds() - plan->started_at) / 1e9;
    fossilize_error error;
    CLI_TRY(write_config(run));
    replay_open_lists(run);
    if (plan->launcher) /* Commands may be waiting, such as one to pause. */
        launcher_poll(run);
    else if (settings->lists.replayer_cache)
        replay_tally_init(run);
    run->progress = cli_progress_start(settings->check ? "Checking" : "Compiling", plan->total);
    const bool has_time = settings->time_limit == 0 || time_left > 0;
    const fossilize_result result = is_supported && has_time ? pool_run(run->pool, &error) : FOSSILIZE_OK;
    replay_update_tally(run, true);
    if (plan->launcher)
        launcher_count_modules(run);
    collect_results(run);
    replay_end_progress(run);
    return result == FOSSILIZE_OK || result == FOSSILIZE_ERROR_CANCELLED
               ? CLI_OK
               : CLI_FAIL(CLI_BAD_INPUT, "%s", error.message);
}

void replay_run_deinit(replay_run *run)
{
    pool_destroy(run->pool);
    replay_close_lists(&run->lists);
    replay_tally_deinit(&run->tally);
    free((void *)run->results);
    free((void *)run->warnings.items);
    free((void *)run->reasons.items);
    fz_map_deinit(&run->reason_numbers);
    fz_map_deinit(&run->printed);
    fz_arena_deinit(&run->arena);
    *run = (replay_run){.plan = run->plan};
}
