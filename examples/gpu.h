/* The Vulkan boilerplate of the examples. */
#ifndef EXAMPLE_GPU_H
#define EXAMPLE_GPU_H

#include <vulkan/vulkan.h>

#include <fossilize/fossilize.h>

/* Each ends the program with a message if its call failed. */
void check_vulkan(VkResult result);
void check(fossilize_result result, const fossilize_error *error);

/* The first device, with one queue that can draw. It must not move once opened. */
typedef struct gpu {
    fossilize_vulkan vulkan;
    fossilize_environment_desc environment;
    VkDevice device;
    VkQueue queue;

    VkApplicationInfo application;
    VkPhysicalDeviceProperties properties;
    VkDeviceQueueCreateInfo queue_info;
    VkDeviceCreateInfo device_info;
} gpu;

void gpu_open(gpu *gpu, const char *application);
void gpu_close(const gpu *gpu);

#endif
