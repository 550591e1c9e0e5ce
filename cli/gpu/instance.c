/* Creating an instance, and choosing extensions that fit together. */
#include "cli/gpu/instance.h"

#include "cli/common/layer_lists.h"

#define VALIDATION_LAYER "VK_LAYER_KHRONOS_validation"

/* The newest Vulkan version in the schema tables. */
static const uint32_t newest_version = VK_MAKE_API_VERSION(0, 1, 4, 0);

gpu_extension_list gpu_list_extensions(VkPhysicalDevice device, fz_arena *arena)
{
    gpu_extension_list list = {0};
    for (int pass = 0; pass < 2; pass++) {
        const VkResult status =
            device ? vkEnumerateDeviceExtensionProperties(device, NULL, &list.count, list.items)
                   : vkEnumerateInstanceExtensionProperties(NULL, &list.count, list.items);
        if (!list.items)
            list.items = fz_arena_zeroed(arena, list.count + 1, sizeof(*list.items));
        if (status < 0 || !list.items)
            return (gpu_extension_list){0};
    }
    return list;
}

bool gpu_extension_listed(gpu_extension_list list, const char *name)
{
    for (uint32_t i = 0; i < list.count; i++) {
        if (strcmp(list.items[i].extensionName, name) == 0)
            return true;
    }
    return false;
}

/* Unlike fz_origin_holds, this does not assume that instance extensions are enabled. */
static const fz_term *satisfied_dependency(size_t extension, const fz_extension_set *set, uint32_t minor)
{
    static const fz_term no_dependency = {0};
    const fz_origin *origin = &fz_origins[fz_extensions[extension].depends];
    for (size_t i = 0; i < origin->term_count; i++) {
        const fz_term *term = &origin->terms[i];
        size_t present = 0;
        while (present < term->extension_count && set->has[term->extensions[present]])
            present++;
        if (term->minor <= minor && present == term->extension_count)
            return term;
    }
    return origin->term_count ? NULL : &no_dependency;
}

static void remove_unsatisfied(fz_extension_set *set, uint32_t minor)
{
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (size_t i = 0; i < FZ_EXTENSION_COUNT; i++) {
            if (set->has[i] && !satisfied_dependency(i, set, minor)) {
                set->has[i] = false;
                has_changed = true;
            }
        }
    }
}

void gpu_resolve_extensions(fz_extension_set *wanted, const fz_extension_set *available, uint32_t minor)
{
    fz_extension_set usable = *available;
    remove_unsatisfied(&usable, minor);
    for (size_t i = 0; i < FZ_EXTENSION_COUNT; i++)
        wanted->has[i] &= usable.has[i];
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (size_t i = 0; i < FZ_EXTENSION_COUNT; i++) {
            if (!wanted->has[i] || satisfied_dependency(i, wanted, minor))
                continue;
            const fz_term *term = satisfied_dependency(i, &usable, minor);
            for (size_t k = 0; k < term->extension_count; k++)
                wanted->has[term->extensions[k]] = true;
            has_changed = true;
        }
    }
}

/* The application's instance extensions are not recorded, so enable those that its device extensions need. */
static fz_extension_set choose_extensions(const FzEnvironment *environment, uint32_t minor, fz_arena *arena)
{
    fz_extension_set wanted = {0}, available = {0};
    const gpu_extension_list listed = gpu_list_extensions(VK_NULL_HANDLE, arena);
    for (size_t i = 0; i < FZ_EXTENSION_COUNT; i++)
        available.has[i] = fz_extensions[i].is_device || gpu_extension_listed(listed, fz_extensions[i].name);
    if (environment)
        fz_extensions_add_names(&wanted, environment->ppExtensions, environment->extensionCount);
    wanted.has[FZ_EXTENSION_KHR_get_physical_device_properties2] = true;
    wanted.has[FZ_EXTENSION_KHR_external_memory_capabilities] = true; /* For the UUID on Vulkan 1.0. */
    wanted.has[FZ_EXTENSION_KHR_portability_enumeration] = true;
    wanted.has[FZ_EXTENSION_KHR_surface] = true; /* Render passes name the swapchain's image layout. */
    /* Also resolve them for Vulkan 1.0, because a device may be older than the instance. */
    fz_extension_set for_old_devices = wanted;
    gpu_resolve_extensions(&for_old_devices, &available, 0);
    gpu_resolve_extensions(&wanted, &available, minor);
    for (size_t i = 0; i < FZ_EXTENSION_COUNT; i++)
        wanted.has[i] = !fz_extensions[i].is_device && (wanted.has[i] || for_old_devices.has[i]);
    return wanted;
}

