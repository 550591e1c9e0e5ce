#include "record/live_fold.h"

#include "record/live_file.h"

enum {
    MAX_LOCKED_COPY = 64 << 10, /* Bytes of increments that may be left to copy with the lock held. */
    MAX_CATCH_UP_ROUNDS = 16    /* In case threads record faster than a fold copies. */
};

/* ---- Writing the new file ---- */

static fossilize_result write_to_file(void *file, uint64_t offset, const void *bytes, size_t size,
                                      fossilize_error *error)
{
    return fz_file_write_out(*(fz_file *)file, offset, bytes, size, error);
}

static fossilize_result write_folded(fz_archive_builder *builder, fz_snapshot *snapshot,
                                     const fz_file_status *status, fossilize_error *error)
{
    fz_file *temporary = &builder->temporary;
    FZ_TRY(fz_file_open(builder->temporary_path.bytes, FZ_FILE_CREATE, temporary, error));
    fz_file_guard(temporary);
    fz_file_copy_access(*temporary, status);
    (void)fz_file_try_lock(*temporary); /* Before the rename, or another recorder could take it. */
    fz_fold_buffers *buffers = &builder->fold_buffers;
    FZ_TRY(snapshot ? fz_snapshot_fold(snapshot, buffers, write_to_file, temporary, error)
                    : fz_fold(&builder->archive.index, buffers, write_to_file, temporary, error));
    return fz_file_sync(*temporary, error);
}

/* Increments hold no file offsets, so they are valid at any offset after the folded part. */
typedef struct increment_copy {
    uint64_t read_offset, write_offset;
} increment_copy;

static fossilize_result copy_increments(fz_archive_builder *builder, fz_store live, increment_copy *at,
                                        fossilize_error *error)
{
    char *bytes = builder->fold_buffers.window.buffer.bytes;
    while (at->read_offset < live.file_size) {
        const uint64_t left = live.file_size - at->read_offset;
        const size_t size = left < FZ_WINDOW_ROOM ? (size_t)left : FZ_WINDOW_ROOM;
        FZ_TRY(fz_file_read(live.file, at->read_offset, bytes, size, error));
        FZ_TRY(fz_file_write(builder->temporary, at->write_offset, bytes, size, error));
        at->read_offset += size;
        at->write_offset += size;
    }
    return FOSSILIZE_OK;
}

/* Folds the snapshot with the lock released, then appends what was recorded meanwhile. It returns with the
 * lock held, and the new file complete. */
static fossilize_result write_folded_unlocked(fz_archive_builder *builder, fz_snapshot *snapshot,
                                              const fz_file_status *status, fossilize_error *error)
{
    fz_mutex *lock = snapshot->lock;
    const fz_store *live = &fz_builder_source(builder)->store;
    increment_copy at = {.read_offset = live->file_size};
    fz_mutex_unlock(lock);
    fossilize_result result = write_folded(builder, snapshot, status, error);
    at.write_offset = snapshot->folded_size;
    fz_mutex_lock(lock);
    for (int round = 0; result == FOSSILIZE_OK && round < MAX_CATCH_UP_ROUNDS &&
                        live->file_size - at.read_offset > MAX_LOCKED_COPY;
         round++) {
        const fz_store recorded = *live;
        fz_mutex_unlock(lock);
        result = copy_increments(builder, recorded, &at, error);
        if (result == FOSSILIZE_OK) /* Or ext4 writes these blocks during the rename, which has the lock. */
            result = fz_file_sync(builder->temporary, error);
        fz_mutex_lock(lock);
    }
    FZ_TRY(result);
    FZ_TRY(copy_increments(builder, *live, &at, error));
    return builder->syncs ? fz_file_sync(builder->temporary, error) : FOSSILIZE_OK;
}

/* Replaces the live file by its folded form. Without a snapshot, the lock stays held. On success `temporary`
 * is the replaced file. */
static fossilize_result replace_file(fz_archive_builder *builder, fz_snapshot *snapshot,
                                     const fz_file_status *status, fossilize_error *error)
{
    fz_store *store = &fz_builder_source(builder)->store;
    FZ_TRY(snapshot ? write_folded_unlocked(builder, snapshot, status, error)
                    : write_folded(builder, NULL, status, error));
    FZ_TRY(fz_file_rename(&builder->temporary, builder->temporary_path.bytes, builder->path.bytes,
                          &store->file, error));
    const fz_file replaced = store->file;
    store->file = builder->temporary;
    builder->temporary = replaced;
    if (snapshot)
        fz_snapshot_update_original(snapshot);
    else
        fz_index_update_after_fold(&builder->archive.index);
    builder->unchanged_size = fz_builder_source(builder)->folded_size;
    if (builder->syncs)
        fz_path_sync_folder(builder->path.bytes);
    return FOSSILIZE_OK;
}

