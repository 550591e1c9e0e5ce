#include "cli/commands/unpacked/reader.h"

#include <stdlib.h>

#include "base/output.h"
#include "base/text.h"
#include "base/text_file.h"
#include "cli/archive/input.h"
#include "cli/commands/unpacked/edited_json.h"
#include "cli/commands/unpacked/manifest.h"
#include "cli/spirv/assemble.h"
#include "cli/spirv/validate.h"
#include "json/read.h"

/* Means that the JSON has no "hash" key. 0 cannot mean that, since it is a valid hash. */
#define NO_HASH UINT64_C(0x6e6f2068617368ff)

typedef struct folder_reader {
    unpacked_catalog catalog;
    fz_writer *writer;
    FZ_VECTOR(unpacked_item *) pending; /* Dependencies on top. Not recursion, since chains may be long. */
    size_t names_resolved;
    fz_arena arena;
    fz_buffer text, code;
} folder_reader;

static fossilize_result resolve_name(void *user, fossilize_type type, const char *name, uint64_t *value,
                                     fossilize_error *error)
{
    folder_reader *reader = user;
    unpacked_item *target = unpacked_find(&reader->catalog, type, name);
    if (!target)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "there is no %s/%s.json", fz_type_key(type), name);
    if (target->awaits_dependencies)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "the reference to %s forms a cycle", name);
    if (!target->number)
        CLI_PUSH(&reader->pending, target);
    target->is_used |= !fz_is_pipeline(type);
    reader->names_resolved++;
    *value = target->number;
    return FOSSILIZE_OK;
}

static void read_type_key(void *user, fz_json_cursor *cursor, fz_text key)
{
    (void)user;
    if (fz_text_is(key, "type"))
        fz_json_skip(cursor);
}

/* `unpack` escapes bytes that are not UTF-8, so an editor must have saved these in a legacy encoding. */
static void warn_unless_utf8(const char *path, const char *text)
{
    const char *at = text;
    uint32_t character;
    while (*at && fz_utf8_decode(at, &character))
        at += fz_utf8_decode(at, &character);
    if (!*at)
        return;
    fossilize_error problem = {.message =
                                   "not UTF-8, so the bytes are kept as they are; save the file as UTF-8"};
    fz_prefix_place(&problem, path, text, at);
    cli_warn("%s", problem.message);
}

static fossilize_result read_json(folder_reader *reader, const char *path, fz_object *object,
                                  fossilize_error *error)
{
    FZ_TRY(unpacked_read_json_text(path, &reader->text, error));
    fz_json_reader json = {.cursor = fz_json_cursor_at(reader->text.bytes, reader->text.size, error),
                           .arena = &reader->arena,
                           .reference = resolve_name,
                           .other_key = read_type_key,
                           .user = reader,
                           .strict = true};
    bool has_id;
    fossilize_result result = fz_json_read_object(&json, object, &has_id);
    if (result == FOSSILIZE_OK && fz_json_peek(&json.cursor))
        result = FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "text follows the end of the JSON");
    if (result != FOSSILIZE_OK)
        fz_prefix_place(error, path, reader->text.bytes, json.cursor.at);
    return result;
}

static fossilize_result read_code(folder_reader *reader, const unpacked_item *item, fossilize_error *error)
{
    const char *assembly = item->paths[UNPACKED_ASSEMBLY];
    const char *binary = item->paths[UNPACKED_SPIRV];
    if (assembly) {
        if (binary)
            cli_warn("%s: assembled in the place of %s", assembly, fz_path_name(binary));
        FZ_TRY(fz_read_text_file(assembly, FZ_MAX_OBJECT_SIZE, &reader->text, error));
        warn_unless_utf8(assembly, reader->text.bytes);
        return spirv_assemble(assembly, reader->text.bytes, &reader->code, error);
    }
    if (!binary)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "%s: there is no %s.spv or %s.spvasm beside it",
                       item->paths[UNPACKED_JSON], item->name, item->name);
    fz_buffer_clear(&reader->code);
    FZ_TRY(fz_read_whole_file(binary, FZ_MAX_OBJECT_SIZE, &reader->code, error));
    if (reader->code.size == 0 || reader->code.size % sizeof(uint32_t))
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED,
                       "%s: %zu bytes cannot be SPIR-V, which consists of 4-byte words", binary,
                       reader->code.size);
    if (*(const uint32_t *)reader->code.bytes != FzSpvMagicNumber)
        cli_warn("%s: does not start like SPIR-V", binary);
    return FOSSILIZE_OK;
}

