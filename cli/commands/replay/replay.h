/* The parent's side of a replay: selecting pipelines (plan.c), running the workers on one device (run.c), and
 * reporting (progress.c, report.c, failures.c). session.c calls these in turn. */
#ifndef CLI_REPLAY_H
#define CLI_REPLAY_H

#include "cli/archive/input.h"
#include "cli/commands/replay/hash_list.h"
#include "cli/commands/replay/shared.h"
#include "cli/common/json.h"
#include "cli/common/progress.h"
#include "cli/gpu/options.h"
#include "cli/results/table.h"

/* The types that the range options cover. */
#define REPLAY_RANGE_COUNT (FOSSILIZE_RAYTRACING_PIPELINE + 1)

#define REPLAY_NO_DESCRIPTOR UINT64_MAX

typedef struct replay_launcher_settings {
    bool is_master;
    uint64_t block, socket; /* Descriptors. */
} replay_launcher_settings;

typedef struct replay_list_settings {
    const char *replayer_cache;
    const char *validation_whitelist, *validation_blacklist;
    cli_numbers implicit_whitelist;
    const char *replay_whitelist, *replay_whitelist_mask;
} replay_list_settings;

typedef struct replay_settings {
    gpu_options gpu;
    cli_texts pipelines, scenes;
    cli_numbers graphics_indices, compute_indices;
    const char *pipeline_hash;
    const char *ranges[REPLAY_RANGE_COUNT][2];
    const char *shard;

    uint64_t jobs, memory_limit, loop;
    double timeout, time_limit;
    bool background, in_process, core_files;

    const char *cache_folder, *cache_file;
    bool memory_cache, check, spirv_validation, no_device_check;

    bool json, times, progress_lines, progress_json, fail_on_skip, bisect;
    const char *failures_folder;
    const char *statistics_path;
    bool needs_statistics; /* For `stats`: a device without statistics is an error. */

    replay_launcher_settings launcher;
    replay_list_settings lists;
    bool reports_misses, skips_misses;
    const char *validation_cache, *module_identifiers;
    bool ignored;
    uint64_t ignored_number;
} replay_settings;

#define REPLAY_DEFAULT_TIMEOUT 60
#define REPLAY_DEFAULTS                                                                                      \
    .timeout = REPLAY_DEFAULT_TIMEOUT, .loop = 1,                                                            \
    .launcher = {.block = REPLAY_NO_DESCRIPTOR, .socket = REPLAY_NO_DESCRIPTOR}

/* The options of the workers, for settings that are or start with a replay_settings. */
#define REPLAY_WORKER_OPTIONS                                                                                \
    CLI_OPTION("jobs", CLI_NUMBER, replay_settings, jobs, .letter = 'j', .value = "N", .min = 1,             \
               .max = POOL_MAX_WORKERS,                                                                      \
               .help = "The most workers to run. The default is one for each core."),                        \
        CLI_OPTION(                                                                                          \
            "timeout", CLI_REAL, replay_settings, timeout, .value = "SECONDS",                               \
            .help =                                                                                          \
                "The time for one pipeline, after which it has hung. The default is 60; 0 is no limit."),    \
        CLI_OPTION("memory-limit", CLI_NUMBER, replay_settings, memory_limit, .value = "MIB", .min = 1,      \
                   .max = UINT32_MAX,                                                                        \
                   .help = "For all processes together. The default is half of what is available."),         \
        CLI_OPTION("background", CLI_FLAG, replay_settings, background, .help = "Run at idle priority."),    \
        CLI_OPTION("no-device-check", CLI_FLAG, replay_settings, no_device_check,                            \
                   .help =                                                                                   \
                       "Skip nothing: give the driver every pipeline, even one that it does not support.")

/* A pipeline in an environment. */
typedef struct replay_use {
    fz_ref ref;
    uint32_t environment;
} replay_use;

typedef struct launcher launcher;

typedef struct replay_plan {
    const cli_call *call;
    const replay_settings *settings;
    launcher *launcher; /* Or NULL. */
    cli_input input;
    raw_foz whitelist;
    uint64_t whitelist_mask;    /* A bit for each tag that it governs. */
    uint32_t total;             /* Selected entries. */
    FZ_VECTOR(replay_use) uses; /* Grouped by environment, and within one in order of first use. */
    bool has_named;             /* The user named them, and did not take a whole archive or a part of one. */
    bool is_in_process;
    uint64_t started_at;
    cli_status bisect_status;

    /* Filled in when first needed. */
    cli_numbers sorted_hashes[REPLAY_RANGE_COUNT];
    fz_map hash_counts;
} replay_plan;

