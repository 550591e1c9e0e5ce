/* A prewarm's scenes, pausing and own threads, archives without code, and the queries and copies of an
 * archive. ctest-labels: threads
 */
#include "materials.h"
#include "replay_setup.h"

#include <stdatomic.h>

#include "base/thread.h"
#include "scratch.h"

enum {
    MATERIALS = 30,
    LIBRARY = FIRST_PIPELINE + MATERIALS,
    LINKED = 3,
    PIPELINES = MATERIALS + 1 + LINKED
};

typedef struct fixture {
    setup setup;
    char path[64];
    fossilize_archive *archive;
    fossilize_prewarm *prewarm;
    uint64_t ids[PIPELINES];
    uint64_t order[PIPELINES];
    atomic_uint created, inside, peak_inside, messages;
    atomic_bool holds_threads;
    bool has_other_fragment;
    char message[1024];
} fixture;

static int start(void **state)
{
    fixture *self = *state = calloc(1, sizeof(*self));
    snprintf(self->path, sizeof(self->path), "prewarm-controls-%ld", (long)getpid());
    setup_start(&self->setup, "", setup_device_with_extensions());
    const VkApplicationInfo game = {.pApplicationName = "game", .applicationVersion = 7};
    const fossilize_environment_desc environment = {.application = &game, .device = &self->setup.device_info};
    setup_record_materials(&self->setup, 0, MATERIALS / 2);
    assert_ok(fossilize_recorder_set_environment(self->setup.recorder, &environment, NULL));
    setup_record_materials(&self->setup, MATERIALS / 2, MATERIALS / 2);
    assert_ok(try_record_linked(self->setup.recorder, LIBRARY, LINKED, NULL));
    setup_open_archive(&self->setup);
    for (uint32_t i = 0; i < PIPELINES; i++) {
        fossilize_entry entry;
        assert_ok(fossilize_archive_entry(self->setup.archive, FOSSILIZE_GRAPHICS_PIPELINE, i, &entry, NULL));
        self->ids[i] = entry.id;
    }
    return 0;
}

static int stop(void **state)
{
    fixture *self = *state;
    fossilize_prewarm_destroy(self->prewarm);
    fossilize_archive_close(self->archive);
    remove(self->path);
    setup_stop(&self->setup);
    free(self);
    return 0;
}

static bool read_code(void *user, uint64_t id, const char *name, void *code, size_t size)
{
    (void)name;
    const bool is_vertex = id == fossilize_module_id(workload_vert, sizeof(workload_vert));
    memcpy(code, is_vertex ? workload_vert : workload_frag, size);
    ((uint32_t *)code)[2] += !is_vertex && ((const fixture *)user)->has_other_fragment;
    return true;
}

/* "thirds" has every third material, and "late" the last ten. */
static void ship(fixture *self, fz_format format, fz_code_policy policy)
{
    fz_writer *writer = NULL;
    assert_ok(fz_writer_create(NULL, &writer, NULL));
    fz_writer_set_code_policy(writer, policy);
    assert_ok(fz_writer_set_source(writer, self->setup.archive, NULL, NULL, NULL));
    fz_usage *usage = fz_writer_usage(writer);
    assert_ok(fz_usage_add_run(usage, 1, NULL));
    assert_ok(fz_usage_add_scene(usage, "thirds", &(uint32_t){0}, NULL));
    assert_ok(fz_usage_add_scene(usage, "late", &(uint32_t){0}, NULL));
    for (uint32_t i = 0; i < PIPELINES; i++) {
        assert_ok(fz_writer_copy(writer, (fz_ref){FOSSILIZE_GRAPHICS_PIPELINE, i}, NULL, NULL));
        uint16_t scenes[2];
        fz_pipeline_usage pipeline = {.id = self->ids[i], .first_bind = 100 + i, .runs = 1, .scenes = scenes};
        if (i % 3 == 0)
            scenes[pipeline.scene_count++] = 0;
        if (i >= MATERIALS - 10)
            scenes[pipeline.scene_count++] = 1;
        if (i < MATERIALS)
            assert_ok(fz_usage_add_pipeline(usage, usage, pipeline, NULL));
    }
    assert_ok(fz_writer_save(writer, self->path, format, NULL));
    fz_writer_destroy(writer);
    const fossilize_archive_desc desc = {
        .paths = (const char *[]){self->path}, .path_count = 1, .read_code = read_code, .user = self};
    assert_ok(fossilize_archive_open(&desc, &self->archive, NULL));
}

