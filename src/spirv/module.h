/* Reading SPIR-V without a library: instructions, entry points and specialization. Safe on any words. */
#ifndef FZ_SPIRV_MODULE_H
#define FZ_SPIRV_MODULE_H

#include "schema/generated/spirv.h"
#include "schema/schema.h"

#define FZ_SPIRV_HEADER_WORDS 5

typedef struct fz_spirv_code {
    const uint32_t *words;
    size_t count;
} fz_spirv_code;

static inline fz_spirv_code fz_spirv_code_of(const FzShaderModuleCreateInfo *module)
{
    return (fz_spirv_code){module->pCode, module->codeSize / sizeof(uint32_t)};
}

/* One instruction. */
typedef struct fz_spirv_op {
    size_t at;             /* In words, from the start of the module. */
    uint32_t opcode, size; /* The size is in words. */
    const uint32_t *words; /* The first holds the opcode and the size. */
} fz_spirv_op;

/* for (fz_spirv_op op = {0}; fz_spirv_next(code, &op);) visits each instruction. It stops early at one whose
 * size is impossible, and only then leaves `op.at` below `code.count`. */
static inline bool fz_spirv_next(fz_spirv_code code, fz_spirv_op *op)
{
    op->at = op->at ? op->at + op->size : FZ_SPIRV_HEADER_WORDS;
    if (op->at >= code.count)
        return false;
    op->words = code.words + op->at;
    op->opcode = op->words[0] & 0xffff;
    op->size = op->words[0] >> 16;
    return op->size && op->size <= code.count - op->at;
}

/* One word of an instruction, or 0 if it is too short. */
static inline uint32_t fz_spirv_word(const fz_spirv_op *op, uint32_t word)
{
    return word < op->size ? op->words[word] : 0;
}

static inline bool fz_spirv_is_atomic(uint32_t opcode)
{
    return (opcode >= FzSpvOpAtomicLoad && opcode <= FzSpvOpAtomicXor) || opcode == FzSpvOpAtomicFAddEXT ||
           opcode == FzSpvOpAtomicFMinEXT || opcode == FzSpvOpAtomicFMaxEXT;
}

/* The literal string that starts at this word of the instruction. NULL if it is absent or not terminated. */
const char *fz_spirv_string(const fz_spirv_op *op, uint32_t word);

/* The VkShaderStageFlagBits of an execution model, or 0 if it is unknown. */
uint32_t fz_spirv_stage_of_model(uint32_t model);

/* "vert", "frag" and so on, as glslang names its files. The list ends with NULL. */
extern const char *const fz_spirv_stage_names[];
/* The name of a VkShaderStageFlagBits, or "shader" if it has none. */
const char *fz_spirv_stage_name(uint32_t stage);

/* Finds the entry point with this name for a VkShaderStageFlagBits, and gives its execution model. */
bool fz_spirv_find_entry_point(fz_spirv_code code, const char *name, uint32_t stage, uint32_t *model);
/* The same, but gives its OpEntryPoint. */
bool fz_spirv_find_entry_point_op(fz_spirv_code code, const char *name, uint32_t stage, fz_spirv_op *found);

/* Copies the value that `info` gives to a SpecId into `value`, zero-extended, and returns its size in bytes.
 * Returns 0, and leaves `value` alone, if it gives none. `info` may be NULL. */
size_t fz_specialization_find(const FzSpecializationInfo *info, uint32_t spec_id, uint64_t *value);

#endif
