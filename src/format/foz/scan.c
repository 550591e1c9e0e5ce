/* Indexing a .foz. Only applications and links are read; objects wait until someone loads them. */
#include "format/foz/foz.h"

enum {
    MAX_HASH_ONLY_PAYLOAD = 32,
    MAX_TAG = 0xff
};

#define WRONG_TAG "an entry's tag does not fit its content"

typedef struct foz_scan {
    fz_loader loader;
    fz_index *index;
    fz_source *source;
    fz_foz_links *links;
    size_t first_link;
    uint64_t size;
    fz_map other_hashes; /* Applications' numbers, by hashes that their content gives but their header not. */
    size_t object_count, hash_only_count;
    fossilize_error *error;
} foz_scan;

static fossilize_result add_entry(foz_scan *scan, uint32_t section, const fz_foz_entry *found, fz_entry entry)
{
    fz_map *entries = &scan->loader.archive->hashed_entries[section];
    const size_t source = scan->index->sources.count - 1;
    entry.offset = found->offset;
    entry.size = found->stored_size;
    FZ_TRY(fz_index_add_entry(scan->index, section, entry, scan->error));
    const uint64_t key = fz_map_get(entries, found->hash) ? fz_map_key(source, found->hash) : found->hash;
    const uint32_t count = (uint32_t)scan->index->entries[section].count;
    if (!fz_map_put(entries, key, count))
        return FZ_OUT_OF_MEMORY(scan->error);
    if (fz_is_pipeline((fossilize_type)section))
        return fz_index_add_use(scan->index, (fz_use){(fossilize_type)section, count - 1, 1, 0}, scan->error);
    return FOSSILIZE_OK;
}

static fz_foz_link link_in_last_source(const foz_scan *scan)
{
    return (fz_foz_link){.source = (uint16_t)(scan->index->sources.count - 1)};
}

static fossilize_result add_environment(foz_scan *scan, const fz_foz_entry *entry, fz_text payload)
{
    fz_object environment = {.hash = entry->hash, .schema = &fz_structs[FZ_STRUCT_Environment]};
    fz_foz_link mark = link_in_last_source(scan);
    mark.application = entry->hash;
    mark.is_mark = true;
    uint64_t content_hash = 0;
    FZ_TRY(fz_foz_read_environment(scan->index, payload, &environment, &content_hash, mark, scan->links,
                                   scan->error));
    if (!fz_compute_id(&environment, NULL, NULL, &scan->loader.scratch))
        return FZ_OUT_OF_MEMORY(scan->error);
    FZ_TRY(
        add_entry(scan, FZ_ENVIRONMENTS, entry, (fz_entry){.hash = environment.hash, .id = environment.id}));
    const size_t number = scan->index->environments.count;
    scan->index->environments.items[number - 1] = environment.info;
    const uint64_t hashes[] = {content_hash, environment.hash};
    for (size_t i = 0; i < FZ_COUNT_OF(hashes); i++) {
        if (hashes[i] != entry->hash && !fz_map_put(&scan->other_hashes, hashes[i], number))
            return FZ_OUT_OF_MEMORY(scan->error);
    }
    return FOSSILIZE_OK;
}

/* No CRC covers an application's hash, and a later writer may work it out differently. It is damaged only if
 * links name the hash that its content gives, and no entry has that. */
static fossilize_result correct_application_hashes(foz_scan *scan)
{
    fz_map *known = &scan->loader.archive->hashed_entries[FZ_ENVIRONMENTS];
    for (size_t i = scan->first_link; scan->other_hashes.count && i < scan->links->count; i++) {
        const uint64_t hash = scan->links->items[i].application;
        const uint64_t number = fz_map_get(&scan->other_hashes, hash);
        if (!number || fz_map_get(known, hash))
            continue;
        if (!fz_map_put(known, hash, number))
            return FZ_OUT_OF_MEMORY(scan->error);
        fz_entry *entry = &scan->index->entries[FZ_ENVIRONMENTS].items[number - 1];
        entry->hash = entry->hash == entry->id ? entry->id : hash;
        FZ_TRY(fz_index_report(scan->index, false, entry->offset,
                               "an application's hash does not fit its content", scan->error));
    }
    return FOSSILIZE_OK;
}

