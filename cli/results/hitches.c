#include "cli/results/hitches.h"

#include <stdlib.h>

#include "cli/common/text.h"

enum {
    FRAMES_UNTIL_BIND = 2
};

#define NEVER INT64_MAX

static int64_t smaller(int64_t first, int64_t second)
{
    return first < second ? first : second;
}

static int64_t larger(int64_t first, int64_t second)
{
    return first > second ? first : second;
}

static int64_t end_of_call(const trace_call *call)
{
    return call->start + call->duration;
}

static int64_t end_of_frame(const trace_frame *frame)
{
    return frame->start + frame->duration;
}

/* Found a byte at a time, from the most significant, so that millions of values need no sorted copy. */
static int64_t nth_smallest(const hitch_durations *durations, size_t rank)
{
    uint64_t found = 0;
    for (int shift = 56; shift >= 0; shift -= 8) {
        size_t counts[256] = {0};
        for (size_t i = 0; i < durations->count; i++) {
            const uint64_t leading = (uint64_t)durations->items[i] >> shift;
            if (leading >> 8 == found)
                counts[leading & 0xff]++;
        }
        size_t byte = 0;
        while (rank >= counts[byte])
            rank -= counts[byte++];
        found = found << 8 | byte;
    }
    return (int64_t)found;
}

int64_t hitch_median(const hitch_durations *durations)
{
    const size_t count = durations->count;
    return count ? (nth_smallest(durations, (count - 1) / 2) + nth_smallest(durations, count / 2)) / 2 : 0;
}

int64_t hitch_percentile(const hitch_durations *durations, unsigned percent)
{
    const uint64_t rank = ((uint64_t)durations->count * percent + 99) / 100;
    return rank ? nth_smallest(durations, (size_t)rank - 1) : 0;
}

/* ---- Which calls are late ---- */

static int64_t time_in(const fz_map *times, uint64_t key)
{
    const uint64_t stored = fz_map_get(times, key);
    return stored ? (int64_t)(stored - 1) : NEVER;
}

static void keep_earliest(fz_map *times, uint64_t key, int64_t time)
{
    if (time < time_in(times, key))
        cli_need_memory(fz_map_put(times, key, (uint64_t)time + 1));
}

/* For each call, when one of its pipelines was next bound. Going backwards, a pipeline passes its time to the
 * libraries that it links, to any depth. Free the result. */
static int64_t *find_next_binds(const trace_run *run)
{
    int64_t *of_call = cli_allocate(run->calls.count, sizeof *of_call);
    fz_map of_id = {0};
    size_t bind = run->binds.count;
    for (size_t i = run->calls.count; i-- > 0;) {
        const trace_call *call = &run->calls.items[i];
        for (; bind > 0 && run->binds.items[bind - 1].time >= call->start; bind--)
            keep_earliest(&of_id, run->binds.items[bind - 1].id, run->binds.items[bind - 1].time);
        of_call[i] = NEVER;
        for (size_t k = 0; k < call->ids.count; k++)
            of_call[i] = smaller(of_call[i], time_in(&of_id, call->ids.items[k]));
        for (size_t k = 0; k < call->libraries.count; k++)
            keep_earliest(&of_id, call->libraries.items[k], of_call[i]);
    }
    fz_map_deinit(&of_id);
    return of_call;
}

static uint64_t pipelines_of(const trace_call *call)
{
    return call->ids.count + call->unrecorded;
}

/* When the first fast link ended. A batch does not say which of its pipelines links which libraries, so there
 * it is enough that each library was in a fast link. */
typedef struct fast_links {
    fz_map of_set, of_library, of_library_in_batch;
} fast_links;

static uint64_t key_of_set(trace_ids libraries)
{
    uint64_t key = 0;
    for (size_t i = 0; i < libraries.count; i++)
        key += fz_map_key(1, libraries.items[i]);
    return key;
}

static void add_fast_link(fast_links *links, const trace_call *call)
{
    if (call->is_optimized || call->is_library || !call->libraries.count || !pipelines_of(call))
        return;
    keep_earliest(&links->of_set, key_of_set(call->libraries), end_of_call(call));
    for (size_t i = 0; i < call->libraries.count; i++) {
        keep_earliest(&links->of_library, call->libraries.items[i], end_of_call(call));
        if (pipelines_of(call) > 1)
            keep_earliest(&links->of_library_in_batch, call->libraries.items[i], end_of_call(call));
    }
}

static bool replaces_fast_link(const fast_links *links, const trace_call *call)
{
    if (!call->is_optimized || !call->libraries.count)
        return false;
    if (time_in(&links->of_set, key_of_set(call->libraries)) <= end_of_call(call))
        return true;
    const fz_map *of_library = pipelines_of(call) > 1 ? &links->of_library : &links->of_library_in_batch;
    for (size_t i = 0; i < call->libraries.count; i++)
        if (time_in(of_library, call->libraries.items[i]) > end_of_call(call))
            return false;
    return true;
}

/* Its frame's position. The time after the last present counts as one more frame. */
static size_t frame_at(const trace_run *run, int64_t time)
{
    const size_t begun = trace_frames_begun(run, time);
    return begun == run->frames.count && time >= end_of_frame(&run->frames.items[begun - 1]) ? begun
                                                                                             : begun - 1;
}

