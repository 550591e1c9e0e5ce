#include "base/output.h"

#include <stdio.h>

#include "base/folder.h"
#include "base/hash.h"
#include "base/thread.h"

enum {
    BATCH_SIZE = 64 << 10,
    NAME_TRIES = 100,
    PREFIX_SIZE = 32
};

static fossilize_result add_path_to_error(const char *path, fossilize_result result, fossilize_error *error)
{
    if (result != FOSSILIZE_OK)
        fz_prefix_error(error, "%s", path);
    return result;
}

/* Has the hash of the file's name, because the name itself could make a temporary name too long. */
static void temporary_name_prefix(const char *name, char prefix[PREFIX_SIZE])
{
    snprintf(prefix, PREFIX_SIZE, ".fossilize-" FZ_HASH_FORMAT "-", fz_xxh3(name, strlen(name)));
}

static fossilize_result open_temporary(fz_output *output, const char *path, fossilize_error *error)
{
    const fz_file_status old = fz_path_status(path);
    if (old.kind == FZ_FILE_FOLDER || old.kind == FZ_FILE_OTHER)
        return FZ_FAIL(error, FOSSILIZE_ERROR_IO, "cannot write: it is %s",
                       old.kind == FZ_FILE_FOLDER ? "a folder" : "not a regular file");
    FZ_TRY(fz_path_resolve(path, &output->path, error));
    const int folder_size = (int)(fz_path_name(output->path.bytes) - output->path.bytes);
    char prefix[PREFIX_SIZE];
    temporary_name_prefix(output->path.bytes + folder_size, prefix);
    fossilize_result result = FOSSILIZE_ERROR_BUSY;
    for (int i = 0; i < NAME_TRIES && result == FOSSILIZE_ERROR_BUSY; i++) {
        fz_buffer_clear(&output->temporary_path);
        fz_buffer_printf(&output->temporary_path, "%.*s%s%" PRIx64 ".tmp", folder_size, output->path.bytes,
                         prefix, fz_nanoseconds() + (uint64_t)i);
        if (!fz_buffer_string(&output->temporary_path))
            return FZ_OUT_OF_MEMORY(error);
        const char *temporary = output->temporary_path.bytes;
        output->is_nameless = fz_file_open_nameless(temporary, &output->file);
        result = output->is_nameless ? FOSSILIZE_OK
                                     : fz_file_open(temporary, FZ_FILE_CREATE, &output->file, error);
    }
    if (result == FOSSILIZE_OK && old.kind == FZ_FILE_REGULAR)
        fz_file_copy_access(output->file, &old);
    return result;
}

fossilize_result fz_output_open(fz_output *output, const fossilize_host *host, const char *path,
                                fossilize_error *error)
{
    *output = (fz_output){.path.host = host, .temporary_path.host = host, .pending.host = host};
    return add_path_to_error(path, open_temporary(output, path, error), error);
}

static fossilize_result write_unbuffered(fz_output *output, const void *bytes, size_t size,
                                         fossilize_error *error)
{
    FZ_TRY(add_path_to_error(output->path.bytes,
                             fz_file_write_out(output->file, output->written, bytes, size, error), error));
    output->written += size;
    return FOSSILIZE_OK;
}

static fossilize_result flush(fz_output *output, fossilize_error *error)
{
    FZ_TRY(write_unbuffered(output, output->pending.bytes, output->pending.size, error));
    fz_buffer_clear(&output->pending);
    return FOSSILIZE_OK;
}

fossilize_result fz_output_write(fz_output *output, const void *bytes, size_t size, fossilize_error *error)
{
    if (output->pending.size && output->pending.size + size >= BATCH_SIZE)
        FZ_TRY(flush(output, error));
    if (size >= BATCH_SIZE)
        return write_unbuffered(output, bytes, size, error);
    fz_buffer_append(&output->pending, bytes, size);
    return output->pending.failed ? FZ_OUT_OF_MEMORY(error) : FOSSILIZE_OK;
}

