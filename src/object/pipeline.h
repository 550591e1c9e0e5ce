/* Access to the common members of the three kinds of pipeline create-info, canonical or not. */
#ifndef FZ_PIPELINE_H
#define FZ_PIPELINE_H

#include "object/object.h"
#include "schema/pipeline_state.h"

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

/* It does not read the chain, which may be unchecked. */
int32_t fz_base_pipeline_index(fossilize_type type, const void *info);

/* Makes it no derivative. Its references need finding again. */
void fz_clear_base_pipeline(void *info);

#endif
