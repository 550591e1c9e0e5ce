/* Each test fails every allocation of a whole task in turn: once alone, and once with all after it. */
#include "materials.h"
#include "replay_setup.h"
#include "scratch.h"

typedef struct fixture {
    setup setup;
    fossilize_host host;
    size_t calls, failing_call, live;
    bool keeps_failing;
    char path[64];
    struct {
        fossilize_type type;
        uint64_t handle;
    } given[32];
    size_t given_count;
    uint64_t replayed;
} fixture;

static void *reallocate(void *user, void *memory, size_t size)
{
    fixture *self = user;
    assert_int_not_equal(size, 0);
    const size_t call = self->calls++;
    if (call == self->failing_call || (call > self->failing_call && self->keeps_failing))
        return NULL;
    self->live += !memory;
    return realloc(memory, size);
}

static void release(void *user, void *memory)
{
    ((fixture *)user)->live -= memory != NULL;
    free(memory);
}

#define TRY(call) (result = result == FOSSILIZE_OK ? (call) : result)

/* A task that gives FOSSILIZE_OK has checked that its result is complete: some allocations are optional. */
static void fail_each_allocation(fixture *self, fossilize_result (*task)(fixture *, fossilize_error *))
{
    size_t failures = 0;
    for (int mode = 0; mode < 2; mode++) {
        self->keeps_failing = mode;
        self->failing_call = 0;
        do {
            self->calls = 0;
            fossilize_error error = {0};
            const fossilize_result result = task(self, &error);
            if (self->live)
                fail_msg("failing allocation %zu leaks %zu blocks", self->failing_call, self->live);
            if (result == FOSSILIZE_OK)
                continue;
            if (result != FOSSILIZE_ERROR_OUT_OF_MEMORY || error.code != result ||
                self->calls <= self->failing_call)
                fail_msg("failing allocation %zu gives %d: %s", self->failing_call, result, error.message);
            assert_contains(error.message, "out of memory");
            failures++;
        } while (self->calls > self->failing_call++);
    }
    assert_true(failures >= 4);
    print_message("%zu allocations\n", self->calls);
}

enum {
    STORED_OBJECTS = SHARED_OBJECT_COUNT + 1 + 3
};

static fossilize_result record_scene(fossilize_recorder *recorder, fossilize_error *error)
{
    const VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                           .pApplicationName = "game"};
    fossilize_result result = fossilize_recorder_set_environment(
        recorder, &(fossilize_environment_desc){.application = &application}, error);
    TRY(try_record_shared(recorder, error));
    TRY(try_record_ycbcr_sampler(recorder, 20, error));
    return TRY(try_record_linked(recorder, FIRST_PIPELINE, 2, error));
}

static int set_up(void **state)
{
    fixture *self = *state = calloc(1, sizeof(*self));
    self->host = (fossilize_host){.reallocate = reallocate, .release = release, .user = self};
    snprintf(self->path, sizeof(self->path), "out-of-memory-%ld.bin", (long)getpid());
    test_set_environment("FAULT_DRIVER_CACHE", "1");
    setup_start(&self->setup, "", setup_device_with_extensions());
    assert_ok(record_scene(self->setup.recorder, NULL));
    setup_open_archive(&self->setup);
    return 0;
}

static int tear_down(void **state)
{
    fixture *self = *state;
    setup_stop(&self->setup);
    remove(self->path);
    free(self);
    return 0;
}

static uint32_t count_objects(const fossilize_archive *archive)
{
    uint32_t count = 0;
    for (int type = 0; type < FOSSILIZE_TYPE_COUNT; type++)
        count += fossilize_archive_count(archive, (fossilize_type)type);
    return count;
}

