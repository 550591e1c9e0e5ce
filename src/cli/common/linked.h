/* A pipeline together with the libraries that it links, as if it had been made in one piece. */
#ifndef CLI_LINKED_H
#define CLI_LINKED_H

#include "format/archive.h"

typedef struct cli_linked_pipeline {
    fz_object object; /* The pipeline itself, untouched. */
    /* Those of a set of shader objects have no pNext. */
    FzPipelineShaderStageCreateInfo *stages;
    uint32_t stage_count;
    uint64_t layout;
    /* For graphics: each state from the part that describes it, and the dynamic states of all parts. Its
     * pNext is the pipeline's own. */
    FzGraphicsPipelineCreateInfo graphics;
    const FzPipelineRenderingCreateInfo *rendering; /* Or NULL. */
} cli_linked_pipeline;

/* For any type that fz_is_pipeline. All of it lives in the loader's arena. Fails like fz_load_object. */
fossilize_result cli_load_linked(fz_loader *loader, fz_ref ref, cli_linked_pipeline *linked,
                                 fossilize_error *error);

/* The target of a reference that is not 0. */
static inline fz_ref cli_ref(fossilize_type type, uint64_t reference)
{
    return (fz_ref){type, (uint32_t)(reference - 1)};
}

#endif
