/* A headless game whose camera finds ten new materials in each frame. Usage: engine [MATERIALS]
 *
 * In an empty folder it plays once to record, then restarts and plays again behind a loading screen. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "pipelines.h"

enum {
    DEFAULT_MATERIALS = 300,
    NEW_MATERIALS_PER_FRAME = 10
};

static double milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static void show_loading_screen(const renderer *renderer, pipelines *pipelines)
{
    while (pipelines_are_loading(pipelines))
        nanosleep(&(struct timespec){.tv_nsec = 16000000}, NULL);
    /* Software drivers leave most of their compiling to a pipeline's first draw. */
    renderer_begin_frame(renderer);
    for (uint32_t material = 0; material < MAX_MATERIALS; material++) {
        if (pipelines->of_material[material])
            renderer_draw(renderer, pipelines->of_material[material], material);
    }
    renderer_end_frame(renderer);
}

/* Returns the time of the worst frame. */
static double play(const renderer *renderer, pipelines *pipelines, uint32_t material_count)
{
    double worst = 0;
    for (uint32_t first = 0; first < material_count; first += NEW_MATERIALS_PER_FRAME) {
        const double start = milliseconds();
        renderer_begin_frame(renderer);
        for (uint32_t i = first; i < material_count && i < first + NEW_MATERIALS_PER_FRAME; i++)
            renderer_draw(renderer, pipelines_get(pipelines, i), i);
        renderer_end_frame(renderer);
        const double taken = milliseconds() - start;
        worst = taken > worst ? taken : worst;
    }
    return worst;
}

/* One whole run, with its own VkInstance. Returns whether there was an archive to prewarm from. */
static bool run_game(uint32_t material_count)
{
    gpu gpu;
    pipelines pipelines;
    renderer renderer;
    gpu_open(&gpu, "engine");
    const double start = milliseconds();
    pipelines_start(&pipelines, &gpu);
    renderer_start(&renderer, &gpu, &pipelines.shared);
    show_loading_screen(&renderer, &pipelines);
    const double loading = milliseconds() - start;

    const double worst = play(&renderer, &pipelines, material_count);
    const bool has_prewarmed = pipelines.prewarm != NULL;
    printf("%s prewarming: loading %.0f ms, worst frame %.1f ms, late compiles %u, misses %u\n",
           has_prewarmed ? "with" : "without", loading, worst, pipelines.late_compiles, pipelines.misses);

    renderer_stop(&renderer);
    pipelines_stop(&pipelines);
    gpu_close(&gpu);
    return has_prewarmed;
}

int main(int argc, char **argv)
{
    const unsigned long material_count = argc > 1 ? strtoul(argv[1], NULL, 10) : DEFAULT_MATERIALS;
    if (argc > 2 || material_count < 1 || material_count > MAX_MATERIALS) {
        fprintf(stderr, "usage: engine [MATERIALS], from 1 to %d\n", MAX_MATERIALS);
        return 2;
    }
    if (!run_game((uint32_t)material_count))
        run_game((uint32_t)material_count);
    return 0;
}
