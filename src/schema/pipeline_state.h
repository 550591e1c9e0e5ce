/* A pipeline's flags, library subsets and dynamic states. The create-info need not be canonical. */
#ifndef FZ_PIPELINE_STATE_H
#define FZ_PIPELINE_STATE_H

#include "schema/schema.h"

#define FZ_VERTEX_INPUT FZ_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT
#define FZ_PRE_RASTERIZATION FZ_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT
#define FZ_FRAGMENT_SHADER FZ_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT
#define FZ_FRAGMENT_OUTPUT FZ_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT
#define FZ_ALL_SUBSETS (FZ_VERTEX_INPUT | FZ_PRE_RASTERIZATION | FZ_FRAGMENT_SHADER | FZ_FRAGMENT_OUTPUT)

/* From VkPipelineCreateFlags2CreateInfo if it is chained, else from `flags`. */
uint64_t fz_pipeline_flags(const void *info);

/* The subsets that a graphics pipeline describes itself. */
uint32_t fz_graphics_subsets(const FzGraphicsPipelineCreateInfo *info);
/* `states` may be NULL. */
bool fz_is_dynamic(const FzPipelineDynamicStateCreateInfo *states, uint32_t state);

#endif
