/* fossilize report: writes the HTML page of page/ with one JSON document inside, which page/model.js reads.
 */

#include <stdio.h>

#include "base/output.h"
#include "cli/archive/code.h"
#include "cli/archive/names.h"
#include "cli/archive/summary.h"
#include "cli/archive/walk.h"
#include "cli/commands/report/nodes.h"
#include "cli/common/output_folder.h"
#include "cli/os/process.h"
#include "cli/results/results.h"
#include "cli/spirv/disassemble.h"

/* The page before and after the JSON document. embed.cmake generates them from page/. */
extern const unsigned char report_page_start[], report_page_end[];

typedef struct report_settings {
    const char *output;
    cli_texts replays, benchmarks;
    uint64_t shader_limit;
} report_settings;

typedef struct report {
    const report_settings *settings;
    cli_input *input;
    report_nodes nodes;
    cli_selection failed;   /* Pipelines that are unfinished, or failed in a replay or a benchmark. */
    fz_json_stream json;    /* The document. */
    fz_json_stream shaders; /* An object that maps each module's id to its disassembly. */
    fz_buffer disassembly;
    fz_map disassembled; /* By id. */
    size_t shaders_left_out;
} report;

/* Each row is [type, index, hash, id, node, name]. An unreadable pipeline has no id or node, and the error
 * message in place of its name. */
static void begin_row(report *report, fz_ref ref)
{
    fz_json_begin_array(&report->json, NULL);
    fz_json_put_unsigned(&report->json, NULL, ref.type);
    fz_json_put_unsigned(&report->json, NULL, ref.index);
    fz_json_put_hash(&report->json, NULL, fz_index_hash(report->input->index, ref));
}

static cli_status add_shader(void *user, fz_object *object)
{
    report *report = user;
    if (object->type != FOSSILIZE_SHADER_MODULE || fz_map_get(&report->disassembled, object->id))
        return CLI_OK;
    cli_need_memory(fz_map_put(&report->disassembled, object->id, true));
    if (fz_lacks_code(object)) {
        cli_warn_of_missing_code("the page does not show it");
        return CLI_OK;
    }
    if (!CLI_HAVE_SPIRV_TOOLS || report->shaders.out->size >> 20 >= report->settings->shader_limit) {
        report->shaders_left_out++;
        return CLI_OK;
    }
    fossilize_error error;
    fz_buffer_clear(&report->disassembly);
    if (spirv_disassemble(fz_spirv_code_of(object->info), false, &report->disassembly, &error) !=
        FOSSILIZE_OK)
        fz_buffer_printf(&report->disassembly, "; Cannot disassemble this module: %s\n", error.message);
    cli_need_memory(fz_buffer_string(&report->disassembly) != NULL);
    char id[17];
    snprintf(id, sizeof(id), FZ_HASH_FORMAT, object->id);
    fz_json_put_string(&report->shaders, id, report->disassembly.bytes);
    return CLI_OK;
}

static cli_status add_object(void *user, fz_object *object)
{
    report *report = user;
    const uint32_t node = report_add_object(&report->nodes, object);
    if (fz_is_pipeline(object->type)) {
        begin_row(report, (fz_ref){object->type, object->index});
        fz_json_put_hash(&report->json, NULL, object->id);
        fz_json_put_unsigned(&report->json, NULL, node);
        const char *name = cli_name_of_loaded(report->input, object);
        fz_json_put_string(&report->json, NULL, name ? name : "");
        fz_json_end(&report->json);
    }
    return add_shader(report, object);
}

static cli_status add_unreadable(void *user, fz_ref ref, const fossilize_error *error)
{
    report *report = user;
    if (fz_is_pipeline(ref.type) && !(fz_index_entry(report->input->index, ref)->flags & FZ_ENTRY_LOST)) {
        begin_row(report, ref);
        fz_json_put_string(&report->json, NULL, "");
        fz_json_put_string(&report->json, NULL, NULL);
        fz_json_put_string(&report->json, NULL, error->message);
        fz_json_end(&report->json);
    }
    return cli_report_unloadable(error);
}

/* The walk over the whole archive meets the same error, and reports it. */
static cli_status ignore_error(void *user, fz_ref ref, const fossilize_error *error)
{
    (void)user, (void)ref, (void)error;
    return CLI_OK;
}

/* The shaders of failed pipelines are added first, in case --shader-limit leaves no room for all. */
static cli_status read_archive(report *report)
{
    const cli_walker shaders = {.visit = add_shader, .fail = ignore_error, .user = report};
    for (size_t i = 0; i < report->failed.refs.count && !report->shaders_left_out; i++)
        CLI_TRY(cli_walk_from(report->input, report->failed.refs.items[i], &shaders));
    CLI_TRY(cli_walk_all(
        report->input,
        &(cli_walker){.label = "Reading", .visit = add_object, .fail = add_unreadable, .user = report}));
    if (report->shaders_left_out && !CLI_HAVE_SPIRV_TOOLS)
        cli_warn("the shaders' code is left out: " SPIRV_TOOLS_MISSING);
    else if (report->shaders_left_out && report->settings->shader_limit)
        cli_warn("the code of %zu shaders is left out; raise --shader-limit to include it",
                 report->shaders_left_out);
    return CLI_OK;
}

