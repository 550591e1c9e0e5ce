#include "cli/commands/bench/texel.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

static const struct {
    const char *name;
    bench_numeric numeric;
} numerics[] = {
    {"_SFLOAT", BENCH_FLOAT},  {"_SINT", BENCH_SINT},       {"_UINT", BENCH_UINT},
    {"_UNORM", BENCH_UNORM},   {"_SRGB", BENCH_UNORM},      {"_SNORM", BENCH_SNORM},
    {"_UFLOAT", BENCH_UFLOAT}, {"_SSCALED", BENCH_SSCALED}, {"_USCALED", BENCH_USCALED},
};

/* Reads "R5G6B5" and gives what follows. */
static const char *read_channels(const char *name, bench_texel *texel)
{
    static const char letters[] = "RGBA";
    uint32_t bits = 0;
    while (texel->channel_count < 4 && *name && strchr(letters, *name) && name[1] >= '1' && name[1] <= '9') {
        bench_channel *channel = &texel->channels[texel->channel_count++];
        char *end;
        channel->component = (uint32_t)(strchr(letters, *name) - letters);
        channel->first_bit = bits;
        channel->bits = (uint32_t)strtoul(name + 1, &end, 10);
        bits += channel->bits;
        name = end;
    }
    /* A packed format is named from its highest bit down. */
    for (uint32_t i = 0; i < texel->channel_count && strstr(name, "_PACK"); i++)
        texel->channels[i].first_bit = bits - texel->channels[i].first_bit - texel->channels[i].bits;
    texel->size = bits / 8;
    return name;
}

bench_texel bench_texel_of(uint32_t format)
{
    bench_texel texel = {.aspects = VK_IMAGE_ASPECT_COLOR_BIT};
    if (format >= VK_FORMAT_D16_UNORM && format <= VK_FORMAT_D32_SFLOAT_S8_UINT) {
        texel.aspects = (format != VK_FORMAT_S8_UINT ? VK_IMAGE_ASPECT_DEPTH_BIT : 0) |
                        (format >= VK_FORMAT_S8_UINT ? VK_IMAGE_ASPECT_STENCIL_BIT : 0);
        return texel;
    }
    const fz_enum_value *known = fz_enum_find(FZ_ENUM_Format, format);
    const char *rest = known ? read_channels(known->name + strlen("VK_FORMAT_"), &texel) : "";
    for (size_t i = 0; i < FZ_COUNT_OF(numerics); i++) {
        if (strncmp(rest, numerics[i].name, strlen(numerics[i].name)) == 0) {
            texel.numeric = numerics[i].numeric;
            return texel;
        }
    }
    return (bench_texel){.aspects = VK_IMAGE_ASPECT_COLOR_BIT};
}

bench_texel bench_scalar(bench_numeric numeric, uint32_t bits)
{
    return (bench_texel){
        .size = bits / 8, .numeric = numeric, .channels = {{.bits = bits}}, .channel_count = 1};
}

static bool is_signed(bench_numeric numeric)
{
    return numeric == BENCH_FLOAT || numeric == BENCH_SINT || numeric == BENCH_SNORM ||
           numeric == BENCH_SSCALED;
}

static bool is_floating(bench_numeric numeric)
{
    return numeric == BENCH_FLOAT || numeric == BENCH_UFLOAT;
}

/* Floats of every width differ only in these. */
typedef struct float_layout {
    int mantissa_bits, bias;
    uint64_t sign;
} float_layout;

static float_layout layout_of_float(bench_numeric numeric, uint32_t bits)
{
    const int exponent_bits = bits == 64 ? 11 : bits == 32 ? 8 : 5;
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
    const double size =
        biased ? ldexp(1 + ldexp((double)mantissa, -layout.mantissa_bits), biased - layout.bias) : 0;
    return bits & layout.sign ? -size : size;
}

static double largest_of(bench_numeric numeric, uint32_t bits)
{
    return (double)(((uint64_t)1 << ((bits < 32 ? bits : 32) - is_signed(numeric))) - 1);
}

static double scale_of(bench_numeric numeric, uint32_t bits)
{
    return numeric == BENCH_UNORM || numeric == BENCH_SNORM ? largest_of(numeric, bits) : 1;
}

static uint64_t encode(bench_numeric numeric, uint32_t bits, double value)
{
    if (is_floating(numeric))
        return encode_float(layout_of_float(numeric, bits), value);
    const double most = largest_of(numeric, bits), least = is_signed(numeric) ? -most : 0;
    const double scaled = value * scale_of(numeric, bits);
    return (uint64_t)(int64_t)(scaled > most ? most : scaled < least ? least : scaled);
}

static double decode(bench_numeric numeric, uint32_t bits, uint64_t value)
{
    if (is_floating(numeric))
        return decode_float(layout_of_float(numeric, bits), value);
    const bool is_negative = is_signed(numeric) && value >> (bits - 1);
    return ((double)value - (is_negative ? ldexp(1, (int)bits) : 0)) / scale_of(numeric, bits);
}

static uint64_t mask_of(const bench_channel *channel)
{
    return UINT64_MAX >> (64 - channel->bits);
}

/* No channel crosses a 64-bit word. */
void bench_write_texel(const bench_texel *texel, const double values[4], void *bytes)
{
    uint64_t words[4] = {0};
    for (uint32_t i = 0; i < texel->channel_count; i++) {
        const bench_channel *channel = &texel->channels[i];
        const uint64_t bits = encode(texel->numeric, channel->bits, values[channel->component]);
        words[channel->first_bit / 64] |= (bits & mask_of(channel)) << channel->first_bit % 64;
    }
    memcpy(bytes, words, texel->size);
}

void bench_read_texel(const bench_texel *texel, const void *bytes, double values[4])
{
    uint64_t words[4] = {0};
    memcpy(words, bytes, texel->size);
    memset(values, 0, 4 * sizeof(*values));
    for (uint32_t i = 0; i < texel->channel_count; i++) {
        const bench_channel *channel = &texel->channels[i];
        const uint64_t bits = words[channel->first_bit / 64] >> channel->first_bit % 64 & mask_of(channel);
        values[channel->component] = decode(texel->numeric, channel->bits, bits);
    }
}
