/* As on Android: no manifest. Each libVkLayer*.so of the app is opened, queried for its layers, and closed;
 * the one that debug.vulkan.layers names is opened again. STAND_IN_APP_LIBRARIES is the app's folder. */
#include "loader.h"

#include <dlfcn.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/system_properties.h>

#define SYMBOL(library, name) ((PFN_##name)find_symbol(library, #name))

void *open_library(const char *path)
{
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library)
        loader_fail(dlerror());
    return library;
}

void close_library(void *library)
{
    dlclose(library);
}

PFN_vkVoidFunction find_symbol(void *library, const char *name)
{
    void *symbol = dlsym(library, name);
    if (!symbol)
        loader_fail(name);
    return (PFN_vkVoidFunction)symbol;
}

void *open_driver(void)
{
    const char *manifests = getenv("VK_ICD_FILENAMES");
    REQUIRE(manifests);
    return open_from_manifest(manifests, "ICD");
}

static void read_extensions(void *library, const char *layer)
{
    VkExtensionProperties extensions[8];
    uint32_t count = 0;
    REQUIRE(SYMBOL(library, vkEnumerateInstanceExtensionProperties)(layer, &count, NULL) == VK_SUCCESS);
    REQUIRE(count <= FZ_COUNT_OF(extensions));
    REQUIRE(SYMBOL(library, vkEnumerateInstanceExtensionProperties)(layer, &count, extensions) == VK_SUCCESS);
    REQUIRE(SYMBOL(library, vkEnumerateDeviceExtensionProperties)(NULL, layer, &count, NULL) == VK_SUCCESS);
}

/* Android gives a layer no device calls if its instance and device properties differ. */
static bool provides_layer(const char *path, const char *name)
{
    void *library = open_library(path);
    uint32_t count = 0, device_count = 0;
    REQUIRE(SYMBOL(library, vkEnumerateInstanceLayerProperties)(&count, NULL) == VK_SUCCESS);
    REQUIRE(SYMBOL(library, vkEnumerateDeviceLayerProperties)(NULL, &device_count, NULL) == VK_SUCCESS);
    REQUIRE(count == 1 && device_count == 1);
    VkLayerProperties layer, device_layer;
    memset(&layer, 1, sizeof(layer));
    memset(&device_layer, 2, sizeof(device_layer));
    REQUIRE(SYMBOL(library, vkEnumerateInstanceLayerProperties)(&count, &layer) == VK_SUCCESS);
    REQUIRE(SYMBOL(library, vkEnumerateDeviceLayerProperties)(NULL, &count, &device_layer) == VK_SUCCESS);
    REQUIRE(memcmp(&layer, &device_layer, sizeof(layer)) == 0);
    read_extensions(library, layer.layerName);
    close_library(library);
    return strcmp(layer.layerName, name) == 0;
}

loaded_layer open_layer(void)
{
    char name[PROP_VALUE_MAX], pattern[4096];
    if (!__system_property_get("debug.vulkan.layers", name))
        return (loaded_layer){0};
    const char *folder = getenv("STAND_IN_APP_LIBRARIES");
    REQUIRE(folder);
    snprintf(pattern, sizeof(pattern), "%s/libVkLayer*.so", folder);
    glob_t files;
    REQUIRE(glob(pattern, 0, NULL, &files) == 0);
    void *library = NULL;
    for (size_t i = 0; i < files.gl_pathc && !library; i++)
        if (provides_layer(files.gl_pathv[i], name))
            library = open_library(files.gl_pathv[i]);
    globfree(&files);
    REQUIRE(library);
    return (loaded_layer){library, SYMBOL(library, vkGetInstanceProcAddr),
                          SYMBOL(library, vkGetDeviceProcAddr)};
}
