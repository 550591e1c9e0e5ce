/* Capturing spends much of its time here, so each function takes a raw write pointer and returns the next
 * one. Every value is followed by a comma, which a closing bracket overwrites. */
#include "json/write.h"

#include "encoding/base64.h"
#include "encoding/number.h"

/* For the longest key, a number, and the brackets that can close after it. */
enum {
    ROOM = 512
};

typedef struct json_writer {
    fz_buffer *out;
    const char *limit; /* Before this, at least ROOM bytes are free. */
    size_t start;
    fz_json_style style;
    fossilize_type type;
} json_writer;

static char *write_struct(json_writer *writer, char *at, const fz_struct *type, const void *value,
                          bool with_stype, bool with_chain);
static char *write_value(json_writer *writer, char *at, const fz_struct *type, const fz_member *member,
                         const void *owner);

/* Sets the buffer's size from the write pointer, so that fz_buffer functions can append to it. */
static fz_buffer *commit_to_buffer(const json_writer *writer, const char *at)
{
    writer->out->size = (size_t)(at - writer->out->bytes);
    return writer->out;
}

/* Returns the new write pointer. If memory has run out, writing restarts at `start`, which is harmless: the
 * caller sees `failed` and discards the text. */
static char *reserve_room(json_writer *writer)
{
    fz_buffer *out = writer->out;
    if (!fz_buffer_room(out, ROOM))
        out->size = writer->start;
    writer->limit = out->bytes + out->capacity - ROOM;
    return out->bytes + out->size;
}

FZ_ALWAYS_INLINE char *ensure_room(json_writer *writer, char *at)
{
    return at < writer->limit ? at : (commit_to_buffer(writer, at), reserve_room(writer));
}

FZ_ALWAYS_INLINE char *put(char *at, char letter)
{
    *at = letter;
    return at + 1;
}

/* Copies 16 bytes at a time, which the padding of an FZ_KEY allows. */
FZ_ALWAYS_INLINE char *put_key(char *at, const char *key, size_t size)
{
    memcpy(at, key, 16);
    for (size_t i = 16; i < size; i += 16)
        memcpy(at + i, key + i, 16);
    return at + size;
}

FZ_ALWAYS_INLINE char *close_items(char *at, char bracket)
{
    return put(put(at - (at[-1] == ','), bracket), ',');
}

static bool is_finite(const void *number)
{
    return (*(const uint32_t *)number & 0x7f800000) != 0x7f800000;
}

static char *write_signed(const json_writer *writer, char *at, const fz_member *member, int32_t value)
{
    if (value >= 0 || (writer->style.unsigned_base_index && strcmp(member->name, "basePipelineIndex") == 0))
        return fz_format_unsigned(at, (uint32_t)value);
    return fz_format_unsigned(put(at, '-'), 0u - (uint32_t)value);
}

static char *write_enum(json_writer *writer, char *at, const fz_member *member, uint64_t value)
{
    if (!writer->style.readable ||
        !(fz_enum_find((fz_enum_id)member->type, value) || (member->kind != FZ_KIND_ENUM && value)))
        return fz_format_unsigned(at, value);
    fz_write_enum_text(commit_to_buffer(writer, put(at, '"')), member, value);
    return put(reserve_room(writer), '"');
}

static char *write_scalar(json_writer *writer, char *at, const fz_member *member, const void *element)
{
    switch (member->kind) {
    case FZ_KIND_ENUM:
    case FZ_KIND_FLAGS:
    case FZ_KIND_FLAGS64:
        return write_enum(writer, at, member, fz_get_value(element, member->size));
    case FZ_KIND_I32:
        return write_signed(writer, at, member, *(const int32_t *)element);
    case FZ_KIND_FLOAT:
        return fz_format_float(at, is_finite(element) ? *(const float *)element : 0);
    case FZ_KIND_STRING:
        if (writer->style.byte_strings)
            fz_json_write_byte_string(commit_to_buffer(writer, at), *(const char *const *)element);
        else
            fz_json_write_string(commit_to_buffer(writer, at), *(const char *const *)element);
        return reserve_room(writer);
    default:
        if (member->kind != FZ_KIND_HANDLE || !writer->style.reference)
            return fz_format_unsigned(at, fz_get_value(element, member->size));
        writer->style.reference(writer->style.user, commit_to_buffer(writer, at),
                                fz_target_type(writer->type, member), *(const uint64_t *)element);
        return reserve_room(writer);
    }
}

