#include "devices.h"

#include <string.h>

#define OLD_DXVK .engine = "DXVK", .engine_version = VK_MAKE_API_VERSION(0, 2, 3, 0)
#define NEW_DXVK .engine = "DXVK", .engine_version = VK_MAKE_API_VERSION(0, 2, 5, 0)
#define ROBUST CORE(robustBufferAccess), FEATURE(robustness2.robustBufferAccess2)

const device_desc device_descs[] = {
    {"usual", .has_usual_features = true, .group = STATE_CASES},
    {"discarding-library", .has_usual_features = true, .group = DISCARD_CASES},
    {"no-features", .group = INVALID_CASES},
    {"vulkan-1.0", .api_version = VK_API_VERSION_1_0},
    {"robustBufferAccess", .on = {CORE(robustBufferAccess)}},
    {"robustBufferAccess2", .on = {ROBUST}},
    {"robustImageAccess", .on = {FEATURE(v13.robustImageAccess), FEATURE(robustness2.robustImageAccess2)}},
    {"nullDescriptor", .on = {FEATURE(robustness2.nullDescriptor)}},
    {"shaderObject", .on = {FEATURE(object.shaderObject)}},
    {"shaderObject-off", .off = FEATURE(object.shaderObject)},
    {"primitivesGeneratedQuery", .on = {FEATURE(query.primitivesGeneratedQuery)}},
    {"image2DViewOf3D", .on = {FEATURE(view.image2DViewOf3D)}},
    {"meshShaderQueries", .on = {FEATURE(mesh.meshShader), FEATURE(mesh.meshShaderQueries)}},
    {"maintenance8", .on = {FEATURE(maintenance8.maintenance8)}},
    {"cooperativeMatrix",
     .on = {FEATURE(matrix.cooperativeMatrix), FEATURE(matrix.cooperativeMatrixRobustBufferAccess)}},
    {"smoothLines", .on = {FEATURE(line.smoothLines)}, .has_usual_features = true},
    {"vulkan-1.4",
     .on = {FEATURE(v14.smoothLines), FEATURE(v14.pipelineRobustness), FEATURE(v13.dynamicRendering),
            FEATURE(library.graphicsPipelineLibrary)},
     .api_version = VK_API_VERSION_1_4},
    {"dxvk-2.3-d3d9", .on = {ROBUST}, OLD_DXVK},
    {"dxvk-2.3-d3d11", .on = {ROBUST, CORE(dualSrcBlend)}, OLD_DXVK},
    {"dxvk-2.5-d3d9", .on = {ROBUST, CORE(dualSrcBlend)}, NEW_DXVK, .application_version = 1},
    {"dxvk-2.5-d3d11", .on = {ROBUST}, NEW_DXVK},
    {"vkd3d", .on = {ROBUST, FEATURE(robustness2.robustImageAccess2), FEATURE(robustness2.nullDescriptor)},
     .engine = "vkd3d", .engine_version = VK_MAKE_API_VERSION(0, 2, 14, 0)},
    {"vkd3d-not-robust", .engine = "vkd3d", .engine_version = VK_MAKE_API_VERSION(0, 1, 2, 0)},
    {"application-workarounds", .application = "SOTTR.exe"},
    {0},
};

/* Never enabled by has_usual_features: the features in RADV's cache key, and those that require one. */
static const size_t unusual_features[] = {
    CORE(robustBufferAccess),          FEATURE(v13.robustImageAccess),  FEATURE(line.smoothLines),
    FEATURE(line.stippledSmoothLines), FEATURE(mesh.meshShaderQueries),
};

typedef struct feature_struct {
    size_t offset, size;
    VkStructureType type; /* 0 for an extension without features. */
    const char *extension;
} feature_struct;

