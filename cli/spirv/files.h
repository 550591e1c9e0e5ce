/* SPIR-V files: reading one, and finding those in a folder. They are recognised by content, not by name. */
#ifndef CLI_SPIRV_FILES_H
#define CLI_SPIRV_FILES_H

#include "base/arena.h"
#include "base/buffer.h"
#include "spirv/module.h"

typedef struct spirv_file {
    const char *path;
    const char *name; /* Its path from the folder that was searched, with '/' between the parts. */
} spirv_file;

typedef FZ_VECTOR(spirv_file) spirv_files;

/* Appends the files below `folder`, to any depth and sorted by name, that start like SPIR-V. The strings are
 * allocated in `arena`. Free the items. */
fossilize_result spirv_find_files(const char *folder, fz_arena *arena, spirv_files *files,
                                  fossilize_error *error);

/* Replaces `bytes` with the file. FOSSILIZE_ERROR_DAMAGED: it starts like SPIR-V, but ends too early. Errors
 * name the file. */
fossilize_result spirv_read_file(const char *path, fz_buffer *bytes, fossilize_error *error);

static inline fz_spirv_code spirv_code_in(const fz_buffer *bytes)
{
    return (fz_spirv_code){(const uint32_t *)bytes->bytes, bytes->size / sizeof(uint32_t)};
}

/* A file's name without its ".spv", in any letter case. */
const char *spirv_name_without_suffix(fz_arena *arena, const char *name);

#endif
