/* JSON to structs, by the tables. It takes every style that json_write.h writes, and Valve's files. */
#ifndef FZ_JSON_READ_H
#define FZ_JSON_READ_H

#include "object/object.h"
#include "json/block_cache.h"

/* Which member came first in each struct, and after each other. A file keeps to one order, so guessing the
 * next key saves searching for it. Start it as zeros. */
typedef struct fz_key_order {
    uint8_t next[FZ_STRUCT_COUNT][FZ_MAX_MEMBERS + 1];
} fz_key_order;

typedef struct fz_json_reader {
    fz_json_cursor cursor; /* On failure it is at the fault. */
    fz_arena *arena;
    /* Optional. Turns a reference that is a string into what the member gets. By default it is 16 hex digits.
     */
    fossilize_result (*reference)(void *user, fossilize_type type, const char *text, uint64_t *value,
                                  fossilize_error *error);
    /* Optional. Offered each key of the object itself that is no member. It reads the value, or leaves it. */
    void (*other_key)(void *user, fz_json_cursor *cursor, fz_text key);
    void *user;
    bool strict;            /* Unknown and repeated keys are errors, as suits a person's file. */
    fz_key_order *order;    /* Optional. */
    fz_block_cache *blocks; /* Optional. Not with `reference` or `strict`. */
    bool is_inside;         /* The cursor is past the object's first keys. */
    size_t array_size;      /* Private: of the object's arrays so far. */
} fz_json_reader;

/* Reads one JSON object. Set `type` and `schema` first; an "sType" key may change the kind of render pass.
 * Fills `info`, and `hash`, `id` and `name` if they are there; *has_id says so. References are left as the
 * text has them. Counts, unions and chains are checked. A module's pCode is left NULL. */
fossilize_result fz_json_read_object(fz_json_reader *reader, fz_object *object, bool *has_id);

#endif
