#include "traces.h"

#include "log.h"
#include "platform.h"

static _Atomic(layer_trace *) traces;

/* `fossilize capture` has removed the trace of an earlier run, so one that is there is of this run: a crash
 * reporter must not replace the game's. */
static fossilize_result create_writer(const char *path, fz_trace **writer, fossilize_error *error)
{
    fz_buffer setting = {0};
    const bool is_under_command = platform_setting("sibling_path", &setting);
    fz_buffer_deinit(&setting);
    return is_under_command ? fz_trace_create_beside_earlier(path, &log_host, writer, error)
                            : fz_trace_create(path, &log_host, writer, error);
}

static layer_trace *open_trace(const char *path)
{
    layer_trace *trace = fz_allocate(NULL, 1, sizeof(*trace));
    char *copy = trace ? fz_duplicate_string(NULL, path) : NULL;
    if (!copy) {
        fz_release(NULL, trace);
        LOG_ERROR("Not tracing: out of memory.");
        return NULL;
    }
    *trace = (layer_trace){.next = traces, .path = copy, .process = fz_process_id()};
    fossilize_error error;
    if (create_writer(path, &trace->writer, &error) == FOSSILIZE_OK)
        LOG_INFO("Tracing to \"%s\".", fz_trace_path(trace->writer));
    else
        LOG_ERROR("Not tracing: %s.", error.message);
    traces = trace;
    return trace;
}

layer_trace *traces_find_or_open(const char *path)
{
    layer_trace *trace = traces;
    while (trace && (trace->process != fz_process_id() || strcmp(trace->path, path) != 0))
        trace = trace->next;
    if (!trace)
        trace = open_trace(path);
    return trace && trace->writer ? trace : NULL;
}

void traces_abandon_all(void)
{
    for (layer_trace *trace = traces; trace; trace = trace->next) {
        trace->process = 0;
        if (trace->writer)
            fz_trace_abandon(trace->writer);
    }
}
