#include "object/facts.h"

#include "object/pipeline.h"

/* A value is 32 bits of count or stages, then these. */
#define IS_PRESENT ((uint64_t)1 << 32)
#define USES_COLOR ((uint64_t)1 << 33)
#define USES_DEPTH_STENCIL ((uint64_t)1 << 34)
#define DISCARDS ((uint64_t)1 << 35)

static bool store_subpass_facts(fz_map *facts, const fz_object *pass)
{
    /* Both kinds start alike. */
    for (uint32_t i = 0; i < ((const FzRenderPassCreateInfo *)pass->info)->subpassCount; i++) {
        const fz_subpass_facts subpass = fz_facts_of_subpass(pass->info, i);
        const uint64_t value = IS_PRESENT | subpass.color_count | (subpass.uses_color ? USES_COLOR : 0) |
                               (subpass.uses_depth_stencil ? USES_DEPTH_STENCIL : 0);
        if (!fz_map_put(facts, fz_map_key(i, pass->id), value))
            return false;
    }
    return true;
}

bool fz_store_facts(fz_map *facts, const fz_object *object, fz_id_of *id_of, void *user)
{
    if (object->type == FOSSILIZE_RENDER_PASS)
        return store_subpass_facts(facts, object);
    if (object->type != FOSSILIZE_GRAPHICS_PIPELINE ||
        !(fz_pipeline_flags(object->info) & FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR))
        return true;
    const fz_pipeline_parts parts = fz_pipeline_parts_of(object->info);
    fz_library_facts linked = {0};
    for (uint32_t i = 0; i < parts.library_count; i++) {
        if (parts.libraries[i])
            fz_add_library_facts(
                facts, id_of(user, (fz_ref){object->type, (uint32_t)(parts.libraries[i] - 1)}), &linked);
    }
    const fz_library_facts library = fz_facts_of_library(object->info, linked);
    return fz_map_put(facts, object->id, IS_PRESENT | library.stages | (library.discards ? DISCARDS : 0));
}

bool fz_find_subpass_facts(const fz_map *facts, uint64_t pass_id, uint32_t subpass, fz_subpass_facts *found)
{
    const uint64_t value = fz_map_get(facts, fz_map_key(subpass, pass_id));
    *found =
        (fz_subpass_facts){(uint16_t)value, (value & USES_COLOR) != 0, (value & USES_DEPTH_STENCIL) != 0};
    return value != 0;
}

void fz_add_library_facts(const fz_map *facts, uint64_t library_id, fz_library_facts *linked)
{
    const uint64_t value = fz_map_get(facts, library_id);
    linked->stages |= (uint32_t)value;
    linked->discards |= (value & DISCARDS) != 0;
}
