/* The pass that removes parts of create-infos: stages, specialization, chained structs and elements of
 * arrays. Whether a part can go depends on the shaders, so nearly all of it needs the validation layer. */
#include "cli/commands/reduce/change.h"
#include "object/pipeline.h"

typedef enum removal {
    WHOLE_POINTER,
    ANY_ELEMENT,
    LAST_ELEMENT, /* The others are referred to by their index. */
} removal;

static const struct {
    fz_struct_id type;
    removal how;
    const char *member;
} removals[] = {
    {FZ_STRUCT_PipelineVertexInputStateCreateInfo, ANY_ELEMENT, "pVertexAttributeDescriptions"},
    {FZ_STRUCT_PipelineVertexInputStateCreateInfo, ANY_ELEMENT, "pVertexBindingDescriptions"},
    {FZ_STRUCT_PipelineMultisampleStateCreateInfo, WHOLE_POINTER, "pSampleMask"},
    {FZ_STRUCT_PipelineDynamicStateCreateInfo, ANY_ELEMENT, "pDynamicStates"},
    {FZ_STRUCT_RayTracingPipelineCreateInfoKHR, ANY_ELEMENT, "pGroups"},
    {FZ_STRUCT_PipelineLayoutCreateInfo, LAST_ELEMENT, "pSetLayouts"},
    {FZ_STRUCT_PipelineLayoutCreateInfo, ANY_ELEMENT, "pPushConstantRanges"},
    {FZ_STRUCT_ShaderCreateInfoEXT, LAST_ELEMENT, "pSetLayouts"},
    {FZ_STRUCT_ShaderCreateInfoEXT, ANY_ELEMENT, "pPushConstantRanges"},
    {FZ_STRUCT_DescriptorSetLayoutCreateInfo, ANY_ELEMENT, "pBindings"},
    {FZ_STRUCT_DescriptorSetLayoutBinding, WHOLE_POINTER, "pImmutableSamplers"},
    {FZ_STRUCT_RenderPassCreateInfo, ANY_ELEMENT, "pDependencies"},
    {FZ_STRUCT_RenderPassCreateInfo, LAST_ELEMENT, "pSubpasses"},
    {FZ_STRUCT_RenderPassCreateInfo, LAST_ELEMENT, "pAttachments"},
    {FZ_STRUCT_RenderPassCreateInfo2, ANY_ELEMENT, "pDependencies"},
    {FZ_STRUCT_RenderPassCreateInfo2, LAST_ELEMENT, "pSubpasses"},
    {FZ_STRUCT_RenderPassCreateInfo2, LAST_ELEMENT, "pAttachments"},
    {FZ_STRUCT_SubpassDescription, WHOLE_POINTER, "pResolveAttachments"},
    {FZ_STRUCT_SubpassDescription, WHOLE_POINTER, "pDepthStencilAttachment"},
    {FZ_STRUCT_SubpassDescription, LAST_ELEMENT, "pColorAttachments"},
    {FZ_STRUCT_SubpassDescription, LAST_ELEMENT, "pInputAttachments"},
    {FZ_STRUCT_SubpassDescription, ANY_ELEMENT, "pPreserveAttachments"},
    {FZ_STRUCT_SubpassDescription2, WHOLE_POINTER, "pResolveAttachments"},
    {FZ_STRUCT_SubpassDescription2, WHOLE_POINTER, "pDepthStencilAttachment"},
    {FZ_STRUCT_SubpassDescription2, LAST_ELEMENT, "pColorAttachments"},
    {FZ_STRUCT_SubpassDescription2, LAST_ELEMENT, "pInputAttachments"},
    {FZ_STRUCT_SubpassDescription2, ANY_ELEMENT, "pPreserveAttachments"},
};

/* Without these the rest of the create-info would mean something else. */
static bool is_essential(uint32_t stype)
{
    return stype == FZ_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR ||
           stype == FZ_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT;
}

