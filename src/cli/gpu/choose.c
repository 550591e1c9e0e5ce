/* Listing devices, and picking among them. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/common/text.h"
#include "cli/gpu/instance.h"

static void format_uuid(const uint8_t bytes[VK_UUID_SIZE], char *text)
{
    for (size_t i = 0; i < VK_UUID_SIZE; i++)
        text += snprintf(text, 4, i == 4 || i == 6 || i == 8 || i == 10 ? "-%02x" : "%02x", bytes[i]);
}

/* Both have the feature, but no cache behind it: lavapipe never hits, and SwiftShader compiles regardless. */
static bool fakes_cache_control(VkDriverId driver)
{
    return driver == VK_DRIVER_ID_MESA_LLVMPIPE || driver == VK_DRIVER_ID_GOOGLE_SWIFTSHADER;
}

static void describe(const gpu_instance *instance, VkPhysicalDevice device, gpu_info *gpu)
{
    *gpu = (gpu_info){0};
    vkGetPhysicalDeviceProperties(device, &gpu->properties);
    if (!instance->get_properties)
        return;
    fz_arena arena = {0};
    const gpu_extension_list extensions = gpu_list_extensions(device, &arena);
    const uint32_t version = gpu->properties.apiVersion < instance->api_version ? gpu->properties.apiVersion
                                                                                : instance->api_version;

    VkPhysicalDeviceDriverProperties driver = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES};
    VkPhysicalDeviceIDProperties ids = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ID_PROPERTIES};
    VkPhysicalDeviceProperties2 all = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
                                       .pNext = &ids};
    if (version >= VK_API_VERSION_1_2 || gpu_extension_listed(extensions, "VK_KHR_driver_properties"))
        ids.pNext = &driver;
    instance->get_properties(device, &all);
    if (memcmp(ids.deviceUUID, (uint8_t[VK_UUID_SIZE]){0}, VK_UUID_SIZE) != 0)
        format_uuid(ids.deviceUUID, gpu->uuid);
    memcpy(gpu->driver_name, driver.driverName, sizeof(gpu->driver_name) - 1);
    memcpy(gpu->driver_info, driver.driverInfo, sizeof(gpu->driver_info) - 1);

    const bool has_cache_control = version >= VK_API_VERSION_1_3 ||
                                   gpu_extension_listed(extensions, "VK_EXT_pipeline_creation_cache_control");
    gpu->tells_cache_hits = has_cache_control && !fakes_cache_control(driver.driverID);
    gpu->has_statistics = gpu_extension_listed(extensions, "VK_KHR_pipeline_executable_properties");
    fz_arena_destroy(&arena);
}

/* Not by driver version: some drivers report another one to certain applications. */
static bool look_the_same(const gpu_info *first, const gpu_info *second)
{
    return first->properties.vendorID == second->properties.vendorID &&
           first->properties.deviceID == second->properties.deviceID &&
           strcmp(first->uuid, second->uuid) == 0 &&
           strcmp(first->properties.deviceName, second->properties.deviceName) == 0;
}

static uint32_t enumerate(const gpu_instance *instance, VkPhysicalDevice devices[GPU_MOST_DEVICES])
{
    uint32_t count = GPU_MOST_DEVICES;
    return vkEnumeratePhysicalDevices(instance->handle, &count, devices) < 0 ? 0 : count;
}

/* The order of devices may differ from one instance to the next. */
fossilize_result gpu_find_again(const gpu_instance *instance, const gpu_info *gpu, VkPhysicalDevice *device,
                                fossilize_error *error)
{
    VkPhysicalDevice devices[GPU_MOST_DEVICES];
    const uint32_t count = enumerate(instance, devices);
    for (uint32_t i = 0, twin = 0; i < count; i++) {
        gpu_info found;
        describe(instance, devices[i], &found);
        if (look_the_same(&found, gpu) && twin++ == gpu->twin) {
            *device = devices[i];
            return FOSSILIZE_OK;
        }
    }
    return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_FOUND, "the device is gone");
}

static fossilize_result no_device(const char *cause, fossilize_error *error)
{
    const char *variable = getenv("VK_DRIVER_FILES") ? "VK_DRIVER_FILES" : "VK_ICD_FILENAMES";
    if (getenv(variable))
        return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_FOUND,
                       "no Vulkan device (%s): set %s to the manifest of an installed driver, or unset it",
                       cause, variable);
    return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_FOUND,
                   "no Vulkan device (%s): install your GPU's Vulkan driver or lavapipe, which needs no GPU "
                   "(mesa-vulkan-drivers on Debian), or set VK_ICD_FILENAMES to a driver's manifest",
                   cause);
}

