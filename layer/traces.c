#include "traces.h"

#include "log.h"

static _Atomic(layer_trace *) traces;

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
    if (fz_trace_create(path, &log_host, &trace->writer, &error) == FOSSILIZE_OK)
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
