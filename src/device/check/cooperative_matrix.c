/* A shader's cooperative matrix types, against the sizes and component types that the device lists. */
#include "device/check/shader.h"

static bool is_component_type(const fz_matrix_type *type, uint32_t component)
{
    if (!type->width)
        return true;
    if (type->is_float)
        return component == FZ_COMPONENT_TYPE_FLOAT16_KHR + fz_width_index(type->width);
    /* Signedness comes from the instruction that uses a matrix, not from its type. */
    const uint32_t position = type->width > 8 ? 1 + fz_width_index(type->width) : 0;
    return component == FZ_COMPONENT_TYPE_SINT8_KHR + position ||
           component == FZ_COMPONENT_TYPE_UINT8_KHR + position;
}

static bool matches(const FzCooperativeMatrixPropertiesKHR *listed, const fz_matrix_type *type, uint32_t use,
                    uint32_t rows, uint32_t columns)
{
    switch (use) {
    case FzSpvCooperativeMatrixUseMatrixAKHR:
        return rows == listed->MSize && columns == listed->KSize && is_component_type(type, listed->AType);
    case FzSpvCooperativeMatrixUseMatrixBKHR:
        return rows == listed->KSize && columns == listed->NSize && is_component_type(type, listed->BType);
    default:
        return rows == listed->MSize && columns == listed->NSize &&
               (is_component_type(type, listed->CType) || is_component_type(type, listed->ResultType));
    }
}

static fossilize_result check_dimensions(fz_checker *checker, const fz_matrix_type *type, uint32_t scope,
                                         const FzSpecializationInfo *specialization)
{
    const uint32_t rows = fz_spirv_evaluate(type->rows, specialization);
    const uint32_t columns = fz_spirv_evaluate(type->columns, specialization);
    if (fz_has_feature(checker, FZ_FEATURE_cooperativeMatrixFlexibleDimensions)) /* 10167 */
        return fz_require_limit(checker, FZ_PROPERTY_cooperativeMatrixFlexibleDimensionsMaxDimension,
                                rows > columns ? rows : columns);
    const fz_device_tables *tables = checker->device ? checker->device->tables : NULL;
    if (!tables || !tables->matrix_count || !scope || !rows || !columns)
        return FOSSILIZE_OK;
    const uint32_t use = fz_spirv_evaluate(type->use, specialization);
    for (uint32_t i = 0; i < tables->matrix_count; i++) { /* 10163 */
        if (tables->matrices[i].scope == scope && matches(&tables->matrices[i], type, use, rows, columns))
            return FOSSILIZE_OK;
    }
    return FZ_FAIL_UNSUPPORTED(
        checker, "a cooperative matrix has a size or type that is in no VkCooperativeMatrixPropertiesKHR");
}

fossilize_result fz_check_matrix_types(fz_checker *checker, const fz_matrix_type *types,
                                       const FzSpecializationInfo *specialization, uint64_t invocations,
                                       uint32_t *reserved_size)
{
    for (const fz_matrix_type *type = types; type; type = type->next) {
        const uint32_t scope = fz_spirv_evaluate(type->scope, specialization);
        if (scope == FzSpvScopeWorkgroup) { /* 10164, 10168, 10169 */
            FZ_TRY(fz_require_feature(checker, FZ_FEATURE_cooperativeMatrixWorkgroupScope,
                                      "a cooperative matrix of Workgroup scope"));
            FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_cooperativeMatrixWorkgroupScopeMaxWorkgroupSize,
                                    invocations));
            *reserved_size =
                fz_property_or_zero(checker, FZ_PROPERTY_cooperativeMatrixWorkgroupScopeReservedSharedMemory);
        }
        FZ_TRY(check_dimensions(checker, type, scope, specialization));
    }
    return FOSSILIZE_OK;
}
