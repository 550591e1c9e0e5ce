/* The public queries on an open archive, and error messages about its objects. open.c opens one. */
#include "archive/archive.h"

void fz_archive_init(fossilize_archive *archive, const fz_formats *formats, const fossilize_host *host)
{
    *archive = (fossilize_archive){.host = host ? *host : (fossilize_host){0}, .formats = formats};
    fz_index_init(&archive->index, &archive->host);
    archive->facts.host = &archive->host;
    for (size_t i = 0; i < FZ_SECTION_COUNT; i++)
        archive->hashed_entries[i].host = &archive->host;
    for (size_t i = 0; i < FZ_STORED_TYPE_COUNT; i++)
        archive->by_hash[i].host = archive->by_id[i].host = &archive->host;
}

void fz_archive_deinit(fossilize_archive *archive)
{
    fz_index_deinit(&archive->index);
    fz_store_close(&archive->unpacked);
    fz_map_deinit(&archive->facts);
    for (size_t i = 0; i < FZ_SECTION_COUNT; i++)
        fz_map_deinit(&archive->hashed_entries[i]);
    for (size_t i = 0; i < FZ_STORED_TYPE_COUNT; i++) {
        fz_map_deinit(&archive->by_hash[i]);
        fz_map_deinit(&archive->by_id[i]);
    }
}

void fossilize_archive_close(fossilize_archive *archive)
{
    if (!archive)
        return;
    const fossilize_host host = archive->host;
    fz_archive_deinit(archive);
    fz_release(&host, archive);
}

uint32_t fz_find_hashed_entry(const fossilize_archive *archive, uint32_t section, uint64_t hash,
                              uint32_t source)
{
    const fz_map *entries = &archive->hashed_entries[section];
    const uint32_t first = (uint32_t)fz_map_get(entries, hash);
    if (!first || archive->index.entries[section].items[first - 1].source == source)
        return first;
    const uint32_t own = (uint32_t)fz_map_get(entries, fz_map_key(source, hash));
    return own ? own : first;
}

void fz_prefix_error_with_location(const fz_index *index, fz_ref ref, uint64_t offset, fossilize_error *error)
{
    const fz_entry *entry = fz_index_entry(index, ref);
    const fz_source *source = &index->sources.items[entry->source];
    if (entry->flags & FZ_ENTRY_LOST)
        fz_prefix_error(error, "%s: %s %" PRIu64 ": %s at index %" PRIu32, source->name,
                        fz_offset_name(source), offset, fossilize_type_name(ref.type),
                        ref.index - source->first[ref.type]);
    else
        fz_prefix_error(error, "%s: %s %" PRIu64 ": %s " FZ_HASH_FORMAT, source->name, fz_offset_name(source),
                        offset, fossilize_type_name(ref.type), entry->hash);
}

fossilize_result fz_fail_on_dependency(const fz_index *index, fz_ref target, fossilize_result result,
                                       fossilize_error *error)
{
    const fz_entry *entry = fz_index_entry(index, target);
    const char *name = fossilize_type_name(target.type);
    if (entry->flags & FZ_ENTRY_LOST)
        return FZ_FAIL(error, result, "it needs a %s that was lost to damage", name);
    const char *cause = result == FOSSILIZE_ERROR_UNSUPPORTED ? "has a struct that this release does not know"
                        : fz_is_pipeline(target.type)         ? "is damaged, or is part of a reference cycle"
                                                              : "is damaged";
    return FZ_FAIL(error, result, "it needs %s " FZ_HASH_FORMAT ", which %s", name, entry->hash, cause);
}

fossilize_result fossilize_archive_check(const fossilize_archive *archive, fossilize_error *error)
{
    if (!archive)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the archive is NULL");
    for (size_t i = 0; i < archive->index.problems.count; i++) {
        if (!archive->index.problems.items[i].is_torn_end)
            return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "%s", archive->index.problems.items[i].message);
    }
    return archive->index.damage_count ? FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "it is damaged")
                                       : FOSSILIZE_OK;
}

uint32_t fossilize_archive_count(const fossilize_archive *archive, fossilize_type type)
{
    return archive && (unsigned)type < FZ_STORED_TYPE_COUNT ? (uint32_t)archive->index.entries[type].count
                                                            : 0;
}

