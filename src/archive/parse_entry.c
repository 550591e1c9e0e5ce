#include "archive/parse_entry.h"

#include "encoding/base64.h"
#include "encoding/varint.h"

/* Where a module's keys say that its code is. */
typedef struct code_location {
    uint64_t offset, size;
    bool has_offset, has_size;
    fz_text base64;
} code_location;

static void read_code_key(void *user, fz_json_cursor *cursor, fz_text key)
{
    code_location *location = user;
    if (fz_text_is(key, "codeBinaryOffset") || fz_text_is(key, "varintOffset"))
        location->has_offset = fz_json_unsigned(cursor, UINT64_MAX, &location->offset);
    else if (fz_text_is(key, "codeBinarySize") || fz_text_is(key, "varintSize"))
        location->has_size = fz_json_unsigned(cursor, UINT64_MAX, &location->size);
    else if (fz_text_is(key, "code"))
        fz_json_raw_string(cursor, &location->base64);
}

static fossilize_result check_location(const code_location *location, uint64_t block_size,
                                       fossilize_error *error)
{
    if (!location->has_offset || !location->has_size)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "it does not say where its code is");
    if (location->offset > block_size || location->size > block_size - location->offset)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED,
                       "its code, %" PRIu64 " bytes at offset %" PRIu64 ", is outside the %" PRIu64
                       " that there are",
                       location->size, location->offset, block_size);
    return FOSSILIZE_OK;
}

static fossilize_result check_code_size(size_t code_size, uint64_t varint_size, fossilize_error *error)
{
    if (code_size == 0 || code_size % 4 || code_size / 4 > varint_size ||
        varint_size > FZ_VARINT_ROOM((uint64_t)code_size / 4))
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED,
                       "its codeSize of %zu is impossible for %" PRIu64 " bytes of varints", code_size,
                       varint_size);
    if (code_size > FZ_MAX_OBJECT_SIZE)
        return FZ_FAIL(error, FOSSILIZE_ERROR_LIMIT, "its code is over the limit of %d MiB",
                       FZ_MAX_OBJECT_SIZE >> 20);
    return FOSSILIZE_OK;
}

static fossilize_result decode_varints(FzShaderModuleCreateInfo *module, const char *bytes, size_t size,
                                       fz_arena *arena, fossilize_error *error)
{
    uint32_t *words = fz_arena_allocate(arena, module->codeSize);
    if (!(module->pCode = words))
        return FZ_OUT_OF_MEMORY(error);
    const char *cause = fz_varint_decode((const uint8_t *)bytes, size, words, module->codeSize / 4);
    return cause ? FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "%s", cause) : FOSSILIZE_OK;
}

static fossilize_result read_payload_code(FzShaderModuleCreateInfo *module, const code_location *location,
                                          fz_text payload, fz_arena *arena, fossilize_error *error)
{
    if (location->base64.bytes && !(location->has_offset && location->has_size)) {
        uint32_t *words = fz_arena_allocate(arena, location->base64.size);
        size_t size = 0;
        if (!(module->pCode = words))
            return FZ_OUT_OF_MEMORY(error);
        if (!fz_base64_decode(location->base64.bytes, location->base64.size, words, &size) ||
            size != module->codeSize || !size || size % 4)
            return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED,
                           "its code is not codeSize bytes of whole words in base64");
        return FOSSILIZE_OK;
    }
    const char *zero = memchr(payload.bytes, 0, payload.size);
    const char *block = zero ? zero + 1 : payload.bytes + payload.size;
    FZ_TRY(check_location(location, (size_t)(payload.bytes + payload.size - block), error));
    FZ_TRY(check_code_size(module->codeSize, location->size, error));
    return decode_varints(module, block + location->offset, (size_t)location->size, arena, error);
}

static fossilize_result read_container_code(fz_loader *loader, const fz_entry *entry,
                                            FzShaderModuleCreateInfo *module, code_location location,
                                            fz_arena *arena, uint64_t *error_offset, fossilize_error *error)
{
    const fz_source *source = &loader->archive->index.sources.items[entry->source];
    const bool follows_json = entry->flags & FZ_ENTRY_INCREMENT;
    if (follows_json)
        location.offset = 0;
    FZ_TRY(check_location(&location, follows_json ? entry->code_size : source->code_size, error));
    FZ_TRY(check_code_size(module->codeSize, location.size, error));
    *error_offset = follows_json ? entry->offset + entry->size : source->code_offset + location.offset;
    const char *bytes = NULL;
    FZ_TRY(fz_window_view(follows_json ? &loader->window : &loader->code_window, &source->store,
                          *error_offset, (size_t)location.size, &bytes, NULL, error));
    return decode_varints(module, bytes, (size_t)location.size, arena, error);
}

