#include "base/hash.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

_Static_assert(sizeof(XXH3_state_t) <= sizeof(fz_hasher), "fz_hasher must hold xxHash's state");

uint64_t fz_xxh3(const void *bytes, size_t size)
{
    return XXH3_64bits(bytes, size);
}

void fz_hasher_init(fz_hasher *hasher)
{
    XXH3_INITSTATE((XXH3_state_t *)hasher);
    XXH3_64bits_reset((XXH3_state_t *)hasher);
}

void fz_hasher_add(fz_hasher *hasher, const void *bytes, size_t size)
{
    XXH3_64bits_update((XXH3_state_t *)hasher, bytes, size);
}

uint64_t fz_hasher_value(const fz_hasher *hasher)
{
    return XXH3_64bits_digest((const XXH3_state_t *)hasher);
}