static uint64_t note_pipeline(void *user, const fossilize_object *object)
{
    fixture *self = user;
    if (object->type != FOSSILIZE_GRAPHICS_PIPELINE)
        return 0;
    self->order[self->created++ % PIPELINES] = object->hash - FIRST_PIPELINE;
    return 0;
}

static void log_line(void *user, fossilize_log_level level, const char *message)
{
    fixture *self = user;
    if (level == FOSSILIZE_LOG_WARNING && !self->messages++)
        snprintf(self->message, sizeof(self->message), "%s", message);
}

static fossilize_prewarm_desc describe(fixture *self)
{
    return (fossilize_prewarm_desc){.archive = self->archive,
                                    .vulkan = &self->setup.vulkan,
                                    .lookup = note_pipeline,
                                    .user = self,
                                    .host = {.log = log_line, .user = self}};
}

static void create_prewarm(fixture *self, fossilize_prewarm_desc desc)
{
    assert_ok(fossilize_prewarm_create(&desc, &self->prewarm, NULL));
}

static void only_the_named_scenes_are_created_and_counted(void **state)
{
    fixture *self = *state;
    ship(self, FZ_FORMAT_FOZ, FZ_CODE_REQUIRED);
    fossilize_prewarm_desc desc = describe(self);
    desc.scenes = (const char *[]){"late", "cellar"};
    desc.scene_count = 2;
    create_prewarm(self, desc);
    assert_contains(self->message, "no scene \"cellar\"");
    assert_ok(fossilize_prewarm_now_by_id(self->prewarm, FOSSILIZE_GRAPHICS_PIPELINE, self->ids[3], NULL));
    assert_int_equal(fossilize_prewarm_now_by_id(self->prewarm, FOSSILIZE_GRAPHICS_PIPELINE, 3, NULL),
                     FOSSILIZE_ERROR_NOT_FOUND);
    assert_int_equal(fossilize_prewarm_progress(self->prewarm).done, 0);
    assert_ok(fossilize_prewarm_run(self->prewarm, 1, NULL));
    assert_int_equal(self->created, 11);
    for (uint32_t i = 0; i < 11; i++)
        assert_int_equal(self->order[i], i ? MATERIALS - 11 + i : 3);
    assert_int_equal(fossilize_prewarm_progress(self->prewarm).total, 10);
    assert_int_equal(fossilize_prewarm_progress(self->prewarm).created, 10);
    assert_int_equal(fossilize_prewarm_scene_progress(self->prewarm, "thirds").total, 3);
    assert_int_equal(fossilize_prewarm_scene_progress(self->prewarm, "thirds").created, 3);
}

static void a_prioritized_scene_comes_next_and_the_rest_keep_their_order(void **state)
{
    fixture *self = *state;
    ship(self, FZ_FORMAT_CONTAINER, FZ_CODE_REQUIRED);
    create_prewarm(self, describe(self));
    fossilize_prewarm_step(self->prewarm);
    fossilize_prewarm_step(self->prewarm);
    assert_int_equal(fossilize_prewarm_prioritize(self->prewarm, "cellar"), FOSSILIZE_ERROR_NOT_FOUND);
    assert_ok(fossilize_prewarm_prioritize(self->prewarm, "thirds"));
    for (uint32_t done = 1; done < 10; done++) {
        assert_int_equal(fossilize_prewarm_scene_progress(self->prewarm, "thirds").done, done);
        assert_int_equal(fossilize_prewarm_step(self->prewarm), FOSSILIZE_STEP_MORE);
        assert_int_equal(self->order[self->created - 1], 3 * done);
    }
    assert_int_equal(fossilize_prewarm_scene_progress(self->prewarm, "late").done, 3);
    assert_ok(fossilize_prewarm_run(self->prewarm, 1, NULL));
    assert_int_equal(self->created, PIPELINES);
    assert_int_equal(self->order[11], 2);
    for (uint32_t i = 12; i < PIPELINES; i++)
        assert_true(self->order[i] > self->order[i - 1]);
}

