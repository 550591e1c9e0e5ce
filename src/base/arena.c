#include "base/arena.h"

enum {
    FIRST_CHUNK_SIZE = 256,
    MAX_KEPT_CHUNK_SIZE = 1 << 20
};

typedef struct fz_chunk {
    struct fz_chunk *previous;
    size_t size;
    uint64_t bytes[];
} fz_chunk;

static void use_chunk(fz_arena *arena, fz_chunk *chunk)
{
    arena->chunks = chunk;
    arena->next = (char *)chunk->bytes;
    arena->end = arena->next + chunk->size;
    arena->total += chunk->size;
}

static bool add_chunk(fz_arena *arena, size_t needed)
{
    size_t size = arena->total + FIRST_CHUNK_SIZE;
    if (size > MAX_KEPT_CHUNK_SIZE)
        size = MAX_KEPT_CHUNK_SIZE;
    if (size < needed)
        size = needed;
    fz_chunk *chunk = fz_reallocate(arena->host, NULL, sizeof(*chunk) + size);
    if (!chunk)
        return false;
    *chunk = (fz_chunk){.previous = arena->chunks, .size = size};
    use_chunk(arena, chunk);
    return true;
}

void *fz_arena_grow(fz_arena *arena, size_t size)
{
    if (size > SIZE_MAX / 2)
        return NULL;
    size = (size + 7) & ~(size_t)7;
    if ((!arena->next || size > (size_t)(arena->end - arena->next)) && !add_chunk(arena, size))
        return NULL;
    arena->next += size;
    return arena->next - size;
}

void *fz_arena_zeroed(fz_arena *arena, size_t count, size_t size)
{
    void *memory = count > 1 && size > SIZE_MAX / count ? NULL : fz_arena_allocate(arena, count * size);
    return memory ? memset(memory, 0, count * size) : NULL;
}

char *fz_arena_string(fz_arena *arena, const char *text)
{
    return fz_arena_copy(arena, text, strlen(text) + 1);
}

void fz_arena_reset(fz_arena *arena)
{
    fz_chunk *kept = arena->chunks && arena->chunks->size <= MAX_KEPT_CHUNK_SIZE ? arena->chunks : NULL;
    if (kept)
        arena->chunks = kept->previous;
    fz_arena_deinit(arena);
    if (kept) {
        kept->previous = NULL;
        use_chunk(arena, kept);
    }
}

void fz_arena_deinit(fz_arena *arena)
{
    while (arena->chunks) {
        fz_chunk *previous = arena->chunks->previous;
        fz_release(arena->host, arena->chunks);
        arena->chunks = previous;
    }
    *arena = (fz_arena){.host = arena->host};
}