static VkApplicationInfo describe_application(const FzEnvironment *environment)
{
    /* Not linked directly: a Vulkan 1.0 loader lacks it. */
    const PFN_vkEnumerateInstanceVersion get_version =
        (PFN_vkEnumerateInstanceVersion)vkGetInstanceProcAddr(NULL, "vkEnumerateInstanceVersion");
    uint32_t loader = VK_API_VERSION_1_0;
    if (get_version)
        get_version(&loader);
    VkApplicationInfo application = {
        .sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
        .apiVersion = loader < newest_version ? loader : newest_version,
    };
    if (environment) {
        application.pApplicationName = environment->pApplicationName;
        application.applicationVersion = environment->applicationVersion;
        application.pEngineName = environment->pEngineName;
        application.engineVersion = environment->engineVersion;
        if (VK_API_VERSION_MAJOR(environment->apiVersion) == 1 && loader >= VK_API_VERSION_1_1)
            application.apiVersion = environment->apiVersion;
    }
    return application;
}

static fossilize_result fail_without_validation(fossilize_error *error)
{
    return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_FOUND,
                   VALIDATION_LAYER " was not found: install it (vulkan-validationlayers on Debian), or add "
                                    "the folder of its manifest to VK_LAYER_PATH");
}

fossilize_result gpu_check_validation(fossilize_error *error)
{
    uint32_t count = 0;
    return vkEnumerateInstanceExtensionProperties(VALIDATION_LAYER, &count, NULL) == VK_SUCCESS
               ? FOSSILIZE_OK
               : fail_without_validation(error);
}

static struct {
    const FzEnvironment *environment;
    gpu_instance instance;
} saved;

void gpu_save_instance(const FzEnvironment *environment, const gpu_instance *instance)
{
    saved.environment = environment;
    saved.instance = *instance;
}

fossilize_result gpu_create_instance(const FzEnvironment *environment,
                                     const VkDebugUtilsMessengerCreateInfoEXT *messenger,
                                     gpu_instance *instance, fossilize_error *error)
{
    if (environment && environment == saved.environment && !messenger) {
        saved.environment = NULL;
        *instance = saved.instance;
        return FOSSILIZE_OK;
    }
    cli_switch_recording_off();
    const VkApplicationInfo application = describe_application(environment);
    fz_arena arena = {0};
    *instance = (gpu_instance){
        .api_version = application.apiVersion,
        .extensions = choose_extensions(environment, VK_API_VERSION_MINOR(application.apiVersion), &arena),
    };
    fz_arena_deinit(&arena);
    bool *has = instance->extensions.has;
    has[FZ_EXTENSION_EXT_debug_utils] |= messenger != NULL;

    const char *names[FZ_EXTENSION_COUNT];
    VkInstanceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .pNext = messenger,
        .flags = has[FZ_EXTENSION_KHR_portability_enumeration]
                     ? VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR
                     : 0,
        .pApplicationInfo = &application,
        .enabledLayerCount = messenger ? 1 : 0,
        .ppEnabledLayerNames = (const char *const[]){VALIDATION_LAYER},
        .ppEnabledExtensionNames = names,
    };
    for (size_t i = 0; i < FZ_EXTENSION_COUNT; i++) {
        if (has[i])
            names[info.enabledExtensionCount++] = fz_extensions[i].name;
    }
    const VkResult status = vkCreateInstance(&info, NULL, &instance->handle);
    if (status == VK_ERROR_LAYER_NOT_PRESENT && messenger)
        return fail_without_validation(error);
    if (status != VK_SUCCESS)
        return FZ_FAIL(error, FOSSILIZE_ERROR_VULKAN, "vkCreateInstance returned %s",
                       fz_vk_result_name(status));

    if (has[FZ_EXTENSION_KHR_get_physical_device_properties2]) {
        instance->get_features = (PFN_vkGetPhysicalDeviceFeatures2)vkGetInstanceProcAddr(
            instance->handle, "vkGetPhysicalDeviceFeatures2KHR");
        instance->get_properties = (PFN_vkGetPhysicalDeviceProperties2)vkGetInstanceProcAddr(
            instance->handle, "vkGetPhysicalDeviceProperties2KHR");
    }
    return FOSSILIZE_OK;
}
