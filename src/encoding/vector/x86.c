/* SSE2, and AVX2 where the processor has it. */
#include "encoding/vector/blocks.h"

#if FZ_VECTOR_X86

#include <immintrin.h>

#if defined(__GNUC__) && !defined(_MSC_VER)
#define AVX2_TARGET __attribute__((target("avx2,bmi,popcnt")))
#define HAS_AVX2 (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi"))
#else
#include <isa_availability.h>
extern int __isa_available;
#define AVX2_TARGET
#define HAS_AVX2 (__isa_available >= __ISA_AVAILABLE_AVX2)
#endif

/* Interleaves vectors of low and high halves into 64-bit values. */
static inline void sse2_join(__m128i low, __m128i high, uint64_t *values)
{
    _mm_storeu_si128((void *)values, _mm_unpacklo_epi32(low, high));
    _mm_storeu_si128((void *)(values + 2), _mm_unpackhi_epi32(low, high));
}

#define STEP(name) sse2_##name
#define TARGET
#define VECTOR __m128i
#define V(operation) _mm_##operation
#define SI(operation) _mm_##operation##_si128
#include "encoding/vector/steps_x86.h"

static inline uint8_t *sse2_pack(const void *words, uint8_t *out)
{
    return fz_pack_one_by_one(words, out, sse2_spread);
}

static inline uint64_t sse2_top_bits(const uint8_t *block)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < FZ_BLOCK_BYTES; i += 16)
        bits |= (uint64_t)_mm_movemask_epi8(_mm_loadu_si128((const void *)(block + i))) << i;
    return bits;
}

static inline bool sse2_gather(const uint64_t *varints, uint32_t *words)
{
    __m128i overlong = _mm_setzero_si128();
    for (size_t i = 0; i < FZ_GROUP_WORDS; i += 4) {
        const __m128 first = _mm_loadu_ps((const void *)(varints + i));
        const __m128 second = _mm_loadu_ps((const void *)(varints + i + 2));
        const __m128i low = _mm_castps_si128(_mm_shuffle_ps(first, second, _MM_SHUFFLE(2, 0, 2, 0)));
        const __m128i high = _mm_castps_si128(_mm_shuffle_ps(first, second, _MM_SHUFFLE(3, 1, 3, 1)));
        _mm_storeu_si128((void *)(words + i), sse2_words_of(low, high, &overlong));
    }
    return !_mm_movemask_epi8(_mm_cmpgt_epi32(overlong, _mm_setzero_si128()));
}

static const char *sse2_decode(const uint8_t *bytes, size_t size, uint32_t *words, size_t word_count)
{
    return fz_decode_blocks(bytes, size, words, word_count, sse2_top_bits, sse2_gather);
}

FZ_DEFINE_VECTOR_PATH(sse2, );

/* AVX2 shuffles within each half of a vector, so the middle quarters are swapped. */
static inline AVX2_TARGET __m256i swap_middle(__m256i quarters)
{
    return _mm256_permute4x64_epi64(quarters, _MM_SHUFFLE(3, 1, 2, 0));
}

static inline AVX2_TARGET void avx2_join(__m256i low, __m256i high, uint64_t *values)
{
    _mm256_storeu_si256((void *)values, _mm256_unpacklo_epi32(swap_middle(low), swap_middle(high)));
    _mm256_storeu_si256((void *)(values + 4), _mm256_unpackhi_epi32(swap_middle(low), swap_middle(high)));
}

#define STEP(name) avx2_##name
#define TARGET AVX2_TARGET
#define VECTOR __m256i
#define V(operation) _mm256_##operation
#define SI(operation) _mm256_##operation##_si256
#include "encoding/vector/steps_x86.h"

/* The shuffles that close the gaps after three varints of a, b and c bytes, each from 1 to 4. */
#define FROM(a, b, c, at)                                                                                    \
    ((at) + ((at) >= (a)) * (4 - (a)) + ((at) >= (a) + (b)) * (4 - (b)) +                                    \
     ((at) >= (a) + (b) + (c)) * (4 - (c)))
#define FROM_4(a, b, c, at)                                                                                  \
    FROM(a, b, c, at), FROM(a, b, c, (at) + 1), FROM(a, b, c, (at) + 2), FROM(a, b, c, (at) + 3)
#define ROW(a, b, c)                                                                                         \
    {                                                                                                        \
        FROM_4(a, b, c, 0), FROM_4(a, b, c, 4), FROM_4(a, b, c, 8), FROM_4(a, b, c, 12)                      \
    }
#define EACH_A(b, c) ROW(1, b, c), ROW(2, b, c), ROW(3, b, c), ROW(4, b, c)
#define EACH_B(c) EACH_A(1, c), EACH_A(2, c), EACH_A(3, c), EACH_A(4, c)
static const uint8_t pack_shuffles[64][16] = {EACH_B(1), EACH_B(2), EACH_B(3), EACH_B(4)};

