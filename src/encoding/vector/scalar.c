/* The scalar implementation. It defines the results, and handles the tails that the SIMD loops leave. */
#include "encoding/vector/blocks.h"

size_t fz_scan_bytes(fz_scan_state *state, const char *text, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (state->is_escaped)
            state->is_escaped = false;
        else if (text[i] == '\\')
            state->is_escaped = true;
        else if (text[i] == '"')
            state->in_string = !state->in_string;
        else if (!state->in_string && text[i] == '{')
            state->depth++;
        else if (!state->in_string && text[i] == '}' && --state->depth == 0)
            return i + 1;
    }
    return 0;
}

static size_t scan_object(const char *text, size_t size)
{
    return fz_scan_bytes(&(fz_scan_state){0}, text, size);
}

static size_t encode(const uint32_t *words, size_t word_count, uint8_t *bytes)
{
    uint8_t *out = bytes;
    for (size_t i = 0; i < word_count; i++) {
        uint32_t word;
        /* Some programs pass a misaligned pCode. */
        memcpy(&word, (const char *)words + i * sizeof(word), sizeof(word));
        for (; word >= 0x80; word >>= 7)
            *out++ = (uint8_t)(word | 0x80);
        *out++ = (uint8_t)word;
    }
    return (size_t)(out - bytes);
}

static const char *decode(const uint8_t *bytes, size_t size, uint32_t *words, size_t word_count)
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

const fz_vector_path fz_scalar_path = {"scalar", scan_object, encode, decode};

#if !FZ_VECTOR_X86 && !FZ_VECTOR_NEON
const fz_vector_path *const *fz_vector_paths(void)
{
    static const fz_vector_path *const paths[] = {&fz_scalar_path, NULL};
    return paths;
}
#endif
