/* A headless game of two scenes, whose camera finds ten new materials in every fourth frame.
 * Usage: engine [MATERIALS [SHADER_FOLDER]] */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "pipelines.h"

enum {
    DEFAULT_MATERIALS = 60,
    VISIBLE_MATERIALS = 10,
    FRAMES_PER_VIEW = 4,
    SCENE_COUNT = 2
};

typedef struct scene {
    const char *name;
    uint32_t first_material, end_material;
} scene;

typedef struct game {
    renderer renderer;
    pipelines pipelines;
    double worst_frame;
    uint64_t checksum; /* Of all that the player saw. */
} game;

static double milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

/* Creates the materials that playtests used, which is quick once they are prewarmed. It also draws with each,
 * because software drivers leave most of their compiling to a pipeline's first draw. */
static void load_scene(game *game, const scene *scene)
{
    while (pipelines_are_compiling(&game->pipelines, scene->name))
        nanosleep(&(struct timespec){.tv_nsec = 16000000}, NULL);
    renderer_begin_frame(&game->renderer);
    for (uint32_t material = scene->first_material; material < scene->end_material; material++) {
        if (pipelines_were_played(&game->pipelines, material))
            renderer_draw(&game->renderer, pipelines_get(&game->pipelines, material), material);
    }
    renderer_end_frame(&game->renderer);
}

static void play_frame(game *game, uint32_t first_material, uint32_t end_material)
{
    const double start = milliseconds();
    renderer_begin_frame(&game->renderer);
    for (uint32_t material = first_material; material < end_material; material++) {
        VkPipeline pipeline = pipelines_get(&game->pipelines, material);
        renderer_draw(&game->renderer, pipeline, material);
        pipelines_bound(&game->pipelines, pipeline);
    }
    renderer_end_frame(&game->renderer);
    game->checksum = renderer_checksum(&game->renderer, game->checksum);
    pipelines_presented(&game->pipelines);
    const double taken = milliseconds() - start;
    game->worst_frame = taken > game->worst_frame ? taken : game->worst_frame;
}

static void play_scene(game *game, const scene *scene)
{
    pipelines_begin_scene(&game->pipelines, scene->name);
    for (uint32_t first = scene->first_material; first < scene->end_material; first += VISIBLE_MATERIALS) {
        const uint32_t end = first + VISIBLE_MATERIALS;
        for (int frame = 0; frame < FRAMES_PER_VIEW; frame++)
            play_frame(game, first, end < scene->end_material ? end : scene->end_material);
    }
}

static void run_game(const gpu *gpu, const shader *shaders, uint32_t material_count)
{
    const scene scenes[SCENE_COUNT] = {{"harbour", 0, material_count / 2},
                                       {"forest", material_count / 2, material_count}};
    static game game;
    const double start = milliseconds();
    pipelines_start(&game.pipelines, gpu, shaders, scenes[0].name);
    renderer_start(&game.renderer, gpu, &game.pipelines.shared);
    for (int i = 0; i < SCENE_COUNT; i++)
        load_scene(&game, &scenes[i]);
    pipelines_presented(&game.pipelines);
    const double loading = milliseconds() - start;
    const uint32_t loaded_count = game.pipelines.created_count;

    for (int i = 0; i < SCENE_COUNT; i++)
        play_scene(&game, &scenes[i]);
    printf("loading %.0f ms, worst frame %.1f ms, late compiles %" PRIu32 ", pixels %016" PRIx64 "\n",
           loading, game.worst_frame, game.pipelines.created_count - loaded_count, game.checksum);
    pipelines_print_stats(&game.pipelines);
    renderer_stop(&game.renderer);
    pipelines_stop(&game.pipelines);
}

int main(int argc, char **argv)
{
    const unsigned long material_count = argc > 1 ? strtoul(argv[1], NULL, 10) : DEFAULT_MATERIALS;
    if (argc > 3 || material_count < 1 || material_count > MAX_MATERIALS) {
        fprintf(stderr, "usage: engine [MATERIALS [SHADER_FOLDER]], with 1 to %d materials\n", MAX_MATERIALS);
        return 2;
    }
    shader shaders[SHADER_COUNT];
    shaders_read(shaders, argc > 2 ? argv[2] : BUILT_SHADER_FOLDER);
    gpu gpu;
    gpu_open(&gpu, "engine");
    run_game(&gpu, shaders, (uint32_t)material_count);
    gpu_close(&gpu);
    shaders_free(shaders);
    return 0;
}
