#include "scratch.h"

#include "base/output.h"
#include "unit.h"

fz_buffer scratch_read(const char *path)
{
    fz_buffer bytes = {0};
    assert_ok(fz_read_whole_file(path, SIZE_MAX / 8, &bytes, NULL));
    return bytes;
}

void scratch_write(const char *path, const void *bytes, size_t size)
{
    fz_path_remove(path);
    assert_ok(fz_write_whole_file(NULL, path, bytes, size, NULL));
}

fossilize_archive *scratch_open(const char *path)
{
    fossilize_archive *archive = NULL;
    fossilize_error error;
    if (fossilize_archive_open_file(path, &archive, &error) != FOSSILIZE_OK ||
        fossilize_archive_check(archive, &error) != FOSSILIZE_OK)
        fail_msg("%s", error.message);
    return archive;
}

fz_buffer scratch_serialize(fossilize_recorder *recorder)
{
    void *bytes = NULL;
    size_t size = 0;
    assert_ok(fossilize_recorder_serialize(recorder, &bytes, &size, NULL));
    fz_buffer copy = {0};
    fz_buffer_append(&copy, bytes, size);
    fossilize_recorder_free(recorder, bytes);
    assert_non_null(fz_buffer_string(&copy));
    return copy;
}

fossilize_result scratch_save_as(fossilize_archive *archive, const char *path, fz_format format,
                                 fossilize_error *error)
{
    fz_writer *writer = NULL;
    assert_ok(fz_writer_create(NULL, &writer, NULL));
    assert_ok(fz_writer_set_source(writer, archive, NULL, NULL, NULL));
    for (fz_ref ref = {0}; ref.type < FZ_STORED_TYPE_COUNT; ref.type++) {
        for (ref.index = 0; ref.index < fossilize_archive_count(archive, ref.type); ref.index++)
            assert_ok(fz_writer_copy(writer, ref, NULL, NULL));
    }
    const fossilize_result result = fz_writer_save(writer, path, format, error);
    fz_writer_destroy(writer);
    return result;
}
