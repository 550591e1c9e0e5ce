/* Which entries `fossilize-prune` keeps. */
#ifndef VALVE_CHOOSE_H
#define VALVE_CHOOSE_H

#include "cli/archive/last_use.h"
#include "cli/commands/valve/graph.h"

/* What is not given is zero. */
typedef struct prune_filters {
    fz_map only[RAW_FOZ_TAG_COUNT], skipped[RAW_FOZ_TAG_COUNT]; /* Sets of hashes. */
    raw_foz whitelist, blacklist;
    cli_last_use last_use;
    uint64_t max_size;
    bool skips_links, inverts_modules;
} prune_filters;

/* Sets `kept` for each entry of the input that is to be copied. `is_delta` tells whether an entry is dropped
 * because it refers to one that the input lacks. */
cli_status prune_choose(raw_foz *input, const prune_filters *filters, bool *kept, bool *is_delta);

#endif
