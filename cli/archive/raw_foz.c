#include "cli/archive/raw_foz.h"

#include <stdlib.h>

#include "cli/common/message.h"

enum {
    BATCH_SIZE = FZ_WINDOW_ROOM / 2
};

static fossilize_result name_file(const raw_foz *foz, fossilize_result result, fossilize_error *error)
{
    if (result != FOSSILIZE_OK)
        fz_prefix_error(error, "%s", foz->path);
    return result;
}

static fossilize_result check_file_header(const fz_store *store, fossilize_error *error)
{
    char header[FZ_FOZ_HEADER_SIZE] = {0};
    if (fz_store_size(store) == 0)
        return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_AN_ARCHIVE, "the file is empty");
    if (fz_store_size(store) >= sizeof(header))
        FZ_TRY(fz_store_read(store, 0, header, sizeof(header), error));
    if (memcmp(header, FZ_FOZ_MAGIC, strlen(FZ_FOZ_MAGIC)) != 0)
        return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_AN_ARCHIVE,
                       "this is not a .foz; 'fossilize convert' makes one from another archive");
    if (header[12] || header[13] || header[14] || (header[15] != 5 && header[15] != FZ_FOZ_VERSION))
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "byte 12: this .foz is not of version 5 or 6");
    return FOSSILIZE_OK;
}

static fossilize_result index_entry(void *user, const fz_foz_entry *entry, fossilize_error *error)
{
    (void)error;
    raw_foz *foz = user;
    if (entry->offset != foz->end && !foz->damage_offset)
        foz->damage_offset = foz->end;
    foz->end = fz_foz_entry_end(entry);
    if (entry->tag < RAW_FOZ_TAG_COUNT && !fz_map_get(&foz->numbers[entry->tag], entry->hash)) {
        CLI_PUSH(&foz->entries, *entry);
        cli_need_memory(fz_map_put(&foz->numbers[entry->tag], entry->hash, foz->entries.count));
    }
    return FOSSILIZE_OK;
}

static fossilize_result index_entries(raw_foz *foz, fossilize_error *error)
{
    const fz_store *store = &foz->source.store;
    FZ_TRY(check_file_header(store, error));
    foz->end = FZ_FOZ_HEADER_SIZE;
    FZ_TRY(fz_foz_for_each_entry(&foz->loader.window, store, foz->end, index_entry, foz, error));
    if (foz->damage_offset)
        cli_warn("%s: byte %" PRIu64 ": there is no whole entry where one should start", foz->path,
                 foz->damage_offset);
    if (foz->end < fz_store_size(store))
        cli_warn("%s: byte %" PRIu64 ": the last entry is cut short", foz->path, foz->end);
    return FOSSILIZE_OK;
}

static fossilize_result open_store(fz_store *store, const char *path, fossilize_error *error)
{
    if (fz_path_status(path).kind == FZ_FILE_FOLDER)
        return fz_foz_read_folder(path, store, error);
    FZ_TRY(fz_file_open(path, FZ_FILE_READ, &store->file, error));
    store->file_size = fz_file_get_status(store->file).size;
    return FOSSILIZE_OK;
}

fossilize_result raw_foz_open(raw_foz *foz, const char *path, fossilize_error *error)
{
    *foz = (raw_foz){.path = cli_format("%s", path)};
    FZ_TRY(name_file(foz, open_store(&foz->source.store, path, error), error));
    return name_file(foz, index_entries(foz, error), error);
}

void raw_foz_close(raw_foz *foz)
{
    /* The loader has no archive to free this for it. */
    fz_free_inflater(foz->loader.format_states[FZ_FORMAT_FOZ]);
    foz->loader.format_states[FZ_FORMAT_FOZ] = NULL;
    fz_loader_deinit(&foz->loader);
    fz_store_close(&foz->source.store);
    for (size_t tag = 0; tag < RAW_FOZ_TAG_COUNT; tag++)
        fz_map_deinit(&foz->numbers[tag]);
    free(foz->entries.items);
    free(foz->path);
    *foz = (raw_foz){0};
}

const fz_foz_entry *raw_foz_find(const raw_foz *foz, uint64_t tag, uint64_t hash)
{
    const uint64_t number = tag < RAW_FOZ_TAG_COUNT ? fz_map_get(&foz->numbers[tag], hash) : 0;
    return number ? &foz->entries.items[number - 1] : NULL;
}

static int compare_hashes(const void *first, const void *second)
{
    const fz_foz_entry *a = first, *b = second;
    return (a->hash > b->hash) - (a->hash < b->hash);
}