fossilize_result gpu_find_all(gpu_list *list, fossilize_error *error)
{
    gpu_instance instance;
    fossilize_error cause;
    list->count = 0;
    if (gpu_create_instance(NULL, NULL, &instance, &cause) != FOSSILIZE_OK)
        return no_device(cause.message, error);
    VkPhysicalDevice devices[GPU_MOST_DEVICES];
    list->count = enumerate(&instance, devices);
    for (uint32_t i = 0; i < list->count; i++) {
        gpu_info *gpu = &list->items[i];
        describe(&instance, devices[i], gpu);
        gpu->index = i;
        for (uint32_t earlier = 0; earlier < i; earlier++)
            gpu->twin += look_the_same(&list->items[earlier], gpu);
    }
    vkDestroyInstance(instance.handle, NULL);
    return list->count ? FOSSILIZE_OK : no_device("the drivers found none", error);
}

static bool is_same_uuid(const char *uuid, const char *text)
{
    for (; *uuid; uuid++) {
        if (tolower((unsigned char)*text) == *uuid)
            text++;
        else if (*uuid != '-')
            return false;
    }
    return *text == '\0';
}

bool gpu_choice_is_all(const gpu_choice *choice)
{
    return choice->name && cli_equal_ignoring_case(choice->name, "all");
}

/* The choice takes the devices with the highest score above 0. */
static int score(const gpu_choice *choice, const gpu_info *gpu)
{
    const char *name = gpu->properties.deviceName;
    if (choice->has_index)
        return gpu->index == choice->index;
    if (gpu_choice_is_all(choice))
        return 1;
    if (choice->name &&
        (cli_equal_ignoring_case(name, choice->name) || is_same_uuid(gpu->uuid, choice->name)))
        return 3;
    if (choice->name)
        return cli_contains_ignoring_case(name, choice->name)
                   ? 2
                   : cli_contains_ignoring_case(gpu->driver_name, choice->name);
    switch (gpu->properties.deviceType) {
    case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU:
        return 4;
    case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU:
        return 3;
    default:
        return gpu->properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU ? 1 : 2;
    }
}

static fossilize_result refuse(const gpu_choice *choice, const gpu_list *list, bool is_ambiguous,
                               fossilize_error *error)
{
    fz_buffer text = {0};
    if (choice->has_index)
        fz_buffer_printf(&text, "there is no device %" PRIu32 "; the devices are", choice->index);
    else if (is_ambiguous)
        fz_buffer_printf(&text, "\"%s\" fits several devices; give --device-index with one of", choice->name);
    else
        fz_buffer_printf(&text, "no device is called \"%s\"; the devices are", choice->name);
    for (uint32_t i = 0; i < list->count; i++)
        fz_buffer_printf(&text, "%s %" PRIu32 ": %s", i ? "," : "", list->items[i].index,
                         list->items[i].properties.deviceName);
    const fossilize_result code = is_ambiguous ? FOSSILIZE_ERROR_INVALID_ARGUMENT : FOSSILIZE_ERROR_NOT_FOUND;
    fz_set_error(error, code, "%s", fz_buffer_string(&text) ? text.bytes : "no such device");
    fz_buffer_destroy(&text);
    return code;
}

fossilize_result gpu_choose_many(const gpu_choice *choice, gpu_list *chosen, fossilize_error *error)
{
    if (choice->name && choice->has_index)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "give --device or --device-index, not both");
    if (choice->name && !*choice->name)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "--device needs a name, a UUID or \"all\"");
    FZ_TRY(gpu_find_all(chosen, error));
    int best = 0;
    for (uint32_t i = 0; i < chosen->count; i++)
        best = score(choice, &chosen->items[i]) > best ? score(choice, &chosen->items[i]) : best;
    if (best == 0)
        return refuse(choice, chosen, false, error);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < chosen->count; i++) {
        if (score(choice, &chosen->items[i]) == best && (choice->name || kept == 0))
            memmove(&chosen->items[kept++], &chosen->items[i], sizeof(gpu_info));
    }
    chosen->count = kept;
    return kept > 1 && !gpu_choice_is_all(choice) ? refuse(choice, chosen, true, error) : FOSSILIZE_OK;
}
