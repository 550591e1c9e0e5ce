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
    SPIRV_OP_UNDEF = 1,
    SPIRV_OP_SOURCE_CONTINUED = 2,
    SPIRV_OP_NAME = 5,
    SPIRV_OP_MEMBER_NAME = 6,
    SPIRV_OP_STRING = 7,
    SPIRV_OP_LINE = 8,
    SPIRV_OP_EXTENSION = 10,
    SPIRV_OP_ENTRY_POINT = 15,
    SPIRV_OP_CAPABILITY = 17,
    SPIRV_OP_TYPE_VOID = 19,
    SPIRV_OP_TYPE_BOOL = 20,
    SPIRV_OP_TYPE_INT = 21,
    SPIRV_OP_TYPE_MATRIX = 24,
    SPIRV_OP_TYPE_ARRAY = 28,
    SPIRV_OP_TYPE_STRUCT = 30,
    SPIRV_OP_TYPE_FORWARD_POINTER = 39,
    SPIRV_OP_SPEC_CONSTANT_TRUE = 48,
    SPIRV_OP_SPEC_CONSTANT_FALSE = 49,
    SPIRV_OP_SPEC_CONSTANT = 50,
    SPIRV_OP_FUNCTION = 54,
    SPIRV_OP_FUNCTION_PARAMETER = 55,
    SPIRV_OP_FUNCTION_END = 56,
    SPIRV_OP_VARIABLE = 59,
    SPIRV_OP_DECORATE = 71,
    SPIRV_OP_MEMBER_DECORATE = 72,
    SPIRV_OP_PHI = 245,
    SPIRV_OP_LOOP_MERGE = 246,
    SPIRV_OP_SELECTION_MERGE = 247,
    SPIRV_OP_LABEL = 248,
    SPIRV_OP_RETURN = 253,
    SPIRV_OP_RETURN_VALUE = 254,
    SPIRV_OP_NO_LINE = 317,
    SPIRV_OP_MODULE_PROCESSED = 330,
    SPIRV_OP_DECORATE_ID = 332,
    SPIRV_OP_DECORATE_STRING = 5632,
    SPIRV_OP_MEMBER_DECORATE_STRING = 5633,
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
