#include "cli/archive/select.h"
#include "cli/commands/replay/replay.h"
#include "cli/commands/stats/compare.h"

typedef struct stats_settings {
    replay_settings replay; /* First, so that the replay's options fit. */
    bool compare;
} stats_settings;

static cli_status run_compare(const cli_call *call, const replay_settings *settings)
{
    if (call->operands.count != 2 || settings->statistics_path)
        return CLI_BAD_USAGE("--compare takes two CSV files, and writes to standard output");
    stats_comparison comparison = {0};
    const cli_status status = stats_compare(&comparison, call->operands.items[0], call->operands.items[1]);
    if (status == CLI_OK && settings->json)
        stats_print_comparison_json(&comparison);
    else if (status == CLI_OK)
        stats_print_comparison(&comparison);
    stats_destroy_comparison(&comparison);
    return status;
}

static cli_status run_stats(const cli_call *call)
{
    const stats_settings *settings = call->settings;
    if (settings->compare)
        return run_compare(call, &settings->replay);
    if (!settings->replay.statistics_path)
        return CLI_BAD_USAGE("give -o OUT.csv, or --compare");
    if (gpu_choice_is_all(&(gpu_choice){.name = settings->replay.gpu.device}))
        return CLI_BAD_USAGE("a file of statistics is of one device, not all");
    return replay_on_devices(call, &settings->replay);
}

static const cli_option options[] = {
    CLI_OPTION("output", CLI_TEXT, replay_settings, statistics_path, .letter = 'o', .value = "OUT.csv",
               .help = "The file to write."),
    CLI_OPTION("compare", CLI_FLAG, stats_settings, compare,
               .help = "Tell what changed from A.csv to B.csv."),
    GPU_OPTIONS(replay_settings, GPU_DEVICE_HELP),
    CLI_PIPELINE_OPTION(replay_settings),
    REPLAY_WORKER_OPTIONS,
    CLI_JSON_OPTION(replay_settings),
    {0},
};

const cli_command stats_command = {
    .name = "stats",
    .summary = "Write the driver's shader statistics, or compare two sets",
    .usage = "FILE... -o OUT.csv\n--compare A.csv B.csv",
    .description =
        "It compiles each pipeline as `replay` does, and writes a row for each of its executables, in the "
        "CSV that Mesa's shader-db reads. The device needs VK_KHR_pipeline_executable_properties.",
    .examples = "fossilize stats captures/ -o before.csv\nfossilize stats --compare before.csv after.csv",
    .options = options,
    .settings_size = sizeof(stats_settings),
    .defaults = &(const stats_settings){.replay = {REPLAY_DEFAULTS, .needs_statistics = true}},
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_stats,
};
