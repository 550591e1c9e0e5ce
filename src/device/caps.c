#include "device/caps.h"

#include <stdio.h>

#include "device/caps_tables.h"
#include "schema/requirements.h"

static PFN_vkVoidFunction instance_function(const fossilize_vulkan *vulkan, const char *name)
{
    return vulkan->get_instance_proc_addr(vulkan->instance, name);
}

fossilize_result fz_complete_vulkan(const fossilize_vulkan *given, fossilize_vulkan *complete,
                                    VkPhysicalDeviceProperties *properties, fossilize_error *error)
{
    if (!given || !given->get_instance_proc_addr || !given->instance || !given->physical_device ||
        !given->device)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "fossilize_vulkan needs get_instance_proc_addr, instance, physical_device and device");
    *complete = *given;
    complete->device_info = NULL;
    if (!complete->get_device_proc_addr)
        complete->get_device_proc_addr =
            (PFN_vkGetDeviceProcAddr)instance_function(given, "vkGetDeviceProcAddr");
    const PFN_vkGetPhysicalDeviceProperties get_properties =
        (PFN_vkGetPhysicalDeviceProperties)instance_function(given, "vkGetPhysicalDeviceProperties");
    if (!complete->get_device_proc_addr || !get_properties)
        return FZ_FAIL(
            error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
            "get_instance_proc_addr returned NULL for vkGetDeviceProcAddr or vkGetPhysicalDeviceProperties");
    get_properties(given->physical_device, properties);
    return FOSSILIZE_OK;
}

static void read_enabled(fz_device_caps *device, const VkDeviceCreateInfo *info)
{
    if (info) {
        fz_features_add_device(&device->features, info);
        fz_extensions_add_names(&device->extensions, info->ppEnabledExtensionNames,
                                info->enabledExtensionCount);
    }
    fz_add_implied_features(&device->features, &device->extensions);
    /* Vulkan 1.3 always has what these two features enable. */
    if (device->minor >= 3) {
        fz_feature_put(&device->features, FZ_FEATURE_extendedDynamicState, true);
        fz_feature_put(&device->features, FZ_FEATURE_extendedDynamicState2, true);
    }
}

/* Finds a function by its core name or its KHR name. The version decides which, because a loader may return a
 * core function that the device cannot run. */
static PFN_vkVoidFunction promoted_function(const fz_device_caps *device, const char *name,
                                            uint32_t since_minor)
{
    char full_name[64];
    snprintf(full_name, sizeof(full_name), "%s%s", name, device->minor < since_minor ? "KHR" : "");
    return fz_device_function(device, full_name);
}

static void find_functions(const fz_device_caps *device, fz_device_tables *tables)
{
    static const struct {
        const char *create, *destroy;
        uint32_t since_minor;
    } names[FOSSILIZE_TYPE_COUNT] = {
        [FOSSILIZE_SAMPLER] = {"vkCreateSampler", "vkDestroySampler", 0},
        [FOSSILIZE_SET_LAYOUT] = {"vkCreateDescriptorSetLayout", "vkDestroyDescriptorSetLayout", 0},
        [FOSSILIZE_PIPELINE_LAYOUT] = {"vkCreatePipelineLayout", "vkDestroyPipelineLayout", 0},
        [FOSSILIZE_SHADER_MODULE] = {"vkCreateShaderModule", "vkDestroyShaderModule", 0},
        [FOSSILIZE_RENDER_PASS] = {"vkCreateRenderPass", "vkDestroyRenderPass", 0},
        [FOSSILIZE_COMPUTE_PIPELINE] = {"vkCreateComputePipelines", "vkDestroyPipeline", 0},
        [FOSSILIZE_GRAPHICS_PIPELINE] = {"vkCreateGraphicsPipelines", "vkDestroyPipeline", 0},
        [FOSSILIZE_RAYTRACING_PIPELINE] = {"vkCreateRayTracingPipelinesKHR", "vkDestroyPipeline", 0},
        [FOSSILIZE_SHADER_OBJECT] = {"vkCreateShadersEXT", "vkDestroyShaderEXT", 0},
        [FOSSILIZE_YCBCR_CONVERSION] = {"vkCreateSamplerYcbcrConversion", "vkDestroySamplerYcbcrConversion",
                                        1},
    };
    for (size_t type = 0; type < FOSSILIZE_TYPE_COUNT; type++) {
        tables->create[type] = promoted_function(device, names[type].create, names[type].since_minor);
        tables->destroy[type] =
            (fz_destroy_function)promoted_function(device, names[type].destroy, names[type].since_minor);
    }
    tables->create_render_pass2 = promoted_function(device, "vkCreateRenderPass2", 2);
    tables->get_set_layout_support =
        (PFN_vkGetDescriptorSetLayoutSupport)promoted_function(device, "vkGetDescriptorSetLayoutSupport", 1);
}

