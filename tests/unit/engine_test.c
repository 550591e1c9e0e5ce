/* A fossilize_device beside its prewarm's threads, and with files that are missing or damaged.
 * ctest-labels: threads
 */
#include "materials.h"
#include "replay_setup.h"

#include <stdatomic.h>

#include "base/thread.h"
#include "scratch.h"

enum {
    MATERIALS = 120,
    THREADS = 3
};

#define LOG "engine-test.log"
#define CACHE "engine-test.cache"
#define MISSED "engine-test-missed.json"
#define TRACE "engine-test.trace.json"
#define SHIPPED "engine-test-shipped"

typedef struct game {
    setup setup;
    fz_buffer shipped;
    fossilize_device *device;
    VkShaderModule vertex, fragment;
    VkSampler sampler;
    VkDescriptorSetLayout set_layout;
    VkPipelineLayout layout;
    VkRenderPass pass;
    atomic_uint warnings, failures, playing;
    atomic_int allocations_left;
    char first_warning[1024];
} game;

static void log_line(void *user, fossilize_log_level level, const char *message)
{
    game *self = user;
    if (level <= FOSSILIZE_LOG_WARNING && !self->warnings++)
        snprintf(self->first_warning, sizeof(self->first_warning), "%s", message);
}

static void remove_files(void)
{
    const char *const paths[] = {LOG, CACHE, MISSED, TRACE, SHIPPED};
    for (size_t i = 0; i < FZ_COUNT_OF(paths); i++)
        remove(paths[i]);
}

static game *start(const char *faults, uint32_t shipped_count, fz_format format)
{
    game *self = calloc(1, sizeof(*self));
    remove_files();
    test_set_environment("FAULT_DRIVER_LOG", LOG);
    test_set_environment("FAULT_DRIVER_CACHE", "1");
    setup_start(&self->setup, faults, NULL);
    setup_record_materials(&self->setup, 0, shipped_count);
    setup_open_archive(&self->setup);
    fossilize_result saved = scratch_save_as(self->setup.archive, SHIPPED, format, NULL);
    if (saved == FOSSILIZE_ERROR_UNSUPPORTED && format == FZ_FORMAT_ZSTD) /* Some cross builds lack it. */
        saved = scratch_save_as(self->setup.archive, SHIPPED, FZ_FORMAT_CONTAINER, NULL);
    assert_ok(saved);
    self->shipped = scratch_read(SHIPPED);
    return self;
}

/* The same objects as the setup recorded. */
static void create_shared(game *self)
{
    fossilize_device *device = self->device;
    const VkSamplerCreateInfo sampler = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO};
    const VkDescriptorSetLayoutBinding binding = {1, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1,
                                                  VK_SHADER_STAGE_FRAGMENT_BIT, &self->sampler};
    const VkDescriptorSetLayoutCreateInfo set = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                 .bindingCount = 1,
                                                 .pBindings = &binding};
    const VkPipelineLayoutCreateInfo layout = {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                               .setLayoutCount = 1,
                                               .pSetLayouts = &self->set_layout};
    VK_CHECK(fossilize_create_shader_module(device, &setup_vertex, NULL, &self->vertex));
    VK_CHECK(fossilize_create_shader_module(device, &setup_fragment, NULL, &self->fragment));
    VK_CHECK(fossilize_create_render_pass(device, &setup_pass, NULL, &self->pass));
    VK_CHECK(fossilize_create_sampler(device, &sampler, NULL, &self->sampler));
    VK_CHECK(fossilize_create_descriptor_set_layout(device, &set, NULL, &self->set_layout));
    VK_CHECK(fossilize_create_pipeline_layout(device, &layout, NULL, &self->layout));
}

