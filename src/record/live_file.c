#include "record/live_file.h"

enum {
    MAX_SIBLINGS = 9999,
    SMALL_CAPTURE = 1 << 20
};

static fossilize_result write_to_file(void *file, uint64_t offset, const void *bytes, size_t size,
                                      fossilize_error *error)
{
    return fz_file_write_out(*(fz_file *)file, offset, bytes, size, error);
}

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

/* Sets `temporary_path` and `stable_path` from `path`. */
static fossilize_result derive_paths(fz_archive_builder *builder, fossilize_error *error)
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
    store.file_size = fz_file_get_status(store.file).size;
    FZ_TRY(reset_index(builder, &store, error));
    FZ_TRY(derive_paths(builder, error));
    FZ_TRY(store.file_size ? read_earlier_capture(builder, error)
                           : write_empty_capture(builder, kind == FZ_FILE_MISSING, error));
    fz_path_remove(builder->temporary_path.bytes); /* A killed fold leaves it. */
    if (builder->syncs)
        fz_path_sync_folder(builder->path.bytes);
    builder->unchanged_size = fz_builder_source(builder)->store.file_size;
    builder->is_live = true;
    return FOSSILIZE_OK;
}

void fz_sibling_path(const char *path, int number, fz_buffer *sibling)
{
    const char *name = fz_path_name(path);
    const char *dot = strrchr(name, '.');
    const char *extension = dot && dot != name ? dot : name + strlen(name);
    if (number)
        fz_buffer_printf(sibling, "%.*s.%d%s", (int)(extension - path), path, number, extension);
    else
        fz_buffer_text(sibling, path);
}

static fossilize_result set_sibling_path(fz_archive_builder *builder, const char *path, int number,
                                         fossilize_error *error)
{
    fz_buffer *sibling = &builder->temporary_path;
    fz_buffer_clear(sibling);
    fz_buffer_clear(&builder->path);
    fz_sibling_path(number && builder->sibling_base ? builder->sibling_base : path, number, sibling);
    return fz_buffer_string(sibling) ? fz_path_resolve(sibling->bytes, &builder->path, error)
                                     : FZ_OUT_OF_MEMORY(error);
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
        fossilize_result result = set_sibling_path(builder, path, number, &last);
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
            number == MAX_SIBLINGS) {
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
    return FOSSILIZE_OK;
}

static fossilize_result write_folded(fz_archive_builder *builder, const fz_file_status *status,
                                     fossilize_error *error)
{
    fz_file *temporary = &builder->temporary;
    FZ_TRY(fz_file_open(builder->temporary_path.bytes, FZ_FILE_CREATE, temporary, error));
    fz_file_copy_access(*temporary, status);
    (void)fz_file_try_lock(*temporary); /* Before the rename, or another recorder could take it. */
    FZ_TRY(fz_fold(&builder->archive.index, &builder->fold_buffers, write_to_file, temporary, error));
    FZ_TRY(fz_file_sync(*temporary, error));
    return fz_file_rename(temporary, builder->temporary_path.bytes, builder->path.bytes,
                          &fz_builder_source(builder)->store.file, error);
}

static fossilize_result rewrite(fz_archive_builder *builder, const fz_file_status *status,
                                fossilize_error *error)
{
    fz_store *store = &fz_builder_source(builder)->store;
    const fossilize_result result = write_folded(builder, status, error);
    if (result != FOSSILIZE_OK) {
        const bool was_created = builder->temporary.handle;
        fz_file_close(&builder->temporary);
        if (was_created)
            fz_path_remove(builder->temporary_path.bytes);
        return result;
    }
    store->file = builder->temporary;
    builder->temporary = (fz_file){0};
    fz_index_update_after_fold(&builder->archive.index);
    builder->unchanged_size = store->file_size;
    builder->has_changed = false;
    if (builder->syncs)
        fz_path_sync_folder(builder->path.bytes);
    return FOSSILIZE_OK;
}

/* Whether renaming a new file over this one keeps its owner and its links. Android's shared storage, and FAT,
 * give every file the same owner, who need not be us. */
static bool is_replaceable(const fz_archive_builder *builder, const fz_file_status *status)
{
    if (status->is_ours || !status->has_one_name)
        return status->has_one_name;
    fz_file trial;
    if (fz_file_open(builder->temporary_path.bytes, FZ_FILE_CREATE, &trial, NULL) != FOSSILIZE_OK)
        return false;
    const bool keeps_owner = fz_file_get_status(trial).owner == status->owner;
    fz_file_close(&trial);
    fz_path_remove(builder->temporary_path.bytes);
    return keeps_owner;
}

