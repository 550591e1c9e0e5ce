/* Records COUNT pipelines, and prints the slowest of 10,000 more. With a second argument, another thread
 * folds meanwhile. */
#include <stdio.h>
#include <stdlib.h>

#include "base/thread.h"
#include "scene.h"

enum {
    TIMED_CALLS = 10000,
    CALLS_IN_A_BURST = 10
};

static void fold(void *recorder)
{
    if (fossilize_recorder_fold(recorder, FOSSILIZE_FOLD_ALWAYS, NULL) != FOSSILIZE_OK)
        abort();
}

int main(int argc, char **argv)
{
    const uint32_t count = argc > 1 ? (uint32_t)strtoul(argv[1], NULL, 0) : 0;
    const bool folds = argc > 2;
    static scene recording;
    scene_start(&recording, &(fossilize_recorder_desc){.path = "fold.json"});
    fz_thread thread;
    uint64_t worst = 0;
    for (uint32_t i = 0; i < count + TIMED_CALLS; i++) {
        if (folds && i == count && !fz_thread_start(&thread, fold, recording.recorder))
            abort();
        recording.rasterization.depthBiasEnable = VK_TRUE;
        recording.rasterization.depthBiasConstantFactor = (float)i;
        const uint64_t began = fz_nanoseconds();
        scene_record(&recording, &recording.info, 0);
        const uint64_t taken = fz_nanoseconds() - began;
        if (i >= count && taken > worst)
            worst = taken;
        if (i >= count && i % CALLS_IN_A_BURST == 0) /* So that the calls outlast the fold. */
            fz_sleep_milliseconds(1);
    }
    if (folds)
        fz_thread_join(&thread);
    printf("worst_ns %" PRIu64 "\n", worst);
    return 0;
}
