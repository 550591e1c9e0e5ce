/* A .foz does not say whether smoothLines and dualSrcBlend were enabled, and RADV's cache keys may depend on
 * them. Where they do, a pipeline is compiled on a device with the feature and on one without. */
#ifndef CLI_REPLAY_VARIANTS_H
#define CLI_REPLAY_VARIANTS_H

#include "base/map.h"
#include "cli/gpu/gpu.h"

/* A variant is a set of these. 0 is the device that every pipeline is compiled on. */
enum {
    REPLAY_WITHOUT_SMOOTH_LINES = 1 << 0,
    REPLAY_WITHOUT_DUAL_SOURCE_BLEND = 1 << 1,
    REPLAY_VARIANT_COUNT = 1 << 2
};

typedef struct replay_variants {
    uint32_t possible;        /* The bits that may matter in this environment. */
    uint32_t of_pipeline;     /* Those that matter to the last pipeline that was created. */
    fz_map dynamic_line_mode; /* The libraries that have it. */
} replay_variants;

/* Sets `possible`, given the device of variant 0. */
void replay_variants_begin(replay_variants *variants, const gpu_context *gpu);
/* Call it for each object that is created, dependencies first. */
void replay_variants_add(replay_variants *variants, const fz_object *object);
fz_feature_set replay_variant_features_off(uint32_t variant);

#endif
