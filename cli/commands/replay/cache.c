#include "cli/commands/replay/cache.h"

#include <stdlib.h>

#include "base/output.h"
#include "base/thread.h"
#include "cli/commands/replay/bare_cache.h"

enum {
    MIN_SAVE_INTERVAL = 500000000, /* Nanoseconds. */
    SAVE_SPACING = 20,             /* Times as long as the last save took. */
    LOCK_RETRY_MILLISECONDS = 5
};

static void begin(const replay_cache *cache, gpu_activity activity)
{
    gpu_step(cache->pool, activity, GPU_NO_REF);
}

static VkResult create_cache(const replay_cache *cache, const fz_buffer *data, VkPipelineCache *handle)
{
    const VkPipelineCacheCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO,
        .initialDataSize = data->size,
        .pInitialData = data->bytes,
    };
    VkPipelineCache created = VK_NULL_HANDLE;
    const VkResult status = vkCreatePipelineCache(cache->vulkan->device, &info, NULL, &created);
    *handle = status == VK_SUCCESS ? created : VK_NULL_HANDLE;
    return status;
}

/* Identifies a version of the file in 32 bits, so that gpu_step can tell the parent. Never 0. */
static uint32_t tag_of(uint64_t checksum)
{
    return (uint32_t)checksum | 1;
}

static bool is_known_to_crash(const replay_cache *cache, uint64_t checksum)
{
    const replay_cache_state *state = &cache->shared->cache;
    return atomic_load(&state->are_all_bad) || atomic_load(&state->bad_tag) == tag_of(checksum);
}

void replay_cache_record_crash(replay_shared *shared, uint32_t tag)
{
    replay_cache_state *state = &shared->cache;
    if (state->first_bad_tag && (tag != state->first_bad_tag || tag == atomic_load(&state->saved_tag)))
        atomic_store(&state->are_all_bad, true);
    state->first_bad_tag = state->first_bad_tag ? state->first_bad_tag : tag;
    atomic_store(&state->bad_tag, tag);
}

bool replay_cache_lost_results(const replay_shared *shared, uint32_t warm_count)
{
    const replay_cache_state *state = &shared->cache;
    return atomic_load(&state->has_discarded_saved) ||
           (warm_count && atomic_load(&state->has_loaded_old) && atomic_load(&state->has_discarded_old));
}

static fossilize_result read_file(const replay_cache *cache, fz_cache_file *file, fossilize_error *error)
{
    const replay_config *config = &cache->shared->config;
    *file = (fz_cache_file){.state = FOSSILIZE_CACHE_MISSING};
    if (*config->cache_path)
        FZ_TRY(replay_read_cache_file(config, file, error));
    return FOSSILIZE_OK;
}

static size_t data_size(const replay_cache *cache)
{
    size_t size = 0;
    vkGetPipelineCacheData(cache->vulkan->device, cache->handle, &size, NULL);
    return size;
}

/* Some drivers, such as lavapipe, store only the header. Older files have four bytes of padding after it. */
static bool holds_code(const fz_buffer *data)
{
    return data->size > sizeof(VkPipelineCacheHeaderVersionOne) + 4;
}

static void load_journal(replay_cache *cache)
{
    journal_keys keys = {0};
    journal_read(cache->shared->config.cache_path, cache->file_checksum, &keys);
    cli_need_memory(fz_map_reserve(&cache->journal, keys.count));
    for (size_t i = 0; i < keys.count; i++)
        fz_map_put(&cache->journal, keys.items[i], 1);
    free(keys.items);
}

static void load(replay_cache *cache, const fz_cache_file *file)
{
    const replay_config *config = &cache->shared->config;
    cache->file_checksum = file->checksum;
    if (config->resumes &&
        holds_code(&file->data)) /* Now, because other workers keep replacing both files. */
        load_journal(cache);
    gpu_step(cache->pool, GPU_LOADING_CACHE, (fz_ref){.index = tag_of(file->checksum)});
    cache->contains_file = create_cache(cache, &file->data, &cache->handle) == VK_SUCCESS;
    cache->saved_size = cache->contains_file ? file->data.size : 0;
    if (!cache->contains_file)
        fz_map_deinit(&cache->journal);
    else if (!atomic_load(&cache->shared->cache.saved_tag))
        atomic_store(&cache->shared->cache.has_loaded_old, true);
}

