/* The generated table of plain color formats: where each channel lies in a texel. */
#ifndef FZ_SCHEMA_FORMATS_H
#define FZ_SCHEMA_FORMATS_H

#include "schema/schema.h"

/* Vulkan's numeric formats. sRGB counts as UNORM. */
typedef enum fz_numeric {
    FZ_NUMERIC_SFLOAT,
    FZ_NUMERIC_SINT,
    FZ_NUMERIC_UINT,
    FZ_NUMERIC_UNORM,
    FZ_NUMERIC_SNORM,
    FZ_NUMERIC_UFLOAT,
    FZ_NUMERIC_SSCALED,
    FZ_NUMERIC_USCALED,
} fz_numeric;

typedef struct fz_format_channel {
    uint8_t component; /* R, G, B and A are 0 to 3. */
    uint8_t first_bit, bits;
} fz_format_channel;

typedef struct fz_format_layout {
    uint32_t format;
    uint32_t spirv_image_format; /* 0 if SPIR-V has no name for it. */
    fz_numeric numeric;
    uint32_t size; /* Of a texel, in bytes. */
    uint32_t channel_count;
    fz_format_channel channels[4];
} fz_format_layout;

/* Leaves out compressed, subsampled, planar, depth and stencil formats, and those with padding or a shared
 * exponent. */
extern const fz_format_layout fz_format_layouts[];
extern const size_t fz_format_layout_count;

/* NULL for a format that the table leaves out. */
const fz_format_layout *fz_find_format_layout(uint32_t format);

#endif
