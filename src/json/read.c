#include "json/read.h"

#include "encoding/base64.h"
#include "json/value.h"

/* The state of parsing one struct. In the masks, bit i is for member i. */
typedef struct struct_progress {
    const fz_struct *type;
    void *value;
    uint32_t seen;
    uint32_t from_bits;             /* Floats that were read from a KEYBits key, which overrides KEY. */
    size_t next;                    /* The last member read, plus one. */
    uint8_t *guesses;               /* The member that is likely to follow, by `next`. May be NULL. */
    size_t lengths[FZ_MAX_MEMBERS]; /* Of arrays; for a union, the selector that its arm needs. */
} struct_progress;

typedef struct object_reader {
    fz_json_reader *reader;
    fz_json_cursor *cursor;
    fz_object *object;
    bool *has_id;
    fz_block_cache *blocks; /* NULL inside a block. */
} object_reader;

typedef enum role {
    ROLE_OBJECT,
    ROLE_MEMBER,
    ROLE_CHAINED
} role;

static bool read_struct(const object_reader *state, const fz_struct *type, void *value, role role);
static bool read_value(const object_reader *state, const fz_member *member, void *owner, size_t *length);
static bool finish_struct(const object_reader *state, struct_progress *progress);

static void *allocate(const object_reader *state, size_t count, size_t size)
{
    void *memory = fz_arena_zeroed(state->reader->arena, count, size);
    if (!memory)
        fz_json_fail_with(state->cursor, FOSSILIZE_ERROR_OUT_OF_MEMORY, "out of memory");
    return memory;
}

static bool read_reference(const object_reader *state, const fz_member *member, uint64_t *slot)
{
    fz_json_reader *reader = state->reader;
    if (fz_json_peek(state->cursor) != '"')
        return fz_json_unsigned(state->cursor, UINT64_MAX, slot);
    if (!reader->reference)
        return fz_json_hash(state->cursor, slot);
    const char *text = NULL;
    if (!fz_json_string(state->cursor, reader->arena, &text))
        return false;
    const fossilize_result result = reader->reference(
        reader->user, fz_target_type(state->object->type, member), text, slot, state->cursor->error);
    return result == FOSSILIZE_OK || fz_json_fail_with(state->cursor, result, NULL);
}

/* A struct that the JSON stores as just the value of its last member. */
static bool read_bare_struct(const object_reader *state, const fz_struct *type, void *value)
{
    const size_t last = type->member_count - 1u;
    struct_progress progress = {.type = type, .value = value, .seen = 1u << last};
    return read_value(state, &type->members[last], value, &progress.lengths[last]) &&
           finish_struct(state, &progress);
}

/* Reads a struct directly below the object, from the block cache if it is there. */
static bool read_block(const object_reader *state, const fz_struct *type, void *value, role role)
{
    if (!state->blocks)
        return read_struct(state, type, value, role);
    fz_json_cursor *cursor = state->cursor;
    const char *start = cursor->at;
    const void *cached = fz_block_cache_find(state->blocks, type, role == ROLE_CHAINED, cursor);
    if (cached) {
        return fz_deep_copy_in_place(type, memcpy(value, cached, type->size), state->reader->arena) ||
               fz_json_fail_with(cursor, FOSSILIZE_ERROR_OUT_OF_MEMORY, "out of memory");
    }
    object_reader inside = *state;
    inside.blocks = NULL;
    if (!read_struct(&inside, type, value, role))
        return false;
    fz_block_cache_offer(state->blocks, type, role == ROLE_CHAINED, start, cursor, value);
    return true;
}

static bool read_element(const object_reader *state, const fz_member *member, void *element)
{
    switch (member->kind) {
    case FZ_KIND_HANDLE:
        return read_reference(state, member, element);
    case FZ_KIND_STRING:
        return fz_json_string(state->cursor, state->reader->arena, element);
    case FZ_KIND_STRUCT:
        if (member->shape < FZ_SHAPE_POINTER) /* Its key may come twice. */
            memset(element, 0, member->size);
        if (member->flags & FZ_MEMBER_BARE)
            return read_bare_struct(state, &fz_structs[member->type], element);
        return read_block(state, &fz_structs[member->type], element, ROLE_MEMBER);
    default:
        return fz_json_read_scalar(state->cursor, member, element);
    }
}

