/* An object's id. Stored captures depend on every byte that is fed here: docs/format.md defines them. */
#include "base/hash.h"
#include "object/object.h"

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "Ids and files are little-endian, and values are copied as they lie in memory."
#endif

typedef struct id_input {
    fz_buffer *bytes;
    fossilize_type type;
    fz_id_of *id_of;
    void *user;
} id_input;

static void feed_struct(const id_input *input, const fz_struct *type, const void *value);

FZ_ALWAYS_INLINE void feed_number(const id_input *input, uint64_t value, size_t size)
{
    fz_buffer_append(input->bytes, &value, size);
}

FZ_ALWAYS_INLINE bool feed_presence(const id_input *input, bool present)
{
    feed_number(input, present, 1);
    return present;
}

static void feed_element(const id_input *input, const fz_member *member, const void *element)
{
    if (member->kind == FZ_KIND_STRUCT) {
        feed_struct(input, &fz_structs[member->type], element);
    } else if (member->kind == FZ_KIND_SIZE) {
        feed_number(input, *(const size_t *)element, 8);
    } else if (member->kind == FZ_KIND_STRING) {
        const char *text = *(const char *const *)element;
        if (feed_presence(input, text))
            fz_buffer_append(input->bytes, text, strlen(text) + 1);
    } else {
        const uint64_t reference = *(const uint64_t *)element;
        const fz_ref target = {fz_target_type(input->type, member), (uint32_t)(reference - 1)};
        if (feed_presence(input, reference))
            feed_number(input, input->id_of(input->user, target), 8);
    }
}

/* Plain numbers that follow each other lie side by side. Gives how many it fed, from member `first` on. */
FZ_ALWAYS_INLINE size_t feed_words(fz_buffer *bytes, const fz_struct *type, const void *value, size_t first)
{
    const size_t count = fz_lowest_bit(~(uint64_t)type->words >> first);
    char *out = count ? fz_buffer_room(bytes, 4 * count) : NULL;
    if (!out)
        return count;
    const char *words = fz_member_place(&type->members[first], value);
    for (size_t i = 0; i + 2 <= count; i += 2)
        memcpy(out + 4 * i, words + 4 * i, 8);
    memcpy(out + 4 * count - 4, words + 4 * count - 4, 4);
    bytes->size += 4 * count;
    return count;
}

static void feed_members(const id_input *input, const fz_struct *type, const void *value)
{
    for (size_t i = 0; (i += feed_words(input->bytes, type, value, i)) < type->member_count; i++) {
        const void *owner = value;
        const fz_member *member = fz_live_member(type, &type->members[i], &owner);
        if (!member)
            continue;
        const char *elements = fz_member_elements(member, owner);
        if (member->shape >= FZ_SHAPE_POINTER && !feed_presence(input, elements))
            continue;
        const size_t length = fz_member_length(type, member, owner);
        const bool is_plain =
            member->kind == FZ_KIND_STRUCT
                ? fz_structs[member->type].words == fz_all_members(&fz_structs[member->type]) &&
                      fz_structs[member->type].stype == FZ_NO_STYPE
                : member->kind < FZ_KIND_SIZE || member->kind == FZ_KIND_BYTES;
        if (is_plain) {
            fz_buffer_append(input->bytes, elements, length * member->size);
            continue;
        }
        for (size_t j = 0; j < length; j++)
            feed_element(input, member, elements + j * member->size);
    }
}

static void feed_struct(const id_input *input, const fz_struct *type, const void *value)
{
    if (type->stype == FZ_NO_STYPE) {
        feed_members(input, type, value);
        return;
    }
    feed_number(input, type->stype, 4);
    feed_members(input, type, value);
    for (const fz_chained *link = ((const fz_chained *)value)->pNext; feed_presence(input, link);
         link = link->pNext) {
        feed_number(input, link->sType, 4);
        feed_members(input, fz_struct_in_chain_of(type, link->sType), link);
    }
}

bool fz_compute_id(fz_object *object, fz_id_of *id_of, void *user, fz_buffer *scratch)
{
    fz_buffer_clear(scratch);
    feed_struct(&(id_input){scratch, object->type, id_of, user}, object->schema, object->info);
    object->id = fz_hash(scratch->bytes, scratch->size);
    return !scratch->failed;
}
