/* The SIMD loops that all instruction sets share. Each set supplies a few small functions, the "steps", which
 * are inlined into the loops. Mispredicted branches are the main cost, so the steps have few branches. */
#ifndef FZ_VECTOR_BLOCKS_H
#define FZ_VECTOR_BLOCKS_H

#include <stdbool.h>
#include <string.h>

#include "base/bits.h"
#include "encoding/vector/path.h"

enum {
    FZ_BLOCK_BYTES = 64,
    FZ_GROUP_WORDS = 8,
    FZ_BATCH_WORDS = 256
};

typedef struct fz_scan_state {
    size_t depth;
    bool in_string, is_escaped;
} fz_scan_state;

/* Returns the count of bytes up to and including the object's closing brace, or 0 if it is not among them. */
size_t fz_scan_bytes(fz_scan_state *state, const char *text, size_t size);

/* A bit for each of a block's bytes: those that are `letter`, or that have their top bit set. */
typedef uint64_t fz_match_step(const char *block, char letter);
typedef uint64_t fz_top_bits_step(const uint8_t *block);
/* Encodes each word of a group as a varint at the start of its own 8 bytes, and stores its size. */
typedef void fz_spread_step(const void *words, uint64_t *varints, uint32_t *sizes);
/* Writes a group's varints, and up to 16 bytes more. Returns their end. */
typedef uint8_t *fz_pack_step(const void *words, uint8_t *out);
/* The reverse of fz_spread_step, ignoring what follows each varint. False if one is overlong. */
typedef bool fz_gather_step(const uint64_t *varints, uint32_t *words);

FZ_ALWAYS_INLINE size_t fz_scan_block(fz_scan_state *state, const char *block, fz_match_step *match)
{
    if (state->is_escaped || match(block, '\\'))
        return fz_scan_bytes(state, block, FZ_BLOCK_BYTES);
    /* A prefix XOR of the quotes sets the bits of the bytes that are inside strings. */
    uint64_t strings = match(block, '"');
    for (unsigned shift = 1; shift < FZ_BLOCK_BYTES; shift *= 2)
        strings ^= strings << shift;
    strings ^= 0 - (uint64_t)state->in_string;
    state->in_string = strings >> 63;

    const uint64_t opens = match(block, '{') & ~strings;
    const uint64_t closes = match(block, '}') & ~strings;
    for (uint64_t rest = fz_bit_count(closes) >= state->depth ? closes : 0, closed = 1; rest;
         rest &= rest - 1, closed++) {
        if (state->depth + fz_bit_count(opens & (rest ^ (rest - 1))) == closed)
            return fz_lowest_bit(rest) + 1;
    }
    state->depth = state->depth + fz_bit_count(opens) - fz_bit_count(closes);
    return 0;
}

FZ_ALWAYS_INLINE size_t fz_scan_blocks(const char *text, size_t size, fz_match_step *match)
{
    fz_scan_state state = {0};
    size_t done = 0;
    size_t found = 0;
    for (; size - done >= FZ_BLOCK_BYTES; done += FZ_BLOCK_BYTES) {
        if ((found = fz_scan_block(&state, text + done, match)))
            return done + found;
    }
    found = fz_scan_bytes(&state, text + done, size - done);
    return found ? done + found : 0;
}

/* Each varint is stored as 8 bytes, and the next one overwrites the excess. */
FZ_ALWAYS_INLINE uint8_t *fz_pack_one_by_one(const void *words, uint8_t *out, fz_spread_step *spread)
{
    uint64_t varints[FZ_GROUP_WORDS];
    uint32_t sizes[FZ_GROUP_WORDS];
    spread(words, varints, sizes);
    for (size_t i = 0; i < FZ_GROUP_WORDS; i++) {
        memcpy(out, &varints[i], sizeof(*varints));
        out += sizes[i];
    }
    return out;
}

FZ_ALWAYS_INLINE size_t fz_encode_blocks(const uint32_t *words, size_t word_count, uint8_t *bytes,
                                         fz_pack_step *pack)
{
    const char *in = (const char *)words;
    uint8_t *out = bytes;
    for (; word_count >= FZ_GROUP_WORDS; word_count -= FZ_GROUP_WORDS, in += FZ_GROUP_WORDS * sizeof(*words))
        out = pack(in, out);
    return (size_t)(out - bytes) + fz_scalar_path.encode((const void *)in, word_count, out);
}

/* Copies out the 8 bytes at the start of each varint, for as many whole blocks as fit. */
FZ_ALWAYS_INLINE size_t fz_split_varints(const uint8_t **bytes, const uint8_t *end, uint64_t *varints,
                                         size_t room, fz_top_bits_step *top_bits)
{
    size_t count = 0;
    const uint8_t *start = *bytes;
    for (const uint8_t *block = start; end - block >= FZ_BLOCK_BYTES + 8; block += FZ_BLOCK_BYTES) {
        uint64_t ends = ~top_bits(block);
        if (count + fz_bit_count(ends) > room)
            break;
        for (; ends; ends &= ends - 1) {
            memcpy(&varints[count++], start, sizeof(*varints));
            start = block + fz_lowest_bit(ends) + 1;
        }
    }
    *bytes = start;
    return count;
}

FZ_ALWAYS_INLINE const char *fz_decode_blocks(const uint8_t *bytes, size_t size, uint32_t *words,
                                              size_t word_count, fz_top_bits_step *top_bits,
                                              fz_gather_step *gather)
{
    uint64_t varints[FZ_BATCH_WORDS + FZ_GROUP_WORDS];
    const uint8_t *end = bytes + size;
    while (word_count > FZ_GROUP_WORDS) {
        const uint8_t *next = bytes;
        const size_t room =
            word_count - FZ_GROUP_WORDS < FZ_BATCH_WORDS ? word_count - FZ_GROUP_WORDS : FZ_BATCH_WORDS;
        const size_t count = fz_split_varints(&next, end, varints, room, top_bits);
        memset(varints + count, 0, FZ_GROUP_WORDS * sizeof(*varints));
        bool are_valid = count > 0;
        for (size_t i = 0; i < count; i += FZ_GROUP_WORDS)
            are_valid &= gather(varints + i, words + i);
        if (!are_valid)
            break;
        bytes = next;
        words += count;
        word_count -= count;
    }
    return fz_scalar_path.decode(bytes, (size_t)(end - bytes), words, word_count);
}

/* Defines NAME_path from NAME_match, NAME_pack and NAME_decode. */
#define FZ_DEFINE_VECTOR_PATH(name, attributes)                                                              \
    static attributes size_t name##_scan(const char *text, size_t size)                                      \
    {                                                                                                        \
        return fz_scan_blocks(text, size, name##_match);                                                     \
    }                                                                                                        \
    static attributes size_t name##_encode(const uint32_t *words, size_t word_count, uint8_t *bytes)         \
    {                                                                                                        \
        return fz_encode_blocks(words, word_count, bytes, name##_pack);                                      \
    }                                                                                                        \
    static const fz_vector_path name##_path = {#name, name##_scan, name##_encode, name##_decode}

#endif