fossilize_result fossilize_archive_entry(fossilize_archive *archive, fossilize_type type, uint32_t index,
                                         fossilize_entry *entry, fossilize_error *error)
{
    const uint32_t count = fossilize_archive_count(archive, type);
    if (!archive || !entry || index >= count)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "index %" PRIu32 " is out of range for a %s: there are %" PRIu32, index,
                       fossilize_type_name(type), count);
    const fz_ref ref = {type, index};
    *entry =
        (fossilize_entry){.type = type, .index = index, .hash = fz_index_entry(&archive->index, ref)->hash};
    fz_loader loader;
    fz_loader_init(&loader, archive, &archive->host);
    const fossilize_result result = fz_archive_id(&loader, ref, &entry->id, error);
    fz_loader_deinit(&loader);
    return result;
}

uint32_t fossilize_archive_unfinished(const fossilize_archive *archive, fossilize_unfinished *marks,
                                      uint32_t capacity)
{
    const size_t count = archive ? archive->index.marks.count : 0;
    for (size_t i = 0; marks && i < count && i < capacity; i++) {
        const fz_mark *mark = &archive->index.marks.items[i];
        marks[i] = (fossilize_unfinished){.type = mark->pipeline.type,
                                          .index = mark->pipeline.index,
                                          .hash = fz_index_entry(&archive->index, mark->pipeline)->hash,
                                          .signal = mark->signal};
    }
    return (uint32_t)count;
}

static bool index_hashes(fossilize_archive *archive, fossilize_type type)
{
    fz_map *by_hash = &archive->by_hash[type];
    const fz_entry *entries = archive->index.entries[type].items;
    if (!fz_map_reserve(by_hash, archive->index.entries[type].count))
        return false;
    for (size_t i = archive->index.entries[type].count; i; i--) {
        if (!(entries[i - 1].flags & FZ_ENTRY_LOST))
            (void)fz_map_put(by_hash, entries[i - 1].hash, i);
    }
    return true;
}

fossilize_result fossilize_archive_find(fossilize_archive *archive, fossilize_type type, uint64_t hash,
                                        uint32_t *index, fossilize_error *error)
{
    if (!archive || !index || (unsigned)type >= FOSSILIZE_TYPE_COUNT)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "an argument is NULL, or the type is unknown");
    uint64_t number = 0;
    bool is_indexed = true;
    if (type < FZ_STORED_TYPE_COUNT) {
        fz_mutex_lock(&archive->lock);
        is_indexed = archive->by_hash[type].capacity || index_hashes(archive, type);
        number = fz_map_get(&archive->by_hash[type], hash);
        fz_mutex_unlock(&archive->lock);
    }
    *index = (uint32_t)(number - 1);
    if (!is_indexed)
        return FZ_OUT_OF_MEMORY(error);
    if (!number)
        return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_FOUND, "there is no %s " FZ_HASH_FORMAT,
                       fossilize_type_name(type), hash);
    return FOSSILIZE_OK;
}

static fossilize_result index_ids(fossilize_archive *archive, fossilize_type type, fz_map *by_id,
                                  fossilize_error *error)
{
    const uint32_t count = fossilize_archive_count(archive, type);
    fossilize_result result = fz_map_reserve(by_id, count + 1) ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(error);
    fz_loader loader;
    fz_loader_init(&loader, archive, &archive->host);
    for (uint32_t number = count; result == FOSSILIZE_OK && number; number--) {
        uint64_t id = 0;
        result = fz_readable_id(&loader, fz_target_of(type, number), &id, error);
        if (id)
            (void)fz_map_put(by_id, id, number);
    }
    fz_loader_deinit(&loader);
    return result;
}

fossilize_result fossilize_archive_find_id(fossilize_archive *archive, fossilize_type type, uint64_t id,
                                           uint32_t *index, fossilize_error *error)
{
    if (!archive || !index || (unsigned)type >= FOSSILIZE_TYPE_COUNT)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "an argument is NULL, or the type is unknown");
    uint64_t number = 0;
    fossilize_result result = FOSSILIZE_OK;
    if (type < FZ_STORED_TYPE_COUNT) {
        fz_map made = {.host = &archive->host}, *by_id = &archive->by_id[type];
        fz_mutex_lock(&archive->lock);
        if (!by_id->capacity) {
            fz_mutex_unlock(&archive->lock); /* Loading takes it. */
            result = index_ids(archive, type, &made, error);
            fz_mutex_lock(&archive->lock);
        }
        if (result == FOSSILIZE_OK && !by_id->capacity)
            *by_id = made;
        else
            fz_map_deinit(&made);
        number = fz_map_get(by_id, id);
        fz_mutex_unlock(&archive->lock);
    }
    *index = (uint32_t)(number - 1);
    FZ_TRY(result);
    if (!number)
        return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_FOUND, "there is no %s with the id " FZ_HASH_FORMAT,
                       fossilize_type_name(type), id);
    return FOSSILIZE_OK;
}
