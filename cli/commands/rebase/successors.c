/* Gives each module of the input its successors. */
#include "cli/commands/rebase/candidates.h"

typedef struct matcher {
    rebase *rebase;
    candidates found;
    fz_map code_numbers; /* From an id to its index in the rebase's `modules`, plus one. */
} matcher;

static uint32_t add_code(matcher *matcher, uint64_t id, spirv_module source)
{
    spirv_modules *modules = &matcher->rebase->modules;
    if (!fz_map_get(&matcher->code_numbers, id)) {
        CLI_PUSH(&modules->list, source);
        cli_need_memory(fz_map_put(&matcher->code_numbers, id, modules->list.count));
    }
    return (uint32_t)fz_map_get(&matcher->code_numbers, id) - 1;
}

static bool has_a_candidate(const candidates *found, uint32_t link)
{
    while (link && !found->links.items[link - 1].candidate)
        link = found->links.items[link - 1].next;
    return link;
}

/* The first link of the first key that identifies the module, or 0. */
static uint32_t identify(const candidates *found, const fz_object *module)
{
    const uint32_t same_code = candidates_find(found, KEY_NEW_ID, module->id);
    const uint32_t by_path = candidates_find(found, KEY_OLD_ID, module->id);
    const uint64_t name = module->name ? name_key(module->name) : 0;
    const uint32_t links[] = {
        candidates_find(found, KEY_MAPPED_ID, module->id),
        candidates_find(found, KEY_MAPPED_ID, module->hash),
        module->name ? candidates_find(found, KEY_MAPPED_NAME, name) : 0,
        /* A file that was only moved is not gone. */
        by_path && same_code && !has_a_candidate(found, by_path) ? same_code : by_path,
        module->name ? candidates_find(found, KEY_NAME_AND_ID, fz_map_key(name, module->id)) : 0,
        module->name ? candidates_find(found, KEY_NAME, name) : 0,
        candidates_find(found, KEY_HASH, module->hash),
        same_code,
    };
    for (size_t i = 0; i < FZ_COUNT_OF(links); i++) {
        if (links[i])
            return links[i];
    }
    return 0;
}

static successor *find_successor(const rebase *rebase, const old_module *old, uint64_t id)
{
    for (uint32_t i = 0; i < old->count; i++) {
        if (rebase->successors.items[old->first + i].id == id)
            return &rebase->successors.items[old->first + i];
    }
    return NULL;
}

/* A module that is named by its path keeps that name for the successor at that path, and the others are named
 * by their own. Otherwise a later rebase by name would give them all the same code. */
static cli_status add_successors(matcher *matcher, const fz_object *module, uint32_t link, old_module *old)
{
    rebase *rebase = matcher->rebase;
    const candidates *found = &matcher->found;
    bool is_named_by_path = false;
    for (; link; link = found->links.items[link - 1].next) {
        if (!found->links.items[link - 1].candidate)
            continue;
        const candidate *next = &found->list.items[found->links.items[link - 1].candidate - 1];
        if (next->failure)
            return CLI_FAIL(CLI_BAD_INPUT, "%s", next->failure);
        if (!find_successor(rebase, old, next->id)) {
            if (old->count == REBASE_MAX_SUCCESSORS) {
                cli_warn("shader module " FZ_HASH_FORMAT
                         " has more than %d successors; the rest are left out",
                         module->hash, REBASE_MAX_SUCCESSORS);
                break;
            }
            const spirv_module source = {.path = next->path, .input = 1, .index = next->index};
            CLI_PUSH(&rebase->successors, (successor){next->id, add_code(matcher, next->id, source),
                                                      next->id != module->id, next->name});
            old->count++;
        }
        if (module->name && next->name && name_key(module->name) == name_key(next->name)) {
            find_successor(rebase, old, next->id)->name = NULL;
            is_named_by_path = true;
        }
    }
    old->outcome = old->count ? MODULE_UNCHANGED : MODULE_GONE;
    for (uint32_t i = 0; i < old->count; i++) {
        successor *first = &rebase->successors.items[old->first], found_next = first[i];
        found_next.name = is_named_by_path ? found_next.name : NULL;
        first[i] = found_next;
        if (found_next.is_changed) {
            old->outcome = MODULE_REPLACED;
        } else { /* The first one keeps the engine's hashes. */
            first[i] = *first;
            *first = found_next;
        }
    }
    return CLI_OK;
}

static cli_status match_module(matcher *matcher, uint32_t index)
{
    rebase *rebase = matcher->rebase;
    fz_loader *loader = &rebase->input->loader;
    fz_object module;
    fz_arena_reset(&loader->arena);
    if (fz_load_object(loader, (fz_ref){FOSSILIZE_SHADER_MODULE, index}, &module, NULL) != FOSSILIZE_OK)
        return CLI_OK; /* Copying reports it. */
    rebase->lacks_code |= fz_lacks_code(&module);
    rebase->has_code |= !fz_lacks_code(&module);
    old_module *old = &rebase->old_modules[index];
    *old = (old_module){.outcome = MODULE_UNKNOWN, .first = (uint32_t)rebase->successors.count};
    const uint32_t link = identify(&matcher->found, &module);
    if (link) {
        CLI_TRY(add_successors(matcher, &module, link, old));
    } else if (!rebase->settings->drop_unknown) {
        CLI_PUSH(&rebase->successors,
                 (successor){module.id, add_code(matcher, module.id, (spirv_module){.index = index}), false,
                             NULL});
        old->count = 1;
    }
    rebase->module_counts[old->outcome]++;
    return CLI_OK;
}

cli_status rebase_find_successors(rebase *rebase)
{
    const uint32_t count = cli_count(rebase->input, FOSSILIZE_SHADER_MODULE);
    rebase->old_modules = cli_allocate(count + (size_t)1, sizeof(*rebase->old_modules));
    matcher matcher = {.rebase = rebase};
    cli_status status = candidates_read(&matcher.found, rebase);
    for (uint32_t i = 0; status == CLI_OK && i < count; i++)
        status = match_module(&matcher, i);
    rebase->modules.inputs[0] = rebase->input;
    rebase->modules.inputs[1] = rebase->new_archive.archive ? &rebase->new_archive : NULL;
    candidates_deinit(&matcher.found);
    fz_map_deinit(&matcher.code_numbers);
    return status;
}
