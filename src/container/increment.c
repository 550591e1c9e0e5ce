/* Increments: what a live capture has after its folded part. */
#include "container/container.h"

#include "base/hash.h"
#include "encoding/varint.h"
#include "json/write.h"

_Static_assert(sizeof(fz_increment) == 40, "the header is stored as it lies in memory");

static uint32_t header_checksum(const fz_increment *increment)
{
    return (uint32_t)fz_xxh3(increment, offsetof(fz_increment, header_checksum));
}

void fz_seal_increment(fz_increment *increment)
{
    memcpy(increment->magic, FZ_INCREMENT_MAGIC, sizeof(increment->magic));
    increment->header_checksum = header_checksum(increment);
    increment->payload_checksum = fz_xxh3(increment + 1, (size_t)increment->json_size + increment->code_size);
}

static void write_number(fz_buffer *out, const char *key, uint64_t value)
{
    fz_buffer_text(out, key);
    fz_json_write_unsigned(out, value);
}

/* The JSON gives the code's size, so the code is encoded first, a little further on, and then moved up. */
static size_t write_code(fz_buffer *out, const FzShaderModuleCreateInfo *module, uint64_t code_offset)
{
    enum {
        KEYS_ROOM = 256
    };
    char *room = fz_buffer_room(out, KEYS_ROOM + FZ_VARINT_ROOM(module->codeSize / 4));
    if (!room)
        return 0;
    const size_t size = fz_varint_encode(module->pCode, module->codeSize / 4, (uint8_t *)room + KEYS_ROOM);
    write_number(out, ",\"codeBinaryOffset\":", code_offset);
    write_number(out, ",\"codeBinarySize\":", size);
    fz_buffer_text(out, "}");
    memmove(out->bytes + out->size, room + KEYS_ROOM, size);
    out->size += size;
    return size;
}

void fz_write_increment(fz_buffer *out, uint32_t section, const fz_object *object, uint64_t code_offset)
{
    fz_increment increment = {
        .section = (uint16_t)section, .flags = FZ_INCREMENT_OBJECT, .index = object->index};
    fz_buffer_clear(out);
    fz_buffer_append(out, &increment, sizeof(increment));
    write_number(out, "{\"hash\":", object->hash);
    fz_buffer_text(out, ",\"id\":");
    fz_json_write_hash(out, object->id);
    write_number(out, ",\"at\":[", section);
    write_number(out, ",", object->index);
    fz_buffer_text(out, "]");
    if (object->name) {
        fz_buffer_text(out, ",\"name\":");
        fz_json_write_string(out, object->name);
    }
    fz_json_write_members(out, object, &(fz_json_style){.unsigned_base_index = true});
    if (section == FOSSILIZE_SHADER_MODULE && !fz_lacks_code(object))
        increment.code_size = (uint32_t)write_code(out, object->info, code_offset);
    else
        fz_buffer_text(out, "}");
    if (out->failed)
        return;
    increment.json_size = (uint32_t)(out->size - sizeof(increment) - increment.code_size);
    memcpy(out->bytes, &increment, sizeof(increment));
}

typedef struct increment_pass {
    fz_container_scan *scan;
    uint64_t offset;
    uint64_t lost_size; /* Bytes of damage so far, which bound how many entries can be missing. */
} increment_pass;

