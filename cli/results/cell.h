/* Reads the numbers and names in a table's cells, in the ways that people and spreadsheets write them. */
#ifndef CLI_RESULTS_CELL_H
#define CLI_RESULTS_CELL_H

#include "cli/common/command.h"

typedef enum cell_kind {
    CELL_EMPTY, /* Also "-", "N/A" and the like, and a number that is not finite. */
    CELL_NUMBER,
    CELL_AMBIGUOUS_NUMBER, /* "1,234": `mark` is a thousands separator, or else the value is 1000 times less.
                            */
    CELL_TEXT,
} cell_kind;

typedef struct cell_value {
    cell_kind kind;
    double number;
    char mark; /* For CELL_NUMBER, the decimal mark that the cell proves its file to use: '.', ',' or 0. */
} cell_value;

cell_value cell_parse(const char *text);

/* A hash of a name that ignores letter case, spaces, hyphens and underscores. */
uint64_t cell_name_key(const char *name);

#endif
