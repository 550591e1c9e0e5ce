#include "cli/spirv/module.h"

#include "base/map.h"
#include "cli/common/message.h"

enum {
    DECORATION_SPEC_ID = 1
};

/* Task and mesh shaders have an execution model for each of their extensions. */
static const struct {
    const char *name;
    uint32_t stage, model;
} stages[] = {
    {"vert", FZ_SHADER_STAGE_VERTEX_BIT, 0},
    {"tesc", FZ_SHADER_STAGE_TESSELLATION_CONTROL_BIT, 1},
    {"tese", FZ_SHADER_STAGE_TESSELLATION_EVALUATION_BIT, 2},
    {"geom", FZ_SHADER_STAGE_GEOMETRY_BIT, 3},
    {"frag", FZ_SHADER_STAGE_FRAGMENT_BIT, 4},
    {"comp", FZ_SHADER_STAGE_COMPUTE_BIT, 5},
    {"task", FZ_SHADER_STAGE_TASK_BIT_EXT, 5267},
    {"task", FZ_SHADER_STAGE_TASK_BIT_EXT, 5364},
    {"mesh", FZ_SHADER_STAGE_MESH_BIT_EXT, 5268},
    {"mesh", FZ_SHADER_STAGE_MESH_BIT_EXT, 5365},
    {"rgen", FZ_SHADER_STAGE_RAYGEN_BIT_KHR, 5313},
    {"rint", FZ_SHADER_STAGE_INTERSECTION_BIT_KHR, 5314},
    {"rahit", FZ_SHADER_STAGE_ANY_HIT_BIT_KHR, 5315},
    {"rchit", FZ_SHADER_STAGE_CLOSEST_HIT_BIT_KHR, 5316},
    {"rmiss", FZ_SHADER_STAGE_MISS_BIT_KHR, 5317},
    {"rcall", FZ_SHADER_STAGE_CALLABLE_BIT_KHR, 5318},
};

const char *spirv_stage_name(uint32_t stage)
{
    for (size_t i = 0; i < FZ_COUNT_OF(stages); i++) {
        if (stages[i].stage == stage)
            return stages[i].name;
    }
    return "shader";
}

bool spirv_next(spirv_code code, spirv_instruction *instruction)
{
    const size_t at = instruction->at ? instruction->at + instruction->size : SPIRV_HEADER_WORDS;
    if (at >= code.count)
        return false;
    *instruction = (spirv_instruction){at, code.words[at] & 0xffff, code.words[at] >> 16, code.words + at};
    return instruction->size && instruction->size <= code.count - at;
}

bool spirv_find_entry_point(spirv_code code, const char *name, uint32_t stage, uint32_t *model)
{
    const size_t name_size = strlen(name) + 1;
    for (spirv_instruction op = {0}; spirv_next(code, &op) && op.opcode != SPIRV_OP_FUNCTION;) {
        if (op.opcode != SPIRV_OP_ENTRY_POINT || op.size < 4 ||
            name_size > (op.size - 3) * sizeof(uint32_t) || memcmp(op.words + 3, name, name_size) != 0)
            continue;
        *model = op.words[1];
        for (size_t i = 0; i < FZ_COUNT_OF(stages); i++) {
            if (stages[i].stage == stage && stages[i].model == *model)
                return true;
        }
    }
    return false;
}

static const FzSpecializationMapEntry *find_value(const FzSpecializationInfo *values, uint32_t constant)
{
    for (uint32_t i = 0; values->pMapEntries && values->pData && i < values->mapEntryCount; i++) {
        const FzSpecializationMapEntry *entry = &values->pMapEntries[i];
        if (entry->constantID == constant && entry->size && entry->size <= sizeof(uint64_t) &&
            entry->offset <= values->dataSize && entry->size <= values->dataSize - entry->offset)
            return entry;
    }
    return NULL;
}

static void set_constant(uint32_t *words, spirv_instruction op, const void *bytes, size_t size,
                         bool is_signed)
{
    uint64_t value = 0;
    memcpy(&value, bytes, size);
    if (is_signed && size < sizeof(uint32_t) && value >> (8 * size - 1))
        value |= UINT64_MAX << 8 * size;
    if (op.opcode != SPIRV_OP_SPEC_CONSTANT)
        words[0] = op.size << 16 | (value ? SPIRV_OP_SPEC_CONSTANT_TRUE : SPIRV_OP_SPEC_CONSTANT_FALSE);
    else if (op.size == 4 || op.size == 5)
        memcpy(words + 3, &value, (op.size - 3) * sizeof(uint32_t));
}

void spirv_specialize(uint32_t *words, size_t word_count, const FzSpecializationInfo *values)
{
    fz_map constants = {0}, signed_types = {0};
    for (spirv_instruction op = {0}; values && spirv_next((spirv_code){words, word_count}, &op);) {
        if (op.opcode == SPIRV_OP_DECORATE && op.size == 4 && op.words[2] == DECORATION_SPEC_ID)
            cli_need_memory(fz_map_put(&constants, op.words[1], op.words[3] + (uint64_t)1));
        if (op.opcode == SPIRV_OP_TYPE_INT && op.size == 4 && op.words[3])
            cli_need_memory(fz_map_put(&signed_types, op.words[1], 1));
        if (op.opcode < SPIRV_OP_SPEC_CONSTANT_TRUE || op.opcode > SPIRV_OP_SPEC_CONSTANT || op.size < 3)
            continue;
        const uint64_t constant = fz_map_get(&constants, op.words[2]);
        const FzSpecializationMapEntry *entry =
            constant ? find_value(values, (uint32_t)(constant - 1)) : NULL;
        if (entry)
            set_constant(words + op.at, op, (const char *)values->pData + entry->offset, entry->size,
                         fz_map_get(&signed_types, op.words[1]));
    }
    fz_map_deinit(&constants);
    fz_map_deinit(&signed_types);
}
