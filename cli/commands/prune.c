/* `fossilize prune` copies an archive without the objects that the filters match. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/archive/ids.h"
#include "cli/archive/last_use.h"
#include "cli/archive/rewrite.h"
#include "cli/archive/select.h"
#include "cli/archive/walk.h"
#include "cli/common/output_folder.h"
#include "cli/common/text.h"
#include "object/pipeline.h"

typedef struct prune_settings {
    const char *output;
    cli_texts keep_applications, drop_applications;
    cli_numbers types;
    cli_texts hashes, modules, known;
    const char *expired[2];
    bool drop_unused;
    bool drop_unsupported;
} prune_settings;

typedef struct prune_state {
    const prune_settings *settings;
    cli_input *input;
    bool drops_unused;
    bool *dropped_environments; /* By environment number; 0 is the unknown one. */
    cli_selection named;        /* By --drop-hash and --drop-module. */
    cli_ids known;
    cli_ref_set dropped;        /* Never written, and nor are their dependents. */
    cli_ref_set only_if_needed; /* Written only as a dependency of a kept object. */
    cli_ref_set referred_to;
} prune_state;

static bool is_application(const fz_index *index, uint32_t number, const char *name)
{
    const FzEnvironment *environment = fz_index_environment(index, number);
    if (!environment)
        return fz_equal_ignoring_case(name, "unknown");
    char hash[17];
    snprintf(hash, sizeof hash, FZ_HASH_FORMAT, index->entries[FZ_ENVIRONMENTS].items[number - 1].hash);
    const char *application = environment->pApplicationName ? environment->pApplicationName : "unknown";
    return fz_equal_ignoring_case(name, hash) || fz_equal_ignoring_case(name, application) ||
           fz_equal_ignoring_case(name, cli_safe(application).text); /* As info prints it. */
}

static cli_status set_applications_dropped(prune_state *state, const cli_texts *names, bool dropped)
{
    const fz_index *index = state->input->index;
    for (size_t i = 0; i < names->count; i++) {
        bool found = false;
        for (uint32_t number = 0; number <= index->environments.count; number++) {
            if (is_application(index, number, names->items[i])) {
                state->dropped_environments[number] = dropped;
                found = true;
            }
        }
        if (!found)
            return CLI_FAIL(CLI_BAD_INPUT, "no application is called '%s'; 'fossilize info' lists them",
                            names->items[i]);
    }
    return CLI_OK;
}

/* A pipeline is kept if any kept application created it. */
static cli_status filter_by_application(prune_state *state)
{
    const fz_index *index = state->input->index;
    for (size_t number = 0; number <= index->environments.count; number++)
        state->dropped_environments[number] = state->settings->keep_applications.count > 0;
    CLI_TRY(set_applications_dropped(state, &state->settings->keep_applications, false));
    CLI_TRY(set_applications_dropped(state, &state->settings->drop_applications, true));

    cli_ref_set wanted = cli_ref_set_create(state->input);
    FZ_FOR_EACH_USE (use, index)
        if (!state->dropped_environments[use.environment])
            cli_ref_set_add(&wanted, use.pipeline);
    CLI_FOR_EACH_REF (ref, state->input)
        if (fz_is_pipeline(ref.type) && !cli_ref_set_has(&wanted, ref))
            cli_ref_set_add(&state->only_if_needed, ref);
    cli_ref_set_deinit(&wanted);
    return CLI_OK;
}

static cli_status read_known(prune_state *state)
{
    const cli_texts *paths = &state->settings->known;
    if (paths->count == 0)
        return CLI_OK;
    cli_input other;
    cli_status status = cli_open_inputs(&other, paths->items, paths->count);
    if (status == CLI_OK)
        status = cli_refuse_overwriting(state->settings->output, &other.paths);
    if (status == CLI_OK)
        status = cli_read_ids(&other, &state->known);
    cli_close_input(&other);
    return status;
}

/* A last-use file cannot name a shader object, so those stay. */
static cli_status mark_expired(prune_state *state, const cli_last_use *last_use)
{
    bool has_pipelines = false, has_times = false;
    CLI_FOR_EACH_REF (ref, state->input) {
        if (!fz_is_pipeline(ref.type) || ref.type == FOSSILIZE_SHADER_OBJECT)
            continue;
        const uint32_t tag = fz_foz_tag_of(ref.type);
        const uint64_t hash = state->input->index->entries[ref.type].items[ref.index].hash;
        has_pipelines = true;
        has_times |= raw_foz_find(&last_use->file, tag, hash) != NULL;
        if (!cli_last_use_is_recent(last_use, tag, hash))
            cli_ref_set_add(&state->only_if_needed, ref);
    }
    if (has_pipelines && !has_times)
        return CLI_FAIL(CLI_BAD_INPUT,
                        "%s has no time for any of the pipelines; give the last-use file of this capture",
                        last_use->file.path);
    return CLI_OK;
}

