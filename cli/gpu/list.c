/* Listing the devices. A worker does it, so that no driver is ever loaded into the parent. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/gpu/instance.h"
#include "cli/os/process.h"
#include "cli/pool/pool.h"

/* In seconds. Loading a driver gets a little longer than the command's timeout for one pipeline. */
static const double max_listing_time = 30, extra_listing_time = 2;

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
    gpu->reports_cache_hits = has_cache_control && !fakes_cache_control(driver.driverID);
    gpu->has_statistics = gpu_extension_listed(extensions, "VK_KHR_pipeline_executable_properties");
    gpu->has_shader_info = gpu_extension_listed(extensions, "VK_AMD_shader_info");
    fz_arena_deinit(&arena);
}

/* Not by driver version: some drivers report another one to certain applications. */
static bool are_identical(const gpu_info *first, const gpu_info *second)
{
    return first->properties.vendorID == second->properties.vendorID &&
           first->properties.deviceID == second->properties.deviceID &&
           strcmp(first->uuid, second->uuid) == 0 &&
           strcmp(first->properties.deviceName, second->properties.deviceName) == 0;
}

static uint32_t enumerate(const gpu_instance *instance, VkPhysicalDevice devices[GPU_MAX_DEVICES])
{
    uint32_t count = GPU_MAX_DEVICES;
    return vkEnumeratePhysicalDevices(instance->handle, &count, devices) < 0 ? 0 : count;
}

/* The order of devices may differ from one instance to the next. */
fossilize_result gpu_find_in_instance(const gpu_instance *instance, const gpu_info *gpu,
                                      VkPhysicalDevice *device, fossilize_error *error)
{
    VkPhysicalDevice devices[GPU_MAX_DEVICES];
    const uint32_t count = enumerate(instance, devices);
    for (uint32_t i = 0, duplicate_number = 0; i < count; i++) {
        gpu_info found;
        describe(instance, devices[i], &found);
        if (are_identical(&found, gpu) && duplicate_number++ == gpu->duplicate_number) {
            *device = devices[i];
            return FOSSILIZE_OK;
        }
    }
    return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_FOUND, "the chosen device is no longer listed by the driver");
}

static fossilize_result fail_without_device(const char *cause, fossilize_error *error)
{
    const char *variable = os_variable("VK_DRIVER_FILES") ? "VK_DRIVER_FILES" : "VK_ICD_FILENAMES";
    if (os_variable(variable))
        return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_FOUND,
                       "no Vulkan device (%s): set %s to the manifest of an installed driver, or unset it",
                       cause, variable);
    return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_FOUND,
                   "no Vulkan device (%s): install your GPU's Vulkan driver or lavapipe, which needs no GPU "
                   "(mesa-vulkan-drivers on Debian), or set VK_ICD_FILENAMES to a driver's manifest",
                   cause);
}

static fossilize_result find_all_for(const FzEnvironment *environment, gpu_list *list, fossilize_error *error)
{
    /* Never destroyed here, so that a driver that hangs in vkDestroyInstance does not delay the list. */
    static gpu_instance instance;
    FZ_TRY(gpu_create_instance(environment, NULL, &instance, error));
    VkPhysicalDevice devices[GPU_MAX_DEVICES];
    const uint32_t count = enumerate(&instance, devices);
    for (uint32_t i = 0; i < count; i++) {
        gpu_info *gpu = &list->items[i];
        describe(&instance, devices[i], gpu);
        gpu->index = i;
        for (uint32_t earlier = 0; earlier < i; earlier++)
            gpu->duplicate_number += are_identical(&list->items[earlier], gpu);
    }
    list->count = count;
    if (count)
        gpu_save_instance(environment, &instance);
    return count ? FOSSILIZE_OK : FZ_FAIL(error, FOSSILIZE_ERROR_NOT_FOUND, "the drivers found none");
}

fossilize_result gpu_find_all_here(gpu_list *list, fossilize_error *error)
{
    return find_all_for(NULL, list, error);
}

void gpu_list_if_preparing(pool_worker *worker, gpu_listing *listing, const FzEnvironment *environment)
{
    if (!pool_is_preparing(worker))
        return;
    if (!environment || find_all_for(environment, &listing->list, NULL) != FOSSILIZE_OK)
        gpu_find_all_here(&listing->list, &listing->cause);
    pool_end_preparing(worker);
}

fossilize_result gpu_find_all_with(const gpu_lister *lister, double timeout, gpu_list *list,
                                   fossilize_error *error)
{
    const bool is_short = timeout > 0 && timeout + extra_listing_time < max_listing_time;
    const double seconds = is_short ? timeout + extra_listing_time : max_listing_time;
    fossilize_error cause;
    fossilize_result result = pool_prepare(lister->pool, seconds, &cause);
    if (result == FOSSILIZE_ERROR_CANCELLED && lister->listing->environment) {
        lister->listing->environment = 0; /* The driver may fail for that application only. */
        result = pool_prepare(lister->pool, seconds, &cause);
    }
    if (result == FOSSILIZE_ERROR_CANCELLED) {
        char text[128];
        snprintf(text, sizeof(text), "%.64s while a driver was starting", cause.message);
        return fail_without_device(text, error);
    }
    if (result != FOSSILIZE_OK)
        return FZ_FAIL(error, result, "%s", cause.message);
    const gpu_listing *found = lister->listing;
    list->count = found->list.count;
    memcpy(list->items, found->list.items, list->count * sizeof(gpu_info));
    return list->count ? FOSSILIZE_OK : fail_without_device(found->cause.message, error);
}

fossilize_result gpu_find_all(double timeout, gpu_list *list, fossilize_error *error)
{
    const pool_desc desc = {
        .type = &gpu_lister_worker_type,
        .job_count = 1,
        .memory_limit = UINT64_MAX,
        .shared_size = sizeof(gpu_listing),
    };
    gpu_lister lister;
    FZ_TRY(pool_create(&desc, &lister.pool, error));
    lister.listing = pool_shared(lister.pool);
    const fossilize_result result = gpu_find_all_with(&lister, timeout, list, error);
    pool_destroy(lister.pool);
    return result;
}

static fossilize_result list_in_worker(pool_worker *worker, void *state, fossilize_error *error)
{
    (void)state, (void)error;
    gpu_list_if_preparing(worker, pool_worker_shared(worker), NULL);
    return FOSSILIZE_OK;
}

/* Its pool is destroyed after pool_prepare, so it never runs a job. */
const pool_worker_type gpu_lister_worker_type = {.name = "devices", .begin = list_in_worker};
