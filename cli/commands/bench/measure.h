/* Running and timing one pipeline that has been created. */
#ifndef CLI_BENCH_MEASURE_H
#define CLI_BENCH_MEASURE_H

#include "cli/archive/linked.h"
#include "cli/commands/bench/bench.h"
#include "replay/creator.h"

typedef struct bench_run_desc {
    const bench_config *config;
    const gpu_context *gpu;
    uint64_t timestamp_mask;
    pool_worker *worker; /* For reporting each run as a step, and for sending pictures. */
    fz_loader *loader;
    const cli_linked *pipeline;
    const fz_live_object *created;
} bench_run_desc;

/* FOSSILIZE_ERROR_UNSUPPORTED says why no input can be generated for it. After FOSSILIZE_ERROR_VULKAN the
 * device may be lost.
 */
fossilize_result bench_measure(const bench_run_desc *run, bench_times *times, fossilize_error *error);

#endif
