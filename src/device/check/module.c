/* One pass over a module: its framing, what it needs from the device, and its entry points. */
#include "device/check/checker.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/map.h"
#include "schema/requirements.h"

typedef struct function_modes {
    fz_execution_modes modes;
    const uint32_t *local_size_ids; /* Three of them, or NULL. */
    struct function_modes *next;
} function_modes;

typedef struct module_scan {
    fz_checker *checker;
    function_modes *functions;
    fz_map function_of_id; /* To a function_modes. */
    fz_map constant_of_id; /* To its instruction. Only kept once a workgroup size goes by id. */
    fz_map spec_id_of_id;  /* Plus one. */
    bool keeps_constants;
    uint32_t workgroup_size_id;
} module_scan;

static void *pointer_in(const fz_map *map, uint32_t id)
{
    return (void *)(uintptr_t)fz_map_get(map, id);
}

static fossilize_result remember(module_scan *scan, fz_map *map, uint32_t id, uint64_t value)
{
    return fz_map_put(map, id, value) ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(scan->checker->error);
}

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

static fossilize_result check_capability(fz_checker *checker, uint32_t number)
{
    if (number >= FzSpvCapabilityGroupNonUniform && number <= FzSpvCapabilityGroupNonUniformQuad)
        checker->traits->module.uses_subgroups = true;
    fz_checker quiet = *checker;
    quiet.error = NULL;
    const fz_spirv_capability *first = NULL;
    for (size_t i = 0; i < fz_spirv_capability_count && fz_spirv_capabilities[i].number <= number; i++) {
        const fz_spirv_capability *row = &fz_spirv_capabilities[i];
        if (row->number != number)
            continue;
        if (require_capability_row(&quiet, row) == FOSSILIZE_OK)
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

static fossilize_result add_entry_point(module_scan *scan, const fz_spirv_op *op)
{
    fz_checker *checker = scan->checker;
    fz_arena *arena = checker->context->arena;
    const char *name = fz_spirv_string(op, 3);
    FZ_INVALID_UNLESS(name, "an OpEntryPoint has no name");
    function_modes *function = pointer_in(&scan->function_of_id, op->words[2]);
    if (!function) {
        function = fz_arena_zeroed(arena, 1, sizeof(*function));
        if (!function)
            return FZ_OUT_OF_MEMORY(checker->error);
        function->next = scan->functions;
        scan->functions = function;
        FZ_TRY(remember(scan, &scan->function_of_id, op->words[2], (uintptr_t)function));
    }
    const fz_entry_point entry = {fz_arena_string(arena, name), op->words[1], &function->modes,
                                  checker->traits->module.entry_points};
    checker->traits->module.entry_points = entry.name ? fz_arena_copy(arena, &entry, sizeof(entry)) : NULL;
    return checker->traits->module.entry_points ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(checker->error);
}

/* The properties go by mode, as the modes do, and then by width. */
static fossilize_result check_float_mode(fz_checker *checker, uint32_t mode, uint32_t width)
{
    const uint32_t property = FZ_PROPERTY_shaderDenormPreserveFloat16 +
                              3 * (mode - FzSpvExecutionModeDenormPreserve) + (width > 16) + (width > 32);
    return fz_require_property(checker, (fz_property_id)property, 1, "a floating-point execution mode");
}

static fossilize_result add_execution_mode(module_scan *scan, const fz_spirv_op *op)
{
    fz_checker *checker = scan->checker;
    function_modes *function = op->size >= 3 ? pointer_in(&scan->function_of_id, op->words[1]) : NULL;
    FZ_INVALID_UNLESS(function, "an execution mode belongs to no entry point");
    const uint32_t mode = op->words[2];
    const uint32_t operand = op->size >= 4 ? op->words[3] : 0;
    FZ_INVALID_UNLESS(op->size == 6 ||
                          (mode != FzSpvExecutionModeLocalSize && mode != FzSpvExecutionModeLocalSizeId),
                      "a workgroup size does not have three sides");
    switch (mode) {
    case FzSpvExecutionModeInvocations:
        function->modes.invocations = operand;
        return FOSSILIZE_OK;
    case FzSpvExecutionModeOutputVertices:
        function->modes.output_vertices = operand;
        return FOSSILIZE_OK;
    case FzSpvExecutionModeOutputPrimitivesEXT:
        function->modes.output_primitives = operand;
        return FOSSILIZE_OK;
    case FzSpvExecutionModeLocalSize:
        for (size_t side = 0; side < 3; side++)
            function->modes.local_size[side].value = op->words[3 + side];
        return FOSSILIZE_OK;
    case FzSpvExecutionModeLocalSizeId:
        function->local_size_ids = op->words + 3;
        scan->keeps_constants = true;
        return fz_require_feature(checker, FZ_FEATURE_maintenance4, "LocalSizeId");
    case FzSpvExecutionModeSubgroupUniformControlFlowKHR:
        return fz_require_feature(checker, FZ_FEATURE_shaderSubgroupUniformControlFlow,
                                  "SubgroupUniformControlFlowKHR");
    case FzSpvExecutionModeEarlyAndLateFragmentTestsAMD:
        return fz_require_feature(checker, FZ_FEATURE_shaderEarlyAndLateFragmentTests,
                                  "EarlyAndLateFragmentTestsAMD");
    case FzSpvExecutionModeMaximallyReconvergesKHR:
        return fz_require_feature(checker, FZ_FEATURE_shaderMaximalReconvergence, "MaximallyReconvergesKHR");
    default:
        return mode >= FzSpvExecutionModeDenormPreserve && mode <= FzSpvExecutionModeRoundingModeRTZ
                   ? check_float_mode(checker, mode, operand)
                   : FOSSILIZE_OK;
    }
}

static fossilize_result add_decoration(module_scan *scan, const fz_spirv_op *op)
{
    if (op->size != 4)
        return FOSSILIZE_OK;
    if (op->words[2] == FzSpvDecorationSpecId)
        return remember(scan, &scan->spec_id_of_id, op->words[1], (uint64_t)op->words[3] + 1);
    if (op->words[2] == FzSpvDecorationBuiltIn && op->words[3] == FzSpvBuiltInWorkgroupSize) {
        scan->workgroup_size_id = op->words[1];
        scan->keeps_constants = true;
    }
    return FOSSILIZE_OK;
}

static fossilize_result scan_instruction(module_scan *scan, const fz_spirv_op *op)
{
    fz_checker *checker = scan->checker;
    switch (op->opcode) {
    case FzSpvOpCapability:
        FZ_INVALID_UNLESS(op->size == 2, "an OpCapability has %" PRIu32 " words", op->size);
        return check_capability(checker, op->words[1]);
    case FzSpvOpExtension:
        return check_extension(checker, fz_spirv_string(op, 1));
    case FzSpvOpEntryPoint:
        return add_entry_point(scan, op);
    case FzSpvOpExecutionMode:
    case FzSpvOpExecutionModeId:
        return add_execution_mode(scan, op);
    case FzSpvOpDecorate:
        return add_decoration(scan, op);
    case FzSpvOpConstant:
    case FzSpvOpConstantComposite:
    case FzSpvOpSpecConstant:
    case FzSpvOpSpecConstantComposite:
        return scan->keeps_constants && op->size >= 4
                   ? remember(scan, &scan->constant_of_id, op->words[2], (uintptr_t)op->words)
                   : FOSSILIZE_OK;
    case FzSpvOpVariable:
        FZ_REQUIRE_IF(op->size == 5 && op->words[3] == FzSpvStorageClassWorkgroup,
                      shaderZeroInitializeWorkgroupMemory, "a workgroup variable with an initializer");
        return FOSSILIZE_OK;
    default:
        return FOSSILIZE_OK;
    }
}

static fz_constant constant_of(const module_scan *scan, uint32_t id)
{
    const uint32_t *instruction = pointer_in(&scan->constant_of_id, id);
    const uint64_t spec_id = fz_map_get(&scan->spec_id_of_id, id);
    return instruction ? (fz_constant){instruction[3], (uint32_t)(spec_id - 1), spec_id != 0}
                       : (fz_constant){0};
}

/* The built-in overrides the execution modes of every entry point. */
static void resolve_local_sizes(const module_scan *scan)
{
    const uint32_t *built_in = pointer_in(&scan->constant_of_id, scan->workgroup_size_id);
    for (function_modes *function = scan->functions; function; function = function->next) {
        const uint32_t *ids = built_in && built_in[0] >> 16 == 6 ? built_in + 3 : function->local_size_ids;
        for (size_t side = 0; ids && side < 3; side++)
            function->modes.local_size[side] = constant_of(scan, ids[side]);
    }
}

static fossilize_result scan_code(module_scan *scan, fz_spirv_code code)
{
    fz_checker *checker = scan->checker;
    bool has_function = false;
    fz_spirv_op op = {0};
    while (fz_spirv_next(code, &op)) {
        has_function |= op.opcode == FzSpvOpFunctionEnd;
        FZ_TRY(scan_instruction(scan, &op));
    }
    FZ_INVALID_UNLESS(op.at == code.count, "the SPIR-V instruction at word %zu has an impossible length",
                      op.at);
    FZ_INVALID_UNLESS(has_function || !scan->functions,
                      "the SPIR-V ends before the function of its entry point");
    resolve_local_sizes(scan);
    return FOSSILIZE_OK;
}

fossilize_result fz_check_module(fz_checker *checker, const FzShaderModuleCreateInfo *info)
{
    const uint32_t *words = info->pCode;
    FZ_INVALID_UNLESS(info->codeSize % 4 == 0 && info->codeSize / 4 >= FZ_SPIRV_HEADER_WORDS &&
                          words[0] == FzSpvMagicNumber,
                      "the code is not SPIR-V");
    FZ_TRY(check_version(checker, words[1]));
    const fz_map empty = {.host = checker->context->arena->host};
    module_scan scan = {
        .checker = checker, .function_of_id = empty, .constant_of_id = empty, .spec_id_of_id = empty};
    const fossilize_result result = scan_code(&scan, fz_spirv_code_of(info));
    fz_map_deinit(&scan.function_of_id);
    fz_map_deinit(&scan.constant_of_id);
    fz_map_deinit(&scan.spec_id_of_id);
    return result;
}