static fossilize_result add_object(increment_pass *pass, const fz_increment *increment, const char *json,
                                   const char **damage)
{
    fz_container_scan *scan = pass->scan;
    const uint32_t *count = &scan->source->count[increment->section];
    fz_entry entry = {.offset = pass->offset + sizeof(*increment),
                      .size = increment->json_size,
                      .code_size = increment->code_size,
                      .flags = FZ_ENTRY_INCREMENT};
    fz_json_cursor cursor = fz_json_cursor_at(json, increment->json_size, NULL);
    if (increment->index < *count || increment->index - *count > pass->lost_size / sizeof(*increment) ||
        !fz_read_entry_head(&cursor, &entry)) {
        *damage = "an increment has no object that can follow the earlier ones";
        return FOSSILIZE_OK;
    }
    while (*count < increment->index)
        FZ_TRY(fz_index_add_entry(scan->index, increment->section,
                                  (fz_entry){.offset = pass->offset, .flags = FZ_ENTRY_LOST}, scan->error));
    FZ_TRY(fz_index_add_entry(scan->index, increment->section, entry, scan->error));
    scan->source->increment_code_size += increment->code_size;
    if (increment->flags & FZ_INCREMENT_NEEDS_VERSION_2 && scan->source->version < 2)
        scan->source->version = 2;
    return increment->section == FZ_ENVIRONMENTS
               ? fz_scan_environments(scan, scan->index->environments.count - 1)
               : FOSSILIZE_OK;
}

static fossilize_result add_use_and_mark(increment_pass *pass, const fz_increment *increment,
                                         const char **damage)
{
    fz_container_scan *scan = pass->scan;
    fz_use use = {(fossilize_type)increment->section, increment->index, 1, increment->environment};
    if (pass->lost_size && use.environment > scan->source->count[FZ_ENVIRONMENTS])
        use.environment = 0;
    if (!fz_index_translate_use(scan->index, &use)) {
        *damage = pass->lost_size ? NULL : "an increment is about a pipeline that is not there";
        return FOSSILIZE_OK;
    }
    const fz_ref pipeline = {use.type, use.first};
    if (increment->flags & FZ_INCREMENT_USED)
        FZ_TRY(fz_index_add_use(scan->index, use, scan->error));
    if (increment->flags & FZ_INCREMENT_BEGUN) {
        fz_mark *mark = fz_index_mark(scan->index, pipeline, use.environment);
        if (!mark)
            return FZ_OUT_OF_MEMORY(scan->error);
        mark->signal = increment->signal ? increment->signal : mark->signal;
    }
    if (increment->flags & FZ_INCREMENT_ENDED)
        fz_index_clear_marks(scan->index, pipeline, use.environment);
    return FOSSILIZE_OK;
}

static fossilize_result add_name(increment_pass *pass, const fz_increment *increment, const char *json,
                                 const char **damage)
{
    fz_index *index = pass->scan->index;
    const fz_source *source = pass->scan->source;
    if (increment->section == FZ_ENVIRONMENTS || increment->index >= source->count[increment->section]) {
        *damage = pass->lost_size ? NULL : "an increment names an object that is not there";
        return FOSSILIZE_OK;
    }
    const fz_ref ref = {(fossilize_type)increment->section,
                        source->first[increment->section] + increment->index};
    fz_json_cursor cursor = fz_json_cursor_at(json, increment->json_size, NULL);
    fz_arena arena = {.host = index->host};
    const char *name = NULL;
    bool has_memory =
        fz_json_string(&cursor, &arena, &name) || cursor.result != FOSSILIZE_ERROR_OUT_OF_MEMORY;
    if (cursor.result != FOSSILIZE_OK)
        *damage = "an increment's name is not a string";
    else if (fz_entry_lacks_name(fz_index_entry(index, ref)))
        has_memory = fz_index_add_name(index, ref, name);
    fz_arena_deinit(&arena);
    return has_memory ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(pass->scan->error);
}

static fossilize_result apply(increment_pass *pass, const fz_increment *increment, const char *payload,
                              const char **damage)
{
    const bool known = increment->section < FZ_SECTION_COUNT;
    pass->scan->source->has_unknown_parts |= !known || increment->flags & ~FZ_INCREMENT_KNOWN_FLAGS;
    if (known && increment->flags & FZ_INCREMENT_OBJECT)
        FZ_TRY(add_object(pass, increment, payload, damage));
    else if (known && increment->flags & FZ_INCREMENT_NAME)
        FZ_TRY(add_name(pass, increment, payload, damage));
    pass->scan->source->has_only_misses |= (increment->flags & FZ_INCREMENT_MISSES_ONLY) != 0;
    if (known && !*damage && increment->flags & (FZ_INCREMENT_USED | FZ_INCREMENT_BEGUN | FZ_INCREMENT_ENDED))
        FZ_TRY(add_use_and_mark(pass, increment, damage));
    return FOSSILIZE_OK;
}

