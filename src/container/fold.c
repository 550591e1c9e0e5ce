/* Folding: a container and its increments, written out as one plain container. It may run in a signal
 * handler. */
#include "container/container.h"

#include "base/hash.h"
#include "encoding/number.h"

enum {
    OUT_SIZE = 256 << 10
};

/* One routine lays the file out. Without a sink it only counts, and may move the entries to their new places.
 */
typedef struct fold_state {
    fz_hasher hasher;
    fz_index *index;
    fz_snapshot *snapshot; /* Optional. If set, `index` is `&snapshot->index`. */
    fz_fold_buffers *buffers;
    fz_sink *sink;
    void *user;
    bool moves_entries;
    uint64_t size;
    uint64_t flushed;
    fossilize_result result;
    fossilize_error *error;
} fold_state;

bool fz_fold_buffers_init(fz_fold_buffers *buffers, const fossilize_host *host)
{
    *buffers = (fz_fold_buffers){.window.buffer.host = host, .out.host = host};
    return fz_buffer_room(&buffers->window.buffer, FZ_WINDOW_ROOM) && fz_buffer_room(&buffers->out, OUT_SIZE);
}

void fz_fold_buffers_deinit(fz_fold_buffers *buffers)
{
    fz_buffer_deinit(&buffers->window.buffer);
    fz_buffer_deinit(&buffers->out);
}

static void flush(fold_state *fold)
{
    fz_buffer *out = &fold->buffers->out;
    const size_t unhashed = fold->flushed ? 0 : FZ_CHECKSUM_OFFSET + FZ_CHECKSUM_SIZE;
    if (unhashed)
        fz_hasher_add(&fold->hasher, out->bytes, FZ_CHECKSUM_OFFSET);
    fz_hasher_add(&fold->hasher, out->bytes + unhashed, out->size - unhashed);
    if (fold->result == FOSSILIZE_OK)
        fold->result = fold->sink(fold->user, fold->flushed, out->bytes, out->size, fold->error);
    fold->flushed += out->size;
    out->size = 0;
}

static void put(fold_state *fold, const void *bytes, size_t size)
{
    fold->size += size;
    while (fold->sink && size) {
        fz_buffer *out = &fold->buffers->out;
        const size_t part = size < OUT_SIZE - out->size ? size : OUT_SIZE - out->size;
        memcpy(out->bytes + out->size, bytes, part);
        out->size += part;
        bytes = (const char *)bytes + part;
        size -= part;
        if (out->size == OUT_SIZE)
            flush(fold);
    }
}

static void put_text(fold_state *fold, const char *text)
{
    put(fold, text, strlen(text));
}

static void put_number(fold_state *fold, const char *key, uint64_t value)
{
    char digits[FZ_NUMBER_SIZE];
    put_text(fold, key);
    put(fold, digits, (size_t)(fz_format_unsigned(digits, value) - digits));
}

static void put_stored(fold_state *fold, uint64_t offset, uint64_t size)
{
    if (!fold->sink)
        fold->size += size;
    while (fold->sink && size && fold->result == FOSSILIZE_OK) {
        const size_t part = size < FZ_WINDOW_ROOM / 2 ? (size_t)size : FZ_WINDOW_ROOM / 2;
        const char *bytes = NULL;
        fold->result = fz_window_view(&fold->buffers->window, &fold->index->sources.items->store, offset,
                                      part, &bytes, NULL, fold->error);
        if (fold->result == FOSSILIZE_OK)
            put(fold, bytes, part);
        offset += part;
        size -= part;
    }
}

/* Ask for a section's entries in order, from 0: those of a snapshot are copied a batch at a time. */
static fz_entry *next_entry(fold_state *fold, uint32_t section, size_t i)
{
    fz_snapshot *snapshot = fold->snapshot;
    if (!snapshot)
        return &fold->index->entries[section].items[i];
    if (fold->moves_entries) /* The caller holds the lock. */
        return &snapshot->original->entries[section].items[i];
    if (i % FZ_SNAPSHOT_BATCH == 0) {
        const size_t left = fold->index->entries[section].count - i;
        fz_mutex_lock(snapshot->lock);
        memcpy(snapshot->batch, &snapshot->original->entries[section].items[i],
               (left < FZ_SNAPSHOT_BATCH ? left : FZ_SNAPSHOT_BATCH) * sizeof(fz_entry));
        fz_mutex_unlock(snapshot->lock);
    }
    return &snapshot->batch[i % FZ_SNAPSHOT_BATCH];
}

static void begin_array(fold_state *fold, const char *key)
{
    put_text(fold, ",\n\"");
    put_text(fold, key);
    put_text(fold, "\":[");
}

