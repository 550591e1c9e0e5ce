#include "format/json_write.h"

#include "format/base64.h"
#include "format/number.h"

enum {
    KEY_ROOM = UINT8_MAX + 32
};

typedef struct json_writer {
    fz_buffer *out;
    const fz_json_style *style;
    fossilize_type type;
    int depth;
} json_writer;

static void write_struct(json_writer *writer, const fz_struct *type, const void *value, bool with_stype,
                         bool with_chain);

static void put(fz_buffer *out, char letter)
{
    fz_buffer_append(out, &letter, 1);
}

void fz_json_write_unsigned(fz_buffer *out, uint64_t value)
{
    char *end = fz_buffer_room(out, FZ_NUMBER_SIZE);
    if (end)
        out->size = (size_t)(fz_format_unsigned(end, value) - out->bytes);
}

void fz_json_write_hash(fz_buffer *out, uint64_t hash)
{
    char text[18] = {[0] = '"', [17] = '"'};
    fz_format_hex(text + 1, hash);
    fz_buffer_append(out, text, sizeof(text));
}

/* The size of the UTF-8 sequence here, or 0 if it is not one. */
static size_t sequence_size(const unsigned char *text)
{
    if (text[0] < 0xc2 || text[0] > 0xf4)
        return 0;
    const size_t size = text[0] < 0xe0 ? 2 : text[0] < 0xf0 ? 3 : 4;
    uint32_t point = text[0] & 0x7fu >> size;
    for (size_t i = 1; i < size; i++) {
        if (text[i] >> 6 != 2)
            return 0;
        point = point << 6 | (text[i] & 0x3fu);
    }
    const uint32_t least = size == 4 ? 0x10000 : size == 3 ? 0x800 : 0x80;
    return point >= least && point <= 0x10ffff && point >> 11 != 0xd800 >> 11 ? size : 0;
}

static void write_escape(fz_buffer *out, uint32_t unit)
{
    char digits[16];
    fz_format_hex(digits, unit);
    fz_buffer_text(out, "\\u");
    fz_buffer_append(out, digits + 12, 4);
}

void fz_json_write_string(fz_buffer *out, const char *text)
{
    put(out, '"');
    for (const unsigned char *at = (const unsigned char *)text; *at;) {
        const size_t size = *at < 0x80 ? 1 : sequence_size(at);
        if (*at == '"' || *at == '\\')
            put(out, '\\');
        if (size == 0)
            write_escape(out, 0xdc00u + *at);
        else if (*at < ' ' || *at == 0x7f || (*at == 0xc2 && at[1] < 0xa0)) /* A terminal acts on these. */
            write_escape(out, at[size - 1]);
        else
            fz_buffer_append(out, at, size);
        at += size ? size : 1;
    }
    put(out, '"');
}

void fz_write_enum_text(fz_buffer *out, const fz_member *member, uint64_t value)
{
    const fz_enum_value *exact = fz_enum_find((fz_enum_id)member->type, value);
    if (exact) {
        fz_buffer_text(out, exact->name);
        return;
    }
    if (member->kind == FZ_KIND_ENUM || value == 0) {
        fz_json_write_unsigned(out, value);
        return;
    }
    const char *separator = "";
    for (uint64_t bit = 1; bit; bit <<= 1) {
        const fz_enum_value *named = value & bit ? fz_enum_find((fz_enum_id)member->type, bit) : NULL;
        if (named) {
            fz_buffer_printf(out, "%s%s", separator, named->name);
            separator = " | ";
            value &= ~bit;
        }
    }
    if (value)
        fz_buffer_printf(out, "%s0x%" PRIx64, separator, value);
}

static void new_line(const json_writer *writer)
{
    if (writer->style->readable)
        fz_buffer_printf(writer->out, "\n%*s", 2 * writer->depth, "");
}

/* For a key of FZ_KEY's, into KEY_ROOM. */
FZ_ALWAYS_INLINE char *copy_key(char *out, const char *key, size_t size)
{
    *out++ = ',';
    for (size_t i = 0; i < size; i += 16)
        memcpy(out + i, key + i, 16);
    return out + size;
}

static void write_key(const json_writer *writer, const char *key, size_t size)
{
    fz_buffer *out = writer->out;
    char *end = writer->style->readable ? NULL : fz_buffer_room(out, KEY_ROOM);
    if (end) {
        out->size = (size_t)(copy_key(end, key, size) - out->bytes);
        return;
    }
    put(out, ',');
    new_line(writer);
    fz_buffer_append(out, key, size);
    put(out, ' ');
}

/* Every item starts with a comma. Closing turns the first comma into the opening bracket. */
static size_t open_items(json_writer *writer)
{
    writer->depth++;
    return writer->out->size;
}

