/* The parts of `fossilize rank`. */
#ifndef CLI_RANK_H
#define CLI_RANK_H

#include "cli/archive/rewrite.h"

/* Each of these lowers `ranked->count` to the first pipelines that are within the limit, together with all
 * that they need. */
cli_status rank_cut_to_count(cli_input *input, uint64_t max_pipelines, fz_refs *ranked);
/* It writes trial files as `output` would be written. */
cli_status rank_cut_to_size(cli_input *input, const cli_rewrite *output, uint64_t max_size, fz_refs *ranked);

#endif
