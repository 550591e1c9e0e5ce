/* The physical device: its properties, features and formats. */
#include "driver.h"

#include <stdio.h>
#include <string.h>

enum {
    VENDOR_ID = 0xfa17,
    ALL_FORMAT_FEATURES = 0x00ffffff
};

static void make_uuid(uint8_t *uuid, char tag, uint32_t number)
{
    memset(uuid, tag, VK_UUID_SIZE);
    memcpy(uuid, &number, sizeof number);
}

void gpu_cache_header(VkPhysicalDevice gpu, VkPipelineCacheHeaderVersionOne *header)
{
    *header = (VkPipelineCacheHeaderVersionOne){.headerSize = sizeof *header,
                                                .headerVersion = VK_PIPELINE_CACHE_HEADER_VERSION_ONE,
                                                .vendorID = VENDOR_ID,
                                                .deviceID = gpu->index + 1};
    make_uuid(header->pipelineCacheUUID, 'c', gpu->instance->settings.cache_uuid);
}

static void VKAPI_CALL get_properties(VkPhysicalDevice gpu, VkPhysicalDeviceProperties *out)
{
    const driver_settings *settings = &gpu->instance->settings;
    VkPipelineCacheHeaderVersionOne header;
    gpu_cache_header(gpu, &header);
    *out = (VkPhysicalDeviceProperties){.apiVersion = settings->api_version,
                                        .driverVersion = settings->driver_version,
                                        .vendorID = header.vendorID,
                                        .deviceID = header.deviceID,
                                        .deviceType = VK_PHYSICAL_DEVICE_TYPE_OTHER};
    memcpy(out->pipelineCacheUUID, header.pipelineCacheUUID, VK_UUID_SIZE);
    if (settings->gpu_count > 1)
        snprintf(out->deviceName, sizeof out->deviceName, "%s %u", settings->name, gpu->index);
    else
        snprintf(out->deviceName, sizeof out->deviceName, "%s", settings->name);
    properties_fill_limits(&out->limits);
}

static void fill_uuids(VkPhysicalDevice gpu, uint8_t *device_uuid, uint8_t *driver_uuid)
{
    make_uuid(device_uuid, 'g', gpu->index + 1);
    make_uuid(driver_uuid, 'd', gpu->instance->settings.driver_version);
}

static void fill_driver_text(VkPhysicalDevice gpu, char *name, char *info)
{
    snprintf(name, VK_MAX_DRIVER_NAME_SIZE, "fault");
    snprintf(info, VK_MAX_DRIVER_INFO_SIZE, "version %u", gpu->instance->settings.driver_version);
}

static void VKAPI_CALL get_properties_2(VkPhysicalDevice gpu, VkPhysicalDeviceProperties2 *out)
{
    get_properties(gpu, &out->properties);
    properties_fill_chain(out->pNext);

    VkPhysicalDeviceIDProperties *ids =
        (void *)chain_find(out, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ID_PROPERTIES);
    if (ids)
        fill_uuids(gpu, ids->deviceUUID, ids->driverUUID);
    VkPhysicalDeviceVulkan11Properties *core_11 =
        (void *)chain_find(out, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES);
    if (core_11)
        fill_uuids(gpu, core_11->deviceUUID, core_11->driverUUID);
    VkPhysicalDeviceDriverProperties *driver =
        (void *)chain_find(out, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES);
    if (driver)
        fill_driver_text(gpu, driver->driverName, driver->driverInfo);
    VkPhysicalDeviceVulkan12Properties *core_12 =
        (void *)chain_find(out, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES);
    if (core_12)
        fill_driver_text(gpu, core_12->driverName, core_12->driverInfo);
}

static void VKAPI_CALL get_features_2(VkPhysicalDevice gpu, VkPhysicalDeviceFeatures2 *out)
{
    extensions_fill_features(&gpu->instance->settings, out);
}

static void VKAPI_CALL get_features(VkPhysicalDevice gpu, VkPhysicalDeviceFeatures *out)
{
    VkPhysicalDeviceFeatures2 features = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2};
    get_features_2(gpu, &features);
    *out = features.features;
}

static VkResult VKAPI_CALL list_extensions(VkPhysicalDevice gpu, const char *layer, uint32_t *count,
                                           VkExtensionProperties *out)
{
    return extensions_list(&gpu->instance->settings, count, out);
}

