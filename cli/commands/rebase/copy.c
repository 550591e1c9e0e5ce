/* Writes each object after its dependencies: a module once for each successor, and a pipeline once for each
 * combination of its modules' and libraries' copies that fits. */
#include <stdlib.h>

#include "cli/archive/names.h"
#include "cli/archive/walk.h"
#include "cli/commands/rebase/rebase.h"
#include "cli/spirv/files.h"
#include "cli/spirv/fit.h"
#include "object/pipeline.h"

/* An object of the output. */
typedef struct copy {
    uint32_t number;
    bool has_new_code; /* Itself, or in a module or library that it uses. */
    bool has_new_id;
    union {
        const successor *successor; /* Of a module. */
        const fit_library *library; /* Of a pipeline. */
    };
    const char *misfit; /* Of a library that is kept only because it is unchanged. */
} copy;

/* What became of an object of the input. */
typedef struct copies {
    uint32_t first, count;
    uint32_t chosen; /* For the combination that is being tried. */
    bool is_a_choice;
    const char *cause; /* With no copy: the reason why its users are dropped. */
} copies;

typedef struct copier {
    rebase *rebase;
    cli_rewrite *rewrite;
    fz_ref_table copies;
    FZ_VECTOR(copy) all;
    FZ_VECTOR(copies *) choices; /* The current pipeline's dependencies that have several copies. */
    fit_checker checker;
    fz_map reported_modules;
    fz_buffer code;
} copier;

static copies *copies_of(const copier *copier, fz_ref ref)
{
    return fz_ref_table_at(&copier->copies, ref);
}

static const copy *chosen_copy(const copier *copier, fz_ref ref)
{
    const copies *found = copies_of(copier, ref);
    return &copier->all.items[found->first + found->chosen];
}

static const spirv_module *module_of(void *user, uint64_t number)
{
    const copier *copier = user;
    return &copier->rebase->modules.list
                .items[chosen_copy(copier, fz_target_of(FOSSILIZE_SHADER_MODULE, number))->successor->code];
}

static const fit_library *library_of(void *user, uint64_t number)
{
    return chosen_copy(user, fz_target_of(FOSSILIZE_GRAPHICS_PIPELINE, number))->library;
}

static const char *keep_text(const copier *copier, char *text)
{
    return cli_move_to_arena(&copier->rebase->arena, text);
}

/* Adds the object with the chosen copies of its dependencies. */
static cli_status add_copy(copier *copier, const fz_object *old, fz_object *object, copy added)
{
    copies *own = copies_of(copier, (fz_ref){old->type, old->index});
    for (size_t i = 0; i < old->reference_count; i++)
        *old->references[i].slot = chosen_copy(copier, old->references[i].target)->number;
    /* One hash cannot stand for two contents. */
    const bool uses_id = copier->rebase->settings->rehash || old->hash == old->id || own->count;
    bool is_added;
    CLI_TRY(cli_rewrite_add(copier->rewrite, object, uses_id, &is_added));
    for (size_t i = 0; i < old->reference_count; i++)
        *old->references[i].slot = old->references[i].target.index + (uint64_t)1;
    if (!is_added) {
        own->cause = "the output's format cannot hold it, or something that it needs";
        return CLI_OK;
    }
    added.number = object->index + 1;
    added.has_new_id = object->id != old->id;
    own->first = own->count++ ? own->first : (uint32_t)copier->all.count;
    CLI_PUSH(&copier->all, added);

    const fz_usage *old_usage = &copier->rebase->input->index->usage;
    const fz_pipeline_usage *found = fz_is_pipeline(old->type) ? fz_usage_find(old_usage, old->id) : NULL;
    if (!found)
        return CLI_OK;
    fz_pipeline_usage usage = *found;
    usage.id = object->id;
    fossilize_error error;
    return cli_check(
        fz_usage_add_pipeline(fz_writer_usage(copier->rewrite->writer), old_usage, usage, &error), &error);
}

/* ---- Modules ---- */

static cli_status read_successor(copier *copier, const successor *next, FzShaderModuleCreateInfo *info)
{
    const spirv_module *source = &copier->rebase->modules.list.items[next->code];
    fossilize_error error;
    if (source->path) {
        if (spirv_read_file(source->path, &copier->code, &error) != FOSSILIZE_OK)
            return CLI_FAIL(CLI_BAD_INPUT, "%s", error.message);
        if (fossilize_module_id(copier->code.bytes, copier->code.size) != next->id)
            return CLI_FAIL(CLI_BAD_INPUT, "%s changed while it was read; wait for the build to end",
                            source->path);
        info->pCode = spirv_code_in(&copier->code).words;
        info->codeSize = copier->code.size;
        return CLI_OK;
    }
    fz_loader *loader = &copier->rebase->new_archive.loader;
    fz_object module;
    fz_arena_reset(&loader->arena);
    CLI_TRY(cli_check(
        fz_load_object(loader, (fz_ref){FOSSILIZE_SHADER_MODULE, source->index}, &module, &error), &error));
    *info = *(const FzShaderModuleCreateInfo *)module.info;
    return CLI_OK;
}

