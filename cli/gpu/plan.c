/* Which extensions and features a device is created with. */
#include "cli/gpu/assumed.h"
#include "cli/gpu/instance.h"

/* Enabled only on request: each changes how all shaders compile, or turns the driver's cache off. */
static const fz_extension_id opt_in_extensions[] = {
    FZ_EXTENSION_AMD_negative_viewport_height,
    FZ_EXTENSION_AMD_shader_info,
    FZ_EXTENSION_EXT_device_address_binding_report,
    FZ_EXTENSION_EXT_device_fault,
    FZ_EXTENSION_NV_device_diagnostic_checkpoints,
    FZ_EXTENSION_NV_device_diagnostics_config,
    FZ_EXTENSION_NV_ray_tracing,
    FZ_EXTENSION_NV_ray_tracing_validation,
};

/* The two tables below are the valid usage of VkDeviceCreateInfo and of the feature structs. */
static const struct {
    fz_feature_id feature, needs;
} dependent_features[] = {
    {FZ_FEATURE_robustBufferAccess2, FZ_FEATURE_robustBufferAccess},
    {FZ_FEATURE_variablePointers, FZ_FEATURE_variablePointersStorageBuffer},
    {FZ_FEATURE_multiviewGeometryShader, FZ_FEATURE_multiview},
    {FZ_FEATURE_multiviewTessellationShader, FZ_FEATURE_multiview},
    {FZ_FEATURE_multiviewMeshShader, FZ_FEATURE_multiview},
    {FZ_FEATURE_primitiveFragmentShadingRateMeshShader, FZ_FEATURE_primitiveFragmentShadingRate},
    {FZ_FEATURE_sparseImageInt64Atomics, FZ_FEATURE_shaderImageInt64Atomics},
    {FZ_FEATURE_sparseImageFloat32Atomics, FZ_FEATURE_shaderImageFloat32Atomics},
    {FZ_FEATURE_sparseImageFloat32AtomicAdd, FZ_FEATURE_shaderImageFloat32AtomicAdd},
    {FZ_FEATURE_sparseImageFloat32AtomicMinMax, FZ_FEATURE_shaderImageFloat32AtomicMinMax},
    {FZ_FEATURE_rayTracingPipelineShaderGroupHandleCaptureReplayMixed,
     FZ_FEATURE_rayTracingPipelineShaderGroupHandleCaptureReplay},
};

static const struct {
    fz_feature_id kept, dropped;
} exclusive_features[] = {
    {FZ_FEATURE_pipelineFragmentShadingRate, FZ_FEATURE_shadingRateImage},
    {FZ_FEATURE_primitiveFragmentShadingRate, FZ_FEATURE_shadingRateImage},
    {FZ_FEATURE_attachmentFragmentShadingRate, FZ_FEATURE_shadingRateImage},
    {FZ_FEATURE_pipelineFragmentShadingRate, FZ_FEATURE_fragmentDensityMap},
    {FZ_FEATURE_primitiveFragmentShadingRate, FZ_FEATURE_fragmentDensityMap},
    {FZ_FEATURE_attachmentFragmentShadingRate, FZ_FEATURE_fragmentDensityMap},
};

typedef struct feature_block {
    fz_chained head;
    VkBool32 values[];
} feature_block;

typedef struct device_plan {
    const gpu_desc *desc;
    const gpu_instance *instance;
    VkPhysicalDevice device;
    fz_arena *arena;
    uint32_t minor;
    bool is_exact;
    gpu_assumptions assumed; /* Unless it is exact. */
    gpu_extension_list listed;
    fz_extension_set extensions;
    feature_block *blocks[FZ_FEATURE_STRUCT_COUNT]; /* For the structs that this device may be given. */
    fz_feature_set features;
} device_plan;

static void want_recorded_extensions(device_plan *plan)
{
    const FzEnvironment *environment = plan->desc->environment;
    fz_extensions_add_names(&plan->extensions, environment->ppExtensions, environment->extensionCount);
    /* An older device may have as extensions what the application took from its Vulkan version. */
    const uint32_t application_minor = VK_API_VERSION_MINOR(plan->instance->api_version);
    const bool is_same_driver = environment->vendorID == plan->desc->gpu->properties.vendorID &&
                                environment->driverVersion == plan->desc->gpu->properties.driverVersion;
    for (size_t i = 0; i < FZ_EXTENSION_COUNT && !is_same_driver; i++) {
        const uint32_t promoted = fz_extensions[i].promoted_minor;
        plan->extensions.has[i] |= promoted > plan->minor && promoted <= application_minor;
    }
}

