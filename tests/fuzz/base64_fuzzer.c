/* Decodes the input as base64, and checks that it survives encoding and decoding as bytes. */
#include "encoding/base64.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    size_t decoded_size = 0;
    void *decoded = malloc(size < 4 ? 1 : size / 4 * 3);
    FUZZ_REQUIRE(decoded);
    if (fz_base64_decode((const char *)data, size, decoded, &decoded_size))
        FUZZ_REQUIRE((decoded_size + 2) / 3 * 4 == size);
    free(decoded);

    fz_buffer text = {0};
    fz_base64_encode(&text, data, size);
    decoded = malloc(size + 2);
    FUZZ_REQUIRE(decoded && fz_buffer_string(&text));
    FUZZ_REQUIRE(fz_base64_decode(text.bytes, text.size, decoded, &decoded_size));
    FUZZ_REQUIRE(decoded_size == size && memcmp(decoded, data, size) == 0);
    free(decoded);
    fz_buffer_deinit(&text);
    return 0;
}
