/* The layer under threads that share a device and threads that create their own.
 *
 * ctest-labels: threads
 */
#include "materials.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/thread.h"
#include "drivers.h"
#include "scratch.h"
#include "unit.h"

#define CAPTURE "layer-threads.json"

enum {
    THREADS = 3, /* Of each kind. */
    ROUNDS = 4,
    PIPELINES_IN_ROUND = 20
};

static atomic_uint next_number;

/* Modules, layouts and the render pass are the same in every round, so threads also race to record those. */
static void create_pipelines(VkDevice device)
{
    VkShaderModule vertex = material_module_create(device, VK_SHADER_STAGE_VERTEX_BIT, 0);
    VkShaderModule fragment = material_module_create(device, VK_SHADER_STAGE_FRAGMENT_BIT, 0);
    VkRenderPass pass = material_render_pass_create(device);
    for (uint32_t i = 0; i < PIPELINES_IN_ROUND; i++) {
        const material_layout layout = material_layout_create(device, i);
        /* Relaxed, so that the counter orders nothing and hides no race. */
        const uint32_t number = atomic_fetch_add_explicit(&next_number, 1, memory_order_relaxed);
        material described;
        material_describe_graphics(&described, number, vertex, fragment, layout.pipeline, pass);
        VkPipeline pipeline;
        VK_CHECK(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &described.graphics, NULL, &pipeline));
        vkDestroyPipeline(device, pipeline, NULL);
        material_layout_destroy(device, layout);
    }
    vkDestroyRenderPass(device, pass, NULL);
    vkDestroyShaderModule(device, fragment, NULL);
    vkDestroyShaderModule(device, vertex, NULL);
}

static void use_shared_device(void *user)
{
    for (int round = 0; round < ROUNDS; round++)
        create_pipelines(((const test_device *)user)->device);
}

static void use_own_devices(void *user)
{
    (void)user;
    for (int round = 0; round < ROUNDS; round++) {
        const test_device own = test_device_create(&(test_device_desc){0});
        create_pipelines(own.device);
        test_device_destroy(&own);
    }
}

static void run_program(void)
{
    test_device shared = test_device_create(&(test_device_desc){0});
    fz_thread threads[2 * THREADS];
    for (size_t i = 0; i < 2 * THREADS; i++) {
        if (!fz_thread_start(&threads[i], i % 2 ? use_shared_device : use_own_devices, &shared))
            abort();
    }
    for (size_t i = 0; i < 2 * THREADS; i++)
        fz_thread_join(&threads[i]);
    test_device_destroy(&shared);
}

static void every_threads_pipelines_are_captured(void **state)
{
    (void)state;
    remove(CAPTURE);
    test_use_fault_driver("");
    /* Not the folder: under qemu, a 32-bit loader cannot list one on ext4. */
    test_set_environment("VK_LAYER_PATH", TEST_LAYER_DIR "/VkLayer_fossilize.json");
    test_set_environment("VK_INSTANCE_LAYERS", "VK_LAYER_fossilize");
    test_set_environment("FOSSILIZE_DUMP_PATH", CAPTURE);

    /* A process of its own, because the layer works until exit. */
    fflush(NULL);
    const pid_t child = fork();
    if (!child) {
        run_program();
        exit(0);
    }
    int status = -1;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);

    fossilize_archive *archive = scratch_open(CAPTURE);
    assert_ok(fossilize_archive_check(archive, NULL));
    assert_int_equal(fossilize_archive_count(archive, FOSSILIZE_GRAPHICS_PIPELINE),
                     2 * THREADS * ROUNDS * PIPELINES_IN_ROUND);
    assert_int_equal(fossilize_archive_count(archive, FOSSILIZE_PIPELINE_LAYOUT), PIPELINES_IN_ROUND);
    assert_int_equal(fossilize_archive_unfinished(archive, NULL, 0), 0);
    fossilize_archive_close(archive);
    remove(CAPTURE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_threads_pipelines_are_captured)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
