/* The shaders of a pipeline, with those of the libraries that it links, or of a set of shader objects. */
#ifndef CLI_STAGES_H
#define CLI_STAGES_H

#include "archive/archive.h"

typedef struct cli_stage {
    fz_ref module;
    uint32_t stage; /* A VkShaderStageFlagBits. */
    const char *entry_point;
    const FzSpecializationInfo *specialization; /* Or NULL. */
} cli_stage;

typedef FZ_VECTOR(cli_stage) cli_stages;

/* Replaces the list with those of cli_load_linked's stages that have a module. They point into the loader's
 * arena, which is not reset. Free the items. */
fossilize_result cli_find_stages(fz_loader *loader, fz_ref pipeline, cli_stages *stages,
                                 fossilize_error *error);

/* The same for a loaded pipeline, without its libraries. */
void cli_list_own_stages(const fz_object *pipeline, cli_stages *stages);

#endif
