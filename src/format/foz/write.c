/* Writing an archive as a .foz. */
#include "format/foz/foz.h"

#include "encoding/varint.h"
#include "json/write.h"

typedef struct foz_writer {
    fz_loader loader;
    const fz_index *index;
    const fz_foz_verbatim *verbatim;
    void *deflater;
    fz_output *output;
    fz_buffer payload, code, stored;
    uint64_t *hashes[FZ_SECTION_COUNT]; /* What each entry is called in the file. */
    fz_map written;                     /* Entries by tag and hash. */
    fz_map linked;                      /* Objects other than pipelines, by fz_use_key. */
    fossilize_error *error;
} foz_writer;

static fossilize_result write_entry(foz_writer *writer, uint32_t tag, uint64_t hash)
{
    const fz_buffer *payload = &writer->payload;
    fz_buffer_clear(&writer->stored);
    char *compressed = fz_buffer_room(&writer->stored, payload->size);
    if (payload->failed || !compressed)
        return FZ_OUT_OF_MEMORY(writer->error);
    const size_t compressed_size =
        tag == FZ_FOZ_LINK ? 0 : fz_deflate(&writer->deflater, payload->bytes, payload->size, compressed);
    const char *stored = compressed_size ? compressed : payload->bytes;
    const fz_foz_header header =
        fz_foz_make_header(tag, hash, stored, (uint32_t)(compressed_size ? compressed_size : payload->size),
                           compressed_size ? (uint32_t)payload->size : 0);
    FZ_TRY(fz_output_write(writer->output, &header, sizeof(header), writer->error));
    return fz_output_write(writer->output, stored, header.stored_size, writer->error);
}

static fz_buffer *start_payload(foz_writer *writer)
{
    fz_buffer_clear(&writer->payload);
    fz_buffer_printf(&writer->payload, "{\"version\":%d", FZ_FOZ_VERSION);
    return &writer->payload;
}

/* A .foz cannot have a hash twice, or the hash 0. Those entries go by their ids. But where verbatim entries
 * may refer to a hash, its first entry keeps it. */
static bool choose_hashes(foz_writer *writer, uint32_t section)
{
    const fz_entry *entries = writer->index->entries[section].items;
    const size_t count = writer->index->entries[section].count;
    uint64_t *hashes = writer->hashes[section] = fz_allocate(writer->index->host, count, sizeof(*hashes));
    fz_map counts = {.host = writer->index->host};
    const bool has_room = hashes && fz_map_reserve(&counts, count);
    for (size_t i = 0; has_room && i < count; i++)
        (void)fz_map_put(&counts, entries[i].hash, fz_map_get(&counts, entries[i].hash) + 1);
    const bool keeps_first = fz_store_size(&writer->verbatim->entries) != 0;
    for (size_t i = 0; has_room && i < count; i++) {
        const uint64_t sharers = fz_map_get(&counts, entries[i].hash);
        hashes[i] =
            entries[i].hash && (sharers == 1 || (keeps_first && sharers)) ? entries[i].hash : entries[i].id;
        fz_map_remove(&counts, entries[i].hash);
    }
    fz_map_deinit(&counts);
    return has_room;
}

static void write_marks(foz_writer *writer, uint32_t environment)
{
    const char *separator = "";
    fz_buffer_text(&writer->payload, ",\"unfinished\":[");
    for (size_t i = 0; i < writer->index->marks.count; i++) {
        const fz_mark *mark = &writer->index->marks.items[i];
        if (mark->environment != environment && (mark->environment || environment != 1))
            continue;
        fz_buffer_printf(&writer->payload,
                         "%s{\"tag\":%" PRIu32 ",\"hash\":\"" FZ_HASH_FORMAT "\",\"signal\":%" PRIu32 "}",
                         separator, fz_foz_tag_of(mark->pipeline.type),
                         writer->hashes[mark->pipeline.type][mark->pipeline.index], mark->signal);
        separator = ",";
    }
    fz_buffer_text(&writer->payload, "]");
}

static fossilize_result write_environment(foz_writer *writer, uint32_t position)
{
    const fz_entry *entry = &writer->index->entries[FZ_ENVIRONMENTS].items[position];
    const fz_object environment = {.schema = &fz_structs[FZ_STRUCT_Environment],
                                   .info = (void *)writer->index->environments.items[position]};
    fz_buffer *out = start_payload(writer);
    uint64_t hash = fz_foz_write_application(out, environment.info);
    if (entry->hash != entry->id)
        hash = entry->hash;
    if (fz_map_get(&writer->written, fz_map_key(FZ_FOZ_APPLICATION,
                                                hash))) /* Valve's hash covers only part of an environment. */
        hash = fz_map_key(position, entry->id);
    writer->hashes[FZ_ENVIRONMENTS][position] = hash;
    fz_buffer_printf(out, ",\"environment\":{\"hash\":%" PRIu64, entry->hash);
    fz_json_write_members(out, &environment, &(fz_json_style){.byte_strings = true});
    fz_buffer_text(out, "}");
    write_marks(writer, position + 1);
    if (position == 0 && writer->index->sources.items->has_only_misses)
        fz_buffer_text(out, ",\"missesOnly\":1");
    if (position == 0 && !fz_usage_is_empty(&writer->index->usage)) {
        fz_buffer_text(out, ",\"usage\":");
        fz_usage_write_json(&writer->index->usage, fz_json_write_byte_string, out);
    }
    fz_buffer_text(out, "}");
    if (!fz_map_put(&writer->written, fz_map_key(FZ_FOZ_APPLICATION, hash), 1))
        return FZ_OUT_OF_MEMORY(writer->error);
    return write_entry(writer, FZ_FOZ_APPLICATION, hash);
}

