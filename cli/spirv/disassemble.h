/* Disassembling SPIR-V, where the build has SPIRV-Tools (CLI_HAVE_SPIRV_TOOLS). */
#ifndef CLI_SPIRV_DISASSEMBLE_H
#define CLI_SPIRV_DISASSEMBLE_H

#include "base/buffer.h"
#include "cli/spirv/validate.h"

/* Appends the module as `spirv-dis` prints it. Raw ids assemble back to the very same words; otherwise ids
 * get readable names. The module need not be valid, only well formed. An error is the tool's message, on one
 * line. */
fossilize_result spirv_disassemble(fz_spirv_code code, bool raw_ids, fz_buffer *text, fossilize_error *error);

#endif
