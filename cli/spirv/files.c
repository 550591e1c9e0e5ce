#include "cli/spirv/files.h"

#include <stdlib.h>

#include "base/map.h"
#include "base/text.h"
#include "cli/common/path.h"
#include "object/object.h"

static bool starts_like_spirv(fz_file file)
{
    uint32_t magic = 0;
    return fz_file_read(file, 0, &magic, sizeof(magic), NULL) == FOSSILIZE_OK && magic == FzSpvMagicNumber;
}

static fossilize_result open_file(const char *path, fz_file *file, fossilize_error *error)
{
    const fossilize_result result = fz_file_open(path, FZ_FILE_READ, file, error);
    if (result != FOSSILIZE_OK)
        fz_prefix_error(error, "%s", path);
    return result;
}

typedef struct search {
    fz_arena *arena;
    spirv_files *files;
    fz_map open_folders; /* By identity, since a link may lead back to one. */
    fossilize_error *error;
} search;

static fossilize_result search_path(search *search, spirv_file found);

static fossilize_result search_folder(search *search, spirv_file folder, uint64_t identity)
{
    if (fz_map_get(&search->open_folders, identity))
        return FOSSILIZE_OK;
    cli_need_memory(fz_map_put(&search->open_folders, identity, 1));
    cli_texts names = {0};
    fossilize_result result = cli_list_folder(folder.path, search->arena, &names, search->error);
    for (size_t i = 0; result == FOSSILIZE_OK && i < names.count; i++) {
        const char *name = names.items[i];
        result = search_path(
            search, (spirv_file){cli_join_path(search->arena, folder.path, name),
                                 folder.name ? cli_join_path(search->arena, folder.name, name) : name});
    }
    free(names.items);
    fz_map_remove(&search->open_folders, identity);
    return result;
}

static fossilize_result search_path(search *search, spirv_file found)
{
    const fz_file_status status = fz_path_status(found.path);
    if (status.kind == FZ_FILE_FOLDER || !found.name)
        return search_folder(search, found, fz_map_key(status.identity[0], status.identity[1]));
    if (status.kind != FZ_FILE_REGULAR)
        return FOSSILIZE_OK;
    fz_file file;
    FZ_TRY(open_file(found.path, &file, search->error));
    if (starts_like_spirv(file))
        CLI_PUSH(search->files, found);
    else if (fz_has_suffix(found.name, ".spv")) /* As a failed compile may leave it. */
        cli_warn("%s: skipping it: %s", found.path,
                 status.size ? "not a SPIR-V binary" : "the file is empty");
    fz_file_close(&file);
    return FOSSILIZE_OK;
}

fossilize_result spirv_find_files(const char *folder, fz_arena *arena, spirv_files *files,
                                  fossilize_error *error)
{
    search search = {.arena = arena, .files = files, .error = error};
    const fossilize_result result = search_path(&search, (spirv_file){.path = folder});
    fz_map_deinit(&search.open_folders);
    return result;
}

static fossilize_result read_whole(fz_file file, fz_buffer *bytes, fossilize_error *error)
{
    const uint64_t size = fz_file_get_status(file).size;
    if (!starts_like_spirv(file))
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "not a SPIR-V binary; compile or assemble it first");
    if (size > FZ_MAX_OBJECT_SIZE)
        return FZ_FAIL(error, FOSSILIZE_ERROR_LIMIT, "a module may have at most %d MiB",
                       FZ_MAX_OBJECT_SIZE >> 20);
    cli_need_memory(fz_buffer_room(bytes, (size_t)size) != NULL);
    FZ_TRY(fz_file_read(file, 0, bytes->bytes, (size_t)size, error));
    bytes->size = (size_t)size;

    const fz_spirv_code code = spirv_code_in(bytes);
    fz_spirv_op op = {0};
    uint32_t begun = 0, ended = 0; /* Functions. */
    while (fz_spirv_next(code, &op)) {
        begun += op.opcode == FzSpvOpFunction;
        ended += op.opcode == FzSpvOpFunctionEnd;
    }
    if (op.at != code.count || size % sizeof(uint32_t) || begun != ended)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED,
                       "the SPIR-V is cut short or damaged at byte %zu; build it again",
                       (op.at < code.count ? op.at : code.count) * sizeof(uint32_t));
    return begun ? FOSSILIZE_OK
                 : FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED,
                           "the SPIR-V has no function: it is cut short, or is no shader");
}

fossilize_result spirv_read_file(const char *path, fz_buffer *bytes, fossilize_error *error)
{
    fz_buffer_clear(bytes);
    fz_file file;
    FZ_TRY(open_file(path, &file, error));
    const fossilize_result result = read_whole(file, bytes, error);
    fz_file_close(&file);
    if (result != FOSSILIZE_OK)
        fz_prefix_error(error, "%s", path);
    return result;
}

const char *spirv_name_without_suffix(fz_arena *arena, const char *name)
{
    const size_t length = strlen(name) - (fz_has_suffix(name, ".spv") ? strlen(".spv") : 0);
    return cli_move_to_arena(arena, cli_format("%.*s", (int)length, name));
}