fossilize_result fz_output_write_at(fz_output *output, uint64_t offset, const void *bytes, size_t size,
                                    fossilize_error *error)
{
    if (offset == output->written + output->pending.size)
        return fz_output_write(output, bytes, size, error);
    FZ_TRY(flush(output, error));
    return add_path_to_error(output->path.bytes, fz_file_write(output->file, offset, bytes, size, error),
                             error);
}

fossilize_result fz_output_commit(fz_output *output, fossilize_error *error)
{
    return fz_output_commit_over(output, NULL, error);
}

fossilize_result fz_output_commit_over(fz_output *output, fz_file *replaced, fossilize_error *error)
{
    const char *path = output->path.bytes;
    FZ_TRY(flush(output, error));
    /* Sync before replacing a file, or a power cut could lose both the old and the new content. */
    if (fz_path_status(path).kind != FZ_FILE_MISSING)
        FZ_TRY(add_path_to_error(path, fz_file_sync(output->file, error), error));
    if (output->is_nameless)
        FZ_TRY(add_path_to_error(path, fz_file_give_name(output->file, output->temporary_path.bytes, error),
                                 error));
    output->is_nameless = false;
    FZ_TRY(add_path_to_error(
        path, fz_file_rename(&output->file, output->temporary_path.bytes, path, replaced, error), error));
    fz_file_close(&output->file);
    return FOSSILIZE_OK;
}

void fz_output_close(fz_output *output)
{
    if (output->file.handle) {
        fz_file_close(&output->file);
        if (!output->is_nameless)
            fz_path_remove(output->temporary_path.bytes);
    }
    fz_buffer_deinit(&output->path);
    fz_buffer_deinit(&output->temporary_path);
    fz_buffer_deinit(&output->pending);
}

void fz_output_remove_leftovers(const fossilize_host *host, const char *path)
{
    fz_buffer found = {.host = host};
    fz_arena arena = {.host = host};
    fz_names names = {0};
    char prefix[PREFIX_SIZE];
    size_t folder_size = 0;
    if (fz_path_resolve(path, &found, NULL) == FOSSILIZE_OK) {
        folder_size = (size_t)(fz_path_name(found.bytes) - found.bytes);
        temporary_name_prefix(found.bytes + folder_size, prefix);
        found.bytes[folder_size] = '\0';
        fz_folder_list(found.bytes, &arena, &names, NULL);
    }
    for (size_t i = 0; i < names.count; i++) {
        found.size = folder_size;
        fz_buffer_text(&found, names.items[i]);
        if (strncmp(names.items[i], prefix, strlen(prefix)) == 0 && fz_buffer_string(&found))
            fz_path_remove(found.bytes);
    }
    fz_release(host, (void *)names.items);
    fz_arena_deinit(&arena);
    fz_buffer_deinit(&found);
}

fossilize_result fz_write_whole_file(const fossilize_host *host, const char *path, const void *bytes,
                                     size_t size, fossilize_error *error)
{
    fz_output output;
    fossilize_result result = fz_output_open(&output, host, path, error);
    if (result == FOSSILIZE_OK)
        result = fz_output_write(&output, bytes, size, error);
    if (result == FOSSILIZE_OK)
        result = fz_output_commit(&output, error);
    fz_output_close(&output);
    return result;
}

static fossilize_result read_all(fz_file file, size_t limit, fz_buffer *bytes, fossilize_error *error)
{
    const uint64_t size = fz_file_get_status(file).size;
    if (size > limit)
        return FZ_FAIL(error, FOSSILIZE_ERROR_LIMIT, "%" PRIu64 " bytes is over the limit of %zu", size,
                       limit);
    char *end = fz_buffer_room(bytes, (size_t)size);
    if (!end)
        return FZ_OUT_OF_MEMORY(error);
    FZ_TRY(fz_file_read(file, 0, end, (size_t)size, error));
    bytes->size += (size_t)size;
    return FOSSILIZE_OK;
}

fossilize_result fz_read_whole_file(const char *path, size_t limit, fz_buffer *bytes, fossilize_error *error)
{
    fz_file file;
    fossilize_result result = fz_file_open(path, FZ_FILE_READ, &file, error);
    if (result == FOSSILIZE_OK)
        result = read_all(file, limit, bytes, error);
    fz_file_close(&file);
    return add_path_to_error(path, result, error);
}
