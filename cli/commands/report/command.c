/* fossilize report: the page in page/, around one JSON document that page/model.js reads. */
#include <stdio.h>

#include "base/output.h"
#include "cli/archive/summary.h"
#include "cli/archive/walk.h"
#include "cli/commands/report/nodes.h"
#include "cli/common/output_folder.h"
#include "cli/os/process.h"
#include "cli/results/results.h"
#include "cli/spirv/disassemble.h"
#include "json/write.h"

/* Made from page/ by embed.cmake. */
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
    cli_selection troubled;
    fz_buffer rows, shaders, disassembly;
    fz_map disassembled; /* By id. */
    size_t shaders_left_out;
} report;

/* [type, index, hash, id, node, name], with a null node and the cause for a name if it cannot be read. */
static void add_row(report *report, fz_ref ref, const char *id_and_node, const char *name)
{
    fz_buffer_printf(&report->rows, "%s[%d,%" PRIu32 ",\"" FZ_HASH_FORMAT "\",%s,",
                     report->rows.size ? ",\n" : "", (int)ref.type, ref.index,
                     fz_index_entry(report->input->index, ref)->hash, id_and_node);
    fz_json_write_string(&report->rows, name ? name : "");
    fz_buffer_text(&report->rows, "]");
}

static cli_status add_shader(void *user, fz_object *object)
{
    report *report = user;
    if (object->type != FOSSILIZE_SHADER_MODULE || fz_map_get(&report->disassembled, object->id))
        return CLI_OK;
    cli_need_memory(fz_map_put(&report->disassembled, object->id, true));
    if (!CLI_HAVE_SPIRV_TOOLS || report->shaders.size >> 20 >= report->settings->shader_limit) {
        report->shaders_left_out++;
        return CLI_OK;
    }
    fossilize_error error;
    fz_buffer_clear(&report->disassembly);
    if (spirv_disassemble(fz_spirv_code_of(object->info), false, &report->disassembly, &error) !=
        FOSSILIZE_OK)
        fz_buffer_printf(&report->disassembly, "; It cannot be disassembled: %s\n", error.message);
    cli_need_memory(fz_buffer_string(&report->disassembly) != NULL);
    fz_buffer_printf(&report->shaders, "%s\"" FZ_HASH_FORMAT "\":", report->shaders.size ? ",\n" : "",
                     object->id);
    fz_json_write_string(&report->shaders, report->disassembly.bytes);
    return CLI_OK;
}

static cli_status add_object(void *user, fz_object *object)
{
    report *report = user;
    const uint32_t node = report_add_object(&report->nodes, object);
    if (fz_is_pipeline(object->type)) {
        char id_and_node[40];
        snprintf(id_and_node, sizeof(id_and_node), "\"" FZ_HASH_FORMAT "\",%" PRIu32, object->id, node);
        add_row(report, (fz_ref){object->type, object->index}, id_and_node, object->name);
    }
    return add_shader(report, object);
}

static cli_status add_unreadable(void *user, fz_ref ref, const fossilize_error *error)
{
    report *report = user;
    if (fz_is_pipeline(ref.type) && !(fz_index_entry(report->input->index, ref)->flags & FZ_ENTRY_LOST))
        add_row(report, ref, "\"\",null", error->message);
    return cli_report_unloadable(error);
}

static cli_status leave_for_later(void *user, fz_ref ref, const fossilize_error *error)
{
    (void)user, (void)ref, (void)error;
    return CLI_OK;
}

/* The shaders of pipelines that went wrong come first, in case there is no room for all. */
static cli_status read_archive(report *report)
{
    const cli_walker shaders = {.visit = add_shader, .fail = leave_for_later, .user = report};
    for (size_t i = 0; i < report->troubled.refs.count && !report->shaders_left_out; i++)
        CLI_TRY(cli_walk_from(report->input, report->troubled.refs.items[i], &shaders));
    CLI_TRY(cli_walk_all(
        report->input,
        &(cli_walker){.label = "Reading", .visit = add_object, .fail = add_unreadable, .user = report}));
    if (report->shaders_left_out && !CLI_HAVE_SPIRV_TOOLS)
        cli_warn("the shaders' code is left out: " SPIRV_TOOLS_MISSING);
    else if (report->shaders_left_out && report->settings->shader_limit)
        cli_warn("the code of %zu shaders is left out; --shader-limit makes room", report->shaders_left_out);
    return CLI_OK;
}

/* [type, index, device, signal] */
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

