#include "random_state.h"

#include "object/pipeline.h"
#include "random.h"
#include "unit.h"

typedef struct fill_context {
    random_state *state;
    fossilize_type type;
} fill_context;

static void fill_struct(const fill_context *fill, const fz_struct *type, void *value, bool with_chain);

static uint32_t below(const fill_context *fill, size_t limit)
{
    return random_below(&fill->state->seed, limit);
}

static void *allocate(const fill_context *fill, size_t count, size_t size)
{
    void *memory = fz_arena_zeroed(&fill->state->arena, count, size);
    assert_non_null(memory);
    return memory;
}

static uint64_t random_number(const fill_context *fill, const fz_member *member)
{
    static const uint32_t special_floats[] = {0x7f800000, 0xff800000, 0x7fc00001, 0xffa00000,
                                              0x80000000, 1,          0x7f7fffff, 0x3dcccccd};
    const uint64_t bits = random_bits(&fill->state->seed);
    if (member->flags & FZ_MEMBER_COUNT)
        return below(fill, 8) ? 1 + below(fill, 3) : 0;
    if (member->kind == FZ_KIND_BOOL)
        return bits & 1;
    if (member->kind == FZ_KIND_FLOAT && !below(fill, 4))
        return special_floats[below(fill, FZ_COUNT_OF(special_floats))];
    if (member->kind == FZ_KIND_ENUM && below(fill, 8))
        return fz_enums[member->type].values[below(fill, fz_enums[member->type].value_count)].value;
    return member->kind == FZ_KIND_SIZE ? (uint32_t)bits : bits; /* The same on 32-bit machines. */
}

static void fill_element(const fill_context *fill, const fz_member *member, void *element)
{
    if (member->kind == FZ_KIND_STRUCT) {
        fill_struct(fill, &fz_structs[member->type], element, true);
    } else if (member->kind == FZ_KIND_STRING) {
        unsigned char *text = *(void **)element = allocate(fill, 8, 1);
        for (size_t i = 1 + below(fill, 7); i--;)
            text[i] = (unsigned char)(1 + below(fill, 255));
    } else if (member->kind == FZ_KIND_HANDLE) {
        const uint32_t count = fill->state->handle_counts[fz_target_type(fill->type, member)];
        *(uint64_t *)element = count ? 1 + below(fill, count) : 0;
    } else if (member->kind == FZ_KIND_BYTES) {
        *(uint8_t *)element = (uint8_t)below(fill, 256);
    } else {
        fz_put_value(element, member->size, random_number(fill, member));
    }
}

static void fill_member(const fill_context *fill, const fz_struct *type, const fz_member *member, void *owner)
{
    if (member->kind == FZ_KIND_UNION) {
        const fz_struct *arms = &fz_structs[member->type];
        const fz_member *arm = &arms->members[below(fill, arms->member_count)];
        fz_put_value(fz_member_address(&type->members[member->count], owner), 4, arm->selection);
        fill_member(fill, arms, arm, fz_member_address(member, owner));
        return;
    }
    if (member->flags & FZ_MEMBER_CODE)
        ((FzShaderModuleCreateInfo *)owner)->codeSize = (size_t)4 * (1 + below(fill, 200));
    const size_t length = fz_member_length(type, member, owner);
    if (member->shape >= FZ_SHAPE_POINTER && length &&
        (!(member->flags & FZ_MEMBER_NULLABLE) || below(fill, 8)))
        *(void **)fz_member_address(member, owner) = allocate(fill, length, member->size);
    char *elements = fz_member_elements(member, owner);
    for (size_t i = 0; elements && i < length; i++)
        fill_element(fill, member, elements + i * member->size);
}

static void fill_chain(const fill_context *fill, const fz_struct *type, fz_chained *last)
{
    for (size_t i = 0; i < type->chain_count; i++) {
        const fz_struct *chained_type = &fz_structs[type->chain[i]];
        if (below(fill, 3) || (fill->state->may_chain && !fill->state->may_chain(chained_type)))
            continue;
        fz_chained *chained = allocate(fill, 1, chained_type->size);
        fill_struct(fill, chained_type, chained, false);
        last->pNext = chained;
        last = chained;
    }
}

