/* A recorder full of random objects of every type, with the canonical form that each must be read back as. */
#ifndef TEST_RANDOM_CAPTURE_H
#define TEST_RANDOM_CAPTURE_H

#include "base/map.h"
#include "random_state.h"

typedef struct recorded {
    fossilize_entry entry;
    const void *given; /* Its handles are indices plus one. */
    fz_object canonical;
} recorded;

typedef struct random_capture {
    random_state state;
    fossilize_recorder *recorder;
    FZ_VECTOR(recorded) objects[FOSSILIZE_TYPE_COUNT];
    fz_map facts;
} random_capture;

/* Set `state.seed`, and perhaps `state.may_chain`, first. Objects get random hashes and names. */
void random_capture_fill(random_capture *capture, uint32_t objects_of_a_type, bool with_shader_objects);
void random_capture_destroy(random_capture *capture);

#endif
