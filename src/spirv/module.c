#include "spirv/module.h"

#include "base/memory.h"

/* X(name, stage, execution model). */
#define STAGES(X)                                                                                            \
    X("vert", VERTEX_BIT, Vertex)                                                                            \
    X("tesc", TESSELLATION_CONTROL_BIT, TessellationControl)                                                 \
    X("tese", TESSELLATION_EVALUATION_BIT, TessellationEvaluation)                                           \
    X("geom", GEOMETRY_BIT, Geometry)                                                                        \
    X("frag", FRAGMENT_BIT, Fragment)                                                                        \
    X("comp", COMPUTE_BIT, GLCompute)                                                                        \
    X("task", TASK_BIT_EXT, TaskEXT)                                                                         \
    X("mesh", MESH_BIT_EXT, MeshEXT)                                                                         \
    X("rgen", RAYGEN_BIT_KHR, RayGenerationKHR)                                                              \
    X("rint", INTERSECTION_BIT_KHR, IntersectionKHR)                                                         \
    X("rahit", ANY_HIT_BIT_KHR, AnyHitKHR)                                                                   \
    X("rchit", CLOSEST_HIT_BIT_KHR, ClosestHitKHR)                                                           \
    X("rmiss", MISS_BIT_KHR, MissKHR)                                                                        \
    X("rcall", CALLABLE_BIT_KHR, CallableKHR)

#define STAGE_NAME(name, stage, model) name,
const char *const fz_spirv_stage_names[] = {STAGES(STAGE_NAME) NULL};

#define STAGE_ROW(name, stage, model) {name, FZ_SHADER_STAGE_##stage, FzSpvExecutionModel##model},
static const struct {
    const char *name;
    uint32_t stage, model;
} stages[] = {STAGES(STAGE_ROW) STAGE_ROW("task", TASK_BIT_EXT, TaskNV)
                  STAGE_ROW("mesh", MESH_BIT_EXT, MeshNV)};

const char *fz_spirv_string(const fz_spirv_op *op, uint32_t word)
{
    if (word >= op->size)
        return NULL;
    const char *text = (const char *)(op->words + word);
    return memchr(text, 0, (op->size - word) * sizeof(uint32_t)) ? text : NULL;
}

uint32_t fz_spirv_stage_of_model(uint32_t model)
{
    for (size_t i = 0; i < FZ_COUNT_OF(stages); i++) {
        if (stages[i].model == model)
            return stages[i].stage;
    }
    return 0;
}

const char *fz_spirv_stage_name(uint32_t stage)
{
    for (size_t i = 0; i < FZ_COUNT_OF(stages); i++) {
        if (stages[i].stage == stage)
            return stages[i].name;
    }
    return "shader";
}

bool fz_spirv_find_entry_point_op(fz_spirv_code code, const char *name, uint32_t stage, fz_spirv_op *found)
{
    for (fz_spirv_op op = {0}; fz_spirv_next(code, &op) && op.opcode != FzSpvOpFunction;) {
        const char *text = op.opcode == FzSpvOpEntryPoint ? fz_spirv_string(&op, 3) : NULL;
        if (text && strcmp(text, name) == 0 && stage && fz_spirv_stage_of_model(op.words[1]) == stage) {
            *found = op;
            return true;
        }
    }
    return false;
}

bool fz_spirv_find_entry_point(fz_spirv_code code, const char *name, uint32_t stage, uint32_t *model)
{
    fz_spirv_op op;
    if (!fz_spirv_find_entry_point_op(code, name, stage, &op))
        return false;
    *model = op.words[1];
    return true;
}

size_t fz_specialization_find(const FzSpecializationInfo *info, uint32_t spec_id, uint64_t *value)
{
    for (uint32_t i = 0; info && info->pMapEntries && info->pData && i < info->mapEntryCount; i++) {
        const FzSpecializationMapEntry *entry = &info->pMapEntries[i];
        if (entry->constantID == spec_id && entry->size && entry->size <= sizeof(*value) &&
            entry->offset <= info->dataSize && entry->size <= info->dataSize - entry->offset) {
            *value = 0;
            memcpy(value, (const char *)info->pData + entry->offset, entry->size);
            return entry->size;
        }
    }
    return 0;
}
