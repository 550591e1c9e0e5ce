/* What `fossilize hitches` found in all its traces. findings.c collects it, and print.c shows it. */
#ifndef CLI_HITCHES_FINDINGS_H
#define CLI_HITCHES_FINDINGS_H

#include "cli/archive/input.h"
#include "cli/results/coverage.h"
#include "cli/results/hitches.h"

/* Any of the texts may be NULL. */
typedef struct found_pipeline {
    bool has_id; /* Otherwise it stands for those of a call that the recorder had to skip. */
    bool is_wait;
    uint64_t id;
    const char *name, *verdict, *why;
    int64_t time; /* Of the whole call that created it. In a hitch, only the part within the frame. */
} found_pipeline;

/* A hitch, a suspect frame, or a late call that caused no hitch. */
typedef struct found_frame {
    const char *trace, *scene;
    uint32_t number;
    int64_t duration;
    int64_t cost; /* The stall, the suspect frame's time, or the call's. */
    size_t first_pipeline, pipeline_count;
} found_frame;

typedef FZ_VECTOR(found_frame) found_frames;

/* Start from zero, and set the first two. */
typedef struct hitch_findings {
    cli_input *capture;     /* May be NULL. */
    cli_coverage *coverage; /* May be NULL. */

    size_t trace_count;
    hitch_durations frame_times;
    uint64_t skipped_frames;
    uint64_t created, prewarmed, late, late_in_hitches; /* Pipelines. */
    double stall_ms;
    found_frames hitches, suspects, other_late;
    FZ_VECTOR(found_pipeline) pipelines;
    fz_map captured_ids; /* To a position in `captured`, plus one. */
    fz_refs captured;
    fz_arena arena;
} hitch_findings;

/* Keeps nothing of the run but its path. */
cli_status hitch_findings_add(hitch_findings *findings, const trace_run *run, const hitch_rules *rules);
/* Worst first. */
void hitch_findings_sort(hitch_findings *findings);
void hitch_findings_deinit(hitch_findings *findings);

void hitch_print_text(const hitch_findings *findings, bool lists_all, bool lists_other_late);
void hitch_print_json(const hitch_findings *findings);

#endif
