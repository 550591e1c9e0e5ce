/* Reads a statistics CSV: as we or Valve's replayer wrote it, as a spreadsheet saved it, or several of those
 * joined together. docs/stats.md lists what is accepted. */
#ifndef CLI_RESULTS_SHEET_H
#define CLI_RESULTS_SHEET_H

#include "base/buffer.h"
#include "base/map.h"
#include "cli/common/command.h"

/* The statistics that can be compared, which excludes times and hashes. Several sheets may share them. Start
 * from zero. */
typedef struct stats_names {
    cli_texts texts;      /* They point into the sheets. */
    fz_map number_of_key; /* From a cell_name_key to an index plus one. */
} stats_names;

typedef struct stats_value {
    size_t statistic; /* An index into the names. */
    double value;
} stats_value;

/* One executable of a pipeline. */
typedef struct stats_row {
    const char *database, *hash, *executable;
    const char *name; /* The pipeline's, or NULL. */
    double code_hash; /* The driver's "Hash" statistic, or NaN. */
    size_t line;
    size_t first_value, value_count;
} stats_row;

/* Start from zero. */
typedef struct stats_sheet {
    const char *path;
    fz_buffer text;
    FZ_VECTOR(stats_row) rows; /* Sorted by hash, then by database, then by line. */
    FZ_VECTOR(stats_value) values;
} stats_sheet;

cli_status stats_read_sheet(stats_sheet *sheet, const char *path, stats_names *names);
void stats_sheet_deinit(stats_sheet *sheet);
void stats_names_deinit(stats_names *names);

/* A row's hash without leading zeros, which spreadsheets drop. */
static inline const char *stats_short_hash(const stats_row *row)
{
    return row->hash + strspn(row->hash, "0");
}

#endif
