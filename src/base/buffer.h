/* A growable array of bytes. Initialize it as {.host = host}. Running out of memory sets `failed` until the
 * buffer is cleared, so one check after many writes is enough. */
#ifndef FZ_BUFFER_H
#define FZ_BUFFER_H

#include <string.h>

#include "base/error.h"
#include "base/memory.h"

typedef struct fz_buffer {
    const fossilize_host *host;
    char *bytes;
    size_t size, capacity;
    bool failed;
} fz_buffer;

/* The slow path of fz_buffer_room. */
char *fz_buffer_grow(fz_buffer *buffer, size_t room);

/* Returns space for `room` more bytes at the end, or NULL. The caller adds what it writes to `size`. */
static inline char *fz_buffer_room(fz_buffer *buffer, size_t room)
{
    return room < buffer->capacity - buffer->size ? buffer->bytes + buffer->size
                                                  : fz_buffer_grow(buffer, room);
}

static inline void fz_buffer_append(fz_buffer *buffer, const void *bytes, size_t size)
{
    char *end = fz_buffer_room(buffer, size);
    if (end && size) {
        memcpy(end, bytes, size);
        buffer->size += size;
    }
}

static inline void fz_buffer_text(fz_buffer *buffer, const char *text)
{
    fz_buffer_append(buffer, text, strlen(text));
}

static inline void fz_buffer_clear(fz_buffer *buffer)
{
    buffer->size = 0;
    buffer->failed = false;
}

void fz_buffer_printf(fz_buffer *buffer, const char *format, ...) FZ_PRINTF(2, 3);
/* The bytes with a terminator after them, or NULL if memory ran out at any point. */
const char *fz_buffer_string(fz_buffer *buffer);
void fz_buffer_deinit(fz_buffer *buffer);

#endif
