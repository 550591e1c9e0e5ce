/* The synthetic input values. Each depends only on the seed and its position, so two builds of a shader get
 * the same. */
#ifndef CLI_BENCH_VALUES_H
#define CLI_BENCH_VALUES_H

#include "cli/commands/bench/texel.h"

/* A draw that shades nothing is tried again with the next style. Matrices are always the identity. */
typedef enum bench_style {
    BENCH_ORDINARY,        /* Floats from 0.25 to 1, integers from 1 to 4. */
    BENCH_WORDS_AS_FLOATS, /* The same, but a block that is one array of words holds floats, as in shaders
                            * from Zink.
                            */
    BENCH_ONES,
    BENCH_NEAR_ZERO,
    BENCH_STYLE_COUNT
} bench_style;

typedef struct bench_values {
    uint64_t seed;
    bench_style style;
    uint32_t max_index; /* If not 0, no integer exceeds it, so that it can index any array of descriptors. */
    bool has_integer;   /* Every integer in a block is then `integer`. */
    uint32_t integer;
} bench_values;

static inline uint32_t bench_min(uint64_t first, uint32_t second)
{
    return first < second ? (uint32_t)first : second;
}

/* The same settings with a seed derived from `key`, for one binding or buffer. */
bench_values bench_values_for(const bench_values *values, uint64_t key);
double bench_value_at(const bench_values *values, fz_numeric numeric, uint64_t position);
/* Writes noise whatever the style, because a flat texture would be cheaper to sample than a real one. */
void bench_fill_texels(const bench_values *values, const fz_format_layout *texel, void *bytes, size_t count);
/* Repeats the first `filled` bytes up to `size`. */
void bench_repeat(void *bytes, size_t filled, size_t size);

#endif
