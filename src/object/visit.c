/* Going through one object's structs by the tables: visiting them, finding references, and copying. */
#include "object/object.h"

static bool visit_members(const fz_struct *type, void *value, fz_visitor *visit, void *user)
{
    for (uint32_t left = type->branches; left;) {
        const void *owner = value;
        const fz_member *member = fz_live_member(type, fz_take_member(type, &left), &owner);
        char *elements = member && member->kind == FZ_KIND_STRUCT ? fz_member_elements(member, owner) : NULL;
        const size_t length = elements ? fz_member_length(type, member, owner) : 0;
        for (size_t j = 0; j < length; j++) {
            if (!fz_visit(&fz_structs[member->type], elements + j * member->size, visit, user))
                return false;
        }
    }
    return true;
}

bool fz_visit(const fz_struct *type, void *value, fz_visitor *visit, void *user)
{
    if (!visit(user, type, value) || !visit_members(type, value, visit, user))
        return false;
    if (type->stype == FZ_NO_STYPE)
        return true;
    for (const fz_chained *chained = ((fz_chained *)value)->pNext; chained; chained = chained->pNext) {
        const fz_struct *chained_type = fz_struct_in_chain_of(type, chained->sType);
        if (chained_type && (!visit(user, chained_type, (void *)chained) ||
                             !visit_members(chained_type, (void *)chained, visit, user)))
            return false;
    }
    return true;
}

typedef struct reference_search {
    fz_object *object;
    fz_arena *arena;
    size_t capacity;
} reference_search;

static bool add_reference(reference_search *search, const fz_member *member, uint64_t *slot)
{
    fz_object *object = search->object;
    if (object->reference_count == search->capacity) {
        search->capacity = search->capacity ? search->capacity * 2 : 8;
        fz_ref_slot *grown = fz_arena_allocate(search->arena, search->capacity * sizeof(*grown));
        if (!grown)
            return false;
        if (object->reference_count)
            memcpy(grown, object->references, object->reference_count * sizeof(*grown));
        object->references = grown;
    }
    const fz_ref target = {fz_target_type(object->type, member), (uint32_t)(*slot - 1)};
    object->references[object->reference_count++] = (fz_ref_slot){target, slot};
    return true;
}

/* It does not use fz_visit, because it can skip most of a pipeline. No union leads to a handle. */
static bool add_references(reference_search *search, const fz_struct *type, const void *value,
                           bool with_chain)
{
    for (uint32_t left = type->handles; left;) {
        const fz_member *member = fz_take_member(type, &left);
        char *element = fz_member_elements(member, value);
        for (size_t i = element ? fz_member_length(type, member, value) : 0; i;
             i--, element += member->size) {
            const bool added =
                member->kind == FZ_KIND_HANDLE
                    ? !*(uint64_t *)element || add_reference(search, member, (uint64_t *)element)
                    : add_references(search, &fz_structs[member->type], element, true);
            if (!added)
                return false;
        }
    }
    const fz_chained
        *chained = // NOLINTNEXTLINE(*NullDereference): a null element does not mean a null value.
        with_chain && type->stype != FZ_NO_STYPE ? ((const fz_chained *)value)->pNext : NULL;
    for (; chained; chained = chained->pNext) {
        const fz_struct *chained_type = fz_struct_in_chain_of(type, chained->sType);
        if (chained_type && !add_references(search, chained_type, chained, false))
            return false;
    }
    return true;
}

bool fz_find_references(fz_object *object, fz_arena *arena)
{
    reference_search search = {.object = object, .arena = arena};
    object->references = NULL;
    object->reference_count = 0;
    return add_references(&search, object->schema, object->info, true);
}

static bool deep_copy_members(const fz_struct *type, void *value, fz_arena *arena)
{
    for (uint32_t left = fz_all_members(type) & ~type->words; left;) {
        const void *owner = value;
        const fz_member *member = fz_live_member(type, fz_take_member(type, &left), &owner);
        char *element = member ? fz_member_elements(member, owner) : NULL;
        if (!element)
            continue;
        size_t length = fz_member_length(type, member, owner);
        if (member->shape >= FZ_SHAPE_POINTER && !(element = *(void **)fz_member_address(member, owner) =
                                                       fz_arena_copy(arena, element, length * member->size)))
            return false;
        const fz_struct *inner = member->kind == FZ_KIND_STRUCT ? &fz_structs[member->type] : NULL;
        if (inner ? fz_is_flat(inner) : member->kind != FZ_KIND_STRING)
            continue;
        for (; length; length--, element += member->size) {
            const char **text = (const char **)element;
            if (inner ? !fz_deep_copy_in_place(inner, element, arena)
                      : *text && !(*text = fz_arena_string(arena, *text)))
                return false;
        }
    }
    return true;
}

bool fz_deep_copy_in_place(const fz_struct *type, void *value, fz_arena *arena)
{
    if (!deep_copy_members(type, value, arena))
        return false;
    for (fz_chained *chained = value; type->stype != FZ_NO_STYPE && chained->pNext;) {
        const fz_struct *chained_type = fz_struct_in_chain_of(type, chained->pNext->sType);
        fz_chained *copy = fz_arena_copy(arena, chained->pNext, chained_type->size);
        if (!copy || !deep_copy_members(chained_type, copy, arena))
            return false;
        chained->pNext = copy;
        chained = copy;
    }
    return true;
}

void *fz_clone(const fz_struct *type, const void *value, fz_arena *arena)
{
    void *copy = fz_arena_copy(arena, value, type->size);
    return copy && fz_deep_copy_in_place(type, copy, arena) ? copy : NULL;
}