/* The name goes after "at", whose bracket is the entry's first. */
static void put_with_name(fold_state *fold, const fz_entry *entry, const char *name_json)
{
    size_t head_size = entry->size < FZ_MAX_ENTRY_HEAD_SIZE ? entry->size : FZ_MAX_ENTRY_HEAD_SIZE;
    const char *head = NULL;
    if (fold->sink && fold->result == FOSSILIZE_OK)
        fold->result = fz_window_view(&fold->buffers->window, &fold->index->sources.items->store,
                                      entry->offset, head_size, &head, NULL, fold->error);
    const char *bracket = head ? memchr(head, ']', head_size) : NULL;
    head_size = bracket ? (size_t)(bracket + 1 - head) : head_size;
    put_stored(fold, entry->offset, head_size);
    put_text(fold, name_json);
    put_stored(fold, entry->offset + head_size, entry->size - head_size);
}

static void put_section(fold_state *fold, uint32_t section)
{
    begin_array(fold, fz_section_key(section));
    for (size_t i = 0; i < fold->index->entries[section].count; i++) {
        fz_entry *entry = next_entry(fold, section, i);
        put_text(fold, i ? ",\n" : "\n");
        const uint64_t start = fold->size;
        /* A snapshot lacks the names that were given after it was taken. */
        const fz_later_name *name =
            entry->flags & FZ_ENTRY_NAMED_LATER
                ? fz_index_later_name(fold->index, (fz_ref){(fossilize_type)section, (uint32_t)i})
                : NULL;
        if (name)
            put_with_name(fold, entry, name->json);
        else
            put_stored(fold, entry->offset, entry->size);
        if (fold->moves_entries) {
            entry->offset = start;
            entry->size = (uint32_t)(fold->size - start);
            entry->flags &=
                (uint8_t) ~(FZ_ENTRY_INCREMENT | (name ? FZ_ENTRY_NAMED_LATER | FZ_ENTRY_UNNAMED : 0));
        }
    }
    put_text(fold, "]");
}

static void begin_use_or_mark(fold_state *fold, size_t position, fossilize_type type)
{
    put_text(fold, position ? ",\n{\"type\":\"" : "\n{\"type\":\"");
    put_text(fold, fz_type_key(type));
}

static void put_uses_and_marks(fold_state *fold)
{
    const fz_index *index = fold->index;
    begin_array(fold, "uses");
    for (size_t i = 0; i < index->uses.count; i++) {
        const fz_use *use = &index->uses.items[i];
        begin_use_or_mark(fold, i, use->type);
        put_number(fold, "\",\"first\":", use->first);
        put_number(fold, ",\"count\":", use->count);
        put_number(fold, ",\"environment\":", use->environment);
        put_text(fold, "}");
    }
    put_text(fold, "]");
    begin_array(fold, "unfinished");
    for (size_t i = 0; i < index->marks.count; i++) {
        const fz_mark *mark = &index->marks.items[i];
        begin_use_or_mark(fold, i, mark->pipeline.type);
        put_number(fold, "\",\"index\":", mark->pipeline.index);
        put_number(fold, ",\"environment\":", mark->environment);
        put_number(fold, ",\"signal\":", mark->signal);
        put_text(fold, "}");
    }
    put_text(fold, "]");
}

static void put_objects(fold_state *fold)
{
    put_text(fold, FZ_CHECKSUM_START "0000000000000000");
    put_number(fold, "\",\"version\":", fold->index->sources.items->version);
    for (uint32_t section = 0; section < FZ_SECTION_COUNT; section++)
        put_section(fold, section);
}

static void put_json(fold_state *fold)
{
    put_objects(fold);
    put_uses_and_marks(fold);
    if (fold->index->sources.items->has_only_misses)
        put_text(fold, ",\n\"missesOnly\":1");
    if (fold->index->usage_json) {
        put_text(fold, ",\n\"usage\":");
        put_text(fold, fold->index->usage_json);
    }
    put_text(fold, "}");
}

static uint64_t code_size_of(const fz_index *index)
{
    return index->sources.items->code_size + index->sources.items->increment_code_size;
}

/* Each increment's JSON already has the offset that its code gets here. */
static void put_code(fold_state *fold)
{
    const fz_index *index = fold->index;
    const uint64_t size = code_size_of(index);
    put_text(fold, FZ_CODE_TAG);
    put(fold, &size, sizeof(size));
    put_stored(fold, index->sources.items->code_offset, index->sources.items->code_size);
    for (size_t i = 0; i < index->entries[FOSSILIZE_SHADER_MODULE].count; i++) {
        const fz_entry *module = next_entry(fold, FOSSILIZE_SHADER_MODULE, i);
        if (module->flags & FZ_ENTRY_INCREMENT)
            put_stored(fold, module->offset + module->size, module->code_size);
    }
}

