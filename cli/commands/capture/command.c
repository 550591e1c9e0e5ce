/* `fossilize capture` runs a program under the layer, and merges what its processes record. */
#include <stdlib.h>

#include "cli/archive/rewrite.h"
#include "cli/commands/capture/launch.h"
#include "cli/commands/capture/layer_files.h"
#include "cli/commands/capture/parts.h"
#include "cli/commands/capture/unfinished.h"
#include "cli/common/text.h"
#include "fossilize/record.h"

typedef struct capture_settings {
    const char *output, *trace, *baseline;
    bool drop_unsupported;
} capture_settings;

/* ---- Merging what the program recorded ---- */

static void print_contents(const cli_input *input, const capture_parts *parts)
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
    /* A process that has just started recording to it will fold it. */
    return result == FOSSILIZE_ERROR_BUSY ? CLI_OK : cli_check(result, &error);
}

/* The marks in a busy part may be calls in progress. They stay in that part, and are not copied. */
static cli_status write_output(const capture_parts *parts, cli_rewrite *rewrite, cli_input *input)
{
    fz_index *index = &input->archive->index;
    size_t finished = 0;
    for (size_t i = 0; i < index->marks.count; i++) {
        const fz_mark mark = index->marks.items[i];
        if (!capture_part_of(parts, cli_source_of(index, mark.pipeline))->is_busy) {
            index->marks.items[i] = index->marks.items[finished];
            index->marks.items[finished++] = mark;
        }
    }
    const size_t mark_count = index->marks.count;
    index->marks.count = finished;
    const cli_status status = cli_rewrite_archive(rewrite, input, NULL);
    index->marks.count = mark_count;
    return status;
}

/* Removes the parts if they are merged in full. Otherwise they are kept. */
static void dispose_of_parts(capture_parts *parts, bool are_merged)
{
    for (size_t i = 0; i < parts->files.count; i++) {
        capture_part *part = &parts->files.items[i];
        if (part->path == parts->output)
            continue;
        if (part->is_busy) {
            cli_warn("%s: a process is still recording to it; the next capture to %s merges it", part->path,
                     parts->output);
        } else if (are_merged) {
            fz_path_remove(part->path);
            part->final_path = parts->output;
        } else {
            capture_parts_keep(parts, part);
        }
    }
}

static cli_status merge_parts(capture_parts *parts, const capture_settings *settings, cli_input *input)
{
    if (parts->files.count == 1 && parts->files.items[0].path == parts->output) {
        const fz_source *source = &input->index->sources.items[0];
        capture_parts_unlock(parts);
        const bool needs_fold =
            source->format == FZ_FORMAT_CONTAINER && source->folded_size < source->file_size;
        const cli_status status = needs_fold ? fold_in_place(parts->output) : CLI_OK;
        print_contents(input, parts);
        return status;
    }
    cli_rewrite rewrite = {.path = parts->output, .drop_unsupported = settings->drop_unsupported};
    const cli_status status = write_output(parts, &rewrite, input);
    const bool is_damaged = rewrite.lost || input->index->damage_count || input->has_lost_file;
    dispose_of_parts(parts, status == CLI_OK && !is_damaged && !rewrite.dropped);
    return status;
}

static cli_status process_parts(capture_parts *parts, const capture_settings *settings, bool program_failed)
{
    /* A busy output is only read to find a hang, since reading a file that changes may report damage. */
    cli_texts paths = {0};
    for (size_t i = 0; i < parts->files.count; i++)
        if (program_failed || !parts->output_is_busy || !parts->files.items[i].is_busy)
            CLI_PUSH(&paths, parts->files.items[i].path);
    cli_input input = {0};
    cli_status status = paths.count ? cli_open_inputs(&input, paths.items, paths.count) : CLI_OK;
    if (status == CLI_OK && parts->output_is_busy && !parts->left_to_other_run) {
        cli_warn("%s: a process is still recording to it, so nothing is folded or merged", parts->output);
        dispose_of_parts(parts, false);
    } else if (status == CLI_OK && !parts->output_is_busy && input.archive) {
        status = merge_parts(parts, settings, &input);
    }
    if (parts->left_to_other_run)
        cli_note("Another capture is recording to %s. The last one to end completes it.", parts->output);
    if (input.archive)
        capture_print_unfinished(&input, parts, program_failed);
    cli_close_input(&input);
    free((void *)paths.items);
    return status;
}