static fossilize_result supply_code(const fz_loader *loader, fz_object *object, fz_arena *arena,
                                    fossilize_error *error)
{
    const fossilize_archive *archive = loader->archive;
    FzShaderModuleCreateInfo *module = object->info;
    FZ_TRY(check_code_size(module->codeSize, module->codeSize / 4, error));
    if (archive->read_code) {
        uint32_t *words = fz_arena_allocate(arena, module->codeSize);
        if (!words)
            return FZ_OUT_OF_MEMORY(error);
        if (archive->read_code(archive->read_code_user, object->id, object->name, words, module->codeSize) &&
            fossilize_module_id(words, module->codeSize) == object->id)
            module->pCode = words;
    }
    if (module->pCode || loader->allows_missing_code)
        return FOSSILIZE_OK;
    fz_set_error(error, FOSSILIZE_ERROR_UNSUPPORTED,
                 "the archive has no code for it, and none that fits was supplied");
    if (error)
        error->structure_type = object->schema->stype;
    return FOSSILIZE_ERROR_UNSUPPORTED;
}

fossilize_result fz_parse_entry(fz_loader *loader, fz_ref ref, fz_arena *arena, fz_object *object,
                                bool *has_id, uint64_t *error_offset, fossilize_error *error)
{
    const fz_entry *entry = fz_index_entry(&loader->archive->index, ref);
    const fz_source *source = &loader->archive->index.sources.items[entry->source];
    const fz_format_ops *format = fz_format_of_source(loader->archive, source);
    const bool is_wrapped = format->read_entry != NULL;
    *object = (fz_object){
        .type = ref.type, .index = ref.index, .hash = entry->hash, .schema = fz_schema_of_type(ref.type)};
    *error_offset = entry->offset;
    if (entry->flags & FZ_ENTRY_LOST)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "it was lost to damage");

    fz_text text = {.size = entry->size};
    FZ_TRY(is_wrapped ? format->read_entry(loader, source, entry->offset, entry->size, &text, error)
                      : fz_window_view(&loader->window, &source->store, entry->offset, text.size, &text.bytes,
                                       NULL, error));
    code_location location = {0};
    fz_json_reader reader = {.cursor = fz_json_cursor_at(text.bytes, text.size, error),
                             .arena = arena,
                             .user = &location,
                             .order = &loader->key_order,
                             .blocks = fz_is_pipeline(ref.type) ? &loader->blocks : NULL};
    if (ref.type == FOSSILIZE_SHADER_MODULE)
        reader.other_key = read_code_key;
    /* The hash and id at the start of our pipelines are in the index already. */
    const char *head_end = entry->flags & FZ_ENTRY_UNNAMED && fz_is_pipeline(ref.type)
                               ? memchr(text.bytes, ']', text.size)
                               : NULL;
    reader.is_inside = head_end != NULL;
    reader.cursor.at = head_end ? head_end + 1 : text.bytes;
    if ((is_wrapped && !format->enter_object(&reader.cursor, object)) ||
        fz_json_read_object(&reader, object, has_id) != FOSSILIZE_OK) {
        *error_offset += is_wrapped ? 0 : (size_t)(reader.cursor.at - text.bytes);
        return reader.cursor.result;
    }
    object->hash = entry->hash;
    *has_id |= (entry->flags & FZ_ENTRY_STORED_ID) != 0;
    if (entry->flags & FZ_ENTRY_NAMED_LATER)
        object->name = fz_index_later_name(&loader->archive->index, ref)->name;
    if (ref.type != FOSSILIZE_SHADER_MODULE)
        return FOSSILIZE_OK;
    if (!is_wrapped && source->version == FZ_VERSION_WITHOUT_CODE && entry->flags & FZ_ENTRY_STORED_ID &&
        !location.has_offset && !location.has_size) {
        object->id = entry->id;
        return supply_code(loader, object, arena, error);
    }
    return is_wrapped
               ? read_payload_code(object->info, &location, text, arena, error)
               : read_container_code(loader, entry, object->info, location, arena, error_offset, error);
}
