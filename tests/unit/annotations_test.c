/* What an archive holds beside its objects: later names, usage, and modules without code. */
#include <stdio.h>

#include "format/writer.h"
#include "record/live_file.h"
#include "record/live_fold.h"
#include "scene.h"
#include "scratch.h"
#include "unit.h"

static const fz_ref module = {FOSSILIZE_SHADER_MODULE, 0}, second_pipeline = {FOSSILIZE_COMPUTE_PIPELINE, 1};

static void record_pipelines(const char *path, uint32_t count)
{
    scene s;
    fz_path_remove(path);
    scene_start(&s, &(fossilize_recorder_desc){.path = path});
    for (uint32_t i = 0; i < count; i++)
        scene_record_numbered(&s, i, false);
    fossilize_recorder_destroy(s.recorder);
}

static uint64_t id_of(const fossilize_archive *archive, fz_ref ref)
{
    return fz_index_entry(&archive->index, ref)->id;
}

static fossilize_result load(fossilize_archive *archive, fz_ref ref, char name[16])
{
    fz_loader loader;
    fz_loader_init(&loader, archive, NULL);
    fz_object object = {0};
    const fossilize_result result = fz_load_object(&loader, ref, &object, NULL);
    snprintf(name, 16, "%s", object.name ? object.name : "");
    fz_loader_deinit(&loader);
    return result;
}

static void assert_named(const char *path)
{
    fossilize_archive *archive = scratch_open(path);
    assert_ok(fossilize_archive_check(archive, NULL));
    char name[16];
    assert_ok(load(archive, module, name));
    assert_string_equal(name, "a]\"b");
    assert_ok(load(archive, second_pipeline, name));
    assert_string_equal(name, "first");
    assert_true(fz_index_has_only_misses(&archive->index));
    fossilize_archive_close(archive);
}

static void a_later_name_is_read_live_and_folded_and_the_first_stays(void **state)
{
    (void)state;
    record_pipelines("names.json", 3);
    fz_archive_builder builder;
    assert_ok(fz_builder_init(&builder, NULL, NULL));
    assert_ok(fz_live_file_open(&builder, "names.json", false, NULL, NULL));
    assert_ok(fz_builder_add_name(&builder, module, "a]\"b", NULL));
    assert_ok(fz_builder_add_name(&builder, second_pipeline, "first", NULL));
    assert_ok(fz_builder_add_name(&builder, second_pipeline, "second", NULL));
    assert_ok(fz_builder_set_only_misses(&builder, NULL));
    assert_named("names.json");

    fz_buffer folded = {0};
    assert_ok(fz_fold_to_buffer(&builder.archive.index, &builder.fold_buffers, &folded, NULL));
    scratch_write("names-folded.json", folded.bytes, folded.size);
    assert_named("names-folded.json");
    fz_buffer_deinit(&folded);

    /* A fold of a snapshot, and a second one, which must not insert the names again. */
    fz_mutex lock = {0};
    fz_mutex_lock(&lock);
    for (uint32_t i = 0; i < 2; i++) {
        assert_ok(fz_live_file_fold(&builder, UINT64_MAX, &lock, NULL));
        assert_named("names.json");
        assert_ok(fz_builder_add_name(&builder, (fz_ref){second_pipeline.type, 2 * i}, "more", NULL));
    }
    fz_mutex_unlock(&lock);
    fz_builder_deinit(&builder);
}

static fossilize_result append_to_buffer(void *buffer, uint64_t offset, const void *bytes, size_t size,
                                         fossilize_error *error)
{
    (void)error;
    fz_buffer *out = buffer;
    if (offset < out->size)
        memcpy(out->bytes + offset, bytes, size);
    else
        fz_buffer_append(out, bytes, size);
    return FOSSILIZE_OK;
}

static void a_snapshot_of_several_batches_folds_without_later_names(void **state)
{
    (void)state;
    record_pipelines("snapshot.json", 2 * FZ_SNAPSHOT_BATCH + 1);
    fz_archive_builder builder;
    assert_ok(fz_builder_init(&builder, NULL, NULL));
    assert_ok(fz_live_file_open(&builder, "snapshot.json", false, NULL, NULL));
    assert_ok(fz_builder_add_name(&builder, module, "before", NULL));
    fz_index *index = &builder.archive.index;
    fz_buffer expected = {0}, folded = {0};
    assert_ok(fz_fold_to_buffer(index, &builder.fold_buffers, &expected, NULL));

    fz_mutex lock = {0};
    fz_snapshot *snapshot = fz_snapshot_create(index, &lock);
    assert_ok(fz_builder_add_name(&builder, second_pipeline, "after", NULL));
    assert_ok(fz_snapshot_fold(snapshot, &builder.fold_buffers, append_to_buffer, &folded, NULL));
    assert_int_equal(folded.size, expected.size);
    assert_memory_equal(folded.bytes, expected.bytes, expected.size);

    fz_snapshot_update_original(snapshot);
    assert_false(fz_index_entry(index, module)->flags & FZ_ENTRY_NAMED_LATER);
    assert_true(fz_index_entry(index, second_pipeline)->flags & FZ_ENTRY_NAMED_LATER);
    fz_snapshot_destroy(snapshot);
    fz_buffer_deinit(&expected);
    fz_buffer_deinit(&folded);
    fz_builder_deinit(&builder);
}

