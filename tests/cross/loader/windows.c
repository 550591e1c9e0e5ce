/* As on Windows: a manifest names the layer, and the two negotiate. */
#include "loader.h"

#include "base/system_windows.h"
#include "cli/os/process.h"

void *open_library(const char *path)
{
    wchar_t wide[FZ_WIDE_PATH_LENGTH];
    void *library = fz_wide_path(path, wide) ? LoadLibraryW(wide) : NULL;
    REQUIRE(library);
    return library;
}

void close_library(void *library)
{
    FreeLibrary(library);
}

PFN_vkVoidFunction find_symbol(void *library, const char *name)
{
    const FARPROC symbol = GetProcAddress(library, name);
    REQUIRE(symbol);
    return (PFN_vkVoidFunction)(void (*)(void))symbol;
}

/* winevulkan.dll forwards to the host's drivers, which VK_ICD_FILENAMES chooses. */
void *open_driver(void)
{
    LoadLibraryW(L"user32.dll"); /* As any real driver does. */
    const char *manifests = os_variable("VK_DRIVER_FILES");
    const bool is_host_driver = !manifests || strstr(manifests, "lvp_icd");
    return is_host_driver ? LoadLibraryW(L"winevulkan.dll") : open_from_manifest(manifests, "ICD");
}

loaded_layer open_layer(void)
{
    const char *names = os_variable("VK_INSTANCE_LAYERS");
    if (!names)
        return (loaded_layer){0};
    REQUIRE(strcmp(names, "VK_LAYER_fossilize") == 0);
    const char *manifests = os_variable(os_variable("VK_LAYER_PATH") ? "VK_LAYER_PATH" : "VK_ADD_LAYER_PATH");
    REQUIRE(manifests && !strchr(manifests, '/')); /* The real loader accepts only backslashes. */
    void *library = open_from_manifest(manifests, "layer");
    VkNegotiateLayerInterface negotiation = {.sType = LAYER_NEGOTIATE_INTERFACE_STRUCT,
                                             .loaderLayerInterfaceVersion = 2};
    REQUIRE(((PFN_vkNegotiateLoaderLayerInterfaceVersion)find_symbol(
                library, "vkNegotiateLoaderLayerInterfaceVersion"))(&negotiation) == VK_SUCCESS);
    return (loaded_layer){library, negotiation.pfnGetInstanceProcAddr, negotiation.pfnGetDeviceProcAddr};
}
