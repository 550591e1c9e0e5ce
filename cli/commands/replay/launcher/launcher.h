/* --master-process: reports a replay to the launcher that started it, and runs its commands. launcher.c has
 * the start, the commands and the end; counters.c has what the launcher reads. */
#ifndef CLI_LAUNCHER_H
#define CLI_LAUNCHER_H

#include "cli/commands/replay/launcher/ring.h"
#include "cli/commands/replay/replay.h"

struct launcher {
    launcher_block *block; /* In `memory`, or `own_block` without --shmem-fd. */
    launcher_block own_block;
    os_shared_memory memory;
    launcher_ring ring;
    fz_file socket;
    bool is_detached; /* The end of the socket does not stop the run. */
    bool is_paused, has_device;
    uint64_t refresh_due;
    int32_t heartbeat;
    fz_map named_culprits; /* By fz_ref_key. */
};

/* Close it even on failure. */
cli_status launcher_open(launcher *launcher, const replay_settings *settings);
/* Runs the commands that have arrived, and refreshes the block. Call it many times a second. */
void launcher_poll(replay_run *run);
/* Call it once all files are written. Gives the exit status that a launcher expects for `status`. */
cli_status launcher_close(launcher *launcher, cli_status status);

/* Shows the totals of the run's tally. */
void launcher_start(replay_run *run);
/* A pipeline of the tally is done, and `job` has its outcome. */
void launcher_count_pipeline(launcher *launcher, const replay_job *job, uint64_t hash);
/* `job` names the culprit, or is NULL if there is none. */
void launcher_count_loss(replay_run *run, const replay_job *job, gpu_activity activity);
void launcher_count_modules(replay_run *run);
/* `pool` is NULL once no worker is left. */
void launcher_show_processes(launcher *launcher, const pool *pool);

#endif
