#include "gpu.h"

#include <stdio.h>
#include <stdlib.h>

void check_vulkan(VkResult result)
{
    if (result < VK_SUCCESS) {
        fprintf(stderr, "a Vulkan call failed with %d\n", result);
        exit(1);
    }
}

void check(fossilize_result result, const fossilize_error *error)
{
    if (result != FOSSILIZE_OK) {
        fprintf(stderr, "%s\n", error->message);
        exit(1);
    }
}

static uint32_t find_graphics_family(VkPhysicalDevice physical_device)
{
    VkQueueFamilyProperties families[16];
    uint32_t count = 16;
    vkGetPhysicalDeviceQueueFamilyProperties(physical_device, &count, families);
    uint32_t family = 0;
    while (family + 1 < count && !(families[family].queueFlags & VK_QUEUE_GRAPHICS_BIT))
        family++;
    return family;
}

void gpu_open(gpu *gpu, const char *application)
{
    gpu->application = (VkApplicationInfo){.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                           .pApplicationName = application,
                                           .apiVersion = VK_API_VERSION_1_1};
    const VkInstanceCreateInfo instance_info = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                                .pApplicationInfo = &gpu->application};
    VkInstance instance = VK_NULL_HANDLE;
    check_vulkan(vkCreateInstance(&instance_info, NULL, &instance));
    VkPhysicalDevice physical_device = VK_NULL_HANDLE;
    uint32_t count = 1;
    check_vulkan(vkEnumeratePhysicalDevices(instance, &count, &physical_device));
    check_vulkan(count ? VK_SUCCESS : VK_ERROR_INCOMPATIBLE_DRIVER);
    vkGetPhysicalDeviceProperties(physical_device, &gpu->properties);

    static const float priority = 1;
    gpu->queue_info = (VkDeviceQueueCreateInfo){.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                                .queueFamilyIndex = find_graphics_family(physical_device),
                                                .queueCount = 1,
                                                .pQueuePriorities = &priority};
    gpu->device_info = (VkDeviceCreateInfo){.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                            .queueCreateInfoCount = 1,
                                            .pQueueCreateInfos = &gpu->queue_info};
    check_vulkan(vkCreateDevice(physical_device, &gpu->device_info, NULL, &gpu->device));
    vkGetDeviceQueue(gpu->device, gpu->queue_info.queueFamilyIndex, 0, &gpu->queue);

    gpu->vulkan = (fossilize_vulkan){
        .get_instance_proc_addr = vkGetInstanceProcAddr,
        .instance = instance,
        .physical_device = physical_device,
        .device = gpu->device,
        .api_version = gpu->application.apiVersion,
        .device_info = &gpu->device_info,
    };
    gpu->environment = (fossilize_environment_desc){
        .application = &gpu->application, .device = &gpu->device_info, .properties = &gpu->properties};
}

void gpu_close(const gpu *gpu)
{
    vkDestroyDevice(gpu->device, NULL);
    vkDestroyInstance(gpu->vulkan.instance, NULL);
}