/* The unfinished pipelines, each as [type, index, device, signal]. */
static cJSON *list_marks(const fz_index *index)
{
    cJSON *marks = cJSON_CreateArray();
    for (size_t i = 0; i < index->marks.count; i++) {
        const fz_mark *mark = &index->marks.items[i];
        const FzEnvironment *environment = fz_index_environment(index, mark->environment);
        const char *signal = os_signal_name(mark->signal);
        cJSON *row =
            cJSON_CreateIntArray((const int[]){(int)mark->pipeline.type, (int)mark->pipeline.index}, 2);
        cJSON_AddItemToArray(
            row, cJSON_CreateString(environment && environment->pDeviceName ? environment->pDeviceName : ""));
        cJSON_AddItemToArray(row, cJSON_CreateString(signal ? signal : ""));
        cJSON_AddItemToArray(marks, row);
    }
    return marks;
}

/* Fills in the parts of the document that do not need the objects to be loaded. */
static cli_status build_overview(report *report, cJSON *overview)
{
    const fz_index *index = report->input->index;
    info_summary summary;
    const cli_status status = info_summarize(report->input, false, &summary);
    if (status == CLI_OK)
        cJSON_AddItemToObject(overview, "info", info_to_json(&summary));
    info_summary_deinit(&summary);
    CLI_TRY(status);
    cJSON *types = cJSON_AddArrayToObject(overview, "types");
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        cJSON_AddItemToArray(types, cJSON_CreateString(fz_type_key(type)));
    cJSON_AddItemToObject(overview, "marks", list_marks(index));
    cJSON *problems = cJSON_AddArrayToObject(overview, "problems");
    for (size_t i = 0; i < index->problems.count; i++)
        cJSON_AddItemToArray(problems, cJSON_CreateString(index->problems.items[i].message));
    cJSON_AddBoolToObject(overview, "hasDisassembler", CLI_HAVE_SPIRV_TOOLS);

    cli_select_unfinished(report->input, &report->failed);
    cJSON *runs = cJSON_AddArrayToObject(overview, "runs");
    const cli_texts *const lists[] = {&report->settings->replays, &report->settings->benchmarks};
    for (size_t i = 0; i < FZ_COUNT_OF(lists); i++) {
        CLI_TRY(cli_refuse_overwriting(report->settings->output, lists[i]));
        for (size_t k = 0; k < lists[i]->count; k++)
            CLI_TRY(results_read(report->input, lists[i]->items[k], runs, &report->failed));
    }
    return CLI_OK;
}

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

/* Ends a stream that was written alongside the document, and moves its text into the document. */
static void append_stream(report *report, const char *key, fz_json_stream *part)
{
    fz_json_end(part);
    cli_need_memory(fz_buffer_string(part->out) != NULL);
    fz_json_put_raw(&report->json, key, part->out->bytes);
    fz_buffer_deinit(part->out);
}

static cli_status make_page(report *report, cJSON *overview, fz_output *output)
{
    const char *path = report->settings->output;
    fossilize_error error;
    CLI_TRY(cli_refuse_overwriting(path, &report->input->paths));
    CLI_TRY(build_overview(report, overview));
    CLI_TRY(cli_check(fz_output_open(output, NULL, path, &error), &error));
    fz_json_begin_object(&report->json, NULL);
    fz_json_begin_object(&report->shaders, NULL);
    fz_json_begin_array(&report->json, "pipelines");
    CLI_TRY(read_archive(report));
    fz_json_end(&report->json);
    cli_json_put(&report->json, "overview", cJSON_Duplicate(overview, true));
    report_write_shapes(&report->nodes, &report->json);
    append_stream(report, "nodes", &report->nodes.list);
    append_stream(report, "shaders", &report->shaders);
    fz_json_end(&report->json);
    CLI_TRY(cli_check(write_page(report->json.out, output, &error), &error));
    cli_note("Wrote %s (%s).", path, cli_size_text(fz_path_status(path).size).text);
    return CLI_OK;
}

static cli_status write_report(cli_input *input, const void *settings)
{
    fz_buffer document = {0}, shaders = {0};
    report report = {.settings = settings, .input = input, .json.out = &document, .shaders.out = &shaders};
    cli_allow_missing_code(input);
    report_nodes_init(&report.nodes, input);
    cJSON *overview = cJSON_CreateObject();
    fz_output output = {0};
    const cli_status status = make_page(&report, overview, &output);
    fz_output_close(&output);
    cJSON_Delete(overview);
    report_nodes_deinit(&report.nodes);
    cli_selection_deinit(&report.failed);
    fz_buffer_deinit(&document);
    fz_buffer_deinit(&shaders);
    fz_buffer_deinit(&report.disassembly);
    fz_map_deinit(&report.disassembled);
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
                   "that differs between pipelines with the same shaders. It needs no network.",
    .examples = "fossilize report game.foz -o game.html\n"
                "fossilize report game.foz --replay replay.json --bench bench.json -o game.html",
    .options = options,
    .settings_size = sizeof(report_settings),
    .defaults = &(const report_settings){.shader_limit = 16},
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_report,
};
