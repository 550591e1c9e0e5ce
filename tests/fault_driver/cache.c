/* A VkPipelineCache is a set of keys. Its data is Vulkan's header, then the keys. */
#include "driver.h"

#include <stdlib.h>
#include <string.h>

typedef struct key_set {
    uint64_t *keys; /* Open addressing; 0 is an empty slot. */
    size_t capacity, count;
    atomic_bool lock;
} key_set;

static uint64_t *find_slot(const key_set *set, uint64_t key)
{
    size_t at = key % set->capacity;
    while (set->keys[at] && set->keys[at] != key)
        at = (at + 1) % set->capacity;
    return &set->keys[at];
}

static void grow(key_set *set)
{
    uint64_t *old_keys = set->keys;
    const size_t old_capacity = set->capacity;
    set->capacity = old_capacity * 2 + 61;
    set->keys = calloc(set->capacity, sizeof *set->keys);
    if (!set->keys)
        abort();
    for (size_t i = 0; i < old_capacity; i++)
        if (old_keys[i])
            *find_slot(set, old_keys[i]) = old_keys[i];
    free(old_keys);
}

static key_set *set_of(VkDevice device, VkPipelineCache cache)
{
    return handle_get(device, OBJECT_CACHE, HANDLE_BITS(cache)).data;
}

bool cache_contains(VkDevice device, VkPipelineCache cache, uint64_t key)
{
    key_set *set = set_of(device, cache);
    if (!set || !device->settings->cache)
        return false;
    spin_lock(&set->lock);
    const bool found = set->count && *find_slot(set, key);
    spin_unlock(&set->lock);
    return found;
}

void cache_insert(VkDevice device, VkPipelineCache cache, uint64_t key)
{
    key_set *set = set_of(device, cache);
    if (!set || !key || !device->settings->cache)
        return;
    spin_lock(&set->lock);
    if (set->count >= set->capacity / 2)
        grow(set);
    uint64_t *place = find_slot(set, key);
    set->count += *place == 0;
    *place = key;
    spin_unlock(&set->lock);
}

static void load(VkDevice device, VkPipelineCache cache, const char *data, size_t size)
{
    VkPipelineCacheHeaderVersionOne header;
    gpu_cache_header(device->gpu, &header);
    uint64_t key;
    const bool ours =
        size >= sizeof header && size % sizeof key == 0 && memcmp(data, &header, sizeof header) == 0;
    log_event(device->settings->log, "\"event\":\"%s\",\"size\":%lu",
              ours ? "cache-loaded" : "cache-rejected", (unsigned long)size);
    for (size_t at = sizeof header; ours && at < size; at += sizeof key) {
        memcpy(&key, data + at, sizeof key);
        cache_insert(device, cache, key);
    }
}

static VkResult trigger(VkDevice device, fault_place place)
{
    return faults_trigger(&device->settings->faults, device->settings->log,
                          &(fault_site){.place = place, .gpu = device->gpu->index});
}

static VkResult VKAPI_CALL create_cache(VkDevice device, const VkPipelineCacheCreateInfo *info,
                                        const void *allocator, VkPipelineCache *out)
{
    VkResult result = trigger(device, PLACE_CREATE_CACHE);
    if (result == VK_SUCCESS && info->initialDataSize)
        result = trigger(device, PLACE_LOAD_CACHE);
    if (result != VK_SUCCESS)
        return result;
    key_set *set = calloc(1, sizeof *set);
    if (!set)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    *out = AS_HANDLE(VkPipelineCache, handle_create(device, OBJECT_CACHE, (object){.data = set}));
    if (info->initialDataSize)
        load(device, *out, info->pInitialData, info->initialDataSize);
    return VK_SUCCESS;
}

static void VKAPI_CALL destroy_cache(VkDevice device, VkPipelineCache cache, const void *allocator)
{
    key_set *set = set_of(device, cache);
    if (set)
        free(set->keys);
    free(set);
    handle_destroy(device, OBJECT_CACHE, HANDLE_BITS(cache));
}

static size_t store(VkDevice device, const key_set *set, char *data, size_t room)
{
    VkPipelineCacheHeaderVersionOne header;
    if (room < sizeof header)
        return 0;
    gpu_cache_header(device->gpu, &header);
    memcpy(data, &header, sizeof header);
    size_t size = sizeof header;
    for (size_t i = 0; i < set->capacity && size + sizeof(uint64_t) <= room; i++) {
        if (set->keys[i]) {
            memcpy(data + size, &set->keys[i], sizeof(uint64_t));
            size += sizeof(uint64_t);
        }
    }
    return size;
}

static VkResult VKAPI_CALL get_cache_data(VkDevice device, VkPipelineCache cache, size_t *size, void *data)
{
    const VkResult result = trigger(device, PLACE_CACHE_DATA);
    if (result != VK_SUCCESS)
        return result;
    key_set *set = set_of(device, cache);
    spin_lock(&set->lock);
    const size_t whole = sizeof(VkPipelineCacheHeaderVersionOne) + set->count * sizeof(uint64_t);
    *size = data ? store(device, set, data, *size) : whole;
    spin_unlock(&set->lock);
    return *size == whole ? VK_SUCCESS : VK_INCOMPLETE;
}

static VkResult VKAPI_CALL merge_caches(VkDevice device, VkPipelineCache target, uint32_t count,
                                        const VkPipelineCache *sources)
{
    for (uint32_t i = 0; i < count; i++) {
        key_set *source = set_of(device, sources[i]);
        spin_lock(&source->lock);
        for (size_t j = 0; j < source->capacity; j++)
            cache_insert(device, target, source->keys[j]);
        spin_unlock(&source->lock);
    }
    return VK_SUCCESS;
}

const entry_point cache_entry_points[] = {
    ENTRY("vkCreatePipelineCache", create_cache),
    ENTRY("vkDestroyPipelineCache", destroy_cache),
    ENTRY("vkGetPipelineCacheData", get_cache_data),
    ENTRY("vkMergePipelineCaches", merge_caches),
    {NULL, NULL},
};
