/* The public prewarm API, used as an engine would.
 * ctest-labels: threads
 */
#include "materials.h"
#include "replay_setup.h"

#include <stdatomic.h>

#include "base/thread.h"

enum {
    HASH_LIMIT = FIRST_PIPELINE + 1000,
    THREADS = 4
};

/* Callbacks cannot fail a test from another thread, so they only store what they were given. */
typedef struct engine {
    setup setup;
    fossilize_prewarm *prewarm;
    struct report {
        atomic_uint created, skipped;
        unsigned order;
        fossilize_type type;
        uint64_t handle;
        bool is_building_block;
        fossilize_error reason;
    } reports[HASH_LIMIT];
    atomic_uint next_order, conversions;
    uint64_t conversion, lent_pass;
    atomic_bool is_blocked, may_continue;
    fossilize_result result_of_now;
} engine;

static void created(void *user, const fossilize_object *object)
{
    engine *self = user;
    if (object->type == FOSSILIZE_YCBCR_CONVERSION) {
        self->conversion = object->handle;
        self->conversions++;
        return;
    }
    struct report *report = &self->reports[object->hash];
    report->order = atomic_fetch_add_explicit(&self->next_order, 1, memory_order_relaxed);
    report->type = object->type;
    report->handle = object->handle;
    report->is_building_block = object->is_building_block;
    atomic_fetch_add_explicit(&report->created, 1, memory_order_relaxed);
}

static void skipped(void *user, const fossilize_object *object, const fossilize_error *reason)
{
    struct report *report = &((engine *)user)->reports[object->hash];
    report->reason = *reason;
    report->skipped++;
}

static engine *start_engine(const char *faults, uint32_t material_count)
{
    engine *self = calloc(1, sizeof(*self));
    setup_start(&self->setup, faults, setup_device_with_extensions());
    setup_record_materials(&self->setup, 0, material_count);
    return self;
}

static fossilize_prewarm_desc describe(engine *self)
{
    if (!self->setup.archive)
        setup_open_archive(&self->setup);
    return (fossilize_prewarm_desc){.archive = self->setup.archive,
                                    .vulkan = &self->setup.vulkan,
                                    .created = created,
                                    .skipped = skipped,
                                    .user = self};
}

static void stop_engine(engine *self)
{
    fossilize_prewarm_destroy(self->prewarm);
    for (size_t hash = 0; hash < HASH_LIMIT; hash++) {
        assert_true(self->reports[hash].created + self->reports[hash].skipped <= 1);
        if (self->reports[hash].created)
            setup_destroy_handle(&self->setup, self->reports[hash].type, self->reports[hash].handle);
    }
    if (self->conversion)
        setup_destroy_handle(&self->setup, FOSSILIZE_YCBCR_CONVERSION, self->conversion);
    setup_stop(&self->setup);
    free(self);
}

static void every_object_is_reported_once_under_its_hash_after_its_dependencies(void **state)
{
    (void)state;
    engine *self = start_engine("", 500);
    assert_ok(try_record_linked(self->setup.recorder, FIRST_PIPELINE + 500, 100, NULL));
    assert_ok(try_record_ycbcr_sampler(self->setup.recorder, 20, NULL));
    const fossilize_prewarm_desc desc = describe(self);
    fossilize_progress progress;
    assert_ok(fossilize_prewarm_all(&desc, THREADS, &progress, NULL));

    assert_int_equal(progress.total, SHARED_OBJECT_COUNT + 1 + 601);
    assert_int_equal(progress.created, progress.total);
    assert_int_equal(self->next_order, progress.total);
    assert_int_equal(self->conversions, 1);
    assert_true(self->reports[SAMPLER].order < self->reports[SET_LAYOUT].order);
    assert_true(self->reports[SET_LAYOUT].order < self->reports[LAYOUT].order);
    for (uint32_t number = 0; number <= 600; number++) {
        const struct report *report = &self->reports[FIRST_PIPELINE + number];
        assert_int_equal(report->type, FOSSILIZE_GRAPHICS_PIPELINE);
        assert_true(report->order > self->reports[number > 500 ? FIRST_PIPELINE + 500 : LAYOUT].order);
        assert_int_equal(report->is_building_block, number == 500);
    }
    stop_engine(self);
}

