/* Bit counts, and hints to the compiler. */
#ifndef FZ_BITS_H
#define FZ_BITS_H

#include <stdint.h>

#if defined(__GNUC__)

#define FZ_ALWAYS_INLINE static inline __attribute__((always_inline))
#define FZ_NEVER_INLINE static __attribute__((noinline))
#define FZ_PREFETCH(address) __builtin_prefetch(address)

/* The index of the lowest set bit. `bits` must not be 0. */
FZ_ALWAYS_INLINE unsigned fz_lowest_bit(uint64_t bits)
{
    return (unsigned)__builtin_ctzll(bits);
}

#else

#include <intrin.h>

#define FZ_ALWAYS_INLINE static __forceinline
#define FZ_NEVER_INLINE static __declspec(noinline)
#define FZ_PREFETCH(address) ((void)(address))

FZ_ALWAYS_INLINE unsigned fz_lowest_bit(uint64_t bits)
{
    unsigned long index;
    if (_BitScanForward(&index, (unsigned long)bits))
        return index;
    _BitScanForward(&index, (unsigned long)(bits >> 32));
    return index + 32;
}

#endif

/* One more than the index of the highest bit; 0 for 0. */
FZ_ALWAYS_INLINE unsigned fz_bit_width(uint64_t bits)
{
    unsigned width = 0;
    for (; bits; bits >>= 1)
        width++;
    return width;
}

/* Compilers turn this into one instruction where there is one. */
FZ_ALWAYS_INLINE unsigned fz_bit_count(uint64_t bits)
{
    bits -= bits >> 1 & 0x5555555555555555u;
    bits = (bits & 0x3333333333333333u) + (bits >> 2 & 0x3333333333333333u);
    return (unsigned)(((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0fu) * 0x0101010101010101u >> 56);
}

#endif