/* Adds the item to the output, or else pushes those of its dependencies that are not there yet. */
static fossilize_result add_item_if_ready(folder_reader *reader, unpacked_item *item, fossilize_error *error)
{
    const bool is_environment = item->section == FZ_ENVIRONMENTS;
    const fossilize_type type = (fossilize_type)item->section;
    FzShaderModuleCreateInfo plain_module = {.sType = FZ_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO};
    fz_object object = {.type = type,
                        .hash = NO_HASH,
                        .schema =
                            is_environment ? &fz_structs[FZ_STRUCT_Environment] : fz_schema_of_type(type),
                        .info = &plain_module};
    const size_t pending_before = reader->pending.count;
    fz_arena_reset(&reader->arena);
    reader->names_resolved = 0;
    item->awaits_dependencies = true;
    if (item->paths[UNPACKED_JSON])
        FZ_TRY(read_json(reader, item->paths[UNPACKED_JSON], &object, error));
    if (reader->pending.count > pending_before)
        return FOSSILIZE_OK;
    item->awaits_dependencies = false;
    if (item->paths[UNPACKED_JSON])
        warn_unless_utf8(item->paths[UNPACKED_JSON], reader->text.bytes);

    if (is_environment)
        return fz_writer_add_environment(reader->writer, object.info,
                                         object.hash == NO_HASH ? 0 : object.hash, &item->number, error);
    if (type == FOSSILIZE_SHADER_MODULE) {
        FZ_TRY(read_code(reader, item, error));
        FzShaderModuleCreateInfo *module = object.info;
        module->pCode = (const uint32_t *)reader->code.bytes;
        module->codeSize = reader->code.size;
    }
    cli_need_memory(fz_find_references(&object, &reader->arena));
    if (object.reference_count > reader->names_resolved)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED,
                       "%s: a reference is a number; give a file's name, or 0 for none",
                       item->paths[UNPACKED_JSON]);
    const fossilize_result result = fz_writer_add(reader->writer, &object, object.hash == NO_HASH, error);
    if (result != FOSSILIZE_OK)
        fz_prefix_error(error, "%s/%s", fz_type_key(type), item->name);
    item->number = object.index + 1;
    return result;
}

static fossilize_result add_with_dependencies(folder_reader *reader, unpacked_item *root,
                                              fossilize_error *error)
{
    CLI_PUSH(&reader->pending, root);
    while (reader->pending.count) {
        unpacked_item *item = reader->pending.items[reader->pending.count - 1];
        if (item->number)
            reader->pending.count--;
        else
            FZ_TRY(add_item_if_ready(reader, item, error));
    }
    return FOSSILIZE_OK;
}

static fossilize_result refuse_output_among_inputs(const unpacked_catalog *catalog, const char *output,
                                                   fossilize_error *error)
{
    cli_texts paths = {0};
    if (catalog->manifest)
        CLI_PUSH(&paths, catalog->manifest);
    for (size_t i = 0; i < catalog->items.count; i++)
        for (size_t kind = 0; kind < UNPACKED_FILE_KINDS; kind++)
            if (catalog->items.items[i].paths[kind])
                CLI_PUSH(&paths, catalog->items.items[i].paths[kind]);
    const bool is_input = cli_is_among(output, &paths);
    free((void *)paths.items);
    if (is_input)
        return FZ_FAIL(error, FOSSILIZE_ERROR_IO, "%s: is one of the unpacked files; name another output",
                       output);
    return FOSSILIZE_OK;
}

fossilize_result unpacked_read(const char *folder, const char *output, fz_writer *writer,
                               fossilize_error *error)
{
    folder_reader reader = {.writer = writer};
    fossilize_result result = unpacked_list(&reader.catalog, folder, error);
    if (result == FOSSILIZE_OK)
        result = refuse_output_among_inputs(&reader.catalog, output, error);
    for (size_t i = 0; result == FOSSILIZE_OK && i < reader.catalog.items.count; i++)
        result = add_with_dependencies(&reader, &reader.catalog.items.items[i], error);
    if (result == FOSSILIZE_OK)
        result = unpacked_read_manifest(&reader.catalog, writer, error);
    if (result == FOSSILIZE_OK)
        unpacked_warn_of_unused_files(&reader.catalog);
    free((void *)reader.pending.items);
    fz_buffer_deinit(&reader.code);
    fz_buffer_deinit(&reader.text);
    fz_arena_deinit(&reader.arena);
    unpacked_catalog_deinit(&reader.catalog);
    return result;
}
