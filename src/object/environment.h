/* What decides how a driver compiles: an FzEnvironment.
 *
 * apiVersion is 0 when the application is unknown. ppFeatures holds the fz_feature_names that were on,
 * sorted, however they were enabled; ppExtensions is sorted too. Either may hold names newer than the tables.
 * If `partial` is set (a .foz), the extensions are unknown, and so is each feature that is in neither
 * ppFeatures nor ppFeaturesOff. */
#ifndef FZ_ENVIRONMENT_H
#define FZ_ENVIRONMENT_H

#include "object/object.h"
#include "schema/rules.h"

typedef struct fz_feature_set {
    uint64_t bits[(FZ_FEATURE_COUNT + 63) / 64];
} fz_feature_set;

static inline bool fz_feature_has(const fz_feature_set *set, fz_feature_id feature)
{
    return set->bits[feature / 64] >> feature % 64 & 1;
}

static inline void fz_feature_put(fz_feature_set *set, fz_feature_id feature, bool on)
{
    const uint64_t bit = (uint64_t)1 << feature % 64;
    set->bits[feature / 64] = on ? set->bits[feature / 64] | bit : set->bits[feature / 64] & ~bit;
}

/* Add what is on in a pNext chain, or in a whole VkDeviceCreateInfo, or named in a list. */
void fz_features_add_chain(fz_feature_set *set, const void *chain);
void fz_features_add_device(fz_feature_set *set, const VkDeviceCreateInfo *device);
void fz_features_add_names(fz_feature_set *set, const char *const *names, uint32_t count);
/* The other way. False when memory runs out. */
bool fz_features_to_names(const fz_feature_set *set, fz_arena *arena, const char *const **names,
                          uint32_t *count);

/* NULL when memory runs out. */
FzEnvironment *fz_environment_from_desc(const fossilize_environment_desc *desc, fz_arena *arena);
/* NULL is an environment too: the unknown one. */
bool fz_same_driver(const FzEnvironment *first, const FzEnvironment *second);
fz_rule_options fz_rule_options_of(const FzEnvironment *environment);

#endif
