/* XXH3, inlined so that neither the library nor the layer needs libxxhash. */
#ifndef FZ_HASH_H
#define FZ_HASH_H

#include <stddef.h>
#include <stdint.h>

uint64_t fz_xxh3(const void *bytes, size_t size);

/* The same hash, computed incrementally. It allocates nothing. */
typedef struct fz_hasher {
    _Alignas(64) unsigned char state[640];
} fz_hasher;

void fz_hasher_init(fz_hasher *hasher);
void fz_hasher_add(fz_hasher *hasher, const void *bytes, size_t size);
uint64_t fz_hasher_value(const fz_hasher *hasher);

#endif
