/* What the checks of SPIR-V share. A rule is checked with the module if it holds for the whole module, and
 * with the pipeline if it depends on the stage, the entry point or specialization. Numbers are those of
 * VUIDs. */
#ifndef FZ_CHECK_SHADER_H
#define FZ_CHECK_SHADER_H

#include "device/check/checker.h"
#include "spirv/value.h"

/* Entry points that share a function share these. */
typedef struct fz_execution_modes {
    fz_spirv_value local_size[3];
    uint32_t output_vertices, output_primitives, invocations;
    /* For each mode from DenormPreserve to RoundingModeRTZ, the widths that have it, ORed together. */
    uint32_t float_widths[5];
    bool has_output_points, has_post_depth_coverage, has_derivative_groups, has_uniform_control_flow;
} fz_execution_modes;

/* The inputs of an entry point, or its outputs. */
typedef struct fz_stage_interface {
    fz_spirv_value locations; /* The highest one, plus one. */
    fz_spirv_value clip_distances, cull_distances, sample_mask_words;
} fz_stage_interface;

typedef struct fz_entry_point {
    const char *name;
    uint32_t model;
    const fz_execution_modes *modes;
    const struct fz_entry_point *next;

    fz_stage_interface inputs, outputs;
    fz_spirv_value shared_size, payload_size; /* In bytes. */
    uint32_t written_resources;               /* Storage buffers, storage images and outputs. */
    bool has_writable_storage, has_unindexed_input_attachment;
    bool has_fully_covered, has_primitive_shading_rate; /* Built-ins. */
} fz_entry_point;

/* An OpTypeCooperativeMatrixKHR. */
typedef struct fz_matrix_type {
    fz_spirv_value scope, rows, columns, use;
    bool is_float;
    uint32_t width; /* 0 for a float with a special encoding. */
    const struct fz_matrix_type *next;
} fz_matrix_type;

/* What a device may support in only some stages. */
typedef enum fz_stage_use {
    FZ_USES_SUBGROUPS = 1 << 0,
    FZ_USES_QUADS = 1 << 1,
    FZ_USES_MATRICES = 1 << 2,
    FZ_USES_MATRICES_NV = 1 << 3,
    FZ_USES_COOPERATIVE_VECTORS = 1 << 4,
    FZ_USES_TENSORS = 1 << 5,
    FZ_USES_TILE_SHADING = 1 << 6,
    FZ_USES_SEVERAL_STREAMS = 1 << 7,
} fz_stage_use;

/* The state of checking one module. */
typedef struct fz_module_check {
    fz_checker *checker;
    fz_spirv_index index;
    fz_spirv_reader reader;
    fz_map modes_of_function; /* From a function's id to its fz_execution_modes. */
    bool has_vulkan_memory_model, has_clip_distances, has_cull_distances; /* Capabilities. */
    uint32_t emitted_streams;                                             /* Bit N for stream N. */
} fz_module_check;

/* instructions.c: the rules for one instruction, other than an entry point or an execution mode. */
fossilize_result fz_check_instruction(fz_module_check *module, const fz_spirv_op *op);
/* The rule for FPFastMathMode and FPFastMathDefault, with these flags on this type. */
fossilize_result fz_check_fast_math(fz_module_check *module, fz_spirv_op type, uint32_t flags);

/* entry_point.c: adds the module's entry points to its traits, and checks their execution modes. */
fossilize_result fz_read_entry_points(fz_module_check *module);
/* variables.c: fills in what an entry point's variables need. `op` is its OpEntryPoint. */
fossilize_result fz_read_variables(fz_module_check *module, const fz_spirv_op *op, bool is_only_entry_point,
                                   fz_entry_point *entry);

/* stage_limits.c: an entry point of `module`, as a stage uses it. `size` gets the workgroup size, or zeros.
 */
fossilize_result fz_check_entry_point(fz_checker *checker, const fz_traits *module,
                                      const fz_entry_point *entry, const FzSpecializationInfo *specialization,
                                      uint32_t size[3]);
/* cooperative_matrix.c. `reserved_size` gets how much shared memory the matrices take from the shader. */
fossilize_result fz_check_matrix_types(fz_checker *checker, const fz_matrix_type *types,
                                       const FzSpecializationInfo *specialization, uint64_t invocations,
                                       uint32_t *reserved_size);

static inline uint64_t fz_invocation_count(const uint32_t size[3])
{
    const uint64_t area = (uint64_t)size[0] * size[1];
    return area > UINT32_MAX ? area : area * size[2];
}

/* 0, 1 and 2 for 16, 32 and 64 bits, which is the order of features and properties that go by width. */
static inline uint32_t fz_width_index(uint32_t width)
{
    return (uint32_t)(width > 16) + (width > 32);
}

#endif
