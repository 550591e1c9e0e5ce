/* Create-infos filled with random values by the tables, and comparing what comes back. */
#ifndef TEST_RANDOM_STATE_H
#define TEST_RANDOM_STATE_H

#include "object/object.h"

typedef struct random_state {
    uint64_t seed;
    fz_arena arena;
    /* Handles are 1 to this, for each type. With none, a handle is null. */
    uint32_t handle_counts[FOSSILIZE_TYPE_COUNT];
    bool (*may_chain)(const fz_struct *type); /* NULL allows all. */
} random_state;

/* Valid enough to record, and close to canonical: no state is dynamic or discarded. */
void *random_create_info(random_state *state, const fz_struct *type);

/* Member by member, bit for bit, with chains in the same order. */
void assert_same_struct(const fz_struct *type, const void *expected, const void *actual);

#endif