static fossilize_result add_link(foz_scan *scan, fz_foz_link link, uint32_t tag)
{
    link.type = (uint8_t)fz_foz_section_of(tag);
    if (fz_is_pipeline((fossilize_type)link.type) && !FZ_PUSH(scan->index->host, scan->links, link))
        return FZ_OUT_OF_MEMORY(scan->error);
    return FOSSILIZE_OK;
}

static fossilize_result add_payload(foz_scan *scan, const fz_foz_entry *entry, fz_text payload)
{
    fz_foz_link link = link_in_last_source(scan);
    uint32_t tag = MAX_TAG;
    if (entry->tag == FZ_FOZ_LINK && fz_foz_read_compact_link(payload, &link, &tag))
        return add_link(scan, link, tag);
    if (!fz_foz_tag_matches(entry->tag, payload))
        return FZ_FAIL(scan->error, FOSSILIZE_ERROR_DAMAGED, WRONG_TAG);
    if (entry->tag != FZ_FOZ_LINK)
        return entry->tag == FZ_FOZ_APPLICATION ? add_environment(scan, entry, payload) : FOSSILIZE_OK;
    FZ_TRY(fz_foz_read_link(payload, &link, &tag, scan->error));
    return add_link(scan, link, tag);
}

static fossilize_result read_during_scan(foz_scan *scan, const fz_foz_entry *entry)
{
    fz_text payload = {0};
    fossilize_result result = fz_foz_read_payload(&scan->loader, scan->source, entry->offset,
                                                  entry->stored_size, &payload, scan->error);
    if (result == FOSSILIZE_OK)
        result = add_payload(scan, entry, payload);
    if (result != FOSSILIZE_ERROR_DAMAGED && result != FOSSILIZE_ERROR_LIMIT)
        return result;
    return fz_index_report(scan->index, false, entry->offset, scan->error->message, scan->error);
}

/* An unknown tag on a payload of a known kind is damaged rather than new. */
static bool holds_known_object(foz_scan *scan, const fz_foz_entry *entry)
{
    fz_text payload = {0};
    return fz_foz_read_payload(&scan->loader, scan->source, entry->offset, entry->stored_size, &payload,
                               NULL) == FOSSILIZE_OK &&
           !fz_foz_tag_matches(entry->tag, payload);
}

static fossilize_result add_found_entry(foz_scan *scan, const fz_foz_entry *entry)
{
    if (entry->tag > FZ_FOZ_BUCKET && holds_known_object(scan, entry))
        return fz_index_report(scan->index, false, entry->offset, WRONG_TAG, scan->error);
    if (entry->tag > FZ_FOZ_BUCKET) {
        if (!scan->source->has_unknown_parts)
            fz_log(scan->index->host, FOSSILIZE_LOG_WARNING,
                   "%s: byte %" PRIu64 ": skipping entries with unknown tags, such as %" PRIu64,
                   scan->source->name, entry->offset, entry->tag);
        scan->source->has_unknown_parts = true;
        return FOSSILIZE_OK;
    }
    const uint32_t section = fz_foz_section_of(entry->tag);
    if (section == FZ_SECTION_COUNT)
        return read_during_scan(scan, entry);
    const uint32_t source = (uint32_t)scan->index->sources.count - 1;
    if (fz_find_hashed_entry(scan->loader.archive, section, entry->hash, source) >
        scan->source->first[section])
        return FOSSILIZE_OK; /* As in Valve's reader, the first one wins. */
    scan->object_count++;
    scan->hash_only_count += entry->size <= MAX_HASH_ONLY_PAYLOAD;
    if (section == FZ_ENVIRONMENTS)
        return read_during_scan(scan, entry);
    return add_entry(scan, section, entry, (fz_entry){.hash = entry->hash});
}

/* The size of the entry before may be what is wrong, so the search starts inside that one. */
static fossilize_result skip_damage(foz_scan *scan, uint64_t search_from, bool runs_past_end,
                                    uint64_t *offset)
{
    const uint64_t damage_offset = *offset;
    *offset = search_from;
    FZ_TRY(fz_foz_find_entry(&scan->loader.window, &scan->source->store, offset, scan->error));
    if (runs_past_end && *offset == scan->size)
        return fz_index_report(scan->index, true, damage_offset, "the last entry is cut short", scan->error);
    return fz_index_report(scan->index, false, damage_offset,
                           "there is no whole entry where one should start", scan->error);
}