static void steps_go_in_order_of_first_use_towards_a_fixed_total(void **state)
{
    (void)state;
    engine *self = start_engine("", 0);
    static const uint32_t used[] = {7, 3, 9};
    for (size_t i = 0; i < 3; i++)
        setup_record_materials(&self->setup, used[i], 1);
    fossilize_prewarm_desc desc = describe(self);
    desc.release_types = ~FOSSILIZE_TYPE_BIT(FOSSILIZE_GRAPHICS_PIPELINE);
    assert_ok(fossilize_prewarm_create(&desc, &self->prewarm, NULL));
    for (size_t i = 0; i < 3; i++) {
        assert_int_equal(fossilize_prewarm_progress(self->prewarm).total, 3);
        assert_int_equal(fossilize_prewarm_progress(self->prewarm).done, i);
        assert_int_equal(fossilize_prewarm_step(self->prewarm),
                         i < 2 ? FOSSILIZE_STEP_MORE : FOSSILIZE_STEP_DONE);
        assert_int_equal(self->reports[FIRST_PIPELINE + used[i]].created, 1);
    }
    assert_int_equal(fossilize_prewarm_step(self->prewarm), FOSSILIZE_STEP_DONE);
    assert_int_equal(self->next_order, 3);
    stop_engine(self);
}

static void step_until_done(void *user)
{
    while (fossilize_prewarm_step(((engine *)user)->prewarm) != FOSSILIZE_STEP_DONE)
        continue;
}

static void prewarm_step_and_prewarm_now_share_the_work_between_threads(void **state)
{
    (void)state;
    engine *self = start_engine("sleep=5@module;sleep=5@pipeline,library=1", 600);
    assert_ok(try_record_linked(self->setup.recorder, FIRST_PIPELINE + 600, 300, NULL));
    fossilize_prewarm_desc desc = describe(self);
    assert_ok(fossilize_recorder_create(&(fossilize_recorder_desc){.baseline = desc.archive}, &desc.recorder,
                                        NULL));
    desc.release_types = FOSSILIZE_TYPE_BIT(FOSSILIZE_SHADER_MODULE);
    assert_ok(fossilize_prewarm_create(&desc, &self->prewarm, NULL));
    fz_thread threads[THREADS];
    for (size_t i = 0; i < THREADS; i++)
        assert_true(fz_thread_start(&threads[i], step_until_done, self));
    for (uint64_t hash = FIRST_PIPELINE + 900; hash >= FIRST_PIPELINE; hash -= 9) {
        assert_ok(fossilize_prewarm_now(self->prewarm, FOSSILIZE_GRAPHICS_PIPELINE, hash, NULL));
        assert_int_not_equal(self->reports[hash].handle, 0);
    }
    for (size_t i = 0; i < THREADS; i++)
        fz_thread_join(&threads[i]);
    assert_int_equal(fossilize_prewarm_progress(self->prewarm).created, SHARED_OBJECT_COUNT - 2 + 901);
    assert_ok(fossilize_prewarm_check(self->prewarm, NULL));
    fossilize_recorder_destroy(desc.recorder);
    stop_engine(self);
}

static uint64_t block_on_vertex_module(void *user, const fossilize_object *object)
{
    engine *self = user;
    if (object->type == FOSSILIZE_SHADER_MODULE && object->hash == VERTEX) {
        self->is_blocked = true;
        while (!self->may_continue)
            fz_sleep_milliseconds(1);
    }
    return 0;
}

static void step_once(void *user)
{
    fossilize_prewarm_step(((engine *)user)->prewarm);
}

static void prewarm_first_pipeline_now(void *user)
{
    engine *self = user;
    self->result_of_now =
        fossilize_prewarm_now(self->prewarm, FOSSILIZE_GRAPHICS_PIPELINE, FIRST_PIPELINE, NULL);
    if (!self->reports[FIRST_PIPELINE].handle)
        self->result_of_now = FOSSILIZE_ERROR_NOT_FOUND;
}

