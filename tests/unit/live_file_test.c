/* The live capture: increments, marks, folding and opening an existing file. */
#include <stdlib.h>

#include "archive/archive.h"
#include "scene.h"
#include "scratch.h"
#include "unit.h"

#define PATH "live_file_test.json"
#define SIBLING "live_file_test.1.json"

static const fossilize_recorder_desc live = {.path = PATH};

static int remove_files(void **state)
{
    (void)state;
    fz_path_remove(PATH);
    fz_path_remove(SIBLING);
    return 0;
}

static void assert_file_has(const char *path, uint32_t pipelines, uint32_t marks, bool is_folded)
{
    fossilize_archive *archive = scratch_open(path);
    assert_int_equal(fossilize_archive_count(archive, FOSSILIZE_COMPUTE_PIPELINE), pipelines);
    assert_int_equal(fossilize_archive_unfinished(archive, NULL, 0), marks);
    assert_int_equal(archive->index.sources.items->folded_size == archive->index.sources.items->file_size,
                     is_folded);
    fossilize_replayer *replayer = NULL;
    assert_ok(fossilize_replayer_create(&(fossilize_replayer_desc){.archive = archive}, &replayer, NULL));
    assert_ok(fossilize_replayer_run(replayer, NULL));
    fossilize_replayer_destroy(replayer);
    fossilize_archive_close(archive);
}

static void assert_file_is(const char *path, const fz_buffer *expected)
{
    fz_buffer actual = scratch_read(path);
    assert_int_equal(actual.size, expected->size);
    assert_memory_equal(actual.bytes, expected->bytes, actual.size);
    fz_buffer_deinit(&actual);
}

static void start_on_device(scene *s, const char *device_name, uint32_t version)
{
    scene_start(s, &live);
    VkPhysicalDeviceProperties properties = {0};
    memcpy(properties.deviceName, device_name, strlen(device_name));
    const fossilize_environment_desc environment = {
        .application = &(VkApplicationInfo){.applicationVersion = version}, .properties = &properties};
    assert_ok(fossilize_recorder_set_environment(s->recorder, &environment, NULL));
}

static void a_pipeline_is_on_disk_before_its_call(void **state)
{
    (void)state;
    scene s;
    scene_start(&s, &live);
    const fossilize_entry entry = scene_record_numbered(&s, 0, true);
    assert_ok(fossilize_record_call_begun(s.recorder, entry, NULL)); /* A second thread. */
    assert_ok(fossilize_record_call_ended(s.recorder, entry, NULL));
    assert_file_has(PATH, 1, 1, false);
    assert_ok(fossilize_recorder_fold(s.recorder, FOSSILIZE_FOLD_ALWAYS, NULL));
    assert_file_has(PATH, 1, 1, true);
    assert_ok(fossilize_record_call_ended(s.recorder, entry, NULL));
    scene_record(&s, &(FzShaderModuleCreateInfo){scene_code.sType, .codeSize = 8, .pCode = scene_code.pCode},
                 0);
    scene_record_numbered(&s, 1, false);
    assert_file_has(PATH, 2, 0, false);

    fz_buffer serialized = scratch_serialize(s.recorder);
    fossilize_recorder_destroy(s.recorder);
    assert_file_is(PATH, &serialized);
    assert_file_has(PATH, 2, 0, true);
    fz_buffer_deinit(&serialized);
}

static void a_run_with_nothing_new_leaves_the_same_bytes(void **state)
{
    (void)state;
    fz_buffer first = {0};
    for (int run = 0; run < 2; run++) {
        scene s;
        start_on_device(&s, "gpu", 1);
        const fossilize_entry entry = scene_record_numbered(&s, 0, true);
        assert_int_equal(entry.is_new, run == 0);
        assert_ok(fossilize_record_call_ended(s.recorder, entry, NULL));
        fossilize_recorder_destroy(s.recorder);
        first = run ? first : scratch_read(PATH);
    }
    assert_file_is(PATH, &first);
    fz_buffer_deinit(&first);
}

