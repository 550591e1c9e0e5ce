/* Reading a module's entry points and their execution modes into its traits. */
#include "device/check/shader.h"

/* clang-format off */
#define MODES(first, last, feature) {FzSpvExecutionMode##first, FzSpvExecutionMode##last, FZ_FEATURE_##feature, #first}
static const struct {
    uint32_t first, last;
    fz_feature_id feature;
    const char *name;
} mode_features[] = {
    MODES(LocalSizeId, LocalSizeId, maintenance4), /* 06434 */
    MODES(SubgroupUniformControlFlowKHR, SubgroupUniformControlFlowKHR, shaderSubgroupUniformControlFlow), /* 06379 */
    MODES(MaximallyReconvergesKHR, MaximallyReconvergesKHR, shaderMaximalReconvergence),
    MODES(EarlyAndLateFragmentTestsAMD, EarlyAndLateFragmentTestsAMD, shaderEarlyAndLateFragmentTests), /* 06767 */
    {FzSpvExecutionModeStencilRefUnchangedFrontAMD, FzSpvExecutionModeStencilRefLessBackAMD, /* 06768 to 06773 */
     FZ_FEATURE_shaderEarlyAndLateFragmentTests, "a StencilRef execution mode"},
};
/* clang-format on */

static fz_execution_modes *modes_of(const fz_module_check *module, uint32_t function)
{
    return (fz_execution_modes *)(uintptr_t)fz_map_get(&module->modes_of_function, function);
}

static fossilize_result add_entry_point(fz_module_check *module, const fz_spirv_op *op, bool is_only_one)
{
    fz_checker *checker = module->checker;
    fz_arena *arena = checker->context->arena;
    const char *name = fz_spirv_string(op, 3);
    FZ_INVALID_UNLESS(name, "an OpEntryPoint has no name");
    fz_execution_modes *modes = modes_of(module, op->words[2]);
    if (!modes)
        modes = fz_arena_zeroed(arena, 1, sizeof(*modes));
    fz_entry_point *entry = fz_arena_allocate(arena, sizeof(*entry));
    name = fz_arena_string(arena, name);
    if (!modes || !entry || !name || !fz_map_put(&module->modes_of_function, op->words[2], (uintptr_t)modes))
        return FZ_OUT_OF_MEMORY(checker->error);
    *entry = (fz_entry_point){
        .name = name, .model = op->words[1], .modes = modes, .next = checker->traits->module.entry_points};
    checker->traits->module.entry_points = entry;
    return fz_read_variables(module, op, is_only_one, entry);
}

/* 06289 to 06292. `first` and `second` are the widths that have each of two opposite modes. */
static fossilize_result check_independence(fz_checker *checker, fz_property_id property, uint32_t first,
                                           uint32_t second)
{
    const uint32_t *independence = fz_known_property(checker, property);
    if (!independence || !first || !second || *independence == VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_ALL ||
        (*independence == VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_32_BIT_ONLY && (first == 32 || second == 32)))
        return FOSSILIZE_OK;
    return fz_fail_property(checker, property, "a floating-point mode that differs by width");
}

/* 06293 to 06307. The properties are in the order of the modes, and then of the widths. */
static fossilize_result add_float_mode(fz_checker *checker, fz_execution_modes *modes, uint32_t mode,
                                       uint32_t width)
{
    const uint32_t position = mode - FzSpvExecutionModeDenormPreserve;
    const uint32_t property = FZ_PROPERTY_shaderDenormPreserveFloat16 + 3 * position + fz_width_index(width);
    FZ_TRY(fz_require_property(checker, (fz_property_id)property, 1, "a floating-point execution mode"));
    uint32_t *widths = modes->float_widths;
    widths[position] |= width;
    FZ_TRY(check_independence(checker, FZ_PROPERTY_denormBehaviorIndependence, widths[0], widths[1]));
    return check_independence(checker, FZ_PROPERTY_roundingModeIndependence, widths[3], widths[4]);
}

