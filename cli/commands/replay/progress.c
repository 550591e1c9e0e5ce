/* A replay's progress and log lines, on standard error. */
#include <ctype.h>
#include <stdio.h>

#include "base/thread.h"
#include "cli/commands/replay/replay.h"
#include "cli/common/json.h"

enum {
    JSON_INTERVAL = 250000000, /* Nanoseconds. */
    LINE_INTERVAL = 1000000000
};

static void print_json_line(const replay_run *run, bool is_last)
{
    const cli_progress *progress = &run->progress;
    const double seconds = (double)(fz_nanoseconds() - progress->started_at) / 1e9;
    const double rate = seconds > 0 ? (double)progress->done / seconds : 0;
    cJSON *line = cJSON_CreateObject();
    cli_json_add_text(line, "event", is_last ? "end" : "progress");
    cli_json_add_text(line, "device", run->gpu->properties.deviceName);
    cli_json_add_count(line, "done", progress->done);
    cli_json_add_count(line, "total", progress->total);
    cJSON_AddNumberToObject(line, "perSecond", (double)(uint64_t)(rate * 100) / 100);
    if (rate > 0)
        cli_json_add_count(line, "secondsLeft",
                           (uint64_t)((double)(progress->total - progress->done) / rate + 0.5));
    else
        cJSON_AddNullToObject(line, "secondsLeft");
    fz_buffer text = {0};
    cli_json_write(&text, line);
    cli_need_memory(fz_buffer_string(&text) != NULL);
    fprintf(stderr, "%s\n", text.bytes);
    fz_buffer_deinit(&text);
    cJSON_Delete(line);
}

void replay_show_progress(replay_run *run, uint32_t done_jobs)
{
    const replay_settings *settings = run->plan->settings;
    cli_progress *progress = &run->progress;
    /* Counts pipelines as the report does, not jobs. It does not go back when jobs run again. */
    const uint64_t done = (uint64_t)done_jobs * progress->total / run->shared->job_count;
    if (done > progress->done && done <= progress->total)
        progress->done = done;
    const bool is_due = fz_nanoseconds() >= run->progress_due;
    if (is_due)
        run->progress_due = fz_nanoseconds() + (settings->progress_json ? JSON_INTERVAL : LINE_INTERVAL);
    if (settings->progress_json) {
        if (is_due)
            print_json_line(run, false);
        return;
    }
    if (settings->progress_lines && is_due)
        progress->due_at = 0;
    cli_progress_advance(progress, 0);
}

void replay_end_progress(replay_run *run)
{
    run->progress.done = run->result_count - run->counts[REPLAY_NOT_REACHED];
    if (run->plan->settings->progress_json)
        print_json_line(run, true);
    cli_progress_end(&run->progress);
}

void replay_log_device(const gpu_info *gpu)
{
    cli_note("Fossilize INFO: Chose GPU:");
    cli_note("Fossilize INFO:   name: %s", gpu->properties.deviceName);
}

static const char *const kinds[REPLAY_RANGE_COUNT] = {
    [FOSSILIZE_COMPUTE_PIPELINE] = "compute",
    [FOSSILIZE_GRAPHICS_PIPELINE] = "graphics",
    [FOSSILIZE_RAYTRACING_PIPELINE] = "raytracing",
};

void replay_log_crash(replay_plan *plan, fz_ref pipeline)
{
    const uint64_t hash = fz_index_entry(plan->input.index, pipeline)->hash;
    if (pipeline.type >= REPLAY_RANGE_COUNT) {
        cli_note("Fossilize ERROR: Shader object pipeline crashed or hung: " FZ_HASH_FORMAT
                 ". Rerun with: --pipeline-hash " FZ_HASH_FORMAT ".",
                 hash, hash);
        return;
    }
    const char *kind = kinds[pipeline.type];
    const size_t index = replay_range_index(plan, pipeline);
    cli_note("Fossilize ERROR: %c%s pipeline crashed or hung%s: " FZ_HASH_FORMAT
             ". Rerun with: --%s-pipeline-range %zu %zu.",
             toupper(kind[0]), kind + 1, pipeline.type == FOSSILIZE_GRAPHICS_PIPELINE ? "" : ", hash", hash,
             kind, index, index + 1);
}

static void log_required_compiles(const replay_run *run, fossilize_type type)
{
    const char *kind = kinds[type];
    uint32_t count = 0;
    for (size_t i = 0; i < run->result_count; i++) {
        const replay_job *job = run->results[i];
        if (job->type != type || !(job->flags & REPLAY_REQUIRED_COMPILE))
            continue;
        cli_note("Fossilize ERROR: Recompile required for %s pipeline hash 0x" FZ_HASH_FORMAT ".", kind,
                 fz_index_hash(run->plan->input.index, replay_job_ref(job)));
        count++;
    }
    cli_note("Fossilize INFO: %c%s pipeline compile required count: %" PRIu32, toupper(kind[0]), kind + 1,
             count);
}

void replay_log_cache_use(const replay_run *run)
{
    const replay_shared *shared = run->shared;
    if (shared->config.reports_misses) {
        log_required_compiles(run, FOSSILIZE_GRAPHICS_PIPELINE);
        log_required_compiles(run, FOSSILIZE_COMPUTE_PIPELINE);
        log_required_compiles(run, FOSSILIZE_RAYTRACING_PIPELINE);
    }
    const uint32_t hits = atomic_load(&shared->cache_hits), misses = atomic_load(&shared->cache_misses);
    if (hits || misses) {
        cli_note("Fossilize INFO: Pipeline cache hits reported: %" PRIu32, hits);
        cli_note("Fossilize INFO: Pipeline cache misses reported: %" PRIu32, misses);
    }
}
