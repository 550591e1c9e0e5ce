#include "program.h"

bool open_device(fossilize_vulkan *vulkan)
{
    static const float priority = 1;
    static const VkDeviceQueueCreateInfo queue = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1, .pQueuePriorities = &priority};
    static const VkDeviceCreateInfo device = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                              .queueCreateInfoCount = 1,
                                              .pQueueCreateInfos = &queue};
    *vulkan = (fossilize_vulkan){.get_instance_proc_addr = vkGetInstanceProcAddr,
                                 .api_version = VK_API_VERSION_1_2,
                                 .device_info = &device};
    const VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                           .apiVersion = vulkan->api_version};
    const VkInstanceCreateInfo instance = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                           .pApplicationInfo = &application};
    uint32_t count = 1;
    return vkCreateInstance(&instance, NULL, &vulkan->instance) == VK_SUCCESS &&
           vkEnumeratePhysicalDevices(vulkan->instance, &count, &vulkan->physical_device) >= 0 && count &&
           vkCreateDevice(vulkan->physical_device, &device, NULL, &vulkan->device) == VK_SUCCESS;
}

void close_device(const fossilize_vulkan *vulkan)
{
    vkDestroyDevice(vulkan->device, NULL);
    vkDestroyInstance(vulkan->instance, NULL);
}