static void only_the_same_driver_clears_a_mark(void **state)
{
    (void)state;
    scene s;
    start_on_device(&s, "bad", 1);
    const fossilize_entry culprit = scene_record_numbered(&s, 0, true);
    assert_ok(fossilize_record_crash(s.recorder, &culprit, 1, 11));
    fossilize_archive *archive = scratch_open(PATH);
    fossilize_unfinished mark = {0};
    assert_int_equal(fossilize_archive_unfinished(archive, &mark, 1), 1);
    assert_int_equal(mark.hash, culprit.hash);
    assert_int_equal(mark.signal, 11);
    fossilize_archive_close(archive);
    fossilize_recorder_destroy(s.recorder);

    for (uint32_t marks = 2; marks--;) {
        start_on_device(&s, marks ? "good" : "bad", 2);
        assert_ok(fossilize_record_call_ended(s.recorder, scene_record_numbered(&s, 0, true), NULL));
        assert_file_has(PATH, 1, marks, false);
        fossilize_recorder_destroy(s.recorder);
        assert_file_has(PATH, 1, marks, true);
    }
    archive = scratch_open(PATH);
    assert_int_equal(archive->index.uses.count, 3);
    fossilize_archive_close(archive);
}

static fz_buffer unfolded_capture(uint32_t pipelines)
{
    scene s;
    scene_start(&s, &live);
    for (uint32_t i = 0; i < pipelines; i++)
        scene_record_numbered(&s, i, false);
    fz_buffer bytes = scratch_read(PATH);
    fossilize_recorder_destroy(s.recorder);
    return bytes;
}

static void a_torn_end_is_cut_off_and_the_capture_goes_on(void **state)
{
    (void)state;
    fz_buffer bytes = unfolded_capture(3);
    const size_t cuts[] = {1, 100, 290};
    for (size_t i = 0; i < FZ_COUNT_OF(cuts); i++) {
        scratch_write(PATH, bytes.bytes, bytes.size - cuts[i]);
        assert_file_has(PATH, 2, 0, false);
        scene s;
        scene_start(&s, &live);
        scene_record_numbered(&s, 9, false);
        assert_file_has(PATH, 3, 0, false);
        fossilize_recorder_destroy(s.recorder);
    }
    fz_buffer_deinit(&bytes);
}

static void assert_left_alone(const fz_buffer *bytes, fossilize_result refusal)
{
    scene s;
    assert_int_equal(fossilize_recorder_create(&live, &s.recorder, NULL), refusal);
    scene_start(&s, &(fossilize_recorder_desc){.path = PATH, .use_sibling = true});
    assert_string_equal(fz_path_name(fossilize_recorder_path(s.recorder)), SIBLING);
    scene_record_numbered(&s, 0, false);
    fossilize_recorder_destroy(s.recorder);
    assert_file_has(SIBLING, 1, 0, true);
    assert_file_is(PATH, bytes);
}

static void a_busy_damaged_or_foreign_file_is_left_alone(void **state)
{
    (void)state;
    fz_buffer bytes = unfolded_capture(3);
    bytes.bytes[bytes.size - 500] ^= 1;
    scratch_write(PATH, bytes.bytes, bytes.size);
    assert_left_alone(&bytes, FOSSILIZE_ERROR_DAMAGED);
    bytes.size = 5;
    scratch_write(PATH, bytes.bytes, bytes.size);
    assert_left_alone(&bytes, FOSSILIZE_ERROR_NOT_AN_ARCHIVE);
    fz_buffer_deinit(&bytes);

    fz_path_remove(PATH);
    scene owner;
    scene_start(&owner, &live);
    assert_ok(
        fossilize_recorder_fold(owner.recorder, FOSSILIZE_FOLD_ALWAYS, NULL)); /* The lock must survive it. */
    bytes = scratch_read(PATH);
    assert_left_alone(&bytes, FOSSILIZE_ERROR_BUSY);
    fossilize_recorder_destroy(owner.recorder);
    fz_buffer_deinit(&bytes);
}

