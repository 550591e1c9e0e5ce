/* The logical device and its queue. */
#include "driver.h"

#include <stdlib.h>
#include <string.h>

static VkBool32 robust_access_is_enabled(const VkDeviceCreateInfo *info)
{
    const VkPhysicalDeviceFeatures2 *features =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2);
    if (features)
        return features->features.robustBufferAccess;
    return info->pEnabledFeatures && info->pEnabledFeatures->robustBufferAccess;
}

static VkResult VKAPI_CALL create_device(VkPhysicalDevice gpu, const VkDeviceCreateInfo *info,
                                         const void *allocator, VkDevice *out)
{
    const driver_settings *settings = &gpu->instance->settings;
    const char *application = gpu->instance->application;
    const VkBool32 robust = robust_access_is_enabled(info);
    log_event(
        settings->log,
        "\"event\":\"device\",\"gpu\":%u,\"application\":\"%s\",\"robustBufferAccess\":%u,\"extensions\":%u",
        gpu->index, application, robust, info->enabledExtensionCount);
    const VkResult result = faults_trigger(&settings->faults, settings->log,
                                           &(fault_site){.place = PLACE_DEVICE, .gpu = gpu->index});
    if (result != VK_SUCCESS)
        return result;

    VkDevice device = calloc(1, sizeof *device);
    if (!device)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    set_loader_magic_value(device);
    set_loader_magic_value(&device->queue);
    device->gpu = gpu;
    device->settings = settings;
    device->environment_key = hash_bytes(robust, application, strlen(application));
    *out = device;
    return VK_SUCCESS;
}

static void VKAPI_CALL destroy_device(VkDevice device, const void *allocator)
{
    if (!device)
        return;
    handles_report_and_free(device);
    faults_trigger(&device->settings->faults, device->settings->log,
                   &(fault_site){.place = PLACE_DESTROY_DEVICE, .gpu = device->gpu->index});
    free(device);
}

static void VKAPI_CALL get_queue(VkDevice device, uint32_t family, uint32_t index, VkQueue *queue)
{
    *queue = &device->queue;
}

static VkResult VKAPI_CALL wait_idle(void *device_or_queue)
{
    return VK_SUCCESS;
}

const entry_point device_entry_points[] = {
    ENTRY("vkCreateDevice", create_device), ENTRY("vkDestroyDevice", destroy_device),
    ENTRY("vkGetDeviceQueue", get_queue),   ENTRY("vkDeviceWaitIdle", wait_idle),
    ENTRY("vkQueueWaitIdle", wait_idle),    {NULL, NULL},
};