#define DESCRIBE(member, type, structure_type, extension)                                                    \
    {FEATURE(member), sizeof(VkPhysicalDevice##type), VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##structure_type,    \
     extension},

static const feature_struct feature_structs[] = {
    {FEATURE(conservative), sizeof(VkBool32), 0, "VK_EXT_conservative_rasterization"},
    {FEATURE(discard_rectangles), sizeof(VkBool32), 0, "VK_EXT_discard_rectangles"},
    {FEATURE(sample_locations), sizeof(VkBool32), 0, "VK_EXT_sample_locations"},
    {FEATURE(push_descriptor), sizeof(VkBool32), 0, "VK_KHR_push_descriptor"},
    USUAL_FEATURE_STRUCTS(DESCRIBE) OTHER_FEATURE_STRUCTS(DESCRIBE)};

static const struct {
    size_t feature;
    const char *extension;
} dependencies[] = {
    {FEATURE(library.graphicsPipelineLibrary), "VK_KHR_pipeline_library"},
    {FEATURE(acceleration.accelerationStructure), "VK_KHR_deferred_host_operations"},
    {FEATURE(query.primitivesGeneratedQuery), "VK_EXT_transform_feedback"},
};

static VkBool32 *feature_at(features *all, size_t feature)
{
    return (VkBool32 *)((char *)all + feature);
}

bool device_has(const device *gpu, size_t feature)
{
    return !feature || *(const VkBool32 *)((const char *)&gpu->enabled + feature);
}

static void chain(features *all, const feature_struct *entry)
{
    if (!entry->type)
        return;
    VkBaseOutStructure *chained = (VkBaseOutStructure *)((char *)all + entry->offset);
    chained->sType = entry->type;
    chained->pNext = all->head.pNext;
    all->head.pNext = chained;
}

static bool has_extension(VkPhysicalDevice gpu, const char *extension)
{
    static VkExtensionProperties offered[512];
    uint32_t count = COUNT_OF(offered);
    VK_CHECK(vkEnumerateDeviceExtensionProperties(gpu, NULL, &count, offered));
    for (uint32_t i = 0; extension && i < count; i++) {
        if (strcmp(offered[i].extensionName, extension) == 0)
            return true;
    }
    return !extension;
}

static void query_features(VkPhysicalDevice gpu, features *supported)
{
    supported->head.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2;
    for (size_t i = 0; i < COUNT_OF(feature_structs); i++) {
        const feature_struct *entry = &feature_structs[i];
        if (has_extension(gpu, entry->extension)) {
            *feature_at(supported, entry->offset) = VK_TRUE;
            chain(supported, entry);
        }
    }
    vkGetPhysicalDeviceFeatures2(gpu, &supported->head);
}

static bool contains_feature(const feature_struct *entry, size_t feature)
{
    return feature >= entry->offset && feature < entry->offset + entry->size;
}

static bool is_wanted(const device_desc *desc, const feature_struct *entry, features *enabled)
{
    for (size_t i = 0; i < COUNT_OF(desc->on); i++) {
        if (contains_feature(entry, desc->on[i]))
            return true;
    }
    return contains_feature(entry, desc->off) || *feature_at(enabled, entry->offset);
}

static bool choose_features(const device_desc *desc, VkPhysicalDevice gpu, features *enabled)
{
    features supported = {0};
    if (desc->has_usual_features || desc->on[0])
        query_features(gpu, &supported);
    if (desc->has_usual_features)
        memcpy(enabled, &supported, FEATURE(v14));
    for (size_t i = 0; i < COUNT_OF(unusual_features); i++)
        *feature_at(enabled, unusual_features[i]) = VK_FALSE;
    for (size_t i = 0; i < COUNT_OF(desc->on) && desc->on[i]; i++) {
        if (!*feature_at(&supported, desc->on[i]))
            return false;
        *feature_at(enabled, desc->on[i]) = VK_TRUE;
    }
    enabled->head.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2;
    enabled->head.pNext = NULL;
    return true;
}

static void create_instance(const device_desc *desc, test_device *vulkan)
{
    const VkApplicationInfo application = {
        .sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
        .pApplicationName = desc->application ? desc->application : desc->name,
        .applicationVersion = desc->application_version,
        .pEngineName = desc->engine,
        .engineVersion = desc->engine_version,
        .apiVersion = desc->api_version ? desc->api_version : VK_API_VERSION_1_3,
    };
    const VkInstanceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                       .pApplicationInfo = &application};
    VK_CHECK(vkCreateInstance(&info, NULL, &vulkan->instance));
    uint32_t count = 1;
    VK_CHECK(vkEnumeratePhysicalDevices(vulkan->instance, &count, &vulkan->gpu));
}

bool device_create(const device_desc *desc, device *out)
{
    *out = (device){0};
    create_instance(desc, &out->vulkan);
    if (!choose_features(desc, out->vulkan.gpu, &out->enabled)) {
        vkDestroyInstance(out->vulkan.instance, NULL);
        return false;
    }
    const char **extensions = out->extensions;
    uint32_t count = 0;
    for (size_t i = 0; i < COUNT_OF(feature_structs); i++) {
        if (!is_wanted(desc, &feature_structs[i], &out->enabled))
            continue;
        chain(&out->enabled, &feature_structs[i]);
        if (feature_structs[i].extension)
            extensions[count++] = feature_structs[i].extension;
    }
    for (size_t i = 0; i < COUNT_OF(dependencies); i++) {
        if (device_has(out, dependencies[i].feature))
            extensions[count++] = dependencies[i].extension;
    }
    static const float priority = 1;
    static const VkDeviceQueueCreateInfo queue = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1, .pQueuePriorities = &priority};
    const bool has_chain = out->enabled.head.pNext != NULL;
    out->info = (VkDeviceCreateInfo){
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = has_chain ? &out->enabled.head : NULL,
        .queueCreateInfoCount = 1,
        .pQueueCreateInfos = &queue,
        .enabledExtensionCount = count,
        .ppEnabledExtensionNames = extensions,
        .pEnabledFeatures = has_chain ? NULL : &out->enabled.head.features,
    };
    VK_CHECK(vkCreateDevice(out->vulkan.gpu, &out->info, NULL, &out->vulkan.device));
    return true;
}
