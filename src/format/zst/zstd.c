#include "format/zst/zst.h"

#if FZ_HAVE_ZSTD

#define ZSTD_STATIC_LINKING_ONLY /* For the caller's allocator. */
#include <zstd.h>
#include <zstd_errors.h>

#include "container/container.h"

enum {
    CHUNK_SIZE = ZSTD_BLOCKSIZE_MAX,
    BASE_SIZE_LIMIT = 64 << 20, /* Any file may unpack to this, and to so many times its own size besides. */
    MAX_RATIO = 1000,
    SLOW_LEVEL = 19,
    SLOW_LEVEL_SIZE = 32 << 20, /* Beyond this it would take minutes. */
    FAST_LEVEL = 9,
    WINDOW_LOG = 25,
};

static void *allocate(void *host, size_t size)
{
    return fz_reallocate(host, NULL, size);
}

static void release(void *host, void *memory)
{
    fz_release(host, memory);
}

typedef struct decompressor {
    ZSTD_DCtx *context;
    fz_window window;
    char *chunk;
    fz_store *content;
    uint64_t limit;
} decompressor;

/* The limit holds for each start of the file too, so that a bomb is refused before it fills the disk. */
static fossilize_result keep_chunk(decompressor *state, uint64_t consumed, size_t size,
                                   fossilize_error *error)
{
    fz_container_header header = {0};
    const uint64_t kept = fz_store_size(state->content);
    if (kept == 0 && size >= sizeof(header)) {
        memcpy(&header, state->chunk, sizeof(header));
        if (memcmp(header.magic, FZ_CONTAINER_MAGIC, sizeof(header.magic)) != 0)
            return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_AN_ARCHIVE,
                           "byte 0: its zstd frames hold no FOSSILIZE container");
    }
    if (kept + size > BASE_SIZE_LIMIT + consumed * MAX_RATIO || header.folded_size > state->limit)
        return FZ_FAIL(error, FOSSILIZE_ERROR_LIMIT,
                       "it unpacks to over the limit of %d MiB plus %d times its size", BASE_SIZE_LIMIT >> 20,
                       MAX_RATIO);
    return fz_store_gather(state->content, state->chunk, size, error);
}

/* A call that fails does not tell what it had decoded before. So calls take turns: one is given input and
 * decodes a block, and the next is given room for it. */
static fossilize_result unpack(decompressor *state, const fz_store *frames, uint64_t *offset,
                               fossilize_error *damage, fossilize_error *error)
{
    size_t status = 1;
    for (bool takes_block = false; !ZSTD_isError(status) && (takes_block || *offset < fz_store_size(frames));
         takes_block = !takes_block && status) {
        const char *bytes = "";
        size_t available = 0;
        if (!takes_block)
            FZ_TRY(fz_window_view(&state->window, frames, *offset, 1, &bytes, &available, error));
        ZSTD_inBuffer in = {bytes, available, 0};
        ZSTD_outBuffer out = {state->chunk, takes_block ? CHUNK_SIZE : 0, 0};
        status = ZSTD_decompressStream(state->context, &out, &in);
        if (ZSTD_getErrorCode(status) == ZSTD_error_memory_allocation)
            return FZ_OUT_OF_MEMORY(error);
        *offset += in.pos;
        FZ_TRY(keep_chunk(state, *offset, out.pos, error));
    }
    if (status)
        fz_set_error(damage, FOSSILIZE_ERROR_DAMAGED, "zstd: %s",
                     ZSTD_isError(status) ? ZSTD_getErrorName(status) : "the last frame is cut short");
    return FOSSILIZE_OK;
}

fossilize_result fz_zstd_unpack(const fz_store *frames, fz_store *content, uint64_t *offset,
                                fossilize_error *damage, fossilize_error *error)
{
    const fossilize_host *host = content->memory.host;
    decompressor state = {.context =
                              ZSTD_createDCtx_advanced((ZSTD_customMem){allocate, release, (void *)host}),
                          .window.buffer.host = host,
                          .chunk = fz_reallocate(host, NULL, CHUNK_SIZE),
                          .content = content,
                          .limit = BASE_SIZE_LIMIT + fz_store_size(frames) * MAX_RATIO};
    *offset = 0;
    damage->code = FOSSILIZE_OK;
    const fossilize_result result = state.context && state.chunk
                                        ? unpack(&state, frames, offset, damage, error)
                                        : FZ_OUT_OF_MEMORY(error);
    ZSTD_freeDCtx(state.context);
    fz_release(host, state.chunk);
    fz_buffer_deinit(&state.window.buffer);
    return result;
}

typedef struct compressor {
    ZSTD_CCtx *context;
    fz_output *output;
    char *chunk;
    char checksum[FZ_CHECKSUM_SIZE];
} compressor;

