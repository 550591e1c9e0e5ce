#include "test_device.h"

#include <stdio.h>
#include <stdlib.h>

void test_check_result(VkResult result, const char *call)
{
    if (result == VK_SUCCESS)
        return;
    fprintf(stderr, "%s gave VkResult %d\n", call, (int)result);
    exit(EXIT_FAILURE);
}

static VkInstance create_instance(const test_device_desc *desc)
{
    const VkApplicationInfo application = {
        .sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
        .pApplicationName = desc->application ? desc->application : "test",
        .applicationVersion = 1,
        .apiVersion = desc->api_version ? desc->api_version : VK_API_VERSION_1_1,
    };
    const VkInstanceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                       .pNext = desc->instance_chain,
                                       .pApplicationInfo = &application};
    VkInstance instance;
    VK_CHECK(vkCreateInstance(&info, NULL, &instance));
    return instance;
}

test_device test_device_create(const test_device_desc *desc)
{
    test_device vulkan = {.instance = create_instance(desc)};
    uint32_t count = 1;
    if (vkEnumeratePhysicalDevices(vulkan.instance, &count, &vulkan.gpu) < 0 || count == 0)
        test_check_result(VK_ERROR_INCOMPATIBLE_DRIVER, "vkEnumeratePhysicalDevices");

    const float priority = 1;
    const VkDeviceQueueCreateInfo queue = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
        .queueCount = 1,
        .pQueuePriorities = &priority,
    };
    VkDeviceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = desc->features,
        .queueCreateInfoCount = 1,
        .pQueueCreateInfos = &queue,
        .ppEnabledExtensionNames = desc->extensions,
    };
    while (desc->extensions && desc->extensions[info.enabledExtensionCount])
        info.enabledExtensionCount++;
    VK_CHECK(vkCreateDevice(vulkan.gpu, &info, NULL, &vulkan.device));
    return vulkan;
}

void test_device_destroy(const test_device *vulkan)
{
    vkDestroyDevice(vulkan->device, NULL);
    vkDestroyInstance(vulkan->instance, NULL);
}

VkShaderModule test_module_create(VkDevice device, const uint32_t *code, size_t size)
{
    const VkShaderModuleCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
        .codeSize = size,
        .pCode = code,
    };
    VkShaderModule module;
    VK_CHECK(vkCreateShaderModule(device, &info, NULL, &module));
    return module;
}
