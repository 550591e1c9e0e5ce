/* One deep copy. Each struct is copied shallowly and shown to the rules before its pointers are followed. */
#include "object/normalize.h"

#include "object/facts.h"
#include "object/pipeline.h"

typedef struct copier {
    const fz_normalizer *normalizer;
    fossilize_type type;
    fz_rule_context rules;
    bool has_binaries;
    fossilize_error *error;
} copier;

static fossilize_result copy_struct(copier *state, const fz_struct *type, const fz_member *via, void *value);

static fossilize_result unsupported(copier *state, uint32_t stype, const char *cause)
{
    fz_set_error(state->error, FOSSILIZE_ERROR_UNSUPPORTED, "%s", cause);
    if (state->error)
        state->error->structure_type = stype;
    return FOSSILIZE_ERROR_UNSUPPORTED;
}

static fossilize_result resolve(copier *state, fossilize_type type, uint64_t *slot)
{
    uint32_t number = 0;
    if (*slot)
        FZ_TRY(state->normalizer->reference(state->normalizer->user, type, *slot, &number, state->error));
    *slot = number;
    return FOSSILIZE_OK;
}

static fossilize_result fail_on_null(copier *state, const fz_struct *type, const fz_member *member)
{
    return FZ_FAIL(state->error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "%s::%s is NULL", type->name,
                   member->name);
}

static fossilize_result copy_string(copier *state, const fz_struct *type, const fz_member *member,
                                    const char **text)
{
    if (!*text)
        return member->flags & FZ_MEMBER_NULLABLE ? FOSSILIZE_OK : fail_on_null(state, type, member);
    *text = fz_arena_string(state->normalizer->arena, *text);
    return *text ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(state->error);
}

FZ_ALWAYS_INLINE fossilize_result copy_pointer(copier *state, const fz_struct *type, const fz_member *member,
                                               size_t length, const void **pointer)
{
    if (!length || !*pointer) {
        *pointer = NULL;
        return !length || member->flags & FZ_MEMBER_NULLABLE ? FOSSILIZE_OK
                                                             : fail_on_null(state, type, member);
    }
    if (length > FZ_MAX_OBJECT_SIZE || (uint64_t)length * member->size > FZ_MAX_OBJECT_SIZE)
        return FZ_FAIL(state->error, FOSSILIZE_ERROR_LIMIT, "%s::%s is over the limit of %d MiB", type->name,
                       member->name, FZ_MAX_OBJECT_SIZE >> 20);
    if (member->flags & FZ_MEMBER_CODE)
        return FOSSILIZE_OK;
    *pointer = fz_arena_copy(state->normalizer->arena, *pointer, length * member->size);
    return *pointer ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(state->error);
}

FZ_ALWAYS_INLINE fossilize_result copy_members(copier *state, const fz_struct *type, void *value)
{
    for (uint32_t left = fz_all_members(type) & ~type->words; left;) {
        const void *owner = value;
        const fz_member *member = fz_live_member(type, fz_take_member(type, &left), &owner);
        if (!member)
            return unsupported(state, type->stype, "a union has an arm that this release does not know");
        size_t length = fz_member_length(type, member, owner);
        char *element = fz_member_address(member, owner);
        if (member->shape >= FZ_SHAPE_POINTER) {
            FZ_TRY(copy_pointer(state, type, member, length, (const void **)element));
            element = *(char **)element;
        }
        if (!element || member->kind < FZ_KIND_HANDLE || member->kind == FZ_KIND_BYTES)
            continue;
        for (; length; length--, element += member->size) {
            if (member->kind == FZ_KIND_STRUCT)
                FZ_TRY(copy_struct(state, &fz_structs[member->type], member, element));
            else if (member->kind == FZ_KIND_HANDLE)
                FZ_TRY(resolve(state, fz_target_type(state->type, member), (uint64_t *)element));
            else
                FZ_TRY(copy_string(state, type, member, (const char **)element));
        }
    }
    return FOSSILIZE_OK;
}

