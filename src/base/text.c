#include "base/text.h"

size_t fz_utf8_decode(const char *text, uint32_t *character)
{
    static const uint32_t min_of_size[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)text;
    *character = bytes[0];
    if (bytes[0] < 0x80)
        return 1;
    if (bytes[0] < 0xc0 || bytes[0] >= 0xf8)
        return 0;
    const size_t size = 2 + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    uint32_t value = bytes[0] & (0x7fU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        value = value << 6 | (bytes[i] & 0x3f);
    }
    if (value < min_of_size[size] || value > 0x10ffff || fz_is_surrogate(value))
        return 0;
    *character = value;
    return size;
}

size_t fz_utf8_encode(char *out, uint32_t character)
{
    static const uint8_t lead_of_size[] = {0, 0, 0xc0, 0xe0, 0xf0};
    const size_t size = 1 + (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    for (size_t i = size - 1; i > 0; i--, character >>= 6)
        out[i] = (char)(0x80 | (character & 0x3f));
    out[0] = (char)(lead_of_size[size] | character);
    return size;
}

uint32_t fz_utf16_join(uint32_t high, uint32_t low)
{
    if (high < 0xd800 || high > 0xdbff || low < 0xdc00 || low > 0xdfff)
        return 0;
    return 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00);
}

bool fz_is_control(uint32_t character)
{
    return character < 0x20 || (character >= 0x7f && character <= 0x9f) ||
           (character >= 0x2028 && character <= 0x202e) || (character >= 0x2066 && character <= 0x2069);
}

const char *fz_skip_prefix(const char *text, const char *prefix)
{
    for (; *prefix; text++, prefix++)
        if (fz_to_lower(*text) != fz_to_lower(*prefix))
            return NULL;
    return text;
}

bool fz_equal_ignoring_case(const char *first, const char *second)
{
    const char *rest = fz_skip_prefix(first, second);
    return rest && !*rest;
}

bool fz_contains_ignoring_case(const char *text, const char *part)
{
    for (; *text; text++)
        if (fz_skip_prefix(text, part))
            return true;
    return false;
}

const char *fz_text_find(fz_text text, const char *part)
{
    const size_t size = strlen(part), starts = text.size < size ? 0 : text.size - size + 1;
    for (const char *at = text.bytes; (at = memchr(at, part[0], starts - (size_t)(at - text.bytes))); at++) {
        if (memcmp(at, part, size) == 0)
            return at;
    }
    return NULL;
}

bool fz_has_suffix(const char *text, const char *suffix)
{
    const size_t size = strlen(text);
    return size >= strlen(suffix) && fz_equal_ignoring_case(text + size - strlen(suffix), suffix);
}

/* Parses eight digits at once, one in each byte of a 64-bit word. */
static inline bool parse_hex_word(const char *text, uint32_t *value)
{
    const uint64_t ones = 0x0101010101010101u;
    uint64_t letters;
    memcpy(&letters, text, sizeof(letters));
    const uint64_t lower = letters | 0x20 * ones;
    const uint64_t are_digits = (letters + (0x80 - '0') * ones) & ~(letters + (0x7f - '9') * ones);
    const uint64_t are_letters = (lower + (0x80 - 'a') * ones) & ~(lower + (0x7f - 'f') * ones);
    uint64_t digits = (letters & 15 * ones) + (letters >> 6 & ones) * 9;
    digits = (digits << 4 | digits >> 8) & 0x00ff00ff00ff00ffu;
    digits = (digits << 8 | digits >> 16) & 0x0000ffff0000ffffu;
    *value = (uint32_t)(digits << 16 | digits >> 32);
    return ((are_digits | are_letters) & ~letters & 0x80 * ones) == 0x80 * ones;
}

bool fz_parse_hex(fz_text digits, uint64_t *value)
{
    char padded[16];
    *value = 0;
    if (digits.size == 0 || digits.size > sizeof(padded))
        return false;
    if (digits.size < sizeof(padded)) {
        memset(padded, '0', sizeof(padded));
        memcpy(padded + sizeof(padded) - digits.size, digits.bytes, digits.size);
        digits.bytes = padded;
    }
    uint32_t high = 0;
    uint32_t low = 0;
    const bool valid = parse_hex_word(digits.bytes, &high) && parse_hex_word(digits.bytes + 8, &low);
    *value = (uint64_t)high << 32 | low;
    return valid;
}
