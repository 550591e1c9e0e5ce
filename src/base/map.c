#include "base/map.h"

#include "base/bits.h"

#include <string.h>

static uint64_t mix_bits(uint64_t value)
{
    value = (value ^ value >> 32) * 0x9e3779b97f4a7c15u;
    return (value ^ value >> 29) * 0xbf58476d1ce4e5b9u;
}

uint64_t fz_map_key(uint64_t first, uint64_t second)
{
    return mix_bits(first + 1) ^ second;
}

static size_t preferred_slot(const fz_map *map, uint64_t key)
{
    return (size_t)(mix_bits(key) >> 32) & (map->capacity - 1);
}

/* The key's slot, or the empty one where it would go. */
static fz_map_slot *find_slot(const fz_map *map, uint64_t key)
{
    size_t i = preferred_slot(map, key);
    while (map->slots[i].value && map->slots[i].key != key)
        i = (i + 1) & (map->capacity - 1);
    return &map->slots[i];
}

uint64_t fz_map_get(const fz_map *map, uint64_t key)
{
    return map->count ? find_slot(map, key)->value : 0;
}

void fz_map_prefetch(const fz_map *map, uint64_t key)
{
    if (map->count)
        FZ_PREFETCH(&map->slots[preferred_slot(map, key)]);
}

bool fz_map_reserve(fz_map *map, size_t total)
{
    if (total <= map->capacity / 5 * 4)
        return true;
    fz_map grown = *map;
    for (grown.capacity = 16; total > grown.capacity / 5 * 4; grown.capacity *= 2) {
        if (grown.capacity > SIZE_MAX / 4)
            return false;
    }
    grown.slots = fz_allocate(map->host, grown.capacity, sizeof(*grown.slots));
    if (!grown.slots)
        return false;
    for (size_t i = 0; i < map->capacity; i++) {
        if (map->slots[i].value)
            *find_slot(&grown, map->slots[i].key) = map->slots[i];
    }
    fz_release(map->host, map->slots);
    *map = grown;
    return true;
}

bool fz_map_copy(fz_map *copy, const fz_map *map)
{
    *copy = (fz_map){.host = map->host};
    if (!map->count)
        return true;
    copy->slots = fz_allocate(map->host, map->capacity, sizeof(*map->slots));
    if (!copy->slots)
        return false;
    memcpy(copy->slots, map->slots, map->capacity * sizeof(*map->slots));
    copy->count = map->count;
    copy->capacity = map->capacity;
    return true;
}

bool fz_map_put(fz_map *map, uint64_t key, uint64_t value)
{
    if (!fz_map_reserve(map, map->count + 1) && !fz_map_get(map, key))
        return false;
    fz_map_slot *slot = find_slot(map, key);
    map->count += !slot->value;
    *slot = (fz_map_slot){key, value};
    return true;
}

void fz_map_remove(fz_map *map, uint64_t key)
{
    if (!fz_map_get(map, key))
        return;
    /* Linear probing allows no gap, so later entries move back, but never to before their preferred slot. */
    const size_t mask = map->capacity - 1;
    size_t hole = (size_t)(find_slot(map, key) - map->slots);
    for (size_t i = (hole + 1) & mask; map->slots[i].value; i = (i + 1) & mask) {
        if (((i - preferred_slot(map, map->slots[i].key)) & mask) >= ((i - hole) & mask)) {
            map->slots[hole] = map->slots[i];
            hole = i;
        }
    }
    map->slots[hole].value = 0;
    map->count--;
}

void fz_map_deinit(fz_map *map)
{
    fz_release(map->host, map->slots);
    *map = (fz_map){.host = map->host};
}