/* Constrains the few values that decide whether other members are valid, or are read at all. */
static void constrain(const fill_context *fill, const fz_struct *type, void *value)
{
    switch (fz_struct_id_of(type)) {
    case FZ_STRUCT_RenderPassCreateInfo:
    case FZ_STRUCT_RenderPassCreateInfo2:
        while (!((FzRenderPassCreateInfo *)value)->subpassCount)
            fill_struct(fill, type, memset(value, 0, type->size), true);
        break;
    case FZ_STRUCT_GraphicsPipelineCreateInfo:
        ((FzGraphicsPipelineCreateInfo *)value)->subpass = 0;
        ((FzGraphicsPipelineCreateInfo *)value)->renderPass *= below(fill, 2);
        ((FzGraphicsPipelineCreateInfo *)value)->flags &= ~FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR;
        break;
    case FZ_STRUCT_PipelineRasterizationStateCreateInfo:
        ((FzPipelineRasterizationStateCreateInfo *)value)->rasterizerDiscardEnable = 0;
        break;
    case FZ_STRUCT_PipelineDynamicStateCreateInfo:
        for (uint32_t i = 0; i < ((FzPipelineDynamicStateCreateInfo *)value)->dynamicStateCount; i++)
            ((uint32_t *)((FzPipelineDynamicStateCreateInfo *)value)->pDynamicStates)[i] =
                0x70000000 + below(fill, 99);
        break;
    case FZ_STRUCT_ShaderCreateInfoEXT:
        ((FzShaderCreateInfoEXT *)value)->codeType = FZ_SHADER_CODE_TYPE_SPIRV_EXT;
        ((FzShaderCreateInfoEXT *)value)->codeSize = sizeof(fill->state->seed);
        ((FzShaderCreateInfoEXT *)value)->pCode =
            fz_arena_copy(&fill->state->arena, &fill->state->seed, sizeof(fill->state->seed));
        break;
    default:
        break;
    }
}

static void fill_struct(const fill_context *fill, const fz_struct *type, void *value, bool with_chain)
{
    if (type->stype != FZ_NO_STYPE)
        ((fz_chained *)value)->sType = type->stype;
    for (size_t i = 0; i < type->member_count; i++)
        fill_member(fill, type, &type->members[i], value);
    if (with_chain)
        fill_chain(fill, type, value);
    constrain(fill, type, value);
}

void *random_create_info(random_state *state, const fz_struct *type)
{
    const fill_context fill = {state, fz_type_of_stype(type->stype)};
    void *info = allocate(&fill, 1, type->size);
    fill_struct(&fill, type, info, true);
    if (fz_is_pipeline(fill.type) && fill.type != FOSSILIZE_SHADER_OBJECT)
        *fz_pipeline_parts_of(info).base_index = -1;
    return info;
}

static void assert_same_members(const fz_struct *type, const void *expected, const void *actual)
{
    for (size_t i = 0; i < type->member_count; i++) {
        const void *owners[2] = {expected, actual};
        const fz_member *member = fz_live_member(type, &type->members[i], &owners[0]);
        assert_ptr_equal(member, fz_live_member(type, &type->members[i], &owners[1]));
        const char *first = fz_member_elements(member, owners[0]);
        const char *second = fz_member_elements(member, owners[1]);
        if (!first != !second)
            fail_msg("%s::%s is NULL on one side", type->name, member->name);
        for (size_t j = 0; first && second && j < fz_member_length(type, member, owners[0]) * member->size;
             j += member->size) {
            if (member->kind == FZ_KIND_STRUCT)
                assert_same_struct(&fz_structs[member->type], first + j, second + j);
            else if (member->kind == FZ_KIND_STRING && *(void *const *)(first + j))
                assert_string_equal(*(const char *const *)(first + j), *(const char *const *)(second + j));
            else if (memcmp(first + j, second + j, member->size) != 0)
                fail_msg("%s::%s differs", type->name, member->name);
        }
    }
}

void assert_same_struct(const fz_struct *type, const void *expected, const void *actual)
{
    assert_same_members(type, expected, actual);
    if (type->stype == FZ_NO_STYPE)
        return;
    const fz_chained *first = expected;
    const fz_chained *second = actual;
    assert_int_equal(first->sType, second->sType);
    assert_int_equal(!first->pNext, !second->pNext);
    if (first->pNext)
        assert_same_struct(fz_struct_of_stype(first->pNext->sType), first->pNext, second->pNext);
}