static fossilize_result add_chained(copier *state, const fz_struct *type, const fz_chained *source,
                                    fz_chained *head)
{
    fz_chained *previous = head;
    while (previous->pNext && previous->pNext->sType < source->sType)
        previous = (fz_chained *)previous->pNext;
    if (previous->pNext && previous->pNext->sType == source->sType)
        return FOSSILIZE_OK; /* Not valid twice, and drivers find the first. */
    fz_chained *chained = fz_arena_copy(state->normalizer->arena, source, type->size);
    if (!chained)
        return FZ_OUT_OF_MEMORY(state->error);
    if (!fz_apply_rules(&state->rules, type, NULL, chained))
        return FOSSILIZE_OK;
    chained->pNext = previous->pNext;
    previous->pNext = chained;
    return copy_members(state, type, chained);
}

static fossilize_result add_chain(copier *state, const fz_struct *parent, const fz_chained *source,
                                  fz_chained *head)
{
    const fz_normalizer *normalizer = state->normalizer;
    for (; source; source = source->pNext) {
        const fz_struct *type = fz_struct_in_chain_of(parent, source->sType);
        if (type) {
            FZ_TRY(add_chained(state, type, source, head));
        } else if (source->sType == FZ_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO &&
                   normalizer->conversion) {
            const void *conversion = NULL;
            const uint64_t handle = ((const FzSamplerYcbcrConversionInfo *)source)->conversion;
            FZ_TRY(normalizer->conversion(normalizer->user, handle, &conversion, state->error));
            FZ_TRY(add_chain(state, parent, conversion, head));
        } else if (source->sType != FZ_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO &&
                   !((type = fz_struct_of_stype(source->sType)) && type->dropped)) {
            return fz_fail_on_stype(state->error, parent, source->sType);
        }
    }
    return FOSSILIZE_OK;
}

/* Rules search chains, so a chain that loops has to be found before them. */
static fossilize_result check_chain(copier *state, const fz_struct *type, const fz_chained *chained)
{
    for (int length = 0; chained->pNext; chained = chained->pNext) {
        if (++length > FZ_MAX_CHAIN_LENGTH)
            return FZ_FAIL(state->error, FOSSILIZE_ERROR_LIMIT,
                           "the chain of a %s loops, or has over %d structs", type->name,
                           FZ_MAX_CHAIN_LENGTH);
    }
    return FOSSILIZE_OK;
}

/* With binaries, all of a stage's code may dangle. Only a module that we know is safe to use. */
static fossilize_result find_module_with_binaries(copier *state, const FzPipelineShaderStageCreateInfo *stage,
                                                  uint32_t *number)
{
    if (!stage->module ||
        fz_chain_find(stage->pNext, FZ_STRUCTURE_TYPE_SHADER_DESCRIPTOR_SET_AND_BINDING_MAPPING_INFO_EXT) ||
        state->normalizer->reference(state->normalizer->user, FOSSILIZE_SHADER_MODULE, stage->module, number,
                                     NULL) != FOSSILIZE_OK)
        return unsupported(state, FZ_STRUCTURE_TYPE_PIPELINE_BINARY_INFO_KHR,
                           "it is made from pipeline binaries, without a shader module");
    return FOSSILIZE_OK;
}

static fossilize_result find_module(copier *state, const FzPipelineShaderStageCreateInfo *stage,
                                    uint32_t *number)
{
    const fz_normalizer *normalizer = state->normalizer;
    if (state->has_binaries)
        return find_module_with_binaries(state, stage, number);
    if (stage->module)
        return normalizer->reference(normalizer->user, FOSSILIZE_SHADER_MODULE, stage->module, number,
                                     state->error);
    const FzShaderModuleCreateInfo *code =
        fz_chain_find(stage->pNext, FZ_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO);
    if (code && normalizer->inline_module) {
        FzShaderModuleCreateInfo alone = *code; /* Its chain is the rest of the stage's. */
        alone.pNext = NULL;
        return normalizer->inline_module(normalizer->user, &alone, number, state->error);
    }
    const FzPipelineShaderStageModuleIdentifierCreateInfoEXT *named = fz_chain_find(
        stage->pNext, FZ_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_MODULE_IDENTIFIER_CREATE_INFO_EXT);
    if (!named || !named->identifierSize || !named->pIdentifier || !normalizer->identified_module)
        return FZ_FAIL(state->error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "a stage has no module and no code");
    *number = normalizer->identified_module(normalizer->user, named->pIdentifier, named->identifierSize);
    return *number ? FOSSILIZE_OK
                   : unsupported(state, named->sType, "a stage has the identifier of an unknown module");
}

