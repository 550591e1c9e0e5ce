/* A trace's internal state. file.c opens and writes the file, events.c and pipelines.c format the events, and
 * binds.c tells a first bind from a repeated one. */
#ifndef FZ_TRACE_STATE_H
#define FZ_TRACE_STATE_H

#include "base/file.h"
#include "base/thread.h"
#include "trace/trace.h"
#include "json/stream.h"

enum {
    FZ_FRAME_TRACK = 0,
    FZ_FRAME_THREAD_BITS = 8,
    FZ_MAX_FRAME_THREADS = 1 << FZ_FRAME_THREAD_BITS
};

typedef struct fz_traced_pipeline {
    fossilize_type type;
    uint64_t id, hash;
    const char *name; /* Or NULL. */
    const uint64_t *libraries;
    uint32_t library_count;
    uint64_t optimized_id; /* With DISABLE_OPTIMIZATION: its id without that flag. Otherwise 0. */
    uint32_t bound_scene;  /* The last scene with a bind event for it, or 0. */
    bool is_described, is_library, is_optimized;
} fz_traced_pipeline;

struct fz_trace {
    /* Every bind reads these two without the lock. */
    atomic_uint scene;                               /* From 1. */
    atomic_uint frame_threads[FZ_MAX_FRAME_THREADS]; /* A hash set of thread ids. */

    fossilize_host host;
    fz_buffer path;
    uint32_t process;
    bool keeps_earlier_trace;

    fz_mutex lock; /* Guards the rest. */
    fz_file file;
    uint64_t file_size; /* Without the end of the array. */
    bool has_end, has_stopped;
    fz_buffer buffered; /* Whole lines. */
    uint64_t last_write;
    fz_map named_threads;
    uint64_t frame_number; /* Of the frame in progress, or 0. */
    uint64_t frame_start;
    FZ_VECTOR(fz_traced_pipeline) pipelines;
    fz_map pipeline_numbers; /* From an id to its index plus one. */
    FZ_VECTOR(uint64_t) own_track_ends;
    fz_map created_unoptimized; /* The `optimized_id` of each pipeline that was created. */
    fz_arena arena;
};

/* Adds the calling thread to `frame_threads`. */
void fz_trace_count_thread(fz_trace *trace);

/* Hold the lock for all of the rest. */

/* Writes the buffered events. */
void fz_trace_flush(fz_trace *trace);
/* The same, unless frames are coming, one of which will soon write them. */
void fz_trace_flush_if_due(fz_trace *trace, uint64_t now);

/* Each of these two leaves the event's "args" open. `end` is 0 for an instant event. */
fz_json_stream fz_trace_begin_metadata(fz_trace *trace, const char *name, uint32_t track);
fz_json_stream fz_trace_begin_event(fz_trace *trace, const char *category, const char *name, uint32_t track,
                                    uint64_t start, uint64_t end);
void fz_trace_end_event(fz_json_stream *event);
void fz_trace_put_track_name(fz_trace *trace, uint32_t track, const char *name);
/* The calling thread's id. The first call on a thread adds the event that names it. */
uint32_t fz_trace_this_thread(fz_trace *trace);

/* Adds it if it is new. NULL when memory runs out. */
fz_traced_pipeline *fz_trace_pipeline(fz_trace *trace, fossilize_entry entry);
void fz_trace_put_bind(fz_trace *trace, const fz_traced_pipeline *pipeline);

#endif
