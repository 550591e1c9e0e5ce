/* Naming the pipelines that the driver did not return from, each with the command that replays it. */
#ifndef CLI_CAPTURE_CULPRITS_H
#define CLI_CAPTURE_CULPRITS_H

#include "archive/index.h"
#include "cli/commands/capture/parts.h"

/* `index` is that of the parts' files. Unless they were merged, each is replayed from the part that has it.
 */
void capture_name_culprits(const fz_index *index, const capture_parts *parts, bool were_merged,
                           bool program_failed);

#endif
