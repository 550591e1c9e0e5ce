/* Writing a trace through a recorder, and the create calls that the layer and the wrappers share.
 * ctest-labels: threads */
#include <stdio.h>

#include "base/folder.h"
#include "base/thread.h"
#include "random.h"
#include "record/create.h"
#include "scene.h"
#include "scratch.h"
#include "trace/trace.h"
#include "unit.h"

#define PATH "writer.trace.json"
#define COMPUTE FOSSILIZE_COMPUTE_PIPELINE

static int count_in(const char *path, const char *text)
{
    fz_buffer file = scratch_read(path);
    int count = 0;
    for (const char *at = fz_buffer_string(&file); (at = strstr(at, text)); at++)
        count++;
    fz_buffer_deinit(&file);
    return count;
}

static int count_formatted(const char *format, ...) FZ_PRINTF(1, 2);
static int count_formatted(const char *format, ...)
{
    char text[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof(text), format, arguments);
    va_end(arguments);
    return count_in(PATH, text);
}

#define ID "\"" FZ_HASH_FORMAT "\""

static void start(scene *s)
{
    scene_start(s, &(fossilize_recorder_desc){.trace_path = PATH});
}

static void an_earlier_trace_is_replaced_and_any_other_file_is_left_alone(void **state)
{
    (void)state;
    for (int run = 0; run < 2; run++) {
        scene s;
        start(&s);
        fossilize_trace_scene(s.recorder, "a\"b\n");
        assert_int_equal(count_in(PATH, "\n]\n"), 0);
        fossilize_recorder_destroy(s.recorder);
        assert_int_equal(count_in(PATH, "\"a\\\"b\\n\""), 1);
        assert_int_equal(count_in(PATH, "}}\n]\n"), 1);
    }
    scratch_write("notes.json", "[1]", 3);
    fossilize_recorder *recorder;
    fossilize_error error;
    assert_int_equal(
        fossilize_recorder_create(&(fossilize_recorder_desc){.trace_path = "notes.json"}, &recorder, &error),
        FOSSILIZE_ERROR_INVALID_ARGUMENT);
    assert_contains(error.message, "notes.json: not a trace");
    assert_int_equal(count_in("notes.json", "[1]"), 1);
}

static void a_busy_file_gives_way_and_a_folder_gets_a_name_for_each_run(void **state)
{
    (void)state;
    const fossilize_host host = {0};
    fz_trace *first, *second;
    scratch_write("busy.1.json", "mine", 4);
    assert_ok(fz_trace_create("busy.json", &host, &first, NULL));
    assert_ok(fz_trace_create("busy.json", &host, &second, NULL));
    assert_string_equal(fz_path_name(fz_trace_path(second)), "busy.2.json");
    fz_trace_destroy(first);
    fz_trace_destroy(second);

    fz_path_remove_tree("traces");
    assert_ok(fz_folder_make("traces", NULL));
    for (int run = 0; run < 2; run++) {
        assert_ok(fz_trace_create("traces", &host, &first, NULL));
        fz_trace_destroy(first);
    }
    fz_arena arena = {0};
    fz_names names = {0};
    assert_ok(fz_folder_list("traces", &arena, &names, NULL));
    assert_int_equal(names.count, 2);
    fz_release(NULL, names.items);
    fz_arena_deinit(&arena);
}

static void an_event_after_the_end_opens_the_array_again(void **state)
{
    (void)state;
    fz_trace *trace;
    assert_ok(fz_trace_create(PATH, &(fossilize_host){0}, &trace, NULL));
    assert_true(fz_trace_write_end(trace));
    fz_trace_write_scene(trace, "x");
    assert_int_equal(count_in(PATH, "fossilize_end") + count_in(PATH, "\n]"), 0);
    fz_trace_destroy(trace);
    assert_int_equal(count_in(PATH, "fossilize_end"), 1);
}

static void an_engines_own_calls_are_traced_as_one_event_for_each_batch(void **state)
{
    (void)state;
    scene s;
    start(&s);
    const fossilize_entry never_created = scene_record_numbered(&s, 0, false);
    for (uint32_t is_marked = 0; is_marked < 2; is_marked++) {
        const fossilize_entry batch[] = {scene_record_numbered(&s, 10 + is_marked, is_marked),
                                         scene_record_numbered(&s, 20 + is_marked, is_marked)};
        for (uint32_t i = 0; i < 2; i++) {
            if (is_marked)
                assert_ok(fossilize_record_call_ended(s.recorder, batch[i], NULL));
            assert_ok(fossilize_record_handle(s.recorder, batch[i], batch[i].id, NULL));
        }
        assert_int_equal(count_formatted("\"ids\":[" ID "," ID "]", batch[0].id, batch[1].id), 1);
    }
    assert_int_equal(count_in(PATH, "\"create\""), 2);
    assert_int_equal(count_formatted(ID, never_created.id), 0);
    fossilize_recorder_destroy(s.recorder);
}

