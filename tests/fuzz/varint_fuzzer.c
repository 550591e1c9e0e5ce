/* Decodes the input as varints, and checks that it survives encoding and decoding as words. */
#include "encoding/varint.h"
#include "fuzz.h"

static void require_round_trip(const uint32_t *words, size_t count)
{
    uint8_t *coded = malloc(FZ_VARINT_ROOM(count));
    uint32_t *decoded = malloc(count * sizeof *words + 1);
    FUZZ_REQUIRE(coded && decoded);
    const size_t size = fz_varint_encode(words, count, coded);
    FUZZ_REQUIRE(fz_varint_decode(coded, size, decoded, count) == NULL);
    FUZZ_REQUIRE(memcmp(words, decoded, count * sizeof *words) == 0);
    free(decoded);
    free(coded);
}

static bool decodes(const uint8_t *data, size_t size, size_t count)
{
    uint32_t *words = malloc(count * sizeof *words + 1);
    FUZZ_REQUIRE(words);
    const bool is_valid = fz_varint_decode(data, size, words, count) == NULL;
    if (is_valid)
        require_round_trip(words, count);
    free(words);
    return is_valid;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    size_t last_bytes = 0;
    for (size_t i = 0; i < size; i++)
        last_bytes += data[i] < 0x80;
    decodes(data, size, last_bytes);
    FUZZ_REQUIRE(!decodes(data, size, last_bytes + 1));
    FUZZ_REQUIRE(last_bytes == 0 || !decodes(data, size, last_bytes / 2));

    uint32_t *words = malloc(size + 1);
    FUZZ_REQUIRE(words);
    require_round_trip(memcpy(words, data, size), size / sizeof *words);
    free(words);
    return 0;
}