static void VKAPI_CALL get_format(VkPhysicalDevice gpu, VkFormat format, VkFormatProperties *out)
{
    const VkFormatFeatureFlags features = format == VK_FORMAT_UNDEFINED ? 0 : ALL_FORMAT_FEATURES;
    *out = (VkFormatProperties){features, features, features};
}

static void VKAPI_CALL get_format_2(VkPhysicalDevice gpu, VkFormat format, VkFormatProperties2 *out)
{
    get_format(gpu, format, &out->formatProperties);
    VkFormatProperties3 *wide = (void *)chain_find(out, VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3);
    if (wide)
        wide->linearTilingFeatures = wide->optimalTilingFeatures = wide->bufferFeatures =
            out->formatProperties.bufferFeatures;
}

static const VkImageFormatProperties any_image = {{65536, 65536, 65536}, 17, 65536, 0x7f, 1ULL << 40};

static VkResult VKAPI_CALL get_image_format(VkPhysicalDevice gpu, VkFormat format, VkImageType type,
                                            VkImageTiling tiling, VkImageUsageFlags usage,
                                            VkImageCreateFlags flags, VkImageFormatProperties *out)
{
    *out = any_image;
    return VK_SUCCESS;
}

static VkResult VKAPI_CALL get_image_format_2(VkPhysicalDevice gpu, const void *info,
                                              VkImageFormatProperties2 *out)
{
    out->imageFormatProperties = any_image;
    return VK_SUCCESS;
}

static void VKAPI_CALL get_sparse_formats(VkPhysicalDevice gpu, VkFormat format, VkImageType type,
                                          VkSampleCountFlagBits samples, VkImageUsageFlags usage,
                                          VkImageTiling tiling, uint32_t *count, void *out)
{
    *count = 0;
}

static void VKAPI_CALL get_queue_families(VkPhysicalDevice gpu, uint32_t *count, VkQueueFamilyProperties *out)
{
    const VkQueueFamilyProperties family = {
        VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT, 1, 0, {1, 1, 1}};
    copy_array(count, out, &family, 1, sizeof family);
}

static void VKAPI_CALL get_queue_families_2(VkPhysicalDevice gpu, uint32_t *count,
                                            VkQueueFamilyProperties2 *out)
{
    get_queue_families(gpu, count, out ? &out->queueFamilyProperties : NULL);
}

static void VKAPI_CALL get_memory(VkPhysicalDevice gpu, VkPhysicalDeviceMemoryProperties *out)
{
    *out = (VkPhysicalDeviceMemoryProperties){
        .memoryTypeCount = 1,
        .memoryTypes = {{VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT | VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT |
                             VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
                         0}},
        .memoryHeapCount = 1,
        .memoryHeaps = {{1ULL << 32, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT}},
    };
}

static void VKAPI_CALL get_memory_2(VkPhysicalDevice gpu, VkPhysicalDeviceMemoryProperties2 *out)
{
    get_memory(gpu, &out->memoryProperties);
}

static VkResult VKAPI_CALL list_tools(VkPhysicalDevice gpu, uint32_t *count, void *out)
{
    *count = 0;
    return VK_SUCCESS;
}

const entry_point gpu_entry_points[] = {
    ENTRY("vkEnumerateDeviceExtensionProperties", list_extensions),
    ENTRY("vkGetPhysicalDeviceProperties", get_properties),
    ENTRY("vkGetPhysicalDeviceProperties2", get_properties_2),
    ENTRY("vkGetPhysicalDeviceFeatures", get_features),
    ENTRY("vkGetPhysicalDeviceFeatures2", get_features_2),
    ENTRY("vkGetPhysicalDeviceFormatProperties", get_format),
    ENTRY("vkGetPhysicalDeviceFormatProperties2", get_format_2),
    ENTRY("vkGetPhysicalDeviceImageFormatProperties", get_image_format),
    ENTRY("vkGetPhysicalDeviceImageFormatProperties2", get_image_format_2),
    ENTRY("vkGetPhysicalDeviceSparseImageFormatProperties", get_sparse_formats),
    ENTRY("vkGetPhysicalDeviceQueueFamilyProperties", get_queue_families),
    ENTRY("vkGetPhysicalDeviceQueueFamilyProperties2", get_queue_families_2),
    ENTRY("vkGetPhysicalDeviceMemoryProperties", get_memory),
    ENTRY("vkGetPhysicalDeviceMemoryProperties2", get_memory_2),
    ENTRY("vkGetPhysicalDeviceToolProperties", list_tools),
    {NULL, NULL},
};
