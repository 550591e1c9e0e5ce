/* What a trace keeps about each pipeline, and the events that name pipelines. */
#include <stdio.h>

#include "object/pipeline.h"
#include "trace/state.h"

enum {
    FIRST_OWN_TRACK = 1 << 30, /* Above any thread id. */
    TITLE_SIZE = 256
};

fz_traced_pipeline *fz_trace_pipeline(fz_trace *trace, fossilize_entry entry)
{
    const size_t number = (size_t)fz_map_get(&trace->pipeline_numbers, entry.id);
    if (number)
        return &trace->pipelines.items[number - 1];
    if (!fz_map_reserve(&trace->pipeline_numbers, trace->pipelines.count + 1) ||
        !FZ_PUSH(&trace->host, &trace->pipelines,
                 (fz_traced_pipeline){.type = entry.type, .id = entry.id, .hash = entry.hash})) {
        trace->buffered.failed = true;
        return NULL;
    }
    (void)fz_map_put(&trace->pipeline_numbers, entry.id, trace->pipelines.count);
    return &trace->pipelines.items[trace->pipelines.count - 1];
}

static void set_name(fz_trace *trace, fz_traced_pipeline *pipeline, const char *name)
{
    if (pipeline && !pipeline->name && name && *name)
        pipeline->name = fz_arena_string(&trace->arena, name);
}

static void set_libraries(fz_trace *trace, fz_traced_pipeline *traced, const fz_object *pipeline,
                          fz_id_of *id_of, void *user)
{
    const fz_pipeline_parts parts = fz_pipeline_parts_of(pipeline->info);
    const uint64_t flags = fz_pipeline_flags(pipeline->info);
    traced->is_library = flags & FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    if (!parts.library_count)
        return;
    traced->is_optimized = flags & FZ_PIPELINE_CREATE_LINK_TIME_OPTIMIZATION_BIT_EXT;
    uint64_t *ids = fz_arena_zeroed(&trace->arena, parts.library_count, sizeof(*ids));
    trace->buffered.failed |= !ids;
    for (uint32_t i = 0; ids && i < parts.library_count; i++) {
        if (parts.libraries[i])
            ids[traced->library_count++] = id_of(user, fz_target_of(pipeline->type, parts.libraries[i]));
    }
    traced->libraries = ids;
}

/* Without libraries, zink draws with an unoptimised pipeline while it compiles the same one with
 * optimisation. */
static uint64_t find_optimized_id(fz_trace *trace, const fz_object *pipeline, fz_id_of *id_of, void *user)
{
    const uint64_t flags = fz_pipeline_flags(pipeline->info);
    if (!(flags & FZ_PIPELINE_CREATE_DISABLE_OPTIMIZATION_BIT))
        return 0;
    fz_object optimized = *pipeline;
    fz_buffer scratch = {.host = &trace->host};
    fz_set_pipeline_flags(pipeline->info, flags & ~(uint64_t)FZ_PIPELINE_CREATE_DISABLE_OPTIMIZATION_BIT);
    const bool has_id = fz_compute_id(&optimized, id_of, user, &scratch);
    fz_set_pipeline_flags(pipeline->info, flags);
    fz_buffer_deinit(&scratch);
    return has_id ? optimized.id : 0;
}

void fz_trace_describe_pipeline(fz_trace *trace, const fz_object *pipeline, fz_id_of *id_of, void *user)
{
    fz_mutex_lock(&trace->lock);
    fz_traced_pipeline *traced = fz_trace_pipeline(
        trace, (fossilize_entry){.type = pipeline->type, .id = pipeline->id, .hash = pipeline->hash});
    set_name(trace, traced, pipeline->name);
    if (traced && !traced->is_described && pipeline->type != FOSSILIZE_SHADER_OBJECT) {
        traced->is_described = true;
        traced->optimized_id = find_optimized_id(trace, pipeline, id_of, user);
        set_libraries(trace, traced, pipeline, id_of, user);
    }
    fz_mutex_unlock(&trace->lock);
}

void fz_trace_name_pipeline(fz_trace *trace, fossilize_entry pipeline, const char *name)
{
    fz_mutex_lock(&trace->lock);
    set_name(trace, fz_trace_pipeline(trace, pipeline), name);
    fz_mutex_unlock(&trace->lock);
}

static const char *format_type_and_hash(char title[TITLE_SIZE], fossilize_type type, uint64_t hash)
{
    snprintf(title, TITLE_SIZE, "%s " FZ_HASH_FORMAT, fossilize_type_name(type), hash);
    return title;
}

void fz_trace_put_bind(fz_trace *trace, const fz_traced_pipeline *pipeline)
{
    char title[TITLE_SIZE];
    const uint32_t thread = fz_trace_this_thread(trace);
    const uint64_t now = fz_nanoseconds();
    fz_json_stream event = fz_trace_begin_event(
        trace, "bind", format_type_and_hash(title, pipeline->type, pipeline->hash), thread, now, 0);
    fz_json_put_hash(&event, "id", pipeline->id);
    if (pipeline->name)
        fz_json_put_string(&event, "name", pipeline->name);
    fz_trace_end_event(&event);
    fz_trace_flush_if_due(trace, now);
}

