/* Writes and reads the fields of a CSV file, and lists the fixed columns of the statistics CSV. */
#ifndef CLI_RESULTS_CSV_H
#define CLI_RESULTS_CSV_H

#include "base/buffer.h"
#include "cli/common/command.h"

enum {
    CSV_MAX_COLUMNS = 4096
};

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
/* Of the last column, which is there only if a pipeline has a name. */
#define STATS_NAME_HEADING "Pipeline name"

/* Quotes as RFC 4180 says. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
void csv_write_field(fz_buffer *out, const char *text);

/* Splits a C string with LF line ends in place. Start with `next` set and `next_line` 1. */
typedef struct csv_reader {
    char *next;
    size_t line, next_line;
    char separator;      /* Optional. It is used for every row that contains it. */
    char row_separator;  /* Of the last row: a comma, semicolon, tab or bar. */
    bool has_open_quote; /* The last row ran to the end of the text. */
    bool is_too_wide;    /* The last row has more than CSV_MAX_COLUMNS fields, and was not read to its end. */
} csv_reader;

/* Replaces `fields` with those of the next row, without their quotes, the spaces around them, or the
 * apostrophe of csv_write_field. False at the end. */
bool csv_read_row(csv_reader *reader, cli_texts *fields);

/* The size in bytes of the space at `text`, which may be a tab or a no-break space. 0 if there is none. */
size_t csv_space_size(const char *text);

#endif
