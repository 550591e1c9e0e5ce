#include "cli/commands/unpacked/catalog.h"

#include <stdlib.h>

#include "base/hash.h"
#include "cli/archive/input.h"
#include "cli/common/text.h"

static const char *const suffixes[UNPACKED_FILE_KINDS] = {".json", ".spv", ".spvasm"};

static uint64_t key_of(uint32_t section, const char *name)
{
    return fz_map_key(section, fz_xxh3(name, strlen(name)));
}

unpacked_item *unpacked_find(const unpacked_catalog *catalog, uint32_t section, const char *name)
{
    const uint64_t number = fz_map_get(&catalog->by_name, key_of(section, name));
    unpacked_item *item = number ? &catalog->items.items[number - 1] : NULL;
    return item && item->section == section && strcmp(item->name, name) == 0 ? item : NULL;
}

static fossilize_result add_file(unpacked_catalog *catalog, uint32_t section, const char *folder,
                                 const char *file, fossilize_error *error)
{
    const char *path = cli_join_path(&catalog->arena, folder, file);
    const size_t kind_count = section == FOSSILIZE_SHADER_MODULE ? UNPACKED_FILE_KINDS : 1;
    size_t kind = 0;
    while (kind < kind_count && !fz_has_suffix(file, suffixes[kind]))
        kind++;
    if (kind == kind_count) {
        cli_warn("%s: left out, since it does not end in %s", path,
                 kind_count > 1 ? ".json, .spv or .spvasm" : ".json");
        return FOSSILIZE_OK;
    }
    char *name = fz_arena_string(&catalog->arena, file);
    cli_need_memory(name != NULL);
    name[strlen(name) - strlen(suffixes[kind])] = '\0';
    unpacked_item *item = unpacked_find(catalog, section, name);
    if (!item) {
        CLI_PUSH(&catalog->items, (unpacked_item){.name = name, .section = section});
        cli_need_memory(fz_map_put(&catalog->by_name, key_of(section, name), catalog->items.count));
        item = &catalog->items.items[catalog->items.count - 1];
    }
    if (item->paths[kind])
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "%s: has the same name as %s", path,
                       item->paths[kind]);
    item->paths[kind] = path;
    return FOSSILIZE_OK;
}

static fossilize_result list_section(unpacked_catalog *catalog, uint32_t section, const char *folder,
                                     fossilize_error *error)
{
    cli_texts files = {0};
    fossilize_result result = cli_list_folder(folder, &catalog->arena, &files, error);
    for (size_t i = 0; result == FOSSILIZE_OK && i < files.count; i++)
        if (files.items[i][0] != '.')
            result = add_file(catalog, section, folder, files.items[i], error);
    free((void *)files.items);
    return result;
}

static bool is_section_name(const char *name)
{
    for (uint32_t section = 0; section < FZ_SECTION_COUNT; section++)
        if (fz_equal_ignoring_case(name, fz_section_key(section)))
            return true;
    return false;
}

static fossilize_result list_sections(unpacked_catalog *catalog, const char *folder, const cli_texts *names,
                                      fossilize_error *error)
{
    for (uint32_t section = 0; section < FZ_SECTION_COUNT; section++)
        for (size_t i = 0; i < names->count; i++)
            if (fz_equal_ignoring_case(names->items[i], fz_section_key(section)))
                FZ_TRY(list_section(catalog, section, cli_join_path(&catalog->arena, folder, names->items[i]),
                                    error));
    for (size_t i = 0; i < names->count; i++)
        if (fz_equal_ignoring_case(names->items[i], UNPACKED_MANIFEST))
            catalog->manifest = cli_join_path(&catalog->arena, folder, names->items[i]);
    if (!catalog->manifest && catalog->items.count == 0)
        return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_AN_ARCHIVE,
                       "%s: holds nothing that 'fossilize unpack' writes", folder);

    for (size_t i = 0; i < names->count; i++) {
        const char *path = cli_join_path(&catalog->arena, folder, names->items[i]);
        if (names->items[i][0] != '.' && !is_section_name(names->items[i]) &&
            fz_path_status(path).kind == FZ_FILE_FOLDER)
            cli_warn("%s: left out, since no type has that name", path);
    }
    return FOSSILIZE_OK;
}

fossilize_result unpacked_list(unpacked_catalog *catalog, const char *folder, fossilize_error *error)
{
    cli_texts names = {0};
    fossilize_result result = cli_list_folder(folder, &catalog->arena, &names, error);
    if (result == FOSSILIZE_OK)
        result = list_sections(catalog, folder, &names, error);
    free((void *)names.items);
    return result;
}

void unpacked_catalog_deinit(unpacked_catalog *catalog)
{
    free(catalog->items.items);
    fz_map_deinit(&catalog->by_name);
    fz_arena_deinit(&catalog->arena);
}
