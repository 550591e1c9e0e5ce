/* Android has no manifest and no negotiation: its loader looks these up by name and asks the library. */
#include "platform.h"

/* The loader gives devices to a layer only if its instance and device records match byte for byte. */
static const VkLayerProperties layer = {
    .layerName = LAYER_NAME,
    .specVersion = VK_MAKE_API_VERSION(0, 1, 4, 341),
    .implementationVersion = LAYER_VERSION,
    .description = LAYER_DESCRIPTION,
};

static const VkExtensionProperties settings_extension = {"VK_EXT_layer_settings", 2};

static VkResult list_one(const void *item, size_t size, uint32_t *count, void *items)
{
    if (items && !*count)
        return VK_INCOMPLETE;
    if (items)
        memcpy(items, item, size);
    *count = 1;
    return VK_SUCCESS;
}

static bool is_this_layer(const char *name)
{
    return name && strcmp(name, LAYER_NAME) == 0;
}

VKAPI_ATTR VkResult VKAPI_CALL vkEnumerateInstanceLayerProperties(uint32_t *pPropertyCount,
                                                                  VkLayerProperties *pProperties)
{
    return list_one(&layer, sizeof(layer), pPropertyCount, pProperties);
}

VKAPI_ATTR VkResult VKAPI_CALL vkEnumerateDeviceLayerProperties(VkPhysicalDevice physicalDevice,
                                                                uint32_t *pPropertyCount,
                                                                VkLayerProperties *pProperties)
{
    (void)physicalDevice;
    return list_one(&layer, sizeof(layer), pPropertyCount, pProperties);
}

VKAPI_ATTR VkResult VKAPI_CALL vkEnumerateInstanceExtensionProperties(const char *pLayerName,
                                                                      uint32_t *pPropertyCount,
                                                                      VkExtensionProperties *pProperties)
{
    if (!is_this_layer(pLayerName))
        return VK_ERROR_LAYER_NOT_PRESENT;
    return list_one(&settings_extension, sizeof(settings_extension), pPropertyCount, pProperties);
}

/* Only the loader's own query comes here, with a null handle. A program's goes down the chain. */
VKAPI_ATTR VkResult VKAPI_CALL vkEnumerateDeviceExtensionProperties(VkPhysicalDevice physicalDevice,
                                                                    const char *pLayerName,
                                                                    uint32_t *pPropertyCount,
                                                                    VkExtensionProperties *pProperties)
{
    (void)physicalDevice, (void)pProperties;
    *pPropertyCount = 0;
    return is_this_layer(pLayerName) ? VK_SUCCESS : VK_ERROR_LAYER_NOT_PRESENT;
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL vkGetInstanceProcAddr(VkInstance instance, const char *pName)
{
    return layer_get_instance_proc_addr(instance, pName);
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL vkGetDeviceProcAddr(VkDevice device, const char *pName)
{
    return layer_get_device_proc_addr(device, pName);
}