/* `key` has two bits for each varint: its size less one. */
static inline AVX2_TARGET void pack_four(__m128i varints, uint32_t key, uint8_t *out)
{
    _mm_storeu_si128((void *)out,
                     _mm_shuffle_epi8(varints, _mm_loadu_si128((const void *)pack_shuffles[key & 63])));
}

/* In real SPIR-V four groups in five have no varint of five bytes. */
static inline AVX2_TARGET uint8_t *avx2_pack(const void *words, uint8_t *out)
{
    const __m256i group = _mm256_loadu_si256(words);
    if (!_mm256_testz_si256(group, _mm256_set1_epi32((int)0xf0000000)))
        return fz_pack_one_by_one(words, out, avx2_spread);
    const __m256i varints = avx2_first_four(group, _mm256_setzero_si256());
    const uint32_t more = (uint32_t)_mm256_movemask_epi8(varints); /* 0, 1, 3 or 7 for each word. */
    uint32_t keys = more - (more >> 1 & 0x33333333) - (more >> 2 & 0x11111111);
    keys = (keys | keys >> 2) & 0x0f0f0f0f;
    keys |= keys >> 4;
    pack_four(_mm256_castsi256_si128(varints), keys, out);
    pack_four(_mm256_extracti128_si256(varints, 1), keys >> 16, out + 4 + fz_bit_count(more & 0xffff));
    return out + FZ_GROUP_WORDS + fz_bit_count(more);
}

/* For each value of a byte, the positions of its set bits, a byte each. The bytes left over are at most 8.
 * Each macro adds a lower bit: the positions move up by one, and if it is set a 0 goes first. */
#define UP(positions) ((positions) + UINT64_C(0x0101010101010101))
#define BITS_1(positions) UP(positions), UP(positions) << 8
#define BITS_2(positions) BITS_1(UP(positions)), BITS_1(UP(positions) << 8)
#define BITS_3(positions) BITS_2(UP(positions)), BITS_2(UP(positions) << 8)
#define BITS_4(positions) BITS_3(UP(positions)), BITS_3(UP(positions) << 8)
#define BITS_5(positions) BITS_4(UP(positions)), BITS_4(UP(positions) << 8)
#define BITS_6(positions) BITS_5(UP(positions)), BITS_5(UP(positions) << 8)
#define BITS_7(positions) BITS_6(UP(positions)), BITS_6(UP(positions) << 8)
static const uint64_t bit_positions[256] = {BITS_7(UP(0)), BITS_7(UP(0) << 8)};

static inline AVX2_TARGET __m256i load_into_both_halves(const uint8_t *bytes)
{
    return _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)bytes));
}

/* Each round decodes the varints that start in the next 8 bytes, and stores garbage after them, which the
 * next round overwrites. */
static AVX2_TARGET const char *avx2_decode(const uint8_t *bytes, size_t size, uint32_t *words,
                                           size_t word_count)
{
    const __m256i repeat_each_byte = _mm256_setr_epi32(0, 0x01010101, 0x02020202, 0x03030303, 0x04040404,
                                                       0x05050505, 0x06060606, 0x07070707);
    __m256i overlong = _mm256_setzero_si256();
    size_t at = 0;
    size_t count = 0;
    for (uint32_t starts = 1; at + 4 + 16 <= size && count + 8 <= word_count;
         at += 8, starts = starts >> 8 & 1) {
        const __m256i window = load_into_both_halves(bytes + at);
        starts |= ~(uint32_t)_mm256_movemask_epi8(window) << 1;
        const __m256i positions = _mm256_shuffle_epi8(
            _mm256_set1_epi64x((long long)bit_positions[starts & 0xff]), repeat_each_byte);
        const __m256i first_four =
            _mm256_shuffle_epi8(window, _mm256_add_epi8(positions, _mm256_set1_epi32(0x03020100)));
        const __m256i fifth = _mm256_shuffle_epi8(load_into_both_halves(bytes + at + 4), positions);
        _mm256_storeu_si256((void *)(words + count), avx2_words_of(first_four, fifth, &overlong));
        count += fz_bit_count(starts & 0xff);
    }
    if (!_mm256_testz_si256(overlong, overlong))
        return fz_scalar_path.decode(bytes, size, words, word_count); /* For its error message. */
    while (at && bytes[at - 1] & 0x80)
        at++;
    return fz_scalar_path.decode(bytes + at, size - at, words + count, word_count - count);
}

FZ_DEFINE_VECTOR_PATH(avx2, AVX2_TARGET);

const fz_vector_path *const *fz_vector_paths(void)
{
    static const fz_vector_path *const paths[] = {&avx2_path, &sse2_path, &fz_scalar_path, NULL};
    return HAS_AVX2 ? paths : paths + 1;
}

#endif
