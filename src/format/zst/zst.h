/* The container in zstd frames. A build without zstd says so. */
#ifndef FZ_ZST_H
#define FZ_ZST_H

#include "archive/archive.h"
#include "base/output.h"

extern const fz_format_ops fz_zstd_format;

/* Puts what the frames hold into a private store. A fault in them leaves what came before it, and is named in
 * `fault`, with the offset; otherwise its code is FOSSILIZE_OK. */
fossilize_result fz_zstd_unpack(const fz_store *frames, fz_store *content, uint64_t *offset,
                                fossilize_error *fault, fossilize_error *error);
/* Writes the index's source, folded. */
fossilize_result fz_zstd_write(fz_index *index, fz_output *output, fossilize_error *error);

#endif
