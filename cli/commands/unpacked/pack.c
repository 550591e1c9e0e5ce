/* `fossilize pack` builds an archive from a folder that `unpack` wrote. */
#include "cli/archive/rewrite.h"
#include "cli/commands/unpacked/reader.h"

typedef struct pack_settings {
    const char *output;
} pack_settings;

static cli_status run_pack(const cli_call *call)
{
    const pack_settings *settings = call->settings;
    cli_rewrite rewrite = {.path = settings->output};
    fossilize_error error;
    CLI_TRY(cli_rewrite_begin(&rewrite));
    cli_status status;
    if (unpacked_read(call->operands.items[0], settings->output, rewrite.writer, &error) == FOSSILIZE_OK)
        status = cli_rewrite_save(&rewrite);
    else
        status = CLI_FAIL(CLI_BAD_INPUT, "%s", error.message);
    cli_rewrite_deinit(&rewrite);
    return status;
}

static const cli_option options[] = {
    CLI_ARCHIVE_OUTPUT_OPTION(pack_settings),
    {0},
};

const cli_command pack_command = {
    .name = "pack",
    .group = CLI_HANDLE_ARCHIVES,
    .summary = "Make an archive from unpacked files",
    .usage = "DIR -o OUT",
    .description =
        "You may edit, add and remove files; ids are recomputed. A module's NAME.spvasm is assembled "
        "in the place of its NAME.spv. Text may be UTF-8 or UTF-16, with any line ends.",
    .examples = "fossilize pack crash -o edited.json",
    .options = options,
    .settings_size = sizeof(pack_settings),
    .min_operands = 1,
    .max_operands = 1,
    .run = run_pack,
};
