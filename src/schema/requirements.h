/* The generated tables that only replay reads: what SPIR-V needs from a device, and where its limits are. */
#ifndef FZ_REQUIREMENTS_H
#define FZ_REQUIREMENTS_H

#include "schema/schema.h"

/* One way to have a capability; any of its rows is enough. FZ_FEATURE_COUNT and FZ_PROPERTY_COUNT mean that
 * none is needed. */
typedef struct fz_spirv_capability {
    const char *name;
    uint32_t number;
    uint16_t origin;
    uint16_t feature;
    uint16_t property;
    uint32_t property_bits;
} fz_spirv_capability;

typedef struct fz_spirv_extension {
    const char *name;
    uint16_t origin;
} fz_spirv_extension;

/* A uint32_t in a struct that vkGetPhysicalDeviceProperties2 fills. */
typedef struct fz_property_location {
    uint16_t property;
    uint16_t origin;
    uint32_t stype;
    uint16_t struct_size;
    uint16_t offset;
} fz_property_location;

extern const fz_spirv_capability fz_spirv_capabilities[]; /* By ascending number. */
extern const size_t fz_spirv_capability_count;
extern const fz_spirv_extension fz_spirv_extensions[]; /* Sorted by name. */
extern const size_t fz_spirv_extension_count;
extern const uint8_t fz_spirv_result_words[]; /* By opcode: which word holds the result id, or 0. */
extern const size_t fz_spirv_result_word_count;
extern const fz_property_location fz_property_locations[]; /* Those of one struct are together. */
extern const size_t fz_property_location_count;
extern const char *const fz_property_names[FZ_PROPERTY_COUNT];

#endif
