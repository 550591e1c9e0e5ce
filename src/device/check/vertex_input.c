/* The vertex input state of a graphics pipeline. */
#include "device/check/checker.h"

static bool has_binding(const FzPipelineVertexInputStateCreateInfo *state, uint32_t binding)
{
    for (uint32_t i = 0; i < state->vertexBindingDescriptionCount; i++) {
        if (state->pVertexBindingDescriptions[i].binding == binding)
            return true;
    }
    return false;
}

static fossilize_result check_divisors(fz_checker *checker, const FzPipelineVertexInputStateCreateInfo *state)
{
    const FzPipelineVertexInputDivisorStateCreateInfo *divisors =
        fz_chain_find(state->pNext, FZ_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_DIVISOR_STATE_CREATE_INFO);
    for (uint32_t i = 0; divisors && i < divisors->vertexBindingDivisorCount; i++) {
        FZ_INVALID_UNLESS(divisors->pVertexBindingDivisors, "the vertex input state lacks its divisors");
        const FzVertexInputBindingDivisorDescription *divisor = &divisors->pVertexBindingDivisors[i];
        FZ_REQUIRE_LIMIT(maxVertexInputBindings, (uint64_t)divisor->binding + 1);
        FZ_REQUIRE_IF(divisor->divisor == 0, vertexAttributeInstanceRateZeroDivisor, "a divisor of 0");
        FZ_REQUIRE_IF(divisor->divisor != 1, vertexAttributeInstanceRateDivisor, "a divisor");
        FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxVertexAttribDivisor, divisor->divisor));
    }
    return FOSSILIZE_OK;
}

fossilize_result fz_check_vertex_input(fz_checker *checker, const FzPipelineVertexInputStateCreateInfo *state)
{
    FZ_REQUIRE_LIMIT(maxVertexInputBindings, state->vertexBindingDescriptionCount);
    FZ_REQUIRE_LIMIT(maxVertexInputAttributes, state->vertexAttributeDescriptionCount);
    for (uint32_t i = 0; i < state->vertexBindingDescriptionCount; i++) {
        const FzVertexInputBindingDescription *binding = &state->pVertexBindingDescriptions[i];
        FZ_REQUIRE_LIMIT(maxVertexInputBindings, (uint64_t)binding->binding + 1);
        FZ_REQUIRE_LIMIT(maxVertexInputBindingStride, binding->stride);
    }
    /* Skipped without a device: this loop lists no requirement, and only the limits above keep it short. */
    for (uint32_t i = 0; checker->device && i < state->vertexAttributeDescriptionCount; i++) {
        const FzVertexInputAttributeDescription *attribute = &state->pVertexAttributeDescriptions[i];
        FZ_REQUIRE_LIMIT(maxVertexInputAttributes, (uint64_t)attribute->location + 1);
        FZ_REQUIRE_LIMIT(maxVertexInputAttributeOffset, attribute->offset);
        FZ_INVALID_UNLESS(has_binding(state, attribute->binding),
                          "a vertex attribute reads binding %" PRIu32 ", which is not described",
                          attribute->binding);
        FZ_TRY(fz_require_format(checker, attribute->format, VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT,
                                 "a vertex attribute"));
    }
    return state->pNext ? check_divisors(checker, state) : FOSSILIZE_OK;
}
