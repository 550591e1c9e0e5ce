/* Indexing a container: its header and chunks, then its JSON, then its increments. */
#include "container/container.h"

#include "json/read.h"

static fossilize_result report_damage(fz_container_scan *scan, uint64_t offset, const fossilize_error *cause)
{
    return fz_index_report(scan->index, false, offset, cause->message, scan->error);
}

#define REPORT_DAMAGE(scan, offset, ...)                                                                     \
    do {                                                                                                     \
        fossilize_error cause;                                                                               \
        fz_set_error(&cause, FOSSILIZE_ERROR_DAMAGED, __VA_ARGS__);                                          \
        FZ_TRY(report_damage(scan, offset, &cause));                                                         \
    } while (0)

/* Sets where the JSON ends: at the code chunk's tag, which is searched for if the size misses it. */
static fossilize_result find_code_chunk(fz_container_scan *scan, const fz_container_header *header)
{
    const fz_store *store = &scan->source->store;
    const uint64_t size = fz_store_size(store);
    const bool fits = header->json_size <= size - FZ_JSON_OFFSET - FZ_CODE_HEADER_SIZE;
    scan->json_end = FZ_JSON_OFFSET + header->json_size;
    uint64_t chunk[2] = {0};
    if (fits)
        FZ_TRY(fz_store_read(store, scan->json_end, chunk, sizeof(chunk), scan->error));
    if (fits && memcmp(chunk, FZ_CODE_TAG, 8) == 0)
        return FOSSILIZE_OK;
    if (fits && scan->json_end + FZ_CODE_HEADER_SIZE + chunk[1] == header->folded_size) {
        REPORT_DAMAGE(scan, scan->json_end, "the SPIR-V chunk's tag is wrong");
        return FOSSILIZE_OK;
    }
    uint64_t found = FZ_JSON_OFFSET;
    FZ_TRY(fz_window_find(&scan->window, store, &found, size - 8, "}" FZ_CODE_TAG, scan->error));
    if (found == size - 8 &&
        fits) { /* The tag and the code's size are both overwritten, so trust the JSON's size. */
        REPORT_DAMAGE(scan, scan->json_end, "the SPIR-V chunk's header is not there");
        return FOSSILIZE_OK;
    }
    if (header->folded_size <= size)
        REPORT_DAMAGE(scan, offsetof(fz_container_header, json_size),
                      "the JSON size of %" PRIu64 " does not lead to the SPIR-V chunk", header->json_size);
    scan->json_end = found == size - 8 ? size : found + 1;
    return FOSSILIZE_OK;
}

/* Two sizes tell where the folded part ends. If they differ, one that is the file's own size is taken. */
static fossilize_result find_folded_end(fz_container_scan *scan, const fz_container_header *header)
{
    fz_source *source = scan->source;
    const uint64_t size = fz_store_size(&source->store);
    source->code_offset = source->folded_size = size;
    uint64_t code_size = UINT64_MAX / 2;
    if (size - scan->json_end >= FZ_CODE_HEADER_SIZE) {
        source->code_offset = scan->json_end + FZ_CODE_HEADER_SIZE;
        FZ_TRY(fz_store_read(&source->store, source->code_offset - 8, &code_size, 8, scan->error));
    }
    const bool code_fits = code_size <= size - source->code_offset;
    const bool total_fits = header->folded_size <= size && header->folded_size >= source->code_offset;
    if (code_fits && header->folded_size != size)
        source->folded_size = source->code_offset + code_size;
    else if (total_fits)
        source->folded_size = header->folded_size;
    source->code_size = source->folded_size - source->code_offset;

    scan->is_cut = !code_fits && header->folded_size > size;
    if (scan->is_cut)
        REPORT_DAMAGE(scan, size, "the file is cut short: its header says %" PRIu64 " bytes",
                      header->folded_size);
    else if (header->folded_size != source->folded_size)
        REPORT_DAMAGE(scan, offsetof(fz_container_header, folded_size),
                      "the stored length of %" PRIu64 " disagrees with the chunks' %" PRIu64,
                      header->folded_size, source->folded_size);
    else if (code_size != source->code_size && scan->json_end != size)
        REPORT_DAMAGE(scan, source->code_offset - 8,
                      "the SPIR-V size of %" PRIu64 " disagrees with the stored length", code_size);
    return FOSSILIZE_OK;
}

static fossilize_result read_header_and_chunks(fz_container_scan *scan)
{
    const uint64_t size = fz_store_size(&scan->source->store);
    if (size < FZ_JSON_OFFSET + FZ_CODE_HEADER_SIZE)
        return FZ_FAIL(scan->error, FOSSILIZE_ERROR_DAMAGED,
                       "byte %" PRIu64 ": the file is cut short inside its header", size);
    fz_container_header header;
    FZ_TRY(fz_store_read(&scan->source->store, 0, &header, sizeof(header), scan->error));
    if (memcmp(header.magic, FZ_CONTAINER_MAGIC, sizeof(header.magic)) != 0)
        REPORT_DAMAGE(scan, 0, "the magic is wrong");
    if (memcmp(header.json_tag, FZ_JSON_TAG, sizeof(header.json_tag)) != 0)
        REPORT_DAMAGE(scan, offsetof(fz_container_header, json_tag), "the JSON chunk's tag is wrong");
    FZ_TRY(find_code_chunk(scan, &header));
    return find_folded_end(scan, &header);
}

