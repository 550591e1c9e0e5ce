#include "base/output.h"

#include "base/thread.h"

enum {
    BATCH_SIZE = 64 << 10,
    NAME_TRIES = 100
};

static fossilize_result about(const char *path, fossilize_result result, fossilize_error *error)
{
    if (result != FOSSILIZE_OK)
        fz_prefix_error(error, "%s", path);
    return result;
}

static fossilize_result open_temporary(fz_output *output, const char *path, fossilize_error *error)
{
    const fz_file_status old = fz_path_status(path);
    if (old.kind == FZ_FILE_FOLDER || old.kind == FZ_FILE_OTHER)
        return FZ_FAIL(error, FOSSILIZE_ERROR_IO, "cannot write: it is %s",
                       old.kind == FZ_FILE_FOLDER ? "a folder" : "not a regular file");
    FZ_TRY(fz_path_resolve(path, &output->path, error));
    const int folder_size = (int)(fz_path_name(output->path.bytes) - output->path.bytes);
    fossilize_result result = FOSSILIZE_ERROR_BUSY;
    for (int i = 0; i < NAME_TRIES && result == FOSSILIZE_ERROR_BUSY; i++) {
        fz_buffer_clear(&output->temporary_path);
        fz_buffer_printf(&output->temporary_path, "%.*s.fossilize-%" PRIx64 ".tmp", folder_size,
                         output->path.bytes, fz_nanoseconds() + (uint64_t)i);
        if (!fz_buffer_string(&output->temporary_path))
            return FZ_OUT_OF_MEMORY(error);
        result = fz_file_open(output->temporary_path.bytes, FZ_FILE_CREATE, &output->file, error);
    }
    if (result == FOSSILIZE_OK && old.kind == FZ_FILE_REGULAR)
        fz_file_copy_access(output->file, &old);
    return result;
}

fossilize_result fz_output_open(fz_output *output, const fossilize_host *host, const char *path,
                                fossilize_error *error)
{
    *output = (fz_output){.path.host = host, .temporary_path.host = host, .pending.host = host};
    return about(path, open_temporary(output, path, error), error);
}

static fossilize_result write_now(fz_output *output, const void *bytes, size_t size, fossilize_error *error)
{
    FZ_TRY(
        about(output->path.bytes, fz_file_write(output->file, output->written, bytes, size, error), error));
    output->written += size;
    return FOSSILIZE_OK;
}

static fossilize_result flush(fz_output *output, fossilize_error *error)
{
    FZ_TRY(write_now(output, output->pending.bytes, output->pending.size, error));
    fz_buffer_clear(&output->pending);
    return FOSSILIZE_OK;
}

fossilize_result fz_output_write(fz_output *output, const void *bytes, size_t size, fossilize_error *error)
{
    if (output->pending.size && output->pending.size + size >= BATCH_SIZE)
        FZ_TRY(flush(output, error));
    if (size >= BATCH_SIZE)
        return write_now(output, bytes, size, error);
    fz_buffer_append(&output->pending, bytes, size);
    return output->pending.failed ? FZ_OUT_OF_MEMORY(error) : FOSSILIZE_OK;
}

fossilize_result fz_output_write_at(fz_output *output, uint64_t offset, const void *bytes, size_t size,
                                    fossilize_error *error)
{
    if (offset == output->written + output->pending.size)
        return fz_output_write(output, bytes, size, error);
    FZ_TRY(flush(output, error));
    return about(output->path.bytes, fz_file_write(output->file, offset, bytes, size, error), error);
}

fossilize_result fz_output_commit(fz_output *output, fossilize_error *error)
{
    const char *path = output->path.bytes;
    FZ_TRY(flush(output, error));
    /* Without this a power cut could cost the old file too. A new one has nothing to lose. */
    if (fz_path_status(path).kind != FZ_FILE_MISSING)
        FZ_TRY(about(path, fz_file_sync(output->file, error), error));
    FZ_TRY(
        about(path, fz_file_rename(&output->file, output->temporary_path.bytes, path, NULL, error), error));
    fz_file_close(&output->file);
    return FOSSILIZE_OK;
}

void fz_output_close(fz_output *output)
{
    if (output->file.handle) {
        fz_file_close(&output->file);
        fz_path_remove(output->temporary_path.bytes);
    }
    fz_buffer_destroy(&output->path);
    fz_buffer_destroy(&output->temporary_path);
    fz_buffer_destroy(&output->pending);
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
    return about(path, result, error);
}
