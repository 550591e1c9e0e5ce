#include "cli/commands/unpacked/catalog.h"

#include <stdlib.h>

#include "base/hash.h"
#include "cli/archive/input.h"
#include "cli/common/text.h"

/* Removes a suffix that gives a file's kind, and returns that kind; or returns UNPACKED_FILE_KINDS. */
static unpacked_file_kind remove_suffix(char *name)
{
    static const struct {
        const char *suffix;
        unpacked_file_kind kind;
    } known[] = {
        {".json", UNPACKED_JSON},
        {".spv", UNPACKED_SPIRV},
        {".spvasm", UNPACKED_ASSEMBLY},
        {".spv.asm", UNPACKED_ASSEMBLY},
        /* Notepad and TextEdit add .txt. */
        {".json.txt", UNPACKED_JSON},
        {".spvasm.txt", UNPACKED_ASSEMBLY},
    };
    for (size_t i = 0; i < FZ_COUNT_OF(known); i++) {
        if (fz_has_suffix(name, known[i].suffix)) {
            name[strlen(name) - strlen(known[i].suffix)] = '\0';
            return known[i].kind;
        }
    }
    return UNPACKED_FILE_KINDS;
}

/* Tools add their suffix to the name of their input, so X.spv.spvasm belongs to the object X. Free it. */
static char *object_name(const char *file, bool in_lower_case)
{
    char *name = cli_format("%s", file);
    while (remove_suffix(name) != UNPACKED_FILE_KINDS)
        continue;
    for (char *letter = name; in_lower_case && *letter; letter++)
        *letter = fz_to_lower(*letter);
    return name;
}

static uint64_t key_of(uint32_t section, const char *name, bool ignores_case)
{
    return fz_map_key(2 * section + ignores_case, fz_xxh3(name, strlen(name)));
}

static unpacked_item *find_item(const unpacked_catalog *catalog, uint32_t section, const char *file,
                                bool ignores_case)
{
    char *name = object_name(file, ignores_case);
    const uint64_t number = fz_map_get(&catalog->by_name, key_of(section, name, ignores_case));
    unpacked_item *item = number ? &catalog->items.items[number - 1] : NULL;
    const bool is_match = item && item->section == section && fz_equal_ignoring_case(item->name, name);
    free(name);
    return is_match ? item : NULL;
}

unpacked_item *unpacked_find(const unpacked_catalog *catalog, uint32_t section, const char *name)
{
    unpacked_item *exact = find_item(catalog, section, name, false);
    return exact ? exact : find_item(catalog, section, name, true);
}

static unpacked_item *add_item(unpacked_catalog *catalog, uint32_t section, const char *file)
{
    const char *name = cli_move_to_arena(&catalog->arena, object_name(file, false));
    char *lower = object_name(file, true);
    CLI_PUSH(&catalog->items, (unpacked_item){.name = name, .section = section});
    cli_need_memory(fz_map_put(&catalog->by_name, key_of(section, name, false), catalog->items.count) &&
                    fz_map_put(&catalog->by_name, key_of(section, lower, true), catalog->items.count));
    free(lower);
    return &catalog->items.items[catalog->items.count - 1];
}

static unpacked_file_kind kind_of_file(const char *file)
{
    char *name = cli_format("%s", file);
    const unpacked_file_kind kind = remove_suffix(name);
    free(name);
    return kind;
}

static fossilize_result add_file(unpacked_catalog *catalog, uint32_t section, const char *folder,
                                 const char *file, fossilize_error *error)
{
    const char *path = cli_join_path(&catalog->arena, folder, file);
    const bool is_module = section == FOSSILIZE_SHADER_MODULE;
    const unpacked_file_kind kind = kind_of_file(file);
    if (kind == UNPACKED_FILE_KINDS || (kind != UNPACKED_JSON && !is_module)) {
        cli_warn("%s: left out, since it does not end in %s", path,
                 is_module ? ".json, .spv or .spvasm" : ".json");
        return FOSSILIZE_OK;
    }
    unpacked_item *item = unpacked_find(catalog, section, file);
    /* Two files of one kind whose names differ in letter case are two objects. */
    if (!item || (item->paths[kind] && !find_item(catalog, section, file, false)))
        item = add_item(catalog, section, file);
    if (item->paths[kind])
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "%s: is for the same object as %s; remove one of them",
                       path, fz_path_name(item->paths[kind]));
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

static bool is_manifest_name(const char *name)
{
    return fz_equal_ignoring_case(name, UNPACKED_MANIFEST) ||
           fz_equal_ignoring_case(name, UNPACKED_MANIFEST ".txt");
}

static fossilize_result list_sections(unpacked_catalog *catalog, const char *folder, const cli_texts *names,
                                      fossilize_error *error)
{
    for (uint32_t section = 0; section < FZ_SECTION_COUNT; section++)
        for (size_t i = 0; i < names->count; i++)
            if (fz_equal_ignoring_case(names->items[i], fz_section_key(section)))
                FZ_TRY(list_section(catalog, section, cli_join_path(&catalog->arena, folder, names->items[i]),
                                    error));
    for (size_t i = 0; i < names->count; i++) {
        if (!is_manifest_name(names->items[i]))
            continue;
        if (catalog->manifest)
            return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "%s: %s is there too; remove one of them",
                           catalog->manifest, names->items[i]);
        catalog->manifest = cli_join_path(&catalog->arena, folder, names->items[i]);
    }
    if (!catalog->manifest && catalog->items.count == 0)
        return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_AN_ARCHIVE,
                       "%s: holds nothing that 'fossilize unpack' writes", folder);

    for (size_t i = 0; i < names->count; i++) {
        const char *path = cli_join_path(&catalog->arena, folder, names->items[i]);
        if (names->items[i][0] == '.' || is_section_name(names->items[i]) ||
            is_manifest_name(names->items[i]))
            continue;
        if (fz_path_status(path).kind == FZ_FILE_FOLDER)
            cli_warn("%s: left out, since no type has that name", path);
        else
            cli_warn("%s: left out, since it is not in a type's folder, such as shaderModules", path);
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

/* "INDEX-HASH" */
static bool is_name_from_unpack(const char *name)
{
    const char *dash = name + strspn(name, "0123456789");
    uint64_t hash;
    return *dash == '-' && strlen(dash + 1) == 16 && fz_parse_hex((fz_text){dash + 1, 16}, &hash);
}

void unpacked_warn_of_unused_files(const unpacked_catalog *catalog)
{
    for (size_t i = 0; i < catalog->items.count; i++) {
        const unpacked_item *item = &catalog->items.items[i];
        const bool is_pipeline =
            item->section != FZ_ENVIRONMENTS && fz_is_pipeline((fossilize_type)item->section);
        if (is_pipeline || item->is_used || (item->paths[UNPACKED_JSON] && is_name_from_unpack(item->name)))
            continue;
        size_t kind = UNPACKED_FILE_KINDS - 1;
        while (!item->paths[kind])
            kind--;
        cli_warn("%s: nothing refers to it, so it changes no pipeline; to replace a file, give it that "
                 "file's name",
                 item->paths[kind]);
    }
}

void unpacked_catalog_deinit(unpacked_catalog *catalog)
{
    free(catalog->items.items);
    fz_map_deinit(&catalog->by_name);
    fz_arena_deinit(&catalog->arena);
}
