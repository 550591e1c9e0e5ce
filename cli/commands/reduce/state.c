/* The passes that reset pipeline state to its default values, and that trim the environment. */
#include "cli/commands/reduce/change.h"
#include "object/pipeline.h"

#define FLOAT_ONE 0x3f800000U

/* These values are valid whatever the rest of the pipeline is. A NULL member stands for all of the struct's
 * plain members. */
static const struct reset {
    fz_struct_id type;
    uint32_t value;
    const char *member;
} resets[] = {
    {FZ_STRUCT_PipelineInputAssemblyStateCreateInfo, 0, "primitiveRestartEnable"},
    {FZ_STRUCT_PipelineRasterizationStateCreateInfo, FLOAT_ONE, "lineWidth"},
    {FZ_STRUCT_PipelineRasterizationStateCreateInfo, 0, NULL},
    {FZ_STRUCT_PipelineMultisampleStateCreateInfo, 0, NULL},
    {FZ_STRUCT_PipelineDepthStencilStateCreateInfo, 0, NULL},
    {FZ_STRUCT_StencilOpState, 0, NULL},
    {FZ_STRUCT_PipelineColorBlendStateCreateInfo, 0, NULL},
    {FZ_STRUCT_PipelineColorBlendAttachmentState, 0xf, "colorWriteMask"},
    {FZ_STRUCT_PipelineColorBlendAttachmentState, 0, NULL},
    {FZ_STRUCT_PipelineShaderStageCreateInfo, 0, "flags"},
};

/* Other state depends on these. */
static const char *const kept_members[] = {"rasterizerDiscardEnable", "rasterizationSamples"};

static const uint64_t optional_flags[] = {
    FZ_PIPELINE_CREATE_DISABLE_OPTIMIZATION_BIT,
    FZ_PIPELINE_CREATE_VIEW_INDEX_FROM_DEVICE_INDEX_BIT,
    FZ_PIPELINE_CREATE_DISPATCH_BASE_BIT,
    FZ_PIPELINE_CREATE_LINK_TIME_OPTIMIZATION_BIT_EXT,
};

static const struct reset *find_reset(const fz_struct *type, const fz_member *member)
{
    for (size_t i = 0; i < FZ_COUNT_OF(kept_members); i++) {
        if (strcmp(member->name, kept_members[i]) == 0)
            return NULL;
    }
    for (size_t i = 0; i < FZ_COUNT_OF(resets); i++) {
        if (resets[i].type == fz_struct_id_of(type) &&
            (!resets[i].member || strcmp(resets[i].member, member->name) == 0))
            return &resets[i];
    }
    return NULL;
}

static bool reset_members(void *user, const fz_struct *type, void *value)
{
    reduce_change *change = user;
    /* Without independentBlend all attachments must be alike, which only the validation layer checks. */
    if (fz_struct_id_of(type) == FZ_STRUCT_PipelineColorBlendAttachmentState && !change->is_validated)
        return true;
    for (size_t i = 0; i < type->member_count; i++) {
        const fz_member *member = &type->members[i];
        const bool is_plain = member->kind < FZ_KIND_HANDLE && member->shape < FZ_SHAPE_POINTER &&
                              !(member->flags & FZ_MEMBER_COUNT);
        const struct reset *reset = is_plain ? find_reset(type, member) : NULL;
        for (size_t k = 0; reset && k < fz_member_length(type, member, value); k++) {
            void *address = (char *)fz_member_address(member, value) + k * member->size;
            if (fz_get_value(address, member->size) != reset->value && reduce_take_edit(change))
                fz_put_value(address, member->size, reset->value);
        }
    }
    return true;
}

/* Only without tessellation and geometry shaders, which depend on the topology. */
static void reset_topology(reduce_change *change, const FzGraphicsPipelineCreateInfo *info)
{
    FzPipelineInputAssemblyStateCreateInfo *assembly = (void *)info->pInputAssemblyState;
    uint32_t stages = 0;
    for (uint32_t i = 0; info->pStages && i < info->stageCount; i++)
        stages |= info->pStages[i].stage;
    if (assembly && (stages & ~(uint32_t)FZ_SHADER_STAGE_FRAGMENT_BIT) == FZ_SHADER_STAGE_VERTEX_BIT &&
        assembly->topology != FZ_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST && reduce_take_edit(change)) {
        assembly->topology = FZ_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
        assembly->primitiveRestartEnable = VK_FALSE;
    }
}

static void reset_state(reduce_change *change, fz_object *object)
{
    if (!fz_is_pipeline(object->type) || object->type == FOSSILIZE_SHADER_OBJECT)
        return;
    if (*fz_pipeline_parts_of(object->info).base && reduce_take_edit(change))
        fz_clear_base_pipeline(object->info);
    for (size_t i = 0; i < FZ_COUNT_OF(optional_flags); i++) {
        const uint64_t flags = fz_pipeline_flags(object->info);
        if (flags & optional_flags[i] && reduce_take_edit(change))
            fz_set_pipeline_flags(object->info, flags & ~optional_flags[i]);
    }
    if (object->type == FOSSILIZE_GRAPHICS_PIPELINE)
        reset_topology(change, object->info);
    fz_visit(object->schema, object->info, reset_members, change);
}

static bool is_needed_feature(const fz_requirements *requirements, const char *name)
{
    const fz_feature_id id = fz_feature_find(name);
    return id != FZ_FEATURE_COUNT && fz_feature_has(&requirements->features, id);
}

static bool is_needed_extension(const fz_requirements *requirements, const char *name)
{
    const fz_extension_id id = fz_extension_find(name);
    return id != FZ_EXTENSION_COUNT && requirements->extensions.has[id];
}

static void trim_names(reduce_change *change, const char *const **list, uint32_t *count,
                       bool (*is_needed)(const fz_requirements *requirements, const char *name))
{
    const char **names = (const char **)*list;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < *count; i++) {
        if (is_needed(&change->requirements, names[i]) || !reduce_take_edit(change))
            names[kept++] = names[i];
    }
    *count = kept;
    *list = kept ? names : NULL; /* As in the canonical form, on which the id depends. */
}

/* Drivers apply workarounds by application and engine name, so the names may matter. */
static void trim_environment(reduce_change *change, FzEnvironment *environment)
{
    if (environment->pApplicationName && reduce_take_edit(change)) {
        environment->pApplicationName = NULL;
        environment->applicationVersion = 0;
    }
    if (environment->pEngineName && reduce_take_edit(change)) {
        environment->pEngineName = NULL;
        environment->engineVersion = 0;
    }
    if (change->is_validated && !environment->partial) {
        trim_names(change, &environment->ppFeatures, &environment->featureCount, is_needed_feature);
        trim_names(change, &environment->ppExtensions, &environment->extensionCount, is_needed_extension);
    }
}

const reduce_pass reduce_state_pass = {.name = "state", .edit_object = reset_state};
const reduce_pass reduce_environment_pass = {.name = "environment", .edit_environment = trim_environment};