/* One run, which bound the second pipeline in one scene. */
static void add_run(fossilize_archive *archive, uint64_t run, const char *scene_name, uint64_t first_bind)
{
    fz_usage usage;
    fz_usage_init(&usage, NULL);
    uint32_t scene;
    assert_ok(fz_usage_add_run(&usage, run, NULL));
    assert_ok(fz_usage_add_scene(&usage, scene_name, &scene, NULL));
    assert_ok(fz_usage_add_pipeline(
        &usage, &usage,
        (fz_pipeline_usage){id_of(archive, second_pipeline), first_bind, 1, 1, &(uint16_t){0}}, NULL));
    assert_ok(fz_usage_merge(&archive->index.usage, &usage, NULL));
    fz_usage_deinit(&usage);
}

static void usage_survives_every_format_and_counts_a_run_once(void **state)
{
    (void)state;
    static const char *const paths[] = {"usage-out.json", "usage-out.foz"};
    scene s;
    scene_start(&s, NULL);
    assert_ok(fossilize_recorder_set_environment(s.recorder,
                                                 &(fossilize_environment_desc){.driver_name = "any"}, NULL));
    for (uint32_t i = 0; i < 3; i++)
        scene_record_numbered(&s, i, false);
    fz_buffer bytes = scratch_serialize(s.recorder);
    fossilize_recorder_destroy(s.recorder);
    fossilize_archive *archive;
    assert_ok(fossilize_archive_open_memory(bytes.bytes, bytes.size, &archive, NULL));
    add_run(archive, 1, "menu", 500);
    add_run(archive, 2, "harbour", 300);
    add_run(archive, 2, "harbour", 300);
    for (size_t i = 0; i < FZ_COUNT_OF(paths); i++) {
        assert_ok(scratch_save_as(archive, paths[i], fz_format_of_name(paths[i]), NULL));
        fossilize_archive *twice;
        assert_ok(fossilize_archive_open(
            &(fossilize_archive_desc){.paths = (const char *[]){paths[i], paths[i]}, .path_count = 2}, &twice,
            NULL));
        const fz_usage *usage = &twice->index.usage;
        const fz_pipeline_usage *pipeline = fz_usage_find(usage, id_of(archive, second_pipeline));
        assert_int_equal(usage->runs.count, 2);
        assert_int_equal(usage->pipelines.count, 1);
        assert_int_equal(pipeline->runs, 2);
        assert_int_equal(pipeline->first_bind, 300);
        assert_int_equal(pipeline->scene_count, 2);
        assert_true(fz_usage_is_in_scene(pipeline, fz_usage_find_scene(usage, "harbour") - 1));
        fossilize_archive_close(twice);
    }
    fossilize_archive_close(archive);
    fz_buffer_deinit(&bytes);

    scene_start(&s, &(fossilize_recorder_desc){.path = paths[0]});
    scene_record_numbered(&s, 7, false);
    fossilize_recorder_destroy(s.recorder);
    archive = scratch_open(paths[0]);
    assert_int_equal(fossilize_archive_count(archive, FOSSILIZE_COMPUTE_PIPELINE), 4);
    assert_int_equal(archive->index.usage.runs.count, 2);
    fossilize_archive_close(archive);
}

static bool read_code(void *is_right, uint64_t id, const char *name, void *code, size_t size)
{
    (void)name;
    assert_int_equal(id, fossilize_module_id(scene_code.pCode, scene_code.codeSize));
    memcpy(code, scene_code.pCode, size);
    ((char *)code)[size - 1] ^= (char)!*(bool *)is_right;
    return true;
}

static void code_is_used_only_if_it_gives_the_id(void **state)
{
    (void)state;
    record_pipelines("whole.json", 2);
    fossilize_archive *whole = scratch_open("whole.json"), *bare;
    fz_writer *writer;
    assert_ok(fz_writer_create(NULL, &writer, NULL));
    fz_writer_set_code_policy(writer, FZ_CODE_OMITTED);
    assert_ok(fz_writer_set_source(writer, whole, NULL, NULL, NULL));
    assert_ok(fz_writer_copy(writer, second_pipeline, NULL, NULL));
    assert_ok(fz_writer_save(writer, "bare.json", FZ_FORMAT_CONTAINER, NULL));
    fz_writer_destroy(writer);

    for (int round = 0; round < 3; round++) {
        bool is_right = round == 2;
        const fossilize_archive_desc desc = {.paths = (const char *[]){"bare.json"},
                                             .path_count = 1,
                                             .read_code = round ? read_code : NULL,
                                             .user = &is_right};
        assert_ok(fossilize_archive_open(&desc, &bare, NULL));
        assert_int_equal(bare->index.sources.items->version, 3);
        assert_int_equal(bare->index.sources.items->code_size, 0);
        assert_int_equal(id_of(bare, (fz_ref){FOSSILIZE_COMPUTE_PIPELINE, 0}), id_of(whole, second_pipeline));
        char name[16];
        assert_int_equal(load(bare, module, name), is_right ? FOSSILIZE_OK : FOSSILIZE_ERROR_UNSUPPORTED);
        fossilize_archive_close(bare);
    }
    fossilize_archive_close(whole);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_later_name_is_read_live_and_folded_and_the_first_stays),
        cmocka_unit_test(a_snapshot_of_several_batches_folds_without_later_names),
        cmocka_unit_test(usage_survives_every_format_and_counts_a_run_once),
        cmocka_unit_test(code_is_used_only_if_it_gives_the_id),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
