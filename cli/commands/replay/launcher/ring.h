/* The text records that go to a launcher through the ring in its block. */
#ifndef CLI_LAUNCHER_RING_H
#define CLI_LAUNCHER_RING_H

#include "cli/commands/replay/launcher/channel.h"

/* Zero is no ring: records are then dropped. */
typedef struct launcher_ring {
    launcher_block *block;
    char *bytes;
    uint32_t size;
    fz_buffer waiting; /* Whole records, for which there was no room, or the lock was held. */
} launcher_ring;

/* Checks that the ring lies within the block's `block_size` bytes. */
fossilize_result launcher_ring_init(launcher_ring *ring, launcher_block *block, size_t block_size,
                                    fossilize_error *error);
void launcher_ring_add(launcher_ring *ring, const char *format, ...) FZ_PRINTF(2, 3);
/* Writes as many records as fit now. Returns whether none is left. */
bool launcher_ring_flush(launcher_ring *ring);
void launcher_ring_deinit(launcher_ring *ring);

#endif
