/* fossilize export: selects the pipelines, opens the output folder, and calls the format's writer. */
#include "cli/archive/code.h"
#include "cli/commands/export/export.h"

/* Each format's name, and the export_writer that writes it. */
// clang-format off
#define FORMATS(X) \
    X("c", export_c) \
    X("vulkan-sc", export_vulkan_sc) \
    /* End of the list. */
// clang-format on

#define DECLARE(name, writer) export_writer writer;
#define NAME(name, writer) name,
#define WRITER(name, writer) writer,

FORMATS(DECLARE)
static const char *const format_names[] = {FORMATS(NAME) NULL};
static export_writer *const writers[] = {FORMATS(WRITER) NULL};

static bool is_empty(const cli_output_folder *folder)
{
    fz_arena arena = {0};
    fz_names names = {0};
    const bool is_listed = fz_folder_list(folder->temporary_path, &arena, &names, NULL) == FOSSILIZE_OK;
    fz_release(NULL, (void *)names.items);
    fz_arena_deinit(&arena);
    return is_listed && names.count == 0;
}

static cli_status write_folder(cli_input *input, const export_settings *settings, const fz_refs *pipelines)
{
    cli_output_folder folder = {0};
    cli_status status = cli_folder_open(&folder, settings->output);
    if (status == CLI_OK) {
        status = writers[settings->format](&(export_desc){settings, input, pipelines, &folder});
        if (status <= CLI_FOUND && !is_empty(&folder) && cli_folder_commit(&folder) != CLI_OK)
            status = CLI_BAD_INPUT;
    }
    cli_folder_close(&folder);
    return status;
}

static cli_status export_pipelines(cli_input *input, const void *given)
{
    const export_settings *settings = given;
    cli_selection selection = {0};
    cli_status status = cli_select(input, &settings->pipelines, CLI_PIPELINE_TYPES, &selection);
    if (!settings->pipelines.count)
        cli_select_all_pipelines(input, &selection);
    if (status == CLI_OK && !selection.refs.count)
        status = CLI_FAIL(CLI_BAD_INPUT, "%s: there is no pipeline to export", input->paths.items[0]);
    if (status == CLI_OK)
        status = write_folder(input, settings, &selection.refs);
    cli_selection_deinit(&selection);
    return status;
}

static cli_status run_export(const cli_call *call)
{
    return cli_run_on_inputs(call, export_pipelines);
}

static const cli_option options[] = {
    CLI_OPTION("format", CLI_CHOICE, export_settings, format, .value = "FORMAT", .choices = format_names,
               .required = true, .help = "What to write."),
    CLI_OUTPUT_OPTION(export_settings, "DIR", "The folder to write. It must be new or empty."),
    CLI_PIPELINE_OPTION(export_settings),
    CLI_CODE_OPTION,
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command export_command = {
    .name = "export",
    .group = CLI_REPORT_CRASH,
    .summary = "Write pipelines in a form that needs no Fossilize",
    .usage = "--format FORMAT FILE -o DIR",
    .description = "The format c is DIR/repro.c: a program that creates the instance, the device and the "
                   "pipelines, and exits with 0 if all were created. Build it with `cc repro.c -lvulkan`.\n"
                   "The format vulkan-sc is the JSON and SPIR-V that a Vulkan SC pipeline cache compiler "
                   "takes, and a C header with the identifiers and object counts.",
    .examples = "fossilize export --format c small.json -o repro\n"
                "fossilize export --format vulkan-sc game.foz -o pipelines",
    .options = options,
    .settings_size = sizeof(export_settings),
    .min_operands = 1,
    .max_operands = 1,
    .run = run_export,
};
