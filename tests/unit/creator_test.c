/* fz_creator on the fault driver: creating objects with their dependencies, caching them, and failures. */
#include "materials.h"
#include "replay_setup.h"

#include "replay/creator.h"

typedef struct fixture {
    setup setup;
    fz_device_caps device;
    fz_creator *creator;
    fz_creation result;
    size_t creations[FOSSILIZE_TYPE_COUNT], filtered;
    fz_ref last_created;
    bool is_in_call;
} fixture;

static void count_call(void *user, fz_call call, fz_ref ref)
{
    fixture *self = user;
    assert_int_equal(self->is_in_call, call == FZ_CALL_RETURNED);
    self->is_in_call = call != FZ_CALL_RETURNED;
    if (call == FZ_CALL_CREATE) {
        self->creations[ref.type]++;
        self->last_created = ref;
    }
}

static void start(fixture *self, const char *faults)
{
    memset(self, 0, sizeof(*self));
    test_set_environment("FAULT_DRIVER_CACHE", "1");
    setup_start(&self->setup, faults, setup_device_with_extensions());
    assert_ok(fz_device_caps_init(&self->device, &self->setup.vulkan, NULL, NULL));
}

static void open_creator(fixture *self, fz_creator_desc desc)
{
    setup_open_archive(&self->setup);
    desc.archive = self->setup.archive;
    desc.device = &self->device;
    desc.driver_call = count_call;
    desc.user = self;
    assert_ok(fz_creator_create(&desc, &self->creator, NULL));
}

static unsigned long stop(fixture *self)
{
    fz_creator_destroy(self->creator);
    fz_device_caps_deinit(&self->device);
    return setup_stop(&self->setup);
}

static fz_outcome create_and_release(fixture *self, uint32_t index, fz_request request)
{
    request.ref = (fz_ref){FOSSILIZE_GRAPHICS_PIPELINE, index};
    fz_create(self->creator, &request, &self->result);
    fz_creator_release(self->creator, self->result.object);
    return self->result.outcome;
}

#define PLAIN ((fz_request){.flags = 0})

static void a_failing_module_is_named_as_the_cause_and_tried_once(void **state)
{
    (void)state;
    fixture self;
    start(&self, "fail@module,word=0x5a170000");
    setup_record_materials(&self.setup, 0, 3);
    open_creator(&self, (fz_creator_desc){0});
    for (uint32_t i = 0; i < 3; i++) {
        assert_int_equal(create_and_release(&self, i, PLAIN), FZ_FAILED);
        assert_int_equal(self.result.status, VK_ERROR_UNKNOWN);
        assert_int_equal(fz_ref_key(self.result.culprit), fz_ref_key((fz_ref){FOSSILIZE_SHADER_MODULE, 1}));
    }
    assert_int_equal(fz_ref_key(self.last_created), fz_ref_key(self.result.culprit));
    assert_int_equal(self.creations[FOSSILIZE_SHADER_MODULE], 2);
    stop(&self);
}

static fossilize_result refuse_modules(void *user, fz_object *object, fz_arena *arena, fossilize_error *error)
{
    (void)arena;
    if (object->type != FOSSILIZE_SHADER_MODULE)
        return FOSSILIZE_OK;
    ((fixture *)user)->filtered++;
    return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "refused by the test's filter");
}

static void a_filtered_module_never_reaches_the_driver(void **state)
{
    (void)state;
    fixture self;
    start(&self, "abort@module");
    setup_record_materials(&self.setup, 0, 2);
    open_creator(&self, (fz_creator_desc){.filter = refuse_modules});
    for (uint32_t i = 0; i < 2; i++) {
        assert_int_equal(create_and_release(&self, i, PLAIN), FZ_FAILED);
        assert_string_equal(self.result.reason.message, "refused by the test's filter");
    }
    assert_int_equal(self.filtered, 1);
    stop(&self);
}