static uint64_t measure(fold_state count)
{
    count.size = FZ_JSON_OFFSET;
    put_json(&count);
    return count.size + FZ_CODE_HEADER_SIZE + code_size_of(count.index);
}

uint64_t fz_folded_size(fz_index *index)
{
    return measure((fold_state){.index = index});
}

static fossilize_result put_file(fold_state *fold, uint64_t size)
{
    fz_container_header header = {.folded_size = size,
                                  .json_size = size - FZ_JSON_OFFSET - FZ_CODE_HEADER_SIZE -
                                               code_size_of(fold->index)};
    memcpy(header.magic, FZ_CONTAINER_MAGIC, sizeof(header.magic));
    memcpy(header.json_tag, FZ_JSON_TAG, sizeof(header.json_tag));

    fz_hasher_init(&fold->hasher);
    fold->buffers->window.store = NULL;
    fold->buffers->out.size = 0;
    put(fold, &header, sizeof(header));
    put_json(fold);
    put_code(fold);
    flush(fold);
    FZ_TRY(fold->result);

    char digits[FZ_CHECKSUM_SIZE];
    fz_format_hex(digits, fz_hasher_value(&fold->hasher));
    return fold->sink(fold->user, FZ_CHECKSUM_OFFSET, digits, sizeof(digits), fold->error);
}

fossilize_result fz_fold(fz_index *index, fz_fold_buffers *buffers, fz_sink *sink, void *user,
                         fossilize_error *error)
{
    fold_state fold = {.index = index, .buffers = buffers, .sink = sink, .user = user, .error = error};
    return put_file(&fold, fz_folded_size(index));
}

static fossilize_result copy_to_memory(void *memory, uint64_t offset, const void *bytes, size_t size,
                                       fossilize_error *error)
{
    (void)error;
    memcpy((char *)memory + offset, bytes, size);
    return FOSSILIZE_OK;
}

fossilize_result fz_fold_to_buffer(fz_index *index, fz_fold_buffers *buffers, fz_buffer *out,
                                   fossilize_error *error)
{
    const uint64_t size = fz_folded_size(index);
    fz_buffer_clear(out);
    if (size > SIZE_MAX / 4 || !fz_buffer_room(out, (size_t)size))
        return FZ_OUT_OF_MEMORY(error);
    out->size = (size_t)size;
    return fz_fold(index, buffers, copy_to_memory, out->bytes, error);
}

void fz_index_update_after_fold(fz_index *index)
{
    fz_source *source = index->sources.items;
    source->folded_size = source->intact_size = source->store.file_size =
        measure((fold_state){.index = index, .moves_entries = true});
    source->code_size = code_size_of(index);
    source->increment_code_size = 0;
    source->code_offset = source->folded_size - source->code_size;
    for (size_t i = 0; i < index->marks.count; i++)
        index->marks.items[i].folded = true;
}

fossilize_result fz_snapshot_fold(fz_snapshot *snapshot, fz_fold_buffers *buffers, fz_sink *sink, void *user,
                                  fossilize_error *error)
{
    fz_index *index = &snapshot->index;
    snapshot->folded_size = measure((fold_state){.index = index, .snapshot = snapshot});
    fold_state fold = {
        .index = index, .snapshot = snapshot, .buffers = buffers, .sink = sink, .user = user, .error = error};
    return put_file(&fold, snapshot->folded_size);
}

void fz_snapshot_update_original(fz_snapshot *snapshot)
{
    fz_index *index = &snapshot->index, *original = snapshot->original;
    put_objects(
        &(fold_state){.index = index, .snapshot = snapshot, .moves_entries = true, .size = FZ_JSON_OFFSET});
    const uint64_t old_size = index->sources.items->store.file_size, new_size = snapshot->folded_size;
    for (size_t section = 0; section < FZ_SECTION_COUNT; section++) {
        fz_entry *entries = original->entries[section].items;
        for (size_t i = index->entries[section].count; i < original->entries[section].count; i++)
            entries[i].offset = entries[i].offset - old_size + new_size;
    }
    fz_source *source = original->sources.items;
    source->increment_code_size -= index->sources.items->increment_code_size;
    source->code_size = code_size_of(index);
    source->code_offset = new_size - source->code_size;
    source->folded_size = new_size;
    source->intact_size = source->store.file_size = source->store.file_size - old_size + new_size;
}
