/* The pipeline layout: what the stages use, and nothing else. */
#include <stdlib.h>

#include "cli/commands/synth/synth.h"

enum {
    RUNTIME_ARRAY_LENGTH = 1024,
    MAX_TYPES = 16 /* More than reflection tells apart. */
};

typedef struct used_descriptor {
    const spirv_descriptor *descriptor;
    uint32_t stage;
} used_descriptor;

static int compare_used(const void *first, const void *second)
{
    const spirv_descriptor *left = ((const used_descriptor *)first)->descriptor,
                           *right = ((const used_descriptor *)second)->descriptor;
    if (left->set != right->set)
        return left->set < right->set ? -1 : 1;
    if (left->binding != right->binding)
        return left->binding < right->binding ? -1 : 1;
    return (left->type > right->type) - (left->type < right->type);
}

/* The types come in ascending order, which begins with these three. A combined image sampler serves them all.
 */
static void add_type(FzMutableDescriptorTypeListEXT *list, uint32_t *types, uint32_t type)
{
    _Static_assert(FZ_DESCRIPTOR_TYPE_SAMPLER == 0 && FZ_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER == 1 &&
                       FZ_DESCRIPTOR_TYPE_SAMPLED_IMAGE == 2,
                   "the order of descriptor types");
    if (list->descriptorTypeCount && types[list->descriptorTypeCount - 1] == type)
        return;
    if (list->descriptorTypeCount && type <= FZ_DESCRIPTOR_TYPE_SAMPLED_IMAGE)
        types[0] = FZ_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    else if (list->descriptorTypeCount < MAX_TYPES)
        types[list->descriptorTypeCount++] = type;
}

/* Merges the uses from `used` on that have its set and binding, and gives the one after them. */
static const used_descriptor *merge_binding(synth_builder *builder, const used_descriptor *used,
                                            const used_descriptor *end, FzDescriptorSetLayoutBinding *binding,
                                            FzMutableDescriptorTypeListEXT *list)
{
    const spirv_descriptor *first = used->descriptor;
    uint32_t *types = synth_allocate(builder, MAX_TYPES, sizeof(*types));
    binding->binding = first->binding;
    for (; used < end && used->descriptor->set == first->set && used->descriptor->binding == first->binding;
         used++) {
        const uint32_t count =
            used->descriptor->has_unknown_length ? RUNTIME_ARRAY_LENGTH : used->descriptor->count;
        binding->descriptorCount = count > binding->descriptorCount ? count : binding->descriptorCount;
        binding->stageFlags |= used->stage;
        add_type(list, types, used->descriptor->type);
    }
    binding->descriptorType = list->descriptorTypeCount > 1 ? FZ_DESCRIPTOR_TYPE_MUTABLE_EXT : types[0];
    *list = list->descriptorTypeCount > 1 ? (FzMutableDescriptorTypeListEXT){list->descriptorTypeCount, types}
                                          : (FzMutableDescriptorTypeListEXT){0};
    return used;
}

/* Moves `*next` past the descriptors of the set. */
static bool add_set(synth_builder *builder, uint32_t set, const used_descriptor **next,
                    const used_descriptor *end, uint64_t *number)
{
    FzDescriptorSetLayoutBinding *bindings =
        synth_allocate(builder, (size_t)(end - *next), sizeof(*bindings));
    FzMutableDescriptorTypeListEXT *lists = synth_allocate(builder, (size_t)(end - *next), sizeof(*lists));
    FzMutableDescriptorTypeCreateInfoEXT mutable_types = {
        .sType = FZ_STRUCTURE_TYPE_MUTABLE_DESCRIPTOR_TYPE_CREATE_INFO_EXT,
        .pMutableDescriptorTypeLists = lists};
    FzDescriptorSetLayoutCreateInfo info = {.sType = FZ_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                            .pBindings = bindings};
    for (; *next < end && (*next)->descriptor->set == set; info.bindingCount++) {
        *next = merge_binding(builder, *next, end, &bindings[info.bindingCount], &lists[info.bindingCount]);
        if (lists[info.bindingCount].descriptorTypeCount)
            info.pNext = &mutable_types;
    }
    mutable_types.mutableDescriptorTypeListCount = info.bindingCount;
    return synth_add_object(builder, &info, NULL, number);
}

bool synth_add_layout(synth_builder *builder, uint64_t *number)
{
    const synth_shader *shaders = builder->pipeline->shaders;
    size_t count = 0;
    for (synth_stage_index stage_index = 0; stage_index < SYNTH_STAGE_COUNT; stage_index++)
        count += shaders[stage_index].requirements.descriptor_count;
    used_descriptor *used = synth_allocate(builder, count, sizeof(*used)), *end = used;
    FzPushConstantRange range = {0};
    for (synth_stage_index stage_index = 0; stage_index < SYNTH_STAGE_COUNT; stage_index++) {
        const spirv_requirements *requirements = &shaders[stage_index].requirements;
        for (uint32_t i = 0; i < requirements->descriptor_count; i++)
            *end++ = (used_descriptor){&requirements->descriptors[i], requirements->stage};
        range.stageFlags |= requirements->push_constant_end ? requirements->stage : 0;
        range.size = requirements->push_constant_end > range.size
                         ? (requirements->push_constant_end + 3) / 4 * 4
                         : range.size;
    }
    qsort(used, count, sizeof(*used), compare_used);
    if (count && end[-1].descriptor->set >= SYNTH_MAX_SETS)
        return synth_fail(builder, "it uses set %" PRIu32 ", and a layout may have at most %d",
                          end[-1].descriptor->set, SYNTH_MAX_SETS);

    uint64_t sets[SYNTH_MAX_SETS];
    FzPipelineLayoutCreateInfo info = {.sType = FZ_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                       .pSetLayouts = sets,
                                       .pushConstantRangeCount = range.size != 0,
                                       .pPushConstantRanges = &range};
    for (const used_descriptor *next = used; next < end; info.setLayoutCount++) {
        if (!add_set(builder, info.setLayoutCount, &next, end, &sets[info.setLayoutCount]))
            return false;
    }
    return synth_add_object(builder, &info, NULL, number);
}
