#include "cli/pool/snapshot.h"

#include "cli/archive/code.h"
#include "format/formats.h"
#include "json/read.h"
#include "json/write.h"

/* Writer and reader are the same build, so structs are copied as they are in memory. After an error, further
 * reads and writes do nothing. */
typedef struct stream {
    fz_file file;
    uint64_t offset;
    fossilize_result result;
    fossilize_error *error;
} stream;

typedef struct snapshot_header {
    size_t source_count;
    size_t entry_counts[FZ_SECTION_COUNT];
    fz_map hashed_entries[FZ_SECTION_COUNT]; /* For their counts and capacities. */
} snapshot_header;

static void put(stream *out, const void *bytes, size_t size)
{
    if (out->result == FOSSILIZE_OK && size)
        out->result = fz_file_write(out->file, out->offset, bytes, size, out->error);
    out->offset += size;
}

static void put_sized(stream *out, const void *bytes, size_t size)
{
    put(out, &size, sizeof(size));
    put(out, bytes, size);
}

static void put_environment(stream *out, const FzEnvironment *environment)
{
    fz_buffer text = {0};
    if (environment) {
        const fz_object object = {.schema = &fz_structs[FZ_STRUCT_Environment], .info = (void *)environment};
        fz_buffer_text(&text, "{\"unused\":0");
        fz_json_write_members(&text, &object, &(fz_json_style){0});
        fz_buffer_text(&text, "}");
    }
    if (text.failed)
        out->result = FZ_OUT_OF_MEMORY(out->error);
    put_sized(out, text.bytes, text.size);
    fz_buffer_deinit(&text);
}

static void put_later_names(stream *out, const fz_index *index)
{
    for (fz_ref ref = {0}; index->later_names.count && ref.type < FZ_STORED_TYPE_COUNT; ref.type++) {
        for (ref.index = 0; ref.index < index->entries[ref.type].count; ref.index++) {
            if (fz_index_entry(index, ref)->flags & FZ_ENTRY_NAMED_LATER) {
                const char *name = fz_index_later_name(index, ref)->name;
                put_sized(out, name, strlen(name) + 1);
                put(out, &ref, sizeof(ref));
            }
        }
    }
    put_sized(out, NULL, 0);
}

fossilize_result pool_write_snapshot(const fossilize_archive *archive, fz_file file, fossilize_error *error)
{
    const fz_index *index = &archive->index;
    stream out = {.file = file, .error = error};
    snapshot_header header;
    memset(&header, 0, sizeof(header));
    header.source_count = index->sources.count;
    for (size_t i = 0; i < FZ_SECTION_COUNT; i++) {
        header.entry_counts[i] = index->entries[i].count;
        header.hashed_entries[i] = archive->hashed_entries[i];
    }
    put(&out, &header, sizeof(header));
    for (size_t i = 0; i < index->sources.count; i++) {
        const fz_source *source = &index->sources.items[i];
        put(&out, source, sizeof(*source));
        put_sized(&out, source->name, strlen(source->name) + 1);
        const fz_store *store = fz_store_encoded(&source->store);
        put(&out, store, sizeof(*store));
        put(&out, store->memory.bytes, store->memory.size);
    }
    for (size_t i = 0; i < FZ_SECTION_COUNT; i++) {
        put(&out, index->entries[i].items, index->entries[i].count * sizeof(fz_entry));
        put(&out, archive->hashed_entries[i].slots,
            archive->hashed_entries[i].capacity * sizeof(fz_map_slot));
    }
    for (size_t i = 0; i < index->environments.count; i++)
        put_environment(&out, index->environments.items[i]);
    put_sized(&out, index->uses.items, index->uses.count * sizeof(fz_use));
    put_sized(&out, index->marks.items, index->marks.count * sizeof(fz_mark));
    put_later_names(&out, index);
    put_sized(&out, cli_code_table_of(archive), cli_code_table_size(cli_code_table_of(archive)));
    return out.result;
}

static void get(stream *in, void *bytes, size_t size)
{
    if (in->result == FOSSILIZE_OK && size)
        in->result = fz_file_read(in->file, in->offset, bytes, size, in->error);
    in->offset += size;
}

/* Into `arena`, or without one into memory of its own. NULL for no bytes, and on failure. */
static void *get_new(stream *in, size_t size, fz_arena *arena)
{
    if (in->result != FOSSILIZE_OK || !size)
        return NULL;
    void *bytes = arena ? fz_arena_allocate(arena, size) : fz_reallocate(NULL, NULL, size);
    if (!bytes)
        in->result = FZ_OUT_OF_MEMORY(in->error);
    get(in, bytes, size);
    return bytes;
}

