/* `fossilize extract` copies chosen pipelines and their dependencies to a new archive. */
#include "cli/archive/rewrite.h"
#include "cli/archive/select.h"

typedef struct extract_settings {
    const char *output;
    cli_texts pipelines, scenes;
    bool drop_unsupported;
} extract_settings;

static cli_status extract(cli_input *input, const void *given)
{
    const extract_settings *settings = given;
    cli_selection selection = {0};
    cli_rewrite rewrite = {.path = settings->output, .drop_unsupported = settings->drop_unsupported};
    cli_status status = cli_select(input, &settings->pipelines, CLI_PIPELINE_TYPES, &selection);
    if (status == CLI_OK)
        status = cli_select_scenes(input, &settings->scenes, &selection);
    if (status == CLI_OK)
        status = cli_rewrite_archive(&rewrite, input, &selection.refs);
    cli_selection_deinit(&selection);
    return status;
}

static cli_status run_extract(const cli_call *call)
{
    const extract_settings *settings = call->settings;
    if (!settings->pipelines.count && !settings->scenes.count)
        return CLI_BAD_USAGE("--pipeline HASH is required, or --scene NAME");
    return cli_run_on_inputs(call, extract);
}

static const cli_option options[] = {
    CLI_OPTION(
        "pipeline", CLI_TEXTS, extract_settings, pipelines, .value = "HASH",
        .help = "A pipeline to copy: a hash, an id, a unique prefix of either, name:GLOB, or 'unfinished'."),
    CLI_SCENE_OPTION(extract_settings),
    CLI_ARCHIVE_OUTPUT_OPTION(extract_settings),
    CLI_DROP_UNSUPPORTED_OPTION(extract_settings),
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command extract_command = {
    .name = "extract",
    .group = CLI_REPORT_CRASH,
    .summary = "Copy some pipelines, with their dependencies",
    .usage = "FILE... --pipeline HASH -o OUT\nFILE... --scene NAME -o OUT",
    .examples = "fossilize extract game.json --pipeline unfinished -o crash.json",
    .options = options,
    .settings_size = sizeof(extract_settings),
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_extract,
};
