/* Coordinates the `capture` commands ("runs") that write one output at the same time.
 *
 * Each run has a random id, and holds a lock on a hidden file beside the output for as long as it lives. Its
 * processes put the id into the names of their siblings, so no run takes another's files, or the user's, for
 * its own. One more hidden lock file lets only one run at a time change the output. */
#ifndef CLI_CAPTURE_RUNS_H
#define CLI_CAPTURE_RUNS_H

#include "cli/common/path.h"

typedef struct capture_run {
    const char *folder;         /* Of the live capture. */
    const char *sibling_prefix; /* How the file names of all runs' siblings start. The id follows. */
    const char *lock_prefix;    /* The same for the lock files. */
    const char *sibling_path;   /* For the layer, which inserts a number before the extension. */
    uint64_t id;
    cli_lock_file alive, merging;
    fz_arena arena;
} capture_run;

/* `live` is the absolute path that the layer records to. Call capture_run_end even on failure. */
cli_status capture_run_begin(capture_run *run, const char *live);
/* Waits until no other run is merging, and keeps the others from merging until it is unlocked or ends. */
cli_status capture_run_lock_output(capture_run *run);
void capture_run_unlock_output(capture_run *run);

typedef struct capture_siblings {
    cli_texts own;
    cli_texts inherited; /* From runs that have ended without merging them. */
    bool has_other_run;  /* Another run is alive, and will merge what this one cannot. */
} capture_siblings;

/* Call it with the output locked. The paths are in the run's arena. Free both lists' items. */
void capture_run_find_siblings(capture_run *run, capture_siblings *siblings);
void capture_run_end(capture_run *run);

#endif
