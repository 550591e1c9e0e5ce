#include "cli/spirv/glsl.h"

#if CLI_HAVE_SPIRV_CROSS

#include <spirv_cross_c.h>
#include <stdlib.h>

#include "cli/common/message.h"

static bool choose_dialect(spvc_compiler compiler)
{
    spvc_compiler_options options = NULL;
    return spvc_compiler_create_compiler_options(compiler, &options) == SPVC_SUCCESS &&
           spvc_compiler_options_set_uint(options, SPVC_COMPILER_OPTION_GLSL_VERSION, 460) == SPVC_SUCCESS &&
           spvc_compiler_options_set_bool(options, SPVC_COMPILER_OPTION_GLSL_ES, SPVC_FALSE) ==
               SPVC_SUCCESS &&
           spvc_compiler_options_set_bool(options, SPVC_COMPILER_OPTION_GLSL_VULKAN_SEMANTICS, SPVC_TRUE) ==
               SPVC_SUCCESS &&
           spvc_compiler_install_compiler_options(compiler, options) == SPVC_SUCCESS;
}

/* The text belongs to the context. NULL on failure. */
static const char *translate(spvc_context context, spirv_code code, const char *entry_point, uint32_t model)
{
    spvc_parsed_ir parsed = NULL;
    spvc_compiler compiler = NULL;
    const char *source = NULL;
    if (spvc_context_parse_spirv(context, code.words, code.count, &parsed) != SPVC_SUCCESS ||
        spvc_context_create_compiler(context, SPVC_BACKEND_GLSL, parsed, SPVC_CAPTURE_MODE_TAKE_OWNERSHIP,
                                     &compiler) != SPVC_SUCCESS)
        return NULL;
    if (entry_point &&
        spvc_compiler_set_entry_point(compiler, entry_point, (SpvExecutionModel)model) != SPVC_SUCCESS)
        return NULL;
    return choose_dialect(compiler) && spvc_compiler_compile(compiler, &source) == SPVC_SUCCESS ? source
                                                                                                : NULL;
}

fossilize_result spirv_to_glsl(spirv_code code, const spirv_use *use, fz_buffer *text, fossilize_error *error)
{
    uint32_t model = 0;
    if (code.count < SPIRV_HEADER_WORDS)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "invalid SPIR-V: it has no header");
    if (use->entry_point && !spirv_find_entry_point(code, use->entry_point, use->stage, &model))
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "it has no %s entry point \"%s\"",
                       spirv_stage_name(use->stage), use->entry_point);
    uint32_t *words = cli_allocate(code.count, sizeof(*words));
    memcpy(words, code.words, code.count * sizeof(*words));
    spirv_specialize(words, code.count, use->specialization);

    spvc_context context = NULL;
    cli_need_memory(spvc_context_create(&context) == SPVC_SUCCESS);
    const char *source = translate(context, (spirv_code){words, code.count}, use->entry_point, model);
    fossilize_result result = FOSSILIZE_OK;
    if (source) {
        fz_buffer_text(text, source);
    } else {
        const char *complaint = spvc_context_get_last_error_string(context);
        result = FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "SPIRV-Cross: %.*s",
                         (int)strcspn(complaint, "\n"), complaint);
    }
    spvc_context_destroy(context);
    free(words);
    return text->failed ? FZ_OUT_OF_MEMORY(error) : result;
}

#else

fossilize_result spirv_to_glsl(spirv_code code, const spirv_use *use, fz_buffer *text, fossilize_error *error)
{
    (void)code, (void)use, (void)text;
    return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, SPIRV_CROSS_MISSING);
}

#endif