/* Sets *size unless the header is unusable, and *damage for damage. With neither, the file ends inside it. */
static fossilize_result read_increment(increment_pass *pass, uint64_t *size, const char **damage)
{
    fz_container_scan *scan = pass->scan;
    const fz_store *store = &scan->source->store;
    const uint64_t left = fz_store_size(store) - pass->offset;
    const size_t header_size = left < sizeof(fz_increment) ? (size_t)left : sizeof(fz_increment);
    const char *bytes = NULL;
    FZ_TRY(fz_window_view(&scan->window, store, pass->offset, header_size, &bytes, NULL, scan->error));
    fz_increment increment = {0};
    memcpy(&increment, bytes, header_size);
    if (memcmp(bytes, FZ_INCREMENT_MAGIC, header_size < 4 ? header_size : 4) != 0)
        *damage = "what follows is not an increment";
    else if (header_size == sizeof(increment) && increment.header_checksum != header_checksum(&increment))
        *damage = "an increment's header does not match its checksum";
    else if (increment.json_size > FZ_MAX_OBJECT_SIZE ||
             increment.code_size > FZ_VARINT_ROOM(FZ_MAX_OBJECT_SIZE / 4))
        *damage = "an increment is over the size limit";
    const size_t payload_size = (size_t)increment.json_size + increment.code_size;
    if (*damage || left < sizeof(increment) + (uint64_t)payload_size)
        return FOSSILIZE_OK;

    *size = sizeof(increment) + payload_size;
    FZ_TRY(fz_window_view(&scan->window, store, pass->offset, (size_t)*size, &bytes, NULL, scan->error));
    if (fz_xxh3(bytes + sizeof(increment), payload_size) == increment.payload_checksum)
        return apply(pass, &increment, bytes + sizeof(increment), damage);
    *damage = "an increment does not match its checksum";
    return FOSSILIZE_OK;
}

/* A recorder that added nothing truncates its marks away, even while we are reading them. */
static bool was_truncated(const fz_source *source)
{
    const uint64_t size = source->store.file.handle ? fz_file_get_status(source->store.file).size : 0;
    return size >= source->folded_size && size < source->store.file_size;
}

fossilize_result fz_scan_increments(fz_container_scan *scan)
{
    const fz_store *store = &scan->source->store;
    uint64_t end = fz_store_size(store);
    increment_pass pass = {.scan = scan, .offset = scan->source->folded_size};
    pass.lost_size = scan->index->damage_count ? pass.offset : 0;
    bool is_searching = false;
    while (pass.offset < end) {
        uint64_t size = 0;
        const char *damage = NULL;
        const fossilize_result result = read_increment(&pass, &size, &damage);
        if (result == FOSSILIZE_ERROR_IO && was_truncated(scan->source))
            end = pass.offset;
        else
            FZ_TRY(result);
        if (!size && !damage)
            break;
        if (damage && !is_searching)
            FZ_TRY(fz_index_report(scan->index, false, pass.offset, damage, scan->error));
        is_searching = damage != NULL;
        uint64_t next = pass.offset + (damage ? 1 : size);
        if (damage) { /* Bytes may be missing, so even a good header's size is not followed. */
            FZ_TRY(fz_window_find(&scan->window, store, &next, end, FZ_INCREMENT_MAGIC, scan->error));
            pass.lost_size = next;
        }
        pass.offset = next;
    }
    scan->source->intact_size = pass.offset;
    if (pass.offset < end)
        return fz_index_report(scan->index, true, pass.offset, "the last increment is cut short",
                               scan->error);
    return FOSSILIZE_OK;
}
