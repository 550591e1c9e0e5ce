/* The statistics CSV: its fixed columns, and RFC 4180 quoting both ways. */
#ifndef CLI_STATS_CSV_H
#define CLI_STATS_CSV_H

#include "base/buffer.h"
#include "cli/common/command.h"

typedef enum stats_column {
    STATS_DATABASE,
    STATS_TYPE,
    STATS_HASH,
    STATS_WALL_DURATION,
    STATS_DURATION,
    STATS_STAGE_DURATION,
    STATS_EXECUTABLE,
    STATS_SUBGROUP_SIZE,
    STATS_FIXED_COUNT
} stats_column;

extern const char *const stats_headings[STATS_FIXED_COUNT];

void csv_write_field(fz_buffer *out, const char *text);

/* Reads text that has line feeds and a terminator, and cuts it up in place. */
typedef struct csv_reader {
    char *next;
    size_t line, next_line; /* From 1. */
    bool has_open_quote;    /* The last row ran to the end of the text. */
} csv_reader;

/* Replaces `fields` with those of the next row that is not blank. False at the end. */
bool csv_read_row(csv_reader *reader, cli_texts *fields);

#endif
