/* fossilize stats: a replay that writes statistics, or a comparison of two such files. */
#include "cli/archive/code.h"
#include "cli/archive/select.h"
#include "cli/commands/replay/replay.h"
#include "cli/commands/stats/compare.h"

typedef struct stats_settings {
    replay_settings replay; /* First, so that the replay's options fit. */
    bool compare, markdown;
    cli_texts statistics;
    double max_regression;
} stats_settings;

/* A gate that had nothing to compare does not pass. */
static cli_status check_regressions(const stats_comparison *comparison, double max_percent)
{
    cli_status status = CLI_OK;
    size_t compared = 0;
    for (size_t i = 0; i < comparison->statistics.count && comparison->shader_count; i++) {
        const stats_statistic *statistic = &comparison->statistics.items[i];
        const double *sums = statistic->total.sums;
        compared += stats_is_compared(statistic);
        if (stats_percent_change(sums) * (statistic->higher_is_better ? -1 : 1) > max_percent)
            status = CLI_FAIL(CLI_FOUND, "%s went from %.14g to %.14g, which is more than %g%% worse",
                              statistic->name, sums[STATS_BEFORE], sums[STATS_AFTER], max_percent);
    }
    if (!compared)
        return CLI_FAIL(CLI_FOUND,
                        "cannot check --max-regression: the files have no shader or statistic in common");
    return status;
}

static cli_status run_compare(const cli_call *call, const stats_settings *settings)
{
    if (call->operands.count != 2 || settings->replay.statistics_path)
        return CLI_BAD_USAGE("--compare takes two CSV files, and writes to standard output");
    if (settings->markdown && settings->replay.json)
        return CLI_BAD_USAGE("give only one of --markdown and --json");
    stats_comparison comparison = {0};
    cli_status status = stats_compare(&comparison, call->operands.items, &settings->statistics);
    if (status == CLI_OK && settings->replay.json)
        stats_print_comparison_json(&comparison);
    else if (status == CLI_OK)
        stats_print_comparison(&comparison, settings->markdown);
    if (status == CLI_OK && cli_was_given(call, "max-regression"))
        status = check_regressions(&comparison, settings->max_regression);
    stats_comparison_deinit(&comparison);
    return status;
}

static cli_status run_stats(const cli_call *call)
{
    const stats_settings *settings = call->settings;
    if (settings->compare)
        return run_compare(call, settings);
    if (settings->markdown || settings->statistics.count || cli_was_given(call, "max-regression"))
        return CLI_BAD_USAGE("--statistic, --markdown and --max-regression need --compare");
    if (!settings->replay.statistics_path)
        return CLI_BAD_USAGE("give -o OUT.csv, or --compare");
    if (gpu_choice_is_all(&(gpu_choice){.name = settings->replay.gpu.device}))
        return CLI_BAD_USAGE("a file of statistics describes one device, so --device cannot be all");
    return replay_on_devices(call, &settings->replay);
}

static const cli_option options[] = {
    CLI_OPTION("output", CLI_TEXT, replay_settings, statistics_path, .letter = 'o', .value = "OUT.csv",
               .help = "The file to write."),
    CLI_OPTION("compare", CLI_FLAG, stats_settings, compare,
               .help = "Show what changed from A.csv to B.csv."),
    CLI_OPTION("statistic", CLI_TEXTS, stats_settings, statistics, .value = "NAME",
               .help = "Compare only this statistic."),
    CLI_OPTION("markdown", CLI_FLAG, stats_settings, markdown, .help = "Print the comparison as Markdown."),
    CLI_OPTION("max-regression", CLI_REAL, stats_settings, max_regression, .value = "PERCENT",
               .help = "Exit with 1 if a statistic's total is worse by more than this."),
    GPU_OPTIONS(replay_settings, GPU_DEVICE_HELP),
    CLI_PIPELINE_OPTION(replay_settings),
    REPLAY_WORKER_OPTIONS,
    CLI_JSON_OPTION(replay_settings),
    CLI_CODE_OPTION,
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command stats_command = {
    .name = "stats",
    .group = CLI_TEST_COMPILER,
    .summary = "Write the driver's shader statistics, or compare two sets",
    .usage = "FILE... -o OUT.csv\n--compare A.csv B.csv",
    .description =
        "It compiles each pipeline as `replay` does, and writes a row for each of its executables, in the "
        "CSV that Mesa's shader-db reads. The device needs VK_KHR_pipeline_executable_properties.",
    .examples =
        "fossilize stats captures/ -o before.csv\nfossilize stats --compare before.csv after.csv\n"
        "fossilize stats --compare before.csv after.csv --statistic Instructions --max-regression 0.5",
    .options = options,
    .settings_size = sizeof(stats_settings),
    .defaults = &(const stats_settings){.replay = {REPLAY_DEFAULTS, .needs_statistics = true}},
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_stats,
};
