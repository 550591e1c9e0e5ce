/* Finding a pipeline's counterpart in another archive. */
#ifndef CLI_BENCH_PAIRS_H
#define CLI_BENCH_PAIRS_H

#include "cli/archive/input.h"

/* Fills `counterparts` with the fz_ref_key of each pipeline of `before` that has one, to its index in `after`
 * plus one. Gives how many pipelines of `after` have none. */
size_t bench_pair_up(cli_input *before, cli_input *after, fz_map *counterparts);

#endif
