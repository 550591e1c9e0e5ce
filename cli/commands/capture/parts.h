/* The files that a program's processes record to: the live capture, and a sibling for each process that found
 * the live capture locked. */
#ifndef CLI_CAPTURE_PARTS_H
#define CLI_CAPTURE_PARTS_H

#include "archive/index.h"
#include "cli/commands/capture/runs.h"

typedef struct capture_part {
    const char *path;
    const char *final_path; /* Where its pipelines are once the command has ended. */
    bool is_busy;           /* A process is still recording to it. */
    bool is_inherited;      /* Another run's program recorded it. */
} capture_part;

/* Start from zero. */
typedef struct capture_parts {
    const char *output; /* As the user named it. */
    const char *live;   /* Absolute. The output itself, unless that is a .foz or .zst. */
    bool live_is_output;
    capture_run run;
    fz_map earlier_marks;   /* By hash: the pipelines that were unfinished before the program ran. */
    uint64_t earlier_count; /* How many objects the output had then. */

    /* Set by capture_parts_collect. */
    FZ_VECTOR(capture_part) files; /* Those that are not empty, the output first. */
    FZ_VECTOR(fz_file) locks;
    bool output_is_busy;
    bool has_other_run;         /* See capture_siblings. */
    bool left_to_other_run;     /* The live capture is busy, and another run will merge it. */
    bool created_output;        /* Empty, only to lock it. */
    uint32_t wait_milliseconds; /* How much longer to wait for processes that are about to end. */
} capture_parts;

/* Call it before the program runs. It refuses an output that could not take the capture. */
cli_status capture_parts_prepare(capture_parts *parts, const char *output);
/* Call it afterwards. The files then stay locked, so that no process starts recording to one. */
cli_status capture_parts_collect(capture_parts *parts, bool program_failed);
/* The part that was opened as this source. */
const capture_part *capture_part_of(const capture_parts *parts, const fz_source *source);
/* For a part that will not be merged: renames a sibling to the first free NAME.NUMBER.json. */
void capture_parts_keep(capture_parts *parts, capture_part *part);
void capture_parts_unlock(capture_parts *parts);
void capture_parts_deinit(capture_parts *parts);

/* Writes a few bytes to a temporary file beside `path`, which fails on a full disk. */
fossilize_result capture_test_write(const char *path, fossilize_error *error);

#endif
