/* `fossilize convert` rewrites an archive in another format. */
#include "cli/archive/names.h"
#include "cli/archive/rewrite.h"
#include "object/pipeline.h"

typedef struct convert_settings {
    const char *output;
    bool for_2018;
    bool drop_unsupported;
} convert_settings;

static fossilize_result edit_for_2018(void *user, fz_object *object, fz_arena *arena, fossilize_error *error)
{
    (void)user;
    /* A base pipeline is only a hint, and the 2018 reader checks its index against the wrong array. */
    if (object->type == FOSSILIZE_COMPUTE_PIPELINE || object->type == FOSSILIZE_GRAPHICS_PIPELINE) {
        fz_clear_base_pipeline(object->info);
        if (!fz_find_references(object, arena))
            return FZ_OUT_OF_MEMORY(error);
    }
    const char *cause = fz_lacks_code(object)                          ? "a module without code"
                        : object->type < FOSSILIZE_RAYTRACING_PIPELINE ? fz_version_2_cause(object)
                                                                       : "this type";
    if (!cause)
        return FOSSILIZE_OK;
    cli_warn("left out: %s %s: the 2018 tools cannot take %s", fossilize_type_name(object->type),
             cli_format_hash_and_name(object->hash, object->name).text, cause);
    return FZ_FAIL(error, FOSSILIZE_ERROR_CANCELLED, "the 2018 tools cannot take it");
}

/* --2018 leaves out what is too new. It must not also leave out what only needs another file. */
static cli_status check_self_contained(cli_input *input)
{
    CLI_FOR_EACH_REF (ref, input) {
        fz_object object;
        fossilize_error error;
        fz_arena_reset(&input->loader.arena);
        if (fz_load_object(&input->loader, ref, &object, &error) != FOSSILIZE_OK &&
            (fz_is_missing_code(&error) || cli_needs_other_archive(input, ref)))
            return cli_report_uncopied(input, ref, &error, false);
    }
    return CLI_OK;
}

static cli_status convert(cli_input *input, const void *given)
{
    const convert_settings *settings = given;
    if (settings->for_2018 && !settings->drop_unsupported)
        CLI_TRY(check_self_contained(input));
    cli_rewrite rewrite = {.path = settings->output,
                           .drop_unsupported = settings->drop_unsupported || settings->for_2018,
                           .edit = settings->for_2018 ? edit_for_2018 : NULL};
    return cli_rewrite_archive(&rewrite, input, NULL);
}

static cli_status run_convert(const cli_call *call)
{
    const convert_settings *settings = call->settings;
    if (settings->for_2018 && fz_format_of_name(settings->output) != FZ_FORMAT_CONTAINER)
        return CLI_BAD_USAGE("the 2018 tools read only the container, so '%s' must not end in .foz or .zst",
                             settings->output);
    if (settings->for_2018 && cli_code_options.omits_code)
        return CLI_BAD_USAGE("the 2018 tools need the code, so --2018 excludes --without-code");
    return cli_run_on_inputs(call, convert);
}

static const cli_option options[] = {
    CLI_ARCHIVE_OUTPUT_OPTION(convert_settings),
    CLI_DROP_UNSUPPORTED_OPTION(convert_settings),
    CLI_OPTION("2018", CLI_FLAG, convert_settings, for_2018,
               .help =
                   "Write a container that Valve's tools of 2018 read: leave out what they cannot take, and "
                   "make derivatives plain pipelines."),
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command convert_command = {
    .name = "convert",
    .group = CLI_HANDLE_ARCHIVES,
    .summary = "Write an archive in another format",
    .usage = "FILE -o OUT",
    .description =
        "Hashes and ids do not change. A live capture is folded. OUT may be the same file as FILE.\n"
        "If a .foz cannot hold an object, the command names it and writes nothing.",
    .examples = "fossilize convert steam.foz -o game.zst\n"
                "fossilize convert game.json -o game.foz --drop-unsupported\n"
                "fossilize convert game.zst -o shipped.zst --without-code\n"
                "fossilize convert shipped.zst -o game.zst --code shaders/",
    .options = options,
    .settings_size = sizeof(convert_settings),
    .min_operands = 1,
    .max_operands = 1,
    .run = run_convert,
};
