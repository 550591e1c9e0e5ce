/* The frames, scenes and hitches of each trace. Times are from the start of its first frame. */
#include <math.h>
#include <stdlib.h>

#include "cli/commands/report/report.h"
#include "cli/results/hitches.h"

typedef struct trace_writer {
    report_state *report;
    fz_json_stream *json;
    const trace_run *run;
    hitch_analysis analysis;
    int64_t origin;
} trace_writer;

static int64_t microseconds(const trace_writer *writer, int64_t time)
{
    return time / 1000 - writer->origin / 1000;
}

static void put_number(fz_json_stream *json, const char *key, int64_t value)
{
    fz_json_put_fixed(json, key, value, 0);
}

static void put_frame(const trace_writer *writer, const trace_frame *frame)
{
    fz_json_put_unsigned(writer->json, "frame", (size_t)(frame - writer->run->frames.items));
}

/* Writes the position of a pipeline's row, and notes its cost. */
static void put_row(trace_writer *writer, const char *key, uint64_t id, report_cost_kind kind, int64_t time)
{
    report_state *report = writer->report;
    const size_t row = report_row_of_traced(report, id, NULL, false);
    fz_json_put_unsigned(writer->json, key, row);
    if (report->rows.items[row].is_captured)
        CLI_PUSH(&report->costs[kind], (report_cost){report->rows.items[row].ref, (double)time});
}

/* What a prewarm created was shipped, not played, so it gets no row. */
static void write_creations(trace_writer *writer)
{
    uint64_t without_id = 0;
    fz_map linked = {0};
    for (size_t i = 0; i < writer->run->calls.count; i++) {
        const trace_ids *libraries = &writer->run->calls.items[i].libraries;
        for (size_t k = 0; k < libraries->count; k++)
            cli_need_memory(fz_map_put(&linked, libraries->items[k], true));
    }
    fz_json_begin_array(writer->json, "creations");
    for (size_t i = 0; i < writer->run->calls.count; i++) {
        const trace_call *call = &writer->run->calls.items[i];
        without_id += call->is_prewarm || call->is_library ? 0 : call->unrecorded;
        for (size_t k = 0; !call->is_prewarm && k < call->ids.count; k++) {
            const uint64_t id = call->ids.items[k];
            report_row_of_traced(writer->report, id, trace_call_has_name(call) ? call->name : NULL,
                                 call->is_library || fz_map_get(&linked, id));
            put_row(writer, NULL, id, REPORT_CREATE, call->duration);
            put_number(writer->json, NULL, call->duration);
        }
    }
    fz_json_end(writer->json);
    fz_json_put_unsigned(writer->json, "withoutId", without_id);
    fz_map_deinit(&linked);
}

/* A frame mostly starts where the last one ended, and has the next number. A "jump" says where it does not.
 */
static void write_frames(const trace_writer *writer)
{
    fz_json_stream *json = writer->json;
    const trace_frame *frames = writer->run->frames.items;
    fz_json_begin_array(json, "frameUs");
    for (size_t i = 0; i < writer->run->frames.count; i++)
        put_number(json, NULL,
                   microseconds(writer, frames[i].start + frames[i].duration) -
                       microseconds(writer, frames[i].start));
    fz_json_end(json);
    fz_json_begin_array(json, "jumps");
    for (size_t i = 0; i < writer->run->frames.count; i++) {
        if (i && frames[i].number == frames[i - 1].number + 1 &&
            microseconds(writer, frames[i].start) ==
                microseconds(writer, frames[i - 1].start + frames[i - 1].duration))
            continue;
        fz_json_begin_array(json, NULL);
        fz_json_put_unsigned(json, NULL, i);
        put_number(json, NULL, microseconds(writer, frames[i].start));
        fz_json_put_unsigned(json, NULL, frames[i].number);
        fz_json_end(json);
    }
    fz_json_end(json);
    const hitch_durations *counted = &writer->analysis.frame_times;
    fz_json_put_unsigned(json, "countedFrames", counted->count);
    put_number(json, "medianNs", hitch_median(counted));
    put_number(json, "p99Ns", hitch_percentile(counted, 99));
    put_number(json, "worstNs", hitch_percentile(counted, 100));
}

static void write_scenes(const trace_writer *writer)
{
    fz_json_stream *json = writer->json;
    const trace_run *run = writer->run;
    size_t bind = 0;
    for (; bind < run->binds.count && !run->binds.items[bind].scene; bind++)
        report_row_of_traced(writer->report, run->binds.items[bind].id, NULL, false);
    fz_json_begin_array(json, "scenes");
    for (size_t i = 0; i < run->scenes.count; i++) {
        const int64_t end = i + 1 < run->scenes.count ? run->scenes.items[i + 1].start : INT64_MAX;
        fz_json_begin_object(json, NULL);
        fz_json_put_string(json, "name", run->scenes.items[i].name);
        put_number(json, "startUs", microseconds(writer, run->scenes.items[i].start));
        fz_json_begin_array(json, "bound");
        for (; bind < run->binds.count && run->binds.items[bind].time < end; bind++)
            fz_json_put_unsigned(
                json, NULL, report_row_of_traced(writer->report, run->binds.items[bind].id, NULL, false));
        fz_json_end(json);
        fz_json_end(json);
    }
    fz_json_end(json);
}