static void close_items(json_writer *writer, size_t start, const char brackets[2], bool on_own_lines)
{
    writer->depth--;
    if (writer->out->size == start) {
        put(writer->out, brackets[0]);
    } else {
        writer->out->bytes[start] = brackets[0];
        if (on_own_lines)
            new_line(writer);
    }
    put(writer->out, brackets[1]);
}

static bool is_finite(const void *number)
{
    return (*(const uint32_t *)number & 0x7f800000) != 0x7f800000;
}

static void write_float(fz_buffer *out, const float *value)
{
    char *end = fz_buffer_room(out, FZ_NUMBER_SIZE);
    if (end)
        out->size = (size_t)(fz_format_float(end, is_finite(value) ? *value : 0) - out->bytes);
}

static void write_signed(const json_writer *writer, const fz_member *member, int32_t value)
{
    const bool as_unsigned =
        value >= 0 || (writer->style->unsigned_base_index && strcmp(member->name, "basePipelineIndex") == 0);
    if (!as_unsigned)
        put(writer->out, '-');
    fz_json_write_unsigned(writer->out, as_unsigned ? (uint32_t)value : 0u - (uint32_t)value);
}

static void write_enum(const json_writer *writer, const fz_member *member, uint64_t value)
{
    const bool has_name = writer->style->readable && (fz_enum_find((fz_enum_id)member->type, value) ||
                                                      (member->kind != FZ_KIND_ENUM && value));
    if (!has_name) {
        fz_json_write_unsigned(writer->out, value);
        return;
    }
    put(writer->out, '"');
    fz_write_enum_text(writer->out, member, value);
    put(writer->out, '"');
}

static void write_value(json_writer *writer, const fz_struct *type, const fz_member *member,
                        const void *owner);

static void write_element(json_writer *writer, const fz_member *member, const void *element)
{
    const fz_json_style *style = writer->style;
    switch (member->kind) {
    case FZ_KIND_ENUM:
    case FZ_KIND_FLAGS:
    case FZ_KIND_FLAGS64:
        write_enum(writer, member, fz_get_value(element, member->size));
        return;
    case FZ_KIND_I32:
        write_signed(writer, member, *(const int32_t *)element);
        return;
    case FZ_KIND_FLOAT:
        write_float(writer->out, element);
        return;
    case FZ_KIND_STRING:
        fz_json_write_string(writer->out, *(const char *const *)element);
        return;
    case FZ_KIND_STRUCT: {
        const fz_struct *type = &fz_structs[member->type];
        if (member->flags & FZ_MEMBER_BARE)
            write_value(writer, type, &type->members[type->member_count - 1], element);
        else
            write_struct(writer, type, element, member->flags & FZ_MEMBER_WITH_STYPE, true);
        return;
    }
    default:
        if (member->kind == FZ_KIND_HANDLE && style->reference)
            style->reference(style->user, writer->out, fz_target_type(writer->type, member),
                             *(const uint64_t *)element);
        else
            fz_json_write_unsigned(writer->out, fz_get_value(element, member->size));
    }
}

static void write_value(json_writer *writer, const fz_struct *type, const fz_member *member,
                        const void *owner)
{
    const char *elements = fz_member_elements(member, owner);
    if (member->shape == FZ_SHAPE_VALUE || member->shape == FZ_SHAPE_POINTER) {
        write_element(writer, member, elements);
        return;
    }
    const size_t length = elements ? fz_member_length(type, member, owner) : 0;
    if (member->kind == FZ_KIND_BYTES) {
        put(writer->out, '"');
        fz_base64_encode(writer->out, elements, length);
        put(writer->out, '"');
        return;
    }
    const bool on_own_lines = member->kind >= FZ_KIND_HANDLE || member->kind == FZ_KIND_ENUM;
    const size_t start = open_items(writer);
    for (size_t i = 0; i < length; i++) {
        put(writer->out, ',');
        if (on_own_lines)
            new_line(writer);
        else if (i && writer->style->readable)
            put(writer->out, ' ');
        write_element(writer, member, elements + i * member->size);
    }
    close_items(writer, start, "[]", on_own_lines);
}

/* JSON has no infinity or NaN. They are written as 0, and the member again as bits under KEYBits. */
static void write_float_bits(json_writer *writer, const fz_struct *type, const fz_member *member,
                             const void *owner)
{
    const float *numbers = fz_member_elements(member, owner);
    size_t unchecked = numbers ? fz_member_length(type, member, owner) : 0;
    while (unchecked && is_finite(&numbers[unchecked - 1]))
        unchecked--;
    if (!unchecked)
        return;
    fz_member as_bits = *member;
    as_bits.kind = FZ_KIND_U32;
    char key[KEY_ROOM] = {0};
    memcpy(key, member->key, member->key_size - 2u);
    memcpy(key + member->key_size - 2, "Bits\":", sizeof("Bits\":"));
    write_key(writer, key, member->key_size + 4u);
    write_value(writer, type, &as_bits, owner);
}

