#include "dispatch.h"

#include <vulkan/vk_layer.h>

#include "frames.h"
#include "log.h"
#include "slots.h"
#include "thread.h"
#include "tool_properties.h"

typedef struct layer_instance {
    VkInstance handle;
    PFN_vkGetInstanceProcAddr next_get_proc_addr;
    PFN_vkDestroyInstance next_destroy;
    PFN_vkGetPhysicalDeviceProperties get_properties;
    PFN_vkGetPhysicalDeviceProperties2 get_properties2; /* NULL on Vulkan 1.0. */
    PFN_vkGetPhysicalDeviceToolProperties get_tools, get_tools_ext;
    VkApplicationInfo application; /* Our copy; zero if there was none. */
    layer_settings settings;
} layer_instance;

static slot_list instances, devices;

layer_device *dispatch_device(const void *handle)
{
    return slot_find(&devices, handle);
}

/* The loader's link structs for instances and for devices begin alike. */
static void *find_link(const void *chain, VkStructureType type)
{
    for (const VkLayerInstanceCreateInfo *link = chain; link; link = link->pNext)
        if (link->sType == type && link->function == VK_LAYER_LINK_INFO)
            return (void *)link;
    return NULL;
}

/* The loader puts this library in a chain twice if it is enabled under both its names. It can keep only one
 * next layer for each instance and device, so the link that leads back to it is taken out. */
#define SKIP_SECOND_COPY(kind, info)                                                                         \
    for (VkLayer##kind##Link **at = &(info)->u.pLayerInfo; *at; at = &(*at)->pNext) {                        \
        if ((*at)->pfnNextGetInstanceProcAddr == layer_get_instance_proc_addr)                               \
            *at = (*at)->pNext;                                                                              \
    }

static void *claim_slot(slot_list *list, size_t size)
{
    const platform_state state = platform_save_state();
    void *data = slot_claim(list, size);
    platform_restore_state(state);
    return data;
}

/* ---- Instances ---- */

static const char *copy_name(const char *name)
{
    return name ? fz_duplicate_string(NULL, name) : NULL;
}

static void read_instance_info(layer_instance *instance, const VkInstanceCreateInfo *info)
{
    const platform_state state = platform_save_state();
    capture_init_process();
    instance->settings = settings_read(info->pNext);
    if (info->pApplicationInfo) {
        instance->application = *info->pApplicationInfo;
        instance->application.pNext = NULL;
        instance->application.pApplicationName = copy_name(info->pApplicationInfo->pApplicationName);
        instance->application.pEngineName = copy_name(info->pApplicationInfo->pEngineName);
    }
    platform_restore_state(state);
}

