/* The cases. The first word of a name is its row in docs/warm-caches.md. */
#ifndef WARMTH_CASES_H
#define WARMTH_CASES_H

#include "state.h"

typedef struct test_case {
    const char *name;
    change changes[10];
    size_t feature;  /* Required, besides the features of the structs that it chains. */
    bool is_unusual; /* It starts from `unusual_state`. */
    bool is_all_dynamic;
    const char *split; /* See pipelines.h. It runs twice: with a fast link, and with an optimized one. */
    bool has_one_link; /* The fast one. */
} test_case;

typedef struct dynamic_state {
    const char *name;
    VkDynamicState value;
    size_t feature;
} dynamic_state;

/* Each list ends with {0}. */
extern const test_case *const cases_of_group[];
/* Each of these makes a case of STATE_CASES. */
extern const dynamic_state dynamic_states[];
extern const char *const splits[];
/* Nothing has its default, so whatever a capture clears is a change. */
extern const change unusual_state[];

#endif