static cli_status copy_module(copier *copier, const fz_object *module)
{
    const rebase *rebase = copier->rebase;
    const old_module *old = &rebase->old_modules[module->index];
    if (!old->count) {
        const char *outcome = old->outcome == MODULE_GONE ? "gone" : "unknown";
        copies_of(copier, (fz_ref){module->type, module->index})->cause =
            keep_text(copier, cli_format("its module %s is %s",
                                         cli_format_hash_and_name(module->hash, module->name).text, outcome));
    }
    for (uint32_t i = 0; i < old->count; i++) {
        const successor *next = &rebase->successors.items[old->first + i];
        FzShaderModuleCreateInfo info = *(const FzShaderModuleCreateInfo *)module->info;
        if (next->is_changed)
            CLI_TRY(read_successor(copier, next, &info));
        fz_object object = *module;
        object.info = &info;
        object.id = next->id;
        object.name = next->name ? next->name : module->name;
        CLI_TRY(
            add_copy(copier, module, &object, (copy){.has_new_code = next->is_changed, .successor = next}));
    }
    return CLI_OK;
}

/* ---- Pipelines ---- */

static const uint64_t *base_of(const fz_object *object)
{
    return fz_is_pipeline(object->type) && object->type != FOSSILIZE_SHADER_OBJECT
               ? fz_pipeline_parts_of(object->info).base
               : NULL;
}

/* The cause of the first dependency that has no copy, or NULL. A derivative can do without its base. */
static const char *find_missing_dependency(const copier *copier, fz_object *object)
{
    const uint64_t *base = base_of(object);
    if (base && *base && !copies_of(copier, fz_target_of(object->type, *base))->count) {
        fz_clear_base_pipeline(object->info);
        cli_need_memory(fz_find_references(object, &copier->rebase->input->loader.arena));
    }
    for (size_t i = 0; i < object->reference_count; i++) {
        const copies *target = copies_of(copier, object->references[i].target);
        if (!target->count)
            return target->cause;
    }
    return NULL;
}

static void list_choices(copier *copier, const fz_object *pipeline)
{
    const uint64_t *base = base_of(pipeline);
    for (size_t i = 0; i < pipeline->reference_count; i++) {
        copies *target = copies_of(copier, pipeline->references[i].target);
        if (target->count > 1 && !target->is_a_choice && pipeline->references[i].slot != base) {
            target->is_a_choice = true;
            CLI_PUSH(&copier->choices, target);
        }
    }
}

static void clear_choices(copier *copier)
{
    for (size_t i = 0; i < copier->choices.count; i++) {
        copier->choices.items[i]->chosen = 0;
        copier->choices.items[i]->is_a_choice = false;
    }
    copier->choices.count = 0;
}

/* False after the last one. If one module is to blame for a misfit, the combinations with the same copy of it
 * are skipped. */
static bool choose_next(copier *copier, const copies *to_blame)
{
    if (to_blame && !to_blame->is_a_choice)
        return false;
    for (size_t i = copier->choices.count; i--;) {
        copies *choice = copier->choices.items[i];
        if (to_blame && choice == to_blame)
            to_blame = NULL;
        if (!to_blame && ++choice->chosen < choice->count)
            return true;
        choice->chosen = 0;
    }
    return false;
}

static void report_unchecked(copier *copier, uint64_t number)
{
    const successor *used = chosen_copy(copier, fz_target_of(FOSSILIZE_SHADER_MODULE, number))->successor;
    if (fz_map_get(&copier->reported_modules, used->id))
        return;
    cli_need_memory(fz_map_put(&copier->reported_modules, used->id, 1));
    CLI_PUSH(&copier->rebase->unchecked_modules, (unchecked_module){used->id, module_of(copier, number)});
}

