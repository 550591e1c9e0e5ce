/* A .foz and a 2018 file store no ids, so the threads that load from one compute them, under its lock.
 *
 * ctest-labels: threads
 */
#include "materials.h"
#include "replay_setup.h"

#include <stdatomic.h>

#include "archive/archive.h"
#include "base/thread.h"
#include "scratch.h"

enum {
    MATERIALS = 200,
    LINKED = 100,
    PIPELINES = MATERIALS + 1 + LINKED,
    THREADS = 3
};

typedef struct fixture {
    setup setup;
    fossilize_archive *archive;
    uint64_t ids[PIPELINES]; /* By the pipeline's number, as the recorder computed them. */
    atomic_uint wrong_ids;
    atomic_bool has_read_known_id;
} fixture;

static int start(void **state)
{
    fixture *self = *state = calloc(1, sizeof(*self));
    setup_start(&self->setup, "", setup_device_with_extensions());
    setup_record_materials(&self->setup, 0, MATERIALS);
    assert_ok(try_record_linked(self->setup.recorder, FIRST_PIPELINE + MATERIALS, LINKED, NULL));
    setup_open_archive(&self->setup);
    for (uint32_t i = 0; i < PIPELINES; i++) {
        fossilize_entry entry;
        assert_ok(fossilize_archive_entry(self->setup.archive, FOSSILIZE_GRAPHICS_PIPELINE, i, &entry, NULL));
        self->ids[entry.hash - FIRST_PIPELINE] = entry.id;
    }
    return 0;
}

static int stop(void **state)
{
    fixture *self = *state;
    setup_stop(&self->setup);
    free(self);
    return 0;
}

static void compare_ids(void *user)
{
    fixture *self = user;
    for (uint32_t i = 0; i < PIPELINES; i++) {
        fossilize_entry entry;
        const fossilize_result result =
            fossilize_archive_entry(self->archive, FOSSILIZE_GRAPHICS_PIPELINE, i, &entry, NULL);
        if (result != FOSSILIZE_OK || entry.id != self->ids[entry.hash - FIRST_PIPELINE])
            self->wrong_ids++;
    }
}

/* The second call finds the id known. No lock and no ordered store follows, so ThreadSanitizer reports any
 * later write of that id. */
static void read_known_id(void *user)
{
    fixture *self = user;
    fossilize_entry entry;
    for (int i = 0; i < 2; i++)
        fossilize_archive_entry(self->archive, FOSSILIZE_GRAPHICS_PIPELINE, 0, &entry, NULL);
    atomic_store_explicit(&self->has_read_known_id, true, memory_order_relaxed);
}

static void prewarm_while_threads_read_ids(fixture *self, const char *path)
{
    self->archive = scratch_open(path);
    assert_false(self->archive->index.sources.items[0].has_all_ids);
    fz_thread first_reader, readers[THREADS];
    assert_true(fz_thread_start(&first_reader, read_known_id, self));
    while (!atomic_load_explicit(&self->has_read_known_id, memory_order_relaxed))
        fz_sleep_milliseconds(1);
    for (size_t i = 0; i < THREADS; i++)
        assert_true(fz_thread_start(&readers[i], compare_ids, self));
    const fossilize_prewarm_desc desc = {.archive = self->archive, .vulkan = &self->setup.vulkan};
    fossilize_progress progress;
    const fossilize_result result = fossilize_prewarm_all(&desc, THREADS, &progress, NULL);
    for (size_t i = 0; i < THREADS; i++)
        fz_thread_join(&readers[i]);
    fz_thread_join(&first_reader);
    fossilize_archive_close(self->archive);
    remove(path);
    assert_ok(result);
    assert_int_equal(self->wrong_ids, 0);
    assert_true(progress.total >= PIPELINES);
    assert_int_equal(progress.created, progress.total);
}

static void threads_share_a_foz(void **state)
{
    fixture *self = *state;
    assert_ok(scratch_save_as(self->setup.archive, "prewarm-threads.foz", FZ_FORMAT_FOZ, NULL));
    prewarm_while_threads_read_ids(self, "prewarm-threads.foz");
}

/* Overwrites each such member and its comma with spaces, which keeps the offsets right. */
static void erase_members(char *text, size_t size, const char *key)
{
    const size_t key_size = strlen(key);
    for (size_t i = 0; i + key_size < size; i++) {
        if (!memcmp(text + i, key, key_size))
            memset(text + i, ' ', strcspn(text + i, ",") + 1);
    }
}

static void threads_share_a_2018_file(void **state)
{
    fixture *self = *state;
    fz_buffer file = {0};
    fz_buffer_append(&file, self->setup.bytes, self->setup.size);
    erase_members(file.bytes, file.size, "\"id\":");
    erase_members(file.bytes, file.size, "\"checksum\":");
    scratch_write("prewarm-threads.json", file.bytes, file.size);
    fz_buffer_deinit(&file);
    prewarm_while_threads_read_ids(self, "prewarm-threads.json");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(threads_share_a_foz, start, stop),
        cmocka_unit_test_setup_teardown(threads_share_a_2018_file, start, stop),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