static uint64_t count_threads(void *user, const fossilize_object *object)
{
    fixture *self = user;
    if (object->type != FOSSILIZE_GRAPHICS_PIPELINE)
        return 0;
    const unsigned inside = ++self->inside;
    if (inside > self->peak_inside)
        self->peak_inside = inside;
    do
        fz_sleep_milliseconds(1);
    while (self->holds_threads);
    self->inside--;
    return 0;
}

static void wait_until_done(const fixture *self, uint64_t count)
{
    while (fossilize_prewarm_progress(self->prewarm).done < count)
        fz_sleep_milliseconds(1);
}

static void its_own_threads_pause_resume_and_change_in_number(void **state)
{
    fixture *self = *state;
    ship(self, FZ_FORMAT_CONTAINER, FZ_CODE_REQUIRED);
    fossilize_prewarm_desc desc = describe(self);
    desc.lookup = count_threads;
    create_prewarm(self, desc);
    self->holds_threads = true;
    assert_ok(fossilize_prewarm_start(self->prewarm, 2));
    assert_ok(fossilize_prewarm_start(self->prewarm, 4));
    while (self->inside < 4)
        fz_sleep_milliseconds(1);
    fossilize_prewarm_pause(self->prewarm);
    self->holds_threads = false;
    wait_until_done(self, 4);
    assert_int_equal(fossilize_prewarm_step(self->prewarm), FOSSILIZE_STEP_BLOCKED);
    assert_ok(fossilize_prewarm_now(self->prewarm, FOSSILIZE_GRAPHICS_PIPELINE, FIRST_PIPELINE + 9, NULL));
    fz_sleep_milliseconds(20);
    assert_int_equal(fossilize_prewarm_progress(self->prewarm).done, 5);

    self->peak_inside = 0;
    assert_ok(fossilize_prewarm_start(self->prewarm, 1));
    fossilize_prewarm_resume(self->prewarm);
    assert_ok(fossilize_prewarm_prioritize(self->prewarm, "late"));
    wait_until_done(self, PIPELINES);
    assert_int_equal(self->peak_inside, 1);
    assert_int_equal(fossilize_prewarm_progress(self->prewarm).created, PIPELINES);
}

static void a_paused_prewarm_can_be_destroyed(void **state)
{
    fixture *self = *state;
    ship(self, FZ_FORMAT_CONTAINER, FZ_CODE_REQUIRED);
    create_prewarm(self, describe(self));
    fossilize_prewarm_pause(self->prewarm);
    assert_ok(fossilize_prewarm_start(self->prewarm, 3));
    assert_int_equal(fossilize_prewarm_start(self->prewarm, 5000), FOSSILIZE_ERROR_INVALID_ARGUMENT);
    fossilize_prewarm_destroy(self->prewarm);
    self->prewarm = NULL;
    assert_int_equal(self->created, 0);
}

static void different_code_skips_only_its_pipelines_in_one_message(void **state)
{
    fixture *self = *state;
    ship(self, FZ_FORMAT_CONTAINER, FZ_CODE_OMITTED);
    fossilize_prewarm_desc desc = describe(self);
    desc.lookup = NULL;
    fossilize_progress progress;
    assert_ok(fossilize_prewarm_all(&desc, 3, &progress, NULL));
    assert_int_equal(progress.created, PIPELINES);
    assert_int_equal(self->messages, 0);

    self->has_other_fragment = true;
    assert_ok(fossilize_prewarm_all(&desc, 3, &progress, NULL));
    assert_int_equal(progress.created, 1); /* The library has no fragment shader. */
    assert_int_equal(progress.unsupported, PIPELINES - 1);
    assert_int_equal(self->messages, 1);
    assert_contains(self->message,
                    "33 pipelines, because the code of 1 shader module is missing or different: "
                    "0000000000000002;");
}

