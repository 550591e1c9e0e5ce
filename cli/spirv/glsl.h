/* Vulkan GLSL from SPIRV-Cross, where the build has it (CLI_HAVE_SPIRV_CROSS). */
#ifndef CLI_SPIRV_GLSL_H
#define CLI_SPIRV_GLSL_H

#include "base/buffer.h"
#include "cli/spirv/validate.h"

#define SPIRV_CROSS_MISSING                                                                                  \
    "this build lacks SPIRV-Cross: install it (Debian: libspirv-cross-c-shared-dev) and build again"

/* How a pipeline uses a module. A zeroed one means the module's first entry point, unspecialized. */
typedef struct spirv_use {
    const char *entry_point;
    uint32_t stage; /* A VkShaderStageFlagBits. */
    const FzSpecializationInfo *specialization;
} spirv_use;

/* Appends the GLSL. An error is the tool's message, on one line. SPIRV-Cross trusts its input, and may crash
 * or hang on a module that is not valid: call this in a worker. */
fossilize_result spirv_to_glsl(fz_spirv_code code, const spirv_use *use, fz_buffer *text,
                               fossilize_error *error);

#endif
