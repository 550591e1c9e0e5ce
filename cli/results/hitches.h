/* Finds the late creations of a run, and the frames that they stalled. docs/hitches.md defines the terms. */
#ifndef CLI_RESULTS_HITCHES_H
#define CLI_RESULTS_HITCHES_H

#include "cli/results/trace.h"

#define HITCH_DEFAULT_THRESHOLD_MS 4

typedef struct hitch_rules {
    int64_t threshold;
    cli_texts skipped_scenes; /* Patterns. */
} hitch_rules;

typedef struct hitch_late_call {
    const trace_call *call;
    size_t frame;       /* In the run's frames: the last that had begun. */
    uint64_t pipelines; /* How many it adds to the count: a wait and the creation after it are one. */
    bool is_in_hitch;
} hitch_late_call;

/* A late call that ran during a hitch. */
typedef struct hitch_cause {
    const trace_call *call;
    int64_t time; /* Within the frame. */
} hitch_cause;

typedef struct hitch {
    const trace_frame *frame;
    const char *scene; /* That of its longest cause. May be NULL. */
    int64_t stall;
    size_t first_cause, cause_count; /* Longest first. */
} hitch;

/* A long frame with first binds, which is no hitch. */
typedef struct hitch_suspect {
    const trace_frame *frame;
    size_t first_bind, bind_count; /* In the run's binds. */
} hitch_suspect;

typedef FZ_VECTOR(int64_t) hitch_durations;

/* It points into the run. Its lists are in order of time. */
typedef struct hitch_analysis {
    hitch_durations frame_times; /* Without those of skipped scenes. */
    uint64_t created, prewarmed; /* Pipelines. */
    FZ_VECTOR(hitch_late_call) late;
    FZ_VECTOR(hitch) hitches;
    FZ_VECTOR(hitch_cause) causes;
    FZ_VECTOR(hitch_suspect) suspects;
    fz_map prewarm_ends; /* From an id to the time at which a prewarm had first created it, plus one. */
} hitch_analysis;

/* The run must have been read with its frames. */
void hitch_analyze(const trace_run *run, const hitch_rules *rules, hitch_analysis *analysis);
void hitch_analysis_deinit(hitch_analysis *analysis);

/* Both are 0 for an empty list. The percentile is by nearest rank. */
int64_t hitch_median(const hitch_durations *durations);
int64_t hitch_percentile(const hitch_durations *durations, unsigned percent);

/* Why a late call took time although its pipeline is shipped, as `shipped_id`. Free it. */
char *hitch_explain_shipped(const hitch_analysis *analysis, const trace_call *call, uint64_t shipped_id);

#endif
