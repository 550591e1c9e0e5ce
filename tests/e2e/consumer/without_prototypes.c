/* Prewarms an archive as an engine that uses volk would: no loader is linked, and the names of Vulkan's
 * commands belong to global pointers. A direct call from the library would jump into one of those. */
#define VK_NO_PROTOTYPES
#include <fossilize/fossilize.h>

#include <dlfcn.h>
#include <stdio.h>

PFN_vkGetInstanceProcAddr vkGetInstanceProcAddr;
PFN_vkCreateInstance vkCreateInstance;
PFN_vkEnumeratePhysicalDevices vkEnumeratePhysicalDevices;
PFN_vkCreateDevice vkCreateDevice;
PFN_vkCreateGraphicsPipelines vkCreateGraphicsPipelines;

#define LOAD(instance, name) ((name) = (PFN_##name)vkGetInstanceProcAddr(instance, #name))

int main(int argc, char **argv)
{
    void *loader = dlopen("libvulkan.so.1", RTLD_NOW | RTLD_LOCAL);
    if (argc != 2 || !loader)
        return 2;
    *(void **)&vkGetInstanceProcAddr = dlsym(loader, "vkGetInstanceProcAddr");

    const VkInstanceCreateInfo instance_info = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO};
    const VkDeviceCreateInfo device_info = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .queueCreateInfoCount = 1,
        .pQueueCreateInfos = &(VkDeviceQueueCreateInfo){.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                                        .queueCount = 1,
                                                        .pQueuePriorities = &(float){1}},
    };
    fossilize_vulkan vulkan = {.get_instance_proc_addr = vkGetInstanceProcAddr, .device_info = &device_info};
    uint32_t count = 1;
    if (LOAD(NULL, vkCreateInstance)(&instance_info, NULL, &vulkan.instance) < 0 ||
        LOAD(vulkan.instance, vkEnumeratePhysicalDevices)(vulkan.instance, &count, &vulkan.physical_device) <
            0 ||
        LOAD(vulkan.instance, vkCreateDevice)(vulkan.physical_device, &device_info, NULL, &vulkan.device) < 0)
        return 3;

    fossilize_prewarm_desc desc = {.vulkan = &vulkan};
    fossilize_progress progress;
    fossilize_error error;
    if (fossilize_archive_open_file(argv[1], &desc.archive, &error) != FOSSILIZE_OK ||
        fossilize_prewarm_all(&desc, 2, &progress, &error) != FOSSILIZE_OK) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    printf("%d\n", (int)progress.created);
    fossilize_archive_close(desc.archive);
    return 0;
}
