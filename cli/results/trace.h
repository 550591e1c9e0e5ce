/* A trace of one run: its frames, creations, first binds and scenes. docs/hitches.md describes the file.
 * Times are nanoseconds of the trace's clock, and every list is in order of time. */
#ifndef CLI_RESULTS_TRACE_H
#define CLI_RESULTS_TRACE_H

#include "base/map.h"
#include "cli/common/command.h"
#include "cli/common/trace_events.h"

typedef struct trace_frame {
    int64_t start, duration;
    uint32_t number;
    uint32_t threads; /* For trace_frame_has_thread. */
} trace_frame;

typedef struct trace_ids {
    const uint64_t *items;
    size_t count;
} trace_ids;

/* A driver call that creates pipelines or shader objects, or a wait for a prewarm's. */
typedef struct trace_call {
    int64_t start, duration;
    const char *name;    /* The pipeline's name if it had one by then, or its type and hash. May be NULL. */
    trace_ids ids;       /* What it created or waited for. Those that failed are left out. */
    trace_ids libraries; /* What its pipelines link. */
    uint32_t unrecorded; /* How many more it created that have no id. */
    uint32_t thread;
    bool is_wait, is_prewarm;
    bool is_optimized;         /* It links with link-time optimisation. */
    bool replaces_unoptimized; /* The same pipelines were created before with DISABLE_OPTIMIZATION. */
    bool is_library;           /* It creates only libraries. */
} trace_call;

/* The first bind of a pipeline in a scene. */
typedef struct trace_bind {
    int64_t time;
    uint64_t id;
    const char *scene; /* NULL before the first scene. */
} trace_bind;

typedef struct trace_scene {
    int64_t start;
    const char *name;
} trace_scene;

typedef struct trace_run {
    const char *path;
    uint64_t id; /* Of the run. If a tool has dropped it from the file, it is a hash of the events' times. */
    int64_t start;
    const char *device, *driver; /* The first device's. May be NULL. */
    FZ_VECTOR(trace_frame) frames;
    FZ_VECTOR(trace_call) calls;
    FZ_VECTOR(trace_bind) binds;
    FZ_VECTOR(trace_scene) scenes;
    FZ_VECTOR(uint32_t) thread_lists; /* Each is a count, then that many threads. */
    fz_arena arena;
} trace_run;

typedef enum trace_parts {
    TRACE_WITHOUT_FRAMES, /* Memory then does not grow with the length of the run. */
    TRACE_WITH_FRAMES,
} trace_parts;

/* A damaged or foreign file is CLI_BAD_INPUT, and the message names the line. Deinit the run even on failure.
 */
cli_status trace_read(const char *path, trace_parts parts, trace_run *run);
/* The same, but it prints nothing. */
fossilize_result trace_read_quietly(const char *path, trace_parts parts, trace_run *run,
                                    fossilize_error *error);
void trace_run_deinit(trace_run *run);

/* Appends each path that is no folder, and the traces in each folder, by name. A folder without one is
 * CLI_BAD_INPUT. New paths live in `arena`. */
cli_status trace_find_files(const cli_texts *paths, bool is_recursive, fz_arena *arena, cli_texts *files);
/* The same for one folder, which may hold none. */
cli_status trace_find_in_folder(const char *folder, bool is_recursive, fz_arena *arena, cli_texts *files);

/* Whether its `name` is one that the program gave to its only pipeline, and not a type and a hash. */
bool trace_call_has_name(const trace_call *call);
/* The scene that had begun last at this time, or NULL. */
const char *trace_scene_at(const trace_run *run, int64_t time);
/* How many frames had begun at this time. */
size_t trace_frames_begun(const trace_run *run, int64_t time);
/* Whether the thread presented or bound a pipeline in the frame. */
bool trace_frame_has_thread(const trace_run *run, const trace_frame *frame, uint32_t thread);

#endif