static void probing_compiles_nothing_and_does_not_mark_a_library_as_failed(void **state)
{
    (void)state;
    fixture self;
    start(&self, "");
    assert_ok(try_record_linked(self.setup.recorder, FIRST_PIPELINE, 1, NULL));
    open_creator(&self, (fz_creator_desc){0});
    VkPipelineCache cache;
    VK_CHECK(vkCreatePipelineCache(
        self.setup.device.device,
        &(VkPipelineCacheCreateInfo){.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO}, NULL, &cache));
    const fz_request probe = {.cache = cache,
                              .flags = FZ_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT};
    assert_int_equal(create_and_release(&self, 1, probe), FZ_COMPILE_REQUIRED);
    assert_int_equal(self.result.culprit.index, 0);
    assert_int_equal(create_and_release(&self, 1, (fz_request){.cache = cache}), FZ_CREATED);
    fz_creator_trim(self.creator);
    assert_int_equal(create_and_release(&self, 1, probe), FZ_CREATED);

    VkPipelineCreationFeedback feedback = {0};
    const VkPipelineCreationFeedbackCreateInfo chain = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_CREATION_FEEDBACK_CREATE_INFO,
        .pPipelineCreationFeedback = &feedback};
    assert_int_equal(create_and_release(&self, 1, (fz_request){.cache = cache, .chain = &chain}), FZ_CREATED);
    assert_true(feedback.flags & VK_PIPELINE_CREATION_FEEDBACK_APPLICATION_PIPELINE_CACHE_HIT_BIT);
    vkDestroyPipelineCache(self.setup.device.device, cache, NULL);
    stop(&self);
}

static void a_library_is_created_once_for_its_users_and_anew_on_request(void **state)
{
    (void)state;
    fixture self;
    start(&self, "");
    assert_ok(try_record_linked(self.setup.recorder, FIRST_PIPELINE, 3, NULL));
    open_creator(&self, (fz_creator_desc){0});
    for (uint32_t i = 0; i < 4; i++)
        assert_int_equal(create_and_release(&self, i, PLAIN), FZ_CREATED);
    assert_int_equal(create_and_release(&self, 0, (fz_request){.reuse = true}), FZ_CREATED);
    assert_int_equal(create_and_release(&self, 3, (fz_request){.check_only = true}), FZ_CREATED);
    assert_int_equal(self.creations[FOSSILIZE_GRAPHICS_PIPELINE], 4);
    assert_int_equal(create_and_release(&self, 0, PLAIN), FZ_CREATED);
    assert_int_equal(self.creations[FOSSILIZE_GRAPHICS_PIPELINE], 5);
    stop(&self);
}

static void record_with_own_layouts(const setup *setup, uint32_t count)
{
    for (uint32_t number = 0; number < count; number++) {
        assert_ok(try_record_layout(setup->recorder, 100 + 3 * number, number + 1, NULL));
        material described;
        setup_describe(&described, number);
        described.graphics.layout = (VkPipelineLayout)(102 + 3 * (uint64_t)number);
        setup_record(setup, &described.graphics, FIRST_PIPELINE + number);
    }
}

static void an_unreleased_pipeline_keeps_its_dependencies_alive(void **state)
{
    (void)state;
    fixture self;
    start(&self, "");
    record_with_own_layouts(&self.setup, 50);
    open_creator(&self, (fz_creator_desc){.cached_objects = 1});
    fz_creation kept;
    assert_int_equal(fz_create(self.creator, &(fz_request){.ref = {FOSSILIZE_GRAPHICS_PIPELINE, 0}}, &kept),
                     FZ_CREATED);
    for (uint32_t i = 1; i < 50; i++)
        assert_int_equal(create_and_release(&self, i, PLAIN), FZ_CREATED);

    const VkDescriptorSetLayout set =
        (VkDescriptorSetLayout)fz_dependency_handle(kept.object, (fz_ref){FOSSILIZE_SET_LAYOUT, 1});
    assert_true(set != VK_NULL_HANDLE);
    const VkPipelineLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, .setLayoutCount = 1, .pSetLayouts = &set};
    VkPipelineLayout layout; /* The driver aborts if the set layout is dead. */
    VK_CHECK(vkCreatePipelineLayout(self.setup.device.device, &info, NULL, &layout));
    vkDestroyPipelineLayout(self.setup.device.device, layout, NULL);
    fz_creator_release(self.creator, kept.object);
    assert_in_range(stop(&self), 1, 12);
}

