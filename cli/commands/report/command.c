/* fossilize report: writes the HTML page of page/ with one JSON document inside. */
#include <stdlib.h>

#include "base/output.h"
#include "cli/archive/code.h"
#include "cli/commands/report/report.h"
#include "cli/common/output_folder.h"
#include "cli/common/text.h"
#include "cli/results/hitches.h"

/* The page before and after the JSON document. embed.cmake generates them from page/. */
extern const unsigned char report_page_start[], report_page_end[];

static fossilize_result write_text(fz_output *output, const void *text, fossilize_error *error)
{
    return fz_output_write(output, text, strlen(text), error);
}

/* In JSON a '<' can only be inside a string. Escaped, it can neither end the script element nor start a tag.
 */
static fossilize_result write_page(const fz_buffer *json, fz_output *output, fossilize_error *error)
{
    cli_need_memory(!json->failed);
    FZ_TRY(write_text(output, report_page_start, error));
    for (size_t at = 0; at < json->size;) {
        const char *bracket = memchr(json->bytes + at, '<', json->size - at);
        const size_t end = bracket ? (size_t)(bracket - json->bytes) : json->size;
        FZ_TRY(fz_output_write(output, json->bytes + at, end - at, error));
        FZ_TRY(write_text(output, bracket ? "\\u003c" : "", error));
        at = end + 1;
    }
    FZ_TRY(write_text(output, report_page_end, error));
    return fz_output_commit(output, error);
}

/* Ends a stream that was written alongside the document, and copies its text into the document. */
static void append_stream(report_state *report, const char *key, fz_json_stream *part)
{
    fz_json_end(part);
    cli_need_memory(fz_buffer_string(part->out) != NULL);
    fz_json_put_raw(&report->json, key, part->out->bytes);
    fz_buffer_deinit(part->out);
}

static cli_status open_other_inputs(report_state *report)
{
    const report_settings *settings = report->settings;
    CLI_TRY(trace_find_files(&settings->traces, cli_is_recursive, &report->arena, &report->traces));
    if (settings->shipped.count)
        CLI_TRY(cli_open_inputs(&report->shipped, settings->shipped.items, settings->shipped.count));
    const cli_texts *const inputs[] = {&report->input->paths, &settings->replays, &settings->benchmarks,
                                       &report->traces, &report->shipped.paths};
    for (size_t i = 0; i < FZ_COUNT_OF(inputs); i++)
        CLI_TRY(cli_refuse_overwriting(settings->output, inputs[i]));
    if (settings->shipped.count)
        CLI_TRY(cli_coverage_create(&report->shipped, report->input, false, &report->coverage));
    return CLI_OK;
}

static cli_status write_document(report_state *report)
{
    fz_json_begin_object(&report->json, NULL);
    fz_json_begin_array(&report->rows_json, NULL);
    CLI_TRY(report_write_overview(report));
    CLI_TRY(report_read_archive(report));
    report_write_usage(report);
    CLI_TRY(report_write_traces(report));
    CLI_TRY(report_write_verdicts(report));
    CLI_TRY(report_write_shaders(report));
    report_write_shapes(&report->nodes, &report->json);
    append_stream(report, "nodes", &report->nodes.list);
    append_stream(report, "pipelines", &report->rows_json);
    fz_json_end(&report->json);
    return CLI_OK;
}

static cli_status make_page(report_state *report, fz_output *output)
{
    const char *path = report->settings->output;
    fossilize_error error;
    CLI_TRY(open_other_inputs(report));
    CLI_TRY(cli_check(fz_output_open(output, NULL, path, &error), &error));
    CLI_TRY(write_document(report));
    CLI_TRY(cli_check(write_page(report->json.out, output, &error), &error));
    cli_note("Wrote %s (%s).", path, cli_size_text(fz_path_status(path).size).text);
    return CLI_OK;
}

static void deinit_report(report_state *report)
{
    cli_coverage_destroy(report->coverage);
    cli_close_input(&report->shipped);
    free((void *)report->traces.items);
    fz_buffer_deinit(report->json.out);
    fz_buffer_deinit(report->rows_json.out);
    free(report->rows.items);
    fz_map_deinit(&report->row_of_id);
    report_nodes_deinit(&report->nodes);
    free(report->modules.items);
    fz_map_deinit(&report->module_of_id);
    cli_selection_deinit(&report->failed);
    for (size_t kind = 0; kind < REPORT_COST_KIND_COUNT; kind++)
        free(report->costs[kind].items);
    fz_arena_deinit(&report->arena);
}

static cli_status write_report(cli_input *input, const void *settings)
{
    fz_buffer document = {0}, rows = {0};
    report_state report = {
        .settings = settings, .input = input, .json.out = &document, .rows_json.out = &rows};
    cli_allow_missing_code(input);
    report_nodes_init(&report.nodes, input);
    fz_output output = {0};
    const cli_status status = make_page(&report, &output);
    fz_output_close(&output);
    deinit_report(&report);
    return status;
}

static cli_status run_report(const cli_call *call)
{
    return cli_run_on_inputs(call, write_report);
}

static const cli_option options[] = {
    CLI_OUTPUT_OPTION(report_settings, "OUT.html", "The page to write."),
    CLI_OPTION("replay", CLI_TEXTS, report_settings, replays, .value = "FILE",
               .help = "Add compile times and failures from the output of `replay --json`."),
    CLI_OPTION("bench", CLI_TEXTS, report_settings, benchmarks, .value = "FILE",
               .help = "Add run times and failures from the output of `bench --json`."),
    CLI_OPTION("trace", CLI_TEXTS, report_settings, traces, .value = "FILE|DIR",
               .help = "Add frame times, scenes and hitches from a trace, or from a folder of them."),
    CLI_OPTION("shipped", CLI_TEXTS, report_settings, shipped, .value = "FILE",
               .help = "Add how much this archive covers, and why it misses the rest."),
    CLI_OPTION("threshold", CLI_REAL, report_settings, threshold, .value = "MS",
               .help = "The shortest stall that is a hitch. The default is 4."),
    CLI_OPTION("skip-scene", CLI_TEXTS, report_settings, skipped_scenes, .value = "GLOB",
               .help = "Look for no hitches in the scenes whose name matches, such as loading screens."),
    CLI_OPTION(
        "shader-limit", CLI_NUMBER, report_settings, shader_limit, .value = "MIB",
        .help =
            "The maximum amount of shader code to put in the page. The default is 16; 0 leaves it all out."),
    CLI_CODE_OPTION,
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command report_command = {
    .name = "report",
    .group = CLI_FIND_HITCHES,
    .summary = "Write one self-contained HTML page about an archive",
    .usage = "FILE... -o OUT.html",
    .description = "The page has a summary, a table of pipelines with their state and shaders, and the state "
                   "that differs between pipelines with the same shaders. With a trace it shows frame times "
                   "and hitches, and with a shipped archive, coverage. It needs no network.",
    .examples = "fossilize report game.foz -o game.html\n"
                "fossilize report game.foz --replay replay.json --bench bench.json -o game.html\n"
                "fossilize report play.json --trace play.trace.json --shipped shipped.zst -o play.html",
    .options = options,
    .settings_size = sizeof(report_settings),
    .defaults = &(const report_settings){.threshold = HITCH_DEFAULT_THRESHOLD_MS, .shader_limit = 16},
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_report,
};
