/* A valid module as a list of instructions, some of which are marked for removal. Writing it out keeps it
 * well formed: a value that is still used becomes OpUndef, and whatever else uses a removed id goes too. */
#ifndef CLI_REDUCE_LISTING_H
#define CLI_REDUCE_LISTING_H

#include "base/buffer.h"
#include "base/map.h"
#include "cli/spirv/validate.h"

typedef struct listed_op {
    const uint32_t *words;
    uint32_t opcode, size;
    uint32_t result, type;       /* Or 0. */
    uint32_t first_id, id_count; /* In `ids`: the ids that it uses, its type's too. */
    uint32_t function;           /* The position of the OpFunction that it is part of, or 0. */
    bool is_removed;
    bool is_marked;    /* For a pass's own use. */
    bool is_undefined; /* Removed, and an OpUndef defines its result id. */
    bool returns;      /* Removed, and the function returns in its place. */
} listed_op;

typedef struct listing {
    fz_spirv_code code;
    FZ_VECTOR(listed_op) ops;
    FZ_VECTOR(uint32_t) ids;
    fz_map definitions; /* From an id to a position plus one. */
} listing;

/* False without SPIRV-Tools, or if the module is not valid. Deinitialise it either way. */
bool listing_read(listing *list, fz_spirv_code code);
void listing_write(listing *list, fz_buffer *words);
void listing_deinit(listing *list);

/* NULL if there is none. */
listed_op *listing_definition(const listing *list, uint32_t id);
/* Whether it only names or decorates its first id, and so is removed together with that. */
bool listing_is_annotation(const listed_op *op);
/* The word at which the ids of an entry point's interface start. */
uint32_t listing_interface_start(const listed_op *entry_point);

/* How many of its ids must stay defined. An entry point needs only its function, not its interface. */
static inline uint32_t listing_required_id_count(const listed_op *op)
{
    return op->opcode == FzSpvOpEntryPoint ? 1 : op->id_count;
}

#endif
