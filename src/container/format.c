/* How src/archive opens a container. */
#include "container/container.h"

/* A container with a damaged magic still shows its chunk's tag, and our checksum key. */
static bool recognize(const char start[FZ_START_SIZE], size_t size)
{
    return fz_matches_magic(start, size, FZ_CONTAINER_MAGIC) ||
           (size >= FZ_CHECKSUM_OFFSET &&
            fz_matches_magic(start + offsetof(fz_container_header, json_tag), 8, FZ_JSON_TAG) &&
            fz_matches_magic(start + FZ_JSON_OFFSET, size - FZ_JSON_OFFSET, FZ_CHECKSUM_START));
}

static fossilize_result scan(fossilize_archive *archive, void **state, fossilize_error *error)
{
    (void)state;
    return fz_scan_container(&archive->index, error);
}

const fz_format_ops fz_container_format = {.recognize = recognize, .scan = scan};
const fz_formats fz_container_only = {{[FZ_FORMAT_CONTAINER] = &fz_container_format}};