static void count_error(void *count, const fossilize_error *error)
{
    (void)error;
    ++*(int *)count;
}

static void a_batch_says_what_failed_and_what_was_not_recorded(void **state)
{
    (void)state;
    scene s;
    start(&s);
    FzComputePipelineCreateInfo infos[6];
    for (size_t i = 0; i < FZ_COUNT_OF(infos); i++)
        infos[i] = s.compute;
    infos[1].flags = FZ_PIPELINE_CREATE_DERIVATIVE_BIT;
    infos[1].basePipelineIndex = 0;
    infos[2].layout = 0xbad;
    const uint64_t handles[] = {1, 0, 3, 4, 5, 6};
    const fossilize_label labels[6] = {{.name = "water", .no_hash = true}};
    int errors = 0;
    fz_create_call call = {.recorder = s.recorder,
                           .type = COMPUTE,
                           .count = 6,
                           .infos = infos,
                           .handles = handles,
                           .labels = labels,
                           .on_error = {count_error, &errors}};
    fz_create_begin(&call);
    const uint64_t base = call.entries[0].id, derivative = call.entries[1].id;
    assert_int_not_equal(base, derivative);
    fz_create_waited(&call, call.entries, 1);
    fz_create_end(&call, VK_PIPELINE_COMPILE_REQUIRED);
    assert_int_equal(errors, 1);
    assert_int_equal(
        count_formatted("\"result\":1000297000,\"failed\":[" ID "],\"unrecorded\":1}", derivative), 1);
    assert_int_equal(count_in(PATH, "\"wait\""), 1);
    assert_int_equal(count_in(PATH, "\"water\""), 2);
    fossilize_entry found;
    assert_ok(fossilize_lookup_handle(s.recorder, COMPUTE, 1, &found, NULL));
    assert_int_equal(found.id, base);
    fossilize_recorder_destroy(s.recorder);
}

static void deferred_batches_that_overlap_get_tracks_of_their_own(void **state)
{
    (void)state;
    scene s;
    start(&s);
    uint64_t handles[2] = {0};
    for (uint64_t i = 0; i < 2; i++) {
        fz_create_call call = {.recorder = s.recorder,
                               .type = COMPUTE,
                               .count = 1,
                               .infos = &s.compute,
                               .handles = &handles[i],
                               .operation = i + 1};
        fz_create_begin(&call);
        fz_create_end(&call, VK_OPERATION_DEFERRED_KHR);
    }
    fz_deferred_after_join(s.recorder, 1, VK_THREAD_IDLE_KHR);
    fz_deferred_after_get_result(s.recorder, 2, VK_NOT_READY);
    assert_int_equal(count_in(PATH, "\"create\""), 0);
    handles[0] = 7;
    fz_deferred_after_join(s.recorder, 1, VK_SUCCESS);
    assert_int_equal(count_formatted("\"tid\":%d,\"cat\":\"create\"", 1 << 30), 1);
    assert_int_equal(count_in(PATH, "\"result\":0"), 1);
    fz_deferred_after_get_result(s.recorder, 2, VK_ERROR_OUT_OF_HOST_MEMORY);
    assert_int_equal(count_formatted("\"tid\":%" PRIu32 ",\"cat\":\"create\"", fz_thread_id()), 1);
    assert_int_equal(count_in(PATH, "\"result\":-1,\"failed\""), 1);
    fossilize_entry found;
    assert_ok(fossilize_lookup_handle(s.recorder, COMPUTE, 7, &found, NULL));
    fossilize_recorder_destroy(s.recorder);
}

static void a_pipeline_says_that_it_replaces_its_unoptimized_form(void **state)
{
    (void)state;
    scene s;
    start(&s);
    const uint32_t flags[] = {0, FZ_PIPELINE_CREATE_DISABLE_OPTIMIZATION_BIT,
                              FZ_PIPELINE_CREATE_ALLOW_DERIVATIVES_BIT, 0};
    for (uint32_t i = 0; i < FZ_COUNT_OF(flags); i++) {
        s.info.flags = flags[i];
        scene_record(&s, &s.info, 1 + i);
        assert_int_equal(count_in(PATH, "replacesUnoptimized"), i == 3);
    }
    assert_int_equal(fossilize_recorder_count(s.recorder, FOSSILIZE_GRAPHICS_PIPELINE), 3);
    fossilize_recorder_destroy(s.recorder);
}

