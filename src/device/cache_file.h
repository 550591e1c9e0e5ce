/* A pipeline cache file: a header that names the device and driver, a checksum, and the driver's data. */
#ifndef FZ_CACHE_FILE_H
#define FZ_CACHE_FILE_H

#include "base/buffer.h"
#include "fossilize/pipeline_cache.h"

/* Appends the path of this device's file in a folder. It stays the same when the driver's version changes. */
void fz_cache_file_path(const char *folder, const VkPhysicalDeviceProperties *properties, fz_buffer *path);

typedef struct fz_cache_file {
    fossilize_cache_state state;
    fossilize_error reason; /* Unless loaded. It names the file, and for a foreign one what changed. */
    fz_buffer data;         /* If loaded: for pInitialData. */
    uint64_t checksum;      /* If loaded: of the whole file, to tie a journal to it. */
    bool is_unrelated_file; /* The file is neither ours nor raw vkGetPipelineCacheData output. */
} fz_cache_file;

/* Fails only when memory runs out. Deinit `file->data` whatever happened. */
fossilize_result fz_cache_file_read(const fossilize_host *host, const char *path,
                                    const VkPhysicalDeviceProperties *properties, fz_cache_file *file,
                                    fossilize_error *error);

/* Replaces the file atomically. `data` is from vkGetPipelineCacheData. `checksum` may be NULL. */
fossilize_result fz_cache_file_write(const fossilize_host *host, const char *path,
                                     const VkPhysicalDeviceProperties *properties, const void *data,
                                     size_t size, uint64_t *checksum, fossilize_error *error);

/* The checksum that fz_cache_file_write would give, for a journal that must be written before the file. */
uint64_t fz_cache_file_checksum(const VkPhysicalDeviceProperties *properties, const void *data, size_t size);

/* Replaces `data` with what vkGetPipelineCacheData gives. `vulkan` is complete, as in an fz_device_caps. */
fossilize_result fz_cache_get_data(const fossilize_vulkan *vulkan, VkPipelineCache cache, fz_buffer *data,
                                   fossilize_error *error);

#endif
