/* Saving and loading a pipeline cache file, and refusing a damaged or foreign one. */
#include "materials.h"
#include "replay_setup.h"

#include "base/output.h"
#include "device/cache_file.h"

static char path[64];
static char last_log[1024];
static size_t bytes_seen_by_driver;

static void save_log(void *user, fossilize_log_level level, const char *message)
{
    (void)user;
    (void)level;
    snprintf(last_log, sizeof(last_log), "%s", message);
}

static VkResult VKAPI_CALL watch_create(VkDevice device, const VkPipelineCacheCreateInfo *info,
                                        const VkAllocationCallbacks *allocator, VkPipelineCache *cache)
{
    bytes_seen_by_driver += info->initialDataSize;
    return vkCreatePipelineCache(device, info, allocator, cache);
}

static PFN_vkVoidFunction VKAPI_CALL watch_proc_addr(VkDevice device, const char *name)
{
    return strcmp(name, "vkCreatePipelineCache") == 0 ? (PFN_vkVoidFunction)watch_create
                                                      : vkGetDeviceProcAddr(device, name);
}

static void start(setup *setup, const char *faults, const char *version, const char *uuid)
{
    test_set_environment("FAULT_DRIVER_CACHE", "1");
    test_set_environment("FAULT_DRIVER_VERSION", version);
    test_set_environment("FAULT_DRIVER_CACHE_UUID", uuid);
    setup_start(setup, faults, NULL);
    setup->vulkan.get_device_proc_addr = watch_proc_addr;
}

static fossilize_cache_state load_and_destroy(const setup *setup, const char *from)
{
    const fossilize_pipeline_cache_desc desc = {.vulkan = &setup->vulkan, .path = from, .host.log = save_log};
    VkPipelineCache cache;
    fossilize_cache_state state;
    bytes_seen_by_driver = 0;
    assert_ok(fossilize_pipeline_cache_load(&desc, &cache, &state, NULL));
    assert_true(cache != VK_NULL_HANDLE);
    vkDestroyPipelineCache(setup->device.device, cache, NULL);
    return state;
}

/* Returns the size of the driver's data. */
static size_t warm_and_save(setup *setup, const char *to)
{
    setup_record_materials(setup, 0, 5);
    setup_open_archive(setup);
    const fossilize_pipeline_cache_desc desc = {.vulkan = &setup->vulkan, .path = to};
    fossilize_prewarm_desc prewarm = {.archive = setup->archive, .vulkan = &setup->vulkan};
    fossilize_cache_state state;
    assert_ok(fossilize_pipeline_cache_load(&desc, &prewarm.cache, &state, NULL));
    assert_int_equal(state, FOSSILIZE_CACHE_MISSING);
    assert_ok(fossilize_prewarm_all(&prewarm, 1, NULL, NULL));
    assert_ok(fossilize_pipeline_cache_save(&desc, prewarm.cache, NULL));
    size_t size = 0;
    VK_CHECK(vkGetPipelineCacheData(setup->device.device, prewarm.cache, &size, NULL));
    assert_true(size > sizeof(VkPipelineCacheHeaderVersionOne));
    vkDestroyPipelineCache(setup->device.device, prewarm.cache, NULL);
    return size;
}

static void no_truncated_or_corrupted_file_reaches_the_driver(void **state)
{
    (void)state;
    setup setup;
    start(&setup, "", "1", "1");
    const size_t data_size = warm_and_save(&setup, path);
    assert_int_equal(load_and_destroy(&setup, path), FOSSILIZE_CACHE_LOADED);
    assert_int_equal(bytes_seen_by_driver, data_size);

    fz_buffer saved = {0};
    assert_ok(fz_read_whole_file(path, 1 << 20, &saved, NULL));
    for (size_t trial = 0; trial < 9 * saved.size; trial++) {
        const size_t at = trial / 9;
        const char flip = (char)(1 << trial % 9); /* 0 in the ninth trial, which truncates instead. */
        saved.bytes[at] ^= flip;
        remove(path); /* Truncating would wait for the disk. */
        FILE *file = fopen(path, "wb");
        assert_non_null(file);
        fwrite(saved.bytes, 1, flip ? saved.size : at, file);
        fclose(file);
        saved.bytes[at] ^= flip;
        assert_in_range(load_and_destroy(&setup, path),
                        flip ? FOSSILIZE_CACHE_FOREIGN : FOSSILIZE_CACHE_DAMAGED, FOSSILIZE_CACHE_DAMAGED);
        assert_int_equal(bytes_seen_by_driver, 0);
        assert_contains(last_log, path);
    }
    fz_buffer_deinit(&saved);
    setup_stop(&setup);
}

static void a_driver_update_makes_the_file_foreign_and_the_log_says_why(void **state)
{
    (void)state;
    setup setup;
    start(&setup, "", "1", "1");
    warm_and_save(&setup, path);
    setup_stop(&setup);
    static const char *const updates[][3] = {{"2", "1", "version"}, {"1", "2", "pipelineCacheUUID"}};
    for (size_t i = 0; i < 2; i++) {
        start(&setup, "", updates[i][0], updates[i][1]);
        assert_int_equal(load_and_destroy(&setup, path), FOSSILIZE_CACHE_FOREIGN);
        assert_int_equal(bytes_seen_by_driver, 0);
        assert_contains(last_log, updates[i][2]);
        setup_stop(&setup);
    }
}

static void a_folder_selects_the_devices_file_in_it(void **state)
{
    (void)state;
    setup setup;
    start(&setup, "", "1", "1");
    warm_and_save(&setup, ".");
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(setup.device.gpu, &properties);
    fz_buffer name = {0};
    fz_cache_file_path(".", &properties, &name);
    assert_int_equal(rename(fz_buffer_string(&name), path), 0);
    assert_int_equal(load_and_destroy(&setup, path), FOSSILIZE_CACHE_LOADED);
    fz_buffer_deinit(&name);
    setup_stop(&setup);
}

static void a_failed_save_keeps_the_old_file(void **state)
{
    (void)state;
    setup setup;
    start(&setup, "", "1", "1");
    warm_and_save(&setup, path);
    setup_stop(&setup);

    start(&setup, "fail@cache-data", "1", "1");
    fossilize_pipeline_cache_desc desc = {.vulkan = &setup.vulkan, .path = path};
    VkPipelineCache cache;
    fossilize_error error;
    assert_ok(fossilize_pipeline_cache_load(&desc, &cache, NULL, NULL));
    assert_int_equal(fossilize_pipeline_cache_save(&desc, cache, &error), FOSSILIZE_ERROR_VULKAN);
    assert_contains(error.message, "vkGetPipelineCacheData");
    assert_int_equal(load_and_destroy(&setup, path), FOSSILIZE_CACHE_LOADED);
    desc.path = NULL;
    assert_int_equal(fossilize_pipeline_cache_save(&desc, cache, &error), FOSSILIZE_ERROR_INVALID_ARGUMENT);
    vkDestroyPipelineCache(setup.device.device, cache, NULL);
    setup_stop(&setup);
}

static int remove_file(void **state)
{
    (void)state;
    remove(path);
    return 0;
}

int main(void)
{
    snprintf(path, sizeof(path), "pipelines-%ld.cache", (long)getpid());
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(no_truncated_or_corrupted_file_reaches_the_driver, remove_file),
        cmocka_unit_test_teardown(a_driver_update_makes_the_file_foreign_and_the_log_says_why, remove_file),
        cmocka_unit_test_teardown(a_folder_selects_the_devices_file_in_it, remove_file),
        cmocka_unit_test_teardown(a_failed_save_keeps_the_old_file, remove_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
