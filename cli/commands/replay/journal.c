#include "cli/commands/replay/journal.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/output.h"
#include "cli/common/message.h"

static const char magic[8] = "FZJOURN1";

/* In the machine's own byte order, as is the driver's data. The keys follow. */
typedef struct journal_header {
    char magic[8];
    uint64_t checksum; /* Of all that follows it. */
    uint64_t old_cache, old_count;
    uint64_t new_cache, new_count;
} journal_header;

/* Free it. */
static char *path_beside(const char *cache_path)
{
    return cli_format("%s.journal", cache_path);
}

static uint64_t checksum_of(const fz_buffer *bytes)
{
    const size_t start = offsetof(journal_header, old_cache);
    return fz_xxh3(bytes->bytes + start, bytes->size - start);
}

static size_t valid_count(const fz_buffer *bytes, uint64_t cache_checksum)
{
    if (bytes->size < sizeof(journal_header))
        return 0;
    const journal_header *header = (const journal_header *)bytes->bytes;
    const size_t room = (bytes->size - sizeof(*header)) / sizeof(uint64_t);
    if (memcmp(header->magic, magic, sizeof(magic)) != 0 || header->checksum != checksum_of(bytes) ||
        header->new_count != room || header->old_count > room)
        return 0;
    if (header->new_cache == cache_checksum)
        return room;
    return header->old_cache == cache_checksum ? (size_t)header->old_count : 0;
}

void journal_read(const char *cache_path, uint64_t cache_checksum, journal_keys *keys)
{
    char *path = path_beside(cache_path);
    fz_buffer bytes = {0};
    const bool is_read = fz_read_whole_file(path, (size_t)1 << 30, &bytes, NULL) == FOSSILIZE_OK;
    const size_t count = is_read ? valid_count(&bytes, cache_checksum) : 0;
    if (count) {
        cli_need_memory(FZ_RESERVE(NULL, keys, keys->count + count));
        memcpy(keys->items + keys->count, bytes.bytes + sizeof(journal_header), count * sizeof(uint64_t));
        keys->count += count;
    }
    fz_buffer_deinit(&bytes);
    free(path);
}

fossilize_result journal_write(const char *cache_path, const journal_keys *keys, size_t old_count,
                               uint64_t old_checksum, uint64_t new_checksum, fossilize_error *error)
{
    char *path = path_beside(cache_path);
    fossilize_result result = FOSSILIZE_OK;
    if (keys->count) {
        journal_header header = {{0}, 0, old_checksum, old_count, new_checksum, keys->count};
        memcpy(header.magic, magic, sizeof(magic));
        fz_buffer bytes = {0};
        fz_buffer_append(&bytes, &header, sizeof(header));
        fz_buffer_append(&bytes, keys->items, keys->count * sizeof(uint64_t));
        cli_need_memory(!bytes.failed);
        ((journal_header *)bytes.bytes)->checksum = checksum_of(&bytes);
        result = fz_write_whole_file(NULL, path, bytes.bytes, bytes.size, error);
        fz_buffer_deinit(&bytes);
    } else {
        fz_path_remove(path);
    }
    free(path);
    return result;
}

void journal_remove_leftovers(const char *cache_path)
{
    char *path = path_beside(cache_path);
    fz_output_remove_leftovers(NULL, path);
    free(path);
}