static fossilize_result try_open_device(game *self, fossilize_device_desc desc)
{
    const fossilize_archive_desc shipped = {.bytes = self->shipped.bytes, .size = self->shipped.size};
    desc.vulkan = &self->setup.vulkan;
    desc.shipped = &shipped;
    desc.host.log = log_line;
    desc.host.user = self;
    FZ_TRY(fossilize_device_create(&desc, &self->device, NULL));
    create_shared(self);
    return FOSSILIZE_OK;
}

static void open_device(game *self, fossilize_device_desc desc)
{
    assert_ok(try_open_device(self, desc));
}

static void close_device(game *self)
{
    if (!self->device)
        return;
    fossilize_destroy_pipeline_layout(self->device, self->layout);
    fossilize_destroy_descriptor_set_layout(self->device, self->set_layout);
    fossilize_destroy_sampler(self->device, self->sampler);
    fossilize_destroy_render_pass(self->device, self->pass);
    fossilize_destroy_shader_module(self->device, self->fragment);
    fossilize_destroy_shader_module(self->device, self->vertex);
    fossilize_device_destroy(self->device);
    self->device = NULL;
}

static void stop(game *self)
{
    close_device(self);
    setup_stop(&self->setup);
    fz_buffer_deinit(&self->shipped);
    remove_files();
    free(self);
}

static VkResult create_material(const game *self, uint32_t number, VkPipelineCreateFlags flags)
{
    material described;
    material_describe_graphics(&described, number, self->vertex, self->fragment, self->layout, self->pass);
    described.graphics.flags = flags;
    VkPipeline pipeline;
    const fossilize_label label = {.hash = number, .name = "a material"};
    const VkResult result =
        fossilize_create_graphics_pipelines(self->device, 1, &described.graphics, &label, &pipeline);
    fossilize_destroy_pipeline(self->device, pipeline);
    return result;
}

static unsigned count_in_file(const char *path, const char *text)
{
    fz_buffer file = scratch_read(path);
    unsigned count = 0;
    for (const char *at = fz_buffer_string(&file); (at = strstr(at, text)); at++)
        count++;
    fz_buffer_deinit(&file);
    return count;
}

static unsigned count_compiles(void)
{
    return count_in_file(LOG, "\"compile\"");
}

static void a_wrapper_waits_for_the_prewarm_unless_it_must_not_compile(void **state)
{
    (void)state;
    game *self = start("sleep=700@pipeline,spec=0", 2, FZ_FORMAT_CONTAINER);
    open_device(self, (fossilize_device_desc){.trace_path = TRACE});
    fossilize_prewarm *prewarm = fossilize_device_prewarm(self->device);
    assert_int_equal(create_material(self, 1, VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT),
                     VK_PIPELINE_COMPILE_REQUIRED);
    assert_ok(fossilize_prewarm_start(prewarm, 1));
    while (!count_compiles())
        fz_sleep_milliseconds(1);
    assert_int_equal(create_material(self, 0, VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT),
                     VK_PIPELINE_COMPILE_REQUIRED);
    assert_int_equal(create_material(self, 0, 0), VK_SUCCESS);
    assert_ok(fossilize_prewarm_run(prewarm, 1, NULL));
    assert_int_equal(create_material(self, 1, VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT),
                     VK_SUCCESS);

    const fossilize_stats stats = fossilize_device_stats(self->device);
    assert_memory_equal(&stats, &((fossilize_stats){.hits = 1, .waits = 1}), sizeof(stats));
    assert_int_equal(count_compiles(), 2);
    assert_ok(fossilize_device_save(self->device, NULL));
    assert_int_equal(count_in_file(TRACE, "\"cat\":\"wait\""), 1);
    assert_int_equal(count_in_file(TRACE, "\"prewarm\":true"), 2);
    stop(self);
}

typedef struct player {
    fz_thread thread;
    game *game;
    uint32_t first;
} player;

static void play_own_materials(void *user)
{
    const player *self = user;
    for (uint32_t number = self->first; number < MATERIALS; number += THREADS)
        self->game->failures += create_material(self->game, number, 0) != VK_SUCCESS;
    self->game->playing--;
}

