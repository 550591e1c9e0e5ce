/* The headers of a .foz's entries: reading, finding and making them. */
#include "format/foz/foz.h"

#include "encoding/number.h"

/* The part of a tag that is always zero. Valve's reader skips the 8 digits before it. */
#define TAG_START "00000000000000"

fossilize_result fz_foz_read_header(fz_window *window, const fz_store *store, uint64_t offset,
                                    fz_foz_entry *entry, bool *is_header, fossilize_error *error)
{
    fz_foz_header header;
    const char *bytes = NULL;
    FZ_TRY(fz_window_view(window, store, offset, sizeof(header), &bytes, NULL, error));
    memcpy(&header, bytes, sizeof(header));
    *entry = (fz_foz_entry){.offset = offset, .stored_size = header.stored_size, .size = header.size};
    *is_header = memcmp(header.tag + 8, TAG_START, sizeof(TAG_START) - 1) == 0 &&
                 fz_parse_hex((fz_text){header.tag + 22, 2}, &entry->tag) &&
                 fz_parse_hex((fz_text){header.hash, sizeof(header.hash)}, &entry->hash) &&
                 (header.method == FZ_FOZ_PLAIN || header.method == FZ_FOZ_COMPRESSED);
    return FOSSILIZE_OK;
}

fossilize_result fz_foz_find_entry(fz_window *window, const fz_store *store, uint64_t *offset,
                                   fossilize_error *error)
{
    const uint64_t size = fz_store_size(store);
    for (uint64_t zeros = *offset + 8;; zeros++) {
        FZ_TRY(fz_window_find(window, store, &zeros, size, TAG_START, error));
        *offset = zeros - 8;
        if (size - *offset < sizeof(fz_foz_header))
            break;
        fz_foz_entry entry;
        bool is_header = false;
        FZ_TRY(fz_foz_read_header(window, store, *offset, &entry, &is_header, error));
        if (is_header && fz_foz_entry_end(&entry) <= size)
            return FOSSILIZE_OK;
    }
    *offset = size;
    return FOSSILIZE_OK;
}

fossilize_result fz_foz_for_each_entry(fz_window *window, const fz_store *store, uint64_t offset,
                                       fz_foz_entry_visitor *visit, void *user, fossilize_error *error)
{
    const uint64_t size = fz_store_size(store);
    while (offset + sizeof(fz_foz_header) <= size) {
        fz_foz_entry entry;
        bool is_header = false;
        FZ_TRY(fz_foz_read_header(window, store, offset, &entry, &is_header, error));
        if (is_header && fz_foz_entry_end(&entry) <= size) {
            FZ_TRY(visit(user, &entry, error));
            offset = fz_foz_entry_end(&entry);
        } else {
            /* Only after damage: a search moves the window backwards, which stops it reading ahead. */
            FZ_TRY(fz_foz_find_entry(window, store, &offset, error));
        }
    }
    return FOSSILIZE_OK;
}

fz_foz_header fz_foz_make_header(uint64_t tag, uint64_t hash, const void *stored, uint32_t stored_size,
                                 uint32_t compressed_from)
{
    fz_foz_header header = {.stored_size = stored_size,
                            .method = compressed_from ? FZ_FOZ_COMPRESSED : FZ_FOZ_PLAIN,
                            .crc = fz_crc32(stored, stored_size),
                            .size = compressed_from ? compressed_from : stored_size};
    memset(header.tag, '0', 8);
    fz_format_hex(header.tag + 8, tag);
    fz_format_hex(header.hash, hash);
    return header;
}
