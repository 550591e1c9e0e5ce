/* A folder with a file for each entry, named TAG.HASH.json, as RenderDoc and Valve's tools write it. */
#include "format/foz/foz.h"

#include <stdlib.h>

#include "base/folder.h"
#include "base/output.h"

bool fz_foz_parse_entry_name(const char *name, uint64_t *tag, uint64_t *hash)
{
    return strlen(name) == strlen("00.0123456789abcdef.json") && name[2] == '.' &&
           fz_has_suffix(name, ".json") && fz_parse_hex((fz_text){name, 2}, tag) &&
           fz_parse_hex((fz_text){name + 3, 16}, hash);
}

static int compare_names(const void *first, const void *second)
{
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

static fossilize_result add_file(const char *folder, const char *name, fz_buffer *bytes, fz_store *store,
                                 fossilize_error *error)
{
    uint64_t tag, hash;
    if (!fz_foz_parse_entry_name(name, &tag, &hash))
        return FOSSILIZE_OK;
    fz_buffer path = {.host = bytes->host};
    fz_buffer_printf(&path, "%s/%s", folder, name);
    fz_buffer_clear(bytes);
    const fossilize_result result = path.failed
                                        ? FZ_OUT_OF_MEMORY(error)
                                        : fz_read_whole_file(path.bytes, FZ_MAX_OBJECT_SIZE, bytes, error);
    fz_buffer_deinit(&path);
    FZ_TRY(result);
    const size_t start = bytes->size >= 3 && memcmp(bytes->bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    const char *payload = bytes->size ? bytes->bytes + start : "";
    const fz_foz_header header = fz_foz_make_header(tag, hash, payload, (uint32_t)(bytes->size - start), 0);
    FZ_TRY(fz_store_gather(store, &header, sizeof(header), error));
    return fz_store_gather(store, payload, header.stored_size, error);
}

fossilize_result fz_foz_read_folder(const char *path, fz_store *store, fossilize_error *error)
{
    fz_arena arena = {.host = store->memory.host};
    fz_buffer bytes = {.host = arena.host};
    fz_names names = {0};
    fossilize_result result = fz_folder_list(path, &arena, &names, error);
    if (result == FOSSILIZE_OK)
        result = fz_store_gather(store, FZ_FOZ_FILE_HEADER, FZ_FOZ_HEADER_SIZE, error);
    if (names.count)
        qsort((void *)names.items, names.count, sizeof(*names.items), compare_names);
    for (size_t i = 0; result == FOSSILIZE_OK && i < names.count; i++)
        result = add_file(path, names.items[i], &bytes, store, error);
    if (result == FOSSILIZE_OK && fz_store_size(store) == FZ_FOZ_HEADER_SIZE)
        result = FZ_FAIL(error, FOSSILIZE_ERROR_IO, "it is a folder, and has no file named TAG.HASH.json");
    fz_release(arena.host, (void *)names.items);
    fz_buffer_deinit(&bytes);
    fz_arena_deinit(&arena);
    return result;
}
