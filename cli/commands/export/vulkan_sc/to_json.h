/* Converts structs to Vulkan SC's pipeline JSON: every member, under its name in C. */
#ifndef CLI_VULKAN_SC_TO_JSON_H
#define CLI_VULKAN_SC_TO_JSON_H

#include "cli/commands/export/vulkan_sc/profile.h"
#include "cli/common/json.h"

typedef struct sc_json_writer {
    const fz_extension_set *extensions;
    /* These add an object to the document, and return its name there. */
    const char *(*name_object)(void *user, fz_ref target);
    const char *(*name_conversion)(void *user, const FzSamplerYcbcrConversionCreateInfo *conversion);
    void *user;

    /* The first thing that Vulkan SC cannot express, as FOSSILIZE_ERROR_UNSUPPORTED. Converting continues. */
    fossilize_error refusal;
    const char
        *newer_than_1_0; /* The name of something that the JSON can describe, but Vulkan SC 1.0 lacks. */
} sc_json_writer;

cJSON *sc_struct_to_json(sc_json_writer *writer, const fz_struct *type, const void *value);
/* A VkPhysicalDeviceFeatures2, with a struct in its chain for each further feature that Vulkan SC has. */
cJSON *sc_features_to_json(const sc_json_writer *writer, const fz_feature_set *features);

#define SC_REFUSE(writer, ...)                                                                               \
    ((writer)->refusal.code ? (void)0                                                                        \
                            : fz_set_error(&(writer)->refusal, FOSSILIZE_ERROR_UNSUPPORTED, __VA_ARGS__))

#endif
