#include "cli/commands/replay/launcher/ring.h"

#include <stdarg.h>
#include <stdio.h>

#include "cli/common/message.h"

fossilize_result launcher_ring_init(launcher_ring *ring, launcher_block *block, size_t block_size,
                                    fossilize_error *error)
{
    const uint32_t offset = block->ring_offset, size = block->ring_size;
    if (offset < sizeof(*block) || (uint64_t)offset + size > block_size || size < LAUNCHER_RECORD_SIZE ||
        (size & (size - 1)))
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED,
                       "its ring of %" PRIu32 " bytes at byte %" PRIu32
                       " must be a power of two, and lie between the counters and the end",
                       size, offset);
    *ring = (launcher_ring){.block = block, .bytes = (char *)block + offset, .size = size};
    return FOSSILIZE_OK;
}

void launcher_ring_add(launcher_ring *ring, const char *format, ...)
{
    if (!ring->size)
        return;
    char record[LAUNCHER_RECORD_SIZE] = {0};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(record, sizeof(record), format, arguments);
    va_end(arguments);
    fz_buffer_append(&ring->waiting, record, sizeof(record));
    cli_need_memory(!ring->waiting.failed);
}

bool launcher_ring_flush(launcher_ring *ring)
{
    launcher_block *block = ring->block;
    fz_buffer *waiting = &ring->waiting;
    if (!waiting->size || !launcher_try_lock(block))
        return !waiting->size;
    const uint32_t unread = block->bytes_written - block->bytes_read;
    const uint32_t room =
        unread < ring->size ? (ring->size - unread) / LAUNCHER_RECORD_SIZE * LAUNCHER_RECORD_SIZE : 0;
    const uint32_t size = waiting->size < room ? (uint32_t)waiting->size : room;
    for (uint32_t i = 0; i < size; i++)
        ring->bytes[(block->write_position + i) % ring->size] = waiting->bytes[i];
    block->write_position = (block->write_position + size) % ring->size;
    block->bytes_written += size;
    launcher_unlock(block);
    memmove(waiting->bytes, waiting->bytes + size, waiting->size -= size);
    return !waiting->size;
}

void launcher_ring_deinit(launcher_ring *ring)
{
    fz_buffer_deinit(&ring->waiting);
}