static bool read_array(const object_reader *state, const fz_member *member, char **elements, size_t *length)
{
    size_t capacity = 0;
    *elements = NULL;
    for (*length = 0; fz_json_next_element(state->cursor, *length); ++*length) {
        if ((state->reader->array_size += member->size) > FZ_MAX_ARRAY_SIZE)
            return fz_json_fail_with(state->cursor, FOSSILIZE_ERROR_LIMIT,
                                     "its arrays together are over the limit of 64 MiB");
        if (*length == capacity) {
            capacity = capacity ? capacity * 2 : 4;
            char *grown = allocate(state, capacity, member->size);
            if (!grown)
                return false;
            *elements = *length ? memcpy(grown, *elements, *length * member->size) : grown;
        }
        if (!read_element(state, member, *elements + *length * member->size))
            return false;
    }
    return state->cursor->result == FOSSILIZE_OK;
}

static bool read_fixed(const object_reader *state, const fz_member *member, char *elements)
{
    size_t length = 0;
    for (; fz_json_next_element(state->cursor, length) && length <= member->count; length++) {
        if (length < member->count && !read_element(state, member, elements + length * member->size))
            return false;
    }
    return length == member->count ||
           fz_json_fail(state->cursor, "%s should have %d elements", member->name, member->count);
}

static bool read_bytes(const object_reader *state, void **bytes, size_t *size)
{
    const char *text = NULL;
    if (!fz_json_string(state->cursor, state->reader->arena, &text))
        return false;
    const size_t text_size = strlen(text);
    *bytes = text_size ? allocate(state, text_size, 1) : NULL;
    if (text_size && !*bytes)
        return false;
    return fz_base64_decode(text, text_size, *bytes, size) ||
           fz_json_fail(state->cursor, "data is not padded base64");
}

static const fz_member *find_member(const fz_struct *type, size_t first, fz_text key)
{
    for (size_t tried = 0, i = first; tried < type->member_count; tried++, i++) {
        const fz_member *member = &type->members[i < type->member_count ? i : i - type->member_count];
        if (member->key_size == key.size + 3 && memcmp(member->key + 1, key.bytes, key.size) == 0)
            return member->flags & FZ_MEMBER_CODE ? NULL : member;
    }
    return NULL;
}

static bool read_union(const object_reader *state, const fz_member *member, void *address, size_t *selector)
{
    const fz_struct *arms = &fz_structs[member->type];
    fz_text key = {0};
    const fz_member *arm = fz_json_next_key(state->cursor, 0, &key) ? find_member(arms, 0, key) : NULL;
    if (!arm)
        return fz_json_fail_with(state->cursor, FOSSILIZE_ERROR_UNSUPPORTED,
                                 "a union has no arm that this release knows");
    memset(address, 0, arms->size);
    *selector = arm->selection;
    return read_value(state, arm, address, &(size_t){0}) && fz_json_expect(state->cursor, '}');
}

static bool read_value(const object_reader *state, const fz_member *member, void *owner, size_t *length)
{
    void *address = fz_member_address(member, owner);
    switch (member->shape) {
    case FZ_SHAPE_VALUE:
        return member->kind == FZ_KIND_UNION ? read_union(state, member, address, length)
                                             : read_element(state, member, address);
    case FZ_SHAPE_FIXED:
        return read_fixed(state, member, address);
    case FZ_SHAPE_POINTER:
        *(void **)address = allocate(state, 1, member->size);
        return *(void **)address && read_element(state, member, *(void **)address);
    default:
        return member->kind == FZ_KIND_BYTES ? read_bytes(state, address, length)
                                             : read_array(state, member, address, length);
    }
}

static bool read_chained_struct(const object_reader *state, const fz_struct *parent, fz_chained *head)
{
    uint32_t stype = FZ_NO_STYPE;
    if (!fz_json_find_stype(state->cursor, &stype))
        return false;
    if (stype == FZ_NO_STYPE)
        return fz_json_fail(state->cursor, "a struct in the chain of a %s has no \"sType\"", parent->name);
    const fz_struct *type = fz_struct_in_chain_of(parent, stype);
    if (!type)
        return fz_json_fail_with(state->cursor, fz_fail_on_stype(state->cursor->error, parent, stype), NULL);
    fz_chained *chained = allocate(state, 1, type->size);
    if (!chained || !read_block(state, type, chained, ROLE_CHAINED))
        return false;
    while (head->pNext && head->pNext->sType < stype)
        head = (fz_chained *)head->pNext;
    if (head->pNext && head->pNext->sType == stype)
        return fz_json_fail(state->cursor, "the chain of a %s has %s twice", parent->name, type->name);
    chained->pNext = head->pNext;
    head->pNext = chained;
    return true;
}

static bool read_chain(const object_reader *state, const fz_struct *type, fz_chained *head)
{
    for (size_t i = 0; fz_json_next_element(state->cursor, i); i++)
        read_chained_struct(state, type, head);
    return state->cursor->result == FOSSILIZE_OK;
}