static cli_status put_why(trace_writer *writer, const trace_call *call, uint64_t id)
{
    cli_judgement judgement;
    CLI_TRY(cli_coverage_judge_id(writer->report->coverage, id, &judgement));
    char *why = cli_verdict_is_shipped(judgement.verdict)
                    ? hitch_explain_shipped(&writer->analysis, call, judgement.nearest_id)
                    : cli_format("not shipped: %s", judgement.why);
    fz_json_put_string(writer->json, "why", why);
    free(why);
    return CLI_OK;
}

static cli_status write_cause(trace_writer *writer, const hitch_cause *cause)
{
    for (size_t i = 0; i < cause->call->ids.count; i++) {
        fz_json_begin_object(writer->json, NULL);
        put_row(writer, "row", cause->call->ids.items[i], REPORT_STALL, cause->time);
        put_number(writer->json, "ns", cause->time);
        if (writer->report->coverage)
            CLI_TRY(put_why(writer, cause->call, cause->call->ids.items[i]));
        fz_json_end(writer->json);
    }
    return CLI_OK;
}

static cli_status write_hitches(trace_writer *writer)
{
    fz_json_stream *json = writer->json;
    fz_json_begin_array(json, "hitches");
    for (size_t i = 0; i < writer->analysis.hitches.count; i++) {
        const hitch *found = &writer->analysis.hitches.items[i];
        fz_json_begin_object(json, NULL);
        put_frame(writer, found->frame);
        fz_json_put_string(json, "scene", found->scene ? found->scene : "");
        put_number(json, "stallNs", found->stall);
        fz_json_begin_array(json, "causes");
        for (size_t k = 0; k < found->cause_count; k++)
            CLI_TRY(write_cause(writer, &writer->analysis.causes.items[found->first_cause + k]));
        fz_json_end(json);
        fz_json_end(json);
    }
    fz_json_end(json);
    return CLI_OK;
}

static void write_suspects(trace_writer *writer)
{
    fz_json_stream *json = writer->json;
    fz_json_begin_array(json, "suspects");
    for (size_t i = 0; i < writer->analysis.suspects.count; i++) {
        const hitch_suspect *suspect = &writer->analysis.suspects.items[i];
        const trace_bind *binds = &writer->run->binds.items[suspect->first_bind];
        fz_json_begin_object(json, NULL);
        put_frame(writer, suspect->frame);
        fz_json_put_string(json, "scene", binds[0].scene ? binds[0].scene : "");
        fz_json_begin_array(json, "bound");
        for (size_t k = 0; k < suspect->bind_count; k++)
            put_row(writer, NULL, binds[k].id, REPORT_SUSPECT_FRAME, suspect->frame->duration);
        fz_json_end(json);
        fz_json_end(json);
    }
    fz_json_end(json);
}

static void write_late(const trace_writer *writer)
{
    fz_json_begin_array(writer->json, "late");
    for (size_t i = 0; i < writer->analysis.late.count; i++) {
        const trace_ids *ids = &writer->analysis.late.items[i].call->ids;
        for (size_t k = 0; k < ids->count; k++)
            fz_json_put_unsigned(writer->json, NULL,
                                 report_row_of_traced(writer->report, ids->items[k], NULL, false));
    }
    fz_json_end(writer->json);
}

static cli_status write_run(report_state *report, const trace_run *run)
{
    const report_settings *settings = report->settings;
    const hitch_rules rules = {llround(fmin(settings->threshold * 1e6, 9e18)), settings->skipped_scenes};
    trace_writer writer = {.report = report,
                           .json = &report->json,
                           .run = run,
                           .origin = run->frames.count ? run->frames.items[0].start : run->start};
    hitch_analyze(run, &rules, &writer.analysis);
    fz_json_begin_object(writer.json, NULL);
    fz_json_put_string(writer.json, "name", fz_path_name(run->path));
    fz_json_put_string(writer.json, "device", run->device ? run->device : "");
    write_creations(&writer);
    write_frames(&writer);
    write_scenes(&writer);
    write_suspects(&writer);
    write_late(&writer);
    const cli_status status = write_hitches(&writer);
    fz_json_end(writer.json);
    hitch_analysis_deinit(&writer.analysis);
    return status;
}

cli_status report_write_traces(report_state *report)
{
    fz_json_begin_array(&report->json, "traces");
    for (size_t i = 0; i < report->traces.count; i++) {
        trace_run run;
        cli_status status = trace_read(report->traces.items[i], TRACE_WITH_FRAMES, &run);
        if (status == CLI_OK)
            status = write_run(report, &run);
        trace_run_deinit(&run);
        CLI_TRY(status);
    }
    fz_json_end(&report->json);
    return CLI_OK;
}
