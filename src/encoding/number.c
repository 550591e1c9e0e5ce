#include "encoding/number.h"

#include <stdbool.h>
#include <string.h>

#include "base/bits.h"

enum {
    EIGHT_DIGITS = 100000000
};

/* Returns a decimal digit in each byte, the first in the lowest. Each step splits all groups of digits in two
 * at once, dividing by a multiplication and a shift. */
static uint64_t eight_digits_of(uint32_t value)
{
    const uint64_t fours = value / 10000 | (uint64_t)(value % 10000) << 32;
    const uint64_t hundreds = fours * 10486 >> 20 & 0x0000007f0000007fu;
    const uint64_t twos = hundreds | (fours - hundreds * 100) << 16;
    const uint64_t tens = twos * 103 >> 10 & 0x000f000f000f000fu;
    return tens | (twos - tens * 10) << 8;
}

char *fz_format_unsigned(char *out, uint64_t value)
{
    if (value < 10) {
        *out = (char)('0' + value);
        return out + 1;
    }
    const uint64_t digits = eight_digits_of((uint32_t)(value % EIGHT_DIGITS));
    const unsigned zeros = value < EIGHT_DIGITS ? fz_lowest_bit(digits) / 8 : 0;
    if (value >= EIGHT_DIGITS)
        out = fz_format_unsigned(out, value / EIGHT_DIGITS);
    const uint64_t text = (digits + 0x3030303030303030u) >> 8 * zeros;
    memcpy(out, &text, sizeof(text));
    return out + sizeof(text) - zeros;
}

char *fz_format_hex(char *out, uint64_t value)
{
    for (int i = 15; i >= 0; i--, value >>= 4)
        out[i] = "0123456789abcdef"[value & 15];
    return out + 16;
}

/* A double has 29 bits more than a float, so the few roundings here cannot disturb nine digits. */
static double times_power_of_ten(double value, int exponent)
{
    static const double exact[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                   1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    for (; exponent > 22; exponent -= 22)
        value *= 1e22;
    for (; exponent < -22; exponent += 22)
        value /= 1e22;
    return exponent < 0 ? value / exact[-exponent] : value * exact[exponent];
}

float fz_decimal_to_float(uint64_t digits, int exponent)
{
    if (exponent < -100 || exponent > 100) /* Far outside a float's range, and slow to scale by. */
        exponent = exponent < 0 ? -100 : 100;
    const double value = times_power_of_ten((double)digits, exponent);
    const uint32_t infinity_bits = 0x7f800000;
    float infinity;
    memcpy(&infinity, &infinity_bits, sizeof(infinity));
    if (value >= 0x1.ffffffp127)
        return infinity;
    return value > 0x1.fffffep127 ? 0x1.fffffep127f : (float)value;
}

/* Other readers round differently, so the decimal must not lie near the midpoint of two floats. */
static bool round_trips(uint64_t digits, int exponent, float value)
{
    const uint64_t finer = digits * 1000000000u;
    return fz_decimal_to_float(finer - 1, exponent - 9) == value &&
           fz_decimal_to_float(finer + 1, exponent - 9) == value;
}

static char *format_decimal(char *out, uint64_t digits, int exponent)
{
    char text[FZ_NUMBER_SIZE];
    const int count = (int)(fz_format_unsigned(text, digits) - text);
    const int whole = count + exponent;
    if (exponent >= 0 || whole < -4) {
        memcpy(out, text, (size_t)count);
        out += count;
        *out++ = 'e';
        if (exponent < 0)
            *out++ = '-';
        return fz_format_unsigned(out, (uint64_t)(exponent < 0 ? -exponent : exponent));
    }
    if (whole <= 0)
        *out++ = '0';
    for (int i = whole < 0 ? whole : 0; i < count; i++) {
        if (i == whole)
            *out++ = '.';
        *out++ = (char)(i < 0 ? '0' : text[i]);
    }
    return out;
}

static char *format_magnitude(char *out, float value, uint32_t bits)
{
    if (bits == 0 || (value >= 1 && value < 1e9f && (float)(uint32_t)value == value)) {
        out = fz_format_unsigned(out, (uint32_t)value);
        *out++ = '.';
        *out++ = '0';
        return out;
    }
    /* Start at one digit or none: 1233 / 4096 is log10(2). */
    int exponent = ((int)(bits >> 23) + 1) * 1233 / 4096 - 37;
    uint64_t digits = 0;
    do {
        digits = (uint64_t)(times_power_of_ten(value, -(--exponent)) + 0.5);
    } while (exponent > -60 && digits < 100000000 && (digits == 0 || !round_trips(digits, exponent, value)));
    for (; digits && digits % 10 == 0; digits /= 10)
        exponent++;
    return format_decimal(out, digits, exponent);
}

char *fz_format_float(char *out, float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof(bits));
    if (bits == 0)
        return (char *)memcpy(out, "0.0", 4) + 3;
    if (bits >> 31)
        *out++ = '-';
    return format_magnitude(out, bits >> 31 ? -value : value, bits & 0x7fffffff);
}
