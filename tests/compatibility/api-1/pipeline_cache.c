#include "program.h"

static const VkAllocationCallbacks allocator = {0};

static fossilize_cache_state load_and_save(const fossilize_pipeline_cache_desc *desc)
{
    VkPipelineCache cache = VK_NULL_HANDLE;
    fossilize_cache_state state = FOSSILIZE_CACHE_UNREADABLE;
    OK(fossilize_pipeline_cache_load(desc, &cache, &state, &error));
    OK(fossilize_pipeline_cache_save(desc, cache, &error));
    vkDestroyPipelineCache(desc->vulkan->device, cache, NULL);
    return state;
}

static void a_file_that_cannot_be_used_gives_an_empty_cache(const fossilize_vulkan *vulkan)
{
    tally counts = {0};
    fossilize_pipeline_cache_desc desc = {.vulkan = vulkan, .path = "a.cache", .host = host_for(&counts)};
    remove(desc.path);
    CHECK(load_and_save(&desc) == FOSSILIZE_CACHE_MISSING && counts.messages[FOSSILIZE_LOG_INFO] == 1);
    CHECK(load_and_save(&desc) == FOSSILIZE_CACHE_LOADED);

    FILE *file = fopen(desc.path, "ab");
    CHECK(file && fputc(0, file) == 0 && fclose(file) == 0);
    CHECK(load_and_save(&desc) == FOSSILIZE_CACHE_DAMAGED);
    write_file(desc.path, "some text", 9);
    CHECK(load_and_save(&desc) == FOSSILIZE_CACHE_FOREIGN);
    CHECK(counts.messages[FOSSILIZE_LOG_WARNING] == 2 && counts.live_blocks == 0);

    desc.path = ".";
    load_and_save(&desc);
    CHECK(load_and_save(&desc) == FOSSILIZE_CACHE_LOADED);
}

static VKAPI_ATTR VkResult VKAPI_CALL refuse_cache(VkDevice device, const VkPipelineCacheCreateInfo *info,
                                                   const VkAllocationCallbacks *given, VkPipelineCache *cache)
{
    CHECK(device && cache && given == &allocator);
    CHECK(info->flags == VK_PIPELINE_CACHE_CREATE_EXTERNALLY_SYNCHRONIZED_BIT);
    return VK_ERROR_OUT_OF_DEVICE_MEMORY;
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL find_function(VkDevice device, const char *name)
{
    return strcmp(name, "vkCreatePipelineCache") == 0 ? (PFN_vkVoidFunction)refuse_cache
                                                      : vkGetDeviceProcAddr(device, name);
}

static void vulkan_is_called_as_the_engine_says(fossilize_vulkan vulkan)
{
    vulkan.get_device_proc_addr = find_function;
    vulkan.allocator = &allocator;
    const fossilize_pipeline_cache_desc desc = {
        .vulkan = &vulkan, .path = "a.cache", .flags = VK_PIPELINE_CACHE_CREATE_EXTERNALLY_SYNCHRONIZED_BIT};
    VkPipelineCache cache = (VkPipelineCache)1;
    FAILS(fossilize_pipeline_cache_load(&desc, &cache, NULL, &error), FOSSILIZE_ERROR_VULKAN);
    CHECK(cache == VK_NULL_HANDLE);
}

void check_pipeline_caches(const fossilize_vulkan *vulkan)
{
    a_file_that_cannot_be_used_gives_an_empty_cache(vulkan);
    vulkan_is_called_as_the_engine_says(*vulkan);
}