static fossilize_result add_execution_mode(fz_module_check *module, const fz_spirv_op *op)
{
    fz_checker *checker = module->checker;
    fz_execution_modes *modes = op->size >= 3 ? modes_of(module, op->words[1]) : NULL;
    FZ_INVALID_UNLESS(modes, "an execution mode belongs to no entry point");
    const uint32_t mode = op->words[2], operand = fz_spirv_word(op, 3);
    for (size_t i = 0; i < FZ_COUNT_OF(mode_features); i++) {
        if (mode >= mode_features[i].first && mode <= mode_features[i].last)
            FZ_TRY(fz_require_feature(checker, mode_features[i].feature, mode_features[i].name));
    }
    modes->has_output_points |= mode == FzSpvExecutionModeOutputPoints;
    modes->has_post_depth_coverage |= mode == FzSpvExecutionModePostDepthCoverage;
    modes->has_uniform_control_flow |= mode == FzSpvExecutionModeSubgroupUniformControlFlowKHR;
    modes->has_derivative_groups |= mode == FzSpvExecutionModeDerivativeGroupQuadsKHR ||
                                    mode == FzSpvExecutionModeDerivativeGroupLinearKHR;
    uint32_t flags;
    switch (mode) {
    case FzSpvExecutionModeInvocations:
        modes->invocations = operand;
        return FOSSILIZE_OK;
    case FzSpvExecutionModeOutputVertices:
        modes->output_vertices = operand;
        return FOSSILIZE_OK;
    case FzSpvExecutionModeOutputPrimitivesEXT:
        modes->output_primitives = operand;
        return FOSSILIZE_OK;
    case FzSpvExecutionModeLocalSize:
    case FzSpvExecutionModeLocalSizeId:
        FZ_INVALID_UNLESS(op->size == 6, "a workgroup size does not have three dimensions");
        for (size_t i = 0; i < 3; i++)
            modes->local_size[i] = mode == FzSpvExecutionModeLocalSize
                                       ? (fz_spirv_value){.number = op->words[3 + i]}
                                       : fz_spirv_read_constant(&module->reader, op->words[3 + i]);
        return FOSSILIZE_OK;
    case FzSpvExecutionModeFPFastMathDefault:
        return fz_spirv_literal(&module->index, fz_spirv_word(op, 4), &flags)
                   ? fz_check_fast_math(module, fz_spirv_definition(&module->index, operand), flags)
                   : FOSSILIZE_OK;
    case FzSpvExecutionModeTileShadingRateQCOM: /* 10702, 10703 */
        FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxTileShadingRate_width, operand));
        return fz_require_limit(checker, FZ_PROPERTY_maxTileShadingRate_height, fz_spirv_word(op, 4));
    default:
        return mode >= FzSpvExecutionModeDenormPreserve && mode <= FzSpvExecutionModeRoundingModeRTZ
                   ? add_float_mode(checker, modes, mode, operand)
                   : FOSSILIZE_OK;
    }
}

/* The WorkgroupSize built-in overrides the execution modes of every entry point. */
static void override_local_sizes(fz_module_check *module, uint32_t id)
{
    const fz_spirv_op built_in = fz_spirv_definition(&module->index, id);
    if (built_in.size != 6)
        return;
    fz_spirv_value size[3];
    for (size_t i = 0; i < 3; i++)
        size[i] = fz_spirv_read_constant(&module->reader, built_in.words[3 + i]);
    for (const fz_entry_point *entry = module->checker->traits->module.entry_points; entry;
         entry = entry->next)
        memcpy(((fz_execution_modes *)entry->modes)->local_size, size, sizeof(size));
}

fossilize_result fz_read_entry_points(fz_module_check *module)
{
    const fz_spirv_code code = module->index.code;
    uint32_t entry_point_count = 0, workgroup_size = 0;
    for (fz_spirv_op op = {0}; fz_spirv_next(code, &op) && op.opcode != FzSpvOpFunction;) {
        entry_point_count += op.opcode == FzSpvOpEntryPoint;
        if (op.opcode == FzSpvOpDecorate && op.size == 4 && op.words[2] == FzSpvDecorationBuiltIn &&
            op.words[3] == FzSpvBuiltInWorkgroupSize)
            workgroup_size = op.words[1];
    }
    for (fz_spirv_op op = {0}; fz_spirv_next(code, &op) && op.opcode != FzSpvOpFunction;) {
        if (op.opcode == FzSpvOpEntryPoint)
            FZ_TRY(add_entry_point(module, &op, entry_point_count == 1));
        else if (op.opcode == FzSpvOpExecutionMode || op.opcode == FzSpvOpExecutionModeId)
            FZ_TRY(add_execution_mode(module, &op));
    }
    override_local_sizes(module, workgroup_size);
    return FOSSILIZE_OK;
}