/* The canonical form has no static values for what is dynamic, and for most states zero is invalid. */
static bool can_be_static(uint32_t state)
{
    return (state >= FZ_DYNAMIC_STATE_DEPTH_BIAS && state <= FZ_DYNAMIC_STATE_STENCIL_REFERENCE) ||
           state == FZ_DYNAMIC_STATE_CULL_MODE || state == FZ_DYNAMIC_STATE_FRONT_FACE ||
           (state >= FZ_DYNAMIC_STATE_DEPTH_TEST_ENABLE && state <= FZ_DYNAMIC_STATE_STENCIL_OP) ||
           state == FZ_DYNAMIC_STATE_DEPTH_BIAS_ENABLE ||
           state == FZ_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE || state == FZ_DYNAMIC_STATE_LOGIC_OP_EXT;
}

static void remove_elements(reduce_change *change, const fz_struct *type, const fz_member *member,
                            removal how, void *value)
{
    char *elements = fz_member_elements(member, value);
    const size_t length = elements ? fz_member_length(type, member, value) : 0;
    if (how == WHOLE_POINTER) {
        if (length && reduce_take_edit(change))
            *(void **)fz_member_address(member, value) = NULL;
        return;
    }
    const bool is_dynamic_state = fz_struct_id_of(type) == FZ_STRUCT_PipelineDynamicStateCreateInfo;
    size_t kept = 0;
    for (size_t i = 0; i < length; i++) {
        const char *element = elements + i * member->size;
        const bool is_removable = is_dynamic_state ? can_be_static(*(const uint32_t *)element)
                                                   : how == ANY_ELEMENT || i + 1 == length;
        if (!is_removable || !reduce_take_edit(change))
            memmove(elements + kept++ * member->size, element, member->size);
    }
    if (kept == length)
        return;
    const fz_member *count = &type->members[member->count];
    fz_put_value(fz_member_address(count, value), count->size, kept);
    if (!kept)
        *(void **)fz_member_address(member, value) = NULL;
}

/* The data is packed again, so that no dropped value stays in it. */
static void remove_constants(reduce_change *change, const FzSpecializationInfo **slot)
{
    FzSpecializationInfo *info = (FzSpecializationInfo *)*slot;
    if (!info)
        return;
    FzSpecializationMapEntry *entries = (FzSpecializationMapEntry *)info->pMapEntries;
    const uint32_t count = info->mapEntryCount;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (!reduce_take_edit(change))
            entries[kept++] = entries[i];
    }
    if (kept == count)
        return;
    fz_buffer data = {0};
    for (uint32_t i = 0; i < kept; i++) {
        FzSpecializationMapEntry *entry = &entries[i];
        change->is_broken |= entry->offset > info->dataSize || entry->size > info->dataSize - entry->offset;
        const size_t offset = data.size;
        if (!change->is_broken && entry->size)
            fz_buffer_append(&data, (const char *)info->pData + entry->offset, entry->size);
        entry->offset = (uint32_t)offset;
    }
    *info = (FzSpecializationInfo){kept, entries, data.size,
                                   data.size ? fz_arena_copy(change->arena, data.bytes, data.size) : NULL};
    cli_need_memory(!data.failed && (info->pData || !data.size));
    fz_buffer_deinit(&data);
    *slot = kept ? info : NULL;
}

static void remove_graphics_stages(reduce_change *change, FzGraphicsPipelineCreateInfo *info)
{
    static const uint32_t optional[] = {
        FZ_SHADER_STAGE_FRAGMENT_BIT, FZ_SHADER_STAGE_GEOMETRY_BIT, FZ_SHADER_STAGE_TASK_BIT_EXT,
        FZ_SHADER_STAGE_TESSELLATION_CONTROL_BIT | FZ_SHADER_STAGE_TESSELLATION_EVALUATION_BIT};
    FzPipelineShaderStageCreateInfo *stages = (FzPipelineShaderStageCreateInfo *)info->pStages;
    uint32_t present = 0, removed = 0, kept = 0;
    for (uint32_t i = 0; i < info->stageCount; i++)
        present |= stages[i].stage;
    for (size_t i = 0; i < FZ_COUNT_OF(optional); i++)
        removed |= present & optional[i] && reduce_take_edit(change) ? optional[i] : 0;
    for (uint32_t i = 0; i < info->stageCount; i++) {
        if (!(stages[i].stage & removed))
            stages[kept++] = stages[i];
    }
    info->stageCount = kept;
    if (removed & FZ_SHADER_STAGE_TESSELLATION_CONTROL_BIT && info->pInputAssemblyState)
        ((FzPipelineInputAssemblyStateCreateInfo *)info->pInputAssemblyState)->topology =
            FZ_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
}