static fossilize_result record_to_memory(fixture *self, fossilize_error *error)
{
    fossilize_recorder *recorder = NULL;
    void *bytes = NULL;
    size_t size = 0;
    fossilize_result result =
        fossilize_recorder_create(&(fossilize_recorder_desc){.host = self->host}, &recorder, error);
    TRY(record_scene(recorder, error));
    if (recorder && result != FOSSILIZE_OK && !self->keeps_failing) /* The recorder is still usable. */
        assert_ok(record_scene(recorder, NULL));
    fossilize_error later_error;
    if (recorder && (result == FOSSILIZE_OK || !self->keeps_failing)) {
        const fossilize_result serialized =
            fossilize_recorder_serialize(recorder, &bytes, &size, &later_error);
        if (result == FOSSILIZE_OK && serialized != FOSSILIZE_OK)
            *error = later_error;
        TRY(serialized);
    }
    if (bytes) {
        assert_int_equal(size, self->setup.size);
        assert_memory_equal(bytes, self->setup.bytes, size);
        fossilize_recorder_free(recorder, bytes);
    }
    fossilize_recorder_destroy(recorder);
    return result;
}

static void recording_to_memory(void **state)
{
    fail_each_allocation(*state, record_to_memory);
}

static void write_archive_file(const fixture *self)
{
    FILE *file = fopen(self->path, "wb");
    assert_true(file && fwrite(self->setup.bytes, self->setup.size, 1, file) == 1);
    fclose(file);
}

static fossilize_result extend_live_file(fixture *self, fossilize_error *error)
{
    write_archive_file(self);
    fossilize_recorder *recorder = NULL;
    fossilize_result result = fossilize_recorder_create(
        &(fossilize_recorder_desc){.path = self->path, .host = self->host}, &recorder, error);
    TRY(try_record_shared(recorder, error));
    TRY(try_record_linked(recorder, FIRST_PIPELINE + 10, 1, error));
    TRY(fossilize_recorder_fold(recorder, FOSSILIZE_FOLD_ALWAYS, error));
    fossilize_recorder_destroy(recorder);

    fossilize_archive *archive = NULL;
    assert_ok(fossilize_archive_open_file(self->path, &archive, NULL));
    assert_ok(fossilize_archive_check(archive, NULL));
    assert_in_range(count_objects(archive), STORED_OBJECTS + (result == FOSSILIZE_OK ? 2 : 0),
                    STORED_OBJECTS + 2);
    fossilize_archive_close(archive);
    return result;
}

static void extending_a_live_file(void **state)
{
    fail_each_allocation(*state, extend_live_file);
}

static bool return_dummy_handle(void *user, const fossilize_replay_object *object)
{
    object->handles[0] = ++((fixture *)user)->replayed;
    return true;
}

static fossilize_result open_and_replay(fixture *self, fossilize_error *error)
{
    const char *path = self->path;
    fossilize_replayer_desc desc = {.object = return_dummy_handle, .user = self, .host = self->host};
    fossilize_replayer *replayer = NULL;
    fossilize_entry entry = {0};
    self->replayed = 0;
    fossilize_result result = fossilize_archive_open(
        &(fossilize_archive_desc){.paths = &path, .path_count = 1, .host = self->host}, &desc.archive, error);
    TRY(fossilize_archive_check(desc.archive, error));
    TRY(fossilize_archive_find(desc.archive, FOSSILIZE_SHADER_MODULE, FRAGMENT, &entry.index, error));
    TRY(fossilize_archive_entry(desc.archive, FOSSILIZE_SHADER_MODULE, entry.index, &entry, error));
    TRY(fossilize_replayer_create(&desc, &replayer, error));
    if (TRY(fossilize_replayer_run(replayer, error)) == FOSSILIZE_OK)
        assert_int_equal(self->replayed, STORED_OBJECTS + 1);
    fossilize_replayer_destroy(replayer);
    fossilize_archive_close(desc.archive);
    return result;
}

static void opening_and_replaying(void **state)
{
    write_archive_file(*state);
    fail_each_allocation(*state, open_and_replay);
}

static void open_and_replay_as(fixture *self, fz_format format)
{
    fossilize_error error;
    const fossilize_result saved = scratch_save_as(self->setup.archive, self->path, format, &error);
    if (saved == FOSSILIZE_ERROR_UNSUPPORTED && format == FZ_FORMAT_ZSTD) {
        print_message("SKIPPED: %s\n", error.message);
        skip();
    }
    assert_ok(saved);
    fail_each_allocation(self, open_and_replay);
}