static bool ran_on_frame_thread(const trace_run *run, const trace_call *call)
{
    const size_t frame = frame_at(run, call->start);
    for (size_t i = frame ? frame - 1 : 0; i <= frame + 1 && i < run->frames.count; i++)
        if (trace_frame_has_thread(run, &run->frames.items[i], call->thread))
            return true;
    return false;
}

static bool is_skipped(const hitch_rules *rules, const char *scene)
{
    for (size_t i = 0; scene && i < rules->skipped_scenes.count; i++)
        if (cli_matches_pattern(rules->skipped_scenes.items[i], scene))
            return true;
    return false;
}

static bool is_late(const trace_run *run, const fast_links *links, const trace_call *call, int64_t next_bind)
{
    if (call->is_prewarm || !pipelines_of(call) || !trace_frames_begun(run, call->start))
        return false;
    if (ran_on_frame_thread(run, call))
        return true;
    return next_bind != NEVER &&
           frame_at(run, next_bind) <= frame_at(run, end_of_call(call)) + FRAMES_UNTIL_BIND &&
           !call->replaces_unoptimized && !replaces_fast_link(links, call);
}

/* `awaited` holds the ids whose wait was counted, and whose creation has not followed yet. */
static uint64_t count_late_pipelines(const trace_call *call, fz_map *awaited)
{
    uint64_t count = call->unrecorded;
    for (size_t i = 0; i < call->ids.count; i++) {
        count += !fz_map_get(awaited, call->ids.items[i]);
        if (call->is_wait)
            cli_need_memory(fz_map_put(awaited, call->ids.items[i], 1));
        else
            fz_map_remove(awaited, call->ids.items[i]);
    }
    return count;
}

static void find_late_calls(const trace_run *run, const hitch_rules *rules, hitch_analysis *analysis)
{
    int64_t *next_binds = find_next_binds(run);
    fast_links links = {0};
    fz_map awaited = {0};
    for (size_t i = 0; i < run->calls.count; i++)
        add_fast_link(&links, &run->calls.items[i]);
    for (size_t i = 0; i < run->calls.count; i++) {
        const trace_call *call = &run->calls.items[i];
        analysis->created += call->is_wait ? 0 : pipelines_of(call);
        if (call->is_prewarm && !call->is_wait) {
            analysis->prewarmed += pipelines_of(call);
            for (size_t k = 0; k < call->ids.count; k++)
                keep_earliest(&analysis->prewarm_ends, call->ids.items[k], end_of_call(call));
        }
        if (is_late(run, &links, call, next_binds[i]) && !is_skipped(rules, trace_scene_at(run, call->start)))
            CLI_PUSH(&analysis->late, (hitch_late_call){.call = call,
                                                        .frame = trace_frames_begun(run, call->start) - 1,
                                                        .pipelines = count_late_pipelines(call, &awaited)});
    }
    fz_map_deinit(&awaited);
    fz_map_deinit(&links.of_set);
    fz_map_deinit(&links.of_library);
    fz_map_deinit(&links.of_library_in_batch);
    free(next_binds);
}

/* ---- Which frames they stalled ---- */

/* Goes through the frames in order, leaving out those of skipped scenes. */
typedef struct frame_cursor {
    const trace_run *run;
    const hitch_rules *rules;
    const hitch_analysis *analysis;
    const trace_frame *frame;
    int64_t late_time; /* Within the frame, during which at least one late call ran. */
    size_t next_frame, next_late, next_scene;
    int64_t late_until; /* The latest end of the late calls before `next_late`. */
    bool is_in_skipped_scene;
} frame_cursor;

static void measure_late_time(frame_cursor *cursor)
{
    const int64_t end = end_of_frame(cursor->frame);
    int64_t counted_until = larger(cursor->frame->start, smaller(cursor->late_until, end));
    cursor->late_time = counted_until - cursor->frame->start;
    for (; cursor->next_late < cursor->analysis->late.count; cursor->next_late++) {
        const trace_call *call = cursor->analysis->late.items[cursor->next_late].call;
        if (call->start >= end)
            break;
        const int64_t until = smaller(end_of_call(call), end);
        cursor->late_time += larger(0, until - larger(call->start, counted_until));
        counted_until = larger(counted_until, until);
        cursor->late_until = larger(cursor->late_until, end_of_call(call));
    }
}

/* Enters the next scene, if it begins before the time. */
static bool enter_scene(frame_cursor *cursor, int64_t time)
{
    const trace_run *run = cursor->run;
    if (cursor->next_scene == run->scenes.count || run->scenes.items[cursor->next_scene].start >= time)
        return false;
    cursor->is_in_skipped_scene = is_skipped(cursor->rules, run->scenes.items[cursor->next_scene++].name);
    return true;
}