FZ_ALWAYS_INLINE char *write_element(json_writer *writer, char *at, const fz_member *member,
                                     const void *element)
{
    if (member->kind != FZ_KIND_STRUCT)
        return put(write_scalar(writer, at, member, element), ',');
    const fz_struct *type = &fz_structs[member->type];
    if (member->flags & FZ_MEMBER_BARE)
        return write_value(writer, at, type, &type->members[type->member_count - 1], element);
    return write_struct(writer, at, type, element, member->flags & FZ_MEMBER_WITH_STYPE, true);
}

static char *write_value(json_writer *writer, char *at, const fz_struct *type, const fz_member *member,
                         const void *owner)
{
    const char *element = fz_member_elements(member, owner);
    if (member->shape == FZ_SHAPE_VALUE || member->shape == FZ_SHAPE_POINTER)
        return write_element(writer, at, member, element);
    size_t length = element ? fz_member_length(type, member, owner) : 0;
    if (member->kind == FZ_KIND_BYTES) {
        fz_base64_encode(commit_to_buffer(writer, put(at, '"')), element, length);
        return put(put(reserve_room(writer), '"'), ',');
    }
    for (at = put(at, '['); length; length--, element += member->size)
        at = write_element(writer, ensure_room(writer, at), member, element);
    return close_items(at, ']');
}

/* JSON has no infinity or NaN. They are written as 0, and the member again as bits under KEYBits. */
static char *write_float_bits(json_writer *writer, char *at, const fz_struct *type, const fz_member *member,
                              const void *owner)
{
    const float *numbers = fz_member_elements(member, owner);
    size_t unchecked = numbers ? fz_member_length(type, member, owner) : 0;
    while (unchecked && is_finite(&numbers[unchecked - 1]))
        unchecked--;
    if (!unchecked)
        return at;
    fz_member as_bits = *member;
    as_bits.kind = FZ_KIND_U32;
    static const char ending[6] = "Bits\":";
    at = put_key(ensure_room(writer, at), member->key, member->key_size) - 2;
    memcpy(at, ending, sizeof(ending));
    return write_value(writer, at + sizeof(ending), type, &as_bits, owner);
}

static bool count_needs_key(const fz_struct *type, const fz_member *count, const void *owner)
{
    if (!fz_member_value(count, owner))
        return false;
    for (uint32_t left = fz_all_members(type) & ~type->words; left;) {
        const fz_member *array = fz_take_member(type, &left);
        if (array->shape == FZ_SHAPE_ARRAY && &type->members[array->count] == count &&
            fz_member_elements(array, owner))
            return false;
    }
    return true;
}

FZ_ALWAYS_INLINE bool has_key(const fz_struct *type, const fz_member *member, const void *owner)
{
    if (member->flags & FZ_MEMBER_COUNT)
        return member->flags & FZ_MEMBER_ALWAYS || count_needs_key(type, member, owner);
    if (member->flags & FZ_MEMBER_CODE)
        return false;
    if (member->shape >= FZ_SHAPE_POINTER && member->flags & FZ_MEMBER_ALWAYS)
        return fz_member_elements(member, owner) || !fz_member_length(type, member, owner);
    if (member->shape >= FZ_SHAPE_POINTER || member->kind == FZ_KIND_STRING)
        return *(void *const *)fz_member_address(member, owner) != NULL;
    return true;
}

