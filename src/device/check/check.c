/* The part of the check that the tables drive: every struct, enum value and flag bit of an object. */
#include "device/check/checker.h"

static fossilize_result check_known_value(fz_checker *checker, fz_enum_id type, const fz_enum_value *value)
{
    FZ_TRY(fz_require_origin(checker, value->origin, value->name));
    return fz_check_value_features(checker, type, value);
}

static fossilize_result check_value(fz_checker *checker, fz_enum_id type, uint64_t number)
{
    const fz_enum_value *value = fz_enum_find(type, number);
    if (!checker->device)
        return value ? check_known_value(checker, type, value) : FOSSILIZE_OK;
    if (!value)
        return FZ_FAIL_UNSUPPORTED(checker, "%s has no value %" PRIu64 " in this release",
                                   fz_enums[type].name, number);
    const fz_device_tables *tables = checker->device->tables;
    if (tables->is_value_usable[tables->first_value[type] + (value - fz_enums[type].values)])
        return FOSSILIZE_OK;
    return check_known_value(checker, type, value);
}

static fossilize_result check_flags(fz_checker *checker, fz_enum_id type, uint64_t bits)
{
    /* A mask with a name of its own, such as VK_SHADER_STAGE_ALL, may cover bits that mean nothing yet. */
    if (fz_enum_find(type, bits))
        return check_value(checker, type, bits);
    for (; bits; bits &= bits - 1)
        FZ_TRY(check_value(checker, type, bits & ~(bits - 1)));
    return FOSSILIZE_OK;
}

static fossilize_result check_struct(fz_checker *checker, const fz_struct *type, const void *value);

static inline fossilize_result check_element(fz_checker *checker, const fz_member *member,
                                             const void *element)
{
    const fz_device_tables *tables = checker->device ? checker->device->tables : NULL;
    if (member->kind == FZ_KIND_STRUCT)
        return check_struct(checker, &fz_structs[member->type], element);
    const uint64_t number = fz_get_value(element, member->size);
    if (member->kind == FZ_KIND_ENUM) {
        if (tables && number < 64 && tables->usable_small_values[member->type] >> number & 1)
            return FOSSILIZE_OK;
        return check_value(checker, (fz_enum_id)member->type, number);
    }
    if (!(number & ~(tables ? tables->usable_bits[member->type] : 0)))
        return FOSSILIZE_OK;
    return check_flags(checker, (fz_enum_id)member->type, number);
}

/* Only enums, flags and structs can depend on a version, an extension or a feature. */
static inline bool has_requirements(const fz_member *member)
{
    const uint32_t kinds =
        1 << FZ_KIND_ENUM | 1 << FZ_KIND_FLAGS | 1 << FZ_KIND_FLAGS64 | 1 << FZ_KIND_STRUCT;
    return kinds >> member->kind & 1;
}

/* Bit N for member N, if it has requirements or must not be NULL. */
static uint64_t members_to_check(const fz_struct *type)
{
    uint64_t mask = 0;
    for (size_t i = 0; i < type->member_count; i++) {
        const fz_member *member = &type->members[i];
        if (has_requirements(member) || member->kind == FZ_KIND_UNION ||
            (member->shape >= FZ_SHAPE_POINTER && !(member->flags & FZ_MEMBER_NULLABLE)))
            mask |= (uint64_t)1 << i;
    }
    return mask;
}

static fossilize_result check_elements(fz_checker *checker, const fz_struct *type, const fz_member *member,
                                       const void *owner)
{
    const char *elements = fz_member_elements(member, owner);
    const size_t count = fz_member_length(type, member, owner);
    if (!elements) {
        FZ_INVALID_UNLESS(!count || member->flags & FZ_MEMBER_NULLABLE, "%s lacks %s", type->name,
                          member->name);
        return FOSSILIZE_OK;
    }
    for (size_t i = 0; i < count && has_requirements(member); i++)
        FZ_TRY(check_element(checker, member, elements + i * member->size));
    return FOSSILIZE_OK;
}

static fossilize_result check_union(fz_checker *checker, const fz_struct *type, const fz_member *member,
                                    const void *owner)
{
    const fz_member *arm = fz_union_arm(type, member, owner);
    return arm ? check_elements(checker, &fz_structs[member->type], arm, fz_member_address(member, owner))
               : FOSSILIZE_OK;
}

static fossilize_result check_members(fz_checker *checker, const fz_struct *type, const void *value)
{
    const fz_struct_id id = fz_struct_id_of(type);
    if (!checker->device || !checker->device->tables->is_struct_usable[id]) {
        FZ_TRY(fz_require_origin(checker, type->origin, type->name));
        FZ_TRY(fz_check_member_features(checker, id, value));
    }
    uint64_t left = checker->device ? checker->device->tables->members_to_check[id] : members_to_check(type);
    for (; left; left &= left - 1) {
        const fz_member *member = &type->members[fz_lowest_bit(left)];
        if (member->shape != FZ_SHAPE_VALUE)
            FZ_TRY(check_elements(checker, type, member, value));
        else if (member->kind == FZ_KIND_UNION)
            FZ_TRY(check_union(checker, type, member, value));
        else
            FZ_TRY(check_element(checker, member, fz_member_address(member, value)));
    }
    return FOSSILIZE_OK;
}

