/* The part of the document that needs no object to be loaded: files, counts, marks, problems and results. */
#include "cli/archive/summary.h"
#include "cli/commands/report/report.h"
#include "cli/os/process.h"
#include "cli/results/results.h"
#include "cli/spirv/disassemble.h"

static bool is_separator(char character)
{
    return character == '/' || character == '\\';
}

/* Where the folders begin that stand before `name` in `text`. The results of a replay may have another path
 * to the same file: that is taken to follow a quote, or a colon and a space. */
static const char *start_of_folders(const char *text, const char *name, const char *path)
{
    const size_t size = (size_t)(fz_path_name(path) - path), before = (size_t)(name - text);
    if (size && size <= before && strncmp(name - size, path, size) == 0 &&
        (size == before || strchr(" \"", text[before - size - 1])))
        return name - size;
    const char *start = name;
    while (start > text && start[-1] != '"' && !(start - text >= 2 && strncmp(start - 2, ": ", 2) == 0))
        start--;
    return start;
}

const char *report_without_folders(report_state *report, const char *message)
{
    char *text = fz_arena_string(&report->arena, message);
    cli_need_memory(text != NULL);
    const cli_texts *paths = &report->input->paths;
    for (size_t i = 0; i < paths->count && strpbrk(text, "/\\"); i++) {
        const char *name = fz_path_name(paths->items[i]);
        for (char *at = text; *name && (at = strstr(at, name)); at += strlen(name)) {
            if (at == text || !is_separator(at[-1]))
                continue;
            char *start = text + (start_of_folders(text, at, paths->items[i]) - text);
            at = memmove(start, at, strlen(at) + 1);
        }
    }
    return text;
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

/* Each as [type, first, count, the hash of its environment]. */
static void write_uses(const fz_index *index, fz_json_stream *json)
{
    fz_json_begin_array(json, "uses");
    for (size_t i = 0; i < index->uses.count; i++) {
        const fz_use *use = &index->uses.items[i];
        if (!use->environment)
            continue;
        fz_json_begin_array(json, NULL);
        fz_json_put_unsigned(json, NULL, use->type);
        fz_json_put_unsigned(json, NULL, use->first);
        fz_json_put_unsigned(json, NULL, use->count);
        fz_json_put_hash(json, NULL, index->entries[FZ_ENVIRONMENTS].items[use->environment - 1].hash);
        fz_json_end(json);
    }
    fz_json_end(json);
}

static cli_status add_info(report_state *report, cJSON *overview)
{
    info_summary summary;
    const cli_status status = info_summarize(report->input, false, &summary);
    cJSON *info = status == CLI_OK ? info_to_json(&summary) : NULL;
    info_summary_deinit(&summary);
    CLI_TRY(status);
    cJSON_AddItemToObject(overview, "info", info);
    const fz_source *source = report->input->index->sources.items;
    cJSON *file;
    cJSON_ArrayForEach (file, cJSON_GetObjectItem(info, "files")) {
        cJSON_DeleteItemFromObject(file, "path");
        cli_json_add_text(file, "name", fz_path_name(source++->name));
    }
    return CLI_OK;
}

static void add_cost(report_state *report, report_cost_kind kind, fz_ref pipeline, const cJSON *time)
{
    if (cJSON_IsNumber(time))
        CLI_PUSH(&report->costs[kind], (report_cost){pipeline, cJSON_GetNumberValue(time)});
}

/* `row` is as results_read makes it. */
static void take_result(report_state *report, cJSON *row)
{
    const fz_ref ref = {(fossilize_type)cJSON_GetArrayItem(row, 0)->valueint,
                        (uint32_t)cJSON_GetArrayItem(row, 1)->valueint};
    cJSON *reason = cJSON_GetArrayItem(row, 3);
    if (*reason->valuestring)
        cJSON_SetValuestring(reason, report_without_folders(report, reason->valuestring));
    add_cost(report, REPORT_COMPILE, ref, cJSON_GetArrayItem(row, 4));
    add_cost(report, REPORT_RUN, ref, cJSON_GetArrayItem(row, 5));
}

static cli_status add_results(report_state *report, cJSON *overview)
{
    cJSON *runs = cJSON_AddArrayToObject(overview, "runs"), *run, *row;
    const cli_texts *const lists[] = {&report->settings->replays, &report->settings->benchmarks};
    for (size_t i = 0; i < FZ_COUNT_OF(lists); i++) {
        for (size_t k = 0; k < lists[i]->count; k++)
            CLI_TRY(results_read(report->input, lists[i]->items[k], runs, &report->failed));
    }
    cJSON_ArrayForEach (run, runs) {
        cJSON_ArrayForEach (row, cJSON_GetObjectItem(run, "rows"))
            take_result(report, row);
    }
    return CLI_OK;
}

static cli_status fill_overview(report_state *report, cJSON *overview)
{
    const fz_index *index = report->input->index;
    CLI_TRY(add_info(report, overview));
    cJSON *types = cJSON_AddArrayToObject(overview, "types");
    cJSON *structs = cJSON_AddArrayToObject(overview, "structs");
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++) {
        cJSON_AddItemToArray(types, cJSON_CreateString(fz_type_key(type)));
        cJSON_AddItemToArray(structs, cJSON_CreateString(fz_schema_of_type(type)->name));
    }
    cJSON_AddItemToObject(overview, "marks", list_marks(index));
    cJSON *problems = cJSON_AddArrayToObject(overview, "problems");
    for (size_t i = 0; i < index->problems.count; i++)
        cJSON_AddItemToArray(
            problems, cJSON_CreateString(report_without_folders(report, index->problems.items[i].message)));
    cJSON *shipped = cJSON_AddArrayToObject(overview, "shipped");
    for (size_t i = 0; i < report->shipped.paths.count; i++)
        cJSON_AddItemToArray(shipped, cJSON_CreateString(fz_path_name(report->shipped.paths.items[i])));
    cJSON_AddBoolToObject(overview, "hasOnlyMisses", fz_index_has_only_misses(index));
    cJSON_AddBoolToObject(overview, "hasDisassembler", CLI_HAVE_SPIRV_TOOLS);
    cJSON_AddNumberToObject(overview, "thresholdMs", report->settings->threshold);
    cli_select_unfinished(report->input, &report->failed);
    return add_results(report, overview);
}

cli_status report_write_overview(report_state *report)
{
    cJSON *overview = cJSON_CreateObject();
    const cli_status status = fill_overview(report, overview);
    cli_json_put(&report->json, "overview", overview);
    write_uses(report->input->index, &report->json);
    return status;
}
