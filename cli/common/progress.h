/* Shows progress on standard error: a bar on a terminal, otherwise a line every few seconds. Short work shows
 * nothing. Not thread-safe. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stdint.h>

typedef struct cli_progress {
    const char *label;
    uint64_t done, total;
    uint64_t started_at, due_at; /* In nanoseconds. */
    uint32_t columns;
} cli_progress;

/* `label` is like "Compiling". */
cli_progress cli_progress_start(const char *label, uint64_t total);
/* Cheap enough for every object. A step of 0 only refreshes the display. */
void cli_progress_advance(cli_progress *progress, uint64_t step);
/* The same, given how much is done in all. A smaller `done` than before is ignored. */
void cli_progress_reach(cli_progress *progress, uint64_t done);
/* Erases the bar. Call it before printing results. */
void cli_progress_end(cli_progress *progress);

#endif
