/* A shader module as a whole: its framing, version, capabilities and extensions. */
#include "device/check/shader.h"

#include <stdio.h>
#include <stdlib.h>

#include "schema/requirements.h"

/* The steps that reading types and constants may take: enough for any real module, and linear in its size. */
enum {
    MIN_STEPS = 1 << 14,
    STEPS_PER_WORD = 4,
};

static fossilize_result check_version(fz_checker *checker, uint32_t version)
{
    static const uint8_t vulkan_minor[] = {0, 1, 1, 1, 2, 2, 3};
    const uint32_t minor = version >> 8 & 0xff;
    char name[32];
    snprintf(name, sizeof(name), "SPIR-V %" PRIu32 ".%" PRIu32, version >> 16, minor);
    if (version >> 16 != 1 || minor >= sizeof(vulkan_minor))
        return checker->device ? FZ_FAIL_UNSUPPORTED(checker, "%s is not known to this release", name)
                               : FOSSILIZE_OK;
    if (minor == 4 && checker->device && checker->device->extensions.has[FZ_EXTENSION_KHR_spirv_1_4])
        return FOSSILIZE_OK;
    if (minor == 4 && checker->requirements) {
        checker->requirements->extensions.has[FZ_EXTENSION_KHR_spirv_1_4] = true;
        return fz_require_minor(checker, 1, name);
    }
    return fz_require_minor(checker, vulkan_minor[minor], name);
}

static fossilize_result require_capability_row(fz_checker *checker, const fz_spirv_capability *row)
{
    char what[96] = "";
    if (checker->error)
        snprintf(what, sizeof(what), "the SPIR-V capability %s", row->name);
    if (row->feature != FZ_FEATURE_COUNT)
        FZ_TRY(fz_require_feature(checker, (fz_feature_id)row->feature, what));
    FZ_TRY(fz_require_origin(checker, row->origin, what));
    return row->property == FZ_PROPERTY_COUNT
               ? FOSSILIZE_OK
               : fz_require_property(checker, (fz_property_id)row->property, row->property_bits, what);
}

static bool is_already_required(const fz_checker *checker, const fz_spirv_capability *row)
{
    return row->feature != FZ_FEATURE_COUNT &&
           fz_feature_has(&checker->requirements->features, (fz_feature_id)row->feature);
}

/* Any of a capability's rows is enough. When listing, prefers one whose feature is needed anyway. */
static fossilize_result check_capability(fz_checker *checker, uint32_t number)
{
    fz_checker quiet = *checker;
    quiet.error = NULL;
    const fz_spirv_capability *first = NULL;
    for (size_t i = 0; i < fz_spirv_capability_count && fz_spirv_capabilities[i].number <= number; i++) {
        const fz_spirv_capability *row = &fz_spirv_capabilities[i];
        if (row->number != number)
            continue;
        if ((checker->device || is_already_required(checker, row)) &&
            require_capability_row(&quiet, row) == FOSSILIZE_OK)
            return FOSSILIZE_OK;
        first = first ? first : row;
    }
    if (first)
        return require_capability_row(checker, first);
    if (checker->device)
        return FZ_FAIL_UNSUPPORTED(
            checker, "the SPIR-V capability %" PRIu32 " is in no Vulkan that this release knows", number);
    return FOSSILIZE_OK;
}

static int compare_with_extension(const void *name, const void *row)
{
    return strcmp(name, ((const fz_spirv_extension *)row)->name);
}

static fossilize_result check_extension(fz_checker *checker, const char *name)
{
    FZ_INVALID_UNLESS(name, "an OpExtension has no name");
    const fz_spirv_extension *row = bsearch(name, fz_spirv_extensions, fz_spirv_extension_count,
                                            sizeof(*fz_spirv_extensions), compare_with_extension);
    if (row)
        return fz_require_origin(checker, row->origin, name);
    if (checker->device)
        return FZ_FAIL_UNSUPPORTED(
            checker, "the SPIR-V extension %.80s is in no Vulkan that this release knows", name);
    return FOSSILIZE_OK;
}

