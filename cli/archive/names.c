#include "cli/archive/names.h"

#include <stdio.h>
#include <stdlib.h>

#include "cli/archive/stages.h"
#include "object/pipeline.h"

/* A fast link has four libraries. The limit keeps a name's cost small in a long chain of them. */
enum {
    MAX_LIBRARIES = 8,
    MAX_SHOWN_MODULES = 6,
};

struct cli_names {
    fz_loader loader;
    const char **of_module; /* NULL until it is loaded, then "" for none. */
    uint64_t pipelines_asked;
    bool has_only_unnamed_modules; /* False until it is known. */
    cli_texts parts;               /* The last object's own name, or those of its modules. */
    fz_buffer joined;
    fz_arena arena;
};

static bool may_have_name(const fz_index *index, fz_ref ref)
{
    const fz_entry *entry = fz_index_entry(index, ref);
    return !fz_entry_lacks_name(entry) && !(entry->flags & FZ_ENTRY_LOST);
}

/* It is only a cache, so a const input may get one. */
static struct cli_names *names_of(const cli_input *input)
{
    if (input->names)
        return input->names;
    struct cli_names *names = ((cli_input *)input)->names = cli_allocate(1, sizeof *names);
    const uint32_t module_count = cli_count(input, FOSSILIZE_SHADER_MODULE);
    fz_loader_init(&names->loader, input->archive, NULL);
    names->loader.allows_missing_code = true;
    names->of_module = (const char **)cli_allocate(module_count, sizeof *names->of_module);
    return names;
}

void cli_names_destroy(struct cli_names *names)
{
    if (!names)
        return;
    fz_loader_deinit(&names->loader);
    free((void *)names->of_module);
    free((void *)names->parts.items);
    fz_buffer_deinit(&names->joined);
    fz_arena_deinit(&names->arena);
    free(names);
}

static const char *name_of_module(struct cli_names *names, fz_ref module)
{
    const char **name = &names->of_module[module.index];
    if (*name)
        return *name;
    fz_object object;
    const bool has_name = may_have_name(&names->loader.archive->index, module) &&
                          fz_load_object(&names->loader, module, &object, NULL) == FOSSILIZE_OK &&
                          object.name;
    *name = has_name ? fz_arena_string(&names->arena, object.name) : "";
    cli_need_memory(*name != NULL);
    return *name;
}

/* Most archives have no names. Finding that out takes loading every module, which pays once more pipelines
 * were asked about than there are modules. */
static bool may_have_named_modules(const cli_input *input)
{
    struct cli_names *names = input->names;
    const uint32_t module_count = cli_count(input, FOSSILIZE_SHADER_MODULE);
    if (names->pipelines_asked++ == module_count) {
        names->has_only_unnamed_modules = true;
        for (uint32_t i = 0; i < module_count && names->has_only_unnamed_modules; i++) {
            names->has_only_unnamed_modules = !*name_of_module(names, (fz_ref){FOSSILIZE_SHADER_MODULE, i});
            fz_arena_reset(&names->loader.arena);
        }
    }
    return !names->has_only_unnamed_modules;
}

static void add_part(struct cli_names *names, const char *name)
{
    for (size_t i = 0; i < names->parts.count && i < MAX_SHOWN_MODULES; i++)
        if (strcmp(names->parts.items[i], name) == 0)
            return;
    if (*name)
        CLI_PUSH(&names->parts, name);
}

static void add_module_names(struct cli_names *names, const fz_object *pipeline)
{
    uint64_t libraries[MAX_LIBRARIES];
    size_t library_count = 0;
    cli_stages stages = {0};
    fz_object object = *pipeline;
    for (size_t next = 0;; next++) {
        cli_list_own_stages(&object, &stages);
        for (size_t i = 0; i < stages.count; i++)
            add_part(names, name_of_module(names, stages.items[i].module));
        const fz_pipeline_parts parts = object.type == FOSSILIZE_SHADER_OBJECT
                                            ? (fz_pipeline_parts){0}
                                            : fz_pipeline_parts_of(object.info);
        for (uint32_t i = 0; i < parts.library_count && library_count < MAX_LIBRARIES; i++)
            if (parts.libraries[i])
                libraries[library_count++] = parts.libraries[i];
        if (next == library_count ||
            fz_load_object(&names->loader, fz_target_of(object.type, libraries[next]), &object, NULL) !=
                FOSSILIZE_OK)
            break;
    }
    free(stages.items);
}

/* `loaded` may be NULL. */
static const char *find_name(const cli_input *input, fz_ref ref, const fz_object *loaded)
{
    struct cli_names *names = names_of(input);
    const bool may_use_modules = fz_is_pipeline(ref.type) && may_have_named_modules(input);
    fz_object object;
    names->parts.count = 0;
    fz_arena_reset(&names->loader.arena);
    if (!loaded && (may_use_modules || may_have_name(input->index, ref)) &&
        fz_load_object(&names->loader, ref, &object, NULL) == FOSSILIZE_OK)
        loaded = &object;
    if (loaded && loaded->name && *loaded->name)
        add_part(names, loaded->name);
    else if (loaded && may_use_modules)
        add_module_names(names, loaded);
    if (names->parts.count <= 1)
        return names->parts.count ? names->parts.items[0] : NULL;

    fz_buffer_clear(&names->joined);
    for (size_t i = 0; i < names->parts.count && i <= MAX_SHOWN_MODULES; i++)
        fz_buffer_printf(&names->joined, "%s%s", i ? " + " : "",
                         i < MAX_SHOWN_MODULES ? names->parts.items[i] : "...");
    cli_need_memory(fz_buffer_string(&names->joined) != NULL);
    return names->joined.bytes;
}

const char *cli_name_of(const cli_input *input, fz_ref ref)
{
    return find_name(input, ref, NULL);
}

const char *cli_name_of_loaded(const cli_input *input, const fz_object *object)
{
    return find_name(input, (fz_ref){object->type, object->index}, object);
}

cli_short_text cli_format_hash_and_name(uint64_t hash, const char *name)
{
    char safe[96];
    cli_make_safe(safe, sizeof safe, name);
    const char *shown = *safe ? safe : NULL;
    cli_short_text result;
    snprintf(result.text, sizeof result.text, FZ_NAMED_FORMAT, FZ_NAMED(hash, shown));
    return result;
}

cli_short_text cli_hash_and_name(const cli_input *input, fz_ref ref)
{
    return cli_format_hash_and_name(fz_index_hash(input->index, ref), cli_name_of(input, ref));
}

bool cli_name_matches(const cli_input *input, fz_ref ref, const char *pattern)
{
    const char *name = cli_name_of(input, ref);
    const cli_texts *parts = &input->names->parts;
    for (size_t i = 0; parts->count > 1 && i < parts->count; i++)
        if (cli_matches_pattern(pattern, parts->items[i]))
            return true;
    return name && cli_matches_pattern(pattern, name);
}
