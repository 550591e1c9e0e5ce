/* Creating and destroying a device. */
#include <stdio.h>

#include "cli/gpu/instance.h"

/* Older validation layers start a message with a long list of handles. */
static const char *without_handles(const char *text)
{
    const char *bar = strrchr(text, '|');
    return strncmp(text, "Validation", strlen("Validation")) == 0 && bar && bar[1] ? bar + 2 : text;
}

static VKAPI_ATTR VkBool32 VKAPI_CALL on_validation_message(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                                            VkDebugUtilsMessageTypeFlagsEXT types,
                                                            const VkDebugUtilsMessengerCallbackDataEXT *data,
                                                            void *user)
{
    (void)types;
    gpu_context *gpu = user;
    const bool is_error = severity == VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
    /* Not about any call: the layer is older than an extension that the device has. */
    if (!is_error && data->pMessage && strstr(data->pMessage, "is not supported by this layer"))
        return VK_FALSE;
    const char *id = data->pMessageIdName ? data->pMessageIdName : "";
    const char *text = data->pMessage ? data->pMessage : "";
    if (is_error && gpu->validation_errors++ == 0) {
        snprintf(gpu->first_error_id, sizeof(gpu->first_error_id), "%s", id);
        snprintf(gpu->first_error_text, sizeof(gpu->first_error_text), "%s", without_handles(text));
    }
    if (gpu->desc.message)
        gpu->desc.message(gpu->desc.user, is_error, id, text);
    return VK_FALSE;
}

fossilize_result gpu_validation_result(const gpu_context *gpu, fossilize_error *error)
{
    if (!gpu->validation_errors)
        return FOSSILIZE_OK;
    return FZ_FAIL(error, FOSSILIZE_ERROR_VULKAN, GPU_VALIDATION_ERROR "%s",
                   *gpu->first_error_id ? gpu->first_error_id : gpu->first_error_text);
}

static uint32_t choose_queue_family(VkPhysicalDevice device)
{
    const VkQueueFlags both = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    VkQueueFamilyProperties families[16];
    uint32_t count = FZ_COUNT_OF(families);
    vkGetPhysicalDeviceQueueFamilyProperties(device, &count, families);
    for (uint32_t i = 0; i < count; i++) {
        if ((families[i].queueFlags & both) == both)
            return i;
    }
    return 0;
}

static fossilize_result create_device(gpu_context *gpu, const gpu_instance *instance, fz_arena *arena,
                                      fossilize_error *error)
{
    fossilize_vulkan *vulkan = &gpu->vulkan;
    FZ_TRY(gpu_find_in_instance(instance, gpu->desc.gpu, &vulkan->physical_device, error));
    VkDeviceCreateInfo info;
    if (!gpu_plan_device(&gpu->desc, instance, vulkan->physical_device, arena, &info))
        return FZ_OUT_OF_MEMORY(error);
    gpu->queue_family = choose_queue_family(vulkan->physical_device);
    const VkDeviceQueueCreateInfo queue = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
        .queueFamilyIndex = gpu->queue_family,
        .queueCount = 1,
        .pQueuePriorities = &(const float){1},
    };
    info.queueCreateInfoCount = 1;
    info.pQueueCreateInfos = &queue;
    VkDevice device;
    const VkResult status = vkCreateDevice(vulkan->physical_device, &info, NULL, &device);
    if (status != VK_SUCCESS)
        return FZ_FAIL(error, FOSSILIZE_ERROR_VULKAN, "vkCreateDevice returned %s",
                       fz_vk_result_name(status));
    vulkan->device = device;
    vkGetDeviceQueue(device, gpu->queue_family, 0, &gpu->queue);
    fossilize_vulkan described = *vulkan;
    described.device_info = &info;
    FZ_TRY(fz_device_caps_init(&gpu->device, &described, NULL, error));
    gpu->device.is_validated = gpu->desc.validation;
    gpu->device.allows_any_sample_count = gpu->desc.environment && gpu->desc.environment->partial;
    return FOSSILIZE_OK;
}

fossilize_result gpu_open(const gpu_desc *desc, gpu_context *gpu, fossilize_error *error)
{
    *gpu = (gpu_context){.desc = *desc};
    const VkDebugUtilsMessengerCreateInfoEXT messenger = {
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity =
            VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
        .pfnUserCallback = on_validation_message,
        .pUserData = gpu,
    };
    gpu_instance instance;
    fossilize_result result =
        gpu_create_instance(desc->environment, desc->validation ? &messenger : NULL, &instance, error);
    if (result == FOSSILIZE_OK) {
        gpu->vulkan = (fossilize_vulkan){
            .get_instance_proc_addr = vkGetInstanceProcAddr,
            .instance = instance.handle,
            .api_version = instance.api_version,
        };
        if (desc->validation)
            ((PFN_vkCreateDebugUtilsMessengerEXT)vkGetInstanceProcAddr(
                instance.handle, "vkCreateDebugUtilsMessengerEXT"))(instance.handle, &messenger, NULL,
                                                                    &gpu->messenger);
        fz_arena arena = {0};
        result = create_device(gpu, &instance, &arena, error);
        fz_arena_deinit(&arena);
    }
    if (result != FOSSILIZE_OK)
        gpu_close(gpu);
    return result;
}

void gpu_close(gpu_context *gpu)
{
    VkInstance instance = gpu->vulkan.instance;
    fz_device_caps_deinit(&gpu->device);
    if (gpu->vulkan.device)
        vkDestroyDevice(gpu->vulkan.device, NULL);
    if (gpu->messenger)
        ((PFN_vkDestroyDebugUtilsMessengerEXT)vkGetInstanceProcAddr(
            instance, "vkDestroyDebugUtilsMessengerEXT"))(instance, gpu->messenger, NULL);
    if (instance)
        vkDestroyInstance(instance, NULL);
    *gpu = (gpu_context){0};
}
