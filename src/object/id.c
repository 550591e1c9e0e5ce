/* An object's id. Stored captures depend on every byte that is fed here: docs/format.md defines them. */
#include "base/hash.h"
#include "object/object.h"

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "Ids and files are little-endian, and values are copied as they lie in memory."
#endif

/* For a struct's sType, a run of its plain numbers, and one reference. */
enum {
    ROOM = 4 * FZ_MAX_MEMBERS + 32
};

/* As in the JSON writer, each function takes the place to write at and gives the next. */
typedef struct id_input {
    fz_buffer *bytes;
    const char *limit; /* Up to here there is ROOM. */
    fossilize_type type;
    fz_id_of *id_of;
    void *user;
} id_input;

static char *append_struct(id_input *input, char *at, const fz_struct *type, const void *value,
                           bool is_chained);

/* Leaves ROOM after them. Without memory it starts over, until the caller sees the failure. */
FZ_NEVER_INLINE char *append_bytes(id_input *input, const char *at, const void *bytes, size_t size)
{
    fz_buffer *buffer = input->bytes;
    buffer->size = (size_t)(at - buffer->bytes);
    fz_buffer_append(buffer, bytes, size);
    if (!fz_buffer_room(buffer, ROOM))
        buffer->size = 0;
    input->limit = buffer->bytes + buffer->capacity - ROOM;
    return buffer->bytes + buffer->size;
}

FZ_ALWAYS_INLINE char *reserve_room(id_input *input, char *at)
{
    return at < input->limit ? at : append_bytes(input, at, NULL, 0);
}

FZ_ALWAYS_INLINE char *append_number(char *at, uint64_t value, size_t size)
{
    memcpy(at, &value, size);
    return at + size;
}

FZ_ALWAYS_INLINE char *append_element(id_input *input, char *at, const fz_member *member, const void *element)
{
    if (member->kind == FZ_KIND_STRUCT)
        return append_struct(input, at, &fz_structs[member->type], element, false);
    at = reserve_room(input, at);
    if (member->kind == FZ_KIND_SIZE)
        return append_number(at, *(const size_t *)element, 8);
    if (member->kind == FZ_KIND_STRING) {
        const char *text = *(const char *const *)element;
        at = append_number(at, text != NULL, 1);
        return text ? append_bytes(input, at, text, strlen(text) + 1) : at;
    }
    const uint64_t number = *(const uint64_t *)element;
    at = append_number(at, number != 0, 1);
    const fz_ref target = fz_target_of(fz_target_type(input->type, member), number);
    return number ? append_number(at, input->id_of(input->user, target), 8) : at;
}

FZ_ALWAYS_INLINE char *append_member(id_input *input, char *at, const fz_struct *type,
                                     const fz_member *member, const void *owner)
{
    if (!(member = fz_live_member(type, member, &owner)))
        return at;
    const char *element = fz_member_elements(member, owner);
    if (member->shape >= FZ_SHAPE_POINTER)
        at = append_number(at, element != NULL, 1);
    if (!element)
        return at;
    size_t length = fz_member_length(type, member, owner);
    if (member->kind == FZ_KIND_STRUCT ? fz_is_flat(&fz_structs[member->type])
                                       : member->kind < FZ_KIND_SIZE || member->kind == FZ_KIND_BYTES)
        return append_bytes(input, at, element, length * member->size);
    for (; length; length--, element += member->size)
        at = append_element(input, at, member, element);
    return at;
}

/* Plain numbers that follow each other lie side by side. */
FZ_ALWAYS_INLINE char *append_words(char *at, const char *words, size_t count)
{
    for (size_t i = 0; i + 2 <= count; i += 2)
        memcpy(at + 4 * i, words + 4 * i, 8);
    memcpy(at + 4 * count - 4, words + 4 * count - 4, 4);
    return at + 4 * count;
}

static char *append_struct(id_input *input, char *at, const fz_struct *type, const void *value,
                           bool is_chained)
{
    at = reserve_room(input, at);
    if (type->stype != FZ_NO_STYPE)
        at = append_number(at, type->stype, 4);
    const fz_member *member = type->members;
    const fz_member *end = member + type->member_count;
    for (uint64_t others = ~(uint64_t)type->words; member < end; member++, others >>= 1) {
        const size_t word_count = fz_lowest_bit(others);
        if (word_count) {
            at = append_words(at, fz_member_address(member, value), word_count);
            others >>= word_count;
            if ((member += word_count) == end)
                break;
        }
        at = reserve_room(input, append_member(input, at, type, member, value));
    }
    if (type->stype == FZ_NO_STYPE || is_chained)
        return at;
    for (const fz_chained *chained = ((const fz_chained *)value)->pNext; chained; chained = chained->pNext)
        at = append_struct(input, append_number(at, 1, 1), fz_struct_in_chain_of(type, chained->sType),
                           chained, true);
    return append_number(at, 0, 1);
}

bool fz_compute_id(fz_object *object, fz_id_of *id_of, void *user, fz_buffer *scratch)
{
    if (fz_lacks_code(object))
        return true;
    fz_buffer_clear(scratch);
    if (!fz_buffer_room(scratch, 2 * (size_t)ROOM))
        return false;
    id_input input = {scratch, scratch->bytes + scratch->capacity - ROOM, object->type, id_of, user};
    const char *end = append_struct(&input, scratch->bytes, object->schema, object->info, false);
    object->id = fz_xxh3(scratch->bytes, (size_t)(end - scratch->bytes));
    return !scratch->failed;
}

uint64_t fossilize_module_id(const void *code, size_t size)
{
    /* What append_struct gives for a VkShaderModuleCreateInfo without flags or a chain. */
    char start[17];
    char *at = append_number(start, FZ_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, 4);
    append_number(append_number(append_number(at, 0, 4), size, 8), 1, 1);
    fz_hasher hasher;
    fz_hasher_init(&hasher);
    fz_hasher_add(&hasher, start, sizeof(start));
    fz_hasher_add(&hasher, code, code ? size : 0);
    fz_hasher_add(&hasher, "", 1);
    return fz_hasher_value(&hasher);
}