static void choose_extensions(device_plan *plan)
{
    fz_extension_set available = plan->instance->extensions;
    for (uint32_t i = 0; i < plan->listed.count; i++) {
        const fz_extension_id id = fz_extension_find(plan->listed.items[i].extensionName);
        if (id != FZ_EXTENSION_COUNT && fz_extensions[id].is_device)
            available.has[id] = !plan->assumed.extensions_off.has[id];
    }
    bool *has = plan->extensions.has;
    if (plan->is_exact) {
        plan->extensions = plan->instance->extensions;
        want_recorded_extensions(plan);
    } else {
        plan->extensions = available;
        for (size_t i = 0; i < FZ_COUNT_OF(opt_in_extensions); i++)
            has[opt_in_extensions[i]] = false;
        has[FZ_EXTENSION_EXT_buffer_device_address] &=
            plan->minor < 2 && !has[FZ_EXTENSION_KHR_buffer_device_address];
    }
    for (size_t i = 0; i < plan->desc->extension_count; i++) {
        const fz_extension_id id = plan->desc->extensions[i];
        has[id] |= !fz_extensions[id].promoted_minor || fz_extensions[id].promoted_minor > plan->minor;
    }
    gpu_resolve_extensions(&plan->extensions, &available, plan->minor);
}

static feature_block *core_block(const device_plan *plan)
{
    return plan->blocks[fz_feature_struct_of_stype(FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2) -
                        fz_feature_structs];
}

/* Chains the blocks behind the core one: all of them, or those with a feature on. */
static void chain_blocks(device_plan *plan, bool only_used)
{
    feature_block *core = core_block(plan);
    core->head.pNext = NULL;
    for (size_t i = 0; i < FZ_FEATURE_STRUCT_COUNT && plan->instance->get_features; i++) {
        feature_block *block = plan->blocks[i];
        bool is_used = !only_used;
        for (size_t k = 0; block && k < fz_feature_structs[i].member_count; k++)
            is_used |= block->values[k] != 0;
        if (block && block != core && is_used) {
            block->head.pNext = core->head.pNext;
            core->head.pNext = &block->head;
        }
    }
}

static bool query_features(device_plan *plan, fz_feature_set *supported)
{
    fz_feature_set all;
    memset(&all, 0xff, sizeof(all));
    bool chosen[FZ_FEATURE_STRUCT_COUNT];
    fz_choose_feature_structs(plan->minor, &plan->extensions, &all, FZ_PREFER_VERSION_STRUCTS, chosen);
    for (size_t i = 0; i < FZ_FEATURE_STRUCT_COUNT; i++) {
        const fz_feature_struct *type = &fz_feature_structs[i];
        if (!chosen[i] && type->stype != FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2)
            continue;
        /* One more, for the padding at the end of the real struct. */
        plan->blocks[i] = fz_arena_zeroed(
            plan->arena, 1, sizeof(feature_block) + (type->member_count + 1) * sizeof(VkBool32));
        if (!plan->blocks[i])
            return false;
        plan->blocks[i]->head.sType = type->stype;
    }
    chain_blocks(plan, false);
    VkPhysicalDeviceFeatures2 *core = (VkPhysicalDeviceFeatures2 *)core_block(plan);
    if (plan->instance->get_features)
        plan->instance->get_features(plan->device, core);
    else
        vkGetPhysicalDeviceFeatures(plan->device, &core->features);
    fz_features_add_chain(supported, core);
    return true;
}

static fz_feature_set wanted_features(const device_plan *plan)
{
    const FzEnvironment *environment = plan->desc->environment;
    fz_feature_set wanted = {0};
    for (size_t i = 0; i < FZ_COUNT_OF(wanted.bits) && !plan->is_exact; i++)
        wanted.bits[i] = ~(plan->assumed.features_off.bits[i] | plan->desc->features_off.bits[i]);
    if (environment)
        fz_features_add_names(&wanted, environment->ppFeatures, environment->featureCount);
    /* In Vulkan 1.3 these two are always on, so an application does not enable them. */
    if (plan->minor < 3 && environment && VK_API_VERSION_MINOR(environment->apiVersion) >= 3) {
        fz_feature_put(&wanted, FZ_FEATURE_extendedDynamicState, true);
        fz_feature_put(&wanted, FZ_FEATURE_extendedDynamicState2, true);
    }
    for (size_t i = 0; i < plan->desc->feature_count; i++)
        fz_feature_put(&wanted, plan->desc->features[i], true);
    fz_add_implied_features(&wanted, &plan->extensions);
    return wanted;
}