static cli_status filter_by_last_use(prune_state *state)
{
    const char *path = state->settings->expired[0];
    if (!path)
        return CLI_OK;
    CLI_TRY(cli_refuse_overwriting(state->settings->output, &(cli_texts){.items = &path, .count = 1}));
    cli_last_use last_use;
    cli_status status = cli_last_use_open(&last_use, "drop-expired", state->settings->expired);
    if (status == CLI_OK)
        status = mark_expired(state, &last_use);
    cli_last_use_close(&last_use);
    return status;
}

/* A base pipeline is only a hint, so the derivative of a dropped one is kept as a plain pipeline. */
static fossilize_result clear_dropped_base(void *user, fz_object *object, fz_arena *arena,
                                           fossilize_error *error)
{
    const prune_state *state = user;
    if (!object->info || !fz_is_pipeline(object->type) || object->type == FOSSILIZE_SHADER_OBJECT)
        return FOSSILIZE_OK;
    const uint64_t base = *fz_pipeline_parts_of(object->info).base;
    if (!base || !cli_ref_set_has(&state->dropped, (fz_ref){object->type, (uint32_t)base - 1}))
        return FOSSILIZE_OK;
    fz_clear_base_pipeline(object->info);
    return fz_find_references(object, arena) ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(error);
}

static cli_status filter_object(void *user, fz_object *object)
{
    prune_state *state = user;
    const fz_ref ref = {object->type, object->index};
    cli_need_memory(clear_dropped_base(state, object, &state->input->loader.arena, NULL) == FOSSILIZE_OK);
    bool dropped =
        (cli_types_of(&state->settings->types) & CLI_TYPE(ref.type)) || cli_selection_has(&state->named, ref);
    for (size_t i = 0; i < object->reference_count; i++) {
        dropped |= cli_ref_set_has(&state->dropped, object->references[i].target);
        cli_ref_set_add(&state->referred_to, object->references[i].target);
    }
    if (dropped)
        cli_ref_set_add(&state->dropped, ref);
    if (cli_ids_has(&state->known, ref.type, object->id))
        cli_ref_set_add(&state->only_if_needed, ref);
    return CLI_OK;
}

/* Prints nothing: copying reports the error, unless a filter drops the object. */
static cli_status filter_unloadable(void *user, fz_ref ref, const fossilize_error *error)
{
    (void)error;
    prune_state *state = user;
    cli_input *input = state->input;
    fz_object object;
    if (!fz_is_incomplete(input->archive, ref) ||
        fz_load_incomplete(&input->loader, ref, &object, NULL) != FOSSILIZE_OK)
        object = (fz_object){.type = ref.type, .index = ref.index};
    else /* What seems unused in a delta may be needed through the other archive. */
        state->drops_unused = false;
    return filter_object(user, &object);
}

/* Whether to copy it directly. A dependency is copied with its dependents, so it is dropped if they all are.
 */
static bool is_root(const prune_state *state, fz_ref ref)
{
    if (cli_ref_set_has(&state->dropped, ref) || cli_ref_set_has(&state->only_if_needed, ref))
        return false;
    return fz_is_pipeline(ref.type) || !(state->drops_unused || cli_ref_set_has(&state->referred_to, ref));
}

static cli_status write_kept_objects(prune_state *state, cli_rewrite *rewrite)
{
    CLI_TRY(cli_rewrite_set_source(rewrite, state->input));
    fossilize_error error;
    for (uint32_t number = 1; number <= state->input->index->environments.count; number++)
        if (state->dropped_environments[number])
            CLI_TRY(cli_check(fz_writer_drop_environment(rewrite->writer, number, &error), &error));

    fz_refs kept = {0};
    CLI_FOR_EACH_REF (ref, state->input)
        if (is_root(state, ref))
            CLI_PUSH(&kept, ref);
    const cli_status status = cli_rewrite_copy(rewrite, &kept);
    free(kept.items);
    CLI_TRY(status);

    uint64_t missing = 0;
    CLI_FOR_EACH_REF (ref, state->input)
        missing += !fz_writer_has_copied(rewrite->writer, ref);
    rewrite->dropped = missing - rewrite->lost;
    return cli_rewrite_save(rewrite);
}

