#include "object/bind.h"

#include "object/pipeline.h"

typedef struct binding {
    const fz_binder *binder;
    fz_arena *arena;
    fossilize_error *error;
    fossilize_result result;
} binding;

/* A canonical sampler holds its conversion, and that conversion's chain, in its own chain. */
static FzSamplerYcbcrConversionCreateInfo *take_conversion(FzSamplerCreateInfo *sampler)
{
    const fz_struct *conversion_type = &fz_structs[FZ_STRUCT_SamplerYcbcrConversionCreateInfo];
    fz_chained *conversion = (void *)fz_chain_find(sampler->pNext, conversion_type->stype);
    if (!conversion)
        return NULL;
    const fz_chained *taken = NULL;
    for (fz_chained *previous = (fz_chained *)sampler; previous->pNext;) {
        fz_chained *chained = (fz_chained *)previous->pNext;
        if (chained != conversion && !fz_struct_in_chain_of(conversion_type, chained->sType)) {
            previous = chained;
            continue;
        }
        previous->pNext = chained->pNext;
        if (chained != conversion) {
            chained->pNext = taken;
            taken = chained;
        }
    }
    conversion->pNext = taken;
    return (FzSamplerYcbcrConversionCreateInfo *)conversion;
}

static bool bind_conversion(void *user, const fz_struct *type, void *value)
{
    binding *state = user;
    FzSamplerCreateInfo *sampler = value;
    const FzSamplerYcbcrConversionCreateInfo *conversion =
        fz_struct_id_of(type) == FZ_STRUCT_SamplerCreateInfo ? take_conversion(sampler) : NULL;
    if (!conversion)
        return true;
    FzSamplerYcbcrConversionInfo *conversion_info = fz_arena_allocate(state->arena, sizeof(*conversion_info));
    if (!conversion_info) {
        state->result = FZ_OUT_OF_MEMORY(state->error);
        return false;
    }
    *conversion_info =
        (FzSamplerYcbcrConversionInfo){FZ_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO, sampler->pNext, 0};
    sampler->pNext = conversion_info;
    state->result = state->binder->conversion(state->binder->user, conversion, &conversion_info->conversion,
                                              state->error);
    return state->result == FOSSILIZE_OK;
}

static fossilize_result bind_code(FzShaderSet *set, const fz_binder *binder, fossilize_error *error)
{
    for (uint32_t i = 0; i < set->shaderCount; i++) {
        if (!set->pModules[i])
            return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "shader %" PRIu32 " has no module", i);
        const FzShaderModuleCreateInfo *module = NULL;
        const fz_ref target = {FOSSILIZE_SHADER_MODULE, (uint32_t)(set->pModules[i] - 1)};
        FZ_TRY(binder->code(binder->user, target, &module, error));
        FzShaderCreateInfoEXT *shader = (FzShaderCreateInfoEXT *)&set->pShaders[i];
        shader->codeSize = module->codeSize;
        shader->pCode = module->pCode;
    }
    return FOSSILIZE_OK;
}

/* Only a sampler, or a descriptor heap pipeline or shader with an embedded one, can hold a conversion. */
static bool may_hold_sampler(const fz_object *object)
{
    if (object->type == FOSSILIZE_SAMPLER || object->type == FOSSILIZE_SHADER_OBJECT)
        return true;
    return fz_is_pipeline(object->type) && !*fz_pipeline_parts_of(object->info).layout;
}

fossilize_result fz_bind(fz_object *object, const fz_binder *binder, fz_arena *arena, fossilize_error *error)
{
    const bool takes_code = object->type == FOSSILIZE_SHADER_OBJECT;
    if (takes_code)
        FZ_TRY(bind_code(object->info, binder, error));
    for (size_t i = 0; i < object->reference_count; i++) {
        const fz_ref_slot *reference = &object->references[i];
        if (!takes_code || reference->target.type != FOSSILIZE_SHADER_MODULE)
            FZ_TRY(binder->handle(binder->user, reference->target, reference->slot, error));
    }
    binding state = {binder, arena, error, FOSSILIZE_OK};
    if (may_hold_sampler(object))
        fz_visit(object->schema, object->info, bind_conversion, &state);
    return state.result;
}