static fossilize_result report_stage_name(copier *state, const fz_chained *chain, uint32_t module)
{
    const fz_normalizer *normalizer = state->normalizer;
    const FzDebugUtilsObjectNameInfoEXT *info =
        normalizer->stage_name ? fz_chain_find(chain, FZ_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT)
                               : NULL;
    if (info && info->pObjectName && *info->pObjectName &&
        !normalizer->stage_name(normalizer->user, module, info->pObjectName))
        return FZ_OUT_OF_MEMORY(state->error);
    return FOSSILIZE_OK;
}

static fossilize_result copy_struct(copier *state, const fz_struct *type, const fz_member *via, void *value)
{
    const fz_chained *chain = type->stype == FZ_NO_STYPE ? NULL : ((const fz_chained *)value)->pNext;
    if (chain)
        FZ_TRY(check_chain(state, type, value));
    fz_apply_rules(&state->rules, type, via, value);

    FzPipelineShaderStageCreateInfo *stage =
        type == &fz_structs[FZ_STRUCT_PipelineShaderStageCreateInfo] ? value : NULL;
    uint32_t module = 0;
    if (stage) {
        FZ_TRY(find_module(state, stage, &module));
        FZ_TRY(report_stage_name(state, chain, module));
        stage->module = 0;
    }
    if (type->stype != FZ_NO_STYPE)
        *(fz_chained *)value = (fz_chained){.sType = type->stype};
    FZ_TRY(copy_members(state, type, value));
    if (stage)
        stage->module = module;
    return chain ? add_chain(state, type, chain, value) : FOSSILIZE_OK;
}

static fossilize_result id_of_handle(copier *state, fossilize_type type, uint64_t handle, uint64_t *id)
{
    FZ_TRY(resolve(state, type, &handle));
    *id = handle ? state->normalizer->id_of(state->normalizer->user, (fz_ref){type, (uint32_t)(handle - 1)})
                 : 0;
    return FOSSILIZE_OK;
}

/* A pipeline that only links need not give a render pass. If it gives a real one, that stays: the validation
 * layer takes a nested library without one for dynamic rendering, and a driver may too. */
static bool names_known_subpass(const copier *state, const FzGraphicsPipelineCreateInfo *info)
{
    const fz_normalizer *normalizer = state->normalizer;
    uint32_t number = 0;
    if (!info->renderPass || normalizer->reference(normalizer->user, FOSSILIZE_RENDER_PASS, info->renderPass,
                                                   &number, NULL) != FOSSILIZE_OK)
        return false;
    const uint64_t id = normalizer->id_of(normalizer->user, (fz_ref){FOSSILIZE_RENDER_PASS, number - 1});
    return fz_find_subpass_facts(normalizer->facts, id, info->subpass, &(fz_subpass_facts){0});
}

static bool names_known_layout(const copier *state, const FzGraphicsPipelineCreateInfo *info)
{
    const fz_normalizer *normalizer = state->normalizer;
    uint32_t number = 0;
    return info->layout && normalizer->reference(normalizer->user, FOSSILIZE_PIPELINE_LAYOUT, info->layout,
                                                 &number, NULL) == FOSSILIZE_OK;
}

static fossilize_result find_facts(copier *state, const FzGraphicsPipelineCreateInfo *info)
{
    const fz_map *facts = state->normalizer->facts;
    const fz_pipeline_parts parts = fz_pipeline_parts_of(info);
    uint64_t id = 0;
    for (uint32_t i = 0; i < parts.library_count; i++) {
        FZ_TRY(id_of_handle(state, FOSSILIZE_GRAPHICS_PIPELINE, parts.libraries[i], &id));
        fz_add_library_facts(facts, id, &state->rules.linked);
    }
    state->rules.links_known_pass = parts.library_count && names_known_subpass(state, info);
    state->rules.has_known_layout =
        !(fz_graphics_subsets(info) & (FZ_PRE_RASTERIZATION | FZ_FRAGMENT_SHADER)) &&
        names_known_layout(state, info);
    if (!info->renderPass || !fz_render_pass_is_live(&state->rules, info))
        return FOSSILIZE_OK;
    FZ_TRY(id_of_handle(state, FOSSILIZE_RENDER_PASS, info->renderPass, &id));
    if (!fz_find_subpass_facts(facts, id, info->subpass, &state->rules.subpass))
        return FZ_FAIL(state->error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "its render pass has no subpass %" PRIu32, info->subpass);
    return FOSSILIZE_OK;
}

