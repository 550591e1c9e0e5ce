/* The container in zstd frames. A build without zstd says so. docs/format.md describes the table of frames.
 */
#ifndef FZ_ZST_H
#define FZ_ZST_H

#include "archive/archive.h"
#include "base/output.h"

enum {
    /* A file, and each start of it, may unpack to this, plus so many times its size. */
    FZ_ZSTD_BASE_SIZE_LIMIT = 64 << 20,
    FZ_ZSTD_MAX_RATIO = 1000,
    FZ_ZSTD_MAX_FRAME_SIZE = 8 << 20, /* Unpacked. A file with a larger one is not read in place. */
};

#define FZ_ZSTD_TABLE_MAGIC 0x184d2a5eu
#define FZ_ZSTD_FOOTER_MAGIC 0x8f92eab1u

extern const fz_format_ops fz_zstd_format;

/* Writes the index's source, folded. */
fossilize_result fz_zstd_write(fz_index *index, fz_output *output, fossilize_error *error);

/* ---- The parts of reading ---- */

/* Zero is none. */
typedef struct fz_zstd_damage {
    uint64_t offset; /* In the compressed bytes. */
    const char *cause;
} fz_zstd_damage;

/* Adds any damage to the problems of the last source. */
fossilize_result fz_zstd_report(fz_index *index, fz_zstd_damage damage, fossilize_error *error);

/* Decodes frames in order into a private store. Damage in them leaves what came before it. `max_size` is 0
 * for a whole file, which must then hold a container and keep to the limits. */
fossilize_result fz_zstd_unpack(const fz_store *frames, uint64_t max_size, fz_store *content,
                                fz_zstd_damage *damage, fossilize_error *error);

/* If the source has a usable table of frames, puts a decoder in front of its store. A damaged table is not
 * usable. */
fossilize_result fz_zstd_open_in_place(fossilize_archive *archive, fz_source *source,
                                       fz_zstd_damage *table_damage, fossilize_error *error);
/* Reports the damaged frames that reading the last source has met. The content that they lack reads as zeros.
 */
fossilize_result fz_zstd_report_frames(fz_index *index, fossilize_error *error);

/* One row of the table. Each frame ends where the next row starts, and a last row ends them all. */
typedef struct fz_zstd_frame {
    uint64_t offset, content_offset;
    fz_zstd_damage damage;
} fz_zstd_frame;

typedef FZ_VECTOR(fz_zstd_frame) fz_zstd_frames;

/* Leaves `frames` empty unless the table is usable. */
fossilize_result fz_zstd_read_table(const fz_store *file, const fossilize_host *host, fz_zstd_frames *frames,
                                    fz_zstd_damage *damage, fossilize_error *error);
/* Decodes one frame into `content`, as far as it is intact. */
fossilize_result fz_zstd_decode_frame(const fz_store *file, const fz_zstd_frame *frame, fz_buffer *content,
                                      fz_zstd_damage *damage, fossilize_error *error);

#endif
