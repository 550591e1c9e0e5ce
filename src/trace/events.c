/* What all events share, and the events of devices, frames and scenes. */
#include "trace/state.h"

static fz_json_stream begin_line(fz_trace *trace, const char *phase, const char *name, uint32_t track)
{
    fz_json_stream event = {.out = &trace->buffered};
    fz_json_begin_object(&event, NULL);
    fz_json_put_string(&event, "ph", phase);
    fz_json_put_string(&event, "name", name);
    fz_json_put_unsigned(&event, "pid", trace->process);
    fz_json_put_unsigned(&event, "tid", track);
    return event;
}

fz_json_stream fz_trace_begin_metadata(fz_trace *trace, const char *name, uint32_t track)
{
    fz_json_stream event = begin_line(trace, "M", name, track);
    fz_json_begin_object(&event, "args");
    return event;
}

fz_json_stream fz_trace_begin_event(fz_trace *trace, const char *category, const char *name, uint32_t track,
                                    uint64_t start, uint64_t end)
{
    fz_json_stream event = begin_line(trace, end ? "X" : "i", name, track);
    fz_json_put_string(&event, "cat", category);
    fz_json_put_fixed(&event, "ts", (int64_t)start, 3);
    if (end)
        fz_json_put_fixed(&event, "dur", (int64_t)(end - start), 3);
    else
        fz_json_put_string(&event, "s", strcmp(category, "scene") == 0 ? "p" : "t");
    fz_json_begin_object(&event, "args");
    return event;
}

void fz_trace_end_event(fz_json_stream *event)
{
    fz_json_end(event);
    fz_json_end(event);
    fz_buffer_text(event->out, ",\n");
}

void fz_trace_put_track_name(fz_trace *trace, uint32_t track, const char *name)
{
    fz_json_stream event = fz_trace_begin_metadata(trace, "thread_name", track);
    fz_json_put_string(&event, "name", name);
    fz_trace_end_event(&event);
}

uint32_t fz_trace_this_thread(fz_trace *trace)
{
    const uint32_t thread = fz_thread_id();
    if (!fz_map_get(&trace->named_threads, thread) && fz_map_put(&trace->named_threads, thread, 1)) {
        char name[FZ_THREAD_NAME_SIZE];
        fz_thread_name(name);
        fz_trace_put_track_name(trace, thread, *name ? name : "Thread");
    }
    return thread;
}

void fz_trace_write_device(fz_trace *trace, const char *device, const char *driver, uint32_t driver_version)
{
    fz_mutex_lock(&trace->lock);
    fz_json_stream event = fz_trace_begin_metadata(trace, "fossilize_device", FZ_FRAME_TRACK);
    fz_json_put_string(&event, "device", device);
    fz_json_put_string(&event, "driver", driver ? driver : "");
    fz_json_put_unsigned(&event, "driverVersion", driver_version);
    fz_trace_end_event(&event);
    fz_trace_flush(trace);
    fz_mutex_unlock(&trace->lock);
}

/* Empties `frame_threads`. A thread that binds meanwhile may be in it twice. */
static size_t take_frame_threads(fz_trace *trace, uint32_t threads[FZ_MAX_FRAME_THREADS])
{
    size_t count = 0;
    for (size_t slot = 0; slot < FZ_MAX_FRAME_THREADS; slot++) {
        const uint32_t thread = atomic_load_explicit(&trace->frame_threads[slot], memory_order_relaxed);
        if (!thread)
            continue;
        atomic_store_explicit(&trace->frame_threads[slot], 0, memory_order_relaxed);
        size_t found = 0;
        while (found < count && threads[found] != thread)
            found++;
        if (found == count)
            threads[count++] = thread;
    }
    return count;
}

void fz_trace_write_frame(fz_trace *trace)
{
    fz_mutex_lock(&trace->lock);
    const uint64_t now = fz_nanoseconds();
    fz_trace_this_thread(trace);
    fz_trace_count_thread(trace);
    uint32_t threads[FZ_MAX_FRAME_THREADS];
    const size_t thread_count = take_frame_threads(trace, threads);
    if (trace->frame_number) {
        /* Viewers add the start and the length as doubles. Without a gap, rounding makes frames overlap. */
        const uint64_t end = now > trace->frame_start ? now - 1 : now;
        fz_json_stream event =
            fz_trace_begin_event(trace, "frame", "frame", FZ_FRAME_TRACK, trace->frame_start, end);
        fz_json_put_unsigned(&event, "number", trace->frame_number);
        fz_json_begin_array(&event, "threads");
        for (size_t i = 0; i < thread_count; i++)
            fz_json_put_unsigned(&event, NULL, threads[i]);
        fz_json_end(&event);
        fz_trace_end_event(&event);
    }
    fz_trace_flush_if_due(trace, now);
    trace->frame_number++;
    trace->frame_start = now;
    fz_mutex_unlock(&trace->lock);
}

void fz_trace_write_scene(fz_trace *trace, const char *name)
{
    fz_mutex_lock(&trace->lock);
    const uint32_t thread = fz_trace_this_thread(trace);
    const uint64_t now = fz_nanoseconds();
    fz_json_stream event = fz_trace_begin_event(trace, "scene", name, thread, now, 0);
    fz_trace_end_event(&event);
    trace->scene++;
    fz_trace_flush(trace);
    fz_mutex_unlock(&trace->lock);
}