/* All of the document that is small. */
static cli_status describe(report *report, cJSON *overview)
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

    cli_select_unfinished(report->input, &report->troubled);
    cJSON *runs = cJSON_AddArrayToObject(overview, "runs");
    const cli_texts *const lists[] = {&report->settings->replays, &report->settings->benchmarks};
    for (size_t i = 0; i < FZ_COUNT_OF(lists); i++) {
        CLI_TRY(cli_refuse_overwriting(report->settings->output, lists[i]));
        for (size_t k = 0; k < lists[i]->count; k++)
            CLI_TRY(report_read_results(report->input, lists[i]->items[k], runs, &report->troubled));
    }
    return CLI_OK;
}

static fossilize_result write_text(fz_output *output, const void *text, fossilize_error *error)
{
    return fz_output_write(output, text, strlen(text), error);
}

/* In JSON a '<' can only be inside a string. Escaped, it can neither end the script element nor start a tag.
 */
static fossilize_result write_json(fz_output *output, const char *before, const fz_buffer *json,
                                   fossilize_error *error)
{
    cli_need_memory(!json->failed);
    FZ_TRY(write_text(output, before, error));
    for (size_t at = 0; at < json->size;) {
        const char *bracket = memchr(json->bytes + at, '<', json->size - at);
        const size_t end = bracket ? (size_t)(bracket - json->bytes) : json->size;
        FZ_TRY(fz_output_write(output, json->bytes + at, end - at, error));
        FZ_TRY(write_text(output, bracket ? "\\u003c" : "", error));
        at = end + 1;
    }
    return FOSSILIZE_OK;
}

static fossilize_result write_page(const report *report, const fz_buffer *head, fz_output *output,
                                   fossilize_error *error)
{
    FZ_TRY(write_text(output, report_page_start, error));
    FZ_TRY(write_json(output, "{\"overview\":", head, error));
    FZ_TRY(write_json(output, ",\n\"nodes\":[", &report->nodes.text, error));
    FZ_TRY(write_json(output, "],\n\"pipelines\":[", &report->rows, error));
    FZ_TRY(write_json(output, "],\n\"shaders\":{", &report->shaders, error));
    FZ_TRY(write_text(output, "}}", error));
    FZ_TRY(write_text(output, report_page_end, error));
    return fz_output_commit(output, error);
}

static cli_status make_page(report *report, cJSON *overview, fz_output *output)
{
    const char *path = report->settings->output;
    fossilize_error error;
    CLI_TRY(cli_refuse_overwriting(path, &report->input->paths));
    CLI_TRY(describe(report, overview));
    CLI_TRY(cli_check(fz_output_open(output, NULL, path, &error), &error));
    CLI_TRY(read_archive(report));
    fz_buffer head = {0};
    cli_json_write(&head, overview);
    fz_buffer_text(&head, ",\n\"shapes\":");
    report_write_shapes(&report->nodes, &head);
    const fossilize_result result = write_page(report, &head, output, &error);
    fz_buffer_deinit(&head);
    CLI_TRY(cli_check(result, &error));
    cli_note("Wrote %s (%s).", path, cli_size_text(fz_path_status(path).size).text);
    return CLI_OK;
}

static cli_status write_report(cli_input *input, const void *settings)
{
    report report = {.settings = settings, .input = input};
    report_start_nodes(&report.nodes, input);
    cJSON *overview = cJSON_CreateObject();
    fz_output output = {0};
    const cli_status status = make_page(&report, overview, &output);
    fz_output_close(&output);
    cJSON_Delete(overview);
    report_destroy_nodes(&report.nodes);
    cli_selection_deinit(&report.troubled);
    fz_buffer_deinit(&report.rows);
    fz_buffer_deinit(&report.shaders);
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
    CLI_OPTION("shader-limit", CLI_NUMBER, report_settings, shader_limit, .value = "MIB",
               .help = "The most shader code to put in the page. The default is 16; 0 leaves it all out."),
    {0},
};

const cli_command report_command = {
    .name = "report",
    .summary = "Write one self-contained HTML page about an archive",
    .usage = "FILE... -o OUT.html",
    .description = "The page has a summary, a table of pipelines with their state and shaders, and the state "
                   "that multiplies variants of the same shaders. It needs no network.",
    .examples = "fossilize report game.foz -o game.html\n"
                "fossilize report game.foz --replay replay.json --bench bench.json -o game.html",
    .options = options,
    .settings_size = sizeof(report_settings),
    .defaults = &(const report_settings){.shader_limit = 16},
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_report,
};