static VKAPI_ATTR VkResult VKAPI_CALL create_instance(const VkInstanceCreateInfo *info,
                                                      const VkAllocationCallbacks *allocator, VkInstance *out)
{
    VkLayerInstanceCreateInfo *link = find_link(info->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
    if (!link)
        return VK_ERROR_INITIALIZATION_FAILED;
    SKIP_SECOND_COPY(Instance, link)
    const PFN_vkGetInstanceProcAddr next = link->u.pLayerInfo->pfnNextGetInstanceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    layer_instance *instance = claim_slot(&instances, sizeof(*instance));
    if (!instance)
        return VK_ERROR_OUT_OF_HOST_MEMORY;

    const VkResult result = ((PFN_vkCreateInstance)next(NULL, "vkCreateInstance"))(info, allocator, out);
    if (result != VK_SUCCESS) {
        slot_release(instance);
        return result;
    }
    read_instance_info(instance, info);
    instance->handle = *out;
    instance->next_get_proc_addr = next;
    instance->next_destroy = (PFN_vkDestroyInstance)next(*out, "vkDestroyInstance");
    instance->get_properties = (PFN_vkGetPhysicalDeviceProperties)next(*out, "vkGetPhysicalDeviceProperties");
    if (instance->application.apiVersion >= VK_API_VERSION_1_1)
        instance->get_properties2 =
            (PFN_vkGetPhysicalDeviceProperties2)next(*out, "vkGetPhysicalDeviceProperties2");
    instance->get_tools =
        (PFN_vkGetPhysicalDeviceToolProperties)next(*out, "vkGetPhysicalDeviceToolProperties");
    instance->get_tools_ext =
        (PFN_vkGetPhysicalDeviceToolProperties)next(*out, "vkGetPhysicalDeviceToolPropertiesEXT");
    slot_publish(instance, *out);
    return result;
}

static VKAPI_ATTR void VKAPI_CALL destroy_instance(VkInstance handle, const VkAllocationCallbacks *allocator)
{
    if (!handle)
        return;
    layer_instance *instance = slot_find(&instances, handle);
    const PFN_vkDestroyInstance next = instance->next_destroy;
    const platform_state state = platform_save_state();
    fz_release(NULL, (void *)instance->application.pApplicationName);
    fz_release(NULL, (void *)instance->application.pEngineName);
    settings_deinit(&instance->settings);
    platform_restore_state(state);
    slot_release(instance); /* First, as another thread's new instance may then get the same key. */
    next(handle, allocator);
}

static VKAPI_ATTR VkResult VKAPI_CALL get_tools(VkPhysicalDevice gpu, uint32_t *count,
                                                VkPhysicalDeviceToolProperties *tools)
{
    const layer_instance *instance = slot_find(&instances, gpu);
    return tool_properties_get(instance->get_tools, gpu, count, tools);
}

static VKAPI_ATTR VkResult VKAPI_CALL get_tools_ext(VkPhysicalDevice gpu, uint32_t *count,
                                                    VkPhysicalDeviceToolProperties *tools)
{
    const layer_instance *instance = slot_find(&instances, gpu);
    return tool_properties_get(instance->get_tools_ext, gpu, count, tools);
}

/* ---- Devices ---- */

static void start_recording(layer_device *device, const layer_instance *instance, VkPhysicalDevice gpu,
                            const VkDeviceCreateInfo *info)
{
    VkPhysicalDeviceDriverProperties driver = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES};
    VkPhysicalDeviceProperties2 properties = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
                                              .pNext = &driver};
    const platform_state state = platform_save_state();
    instance->get_properties(gpu, &properties.properties);
    if (instance->get_properties2 && properties.properties.apiVersion >= VK_API_VERSION_1_2)
        instance->get_properties2(gpu, &properties);
    platform_restore_state(state);

    const thread_scope scope = thread_enter();
    const fossilize_environment_desc environment = {
        .application = &instance->application,
        .device = info,
        .properties = &properties.properties,
        .driver_name = driver.driverName[0] ? driver.driverName : NULL,
    };
    fossilize_error error;
    device->recorder = capture_add_device(&instance->settings, &device->capture);
    device->trace = device->recorder ? capture_trace(device->capture) : NULL;
    device->records_names = instance->settings.names;
    if (device->recorder &&
        fossilize_recorder_set_environment(device->recorder, &environment, &error) != FOSSILIZE_OK)
        LOG_WARNING("The device's features and extensions are not recorded: %s.", error.message);
    thread_leave(scope);
}

/* VK_EXT_debug_utils is an instance extension. Where the driver lacks it the loader implements it, and may
 * give its commands only for the instance. */
static void find_next_commands(layer_device *device, VkDevice handle, const layer_instance *instance)
{
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        const char *name = layer_intercepts[i].name;
        device->next[i] = device->next_get_proc_addr(handle, name);
        if (!device->next[i] && (i == COMMAND_SET_NAME || i == COMMAND_INSERT_LABEL))
            device->next[i] = instance->next_get_proc_addr(instance->handle, name);
    }
}

