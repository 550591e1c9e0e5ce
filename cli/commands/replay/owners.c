#include "cli/commands/replay/owners.h"

#include "base/hash.h"
#include "base/map.h"
#include "object/pipeline.h"

enum {
    SLOTS_PER_WORKER = 4096 /* About as many sets of shaders as its cache holds. */
};

/* Equal for pipelines that differ only in state. 0 for one without shaders. */
static uint64_t shaders_key(const fz_object *pipeline)
{
    const fz_pipeline_parts parts = fz_pipeline_parts_of(pipeline->info);
    uint64_t key = 0;
    for (uint32_t i = 0; i < parts.stage_count; i++) {
        const FzSpecializationInfo *constants = parts.stages[i].pSpecializationInfo;
        key = fz_map_key(key + 1, parts.stages[i].module);
        if (constants && constants->pData)
            key = fz_map_key(key, fz_xxh3(constants->pData, (size_t)constants->dataSize));
    }
    for (uint32_t i = 0; i < parts.library_count; i++)
        key = fz_map_key(key + 2, parts.libraries[i]);
    return key;
}

bool replay_pass_to_owner(replay_owners *owners, pool_worker *pool, const fz_object *pipeline,
                          uint32_t environment)
{
    if (pool_worker_count(pool) == 1)
        return false;
    const uint32_t wanted_slots = pool_worker_count(pool) * SLOTS_PER_WORKER;
    const uint32_t self = pool_worker_number(pool);
    if (atomic_load_explicit(&owners->environments[self], memory_order_relaxed) != environment)
        atomic_store(&owners->environments[self], environment);
    const uint64_t shaders = pipeline->type == FOSSILIZE_SHADER_OBJECT ? 0 : shaders_key(pipeline);
    if (!shaders)
        return false;
    const uint64_t key = fz_xxh3((const uint64_t[]){shaders, environment}, 2 * sizeof(uint64_t));
    atomic_uint *slot =
        &owners->shaders[key % (wanted_slots < REPLAY_OWNER_SLOTS ? wanted_slots : REPLAY_OWNER_SLOTS)];
    const uint32_t tag = (uint32_t)(key >> 32) / POOL_MAX_WORKERS | 1;
    const uint32_t found = atomic_load_explicit(slot, memory_order_relaxed), owner = found % POOL_MAX_WORKERS;
    /* An owner that has gone on to another environment has closed its device, and with it its cache. */
    if (found / POOL_MAX_WORKERS == tag && atomic_load(&owners->environments[owner]) == environment)
        return pool_pass_job(pool, owner);
    atomic_store_explicit(slot, tag * POOL_MAX_WORKERS + self, memory_order_relaxed);
    return false;
}
