/* Collects the statistics that replay's workers send, and writes them as CSV. */
#ifndef CLI_RESULTS_TABLE_H
#define CLI_RESULTS_TABLE_H

#include "base/map.h"
#include "cli/common/command.h"

typedef struct stats_pipeline {
    const char *database;
    fossilize_type type;
    uint64_t hash;
    uint32_t job;
    const char *name; /* May be NULL. The table copies it. */
} stats_pipeline;

/* Start from zero. */
typedef struct stats_table {
    fz_buffer records; /* What stats_collect wrote, with each statistic's name replaced by a number. */
    fz_map record_of_job;
    cli_texts names;
    fz_arena arena;
    FZ_VECTOR(stats_pipeline) pipelines;
    bool has_names; /* Of pipelines. */
} stats_table;

/* Takes what stats_collect wrote, which ends with a terminator. */
void stats_table_receive(stats_table *table, uint32_t job, const char *texts, size_t size);
/* For a duplicate pipeline: gives a job the statistics of another. */
void stats_table_share(stats_table *table, uint32_t job, uint32_t other);
/* Only listed pipelines are written. */
void stats_table_list(stats_table *table, stats_pipeline pipeline);
cli_status stats_table_write(stats_table *table, const char *path);
void stats_table_deinit(stats_table *table);

#endif
