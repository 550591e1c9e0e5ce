#include "cli/archive/code.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/output.h"
#include "cli/common/text.h"

enum {
    LISTED_MODULES = 5
};

cli_code_settings cli_code_options;

/* Of all inputs, since the last warning. */
static struct {
    uint64_t count;
    char names[LISTED_MODULES * sizeof(cli_short_text)];
} missing;

typedef struct code_search {
    cli_code_table *table;
    size_t unfound;
    uint64_t file_size;
    fz_map sizes;   /* Of the modules that are looked for: other files need not be read. */
    fz_map folders; /* Those that were searched, since links can make a cycle. */
    fz_arena arena;
} code_search;

static int compare_ids(const void *first, const void *second)
{
    const uint64_t left = ((const cli_code_entry *)first)->id, right = ((const cli_code_entry *)second)->id;
    return (left > right) - (left < right);
}

static cli_code_entry *find_entry(const cli_code_table *table, uint64_t id)
{
    return bsearch(&(cli_code_entry){.id = id}, table->entries, table->count, sizeof(cli_code_entry),
                   compare_ids);
}

static bool read_code(void *table, uint64_t id, const char *name, void *code, size_t size)
{
    (void)name;
    const cli_code_entry *entry = find_entry(table, id);
    return entry && entry->size == size &&
           fz_file_read(((cli_code_table *)table)->file, entry->offset, code, size, NULL) == FOSSILIZE_OK;
}

cli_code_table *cli_code_table_of(const fossilize_archive *archive)
{
    return archive->read_code == read_code ? archive->read_code_user : NULL;
}

size_t cli_code_table_size(const cli_code_table *table)
{
    return table ? sizeof(*table) + table->count * sizeof(cli_code_entry) : 0;
}

void cli_use_code_table(fossilize_archive *archive, cli_code_table *table)
{
    archive->read_code = table ? read_code : NULL;
    archive->read_code_user = table;
}

/* ---- Searching ---- */

static cli_status offer_code(code_search *search, uint64_t id, const void *code, size_t size)
{
    cli_code_entry *entry = find_entry(search->table, id);
    if (!entry || entry->size)
        return CLI_OK;
    fossilize_error error;
    fz_file *file = &search->table->file;
    if ((!file->handle && fz_file_open_scratch(file, &error) != FOSSILIZE_OK) ||
        fz_file_write(*file, search->file_size, code, size, &error) != FOSSILIZE_OK)
        return CLI_FAIL(CLI_BAD_INPUT, "cannot collect the code in %s: %s", fz_temporary_folder(),
                        error.message);
    *entry = (cli_code_entry){id, search->file_size, size};
    search->file_size += size;
    search->unfound--;
    return CLI_OK;
}

/* False for a damaged one, which whoever needs it reports. */
static bool load_module(fz_loader *loader, uint32_t index, fz_object *module)
{
    fz_arena_reset(&loader->arena);
    return fz_load_object(loader, (fz_ref){FOSSILIZE_SHADER_MODULE, index}, module, NULL) == FOSSILIZE_OK;
}

static cli_status search_archive(code_search *search, cli_input *input)
{
    for (uint32_t i = 0; search->unfound && i < cli_count(input, FOSSILIZE_SHADER_MODULE); i++) {
        const fz_entry *entry = &input->index->entries[FOSSILIZE_SHADER_MODULE].items[i];
        fz_object module;
        if ((entry->flags & FZ_ENTRY_STORED_ID && !find_entry(search->table, entry->id)) ||
            !load_module(&input->loader, i, &module))
            continue;
        const FzShaderModuleCreateInfo *info = module.info;
        CLI_TRY(offer_code(search, module.id, info->pCode, info->codeSize));
    }
    return CLI_OK;
}

static cli_status search_file(code_search *search, const char *path, uint64_t size, bool is_named)
{
    fossilize_error error;
    cli_status status = CLI_OK;
    if (cli_may_be_archive(path)) {
        cli_input input = {0};
        if (cli_open_quietly(&input, &path, 1, &error) == FOSSILIZE_OK)
            status = search_archive(search, &input);
        else if (is_named)
            status = CLI_FAIL(CLI_BAD_INPUT, "--code: %s", error.message);
        cli_close_input(&input);
    } else if (fz_map_get(&search->sizes, size)) {
        fz_buffer code = {0};
        status = cli_check(fz_read_whole_file(path, (size_t)size, &code, &error), &error);
        if (status == CLI_OK)
            status = offer_code(search, fossilize_module_id(code.bytes, code.size), code.bytes, code.size);
        fz_buffer_deinit(&code);
    }
    return status;
}

