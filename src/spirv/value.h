/* Numbers in a module that may depend on specialization constants, such as a workgroup's width or the size of
 * a type. They are read once, outlive the code, and are evaluated for each pipeline. */
#ifndef FZ_SPIRV_VALUE_H
#define FZ_SPIRV_VALUE_H

#include "base/arena.h"
#include "spirv/index.h"

/* A value that cannot be worked out is 0, so every size is a lower bound. */
typedef struct fz_spirv_value {
    uint32_t number;                        /* 0 if there is a formula. */
    const struct fz_spirv_formula *formula; /* NULL unless it depends on specialization. */
} fz_spirv_value;

typedef struct fz_spirv_reader {
    const fz_spirv_index *index;
    fz_arena *arena; /* Holds the formulas. */
    /* Types and constants can nest so that visiting them takes exponential time. Each visit takes a step. */
    size_t steps_left;
    size_t formula_count;
    bool is_out_of_memory;
} fz_spirv_reader;

/* False if no step is left. */
static inline bool fz_spirv_take_step(fz_spirv_reader *reader)
{
    return reader->steps_left && reader->steps_left--;
}

/* The value of a 32-bit integer constant. */
fz_spirv_value fz_spirv_read_constant(fz_spirv_reader *reader, uint32_t id);

typedef enum fz_spirv_unit {
    FZ_SPIRV_PACKED_BYTES,   /* Without padding. */
    FZ_SPIRV_EXPLICIT_BYTES, /* By the Offset and ArrayStride decorations. */
    FZ_SPIRV_LOCATIONS,
} fz_spirv_unit;

fz_spirv_value fz_spirv_read_size(fz_spirv_reader *reader, uint32_t type, fz_spirv_unit unit);

/* The sum stops at UINT32_MAX. */
fz_spirv_value fz_spirv_sum(fz_spirv_reader *reader, fz_spirv_value first, fz_spirv_value second);
fz_spirv_value fz_spirv_max(fz_spirv_reader *reader, fz_spirv_value first, fz_spirv_value second);

/* `specialization` may be NULL. */
uint32_t fz_spirv_evaluate_formula(const struct fz_spirv_formula *formula,
                                   const FzSpecializationInfo *specialization);

static inline uint32_t fz_spirv_evaluate(fz_spirv_value value, const FzSpecializationInfo *specialization)
{
    return value.formula ? fz_spirv_evaluate_formula(value.formula, specialization) : value.number;
}

#endif
