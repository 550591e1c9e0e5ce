/* The start and the end of a replay under a launcher, and the launcher's commands. */
#include "cli/commands/replay/launcher/launcher.h"

#include "base/thread.h"
#include "cli/common/text.h"

enum {
    REFRESH_NANOSECONDS = 100000000,
    /* At the end, how long to wait for the launcher to release the ring or to make room in it. */
    LAST_FLUSH_MILLISECONDS = 1000,
    MAX_COMMANDS_AT_ONCE = 256
};

static fossilize_result open_block(launcher *launcher, int descriptor, fossilize_error *error)
{
    FZ_TRY(launcher_map_block(descriptor, &launcher->memory, error));
    launcher_block *block = launcher->memory.bytes;
    if (block->cookie != LAUNCHER_COOKIE)
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED,
                       "it starts with 0x%08" PRIx32 ", not 0x%08x: this is no launcher's block, or the "
                       "launcher uses another version of the protocol",
                       block->cookie, LAUNCHER_COOKIE);
    FZ_TRY(launcher_ring_init(&launcher->ring, block, launcher->memory.size, error));
    launcher->block = block;
    return FOSSILIZE_OK;
}

cli_status launcher_open(launcher *launcher, const replay_settings *settings)
{
    *launcher = (struct launcher){.block = &launcher->own_block};
    const uint64_t block = settings->launcher.block, socket = settings->launcher.socket;
    fossilize_error error;
    if (launcher_check_system(&error) != FOSSILIZE_OK)
        return CLI_FAIL(CLI_BAD_INPUT, "--master-process: %s", error.message);
    if (block != REPLAY_NO_DESCRIPTOR && open_block(launcher, (int)block, &error) != FOSSILIZE_OK)
        return CLI_FAIL(CLI_BAD_INPUT, "--shmem-fd %" PRIu64 ": %s", block, error.message);
    if (socket != REPLAY_NO_DESCRIPTOR &&
        launcher_open_socket((int)socket, &launcher->socket, &error) != FOSSILIZE_OK)
        return CLI_FAIL(CLI_BAD_INPUT, "--control-fd %" PRIu64 ": %s", socket, error.message);
    os_catch_interrupts();
    return CLI_OK;
}

static void run_command(replay_run *run, char *command)
{
    launcher *launcher = run->plan->launcher;
    command[strcspn(command, "\r\n")] = '\0';
    const char *target = fz_skip_prefix(command, "RUNNING_TARGET ");
    uint64_t limit;
    if (target && cli_parse_number(target + (*target == '-'), &limit)) {
        const bool is_lifted = *target == '-' || limit > POOL_MAX_WORKERS;
        launcher->is_paused = !is_lifted && limit == 0;
        pool_limit_running(run->pool, is_lifted ? POOL_NO_LIMIT : (uint32_t)limit);
    } else if (strcmp(command, "DETACH") == 0) {
        launcher->is_detached = true;
    } else if (!strstr(command, "_AUTO_ADJUST ")) { /* These switch Valve's throttling. We have none. */
        cli_warn("the launcher's command '%s' is unknown, and is ignored", command);
    }
}

/* Returns whether there were any. */
static bool run_commands(replay_run *run)
{
    launcher *launcher = run->plan->launcher;
    int count = 0;
    for (; launcher->socket.handle && count < MAX_COMMANDS_AT_ONCE; count++) {
        char command[128];
        const launcher_receipt receipt = launcher_receive(launcher->socket, command, sizeof(command));
        if (receipt == LAUNCHER_NOTHING)
            break;
        if (receipt == LAUNCHER_COMMAND) {
            run_command(run, command);
        } else {
            fz_file_close(&launcher->socket);
            run->is_stopped = !launcher->is_detached;
            if (launcher->is_detached && launcher->is_paused) /* Nobody is left to end the pause. */
                pool_limit_running(run->pool, POOL_NO_LIMIT);
        }
    }
    return count > 0;
}

void launcher_poll(replay_run *run)
{
    launcher *launcher = run->plan->launcher;
    launcher->has_device = true;
    if (run_commands(run) || fz_nanoseconds() >= launcher->refresh_due) {
        launcher->refresh_due = fz_nanoseconds() + REFRESH_NANOSECONDS;
        launcher_show_processes(launcher, run->pool);
    }
    launcher_count_modules(run);
    launcher_ring_flush(&launcher->ring);
}

cli_status launcher_close(launcher *launcher, cli_status status)
{
    launcher_block *block = launcher->block;
    const bool has_started = atomic_load(&block->started) || status == CLI_OK;
    if (has_started) {
        if (status == CLI_NO_DEVICE && !launcher->has_device)
            atomic_fetch_add(&block->dirty_deaths, 1);
        for (int waited = 0; !launcher_ring_flush(&launcher->ring) && waited < LAST_FLUSH_MILLISECONDS;
             waited++)
            fz_sleep_milliseconds(1);
        launcher_show_processes(launcher, NULL);
        atomic_store(&block->started, 1);
        atomic_store(&block->complete, 1);
    }
    fz_map_deinit(&launcher->named_culprits);
    launcher_ring_deinit(&launcher->ring);
    fz_file_close(&launcher->socket);
    os_shared_memory_close(&launcher->memory);
    return has_started && status != CLI_BAD_INPUT ? CLI_OK : CLI_FOUND;
}
