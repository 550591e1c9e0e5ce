/* The texts of one struct are the leaves of a tree whose forks each test a bit that tells two of them apart.
 * So a search needs neither a hash nor the end of the block: it follows the forks, and compares one text. */
#include "json/block_cache.h"

#include "base/hash.h"
#include "object/object.h"

enum {
    MAX_TEXT = 4096,
    MAX_FORKS = 64,
    MAX_KEPT_BYTES = 1 << 19
};

typedef struct fz_block_node {
    uint32_t place; /* In a fork, of the byte that it tests. In a leaf, the size of the text. */
    uint8_t bit;    /* 0 in a leaf. */
    union {
        struct fz_block_node *branches[2];
        struct {
            const char *text;
            const void *value;
        };
    };
} node;

/* Where the only leaf hangs that the text could start with. NULL if that is too deep. */
static node **find_leaf(node **link, const char *text, const char *end)
{
    for (int forks = 0; *link && (*link)->bit; forks++) {
        node *fork = *link;
        if (forks == MAX_FORKS)
            return NULL;
        link = &fork->branches[fork->place < (size_t)(end - text) && text[fork->place] & fork->bit];
    }
    return link;
}

const void *fz_block_cache_take(fz_block_cache *cache, const fz_struct *type, bool is_link,
                                fz_json_cursor *cursor)
{
    node **link = find_leaf(&cache->roots[fz_struct_id_of(type)][is_link], cursor->at, cursor->end);
    const node *leaf = link ? *link : NULL;
    if (!leaf || leaf->place > (size_t)(cursor->end - cursor->at) ||
        memcmp(leaf->text, cursor->at, leaf->place) != 0)
        return NULL;
    cursor->at += leaf->place;
    return leaf->value;
}

/* Blocks that come only once, such as stages with constants of their own, would crowd out the rest. */
static bool was_met(fz_block_cache *cache, const char *text, size_t size)
{
    const uint64_t hash = fz_xxh3(text, size);
    uint16_t *met = &cache->met[hash % FZ_COUNT_OF(cache->met)];
    const bool is_same = *met == hash >> 48;
    *met = (uint16_t)(hash >> 48);
    return is_same;
}

/* No whole JSON object starts with another, so two texts differ before either ends. */
static node fork_between(node *old, node *added)
{
    node fork = {0};
    while (old->text[fork.place] == added->text[fork.place])
        fork.place++;
    fork.bit = (uint8_t)(1u << fz_lowest_bit((uint8_t)(old->text[fork.place] ^ added->text[fork.place])));
    const bool is_set = added->text[fork.place] & fork.bit;
    fork.branches[is_set] = added;
    fork.branches[!is_set] = old;
    return fork;
}

void fz_block_cache_offer(fz_block_cache *cache, const fz_struct *type, bool is_link, const char *start,
                          const fz_json_cursor *cursor, const void *value)
{
    const size_t size = (size_t)(cursor->at - start);
    if (size > MAX_TEXT || !was_met(cache, start, size))
        return;
    if (cache->arena.total > MAX_KEPT_BYTES) {
        fz_arena_deinit(&cache->arena);
        memset((void *)cache->roots, 0, sizeof(cache->roots));
    }
    node **link = find_leaf(&cache->roots[fz_struct_id_of(type)][is_link], start, cursor->end);
    node *nodes = link ? fz_arena_allocate(&cache->arena, 2 * sizeof(*nodes)) : NULL;
    if (!nodes)
        return;
    nodes[0] = (node){.place = (uint32_t)size};
    nodes[0].text = fz_arena_copy(&cache->arena, start, size);
    nodes[0].value = fz_clone(type, value, &cache->arena);
    if (!nodes[0].text || !nodes[0].value)
        return;
    if (*link)
        nodes[1] = fork_between(*link, &nodes[0]);
    *link = &nodes[*link != NULL];
}
