#include "object/environment.h"

#include <stdlib.h>

static void add_struct(fz_feature_set *set, const fz_feature_struct *type, const uint32_t *values)
{
    for (size_t i = 0; i < type->member_count; i++) {
        if (values[i])
            fz_feature_put(set, (fz_feature_id)type->members[i].feature, true);
    }
}

void fz_features_add_chain(fz_feature_set *set, const void *chain)
{
    for (const fz_chained *chained = chain; chained; chained = chained->pNext) {
        const fz_feature_struct *type = fz_feature_struct_of_stype(chained->sType);
        if (type)
            add_struct(set, type, (const uint32_t *)(chained + 1));
    }
}

void fz_features_add_device(fz_feature_set *set, const VkDeviceCreateInfo *device)
{
    fz_features_add_chain(set, device->pNext);
    if (device->pEnabledFeatures)
        add_struct(set, fz_feature_struct_of_stype(FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2),
                   (const uint32_t *)device->pEnabledFeatures);
}

void fz_features_add_names(fz_feature_set *set, const char *const *names, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        const fz_feature_id feature = fz_feature_find(names[i]);
        if (feature != FZ_FEATURE_COUNT)
            fz_feature_put(set, feature, true);
    }
}

bool fz_features_to_names(const fz_feature_set *set, fz_arena *arena, const char *const **names,
                          uint32_t *count)
{
    const char *found[FZ_FEATURE_COUNT];
    *count = 0;
    for (int feature = 0; feature < FZ_FEATURE_COUNT; feature++) {
        if (fz_feature_has(set, (fz_feature_id)feature))
            found[(*count)++] = fz_feature_names[feature];
    }
    *names = *count ? fz_arena_copy(arena, found, *count * sizeof(*found)) : NULL;
    return *names || !*count;
}

static int compare_names(const void *first, const void *second)
{
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

static bool set_extensions(FzEnvironment *environment, const VkDeviceCreateInfo *device, fz_arena *arena)
{
    const uint32_t count = device->enabledExtensionCount;
    if (!count)
        return true;
    const char **names = fz_arena_copy(arena, device->ppEnabledExtensionNames, count * sizeof(*names));
    if (!names)
        return false;
    qsort(names, count, sizeof(*names), compare_names);
    for (uint32_t i = 0; i < count; i++) {
        if (i == 0 || strcmp(names[i], names[environment->extensionCount - 1]) != 0)
            names[environment->extensionCount++] = names[i];
    }
    environment->ppExtensions = names;
    return true;
}

FzEnvironment *fz_environment_from_desc(const fossilize_environment_desc *desc, fz_arena *arena)
{
    FzEnvironment environment = {.pDriverName = desc->driver_name, .partial = !desc->device};
    if (desc->application) {
        environment.pApplicationName = desc->application->pApplicationName;
        environment.applicationVersion = desc->application->applicationVersion;
        environment.pEngineName = desc->application->pEngineName;
        environment.engineVersion = desc->application->engineVersion;
        environment.apiVersion =
            desc->application->apiVersion ? desc->application->apiVersion : VK_API_VERSION_1_0;
    }
    if (desc->properties) {
        environment.pDeviceName = desc->properties->deviceName;
        environment.vendorID = desc->properties->vendorID;
        environment.deviceID = desc->properties->deviceID;
        environment.driverVersion = desc->properties->driverVersion;
    }
    if (desc->device) {
        fz_feature_set features = {0};
        fz_features_add_device(&features, desc->device);
        if (!fz_features_to_names(&features, arena, &environment.ppFeatures, &environment.featureCount) ||
            !set_extensions(&environment, desc->device, arena))
            return NULL;
    }
    return fz_clone(&fz_structs[FZ_STRUCT_Environment], &environment, arena);
}

static bool same_text(const char *first, const char *second)
{
    return strcmp(first ? first : "", second ? second : "") == 0;
}

bool fz_same_driver(const FzEnvironment *first, const FzEnvironment *second)
{
    static const FzEnvironment unknown;
    first = first ? first : &unknown;
    second = second ? second : &unknown;
    return first->vendorID == second->vendorID && first->deviceID == second->deviceID &&
           first->driverVersion == second->driverVersion &&
           same_text(first->pDeviceName, second->pDeviceName) &&
           same_text(first->pDriverName, second->pDriverName);
}

fz_rule_options fz_rule_options_of(const FzEnvironment *environment)
{
    if (!environment)
        return (fz_rule_options){0};
    fz_feature_set features = {0};
    fz_features_add_names(&features, environment->ppFeatures, environment->featureCount);
    return (fz_rule_options){
        .advanced_blend = fz_feature_has(&features, FZ_FEATURE_advancedBlendCoherentOperations),
        .reads_named_subsets = same_text(environment->pDriverName, "radv"),
    };
}