static cli_status search_path(code_search *search, const char *root)
{
    cli_texts pending = {0};
    CLI_PUSH(&pending, root);
    cli_status status = CLI_OK;
    for (size_t next = 0; status == CLI_OK && search->unfound && next < pending.count; next++) {
        const char *path = pending.items[next];
        const fz_file_status file = fz_path_status(path);
        const uint64_t identity = fz_map_key(file.identity[0], file.identity[1]);
        if (file.kind == FZ_FILE_REGULAR)
            status = search_file(search, path, file.size, next == 0);
        if (file.kind != FZ_FILE_FOLDER || fz_map_get(&search->folders, identity))
            continue;
        cli_need_memory(fz_map_put(&search->folders, identity, 1));
        cli_texts names = {0};
        fossilize_error error;
        status = cli_check(cli_list_folder(path, &search->arena, &names, &error), &error);
        for (size_t i = 0; i < names.count; i++)
            CLI_PUSH(&pending, cli_join_path(&search->arena, path, names.items[i]));
        free((void *)names.items);
    }
    free((void *)pending.items);
    return status;
}

/* ---- The modules that lack code ---- */

/* Each id once, with what a message calls the module. */
typedef struct wanted_module {
    uint64_t id;
    const char *name;
} wanted_module;

typedef FZ_VECTOR(wanted_module) wanted_modules;

static wanted_modules list_wanted(cli_input *input, code_search *search)
{
    wanted_modules wanted = {0};
    fz_map seen = {0};
    input->loader.allows_missing_code = true;
    for (uint32_t i = 0; i < cli_count(input, FOSSILIZE_SHADER_MODULE); i++) {
        fz_object module;
        if (cli_source_of(input->index, (fz_ref){FOSSILIZE_SHADER_MODULE, i})->version !=
                FZ_VERSION_WITHOUT_CODE ||
            !load_module(&input->loader, i, &module) || !fz_lacks_code(&module) ||
            fz_map_get(&seen, module.id))
            continue;
        const size_t size = ((const FzShaderModuleCreateInfo *)module.info)->codeSize;
        cli_need_memory(fz_map_put(&seen, module.id, 1) && fz_map_put(&search->sizes, size, 1));
        CLI_PUSH(&wanted, (wanted_module){module.id,
                                          module.name ? fz_arena_string(&search->arena, module.name) : NULL});
    }
    input->loader.allows_missing_code = false;
    fz_map_deinit(&seen);
    return wanted;
}

static cli_code_table *create_table(fossilize_archive *archive, const wanted_modules *wanted)
{
    cli_code_table *table = fz_arena_allocate(&archive->index.arena,
                                              cli_code_table_size(&(cli_code_table){.count = wanted->count}));
    cli_need_memory(table != NULL);
    table->file = (fz_file){0};
    table->count = wanted->count;
    for (size_t i = 0; i < wanted->count; i++)
        table->entries[i] = (cli_code_entry){.id = wanted->items[i].id};
    qsort(table->entries, table->count, sizeof(cli_code_entry), compare_ids);
    return table;
}

static void note_missing(const wanted_module *module)
{
    if (missing.count++ >= LISTED_MODULES)
        return;
    const size_t used = strlen(missing.names);
    snprintf(missing.names + used, sizeof(missing.names) - used, "%s" FZ_HASH_FORMAT "%s%.100s",
             used ? ", " : "", module->id, module->name ? " " : "", module->name ? module->name : "");
}

cli_status cli_find_code(cli_input *input)
{
    const cli_texts *sources = &cli_code_options.sources;
    for (size_t i = 0; i < sources->count; i++)
        if (fz_path_status(sources->items[i]).kind == FZ_FILE_MISSING)
            return CLI_FAIL(CLI_BAD_INPUT, "--code: %s does not exist", sources->items[i]);

    code_search search = {0};
    const wanted_modules wanted = list_wanted(input, &search);
    cli_status status = CLI_OK;
    if (wanted.count) {
        search.table = create_table(input->archive, &wanted);
        search.unfound = wanted.count;
        status = search_archive(&search, input);
        for (size_t i = 0; status == CLI_OK && i < sources->count; i++)
            status = search_path(&search, sources->items[i]);
        cli_use_code_table(input->archive, search.table);
    }
    for (size_t i = 0; i < wanted.count; i++)
        if (!find_entry(search.table, wanted.items[i].id)->size)
            note_missing(&wanted.items[i]);
    free(wanted.items);
    fz_map_deinit(&search.sizes);
    fz_map_deinit(&search.folders);
    fz_arena_deinit(&search.arena);
    return status;
}

void cli_warn_of_missing_code(const char *consequence)
{
    if (!missing.count)
        return;
    cli_warn("%s for %" PRIu64 " module%s, so %s: %s%s",
             cli_code_options.sources.count ? "the code in --code is missing or different"
                                            : "there is no code, and no --code,",
             missing.count, cli_plural(missing.count), consequence, missing.names,
             missing.count > LISTED_MODULES ? ", ..." : "");
    missing.count = 0;
    missing.names[0] = 0;
}
