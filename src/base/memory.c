#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"

void *fz_reallocate(const fossilize_host *host, void *memory, size_t size)
{
    if (size == 0)
        size = 1;
    return host && host->reallocate ? host->reallocate(host->user, memory, size) : realloc(memory, size);
}

void *fz_allocate(const fossilize_host *host, size_t count, size_t size)
{
    if (size && count > SIZE_MAX / size)
        return NULL;
    void *memory = fz_reallocate(host, NULL, count * size);
    return memory ? memset(memory, 0, count * size) : NULL;
}

void fz_release(const fossilize_host *host, void *memory)
{
    if (memory && host && host->release)
        host->release(host->user, memory);
    else
        free(memory);
}

char *fz_duplicate_string(const fossilize_host *host, const char *text)
{
    const size_t size = strlen(text) + 1;
    char *copy = fz_reallocate(host, NULL, size);
    return copy ? memcpy(copy, text, size) : NULL;
}

fossilize_result fz_check_host(const fossilize_host *host, fossilize_error *error)
{
    if (!host->reallocate != !host->release)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "give both reallocate and release, or neither");
    return FOSSILIZE_OK;
}

bool fz_grow(const fossilize_host *host, void **items, size_t *capacity, size_t total, size_t size)
{
    size_t wanted = *capacity ? *capacity * 2 : 8;
    if (wanted < total)
        wanted = total;
    if (wanted > SIZE_MAX / 2 / size)
        return false;
    void *grown = fz_reallocate(host, *items, wanted * size);
    if (!grown)
        return false;
    *items = grown;
    *capacity = wanted;
    return true;
}