/* A frame that is partly in a skipped scene counts only if something late ran in it. */
static bool next_frame(frame_cursor *cursor)
{
    while (cursor->next_frame < cursor->run->frames.count) {
        cursor->frame = &cursor->run->frames.items[cursor->next_frame++];
        measure_late_time(cursor);
        while (enter_scene(cursor, cursor->frame->start + 1))
            continue;
        bool is_partly_skipped = cursor->is_in_skipped_scene;
        bool is_wholly_skipped = cursor->is_in_skipped_scene;
        while (enter_scene(cursor, end_of_frame(cursor->frame))) {
            is_partly_skipped |= cursor->is_in_skipped_scene;
            is_wholly_skipped &= cursor->is_in_skipped_scene;
        }
        if (!is_partly_skipped || (!is_wholly_skipped && cursor->late_time))
            return true;
    }
    return false;
}

static int compare_causes(const void *first, const void *second)
{
    const hitch_cause *a = first, *b = second;
    if (a->time != b->time)
        return a->time > b->time ? -1 : 1;
    return (a->call > b->call) - (a->call < b->call);
}

/* The late calls that had begun by the last hitch's end, less those that were over before it. */
typedef struct running_calls {
    FZ_VECTOR(size_t) positions;
    size_t next_late;
} running_calls;

static void add_hitch(hitch_analysis *analysis, const frame_cursor *cursor, running_calls *running,
                      int64_t stall)
{
    const trace_frame *frame = cursor->frame;
    for (; running->next_late < cursor->next_late; running->next_late++)
        CLI_PUSH(&running->positions, running->next_late);
    const size_t first = analysis->causes.count;
    size_t kept = 0;
    for (size_t i = 0; i < running->positions.count; i++) {
        hitch_late_call *late = &analysis->late.items[running->positions.items[i]];
        if (late->call->start < frame->start && end_of_call(late->call) <= frame->start)
            continue;
        running->positions.items[kept++] = running->positions.items[i];
        const int64_t time =
            smaller(end_of_call(late->call), end_of_frame(frame)) - larger(late->call->start, frame->start);
        CLI_PUSH(&analysis->causes, (hitch_cause){late->call, larger(time, 0)});
        late->is_in_hitch = true;
    }
    running->positions.count = kept;
    if (!kept)
        return;
    hitch_cause *causes = &analysis->causes.items[first];
    qsort(causes, kept, sizeof *causes, compare_causes);
    const char *scene = trace_scene_at(cursor->run, larger(causes[0].call->start, frame->start));
    CLI_PUSH(&analysis->hitches, (hitch){frame, scene, stall, first, kept});
}

static void add_if_suspect(hitch_analysis *analysis, const trace_run *run, const trace_frame *frame,
                           size_t *bind)
{
    while (*bind < run->binds.count && run->binds.items[*bind].time < frame->start)
        ++*bind;
    const size_t first = *bind;
    while (*bind < run->binds.count && run->binds.items[*bind].time < end_of_frame(frame))
        ++*bind;
    if (*bind > first)
        CLI_PUSH(&analysis->suspects, (hitch_suspect){frame, first, *bind - first});
}

void hitch_analyze(const trace_run *run, const hitch_rules *rules, hitch_analysis *analysis)
{
    *analysis = (hitch_analysis){0};
    find_late_calls(run, rules, analysis);
    const frame_cursor start = {.run = run, .rules = rules, .analysis = analysis};

    hitch_durations *times = &analysis->frame_times;
    for (frame_cursor cursor = start; next_frame(&cursor);)
        if (!cursor.late_time)
            CLI_PUSH(times, cursor.frame->duration);
    const int64_t undisturbed_median = hitch_median(times);
    times->count = 0;
    for (frame_cursor cursor = start; next_frame(&cursor);)
        CLI_PUSH(times, cursor.frame->duration);
    const int64_t median = hitch_median(times);

    running_calls running = {0};
    size_t bind = 0;
    for (frame_cursor cursor = start; next_frame(&cursor);) {
        const int64_t stall = smaller(cursor.late_time, cursor.frame->duration - undisturbed_median);
        if (stall > 0 && stall >= rules->threshold)
            add_hitch(analysis, &cursor, &running, stall);
        else if (cursor.frame->duration > 2 * median)
            add_if_suspect(analysis, run, cursor.frame, &bind);
    }
    free(running.positions.items);
}

void hitch_analysis_deinit(hitch_analysis *analysis)
{
    free(analysis->frame_times.items);
    free(analysis->late.items);
    free(analysis->hitches.items);
    free(analysis->causes.items);
    free(analysis->suspects.items);
    fz_map_deinit(&analysis->prewarm_ends);
    *analysis = (hitch_analysis){0};
}

char *hitch_explain_shipped(const hitch_analysis *analysis, const trace_call *call, uint64_t shipped_id)
{
    const int64_t prewarmed = time_in(&analysis->prewarm_ends, shipped_id);
    if (prewarmed != NEVER && prewarmed > call->start)
        return cli_format("shipped, but the prewarm came %.1f ms too late",
                          (double)(prewarmed - call->start) / 1e6);
    if (call->is_wait)
        return cli_format("shipped, but the prewarm came too late");
    return cli_format(prewarmed == NEVER ? "shipped, but not warm"
                                         : "shipped and prewarmed, but created again during play");
}