static char *write_union(json_writer *writer, char *at, const fz_struct *type, const fz_member *member,
                         const void *owner)
{
    const fz_member *arm = fz_live_member(type, member, &owner);
    at = put(at, '{');
    if (arm)
        at = write_value(writer, put_key(ensure_room(writer, at), arm->key, arm->key_size), type, arm, owner);
    return close_items(at, '}');
}

FZ_ALWAYS_INLINE char *write_members(json_writer *writer, char *at, const fz_struct *type, const void *value)
{
    const fz_member *end = type->members + type->member_count;
    uint32_t words = writer->style.readable ? 0 : type->words;
    for (const fz_member *member = type->members; member < end; member++, words >>= 1) {
        if (member->flags || !(words & 1)) {
            if (!has_key(type, member, value))
                continue;
        }
        const uint32_t *word = fz_member_address(member, value);
        const uint8_t kind = member->kind;
        at = put_key(ensure_room(writer, at), member->key, member->key_size);
        if (words & 1 && *word < 10 && kind != FZ_KIND_FLOAT) /* Most members are one digit. */
            at = put(put(at, (char)('0' + *word)), ',');
        else if (words & 1 && (kind != FZ_KIND_FLOAT || is_finite(word)))
            at = put(write_scalar(writer, at, member, word), ',');
        else if (kind == FZ_KIND_UNION)
            at = write_union(writer, at, type, member, value);
        else if (kind == FZ_KIND_FLOAT)
            at = write_float_bits(writer, write_value(writer, at, type, member, value), type, member, value);
        else
            at = write_value(writer, at, type, member, value);
    }
    return at;
}

static char *write_stype(json_writer *writer, char *at, const fz_struct *type)
{
    at = put_key(ensure_room(writer, at), FZ_KEY("sType"));
    if (!writer->style.readable)
        return put(fz_format_unsigned(at, type->stype), ',');
    fz_json_write_string(commit_to_buffer(writer, at), type->stype_name);
    return put(reserve_room(writer), ',');
}

static char *write_chain(json_writer *writer, char *at, const fz_struct *type, const fz_chained *chained)
{
    for (at = put(put_key(ensure_room(writer, at), FZ_KEY("pNext")), '['); chained; chained = chained->pNext)
        at = write_struct(writer, at, fz_struct_in_chain_of(type, chained->sType), chained, true, false);
    return close_items(at, ']');
}

static char *write_struct(json_writer *writer, char *at, const fz_struct *type, const void *value,
                          bool with_stype, bool with_chain)
{
    at = put(at, '{');
    if (with_stype)
        at = write_stype(writer, at, type);
    at = write_members(writer, at, type, value);
    if (with_chain && type->stype != FZ_NO_STYPE && ((const fz_chained *)value)->pNext)
        at = write_chain(writer, at, type, ((const fz_chained *)value)->pNext);
    return close_items(at, '}');
}

/* Writes the whole struct, then drops its closing brace and turns the opening one into a comma. */
static void write_compact(fz_buffer *out, const fz_object *object, const fz_json_style *style)
{
    if (!fz_buffer_room(out, 2 * (size_t)ROOM))
        return;
    const size_t first = out->size;
    json_writer writer = {.out = out, .start = first + 1, .style = *style, .type = object->type};
    const bool with_stype = fz_struct_id_of(object->schema) == FZ_STRUCT_RenderPassCreateInfo2;
    commit_to_buffer(
        &writer,
        write_struct(&writer, reserve_room(&writer), object->schema, object->info, with_stype, true) - 2);
    out->bytes[first] = ',';
    out->size -= out->size == first + 1; /* It has no members. */
}

void fz_json_write_members(fz_buffer *out, const fz_object *object, const fz_json_style *style)
{
    fz_buffer compact = {.host = out->host};
    write_compact(style->readable ? &compact : out, object, style);
    if (!style->readable)
        return;
    if (fz_buffer_string(&compact))
        fz_json_indent(out, compact.bytes, 1);
    out->failed |= compact.failed;
    fz_buffer_deinit(&compact);
}
