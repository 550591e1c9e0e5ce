#include "archive/store.h"

#include "base/text.h"

enum {
    MAX_READ_AHEAD = FZ_WINDOW_ROOM / 2,
    SEQUENTIAL_GAP = 4096,
    MAX_IN_MEMORY = 16 << 20,
    SPILL_SIZE = 256 << 10
};

static fossilize_result read_file_part(const fz_store *store, uint64_t offset, void *bytes, size_t size,
                                       fossilize_error *error)
{
    if (store->decoder)
        return store->decoder->read(store->decoder, offset, bytes, size, error);
    offset += store->file_offset;
    if (store->file.handle || !store->reopen)
        return fz_file_read(store->file, offset, bytes, size, error);
    fz_file file;
    FZ_TRY(fz_file_open(store->reopen, FZ_FILE_READ, &file, error));
    const fossilize_result result = fz_file_read(file, offset, bytes, size, error);
    fz_file_close(&file);
    return result;
}

fossilize_result fz_store_read(const fz_store *store, uint64_t offset, void *bytes, size_t size,
                               fossilize_error *error)
{
    const uint64_t left_in_file = offset < store->file_size ? store->file_size - offset : 0;
    const size_t from_file = left_in_file < size ? (size_t)left_in_file : size;
    if (from_file)
        FZ_TRY(read_file_part(store, offset, bytes, from_file, error));
    if (from_file < size)
        memcpy((char *)bytes + from_file, store->memory.bytes + (offset + from_file - store->file_size),
               size - from_file);
    return FOSSILIZE_OK;
}

static fossilize_result append_to_scratch(fz_store *store, const fz_buffer *bytes, fossilize_error *error)
{
    const fossilize_result result =
        fz_file_write(store->file, store->file_size, bytes->bytes, bytes->size, error);
    if (result == FOSSILIZE_OK)
        store->file_size += bytes->size;
    else
        fz_prefix_error(error, "the temporary folder (TMPDIR)");
    return result;
}

fossilize_result fz_store_gather(fz_store *store, const void *bytes, size_t size, fossilize_error *error)
{
    const size_t in_memory = store->memory.size;
    /* Where there is no temporary folder, as on Android, everything stays in memory. */
    if (!store->file.handle && in_memory <= MAX_IN_MEMORY && in_memory + size > MAX_IN_MEMORY)
        (void)fz_file_open_scratch(&store->file, NULL);
    if (store->file.handle && in_memory + size > SPILL_SIZE) {
        FZ_TRY(append_to_scratch(store, &store->memory, error));
        store->memory.size = 0;
    }
    store->memory.failed = false;
    fz_buffer_append(&store->memory, bytes, size);
    return store->memory.failed ? FZ_OUT_OF_MEMORY(error) : FOSSILIZE_OK;
}

fossilize_result fz_store_move_to_disk(fz_store *store, fz_store *shared, fossilize_error *error)
{
    fz_store *target = store->file.handle ? store : shared;
    if (!target->file.handle && fz_file_open_scratch(&target->file, NULL) != FOSSILIZE_OK)
        return FOSSILIZE_OK;
    const uint64_t start = target->file_size;
    FZ_TRY(append_to_scratch(target, &store->memory, error));
    fz_buffer_deinit(&store->memory);
    if (target == shared)
        *store = (fz_store){.file = shared->file,
                            .file_offset = start,
                            .shares_file = true,
                            .file_size = shared->file_size - start};
    return FOSSILIZE_OK;
}

void fz_store_close(fz_store *store)
{
    if (store->decoder)
        store->decoder->destroy(store->decoder);
    store->decoder = NULL;
    if (!store->shares_file)
        fz_file_close(&store->file);
    if (store->memory.capacity)
        fz_buffer_deinit(&store->memory);
}

static fossilize_result move_window(fz_window *window, const fz_store *store, uint64_t offset, size_t size,
                                    fossilize_error *error)
{
    fz_buffer *buffer = &window->buffer;
    const bool is_sequential = window->store == store && offset >= window->offset &&
                               offset - window->offset <= buffer->size + SEQUENTIAL_GAP;
    const uint64_t left = fz_store_size(store) - offset;
    uint64_t wanted = is_sequential ? 2 * (uint64_t)buffer->size + SEQUENTIAL_GAP : 0;
    wanted = wanted > MAX_READ_AHEAD ? MAX_READ_AHEAD : wanted;
    wanted = wanted > left ? left : wanted;
    wanted = wanted < size ? size : wanted;

    window->store = NULL;
    fz_buffer_clear(buffer);
    if (!fz_buffer_room(buffer, (size_t)wanted))
        return FZ_OUT_OF_MEMORY(error);
    /* Reading ahead may fail: a live capture truncates marks that it no longer needs. */
    if (wanted == size || fz_store_read(store, offset, buffer->bytes, (size_t)wanted, NULL) != FOSSILIZE_OK) {
        wanted = size;
        FZ_TRY(fz_store_read(store, offset, buffer->bytes, size, error));
    }
    buffer->size = (size_t)wanted;
    window->store = store;
    window->offset = offset;
    return FOSSILIZE_OK;
}

fossilize_result fz_window_view(fz_window *window, const fz_store *store, uint64_t offset, size_t size,
                                const char **bytes, size_t *available, fossilize_error *error)
{
    const bool in_memory = offset >= store->file_size && store->memory.bytes;
    if (!in_memory && (window->store != store || offset < window->offset ||
                       offset + size > window->offset + window->buffer.size))
        FZ_TRY(move_window(window, store, offset, size, error));
    const fz_buffer *buffer = in_memory ? &store->memory : &window->buffer;
    const size_t skipped = (size_t)(offset - (in_memory ? store->file_size : window->offset));
    *bytes = buffer->bytes + skipped;
    if (available)
        *available = buffer->size - skipped;
    return FOSSILIZE_OK;
}

fossilize_result fz_window_find(fz_window *window, const fz_store *store, uint64_t *offset, uint64_t end,
                                const char *text, fossilize_error *error)
{
    const size_t size = strlen(text);
    while (*offset < end && end - *offset >= size) {
        const char *bytes = NULL;
        size_t available = 0;
        FZ_TRY(fz_window_view(window, store, *offset, size, &bytes, &available, error));
        const size_t starts = (size_t)(available < end - *offset ? available : end - *offset) - size + 1;
        const char *found = fz_text_find((fz_text){bytes, starts + size - 1}, text);
        *offset += found ? (size_t)(found - bytes) : starts;
        if (found)
            return FOSSILIZE_OK;
    }
    *offset = end;
    return FOSSILIZE_OK;
}
