#include "cli/commands/replay/bare_cache.h"

#include "base/hash.h"
#include "base/output.h"

static bool read_bare_header(const char *path, VkPipelineCacheHeaderVersionOne *header)
{
    fz_file file = {0};
    const bool is_read = fz_file_open(path, FZ_FILE_READ, &file, NULL) == FOSSILIZE_OK &&
                         fz_file_read(file, 0, header, sizeof(*header), NULL) == FOSSILIZE_OK;
    fz_file_close(&file);
    return is_read && header->headerSize == sizeof(*header) &&
           header->headerVersion == VK_PIPELINE_CACHE_HEADER_VERSION_ONE;
}

/* A driver must ignore data that is not its own, but some crash instead. */
static const char *describe_mismatch(const VkPipelineCacheHeaderVersionOne *header,
                                     const VkPhysicalDeviceProperties *properties)
{
    if (header->vendorID != properties->vendorID || header->deviceID != properties->deviceID)
        return "it is for another device";
    if (memcmp(header->pipelineCacheUUID, properties->pipelineCacheUUID, VK_UUID_SIZE) != 0)
        return "the driver's pipelineCacheUUID has changed";
    return NULL;
}

fossilize_result replay_read_cache_file(const replay_config *config, fz_cache_file *file,
                                        fossilize_error *error)
{
    const char *path = config->cache_path;
    VkPipelineCacheHeaderVersionOne header;
    if (!config->reads_bare_cache || !read_bare_header(path, &header))
        return fz_cache_file_read(NULL, path, &config->gpu.properties, file, error);
    *file = (fz_cache_file){.state = FOSSILIZE_CACHE_FOREIGN};
    const char *mismatch = describe_mismatch(&header, &config->gpu.properties);
    if (mismatch) {
        fz_set_error(&file->reason, FOSSILIZE_ERROR_UNSUPPORTED, "%s: %s", path, mismatch);
    } else if (fz_read_whole_file(path, SIZE_MAX / 2, &file->data, &file->reason) == FOSSILIZE_OK) {
        file->state = FOSSILIZE_CACHE_LOADED;
        file->checksum = fz_xxh3(file->data.bytes, file->data.size);
    } else {
        file->state = FOSSILIZE_CACHE_UNREADABLE;
    }
    return file->reason.code == FOSSILIZE_ERROR_OUT_OF_MEMORY ? FZ_OUT_OF_MEMORY(error) : FOSSILIZE_OK;
}

fossilize_result replay_write_cache_file(const replay_config *config, const fz_buffer *data,
                                         uint64_t *checksum, fossilize_error *error)
{
    if (!config->writes_bare_cache)
        return fz_cache_file_write(NULL, config->cache_path, &config->gpu.properties, data->bytes, data->size,
                                   checksum, error);
    *checksum = fz_xxh3(data->bytes, data->size);
    return fz_write_whole_file(NULL, config->cache_path, data->bytes, data->size, error);
}