/* Removes the stages that no group uses. */
static void remove_raytracing_stages(reduce_change *change, FzRayTracingPipelineCreateInfoKHR *info)
{
    FzPipelineShaderStageCreateInfo *stages = (FzPipelineShaderStageCreateInfo *)info->pStages;
    FzRayTracingShaderGroupCreateInfoKHR *groups = (FzRayTracingShaderGroupCreateInfoKHR *)info->pGroups;
    for (uint32_t stage = info->stageCount; stage--;) {
        bool is_used = false;
        for (uint32_t i = 0; i < info->groupCount; i++)
            is_used |= groups[i].generalShader == stage || groups[i].closestHitShader == stage ||
                       groups[i].anyHitShader == stage || groups[i].intersectionShader == stage;
        if (is_used || !reduce_take_edit(change))
            continue;
        memmove(stages + stage, stages + stage + 1, (--info->stageCount - stage) * sizeof(*stages));
        for (uint32_t i = 0; i < info->groupCount; i++) {
            uint32_t *const users[] = {&groups[i].generalShader, &groups[i].closestHitShader,
                                       &groups[i].anyHitShader, &groups[i].intersectionShader};
            for (size_t k = 0; k < FZ_COUNT_OF(users); k++)
                *users[k] -= *users[k] > stage && *users[k] != VK_SHADER_UNUSED_KHR;
        }
    }
}

static void remove_shaders(reduce_change *change, FzShaderSet *set)
{
    FzShaderCreateInfoEXT *shaders = (FzShaderCreateInfoEXT *)set->pShaders;
    uint64_t *modules = (uint64_t *)set->pModules;
    const uint32_t count = set->shaderCount;
    if (count < 2)
        return;
    set->shaderCount = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (!reduce_take_edit(change)) {
            modules[set->shaderCount] = modules[i];
            shaders[set->shaderCount++] = shaders[i];
        }
    }
    change->is_broken |= set->shaderCount == 0;
    if (set->shaderCount == 1)
        shaders->flags &= ~(uint32_t)FZ_SHADER_CREATE_LINK_STAGE_BIT_EXT;
}

static bool remove_parts(void *user, const fz_struct *type, void *value)
{
    reduce_change *change = user;
    const fz_struct_id id = fz_struct_id_of(type);
    if (id == FZ_STRUCT_PipelineShaderStageCreateInfo)
        remove_constants(change, &((FzPipelineShaderStageCreateInfo *)value)->pSpecializationInfo);
    if (id == FZ_STRUCT_ShaderCreateInfoEXT)
        remove_constants(change, &((FzShaderCreateInfoEXT *)value)->pSpecializationInfo);
    if (id == FZ_STRUCT_ShaderSet)
        remove_shaders(change, value);
    if (!change->is_validated)
        return true;
    if (id == FZ_STRUCT_GraphicsPipelineCreateInfo && ((FzGraphicsPipelineCreateInfo *)value)->pStages)
        remove_graphics_stages(change, value);
    if (id == FZ_STRUCT_RayTracingPipelineCreateInfoKHR)
        remove_raytracing_stages(change, value);
    /* Only the head of a chain has a list of what may follow it. */
    for (fz_chained *chained = value; type->chain_count && chained->pNext;) {
        if (!is_essential(chained->pNext->sType) && reduce_take_edit(change))
            chained->pNext = chained->pNext->pNext;
        else
            chained = (fz_chained *)chained->pNext;
    }
    for (size_t i = 0; i < FZ_COUNT_OF(removals); i++) {
        for (size_t k = 0; removals[i].type == id && k < type->member_count; k++) {
            if (strcmp(type->members[k].name, removals[i].member) == 0)
                remove_elements(change, type, &type->members[k], removals[i].how, value);
        }
    }
    return true;
}

static void remove_from_object(reduce_change *change, fz_object *object)
{
    fz_visit(object->schema, object->info, remove_parts, change);
}

const reduce_pass reduce_structure_pass = {.name = "structure", .edit_object = remove_from_object};