/* Checks the chosen combination if it has new code, or if a pipeline that has new code may link it. */
static copy check_combination(copier *copier, const fz_object *pipeline, fit_result *fit)
{
    copy result = {0};
    const uint64_t *base = base_of(pipeline);
    const char *library_misfit = NULL;
    for (size_t i = 0; i < pipeline->reference_count; i++) {
        const copy *target = chosen_copy(copier, pipeline->references[i].target);
        if (pipeline->references[i].slot == base)
            continue;
        result.has_new_code |= target->has_new_code;
        library_misfit = target->misfit ? target->misfit : library_misfit;
    }
    fit->verdict = FIT_OK;
    fit->module = 0;
    const bool is_library = base && fz_pipeline_flags(pipeline->info) & FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    if (library_misfit) {
        fit->verdict = FIT_MISFIT;
        fz_set_error(&fit->reason, FOSSILIZE_ERROR_INVALID_ARGUMENT, "%s", library_misfit);
    } else if (result.has_new_code || is_library) {
        fit_check(&copier->checker, pipeline, fit);
        result.library = fit->library;
    }
    if (fit->verdict == FIT_MISFIT && is_library && !result.has_new_code)
        result.misfit = keep_text(copier, cli_format("%s", fit->reason.message));
    return result;
}

static cli_status copy_combinations(copier *copier, const fz_object *pipeline, copies *own)
{
    rebase *rebase = copier->rebase;
    bool has_next = true, is_unchecked = false;
    for (uint32_t tries = 0;
         has_next && tries < REBASE_MAX_TRIES && own->count < rebase->settings->max_combinations; tries++) {
        fit_result fit;
        const copy checked = check_combination(copier, pipeline, &fit);
        const bool is_kept = fit.verdict != FIT_MISFIT || !checked.has_new_code;
        if (is_kept) {
            fz_object object = *pipeline;
            CLI_TRY(add_copy(copier, pipeline, &object, checked));
        } else if (!own->cause) {
            own->cause = keep_text(copier, cli_format("%s", fit.reason.message));
        }
        if (fit.verdict == FIT_UNCHECKED && checked.has_new_code) {
            is_unchecked = true;
            if (fit.module)
                report_unchecked(copier, fit.module);
        }
        has_next =
            choose_next(copier, !is_kept && fit.module
                                    ? copies_of(copier, fz_target_of(FOSSILIZE_SHADER_MODULE, fit.module))
                                    : NULL);
    }
    rebase->unchecked += is_unchecked;
    rebase->limited += has_next;
    return CLI_OK;
}

static cli_status copy_pipeline(copier *copier, fz_object *pipeline, copies *own)
{
    rebase *rebase = copier->rebase;
    if (!own->cause) {
        list_choices(copier, pipeline);
        CLI_TRY(copy_combinations(copier, pipeline, own));
        clear_choices(copier);
    }
    if (own->count > 1 || (own->count && copier->all.items[own->first].has_new_id))
        rebase->rebased++;
    else if (own->count)
        rebase->unchanged++;
    if (own->count)
        return CLI_OK;
    const char *name = cli_name_of(rebase->input, (fz_ref){pipeline->type, pipeline->index});
    CLI_PUSH(&rebase->dropped,
             (dropped_pipeline){pipeline->hash, name ? keep_text(copier, cli_format("%s", name)) : NULL,
                                own->cause});
    return CLI_OK;
}

static cli_status copy_object(void *user, fz_object *object)
{
    copier *copier = user;
    if (object->type == FOSSILIZE_SHADER_MODULE)
        return copy_module(copier, object);
    copies *own = copies_of(copier, (fz_ref){object->type, object->index});
    own->cause = find_missing_dependency(copier, object);
    if (fz_is_pipeline(object->type))
        return copy_pipeline(copier, object, own);
    if (own->cause)
        return CLI_OK;
    fit_add_object(&copier->checker, object);
    fz_object added = *object;
    return add_copy(copier, object, &added, (copy){0});
}

static cli_status report_unloadable(void *user, fz_ref ref, const fossilize_error *error)
{
    const copier *copier = user;
    const cli_input *input = copier->rebase->input;
    if (fz_is_incomplete(input->archive, ref) && !input->index->damage_count && !input->has_lost_file &&
        !copier->rewrite->drop_unsupported)
        return CLI_FAIL(
            CLI_BAD_INPUT,
            "%s. Name the archive that has the rest as an input too; --drop-unsupported leaves it out",
            error->message);
    return cli_rewrite_report_uncopied(copier->rewrite, ref, error);
}

/* ---- Environments, the order and marks ---- */

/* `numbers` has the output's number for each environment of `index` that was added before. */
static fossilize_result add_environment(const copier *copier, const fz_index *index, uint32_t environment,
                                        uint32_t *numbers, fossilize_error *error)
{
    if (numbers[environment] || !fz_index_environment(index, environment))
        return FOSSILIZE_OK;
    return fz_writer_add_environment(copier->rewrite->writer, fz_index_environment(index, environment),
                                     index->entries[FZ_ENVIRONMENTS].items[environment - 1].hash,
                                     &numbers[environment], error);
}

