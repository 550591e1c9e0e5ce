/* A pipeline merged with the libraries that it links, as if one call had created it. */
#ifndef CLI_LINKED_H
#define CLI_LINKED_H

#include "archive/archive.h"

typedef struct cli_linked {
    fz_object object; /* The pipeline itself, unchanged. */
    /* The pipeline's own stages, then each library's. For a set of shader objects, one for each shader. */
    FzPipelineShaderStageCreateInfo *stages;
    uint32_t stage_count;
    uint64_t layout;
    /* For graphics: each state from the library that describes it, and the dynamic states of all of them. Its
     * pNext is the pipeline's own. */
    FzGraphicsPipelineCreateInfo graphics;
    const FzPipelineRenderingCreateInfo *rendering; /* Or NULL. */
} cli_linked;

/* A library that is linked several times counts once. The result is allocated in the loader's arena. Fails
 * like fz_load_object. */
fossilize_result cli_load_linked(fz_loader *loader, fz_ref ref, cli_linked *linked, fossilize_error *error);

#endif
