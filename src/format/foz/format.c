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

static fossilize_result end_scan(fossilize_archive *archive, void *state, fossilize_result result,
                                 fossilize_error *error)
{
    fz_foz_links *links = state;
    if (result == FOSSILIZE_OK)
        result = fz_foz_apply_links(archive, links, error);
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
