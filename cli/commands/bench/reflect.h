/* What a pipeline's shaders read, with made-up contents for their blocks. It takes SPIRV-Cross. */
#ifndef CLI_BENCH_REFLECT_H
#define CLI_BENCH_REFLECT_H

#include "base/buffer.h"
#include "cli/commands/bench/values.h"

typedef struct bench_resource {
    uint32_t set, binding;
    VkDescriptorType type;
    fz_buffer block; /* Of a uniform or storage buffer. */
    /* Of an image, a sampler or a texel buffer: */
    VkImageViewType view_type;
    VkFormat format; /* If the shader names one. */
    bench_numeric numeric;
    bool is_multisampled, is_compared, is_unused;
    uint32_t input_index;
} bench_resource;

typedef struct bench_vertex_input {
    uint32_t location;
    VkFormat format;
} bench_vertex_input;

/* Set the first two, and leave the rest zero. */
typedef struct bench_interface {
    bench_values values;
    uint32_t runtime_length; /* Of arrays that have none. */

    FZ_VECTOR(bench_resource) resources;
    FZ_VECTOR(bench_vertex_input) vertex_inputs;
    fz_buffer push_constants;
    uint32_t local_size[3];
} bench_interface;

/* Adds what one stage uses. FOSSILIZE_ERROR_UNSUPPORTED says why it cannot be fed. */
fossilize_result bench_reflect(bench_interface *shaders, const FzPipelineShaderStageCreateInfo *stage,
                               const FzShaderModuleCreateInfo *module, fossilize_error *error);
/* NULL if no stage uses it. */
bench_resource *bench_find_resource(const bench_interface *shaders, uint32_t set, uint32_t binding);
void bench_destroy_interface(bench_interface *shaders);

#endif