static void write_reference(void *user, fz_buffer *out, fossilize_type type, uint64_t number)
{
    const foz_writer *writer = user;
    fz_json_write_hash(out, number ? writer->hashes[type][number - 1] : 0);
}

static void write_code(foz_writer *writer, const FzShaderModuleCreateInfo *module)
{
    fz_buffer_clear(&writer->code);
    uint8_t *code = (uint8_t *)fz_buffer_room(&writer->code, FZ_VARINT_ROOM(module->codeSize / 4));
    const size_t size = code ? fz_varint_encode(module->pCode, module->codeSize / 4, code) : 0;
    writer->payload.failed |= !code;
    fz_buffer_printf(&writer->payload, ",\"varintOffset\":0,\"varintSize\":%zu}}}%c", size, '\0');
    fz_buffer_append(&writer->payload, code, size);
}

static fossilize_result write_object(foz_writer *writer, const fz_object *object)
{
    const uint64_t hash = writer->hashes[object->type][object->index];
    const uint32_t tag = fz_foz_tag_of(object->type);
    if (fz_foz_can_hold(object, writer->error) != FOSSILIZE_OK) {
        fz_prefix_error(writer->error, "%s " FZ_NAMED_FORMAT, fossilize_type_name(object->type),
                        FZ_NAMED(object->hash, object->name));
        return FOSSILIZE_ERROR_UNSUPPORTED;
    }
    if (fz_map_get(&writer->written, fz_map_key(tag, hash)))
        return FOSSILIZE_OK;
    if (!fz_map_put(&writer->written, fz_map_key(tag, hash), 1))
        return FZ_OUT_OF_MEMORY(writer->error);
    fz_buffer *out = start_payload(writer);
    fz_buffer_printf(
        out, ",\"%s%s\":{\"" FZ_HASH_FORMAT "\":{\"id\":\"" FZ_HASH_FORMAT "\"", fz_type_key(object->type),
        fz_struct_id_of(object->schema) == FZ_STRUCT_RenderPassCreateInfo2 ? "2" : "", hash, object->id);
    if (object->name) {
        fz_buffer_text(out, ",\"name\":");
        fz_json_write_byte_string(out, object->name);
    }
    fz_json_write_members(
        out, object, &(fz_json_style){.byte_strings = true, .reference = write_reference, .user = writer});
    if (object->type == FOSSILIZE_SHADER_MODULE)
        write_code(writer, object->info);
    else
        fz_buffer_text(out, "}}}");
    return write_entry(writer, tag, hash);
}

static fossilize_result write_link_to(foz_writer *writer, uint32_t tag, uint64_t hash, uint32_t environment)
{
    const uint64_t application = writer->hashes[FZ_ENVIRONMENTS][environment - 1];
    fz_buffer_printf(start_payload(writer),
                     ",\"link\":{\"application\":\"" FZ_HASH_FORMAT "\",\"tag\":%" PRIu32
                     ",\"hash\":\"" FZ_HASH_FORMAT "\"}}",
                     application, tag, hash);
    const uint64_t entry_hash =
        fz_foz_hash_64(fz_foz_hash_32(fz_foz_hash_64(FZ_FOZ_HASH_START, application), tag), hash);
    /* Only a delta's links can repeat, and there may be too many others to keep a map of them. */
    if (fz_store_size(&writer->verbatim->entries)) {
        if (fz_map_get(&writer->written, fz_map_key(FZ_FOZ_LINK, entry_hash)))
            return FOSSILIZE_OK;
        if (!fz_map_put(&writer->written, fz_map_key(FZ_FOZ_LINK, entry_hash), 1))
            return FZ_OUT_OF_MEMORY(writer->error);
    }
    return write_entry(writer, FZ_FOZ_LINK, entry_hash);
}

static fossilize_result write_link(foz_writer *writer, fz_ref ref, uint32_t environment)
{
    return write_link_to(writer, fz_foz_tag_of(ref.type), writer->hashes[ref.type][ref.index], environment);
}

