/* Looking up a module's ids: their definitions, types, decorations and uses. Safe on any words: what is
 * undefined or malformed reads as zero. */
#ifndef FZ_SPIRV_INDEX_H
#define FZ_SPIRV_INDEX_H

#include "base/map.h"
#include "spirv/module.h"

typedef struct fz_spirv_id {
    uint32_t at;              /* Where its instruction starts, in words. 0 if it is undefined. */
    uint32_t variable;        /* For a pointer or a loaded image: the OpVariable that it comes from, or 0. */
    bool is_used, is_written; /* For a variable: by any function of the module. */
    bool has_8_bits, has_16_bits; /* For a type: it is or contains a number of that width. */
} fz_spirv_id;

typedef struct fz_spirv_index {
    fz_spirv_code code;
    fz_spirv_id *ids;
    uint32_t id_count;
    fz_map decorations;
    bool has_decoration_groups; /* Decorations that are applied through a group are not found. */
} fz_spirv_index;

/* `code` must have a whole header, and outlive the index. False when memory runs out. Deinit it either way.
 */
bool fz_spirv_index_init(fz_spirv_index *index, fz_spirv_code code, const fossilize_host *host);
void fz_spirv_index_deinit(fz_spirv_index *index);

static inline const fz_spirv_id *fz_spirv_id_of(const fz_spirv_index *index, uint32_t id)
{
    return &index->ids[id < index->id_count ? id : 0];
}

/* The instruction that defines an id, and the one that defines the type of its value. */
fz_spirv_op fz_spirv_definition(const fz_spirv_index *index, uint32_t id);
fz_spirv_op fz_spirv_type_of(const fz_spirv_index *index, uint32_t id);
/* The component type of a vector or matrix, and the element type of an array of any dimensions. Any other
 * type is returned unchanged. */
fz_spirv_op fz_spirv_scalar_type(const fz_spirv_index *index, fz_spirv_op type);
fz_spirv_op fz_spirv_element_type(const fz_spirv_index *index, fz_spirv_op type);

/* The low word of an OpConstant. False for any other id, a specialization constant included. */
bool fz_spirv_literal(const fz_spirv_index *index, uint32_t id, uint32_t *value);

#define FZ_SPIRV_NO_MEMBER 0xffff
/* Whether an id, or a member of a struct, has a decoration. `operand` may be NULL, and is left alone if not.
 */
bool fz_spirv_decoration(const fz_spirv_index *index, uint32_t id, uint32_t member, uint32_t decoration,
                         uint32_t *operand);

static inline bool fz_spirv_is_decorated(const fz_spirv_index *index, uint32_t id, uint32_t decoration)
{
    return fz_spirv_decoration(index, id, FZ_SPIRV_NO_MEMBER, decoration, NULL);
}

#endif
