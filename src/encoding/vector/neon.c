/* The steps for NEON, using only instructions that 32-bit ARM has too. */
#include "encoding/vector/blocks.h"

#if FZ_VECTOR_NEON

#include <arm_neon.h>

/* NEON has no movemask instruction. Each all-ones byte keeps one bit, and pairwise sums pack them. */
static inline uint64_t bits_of(const uint8x16_t matches[4])
{
    const uint8x16_t weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201u));
    uint8x8_t sums[4];
    for (int i = 0; i < 4; i++) {
        const uint8x16_t weighted = vandq_u8(matches[i], weights);
        sums[i] = vpadd_u8(vget_low_u8(weighted), vget_high_u8(weighted));
    }
    return vget_lane_u64(
        vreinterpret_u64_u8(vpadd_u8(vpadd_u8(sums[0], sums[1]), vpadd_u8(sums[2], sums[3]))), 0);
}

static inline uint64_t neon_match(const char *block, char letter)
{
    uint8x16_t matches[4];
    for (size_t i = 0; i < 4; i++)
        matches[i] = vceqq_u8(vld1q_u8((const uint8_t *)block + 16 * i), vdupq_n_u8((uint8_t)letter));
    return bits_of(matches);
}

static inline uint64_t neon_top_bits(const uint8_t *block)
{
    uint8x16_t matches[4];
    for (size_t i = 0; i < 4; i++)
        matches[i] = vtstq_u8(vld1q_u8(block + 16 * i), vdupq_n_u8(0x80));
    return bits_of(matches);
}

static inline uint32x4_t masked(uint32x4_t words, uint32_t mask)
{
    return vandq_u32(words, vdupq_n_u32(mask));
}

static inline void neon_spread(const void *words, uint64_t *varints, uint32_t *sizes)
{
    for (size_t i = 0; i < FZ_GROUP_WORDS; i += 4) {
        uint32x4_t rest = vreinterpretq_u32_u8(vld1q_u8((const uint8_t *)words + 4 * i));
        uint32x4_t first_four = vdupq_n_u32(0);
        uint32x4_t size = vdupq_n_u32(1);
        for (int byte = 0; byte < 4; byte++) {
            const uint32x4_t low = masked(rest, 0x7f);
            rest = vshrq_n_u32(rest, 7);
            const uint32x4_t continues = vtstq_u32(rest, rest);
            first_four = vorrq_u32(first_four,
                                   vshlq_u32(vorrq_u32(low, masked(continues, 0x80)), vdupq_n_s32(8 * byte)));
            size = vsubq_u32(size, continues);
        }
        const uint32x4x2_t halves = {{first_four, rest}};
        vst1q_u32(sizes + i, size);
        vst2q_u32((uint32_t *)(varints + i), halves);
    }
}

static inline bool neon_gather(const uint64_t *varints, uint32_t *words)
{
    uint32x4_t overlong = vdupq_n_u32(0);
    for (size_t i = 0; i < FZ_GROUP_WORDS; i += 4) {
        const uint32x4x2_t halves = vld2q_u32((const uint32_t *)(varints + i));
        const uint32x4_t ends = vbicq_u32(vdupq_n_u32(0x80808080), halves.val[0]);
        const uint32x4_t kept = vandq_u32(halves.val[0], veorq_u32(ends, vsubq_u32(ends, vdupq_n_u32(1))));
        const uint32x4_t fifth = vandq_u32(halves.val[1], vceqq_u32(ends, vdupq_n_u32(0)));
        overlong = vorrq_u32(overlong, masked(fifth, 0xf0));
        const uint32x4_t pairs =
            vorrq_u32(masked(kept, 0x007f007f), vshrq_n_u32(masked(kept, 0x7f007f00), 1));
        const uint32x4_t low = vsliq_n_u32(pairs, vshrq_n_u32(pairs, 16), 14);
        vst1q_u32(words + i, vsliq_n_u32(low, fifth, 28));
    }
    return !vget_lane_u64(vreinterpret_u64_u16(vmovn_u32(overlong)), 0);
}

static inline uint8_t *neon_pack(const void *words, uint8_t *out)
{
    return fz_pack_one_by_one(words, out, neon_spread);
}

static const char *neon_decode(const uint8_t *bytes, size_t size, uint32_t *words, size_t word_count)
{
    return fz_decode_blocks(bytes, size, words, word_count, neon_top_bits, neon_gather);
}

FZ_DEFINE_VECTOR_PATH(neon, );

const fz_vector_path *const *fz_vector_paths(void)
{
    static const fz_vector_path *const paths[] = {&neon_path, &fz_scalar_path, NULL};
    return paths;
}

#endif
