/* What an entry point needs of its pipeline, for any specialization: the result of spirv_reflect as flat
 * lists, which a worker can send. */
#ifndef CLI_SPIRV_REQUIREMENTS_H
#define CLI_SPIRV_REQUIREMENTS_H

#include "cli/spirv/reflect.h"

enum {
    SPIRV_MAX_LOCATIONS = 1024 /* Far above any device's limit. Later ones are left out. */
};

typedef struct spirv_descriptor {
    uint32_t set, binding;
    uint32_t type;  /* As in spirv_resource. */
    uint32_t count; /* Before specialization. 1 if the length is not known. */
    uint32_t count_spec_id;
    uint32_t input_index, numeric; /* Of an input attachment. */
    bool is_specializable, has_unknown_length, is_multisampled;
} spirv_descriptor;

/* The part of a scalar or vector that lies in one location. */
typedef struct spirv_slot {
    uint32_t location;
    uint8_t component, component_count; /* A 64-bit value takes two. */
    uint8_t numeric, bits;
    bool continues;   /* It is the second location of a 64-bit vector. */
    bool is_optional; /* It is in an array that specialization may shorten. */
} spirv_slot;

typedef struct spirv_slots {
    const spirv_slot *items; /* By location. */
    uint32_t count;
} spirv_slots;

typedef struct spirv_requirements {
    const char *entry_point;
    uint32_t stage;                                  /* A VkShaderStageFlagBits. */
    bool is_known;                                   /* Otherwise reflection failed, and the rest is empty. */
    bool has_specializable_slots;                    /* Specialization may add inputs or outputs. */
    uint32_t push_constant_begin, push_constant_end; /* Both 0 if it uses none. */
    uint32_t descriptor_count, constant_count;
    const spirv_descriptor *descriptors;
    const spirv_constant *constants;
    spirv_slots inputs, outputs;
    spirv_execution execution;
} spirv_requirements;

/* Replaces `message` with an entry point's requirements. With a NULL `shader` they are unknown. */
void spirv_write_requirements(fz_buffer *message, const char *entry_point, uint32_t stage,
                              const spirv_interface *shader);
/* Copies the lists to `arena`. False if the message is not whole. */
bool spirv_read_requirements(const void *message, size_t size, fz_arena *arena,
                             spirv_requirements *requirements);

#endif
