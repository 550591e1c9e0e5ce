/* The FOSSILIZE container and its increments. docs/format.md describes the bytes. */
#ifndef FZ_CONTAINER_H
#define FZ_CONTAINER_H

#include "archive/archive.h"
#include "base/thread.h"
#include "json/cursor.h"

#define FZ_CONTAINER_MAGIC "FOSSILIZE0000001"
#define FZ_JSON_TAG "JSON    "
#define FZ_CODE_TAG "SPIR-V  "
#define FZ_CHECKSUM_START "{\"checksum\":\""
#define FZ_INCREMENT_MAGIC "\211INC"

enum {
    FZ_JSON_OFFSET = 40,
    FZ_CODE_HEADER_SIZE = 16,
    FZ_CHECKSUM_OFFSET = FZ_JSON_OFFSET + sizeof(FZ_CHECKSUM_START) - 1,
    FZ_CHECKSUM_SIZE = 16,
    FZ_MAX_ENTRY_HEAD_SIZE = 160, /* Of "hash", "id" and "at" as we write them. */
};

typedef struct fz_container_header {
    char magic[16];
    uint64_t folded_size;
    char json_tag[8];
    uint64_t json_size;
} fz_container_header;

enum {
    FZ_INCREMENT_OBJECT = 1 << 0, /* The payload is a new entry's JSON, then any code. */
    FZ_INCREMENT_NEEDS_VERSION_2 = 1 << 1,
    FZ_INCREMENT_USED = 1 << 2,
    FZ_INCREMENT_BEGUN = 1 << 3, /* With `signal` if that is not 0. */
    FZ_INCREMENT_ENDED = 1 << 4,
    FZ_INCREMENT_NAME = 1 << 5, /* The payload is the name of an earlier entry, as a JSON string. */
    FZ_INCREMENT_MISSES_ONLY = 1 << 6,
    FZ_INCREMENT_KNOWN_FLAGS = (1 << 7) - 1,
};

typedef struct fz_increment {
    char magic[4];
    uint16_t section;
    uint16_t flags;
    uint32_t index;
    uint32_t environment;
    uint32_t signal;
    uint32_t json_size;
    uint32_t code_size;
    uint32_t header_checksum; /* Of the bytes before it: tells a torn end from a damaged size. */
    uint64_t payload_checksum;
} fz_increment;

extern const fz_format_ops fz_container_format;
extern const fz_formats fz_container_only;

/* ---- Reading, into the last source of an index ---- */

/* Damage is reported to the index. It fails only if nothing of the file can be read. */
fossilize_result fz_scan_container(fz_index *index, fossilize_error *error);

/* The parts of fz_scan_container. */
typedef struct fz_container_scan {
    fz_index *index;
    fz_source *source;
    fz_window window;
    uint64_t json_end;
    bool is_cut;
    bool has_read_usage;
    FZ_VECTOR(fz_mark) marks; /* With the file's own numbers, until its arrays have all been seen. */
    FZ_VECTOR(fz_use) uses;
    fossilize_error *error;
} fz_container_scan;

/* Reports what is wrong with the JSON or the checksum. */
fossilize_result fz_scan_json(fz_container_scan *scan);
/* Finds the objects of a damaged container again, by how each one starts. */
fossilize_result fz_salvage_json(fz_container_scan *scan);
fossilize_result fz_scan_increments(fz_container_scan *scan);
/* Reads an element of "uses" or "unfinished". An error in the text is left in the cursor. */
fossilize_result fz_scan_use_or_mark(fz_container_scan *scan, fz_json_cursor *cursor);
/* Parses the environments that are new. */
fossilize_result fz_scan_environments(fz_container_scan *scan, size_t first);
/* Finds "hash" and "id", and stops there. */
bool fz_read_entry_head(fz_json_cursor *cursor, fz_entry *entry);

/* ---- Writing ---- */

/* Makes `out` one whole increment for the object, but for fz_seal_increment. `object->index` must be right,
 * and a module's code goes at `code_offset` in the code block. */
void fz_write_increment(fz_buffer *out, uint32_t section, const fz_object *object, uint64_t code_offset);
/* Sets the magic and the checksums. The payload follows the header. */
void fz_seal_increment(fz_increment *increment);

typedef fossilize_result fz_sink(void *user, uint64_t offset, const void *bytes, size_t size,
                                 fossilize_error *error);

/* Fixed memory for folding. */
typedef struct fz_fold_buffers {
    fz_window window;
    fz_buffer out;
} fz_fold_buffers;

bool fz_fold_buffers_init(fz_fold_buffers *buffers, const fossilize_host *host);
void fz_fold_buffers_deinit(fz_fold_buffers *buffers);

/* These take an index of one undamaged source of ours. They allocate nothing, and given a NULL error are
 * async-signal-safe. The sink gets the bytes in order, and last the checksum's digits once more. */
uint64_t fz_folded_size(fz_index *index);
fossilize_result fz_fold(fz_index *index, fz_fold_buffers *buffers, fz_sink *sink, void *user,
                         fossilize_error *error);
/* The same into a buffer, which it may grow. */
fossilize_result fz_fold_to_buffer(fz_index *index, fz_fold_buffers *buffers, fz_buffer *out,
                                   fossilize_error *error);
/* For when the folded bytes have replaced the source's file. */
void fz_index_update_after_fold(fz_index *index);

enum {
    FZ_SNAPSHOT_BATCH = 512
};

/* An index as it was at one moment, for a fold during which other threads add to the original. The entries
 * would double the index's memory, so they are only counted, and the fold copies a batch at a time. */
typedef struct fz_snapshot {
    fz_index index;
    fz_index *original;
    fz_mutex *lock; /* Of the original. */
    uint64_t folded_size;
    fz_entry batch[FZ_SNAPSHOT_BATCH];
} fz_snapshot;

/* With the lock held. NULL when memory runs out. */
fz_snapshot *fz_snapshot_create(fz_index *original, fz_mutex *lock);
void fz_snapshot_destroy(fz_snapshot *snapshot);
/* With the lock released. It sets `folded_size`. */
fossilize_result fz_snapshot_fold(fz_snapshot *snapshot, fz_fold_buffers *buffers, fz_sink *sink, void *user,
                                  fossilize_error *error);
/* With the lock held, once the original's file holds the folded snapshot and then the later increments. */
void fz_snapshot_update_original(fz_snapshot *snapshot);

#endif