fz_foz_entry *raw_foz_sorted(const raw_foz *foz, uint64_t tag)
{
    fz_foz_entry *sorted = cli_allocate(foz->numbers[tag].count + 1, sizeof(*sorted));
    size_t count = 0;
    for (size_t i = 0; i < foz->entries.count; i++)
        if (foz->entries.items[i].tag == tag)
            sorted[count++] = foz->entries.items[i];
    qsort(sorted, count, sizeof(*sorted), compare_hashes);
    return sorted;
}

fossilize_result raw_foz_read(raw_foz *foz, const fz_foz_entry *entry, fz_text *payload,
                              fossilize_error *error)
{
    const fossilize_result result =
        fz_foz_read_payload(&foz->loader, &foz->source, entry->offset, entry->stored_size, payload, error);
    if (result != FOSSILIZE_OK)
        fz_prefix_error(error, "%s: byte %" PRIu64, foz->path, entry->offset);
    return result;
}

fossilize_result raw_foz_read_time(raw_foz *foz, const fz_foz_entry *entry, uint64_t *time,
                                   fossilize_error *error)
{
    if (entry->size != sizeof(*time))
        return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_AN_ARCHIVE,
                       "%s: byte %" PRIu64 ": this is no last-use file: the entry has %" PRIu32
                       " bytes, and a time has 8",
                       foz->path, entry->offset, entry->size);
    fz_text payload = {0};
    FZ_TRY(raw_foz_read(foz, entry, &payload, error));
    memcpy(time, payload.bytes, sizeof(*time));
    return FOSSILIZE_OK;
}

/* ---- Writing ---- */

static fossilize_result flush(raw_foz_writer *writer, fossilize_error *error)
{
    const uint64_t offset = writer->written;
    const size_t size = writer->pending.size;
    writer->written += size; /* Also after a failure, so that closing removes the part that was written. */
    fz_buffer_clear(&writer->pending);
    const fossilize_result result =
        fz_file_write(writer->extended.source.store.file, offset, writer->pending.bytes, size, error);
    return name_file(&writer->extended, result, error);
}

static fossilize_result copy_extended_file(raw_foz_writer *writer, fossilize_error *error)
{
    raw_foz *foz = &writer->extended;
    writer->must_copy = false;
    for (uint64_t offset = 0; offset < foz->end; offset += BATCH_SIZE) {
        const size_t size = foz->end - offset < BATCH_SIZE ? (size_t)(foz->end - offset) : BATCH_SIZE;
        const char *bytes = NULL;
        FZ_TRY(name_file(
            foz, fz_window_view(&foz->loader.window, &foz->source.store, offset, size, &bytes, NULL, error),
            error));
        FZ_TRY(fz_output_write(&writer->replacement, bytes, size, error));
    }
    return FOSSILIZE_OK;
}

static fossilize_result write_bytes(raw_foz_writer *writer, const void *bytes, size_t size,
                                    fossilize_error *error)
{
    if (writer->must_copy)
        FZ_TRY(copy_extended_file(writer, error));
    if (!writer->is_in_place)
        return fz_output_write(&writer->replacement, bytes, size, error);
    fz_buffer_append(&writer->pending, bytes, size);
    cli_need_memory(!writer->pending.failed);
    return writer->pending.size < BATCH_SIZE ? FOSSILIZE_OK : flush(writer, error);
}

fossilize_result raw_foz_replace(raw_foz_writer *writer, const char *path, fossilize_error *error)
{
    *writer = (raw_foz_writer){.extended.path = cli_format("%s", path)};
    fz_file *replaced = &writer->extended.source.store.file;
    if (fz_path_status(path).kind == FZ_FILE_REGULAR)
        FZ_TRY(name_file(&writer->extended, fz_file_open_locked(path, FZ_FILE_READ, replaced, error), error));
    FZ_TRY(fz_output_open(&writer->replacement, NULL, path, error));
    return write_bytes(writer, FZ_FOZ_FILE_HEADER, FZ_FOZ_HEADER_SIZE, error);
}

static fossilize_result open_to_extend(raw_foz *foz, fz_file_mode mode, fossilize_error *error)
{
    fz_store *store = &foz->source.store;
    FZ_TRY(fz_file_open_locked(foz->path, mode, &store->file, error));
    store->file_size = fz_file_get_status(store->file).size;
    if (store->file_size == 0)
        return FOSSILIZE_OK;
    FZ_TRY(index_entries(foz, error));
    fz_foz_entry first;
    bool is_header = true;
    if (foz->end == FZ_FOZ_HEADER_SIZE && store->file_size >= foz->end + sizeof(fz_foz_header))
        FZ_TRY(fz_foz_read_header(&foz->loader.window, store, foz->end, &first, &is_header, error));
    /* Mesa's shader cache has the same magic, and must not be taken for one entry that is cut short. */
    if (!is_header)
        return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_AN_ARCHIVE,
                       "cannot extend it: what follows its header is no entry");
    /* Valve's reader would never reach the new entries. */
    if (foz->damage_offset)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED,
                       "cannot extend a damaged file; merge it into a new one to keep its whole entries");
    return FOSSILIZE_OK;
}

