#include "cli/commands/replay/recent_cache.h"

enum {
    MAX_BYTES = 32 << 20,
    PARTS_OF_MEMORY_SHARE = 16, /* In memory a cache is several times the size that it reports. */
    USES_BETWEEN_SIZE_CHECKS = 128,
    MAX_USES = 16384 /* For a driver that keeps more than it reports. */
};

static bool is_full(const replay_recent_cache *cache, const pool_worker *pool)
{
    size_t size = 0;
    return cache->uses >= MAX_USES ||
           vkGetPipelineCacheData(cache->vulkan->device, cache->handle, &size, NULL) != VK_SUCCESS ||
           size > MAX_BYTES || size > pool_memory_share(pool) / PARTS_OF_MEMORY_SHARE;
}

static void renew_if_full(replay_recent_cache *cache, pool_worker *pool, const fossilize_vulkan *vulkan)
{
    gpu_step(pool, GPU_RENEWING_CACHE, GPU_NO_REF);
    if (cache->handle && !is_full(cache, pool))
        return;
    replay_recent_cache_close(cache);
    const VkPipelineCacheCreateInfo info = {.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO};
    VkPipelineCache created;
    if (vkCreatePipelineCache(vulkan->device, &info, NULL, &created) == VK_SUCCESS)
        *cache = (replay_recent_cache){.handle = created, .vulkan = vulkan};
}

VkPipelineCache replay_recent_cache_use(replay_recent_cache *cache, pool_worker *pool,
                                        const fossilize_vulkan *vulkan)
{
    const replay_shared *shared = pool_worker_shared(pool);
    if (!atomic_load_explicit(&shared->uses_recent_caches, memory_order_relaxed))
        return VK_NULL_HANDLE;
    if (cache->uses % USES_BETWEEN_SIZE_CHECKS == 0)
        renew_if_full(cache, pool, vulkan);
    cache->uses++;
    return cache->handle;
}

void replay_recent_cache_close(replay_recent_cache *cache)
{
    if (cache->handle)
        vkDestroyPipelineCache(cache->vulkan->device, cache->handle, NULL);
    *cache = (replay_recent_cache){0};
}
