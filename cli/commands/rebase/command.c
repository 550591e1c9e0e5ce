/* `fossilize rebase` gives pipelines the shaders of a new build, and keeps their state. */
#include <stdlib.h>

#include "cli/commands/rebase/rebase.h"
#include "cli/common/output_folder.h"

static cli_status save(const rebase *rebase, cli_rewrite *rewrite)
{
    const rebase_settings *settings = rebase->settings;
    const double dropped = (double)rebase->dropped.count,
                 total = dropped + (double)(rebase->rebased + rebase->unchanged);
    const bool drops_too_many = 100 * dropped > settings->max_dropped * total;
    const bool drops_all = rebase->dropped.count && !rebase->rebased && !rebase->unchanged;
    const bool keeps_input =
        (drops_too_many || drops_all) && cli_is_among(settings->output, &rebase->input->paths);
    if (!keeps_input)
        CLI_TRY(cli_rewrite_save(rewrite));
    rebase_print(rebase);
    if (keeps_input && !drops_too_many)
        return CLI_FAIL(CLI_FOUND,
                        "%s is left as it was: every pipeline would be dropped; check that the new shaders "
                        "are the right ones",
                        settings->output);
    if (!drops_too_many)
        return CLI_OK;
    return CLI_FAIL(CLI_FOUND, "%.4g%% of the pipelines were dropped, and --max-dropped is %g%%%s",
                    100 * dropped / total, settings->max_dropped,
                    keeps_input ? "; the output is also an input, so it is left as it was" : "");
}

/* Only an archive that is rebased may be replaced. */
static cli_status check_output(const rebase *rebase)
{
    const rebase_settings *settings = rebase->settings;
    const char *others[] = {settings->to, settings->map, settings->environment_from};
    for (size_t i = 0; i < FZ_COUNT_OF(others); i++) {
        if (others[i] && !cli_is_among(others[i], &rebase->input->paths))
            CLI_TRY(cli_refuse_overwriting(settings->output, &(cli_texts){.items = &others[i], .count = 1}));
    }
    return cli_check_writable(settings->output);
}

static cli_status run_steps(rebase *rebase, cli_rewrite *rewrite)
{
    const rebase_settings *settings = rebase->settings;
    CLI_TRY(check_output(rebase));
    if (settings->environment_from) {
        CLI_TRY(cli_open_input(&rebase->environments, settings->environment_from));
        if (!rebase->environments.index->environments.count)
            return CLI_FAIL(CLI_BAD_INPUT,
                            "%s has no environment; give --environment-from a capture of the new build",
                            settings->environment_from);
    }
    CLI_TRY(rebase_find_successors(rebase));
    if (rebase->module_counts[MODULE_REPLACED])
        CLI_TRY(spirv_reflect_modules(&rebase->modules));
    CLI_TRY(rebase_copy(rebase, rewrite));
    return save(rebase, rewrite);
}

static cli_status rebase_input(cli_input *input, const void *given)
{
    const rebase_settings *settings = given;
    cli_allow_missing_code(input);
    rebase rebase = {.settings = settings, .input = input};
    cli_rewrite rewrite = {.path = settings->output, .drop_unsupported = settings->drop_unsupported};
    const cli_status status = run_steps(&rebase, &rewrite);
    cli_rewrite_deinit(&rewrite);
    spirv_modules_deinit(&rebase.modules);
    free(rebase.old_modules);
    free(rebase.successors.items);
    free(rebase.dropped.items);
    free(rebase.unchecked_modules.items);
    fz_arena_deinit(&rebase.arena);
    cli_close_input(&rebase.new_archive);
    cli_close_input(&rebase.environments);
    return status;
}

static cli_status run_rebase(const cli_call *call)
{
    const rebase_settings *settings = call->settings;
    if (!settings->to && !settings->map && (!settings->environment_from || settings->drop_unknown))
        return CLI_BAD_USAGE("name the new shaders with --to or --map");
    if (settings->max_dropped > 100)
        return CLI_BAD_USAGE("--max-dropped is a percentage, from 0 to 100");
    return cli_run_on_inputs(call, rebase_input);
}

static const cli_option options[] = {
    CLI_OPTION("to", CLI_TEXT, rebase_settings, to, .value = "DIR|FILE",
               .help = "The new build: a folder of SPIR-V, or an archive."),
    CLI_OPTION("from", CLI_TEXTS, rebase_settings, from, .value = "DIR",
               .help = "The folder of an old build. A module with the bytes of a file in it gets the file at "
                       "the same path in the new one."),
    CLI_OPTION("map", CLI_TEXT, rebase_settings, map, .value = "FILE",
               .help = "A CSV with rows of OLD,NEW: a module's id or name, and a SPIR-V file, or nothing if "
                       "it is gone."),
    CLI_OPTION("drop-unknown", CLI_FLAG, rebase_settings, drop_unknown,
               .help = "Drop the modules that nothing identifies, and their pipelines."),
    CLI_OPTION("rehash", CLI_FLAG, rebase_settings, rehash,
               .help = "Replace the engine's own hashes with ids."),
    CLI_OPTION("environment-from", CLI_TEXT, rebase_settings, environment_from, .value = "FILE",
               .help = "Move every pipeline to the environments of this capture."),
    CLI_OPTION("max-dropped", CLI_REAL, rebase_settings, max_dropped, .value = "PERCENT",
               .help = "Exit with 1, and replace no input, if more of the pipelines are dropped."),
    CLI_OPTION(
        "max-combinations", CLI_NUMBER, rebase_settings, max_combinations, .value = "N", .min = 1,
        .max = REBASE_MAX_TRIES,
        .help =
            "The most pipelines to make of one whose modules have several successors. The default is 64."),
    CLI_ARCHIVE_OUTPUT_OPTION(rebase_settings),
    CLI_DROP_UNSUPPORTED_OPTION(rebase_settings),
    CLI_JSON_OPTION(rebase_settings),
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command rebase_command = {
    .name = "rebase",
    .group = CLI_SHIP,
    .summary = "Give pipelines the shaders of a new build",
    .usage = "FILE... [--from OLD] --to NEW -o OUT\nFILE... --map CSV -o OUT",
    .description = "Keeps each pipeline's state, name, usage and place in the order, and replaces its code. "
                   "A module's successor "
                   "is found by --map, else by its bytes in --from, else by its name, else by the engine's "
                   "own hash. A module "
                   "that nothing identifies stays as it is.\n"
                   "A pipeline is dropped, with the reason, if a module of it is gone, or if its new shaders "
                   "do not fit its "
                   "layout, its vertex input or each other. If all are dropped, no input is replaced.",
    .examples = "fossilize rebase all.zst --from shaders-old/ --to shaders/ -o all.zst\n"
                "fossilize rebase all.zst --to today.json --environment-from today.json -o all.zst",
    .options = options,
    .settings_size = sizeof(rebase_settings),
    .defaults = &(const rebase_settings){.max_dropped = 100, .max_combinations = 64},
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_rebase,
    .worker_type = &spirv_reflection_worker_type,
};
