#include "replay/accepted.h"

static bool has_same_driver(const FzEnvironment *environment, const fz_device_caps *device)
{
    const VkPhysicalDeviceProperties *properties = &device->properties;
    return environment && environment->pDeviceName && environment->vendorID == properties->vendorID &&
           environment->deviceID == properties->deviceID &&
           environment->driverVersion == properties->driverVersion &&
           strcmp(environment->pDeviceName, properties->deviceName) == 0;
}

static bool has_all_that_was_enabled(const FzEnvironment *environment, const fz_device_caps *device)
{
    if (environment->partial || (device->minor < VK_API_VERSION_MINOR(environment->apiVersion) &&
                                 device->minor < VK_API_VERSION_MINOR(device->properties.apiVersion)))
        return false;
    for (uint32_t i = 0; i < environment->featureCount; i++) {
        const fz_feature_id feature = fz_feature_find(environment->ppFeatures[i]);
        if (feature == FZ_FEATURE_COUNT || !fz_feature_has(&device->features, feature))
            return false;
    }
    for (uint32_t i = 0; i < environment->extensionCount; i++) {
        const fz_extension_id extension = fz_extension_find(environment->ppExtensions[i]);
        if (extension != FZ_EXTENSION_COUNT && !device->extensions.has[extension])
            return false;
    }
    return true;
}

static bool add_uses(fz_accepted *accepted, const fz_index *index, const bool *matches,
                     const fossilize_host *host)
{
    for (size_t i = 0; i < index->uses.count; i++) {
        const fz_use *use = &index->uses.items[i];
        bool **flags = &accepted->flags[use->type];
        if (!matches[use->environment])
            continue;
        if (!*flags && !(*flags = fz_allocate(host, index->entries[use->type].count, sizeof(bool))))
            return false;
        memset(*flags + use->first, true, use->count);
    }
    return true;
}

bool fz_accepted_find(fz_accepted *accepted, const fz_index *index, const fz_device_caps *device,
                      const fossilize_host *host)
{
    bool *matches = fz_allocate(host, index->environments.count + 1, sizeof(bool));
    for (uint32_t number = 1; matches && number <= index->environments.count; number++) {
        const FzEnvironment *environment = fz_index_environment(index, number);
        matches[number] =
            has_same_driver(environment, device) && has_all_that_was_enabled(environment, device);
    }
    const bool has_memory = matches && add_uses(accepted, index, matches, host);
    fz_release(host, matches);
    for (size_t i = 0; i < index->marks.count; i++) {
        const fz_mark *mark = &index->marks.items[i];
        const FzEnvironment *environment = fz_index_environment(index, mark->environment);
        if (fz_accepted_has(accepted, mark->pipeline) &&
            (!environment || has_same_driver(environment, device)))
            accepted->flags[mark->pipeline.type][mark->pipeline.index] = false;
    }
    return has_memory;
}

void fz_accepted_deinit(fz_accepted *accepted, const fossilize_host *host)
{
    for (size_t type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        fz_release(host, accepted->flags[type]);
}
