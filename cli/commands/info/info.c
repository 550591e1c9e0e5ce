/* `fossilize info` summarizes an archive. */
#include "cli/archive/code.h"
#include "cli/archive/summary.h"

typedef struct info_settings {
    bool brief;
    bool json;
} info_settings;

static cli_status print_info(cli_input *input, const void *given)
{
    const info_settings *settings = given;
    cli_allow_missing_code(input);
    info_summary summary;
    const cli_status status = info_summarize(input, !settings->brief, &summary);
    if (status == CLI_OK && settings->json)
        cli_json_print(info_to_json(&summary));
    else if (status == CLI_OK)
        info_print_text(&summary);
    info_summary_deinit(&summary);
    return status;
}

static cli_status run_info(const cli_call *call)
{
    return cli_run_on_inputs(call, print_info);
}

static const cli_option options[] = {
    CLI_OPTION("brief", CLI_FLAG, info_settings, brief,
               .help = "Read only the index. This is quicker, but omits the required features and the shared "
                       "modules, and does not find damage inside objects."),
    CLI_JSON_OPTION(info_settings),
    CLI_CODE_OPTION,
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command info_command = {
    .name = "info",
    .group = CLI_HANDLE_ARCHIVES,
    .summary = "Summarise an archive",
    .usage = "FILE...",
    .description = "Prints the unfinished pipelines, the count and size of each type, the applications, the "
                   "extensions and features that the objects need, and the most shared shader modules.",
    .examples = "fossilize info fossilize.json",
    .options = options,
    .settings_size = sizeof(info_settings),
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_info,
};
