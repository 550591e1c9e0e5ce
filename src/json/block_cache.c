/* Each struct type has a crit-bit tree: the leaves are JSON texts, and each inner node tests one bit in which
 * two of them differ. So a lookup needs neither a hash nor the length of the text, and compares one leaf. */
#include "json/block_cache.h"

#include "base/hash.h"
#include "object/object.h"

enum {
    MAX_TEXT_SIZE = 4096,
    MAX_DEPTH = 64,
    MAX_KEPT_BYTES = 1 << 19
};

typedef struct fz_block_node {
    uint32_t offset; /* In an inner node, of the byte that it tests. In a leaf, the size of the text. */
    uint8_t bit;     /* 0 in a leaf. */
    union {
        struct fz_block_node *branches[2];
        struct {
            const char *text;
            const void *value;
        };
    };
} node;

/* Returns the slot of the only leaf that the text could start with, or NULL if that is too deep. */
static node **find_leaf(node **slot, const char *text, const char *end)
{
    for (int depth = 0; *slot && (*slot)->bit; depth++) {
        node *inner = *slot;
        if (depth == MAX_DEPTH)
            return NULL;
        slot = &inner->branches[inner->offset < (size_t)(end - text) && text[inner->offset] & inner->bit];
    }
    return slot;
}

const void *fz_block_cache_find(fz_block_cache *cache, const fz_struct *type, bool is_chained,
                                fz_json_cursor *cursor)
{
    node **slot = find_leaf(&cache->roots[fz_struct_id_of(type)][is_chained], cursor->at, cursor->end);
    const node *leaf = slot ? *slot : NULL;
    if (!leaf || leaf->offset > (size_t)(cursor->end - cursor->at) ||
        memcmp(leaf->text, cursor->at, leaf->offset) != 0)
        return NULL;
    cursor->at += leaf->offset;
    return leaf->value;
}

/* Blocks that come only once, such as stages with constants of their own, would fill the cache. */
static bool was_offered_before(fz_block_cache *cache, const char *text, size_t size)
{
    const uint64_t hash = fz_xxh3(text, size);
    uint16_t *offered = &cache->offered[hash % FZ_COUNT_OF(cache->offered)];
    const bool is_same = *offered == hash >> 48;
    *offered = (uint16_t)(hash >> 48);
    return is_same;
}

/* No whole JSON object starts with another, so two texts differ before either ends. */
static node split_at_first_difference(node *old, node *added)
{
    node inner = {0};
    while (old->text[inner.offset] == added->text[inner.offset])
        inner.offset++;
    inner.bit =
        (uint8_t)(1u << fz_lowest_bit((uint8_t)(old->text[inner.offset] ^ added->text[inner.offset])));
    const bool is_set = added->text[inner.offset] & inner.bit;
    inner.branches[is_set] = added;
    inner.branches[!is_set] = old;
    return inner;
}

void fz_block_cache_offer(fz_block_cache *cache, const fz_struct *type, bool is_chained, const char *start,
                          const fz_json_cursor *cursor, const void *value)
{
    const size_t size = (size_t)(cursor->at - start);
    if (size > MAX_TEXT_SIZE || !was_offered_before(cache, start, size))
        return;
    if (cache->arena.total > MAX_KEPT_BYTES) {
        fz_arena_deinit(&cache->arena);
        memset((void *)cache->roots, 0, sizeof(cache->roots));
    }
    node **slot = find_leaf(&cache->roots[fz_struct_id_of(type)][is_chained], start, cursor->end);
    node *nodes = slot ? fz_arena_allocate(&cache->arena, 2 * sizeof(*nodes)) : NULL;
    if (!nodes)
        return;
    nodes[0] = (node){.offset = (uint32_t)size};
    nodes[0].text = fz_arena_copy(&cache->arena, start, size);
    nodes[0].value = fz_clone(type, value, &cache->arena);
    if (!nodes[0].text || !nodes[0].value)
        return;
    if (*slot)
        nodes[1] = split_at_first_difference(*slot, &nodes[0]);
    *slot = &nodes[*slot != NULL];
}
