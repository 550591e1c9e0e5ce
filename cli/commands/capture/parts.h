/* The files that a program's processes write: the live capture, and a sibling for each process that found it
 * busy. */
#ifndef CLI_CAPTURE_PARTS_H
#define CLI_CAPTURE_PARTS_H

#include "base/map.h"
#include "cli/common/command.h"

/* Start from zero. */
typedef struct capture_parts {
    const char *output; /* As the user named it. */
    const char *live;   /* Absolute. The output itself, unless that is a .foz or .zst. */
    bool live_is_output;
    cli_texts earlier_siblings; /* Not this program's, so never merged or removed. */
    fz_map earlier_marks;       /* By hash: the pipelines that were unfinished before it ran. */
    uint64_t earlier_count;     /* The objects that were there. */
    FZ_VECTOR(fz_file) locks;
    cli_texts files; /* Once collected: all that holds something, the output first. */
    cli_texts spent; /* Those that no process writes any more, but for the output. */
    bool output_is_busy, any_is_busy;
    uint32_t patience; /* Milliseconds left to wait for processes that are about to end. */
    fz_arena arena;
} capture_parts;

/* Before the program runs. It refuses an output that could not take the capture. */
cli_status capture_parts_prepare(capture_parts *parts, const char *output);
/* After it. The parts then stay locked, so that no process starts recording to one. */
void capture_parts_collect(capture_parts *parts, bool program_failed);
void capture_parts_unlock(capture_parts *parts);
void capture_parts_deinit(capture_parts *parts);

#endif
