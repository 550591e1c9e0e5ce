/* How src/archive opens a .zst. */
#include "container/container.h"
#include "format/zst/zst.h"

static bool recognize(const char start[FZ_START_SIZE], size_t size)
{
    const bool is_skippable = (start[0] & 0xf0) == 0x50 && memcmp(start + 1, "\x2a\x4d\x18", 3) == 0;
    return size >= 4 && (is_skippable || memcmp(start, "\x28\xb5\x2f\xfd", 4) == 0);
}

#if FZ_HAVE_ZSTD

fossilize_result fz_zstd_report(fz_index *index, fz_zstd_damage damage, fossilize_error *error)
{
    if (!damage.cause)
        return FOSSILIZE_OK;
    fossilize_error cause;
    fz_set_error(&cause, FOSSILIZE_ERROR_DAMAGED, "zstd: %s", damage.cause);
    fz_source *source = fz_index_last_source(index);
    source->format = FZ_FORMAT_CONTAINER; /* So that the offset is not called an unpacked one. */
    const fossilize_result result = fz_index_report(index, false, damage.offset, cause.message, error);
    source->format = FZ_FORMAT_ZSTD;
    return result;
}

static fossilize_result unpack_whole(fossilize_archive *archive, fz_source *source, fz_zstd_damage *damage,
                                     fossilize_error *error)
{
    fz_store content = {.memory.host = &archive->host};
    const fossilize_result result = fz_zstd_unpack(&source->store, 0, &content, damage, error);
    fz_store_close(&source->store);
    source->store = content;
    FZ_TRY(result);
    if (damage->cause && fz_store_size(&content) < FZ_CHECKSUM_OFFSET)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "byte %" PRIu64 ": zstd: %s", damage->offset,
                       damage->cause);
    return FOSSILIZE_OK;
}

/* Zeros may be a container whose first frame is damaged. */
static fossilize_result check_content(const fz_store *content, fossilize_error *error)
{
    char magic[sizeof(FZ_CONTAINER_MAGIC)] = {0};
    const bool has_header = fz_store_size(content) >= FZ_JSON_OFFSET;
    if (has_header)
        FZ_TRY(fz_store_read(content, 0, magic, sizeof(magic) - 1, error));
    if (!has_header || (*magic && strncmp(magic, FZ_CONTAINER_MAGIC, 4) != 0))
        return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_AN_ARCHIVE,
                       "byte 0: its zstd frames hold no FOSSILIZE container");
    return FOSSILIZE_OK;
}

static fossilize_result scan(fossilize_archive *archive, void **state, fossilize_error *error)
{
    (void)state;
    fz_index *index = &archive->index;
    fz_source *source = fz_index_last_source(index);
    source->format = FZ_FORMAT_ZSTD;
    fz_zstd_damage table_damage = {0}, stream_damage = {0};
    FZ_TRY(fz_zstd_open_in_place(archive, source, &table_damage, error));
    if (!source->store.decoder)
        FZ_TRY(unpack_whole(archive, source, &stream_damage, error));
    FZ_TRY(check_content(&source->store, error));
    FZ_TRY(fz_zstd_report(index, stream_damage.cause ? stream_damage : table_damage, error));
    const size_t first = index->problems.count;
    FZ_TRY(fz_scan_container(index, error));
    const size_t end = index->problems.count;
    FZ_TRY(fz_zstd_report_frames(index, error));
    if (index->problems.count > end) { /* The cause goes before its effects. */
        fz_problem *problems = index->problems.items;
        const fz_problem cause = problems[end];
        memmove(&problems[first + 1], &problems[first], (end - first) * sizeof(cause));
        problems[first] = cause;
    }
    return FOSSILIZE_OK;
}

static fossilize_result reopen(fossilize_archive *archive, fz_source *source, fossilize_error *error)
{
    FZ_TRY(fz_zstd_open_in_place(archive, source, &(fz_zstd_damage){0}, error));
    return source->store.decoder ? FOSSILIZE_OK
                                 : FZ_FAIL(error, FOSSILIZE_ERROR_IO,
                                           "%s: the file was changed while it was open", source->name);
}

const fz_format_ops fz_zstd_format = {.recognize = recognize, .scan = scan, .reopen = reopen};

#else

static fossilize_result scan(fossilize_archive *archive, void **state, fossilize_error *error)
{
    (void)archive, (void)state;
    return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "it is a .zst, and zstd was left out of this build");
}

const fz_format_ops fz_zstd_format = {.recognize = recognize, .scan = scan};

#endif
