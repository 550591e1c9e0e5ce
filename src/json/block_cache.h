/* Parsed structs, kept by their text. Nearly every state block or stage of a pipeline stands letter for
 * letter in earlier ones, and copying it is several times quicker than reading it again. */
#ifndef FZ_BLOCK_CACHE_H
#define FZ_BLOCK_CACHE_H

#include "schema/schema.h"
#include "json/cursor.h"

/* Start one as zeros, and set the host of `arena`. It holds about a megabyte at most. */
typedef struct fz_block_cache {
    fz_arena arena;
    /* For each struct: outside a chain, and as a link, where "pNext" is no key of its own. */
    struct fz_block_node *roots[FZ_STRUCT_COUNT][2];
    uint16_t met[1024]; /* Parts of the hashes of texts that were offered. */
} fz_block_cache;

/* The struct whose text the cursor is at, which it then moves past; or NULL. Copy it before the next offer.
 */
const void *fz_block_cache_take(fz_block_cache *cache, const fz_struct *type, bool is_link,
                                fz_json_cursor *cursor);
/* For a struct that was not taken but just read, from `start` up to the cursor. It is kept if it was offered
 * before. */
void fz_block_cache_offer(fz_block_cache *cache, const fz_struct *type, bool is_link, const char *start,
                          const fz_json_cursor *cursor, const void *value);

#endif
