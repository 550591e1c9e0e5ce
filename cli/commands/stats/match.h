/* Matches the pipelines and executables of two statistics files. */
#ifndef CLI_STATS_MATCH_H
#define CLI_STATS_MATCH_H

#include "cli/results/sheet.h"

enum {
    STATS_BEFORE,
    STATS_AFTER,
    STATS_SIDES
};

/* Consecutive rows of a sheet: a pipeline in one archive, or one executable. */
typedef struct stats_group {
    const stats_row *rows;
    size_t count;
    struct stats_group *partner; /* On the other side, or NULL. */
} stats_group;

typedef FZ_VECTOR(stats_group) stats_groups;

/* Both replace `groups` with each side's, and set the partners. Free the items. */
void stats_match_pipelines(const stats_sheet sheets[STATS_SIDES], stats_groups groups[STATS_SIDES]);
void stats_match_executables(const stats_group *pipeline_before, stats_groups groups[STATS_SIDES]);

/* The last stage that an executable's name mentions, as `disasm --stage` takes it, or NULL. */
const char *stats_stage_of(const char *executable);

#endif
