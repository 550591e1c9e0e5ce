/* A worker's VkPipelineCache, and merging it into the file that all workers and runs share. */
#ifndef CLI_REPLAY_CACHE_H
#define CLI_REPLAY_CACHE_H

#include "base/map.h"
#include "cli/commands/replay/journal.h"
#include "cli/commands/replay/shared.h"

/* Zero is no cache. */
typedef struct replay_cache {
    VkPipelineCache handle;
    replay_shared *shared;
    pool_worker *pool;
    const fossilize_vulkan *vulkan;
    bool contains_file;
    uint64_t file_checksum; /* Of the file whose content `handle` is known to hold. */
    size_t saved_size;
    bool has_compiled;
    uint64_t save_due;
    fz_map journal;
    journal_keys unsaved_keys;
} replay_cache;

fossilize_result replay_cache_open(replay_cache *cache, replay_shared *shared, pool_worker *pool,
                                   const fossilize_vulkan *vulkan, fossilize_error *error);
/* Records that the current job compiled something. `key` is for the journal, or NULL. */
void replay_cache_mark_compiled(replay_cache *cache, const uint64_t *key);
/* Saving is spaced so that it takes a small part of the time, however large the cache is. */
bool replay_cache_save_is_due(const replay_cache *cache);
/* The caller must then call pool_results_saved. */
fossilize_result replay_cache_save(replay_cache *cache, fossilize_error *error);
void replay_cache_close(replay_cache *cache);

/* In the parent: the driver crashed or hung on the version of the file with this tag. */
void replay_cache_record_crash(replay_shared *shared, uint32_t tag);
/* In the parent: whether a file was replaced that held pipelines which the run reports as created or warm. */
bool replay_cache_lost_results(const replay_shared *shared, uint32_t warm_count);

#endif
