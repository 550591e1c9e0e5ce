#include "format/varint.h"

#include <string.h>

size_t fz_varint_encode(const uint32_t *words, size_t word_count, uint8_t *bytes)
{
    uint8_t *out = bytes;
    for (size_t i = 0; i < word_count; i++) {
        uint32_t word;
        memcpy(&word, words + i, sizeof(word)); /* Programs do pass misaligned code. */
        for (; word >= 0x80; word >>= 7)
            *out++ = (uint8_t)(word | 0x80);
        *out++ = (uint8_t)word;
    }
    return (size_t)(out - bytes);
}

const char *fz_varint_decode(const uint8_t *bytes, size_t size, uint32_t *words, size_t word_count)
{
    const uint8_t *end = bytes + size;
    for (size_t i = 0; i < word_count; i++) {
        uint32_t word = 0;
        for (unsigned shift = 0;; shift += 7) {
            if (bytes == end)
                return "the varints end before codeSize is reached";
            const uint32_t byte = *bytes++;
            if (shift == 28 && byte > 0x0f)
                return "a varint is overlong: it does not fit 32 bits";
            word |= (byte & 0x7f) << shift;
            if (byte < 0x80)
                break;
        }
        words[i] = word;
    }
    return bytes == end ? NULL : "varints are left over after codeSize is reached";
}
