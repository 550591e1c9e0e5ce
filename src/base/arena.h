/* An arena: many small allocations that are freed together. Initialize it as {.host = host}. */
#ifndef FZ_ARENA_H
#define FZ_ARENA_H

#include <string.h>

#include "base/memory.h"

typedef struct fz_arena {
    const fossilize_host *host;
    struct fz_chunk *chunks;
    char *next, *end;
    size_t total; /* Bytes in all chunks. */
} fz_arena;

/* The slow path of fz_arena_allocate, which may add a chunk. */
void *fz_arena_grow(fz_arena *arena, size_t size);

/* Aligned to 8 bytes, which suits every Vulkan struct. All return NULL when memory runs out. */
static inline void *fz_arena_allocate(fz_arena *arena, size_t size)
{
    char *memory = arena->next;
    if (size >= (uintptr_t)arena->end - (uintptr_t)memory)
        return fz_arena_grow(arena, size);
    arena->next += (size + 7) & ~(size_t)7;
    return memory;
}

static inline void *fz_arena_copy(fz_arena *arena, const void *source, size_t size)
{
    void *memory = fz_arena_allocate(arena, size);
    return memory && size ? memcpy(memory, source, size) : memory;
}

void *fz_arena_zeroed(fz_arena *arena, size_t count, size_t size);
char *fz_arena_string(fz_arena *arena, const char *text);

/* Frees everything, but keeps one chunk for later allocations. */
void fz_arena_reset(fz_arena *arena);
void fz_arena_deinit(fz_arena *arena);

#endif