static void prewarm_step_never_waits_for_another_thread_but_prewarm_now_does(void **state)
{
    (void)state;
    engine *self = start_engine("", 200);
    fossilize_prewarm_desc desc = describe(self);
    desc.lookup = block_on_vertex_module;
    assert_ok(fossilize_prewarm_create(&desc, &self->prewarm, NULL));
    fz_thread slow, urgent;
    assert_true(fz_thread_start(&slow, step_once, self));
    while (!self->is_blocked)
        fz_sleep_milliseconds(1);
    assert_true(fz_thread_start(&urgent, prewarm_first_pipeline_now, self));
    for (int i = 0; i < 300; i++)
        assert_int_equal(fossilize_prewarm_step(self->prewarm), FOSSILIZE_STEP_BLOCKED);

    self->may_continue = true;
    fz_thread_join(&urgent);
    fz_thread_join(&slow);
    assert_ok(self->result_of_now);
    step_until_done(self);
    assert_int_equal(fossilize_prewarm_progress(self->prewarm).created, SHARED_OBJECT_COUNT + 200);
    stop_engine(self);
}

static void cancelling_stops_prewarm_step_but_not_prewarm_now(void **state)
{
    (void)state;
    engine *self = start_engine("", 10);
    const fossilize_prewarm_desc desc = describe(self);
    assert_ok(fossilize_prewarm_create(&desc, &self->prewarm, NULL));
    assert_int_equal(fossilize_prewarm_step(self->prewarm), FOSSILIZE_STEP_MORE);
    fossilize_prewarm_cancel(self->prewarm);
    assert_int_equal(fossilize_prewarm_step(self->prewarm), FOSSILIZE_STEP_DONE);
    assert_int_equal(fossilize_prewarm_run(self->prewarm, THREADS, NULL), FOSSILIZE_ERROR_CANCELLED);
    assert_int_equal(fossilize_prewarm_progress(self->prewarm).done, SHARED_OBJECT_COUNT + 1);

    assert_ok(fossilize_prewarm_now(self->prewarm, FOSSILIZE_GRAPHICS_PIPELINE, FIRST_PIPELINE + 9, NULL));
    assert_int_equal(self->reports[FIRST_PIPELINE + 9].created, 1);
    assert_int_equal(fossilize_prewarm_now(self->prewarm, FOSSILIZE_GRAPHICS_PIPELINE, 77, NULL),
                     FOSSILIZE_ERROR_NOT_FOUND);
    stop_engine(self);
}

static uint64_t lend_pass(void *user, const fossilize_object *object)
{
    return object->type == FOSSILIZE_RENDER_PASS && object->hash == PASS ? ((engine *)user)->lent_pass : 0;
}

static void a_lent_handle_is_used_and_stays_the_engines(void **state)
{
    (void)state;
    engine *self = start_engine("", 5);
    self->lent_pass = (uint64_t)material_render_pass_create(self->setup.device.device);
    fossilize_prewarm_desc desc = describe(self);
    desc.lookup = lend_pass;
    desc.release_types = FOSSILIZE_TYPE_BIT(FOSSILIZE_SHADER_MODULE);
    fossilize_progress progress;
    assert_ok(fossilize_prewarm_all(&desc, THREADS, &progress, NULL));
    assert_int_equal(progress.lent, 1);
    assert_int_equal(progress.created, SHARED_OBJECT_COUNT - 3 + 5);
    assert_int_equal(self->reports[PASS].created, 0);
    setup_destroy_handle(&self->setup, FOSSILIZE_RENDER_PASS,
                         self->lent_pass); /* The driver aborts if it is dead. */
    stop_engine(self);
}

