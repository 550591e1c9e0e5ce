#include "record/live_file.h"

#include "base/hash.h"
#include "base/text.h"

enum {
    MAX_NAME_IN_SIBLING = 200 /* Bytes. Most file systems allow 255 for the sibling's whole name. */
};

static fossilize_result read_earlier_capture(fz_archive_builder *builder, fossilize_error *error)
{
    fz_index *index = &builder->archive.index;
    fz_source *source = fz_builder_source(builder);
    char magic[sizeof(FZ_CONTAINER_MAGIC) - 1] = {0};
    if (source->store.file_size >= sizeof(magic))
        FZ_TRY(fz_store_read(&source->store, 0, magic, sizeof(magic), error));
    if (memcmp(magic, FZ_CONTAINER_MAGIC, sizeof(magic)) != 0)
        return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_AN_ARCHIVE, "it is not a capture that can be extended");
    FZ_TRY(fz_scan_container(index, error));
    if (index->damage_count)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "it is damaged%s", index->problems.items[0].message);
    if (!source->has_checksum || !source->has_all_ids || source->has_unknown_parts)
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "it is from another tool or a later release");
    if (source->version == FZ_VERSION_WITHOUT_CODE)
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "it is an archive without code");
    FZ_TRY(fz_builder_rebuild_maps(builder, error));
    if (source->intact_size < source->store.file_size)
        FZ_TRY(fz_file_truncate(source->store.file, source->intact_size, error));
    source->store.file_size = source->intact_size;
    return FOSSILIZE_OK;
}

static fossilize_result write_empty_capture(fz_archive_builder *builder, bool is_new, fossilize_error *error)
{
    fz_file file = fz_builder_source(builder)->store.file;
    fz_buffer *bytes = &builder->increment; /* One write, so the file never lacks its checksum. */
    fossilize_result result =
        fz_fold_to_buffer(&builder->archive.index, &builder->fold_buffers, bytes, error);
    if (result == FOSSILIZE_OK)
        result = fz_file_write(file, 0, bytes->bytes, bytes->size, error);
    if (result == FOSSILIZE_OK)
        fz_index_update_after_fold(&builder->archive.index);
    else if (fz_file_truncate(file, 0, NULL) == FOSSILIZE_OK && is_new)
        fz_path_remove(builder->path.bytes);
    return result;
}

/* Empties the index. Its source gets no name, because this file's functions put the path into each error. */
static fossilize_result reset_index(fz_archive_builder *builder, fz_store *store, fossilize_error *error)
{
    fz_index_deinit(&builder->archive.index);
    for (size_t i = 0; i < FZ_SECTION_COUNT; i++)
        fz_map_deinit(&builder->numbers[i]);
    fz_map_deinit(&builder->later_uses);
    return fz_index_add_source(&builder->archive.index, "", store, error);
}

fossilize_result fz_live_file_derive_paths(fz_archive_builder *builder, fossilize_error *error)
{
    fz_buffer_clear(&builder->temporary_path);
    fz_buffer_printf(&builder->temporary_path, "%s.folding", builder->path.bytes);
    builder->stable_path = fz_arena_string(&builder->archive.index.arena, builder->path.bytes);
    return fz_buffer_string(&builder->temporary_path) && builder->stable_path ? FOSSILIZE_OK
                                                                              : FZ_OUT_OF_MEMORY(error);
}

static fossilize_result open_file(fz_archive_builder *builder, fz_file_kind kind, fossilize_error *error)
{
    fz_store store = {0};
    FZ_TRY(fz_file_open_locked(builder->path.bytes, FZ_FILE_UPDATE, &store.file, error));
    fz_file_guard(&store.file);
    store.file_size = fz_file_get_status(store.file).size;
    FZ_TRY(reset_index(builder, &store, error));
    FZ_TRY(fz_live_file_derive_paths(builder, error));
    FZ_TRY(store.file_size ? read_earlier_capture(builder, error)
                           : write_empty_capture(builder, kind == FZ_FILE_MISSING, error));
    fz_path_remove(builder->temporary_path.bytes); /* A killed fold leaves it. */
    if (builder->syncs)
        fz_path_sync_folder(builder->path.bytes);
    builder->unchanged_size = fz_builder_source(builder)->store.file_size;
    builder->is_live = true;
    return FOSSILIZE_OK;
}