static fossilize_result copy_pipeline(copier *state, const fz_struct *type, void *info)
{
    FZ_TRY(check_chain(state, type, info));
    const FzPipelineBinaryInfoKHR *binaries = fz_chain_find(info, FZ_STRUCTURE_TYPE_PIPELINE_BINARY_INFO_KHR);
    state->has_binaries = binaries && binaries->binaryCount;
    if (state->type == FOSSILIZE_GRAPHICS_PIPELINE)
        FZ_TRY(find_facts(state, info));

    const fz_pipeline_parts parts = fz_pipeline_parts_of(info);
    const bool derives = fz_pipeline_flags(info) & FZ_PIPELINE_CREATE_DERIVATIVE_BIT;
    const uint32_t base_by_index = derives ? state->normalizer->base : 0;
    if (!derives || base_by_index)
        *parts.base = 0;
    FZ_TRY(copy_struct(state, type, NULL, info));
    if (base_by_index)
        *parts.base = base_by_index;
    *parts.base_index = -1;
    if (!*parts.base)
        fz_clear_base_pipeline(info);
    return FOSSILIZE_OK;
}

static fossilize_result copy_shaders(copier *state, const FzShaderCreateInfoEXT *shaders, uint32_t count,
                                     FzShaderSet *set)
{
    const fz_normalizer *normalizer = state->normalizer;
    const fz_struct *type = &fz_structs[FZ_STRUCT_ShaderCreateInfoEXT];
    uint64_t *modules = fz_arena_zeroed(normalizer->arena, count, sizeof(*modules));
    FzShaderCreateInfoEXT *copies = fz_arena_zeroed(normalizer->arena, count, sizeof(*copies));
    if (!modules || !copies)
        return FZ_OUT_OF_MEMORY(state->error);
    for (uint32_t i = 0; i < count; i++) {
        if (shaders[i].codeType != FZ_SHADER_CODE_TYPE_SPIRV_EXT)
            return unsupported(state, type->stype, "its code is a driver's own binary, not SPIR-V");
        copies[i] = shaders[i];
        FZ_TRY(copy_struct(state, type, NULL, &copies[i]));
        const FzShaderModuleCreateInfo code = {.sType = FZ_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                               .codeSize = shaders[i].codeSize,
                                               .pCode = shaders[i].pCode};
        uint32_t module = 0;
        FZ_TRY(normalizer->inline_module(normalizer->user, &code, &module, state->error));
        modules[i] = module;
    }
    *set = (FzShaderSet){FZ_STRUCTURE_TYPE_SHADER_SET, NULL, count, copies, modules};
    return FOSSILIZE_OK;
}

fossilize_result fz_normalize(const fz_normalizer *normalizer, const void *create_info, uint32_t count,
                              fz_object *object, fossilize_error *error)
{
    const uint32_t stype = ((const fz_chained *)create_info)->sType;
    const fossilize_type type = object->type = fz_type_of_stype(stype);
    if (type == FOSSILIZE_TYPE_COUNT)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "sType %" PRIu32 " is not that of a create-info that can be recorded", stype);
    const fz_struct *schema = object->schema = stype == FZ_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2
                                                   ? &fz_structs[FZ_STRUCT_RenderPassCreateInfo2]
                                                   : fz_schema_of_type(type);
    if (!(object->info = fz_arena_allocate(normalizer->arena, schema->size)))
        return FZ_OUT_OF_MEMORY(error);

    copier state = {normalizer, type, .rules.options = normalizer->options, .error = error};
    if (stype == FZ_STRUCTURE_TYPE_SHADER_CREATE_INFO_EXT)
        return copy_shaders(&state, create_info, count, object->info);
    memcpy(object->info, create_info, schema->size);
    if (type == FOSSILIZE_SHADER_MODULE) {
        const size_t size = ((const FzShaderModuleCreateInfo *)create_info)->codeSize;
        if (size == 0 || size % 4)
            return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "codeSize %zu is not whole words", size);
    }
    if (fz_is_pipeline(type) && type != FOSSILIZE_SHADER_OBJECT)
        return copy_pipeline(&state, schema, object->info);
    return copy_struct(&state, schema, NULL, object->info);
}