/* Whether another program truncated the file. Our later writes then leave zeros at its start, which a fold
 * would give a valid checksum. */
static bool was_emptied(const fz_store *store)
{
    const fz_file_status status = fz_file_get_status(store->file);
    char first = 1;
    (void)fz_store_read(store, 0, &first, 1, NULL);
    return status.kind == FZ_FILE_REGULAR && (status.size == 0 || first == 0);
}

fossilize_result fz_live_file_fold(fz_archive_builder *builder, fossilize_fold_mode mode,
                                   fossilize_error *error)
{
    if (!builder->is_live)
        return FOSSILIZE_OK;
    fz_source *source = fz_builder_source(builder);
    if (was_emptied(&source->store))
        return FZ_FAIL(error, FOSSILIZE_ERROR_IO,
                       "%s has lost what was recorded: another program has emptied it", builder->path.bytes);
    bool has_changes = builder->has_changed;
    for (size_t i = 0; i < builder->archive.index.marks.count; i++)
        has_changes |= !builder->archive.index.marks.items[i].folded;
    if (!has_changes && source->store.file_size > builder->unchanged_size &&
        fz_file_truncate(source->store.file, builder->unchanged_size, NULL) == FOSSILIZE_OK)
        source->store.file_size = builder->unchanged_size;

    const uint64_t growth = source->store.file_size - source->folded_size;
    if (!growth || (mode == FOSSILIZE_FOLD_IF_WORTHWHILE && source->folded_size > FZ_LARGE_CAPTURE &&
                    growth < source->folded_size / 4))
        return FOSSILIZE_OK;
    const fz_file_status status = fz_file_get_status(source->store.file);
    /* Another file may have our name now. */
    if (!fz_file_is_at(status, builder->path.bytes) || !is_replaceable(builder, &status))
        return FOSSILIZE_OK;
    const fossilize_result result = rewrite(builder, &status, error);
    if (result != FOSSILIZE_OK)
        fz_prefix_error(error, "%s is whole, but stays unfolded", builder->path.bytes);
    return result;
}

static fossilize_result rewrite_under_free_name(fz_archive_builder *builder, const char *path,
                                                const fz_file_status *status, fossilize_error *error)
{
    for (int number = 0; number <= MAX_SIBLINGS; number++) {
        FZ_TRY(set_sibling_path(builder, path, number, error));
        if (fz_path_status(builder->path.bytes).kind == FZ_FILE_MISSING) {
            FZ_TRY(derive_paths(builder, error));
            fz_path_remove(builder->temporary_path.bytes);
            return rewrite(builder, status, error);
        }
    }
    return FZ_FAIL(error, FOSSILIZE_ERROR_BUSY, "every numbered name beside it is taken");
}

fossilize_result fz_live_file_restore(fz_archive_builder *builder, const char *path,
                                      const fossilize_host *host, fossilize_error *error)
{
    const char *old_name = builder->stable_path;
    const fz_file_status status = fz_file_get_status(fz_builder_source(builder)->store.file);
    if (fz_file_is_at(status, old_name))
        return FOSSILIZE_OK;

    /* The old names are put back on failure, so that a later fold finds them as they were. */
    fz_buffer old_path = builder->path, old_temporary_path = builder->temporary_path;
    builder->path = builder->temporary_path = (fz_buffer){.host = old_path.host};
    const fossilize_result result = rewrite_under_free_name(builder, path, &status, error);
    if (result == FOSSILIZE_OK) {
        fz_buffer_deinit(&old_path);
        fz_buffer_deinit(&old_temporary_path);
        fz_log(host, FOSSILIZE_LOG_WARNING,
               "%s was removed or replaced. All of it is written again to \"%s\".", old_name,
               builder->path.bytes);
        return FOSSILIZE_OK;
    }
    fz_buffer_deinit(&builder->path);
    fz_buffer_deinit(&builder->temporary_path);
    builder->path = old_path;
    builder->temporary_path = old_temporary_path;
    builder->stable_path = old_name;
    fz_prefix_error(error, "%s was removed or replaced", old_name);
    return result;
}

fossilize_result fz_live_file_sync(fz_archive_builder *builder, fossilize_error *error)
{
    const fz_source *source = fz_builder_source(builder);
    if (source->store.file_size < SMALL_CAPTURE)
        (void)fz_live_file_fold(builder, FOSSILIZE_FOLD_ALWAYS, NULL); /* Unfolded, it is just as safe. */
    const fossilize_result result = fz_file_sync(source->store.file, error);
    if (result != FOSSILIZE_OK)
        fz_prefix_error(error, "%s", builder->path.bytes);
    return result;
}
