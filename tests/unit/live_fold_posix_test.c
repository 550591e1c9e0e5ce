/* Other threads record while a fold writes. This program's own fsync() is where they get their turn.
 *
 * ctest-labels: threads
 */
#include <errno.h>
#include <stdatomic.h>
#include <unistd.h>

#include "archive/archive.h"
#include "base/thread.h"
#include "scene.h"
#include "scratch.h"
#include "unit.h"

#define PATH "live_fold_test.json"

enum {
    WAIT_MILLISECONDS = 5000
};

static struct {
    scene scene;
    uint32_t pipeline_count, module_count;
    fossilize_entry unfinished; /* Its call ends during the fold. */
    uint32_t added_in_each_sync, syncs_left;
    bool sync_fails, had_to_wait;
    fz_thread thread;
    atomic_bool has_recorded;
} test;

static void record(uint32_t pipeline_count)
{
    const uint32_t code[] = {0x07230203, 0x10000, 0, 1000 + test.module_count++, 0};
    scene_record(&test.scene,
                 &(FzShaderModuleCreateInfo){scene_code.sType, .codeSize = sizeof(code), .pCode = code}, 0);
    for (uint32_t i = 0; i < pipeline_count; i++)
        scene_record_numbered(&test.scene, test.pipeline_count++, false);
}

static void record_during_fold(void *unused)
{
    (void)unused;
    if (test.added_in_each_sync)
        record(test.added_in_each_sync);
    fossilize_record_call_ended(test.scene.recorder, test.unfinished, NULL);
    test.has_recorded = true;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
int fsync(int descriptor)
{
    (void)descriptor;
    if (test.syncs_left && !test.had_to_wait) {
        test.syncs_left--;
        test.has_recorded = false;
        assert_true(fz_thread_start(&test.thread, record_during_fold, NULL));
        for (int waited = 0; !test.has_recorded && waited < WAIT_MILLISECONDS; waited++)
            fz_sleep_milliseconds(1);
        test.had_to_wait = !test.has_recorded;
        if (!test.had_to_wait)
            fz_thread_join(&test.thread);
    }
    errno = EIO;
    return test.sync_fails ? -1 : 0;
}

static int start(void **state)
{
    (void)state;
    fz_path_remove(PATH);
    memset(&test, 0, sizeof(test));
    scene_start(&test.scene, &(fossilize_recorder_desc){.path = PATH});
    record(10);
    test.unfinished = scene_record_numbered(&test.scene, test.pipeline_count++, true);
    return 0;
}

/* Replaying reads every object, and checks it against its id. */
static void assert_file_is_complete(bool is_folded)
{
    fossilize_archive *archive = scratch_open(PATH);
    const fz_source *source = archive->index.sources.items;
    assert_int_equal(source->folded_size == source->file_size, is_folded);
    assert_int_equal(fossilize_archive_count(archive, FOSSILIZE_COMPUTE_PIPELINE), test.pipeline_count);
    assert_int_equal(fossilize_archive_count(archive, FOSSILIZE_SHADER_MODULE), 1 + test.module_count);
    assert_int_equal(fossilize_archive_unfinished(archive, NULL, 0), 0);
    fossilize_replayer *replayer = NULL;
    assert_ok(fossilize_replayer_create(&(fossilize_replayer_desc){.archive = archive}, &replayer, NULL));
    assert_ok(fossilize_replayer_run(replayer, NULL));
    fossilize_replayer_destroy(replayer);
    fossilize_archive_close(archive);
}

static void fold_while_recording(uint32_t added_in_each_sync, uint32_t syncs, fossilize_result expected)
{
    test.added_in_each_sync = added_in_each_sync;
    test.syncs_left = syncs;
    test.sync_fails = expected != FOSSILIZE_OK;
    assert_int_equal(fossilize_recorder_fold(test.scene.recorder, FOSSILIZE_FOLD_ALWAYS, NULL), expected);
    assert_false(test.had_to_wait);
    assert_int_equal(test.syncs_left, 0);
    assert_int_equal(fz_path_status(PATH ".folding").kind, FZ_FILE_MISSING);
    assert_file_is_complete(false);

    test.sync_fails = false;
    fossilize_recorder_destroy(test.scene.recorder);
    assert_file_is_complete(true);
    fz_path_remove(PATH);
}

static void a_few_new_objects_follow_the_folded_part(void **state)
{
    (void)state;
    fold_while_recording(3, 1, FOSSILIZE_OK);
}

static void many_new_objects_are_copied_while_yet_more_are_recorded(void **state)
{
    (void)state;
    fold_while_recording(1000, 3, FOSSILIZE_OK);
}

static void a_call_that_ends_during_the_fold_leaves_no_mark(void **state)
{
    (void)state;
    fold_while_recording(0, 1, FOSSILIZE_OK);
}

static void a_fold_that_fails_loses_nothing(void **state)
{
    (void)state;
    fold_while_recording(3, 1, FOSSILIZE_ERROR_IO);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_few_new_objects_follow_the_folded_part, start),
        cmocka_unit_test_setup(many_new_objects_are_copied_while_yet_more_are_recorded, start),
        cmocka_unit_test_setup(a_call_that_ends_during_the_fold_leaves_no_mark, start),
        cmocka_unit_test_setup(a_fold_that_fails_loses_nothing, start),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
