#include "device/cache_file.h"

#include "base/hash.h"
#include "base/output.h"
#include "schema/schema.h"

#define MAGIC "FOSSILIZECACHE01"

/* In the machine's byte order: the driver's data is not portable either. */
typedef struct header {
    char magic[16];
    uint64_t checksum; /* Of the rest of the header, and the data. */
    uint64_t data_size;
    uint32_t vendor_id, device_id, driver_version, pointer_size;
    uint8_t cache_uuid[VK_UUID_SIZE];
} header;

static header header_for(const VkPhysicalDeviceProperties *properties, uint64_t data_size)
{
    header head = {.data_size = data_size,
                   .vendor_id = properties->vendorID,
                   .device_id = properties->deviceID,
                   .driver_version = properties->driverVersion,
                   .pointer_size = sizeof(void *)};
    memcpy(head.magic, MAGIC, sizeof(head.magic));
    memcpy(head.cache_uuid, properties->pipelineCacheUUID, VK_UUID_SIZE);
    return head;
}

static uint64_t checksum_of(const header *head, const void *data)
{
    fz_hasher hasher;
    fz_hasher_init(&hasher);
    fz_hasher_add(&hasher, &head->data_size, sizeof(*head) - offsetof(header, data_size));
    fz_hasher_add(&hasher, data, (size_t)head->data_size);
    return fz_hasher_value(&hasher);
}

uint64_t fz_cache_file_checksum(const VkPhysicalDeviceProperties *properties, const void *data, size_t size)
{
    const header head = header_for(properties, size);
    return checksum_of(&head, data);
}

/* Two drivers for one GPU report the same numbers, but not the same name. */
void fz_cache_file_path(const char *folder, const VkPhysicalDeviceProperties *properties, fz_buffer *path)
{
    const char *name = properties->deviceName;
    const char *end = memchr(name, 0, sizeof(properties->deviceName));
    const uint32_t name_hash = (uint32_t)fz_xxh3(name, end ? (size_t)(end - name) : 0);
    fz_buffer_printf(path, "%s/%04" PRIx32 "-%04" PRIx32 "-%08" PRIx32 "-%dbit.cache", folder,
                     properties->vendorID, properties->deviceID, name_hash, (int)sizeof(void *) * 8);
}

static fossilize_cache_state reject(fz_cache_file *file, fossilize_cache_state state, const char *cause)
{
    fz_set_error(&file->reason,
                 state == FOSSILIZE_CACHE_DAMAGED ? FOSSILIZE_ERROR_DAMAGED : FOSSILIZE_ERROR_UNSUPPORTED,
                 "%s", cause);
    return state;
}

static const char *describe_mismatch(const header *found, const header *wanted)
{
    if (found->vendor_id != wanted->vendor_id || found->device_id != wanted->device_id)
        return "it is for another device";
    if (found->driver_version != wanted->driver_version)
        return "the driver's version has changed";
    if (memcmp(found->cache_uuid, wanted->cache_uuid, VK_UUID_SIZE) != 0)
        return "the driver's pipelineCacheUUID has changed";
    return found->pointer_size != wanted->pointer_size ? "it was saved by a process with another pointer size"
                                                       : NULL;
}

static bool is_raw_driver_data(const header *found)
{
    VkPipelineCacheHeaderVersionOne raw;
    memcpy(&raw, found, sizeof(raw));
    return raw.headerVersion == VK_PIPELINE_CACHE_HEADER_VERSION_ONE && raw.headerSize == sizeof(raw);
}