/* The layer logs a write error, but cannot pass it to this process. So a write is tried again here. */
static cli_status report_capture(capture_parts *parts, const cli_call *call, bool program_failed)
{
    CLI_TRY(capture_parts_collect(parts, program_failed));
    fossilize_error error;
    const bool can_write = capture_test_write(parts->output, &error) == FOSSILIZE_OK;
    if (parts->files.count || parts->output_is_busy || parts->left_to_other_run) {
        if (!can_write)
            cli_warn("the capture may be incomplete: %s", error.message);
        return process_parts(parts, call->settings, program_failed);
    }
    if (!can_write)
        return CLI_FAIL(CLI_BAD_INPUT, "nothing was captured: %s", error.message);
    cli_warn(
        "nothing was captured. Unless the layer logged an error above, %s created no Vulkan object or did "
        "not load the layer; VK_LOADER_DEBUG=layer shows which",
        call->operands.items[0]);
    return CLI_OK;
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

static const char *option_or_variable(const char *option, const char *name)
{
    const char *value = os_variable(name);
    return option || !value || !*value ? option : value;
}

/* If the program failed, its status is returned rather than ours. */
static cli_status capture(const cli_call *call, capture_parts *parts, layer_files *files)
{
    const capture_settings *settings = call->settings;
    const char *baseline = option_or_variable(settings->baseline, "FOSSILIZE_BASELINE");
    const char *trace = option_or_variable(settings->trace, "FOSSILIZE_TRACE_PATH");
    if (baseline)
        CLI_TRY(layer_files_prepare_baseline(files, baseline, parts->output));
    if (trace)
        CLI_TRY(layer_files_prepare_trace(files, trace, parts->output));
    const capture_paths paths = {parts->live, parts->run.sibling_path, files->trace.bytes,
                                 files->baseline.bytes};
    const char *program = call->operands.items[0];
    os_exit exit;
    CLI_TRY(capture_launch(call->operands.items, &paths, &exit));
    if (exit.signal) {
        const char *signal = os_signal_name(exit.signal);
        cli_note("%s was ended by %s.", program, signal ? signal : "a signal");
    }

    const cli_status status = report_capture(parts, call, exit.status != 0);
    if (trace)
        layer_files_report_trace(files, trace);
    return exit.status ? (cli_status)exit.status : status;
}

static cli_status run_capture(const cli_call *call)
{
    char *output = choose_output(call->settings, call->operands.items[0]);
    capture_parts parts = {0};
    layer_files files = {0};
    cli_status status =
        cli_code_options.omits_code && fz_format_of_name(output) != FZ_FORMAT_ZSTD
            ? CLI_BAD_USAGE(
                  "--without-code needs an output that ends in .zst: the layer records code into a container")
            : capture_parts_prepare(&parts, output);
    if (status == CLI_OK)
        status = capture(call, &parts, &files);
    layer_files_deinit(&files);
    capture_parts_deinit(&parts);
    free(output);
    return status;
}

static const cli_option options[] = {
    CLI_OPTION(
        "output", CLI_TEXT, capture_settings, output, .letter = 'o', .value = "FILE",
        .help =
            "The capture to write or extend. Its extension selects .foz, .zst or the container. The default "
            "is FOSSILIZE_DUMP_PATH, else fossilize.json."),
    CLI_OPTION("trace", CLI_TEXT, capture_settings, trace, .value = "FILE",
               .help = "Also write a trace for `fossilize hitches`. An earlier trace is replaced. A folder "
                       "gets a new file for each process."),
    CLI_OPTION("baseline", CLI_TEXT, capture_settings, baseline, .value = "ARCHIVE",
               .help = "Store only what this archive lacks. The trace still has every pipeline."),
    CLI_DROP_UNSUPPORTED_OPTION(capture_settings),
    CLI_WITHOUT_CODE_OPTION,
    {0},
};

const cli_command capture_command = {
    .name = "capture",
    .group = CLI_FIND_HITCHES,
    .summary = "Run a program and record its pipelines",
    .usage = "[-o FILE] [--trace FILE] [--baseline ARCHIVE] -- PROGRAM [ARGUMENT...]",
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
