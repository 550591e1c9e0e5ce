#include "cli/commands/hitches/findings.h"

#include <stdlib.h>

#include "cli/archive/names.h"

/* One run that is being added. */
typedef struct collector {
    hitch_findings *findings;
    const trace_run *run;
    hitch_analysis analysis;
    fz_map call_of_id; /* The position, plus one, of a call whose event has the pipeline's name. */
} collector;

static const char *keep_text(hitch_findings *findings, const char *text)
{
    const char *copy = text ? fz_arena_string(&findings->arena, text) : NULL;
    cli_need_memory(copy || !text);
    return copy;
}

static void index_capture(hitch_findings *findings)
{
    CLI_FOR_EACH_REF (ref, findings->capture) {
        uint64_t id;
        if (fz_is_pipeline(ref.type) && cli_find_id(findings->capture, ref, &id) &&
            !fz_map_get(&findings->captured_ids, id)) {
            CLI_PUSH(&findings->captured, ref);
            cli_need_memory(fz_map_put(&findings->captured_ids, id, findings->captured.count));
        }
    }
}

static const char *name_of(const collector *state, uint64_t id)
{
    const hitch_findings *findings = state->findings;
    const uint64_t captured = fz_map_get(&findings->captured_ids, id);
    const char *name =
        captured ? cli_name_of(findings->capture, findings->captured.items[captured - 1]) : NULL;
    const uint64_t call = fz_map_get(&state->call_of_id, id);
    return name || !call ? name : state->run->calls.items[call - 1].name;
}

static cli_status judge(collector *state, const trace_call *call, found_pipeline *pipeline)
{
    hitch_findings *findings = state->findings;
    cli_judgement judgement;
    CLI_TRY(cli_coverage_judge_id(findings->coverage, pipeline->id, &judgement));
    pipeline->name = pipeline->name ? pipeline->name : keep_text(findings, judgement.name);
    pipeline->verdict = cli_verdict_name(judgement.verdict);
    if (!cli_verdict_is_shipped(judgement.verdict))
        pipeline->why = cli_move_to_arena(&findings->arena, cli_format("not shipped: %s", judgement.why));
    else if (call)
        pipeline->why = cli_move_to_arena(
            &findings->arena, hitch_explain_shipped(&state->analysis, call, judgement.nearest_id));
    else
        pipeline->why = "shipped";
    return CLI_OK;
}

/* `call` is NULL for a pipeline that was only bound. */
static cli_status add_pipeline(collector *state, const trace_call *call, uint64_t id, int64_t time)
{
    found_pipeline pipeline = {.has_id = true, .is_wait = call && call->is_wait, .id = id, .time = time};
    pipeline.name = keep_text(state->findings, name_of(state, id));
    if (state->findings->coverage)
        CLI_TRY(judge(state, call, &pipeline));
    CLI_PUSH(&state->findings->pipelines, pipeline);
    return CLI_OK;
}

static cli_status add_call(collector *state, const trace_call *call, int64_t time)
{
    for (size_t i = 0; i < call->ids.count; i++)
        CLI_TRY(add_pipeline(state, call, call->ids.items[i], time));
    if (call->unrecorded)
        CLI_PUSH(&state->findings->pipelines,
                 (found_pipeline){.verdict = cli_verdict_name(CLI_VERDICT_UNRECORDED),
                                  .why = "the recorder had to skip it; its log says why",
                                  .time = time});
    return CLI_OK;
}

/* Its pipelines are those from `first_pipeline` on. */
static void add_frame(collector *state, found_frames *list, const trace_frame *frame, const char *scene,
                      int64_t cost, size_t first_pipeline)
{
    hitch_findings *findings = state->findings;
    CLI_PUSH(list, (found_frame){state->run->path, keep_text(findings, scene), frame->number, frame->duration,
                                 cost, first_pipeline, findings->pipelines.count - first_pipeline});
}

/* A wait and the creation after it become one, with the wait's explanation. */
static void join_waits(hitch_findings *findings, size_t first)
{
    fz_map positions = {0}; /* From an id, plus one. */
    size_t kept = first;
    for (size_t i = first; i < findings->pipelines.count; i++) {
        const found_pipeline next = findings->pipelines.items[i];
        const uint64_t number = next.has_id ? fz_map_get(&positions, next.id) : 0;
        found_pipeline *earlier = number ? &findings->pipelines.items[number - 1] : NULL;
        if (earlier && earlier->is_wait != next.is_wait) {
            earlier->time += next.time;
            earlier->why = next.is_wait ? next.why : earlier->why;
            fz_map_remove(&positions, next.id);
        } else {
            findings->pipelines.items[kept++] = next;
            cli_need_memory(fz_map_put(&positions, next.id, kept));
        }
    }
    findings->pipelines.count = kept;
    fz_map_deinit(&positions);
}