/* Valve's tools prune by application, and want a link for each of a pipeline's dependencies. */
static fossilize_result link_dependencies(foz_writer *writer, const fz_object *object, uint32_t environment)
{
    for (size_t i = 0; i < object->reference_count; i++) {
        const fz_ref target = object->references[i].target;
        if (fz_is_pipeline(target.type) || fz_map_get(&writer->linked, fz_use_key(target, environment)))
            continue;
        if (!fz_map_put(&writer->linked, fz_use_key(target, environment), 1))
            return FZ_OUT_OF_MEMORY(writer->error);
        FZ_TRY(write_link(writer, target, environment));
        fz_object dependency = {0};
        if (target.type == FOSSILIZE_PIPELINE_LAYOUT || target.type == FOSSILIZE_SET_LAYOUT)
            FZ_TRY(fz_load_object(&writer->loader, target, &dependency, writer->error));
        FZ_TRY(link_dependencies(writer, &dependency, environment));
    }
    return FOSSILIZE_OK;
}

static fossilize_result write_range(foz_writer *writer, fz_use range)
{
    for (fz_ref ref = {range.type, range.first}; ref.index < range.first + range.count; ref.index++) {
        fz_object object;
        fz_arena_reset(&writer->loader.arena);
        FZ_TRY(fz_load_object(&writer->loader, ref, &object, writer->error));
        FZ_TRY(write_object(writer, &object));
        if (range.environment) {
            FZ_TRY(write_link(writer, ref, range.environment));
            FZ_TRY(link_dependencies(writer, &object, range.environment));
        }
    }
    return FOSSILIZE_OK;
}

static fossilize_result write_verbatim_entry(void *user, const fz_foz_entry *entry, fossilize_error *error)
{
    foz_writer *writer = user;
    const uint64_t key = fz_map_key(entry->tag, entry->hash);
    if (fz_map_get(&writer->written, key))
        return FOSSILIZE_OK;
    if (!fz_map_put(&writer->written, key, 1))
        return FZ_OUT_OF_MEMORY(error);
    const size_t size = (size_t)(fz_foz_entry_end(entry) - entry->offset);
    const char *bytes = NULL;
    FZ_TRY(fz_window_view(&writer->loader.window, &writer->verbatim->entries, entry->offset, size, &bytes,
                          NULL, error));
    return fz_output_write(writer->output, bytes, size, error);
}

static fossilize_result write_verbatim(foz_writer *writer)
{
    const fz_foz_verbatim *verbatim = writer->verbatim;
    if (fz_store_size(&verbatim->entries))
        FZ_TRY(fz_foz_for_each_entry(&writer->loader.window, &verbatim->entries, 0, write_verbatim_entry,
                                     writer, writer->error));
    for (size_t i = 0; i < verbatim->links.count; i++) {
        const fz_foz_verbatim_link *link = &verbatim->links.items[i];
        FZ_TRY(write_link_to(writer, link->tag, link->hash, link->environment));
    }
    return FOSSILIZE_OK;
}

static fossilize_result write_all(foz_writer *writer)
{
    const fz_index *index = writer->index;
    for (uint32_t section = 0; section < FZ_SECTION_COUNT; section++) {
        if (!choose_hashes(writer, section))
            return FZ_OUT_OF_MEMORY(writer->error);
    }
    FZ_TRY(fz_output_write(writer->output, FZ_FOZ_FILE_HEADER, FZ_FOZ_HEADER_SIZE, writer->error));
    for (uint32_t i = 0; i < index->environments.count; i++)
        FZ_TRY(write_environment(writer, i));
    for (fossilize_type type = FOSSILIZE_SAMPLER; !fz_is_pipeline(type); type++)
        FZ_TRY(write_range(writer, (fz_use){type, 0, (uint32_t)index->entries[type].count, 0}));
    for (size_t i = 0; i < index->uses.count; i++)
        FZ_TRY(write_range(writer, index->uses.items[i]));
    return write_verbatim(writer);
}

fossilize_result fz_foz_write(fossilize_archive *archive, const fz_foz_verbatim *verbatim, fz_output *output,
                              fossilize_error *error)
{
    const fossilize_host *host = &archive->host;
    foz_writer writer = {.index = &archive->index, .verbatim = verbatim, .output = output, .error = error};
    writer.payload.host = writer.code.host = writer.stored.host = writer.written.host = writer.linked.host =
        host;
    fz_loader_init(&writer.loader, archive, host);
    const fossilize_result result = write_all(&writer);
    fz_loader_deinit(&writer.loader);
    fz_free_deflater(writer.deflater);
    for (size_t i = 0; i < FZ_SECTION_COUNT; i++)
        fz_release(host, writer.hashes[i]);
    fz_buffer_deinit(&writer.payload);
    fz_buffer_deinit(&writer.code);
    fz_buffer_deinit(&writer.stored);
    fz_map_deinit(&writer.written);
    fz_map_deinit(&writer.linked);
    return result;
}
