/* The options of `fossilize replay`, with those of Valve's replayer and of the 2018 one. */
#include "cli/archive/code.h"
#include "cli/archive/select.h"
#include "cli/commands/replay/replay.h"
#include "cli/common/output_folder.h"
#include "cli/spirv/validate.h"

static cli_status refuse_conflicts(const replay_settings *settings)
{
    const bool is_all = gpu_choice_is_all(&(gpu_choice){.name = settings->gpu.device});
    const bool has_range =
        settings->ranges[FOSSILIZE_GRAPHICS_PIPELINE][0] || settings->ranges[FOSSILIZE_COMPUTE_PIPELINE][0];
    const bool has_stored_cache =
        settings->cache_folder || settings->cache_file || settings->lists.replayer_cache;
    const struct {
        bool is_given;
        const char *options;
    } conflicts[] = {
        {settings->cache_folder && settings->cache_file, "--cache-dir and --on-disk-pipeline-cache"},
        {is_all && settings->cache_file, "--device all and --on-disk-pipeline-cache"},
        {is_all && settings->statistics_path, "--device all and --enable-pipeline-stats"},
        {settings->statistics_path && settings->check, "--enable-pipeline-stats and --check"},
        {settings->statistics_path && settings->cache_folder, "--enable-pipeline-stats and --cache-dir"},
        {settings->pipeline_hash && has_range, "--pipeline-hash and a range"},
        {settings->launcher.is_master && is_all, "--master-process and --device all"},
        {settings->launcher.is_master && settings->in_process, "--master-process and --in-process"},
        {settings->bisect && is_all, "--bisect and --device all"},
        {settings->bisect && settings->in_process, "--bisect and --in-process"},
        {settings->bisect && settings->launcher.is_master, "--bisect and --master-process"},
        {settings->bisect && has_stored_cache && !settings->check, "--bisect and a cache from another run"},
        {settings->lists.replayer_cache && settings->check, "--replayer-cache and --check"},
        {settings->reports_misses && settings->check, "--fail-on-pipeline-compile-required and --check"},
        {settings->reports_misses && settings->statistics_path,
         "--fail-on-pipeline-compile-required and --enable-pipeline-stats"},
    };
    for (size_t i = 0; i < FZ_COUNT_OF(conflicts); i++) {
        if (conflicts[i].is_given)
            return CLI_BAD_USAGE("%s cannot be used together", conflicts[i].options);
    }
    return CLI_OK;
}

static cli_status run_replay(const cli_call *call)
{
    replay_settings *settings = call->settings;
    CLI_TRY(refuse_conflicts(settings));
    if (!settings->launcher.is_master &&
        (cli_was_given(call, "shmem-fd") || cli_was_given(call, "control-fd")))
        return CLI_BAD_USAGE("--shmem-fd and --control-fd need --master-process");
    settings->gpu.validation |= settings->validation_cache != NULL;
    if (settings->module_identifiers)
        cli_warn("--on-disk-module-identifier is ignored: module identifiers are not saved");
    /* A launcher's user gets no second try, and the driver's own cache can still be warmed. */
    if (settings->launcher.is_master && settings->cache_file && !settings->check &&
        cli_check_writable(settings->cache_file) != CLI_OK) {
        cli_warn("going on without --on-disk-pipeline-cache");
        settings->cache_file = NULL;
    }
    if (settings->spirv_validation && !CLI_HAVE_SPIRV_TOOLS)
        return CLI_FAIL(CLI_BAD_INPUT, "--spirv-val: " SPIRV_TOOLS_MISSING);
    return replay_on_devices(call, settings);
}

static cli_status bad_input_status(char *const *arguments)
{
    for (; *arguments && strcmp(*arguments, "--") != 0; arguments++) {
        if (strcmp(*arguments, "--master-process") == 0)
            return CLI_FOUND;
        if (strcmp(*arguments, "--bisect") == 0)
            return REPLAY_BISECT_ABORT;
    }
    return CLI_BAD_INPUT;
}

#define OPTION(name, kind, member, ...) CLI_OPTION(name, kind, replay_settings, member, __VA_ARGS__)
#define RANGE(word, type, text)                                                                              \
    OPTION(word "-pipeline-range", CLI_PAIR, ranges[type], .value = "A B", .help = (text))
