/* SSE2, and AVX2 where the processor has it. */
#include "format/vector/blocks.h"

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

/* Between 64-bit values and vectors of their low and high halves. */
static inline void sse2_join(__m128i low, __m128i high, uint64_t *values)
{
    _mm_storeu_si128((void *)values, _mm_unpacklo_epi32(low, high));
    _mm_storeu_si128((void *)(values + 2), _mm_unpackhi_epi32(low, high));
}

static inline void sse2_split(const uint64_t *values, __m128i *low, __m128i *high)
{
    const __m128 first = _mm_loadu_ps((const void *)values);
    const __m128 second = _mm_loadu_ps((const void *)(values + 2));
    *low = _mm_castps_si128(_mm_shuffle_ps(first, second, _MM_SHUFFLE(2, 0, 2, 0)));
    *high = _mm_castps_si128(_mm_shuffle_ps(first, second, _MM_SHUFFLE(3, 1, 3, 1)));
}

#define STEP(name) sse2_##name
#define TARGET
#define VECTOR __m128i
#define V(operation) _mm_##operation
#define WHOLE(operation) _mm_##operation##_si128
#include "format/vector/steps_x86.h"
FZ_DEFINE_VECTOR_PATH(sse2, );

/* AVX2 shuffles within each half of a vector, so the middle quarters change places. */
static inline AVX2_TARGET __m256i swap_middle(__m256i quarters)
{
    return _mm256_permute4x64_epi64(quarters, _MM_SHUFFLE(3, 1, 2, 0));
}

static inline AVX2_TARGET void avx2_join(__m256i low, __m256i high, uint64_t *values)
{
    _mm256_storeu_si256((void *)values, _mm256_unpacklo_epi32(swap_middle(low), swap_middle(high)));
    _mm256_storeu_si256((void *)(values + 4), _mm256_unpackhi_epi32(swap_middle(low), swap_middle(high)));
}

static inline AVX2_TARGET void avx2_split(const uint64_t *values, __m256i *low, __m256i *high)
{
    const __m256 first = _mm256_loadu_ps((const void *)values);
    const __m256 second = _mm256_loadu_ps((const void *)(values + 4));
    *low = swap_middle(_mm256_castps_si256(_mm256_shuffle_ps(first, second, _MM_SHUFFLE(2, 0, 2, 0))));
    *high = swap_middle(_mm256_castps_si256(_mm256_shuffle_ps(first, second, _MM_SHUFFLE(3, 1, 3, 1))));
}

#define STEP(name) avx2_##name
#define TARGET AVX2_TARGET
#define VECTOR __m256i
#define V(operation) _mm256_##operation
#define WHOLE(operation) _mm256_##operation##_si256
#include "format/vector/steps_x86.h"
FZ_DEFINE_VECTOR_PATH(avx2, AVX2_TARGET);

const fz_vector_path *const *fz_vector_paths(void)
{
    static const fz_vector_path *const paths[] = {&avx2_path, &sse2_path, &fz_scalar_path, NULL};
    return HAS_AVX2 ? paths : paths + 1;
}

#endif
