/* Running one pipeline that has been created. */
#ifndef CLI_BENCH_MEASURE_H
#define CLI_BENCH_MEASURE_H

#include "cli/archive/linked.h"
#include "cli/commands/bench/bench.h"
#include "replay/creator.h"

typedef struct bench_subject {
    const bench_orders *orders;
    const gpu_context *gpu;
    uint64_t timestamp_mask;
    pool_worker *worker; /* Each run is a step. With pictures, it is sent the first colour attachment. */
    fz_loader *loader;
    const cli_linked *pipeline;
    const fz_live_object *made;
} bench_subject;

/* FOSSILIZE_ERROR_UNSUPPORTED says why it cannot be fed. After FOSSILIZE_ERROR_VULKAN the device may be lost.
 */
fossilize_result bench_measure(const bench_subject *subject, bench_times *times, fossilize_error *error);

#endif