static uint32_t list(fossilize_archive *archive, fossilize_pipeline_filter filter, fossilize_entry *entries)
{
    uint32_t count = 0;
    assert_ok(fossilize_archive_pipelines(archive, &filter, entries, PIPELINES, &count, NULL));
    return count;
}

static void a_copy_keeps_order_dependencies_environments_and_usage(void **state)
{
    fixture *self = *state;
    ship(self, FZ_FORMAT_CONTAINER, FZ_CODE_OMITTED);
    fossilize_entry entries[PIPELINES], copies[3];
    assert_int_equal(list(self->archive, (fossilize_pipeline_filter){.scene = "thirds"}, entries), 10);
    assert_int_equal(list(self->archive, (fossilize_pipeline_filter){"thirds", &(uint32_t){0}}, entries), 5);
    assert_int_equal(list(self->archive, (fossilize_pipeline_filter){0}, entries), PIPELINES);

    const char *path = "prewarm-controls-copy.json";
    remove(path);
    fossilize_recorder *recorder = NULL;
    assert_ok(fossilize_recorder_create(&(fossilize_recorder_desc){.path = path}, &recorder, NULL));
    const fossilize_entry wanted[] = {entries[21], entries[PIPELINES - 1], entries[1]};
    assert_ok(fossilize_recorder_copy(recorder, self->archive, wanted, 3, copies, NULL));
    assert_true(copies[1].is_new && copies[1].id == wanted[1].id);
    assert_ok(fossilize_recorder_copy(recorder, self->archive, wanted, 1, copies, NULL));
    assert_false(copies[0].is_new);
    const fossilize_entry absent = {.type = FOSSILIZE_COMPUTE_PIPELINE};
    assert_int_equal(fossilize_recorder_copy(recorder, self->archive, &absent, 1, NULL, NULL),
                     FOSSILIZE_ERROR_INVALID_ARGUMENT);
    fossilize_recorder_destroy(recorder);

    fossilize_archive *copy = scratch_open(path);
    assert_int_equal(list(copy, (fossilize_pipeline_filter){0}, entries), 4);
    const uint32_t order[] = {21, MATERIALS, PIPELINES - 1, 1};
    for (size_t i = 0; i < 4; i++)
        assert_int_equal(entries[i].hash, FIRST_PIPELINE + order[i]);
    fossilize_environment environment;
    assert_int_equal(fossilize_archive_environment_count(copy), 1);
    assert_ok(fossilize_archive_environment(copy, 0, &environment, NULL));
    assert_string_equal(environment.application_name, "game");
    assert_string_equal(environment.extensions[1], "VK_KHR_pipeline_library");
    assert_int_equal(list(copy, (fossilize_pipeline_filter){.environment = &(uint32_t){0}}, entries), 3);
    assert_int_equal(list(copy, (fossilize_pipeline_filter){.scene = "late"}, entries), 1);
    assert_int_equal(fossilize_archive_usage(copy, self->ids[21]).first_bind_us, 121);
    assert_int_equal(fossilize_archive_usage(copy, self->ids[2]).runs, 0);
    fossilize_progress progress;
    assert_ok(fossilize_prewarm_all(&(fossilize_prewarm_desc){.archive = copy, .vulkan = &self->setup.vulkan},
                                    1, &progress, NULL));
    assert_int_equal(progress.created, 4);
    fossilize_archive_close(copy);
    remove(path);
}

int main(void)
{
#define TEST(name) cmocka_unit_test_setup_teardown(name, start, stop)
    const struct CMUnitTest tests[] = {
        TEST(only_the_named_scenes_are_created_and_counted),
        TEST(a_prioritized_scene_comes_next_and_the_rest_keep_their_order),
        TEST(its_own_threads_pause_resume_and_change_in_number),
        TEST(a_paused_prewarm_can_be_destroyed),
        TEST(different_code_skips_only_its_pipelines_in_one_message),
        TEST(a_copy_keeps_order_dependencies_environments_and_usage),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
