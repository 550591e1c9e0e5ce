/* Controlling a prewarm, and supplying the code of its archive. */
#include "shipped.h"

static void count_message(void *count, fossilize_log_level level, const char *message)
{
    CHECK(level == FOSSILIZE_LOG_WARNING && strstr(message, "fill.comp"));
    ++*(int *)count;
}

static void control(const fossilize_prewarm_desc *desc, const shipped *game)
{
    fossilize_prewarm *prewarm;
    CHECK_OK(fossilize_prewarm_create(desc, &prewarm, &error));
    CHECK_OK(fossilize_prewarm_prioritize(prewarm, "menu"));
    CHECK(fossilize_prewarm_step(prewarm) == FOSSILIZE_STEP_MORE);
    CHECK(fossilize_prewarm_scene_progress(prewarm, "menu").created == 1);

    fossilize_prewarm_pause(prewarm);
    CHECK_OK(fossilize_prewarm_start(prewarm, 1));
    CHECK(fossilize_prewarm_step(prewarm) == FOSSILIZE_STEP_BLOCKED);
    CHECK(fossilize_prewarm_scene_progress(prewarm, "harbour").done == 1);
    fossilize_prewarm_resume(prewarm);
    CHECK_OK(fossilize_prewarm_now_by_id(prewarm, FOSSILIZE_COMPUTE_PIPELINE, game->pipeline_ids[1], &error));
    CHECK(fossilize_prewarm_scene_progress(prewarm, "harbour").created == 2);
    fossilize_prewarm_destroy(prewarm);
}

void use_prewarm_controls(const fossilize_vulkan *vulkan)
{
    shipped game;
    make_shipped(&game);
    int message_count = 0;
    fossilize_prewarm_desc desc = {.vulkan = vulkan, .host = {.log = count_message, .user = &message_count}};
    CHECK_OK(fossilize_archive_open(&game.desc, &desc.archive, &error));
    control(&desc, &game);
    CHECK(game.code_requests > 0 && message_count == 0);

    fossilize_progress progress;
    game.withholds_code = true;
    CHECK_OK(fossilize_prewarm_all(&desc, 1, &progress, &error));
    CHECK(progress.unsupported == 2 && message_count == 1);

    game.withholds_code = false;
    desc.scenes = (const char *[]){"menu"};
    desc.scene_count = 1;
    CHECK_OK(fossilize_prewarm_all(&desc, 1, &progress, &error));
    CHECK(progress.total == 1 && progress.created == 1);
    fossilize_archive_close(desc.archive);
}