enum {
    HANDLE_COUNT = 300
};

static void only_the_first_bind_of_a_live_handle_in_a_scene_is_first(void **state)
{
    (void)state;
    fz_trace *trace;
    assert_ok(fz_trace_create(PATH, &(fossilize_host){0}, &trace, NULL));
    fz_trace_handles handles = {0};
    bool is_bound[HANDLE_COUNT] = {0};
    uint64_t seed = 1;
    for (int step = 0; step < 50000; step++) {
        const uint32_t i = random_below(&seed, HANDLE_COUNT), action = random_below(&seed, 2000);
        const uint64_t handle = (uint64_t)(i + 1) << 12;
        if (action == 0) {
            fz_trace_write_scene(trace, "next");
            memset(is_bound, 0, sizeof(is_bound));
        } else if (action < 400) {
            fz_trace_remove_handle(trace, &handles, handle);
            is_bound[i] = false;
        } else {
            assert_int_equal(fz_trace_is_first_bind(trace, &handles, handle), !is_bound[i]);
            fz_trace_write_bind(trace, &handles, handle);
            is_bound[i] = true;
        }
    }
    fz_trace_handles_deinit(trace, &handles);
    fz_trace_destroy(trace);
}

typedef struct binder {
    fz_thread thread;
    fossilize_recorder *recorder;
    uint32_t id;
} binder;

static void bind_all(void *user)
{
    binder *self = user;
    self->id = fz_thread_id();
    for (uint64_t i = 0; i < (uint64_t)20 * HANDLE_COUNT; i++)
        fossilize_trace_bind(self->recorder, COMPUTE, 1 + i % HANDLE_COUNT);
}

static void threads_that_bind_are_in_the_frame_and_each_pipeline_is_written_once_in_a_scene(void **state)
{
    (void)state;
    scene s;
    start(&s);
    for (uint32_t i = 0; i < HANDLE_COUNT; i++)
        assert_ok(fossilize_record_handle(s.recorder, scene_record_numbered(&s, i, false), 1 + i, NULL));
    fossilize_trace_frame(s.recorder);
    binder binders[4];
    for (int round = 0; round < 2; round++) {
        fossilize_trace_scene(s.recorder, "level");
        for (size_t i = 0; i < FZ_COUNT_OF(binders); i++) {
            binders[i].recorder = s.recorder;
            assert_true(fz_thread_start(&binders[i].thread, bind_all, &binders[i]));
        }
        for (size_t i = 0; i < FZ_COUNT_OF(binders); i++)
            fz_thread_join(&binders[i].thread);
    }
    fossilize_trace_frame(s.recorder);
    fossilize_trace_frame(s.recorder);
    fossilize_recorder_destroy(s.recorder);
    assert_int_equal(count_in(PATH, "\"bind\""), 2 * HANDLE_COUNT);
    assert_int_equal(count_formatted("\"number\":2,\"threads\":[%" PRIu32 "]", fz_thread_id()), 1);
    fz_buffer file = scratch_read(PATH);
    char *threads = strstr(fz_buffer_string(&file), "\"number\":1,");
    assert_non_null(threads);
    *strchr(threads, '\n') = '\0';
    for (size_t i = 0; i < FZ_COUNT_OF(binders); i++) {
        char id[16];
        snprintf(id, sizeof(id), "%" PRIu32, binders[i].id);
        assert_contains(threads, id);
    }
    fz_buffer_deinit(&file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_earlier_trace_is_replaced_and_any_other_file_is_left_alone),
        cmocka_unit_test(a_busy_file_gives_way_and_a_folder_gets_a_name_for_each_run),
        cmocka_unit_test(an_event_after_the_end_opens_the_array_again),
        cmocka_unit_test(an_engines_own_calls_are_traced_as_one_event_for_each_batch),
        cmocka_unit_test(a_batch_says_what_failed_and_what_was_not_recorded),
        cmocka_unit_test(deferred_batches_that_overlap_get_tracks_of_their_own),
        cmocka_unit_test(a_pipeline_says_that_it_replaces_its_unoptimized_form),
        cmocka_unit_test(only_the_first_bind_of_a_live_handle_in_a_scene_is_first),
        cmocka_unit_test(threads_that_bind_are_in_the_frame_and_each_pipeline_is_written_once_in_a_scene),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
