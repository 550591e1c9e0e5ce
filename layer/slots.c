#include "slots.h"

#include <stdatomic.h>
#include <string.h>

#include "base/memory.h"

typedef struct slot {
    struct slot *next;
    _Atomic(void *) key; /* NULL when free; the slot's own address until published. */
    uint64_t data[];
} slot;

/* The loader starts every dispatchable object with a pointer that its children share. */
static void *key_of(const void *handle)
{
    return *(void *const *)handle;
}

static slot *slot_of(void *data)
{
    return (slot *)((char *)data - offsetof(slot, data));
}

void *slot_claim(slot_list *list, size_t size)
{
    for (slot *existing = list->first; existing; existing = existing->next) {
        void *unused = NULL;
        if (atomic_compare_exchange_strong(&existing->key, &unused, existing))
            return memset(existing->data, 0, size);
    }
    slot *added = fz_allocate(NULL, 1, sizeof(slot) + size);
    if (!added)
        return NULL;
    added->key = added;
    added->next = list->first;
    while (!atomic_compare_exchange_weak(&list->first, &added->next, added)) {
    }
    return added->data;
}

void slot_publish(void *data, const void *handle)
{
    slot_of(data)->key = key_of(handle);
}

void slot_release(void *data)
{
    slot_of(data)->key = NULL;
}

void *slot_find(slot_list *list, const void *handle)
{
    const void *key = key_of(handle);
    for (slot *each = list->first; each; each = each->next)
        if (each->key == key)
            return each->data;
    return NULL;
}
