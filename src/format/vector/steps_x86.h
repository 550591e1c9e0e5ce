/* The x86 steps, written once and included for each width. The includer defines STEP(name), TARGET, VECTOR,
 * and V(operation) and WHOLE(operation) for the intrinsics, and the two steps that differ: join and split. */

static inline TARGET uint64_t STEP(match)(const char *block, char letter)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < FZ_BLOCK; i += sizeof(VECTOR)) {
        const VECTOR same = V(cmpeq_epi8)(WHOLE(loadu)((const void *)(block + i)), V(set1_epi8)(letter));
        bits |= (uint64_t)(uint32_t)V(movemask_epi8)(same) << i;
    }
    return bits;
}

static inline TARGET uint64_t STEP(top_bits)(const uint8_t *block)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < FZ_BLOCK; i += sizeof(VECTOR))
        bits |= (uint64_t)(uint32_t)V(movemask_epi8)(WHOLE(loadu)((const void *)(block + i))) << i;
    return bits;
}

static inline TARGET VECTOR STEP(masked)(VECTOR words, uint32_t mask)
{
    return WHOLE(and)(words, V(set1_epi32)((int)mask));
}

static inline TARGET void STEP(spread)(const void *words, uint64_t *varints, uint32_t *sizes)
{
    for (size_t i = 0; i < FZ_GROUP; i += sizeof(VECTOR) / 4) {
        VECTOR rest = WHOLE(loadu)((const void *)((const char *)words + 4 * i));
        VECTOR first_four = WHOLE(setzero)();
        VECTOR size = V(set1_epi32)(1);
        for (int byte = 0; byte < 4; byte++) {
            const VECTOR low = STEP(masked)(rest, 0x7f);
            rest = V(srli_epi32)(rest, 7);
            const VECTOR goes_on = V(cmpgt_epi32)(rest, WHOLE(setzero)());
            first_four =
                WHOLE(or)(first_four, V(slli_epi32)(WHOLE(or)(low, STEP(masked)(goes_on, 0x80)), 8 * byte));
            size = V(sub_epi32)(size, goes_on);
        }
        WHOLE(storeu)((void *)(sizes + i), size);
        STEP(join)(first_four, rest, varints + i);
    }
}

static inline TARGET bool STEP(gather)(const uint64_t *varints, uint32_t *words)
{
    VECTOR faults = WHOLE(setzero)();
    for (size_t i = 0; i < FZ_GROUP; i += sizeof(VECTOR) / 4) {
        VECTOR first_four;
        VECTOR fifth;
        STEP(split)(varints + i, &first_four, &fifth);
        const VECTOR ends = WHOLE(andnot)(first_four, V(set1_epi8)((char)0x80));
        const VECTOR kept = WHOLE(and)(first_four, WHOLE(xor)(ends, V(add_epi32)(ends, V(set1_epi32)(-1))));
        fifth = WHOLE(and)(fifth, V(cmpeq_epi32)(ends, WHOLE(setzero)()));
        faults = WHOLE(or)(faults, STEP(masked)(fifth, 0xf0));
        const VECTOR pairs =
            WHOLE(or)(STEP(masked)(kept, 0x007f007f), V(srli_epi32)(STEP(masked)(kept, 0x7f007f00), 1));
        const VECTOR low = V(madd_epi16)(pairs, V(set1_epi32)(1 << 30 | 1));
        WHOLE(storeu)((void *)(words + i), WHOLE(or)(low, V(slli_epi32)(fifth, 28)));
    }
    return !V(movemask_epi8)(V(cmpgt_epi32)(faults, WHOLE(setzero)()));
}

#undef STEP
#undef TARGET
#undef VECTOR
#undef V
#undef WHOLE
