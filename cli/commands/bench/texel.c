#include "cli/commands/bench/texel.h"

#include <math.h>

VkImageAspectFlags bench_aspects_of(uint32_t format)
{
    if (format < VK_FORMAT_D16_UNORM || format > VK_FORMAT_D32_SFLOAT_S8_UINT)
        return VK_IMAGE_ASPECT_COLOR_BIT;
    return (format != VK_FORMAT_S8_UINT ? VK_IMAGE_ASPECT_DEPTH_BIT : 0) |
           (format >= VK_FORMAT_S8_UINT ? VK_IMAGE_ASPECT_STENCIL_BIT : 0);
}

fz_format_layout bench_layout_of(uint32_t format)
{
    const fz_format_layout *layout = fz_find_format_layout(format);
    return layout ? *layout : (fz_format_layout){0};
}

fz_format_layout bench_scalar_layout(fz_numeric numeric, uint32_t bits)
{
    return (fz_format_layout){
        .numeric = numeric, .size = bits / 8, .channel_count = 1, .channels = {{.bits = (uint8_t)bits}}};
}

static bool is_signed(fz_numeric numeric)
{
    return numeric == FZ_NUMERIC_SFLOAT || numeric == FZ_NUMERIC_SINT || numeric == FZ_NUMERIC_SNORM ||
           numeric == FZ_NUMERIC_SSCALED;
}

static bool is_floating(fz_numeric numeric)
{
    return numeric == FZ_NUMERIC_SFLOAT || numeric == FZ_NUMERIC_UFLOAT;
}

/* What tells the floating-point types of 10, 11, 16, 32 and 64 bits apart. */
typedef struct float_layout {
    int mantissa_bits, bias;
    uint64_t sign;
} float_layout;

static float_layout layout_of_float(fz_numeric numeric, uint32_t bits)
{
    int exponent_bits = 5;
    if (bits >= 32)
        exponent_bits = bits == 64 ? 11 : 8;
    return (float_layout){(int)bits - exponent_bits - is_signed(numeric), (1 << (exponent_bits - 1)) - 1,
                          is_signed(numeric) ? (uint64_t)1 << (bits - 1) : 0};
}

static uint64_t encode_float(float_layout layout, double value)
{
    int exponent;
    const double fraction = frexp(fabs(value), &exponent);
    const int biased = exponent - 1 + layout.bias;
    if (value == 0 || biased <= 0 || (value < 0 && !layout.sign))
        return 0;
    return (value < 0 ? layout.sign : 0) | (uint64_t)biased << layout.mantissa_bits |
           (uint64_t)ldexp(fraction * 2 - 1, layout.mantissa_bits);
}

static double decode_float(float_layout layout, uint64_t bits)
{
    const int biased = (int)((bits & ~layout.sign) >> layout.mantissa_bits);
    const uint64_t mantissa = bits & (((uint64_t)1 << layout.mantissa_bits) - 1);
    const double magnitude =
        biased ? ldexp(1 + ldexp((double)mantissa, -layout.mantissa_bits), biased - layout.bias) : 0;
    return bits & layout.sign ? -magnitude : magnitude;
}

static double max_integer(fz_numeric numeric, uint32_t bits)
{
    return (double)(((uint64_t)1 << ((bits < 32 ? bits : 32) - is_signed(numeric))) - 1);
}

static double scale_of(fz_numeric numeric, uint32_t bits)
{
    return numeric == FZ_NUMERIC_UNORM || numeric == FZ_NUMERIC_SNORM ? max_integer(numeric, bits) : 1;
}

static uint64_t encode(fz_numeric numeric, uint32_t bits, double value)
{
    if (is_floating(numeric))
        return encode_float(layout_of_float(numeric, bits), value);
    const double max = max_integer(numeric, bits), min = is_signed(numeric) ? -max : 0;
    const double scaled = value * scale_of(numeric, bits);
    return (uint64_t)(int64_t)(fmin(fmax(scaled, min), max));
}

static double decode(fz_numeric numeric, uint32_t bits, uint64_t value)
{
    if (is_floating(numeric))
        return decode_float(layout_of_float(numeric, bits), value);
    const bool is_negative = is_signed(numeric) && value >> (bits - 1);
    return ((double)value - (is_negative ? ldexp(1, (int)bits) : 0)) / scale_of(numeric, bits);
}

static uint64_t mask_of(const fz_format_channel *channel)
{
    return UINT64_MAX >> (64 - channel->bits);
}

/* In no format does a channel cross a 64-bit boundary. */
void bench_write_texel(const fz_format_layout *texel, const double values[4], void *bytes)
{
    uint64_t words[4] = {0};
    for (uint32_t i = 0; i < texel->channel_count; i++) {
        const fz_format_channel *channel = &texel->channels[i];
        const uint64_t bits = encode(texel->numeric, channel->bits, values[channel->component]);
        words[channel->first_bit / 64] |= (bits & mask_of(channel)) << channel->first_bit % 64;
    }
    memcpy(bytes, words, texel->size);
}

void bench_read_texel(const fz_format_layout *texel, const void *bytes, double values[4])
{
    uint64_t words[4] = {0};
    memcpy(words, bytes, texel->size);
    memset(values, 0, 4 * sizeof(*values));
    for (uint32_t i = 0; i < texel->channel_count; i++) {
        const fz_format_channel *channel = &texel->channels[i];
        const uint64_t bits = words[channel->first_bit / 64] >> channel->first_bit % 64 & mask_of(channel);
        values[channel->component] = decode(texel->numeric, channel->bits, bits);
    }
}
