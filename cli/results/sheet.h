/* A statistics CSV, read back. It may be several of them joined, headings and all. */
#ifndef CLI_STATS_SHEET_H
#define CLI_STATS_SHEET_H

#include "cli/common/command.h"

enum {
    STATS_MAX_COLUMNS = 4096
};

typedef struct stats_value {
    size_t statistic; /* Its place in the names. */
    double value;
} stats_value;

typedef struct stats_row {
    const char *database, *hash, *executable;
    size_t line;
    size_t first_value, value_count;
} stats_row;

/* Start from zero. */
typedef struct stats_sheet {
    const char *path;
    fz_buffer text;
    FZ_VECTOR(stats_row) rows; /* Those of one pipeline are together, and in the file's order. */
    FZ_VECTOR(stats_value) values;
} stats_sheet;

/* Adds to `names`, which several sheets may share, the statistics that can be compared: not times or hashes.
 * They point into the sheet. */
cli_status stats_read_sheet(stats_sheet *sheet, const char *path, cli_texts *names);
void stats_destroy_sheet(stats_sheet *sheet);

#endif
