/* Several threads make every recorder call that the layer makes, at the same time.
 *
 * ctest-labels: threads
 */
#include "unit.h"

#include <stdio.h>

#include "base/folder.h"
#include "base/thread.h"
#include "fossilize/fossilize.h"

enum {
    THREADS = 6,
    ROUNDS = 300,
    VARIANTS = 200 /* Fewer than the rounds, and shared by all threads, so that they race for each. */
};

typedef struct recording_thread {
    fz_thread thread;
    uint32_t number;
    fossilize_recorder *capture; /* Every second thread records here; the others on devices of their own. */
    uint32_t failures, new_pipelines;
} recording_thread;

static void expect_ok(recording_thread *self, fossilize_result result)
{
    self->failures += result != FOSSILIZE_OK;
}

static void record_as(recording_thread *self, fossilize_recorder *device, const void *info, uint64_t handle)
{
    fossilize_entry entry;
    expect_ok(self, fossilize_record(device, info, NULL, &entry, NULL));
    expect_ok(self, fossilize_record_handle(device, entry, handle, NULL));
}

/* A sampler, a set layout, a pipeline layout, a module and a pipeline, each using the ones before. */
static void record_variant(recording_thread *self, fossilize_recorder *device, uint32_t variant)
{
    const union {
        uint64_t value;
        VkSampler sampler;
        VkDescriptorSetLayout set;
        VkPipelineLayout layout;
        VkShaderModule module;
    } handle = {1 + self->number};
    const uint32_t code[] = {0x07230203, 0x10000, 0, 1 + variant, 0};
    const VkSamplerCreateInfo sampler = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                         .maxLod = (float)variant};
    const VkDescriptorSetLayoutBinding binding = {0, VK_DESCRIPTOR_TYPE_SAMPLER, 1, VK_SHADER_STAGE_ALL,
                                                  &handle.sampler};
    const VkDescriptorSetLayoutCreateInfo set = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                 .bindingCount = 1,
                                                 .pBindings = &binding};
    const VkPipelineLayoutCreateInfo layout = {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                               .setLayoutCount = 1,
                                               .pSetLayouts = &handle.set};
    const VkShaderModuleCreateInfo module = {
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, .codeSize = sizeof code, .pCode = code};
    const VkComputePipelineCreateInfo pipeline = {
        .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .stage = {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, NULL, 0, VK_SHADER_STAGE_COMPUTE_BIT,
                  handle.module, "main", NULL},
        .layout = handle.layout,
    };
    record_as(self, device, &sampler, handle.value);
    record_as(self, device, &set, handle.value);
    record_as(self, device, &layout, handle.value);
    record_as(self, device, &module, handle.value);

    fossilize_entry entry;
    expect_ok(self, fossilize_lookup_handle(device, FOSSILIZE_SHADER_MODULE, handle.value, &entry, NULL));
    expect_ok(self, fossilize_record_module_identifier(device, entry, &variant, sizeof variant, NULL));
    expect_ok(self, fossilize_record_with(
                        device, &(fossilize_record_desc){.create_info = &pipeline, .begin_call = true},
                        &entry, NULL));
    self->new_pipelines += entry.is_new;
    expect_ok(self, fossilize_record_call_ended(device, entry, NULL));
    for (fossilize_type type = FOSSILIZE_SAMPLER; type <= FOSSILIZE_SHADER_MODULE; type++)
        expect_ok(self, fossilize_forget_handle(device, type, handle.value, NULL));
}

static void record_rounds(void *user)
{
    recording_thread *self = user;
    const VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                           .applicationVersion = self->number};
    for (uint32_t round = 0; round < ROUNDS; round++) {
        fossilize_recorder *own = NULL;
        if (self->number % 2) {
            expect_ok(self, fossilize_recorder_share(self->capture, &own, NULL));
            expect_ok(self, fossilize_recorder_set_environment(
                                own, &(fossilize_environment_desc){.application = &application}, NULL));
        }
        record_variant(self, own ? own : self->capture, (round + self->number / 2) % VARIANTS);
        if (round % 100 == self->number * 10)
            expect_ok(self, fossilize_recorder_fold(self->capture, FOSSILIZE_FOLD_ALWAYS, NULL));
        fossilize_recorder_destroy(own);
    }
}

static void each_object_is_stored_once_under_contention(void **state)
{
    const fossilize_recorder_desc desc = {
        .path = *state, .open_at_first_object = true, .only_used_samplers = true};
    fossilize_recorder *capture;
    assert_ok(fossilize_recorder_create(&desc, &capture, NULL));
    recording_thread threads[THREADS];
    for (uint32_t i = 0; i < THREADS; i++) {
        threads[i] = (recording_thread){.number = i, .capture = capture};
        assert_true(fz_thread_start(&threads[i].thread, record_rounds, &threads[i]));
    }
    uint32_t failures = 0, new_pipelines = 0;
    for (uint32_t i = 0; i < THREADS; i++) {
        fz_thread_join(&threads[i].thread);
        failures += threads[i].failures;
        new_pipelines += threads[i].new_pipelines;
    }
    fossilize_recorder_destroy(capture);
    assert_int_equal(failures, 0);
    assert_int_equal(new_pipelines, VARIANTS);

    fossilize_archive *archive;
    assert_ok(fossilize_archive_open_file(desc.path, &archive, NULL));
    assert_ok(fossilize_archive_check(archive, NULL));
    for (fossilize_type type = FOSSILIZE_SAMPLER; type <= FOSSILIZE_COMPUTE_PIPELINE; type++)
        assert_int_equal(fossilize_archive_count(archive, type),
                         type == FOSSILIZE_RENDER_PASS ? 0 : VARIANTS);
    fossilize_archive_close(archive);
}

static int remove_capture(void **state)
{
    fz_path_remove(*state);
    return 0;
}

int main(void)
{
    char path[4096];
    snprintf(path, sizeof path, "%s/fossilize-contention-%" PRIu64 ".json", fz_temporary_folder(),
             fz_nanoseconds());
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate_setup_teardown(each_object_is_stored_once_under_contention, NULL,
                                                 remove_capture, path),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