static bool count_needs_key(const fz_struct *type, size_t index, const void *owner)
{
    if (!fz_member_value(&type->members[index], owner))
        return false;
    for (size_t i = 0; i < type->member_count; i++) {
        const fz_member *array = &type->members[i];
        if (array->shape == FZ_SHAPE_ARRAY && array->count == index && fz_member_elements(array, owner))
            return false;
    }
    return true;
}

static bool has_key(const fz_struct *type, const fz_member *member, const void *owner)
{
    if (member->flags & FZ_MEMBER_COUNT)
        return member->flags & FZ_MEMBER_ALWAYS ||
               count_needs_key(type, (size_t)(member - type->members), owner);
    if (member->flags & FZ_MEMBER_CODE)
        return false;
    if (member->shape >= FZ_SHAPE_POINTER && member->flags & FZ_MEMBER_ALWAYS)
        return fz_member_elements(member, owner) || !fz_member_length(type, member, owner);
    if (member->shape >= FZ_SHAPE_POINTER || member->kind == FZ_KIND_STRING)
        return *(void *const *)fz_member_place(member, owner) != NULL;
    return true;
}

static void write_union(json_writer *writer, const fz_struct *type, const fz_member *member,
                        const void *owner)
{
    const fz_member *arm = fz_live_member(type, member, &owner);
    const size_t start = open_items(writer);
    if (arm) {
        write_key(writer, arm->key, arm->key_size);
        write_value(writer, type, arm, owner);
    }
    close_items(writer, start, "{}", true);
}

/* The short way for plain numbers, from member `i` on. Gives the first member that it leaves. */
static size_t write_words(fz_buffer *out, const fz_struct *type, const void *value, size_t i)
{
    char *end = type->words >> i & 1
                    ? fz_buffer_room(out, (size_t)FZ_MOST_MEMBERS * (KEY_ROOM + FZ_NUMBER_SIZE))
                    : NULL;
    for (; end && type->words >> i & 1; i++) {
        const fz_member *member = &type->members[i];
        const uint32_t *word = fz_member_place(member, value);
        const bool is_float = member->kind == FZ_KIND_FLOAT;
        if (member->flags == FZ_MEMBER_COUNT || (is_float ? !is_finite(word) : *word > INT32_MAX))
            break;
        end = copy_key(end, member->key, member->key_size);
        if (is_float)
            end = fz_format_float(end, *(const float *)word);
        else if (*word < 10)
            *end++ = (char)('0' + *word);
        else
            end = fz_format_unsigned(end, *word);
    }
    if (end)
        out->size = (size_t)(end - out->bytes);
    return i;
}

static void write_members(json_writer *writer, const fz_struct *type, const void *value)
{
    for (size_t i = 0; i < type->member_count; i++) {
        if (!writer->style->readable && (i = write_words(writer->out, type, value, i)) == type->member_count)
            break;
        const fz_member *member = &type->members[i];
        if (!has_key(type, member, value))
            continue;
        write_key(writer, member->key, member->key_size);
        if (member->kind == FZ_KIND_UNION)
            write_union(writer, type, member, value);
        else
            write_value(writer, type, member, value);
        if (member->kind == FZ_KIND_FLOAT)
            write_float_bits(writer, type, member, value);
    }
}

static void write_stype(const json_writer *writer, const fz_struct *type)
{
    write_key(writer, FZ_KEY("sType"));
    if (writer->style->readable)
        fz_json_write_string(writer->out, type->stype_name);
    else
        fz_json_write_unsigned(writer->out, type->stype);
}

static void write_chain(json_writer *writer, const fz_struct *type, const fz_chained *head)
{
    if (type->stype == FZ_NO_STYPE || !head->pNext)
        return;
    write_key(writer, FZ_KEY("pNext"));
    const size_t start = open_items(writer);
    for (const fz_chained *link = head->pNext; link; link = link->pNext) {
        put(writer->out, ',');
        new_line(writer);
        write_struct(writer, fz_struct_in_chain_of(type, link->sType), link, true, false);
    }
    close_items(writer, start, "[]", true);
}

static void write_struct(json_writer *writer, const fz_struct *type, const void *value, bool with_stype,
                         bool with_chain)
{
    const size_t start = open_items(writer);
    if (with_stype)
        write_stype(writer, type);
    write_members(writer, type, value);
    if (with_chain)
        write_chain(writer, type, value);
    close_items(writer, start, "{}", true);
}

void fz_json_write_members(fz_buffer *out, const fz_object *object, const fz_json_style *style)
{
    json_writer writer = {out, style, object->type, 1};
    if (fz_struct_id_of(object->schema) == FZ_STRUCT_RenderPassCreateInfo2)
        write_stype(&writer, object->schema);
    write_members(&writer, object->schema, object->info);
    write_chain(&writer, object->schema, object->info);
}
