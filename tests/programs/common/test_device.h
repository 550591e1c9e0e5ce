/* An instance and a device for a test, on the first driver that the environment offers. */
#ifndef TEST_DEVICE_H
#define TEST_DEVICE_H

#include <vulkan/vulkan.h>

/* Ends the program, naming the call, unless it gives VK_SUCCESS. */
#define VK_CHECK(call) test_check_result(call, #call)
void test_check_result(VkResult result, const char *call);

/* Zero is the default of every member. */
typedef struct test_device_desc {
    const char *application;
    uint32_t api_version;          /* Default: 1.1. */
    const char *const *extensions; /* Ends with NULL. */
    const void *features;          /* The pNext chain of VkDeviceCreateInfo. */
    const void *instance_chain;    /* That of VkInstanceCreateInfo. */
} test_device_desc;

typedef struct test_device {
    VkInstance instance;
    VkPhysicalDevice gpu;
    VkDevice device; /* With one queue of family 0. */
} test_device;

test_device test_device_create(const test_device_desc *desc);
void test_device_destroy(const test_device *vulkan);

VkShaderModule test_module_create(VkDevice device, const uint32_t *code, size_t size);

#endif
