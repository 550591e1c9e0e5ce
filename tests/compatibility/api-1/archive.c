#include "program.h"

static void objects_are_found_by_index_and_by_hash(fossilize_archive *scene)
{
    OK(fossilize_archive_check(scene, &error));
    CHECK(fossilize_archive_count(scene, FOSSILIZE_SHADER_MODULE) == 3);
    uint32_t index = 0;
    OK(fossilize_archive_find(scene, FOSSILIZE_SHADER_MODULE, VERTEX_MODULE, &index, &error));
    fossilize_entry entry;
    OK(fossilize_archive_entry(scene, FOSSILIZE_SHADER_MODULE, index, &entry, &error));
    CHECK(entry.type == FOSSILIZE_SHADER_MODULE && entry.index == 1 && entry.hash == VERTEX_MODULE);

    FAILS(fossilize_archive_find(scene, FOSSILIZE_SAMPLER, PASS, &index, &error), FOSSILIZE_ERROR_NOT_FOUND);
    FAILS(fossilize_archive_entry(scene, FOSSILIZE_SAMPLER, 1, &entry, &error),
          FOSSILIZE_ERROR_INVALID_ARGUMENT);
}

static void several_files_open_as_one(void)
{
    tally counts = {0};
    const char *const paths[] = {"scene.json", "scene.json", "missing.json"};
    fossilize_archive_desc desc = {.paths = paths, .path_count = 2, .host = host_for(&counts)};
    fossilize_archive *archive = NULL;
    OK(fossilize_archive_open(&desc, &archive, &error));
    CHECK(fossilize_archive_count(archive, FOSSILIZE_SAMPLER) == 2 && counts.live_blocks > 0);
    fossilize_archive_close(archive);

    desc.path_count = 3;
    FAILS(fossilize_archive_open(&desc, &archive, &error), FOSSILIZE_ERROR_IO);
    CHECK(!archive && strstr(error.message, "missing.json") && counts.live_blocks == 0);
    fossilize_archive_close(NULL);
}

static void damaged_bytes_open_with_what_is_intact(void)
{
    fossilize_recorder *recorder = recorder_for((fossilize_recorder_desc){0});
    record_scene(recorder);
    void *bytes = NULL;
    size_t size = 0;
    OK(fossilize_recorder_serialize(recorder, &bytes, &size, &error));
    fossilize_archive *archive = NULL;
    OK(fossilize_archive_open_memory(bytes, size, &archive, &error));
    OK(fossilize_archive_check(archive, &error));
    fossilize_archive_close(archive);

    tally counts = {0};
    const fossilize_archive_desc cut = {.bytes = bytes, .size = size - 8, .host = host_for(&counts)};
    OK(fossilize_archive_open(&cut, &archive, &error));
    FAILS(fossilize_archive_check(archive, &error), FOSSILIZE_ERROR_DAMAGED);
    CHECK(counts.messages[FOSSILIZE_LOG_ERROR] > 0);
    fossilize_entry entry;
    OK(fossilize_archive_entry(archive, FOSSILIZE_COMPUTE_PIPELINE, 0, &entry, &error));
    CHECK(entry.hash == COMPUTE);
    fossilize_archive_close(archive);
    fossilize_recorder_free(recorder, bytes);
    fossilize_recorder_destroy(recorder);

    FAILS(fossilize_archive_open_memory("some text", 9, &archive, &error), FOSSILIZE_ERROR_NOT_AN_ARCHIVE);
}

static void only_a_miss_is_stored_beside_a_baseline(fossilize_archive *scene)
{
    remove("missed.json");
    fossilize_recorder *recorder = recorder_for(
        (fossilize_recorder_desc){.path = "missed.json", .baseline = scene, .open_at_first_object = true});
    record_scene(recorder);
    fossilize_entry entry;
    OK(fossilize_lookup_handle(recorder, FOSSILIZE_COMPUTE_PIPELINE, COMPUTE, &entry, &error));
    CHECK(entry.in_baseline && entry.index == FOSSILIZE_NO_INDEX && !file_exists("missed.json"));

    VkComputePipelineCreateInfo info = compute_info(COMPUTE_MODULE, LAYOUT);
    info.flags = VK_PIPELINE_CREATE_DISABLE_OPTIMIZATION_BIT;
    OK(fossilize_record(recorder, &info, NULL, &entry, &error));
    CHECK(!entry.in_baseline && entry.is_new && file_exists("missed.json"));
    CHECK(fossilize_recorder_count(recorder, FOSSILIZE_COMPUTE_PIPELINE) == 1);
    CHECK(fossilize_recorder_count(recorder, FOSSILIZE_SHADER_MODULE) == 1);
    fossilize_recorder_destroy(recorder);
}

void check_archives(fossilize_archive *scene)
{
    objects_are_found_by_index_and_by_hash(scene);
    several_files_open_as_one();
    damaged_bytes_open_with_what_is_intact();
    only_a_miss_is_stored_beside_a_baseline(scene);
}
