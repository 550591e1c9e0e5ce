/* Reading and patching SPIR-V without a library. Safe on any words. */
#ifndef CLI_SPIRV_MODULE_H
#define CLI_SPIRV_MODULE_H

#include "cli/spirv/validate.h"
#include "schema/schema.h"

typedef struct spirv_code {
    const uint32_t *words;
    size_t count;
} spirv_code;

static inline spirv_code spirv_code_of(const FzShaderModuleCreateInfo *module)
{
    return (spirv_code){module->pCode, module->codeSize / sizeof(uint32_t)};
}

/* The opcodes that the tools look for. */
enum {
    SPIRV_OP_NAME = 5,
    SPIRV_OP_ENTRY_POINT = 15,
    SPIRV_OP_SPEC_CONSTANT_TRUE = 48,
    SPIRV_OP_SPEC_CONSTANT_FALSE = 49,
    SPIRV_OP_SPEC_CONSTANT = 50,
    SPIRV_OP_FUNCTION = 54,
    SPIRV_OP_DECORATE = 71,
};

typedef struct spirv_instruction {
    size_t at; /* In words, from the start of the module. */
    uint32_t opcode, size;
    const uint32_t *words; /* The first holds the opcode. */
} spirv_instruction;

/* for (spirv_instruction op = {0}; spirv_next(code, &op);) stops at the end, or at a broken length. */
bool spirv_next(spirv_code code, spirv_instruction *instruction);

/* The execution model of an entry point of this name that suits a VkShaderStageFlagBits. */
bool spirv_find_entry_point(spirv_code code, const char *name, uint32_t stage, uint32_t *model);

/* Makes a pipeline's values the defaults of the specialization constants. `values` may be NULL. */
void spirv_specialize(uint32_t *words, size_t word_count, const FzSpecializationInfo *values);

/* "frag", as glslang names its files. Never NULL. */
const char *spirv_stage_name(uint32_t stage);

#endif
