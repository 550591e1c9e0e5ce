#include "cli/archive/summary.h"

typedef struct info_settings {
    bool brief;
    bool json;
} info_settings;

static cli_status describe(cli_input *input, const void *given)
{
    const info_settings *settings = given;
    info_summary summary;
    const cli_status status = info_summarize(input, !settings->brief, &summary);
    if (status == CLI_OK)
        (settings->json ? info_print_json : info_print_text)(&summary);
    info_summary_deinit(&summary);
    return status;
}

static cli_status run_info(const cli_call *call)
{
    return cli_run_on_inputs(call, describe);
}

static const cli_option options[] = {
    CLI_OPTION(
        "brief", CLI_FLAG, info_settings, brief,
        .help = "Read no object. It is quicker, but leaves out the needs and the shared modules, and misses "
                "damage inside an object."),
    CLI_JSON_OPTION(info_settings),
    {0},
};

const cli_command info_command = {
    .name = "info",
    .summary = "Summarise an archive",
    .usage = "FILE...",
    .description = "Gives the unfinished pipelines, the count and size of each type, the applications, the "
                   "extensions and features that the objects need, and the most shared shader modules.",
    .examples = "fossilize info fossilize.json",
    .options = options,
    .settings_size = sizeof(info_settings),
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_info,
};