/* ---- Calls ---- */

/* NULL if the entry is unrecorded. */
static const fz_traced_pipeline *pipeline_at(fz_trace *trace, const fz_traced_call *call, uint32_t i)
{
    return call->entries[i].id ? fz_trace_pipeline(trace, call->entries[i]) : NULL;
}

/* A batch goes by its first pipeline that has an id. */
static const char *title_of(fz_trace *trace, const fz_traced_call *call, char title[TITLE_SIZE])
{
    for (uint32_t i = 0; i < call->count; i++) {
        const fz_traced_pipeline *pipeline = pipeline_at(trace, call, i);
        if (pipeline)
            return pipeline->name ? pipeline->name
                                  : format_type_and_hash(title, pipeline->type, call->entries[i].hash);
    }
    return "unrecorded";
}

/* The first such track on which the call overlaps no other. */
static uint32_t choose_own_track(fz_trace *trace, const fz_traced_call *call)
{
    size_t i = 0;
    while (i < trace->own_track_ends.count && trace->own_track_ends.items[i] > call->start)
        i++;
    const uint32_t track = FIRST_OWN_TRACK + (uint32_t)i;
    if (i < trace->own_track_ends.count)
        trace->own_track_ends.items[i] = call->end;
    else if (FZ_PUSH(&trace->host, &trace->own_track_ends, call->end))
        fz_trace_put_track_name(trace, track, "Deferred operations");
    return track;
}

static fz_json_stream begin_call_event(fz_trace *trace, const char *category, const fz_traced_call *call)
{
    uint32_t track = call->needs_own_track ? choose_own_track(trace, call) : call->thread;
    if (!track || track == fz_thread_id())
        track = fz_trace_this_thread(trace);
    char title[TITLE_SIZE];
    fz_json_stream event =
        fz_trace_begin_event(trace, category, title_of(trace, call, title), track, call->start, call->end);
    fz_json_begin_array(&event, "ids");
    for (uint32_t i = 0; i < call->count; i++) {
        if (call->entries[i].id)
            fz_json_put_hash(&event, NULL, call->entries[i].id);
    }
    fz_json_end(&event);
    return event;
}

/* The array is opened by its first id, so that an empty one is absent. */
static void put_in_array(fz_json_stream *event, const char *key, bool *is_open, uint64_t id)
{
    if (!*is_open)
        fz_json_begin_array(event, key);
    *is_open = true;
    fz_json_put_hash(event, NULL, id);
}

static void put_failed(fz_json_stream *event, const fz_traced_call *call)
{
    bool is_open = false;
    for (uint32_t i = 0; call->has_failed && i < call->count; i++) {
        if (call->has_failed[i] && call->entries[i].id)
            put_in_array(event, "failed", &is_open, call->entries[i].id);
    }
    if (is_open)
        fz_json_end(event);
}

static void put_pipeline_facts(fz_trace *trace, fz_json_stream *event, const fz_traced_call *call)
{
    uint32_t recorded = 0, library_count = 0, optimized_count = 0, replacing_count = 0;
    bool is_open = false;
    for (uint32_t i = 0; i < call->count; i++) {
        const fz_traced_pipeline *pipeline = pipeline_at(trace, call, i);
        if (!pipeline)
            continue;
        recorded++;
        library_count += pipeline->is_library;
        optimized_count += pipeline->is_optimized;
        replacing_count += fz_map_get(&trace->created_unoptimized, pipeline->id) != 0;
        if (pipeline->optimized_id && !(call->has_failed && call->has_failed[i]))
            (void)fz_map_put(&trace->created_unoptimized, pipeline->optimized_id, 1);
        for (uint32_t j = 0; j < pipeline->library_count; j++)
            put_in_array(event, "libraries", &is_open, pipeline->libraries[j]);
    }
    if (is_open)
        fz_json_end(event);
    if (recorded && optimized_count == recorded)
        fz_json_put_bool(event, "optimized", true);
    if (recorded && replacing_count == recorded)
        fz_json_put_bool(event, "replacesUnoptimized", true);
    if (recorded && library_count == recorded)
        fz_json_put_bool(event, "library", true);
    if (recorded < call->count)
        fz_json_put_unsigned(event, "unrecorded", call->count - recorded);
}

void fz_trace_write_create(fz_trace *trace, const fz_traced_call *call)
{
    fz_mutex_lock(&trace->lock);
    fz_json_stream event = begin_call_event(trace, "create", call);
    if (call->result != FZ_UNKNOWN_VK_RESULT)
        fz_json_put_fixed(&event, "result", call->result, 0);
    put_failed(&event, call);
    put_pipeline_facts(trace, &event, call);
    if (call->is_prewarm)
        fz_json_put_bool(&event, "prewarm", true);
    fz_trace_end_event(&event);
    fz_trace_flush(trace);
    fz_mutex_unlock(&trace->lock);
}

void fz_trace_write_wait(fz_trace *trace, const fz_traced_call *call)
{
    fz_mutex_lock(&trace->lock);
    fz_json_stream event = begin_call_event(trace, "wait", call);
    fz_trace_end_event(&event);
    fz_trace_flush(trace);
    fz_mutex_unlock(&trace->lock);
}
