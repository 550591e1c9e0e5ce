/* A hash map from any 64-bit key to a non-zero 64-bit value. Initialize it as {.host = host}. */
#ifndef FZ_MAP_H
#define FZ_MAP_H

#include "base/memory.h"

typedef struct fz_map_slot {
    uint64_t key;
    uint64_t value; /* 0 in an empty slot. */
} fz_map_slot;

typedef struct fz_map {
    const fossilize_host *host;
    fz_map_slot *slots;
    size_t count, capacity;
} fz_map;

/* 0 if absent. */
uint64_t fz_map_get(const fz_map *map, uint64_t key);
/* Both return false when memory runs out. A put cannot fail on a present key, or within what was reserved. */
bool fz_map_put(fz_map *map, uint64_t key, uint64_t value);
bool fz_map_reserve(fz_map *map, size_t total);
/* `copy` needs no initializing. False when memory runs out. */
bool fz_map_copy(fz_map *copy, const fz_map *map);
/* Starts loading the key's slot into the CPU cache, ahead of a lookup in a large map. */
void fz_map_prefetch(const fz_map *map, uint64_t key);
void fz_map_remove(fz_map *map, uint64_t key);
/* Leaves it empty and usable. */
void fz_map_deinit(fz_map *map);

/* Combines two values into one key. Keys with the same `first` never collide. */
uint64_t fz_map_key(uint64_t first, uint64_t second);

#endif
