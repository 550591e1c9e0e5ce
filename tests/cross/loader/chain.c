#include "loader.h"

#include <cjson/cJSON.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/output.h"
#include "cli/os/process.h"

/* What the first word of an instance, a physical device or a device points to. */
typedef struct dispatch {
    VkInstance instance;
    loaded_layer top; /* The layer, or the bottom of the chain. */
    PFN_vkGetDeviceProcAddr driver_get_device_proc_addr;
} dispatch;

static _Atomic(PFN_vkGetInstanceProcAddr) driver;

void loader_fail(const char *condition)
{
    fprintf(stderr, "stand-in loader: expected %s\n", condition);
    exit(99);
}

void *open_from_manifest(const char *manifests, const char *key)
{
    fz_buffer path = {0}, text = {0};
    fz_buffer_append(&path, manifests, strcspn(manifests, os_path_list_separator()));
    REQUIRE(fz_read_whole_file(fz_buffer_string(&path), 1 << 20, &text, NULL) == FOSSILIZE_OK);
    cJSON *manifest = cJSON_Parse(fz_buffer_string(&text));
    const char *name =
        cJSON_GetStringValue(cJSON_GetObjectItem(cJSON_GetObjectItem(manifest, key), "library_path"));
    REQUIRE(name);
    path.size = name[0] == '.' ? (size_t)(fz_path_name(path.bytes) - path.bytes) : 0;
    fz_buffer_text(&path, name);
    void *library = open_library(fz_buffer_string(&path));
    cJSON_Delete(manifest);
    fz_buffer_deinit(&path);
    fz_buffer_deinit(&text);
    return library;
}

static PFN_vkVoidFunction driver_command(VkInstance instance, const char *name)
{
    if (!instance) { /* Reopened, as a test may have changed the driver. */
        void *library = open_driver();
        uint32_t version = 5;
        ((VkResult(VKAPI_PTR *)(uint32_t *))find_symbol(library, "vk_icdNegotiateLoaderICDInterfaceVersion"))(
            &version);
        driver = (PFN_vkGetInstanceProcAddr)find_symbol(library, "vk_icdGetInstanceProcAddr");
    }
    return driver(instance, name);
}

#define DRIVER(instance, name) ((PFN_##name)driver_command(instance, #name))

static dispatch *dispatch_of(const void *object)
{
    return *(dispatch *const *)object;
}

static void set_dispatch(void *object, dispatch value)
{
    dispatch *copy = malloc(sizeof(*copy));
    REQUIRE(copy);
    *copy = value;
    *(dispatch **)object = copy;
}

/* ---- The bottom of the chain. The loader's own pNext struct is hidden from the driver. ---- */

static VKAPI_ATTR VkResult VKAPI_CALL bottom_create_instance(const VkInstanceCreateInfo *info,
                                                             const VkAllocationCallbacks *allocator,
                                                             VkInstance *instance)
{
    const VkLayerInstanceCreateInfo *link = info->pNext;
    REQUIRE(!link->u.pLayerInfo);
    VkInstanceCreateInfo driver_info = *info;
    driver_info.pNext = link->pNext;
    const VkResult result = DRIVER(NULL, vkCreateInstance)(&driver_info, allocator, instance);
    if (result == VK_SUCCESS)
        set_dispatch(*instance,
                     (dispatch){.instance = *instance,
                                .driver_get_device_proc_addr = DRIVER(*instance, vkGetDeviceProcAddr)});
    return result;
}

static VKAPI_ATTR VkResult VKAPI_CALL bottom_list_gpus(VkInstance instance, uint32_t *count,
                                                       VkPhysicalDevice *gpus)
{
    const VkResult result = DRIVER(instance, vkEnumeratePhysicalDevices)(instance, count, gpus);
    for (uint32_t i = 0; result >= 0 && gpus && i < *count; i++)
        *(dispatch **)gpus[i] = dispatch_of(instance);
    return result;
}

