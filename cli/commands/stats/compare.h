/* What changed between two statistics files. */
#ifndef CLI_STATS_COMPARE_H
#define CLI_STATS_COMPARE_H

#include "cli/results/sheet.h"

enum {
    STATS_BEFORE,
    STATS_AFTER,
    STATS_SIDES
};

enum {
    STATS_WORST_KEPT = 10
};

typedef struct stats_total {
    bool is_in[STATS_SIDES];
    double sums[STATS_SIDES]; /* Over the shaders that have it on both sides. */
    size_t helped, hurt;
    bool higher_is_better, is_peak;
} stats_total;

typedef struct stats_regression {
    const stats_row *row; /* After. */
    bool is_merged;       /* It stands for several executables. */
    size_t statistic;
    double values[STATS_SIDES];
    double harm; /* Relative to the value before. */
} stats_regression;

/* A whole pipeline, or one executable of a pipeline that both sides have. */
typedef struct stats_orphan {
    const stats_row *row;
    bool is_pipeline;
} stats_orphan;

/* Start from zero. */
typedef struct stats_comparison {
    stats_sheet sheets[STATS_SIDES];
    cli_texts names;
    stats_total *totals; /* One for each name. */
    size_t pipeline_count, shader_count;
    size_t merged_count; /* Pipelines whose stages the two drivers group differently. */
    stats_regression worst[STATS_WORST_KEPT + 1];
    size_t worst_count;
    FZ_VECTOR(stats_orphan) orphans[STATS_SIDES];
} stats_comparison;

cli_status stats_compare(stats_comparison *comparison, const char *before, const char *after);
void stats_destroy_comparison(stats_comparison *comparison);

void stats_print_comparison(const stats_comparison *comparison);
void stats_print_comparison_json(const stats_comparison *comparison);

#endif