static fossilize_result read_environment(fz_container_scan *scan, size_t position, fz_buffer *scratch)
{
    fz_index *index = scan->index;
    fz_entry *entry = &index->entries[FZ_ENVIRONMENTS].items[position];
    const char *text = NULL;
    FZ_TRY(fz_window_view(&scan->window, &scan->source->store, entry->offset, entry->size, &text, NULL,
                          scan->error));
    fossilize_error cause;
    fz_json_reader reader = {.cursor = fz_json_cursor_at(text, entry->size, &cause), .arena = &index->arena};
    fz_object object = {.schema = &fz_structs[FZ_STRUCT_Environment]};
    bool has_id = false;
    const fossilize_result result = fz_json_read_object(&reader, &object, &has_id);
    if (result == FOSSILIZE_ERROR_OUT_OF_MEMORY ||
        (result == FOSSILIZE_OK && !fz_compute_id(&object, NULL, NULL, scratch)))
        return FZ_OUT_OF_MEMORY(scan->error);
    if (result != FOSSILIZE_OK)
        return report_damage(scan, entry->offset + (size_t)(reader.cursor.at - text), &cause);
    if (has_id && object.id != entry->id) {
        REPORT_DAMAGE(scan, entry->offset, "an environment does not match its id");
        return FOSSILIZE_OK;
    }
    entry->id = object.id;
    index->environments.items[position] = object.info;
    return FOSSILIZE_OK;
}

fossilize_result fz_scan_environments(fz_container_scan *scan, size_t first)
{
    fz_buffer scratch = {.host = scan->index->host};
    fossilize_result result = FOSSILIZE_OK;
    for (size_t i = first; result == FOSSILIZE_OK && i < scan->index->environments.count; i++) {
        if (!(scan->index->entries[FZ_ENVIRONMENTS].items[i].flags & FZ_ENTRY_LOST))
            result = read_environment(scan, i, &scratch);
    }
    fz_buffer_deinit(&scratch);
    return result;
}

static fossilize_result add_uses_and_marks(fz_container_scan *scan, bool is_damaged)
{
    const uint32_t *counts = scan->source->count;
    uint64_t uses_left = 0; /* Bounds the work that overlapping uses could ask for. */
    for (fossilize_type type = FOSSILIZE_COMPUTE_PIPELINE; fz_is_pipeline(type); type++)
        uses_left += (uint64_t)counts[type] * (counts[FZ_ENVIRONMENTS] + 1);
    bool all_fit = true;
    for (size_t i = 0; i < scan->uses.count; i++) {
        fz_use use = scan->uses.items[i];
        const bool fits = fz_index_translate_use(scan->index, &use) && use.count <= uses_left;
        all_fit &= fits;
        uses_left -= fits ? use.count : 0;
        if (fits)
            FZ_TRY(fz_index_add_use(scan->index, use, scan->error));
    }
    for (size_t i = 0; i < scan->marks.count; i++) {
        const fz_mark *read = &scan->marks.items[i];
        fz_use use = {read->pipeline.type, read->pipeline.index, 1, read->environment};
        const bool fits = fz_index_translate_use(scan->index, &use);
        all_fit &= fits;
        fz_mark *mark =
            fits ? fz_index_mark(scan->index, (fz_ref){use.type, use.first}, use.environment) : NULL;
        if (fits && !mark)
            return FZ_OUT_OF_MEMORY(scan->error);
        if (mark) {
            mark->signal = read->signal;
            mark->folded = true;
        }
    }
    if (!all_fit && !is_damaged)
        REPORT_DAMAGE(scan, scan->json_end, "\"uses\" or \"unfinished\" has an index out of range");
    return FOSSILIZE_OK;
}

static fossilize_result scan_parts(fz_container_scan *scan)
{
    const size_t earlier_damage = scan->index->damage_count;
    FZ_TRY(read_header_and_chunks(scan));
    if (scan->index->damage_count == earlier_damage || scan->json_end < fz_store_size(&scan->source->store))
        FZ_TRY(fz_scan_json(scan));
    const bool is_damaged = scan->index->damage_count > earlier_damage;
    if (is_damaged)
        FZ_TRY(fz_salvage_json(scan));
    FZ_TRY(fz_scan_environments(scan, scan->source->first[FZ_ENVIRONMENTS]));
    FZ_TRY(add_uses_and_marks(scan, is_damaged));
    FZ_TRY(fz_scan_increments(scan));
    return fz_index_add_default_uses(scan->index, scan->error);
}

fossilize_result fz_scan_container(fz_index *index, fossilize_error *error)
{
    fz_container_scan scan = {.index = index,
                              .source = fz_index_last_source(index),
                              .window.buffer.host = index->host,
                              .error = error};
    const fossilize_result result = scan_parts(&scan);
    fz_buffer_deinit(&scan.window.buffer);
    fz_release(index->host, scan.marks.items);
    fz_release(index->host, scan.uses.items);
    return result;
}
