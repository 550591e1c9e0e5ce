#include <stdlib.h>

#include "cli/archive/rewrite.h"
#include "cli/commands/capture/culprits.h"
#include "cli/commands/capture/launch.h"
#include "cli/commands/capture/parts.h"
#include "cli/common/text.h"
#include "fossilize/record.h"

typedef struct capture_settings {
    const char *output;
    bool drop_unsupported;
} capture_settings;

/* ---- What the program left ---- */

static void describe(const cli_input *input, const capture_parts *parts)
{
    char *contents = cli_describe_contents(input->index);
    cli_note("%s holds %s.%s", parts->output, contents,
             cli_total_count(input) == parts->earlier_count ? " None is new." : "");
    free(contents);
}

/* Unlike a merge, this parses no object and keeps every byte of them. */
static cli_status fold_in_place(const char *path)
{
    fossilize_recorder *recorder;
    fossilize_error error;
    fossilize_result result =
        fossilize_recorder_create(&(fossilize_recorder_desc){.path = path}, &recorder, &error);
    if (result == FOSSILIZE_OK)
        result = fossilize_recorder_fold(recorder, FOSSILIZE_FOLD_ALWAYS, &error);
    fossilize_recorder_destroy(recorder);
    return cli_check(result, &error);
}

static cli_status merge_parts(const capture_parts *parts, const capture_settings *settings, cli_input *input)
{
    cli_rewrite rewrite = {.path = parts->output, .drop_unsupported = settings->drop_unsupported};
    const cli_status status = cli_rewrite_archive(&rewrite, input, NULL);
    const bool is_whole =
        status == CLI_OK && !rewrite.lost && !rewrite.dropped && !input->index->damage_count;
    for (size_t i = 0; i < parts->spent.count; i++) {
        if (is_whole)
            fz_path_remove(parts->spent.items[i]);
        else
            cli_note("Kept %s.", parts->spent.items[i]);
    }
    return status;
}

static cli_status gather(capture_parts *parts, const capture_settings *settings, bool program_failed,
                         cli_input *input)
{
    CLI_TRY(cli_open_inputs(input, parts->files.items, parts->files.count));
    const bool is_alone = parts->files.count == 1 && parts->files.items[0] == parts->output;
    cli_status status = CLI_OK;
    if (parts->output_is_busy) {
        cli_warn("%s: a process is still recording to it, so nothing is folded or merged", parts->output);
        for (size_t i = 0; i < parts->spent.count; i++)
            cli_note("Kept %s.", parts->spent.items[i]);
    } else if (is_alone) {
        const fz_source *source = &input->index->sources.items[0];
        capture_parts_unlock(parts);
        if (source->format == FZ_FORMAT_CONTAINER && source->folded_size < source->file_size)
            status = fold_in_place(parts->output);
        describe(input, parts);
    } else {
        status = merge_parts(parts, settings, input);
    }
    capture_name_culprits(input->index, parts, status == CLI_OK && !parts->output_is_busy, program_failed);
    return status;
}

/* ---- The command ---- */

static char *choose_output(const capture_settings *settings, const char *program)
{
    const char *output = settings->output ? settings->output : os_variable("FOSSILIZE_DUMP_PATH");
    if (!output || (!settings->output && !*output))
        output = "fossilize.json";
    if (fz_path_status(output).kind != FZ_FILE_FOLDER)
        return cli_format("%s", output);
    return cli_format("%s%s%s.json", output, fz_has_suffix(output, "/") ? "" : "/", fz_path_name(program));
}

/* The program's failure outranks ours. */
static cli_status capture(const cli_call *call, capture_parts *parts)
{
    const char *program = call->operands.items[0];
    os_exit exit;
    CLI_TRY(capture_launch(call->operands.items, parts->live, &exit));
    if (exit.signal) {
        const char *signal = os_signal_name(exit.signal);
        cli_note("%s was ended by %s.", program, signal ? signal : "a signal");
    }

    capture_parts_collect(parts, exit.status != 0);
    cli_status status = CLI_OK;
    cli_input input = {0};
    if (parts->files.count)
        status = gather(parts, call->settings, exit.status != 0, &input);
    else
        cli_warn("nothing was captured: %s created no Vulkan object, or did not load the layer; "
                 "VK_LOADER_DEBUG=layer shows which",
                 program);
    cli_close_input(&input);
    return exit.status ? (cli_status)exit.status : status;
}

static cli_status run_capture(const cli_call *call)
{
    char *output = choose_output(call->settings, call->operands.items[0]);
    capture_parts parts = {0};
    cli_status status = capture_parts_prepare(&parts, output);
    if (status == CLI_OK)
        status = capture(call, &parts);
    capture_parts_deinit(&parts);
    free(output);
    return status;
}

static const cli_option options[] = {
    CLI_OPTION("output", CLI_TEXT, capture_settings, output, .letter = 'o', .value = "FILE",
               .help =
                   "The capture to write or extend. Its name picks .foz, .zst or the container. The default "
                   "is FOSSILIZE_DUMP_PATH, else fossilize.json."),
    CLI_DROP_UNSUPPORTED_OPTION(capture_settings),
    {0},
};

const cli_command capture_command = {
    .name = "capture",
    .summary = "Run a program and record its pipelines",
    .usage = "[-o FILE] -- PROGRAM [ARGUMENT...]",
    .description =
        "Runs PROGRAM under the layer, and merges what all of its processes record into one folded "
        "file. If the driver crashed or hung on a pipeline, it names that pipeline and the command "
        "that replays it.\n"
        "Signals are passed on to the program. The exit status is the program's, or 128 plus the "
        "signal that ended it.",
    .examples = "fossilize capture -o cube.json -- vkcube --c 100",
    .options = options,
    .settings_size = sizeof(capture_settings),
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .runs_program = true,
    .run = run_capture,
};
