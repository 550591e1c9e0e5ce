/* The rows of the table of pipelines, their usage and their verdicts. */
#include "cli/archive/code.h"
#include "cli/archive/names.h"
#include "cli/archive/walk.h"
#include "cli/commands/report/report.h"

static void put_null(fz_json_stream *json)
{
    fz_json_put_raw(json, NULL, "null");
}

/* `row` is a position plus one, or 0 for null. */
static void put_row_or_null(fz_json_stream *json, uint64_t row)
{
    if (row)
        fz_json_put_unsigned(json, NULL, row - 1);
    else
        put_null(json);
}

static void begin_captured_row(report_state *report, fz_ref ref)
{
    const fz_entry *entry = fz_index_entry(report->input->index, ref);
    fz_json_stream *json = &report->rows_json;
    fz_json_begin_array(json, NULL);
    fz_json_put_unsigned(json, NULL, ref.type);
    fz_json_put_unsigned(json, NULL, ref.index);
    fz_json_put_unsigned(json, NULL, entry->source);
    fz_json_put_hash(json, NULL, entry->hash);
}

static void add_pipeline(report_state *report, const fz_object *object, uint32_t node)
{
    const fz_ref ref = {object->type, object->index};
    const uint64_t original = fz_map_get(&report->row_of_id, object->id);
    CLI_PUSH(&report->rows,
             (report_row){.ref = ref, .id = object->id, .is_captured = true, .is_duplicate = original != 0});
    if (!original)
        cli_need_memory(fz_map_put(&report->row_of_id, object->id, report->rows.count));
    fz_json_stream *json = &report->rows_json;
    begin_captured_row(report, ref);
    fz_json_put_hash(json, NULL, object->id);
    fz_json_put_unsigned(json, NULL, node);
    const char *name = cli_name_of_loaded(report->input, object);
    fz_json_put_string(json, NULL, name ? name : "");
    put_row_or_null(json, original);
    fz_json_end(json);
}

static void add_module(report_state *report, const fz_object *object)
{
    if (fz_lacks_code(object)) {
        cli_warn_of_missing_code("the page does not show it");
    } else if (!fz_map_get(&report->module_of_id, object->id)) {
        CLI_PUSH(&report->modules, (fz_ref){object->type, object->index});
        cli_need_memory(fz_map_put(&report->module_of_id, object->id, report->modules.count));
    }
}

static cli_status add_object(void *user, fz_object *object)
{
    report_state *report = user;
    const uint32_t node = report_add_object(&report->nodes, object);
    if (fz_is_pipeline(object->type))
        add_pipeline(report, object, node);
    else if (object->type == FOSSILIZE_SHADER_MODULE)
        add_module(report, object);
    return CLI_OK;
}

static cli_status add_unreadable(void *user, fz_ref ref, const fossilize_error *error)
{
    report_state *report = user;
    if (fz_is_pipeline(ref.type) && !(fz_index_entry(report->input->index, ref)->flags & FZ_ENTRY_LOST)) {
        CLI_PUSH(&report->rows, (report_row){.ref = ref, .is_captured = true});
        fz_json_stream *json = &report->rows_json;
        begin_captured_row(report, ref);
        fz_json_put_string(json, NULL, "");
        put_null(json);
        fz_json_put_string(json, NULL, report_without_folders(report, error->message));
        put_null(json);
        fz_json_end(json);
    }
    return cli_report_unloadable(error);
}

cli_status report_read_archive(report_state *report)
{
    return cli_walk_all(
        report->input,
        &(cli_walker){.label = "Reading", .visit = add_object, .fail = add_unreadable, .user = report});
}

size_t report_row_of_traced(report_state *report, uint64_t id, const char *name, bool is_library)
{
    const uint64_t known = fz_map_get(&report->row_of_id, id);
    if (known)
        return (size_t)known - 1;
    CLI_PUSH(&report->rows, (report_row){.id = id, .is_library = is_library});
    cli_need_memory(fz_map_put(&report->row_of_id, id, report->rows.count));
    fz_json_stream *json = &report->rows_json;
    fz_json_begin_object(json, NULL);
    fz_json_put_hash(json, "id", id);
    fz_json_put_string(json, "name", name ? name : "");
    fz_json_put_bool(json, "isLibrary", is_library);
    fz_json_end(json);
    return report->rows.count - 1;
}

void report_write_usage(report_state *report)
{
    const fz_usage *usage = &report->input->index->usage;
    fz_json_stream *json = &report->json;
    fz_json_begin_array(json, "scenes");
    for (size_t i = 0; i < usage->scenes.count; i++)
        fz_json_put_string(json, NULL, usage->scenes.items[i]);
    fz_json_end(json);
    fz_json_begin_array(json, "usage");
    for (size_t i = 0; i < usage->pipelines.count; i++) {
        const fz_pipeline_usage *pipeline = &usage->pipelines.items[i];
        const uint64_t row = fz_map_get(&report->row_of_id, pipeline->id);
        if (!row)
            continue;
        fz_json_begin_array(json, NULL);
        fz_json_put_unsigned(json, NULL, row - 1);
        fz_json_put_unsigned(json, NULL, pipeline->runs);
        for (size_t k = 0; k < pipeline->scene_count; k++)
            fz_json_put_unsigned(json, NULL, pipeline->scenes[k]);
        fz_json_end(json);
    }
    fz_json_end(json);
}

static cli_status write_verdict(report_state *report, const report_row *row)
{
    fz_json_stream *json = &report->json;
    cli_judgement judgement = {0};
    if (!row->is_duplicate)
        CLI_TRY(row->is_captured ? cli_coverage_judge(report->coverage, row->ref, &judgement)
                                 : cli_coverage_judge_id(report->coverage, row->id, &judgement));
    if (row->is_duplicate || row->is_library || judgement.is_library) {
        put_null(json);
        return CLI_OK;
    }
    fz_json_begin_array(json, NULL);
    fz_json_put_string(json, NULL, cli_verdict_name(judgement.verdict));
    if (judgement.verdict != CLI_VERDICT_EXACT) {
        fz_json_put_string(json, NULL, judgement.cause);
        fz_json_put_string(json, NULL, judgement.why);
        put_row_or_null(json,
                        judgement.has_nearest ? fz_map_get(&report->row_of_id, judgement.nearest_id) : 0);
    }
    fz_json_end(json);
    return CLI_OK;
}

cli_status report_write_verdicts(report_state *report)
{
    fz_json_begin_array(&report->json, "verdicts");
    for (size_t i = 0; report->coverage && i < report->rows.count; i++)
        CLI_TRY(write_verdict(report, &report->rows.items[i]));
    fz_json_end(&report->json);
    return CLI_OK;
}
