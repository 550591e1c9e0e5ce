/* The replay on one device: giving the workers their orders, and collecting the outcomes. */
#include <stdio.h>
#include <stdlib.h>

#include "base/thread.h"
#include "cli/commands/replay/replay.h"
#include "device/cache_file.h"

enum {
    MAX_VALIDATION_MESSAGES = 20
};

/* A compiler frees all that it took after each shader. These keep more of it at hand for the next one. */
static const char allocator_settings[] =
    "GLIBC_TUNABLES=glibc.malloc.top_pad=1048576:glibc.malloc.tcache_count=256";

static const char *keep_text(replay_run *run, const char *text)
{
    const char *kept = fz_arena_string(&run->arena, text);
    cli_need_memory(kept != NULL);
    return kept;
}

static uint64_t keep_reason(replay_run *run, const char *text)
{
    const uint64_t key = replay_reason_key(text);
    if (!fz_map_get(&run->reason_numbers, key)) {
        CLI_PUSH(&run->reasons, keep_text(run, text));
        cli_need_memory(fz_map_put(&run->reason_numbers, key, run->reasons.count));
    }
    return key;
}

const char *replay_reason_text(const replay_run *run, uint64_t key)
{
    const uint64_t number = fz_map_get(&run->reason_numbers, key);
    return number ? run->reasons.items[number - 1] : "unknown";
}

static bool is_news(replay_run *run, const char *text)
{
    const uint64_t key = replay_reason_key(text);
    if (fz_map_get(&run->heard, key))
        return false;
    cli_need_memory(fz_map_put(&run->heard, key, 1));
    return true;
}

static void show_validation(replay_run *run, const char *id, const char *text)
{
    if (!is_news(run, id))
        return;
    if (run->heard.count - run->warnings.count <= MAX_VALIDATION_MESSAGES)
        cli_note("%s", text);
    else
        cli_warn("another kind of validation message: %s", id);
}

static void receive(void *user, uint32_t job, const void *bytes, size_t size)
{
    replay_run *run = user;
    const char *message = bytes, *text = message + 1;
    if (size < 2 || message[size - 1] != '\0')
        return;
    if (message[0] == REPLAY_MESSAGE_REASON)
        keep_reason(run, text);
    else if (message[0] == REPLAY_MESSAGE_VALIDATION && strlen(text) + 2 < size)
        show_validation(run, text, text + strlen(text) + 1);
    else if (message[0] == REPLAY_MESSAGE_STATISTICS && run->statistics)
        stats_table_receive(run->statistics, job, text, size - 1);
}

/* About a loss that is no pipeline's doing. Every worker may meet the same one. */
static void warn_once(replay_run *run, const pool_loss *loss, const char *activity)
{
    static const char *const verbs[] = {
        [POOL_CRASHED] = "crashed", [POOL_TIMED_OUT] = "hung", [POOL_OUT_OF_MEMORY] = "was stopped"};
    const fz_ref ref = gpu_loss_ref(loss);
    char object[64] = "";
    if (gpu_loss_activity(loss) == GPU_DESTROYING)
        snprintf(object, sizeof(object), " %s " FZ_HASH_FORMAT, fossilize_type_name(ref.type),
                 fz_index_entry(run->plan->input.index, ref)->hash);
    char *text =
        cli_format("the driver %s while %s%s: %s", verbs[loss->cause], activity, object, loss->reason);
    if (is_news(run, text)) {
        CLI_PUSH(&run->warnings, keep_text(run, text));
        cli_warn("%s", text);
    }
    free(text);
}

/* Whether doing without the cache file may help. If not, the device is of no use. */
static bool is_cache_files_doing(const pool_loss *loss)
{
    return gpu_loss_activity(loss) == GPU_LOADING_CACHE && gpu_loss_ref(loss).index &&
           loss->cause != POOL_OUT_OF_MEMORY;
}

