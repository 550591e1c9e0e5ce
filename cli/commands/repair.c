/* `fossilize repair` copies the intact objects of a damaged archive. */
#include "cli/archive/rewrite.h"

typedef struct repair_settings {
    const char *output;
    bool drop_unsupported;
} repair_settings;

static cli_status repair(cli_input *input, const void *given)
{
    const repair_settings *settings = given;
    cli_rewrite rewrite = {.path = settings->output,
                           .drop_unsupported = settings->drop_unsupported,
                           .may_replace_damaged = true};
    return cli_rewrite_archive(&rewrite, input, NULL);
}

static cli_status run_repair(const cli_call *call)
{
    return cli_run_on_inputs(call, repair);
}

static const cli_option options[] = {
    CLI_ARCHIVE_OUTPUT_OPTION(repair_settings),
    CLI_DROP_UNSUPPORTED_OPTION(repair_settings),
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command repair_command = {
    .name = "repair",
    .group = CLI_HANDLE_ARCHIVES,
    .summary = "Copy the intact objects of a damaged archive",
    .usage = "FILE -o OUT",
    .description = "Only damaged objects and their dependents are lost; in a .zst, the rest of "
                   "its frame too. The exit status is 1 if FILE was damaged, although OUT is intact. "
                   "This is the only command that replaces a damaged input.",
    .examples = "fossilize repair broken.foz -o repaired.foz",
    .options = options,
    .settings_size = sizeof(repair_settings),
    .min_operands = 1,
    .max_operands = 1,
    .run = run_repair,
};