static void each_pipeline_is_compiled_once_while_threads_create_prewarm_and_save(void **state)
{
    (void)state;
    game *self = start("sleep=1@pipeline", MATERIALS - 20, FZ_FORMAT_FOZ);
    const fossilize_device_desc desc = {.cache_path = CACHE, .record_path = MISSED, .trace_path = TRACE};
    open_device(self, desc);
    fossilize_prewarm *prewarm = fossilize_device_prewarm(self->device);
    assert_ok(fossilize_prewarm_start(prewarm, THREADS));
    player players[THREADS];
    self->playing = THREADS;
    for (uint32_t i = 0; i < THREADS; i++) {
        players[i] = (player){.game = self, .first = i};
        assert_true(fz_thread_start(&players[i].thread, play_own_materials, &players[i]));
    }
    for (uint32_t frame = 0; self->playing; frame++) {
        fossilize_trace_frame(fossilize_device_recorder(self->device));
        self->failures += fossilize_prewarm_start(prewarm, 1 + frame % THREADS) != FOSSILIZE_OK;
        self->failures += fossilize_device_save(self->device, NULL) != FOSSILIZE_OK;
        self->failures += fossilize_device_stats(self->device).unrecorded != 0;
    }
    for (uint32_t i = 0; i < THREADS; i++)
        fz_thread_join(&players[i].thread);
    const fossilize_stats stats = fossilize_device_stats(self->device);
    assert_int_equal(self->failures + self->warnings, 0);
    assert_int_equal(stats.misses, 20);
    assert_int_equal(stats.hits + stats.waits + stats.not_warm, MATERIALS - 20);
    assert_int_equal(fossilize_prewarm_progress(prewarm).lent, stats.not_warm);
    close_device(self);
    assert_int_equal(count_compiles(), MATERIALS);
    fossilize_archive *missed = scratch_open(MISSED);
    assert_int_equal(fossilize_archive_count(missed, FOSSILIZE_GRAPHICS_PIPELINE), 20);
    assert_ok(
        fossilize_archive_find(missed, FOSSILIZE_GRAPHICS_PIPELINE, MATERIALS - 1, &(uint32_t){0}, NULL));
    fossilize_archive_close(missed);
    stop(self);
}

static void a_saved_cache_is_merged_into_the_engines_own(void **state)
{
    (void)state;
    game *self = start("", 3, FZ_FORMAT_CONTAINER);
    open_device(self, (fossilize_device_desc){.cache_path = CACHE});
    assert_ok(fossilize_prewarm_run(fossilize_device_prewarm(self->device), 1, NULL));
    assert_ok(fossilize_device_save(self->device, NULL));
    fz_buffer saved = scratch_read(CACHE);
    close_device(self);
    scratch_write(CACHE, saved.bytes, saved.size); /* As if the app had been killed after saving. */
    fz_buffer_deinit(&saved);

    VkDevice device = self->setup.vulkan.device;
    VkPipelineCache own;
    const VkPipelineCacheCreateInfo info = {.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO};
    VK_CHECK(vkCreatePipelineCache(device, &info, NULL, &own));
    open_device(self, (fossilize_device_desc){.cache_path = CACHE, .cache = own});
    VK_CHECK(create_material(self, 7, 0));
    close_device(self);
    open_device(self, (fossilize_device_desc){.cache = own});
    VK_CHECK(create_material(self, 2, 0));
    VK_CHECK(create_material(self, 7, 0));
    assert_int_equal(count_compiles(), 4);
    vkDestroyPipelineCache(device, own, NULL);
    stop(self);
}

static void play_three_materials(game *self)
{
    fossilize_prewarm_run(fossilize_device_prewarm(self->device), 1, NULL);
    for (uint32_t number = 0; number < 3; number++)
        VK_CHECK(create_material(self, number, 0));
}