fossilize_result replay_cache_open(replay_cache *cache, replay_shared *shared, pool_worker *pool,
                                   const fossilize_vulkan *vulkan, fossilize_error *error)
{
    *cache = (replay_cache){.shared = shared, .pool = pool, .vulkan = vulkan};
    begin(cache, GPU_LOADING_CACHE);
    fz_cache_file file;
    const fossilize_result result = read_file(cache, &file, error);
    if (result == FOSSILIZE_OK && file.state == FOSSILIZE_CACHE_LOADED &&
        !is_known_to_crash(cache, file.checksum))
        load(cache, &file);
    fz_buffer_deinit(&file.data);
    FZ_TRY(result);
    const VkResult status =
        cache->contains_file ? VK_SUCCESS : create_cache(cache, &(fz_buffer){0}, &cache->handle);
    if (status != VK_SUCCESS)
        return FZ_FAIL(error, FOSSILIZE_ERROR_VULKAN, "vkCreatePipelineCache returned %s",
                       fz_vk_result_name(status));
    cache->save_due = fz_nanoseconds() + MIN_SAVE_INTERVAL;
    return FOSSILIZE_OK;
}

static bool is_stored(const replay_cache *cache)
{
    return cache->handle && *cache->shared->config.cache_path && !cache->shared->config.check;
}

void replay_cache_mark_compiled(replay_cache *cache, const uint64_t *key)
{
    if (!is_stored(cache))
        return;
    cache->has_compiled = true;
    pool_result_unsaved(cache->pool);
    if (key && cache->shared->config.keeps_journal)
        CLI_PUSH(&cache->unsaved_keys, *key);
}

bool replay_cache_save_is_due(const replay_cache *cache)
{
    return cache->has_compiled &&
           (pool_wants_results_saved(cache->pool) || fz_nanoseconds() >= cache->save_due);
}

/* The holder removes the lock file, so a lock counts only if the path still leads to it. */
static fossilize_result lock(const replay_cache *cache, const char *path, fz_file *file,
                             fossilize_error *error)
{
    for (;; fz_sleep_milliseconds(LOCK_RETRY_MILLISECONDS)) {
        begin(cache, GPU_SAVING_CACHE);
        if (fz_file_open(path, FZ_FILE_UPDATE, file, error) != FOSSILIZE_OK) {
            fz_prefix_error(error, "%s", path);
            return FOSSILIZE_ERROR_IO;
        }
        if (fz_file_try_lock(*file)) {
            const fz_file_status held = fz_file_get_status(*file), named = fz_path_status(path);
            if (memcmp(held.identity, named.identity, sizeof(held.identity)) == 0)
                return FOSSILIZE_OK;
        }
        fz_file_close(file);
    }
}

/* A lock file with a byte in it was left by a holder that died, perhaps with half a file written. */
static void remove_leftovers(const replay_cache *cache, fz_file lock_file)
{
    const char *path = cache->shared->config.cache_path;
    if (fz_file_get_status(lock_file).size) {
        fz_output_remove_leftovers(NULL, path);
        journal_remove_leftovers(path);
    }
    fz_file_write(lock_file, 0, "\n", 1, NULL);
}

/* Merges what other workers have saved since this one last read the file. False if the driver refuses it. */
static bool merge_from(const replay_cache *cache, const fz_cache_file *file)
{
    if (cache->contains_file && cache->file_checksum == file->checksum)
        return true;
    if (is_known_to_crash(cache, file->checksum))
        return false;
    gpu_step(cache->pool, GPU_LOADING_CACHE, (fz_ref){.index = tag_of(file->checksum)});
    VkPipelineCache from_file;
    if (create_cache(cache, &file->data, &from_file) != VK_SUCCESS)
        return false;
    const VkResult status = vkMergePipelineCaches(cache->vulkan->device, cache->handle, 1, &from_file);
    vkDestroyPipelineCache(cache->vulkan->device, from_file, NULL);
    return status == VK_SUCCESS;
}

