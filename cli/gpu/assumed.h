/* What to assume where an environment is partial or absent. Drivers key their caches on the features that
 * Valve's layer records, so those are off unless recorded. Any other feature is unknown, and on. */
#ifndef CLI_GPU_ASSUMED_H
#define CLI_GPU_ASSUMED_H

#include "device/check.h"

typedef struct gpu_assumptions {
    fz_feature_set features_off;
    fz_extension_set extensions_off; /* Some drivers key on an extension even with its features off. */
} gpu_assumptions;

/* `environment` may be NULL. `needed` is what its pipelines require: it counts as enabled unless it was
 * recorded as disabled. */
gpu_assumptions gpu_assume(const FzEnvironment *environment, const fz_requirements *needed);

#endif
