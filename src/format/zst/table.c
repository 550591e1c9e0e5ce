/* Reading the table of frames that ends a file in zstd's seekable format. */
#include "format/zst/zst.h"

#if FZ_HAVE_ZSTD

#include <zstd.h>

enum {
    HEADER_SIZE = 8,
    FOOTER_SIZE = 9,
    HAS_CHECKSUMS = 0x80, /* In the footer's descriptor. Each row then has a third word. */
    MAX_FRAME_HEADER_SIZE = 18,
};

static uint32_t word_at(const char *bytes)
{
    uint32_t word;
    memcpy(&word, bytes, sizeof(word));
    return word;
}

typedef struct table_reader {
    const fz_store *file;
    const fossilize_host *host;
    fz_window window;
    fz_zstd_frames *frames;
    uint64_t start;
    uint32_t count, row_size;
    bool is_damaged, is_usable;
    fossilize_error *error;
} table_reader;

/* With only one of its two magic numbers right, a table is damaged. With neither, there is none. */
static fossilize_result find_table(table_reader *table)
{
    const uint64_t size = fz_store_size(table->file);
    char footer[FOOTER_SIZE], header[HEADER_SIZE] = {0};
    if (size < HEADER_SIZE + FOOTER_SIZE)
        return FOSSILIZE_OK;
    FZ_TRY(fz_store_read(table->file, size - FOOTER_SIZE, footer, FOOTER_SIZE, table->error));
    table->count = word_at(footer);
    table->row_size = footer[4] & HAS_CHECKSUMS ? 12 : 8;
    const uint64_t payload_size = (uint64_t)table->count * table->row_size + FOOTER_SIZE;
    table->start = size - FOOTER_SIZE;
    if (payload_size <= size - HEADER_SIZE) {
        table->start = size - HEADER_SIZE - payload_size;
        FZ_TRY(fz_store_read(table->file, table->start, header, HEADER_SIZE, table->error));
    }
    const bool has_footer = word_at(footer + 5) == FZ_ZSTD_FOOTER_MAGIC;
    const bool has_header = word_at(header) == FZ_ZSTD_TABLE_MAGIC && word_at(header + 4) == payload_size;
    table->is_usable = has_footer && has_header && !(footer[4] & 0x7f);
    table->is_damaged = (has_footer || has_header) && !table->is_usable;
    return FOSSILIZE_OK;
}

static fossilize_result read_rows(table_reader *table)
{
    fz_zstd_frame next = {0};
    for (uint32_t i = 0; i <= table->count && next.offset <= table->start; i++) {
        if (!FZ_PUSH(table->host, table->frames, next))
            return FZ_OUT_OF_MEMORY(table->error);
        if (i == table->count)
            break;
        const char *row = NULL;
        FZ_TRY(fz_window_view(&table->window, table->file,
                              table->start + HEADER_SIZE + (uint64_t)i * table->row_size, 8, &row, NULL,
                              table->error));
        next.offset += word_at(row);
        next.content_offset += word_at(row + 4);
        table->is_damaged |= word_at(row) < HEADER_SIZE;
        table->is_usable &= word_at(row) <= 2 * FZ_ZSTD_MAX_FRAME_SIZE &&
                            word_at(row + 4) <= FZ_ZSTD_MAX_FRAME_SIZE &&
                            next.content_offset <= FZ_ZSTD_BASE_SIZE_LIMIT + next.offset * FZ_ZSTD_MAX_RATIO;
    }
    table->is_damaged |= next.offset != table->start;
    return FOSSILIZE_OK;
}

/* A wrong size in the table would shift all later content. If a frame's header gives another size, the frame
 * is decoded to see which of the two is damaged. */
static fossilize_result check_content_size(table_reader *table, const fz_zstd_frame *frame)
{
    const uint64_t size = frame[1].offset - frame->offset,
                   content_size = frame[1].content_offset - frame->content_offset;
    char header[MAX_FRAME_HEADER_SIZE];
    const size_t header_size = size < sizeof(header) ? (size_t)size : sizeof(header);
    FZ_TRY(fz_store_read(table->file, frame->offset, header, header_size, table->error));
    const unsigned long long stated = ZSTD_getFrameContentSize(header, header_size);
    if (stated == content_size)
        return FOSSILIZE_OK;
    if (!table->is_usable) {
        table->is_damaged |= stated < ZSTD_CONTENTSIZE_ERROR;
        return FOSSILIZE_OK;
    }
    fz_buffer content = {.host = table->host};
    fz_zstd_damage damage = {0};
    const fossilize_result result = fz_zstd_decode_frame(table->file, frame, &content, &damage, table->error);
    table->is_damaged |= !damage.cause && content.size != content_size;
    fz_buffer_deinit(&content);
    return result;
}

static fossilize_result read_table(table_reader *table)
{
    FZ_TRY(find_table(table));
    if (!table->is_usable)
        return FOSSILIZE_OK;
    FZ_TRY(read_rows(table));
    char start[4];
    FZ_TRY(fz_store_read(table->file, 0, start, sizeof(start), table->error));
    if (table->is_damaged && (word_at(start) & ZSTD_MAGIC_SKIPPABLE_MASK) == ZSTD_MAGIC_SKIPPABLE_START) {
        table->is_damaged = table->is_usable = false; /* Another tool has put a frame in front. */
        return FOSSILIZE_OK;
    }
    for (uint32_t i = 0; i < table->count && !table->is_damaged; i++)
        FZ_TRY(check_content_size(table, &table->frames->items[i]));
    return FOSSILIZE_OK;
}

fossilize_result fz_zstd_read_table(const fz_store *file, const fossilize_host *host, fz_zstd_frames *frames,
                                    fz_zstd_damage *damage, fossilize_error *error)
{
    table_reader table = {file, host, {.buffer.host = host}, frames, .error = error};
    const fossilize_result result = read_table(&table);
    fz_buffer_deinit(&table.window.buffer);
    if (table.is_damaged)
        *damage = (fz_zstd_damage){table.start, "the table of frames does not match the file"};
    if (result != FOSSILIZE_OK || table.is_damaged || !table.is_usable) {
        fz_release(host, frames->items);
        *frames = (fz_zstd_frames){0};
    }
    return result;
}

#endif