#define REFUSED(option, why)                                                                                 \
    {                                                                                                        \
        .name = (option), .kind = CLI_REFUSED, .help = (why)                                                 \
    }
#define IGNORED(option) OPTION(option, CLI_FLAG, ignored, .hidden = true, .help = "No effect.")
#define WINDOWS_LAUNCHER(option) REFUSED(option, "Only the launcher protocol of Linux is supported.")

static const cli_option options[] = {
    GPU_OPTIONS(replay_settings, "The device: its name, part of its name, its UUID, or 'all'."),
    CLI_PIPELINE_OPTION(replay_settings),
    CLI_SCENE_OPTION(replay_settings),
    OPTION("filter-graphics", CLI_NUMBERS, graphics_indices, .value = "N",
           .help = "Only this graphics pipeline, by its index in `fossilize list`."),
    OPTION("filter-compute", CLI_NUMBERS, compute_indices, .value = "N",
           .help = "The same for a compute pipeline."),
    OPTION("shard", CLI_TEXT, shard, .value = "K/N", .help = "Only the K-th of N disjoint parts, from 1."),
    REPLAY_WORKER_OPTIONS,
    OPTION("time-limit", CLI_REAL, time_limit, .value = "SECONDS", .help = "Stop after this long."),
    OPTION("cache-dir", CLI_TEXT, cache_folder, .value = "DIR",
           .help = "Keep a VkPipelineCache file for each device and driver here, and resume from it."),
    OPTION("check", CLI_FLAG, check,
           .help = "Compile and store nothing. Fail each pipeline that is not in a cache."),
    OPTION("spirv-val", CLI_FLAG, spirv_validation, .help = "Skip the pipelines whose SPIR-V is invalid."),
    OPTION("loop", CLI_NUMBER, loop, .value = "N", .min = 1, .max = UINT32_MAX - 1,
           .help = "Create each pipeline N times, for timing."),
    OPTION("fail-on-skip", CLI_FLAG, fail_on_skip, .help = "Exit with 1 if a pipeline was skipped."),
    OPTION("bisect", CLI_FLAG, bisect,
           .help =
               "For `git bisect run`: exit with 1 for any fault of the driver's, with 125 if that cannot be "
               "told, and with 255 for bad usage."),
    OPTION("save-failures", CLI_TEXT, failures_folder, .value = "DIR",
           .help = "Write a small archive for each pipeline or shader that fails."),
    OPTION("in-process", CLI_FLAG, in_process,
           .help = "Start no workers, for a debugger. With one pipeline, a debugger implies it."),
    OPTION("core-files", CLI_FLAG, core_files, .help = "Let a worker that crashes leave a core file."),
    CLI_JSON_OPTION(replay_settings),
    OPTION("times", CLI_FLAG, times,
           .help = "With --json, give the time of every pipeline, not only of the slowest."),
    OPTION("progress", CLI_FLAG, progress_lines,
           .help = "Report progress every second, on a terminal or not."),
    OPTION("progress-json", CLI_FLAG, progress_json,
           .help = "Report progress as JSON lines on standard error."),

    OPTION("num-threads", CLI_NUMBER, jobs, .value = "N", .max = POOL_MAX_WORKERS,
           .help = "The same as --jobs."),
    OPTION("timeout-seconds", CLI_REAL, timeout, .value = "SECONDS", .help = "The same as --timeout."),
    OPTION("pipeline-hash", CLI_TEXT, pipeline_hash, .value = "HASH",
           .help = "Only the pipeline with exactly this hash. Exit with 1 if there is none."),
    RANGE("graphics", FOSSILIZE_GRAPHICS_PIPELINE,
          "Of the graphics pipelines in order of hash, only A to B - 1."),
    RANGE("compute", FOSSILIZE_COMPUTE_PIPELINE, "The same for compute pipelines."),
    RANGE("raytracing", FOSSILIZE_RAYTRACING_PIPELINE, "The same for ray tracing pipelines."),
    OPTION("enable-pipeline-stats", CLI_TEXT, statistics_path, .value = "OUT.csv",
           .help = "Also write what `fossilize stats` does."),
    OPTION("pipeline-cache", CLI_FLAG, memory_cache, .help = "Use a VkPipelineCache that is not stored."),
    OPTION("on-disk-pipeline-cache", CLI_TEXT, cache_file, .value = "FILE",
           .help = "Load a VkPipelineCache from this file, and save it there."),
    OPTION("fail-on-pipeline-compile-required", CLI_FLAG, reports_misses,
           .help = "Name each pipeline that is not in a cache, and then compile it. See also --check."),
    OPTION("skip-pipelines-on-compile-required", CLI_FLAG, skips_misses,
           .help = "With the option above, skip such a pipeline."),
    OPTION("replayer-cache", CLI_TEXT, lists.replayer_cache, .value = "FILE",
           .help =
               "Leave out the pipelines listed in FILE.UUID.foz, and list the new ones in FILE.UUID.N.foz."),
    OPTION("on-disk-validation-whitelist", CLI_TEXT, lists.validation_whitelist, .value = "FILE",
           .help =
               "Spare the modules listed in FILE.foz from --spirv-val, and list the newly valid objects in "
               "FILE.N.foz."),
    OPTION("implicit-whitelist", CLI_NUMBERS, lists.implicit_whitelist, .value = "N",
           .help = "Treat the modules of the N-th archive, from 0, as listed there."),
    OPTION("on-disk-validation-blacklist", CLI_TEXT, lists.validation_blacklist, .value = "FILE",
           .help = "Skip what is listed in FILE.foz, and list the newly invalid objects in FILE.N.foz."),
    OPTION("on-disk-replay-whitelist", CLI_TEXT, lists.replay_whitelist, .value = "FILE.foz",
           .help = "Only the pipelines and modules that this archive or list has."),
    OPTION(
        "on-disk-replay-whitelist-mask", CLI_TEXT, lists.replay_whitelist_mask, .value = "MASK",
        .help =
            "What it governs: 'module', 'pipeline', or a bit for each .foz tag, in hex. The default is d0."),
    OPTION("master-process", CLI_FLAG, launcher.is_master,
           .help = "Run under a launcher, with the exit statuses of Valve's replayer."),
    OPTION("shmem-fd", CLI_NUMBER, launcher.block, .value = "N", .max = INT32_MAX - 1,
           .help = "The launcher's shared memory, for progress."),
    OPTION("control-fd", CLI_NUMBER, launcher.socket, .value = "N", .max = INT32_MAX - 1,
           .help = "The launcher's socket, for commands."),
    OPTION("disable-signal-handler", CLI_FLAG, core_files, .hidden = true,
           .help = "The same as --core-files."),
    OPTION("on-disk-validation-cache", CLI_TEXT, validation_cache, .value = "FILE", .hidden = true,
           .help = "The same as --enable-validation. The file is not used."),
    OPTION("on-disk-module-identifier", CLI_TEXT, module_identifiers, .value = "FILE", .hidden = true,
           .help = "No effect."),
    OPTION("shader-cache-size", CLI_NUMBER, ignored_number, .value = "MIB", .hidden = true,
           .help = "No effect."),
    IGNORED("ignore-derived-pipelines"),
    IGNORED("quiet-slave"),
    IGNORED("disable-rate-limiter"),
    IGNORED("log-memory"),

    REFUSED("slave-process", "Only Valve's replayer starts itself with this. Use --master-process."),
    WINDOWS_LAUNCHER("shm-name"),
    WINDOWS_LAUNCHER("shm-mutex-name"),
    WINDOWS_LAUNCHER("metadata-name"),
    REFUSED("null-device", "Use `fossilize verify`, which needs no device."),
    CLI_CODE_OPTION,
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command replay_command = {
    .name = "replay",
    .group = CLI_SHIP,
    .summary = "Create the pipelines of archives on a device",
    .usage = "FILE...",
    .description =
        "Pipelines are compiled in worker processes, on a device created as the application created its own. "
        "A crash or hang fails only that pipeline, and the report gives a command to reproduce it.\n"
        "The options from --num-threads on are for scripts and launchers that were written for Valve's "
        "replayer.",
    .examples = "fossilize replay game.json\n"
                "fossilize replay --cache-dir cache --background --time-limit 600 captures/\n"
                "fossilize replay --cache-dir cache --check game.json",
    .options = options,
    .settings_size = sizeof(replay_settings),
    .defaults = &(const replay_settings){REPLAY_DEFAULTS},
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .bad_input_status = bad_input_status,
    .run = run_replay,
    .worker_type = &replay_worker_type,
};
