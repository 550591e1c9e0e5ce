#include "cli/spirv/validate.h"

#include <string.h>

#include "base/memory.h"

#if CLI_HAVE_SPIRV_TOOLS

/* By the minor version of SPIR-V. */
static const spv_target_env environments[] = {
    SPV_ENV_VULKAN_1_0,           SPV_ENV_VULKAN_1_1, SPV_ENV_VULKAN_1_1, SPV_ENV_VULKAN_1_1,
    SPV_ENV_VULKAN_1_1_SPIRV_1_4, SPV_ENV_VULKAN_1_2, SPV_ENV_VULKAN_1_3,
};

spv_target_env spirv_environment_of(const uint32_t *words, size_t word_count)
{
    const size_t minor = word_count > 1 ? words[1] >> 8 & 0xff : 0;
    return environments[minor < FZ_COUNT_OF(environments) ? minor : FZ_COUNT_OF(environments) - 1];
}

spv_validator_options spirv_create_validator_options(void)
{
    spv_validator_options options = spvValidatorOptionsCreate();
    spvValidatorOptionsSetScalarBlockLayout(options, true);
    spvValidatorOptionsSetWorkgroupScalarBlockLayout(options, true);
    spvValidatorOptionsSetAllowLocalSizeId(options, true);
    return options;
}

/* A module announces what is new in it before using it, so that is where an old validator stops. */
static bool is_too_new(const char *message)
{
    return strstr(message, "Invalid capability operand") || strstr(message, "Invalid source language") ||
           strstr(message, "Invalid extended instruction import");
}

spirv_verdict spirv_validate(const uint32_t *words, size_t word_count, fossilize_error *reason)
{
    spv_context context = spvContextCreate(spirv_environment_of(words, word_count));
    spv_validator_options options = spirv_create_validator_options();
    spv_const_binary_t binary = {.code = words, .wordCount = word_count};
    spv_diagnostic diagnostic = NULL;
    spirv_verdict verdict = SPIRV_VALID;
    if (spvValidateWithOptions(context, options, &binary, &diagnostic) != SPV_SUCCESS) {
        const char *message = diagnostic ? diagnostic->error : "no cause was given";
        const int size = (int)strcspn(message, "\n");
        verdict = is_too_new(message) ? SPIRV_UNCHECKED : SPIRV_INVALID;
        if (verdict == SPIRV_UNCHECKED)
            fz_set_error(reason, FOSSILIZE_ERROR_UNSUPPORTED, "its SPIR-V is newer than SPIRV-Tools %s: %.*s",
                         spvSoftwareVersionString(), size, message);
        else
            fz_set_error(reason, FOSSILIZE_ERROR_DAMAGED, "invalid SPIR-V: %.*s", size, message);
    }
    spvDiagnosticDestroy(diagnostic);
    spvValidatorOptionsDestroy(options);
    spvContextDestroy(context);
    return verdict;
}

#else

spirv_verdict spirv_validate(const uint32_t *words, size_t word_count, fossilize_error *reason)
{
    (void)words, (void)word_count;
    fz_set_error(reason, FOSSILIZE_ERROR_UNSUPPORTED, SPIRV_TOOLS_MISSING);
    return SPIRV_UNCHECKED;
}

#endif
