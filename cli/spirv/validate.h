/* The Khronos SPIR-V validator, where the build has SPIRV-Tools (CLI_HAVE_SPIRV_TOOLS). Thread-safe. */
#ifndef CLI_SPIRV_VALIDATE_H
#define CLI_SPIRV_VALIDATE_H

#include "base/error.h"
#include "spirv/module.h"

#define SPIRV_TOOLS_MISSING "this build lacks SPIRV-Tools: install it (Debian: spirv-tools) and build again"

typedef enum spirv_verdict {
    SPIRV_VALID,
    SPIRV_INVALID,
    SPIRV_UNCHECKED, /* There is no validator, or the module is newer than it is. */
} spirv_verdict;

/* Validates a module for the oldest Vulkan that accepts its SPIR-V version, and allows what some feature
 * allows, such as scalar block layout. Unless it is valid, `reason` gets one line. */
spirv_verdict spirv_validate(const uint32_t *words, size_t word_count, fossilize_error *reason);

#if CLI_HAVE_SPIRV_TOOLS
/* The header defines this constant, which in C would clash between files: make it static. */
#define kDefaultMaxIdBound                                                                                   \
    *spirv_never_defined(void);                                                                              \
    static const uint32_t kDefaultMaxIdBound
#include <spirv-tools/libspirv.h>
#undef kDefaultMaxIdBound

/* What spirv_validate uses, for the other SPIRV-Tools calls. Destroy the options. */
spv_target_env spirv_environment_of(const uint32_t *words, size_t word_count);
spv_validator_options spirv_create_validator_options(void);
#endif

#endif
