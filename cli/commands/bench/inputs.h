/* What all the stages of a pipeline read, with synthetic contents for their buffers and push constants. */
#ifndef CLI_BENCH_INPUTS_H
#define CLI_BENCH_INPUTS_H

#include "cli/commands/bench/values.h"
#include "cli/spirv/reflect.h"

typedef struct bench_resource {
    uint32_t set, binding;
    VkDescriptorType type;
    fz_buffer block;   /* The contents of a uniform or storage buffer. */
    spirv_image image; /* For an image, a sampler or a texel buffer. */
    bool is_unused;    /* It only fills a binding that no shader reads. */
} bench_resource;

typedef struct bench_vertex_input {
    uint32_t location;
    VkFormat format;
} bench_vertex_input;

/* The caller sets `values` and `runtime_length`, and zeroes the rest. */
typedef struct bench_inputs {
    bench_values values;
    uint32_t runtime_length; /* The length to give to runtime arrays. */

    FZ_VECTOR(bench_resource) resources;
    FZ_VECTOR(bench_vertex_input) vertex_inputs;
    fz_buffer push_constants;
    uint32_t local_size[3];
} bench_inputs;

/* Adds what one stage reads. FOSSILIZE_ERROR_UNSUPPORTED says why no input can be generated for it. */
fossilize_result bench_add_stage(bench_inputs *inputs, const FzPipelineShaderStageCreateInfo *stage,
                                 const FzShaderModuleCreateInfo *module, fossilize_error *error);
/* NULL if no stage uses the binding. */
bench_resource *bench_find_resource(const bench_inputs *inputs, uint32_t set, uint32_t binding);
void bench_inputs_deinit(bench_inputs *inputs);

#endif