static fossilize_result check_struct(fz_checker *checker, const fz_struct *type, const void *value)
{
    FZ_TRY(check_members(checker, type, value));
    if (type->stype == FZ_NO_STYPE)
        return FOSSILIZE_OK;
    for (const fz_chained *next = ((const fz_chained *)value)->pNext; next; next = next->pNext) {
        const fz_struct *chained = fz_struct_in_chain_of(type, next->sType);
        FZ_INVALID_UNLESS(chained, "%s cannot chain sType %" PRIu32, type->name, next->sType);
        FZ_TRY(check_members(checker, chained, next));
    }
    /* Samplers are checked here because they are also embedded in descriptor heap mappings. */
    return type->stype == FZ_STRUCTURE_TYPE_SAMPLER_CREATE_INFO ? fz_check_sampler(checker, value)
                                                                : FOSSILIZE_OK;
}

static fossilize_result check_object(fz_checker *checker, const fz_object *object)
{
    const void *info = object->info;
    FZ_TRY(check_struct(checker, object->schema, info));
    switch (fz_struct_id_of(object->schema)) {
    case FZ_STRUCT_DescriptorSetLayoutCreateInfo:
        return fz_check_set_layout(checker, info);
    case FZ_STRUCT_PipelineLayoutCreateInfo:
        return fz_check_pipeline_layout(checker, info);
    case FZ_STRUCT_ShaderModuleCreateInfo:
        return fz_check_module(checker, info);
    case FZ_STRUCT_RenderPassCreateInfo:
        return fz_check_render_pass(checker, info);
    case FZ_STRUCT_RenderPassCreateInfo2:
        return fz_check_render_pass2(checker, info);
    case FZ_STRUCT_ComputePipelineCreateInfo:
        return fz_check_compute(checker, info);
    case FZ_STRUCT_GraphicsPipelineCreateInfo:
        return fz_check_graphics(checker, info);
    case FZ_STRUCT_RayTracingPipelineCreateInfoKHR:
        return fz_check_raytracing(checker, info);
    case FZ_STRUCT_ShaderSet:
        return fz_check_shader_set(checker, info);
    default:
        return FOSSILIZE_OK;
    }
}

fossilize_result fz_check_object(const fz_device_caps *device, const fz_object *object,
                                 const fz_check_context *context, const fz_traits **traits,
                                 fossilize_error *error)
{
    fz_traits found = {0};
    fz_checker checker = {device, device ? NULL : &(fz_requirements){0}, context, &found, error};
    FZ_TRY(check_object(&checker, object));
    if (traits && !(*traits = fz_arena_copy(context->arena, &found, sizeof(found))))
        return FZ_OUT_OF_MEMORY(error);
    return FOSSILIZE_OK;
}

const fz_traits *fz_find_traits(const fz_object *object, fz_arena *arena)
{
    fz_traits found = {0};
    const fz_check_context context = {.arena = arena};
    if (check_object(&(fz_checker){NULL, &(fz_requirements){0}, &context, &found, NULL}, object) !=
        FOSSILIZE_OK)
        return NULL;
    return fz_arena_copy(arena, &found, sizeof(found));
}

fossilize_result fz_add_requirements(fz_requirements *requirements, const fz_object *object, fz_arena *arena,
                                     fossilize_error *error)
{
    fz_traits unused = {0};
    const fz_check_context context = {.arena = arena};
    return check_object(&(fz_checker){NULL, requirements, &context, &unused, error}, object);
}

void fz_fill_check_tables(const fz_device_caps *device, fz_device_tables *tables)
{
    fz_checker checker = {.device = device};
    for (size_t id = 0; id < FZ_STRUCT_COUNT; id++) {
        tables->members_to_check[id] = members_to_check(&fz_structs[id]);
        tables->is_struct_usable[id] =
            fz_require_origin(&checker, fz_structs[id].origin, "") == FOSSILIZE_OK &&
            fz_check_member_features(&checker, (fz_struct_id)id, NULL) == FOSSILIZE_OK;
    }
    uint16_t position = 0;
    for (size_t type = 0; type < FZ_ENUM_COUNT; type++) {
        tables->first_value[type] = position;
        for (size_t i = 0; i < fz_enums[type].value_count; i++, position++) {
            const fz_enum_value *value = &fz_enums[type].values[i];
            if (check_known_value(&checker, (fz_enum_id)type, value) != FOSSILIZE_OK)
                continue;
            tables->is_value_usable[position] = true;
            if (value->value < 64)
                tables->usable_small_values[type] |= (uint64_t)1 << value->value;
            if (!(value->value & (value->value - 1)))
                tables->usable_bits[type] |= value->value;
        }
    }
}
