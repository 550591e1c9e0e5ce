/* The CRC and the compression of a .foz's entries. A build without libdeflate has only the CRC. */
#ifndef FZ_DEFLATE_H
#define FZ_DEFLATE_H

#include "base/error.h"

/* Room beyond the stated size, which lets libdeflate keep to its fast loop until the end. */
enum {
    FZ_INFLATE_SLACK = 320
};

uint32_t fz_crc32(const void *bytes, size_t size);

/* Each `state` starts as NULL. `out` needs FZ_INFLATE_SLACK bytes beyond `out_size`. */
fossilize_result fz_inflate(void **state, const void *bytes, size_t size, void *out, size_t out_size,
                            fossilize_error *error);
void fz_free_inflater(void *state);
/* Gives 0 if it would take more than `size` bytes. */
size_t fz_deflate(void **state, const void *bytes, size_t size, void *out);
void fz_free_deflater(void *state);

#endif
