/* From a create-info as a program or a foreign file has it to the canonical form. */
#ifndef FZ_NORMALIZE_H
#define FZ_NORMALIZE_H

#include "base/map.h"
#include "object/object.h"
#include "schema/rules.h"

typedef struct fz_normalizer {
    fz_arena *arena;
    const fz_map *facts;
    fz_rule_options options;
    uint32_t base; /* The number of the pipeline that basePipelineIndex stands for, or 0. */
    fz_id_of *id_of;
    /* Gives the number for a handle that is live and not null. */
    fossilize_result (*reference)(void *user, fossilize_type type, uint64_t handle, uint32_t *number,
                                  fossilize_error *error);
    /* These three are for a program's own create-infos. Files have no such handles, inline code or
     * identifiers. */
    fossilize_result (*conversion)(void *user, uint64_t handle, const void **info, fossilize_error *error);
    fossilize_result (*inline_module)(void *user, const FzShaderModuleCreateInfo *info, uint32_t *number,
                                      fossilize_error *error);
    uint32_t (*identified_module)(void *user, const void *identifier, size_t size);
    /* May be NULL. Is given the name in a stage's chain. False when memory runs out. */
    bool (*stage_name)(void *user, uint32_t module, const char *name);
    void *user;
} fz_normalizer;

/* Sets `type`, `schema` and `info`. A module's code is borrowed, not copied. For VkShaderCreateInfoEXT,
 * `count` is how many are linked. */
fossilize_result fz_normalize(const fz_normalizer *normalizer, const void *create_info, uint32_t count,
                              fz_object *object, fossilize_error *error);

#endif
