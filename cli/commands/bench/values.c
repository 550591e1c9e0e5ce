#include "cli/commands/bench/values.h"

#include "base/hash.h"

enum {
    DISTINCT_TEXELS = 4093 /* A prime, so that no two rows are alike. */
};

static uint64_t random_at(const bench_values *values, uint64_t position)
{
    const uint64_t words[] = {values->seed, position};
    return fz_xxh3(words, sizeof(words));
}

bench_values bench_values_for(const bench_values *values, uint64_t key)
{
    bench_values derived = *values;
    derived.seed = random_at(values, key);
    return derived;
}

double bench_value_at(const bench_values *values, fz_numeric numeric, uint64_t position)
{
    if (bench_is_integer(numeric) && values->has_integer)
        return values->integer;
    if (values->style == BENCH_ONES)
        return 1;
    const uint64_t random = random_at(values, position);
    if (bench_is_integer(numeric)) {
        const uint32_t max = values->max_index ? bench_min(values->max_index, 4) : 4;
        return values->style == BENCH_NEAR_ZERO ? 0 : (double)(1 + random % max);
    }
    const double fraction = (double)(random % 4096) / 4096;
    return (0.25 + 0.75 * fraction) / (values->style == BENCH_NEAR_ZERO ? 16 : 1);
}

void bench_fill_texels(const bench_values *values, const fz_format_layout *texel, void *bytes, size_t count)
{
    const bench_values noise = {.seed = values->seed};
    const size_t distinct = count < DISTINCT_TEXELS ? count : DISTINCT_TEXELS;
    for (size_t i = 0; i < distinct; i++) {
        double color[4] = {[3] = 1}; /* Opaque, to pass alpha tests. */
        for (size_t k = 0; k < 3; k++)
            color[k] = bench_value_at(&noise, texel->numeric, i * 3 + k);
        bench_write_texel(texel, color, (char *)bytes + i * texel->size);
    }
    bench_repeat(bytes, distinct * texel->size, count * texel->size);
}

void bench_repeat(void *bytes, size_t filled, size_t size)
{
    for (; filled && filled < size; filled *= 2)
        memcpy((char *)bytes + filled, bytes, size - filled < filled ? size - filled : filled);
}
