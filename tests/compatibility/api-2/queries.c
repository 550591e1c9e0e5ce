/* An archive's environments, scenes and usage, and copying from it. */
#include "shipped.h"

static void check_environment(const fossilize_archive *archive)
{
    fossilize_environment found;
    CHECK(fossilize_archive_environment_count(archive) == 1);
    CHECK(fossilize_archive_environment(archive, 1, &found, &error) == FOSSILIZE_ERROR_INVALID_ARGUMENT);
    CHECK_OK(fossilize_archive_environment(archive, 0, &found, &error));
    CHECK(strcmp(found.application_name, "game") == 0 && found.application_version == 2);
    CHECK(strcmp(found.engine_name, "engine") == 0 && found.engine_version == 3);
    CHECK(strcmp(found.device_name, "gpu") == 0 && found.vendor_id == 4 && found.device_id == 5);
    CHECK(strcmp(found.driver_name, "driver") == 0 && found.driver_version == 6);
    CHECK(found.api_version == VK_API_VERSION_1_0 && !found.is_partial);
    CHECK(found.feature_count == 1 && strcmp(found.features[0], "robustBufferAccess") == 0);
    CHECK(found.extension_count == 1 && strcmp(found.extensions[0], "VK_KHR_swapchain") == 0);
}

void use_queries(void)
{
    shipped game;
    make_shipped(&game);
    fossilize_archive *archive;
    CHECK_OK(fossilize_archive_open(&game.desc, &archive, &error));
    CHECK_OK(fossilize_archive_check(archive, &error));
    check_environment(archive);
    CHECK(fossilize_archive_scene_count(archive) == 2 && !fossilize_archive_scene(archive, 2));
    CHECK(strcmp(fossilize_archive_scene(archive, 1), "harbour") == 0);
    const fossilize_usage usage = fossilize_archive_usage(archive, game.pipeline_ids[1]);
    CHECK(usage.runs == 1 && usage.first_bind_us == 80);

    uint32_t index, count;
    CHECK_OK(
        fossilize_archive_find_id(archive, FOSSILIZE_COMPUTE_PIPELINE, game.pipeline_ids[1], &index, &error));
    CHECK(index == 1);
    fossilize_entry entry, copy;
    CHECK_OK(fossilize_archive_pipelines(archive, NULL, NULL, 0, &count, &error));
    CHECK(count == 2);
    CHECK_OK(fossilize_archive_pipelines(archive, &(fossilize_pipeline_filter){.environment = &(uint32_t){0}},
                                         &entry, 1, &count, &error));
    CHECK(count == 1 && entry.hash == HARBOUR_PIPELINE);
    CHECK_OK(fossilize_archive_pipelines(archive, &(fossilize_pipeline_filter){.scene = "menu"}, &entry, 1,
                                         &count, &error));
    CHECK(count == 1 && entry.hash == MENU_PIPELINE);

    fossilize_recorder *recorder;
    CHECK_OK(fossilize_recorder_create(NULL, &recorder, &error));
    game.withholds_code = true;
    CHECK(fossilize_recorder_copy(recorder, archive, &entry, 1, &copy, &error) ==
          FOSSILIZE_ERROR_UNSUPPORTED);
    game.withholds_code = false;
    CHECK_OK(fossilize_recorder_copy(recorder, archive, &entry, 1, &copy, &error));
    CHECK(copy.is_new && copy.id == game.pipeline_ids[0] && copy.hash == MENU_PIPELINE);
    CHECK(fossilize_recorder_count(recorder, FOSSILIZE_SHADER_MODULE) == 1 && game.code_requests >= 2);
    fossilize_recorder_destroy(recorder);
    fossilize_archive_close(archive);
}