static fossilize_result add_capability(fz_module_check *module, const fz_spirv_op *op)
{
    fz_checker *checker = module->checker;
    FZ_INVALID_UNLESS(op->size == 2, "an OpCapability has %" PRIu32 " words", op->size);
    const uint32_t capability = op->words[1];
    module->has_vulkan_memory_model |= capability == FzSpvCapabilityVulkanMemoryModel;
    module->has_clip_distances |= capability == FzSpvCapabilityClipDistance;
    module->has_cull_distances |= capability == FzSpvCapabilityCullDistance;
    if (capability == FzSpvCapabilityCooperativeVectorNV)
        checker->traits->module.uses |= FZ_USES_COOPERATIVE_VECTORS;
    if (capability == FzSpvCapabilityTileShadingQCOM)
        checker->traits->module.uses |= FZ_USES_TILE_SHADING;
    return checker->device ? check_capability(checker, capability) : FOSSILIZE_OK;
}

/* A pipeline's requirements are listed without its modules, so a module lists those of its entry points. The
 * capabilities come last, when the instructions have shown which of their features are needed. */
static fossilize_result list_remaining_requirements(fz_checker *checker, fz_spirv_code code)
{
    uint32_t size[3];
    for (const fz_entry_point *entry = checker->traits->module.entry_points; entry; entry = entry->next)
        FZ_TRY(fz_check_entry_point(checker, checker->traits, entry, NULL, size));
    for (fz_spirv_op op = {0}; fz_spirv_next(code, &op) && op.opcode != FzSpvOpFunction;) {
        if (op.opcode == FzSpvOpCapability)
            FZ_TRY(check_capability(checker, op.words[1]));
    }
    return FOSSILIZE_OK;
}

static fossilize_result check_code(fz_module_check *module, fz_spirv_code code)
{
    fz_checker *checker = module->checker;
    bool has_function = false;
    fz_spirv_op op = {0};
    while (fz_spirv_next(code, &op)) {
        has_function |= op.opcode == FzSpvOpFunctionEnd;
        if (op.opcode == FzSpvOpCapability)
            FZ_TRY(add_capability(module, &op));
        else if (op.opcode == FzSpvOpExtension)
            FZ_TRY(check_extension(checker, fz_spirv_string(&op, 1)));
        else
            FZ_TRY(fz_check_instruction(module, &op));
    }
    FZ_INVALID_UNLESS(op.at == code.count, "the SPIR-V instruction at word %zu has an impossible length",
                      op.at);
    FZ_TRY(fz_read_entry_points(module));
    FZ_INVALID_UNLESS(has_function || !checker->traits->module.entry_points,
                      "the SPIR-V ends before the function of its entry point");
    if (module->reader.is_out_of_memory)
        return FZ_OUT_OF_MEMORY(checker->error);
    return checker->device ? FOSSILIZE_OK : list_remaining_requirements(checker, code);
}

fossilize_result fz_check_module(fz_checker *checker, const FzShaderModuleCreateInfo *info)
{
    const fz_spirv_code code = fz_spirv_code_of(info);
    FZ_INVALID_UNLESS(info->codeSize % 4 == 0 && code.count >= FZ_SPIRV_HEADER_WORDS &&
                          code.words[0] == FzSpvMagicNumber,
                      "the code is not SPIR-V");
    FZ_TRY(check_version(checker, code.words[1]));
    fz_arena *arena = checker->context->arena;
    fz_module_check module = {.checker = checker, .modes_of_function.host = arena->host};
    module.reader = (fz_spirv_reader){
        .index = &module.index, .arena = arena, .steps_left = MIN_STEPS + STEPS_PER_WORD * code.count};
    const fossilize_result result = fz_spirv_index_init(&module.index, code, arena->host)
                                        ? check_code(&module, code)
                                        : FZ_OUT_OF_MEMORY(checker->error);
    fz_spirv_index_deinit(&module.index);
    fz_map_deinit(&module.modes_of_function);
    return result;
}