static cli_status apply_filters(prune_state *state)
{
    const prune_settings *settings = state->settings;
    CLI_TRY(filter_by_application(state));
    CLI_TRY(cli_select(state->input, &settings->hashes, CLI_ALL_TYPES, &state->named));
    CLI_TRY(cli_select(state->input, &settings->modules, CLI_TYPE(FOSSILIZE_SHADER_MODULE), &state->named));
    CLI_TRY(read_known(state));
    CLI_TRY(filter_by_last_use(state));
    return cli_walk_all(state->input, &(cli_walker){.label = "Filtering",
                                                    .visit = filter_object,
                                                    .fail = filter_unloadable,
                                                    .user = state});
}

static cli_status prune(cli_input *input, const void *given)
{
    const prune_settings *settings = given;
    const size_t filter_count = settings->keep_applications.count + settings->drop_applications.count +
                                settings->types.count + settings->hashes.count + settings->modules.count +
                                settings->known.count + (settings->expired[0] != NULL);
    prune_state state = {.settings = settings,
                         .input = input,
                         .drops_unused = settings->drop_unused || filter_count == 0,
                         .dropped_environments =
                             cli_allocate(input->index->environments.count + 1, sizeof(bool)),
                         .dropped = cli_ref_set_create(input),
                         .only_if_needed = cli_ref_set_create(input),
                         .referred_to = cli_ref_set_create(input)};
    cli_rewrite rewrite = {.path = settings->output,
                           .drop_unsupported = settings->drop_unsupported,
                           .edit = clear_dropped_base,
                           .user = &state};
    cli_allow_missing_code(input);
    cli_status status = apply_filters(&state);
    if (status == CLI_OK)
        status = write_kept_objects(&state, &rewrite);
    cli_rewrite_deinit(&rewrite);
    cli_ref_set_deinit(&state.referred_to);
    cli_ref_set_deinit(&state.only_if_needed);
    cli_ref_set_deinit(&state.dropped);
    cli_ids_deinit(&state.known);
    cli_selection_deinit(&state.named);
    free(state.dropped_environments);
    return status;
}

static cli_status run_prune(const cli_call *call)
{
    return cli_run_on_inputs(call, prune);
}

static const cli_option options[] = {
    CLI_ARCHIVE_OUTPUT_OPTION(prune_settings),
    CLI_OPTION("drop-application", CLI_TEXTS, prune_settings, drop_applications, .value = "NAME",
               .help =
                   "Drop the pipelines that only this application created. NAME is its name or its hash in "
                   "'fossilize info', or 'unknown'."),
    CLI_OPTION("keep-application", CLI_TEXTS, prune_settings, keep_applications, .value = "NAME",
               .help = "Drop every application but this one."),
    CLI_OPTION("drop-type", CLI_CHOICES, prune_settings, types, .value = "TYPE", .choices = cli_type_choices,
               .help = "Drop the objects of this type, and their dependents."),
    CLI_OPTION("drop-hash", CLI_TEXTS, prune_settings, hashes, .value = "HASH",
               .help = "Drop this object, or the 'unfinished' pipelines, and their dependents."),
    CLI_OPTION("drop-module", CLI_TEXTS, prune_settings, modules, .value = "HASH",
               .help = "Drop this shader module, and the pipelines that use it."),
    CLI_OPTION("drop-known", CLI_TEXTS, prune_settings, known, .value = "FILE",
               .help = "Drop what this archive already has, unless a new pipeline needs it."),
    CLI_OPTION("drop-expired", CLI_PAIR, prune_settings, expired, .value = "FILE SECONDS",
               .help =
                   "Drop the pipelines that this last-use file of Valve's layer does not show as used in the "
                   "last SECONDS, unless a kept pipeline needs them."),
    CLI_OPTION("drop-unused", CLI_FLAG, prune_settings, drop_unused,
               .help = "Drop what no pipeline needs. Without another filter, this is the default."),
    CLI_DROP_UNSUPPORTED_OPTION(prune_settings),
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command prune_command = {
    .name = "prune",
    .group = CLI_HANDLE_ARCHIVES,
    .summary = "Drop objects by filter",
    .usage = "FILE... -o OUT",
    .description = "Objects that only the dropped pipelines used are dropped too. OUT always holds the "
                   "dependencies of its pipelines.",
    .examples = "fossilize prune today.json --drop-known shipped.zst -o new.json\n"
                "fossilize prune all.foz --keep-application vkcube --drop-type computePipelines -o cube.foz",
    .options = options,
    .settings_size = sizeof(prune_settings),
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_prune,
};
