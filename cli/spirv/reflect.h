/* What one shader stage needs from its pipeline: descriptors, push constants, inputs and outputs.
 * It is read with SPIRV-Cross, where the build has it (CLI_HAVE_SPIRV_CROSS). */
#ifndef CLI_SPIRV_REFLECT_H
#define CLI_SPIRV_REFLECT_H

#include "base/arena.h"
#include "base/buffer.h"
#include "schema/formats.h"
#include "spirv/module.h"

/* A scalar, vector, matrix or struct, or an array of them. A buffer address is a 64-bit unsigned scalar. */
typedef struct spirv_type {
    fz_numeric numeric; /* SFLOAT, SINT or UINT. */
    uint32_t bits, rows, columns;

    bool is_struct;
    uint32_t member_count;
    const struct spirv_member *members;

    bool is_array;
    uint32_t length; /* The product of the dimensions that are known, after specialization. At least 1. */
    bool is_runtime_array, has_computed_length; /* Each stands for a dimension that `length` leaves out. */
    bool is_specializable;                      /* A dimension is a specialization constant. */
    uint32_t length_spec_id;                    /* Its SpecId. */
} spirv_type;

typedef struct spirv_member {
    spirv_type type;
    uint32_t offset, matrix_stride;
    uint32_t array_stride; /* Of the innermost dimension. */
    bool is_row_major;
    bool has_location; /* In an input or output. Otherwise it follows the member before it. */
    uint32_t location, component;
} spirv_member;

typedef struct spirv_image {
    VkImageViewType view_type;
    VkFormat format;    /* VK_FORMAT_UNDEFINED unless the shader declares one. */
    fz_numeric numeric; /* Of its sampled type. */
    bool is_multisampled;
    bool is_compared;     /* It is used with a depth reference. Also set for a sampler. */
    uint32_t input_index; /* Of an input attachment. */
} spirv_image;

/* A descriptor that the entry point statically uses. Several variables may alias one binding. */
typedef struct spirv_resource {
    uint32_t set, binding;
    VkDescriptorType descriptor_type; /* Never a dynamic or inline one: a shader cannot tell those apart. */
    spirv_type type;                  /* Its length counts the descriptors. A buffer's block is a struct. */
    spirv_image image;                /* For an image, a sampler or a texel buffer. */
} spirv_resource;

/* An input or output that the entry point declares, used or not. Built-ins are left out. So is the outer
 * array of a variable that has an element for each vertex or primitive. */
typedef struct spirv_variable {
    uint32_t location, component;
    spirv_type type;
    bool is_block, is_patch, is_per_primitive;
} spirv_variable;

typedef FZ_VECTOR(spirv_variable) spirv_variables;

typedef struct spirv_constant {
    uint32_t spec_id;
    uint32_t size; /* In bytes, as a VkSpecializationMapEntry must have it. */
} spirv_constant;

/* What a stage asks of the fixed-function state, and of the stages beside it. */
typedef struct spirv_execution {
    uint64_t modes; /* A bit for each execution mode below 64. */
    uint32_t output_vertices;
    bool uses_samples, exports_stencil, has_second_source;
    bool uses_heaps; /* Those of VK_EXT_descriptor_heap. Its resources and push constants are then not listed.
                      */
} spirv_execution;

static inline bool spirv_has_mode(const spirv_execution *execution, uint32_t mode)
{
    return execution->modes >> mode & 1;
}

typedef struct spirv_interface {
    FZ_VECTOR(spirv_resource) resources;
    spirv_type push_constants;  /* Zero if the entry point uses none. */
    uint32_t push_constant_end; /* The byte after the block's last member. */
    spirv_variables inputs, outputs;
    spirv_type task_payload; /* Zero if it has none. */
    FZ_VECTOR(spirv_constant) constants;
    uint32_t local_size[3]; /* After specialization. 1 where the stage has none. */
    spirv_execution execution;
    bool uses_buffer_addresses;
    fz_arena arena; /* Holds the members of structs. */
} spirv_interface;

typedef enum spirv_detail {
    SPIRV_WITHOUT_COMPARISONS,
    SPIRV_WITH_COMPARISONS, /* `is_compared` is also right for samplers. That takes several times as long. */
} spirv_detail;

/* Reads `stage`, `pName` and `pSpecializationInfo` of the stage. Deinit `shader` whatever the result.
 * FOSSILIZE_ERROR_DAMAGED: there is no such entry point. FOSSILIZE_ERROR_UNSUPPORTED: SPIRV-Cross is missing
 * or cannot read the module. SPIRV-Cross may crash on an invalid module, so call this in a worker. */
fossilize_result spirv_reflect(fz_spirv_code code, const FzPipelineShaderStageCreateInfo *stage,
                               spirv_detail detail, spirv_interface *shader, fossilize_error *error);
void spirv_interface_deinit(spirv_interface *shader);

#endif
