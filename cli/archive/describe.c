#include "cli/archive/describe.h"

#include "json/write.h"

static void write_hash_of(void *user, fz_buffer *out, fossilize_type type, uint64_t reference)
{
    if (reference)
        fz_json_write_hash(out, fz_index_entry(user, (fz_ref){type, (uint32_t)reference - 1})->hash);
    else
        fz_buffer_text(out, "0");
}

void cli_describe_object(fz_buffer *out, const fz_index *index, const fz_object *object, bool is_unfinished)
{
    fz_buffer_printf(out,
                     "{\n  \"type\": \"%s\",\n  \"index\": %" PRIu32 ",\n  \"hash\": \"" FZ_HASH_FORMAT
                     "\",\n  \"id\": \"" FZ_HASH_FORMAT "\"",
                     fz_type_key(object->type), object->index, object->hash, object->id);
    if (object->name) {
        fz_buffer_text(out, ",\n  \"name\": ");
        fz_json_write_string(out, object->name);
    }
    if (is_unfinished)
        fz_buffer_text(out, ",\n  \"unfinished\": true");
    const fz_json_style style = {.readable = true, .reference = write_hash_of, .user = (void *)index};
    fz_json_write_members(out, object, &style);
    fz_buffer_text(out, "\n}");
}