/* NULL if the loss is the job's own, or its device's. */
static const char *innocent_activity(const replay_job *job, const pool_loss *loss)
{
    switch (gpu_loss_activity(loss)) {
    case GPU_LOADING_CACHE:
        return is_cache_files_doing(loss) ? "loading the pipeline cache" : NULL;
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

static void blame(replay_run *run, replay_job *job, const pool_loss *loss, bool is_certain)
{
    const gpu_activity activity = gpu_loss_activity(loss);
    const bool is_opening = activity == GPU_OPENING_DEVICE || activity == GPU_LOADING_CACHE;
    const fz_ref culprit = activity == GPU_CREATING ? gpu_loss_ref(loss)
                           : is_opening             ? (fz_ref){REPLAY_DEVICE, 0}
                                                    : replay_job_ref(job);
    const replay_outcome outcome = loss->cause == POOL_CRASHED     ? REPLAY_CRASHED
                                   : loss->cause == POOL_TIMED_OUT ? REPLAY_TIMED_OUT
                                                                   : REPLAY_FAILED;
    char *reason = cli_format("%s%s", loss->reason,
                              activity == GPU_DESTROYING           ? " while destroying it"
                              : activity == GPU_GETTING_STATISTICS ? " while asking for its statistics"
                              : activity == GPU_LOADING_CACHE      ? " in the pipeline cache"
                                                                   : "");
    const uint64_t key = keep_reason(run, reason);
    free(reason);
    if (is_certain)
        replay_add_ban(run->shared, culprit, job->environment, outcome, key);
    replay_apply_ban(job, culprit, outcome, key);
}

static bool lose(void *user, const pool_loss *loss)
{
    replay_run *run = user;
    replay_job *job = loss->job == POOL_NO_JOB ? NULL : &run->shared->jobs[loss->job];
    const char *activity = innocent_activity(job, loss);
    run->unsaved += loss->abandoned;
    if (activity)
        warn_once(run, loss, activity);
    if (is_cache_files_doing(loss))
        atomic_store(&run->shared->poison, gpu_loss_ref(loss).index);
    if (gpu_loss_activity(loss) == GPU_RENEWING_CACHE && loss->cause != POOL_OUT_OF_MEMORY)
        atomic_store(&run->shared->uses_recent_caches, false);
    if (job) /* An innocent one too, in case this was its last try. */
        blame(run, job, loss, !activity);
    return activity != NULL;
}

static void advance(void *user, uint32_t done)
{
    replay_show_progress(user, done);
}

/* Says why, if the run must start from nothing. */
static cli_status inspect_cache(const replay_run *run, replay_orders *orders)
{
    const replay_settings *settings = run->plan->settings;
    fz_buffer path = {0};
    if (settings->cache_folder)
        fz_cache_file_path(settings->cache_folder, &run->gpu->properties, &path);
    else
        fz_buffer_text(&path, settings->cache_file);
    cli_need_memory(fz_buffer_string(&path) != NULL);
    const int size = snprintf(orders->cache_path, sizeof(orders->cache_path), "%s", path.bytes);
    fz_buffer_deinit(&path);
    if (size >= REPLAY_PATH_SIZE)
        return CLI_FAIL(CLI_BAD_INPUT, "the cache's path is too long");

    fz_cache_file file;
    fossilize_error error;
    const fossilize_result result =
        fz_cache_file_read(NULL, orders->cache_path, &run->gpu->properties, &file, &error);
    fz_buffer_deinit(&file.data);
    CLI_TRY(cli_check(result, &error));
    if (file.state == FOSSILIZE_CACHE_UNREADABLE)
        return CLI_FAIL(CLI_BAD_INPUT, "%s", file.reason.message);
    if (settings->cache_file && file.is_no_cache)
        return CLI_FAIL(CLI_BAD_INPUT, "%s: it is no pipeline cache, so it is left alone",
                        orders->cache_path);
    const char *consequence = settings->check ? "checking without it" : "compiling everything";
    if (file.state == FOSSILIZE_CACHE_MISSING)
        cli_note("This device and driver have no cache file yet (%s); %s.", orders->cache_path, consequence);
    else if (file.state != FOSSILIZE_CACHE_LOADED)
        cli_warn("%s; %s", file.reason.message, consequence);
    orders->keeps_journal = settings->cache_folder != NULL;
    orders->resumes = settings->cache_folder && file.state == FOSSILIZE_CACHE_LOADED;
    return CLI_OK;
}

/* We never store an id twice under one hash, so where each hash is the id, nothing need be searched for. */
static bool may_have_twins(const replay_plan *plan)
{
    const fz_index *index = plan->input.index;
    bool may = index->sources.count != 1 || !index->sources.items->has_checksum || index->damage_count;
    for (size_t i = 0; !may && i < plan->tasks.count; i++) {
        const fz_entry *entry = fz_index_entry(index, plan->tasks.items[i].ref);
        may = entry->hash != entry->id;
    }
    return may;
}

static cli_status give_orders(replay_run *run)
{
    const replay_plan *plan = run->plan;
    const replay_settings *settings = plan->settings;
    replay_shared *shared = run->shared;
    shared->job_count = (uint32_t)plan->tasks.count;
    for (size_t i = 0; i < plan->tasks.count; i++) {
        const replay_task *task = &plan->tasks.items[i];
        shared->jobs[i] = (replay_job){
            .type = (uint8_t)task->ref.type, .index = task->ref.index, .environment = task->environment};
    }
    const bool has_file = settings->cache_folder || settings->cache_file;
    shared->orders = (replay_orders){
        .gpu = *run->gpu,
        .loop = (uint32_t)settings->loop,
        .validation = settings->gpu.validation,
        .spirv_validation = settings->spirv_validation,
        .statistics = run->statistics != NULL,
        .check = settings->check,
        .checks_device = !settings->no_device_check,
        .may_have_twins = may_have_twins(plan),
        .has_cache = has_file || settings->memory_cache,
    };
    /* A hit would spoil a time or a check. */
    atomic_store(&shared->uses_recent_caches, !settings->check && !run->statistics && settings->loop == 1);
    return has_file && plan->tasks.count ? inspect_cache(run, &shared->orders) : CLI_OK;
}

/* Twins get the outcome of the job that did their work. */
static void settle_jobs(replay_run *run)
{
    replay_job *jobs = run->shared->jobs;
    for (uint32_t i = 0; i < run->shared->job_count; i++) {
        if (!pool_job_is_done(run->pool, i) || jobs[i].outcome >= REPLAY_OUTCOME_COUNT) {
            jobs[i].outcome = REPLAY_NOT_REACHED;
            jobs[i].flags = 0;
        }
    }
    for (uint32_t i = 0; i < run->shared->job_count; i++) {
        if (!(jobs[i].flags & REPLAY_IS_TWIN))
            continue;
        replay_job shared = jobs[jobs[i].twin];
        if (run->statistics)
            stats_table_share(run->statistics, i, (uint32_t)jobs[i].twin);
        if (fz_ref_key(replay_job_culprit(&shared)) == fz_ref_key(replay_job_ref(&shared)))
            shared.culprit_index = jobs[i].index;
        shared.index = jobs[i].index;
        jobs[i] = shared;
    }
}

static void collect_results(replay_run *run)
{
    settle_jobs(run);
    size_t starts[FZ_STORED_TYPE_COUNT], entry_count = 0;
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++) {
        starts[type] = entry_count;
        entry_count += fz_is_pipeline(type) ? cli_count(&run->plan->input, type) : 0;
    }
    const replay_job **worst = (const replay_job **)cli_allocate(entry_count + 1, sizeof(void *));
    for (uint32_t i = 0; i < run->shared->job_count; i++) {
        const replay_job *job = &run->shared->jobs[i];
        const replay_job **place = &worst[starts[job->type] + job->index];
        if (!*place || job->outcome > (*place)->outcome)
            *place = job;
    }
    run->results = worst;
    for (size_t i = 0; i < entry_count; i++) {
        if (worst[i]) {
            run->counts[worst[i]->outcome]++;
            worst[run->result_count++] = worst[i];
        }
    }
}

cli_status replay_create_pool(replay_run *run)
{
    const replay_plan *plan = run->plan;
    const replay_settings *settings = plan->settings;
    const pool_desc desc = {
        .type = &replay_worker_type,
        .inputs = {&plan->input},
        .variable = os_variable("GLIBC_TUNABLES") ? NULL : allocator_settings,
        .job_count = (uint32_t)plan->tasks.count,
        .worker_count = (uint32_t)settings->jobs,
        .timeout = settings->timeout,
        .time_limit = settings->time_limit,
        .started_at = plan->started_at,
        .grows = true,
        .memory_limit = settings->memory_limit << 20,
        .background = settings->background,
        .core_files = settings->core_files,
        .shared_size = replay_shared_size((uint32_t)plan->tasks.count),
        .in_process = settings->in_process,
        .received = receive,
        .lost = lose,
        .progress = advance,
        .user = run,
    };
    fossilize_error error;
    CLI_TRY(cli_check(pool_create(&desc, &run->pool, &error), &error));
    run->shared = pool_shared(run->pool);
    return CLI_OK;
}

cli_status replay_run_on_device(replay_run *run, bool is_able)
{
    const replay_plan *plan = run->plan;
    const replay_settings *settings = plan->settings;
    const double time_left = settings->time_limit - (double)(fz_nanoseconds() - plan->started_at) / 1e9;
    fossilize_error error;
    CLI_TRY(give_orders(run));
    run->progress = cli_progress_start(settings->check ? "Checking" : "Compiling", plan->total);
    const bool has_time = settings->time_limit == 0 || time_left > 0;
    const fossilize_result result = is_able && has_time ? pool_run(run->pool, &error) : FOSSILIZE_OK;
    collect_results(run);
    replay_end_progress(run);
    return result == FOSSILIZE_OK || result == FOSSILIZE_ERROR_CANCELLED
               ? CLI_OK
               : CLI_FAIL(CLI_BAD_INPUT, "%s", error.message);
}

void replay_destroy_run(replay_run *run)
{
    pool_destroy(run->pool);
    free((void *)run->results);
    free((void *)run->warnings.items);
    free((void *)run->reasons.items);
    fz_map_deinit(&run->reason_numbers);
    fz_map_deinit(&run->heard);
    fz_arena_deinit(&run->arena);
    *run = (replay_run){.plan = run->plan};
}
