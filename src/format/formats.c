#include "format/formats.h"

#include "container/container.h"
#include "format/foz/foz.h"
#include "format/zst/zst.h"

const fz_formats fz_all_formats = {{
    [FZ_FORMAT_CONTAINER] = &fz_container_format,
    [FZ_FORMAT_ZSTD] = &fz_zstd_format,
    [FZ_FORMAT_FOZ] = &fz_foz_format,
}};

fossilize_result fossilize_archive_open(const fossilize_archive_desc *desc, fossilize_archive **out,
                                        fossilize_error *error)
{
    return fz_archive_open(&fz_all_formats, desc, out, error);
}

fossilize_result fossilize_archive_open_file(const char *path, fossilize_archive **out,
                                             fossilize_error *error)
{
    return fossilize_archive_open(&(fossilize_archive_desc){.paths = &path, .path_count = 1}, out, error);
}

fossilize_result fossilize_archive_open_memory(const void *bytes, size_t size, fossilize_archive **out,
                                               fossilize_error *error)
{
    return fossilize_archive_open(&(fossilize_archive_desc){.bytes = bytes, .size = size}, out, error);
}