static void samplers_are_evicted_to_stay_within_the_devices_limit(void **state)
{
    (void)state;
    fixture self;
    start(&self, "");
    self.device.properties.limits.maxSamplerAllocationCount = 1;
    record_with_own_layouts(&self.setup, 50);
    open_creator(&self, (fz_creator_desc){0});
    for (uint32_t i = 0; i < 48; i++)
        assert_int_equal(create_and_release(&self, i, PLAIN), FZ_CREATED);
    fz_creation kept;
    fz_create(self.creator, &(fz_request){.ref = {FOSSILIZE_GRAPHICS_PIPELINE, 48}}, &kept);
    assert_int_equal(create_and_release(&self, 49, PLAIN), FZ_UNSUPPORTED);
    assert_string_equal(self.result.reason.message, "the limit maxSamplerAllocationCount is only 1");
    fz_creator_release(self.creator, kept.object);
    assert_in_range(stop(&self), 1, 8);
}

static void a_derivative_needs_no_base_and_small_flags2_no_maintenance5(void **state)
{
    (void)state;
    fixture self;
    start(&self, "abort@pipeline,spec=0");
    material described;
    setup_describe(&described, 0);
    described.graphics.flags = VK_PIPELINE_CREATE_ALLOW_DERIVATIVES_BIT;
    setup_record(&self.setup, &described.graphics, FIRST_PIPELINE);
    FzPipelineCreateFlags2CreateInfo flags = {FZ_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO, NULL,
                                              FZ_PIPELINE_CREATE_2_DERIVATIVE_BIT};
    setup_describe(&described, 1);
    described.graphics.pNext = &flags;
    described.graphics.basePipelineHandle = (VkPipeline)FIRST_PIPELINE;
    setup_record(&self.setup, &described.graphics, FIRST_PIPELINE + 1);
    flags.flags = FZ_PIPELINE_CREATE_2_ENABLE_LEGACY_DITHERING_BIT_EXT;
    setup_record(&self.setup, &described.graphics, FIRST_PIPELINE + 2);
    open_creator(&self, (fz_creator_desc){0});
    assert_int_equal(create_and_release(&self, 1, PLAIN), FZ_CREATED);
    assert_int_equal(create_and_release(&self, 2, PLAIN), FZ_UNSUPPORTED);
    assert_contains(self.result.reason.message, "VK_KHR_maintenance5");
    stop(&self);
}

static void linking_a_pipeline_that_is_not_a_library_fails_only_the_linking_one(void **state)
{
    (void)state;
    fixture self;
    start(&self, "");
    setup_record_materials(&self.setup, 0, 1);
    const VkPipeline whole = (VkPipeline)FIRST_PIPELINE;
    const VkPipelineLibraryCreateInfoKHR links = {VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR, NULL, 1,
                                                  &whole};
    const VkGraphicsPipelineCreateInfo user = {.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                               .pNext = &links,
                                               .layout = (VkPipelineLayout)LAYOUT};
    setup_record(&self.setup, &user, FIRST_PIPELINE + 1);
    open_creator(&self, (fz_creator_desc){0});
    assert_int_equal(create_and_release(&self, 1, PLAIN), FZ_DAMAGED);
    assert_contains(self.result.reason.message,
                    "graphics pipeline 00000000000003e9: it links a pipeline that is not a library");
    assert_int_equal(create_and_release(&self, 0, PLAIN), FZ_CREATED);
    stop(&self);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failing_module_is_named_as_the_cause_and_tried_once),
        cmocka_unit_test(a_filtered_module_never_reaches_the_driver),
        cmocka_unit_test(probing_compiles_nothing_and_does_not_mark_a_library_as_failed),
        cmocka_unit_test(a_library_is_created_once_for_its_users_and_anew_on_request),
        cmocka_unit_test(an_unreleased_pipeline_keeps_its_dependencies_alive),
        cmocka_unit_test(samplers_are_evicted_to_stay_within_the_devices_limit),
        cmocka_unit_test(a_derivative_needs_no_base_and_small_flags2_no_maintenance5),
        cmocka_unit_test(linking_a_pipeline_that_is_not_a_library_fails_only_the_linking_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