static fossilize_result scan_entries(foz_scan *scan)
{
    uint64_t search_from = FZ_FOZ_HEADER_SIZE;
    for (uint64_t offset = FZ_FOZ_HEADER_SIZE; offset < scan->size;) {
        fz_foz_entry entry = {.offset = offset};
        bool is_header = true;
        if (scan->size - offset >= sizeof(fz_foz_header))
            FZ_TRY(fz_foz_read_header(&scan->loader.window, &scan->source->store, offset, &entry, &is_header,
                                      scan->error));
        if (is_header && fz_foz_entry_end(&entry) <= scan->size) {
            FZ_TRY(add_found_entry(scan, &entry));
            search_from = offset + sizeof(fz_foz_header);
            offset = fz_foz_entry_end(&entry);
        } else {
            FZ_TRY(skip_damage(scan, search_from, is_header, &offset));
        }
    }
    return FOSSILIZE_OK;
}

/* Mesa's disk cache has the same magic, and names each entry by a SHA-1. */
static bool is_mesa_entry(const char *name)
{
    uint64_t part = 0;
    return fz_parse_hex((fz_text){name + 16, 8}, &part) && fz_parse_hex((fz_text){name + 24, 16}, &part) &&
           fz_parse_hex((fz_text){name, 16}, &part) && part & (part - 1) && part > UINT32_MAX;
}

static fossilize_result scan_file(foz_scan *scan)
{
    char start[FZ_FOZ_HEADER_SIZE + 40] = {0};
    if (scan->size < FZ_FOZ_HEADER_SIZE)
        return FZ_FAIL(scan->error, FOSSILIZE_ERROR_DAMAGED,
                       "byte %" PRIu64 ": the file is cut short inside its header", scan->size);
    FZ_TRY(fz_store_read(&scan->source->store, 0, start,
                         scan->size < sizeof(start) ? (size_t)scan->size : sizeof(start), scan->error));
    if (is_mesa_entry(start + FZ_FOZ_HEADER_SIZE))
        return FZ_FAIL(scan->error, FOSSILIZE_ERROR_NOT_AN_ARCHIVE,
                       "this is a Mesa shader disk cache, which holds compiled code and no pipelines");
    scan->source->version = (uint8_t)start[15];
    if (memcmp(start, FZ_FOZ_MAGIC, strlen(FZ_FOZ_MAGIC)) != 0)
        FZ_TRY(fz_index_report(scan->index, false, 0, "the magic is wrong", scan->error));
    else if (start[12] || start[13] || start[14] || (start[15] != 5 && start[15] != 6))
        return FZ_FAIL(scan->error, FOSSILIZE_ERROR_UNSUPPORTED,
                       "byte 12: this .foz is not of version 5 or 6");
    FZ_TRY(scan_entries(scan));
    FZ_TRY(correct_application_hashes(scan));
    if (scan->object_count && scan->hash_only_count == scan->object_count)
        return FZ_FAIL(
            scan->error, FOSSILIZE_ERROR_NOT_AN_ARCHIVE,
            "this .foz holds only hashes, as a whitelist, replayer cache or use log does, and no pipelines");
    return FOSSILIZE_OK;
}

fossilize_result fz_scan_foz(fossilize_archive *archive, fz_foz_links *links, fossilize_error *error)
{
    fossilize_error cause;
    foz_scan scan = {.index = &archive->index,
                     .source = fz_index_last_source(&archive->index),
                     .links = links,
                     .first_link = links->count,
                     .other_hashes.host = &archive->host,
                     .error = &cause};
    scan.size = fz_store_size(&scan.source->store);
    scan.source->has_all_ids = false;
    fz_loader_init(&scan.loader, archive, &archive->host);
    const fossilize_result result = scan_file(&scan);
    fz_loader_deinit(&scan.loader);
    fz_map_deinit(&scan.other_hashes);
    if (result != FOSSILIZE_OK && error)
        *error = cause;
    return result;
}
