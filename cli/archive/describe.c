#include "cli/archive/describe.h"

#include "json/stream.h"
#include "json/write.h"

static void write_hash_of(void *user, fz_buffer *out, fossilize_type type, uint64_t number)
{
    if (number)
        fz_json_write_hash(out, fz_index_hash(user, fz_target_of(type, number)));
    else
        fz_buffer_text(out, "0");
}

void cli_describe_object(fz_buffer *out, const fz_index *index, const fz_object *object, bool is_unfinished)
{
    fz_json_stream json = {.out = out, .line_depth = 1, .is_lossless = true};
    fz_json_begin_object(&json, NULL);
    fz_json_put_string(&json, "type", fz_type_key(object->type));
    fz_json_put_unsigned(&json, "index", object->index);
    fz_json_put_hash(&json, "hash", object->hash);
    fz_json_put_hash(&json, "id", object->id);
    if (object->name)
        fz_json_put_string(&json, "name", object->name);
    if (is_unfinished)
        fz_json_put_bool(&json, "unfinished", true);
    const fz_json_style style = {.readable = true, .reference = write_hash_of, .user = (void *)index};
    fz_json_write_members(out, object, &style);
    fz_json_end(&json);
}