/* Reads a key such as "hash", which is not a struct member. Returns false if it did not consume the value. */
static bool read_object_key(const object_reader *state, fz_text key)
{
    fz_json_cursor *cursor = state->cursor;
    fz_json_peek(cursor);
    const char *value = cursor->at;
    if (fz_text_is(key, "hash") && fz_json_peek(cursor) == '"')
        fz_json_hash(cursor, &state->object->hash);
    else if (fz_text_is(key, "hash"))
        fz_json_unsigned(cursor, UINT64_MAX, &state->object->hash);
    else if (fz_text_is(key, "id"))
        *state->has_id = fz_json_hash(cursor, &state->object->id);
    else if (fz_text_is(key, "name"))
        fz_json_string(cursor, state->reader->arena, &state->object->name);
    else if (state->reader->other_key)
        state->reader->other_key(state->reader->user, cursor, key);
    return cursor->at != value;
}

static bool read_member(const object_reader *state, struct_progress *progress, const fz_member *member,
                        bool as_bits)
{
    const size_t index = (size_t)(member - progress->type->members);
    const uint32_t bit = 1u << index;
    if (progress->from_bits & bit)
        return fz_json_skip(state->cursor);
    if (state->reader->strict && progress->seen & bit && !as_bits)
        return fz_json_fail(state->cursor, "%s has %.*s twice", progress->type->name, member->key_size - 1,
                            member->key);
    progress->seen |= bit;
    if (progress->guesses)
        progress->guesses[progress->next] = (uint8_t)index;
    progress->next = index + 1;
    if (!as_bits)
        return read_value(state, member, progress->value, &progress->lengths[index]);
    fz_member integers = *member;
    integers.kind = FZ_KIND_U32;
    progress->from_bits |= bit;
    return read_value(state, &integers, progress->value, &progress->lengths[index]);
}

static bool read_key(const object_reader *state, struct_progress *progress, fz_text key, role role)
{
    const fz_struct *type = progress->type;
    const fz_member *member = find_member(type, progress->next, key);
    if (member)
        return read_member(state, progress, member, false);
    if (type->stype != FZ_NO_STYPE && role != ROLE_CHAINED && fz_text_is(key, "pNext"))
        return read_chain(state, type, progress->value);
    if (key.size > 4 && memcmp(key.bytes + key.size - 4, "Bits", 4) == 0) {
        member = find_member(type, 0, (fz_text){key.bytes, key.size - 4});
        if (member && member->kind == FZ_KIND_FLOAT)
            return read_member(state, progress, member, true);
    }
    if (role == ROLE_OBJECT && read_object_key(state, key))
        return state->cursor->result == FOSSILIZE_OK;
    if (state->reader->strict && !fz_text_is(key, "sType"))
        return fz_json_fail(state->cursor, "%s has no member \"%.*s\"", type->name,
                            (int)(key.size < 64 ? key.size : 64), key.bytes);
    return fz_json_skip(state->cursor);
}

/* If the JSON left the count out, the first array that uses it sets it. Other arrays must have that length.
 */
static bool check_array_length(const object_reader *state, struct_progress *progress, size_t index)
{
    const fz_member *array = &progress->type->members[index];
    const fz_member *count = &progress->type->members[array->count];
    const size_t length = progress->lengths[index];
    if (!(progress->seen >> array->count & 1) && !(count->flags & FZ_MEMBER_ALWAYS)) {
        fz_put_value(fz_member_address(count, progress->value), count->size, length);
        progress->seen |= 1u << array->count;
    }
    return length == fz_member_length(progress->type, array, progress->value) ||
           fz_json_fail(state->cursor, "%s::%s has %zu elements, which disagrees with its %s of %" PRIu64,
                        progress->type->name, array->name, length, count->name,
                        fz_member_value(count, progress->value));
}

static bool is_required(const struct_progress *progress, const fz_member *member)
{
    if (member->flags & (FZ_MEMBER_OPTIONAL | FZ_MEMBER_NULLABLE | FZ_MEMBER_CODE))
        return false;
    if (member->shape == FZ_SHAPE_ARRAY)
        return fz_member_length(progress->type, member, progress->value) != 0;
    return !(member->flags & FZ_MEMBER_COUNT) || member->flags & FZ_MEMBER_ALWAYS;
}

