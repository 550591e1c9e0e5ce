/* What a launcher that links Valve's ExternalReplayer hands to the replayer: a block of shared memory for
 * progress, and a socket for commands. docs/launchers.md describes both. */
#ifndef CLI_LAUNCHER_CHANNEL_H
#define CLI_LAUNCHER_CHANNEL_H

#include <stdatomic.h>

#include "cli/os/process.h"

enum {
    LAUNCHER_COOKIE = 0x19bcde1d,
    LAUNCHER_TYPE_COUNT = 3, /* Graphics, compute and ray tracing, in that order. */
    LAUNCHER_SLOT_COUNT = 256,
    LAUNCHER_RECORD_SIZE = 64
};

/* The launcher reads all but the ring without the lock. */
typedef struct launcher_block {
    uint32_t cookie;
    atomic_uint lock; /* A futex: 0 is free, 1 is held, 2 is held with waiters. */
    atomic_uint modules_created;
    atomic_uint created[LAUNCHER_TYPE_COUNT], skipped[LAUNCHER_TYPE_COUNT], cached[LAUNCHER_TYPE_COUNT];
    atomic_uint clean_deaths, dirty_deaths; /* Workers that were lost with a culprit, and without one. */
    atomic_uint parsed[LAUNCHER_TYPE_COUNT], unparsable[LAUNCHER_TYPE_COUNT];
    atomic_uint modules_missing;
    atomic_uint queued[LAUNCHER_TYPE_COUNT];
    atomic_uint modules_queued, modules_banned, modules_invalid;
    atomic_uint started, complete;
    atomic_uint planned[LAUNCHER_TYPE_COUNT];
    atomic_uint running_workers, slot_count; /* Slot 0 is this process. */
    atomic_uint index_mib;
    atomic_uint resident_mib[LAUNCHER_SLOT_COUNT], shared_mib[LAUNCHER_SLOT_COUNT];
    atomic_int heartbeats[LAUNCHER_SLOT_COUNT];   /* 0 is paused, and -1 is dead. */
    atomic_int dirty_pages_mib, io_stall_percent; /* -1 is unknown. */
    uint32_t bytes_written, bytes_read, read_position, write_position;
    uint32_t ring_offset, ring_size;
} launcher_block;

_Static_assert(offsetof(launcher_block, started) == 108 && sizeof(launcher_block) == 3244,
               "the layout is Valve's");

/* Gives an error where launchers use another protocol. */
fossilize_result launcher_check_system(fossilize_error *error);

/* These two keep the descriptor from the workers. An error gives only the cause. */
fossilize_result launcher_map_block(int descriptor, os_shared_memory *memory, fossilize_error *error);
fossilize_result launcher_open_socket(int descriptor, fz_file *socket, fossilize_error *error);

/* Never waits, because a launcher may be suspended or killed while it holds the lock. */
bool launcher_try_lock(launcher_block *block);
void launcher_unlock(launcher_block *block);

typedef enum launcher_receipt {
    LAUNCHER_NOTHING,
    LAUNCHER_COMMAND,
    LAUNCHER_CLOSED
} launcher_receipt;

/* Never waits. A command is cut to fit, and gets a terminator. */
launcher_receipt launcher_receive(fz_file socket, char *command, size_t size);

#endif
