#include "encoding/base64.h"

void fz_base64_encode(fz_buffer *out, const void *bytes, size_t size)
{
    static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const uint8_t *in = bytes;
    for (size_t i = 0; i < size; i += 3) {
        const size_t taken = size - i < 3 ? size - i : 3;
        const uint32_t bits =
            (uint32_t)in[i] << 16 | (taken > 1 ? in[i + 1] << 8 : 0) | (taken > 2 ? in[i + 2] : 0);
        char group[4] = {'=', '=', '=', '='};
        for (size_t j = 0; j <= taken; j++)
            group[j] = alphabet[bits >> (18 - 6 * j) & 63];
        fz_buffer_append(out, group, sizeof(group));
    }
}

static int value_of(char letter)
{
    if (letter >= 'A' && letter <= 'Z')
        return letter - 'A';
    if (letter >= 'a' && letter <= 'z')
        return letter - 'a' + 26;
    if (letter >= '0' && letter <= '9')
        return letter - '0' + 52;
    if (letter == '+')
        return 62;
    return letter == '/' ? 63 : -1;
}

bool fz_base64_decode(const char *text, size_t text_size, void *bytes, size_t *size)
{
    *size = 0;
    if (text_size % 4)
        return false;
    for (int padding = 0; padding < 2 && text_size && text[text_size - 1] == '='; padding++)
        text_size--;
    uint32_t bits = 0;
    for (size_t i = 0; i < text_size; i++) {
        const int value = value_of(text[i]);
        if (value < 0)
            return false;
        bits = bits << 6 | (uint32_t)value;
        if (i % 4)
            ((uint8_t *)bytes)[(*size)++] = (uint8_t)(bits >> (6 - 2 * (i % 4)));
    }
    return true;
}