static void opening_and_replaying_a_foz(void **state)
{
    open_and_replay_as(*state, FZ_FORMAT_FOZ);
}

static void opening_and_replaying_a_zst(void **state)
{
    open_and_replay_as(*state, FZ_FORMAT_ZSTD);
}

static void store_handle(void *user, const fossilize_object *object)
{
    fixture *self = user;
    self->given[self->given_count].type = object->type;
    self->given[self->given_count++].handle = object->handle;
}

static fossilize_result prewarm_with_a_recorder(fixture *self, fossilize_error *error)
{
    fossilize_prewarm_desc desc = {.vulkan = &self->setup.vulkan,
                                   .created = store_handle,
                                   .user = self,
                                   .release_types = FOSSILIZE_TYPE_BIT(FOSSILIZE_RENDER_PASS),
                                   .host = self->host};
    fossilize_progress progress = {0};
    fossilize_result result = fossilize_archive_open(
        &(fossilize_archive_desc){.bytes = self->setup.bytes, .size = self->setup.size, .host = self->host},
        &desc.archive, error);
    TRY(fossilize_recorder_create(&(fossilize_recorder_desc){.baseline = desc.archive, .host = self->host},
                                  &desc.recorder, error));
    if (TRY(fossilize_prewarm_all(&desc, 1, &progress, error)) == FOSSILIZE_OK)
        assert_int_equal(self->given_count, STORED_OBJECTS);
    assert_int_equal(progress.done, progress.total);
    while (self->given_count) {
        self->given_count--;
        const fossilize_type type = self->given[self->given_count].type;
        const uint64_t handle = self->given[self->given_count].handle;
        assert_ok(fossilize_forget_handle(desc.recorder, type, handle, NULL));
        setup_destroy_handle(&self->setup, type, handle);
    }
    fossilize_recorder_destroy(desc.recorder);
    fossilize_archive_close(desc.archive);
    return result;
}

static void prewarming(void **state)
{
    fail_each_allocation(*state, prewarm_with_a_recorder);
}

static fossilize_result save_and_load_cache(fixture *self, fossilize_error *error)
{
    const fossilize_pipeline_cache_desc desc = {
        .vulkan = &self->setup.vulkan, .path = self->path, .host = self->host};
    VkPipelineCache first = VK_NULL_HANDLE, second = VK_NULL_HANDLE;
    fossilize_cache_state state = FOSSILIZE_CACHE_MISSING;
    remove(self->path);
    fossilize_result result = fossilize_pipeline_cache_load(&desc, &first, NULL, error);
    TRY(fossilize_pipeline_cache_save(&desc, first, error));
    if (TRY(fossilize_pipeline_cache_load(&desc, &second, &state, error)) == FOSSILIZE_OK)
        assert_int_equal(state, FOSSILIZE_CACHE_LOADED);
    vkDestroyPipelineCache(self->setup.device.device, first, NULL);
    vkDestroyPipelineCache(self->setup.device.device, second, NULL);
    return result;
}

static void saving_and_loading_a_pipeline_cache(void **state)
{
    fail_each_allocation(*state, save_and_load_cache);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(recording_to_memory, set_up, tear_down),
        cmocka_unit_test_setup_teardown(extending_a_live_file, set_up, tear_down),
        cmocka_unit_test_setup_teardown(opening_and_replaying, set_up, tear_down),
        cmocka_unit_test_setup_teardown(opening_and_replaying_a_foz, set_up, tear_down),
        cmocka_unit_test_setup_teardown(opening_and_replaying_a_zst, set_up, tear_down),
        cmocka_unit_test_setup_teardown(prewarming, set_up, tear_down),
        cmocka_unit_test_setup_teardown(saving_and_loading_a_pipeline_cache, set_up, tear_down),
    };
    return cmocka_run_group_tests_name("running out of memory gives an error and leaks nothing", tests, NULL,
                                       NULL);
}