static void query_properties(const fz_device_caps *device, fz_device_tables *tables)
{
    const PFN_vkGetPhysicalDeviceProperties2 query = (PFN_vkGetPhysicalDeviceProperties2)instance_function(
        &device->vulkan,
        device->minor ? "vkGetPhysicalDeviceProperties2" : "vkGetPhysicalDeviceProperties2KHR");
    union {
        fz_chained head;
        uint32_t words[256];
    } queried = {.head.sType = FZ_NO_STYPE};
    for (size_t i = 0; query && i < fz_property_location_count; i++) {
        const fz_property_location *location = &fz_property_locations[i];
        if (location->struct_size > sizeof(queried) ||
            !fz_origin_holds(location->origin, device->minor, &device->extensions))
            continue;
        if (queried.head.sType != location->stype) {
            memset(&queried, 0, sizeof(queried));
            queried.head.sType = location->stype;
            query(device->vulkan.physical_device,
                  &(VkPhysicalDeviceProperties2){.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
                                                 .pNext = &queried});
        }
        /* Of two structs with the same property, a driver may fill only the newer. */
        if (!tables->properties[location->property])
            tables->properties[location->property] = queried.words[location->offset / sizeof(uint32_t)];
        tables->is_property_known[location->property] = true;
    }
}

static void query_matrices(const fz_device_caps *device, fz_device_tables *tables)
{
    typedef VkResult(VKAPI_PTR * query_function)(VkPhysicalDevice, uint32_t *,
                                                 FzCooperativeMatrixPropertiesKHR *);
    if (!fz_feature_has(&device->features, FZ_FEATURE_cooperativeMatrix))
        return;
    const query_function query = (query_function)instance_function(
        &device->vulkan, "vkGetPhysicalDeviceCooperativeMatrixPropertiesKHR");
    uint32_t count = FZ_COUNT_OF(tables->matrices);
    for (uint32_t i = 0; i < count; i++)
        tables->matrices[i].sType = FZ_STRUCTURE_TYPE_COOPERATIVE_MATRIX_PROPERTIES_KHR;
    if (query && query(device->vulkan.physical_device, &count, tables->matrices) == VK_SUCCESS)
        tables->matrix_count = count;
}

static void query_formats(const fz_device_caps *device, fz_device_tables *tables)
{
    const PFN_vkGetPhysicalDeviceFormatProperties query =
        (PFN_vkGetPhysicalDeviceFormatProperties)instance_function(&device->vulkan,
                                                                   "vkGetPhysicalDeviceFormatProperties");
    const fz_enum *formats = &fz_enums[FZ_ENUM_Format];
    for (size_t i = 1; query && i < formats->value_count; i++) {
        VkFormatProperties found = {0};
        if (fz_origin_holds(formats->values[i].origin, device->minor, &device->extensions))
            query(device->vulkan.physical_device, (VkFormat)formats->values[i].value, &found);
        tables->formats[i] = (fz_format_features){found.linearTilingFeatures | found.optimalTilingFeatures,
                                                  found.bufferFeatures};
    }
}

fossilize_result fz_device_caps_init(fz_device_caps *device, const fossilize_vulkan *vulkan,
                                     const fossilize_host *host, fossilize_error *error)
{
    *device = (fz_device_caps){.host = host};
    FZ_TRY(fz_complete_vulkan(vulkan, &device->vulkan, &device->properties, error));
    if (vulkan->device_info && vulkan->device_info->sType != VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "device_info has sType %d, which is not that of a VkDeviceCreateInfo",
                       (int)vulkan->device_info->sType);
    const uint32_t application_minor = VK_API_VERSION_MINOR(vulkan->api_version);
    const uint32_t device_minor = VK_API_VERSION_MINOR(device->properties.apiVersion);
    device->minor = application_minor < device_minor ? application_minor : device_minor;
    read_enabled(device, vulkan->device_info);

    const size_t formats_size = fz_enums[FZ_ENUM_Format].value_count * sizeof(fz_format_features);
    fz_device_tables *tables = fz_allocate(host, 1, sizeof(*tables) + formats_size);
    if (!tables)
        return FZ_OUT_OF_MEMORY(error);
    device->tables = tables;
    find_functions(device, tables);
    query_properties(device, tables);
    query_matrices(device, tables);
    query_formats(device, tables);
    fz_fill_check_tables(device, tables);
    return FOSSILIZE_OK;
}

void fz_device_caps_deinit(fz_device_caps *device)
{
    fz_release(device->host, device->tables);
    device->tables = NULL;
}
