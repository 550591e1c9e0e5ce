/* One entry of a .foz: its tag, its payload, and the wrapping around its object. */
#include "format/foz/foz.h"

enum {
    DEFLATE_BEST_RATIO = 1032,
    NO_TAG = 0xff
};

static const uint8_t tags[FZ_SECTION_COUNT] = {
    [FOSSILIZE_SAMPLER] = 1,
    [FOSSILIZE_SET_LAYOUT] = 2,
    [FOSSILIZE_PIPELINE_LAYOUT] = 3,
    [FOSSILIZE_SHADER_MODULE] = 4,
    [FOSSILIZE_RENDER_PASS] = 5,
    [FOSSILIZE_GRAPHICS_PIPELINE] = 6,
    [FOSSILIZE_COMPUTE_PIPELINE] = 7,
    [FOSSILIZE_RAYTRACING_PIPELINE] = 9,
    [FOSSILIZE_SHADER_OBJECT] = NO_TAG,
    [FZ_ENVIRONMENTS] = FZ_FOZ_APPLICATION,
};

uint32_t fz_foz_tag_of(uint32_t section)
{
    return tags[section];
}

uint32_t fz_foz_section_of(uint64_t tag)
{
    uint32_t section = 0;
    while (section < FZ_SECTION_COUNT && (tags[section] != tag || tag == NO_TAG))
        section++;
    return section;
}

uint64_t fz_foz_hash_32(uint64_t hash, uint32_t value)
{
    return hash * UINT64_C(0x100000001b3) ^ value;
}

uint64_t fz_foz_hash_64(uint64_t hash, uint64_t value)
{
    return fz_foz_hash_32(fz_foz_hash_32(hash, (uint32_t)value), (uint32_t)(value >> 32));
}

fossilize_result fz_foz_read_payload(fz_loader *loader, const fz_source *source, uint64_t offset,
                                     uint32_t stored_size, fz_text *payload, fossilize_error *error)
{
    fz_foz_header header;
    const char *bytes = NULL;
    if (stored_size > FZ_MAX_OBJECT_SIZE)
        return FZ_FAIL(error, FOSSILIZE_ERROR_LIMIT, "the entry is over the limit of %d MiB",
                       FZ_MAX_OBJECT_SIZE >> 20);
    FZ_TRY(fz_window_view(&loader->window, &source->store, offset, sizeof(header) + stored_size, &bytes, NULL,
                          error));
    memcpy(&header, bytes, sizeof(header));
    *payload = (fz_text){bytes + sizeof(header), stored_size};
    if (header.crc && header.crc != fz_crc32(payload->bytes, payload->size))
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "the entry does not match its CRC");
    if (header.method == FZ_FOZ_PLAIN && header.size == stored_size)
        return FOSSILIZE_OK;
    if (header.size > FZ_MAX_OBJECT_SIZE)
        return FZ_FAIL(error, FOSSILIZE_ERROR_LIMIT,
                       "the entry claims %" PRIu32 " bytes, over the limit of %d MiB", header.size,
                       FZ_MAX_OBJECT_SIZE >> 20);
    if (header.method != FZ_FOZ_COMPRESSED || header.size / DEFLATE_BEST_RATIO > stored_size)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "the entry's method or size is impossible");
    fz_buffer_clear(&loader->inflated);
    char *inflated = fz_buffer_room(&loader->inflated, (size_t)header.size + FZ_INFLATE_SLACK);
    if (!inflated)
        return FZ_OUT_OF_MEMORY(error);
    FZ_TRY(fz_inflate(&loader->format_states[FZ_FORMAT_FOZ], payload->bytes, payload->size, inflated,
                      header.size, error));
    *payload = (fz_text){inflated, header.size};
    return FOSSILIZE_OK;
}

bool fz_foz_tag_matches(uint64_t tag, fz_text payload)
{
    fz_json_cursor cursor = fz_json_cursor_at(payload.bytes, payload.size, NULL);
    fz_text key;
    for (size_t i = 0; fz_json_next_key(&cursor, i, &key); i++) {
        const uint32_t section =
            fz_text_is(key, "renderPasses2") ? FOSSILIZE_RENDER_PASS : fz_section_of_key(key.bytes, key.size);
        if (section <= FOSSILIZE_RAYTRACING_PIPELINE)
            return tag == tags[section];
        if (fz_text_is(key, "link") || fz_text_is(key, "applicationInfo"))
            return tag == (fz_text_is(key, "link") ? FZ_FOZ_LINK : FZ_FOZ_APPLICATION);
        fz_json_skip(&cursor);
    }
    return true;
}

bool fz_foz_enter_object(fz_json_cursor *cursor, fz_object *object)
{
    fz_text key;
    for (size_t i = 0; fz_json_next_key(cursor, i, &key); i++) {
        const bool is_second_kind = object->type == FOSSILIZE_RENDER_PASS && fz_text_is(key, "renderPasses2");
        uint64_t number = 0;
        if (fz_text_is(key, "version")) {
            if (fz_json_unsigned(cursor, UINT32_MAX, &number) && number != 5 && number != 6)
                return fz_json_fail(cursor, "the payload has version %" PRIu64 ", not 5 or 6", number);
        } else if (!is_second_kind && !fz_text_is(key, fz_type_key(object->type))) {
            fz_json_skip(cursor);
        } else if (fz_json_next_key(cursor, 0, &key)) {
            if (is_second_kind)
                object->schema = &fz_structs[FZ_STRUCT_RenderPassCreateInfo2];
            return (fz_parse_hex(key, &number) && number == object->hash) ||
                   fz_json_fail(cursor, "the payload is that of another hash");
        }
    }
    return fz_json_fail(cursor, "the payload has no \"%s\"", fz_type_key(object->type));
}
