/* The general walker, and what stands directly on it. */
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
    for (const fz_chained *link = ((fz_chained *)value)->pNext; link; link = link->pNext) {
        const fz_struct *link_type = fz_struct_in_chain_of(type, link->sType);
        if (link_type &&
            (!visit(user, link_type, (void *)link) || !visit_members(link_type, (void *)link, visit, user)))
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

/* It has a walk of its own, because it can leave out most of a pipeline. No union leads to a handle. */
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
    const fz_chained *link = // NOLINTNEXTLINE(*NullDereference): a null element does not mean a null value.
        with_chain && type->stype != FZ_NO_STYPE ? ((const fz_chained *)value)->pNext : NULL;
    for (; link; link = link->pNext) {
        const fz_struct *link_type = fz_struct_in_chain_of(type, link->sType);
        if (link_type && !add_references(search, link_type, link, false))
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

static bool deepen_members(const fz_struct *type, void *value, fz_arena *arena)
{
    for (uint32_t left = fz_all_members(type) & ~type->words; left;) {
        const void *owner = value;
        const fz_member *member = fz_live_member(type, fz_take_member(type, &left), &owner);
        char *element = member ? fz_member_elements(member, owner) : NULL;
        if (!element)
            continue;
        size_t length = fz_member_length(type, member, owner);
        if (member->shape >= FZ_SHAPE_POINTER && !(element = *(void **)fz_member_place(member, owner) =
                                                       fz_arena_copy(arena, element, length * member->size)))
            return false;
        const fz_struct *inner = member->kind == FZ_KIND_STRUCT ? &fz_structs[member->type] : NULL;
        if (inner ? fz_is_flat(inner) : member->kind != FZ_KIND_STRING)
            continue;
        for (; length; length--, element += member->size) {
            const char **text = (const char **)element;
            if (inner ? !fz_deepen(inner, element, arena) : *text && !(*text = fz_arena_string(arena, *text)))
                return false;
        }
    }
    return true;
}

bool fz_deepen(const fz_struct *type, void *value, fz_arena *arena)
{
    if (!deepen_members(type, value, arena))
        return false;
    for (fz_chained *link = value; type->stype != FZ_NO_STYPE && link->pNext;) {
        const fz_struct *link_type = fz_struct_in_chain_of(type, link->pNext->sType);
        fz_chained *copy = fz_arena_copy(arena, link->pNext, link_type->size);
        if (!copy || !deepen_members(link_type, copy, arena))
            return false;
        link->pNext = copy;
        link = copy;
    }
    return true;
}

void *fz_clone(const fz_struct *type, const void *value, fz_arena *arena)
{
    void *copy = fz_arena_copy(arena, value, type->size);
    return copy && fz_deepen(type, copy, arena) ? copy : NULL;
}