static VKAPI_ATTR VkResult VKAPI_CALL bottom_create_device(VkPhysicalDevice gpu,
                                                           const VkDeviceCreateInfo *info,
                                                           const VkAllocationCallbacks *allocator,
                                                           VkDevice *device)
{
    const VkLayerDeviceCreateInfo *link = info->pNext;
    REQUIRE(!link->u.pLayerInfo);
    VkDeviceCreateInfo driver_info = *info;
    driver_info.pNext = link->pNext;
    const VkResult result =
        DRIVER(dispatch_of(gpu)->instance, vkCreateDevice)(gpu, &driver_info, allocator, device);
    if (result == VK_SUCCESS)
        set_dispatch(*device, *dispatch_of(gpu));
    return result;
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL bottom_instance_command(VkInstance instance, const char *name)
{
    if (strcmp(name, "vkCreateInstance") == 0)
        return (PFN_vkVoidFunction)bottom_create_instance;
    if (strcmp(name, "vkEnumeratePhysicalDevices") == 0)
        return (PFN_vkVoidFunction)bottom_list_gpus;
    if (strcmp(name, "vkCreateDevice") == 0)
        return (PFN_vkVoidFunction)bottom_create_device;
    return driver_command(instance, name);
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL bottom_device_command(VkDevice device, const char *name)
{
    return dispatch_of(device)->driver_get_device_proc_addr(device, name);
}

/* ---- The top ---- */

PFN_vkVoidFunction instance_command(const void *instance_or_gpu, const char *name)
{
    const dispatch *owner = dispatch_of(instance_or_gpu);
    return owner->top.get_instance_proc_addr(owner->instance, name);
}

PFN_vkVoidFunction device_command(VkDevice device, const char *name)
{
    return dispatch_of(device)->top.get_device_proc_addr(device, name);
}

VKAPI_ATTR VkResult VKAPI_CALL vkCreateInstance(const VkInstanceCreateInfo *pCreateInfo,
                                                const VkAllocationCallbacks *pAllocator,
                                                VkInstance *pInstance)
{
    if (pCreateInfo->enabledLayerCount)
        return VK_ERROR_LAYER_NOT_PRESENT;
    loaded_layer top = open_layer();
    if (!top.library)
        top = (loaded_layer){NULL, bottom_instance_command, bottom_device_command};
    VkLayerInstanceLink next = {.pfnNextGetInstanceProcAddr = bottom_instance_command};
    VkLayerInstanceCreateInfo link = {VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO,
                                      pCreateInfo->pNext,
                                      VK_LAYER_LINK_INFO,
                                      {.pLayerInfo = top.library ? &next : NULL}};
    VkInstanceCreateInfo info = *pCreateInfo;
    info.pNext = &link;
    const VkResult result = ((PFN_vkCreateInstance)top.get_instance_proc_addr(NULL, "vkCreateInstance"))(
        &info, pAllocator, pInstance);
    if (result == VK_SUCCESS)
        dispatch_of(*pInstance)->top = top;
    return result;
}

VKAPI_ATTR void VKAPI_CALL vkDestroyInstance(VkInstance instance, const VkAllocationCallbacks *pAllocator)
{
    if (!instance)
        return;
    dispatch *owner = dispatch_of(instance);
    ((PFN_vkDestroyInstance)instance_command(instance, "vkDestroyInstance"))(instance, pAllocator);
    if (owner->top.library)
        close_library(owner->top.library);
    free(owner);
}

VKAPI_ATTR VkResult VKAPI_CALL vkCreateDevice(VkPhysicalDevice physicalDevice,
                                              const VkDeviceCreateInfo *pCreateInfo,
                                              const VkAllocationCallbacks *pAllocator, VkDevice *pDevice)
{
    VkLayerDeviceLink next = {NULL, bottom_instance_command, bottom_device_command};
    const bool has_layer = dispatch_of(physicalDevice)->top.library;
    VkLayerDeviceCreateInfo link = {VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO,
                                    pCreateInfo->pNext,
                                    VK_LAYER_LINK_INFO,
                                    {.pLayerInfo = has_layer ? &next : NULL}};
    VkDeviceCreateInfo info = *pCreateInfo;
    info.pNext = &link;
    return ((PFN_vkCreateDevice)instance_command(physicalDevice, "vkCreateDevice"))(physicalDevice, &info,
                                                                                    pAllocator, pDevice);
}

VKAPI_ATTR void VKAPI_CALL vkDestroyDevice(VkDevice device, const VkAllocationCallbacks *pAllocator)
{
    if (!device)
        return;
    dispatch *owner = dispatch_of(device);
    ((PFN_vkDestroyDevice)device_command(device, "vkDestroyDevice"))(device, pAllocator);
    free(owner);
}

VKAPI_ATTR VkResult VKAPI_CALL vkEnumerateInstanceVersion(uint32_t *pApiVersion)
{
    return DRIVER(NULL, vkEnumerateInstanceVersion)(pApiVersion);
}

VKAPI_ATTR VkResult VKAPI_CALL vkEnumerateInstanceExtensionProperties(const char *pLayerName,
                                                                      uint32_t *pPropertyCount,
                                                                      VkExtensionProperties *pProperties)
{
    if (pLayerName) /* It has no installed layers. */
        return VK_ERROR_LAYER_NOT_PRESENT;
    return DRIVER(NULL, vkEnumerateInstanceExtensionProperties)(pLayerName, pPropertyCount, pProperties);
}

VKAPI_ATTR VkResult VKAPI_CALL vkEnumerateInstanceLayerProperties(uint32_t *pPropertyCount,
                                                                  VkLayerProperties *pProperties)
{
    (void)pProperties;
    *pPropertyCount = 0;
    return VK_SUCCESS;
}

#define RETURN_IF_NAMED(command)                                                                             \
    if (strcmp(pName, #command) == 0)                                                                        \
    return (PFN_vkVoidFunction)(command)

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL vkGetDeviceProcAddr(VkDevice device, const char *pName)
{
    RETURN_IF_NAMED(vkDestroyDevice);
    return device_command(device, pName);
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL vkGetInstanceProcAddr(VkInstance instance, const char *pName)
{
    RETURN_IF_NAMED(vkCreateInstance);
    RETURN_IF_NAMED(vkDestroyInstance);
    RETURN_IF_NAMED(vkCreateDevice);
    RETURN_IF_NAMED(vkDestroyDevice);
    RETURN_IF_NAMED(vkGetDeviceProcAddr);
    return instance ? instance_command(instance, pName) : driver_command(NULL, pName);
}
