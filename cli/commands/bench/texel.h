/* Converting between numbers and the texels of a VkFormat. */
#ifndef CLI_BENCH_TEXEL_H
#define CLI_BENCH_TEXEL_H

#include "schema/formats.h"

VkImageAspectFlags bench_aspects_of(uint32_t format);
/* Its size is 0 unless the format is a plain color format. */
fz_format_layout bench_layout_of(uint32_t format);
/* The layout of a single number. */
fz_format_layout bench_scalar_layout(fz_numeric numeric, uint32_t bits);

/* Whether a shader reads it as an integer. */
static inline bool bench_is_integer(fz_numeric numeric)
{
    return numeric == FZ_NUMERIC_SINT || numeric == FZ_NUMERIC_UINT;
}

/* Values are clamped to what the format holds. */
void bench_write_texel(const fz_format_layout *texel, const double values[4], void *bytes);
void bench_read_texel(const fz_format_layout *texel, const void *bytes, double values[4]);

#endif