static fossilize_result extend_journal(replay_cache *cache, const uint64_t *old_checksum,
                                       uint64_t new_checksum, fossilize_error *error)
{
    const char *path = cache->shared->config.cache_path;
    journal_keys keys = {0};
    if (old_checksum)
        journal_read(path, *old_checksum, &keys);
    const size_t old_count = keys.count;
    for (size_t i = 0; i < cache->unsaved_keys.count; i++)
        CLI_PUSH(&keys, cache->unsaved_keys.items[i]);
    const fossilize_result result =
        journal_write(path, &keys, old_count, old_checksum ? *old_checksum : 0, new_checksum, error);
    free(keys.items);
    return result;
}

static fossilize_result replace_file(replay_cache *cache, fz_cache_file *file, fossilize_error *error)
{
    const replay_config *config = &cache->shared->config;
    const VkPhysicalDeviceProperties *properties = &config->gpu.properties;
    FZ_TRY(read_file(cache, file, error));
    const bool is_merged = file->state == FOSSILIZE_CACHE_LOADED && merge_from(cache, file);
    begin(cache, GPU_SAVING_CACHE);
    replay_cache_state *state = &cache->shared->cache;
    if (!is_merged)
        atomic_store(atomic_load(&state->saved_tag) ? &state->has_discarded_saved : &state->has_discarded_old,
                     true);
    uint32_t replaced = tag_of(file->checksum);
    fz_buffer *data = &file->data;
    FZ_TRY(fz_cache_get_data(cache->vulkan, cache->handle, data, error));
    if (holds_code(data))
        atomic_store(&cache->shared->has_saved_code, true);
    else
        cache->unsaved_keys.count = 0;
    if (config->keeps_journal)
        FZ_TRY(extend_journal(cache, is_merged ? &file->checksum : NULL,
                              fz_cache_file_checksum(properties, data->bytes, data->size), error));
    FZ_TRY(replay_write_cache_file(config, data, &cache->file_checksum, error));
    atomic_store(&state->saved_tag, tag_of(cache->file_checksum));
    atomic_compare_exchange_strong(&state->bad_tag, &replaced, 0);
    cache->contains_file = true;
    cache->saved_size = data->size;
    return FOSSILIZE_OK;
}

fossilize_result replay_cache_save(replay_cache *cache, fossilize_error *error)
{
    if (!is_stored(cache))
        return FOSSILIZE_OK;
    begin(cache, GPU_SAVING_CACHE);
    /* A hit in the driver's own disk cache adds to ours too. */
    if (!cache->has_compiled && data_size(cache) <= cache->saved_size)
        return FOSSILIZE_OK;
    char *lock_path = cli_format("%s.lock", cache->shared->config.cache_path);
    fz_file lock_file;
    fossilize_result result = lock(cache, lock_path, &lock_file, error);
    const uint64_t start = fz_nanoseconds();
    if (result == FOSSILIZE_OK) {
        remove_leftovers(cache, lock_file);
        fz_cache_file file;
        result = replace_file(cache, &file, error);
        fz_buffer_deinit(&file.data);
        fz_path_remove(lock_path);
        fz_file_close(&lock_file);
    }
    free(lock_path);
    FZ_TRY(result);
    cache->has_compiled = false;
    cache->unsaved_keys.count = 0;
    const uint64_t now = fz_nanoseconds(), spacing = (now - start) * SAVE_SPACING;
    cache->save_due = now + (spacing > MIN_SAVE_INTERVAL ? spacing : MIN_SAVE_INTERVAL);
    return FOSSILIZE_OK;
}

void replay_cache_close(replay_cache *cache)
{
    if (cache->handle)
        vkDestroyPipelineCache(cache->vulkan->device, cache->handle, NULL);
    fz_map_deinit(&cache->journal);
    free(cache->unsaved_keys.items);
    *cache = (replay_cache){0};
}
