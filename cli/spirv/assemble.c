#include "cli/spirv/assemble.h"

#include "cli/spirv/validate.h"

#if CLI_HAVE_SPIRV_TOOLS

enum {
    MAX_MINOR_VERSION = 6
};

static uint32_t version_word(uint32_t minor)
{
    return 1 << 16 | minor << 8;
}

static void choose_version(const char *text, uint32_t *words, size_t word_count)
{
    static const char label[] = "; Version: 1.";
    const char *stated = strstr(text, label);
    const uint32_t stated_minor = stated ? (uint32_t)(stated[strlen(label)] - '0') : UINT32_MAX;
    if (stated_minor <= 9) {
        words[1] = version_word(stated_minor);
        return;
    }
    for (uint32_t minor = 0; minor <= MAX_MINOR_VERSION; minor++) {
        words[1] = version_word(minor);
        if (spirv_validate(words, word_count, NULL) == SPIRV_VALID)
            return;
    }
    words[1] = version_word(0);
}

fossilize_result spirv_assemble(const char *path, const char *text, fz_buffer *code, fossilize_error *error)
{
    spv_context context = spvContextCreate(SPV_ENV_UNIVERSAL_1_6);
    spv_binary binary = NULL;
    spv_diagnostic diagnostic = NULL;
    fossilize_result result = FOSSILIZE_OK;
    fz_buffer_clear(code);
    if (spvTextToBinaryWithOptions(context, text, strlen(text),
                                   SPV_TEXT_TO_BINARY_OPTION_PRESERVE_NUMERIC_IDS, &binary,
                                   &diagnostic) == SPV_SUCCESS) {
        if (binary->wordCount <= FZ_SPIRV_HEADER_WORDS) /* A failed `spirv-dis >FILE` leaves an empty file. */
            result = FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "%s:1:1: there is no instruction", path);
        choose_version(text, binary->code, binary->wordCount);
        fz_buffer_append(code, binary->code, binary->wordCount * sizeof(uint32_t));
    } else {
        const spv_position_t position = diagnostic ? diagnostic->position : (spv_position_t){0};
        result = FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "%s:%zu:%zu: %s", path, position.line + 1,
                         position.column + 1, diagnostic ? diagnostic->error : "cannot be assembled");
    }
    spvBinaryDestroy(binary);
    spvDiagnosticDestroy(diagnostic);
    spvContextDestroy(context);
    return code->failed ? FZ_OUT_OF_MEMORY(error) : result;
}

#else

fossilize_result spirv_assemble(const char *path, const char *text, fz_buffer *code, fossilize_error *error)
{
    (void)text, (void)code;
    return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "%s: " SPIRV_TOOLS_MISSING, path);
}

#endif