static void opening_can_be_deferred_to_the_first_object(void **state)
{
    (void)state;
    scene s;
    assert_ok(fossilize_recorder_create(
        &(fossilize_recorder_desc){.path = PATH, .open_at_first_object = true}, &s.recorder, NULL));
    assert_null(fossilize_recorder_path(s.recorder));
    assert_int_equal(fz_path_status(PATH).kind, FZ_FILE_MISSING);
    scene_record(&s, &scene_code, 0);
    assert_file_has(PATH, 0, 0, false);
    fossilize_recorder_destroy(s.recorder);

    fossilize_error error;
    assert_ok(fossilize_recorder_create(
        &(fossilize_recorder_desc){.path = "no/such.json", .open_at_first_object = true}, &s.recorder, NULL));
    for (int i = 0; i < 2; i++) {
        assert_int_equal(fossilize_record(s.recorder, &scene_code, NULL, NULL, &error), FOSSILIZE_ERROR_IO);
        assert_non_null(strstr(error.message, "such.json: cannot create"));
    }
    assert_int_equal(fossilize_recorder_count(s.recorder, FOSSILIZE_SHADER_MODULE), 0);
    fossilize_recorder_destroy(s.recorder);
}

typedef struct fold_trigger {
    fossilize_recorder *recorder;
    int allocations_left;
} fold_trigger;

static void *fold_then_reallocate(void *user, void *memory, size_t size)
{
    fold_trigger *trigger = user;
    if (trigger->allocations_left-- == 0)
        assert_ok(fossilize_recorder_fold(trigger->recorder, FOSSILIZE_FOLD_ALWAYS, NULL));
    return realloc(memory, size);
}

static void release(void *user, void *memory)
{
    (void)user;
    free(memory);
}

/* Folding with nothing new truncates the marks. The test triggers that at each of the reader's allocations in
 * turn. */
static void a_reader_tolerates_truncation_of_marks(void **state)
{
    (void)state;
    enum {
        PIPELINES = 100,
        REPEATS = 10
    };
    scene s;
    scene_start(&s, &live);
    for (uint32_t i = 0; i < PIPELINES; i++)
        scene_record_numbered(&s, i, false);
    fold_trigger trigger = {s.recorder, -1};
    for (int moment = 0; trigger.allocations_left < 0; moment++) {
        assert_ok(fossilize_recorder_fold(s.recorder, FOSSILIZE_FOLD_ALWAYS, NULL));
        for (uint32_t i = 0; i < PIPELINES * REPEATS; i++)
            assert_ok(fossilize_record_call_ended(s.recorder, scene_record_numbered(&s, 0, true), NULL));
        trigger.allocations_left = moment;
        const fossilize_archive_desc desc = {
            .paths = &live.path,
            .path_count = 1,
            .host = {.reallocate = fold_then_reallocate, .release = release, .user = &trigger}};
        fossilize_archive *archive = NULL;
        assert_ok(fossilize_archive_open(&desc, &archive, NULL));
        fossilize_replayer *replayer = NULL;
        assert_ok(fossilize_replayer_create(&(fossilize_replayer_desc){.archive = archive}, &replayer, NULL));
        assert_ok(fossilize_replayer_run(replayer, NULL));
        assert_int_equal(fossilize_archive_count(archive, FOSSILIZE_COMPUTE_PIPELINE), PIPELINES);
        fossilize_replayer_destroy(replayer);
        fossilize_archive_close(archive);
    }
    fossilize_recorder_destroy(s.recorder);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, remove_files, remove_files)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_pipeline_is_on_disk_before_its_call),
        TEST(a_run_with_nothing_new_leaves_the_same_bytes),
        TEST(a_reader_tolerates_truncation_of_marks),
        TEST(only_the_same_driver_clears_a_mark),
        TEST(a_torn_end_is_cut_off_and_the_capture_goes_on),
        TEST(a_busy_damaged_or_foreign_file_is_left_alone),
        TEST(opening_can_be_deferred_to_the_first_object),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
