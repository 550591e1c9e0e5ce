/* Assembling SPIR-V text, where the build has SPIRV-Tools (CLI_HAVE_SPIRV_TOOLS). */
#ifndef CLI_SPIRV_ASSEMBLE_H
#define CLI_SPIRV_ASSEMBLE_H

#include "base/buffer.h"

/* Replaces `code` with the module assembled from `text`. Its version is that of a "; Version: 1.N" line, else
 * the oldest at which it is valid. An error starts with "PATH:LINE:COLUMN". */
fossilize_result spirv_assemble(const char *path, const char *text, fz_buffer *code, fossilize_error *error);

#endif