static char *get_sized(stream *in, size_t *size, fz_arena *arena)
{
    *size = 0;
    get(in, size, sizeof(*size));
    return get_new(in, *size, arena);
}

static void get_source(stream *in, fossilize_archive *archive)
{
    fz_index *index = &archive->index;
    fz_source source = {0};
    size_t name_size;
    get(in, &source, sizeof(source));
    source.name = get_sized(in, &name_size, &index->arena);
    const bool has_decoder = source.store.decoder != NULL;
    get(in, &source.store, sizeof(source.store));
    source.store.reopen = source.store.reopen ? source.name : NULL;
    const size_t memory_size = source.store.memory.size;
    source.store.memory = (fz_buffer){.bytes = get_new(in, memory_size, &index->arena), .size = memory_size};
    if (in->result == FOSSILIZE_OK && !FZ_PUSH(index->host, &index->sources, source))
        in->result = FZ_OUT_OF_MEMORY(in->error);
    if (in->result == FOSSILIZE_OK && has_decoder)
        in->result =
            fz_format_of_source(archive, &source)->reopen(archive, fz_index_last_source(index), in->error);
}

static void get_environment(stream *in, fz_index *index)
{
    size_t size;
    const char *text = get_sized(in, &size, &index->arena);
    fz_object object = {.schema = &fz_structs[FZ_STRUCT_Environment]};
    if (in->result == FOSSILIZE_OK && text) {
        fz_json_reader reader = {.cursor = fz_json_cursor_at(text, size, in->error), .arena = &index->arena};
        bool has_id;
        in->result = fz_json_read_object(&reader, &object, &has_id);
    }
    if (in->result == FOSSILIZE_OK && !FZ_PUSH(index->host, &index->environments, object.info))
        in->result = FZ_OUT_OF_MEMORY(in->error);
}

static void get_later_names(stream *in, fz_index *index)
{
    size_t size;
    for (const char *name; (name = get_sized(in, &size, &index->arena));) {
        fz_ref ref = {0};
        get(in, &ref, sizeof(ref));
        if (in->result == FOSSILIZE_OK && !fz_index_add_name(index, ref, name))
            in->result = FZ_OUT_OF_MEMORY(in->error);
    }
}

fossilize_result pool_open_snapshot(fz_file file, fossilize_archive **out, fossilize_error *error)
{
    fossilize_archive *archive = *out = fz_allocate(NULL, 1, sizeof(*archive));
    if (!archive)
        return FZ_OUT_OF_MEMORY(error);
    fz_archive_init(archive, &fz_all_formats, NULL);
    fz_index *index = &archive->index;
    stream in = {.file = file, .error = error};
    snapshot_header header = {0};
    get(&in, &header, sizeof(header));
    for (size_t i = 0; in.result == FOSSILIZE_OK && i < header.source_count; i++)
        get_source(&in, archive);
    for (size_t i = 0; in.result == FOSSILIZE_OK && i < FZ_SECTION_COUNT; i++) {
        index->entries[i].items = get_new(&in, header.entry_counts[i] * sizeof(fz_entry), NULL);
        index->entries[i].count = index->entries[i].capacity = header.entry_counts[i];
        for (size_t k = 0; index->entries[i].items && k < header.entry_counts[i]; k++)
            index->entries[i].items[k].state = 0; /* It describes what the other process has loaded. */
        fz_map *map = &archive->hashed_entries[i];
        map->count = header.hashed_entries[i].count;
        map->capacity = header.hashed_entries[i].capacity;
        map->slots = get_new(&in, map->capacity * sizeof(fz_map_slot), NULL);
    }
    for (size_t i = 0; in.result == FOSSILIZE_OK && i < header.entry_counts[FZ_ENVIRONMENTS]; i++)
        get_environment(&in, index);
    size_t size;
    index->uses.items = (fz_use *)get_sized(&in, &size, NULL);
    index->uses.count = index->uses.capacity = size / sizeof(fz_use);
    index->marks.items = (fz_mark *)get_sized(&in, &size, NULL);
    index->marks.count = index->marks.capacity = size / sizeof(fz_mark);
    get_later_names(&in, index);
    cli_use_code_table(archive, (cli_code_table *)get_sized(&in, &size, &index->arena));
    if (in.result != FOSSILIZE_OK) {
        fossilize_archive_close(archive);
        *out = NULL;
    }
    return in.result;
}
