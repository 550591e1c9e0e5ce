/* Parses JSON into Vulkan structs, driven by the schema tables. It reads every style that write.h writes, and
 * Valve's files. */
#ifndef FZ_JSON_READ_H
#define FZ_JSON_READ_H

#include "object/object.h"
#include "json/block_cache.h"

/* Which member came first in each struct, and after each other. A file keeps to one order, so guessing the
 * next key saves searching for it. Zero it before use. */
typedef struct fz_key_order {
    uint8_t next[FZ_STRUCT_COUNT][FZ_MAX_MEMBERS + 1];
} fz_key_order;

typedef struct fz_json_reader {
    fz_json_cursor cursor; /* On failure it points at the error. */
    fz_arena *arena;
    /* Optional. Resolves a reference that is a string to the member's value. NULL parses hex digits.
     */
    fossilize_result (*reference)(void *user, fossilize_type type, const char *text, uint64_t *value,
                                  fossilize_error *error);
    /* Optional. Called for each top-level key that is not a member. It may consume the value. */
    void (*other_key)(void *user, fz_json_cursor *cursor, fz_text key);
    void *user;
    bool strict;            /* Unknown and repeated keys are errors, for files that people edit. */
    fz_key_order *order;    /* Optional. */
    fz_block_cache *blocks; /* Optional. Not with `reference` or `strict`. */
    bool is_inside;         /* The cursor is past the object's first keys. */
    size_t array_size;      /* Private: of the object's arrays so far. */
} fz_json_reader;

/* Reads one JSON object. Set `type` and `schema` first; an "sType" key may change the kind of render pass.
 * Fills `info`, and `hash`, `id` and `name` if they are there; *has_id says whether `id` was. References are
 * left as the text has them. Counts, unions and chains are checked. A module's pCode is left NULL. */
fossilize_result fz_json_read_object(fz_json_reader *reader, fz_object *object, bool *has_id);

#endif