fossilize_result raw_foz_extend(raw_foz_writer *writer, const char *path, fz_file_mode mode,
                                fossilize_error *error)
{
    *writer = (raw_foz_writer){.extended.path = cli_format("%s", path), .is_in_place = true};
    FZ_TRY(name_file(&writer->extended, open_to_extend(&writer->extended, mode, error), error));
    const fz_store *store = &writer->extended.source.store;
    if (writer->extended.end < store->file_size)
        FZ_TRY(
            name_file(&writer->extended, fz_file_truncate(store->file, writer->extended.end, error), error));
    writer->committed = writer->written = writer->extended.end;
    return writer->written ? FOSSILIZE_OK
                           : write_bytes(writer, FZ_FOZ_FILE_HEADER, FZ_FOZ_HEADER_SIZE, error);
}

fossilize_result raw_foz_extend_copy(raw_foz_writer *writer, const char *path, fossilize_error *error)
{
    if (fz_path_status(path).kind == FZ_FILE_MISSING)
        return raw_foz_replace(writer, path, error);
    *writer = (raw_foz_writer){.extended.path = cli_format("%s", path)};
    FZ_TRY(name_file(&writer->extended, open_to_extend(&writer->extended, FZ_FILE_UPDATE, error), error));
    FZ_TRY(fz_output_open(&writer->replacement, NULL, path, error));
    writer->must_copy = writer->extended.end > 0;
    return writer->must_copy ? FOSSILIZE_OK
                             : write_bytes(writer, FZ_FOZ_FILE_HEADER, FZ_FOZ_HEADER_SIZE, error);
}

bool raw_foz_writer_has(const raw_foz_writer *writer, uint64_t tag, uint64_t hash)
{
    return fz_map_get(&writer->added[tag], hash) || raw_foz_find(&writer->extended, tag, hash);
}

/* False if the file has it already. */
static bool note_added(raw_foz_writer *writer, uint64_t tag, uint64_t hash)
{
    if (raw_foz_writer_has(writer, tag, hash))
        return false;
    cli_need_memory(fz_map_put(&writer->added[tag], hash, 1));
    return true;
}

fossilize_result raw_foz_add(raw_foz_writer *writer, uint64_t tag, uint64_t hash, fz_text payload,
                             fossilize_error *error)
{
    if (!note_added(writer, tag, hash))
        return FOSSILIZE_OK;
    const fz_foz_header header = fz_foz_make_header(tag, hash, payload.bytes, (uint32_t)payload.size, 0);
    FZ_TRY(write_bytes(writer, &header, sizeof(header), error));
    return write_bytes(writer, payload.bytes, payload.size, error);
}

fossilize_result raw_foz_copy(raw_foz_writer *writer, raw_foz *from, const fz_foz_entry *entry,
                              fossilize_error *error)
{
    if (!note_added(writer, entry->tag, entry->hash))
        return FOSSILIZE_OK;
    const uint64_t end = fz_foz_entry_end(entry);
    for (uint64_t offset = entry->offset; offset < end; offset += BATCH_SIZE) {
        const size_t size = end - offset < BATCH_SIZE ? (size_t)(end - offset) : BATCH_SIZE;
        const char *bytes = NULL;
        FZ_TRY(name_file(
            from,
            fz_window_view(&from->loader.window, &from->source.store, offset, size, &bytes, NULL, error),
            error));
        FZ_TRY(write_bytes(writer, bytes, size, error));
    }
    return FOSSILIZE_OK;
}

fossilize_result raw_foz_commit(raw_foz_writer *writer, fossilize_error *error)
{
    if (writer->must_copy)
        return FOSSILIZE_OK; /* Nothing was added. */
    if (!writer->is_in_place)
        return fz_output_commit_over(&writer->replacement, &writer->extended.source.store.file, error);
    FZ_TRY(flush(writer, error));
    writer->committed = writer->written;
    return FOSSILIZE_OK;
}

void raw_foz_writer_close(raw_foz_writer *writer)
{
    if (writer->written > writer->committed)
        (void)fz_file_truncate(writer->extended.source.store.file, writer->committed, NULL);
    raw_foz_close(&writer->extended);
    fz_output_close(&writer->replacement);
    fz_buffer_deinit(&writer->pending);
    for (size_t tag = 0; tag < RAW_FOZ_TAG_COUNT; tag++)
        fz_map_deinit(&writer->added[tag]);
    *writer = (raw_foz_writer){0};
}