/* Opens the input and selects pipelines. Set `call` and `settings` first. Deinitialise it after an error too.
 * Under a launcher, `input.archive` may be NULL after CLI_OK. */
cli_status replay_plan_init(replay_plan *plan);
void replay_plan_deinit(replay_plan *plan);
/* The index that the range options go by: a pipeline's position among the distinct hashes of its type. */
size_t replay_range_index(replay_plan *plan, fz_ref pipeline);
/* The value for --pipeline: its hash, or its id if another pipeline has the same hash. */
uint64_t replay_selector(replay_plan *plan, fz_ref pipeline);

typedef struct replay_lists {
    hash_list whitelist, blacklist, replayer_cache;
} replay_lists;

typedef struct replay_tally {
    FZ_VECTOR(uint32_t) jobs; /* Those that are not counted yet. */
    /* From a hash to the number of its jobs that are left, in the high half, and its worst job plus one. */
    fz_map pipelines[REPLAY_RANGE_COUNT];
    uint64_t update_due;
} replay_tally;

/* The replay on one device. */
typedef struct replay_run {
    replay_plan *plan;
    const gpu_info *gpu;
    pool *pool;
    replay_shared *shared;
    cli_texts reasons, warnings; /* In `arena`. */
    fz_map reason_numbers;       /* From a key to a position in `reasons`, plus one. */
    fz_map printed;              /* The warnings and validation message ids that were printed. */
    fz_arena arena;
    stats_table *statistics; /* Or NULL. */
    uint32_t unsaved;        /* Created pipelines that the cache file lacks. */
    cli_progress progress;
    uint64_t progress_due;
    replay_lists lists;
    replay_tally tally;
    bool is_stopped; /* By the launcher. */

    /* After the run: for each selected pipeline, its job with the worst outcome. */
    const replay_job **results;
    size_t result_count;
    uint32_t counts[REPLAY_OUTCOME_COUNT];
} replay_run;

/* Set `plan` first. The run must stay in place from here on. */
cli_status replay_create_pool(replay_run *run);
/* Set `gpu` first. CLI_OK means that there are results, whatever they are. Without `is_supported`, all
 * pipelines are reported as not reached. */
cli_status replay_run_on_device(replay_run *run, bool is_supported);
/* Keeps only `plan`, for the next device. */
void replay_run_deinit(replay_run *run);
const char *replay_reason_text(const replay_run *run, uint64_t key);

cli_status replay_open_whitelist(replay_plan *plan);
/* An object that it lacks counts as absent. False without a replay whitelist. */
bool replay_whitelist_lacks(const replay_plan *plan, fz_ref ref);
bool replay_needs_object_flags(const replay_settings *settings);
/* Once the jobs are written. It skips those that are in the replayer cache. */
void replay_open_lists(replay_run *run);
void replay_save_lists(replay_run *run);
bool replay_lists_have_failed(const replay_lists *lists);
void replay_close_lists(replay_lists *lists);

void replay_tally_init(replay_run *run);
/* Counts the pipelines that are done, and saves the lists. Unless `is_last`, it does so only now and then. */
void replay_update_tally(replay_run *run, bool is_last);
void replay_tally_deinit(replay_tally *tally);

void replay_show_progress(replay_run *run, uint32_t done_jobs);
void replay_end_progress(replay_run *run);
/* The lines that Mesa's scripts search for. */
void replay_log_device(const gpu_info *gpu);
void replay_log_crash(replay_plan *plan, fz_ref pipeline);
/* Valve's lines on the hits and misses of caches. */
void replay_log_cache_use(const replay_run *run);

/* Why the application will find none of the compiled code in a cache, or NULL. */
const char *replay_why_nothing_is_cached(const replay_run *run);
void replay_print_report(replay_run *run);
void replay_print_json(replay_run *run, fz_json_stream *json);

/* Whether the job failed in a way that a command can reproduce. */
bool replay_is_reproducible(const replay_job *job);
/* Whether the job is reproducible and its culprit is not yet in `seen`. It adds the culprit. */
bool replay_is_new_culprit(const replay_job *job, fz_map *seen);
/* Replaces the text in `command`. */
void replay_write_command(replay_run *run, const replay_job *job, fz_buffer *command);
cli_status replay_save_failures(replay_run *run);

/* What `git bisect run` takes for "skip this commit", and for "stop". */
#define REPLAY_BISECT_CANNOT_TELL ((cli_status)125)
#define REPLAY_BISECT_ABORT ((cli_status)255)
/* After the run. */
cli_status replay_bisect_status(const replay_run *run);

/* Replays on each chosen device. `replay` and `stats` call this with different settings. */
cli_status replay_on_devices(const cli_call *call, const replay_settings *settings);

#endif
