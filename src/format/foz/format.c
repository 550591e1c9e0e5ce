/* How src/archive opens and reads a .foz. */
#include "format/foz/foz.h"

/* A .foz with a damaged magic still shows its first entry's header. */
static bool recognize(const char start[FZ_START_SIZE], size_t size)
{
    const char *entry = start + FZ_FOZ_HEADER_SIZE;
    uint32_t method = 0;
    memcpy(&method, entry + offsetof(fz_foz_header, method), sizeof(method));
    return fz_matches_magic(start, size, FZ_FOZ_MAGIC) ||
           (size == FZ_START_SIZE && fz_matches_magic(entry, size, "0000000000000000000000") &&
            (method == FZ_FOZ_PLAIN || method == FZ_FOZ_COMPRESSED));
}

static fossilize_result scan(fossilize_archive *archive, void **state, fossilize_error *error)
{
    if (!*state && !(*state = fz_allocate(&archive->host, 1, sizeof(fz_foz_links))))
        return FZ_OUT_OF_MEMORY(error);
    fz_index_last_source(&archive->index)->format = FZ_FORMAT_FOZ;
    return fz_scan_foz(archive, *state, error);
}

/* A delta's companion may have been converted, which keeps its hashes. An entry of a .foz is preferred. */
static fossilize_result index_container_hashes(fossilize_archive *archive, uint32_t section,
                                               fossilize_error *error)
{
    fz_map *numbers = &archive->hashed_entries[section];
    for (size_t i = 0; i < archive->index.entries[section].count; i++) {
        const fz_entry *entry = &archive->index.entries[section].items[i];
        fz_source *source = &archive->index.sources.items[entry->source];
        /* Whether a module without code loads depends on the loader, so its entry can keep no state. */
        if (source->format == FZ_FORMAT_FOZ || source->version == FZ_VERSION_WITHOUT_CODE)
            continue;
        source->has_all_ids = false; /* Loading then keeps what normalising the delta's objects needs. */
        if (!(entry->flags & FZ_ENTRY_LOST) && !fz_map_get(numbers, entry->hash) &&
            !fz_map_put(numbers, entry->hash, i + 1))
            return FZ_OUT_OF_MEMORY(error);
    }
    return FOSSILIZE_OK;
}

/* A link may name a container's application, but not its pipeline, which has uses of its own. */
static fossilize_result join_files(fossilize_archive *archive, const fz_foz_links *links,
                                   fossilize_error *error)
{
    FZ_TRY(index_container_hashes(archive, FZ_ENVIRONMENTS, error));
    FZ_TRY(fz_foz_apply_links(archive, links, error));
    for (uint32_t type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        FZ_TRY(index_container_hashes(archive, type, error));
    return FOSSILIZE_OK;
}

static fossilize_result end_scan(fossilize_archive *archive, void *state, fossilize_result result,
                                 fossilize_error *error)
{
    fz_foz_links *links = state;
    if (result == FOSSILIZE_OK)
        result = join_files(archive, links, error);
    fz_release(&archive->host, links->items);
    fz_release(&archive->host, links);
    return result;
}

const fz_format_ops fz_foz_format = {
    .recognize = recognize,
    .scan = scan,
    .end_scan = end_scan,
    .read_folder = fz_foz_read_folder,
    .read_entry = fz_foz_read_payload,
    .enter_object = fz_foz_enter_object,
    .free_loader_state = fz_free_inflater,
};
