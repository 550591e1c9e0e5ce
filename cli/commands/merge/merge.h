/* The parts of `fossilize merge`. */
#ifndef CLI_MERGE_H
#define CLI_MERGE_H

#include "cli/archive/walk.h"

typedef struct merge_trace_counts {
    uint64_t added, counted_before; /* Traces. */
    uint64_t binds, unmatched;      /* In those that were added. */
} merge_trace_counts;

/* Adds the runs of these traces to the input's usage, so that copying it carries them over. */
cli_status merge_add_traces(cli_input *input, const cli_texts *files, merge_trace_counts *counts);

/* Adds to `replaced` each object whose hash has another content in a later file, and all that needs one. The
 * usage of such a pipeline passes to its successor. */
cli_status merge_find_replaced(cli_input *input, cli_ref_set *replaced);

/* Reports, as damage, each hash of the output that has two contents. */
void merge_report_conflicts(const cli_input *input, const fz_index *merged);

#endif
