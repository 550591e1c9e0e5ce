/* Writing a .zst: frames that decode alone, and their table. */
#include "format/zst/zst.h"

#if FZ_HAVE_ZSTD

#include <zstd.h>

#include "container/container.h"

enum {
    FRAME_SIZE = 4 << 20, /* Half of it would make a large real archive 3% larger. */
    PADDING_SIZE = 128 << 10,
    SLOW_LEVEL = 19,
    SLOW_LEVEL_SIZE = 32 << 20, /* Beyond this it would take minutes. */
    FAST_LEVEL = 9,
    WINDOW_LOG = 22,
};

typedef struct compressor {
    ZSTD_CCtx *context;
    fz_output *output;
    fz_buffer content, frame, table;
    uint64_t size, content_size; /* Of the frames so far. */
    uint64_t code_offset;
    char checksum[FZ_CHECKSUM_SIZE];
} compressor;

static fossilize_result write_frame(compressor *state, size_t content_size, fossilize_error *error)
{
    const uint32_t row[2] = {(uint32_t)state->frame.size, (uint32_t)content_size};
    fz_buffer_append(&state->table, row, sizeof(row));
    state->size += state->frame.size;
    return fz_output_write(state->output, state->frame.bytes, state->frame.size, error);
}

/* Many near copies of a large shader can pass the ratio that readers allow. Padding keeps the file within it.
 */
static fossilize_result stay_within_ratio(compressor *state, fossilize_error *error)
{
    if (state->content_size <= FZ_ZSTD_BASE_SIZE_LIMIT / 2 + state->size * FZ_ZSTD_MAX_RATIO)
        return FOSSILIZE_OK;
    const uint32_t header[2] = {ZSTD_MAGIC_SKIPPABLE_START, PADDING_SIZE};
    fz_buffer_clear(&state->frame);
    if (!fz_buffer_room(&state->frame, sizeof(header) + PADDING_SIZE))
        return FZ_OUT_OF_MEMORY(error);
    state->frame.size = sizeof(header) + PADDING_SIZE;
    memcpy(memset(state->frame.bytes, 0, state->frame.size), header, sizeof(header));
    return write_frame(state, 0, error);
}

static fossilize_result compress_frame(compressor *state, fossilize_error *error)
{
    fz_buffer *content = &state->content, *frame = &state->frame;
    if (!content->size)
        return FOSSILIZE_OK;
    if (state->content_size == 0)
        memcpy(content->bytes + FZ_CHECKSUM_OFFSET, state->checksum, FZ_CHECKSUM_SIZE);
    fz_buffer_clear(frame);
    if (!fz_buffer_room(frame, ZSTD_compressBound(content->size)))
        return FZ_OUT_OF_MEMORY(error);
    const size_t size =
        ZSTD_compress2(state->context, frame->bytes, frame->capacity, content->bytes, content->size);
    if (ZSTD_isError(size))
        return FZ_FAIL(error, FOSSILIZE_ERROR_OUT_OF_MEMORY, "zstd: %s", ZSTD_getErrorName(size));
    frame->size = size;
    FZ_TRY(write_frame(state, content->size, error));
    state->content_size += content->size;
    content->size = 0;
    return stay_within_ratio(state, error);
}

/* The checksum comes last but stands first, and a compressed frame cannot be patched. So one fold only finds
 * it. */
static fossilize_result save_checksum(void *user, uint64_t offset, const void *bytes, size_t size,
                                      fossilize_error *error)
{
    (void)error;
    if (offset == FZ_CHECKSUM_OFFSET)
        memcpy(((compressor *)user)->checksum, bytes, size);
    return FOSSILIZE_OK;
}

/* The code starts a frame, so that damage in it leaves the JSON whole. */
static fossilize_result add_content(void *user, uint64_t offset, const void *bytes, size_t size,
                                    fossilize_error *error)
{
    compressor *state = user;
    if (offset == FZ_CHECKSUM_OFFSET)
        return compress_frame(state, error);
    while (size) {
        const uint64_t start = state->content_size;
        uint64_t end = start + FRAME_SIZE;
        if (start < state->code_offset && end > state->code_offset)
            end = state->code_offset;
        const size_t part = end - offset < size ? (size_t)(end - offset) : size;
        fz_buffer_append(&state->content, bytes, part);
        if (state->content.failed)
            return FZ_OUT_OF_MEMORY(error);
        bytes = (const char *)bytes + part;
        size -= part;
        if ((offset += part) == end)
            FZ_TRY(compress_frame(state, error));
    }
    return FOSSILIZE_OK;
}

static fossilize_result write_table(compressor *state, fossilize_error *error)
{
    fz_buffer *table = &state->table;
    const uint32_t frame_count = (uint32_t)(table->size / 8), magic = FZ_ZSTD_FOOTER_MAGIC;
    const uint8_t descriptor = 0;
    fz_buffer_append(table, &frame_count, sizeof(frame_count));
    fz_buffer_append(table, &descriptor, sizeof(descriptor));
    fz_buffer_append(table, &magic, sizeof(magic));
    if (table->failed)
        return FZ_OUT_OF_MEMORY(error);
    const uint32_t header[2] = {FZ_ZSTD_TABLE_MAGIC, (uint32_t)table->size};
    FZ_TRY(fz_output_write(state->output, header, sizeof(header), error));
    return fz_output_write(state->output, table->bytes, table->size, error);
}

static fossilize_result write_file(compressor *state, fz_index *index, fz_fold_buffers *buffers,
                                   fossilize_error *error)
{
    const uint64_t size = fz_folded_size(index);
    state->code_offset = size - index->sources.items->code_size - index->sources.items->increment_code_size;
    ZSTD_CCtx_setParameter(state->context, ZSTD_c_compressionLevel,
                           size <= SLOW_LEVEL_SIZE ? SLOW_LEVEL : FAST_LEVEL);
    ZSTD_CCtx_setParameter(state->context, ZSTD_c_windowLog, WINDOW_LOG);
    ZSTD_CCtx_setParameter(state->context, ZSTD_c_enableLongDistanceMatching, 1);
    ZSTD_CCtx_setParameter(state->context, ZSTD_c_checksumFlag, 1);
    FZ_TRY(fz_fold(index, buffers, save_checksum, state, error));
    FZ_TRY(fz_fold(index, buffers, add_content, state, error));
    return write_table(state, error);
}

fossilize_result fz_zstd_write(fz_index *index, fz_output *output, fossilize_error *error)
{
    compressor state = {.context = ZSTD_createCCtx(), .output = output};
    state.content.host = state.frame.host = state.table.host = index->host;
    fz_fold_buffers buffers;
    const bool has_memory = fz_fold_buffers_init(&buffers, index->host) && state.context;
    const fossilize_result result =
        has_memory ? write_file(&state, index, &buffers, error) : FZ_OUT_OF_MEMORY(error);
    fz_fold_buffers_deinit(&buffers);
    fz_buffer_deinit(&state.content);
    fz_buffer_deinit(&state.frame);
    fz_buffer_deinit(&state.table);
    ZSTD_freeCCtx(state.context);
    return result;
}

#else

fossilize_result fz_zstd_write(fz_index *index, fz_output *output, fossilize_error *error)
{
    (void)index, (void)output;
    return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED,
                   "cannot write a .zst: zstd was left out of this build");
}

#endif
