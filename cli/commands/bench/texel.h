/* Reading and writing the values of a VkFormat. Its name says how it is laid out. */
#ifndef CLI_BENCH_TEXEL_H
#define CLI_BENCH_TEXEL_H

#include "schema/schema.h"

typedef enum bench_numeric {
    BENCH_FLOAT,
    BENCH_SINT, /* These two are integers to a shader too. */
    BENCH_UINT,
    BENCH_UNORM,
    BENCH_SNORM,
    BENCH_UFLOAT,
    BENCH_SSCALED,
    BENCH_USCALED,
} bench_numeric;

typedef struct bench_channel {
    uint32_t component; /* R, G, B and A are 0 to 3. */
    uint32_t first_bit, bits;
} bench_channel;

typedef struct bench_texel {
    VkImageAspectFlags aspects;
    uint32_t size; /* 0 for all but plain colour formats. */
    bench_numeric numeric;
    bench_channel channels[4];
    uint32_t channel_count;
} bench_texel;

bench_texel bench_texel_of(uint32_t format);
/* The same with one channel. */
bench_texel bench_scalar(bench_numeric numeric, uint32_t bits);

static inline bool bench_is_integer(bench_numeric numeric)
{
    return numeric == BENCH_SINT || numeric == BENCH_UINT;
}

/* Values are clamped to what the format holds. */
void bench_write_texel(const bench_texel *texel, const double values[4], void *bytes);
void bench_read_texel(const bench_texel *texel, const void *bytes, double values[4]);

#endif
