/* A pipeline together with the libraries that it links, as if it had been made in one piece. */
#ifndef CLI_BENCH_LINKED_H
#define CLI_BENCH_LINKED_H

#include "archive/archive.h"

typedef struct bench_pipeline {
    fz_object object; /* The pipeline itself, untouched. */
    FzPipelineShaderStageCreateInfo *stages;
    uint32_t stage_count;
    uint64_t layout;
    /* For graphics: each state from the part that describes it, and the dynamic states of all parts. Its
     * pNext is the pipeline's own. */
    FzGraphicsPipelineCreateInfo graphics;
    const FzPipelineRenderingCreateInfo *rendering; /* Or NULL. */
} bench_pipeline;

/* Not for shader objects. All of it lives in the loader's arena. Fails like fz_load_object. */
fossilize_result bench_load_pipeline(fz_loader *loader, fz_ref ref, bench_pipeline *linked,
                                     fossilize_error *error);

#endif
