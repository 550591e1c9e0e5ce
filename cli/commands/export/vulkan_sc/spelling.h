/* Structs as Vulkan SC's pipeline JSON spells them: every member, under its name in C. */
#ifndef CLI_VULKAN_SC_SPELLING_H
#define CLI_VULKAN_SC_SPELLING_H

#include "cli/commands/export/vulkan_sc/profile.h"
#include "cli/common/json.h"

typedef struct sc_speller {
    const fz_extension_set *extensions;
    /* Both give the name under which the document has it. */
    const char *(*name_object)(void *user, fz_ref target);
    const char *(*name_conversion)(void *user, const FzSamplerYcbcrConversionCreateInfo *conversion);
    void *user;

    /* The first thing that Vulkan SC cannot express, as FOSSILIZE_ERROR_UNSUPPORTED. Spelling goes on. */
    fossilize_error refusal;
    const char *beyond_base; /* The name of something that the JSON can say, but Vulkan SC 1.0 lacks. */
} sc_speller;

cJSON *sc_spell(sc_speller *speller, const fz_struct *type, const void *value);
/* A VkPhysicalDeviceFeatures2, with a struct in its chain for each further feature that Vulkan SC has. */
cJSON *sc_spell_features(const sc_speller *speller, const fz_feature_set *features);

#define SC_REFUSE(speller, ...)                                                                              \
    ((speller)->refusal.code ? (void)0                                                                       \
                             : fz_set_error(&(speller)->refusal, FOSSILIZE_ERROR_UNSUPPORTED, __VA_ARGS__))

#endif