static fossilize_result compress(compressor *state, const void *bytes, size_t size, ZSTD_EndDirective mode,
                                 fossilize_error *error)
{
    ZSTD_inBuffer in = {bytes, size, 0};
    for (size_t status = 1; mode == ZSTD_e_end ? status != 0 : in.pos < in.size;) {
        ZSTD_outBuffer out = {state->chunk, CHUNK_SIZE, 0};
        status = ZSTD_compressStream2(state->context, &out, &in, mode);
        if (ZSTD_isError(status))
            return FZ_FAIL(error, FOSSILIZE_ERROR_OUT_OF_MEMORY, "zstd: %s", ZSTD_getErrorName(status));
        FZ_TRY(fz_output_write(state->output, state->chunk, out.pos, error));
    }
    return FOSSILIZE_OK;
}

/* The checksum comes last but stands first, and a stream cannot go back. So one fold only learns it. */
static fossilize_result save_checksum(void *user, uint64_t offset, const void *bytes, size_t size,
                                      fossilize_error *error)
{
    (void)error;
    if (offset == FZ_CHECKSUM_OFFSET)
        memcpy(((compressor *)user)->checksum, bytes, size);
    return FOSSILIZE_OK;
}

/* Many near copies of a large shader can pass the ratio that readers allow. Padding keeps the file within it.
 */
static fossilize_result stay_within_ratio(compressor *state, uint64_t content_size, fossilize_error *error)
{
    if (content_size <=
        BASE_SIZE_LIMIT / 2 + (state->output->written + state->output->pending.size) * MAX_RATIO)
        return FOSSILIZE_OK;
    FZ_TRY(compress(state, NULL, 0, ZSTD_e_end, error));
    const uint32_t skippable_frame[2] = {ZSTD_MAGIC_SKIPPABLE_START, CHUNK_SIZE};
    FZ_TRY(fz_output_write(state->output, skippable_frame, sizeof(skippable_frame), error));
    return fz_output_write(state->output, memset(state->chunk, 0, CHUNK_SIZE), CHUNK_SIZE, error);
}

static fossilize_result compress_folded(void *user, uint64_t offset, const void *bytes, size_t size,
                                        fossilize_error *error)
{
    compressor *state = user;
    if (offset == FZ_CHECKSUM_OFFSET)
        return compress(state, NULL, 0, ZSTD_e_end, error);
    FZ_TRY(stay_within_ratio(state, offset + size, error));
    const size_t done = offset ? 0 : FZ_CHECKSUM_OFFSET + FZ_CHECKSUM_SIZE;
    if (done) {
        FZ_TRY(compress(state, bytes, FZ_CHECKSUM_OFFSET, ZSTD_e_continue, error));
        FZ_TRY(compress(state, state->checksum, FZ_CHECKSUM_SIZE, ZSTD_e_continue, error));
    }
    return compress(state, (const char *)bytes + done, size - done, ZSTD_e_continue, error);
}

static fossilize_result pack(compressor *state, fz_index *index, fz_fold_buffers *buffers,
                             fossilize_error *error)
{
    const uint64_t size = fz_folded_size(index);
    ZSTD_CCtx_setParameter(state->context, ZSTD_c_compressionLevel,
                           size <= SLOW_LEVEL_SIZE ? SLOW_LEVEL : FAST_LEVEL);
    ZSTD_CCtx_setParameter(state->context, ZSTD_c_windowLog, WINDOW_LOG);
    ZSTD_CCtx_setParameter(state->context, ZSTD_c_enableLongDistanceMatching, 1);
    ZSTD_CCtx_setParameter(state->context, ZSTD_c_checksumFlag, 1);
    if (size <= BASE_SIZE_LIMIT / 2) /* Then it is sure to be one frame. */
        ZSTD_CCtx_setPledgedSrcSize(state->context, size);
    FZ_TRY(fz_fold(index, buffers, save_checksum, state, error));
    return fz_fold(index, buffers, compress_folded, state, error);
}

fossilize_result fz_zstd_write(fz_index *index, fz_output *output, fossilize_error *error)
{
    compressor state = {.context = ZSTD_createCCtx(),
                        .output = output,
                        .chunk = fz_reallocate(index->host, NULL, CHUNK_SIZE)};
    fz_fold_buffers buffers;
    const bool has_memory = fz_fold_buffers_init(&buffers, index->host) && state.context && state.chunk;
    const fossilize_result result =
        has_memory ? pack(&state, index, &buffers, error) : FZ_OUT_OF_MEMORY(error);
    fz_fold_buffers_deinit(&buffers);
    fz_release(index->host, state.chunk);
    ZSTD_freeCCtx(state.context);
    return result;
}

#else

fossilize_result fz_zstd_unpack(const fz_store *frames, fz_store *content, uint64_t *offset,
                                fossilize_error *damage, fossilize_error *error)
{
    (void)frames, (void)content, (void)offset, (void)damage;
    return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "it is a .zst, and zstd was left out of this build");
}

fossilize_result fz_zstd_write(fz_index *index, fz_output *output, fossilize_error *error)
{
    (void)index, (void)output;
    return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED,
                   "cannot write a .zst: zstd was left out of this build");
}

#endif
