/* How src/archive opens a .zst. */
#include "container/container.h"
#include "format/zst/zst.h"

static bool recognize(const char start[FZ_START_SIZE], size_t size)
{
    const bool is_skippable = (start[0] & 0xf0) == 0x50 && memcmp(start + 1, "\x2a\x4d\x18", 3) == 0;
    return size >= 4 && (is_skippable || memcmp(start, "\x28\xb5\x2f\xfd", 4) == 0);
}

static fossilize_result scan(fossilize_archive *archive, void **state, fossilize_error *error)
{
    (void)state;
    fz_source *source = fz_index_last_source(&archive->index);
    fz_store content = {.memory.host = &archive->host};
    fossilize_error fault;
    uint64_t offset = 0;
    const fossilize_result result = fz_zstd_unpack(&source->store, &content, &offset, &fault, error);
    fz_store_close(&source->store);
    source->store = content;
    FZ_TRY(result);
    if (fault.code != FOSSILIZE_OK && fz_store_size(&content) < FZ_CHECKSUM_OFFSET)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "byte %" PRIu64 ": %s", offset, fault.message);
    if (fz_store_size(&content) < FZ_JSON_OFFSET)
        return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_AN_ARCHIVE,
                       "byte 0: its zstd frames hold no FOSSILIZE container");
    if (fault.code != FOSSILIZE_OK)
        FZ_TRY(fz_index_report(&archive->index, false, offset, fault.message, error));
    source->format = FZ_FORMAT_ZSTD; /* From here on, offsets are those of the content. */
    return fz_scan_container(&archive->index, error);
}

const fz_format_ops fz_zstd_format = {.recognize = recognize, .scan = scan};