static void what_the_device_lacks_is_skipped_with_its_dependants_and_named(void **state)
{
    (void)state;
    engine *self = start_engine("", 2);
    material described;
    setup_describe(&described, 2);
    described.rasterization.depthClampEnable = VK_TRUE;
    setup_record(&self->setup, &described.graphics, FIRST_PIPELINE + 2);

    uint32_t code[sizeof(workload_frag) / 4];
    memcpy(code, workload_frag, sizeof(code));
    code[6] = 10; /* Its first capability becomes Float64. */
    VkShaderModuleCreateInfo module = setup_fragment;
    module.pCode = code;
    setup_record(&self->setup, &module, 30);
    setup_describe(&described, 3);
    described.stages[1].module = (VkShaderModule)30;
    setup_record(&self->setup, &described.graphics, FIRST_PIPELINE + 3);

    const fossilize_prewarm_desc desc = describe(self);
    assert_ok(fossilize_prewarm_create(&desc, &self->prewarm, NULL));
    assert_ok(fossilize_prewarm_run(self->prewarm, 1, NULL));
    assert_int_equal(fossilize_prewarm_progress(self->prewarm).unsupported, 3);
    assert_string_equal(self->reports[FIRST_PIPELINE + 2].reason.message,
                        "depthClampEnable needs the feature depthClamp");
    assert_string_equal(self->reports[FIRST_PIPELINE + 3].reason.message,
                        "shader module 000000000000001e: the SPIR-V capability Float64 needs the feature "
                        "shaderFloat64");
    assert_int_equal(
        fossilize_prewarm_now(self->prewarm, FOSSILIZE_GRAPHICS_PIPELINE, FIRST_PIPELINE + 3, NULL),
        FOSSILIZE_ERROR_UNSUPPORTED);
    stop_engine(self);
}

static void a_driver_failure_affects_only_the_pipeline_and_what_links_it(void **state)
{
    (void)state;
    engine *self = start_engine("fail@pipeline,spec=4;fail@pipeline,library=1", 10);
    assert_ok(try_record_linked(self->setup.recorder, FIRST_PIPELINE + 10, 2, NULL));
    const fossilize_prewarm_desc desc = describe(self);
    fossilize_progress progress;
    fossilize_error error;
    assert_int_equal(fossilize_prewarm_all(&desc, 1, &progress, &error), FOSSILIZE_ERROR_VULKAN);
    assert_string_equal(error.message, "graphics pipeline 00000000000003ec: the driver returned "
                                       "VK_ERROR_UNKNOWN for a graphics pipeline");
    assert_int_equal(progress.failed, 4);
    assert_int_equal(progress.created, SHARED_OBJECT_COUNT + 9);
    stop_engine(self);
}

static char *find_bytes(char *bytes, size_t size, const char *text, unsigned occurrence)
{
    for (size_t at = 0; at + strlen(text) <= size; at++) {
        if (memcmp(bytes + at, text, strlen(text)) == 0 && occurrence-- == 0)
            return bytes + at;
    }
    fail_msg("no %s", text);
    return bytes;
}

static void a_damaged_archive_prewarms_what_is_intact_and_reports_the_rest(void **state)
{
    (void)state;
    engine *self = start_engine("", 10);
    setup_serialize(&self->setup);
    const char key[] = "\"cullMode\":";
    find_bytes(self->setup.bytes, self->setup.size, key, 3)[sizeof(key) - 1] ^= 1;
    const fossilize_prewarm_desc desc = describe(self);
    fossilize_progress progress;
    fossilize_error error;
    assert_int_equal(fossilize_prewarm_all(&desc, THREADS, &progress, &error), FOSSILIZE_ERROR_DAMAGED);
    assert_int_equal(progress.failed, 1);
    assert_int_equal(progress.created, SHARED_OBJECT_COUNT + 9);
    assert_int_equal(self->reports[FIRST_PIPELINE + 3].reason.code, FOSSILIZE_ERROR_DAMAGED);
    assert_string_equal(error.message, self->reports[FIRST_PIPELINE + 3].reason.message);
    stop_engine(self);
}

