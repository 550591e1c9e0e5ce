/* `fossilize devices`: lists the Vulkan devices. */
#include <stdio.h>

#include "cli/common/command.h"
#include "cli/common/json.h"
#include "cli/common/text.h"
#include "cli/gpu/gpu.h"

typedef struct devices_settings {
    bool json;
} devices_settings;

static const char *type_name(VkPhysicalDeviceType type)
{
    static const char *const names[] = {"other", "integrated", "discrete", "virtual", "cpu"};
    return names[(size_t)type < FZ_COUNT_OF(names) ? type : 0];
}

static cli_short_text version_text(uint32_t version)
{
    cli_short_text result;
    snprintf(result.text, sizeof(result.text), "%u.%u.%u", VK_API_VERSION_MAJOR(version),
             VK_API_VERSION_MINOR(version), VK_API_VERSION_PATCH(version));
    return result;
}

static void print_device(const gpu_info *gpu)
{
    const VkPhysicalDeviceProperties *properties = &gpu->properties;
    printf("%" PRIu32 ": %s\n", gpu->index, cli_safe(properties->deviceName).text);
    printf("   Type:    %s, %04" PRIx32 ":%04" PRIx32 "\n", type_name(properties->deviceType),
           properties->vendorID, properties->deviceID);
    printf("   Vulkan:  %s\n", version_text(properties->apiVersion).text);
    if (*gpu->driver_name)
        printf("   Driver:  %s %s\n", cli_safe(gpu->driver_name).text, cli_safe(gpu->driver_info).text);
    if (*gpu->uuid)
        printf("   UUID:    %s\n", gpu->uuid);
    printf("   Reports: cache hits %s, statistics %s\n", gpu->reports_cache_hits ? "yes" : "no",
           gpu->has_statistics ? "yes" : "no");
}

static void add_device(cJSON *array, const gpu_info *gpu)
{
    const VkPhysicalDeviceProperties *properties = &gpu->properties;
    cJSON *row = cli_json_append_object(array);
    cli_json_add_count(row, "index", gpu->index);
    cli_json_add_text(row, "name", properties->deviceName);
    cli_json_add_text(row, "uuid", gpu->uuid);
    cli_json_add_text(row, "type", type_name(properties->deviceType));
    cli_json_add_count(row, "vendorID", properties->vendorID);
    cli_json_add_count(row, "deviceID", properties->deviceID);
    cli_json_add_text(row, "apiVersion", version_text(properties->apiVersion).text);
    cli_json_add_text(row, "driverName", gpu->driver_name);
    cli_json_add_text(row, "driverInfo", gpu->driver_info);
    cli_json_add_count(row, "driverVersion", properties->driverVersion);
    cJSON_AddBoolToObject(row, "reportsCacheHits", gpu->reports_cache_hits);
    cJSON_AddBoolToObject(row, "reportsStatistics", gpu->has_statistics);
}

static cli_status run_devices(const cli_call *call)
{
    const devices_settings *settings = call->settings;
    gpu_list list;
    fossilize_error error;
    if (gpu_find_all(0, &list, &error) != FOSSILIZE_OK)
        return CLI_FAIL(CLI_NO_DEVICE, "%s", error.message);
    cJSON *array = settings->json ? cJSON_CreateArray() : NULL;
    for (uint32_t i = 0; i < list.count; i++) {
        if (array)
            add_device(array, &list.items[i]);
        else
            print_device(&list.items[i]);
    }
    if (array)
        cli_json_print(array);
    return CLI_OK;
}

static const cli_option options[] = {
    CLI_JSON_OPTION(devices_settings),
    {0},
};

const cli_command devices_command = {
    .name = "devices",
    .group = CLI_TEST_COMPILER,
    .summary = "List the Vulkan devices",
    .usage = "",
    .description = "Other commands take an index as --device-index, and a name or a UUID as --device. "
                   "`replay --check` needs a device that reports cache hits, and `stats` one that reports "
                   "statistics.",
    .examples = "fossilize devices",
    .options = options,
    .settings_size = sizeof(devices_settings),
    .run = run_devices,
    .worker_type = &gpu_lister_worker_type,
};
