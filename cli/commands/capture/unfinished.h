/* Lists the pipelines that the driver did not return from, each with the command that replays it. */
#ifndef CLI_CAPTURE_UNFINISHED_H
#define CLI_CAPTURE_UNFINISHED_H

#include "cli/archive/input.h"
#include "cli/commands/capture/parts.h"

/* `index` is that of the parts' files. */
void capture_print_unfinished(const cli_input *input, const capture_parts *parts, bool program_failed);

#endif