static void a_new_pipeline_on_prewarmed_handles_is_recorded_with_just_what_it_needs(void **state)
{
    (void)state;
    engine *self = start_engine("", 10);
    assert_ok(try_record_layout(self->setup.recorder, 40, 1, NULL));
    fossilize_prewarm_desc desc = describe(self);
    assert_ok(fossilize_recorder_create(&(fossilize_recorder_desc){.baseline = desc.archive}, &desc.recorder,
                                        NULL));
    assert_ok(fossilize_prewarm_all(&desc, THREADS, NULL, NULL));

    for (uint32_t number = 9; number <= 10; number++) {
        material described;
        material_describe_graphics(&described, number, (VkShaderModule)self->reports[VERTEX].handle,
                                   (VkShaderModule)self->reports[FRAGMENT].handle,
                                   (VkPipelineLayout)self->reports[LAYOUT].handle,
                                   (VkRenderPass)self->reports[PASS].handle);
        fossilize_entry entry;
        assert_ok(fossilize_record_graphics_pipeline(desc.recorder, &described.graphics,
                                                     &(fossilize_label){.hash = FIRST_PIPELINE + number},
                                                     &entry, NULL));
        assert_int_equal(entry.in_baseline, number == 9);
        assert_int_equal(fossilize_recorder_count(desc.recorder, FOSSILIZE_GRAPHICS_PIPELINE), number == 10);
        assert_int_equal(fossilize_recorder_count(desc.recorder, FOSSILIZE_SAMPLER), number == 10);
    }
    fossilize_recorder_destroy(desc.recorder);
    stop_engine(self);
}

static void assert_misuse(const fossilize_prewarm_desc *desc, const char *words)
{
    fossilize_prewarm *prewarm = (fossilize_prewarm *)desc;
    fossilize_error error;
    assert_int_equal(fossilize_prewarm_create(desc, &prewarm, &error), FOSSILIZE_ERROR_INVALID_ARGUMENT);
    assert_null(prewarm);
    assert_contains(error.message, words);
}

static void misuse_is_an_error_with_a_message(void **state)
{
    (void)state;
    engine *self = start_engine("", 1);
    assert_misuse(NULL, "archive");
    fossilize_prewarm_desc desc = describe(self);
    desc.release_types = FOSSILIZE_TYPE_BIT(FOSSILIZE_SAMPLER);
    assert_misuse(&desc, "release_types");
    desc = describe(self);
    fossilize_vulkan vulkan = self->setup.vulkan;
    desc.vulkan = &vulkan;
    vulkan.device_info = (const VkDeviceCreateInfo *)&setup_pass;
    assert_misuse(&desc, "sType");
    vulkan.device = VK_NULL_HANDLE;
    assert_misuse(&desc, "fossilize_vulkan");

    desc = describe(self);
    assert_ok(fossilize_prewarm_create(&desc, &self->prewarm, NULL));
    assert_int_equal(fossilize_prewarm_run(self->prewarm, UINT32_MAX, NULL),
                     FOSSILIZE_ERROR_INVALID_ARGUMENT);
    assert_int_not_equal(fossilize_prewarm_now(self->prewarm, (fossilize_type)99, 1, NULL), FOSSILIZE_OK);
    assert_int_not_equal(fossilize_prewarm_now(self->prewarm, FOSSILIZE_YCBCR_CONVERSION, 1, NULL),
                         FOSSILIZE_OK);
    assert_ok(fossilize_prewarm_run(self->prewarm, 0, NULL));
    stop_engine(self);
}

