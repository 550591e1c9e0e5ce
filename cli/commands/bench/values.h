/* The made-up numbers. Each follows from the seed and its place, so two builds of a shader get the same. */
#ifndef CLI_BENCH_VALUES_H
#define CLI_BENCH_VALUES_H

#include "cli/commands/bench/texel.h"

/* A draw that shades nothing is tried with the next of these. Matrices are always the identity. */
typedef enum bench_style {
    BENCH_MIDDLING, /* Floats from 0.25 to 1, integers from 1 to 4. */
    BENCH_UNTYPED,  /* The same, but a block that is one array of words holds floats, as in shaders from Zink.
                     */
    BENCH_ONES,
    BENCH_NEAR_ZERO,
    BENCH_STYLE_COUNT
} bench_style;

typedef struct bench_values {
    uint64_t seed;
    bench_style style;
    uint32_t largest_index; /* Lowers the 4 above, unless it is 0. */
    bool has_integer;       /* Every integer in a block is then `integer`. */
    uint32_t integer;
} bench_values;

/* The values for one binding or buffer. */
bench_values bench_values_for(const bench_values *values, uint64_t key);
double bench_value_at(const bench_values *values, bench_numeric numeric, uint64_t place);
/* Noise, whatever the style: a flat texture would be cheaper than a real one. */
void bench_fill_texels(const bench_values *values, const bench_texel *texel, void *bytes, size_t count);
/* Repeats the first `filled` bytes up to `size`. */
void bench_repeat(void *bytes, size_t filled, size_t size);

#endif
