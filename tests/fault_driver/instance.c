/* What the loader calls: the exported entry points, and the instance. */
#include "driver.h"

#include <stdlib.h>
#include <string.h>

VkResult copy_array(uint32_t *count, void *out, const void *items, uint32_t item_count, size_t item_size)
{
    if (!out || *count > item_count)
        *count = item_count;
    if (out && *count)
        memcpy(out, items, *count * item_size);
    return *count < item_count ? VK_INCOMPLETE : VK_SUCCESS;
}

/* The name goes into the log, so it keeps only what needs no escaping in JSON. */
static void keep_application_name(VkInstance instance, const VkApplicationInfo *info)
{
    const char *name = info && info->pApplicationName ? info->pApplicationName : "";
    for (size_t i = 0; name[i] && i + 1 < sizeof instance->application; i++) {
        instance->application[i] = name[i];
        if (name[i] < ' ' || name[i] > '~' || name[i] == '"' || name[i] == '\\')
            instance->application[i] = '?';
    }
}

static VkResult VKAPI_CALL create_instance(const VkInstanceCreateInfo *info, const void *allocator,
                                           VkInstance *out)
{
    VkInstance instance = calloc(1, sizeof *instance);
    if (!instance)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    driver_settings *settings = &instance->settings;
    VkResult result = VK_ERROR_INITIALIZATION_FAILED;
    if (settings_read(settings))
        result = faults_trigger(&settings->faults, settings->log, &(fault_site){.place = PLACE_INSTANCE});
    if (result != VK_SUCCESS) {
        settings_close(settings);
        free(instance);
        return result;
    }

    set_loader_magic_value(instance);
    keep_application_name(instance, info->pApplicationInfo);
    for (uint32_t i = 0; i < MAX_GPUS; i++) {
        instance->gpus[i] = (struct VkPhysicalDevice_T){.instance = instance, .index = i};
        set_loader_magic_value(&instance->gpus[i]);
    }
    *out = instance;
    return VK_SUCCESS;
}

static void VKAPI_CALL destroy_instance(VkInstance instance, const void *allocator)
{
    const driver_settings *settings = &instance->settings;
    faults_trigger(&settings->faults, settings->log, &(fault_site){.place = PLACE_DESTROY_INSTANCE});
    settings_close(settings);
    free(instance);
}

static VkResult VKAPI_CALL list_instance_extensions(const char *layer, uint32_t *count,
                                                    VkExtensionProperties *out)
{
    static const VkExtensionProperties extensions[] = {{"VK_KHR_get_physical_device_properties2", 2}};
    return copy_array(count, out, extensions, COUNT_OF(extensions), sizeof *out);
}

static VkResult VKAPI_CALL get_instance_version(uint32_t *version)
{
    *version = VK_MAKE_API_VERSION(0, 1, 4, 0);
    return VK_SUCCESS;
}

static VkResult VKAPI_CALL list_gpus(VkInstance instance, uint32_t *count, VkPhysicalDevice *out)
{
    VkPhysicalDevice gpus[MAX_GPUS];
    for (uint32_t i = 0; i < MAX_GPUS; i++)
        gpus[i] = &instance->gpus[i];
    return copy_array(count, (void *)out, (const void *)gpus, instance->settings.gpu_count,
                      sizeof(VkPhysicalDevice));
}

/* A command's KHR or EXT name finds the core command too. */
static PFN_vkVoidFunction find_in(const entry_point *entry, const char *name)
{
    for (; entry->name; entry++) {
        const size_t length = strlen(entry->name);
        if (strncmp(entry->name, name, length) != 0)
            continue;
        const char *suffix = name + length;
        if (!*suffix || strcmp(suffix, "KHR") == 0 || strcmp(suffix, "EXT") == 0)
            return entry->function;
    }
    return NULL;
}

static PFN_vkVoidFunction VKAPI_CALL get_device_command(VkDevice device, const char *name)
{
    static const entry_point self[] = {ENTRY("vkGetDeviceProcAddr", get_device_command), {NULL, NULL}};
    const entry_point *const lists[] = {self,
                                        device_entry_points,
                                        object_entry_points,
                                        pipeline_entry_points,
                                        cache_entry_points,
                                        command_entry_points};
    PFN_vkVoidFunction function = NULL;
    for (size_t i = 0; i < COUNT_OF(lists) && !function; i++)
        function = find_in(lists[i], name);
    return function;
}

FAULT_DRIVER_EXPORT PFN_vkVoidFunction VKAPI_CALL vk_icdGetPhysicalDeviceProcAddr(VkInstance instance,
                                                                                  const char *name)
{
    return find_in(gpu_entry_points, name);
}

FAULT_DRIVER_EXPORT PFN_vkVoidFunction VKAPI_CALL vk_icdGetInstanceProcAddr(VkInstance instance,
                                                                            const char *name)
{
    static const entry_point entries[] = {
        ENTRY("vkGetInstanceProcAddr", vk_icdGetInstanceProcAddr),
        ENTRY("vkCreateInstance", create_instance),
        ENTRY("vkDestroyInstance", destroy_instance),
        ENTRY("vkEnumerateInstanceExtensionProperties", list_instance_extensions),
        ENTRY("vkEnumerateInstanceVersion", get_instance_version),
        ENTRY("vkEnumeratePhysicalDevices", list_gpus),
        {NULL, NULL},
    };
    PFN_vkVoidFunction function = find_in(entries, name);
    if (!function)
        function = find_in(gpu_entry_points, name);
    return function ? function : get_device_command(NULL, name);
}

FAULT_DRIVER_EXPORT VkResult VKAPI_CALL vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *version)
{
    if (*version > 5)
        *version = 5;
    return VK_SUCCESS;
}
