/* What opening and loading ask of a file format. */
#ifndef FZ_FORMAT_H
#define FZ_FORMAT_H

#include "archive/index.h"
#include "json/cursor.h"

enum {
    FZ_START_SIZE = 64
};

struct fz_loader;

typedef struct fz_format_ops {
    /* By a file's first `size` bytes, which zeros follow. */
    bool (*recognize)(const char start[FZ_START_SIZE], size_t size);
    /* Indexes the last source. `state` starts as NULL, and is shared by the files of one archive. */
    fossilize_result (*scan)(fossilize_archive *archive, void **state, fossilize_error *error);
    /* After the last file, if `state` was set. Frees it, and passes on a failed `result`. */
    fossilize_result (*end_scan)(fossilize_archive *archive, void *state, fossilize_result result,
                                 fossilize_error *error);
    /* For a format with a decoder: puts one in front of a source's encoded store again, in another process.
     */
    fossilize_result (*reopen)(fossilize_archive *archive, fz_source *source, fossilize_error *error);
    /* For a format that can also be a folder of files: gathers them into a private store. */
    fossilize_result (*read_folder)(const char *path, fz_store *store, fossilize_error *error);

    /* The rest is for a format that wraps each object in an entry with its code, and refers to objects by
     * hash. Without it, an entry is the object's JSON in the store. */
    fossilize_result (*read_entry)(struct fz_loader *loader, const fz_source *source, uint64_t offset,
                                   uint32_t stored_size, fz_text *payload, fossilize_error *error);
    bool (*enter_object)(fz_json_cursor *cursor, fz_object *object);
    void (*free_loader_state)(void *state);
} fz_format_ops;

/* NULL for a format that is left out. */
typedef struct fz_formats {
    const fz_format_ops *ops[FZ_FORMAT_COUNT];
} fz_formats;

/* FZ_FORMAT_COUNT if it is none of them. */
fz_format fz_recognize_format(const fz_formats *formats, const char start[FZ_START_SIZE], size_t size);

/* A file that ends inside the magic matches too. */
static inline bool fz_matches_magic(const char *start, size_t size, const char *magic)
{
    return memcmp(start, magic, size < strlen(magic) ? size : strlen(magic)) == 0;
}

#endif
