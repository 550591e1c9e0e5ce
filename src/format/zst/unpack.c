/* Decoding zstd frames: a whole file as a stream, or one frame. */
#include "format/zst/zst.h"

#if FZ_HAVE_ZSTD

#include <zstd.h>
#include <zstd_errors.h>

#include "container/container.h"

enum {
    CHUNK_SIZE = ZSTD_BLOCKSIZE_MAX,
    MAX_WINDOW_LOG = 29
};

typedef struct decompressor {
    ZSTD_DCtx *context;
    const fz_store *frames;
    fz_window window;
    char *chunk;
    fz_store *content;
    uint64_t max_size;
} decompressor;

/* The limit holds for each start of the file too, so that a bomb is refused before it fills the disk. */
static fossilize_result check_whole_file(const decompressor *state, uint64_t consumed, size_t size,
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
    if (kept + size > FZ_ZSTD_BASE_SIZE_LIMIT + consumed * FZ_ZSTD_MAX_RATIO ||
        header.folded_size > FZ_ZSTD_BASE_SIZE_LIMIT + fz_store_size(state->frames) * FZ_ZSTD_MAX_RATIO)
        return FZ_FAIL(error, FOSSILIZE_ERROR_LIMIT,
                       "it unpacks to over the limit of %d MiB plus %d times its size",
                       FZ_ZSTD_BASE_SIZE_LIMIT >> 20, FZ_ZSTD_MAX_RATIO);
    return FOSSILIZE_OK;
}

/* A call that fails does not say what it had decoded before. So calls alternate: one is given input and
 * decodes a block, and the next is given room for it. */
static fossilize_result unpack(decompressor *state, fz_zstd_damage *damage, fossilize_error *error)
{
    size_t status = 1;
    uint64_t offset = 0;
    for (bool takes_block = false;
         !ZSTD_isError(status) && (takes_block || offset < fz_store_size(state->frames));
         takes_block = !takes_block && status) {
        const char *bytes = "";
        size_t available = 0;
        if (!takes_block)
            FZ_TRY(fz_window_view(&state->window, state->frames, offset, 1, &bytes, &available, error));
        ZSTD_inBuffer in = {bytes, available, 0};
        ZSTD_outBuffer out = {state->chunk, takes_block ? CHUNK_SIZE : 0, 0};
        status = ZSTD_decompressStream(state->context, &out, &in);
        if (ZSTD_getErrorCode(status) == ZSTD_error_memory_allocation)
            return FZ_OUT_OF_MEMORY(error);
        if (ZSTD_getErrorCode(status) == ZSTD_error_frameParameter_windowTooLarge && !state->max_size &&
            !fz_store_size(state->content))
            return FZ_FAIL(error, FOSSILIZE_ERROR_LIMIT,
                           "its zstd window is over the limit of %d MiB; unpack it with `zstd -d --long=31`",
                           1 << (MAX_WINDOW_LOG - 20));
        offset += in.pos;
        if (!state->max_size)
            FZ_TRY(check_whole_file(state, offset, out.pos, error));
        else if (fz_store_size(state->content) + out.pos > state->max_size)
            break;
        FZ_TRY(fz_store_gather(state->content, state->chunk, out.pos, error));
    }
    if (ZSTD_isError(status))
        *damage = (fz_zstd_damage){offset, ZSTD_getErrorName(status)};
    else if (status)
        *damage = (fz_zstd_damage){offset, "the frame is cut short, or has the wrong size"};
    return FOSSILIZE_OK;
}

fossilize_result fz_zstd_unpack(const fz_store *frames, uint64_t max_size, fz_store *content,
                                fz_zstd_damage *damage, fossilize_error *error)
{
    const fossilize_host *host = content->memory.host;
    decompressor state = {
        ZSTD_createDCtx(), frames,  {.buffer.host = host}, fz_reallocate(host, NULL, CHUNK_SIZE),
        content,           max_size};
    fossilize_result result = state.context && state.chunk ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(error);
    if (result == FOSSILIZE_OK) {
        if (!max_size) /* For `zstd --long`. */
            ZSTD_DCtx_setParameter(state.context, ZSTD_d_windowLogMax, MAX_WINDOW_LOG);
        result = unpack(&state, damage, error);
    }
    ZSTD_freeDCtx(state.context);
    fz_release(host, state.chunk);
    fz_buffer_deinit(&state.window.buffer);
    return result;
}

static fossilize_result decode_bytes(const char *bytes, size_t size, size_t content_size, fz_buffer *content,
                                     fz_zstd_damage *damage, fossilize_error *error)
{
    if (ZSTD_getFrameContentSize(bytes, size) == content_size) {
        if (!fz_buffer_room(content, content_size))
            return FZ_OUT_OF_MEMORY(error);
        if (ZSTD_decompress(content->bytes, content_size, bytes, size) == content_size) {
            content->size = content_size;
            return FOSSILIZE_OK;
        }
    }
    /* Only the slower way gives the part before the damage. */
    const fz_store frame = {.memory = {.bytes = (char *)bytes, .size = size}};
    fz_store intact = {.memory = *content};
    const fossilize_result result = fz_zstd_unpack(&frame, FZ_ZSTD_MAX_FRAME_SIZE, &intact, damage, error);
    *content = intact.memory;
    return result;
}

fossilize_result fz_zstd_decode_frame(const fz_store *file, const fz_zstd_frame *frame, fz_buffer *content,
                                      fz_zstd_damage *damage, fossilize_error *error)
{
    const size_t size = (size_t)(frame[1].offset - frame->offset);
    fz_window window = {.buffer.host = content->host};
    const char *bytes = NULL;
    fz_buffer_clear(content);
    fossilize_result result = fz_window_view(&window, file, frame->offset, size, &bytes, NULL, error);
    if (result == FOSSILIZE_OK)
        result = decode_bytes(bytes, size, (size_t)(frame[1].content_offset - frame->content_offset), content,
                              damage, error);
    damage->offset += frame->offset;
    fz_buffer_deinit(&window.buffer);
    return result;
}

#endif
