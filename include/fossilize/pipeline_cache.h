/* VkPipelineCache files that are safe to load after a crash or a driver update. */
#ifndef FOSSILIZE_PIPELINE_CACHE_H
#define FOSSILIZE_PIPELINE_CACHE_H

#include "device.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct fossilize_pipeline_cache_desc {
    const fossilize_vulkan *vulkan;
    /* UTF-8. A file, or an existing folder with a file for each device, as `fossilize replay --cache-dir`
     * keeps. */
    const char *path;
    VkPipelineCacheCreateFlags flags; /* For loading. */
    fossilize_host host;              /* Its log gets the reason if a file is not used. */
} fossilize_pipeline_cache_desc;

typedef enum fossilize_cache_state {
    FOSSILIZE_CACHE_LOADED = 0,
    FOSSILIZE_CACHE_MISSING,
    FOSSILIZE_CACHE_FOREIGN,    /* From another device or driver, or not our format. */
    FOSSILIZE_CACHE_DAMAGED,    /* Cut short, changed, or refused by the driver. */
    FOSSILIZE_CACHE_UNREADABLE, /* The system would not open or read it. */
    FOSSILIZE_CACHE_STATE_MAX_ENUM = 0x7fffffff
} fossilize_cache_state;

/* Creates a cache, which you destroy. A file that cannot be used is not an error: the driver never sees it,
 * the cache starts empty, and `state` (which may be NULL) says why. On failure *cache is VK_NULL_HANDLE. */
fossilize_result fossilize_pipeline_cache_load(const fossilize_pipeline_cache_desc *desc,
                                               VkPipelineCache *cache, fossilize_cache_state *state,
                                               fossilize_error *error);

/* Replaces the file atomically. Other threads may go on compiling into the cache. */
fossilize_result fossilize_pipeline_cache_save(const fossilize_pipeline_cache_desc *desc,
                                               VkPipelineCache cache, fossilize_error *error);

#ifdef __cplusplus
}
#endif

#endif
