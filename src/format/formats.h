/* The compressors. This folder is left out of the layer. Each can also be left out of a build, and then says
 * so. */
#ifndef FZ_CODEC_H
#define FZ_CODEC_H

#include "format/foz/foz.h"

extern const fz_deflate fz_deflate_codec;

enum {
    FZ_START_SIZE = 64
};

/* Whether a file's first `size` bytes, of at most FZ_START_SIZE, are those of any of the formats. */
bool fz_starts_like_archive(const char start[FZ_START_SIZE], size_t size);

/* Puts what the frames hold into a private store. A fault in them leaves what came before it, and is named in
 * `fault`, with the offset; otherwise its code is FOSSILIZE_OK. */
fossilize_result fz_zstd_unpack(const fz_store *frames, fz_store *content, uint64_t *offset,
                                fossilize_error *fault, fossilize_error *error);
/* Writes the index's source, folded. */
fossilize_result fz_zstd_write(fz_index *index, fz_output *output, fossilize_error *error);

#endif
