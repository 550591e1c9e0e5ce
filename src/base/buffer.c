#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>

char *fz_buffer_grow(fz_buffer *buffer, size_t room)
{
    if (room > SIZE_MAX / 4 ||
        !fz_grow(buffer->host, (void *)&buffer->bytes, &buffer->capacity, buffer->size + room + 64, 1)) {
        buffer->failed = true;
        return NULL;
    }
    return buffer->bytes + buffer->size;
}

void fz_buffer_printf(fz_buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int size = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *end = size < 0 ? NULL : fz_buffer_room(buffer, (size_t)size + 1);
    if (!end)
        return;
    va_start(arguments, format);
    vsnprintf(end, (size_t)size + 1, format, arguments);
    va_end(arguments);
    buffer->size += (size_t)size;
}

const char *fz_buffer_string(fz_buffer *buffer)
{
    char *end = fz_buffer_room(buffer, 1);
    if (!end || buffer->failed)
        return NULL;
    *end = '\0';
    return buffer->bytes;
}

void fz_buffer_deinit(fz_buffer *buffer)
{
    fz_release(buffer->host, buffer->bytes);
    *buffer = (fz_buffer){.host = buffer->host};
}
