/* What changed between two statistics files. compare.c computes it; print.c and print_json.c show it. */
#ifndef CLI_STATS_COMPARE_H
#define CLI_STATS_COMPARE_H

#include "cli/commands/stats/match.h"

enum {
    STATS_MAX_LISTED_CHANGES = 10
};

/* One statistic, over the shaders that have it on both sides. */
typedef struct stats_total {
    size_t statistic;
    double sums[STATS_SIDES];
    double affected_sums[STATS_SIDES]; /* Over the shaders in which anything changed. */
    size_t helped, hurt;
} stats_total;

typedef struct stats_statistic {
    const char *name;
    bool is_selected; /* By --statistic, or there is no such option. */
    bool is_in[STATS_SIDES];
    bool higher_is_better;
    bool is_peak; /* Stages that run one after the other need the largest of their values, not the sum. */
    stats_total total;
} stats_statistic;

typedef struct stats_archive {
    const char *database; /* Its path in the second file. */
    size_t shader_count, affected_count;
    FZ_VECTOR(stats_total) totals; /* Only of the statistics that its shaders have. */
} stats_archive;

/* How one statistic of one shader changed. */
typedef struct stats_change {
    const stats_row *row; /* In the second file. */
    bool is_regrouped;    /* It stands for several executables. */
    size_t statistic;
    double values[STATS_SIDES];
    double size; /* Relative to the value before. */
} stats_change;

/* Largest first. */
typedef struct stats_changes {
    stats_change items[STATS_MAX_LISTED_CHANGES + 1];
    size_t count;
} stats_changes;

/* What only one file has: a whole pipeline, or one executable of a pipeline that both have. */
typedef struct stats_unmatched {
    const stats_row *row;
    bool is_pipeline;
} stats_unmatched;

/* Start from zero. */
typedef struct stats_comparison {
    stats_sheet sheets[STATS_SIDES];
    stats_names names;
    FZ_VECTOR(stats_statistic) statistics; /* One for each name. */
    FZ_VECTOR(stats_archive) archives;     /* Sorted by path. */
    size_t pipeline_count, shader_count, affected_count;
    size_t regrouped_count; /* Pipelines whose stages the two drivers group differently. */
    stats_changes worst, best;
    FZ_VECTOR(stats_unmatched) unmatched[STATS_SIDES];
} stats_comparison;

/* `selected` holds the names of --statistic. */
cli_status stats_compare(stats_comparison *comparison, const char *const paths[STATS_SIDES],
                         const cli_texts *selected);
void stats_comparison_deinit(stats_comparison *comparison);

static inline bool stats_is_compared(const stats_statistic *statistic)
{
    return statistic->is_selected && statistic->is_in[STATS_BEFORE] && statistic->is_in[STATS_AFTER];
}

static inline bool stats_is_only_in(const stats_statistic *statistic, size_t side)
{
    return statistic->is_selected && statistic->is_in[side] && !stats_is_compared(statistic);
}

/* Infinite for a change from 0. */
double stats_percent_change(const double values[STATS_SIDES]);
/* The `disasm` command that shows the shader's code. Free it. */
char *stats_disasm_command(const stats_change *change);

void stats_print_comparison(const stats_comparison *comparison, bool as_markdown);
void stats_print_comparison_json(const stats_comparison *comparison);

#endif
