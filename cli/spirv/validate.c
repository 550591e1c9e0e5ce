#include "cli/spirv/validate.h"

#include <string.h>

#include "base/memory.h"

#if CLI_HAVE_SPIRV_TOOLS

enum {
    MAX_EXTENSIONS = 256 /* More than exist. It bounds the time that a damaged module can take. */
};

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

/* The validator has no call that lists its extensions, but it warns about one that it does not know. */
static bool is_unknown_extension(const fz_spirv_op *extension)
{
    uint32_t words[64] = {FzSpvMagicNumber,
                          0x10000,
                          0,
                          1,
                          0,
                          2 << 16 | FzSpvOpCapability,
                          FzSpvCapabilityShader,
                          2 << 16 | FzSpvOpCapability,
                          FzSpvCapabilityLinkage};
    const uint32_t memory_model[] = {3 << 16 | FzSpvOpMemoryModel, 0, 1}; /* Logical GLSL450 */
    const size_t start = FZ_SPIRV_HEADER_WORDS + 4, end = start + extension->size;
    if (end + FZ_COUNT_OF(memory_model) > FZ_COUNT_OF(words))
        return false;
    memcpy(words + start, extension->words, extension->size * sizeof(*words));
    memcpy(words + end, memory_model, sizeof(memory_model));
    spv_context context = spvContextCreate(SPV_ENV_UNIVERSAL_1_6);
    spv_diagnostic diagnostic = NULL;
    spvValidateBinary(context, words, end + FZ_COUNT_OF(memory_model), &diagnostic);
    const bool is_unknown = diagnostic && strstr(diagnostic->error, "unrecognized extension");
    spvDiagnosticDestroy(diagnostic);
    spvContextDestroy(context);
    return is_unknown;
}

/* Whether the validator may have failed with `message` only because the module is newer than it is. */
static bool is_too_new(fz_spirv_code code, const char *message)
{
    static const char *const signs[] = {
        "Invalid capability operand",
        "Invalid source language",
        "Invalid extended instruction import",
        /* Rules that maintenance8 and maintenance9 lifted, by their VUIDs before and since. */
        "-Offset-04663]",
        "-Offset-10213]",
        "-Base-04781]",
        "-None-10824]",
    };
    for (size_t i = 0; i < FZ_COUNT_OF(signs); i++) {
        if (strstr(message, signs[i]))
            return true;
    }
    if (code.count < FZ_SPIRV_HEADER_WORDS || code.words[0] != FzSpvMagicNumber)
        return false;
    if (code.words[1] >> 16 == 1 && (code.words[1] >> 8 & 0xff) >= FZ_COUNT_OF(environments))
        return true;
    /* An extension can add instructions and operands, or lift a rule, without adding a capability. */
    size_t tried = 0;
    for (fz_spirv_op op = {0}; fz_spirv_next(code, &op) && tried < MAX_EXTENSIONS;) {
        tried += op.opcode == FzSpvOpExtension;
        if (op.opcode == FzSpvOpExtension && is_unknown_extension(&op))
            return true;
    }
    return false;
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
        verdict = is_too_new((fz_spirv_code){words, word_count}, message) ? SPIRV_UNCHECKED : SPIRV_INVALID;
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