static void respect_robust_update_after_bind(device_plan *plan)
{
    static const fz_feature_id updated_buffers[] = {
        FZ_FEATURE_descriptorBindingUniformBufferUpdateAfterBind,
        FZ_FEATURE_descriptorBindingStorageBufferUpdateAfterBind,
        FZ_FEATURE_descriptorBindingUniformTexelBufferUpdateAfterBind,
        FZ_FEATURE_descriptorBindingStorageTexelBufferUpdateAfterBind,
    };
    if (!fz_feature_has(&plan->features, FZ_FEATURE_robustBufferAccess) || !plan->instance->get_properties ||
        (plan->minor < 2 && !plan->extensions.has[FZ_EXTENSION_EXT_descriptor_indexing]))
        return;
    VkPhysicalDeviceDescriptorIndexingProperties indexing = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_INDEXING_PROPERTIES};
    VkPhysicalDeviceProperties2 all = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
                                       .pNext = &indexing};
    plan->instance->get_properties(plan->device, &all);
    for (size_t i = 0; i < FZ_COUNT_OF(updated_buffers) && !indexing.robustBufferAccessUpdateAfterBind; i++)
        fz_feature_put(&plan->features, updated_buffers[i], false);
}

static void resolve_conflicts(device_plan *plan)
{
    fz_feature_set *features = &plan->features;
    for (size_t i = 0; i < FZ_COUNT_OF(exclusive_features); i++) {
        if (fz_feature_has(features, exclusive_features[i].kept))
            fz_feature_put(features, exclusive_features[i].dropped, false);
    }
    for (size_t i = 0; i < FZ_COUNT_OF(dependent_features); i++) {
        if (!fz_feature_has(features, dependent_features[i].needs))
            fz_feature_put(features, dependent_features[i].feature, false);
    }
    if (fz_feature_has(features, FZ_FEATURE_descriptorBuffer))
        plan->extensions.has[FZ_EXTENSION_AMD_shader_fragment_mask] = false;
    if (plan->minor >= 1)
        plan->extensions.has[FZ_EXTENSION_AMD_negative_viewport_height] = false;
    if (!plan->is_exact)
        respect_robust_update_after_bind(plan);
}

static bool is_recorded(const device_plan *plan, const char *name)
{
    for (uint32_t i = 0; plan->is_exact && i < plan->desc->environment->extensionCount; i++) {
        if (strcmp(plan->desc->environment->ppExtensions[i], name) == 0)
            return true;
    }
    return false;
}

/* Besides the planned extensions: those that the application enabled and the tables lack, and the
 * portability subset (VUID-VkDeviceCreateInfo-pProperties-04451). */
static bool is_enabled(const device_plan *plan, const char *name)
{
    const fz_extension_id id = fz_extension_find(name);
    if (strcmp(name, "VK_KHR_portability_subset") == 0)
        return true;
    return id == FZ_EXTENSION_COUNT ? is_recorded(plan, name) : plan->extensions.has[id];
}

bool gpu_plan_device(const gpu_desc *desc, const gpu_instance *instance, VkPhysicalDevice device,
                     fz_arena *arena, VkDeviceCreateInfo *info)
{
    const uint32_t device_version = desc->gpu->properties.apiVersion;
    device_plan plan = {
        .desc = desc,
        .instance = instance,
        .device = device,
        .arena = arena,
        .minor = VK_API_VERSION_MINOR(device_version < instance->api_version ? device_version
                                                                             : instance->api_version),
        .is_exact = desc->environment && !desc->environment->partial,
        .listed = gpu_list_extensions(device, arena),
    };
    if (!plan.is_exact && !desc->wants_all_features)
        plan.assumed = gpu_assume(desc->environment, &desc->needed);
    choose_extensions(&plan);
    fz_feature_set supported = {0};
    const char **names = (const char **)fz_arena_zeroed(arena, plan.listed.count + 1, sizeof(*names));
    if (!names || !query_features(&plan, &supported))
        return false;
    plan.features = wanted_features(&plan);
    for (size_t i = 0; i < FZ_COUNT_OF(supported.bits); i++)
        plan.features.bits[i] &= supported.bits[i];
    resolve_conflicts(&plan);

    for (size_t i = 0; i < FZ_FEATURE_STRUCT_COUNT; i++) {
        for (size_t k = 0; plan.blocks[i] && k < fz_feature_structs[i].member_count; k++)
            plan.blocks[i]->values[k] =
                fz_feature_has(&plan.features, fz_feature_structs[i].members[k].feature);
    }
    chain_blocks(&plan, true);
    const VkPhysicalDeviceFeatures2 *core = (const VkPhysicalDeviceFeatures2 *)core_block(&plan);
    *info = (VkDeviceCreateInfo){
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = core->pNext,
        .pEnabledFeatures = &core->features,
        .ppEnabledExtensionNames = names,
    };
    for (uint32_t i = 0; i < plan.listed.count; i++) {
        if (is_enabled(&plan, plan.listed.items[i].extensionName))
            names[info->enabledExtensionCount++] = plan.listed.items[i].extensionName;
    }
    return true;
}
