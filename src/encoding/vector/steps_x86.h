/* The x86 steps, written once and included for each width. The includer defines STEP(name), TARGET, VECTOR,
 * V(operation) for intrinsics on lanes, SI(operation) for those that end in _si128 or _si256, and STEP(join).
 */

static inline TARGET uint64_t STEP(match)(const char *block, char letter)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < FZ_BLOCK_BYTES; i += sizeof(VECTOR)) {
        const VECTOR same = V(cmpeq_epi8)(SI(loadu)((const void *)(block + i)), V(set1_epi8)(letter));
        bits |= (uint64_t)(uint32_t)V(movemask_epi8)(same) << i;
    }
    return bits;
}

static inline TARGET VECTOR STEP(masked)(VECTOR words, uint32_t mask)
{
    return SI(and)(words, V(set1_epi32)((int)mask));
}

/* The first four bytes of each word's varint. `continues` has all bits set for a word that needs a fifth. */
static inline TARGET VECTOR STEP(first_four)(VECTOR words, VECTOR continues)
{
    const VECTOR halves =
        SI(or)(STEP(masked)(words, 0x3fff), STEP(masked)(V(slli_epi32)(words, 2), 0x3fff0000));
    const VECTOR septets = V(add_epi32)(halves, STEP(masked)(halves, 0x3f803f80));
    continues = SI(or)(continues, V(srli_epi32)(V(cmpgt_epi8)(septets, SI(setzero)()), 8));
    continues = SI(or)(continues, V(srli_epi32)(continues, 8));
    continues = SI(or)(continues, V(srli_epi32)(continues, 16));
    return SI(or)(septets, STEP(masked)(continues, 0x80808080));
}

static inline TARGET void STEP(spread)(const void *words, uint64_t *varints, uint32_t *sizes)
{
    for (size_t i = 0; i < FZ_GROUP_WORDS; i += sizeof(VECTOR) / 4) {
        const VECTOR whole = SI(loadu)((const void *)((const char *)words + 4 * i));
        const VECTOR fifth = V(srli_epi32)(whole, 28);
        const VECTOR first_four = STEP(first_four)(whole, V(cmpgt_epi32)(fifth, SI(setzero)()));
        const VECTOR more = V(srli_epi32)(STEP(masked)(first_four, 0x80808080), 7);
        const VECTOR sums =
            V(madd_epi16)(V(srli_epi16)(V(mullo_epi16)(more, V(set1_epi16)(0x101)), 8), V(set1_epi16)(1));
        SI(storeu)((void *)(sizes + i), V(add_epi32)(sums, V(set1_epi32)(1)));
        STEP(join)(first_four, fifth, varints + i);
    }
}

/* Decodes varints, given the first four bytes of each and its fifth byte. An overlong one sets bits in
 * `overlong`. */
static inline TARGET VECTOR STEP(words_of)(VECTOR first_four, VECTOR fifth, VECTOR *overlong)
{
    const VECTOR ends = SI(andnot)(first_four, V(set1_epi8)((char)0x80));
    const VECTOR kept = SI(and)(first_four, SI(xor)(ends, V(add_epi32)(ends, V(set1_epi32)(-1))));
    fifth = SI(and)(fifth, V(cmpeq_epi32)(ends, SI(setzero)()));
    *overlong = SI(or)(*overlong, STEP(masked)(fifth, 0xf0));
    const VECTOR pairs =
        SI(or)(STEP(masked)(kept, 0x007f007f), V(srli_epi32)(STEP(masked)(kept, 0x7f007f00), 1));
    const VECTOR low = V(madd_epi16)(pairs, V(set1_epi32)(1 << 30 | 1));
    return SI(or)(low, V(slli_epi32)(fifth, 28));
}

#undef STEP
#undef TARGET
#undef VECTOR
#undef V
#undef SI