void fz_live_file_run_prefix(const char *path, fz_buffer *prefix)
{
    const char *name = fz_path_name(path);
    if (strlen(name) <= MAX_NAME_IN_SIBLING)
        fz_buffer_printf(prefix, "%s.run-", path);
    else
        fz_buffer_printf(prefix, "%.*s" FZ_HASH_FORMAT ".run-", (int)(name - path), path,
                         fz_xxh3(name, strlen(name)));
}

fossilize_result fz_live_file_set_path(fz_archive_builder *builder, const char *path, int number,
                                       fossilize_error *error)
{
    fz_buffer *sibling = &builder->temporary_path;
    fz_buffer_clear(sibling);
    fz_buffer_clear(&builder->path);
    fz_sibling_path(number && builder->sibling_base ? builder->sibling_base : path, number, sibling);
    return fz_buffer_string(sibling) ? fz_path_resolve(sibling->bytes, &builder->path, error)
                                     : FZ_OUT_OF_MEMORY(error);
}

/* Only the container can grow by increments, whatever the file is called. */
static void warn_of_extension(const char *path, const fossilize_host *host)
{
    if (fz_has_suffix(path, ".foz") || fz_has_suffix(path, ".zst")) {
        const char *extension = strrchr(path, '.');
        fz_log(host, FOSSILIZE_LOG_WARNING,
               "%s will be a Fossilize container, not a %s file, and only this project's tools can read it. "
               "For a real one, run `fossilize convert FILE -o NAME%s` afterwards, or record with `fossilize "
               "capture -o NAME%s`.",
               fz_path_name(path), extension, extension, extension);
    }
}

fossilize_result fz_live_file_open(fz_archive_builder *builder, const char *path, bool use_sibling,
                                   const fossilize_host *host, fossilize_error *error)
{
    fz_fold_buffers_deinit(&builder->fold_buffers);
    if (!fz_fold_buffers_init(&builder->fold_buffers, &builder->archive.host))
        return FZ_OUT_OF_MEMORY(error);
    fossilize_error first = {0};
    fossilize_error last;
    for (int number = 0;; number++) {
        fossilize_result result = fz_live_file_set_path(builder, path, number, &last);
        const bool has_name = result == FOSSILIZE_OK;
        const fz_file_kind kind = has_name ? fz_path_status(builder->path.bytes).kind : FZ_FILE_MISSING;
        if (has_name && (result = open_file(builder, kind, &last)) == FOSSILIZE_OK)
            break;
        fz_prefix_error(&last, "%s", has_name ? builder->path.bytes : path);
        first = number ? first : last;
        fz_index_deinit(&builder->archive.index); /* Closes the file. */
        const bool is_taken =
            kind == FZ_FILE_REGULAR || (number && kind != FZ_FILE_MISSING) || result == FOSSILIZE_ERROR_BUSY;
        const bool is_unwritable = kind == FZ_FILE_REGULAR && result == FOSSILIZE_ERROR_IO &&
                                   !fz_path_status(builder->path.bytes).size;
        if (!use_sibling || !is_taken || is_unwritable || result == FOSSILIZE_ERROR_OUT_OF_MEMORY ||
            number == FZ_MAX_SIBLINGS) {
            if (error)
                *error = last;
            return result;
        }
    }
    if (first.code != FOSSILIZE_OK)
        fz_log(host, FOSSILIZE_LOG_WARNING, "%s. Recording to \"%s\" instead.", first.message,
               builder->path.bytes);
    else if (builder->archive.index.problems.count)
        fz_log(host, FOSSILIZE_LOG_WARNING, "%s: dropped a last increment that was cut short.",
               builder->path.bytes);
    warn_of_extension(builder->path.bytes, host);
    return FOSSILIZE_OK;
}
