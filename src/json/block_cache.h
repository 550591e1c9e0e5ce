/* A cache of parsed structs ("blocks"), keyed by their JSON text. Nearly every state struct or stage of a
 * pipeline repeats one of an earlier pipeline exactly, and copying it is several times quicker than parsing
 * it. */
#ifndef FZ_BLOCK_CACHE_H
#define FZ_BLOCK_CACHE_H

#include "schema/schema.h"
#include "json/cursor.h"

/* Zero it, and set the host of `arena`. It holds about a megabyte at most. */
typedef struct fz_block_cache {
    fz_arena arena;
    /* For each struct: outside a chain, and inside one, where "pNext" is no key of its own. */
    struct fz_block_node *roots[FZ_STRUCT_COUNT][2];
    uint16_t offered[1024]; /* Parts of the hashes of texts that were offered. */
} fz_block_cache;

/* Returns the cached struct whose text is at the cursor, and moves past that text; or NULL. The struct is
 * valid until the next fz_block_cache_offer.
 */
const void *fz_block_cache_find(fz_block_cache *cache, const fz_struct *type, bool is_chained,
                                fz_json_cursor *cursor);
/* Call it after parsing a struct that was not in the cache, from `start` up to the cursor. The struct is
 * cached the second time that its text is offered. */
void fz_block_cache_offer(fz_block_cache *cache, const fz_struct *type, bool is_chained, const char *start,
                          const fz_json_cursor *cursor, const void *value);

#endif
