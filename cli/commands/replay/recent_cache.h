/* A worker's own VkPipelineCache, of bounded size and never stored. A driver writes its disk cache late and
 * reads it slowly, so without this it would compile shaders again for the next pipeline that has them. */
#ifndef CLI_REPLAY_RECENT_CACHE_H
#define CLI_REPLAY_RECENT_CACHE_H

#include "cli/commands/replay/shared.h"

/* Zero is none yet. */
typedef struct replay_recent_cache {
    VkPipelineCache handle;
    const fossilize_vulkan *vulkan;
    uint32_t uses;
} replay_recent_cache;

/* Call it once for each pipeline, always with the same device. Null if disabled or if the driver refuses. */
VkPipelineCache replay_recent_cache_use(replay_recent_cache *cache, pool_worker *pool,
                                        const fossilize_vulkan *vulkan);
void replay_recent_cache_close(replay_recent_cache *cache);

#endif