/* After the last key: checks array lengths, union selectors and required members. */
static bool finish_struct(const object_reader *state, struct_progress *progress)
{
    const fz_struct *type = progress->type;
    for (uint32_t left = progress->seen & ~type->words; left;) {
        const fz_member *member = fz_take_member(type, &left);
        const size_t i = (size_t)(member - type->members);
        if (member->shape == FZ_SHAPE_ARRAY) {
            if (progress->lengths[i] == 0)
                progress->seen &= ~(1u << i); /* Empty is the same as absent. */
            else if (!check_array_length(state, progress, i))
                return false;
        }
        if (member->kind == FZ_KIND_UNION &&
            progress->lengths[i] != fz_member_value(&type->members[member->count], progress->value))
            return fz_json_fail(state->cursor, "%s::%s is not the arm that is selected", type->name,
                                member->name);
    }
    for (uint32_t left = fz_all_members(type) & ~progress->seen; left;) {
        const fz_member *member = fz_take_member(type, &left);
        if (is_required(progress, member))
            return fz_json_fail(state->cursor, "%s lacks %.*s%s", type->name, member->key_size - 1,
                                member->key,
                                member->shape == FZ_SHAPE_ARRAY ? ", which its count calls for" : "");
    }
    return true;
}

/* The fast path for JSON without white space. Reads members while each key is the one that `guesses` predicts
 * and its value is a short number. At any other value it stops, and returns that member. */
FZ_NEVER_INLINE const fz_member *read_guessed(fz_json_cursor *cursor, struct_progress *progress,
                                              size_t *position)
{
    /* In locals, because each store into the struct might otherwise change them. */
    const fz_member *const members = progress->type->members;
    const uint8_t *const guesses = progress->guesses;
    const char *const end = cursor->end;
    void *const value = progress->value;
    const uint32_t words = progress->type->words;
    const char *at = cursor->at;
    size_t next = progress->next;
    uint32_t seen = 0;
    const fz_member *stop = NULL;
    for (bool has_more = at < end && *at == (*position ? ',' : '{'); has_more; has_more = *at == ',') {
        const size_t index = guesses[next];
        const fz_member *member = &members[index];
        if (end - at < member->key_size + FZ_SHORT_NUMBER_ROOM + 1 || !fz_json_has_key(at + 1, member))
            break;
        at += 1 + member->key_size;
        const char *after = words >> index & 1 ? fz_json_read_short_number(at, member, value) : NULL;
        if (!after) {
            stop = member;
            break;
        }
        at = after;
        seen |= 1u << index;
        next = index + 1;
    }
    cursor->at = at;
    progress->seen |= seen;
    progress->next = next;
    *position += seen != 0; /* It only matters whether it is 0. */
    return stop;
}

static void set_stypes(const fz_struct *type, void *value)
{
    if (type->stype != FZ_NO_STYPE)
        ((fz_chained *)value)->sType = type->stype;
    if (fz_struct_id_of(type) ==
        FZ_STRUCT_PipelineSampleLocationsStateCreateInfoEXT) /* It may be left out. */
        set_stypes(&fz_structs[FZ_STRUCT_SampleLocationsInfoEXT],
                   &((FzPipelineSampleLocationsStateCreateInfoEXT *)value)->sampleLocationsInfo);
}

static bool read_struct(const object_reader *state, const fz_struct *type, void *value, role role)
{
    struct_progress progress; /* Not zeroed: only the lengths of members that were seen are read. */
    progress.type = type;
    progress.value = value;
    progress.seen = progress.from_bits = 0;
    progress.next = 0;
    progress.guesses =
        state->reader->order && type->member_count ? state->reader->order->next[fz_struct_id_of(type)] : NULL;
    set_stypes(type, value);
    fz_text key;
    for (size_t i = role == ROLE_OBJECT && state->reader->is_inside;; i++) {
        const fz_member *guessed =
            progress.guesses && !progress.from_bits ? read_guessed(state->cursor, &progress, &i) : NULL;
        if (!guessed && !fz_json_next_key(state->cursor, i, &key))
            break;
        if (guessed ? !read_member(state, &progress, guessed, false) : !read_key(state, &progress, key, role))
            return false;
    }
    return state->cursor->result == FOSSILIZE_OK && finish_struct(state, &progress);
}

fossilize_result fz_json_read_object(fz_json_reader *reader, fz_object *object, bool *has_id)
{
    const object_reader state = {reader, &reader->cursor, object, has_id, reader->blocks};
    *has_id = false;
    reader->array_size = 0;
    uint32_t stype = FZ_NO_STYPE;
    const fz_text text = {reader->cursor.at, (size_t)(reader->cursor.end - reader->cursor.at)};
    /* The search saves parsing a render pass of the first kind twice. */
    if (fz_struct_id_of(object->schema) == FZ_STRUCT_RenderPassCreateInfo &&
        fz_text_find(text, "\"sType\"") && fz_json_find_stype(state.cursor, &stype) &&
        stype == FZ_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2)
        object->schema = &fz_structs[FZ_STRUCT_RenderPassCreateInfo2];
    object->info = allocate(&state, 1, object->schema->size);
    if (object->info)
        read_struct(&state, object->schema, object->info, ROLE_OBJECT);
    return reader->cursor.result;
}