static cli_status add_hitch(collector *state, const hitch *found)
{
    const size_t first = state->findings->pipelines.count;
    for (size_t i = 0; i < found->cause_count; i++) {
        const hitch_cause *cause = &state->analysis.causes.items[found->first_cause + i];
        CLI_TRY(add_call(state, cause->call, cause->time));
    }
    join_waits(state->findings, first);
    add_frame(state, &state->findings->hitches, found->frame, found->scene, found->stall, first);
    state->findings->stall_ms += (double)found->stall / 1e6;
    return CLI_OK;
}

static cli_status add_suspect(collector *state, const hitch_suspect *suspect)
{
    const size_t first = state->findings->pipelines.count;
    const trace_bind *binds = &state->run->binds.items[suspect->first_bind];
    for (size_t i = 0; i < suspect->bind_count; i++)
        CLI_TRY(add_pipeline(state, NULL, binds[i].id, 0));
    add_frame(state, &state->findings->suspects, suspect->frame, binds[0].scene, suspect->frame->duration,
              first);
    return CLI_OK;
}

static cli_status add_late(collector *state, const hitch_late_call *late)
{
    hitch_findings *findings = state->findings;
    findings->late += late->pipelines;
    findings->late_in_hitches += late->is_in_hitch ? late->pipelines : 0;
    if (late->is_in_hitch || !late->pipelines)
        return CLI_OK;
    const size_t first = findings->pipelines.count;
    CLI_TRY(add_call(state, late->call, late->call->duration));
    add_frame(state, &findings->other_late, &state->run->frames.items[late->frame],
              trace_scene_at(state->run, late->call->start), late->call->duration, first);
    return CLI_OK;
}

static cli_status add_analysis(collector *state)
{
    hitch_findings *findings = state->findings;
    const hitch_analysis *analysis = &state->analysis;
    findings->trace_count++;
    findings->created += analysis->created;
    findings->prewarmed += analysis->prewarmed;
    findings->skipped_frames += state->run->frames.count - analysis->frame_times.count;
    for (size_t i = 0; i < analysis->frame_times.count; i++)
        CLI_PUSH(&findings->frame_times, analysis->frame_times.items[i]);
    for (size_t i = 0; i < analysis->hitches.count; i++)
        CLI_TRY(add_hitch(state, &analysis->hitches.items[i]));
    for (size_t i = 0; i < analysis->suspects.count; i++)
        CLI_TRY(add_suspect(state, &analysis->suspects.items[i]));
    for (size_t i = 0; i < analysis->late.count; i++)
        CLI_TRY(add_late(state, &analysis->late.items[i]));
    return CLI_OK;
}

cli_status hitch_findings_add(hitch_findings *findings, const trace_run *run, const hitch_rules *rules)
{
    if (findings->capture && !findings->trace_count)
        index_capture(findings);
    collector state = {.findings = findings, .run = run};
    for (size_t i = 0; i < run->calls.count; i++)
        if (trace_call_has_name(&run->calls.items[i]))
            cli_need_memory(fz_map_put(&state.call_of_id, run->calls.items[i].ids.items[0], i + 1));
    hitch_analyze(run, rules, &state.analysis);
    const cli_status status = add_analysis(&state);
    hitch_analysis_deinit(&state.analysis);
    fz_map_deinit(&state.call_of_id);
    return status;
}

static int compare_frames(const void *first, const void *second)
{
    const found_frame *a = first, *b = second;
    if (a->cost != b->cost)
        return a->cost > b->cost ? -1 : 1;
    return (a->first_pipeline > b->first_pipeline) - (a->first_pipeline < b->first_pipeline);
}

void hitch_findings_sort(hitch_findings *findings)
{
    found_frames *const lists[] = {&findings->hitches, &findings->suspects, &findings->other_late};
    for (size_t i = 0; i < FZ_COUNT_OF(lists); i++)
        if (lists[i]->count)
            qsort(lists[i]->items, lists[i]->count, sizeof(found_frame), compare_frames);
}

void hitch_findings_deinit(hitch_findings *findings)
{
    free(findings->frame_times.items);
    free(findings->hitches.items);
    free(findings->suspects.items);
    free(findings->other_late.items);
    free(findings->pipelines.items);
    free(findings->captured.items);
    fz_map_deinit(&findings->captured_ids);
    fz_arena_deinit(&findings->arena);
}
