/* Creates the pipelines of one case. */
#ifndef WARMTH_PIPELINES_H
#define WARMTH_PIPELINES_H

#include "state.h"

typedef struct create_options {
    VkDevice device;
    VkPipelineCache cache;
    bool may_compile;
    uint32_t number; /* Goes into each shader and layout, so that no case warms another. */
} create_options;

/* `split` is NULL for one pipeline. Otherwise it has the letters V (vertex input), P (pre-rasterization),
 * F (fragment shader) and O (fragment output). Those in brackets make a library, and brackets nest:
 * "(V)(PF)O" links two libraries to a pipeline that has its own output state.
 *
 * Returns false if the driver would have had to compile. */
bool pipelines_create(const create_options *options, const state *s, const char *split, bool optimizes_link);

#endif
