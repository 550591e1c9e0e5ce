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

bool fz_find_accepted(fz_ref_table *accepted, const fz_index *index, const fz_device_caps *device,
                      const fossilize_host *host)
{
    if (!fz_ref_table_init(accepted, index, sizeof(bool), host))
        return false;
    bool *matches = fz_allocate(host, index->environments.count + 1, sizeof(bool));
    if (!matches)
        return false;
    for (uint32_t number = 1; number <= index->environments.count; number++) {
        const FzEnvironment *environment = fz_index_environment(index, number);
        matches[number] =
            has_same_driver(environment, device) && has_all_that_was_enabled(environment, device);
    }
    FZ_FOR_EACH_USE (use, index)
        FZ_REF_ELEMENT(bool, accepted, use.pipeline) |= matches[use.environment];
    fz_release(host, matches);
    /* The driver never returned from a marked pipeline. */
    for (size_t i = 0; i < index->marks.count; i++) {
        const fz_mark *mark = &index->marks.items[i];
        const FzEnvironment *environment = fz_index_environment(index, mark->environment);
        if (!environment || has_same_driver(environment, device))
            FZ_REF_ELEMENT(bool, accepted, mark->pipeline) = false;
    }
    return true;
}
