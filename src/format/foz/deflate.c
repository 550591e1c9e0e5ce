#include "format/foz/deflate.h"

#if FZ_HAVE_DEFLATE

#include <libdeflate.h>

enum {
    LEVEL = 6
};

uint32_t fz_crc32(const void *bytes, size_t size)
{
    return libdeflate_crc32(0, bytes, size);
}

fossilize_result fz_inflate(void **state, const void *bytes, size_t size, void *out, size_t out_size,
                            fossilize_error *error)
{
    if (!*state && !(*state = libdeflate_alloc_decompressor()))
        return FZ_OUT_OF_MEMORY(error);
    size_t actual = 0;
    if (libdeflate_zlib_decompress(*state, bytes, size, out, out_size + FZ_INFLATE_SLACK, &actual) !=
            LIBDEFLATE_SUCCESS ||
        actual != out_size)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "the entry does not inflate to its stated size");
    return FOSSILIZE_OK;
}

void fz_free_inflater(void *state)
{
    libdeflate_free_decompressor(state);
}

size_t fz_deflate(void **state, const void *bytes, size_t size, void *out)
{
    if (!*state)
        *state = libdeflate_alloc_compressor(LEVEL);
    return *state ? libdeflate_zlib_compress(*state, bytes, size, out, size) : 0;
}

void fz_free_deflater(void *state)
{
    libdeflate_free_compressor(state);
}

#else

/* Plain entries still work, and they have CRCs. */
uint32_t fz_crc32(const void *bytes, size_t size)
{
    uint32_t sum = UINT32_MAX;
    for (size_t i = 0; i < size * 8; i++)
        sum = sum >> 1 ^ ((sum ^ (uint32_t)((const uint8_t *)bytes)[i / 8] >> i % 8) & 1 ? 0xedb88320 : 0);
    return ~sum;
}

fossilize_result fz_inflate(void **state, const void *bytes, size_t size, void *out, size_t out_size,
                            fossilize_error *error)
{
    (void)state, (void)bytes, (void)size, (void)out, (void)out_size;
    return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED,
                   "it is compressed, and libdeflate was left out of this build");
}

size_t fz_deflate(void **state, const void *bytes, size_t size, void *out)
{
    (void)state, (void)bytes, (void)size, (void)out;
    return 0;
}

void fz_free_inflater(void *state)
{
    (void)state;
}

void fz_free_deflater(void *state)
{
    (void)state;
}

#endif
