/* What the fuzz targets share. See README.md. */
#ifndef FUZZ_H
#define FUZZ_H

#include <stdio.h>
#include <stdlib.h>

#include "base/buffer.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define FUZZ_REQUIRE(condition)                                                                              \
    do {                                                                                                     \
        if (!(condition)) {                                                                                  \
            fprintf(stdout, "%s:%d: %s does not hold\n", __FILE__, __LINE__, #condition);                    \
            fflush(stdout);                                                                                  \
            abort();                                                                                         \
        }                                                                                                    \
    } while (0)

typedef struct fuzz_bytes {
    const uint8_t *data;
    size_t size;
} fuzz_bytes;

/* Moves the bytes before the next "\n--\n" from `rest` to `piece`. False when nothing is left. */
bool fuzz_next_piece(fuzz_bytes *rest, fuzz_bytes *piece);

/* Opens the bytes as an archive, and loads, prints and copies each object. A copy must keep its id. */
void fuzz_archive(const void *bytes, size_t size);
/* Calls fuzz_archive on the buffer's content, and frees the buffer. */
void fuzz_built_archive(fz_buffer *archive);

/* Appends a folded container with the right sizes. */
void fuzz_frame_container(fz_buffer *out, fuzz_bytes json, fuzz_bytes code);

#endif
