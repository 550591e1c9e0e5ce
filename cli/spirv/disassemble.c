#include "cli/spirv/disassemble.h"

#if CLI_HAVE_SPIRV_TOOLS

fossilize_result spirv_disassemble(fz_spirv_code code, bool raw_ids, fz_buffer *text, fossilize_error *error)
{
    spv_context context = spvContextCreate(SPV_ENV_UNIVERSAL_1_6);
    const uint32_t options =
        SPV_BINARY_TO_TEXT_OPTION_INDENT | (raw_ids ? 0 : SPV_BINARY_TO_TEXT_OPTION_FRIENDLY_NAMES);
    spv_text lines = NULL;
    spv_diagnostic diagnostic = NULL;
    fossilize_result result = FOSSILIZE_OK;
    if (spvBinaryToText(context, code.words, code.count, options, &lines, &diagnostic) == SPV_SUCCESS) {
        fz_buffer_append(text, lines->str, lines->length);
    } else {
        const char *message = diagnostic ? diagnostic->error : "no cause was given";
        result = FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "SPIRV-Tools %s cannot read it: %.*s",
                         spvSoftwareVersionString(), (int)strcspn(message, "\n"), message);
    }
    spvTextDestroy(lines);
    spvDiagnosticDestroy(diagnostic);
    spvContextDestroy(context);
    return text->failed ? FZ_OUT_OF_MEMORY(error) : result;
}

#else

fossilize_result spirv_disassemble(fz_spirv_code code, bool raw_ids, fz_buffer *text, fossilize_error *error)
{
    (void)code, (void)raw_ids, (void)text;
    return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, SPIRV_TOOLS_MISSING);
}

#endif
