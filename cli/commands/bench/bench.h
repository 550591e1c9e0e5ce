/* The types that the bench command shares with its worker process and with print.c. */
#ifndef CLI_BENCH_H
#define CLI_BENCH_H

#include "cli/archive/input.h"
#include "cli/commands/bench/values.h"
#include "cli/gpu/gpu.h"
#include "cli/gpu/step.h"

extern const pool_worker_type bench_worker_type;

enum {
    BENCH_MAX_RUNS = 1000,
    BENCH_SIDES = 2, /* Before and after. Without --compare there is only the first. */
};

/* The options that the worker needs, as a plain value. */
typedef struct bench_config {
    gpu_info gpu;
    bench_values values;
    uint32_t size, runs;
    bool validation, saves_pictures, compares;
} bench_config;

typedef enum bench_outcome {
    BENCH_NOT_REACHED,
    BENCH_RAN,
    BENCH_SKIPPED,
    BENCH_FAILED,
    BENCH_CRASHED,
    BENCH_TIMED_OUT,
    BENCH_OUTCOME_COUNT
} bench_outcome;

/* In nanoseconds. The spread is the range of the middle half of the runs. */
typedef struct bench_times {
    uint64_t median, spread, fastest, slowest;
    uint64_t work; /* Samples that a draw wrote, or invocations of a dispatch. */
} bench_times;

typedef struct bench_job {
    fz_ref ref;
    uint64_t hash;
    uint32_t side; /* Which archive it is from: 0 or 1. */
    bench_outcome outcome;
    bool lacks_code; /* It was skipped for that. One warning covers all such jobs. */
    uint64_t compile_time;
    bench_times times;
    char reason[256];
} bench_job;

/* A finished benchmark. When comparing, each job of the first side is followed by its counterpart. */
typedef struct bench_results {
    const bench_config *config;
    const bench_job *jobs;
    size_t job_count;
    const cli_input *inputs;       /* For each side. */
    size_t unmatched[BENCH_SIDES]; /* Pipelines that only this side has. */
} bench_results;

/* print.c */
void bench_print_table(const bench_results *results);
void bench_print_json(const bench_results *results);

#endif
