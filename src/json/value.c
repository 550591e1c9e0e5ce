#include "json/value.h"

static int quoted_size(fz_text text)
{
    return (int)(text.size < 100 ? text.size : 100);
}

static bool read_name(fz_json_cursor *cursor, const fz_member *member, fz_text name, uint64_t *value)
{
    for (; name.size && name.bytes[0] == ' '; name.size--)
        name.bytes++;
    while (name.size && name.bytes[name.size - 1] == ' ')
        name.size--;
    const fz_enum_value *named = fz_enum_find_name((fz_enum_id)member->type, name.bytes, name.size);
    *value = named ? named->value : 0;
    if (named || fz_text_is(name, "0"))
        return true;
    if (name.size > 2 && memcmp(name.bytes, "0x", 2) == 0 &&
        fz_parse_hex((fz_text){name.bytes + 2, name.size - 2}, value))
        return true;
    return fz_json_fail(cursor, "\"%.*s\" is not a %s", quoted_size(name), name.bytes,
                        fz_enums[member->type].name);
}

/* "VK_A_BIT | VK_B_BIT | 0x40" */
static bool read_names(fz_json_cursor *cursor, const fz_member *member, uint64_t max, uint64_t *value)
{
    fz_text text = {0};
    if (!fz_json_raw_string(cursor, &text))
        return false;
    for (const char *end = text.bytes + text.size, *bar = text.bytes; bar; text.bytes = bar ? bar + 1 : end) {
        bar = member->kind == FZ_KIND_ENUM ? NULL : memchr(text.bytes, '|', (size_t)(end - text.bytes));
        uint64_t part = 0;
        if (!read_name(cursor, member, (fz_text){text.bytes, (size_t)((bar ? bar : end) - text.bytes)},
                       &part))
            return false;
        *value |= part;
    }
    return *value <= max || fz_json_fail(cursor, "the value is too large for %s", member->name);
}

bool fz_json_read_scalar(fz_json_cursor *cursor, const fz_member *member, void *element)
{
    if (member->kind == FZ_KIND_FLOAT)
        return fz_json_float(cursor, element);
    const uint64_t max = UINT64_MAX >> (64 - 8 * member->size);
    const char first = fz_json_peek(cursor);
    uint64_t value = 0;
    bool read = false;
    if (first == '"' &&
        (member->kind == FZ_KIND_ENUM || member->kind == FZ_KIND_FLAGS || member->kind == FZ_KIND_FLAGS64)) {
        read = read_names(cursor, member, max, &value);
    } else if (first == '-' && member->kind == FZ_KIND_I32) {
        cursor->at++;
        read = fz_json_unsigned(cursor, (uint64_t)INT32_MAX + 1, &value);
        value = 0 - value;
    } else if ((first == 't' || first == 'f') && member->kind == FZ_KIND_BOOL) {
        read = fz_json_skip(cursor);
        value = first == 't';
    } else {
        read = fz_json_unsigned(cursor, max, &value);
    }
    fz_put_value(element, member->size, value);
    return read;
}

static bool read_stype(fz_json_cursor *cursor, uint32_t *stype)
{
    if (fz_json_peek(cursor) != '"')
        return fz_json_u32(cursor, stype);
    fz_text name = {0};
    if (!fz_json_raw_string(cursor, &name))
        return false;
    for (size_t i = 0; i < FZ_STRUCT_COUNT; i++) {
        if (fz_structs[i].stype_name && fz_text_is(name, fz_structs[i].stype_name)) {
            *stype = fz_structs[i].stype;
            return true;
        }
    }
    return fz_json_fail(cursor, "\"%.*s\" is not an sType that this release knows", quoted_size(name),
                        name.bytes);
}

bool fz_json_find_stype(fz_json_cursor *cursor, uint32_t *stype)
{
    const char *start = cursor->at;
    fz_text key;
    for (size_t i = 0; fz_json_next_key(cursor, i, &key); i++) {
        if (fz_text_is(key, "sType")) {
            read_stype(cursor, stype);
            break;
        }
        fz_json_skip(cursor);
    }
    if (cursor->result == FOSSILIZE_OK)
        cursor->at = start;
    return cursor->result == FOSSILIZE_OK;
}
