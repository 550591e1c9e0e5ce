/* Finds our data for a dispatchable handle, without a lock. Slots are reused and never freed, so the list is
 * as long as the most instances or devices that were alive at once. */
#ifndef LAYER_SLOTS_H
#define LAYER_SLOTS_H

#include <stddef.h>

/* Zero is empty. All of its slots have one size. */
typedef struct slot_list {
    _Atomic(struct slot *) first;
} slot_list;

/* Zeroed data that no handle leads to yet, or NULL if memory ran out. */
void *slot_claim(slot_list *list, size_t size);
/* From now on it is found by this handle and by its children. */
void slot_publish(void *data, const void *handle);
void slot_release(void *data);
/* NULL for a handle that the layer did not see created. */
void *slot_find(slot_list *list, const void *handle);

#endif