static void damage_anywhere_in_the_shipped_file_costs_only_warmth(void **state)
{
    (void)state;
    for (fz_format format = 0; format < FZ_FORMAT_COUNT; format++) {
        game *self = start("", 2, format);
        unsigned cold_runs = 0;
        for (size_t place = 0; place < self->shipped.size; place += self->shipped.size / 40) {
            self->shipped.bytes[place] ^= 4;
            self->warnings = 0;
            remove(MISSED);
            open_device(self, (fossilize_device_desc){.record_path = MISSED});
            play_three_materials(self);
            const fossilize_stats stats = fossilize_device_stats(self->device);
            assert_int_equal(stats.hits + stats.not_warm + stats.misses, 3);
            assert_true(stats.hits == 2 || self->warnings);
            cold_runs += stats.hits < 2;
            close_device(self);
            self->shipped.bytes[place] ^= 4;
        }
        assert_true(cold_runs > 10);
        stop(self);
    }
}

static void paths_that_cannot_be_written_fail_no_call(void **state)
{
    (void)state;
    game *self = start("", 1, FZ_FORMAT_CONTAINER);
    open_device(self, (fossilize_device_desc){.cache_path = SHIPPED "/cache",
                                              .record_path = SHIPPED "/missed.json",
                                              .trace_path = SHIPPED});
    assert_contains(self->first_warning, SHIPPED);
    const unsigned warnings = self->warnings;
    play_three_materials(self);
    assert_int_equal(self->warnings, warnings + 1);
    assert_int_equal(fossilize_device_stats(self->device).hits, 1);
    fossilize_error error;
    assert_int_equal(fossilize_device_save(self->device, &error), FOSSILIZE_ERROR_IO);
    assert_contains(error.message, "/cache");
    stop(self);
}

static void the_drivers_failure_is_returned(void **state)
{
    (void)state;
    game *self = start("fail=-2@pipeline,spec=1", 2, FZ_FORMAT_CONTAINER);
    open_device(self, (fossilize_device_desc){0});
    fossilize_prewarm_run(fossilize_device_prewarm(self->device), 1, NULL);
    assert_int_equal(create_material(self, 1, 0), VK_ERROR_OUT_OF_DEVICE_MEMORY);
    assert_int_equal(fossilize_device_stats(self->device).not_warm, 1);
    stop(self);
}

static void *reallocate_until_limit(void *user, void *memory, size_t size)
{
    return ((game *)user)->allocations_left-- == 0 ? NULL : realloc(memory, size);
}

static void release(void *user, void *memory)
{
    (void)user;
    free(memory);
}

static void any_one_allocation_may_fail(void **state)
{
    (void)state;
    game *self = start("", 2, FZ_FORMAT_CONTAINER);
    const fossilize_device_desc desc = {.trace_path = TRACE,
                                        .host = {.reallocate = reallocate_until_limit, .release = release}};
    int limit = 0;
    do {
        self->allocations_left = limit++;
        const fossilize_result result = try_open_device(self, desc);
        if (result == FOSSILIZE_OK)
            play_three_materials(self);
        else
            assert_int_equal(result, FOSSILIZE_ERROR_OUT_OF_MEMORY);
        close_device(self);
    } while (self->allocations_left < 0);
    assert_true(limit > 50);
    stop(self);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wrapper_waits_for_the_prewarm_unless_it_must_not_compile),
        cmocka_unit_test(each_pipeline_is_compiled_once_while_threads_create_prewarm_and_save),
        cmocka_unit_test(a_saved_cache_is_merged_into_the_engines_own),
        cmocka_unit_test(damage_anywhere_in_the_shipped_file_costs_only_warmth),
        cmocka_unit_test(paths_that_cannot_be_written_fail_no_call),
        cmocka_unit_test(the_drivers_failure_is_returned),
        cmocka_unit_test(any_one_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
