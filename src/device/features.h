/* Versions, extensions and features: what they provide, and which feature structs enable a set of features.
 */
#ifndef FZ_DEVICE_FEATURES_H
#define FZ_DEVICE_FEATURES_H

#include "object/environment.h"

typedef struct fz_extension_set {
    bool has[FZ_EXTENSION_COUNT];
} fz_extension_set;

/* Names that the tables do not know are left out. */
void fz_extensions_add_names(fz_extension_set *set, const char *const *names, uint32_t count);

/* Whether Vulkan 1.minor with these extensions provides an origin. Instance extensions count as present. */
bool fz_origin_holds(uint16_t origin, uint32_t minor, const fz_extension_set *extensions);

/* Some extensions got a feature only when they were promoted to core. Enabling one implies that feature. */
void fz_add_implied_features(fz_feature_set *features, const fz_extension_set *extensions);

/* Whether a struct has a member for any of the features; and removing its members from a set. */
bool fz_feature_struct_has_any(const fz_feature_struct *type, const fz_feature_set *features);
void fz_features_remove_struct(fz_feature_set *features, const fz_feature_struct *type);

/* A version's struct (VkPhysicalDeviceVulkan12Features) must not be chained together with the structs that
 * were promoted into it (VUID-VkDeviceCreateInfo-pNext-02829 and its like), so one kind must be chosen. */
typedef enum fz_struct_preference {
    FZ_PREFER_VERSION_STRUCTS,
    FZ_PREFER_EXTENSION_STRUCTS, /* They also work on a device of an older version. */
} fz_struct_preference;

/* Chooses the structs to chain for `features`, among those that the version and the extensions provide.
 * `chosen` is parallel to fz_feature_structs. VkPhysicalDeviceFeatures is always needed, and never chosen. */
void fz_choose_feature_structs(uint32_t minor, const fz_extension_set *extensions,
                               const fz_feature_set *features, fz_struct_preference preference,
                               bool chosen[FZ_FEATURE_STRUCT_COUNT]);

#endif