/* With FOSSILIZE_CACHE_UNREADABLE, the reason may be that memory ran out. */
static fossilize_cache_state read_contents(fz_file source, const VkPhysicalDeviceProperties *properties,
                                           fz_cache_file *file)
{
    const uint64_t size = fz_file_get_status(source).size;
    header found = {0};
    const size_t header_size = size < sizeof(found) ? (size_t)size : sizeof(found);
    if (fz_file_read(source, 0, &found, header_size, &file->reason) != FOSSILIZE_OK)
        return FOSSILIZE_CACHE_UNREADABLE;
    if (memcmp(found.magic, MAGIC, header_size < sizeof(found.magic) ? header_size : sizeof(found.magic)) !=
        0) {
        file->is_unrelated_file = !is_raw_driver_data(&found);
        return reject(file, FOSSILIZE_CACHE_FOREIGN, "it is not one of our pipeline cache files");
    }
    if (size < sizeof(found) || found.data_size != size - sizeof(found) || found.data_size > SIZE_MAX / 2)
        return reject(file, FOSSILIZE_CACHE_DAMAGED, "its size is not the one that was saved");
    const header wanted = header_for(properties, 0);
    const char *change = describe_mismatch(&found, &wanted);
    if (change)
        return reject(file, FOSSILIZE_CACHE_FOREIGN, change);

    char *data = fz_buffer_room(&file->data, (size_t)found.data_size);
    if ((data ? fz_file_read(source, sizeof(found), data, (size_t)found.data_size, &file->reason)
              : FZ_OUT_OF_MEMORY(&file->reason)) != FOSSILIZE_OK)
        return FOSSILIZE_CACHE_UNREADABLE;
    if (checksum_of(&found, data) != found.checksum)
        return reject(file, FOSSILIZE_CACHE_DAMAGED, "its checksum is wrong");
    file->data.size = (size_t)found.data_size;
    file->checksum = found.checksum;
    return FOSSILIZE_CACHE_LOADED;
}

fossilize_result fz_cache_file_read(const fossilize_host *host, const char *path,
                                    const VkPhysicalDeviceProperties *properties, fz_cache_file *file,
                                    fossilize_error *error)
{
    *file = (fz_cache_file){.data.host = host};
    fz_file source = {0};
    if (fz_file_open(path, FZ_FILE_READ, &source, &file->reason) == FOSSILIZE_OK) {
        file->state = read_contents(source, properties, file);
        fz_file_close(&source);
    } else {
        const bool is_missing = fz_path_status(path).kind == FZ_FILE_MISSING;
        file->state = is_missing ? FOSSILIZE_CACHE_MISSING : FOSSILIZE_CACHE_UNREADABLE;
    }
    if (file->state != FOSSILIZE_CACHE_LOADED)
        fz_prefix_error(&file->reason, "%s", path);
    return file->reason.code == FOSSILIZE_ERROR_OUT_OF_MEMORY ? FZ_OUT_OF_MEMORY(error) : FOSSILIZE_OK;
}

static fossilize_result write_contents(fz_output *output, const header *head, const void *data,
                                       fossilize_error *error)
{
    FZ_TRY(fz_output_write(output, head, sizeof(*head), error));
    FZ_TRY(fz_output_write(output, data, (size_t)head->data_size, error));
    return fz_output_commit(output, error);
}

fossilize_result fz_cache_file_write(const fossilize_host *host, const char *path,
                                     const VkPhysicalDeviceProperties *properties, const void *data,
                                     size_t size, uint64_t *checksum, fossilize_error *error)
{
    header head = header_for(properties, size);
    head.checksum = checksum_of(&head, data);
    if (checksum)
        *checksum = head.checksum;
    fz_output output;
    fossilize_result result = fz_output_open(&output, host, path, error);
    if (result == FOSSILIZE_OK)
        result = write_contents(&output, &head, data, error);
    fz_output_close(&output);
    return result;
}

fossilize_result fz_cache_get_data(const fossilize_vulkan *vulkan, VkPipelineCache cache, fz_buffer *data,
                                   fossilize_error *error)
{
    const PFN_vkGetPipelineCacheData get_data =
        (PFN_vkGetPipelineCacheData)vulkan->get_device_proc_addr(vulkan->device, "vkGetPipelineCacheData");
    fz_buffer_clear(data);
    size_t size = 0;
    VkResult status =
        get_data ? get_data(vulkan->device, cache, &size, NULL) : VK_ERROR_INITIALIZATION_FAILED;
    if (status == VK_SUCCESS) {
        size += size / 8; /* Other threads may be adding to it. */
        char *bytes = fz_buffer_room(data, size);
        if (!bytes)
            return FZ_OUT_OF_MEMORY(error);
        status = get_data(vulkan->device, cache, &size, bytes);
    }
    /* If it has outgrown even that, the part that was written is a valid cache. */
    if (status != VK_SUCCESS && status != VK_INCOMPLETE)
        return FZ_FAIL(error, FOSSILIZE_ERROR_VULKAN, "vkGetPipelineCacheData returned %s",
                       fz_vk_result_name(status));
    size_t size_now = size; /* Lavapipe does not say how much it wrote. */
    get_data(vulkan->device, cache, &size_now, NULL);
    data->size = size < size_now ? size : size_now;
    return FOSSILIZE_OK;
}
