/* The bytes of an archive, in a file or in memory, and a window to read them through. */
#ifndef FZ_STORE_H
#define FZ_STORE_H

#include "base/file.h"

struct fz_decoder;

/* The first `file_size` bytes come from the file or the decoder, and the rest from memory. */
typedef struct fz_store {
    fz_file file;
    uint64_t file_offset; /* Where they start in the file. */
    bool shares_file;     /* Another store closes it. */
    const char *reopen;   /* Without `file`: the path to open for each read. */
    struct fz_decoder *decoder;
    uint64_t file_size;
    fz_buffer memory; /* Borrowed if its capacity is 0. */
} fz_store;

/* Gives the bytes of a store by decompressing those of another. */
typedef struct fz_decoder {
    fz_store encoded;
    fossilize_result (*read)(struct fz_decoder *decoder, uint64_t offset, void *bytes, size_t size,
                             fossilize_error *error);
    void (*destroy)(struct fz_decoder *decoder);
} fz_decoder;

/* The store that has the file. */
static inline fz_store *fz_store_encoded(const fz_store *store)
{
    return store->decoder ? &store->decoder->encoded : (fz_store *)store;
}

static inline uint64_t fz_store_size(const fz_store *store)
{
    return store->file_size + store->memory.size;
}

/* The range must lie within the store. Threads may read at once. */
fossilize_result fz_store_read(const fz_store *store, uint64_t offset, void *bytes, size_t size,
                               fossilize_error *error);
/* For a private store: bytes gather in memory, and move to a scratch file once they are many. */
fossilize_result fz_store_gather(fz_store *store, const void *bytes, size_t size, fossilize_error *error);
/* For a private store that is complete: frees its memory by moving those bytes to its own scratch file, or
 * else to the end of the one in `shared`. Where there is no temporary folder they stay. */
fossilize_result fz_store_move_to_disk(fz_store *store, fz_store *shared, fossilize_error *error);
void fz_store_close(fz_store *store);

/* Start one as {.buffer.host = host}. It reads ahead while it is moved forwards. */
typedef struct fz_window {
    const fz_store *store;
    uint64_t offset;
    fz_buffer buffer;
} fz_window;

/* Gives the range, valid until the next call. `available`, if given, gets how many bytes are there in all. */
fossilize_result fz_window_view(fz_window *window, const fz_store *store, uint64_t offset, size_t size,
                                const char **bytes, size_t *available, fossilize_error *error);
/* Moves `offset` to the next place before `end` where the text stands, or to `end`. */
fossilize_result fz_window_find(fz_window *window, const fz_store *store, uint64_t *offset, uint64_t end,
                                const char *text, fossilize_error *error);

/* With this much room in its buffer, a window allocates nothing for views of up to half of it. */
enum {
    FZ_WINDOW_ROOM = 256 << 10
};

#endif
