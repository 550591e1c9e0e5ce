/* A recorder's trace: frames, scenes and binds, and the creations of an engine that calls the driver between
 * its own calls of the recorder. */
#include "record/create.h"
#include "record/recorder.h"

enum {
    /* Reached only by a program that records pipelines, and neither marks nor attaches them. */
    MAX_OPEN_CALLS = 4096
};

fz_trace *fz_recorder_trace(const fossilize_recorder *recorder)
{
    return recorder ? recorder->session->trace : NULL;
}

void fz_recorder_use_trace(fossilize_recorder *recorder, fz_trace *trace)
{
    recorder->session->trace = trace;
}

void fossilize_trace_frame(fossilize_recorder *recorder)
{
    if (fz_recorder_trace(recorder))
        fz_trace_write_frame(recorder->session->trace);
}

void fossilize_trace_scene(fossilize_recorder *recorder, const char *name)
{
    if (fz_recorder_trace(recorder) && name)
        fz_trace_write_scene(recorder->session->trace, name);
}

void fossilize_trace_bind(fossilize_recorder *recorder, fossilize_type type, uint64_t handle)
{
    fz_trace *trace = fz_recorder_trace(recorder);
    if (trace && fz_is_pipeline(type) &&
        fz_trace_is_first_bind(trace, fz_traced_handles(recorder, type), handle))
        fz_trace_write_bind(trace, fz_traced_handles(recorder, type), handle);
}

const char *fossilize_trace_path(const fossilize_recorder *recorder)
{
    return fz_recorder_trace(recorder) ? fz_trace_path(recorder->session->trace) : NULL;
}

/* ---- Creations ---- */

/* The last one of this thread, else the last marked one of any, as a job may end on another thread. */
static fz_open_call *find_open_call(fz_session *session, uint64_t id, uint32_t thread)
{
    fz_open_call *found = NULL;
    for (size_t i = session->open_calls.count; i--;) {
        fz_open_call *call = &session->open_calls.items[i];
        if (call->entry.id == id && call->thread == thread)
            return call;
        if (call->entry.id == id && call->is_marked && !found)
            found = call;
    }
    return found;
}

void fz_session_open_call(fz_session *session, fossilize_entry entry, bool is_marked)
{
    if (!session->trace || !fz_is_pipeline(entry.type))
        return;
    const fz_open_call call = {entry, fz_thread_id(), is_marked, fz_nanoseconds()};
    fz_open_call *recorded = find_open_call(session, entry.id, call.thread);
    if (recorded && !recorded->is_marked) {
        *recorded = call;
        return;
    }
    if (session->open_calls.count == MAX_OPEN_CALLS)
        session->open_calls.count = 0;
    (void)FZ_PUSH(&session->host, &session->open_calls, call);
}

/* The pipelines that the thread recorded after this one are in the same batch. Those that it recorded before,
 * and did not mark, were not created. */
void fz_session_close_call(fz_session *session, fossilize_entry entry, uint64_t end, bool has_failed)
{
    const fz_open_call *found =
        session->open_calls.count ? find_open_call(session, entry.id, fz_thread_id()) : NULL;
    if (!found)
        return;
    const size_t first = (size_t)(found - session->open_calls.items);
    const bool is_marked = found->is_marked;
    fz_traced_call traced = {.end = end, .thread = found->thread, .result = FZ_UNKNOWN_VK_RESULT};
    fossilize_entry *entries =
        fz_allocate(&session->host, session->open_calls.count - first, sizeof(*entries));
    size_t kept = 0;
    for (size_t i = 0; i < session->open_calls.count; i++) {
        const fz_open_call call = session->open_calls.items[i];
        if (call.thread == traced.thread && i >= first && call.is_marked == is_marked && call.start <= end) {
            traced.start = call.start > traced.start ? call.start : traced.start;
            if (entries)
                entries[traced.count++] = call.entry;
        } else if (call.thread != traced.thread || call.is_marked || i > first) {
            session->open_calls.items[kept++] = call;
        }
    }
    session->open_calls.count = kept;
    traced.entries = entries;
    traced.has_failed = traced.count == 1 ? &has_failed : NULL;
    if (traced.count)
        fz_trace_write_create(session->trace, &traced);
    fz_release(&session->host, entries);
}
