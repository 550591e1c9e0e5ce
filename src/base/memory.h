/* The caller's allocator, and growable arrays on top of it. A NULL host means malloc. */
#ifndef FZ_MEMORY_H
#define FZ_MEMORY_H

#include "fossilize/common.h"

#define FZ_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Zeroed. */
void *fz_allocate(const fossilize_host *host, size_t count, size_t size);
void *fz_reallocate(const fossilize_host *host, void *memory, size_t size);
void fz_release(const fossilize_host *host, void *memory);
char *fz_duplicate_string(const fossilize_host *host, const char *text);
/* Fails if the host has only one of `reallocate` and `release`. */
fossilize_result fz_check_host(const fossilize_host *host, fossilize_error *error);

/* A growable array. A zeroed one is empty. */
#define FZ_VECTOR(element)                                                                                   \
    struct {                                                                                                 \
        element *items;                                                                                      \
        size_t count, capacity;                                                                              \
    }

/* These two return false when memory runs out, and evaluate `vector` more than once. */
#define FZ_RESERVE(host, vector, total)                                                                      \
    ((total) <= (vector)->capacity ||                                                                        \
     fz_grow(host, (void *)&(vector)->items, &(vector)->capacity, total, sizeof(*(vector)->items)))
#define FZ_PUSH(host, vector, ...)                                                                           \
    (FZ_RESERVE(host, vector, (vector)->count + 1) &&                                                        \
     ((vector)->items[(vector)->count++] = (__VA_ARGS__), true))

bool fz_grow(const fossilize_host *host, void **items, size_t *capacity, size_t total, size_t size);

#endif