static fossilize_result rewrite(fz_archive_builder *builder, const fz_file_status *status, fz_mutex *lock,
                                fossilize_error *error)
{
    fz_index *index = &builder->archive.index;
    /* Without memory for a snapshot, other threads wait for the fold. */
    fz_snapshot *snapshot = lock ? fz_snapshot_create(index, lock) : NULL;
    /* From here on these two describe what other threads add during the fold. */
    builder->has_changed = false;
    for (size_t i = 0; i < index->marks.count; i++)
        index->marks.items[i].folded = true;

    const fossilize_result result = replace_file(builder, snapshot, status, error);
    builder->has_changed |= result != FOSSILIZE_OK;
    const bool leaves_temporary = result != FOSSILIZE_OK && builder->temporary.handle;

    if (snapshot) /* Closing a replaced file frees its blocks, which is slow for a large one. */
        fz_mutex_unlock(lock);
    fz_file_close(&builder->temporary);
    if (leaves_temporary)
        fz_path_remove(builder->temporary_path.bytes);
    if (snapshot)
        fz_mutex_lock(lock);
    fz_snapshot_destroy(snapshot);
    return result;
}

/* ---- Deciding whether to fold ---- */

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

/* A run that recorded nothing new leaves the file as it found it. */
static void truncate_cleared_marks(fz_archive_builder *builder)
{
    fz_store *store = &fz_builder_source(builder)->store;
    bool has_changes = builder->has_changed;
    for (size_t i = 0; i < builder->archive.index.marks.count; i++)
        has_changes |= !builder->archive.index.marks.items[i].folded;
    if (!has_changes && store->file_size > builder->unchanged_size &&
        fz_file_truncate(store->file, builder->unchanged_size, NULL) == FOSSILIZE_OK)
        store->file_size = builder->unchanged_size;
}

fossilize_result fz_live_file_fold(fz_archive_builder *builder, uint64_t small_size, fz_mutex *lock,
                                   fossilize_error *error)
{
    if (!builder->is_live)
        return FOSSILIZE_OK;
    FZ_TRY(fz_builder_reopen_if_closed(builder, error));
    const fz_source *source = fz_builder_source(builder);
    if (was_emptied(&source->store))
        return FZ_FAIL(error, FOSSILIZE_ERROR_IO,
                       "%s has lost what was recorded: another program has emptied it", builder->path.bytes);
    truncate_cleared_marks(builder);

    const uint64_t growth = source->store.file_size - source->folded_size;
    if (!growth || (source->folded_size > small_size && growth < source->folded_size / 4))
        return FOSSILIZE_OK;
    const fz_file_status status = fz_file_get_status(source->store.file);
    /* Another file may have our name now. */
    if (!fz_file_is_at(status, builder->path.bytes) || !is_replaceable(builder, &status))
        return FOSSILIZE_OK;
    const fossilize_result result = rewrite(builder, &status, lock, error);
    if (result != FOSSILIZE_OK)
        fz_prefix_error(error, "%s is whole, but stays unfolded", builder->path.bytes);
    return result;
}

static fossilize_result rewrite_under_free_name(fz_archive_builder *builder, const char *path,
                                                const fz_file_status *status, fz_mutex *lock,
                                                fossilize_error *error)
{
    for (int number = 0; number <= FZ_MAX_SIBLINGS; number++) {
        FZ_TRY(fz_live_file_set_path(builder, path, number, error));
        if (fz_path_status(builder->path.bytes).kind == FZ_FILE_MISSING) {
            FZ_TRY(fz_live_file_derive_paths(builder, error));
            fz_path_remove(builder->temporary_path.bytes);
            return rewrite(builder, status, lock, error);
        }
    }
    return FZ_FAIL(error, FOSSILIZE_ERROR_BUSY, "every numbered name beside it is taken");
}

fossilize_result fz_live_file_restore(fz_archive_builder *builder, const char *path, fz_mutex *lock,
                                      const fossilize_host *host, fossilize_error *error)
{
    FZ_TRY(fz_builder_reopen_if_closed(builder, error));
    const char *old_name = builder->stable_path;
    const fz_file_status status = fz_file_get_status(fz_builder_source(builder)->store.file);
    if (fz_file_is_at(status, old_name))
        return FOSSILIZE_OK;

    /* The old names are put back on failure, so that a later fold finds them as they were. */
    fz_buffer old_path = builder->path, old_temporary_path = builder->temporary_path;
    builder->path = builder->temporary_path = (fz_buffer){.host = old_path.host};
    const fossilize_result result = rewrite_under_free_name(builder, path, &status, lock, error);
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
    /* A failure is ignored: the unfolded file holds the same. */
    if (source->store.file_size < FZ_SMALL_CAPTURE && !builder->is_folding)
        (void)fz_live_file_fold(builder, UINT64_MAX, NULL, NULL);
    const fossilize_result result = fz_file_sync(source->store.file, error);
    if (result != FOSSILIZE_OK)
        fz_prefix_error(error, "%s", builder->path.bytes);
    return result;
}
