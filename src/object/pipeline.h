/* Questions about the three kinds of pipeline create-info, canonical or not. */
#ifndef FZ_PIPELINE_H
#define FZ_PIPELINE_H

#include "object/object.h"

#define FZ_VERTEX_INPUT FZ_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT
#define FZ_PRE_RASTERIZATION FZ_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT
#define FZ_FRAGMENT_SHADER FZ_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT
#define FZ_FRAGMENT_OUTPUT FZ_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT
#define FZ_ALL_SUBSETS (FZ_VERTEX_INPUT | FZ_PRE_RASTERIZATION | FZ_FRAGMENT_SHADER | FZ_FRAGMENT_OUTPUT)

/* From VkPipelineCreateFlags2CreateInfo if it is chained, else from `flags`. */
uint64_t fz_pipeline_flags(const void *info);
void fz_set_pipeline_flags(void *info, uint64_t flags);

/* The members that all three kinds have, wherever each keeps them. */
typedef struct fz_pipeline_parts {
    FzPipelineShaderStageCreateInfo *stages; /* Its own, not its libraries'. */
    uint32_t stage_count;
    const uint64_t *libraries;
    uint32_t library_count;
    uint64_t *layout;
    uint64_t *base;
    int32_t *base_index;
} fz_pipeline_parts;

fz_pipeline_parts fz_pipeline_parts_of(const void *info);

/* Makes it no derivative. Its references need finding again. */
void fz_clear_base_pipeline(void *info);

/* The subsets that a graphics pipeline describes itself. */
uint32_t fz_graphics_subsets(const FzGraphicsPipelineCreateInfo *info);
/* `states` may be NULL. */
bool fz_is_dynamic(const FzPipelineDynamicStateCreateInfo *states, uint32_t state);

#endif
