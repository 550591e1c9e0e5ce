#include "cli/spirv/glsl.h"

#if CLI_HAVE_SPIRV_CROSS

#include <spirv_cross_c.h>
#include <stdlib.h>

#include "base/map.h"
#include "cli/common/message.h"

static void set_constant(uint32_t *words, fz_spirv_op op, uint64_t value, size_t size, bool is_signed)
{
    if (is_signed && size < sizeof(uint32_t) && value >> (8 * size - 1))
        value |= UINT64_MAX << 8 * size;
    if (op.opcode != FzSpvOpSpecConstant)
        words[0] = op.size << 16 | (value ? FzSpvOpSpecConstantTrue : FzSpvOpSpecConstantFalse);
    else if (op.size == 4 || op.size == 5)
        memcpy(words + 3, &value, (op.size - 3) * sizeof(uint32_t));
}

/* Makes a pipeline's values the defaults of the specialization constants. `values` may be NULL. */
static void specialize(uint32_t *words, size_t word_count, const FzSpecializationInfo *values)
{
    fz_map spec_ids = {0}; /* From a constant's id to its SpecId plus one. */
    fz_map signed_types = {0};
    for (fz_spirv_op op = {0}; values && fz_spirv_next((fz_spirv_code){words, word_count}, &op);) {
        if (op.opcode == FzSpvOpDecorate && op.size == 4 && op.words[2] == FzSpvDecorationSpecId)
            cli_need_memory(fz_map_put(&spec_ids, op.words[1], op.words[3] + (uint64_t)1));
        if (op.opcode == FzSpvOpTypeInt && op.size == 4 && op.words[3])
            cli_need_memory(fz_map_put(&signed_types, op.words[1], 1));
        if (op.opcode < FzSpvOpSpecConstantTrue || op.opcode > FzSpvOpSpecConstant || op.size < 3)
            continue;
        const uint64_t spec_id = fz_map_get(&spec_ids, op.words[2]);
        uint64_t value = 0;
        const size_t size = spec_id ? fz_specialization_find(values, (uint32_t)(spec_id - 1), &value) : 0;
        if (size)
            set_constant(words + op.at, op, value, size, fz_map_get(&signed_types, op.words[1]));
    }
    fz_map_deinit(&spec_ids);
    fz_map_deinit(&signed_types);
}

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
static const char *translate(spvc_context context, fz_spirv_code code, const char *entry_point,
                             uint32_t model)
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

fossilize_result spirv_to_glsl(fz_spirv_code code, const spirv_use *use, fz_buffer *text,
                               fossilize_error *error)
{
    uint32_t model = 0;
    if (code.count < FZ_SPIRV_HEADER_WORDS)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "invalid SPIR-V: it has no header");
    if (use->entry_point && !fz_spirv_find_entry_point(code, use->entry_point, use->stage, &model))
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "it has no %s entry point \"%s\"",
                       fz_spirv_stage_name(use->stage), use->entry_point);
    uint32_t *words = cli_allocate(code.count, sizeof(*words));
    memcpy(words, code.words, code.count * sizeof(*words));
    specialize(words, code.count, use->specialization);

    spvc_context context = NULL;
    cli_need_memory(spvc_context_create(&context) == SPVC_SUCCESS);
    const char *source = translate(context, (fz_spirv_code){words, code.count}, use->entry_point, model);
    fossilize_result result = FOSSILIZE_OK;
    if (source) {
        fz_buffer_text(text, source);
    } else {
        const char *message = spvc_context_get_last_error_string(context);
        result = FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "SPIRV-Cross: %.*s", (int)strcspn(message, "\n"),
                         message);
    }
    spvc_context_destroy(context);
    free(words);
    return text->failed ? FZ_OUT_OF_MEMORY(error) : result;
}

#else

fossilize_result spirv_to_glsl(fz_spirv_code code, const spirv_use *use, fz_buffer *text,
                               fossilize_error *error)
{
    (void)code, (void)use, (void)text;
    return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, SPIRV_CROSS_MISSING);
}

#endif