static void misusing_a_recorder_leaves_it_usable(void **state)
{
    (void)state;
    engine *self = start_engine("", 0);
    fossilize_recorder *recorder = self->setup.recorder;
    fossilize_error error;
    material described;
    setup_describe(&described, 0);
    described.graphics.layout = (VkPipelineLayout)0xbad;
    assert_int_equal(try_record(recorder, &described.graphics, 50, &error), FOSSILIZE_ERROR_UNKNOWN_HANDLE);
    assert_contains(error.message, "bad");
    assert_int_equal(
        fossilize_record_sampler(recorder, (const VkSamplerCreateInfo *)&setup_pass, NULL, NULL, &error),
        FOSSILIZE_ERROR_INVALID_ARGUMENT);
    assert_contains(error.message, "sType");
    const fossilize_entry forged = {.type = FOSSILIZE_SAMPLER, .index = 900, .reference = 900};
    assert_int_equal(fossilize_record_handle(recorder, forged, 51, &error), FOSSILIZE_ERROR_INVALID_ARGUMENT);

    setup_record_materials(&self->setup, 0, 1);
    const fossilize_prewarm_desc desc = describe(self);
    fossilize_entry entry;
    assert_int_equal(fossilize_archive_entry(desc.archive, FOSSILIZE_GRAPHICS_PIPELINE, 1, &entry, &error),
                     FOSSILIZE_ERROR_INVALID_ARGUMENT);
    assert_ok(fossilize_prewarm_all(&desc, 1, NULL, NULL));
    assert_int_equal(self->next_order, SHARED_OBJECT_COUNT + 1);
    stop_engine(self);
}

/* The state of one test, as a Vulkan function takes no user pointer. */
static struct {
    engine *engine;
    fz_thread thread;
    atomic_bool has_started, has_returned;
    bool returned_during_destroy;
} caller;

static void call_prewarm(void *unused)
{
    (void)unused;
    fossilize_prewarm_now(caller.engine->prewarm, FOSSILIZE_RENDER_PASS, PASS, NULL);
    fossilize_prewarm_progress(caller.engine->prewarm);
    caller.has_returned = true;
}

static VKAPI_ATTR void VKAPI_CALL destroy_module_slowly(VkDevice device, VkShaderModule module,
                                                        const VkAllocationCallbacks *allocator)
{
    if (!atomic_exchange(&caller.has_started, true) && fz_thread_start(&caller.thread, call_prewarm, NULL)) {
        for (int waited = 0; !caller.has_returned && waited < 5000; waited++)
            fz_sleep_milliseconds(1);
        caller.returned_during_destroy = caller.has_returned;
    }
    vkDestroyShaderModule(device, module, allocator);
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL get_slow_destroy(VkDevice device, const char *name)
{
    return strcmp(name, "vkDestroyShaderModule") == 0 ? (PFN_vkVoidFunction)destroy_module_slowly
                                                      : vkGetDeviceProcAddr(device, name);
}

static void no_call_waits_while_the_driver_destroys_an_object(void **state)
{
    (void)state;
    engine *self = caller.engine = start_engine("", 3);
    self->setup.vulkan.get_device_proc_addr = get_slow_destroy;
    fossilize_prewarm_desc desc = describe(self);
    desc.created = NULL;
    assert_ok(fossilize_prewarm_create(&desc, &self->prewarm, NULL));
    assert_ok(fossilize_prewarm_run(self->prewarm, 1, NULL));
    assert_true(caller.has_started);
    fz_thread_join(&caller.thread);
    assert_true(caller.returned_during_destroy);
    stop_engine(self);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_object_is_reported_once_under_its_hash_after_its_dependencies),
        cmocka_unit_test(steps_go_in_order_of_first_use_towards_a_fixed_total),
        cmocka_unit_test(prewarm_step_and_prewarm_now_share_the_work_between_threads),
        cmocka_unit_test(prewarm_step_never_waits_for_another_thread_but_prewarm_now_does),
        cmocka_unit_test(no_call_waits_while_the_driver_destroys_an_object),
        cmocka_unit_test(cancelling_stops_prewarm_step_but_not_prewarm_now),
        cmocka_unit_test(a_lent_handle_is_used_and_stays_the_engines),
        cmocka_unit_test(what_the_device_lacks_is_skipped_with_its_dependants_and_named),
        cmocka_unit_test(a_driver_failure_affects_only_the_pipeline_and_what_links_it),
        cmocka_unit_test(a_damaged_archive_prewarms_what_is_intact_and_reports_the_rest),
        cmocka_unit_test(a_new_pipeline_on_prewarmed_handles_is_recorded_with_just_what_it_needs),
        cmocka_unit_test(misuse_is_an_error_with_a_message),
        cmocka_unit_test(misusing_a_recorder_leaves_it_usable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
