#include "scratch.h"

#include "base/output.h"
#include "unit.h"

fz_buffer scratch_read(const char *path)
{
    fz_buffer bytes = {0};
    assert_int_equal(fz_read_whole_file(path, SIZE_MAX / 8, &bytes, NULL), FOSSILIZE_OK);
    return bytes;
}

void scratch_write(const char *path, const void *bytes, size_t size)
{
    fz_path_remove(path);
    assert_int_equal(fz_write_whole_file(NULL, path, bytes, size, NULL), FOSSILIZE_OK);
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
    assert_int_equal(fossilize_recorder_serialize(recorder, &bytes, &size, NULL), FOSSILIZE_OK);
    fz_buffer copy = {0};
    fz_buffer_append(&copy, bytes, size);
    fossilize_recorder_free(recorder, bytes);
    assert_non_null(fz_buffer_string(&copy));
    return copy;
}