static VKAPI_ATTR VkResult VKAPI_CALL create_device(VkPhysicalDevice gpu, const VkDeviceCreateInfo *info,
                                                    const VkAllocationCallbacks *allocator, VkDevice *out)
{
    const layer_instance *instance = slot_find(&instances, gpu);
    VkLayerDeviceCreateInfo *link = find_link(info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
    if (!instance || !link)
        return VK_ERROR_INITIALIZATION_FAILED;
    SKIP_SECOND_COPY(Device, link)
    const PFN_vkCreateDevice create = (PFN_vkCreateDevice)link->u.pLayerInfo->pfnNextGetInstanceProcAddr(
        instance->handle, "vkCreateDevice");
    const PFN_vkGetDeviceProcAddr next = link->u.pLayerInfo->pfnNextGetDeviceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    layer_device *device = claim_slot(&devices, sizeof(*device));
    if (!device)
        return VK_ERROR_OUT_OF_HOST_MEMORY;

    const VkResult result = create(gpu, info, allocator, out);
    if (result != VK_SUCCESS) {
        slot_release(device);
        return result;
    }
    device->next_get_proc_addr = next;
    device->next_destroy = (PFN_vkDestroyDevice)next(*out, "vkDestroyDevice");
    find_next_commands(device, *out, instance);
    if (!instance->settings.is_off)
        start_recording(device, instance, gpu, info);
    slot_publish(device, *out);
    return result;
}

/* The capture is folded first, in case the driver crashes here. */
static VKAPI_ATTR void VKAPI_CALL destroy_device(VkDevice handle, const VkAllocationCallbacks *allocator)
{
    if (!handle)
        return;
    layer_device *device = dispatch_device(handle);
    const PFN_vkDestroyDevice next = device->next_destroy;
    frames_remove_device(device);
    const thread_scope scope = thread_enter();
    fossilize_recorder *recorder = device->recorder;
    device->recorder = NULL;
    capture_remove_device(device->capture, recorder);
    thread_leave(scope);
    slot_release(device);
    next(handle, allocator);
}

/* ---- Looking up commands. What the next layer lacks, such as a disabled extension, stays absent. ---- */

static PFN_vkVoidFunction find_in(const layer_intercept *table, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(table[i].name, name) == 0)
            return table[i].function;
    return NULL;
}

static PFN_vkVoidFunction intercept_or_next(PFN_vkVoidFunction next, const char *name, bool traces)
{
    static const layer_intercept lifetime_commands[] = {
        {"vkGetDeviceProcAddr", (PFN_vkVoidFunction)layer_get_device_proc_addr},
        {"vkDestroyDevice", (PFN_vkVoidFunction)destroy_device},
    };
    if (!next)
        return NULL;
    PFN_vkVoidFunction intercept =
        find_in(layer_intercepts, traces ? COMMAND_COUNT : COMMAND_COUNT_WITHOUT_TRACE, name);
    if (!intercept)
        intercept = find_in(lifetime_commands, FZ_COUNT_OF(lifetime_commands), name);
    return intercept ? intercept : next;
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL layer_get_device_proc_addr(VkDevice device, const char *name)
{
    const layer_device *data = device ? dispatch_device(device) : NULL;
    return data ? intercept_or_next(data->next_get_proc_addr(device, name), name, data->trace) : NULL;
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL layer_get_instance_proc_addr(VkInstance instance, const char *name)
{
    static const layer_intercept lifetime_commands[] = {
        {"vkGetInstanceProcAddr", (PFN_vkVoidFunction)layer_get_instance_proc_addr},
        {"vkCreateInstance", (PFN_vkVoidFunction)create_instance},
        {"vkDestroyInstance", (PFN_vkVoidFunction)destroy_instance},
        {"vkCreateDevice", (PFN_vkVoidFunction)create_device},
    };
    static const layer_intercept tool_commands[] = {
        {"vkGetPhysicalDeviceToolProperties", (PFN_vkVoidFunction)get_tools},
        {"vkGetPhysicalDeviceToolPropertiesEXT", (PFN_vkVoidFunction)get_tools_ext},
    };
    const PFN_vkVoidFunction function = find_in(lifetime_commands, FZ_COUNT_OF(lifetime_commands), name);
    if (function || !instance)
        return function;
    const layer_instance *data = slot_find(&instances, instance);
    if (!data)
        return NULL;
    const PFN_vkVoidFunction next = data->next_get_proc_addr(instance, name);
    const PFN_vkVoidFunction tool_command = find_in(tool_commands, FZ_COUNT_OF(tool_commands), name);
    const bool is_on = !data->settings.is_off;
    return next && tool_command && is_on ? tool_command
                                         : intercept_or_next(next, name, is_on && data->settings.trace_path);
}

/* The only export on Linux and Windows. exports.map and exports.def make it visible. */
VKAPI_ATTR VkResult VKAPI_CALL
vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface *pVersionStruct)
{
    if (pVersionStruct->loaderLayerInterfaceVersion < 2)
        return VK_ERROR_INITIALIZATION_FAILED;
    pVersionStruct->loaderLayerInterfaceVersion = 2;
    pVersionStruct->pfnGetInstanceProcAddr = layer_get_instance_proc_addr;
    pVersionStruct->pfnGetDeviceProcAddr = layer_get_device_proc_addr;
    pVersionStruct->pfnGetPhysicalDeviceProcAddr = NULL;
    return VK_SUCCESS;
}