static fossilize_result add_uses(const copier *copier, fz_ref pipeline, uint32_t environment,
                                 fossilize_error *error)
{
    const copies *own = copies_of(copier, pipeline);
    for (uint32_t i = 0; i < own->count; i++)
        FZ_TRY(fz_writer_add_use(copier->rewrite->writer,
                                 fz_target_of(pipeline.type, copier->all.items[own->first + i].number),
                                 environment, error));
    return FOSSILIZE_OK;
}

static fossilize_result keep_environments(const copier *copier, uint32_t *numbers, fossilize_error *error)
{
    const fz_index *index = copier->rebase->input->index;
    FZ_FOR_EACH_USE (use, index) {
        if (copies_of(copier, use.pipeline)->count)
            FZ_TRY(add_environment(copier, index, use.environment, numbers, error));
        FZ_TRY(add_uses(copier, use.pipeline, numbers[use.environment], error));
    }
    /* A mark says that this very pipeline did not finish, so one with new code does not get it. */
    for (size_t i = 0; i < index->marks.count; i++) {
        const fz_mark *mark = &index->marks.items[i];
        if (!copies_of(copier, mark->pipeline)->count || chosen_copy(copier, mark->pipeline)->has_new_id)
            continue;
        FZ_TRY(add_environment(copier, index, mark->environment, numbers, error));
        FZ_TRY(
            fz_writer_add_mark(copier->rewrite->writer,
                               fz_target_of(mark->pipeline.type, chosen_copy(copier, mark->pipeline)->number),
                               numbers[mark->environment], mark->signal, error));
    }
    return FOSSILIZE_OK;
}

/* The marks are left out with the environments that they were made in. */
static fossilize_result replace_environments(const copier *copier, uint32_t *numbers, fossilize_error *error)
{
    const fz_index *index = copier->rebase->input->index, *fresh = copier->rebase->environments.index;
    for (uint32_t environment = 1; environment <= index->environments.count; environment++)
        FZ_TRY(fz_writer_drop_environment(copier->rewrite->writer, environment, error));
    for (uint32_t environment = 1; environment <= fresh->environments.count; environment++) {
        FZ_TRY(add_environment(copier, fresh, environment, numbers, error));
        for (fz_use_cursor use = {0}; numbers[environment] && fz_next_use(index, &use);)
            FZ_TRY(add_uses(copier, use.pipeline, numbers[environment], error));
    }
    return FOSSILIZE_OK;
}

static cli_status copy_all(copier *copier)
{
    const rebase *rebase = copier->rebase;
    fz_writer *writer = copier->rewrite->writer;
    const fz_index *environments =
        rebase->environments.archive ? rebase->environments.index : rebase->input->index;
    fossilize_error error;
    if (rebase->lacks_code && !rebase->has_code)
        fz_writer_set_code_policy(writer, FZ_CODE_OMITTED);
    CLI_TRY(cli_check(
        fz_usage_add_runs_and_scenes(fz_writer_usage(writer), &rebase->input->index->usage, &error), &error));
    fit_add_environments(&copier->checker, environments);
    CLI_TRY(cli_walk_all(
        rebase->input,
        &(cli_walker){.label = "Rebasing", .visit = copy_object, .fail = report_unloadable, .user = copier}));

    uint32_t *numbers = cli_allocate(environments->environments.count + 1, sizeof(*numbers));
    const fossilize_result result = rebase->environments.archive
                                        ? replace_environments(copier, numbers, &error)
                                        : keep_environments(copier, numbers, &error);
    free(numbers);
    return cli_check(result, &error);
}

cli_status rebase_copy(rebase *rebase, cli_rewrite *rewrite)
{
    CLI_TRY(cli_rewrite_set_source(rewrite, rebase->input));
    copier copier = {.rebase = rebase,
                     .rewrite = rewrite,
                     .checker = {.module_of = module_of, .library_of = library_of, .user = &copier}};
    cli_need_memory(fz_ref_table_init(&copier.copies, rebase->input->index, sizeof(copies), NULL));
    const cli_status status = copy_all(&copier);
    fz_ref_table_deinit(&copier.copies);
    free(copier.all.items);
    free(copier.choices.items);
    fit_checker_deinit(&copier.checker);
    fz_map_deinit(&copier.reported_modules);
    fz_buffer_deinit(&copier.code);
    return status;
}
