/* Uses all of release 1 as an engine would. Later releases must build and pass it unchanged.
 * It writes its files into the working folder, and exits with 77 if there is no Vulkan 1.2 device. */
#include "program.h"

#include <stdlib.h>

fossilize_error error;

void check(bool holds, const char *text, const char *file, int line)
{
    if (holds)
        return;
    fprintf(stderr, "%s:%d: this does not hold: %s\nThe last error: %s\n", file, line, text, error.message);
    exit(1);
}

void write_file(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    CHECK(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}

bool file_exists(const char *path)
{
    FILE *file = fopen(path, "rb");
    return file && fclose(file) == 0;
}

static void *reallocate(void *user, void *memory, size_t size)
{
    tally *counts = user;
    CHECK(size > 0);
    if (counts->is_out_of_memory)
        return NULL;
    counts->live_blocks += !memory;
    return realloc(memory, size);
}

static void release(void *user, void *memory)
{
    ((tally *)user)->live_blocks -= memory != NULL;
    free(memory);
}

static void log_line(void *user, fossilize_log_level level, const char *message)
{
    CHECK(message[0] && !strchr(message, '\n'));
    if (level <= FOSSILIZE_LOG_INFO)
        ((tally *)user)->messages[level]++;
}

fossilize_host host_for(tally *counts)
{
    return (fossilize_host){.reallocate = reallocate, .release = release, .log = log_line, .user = counts};
}

/* No extension is enabled, so ray tracing is missing whatever the driver offers. */
static bool open_device(fossilize_vulkan *vulkan)
{
    static const float priority = 1;
    static const VkDeviceQueueCreateInfo queue = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1, .pQueuePriorities = &priority};
    static const VkDeviceCreateInfo device = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                              .queueCreateInfoCount = 1,
                                              .pQueueCreateInfos = &queue};
    *vulkan = (fossilize_vulkan){.get_instance_proc_addr = vkGetInstanceProcAddr,
                                 .api_version = VK_API_VERSION_1_2,
                                 .device_info = &device};
    const VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                           .apiVersion = vulkan->api_version};
    const VkInstanceCreateInfo instance = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                           .pApplicationInfo = &application};
    uint32_t count = 1;
    return vkCreateInstance(&instance, NULL, &vulkan->instance) == VK_SUCCESS &&
           vkEnumeratePhysicalDevices(vulkan->instance, &count, &vulkan->physical_device) >= 0 && count &&
           vkCreateDevice(vulkan->physical_device, &device, NULL, &vulkan->device) == VK_SUCCESS;
}

int main(void)
{
    CHECK(strcmp(fossilize_type_name(FOSSILIZE_GRAPHICS_PIPELINE), "graphics pipeline") == 0);
    CHECK(fossilize_type_name(FOSSILIZE_TYPE_MAX_ENUM) != NULL);
    check_recording();

    fossilize_recorder *recorder = recorder_for((fossilize_recorder_desc){0});
    record_scene(recorder);
    fossilize_archive *scene = archive_of(recorder, "scene.json");
    check_archives(scene);
    check_replay(scene);

    fossilize_vulkan vulkan;
    const bool has_device = open_device(&vulkan);
    if (has_device) {
        check_prewarm(scene, &vulkan);
        check_pipeline_caches(&vulkan);
        vkDestroyDevice(vulkan.device, NULL);
    }
    if (vulkan.instance)
        vkDestroyInstance(vulkan.instance, NULL);
    fossilize_archive_close(scene);
    puts(has_device ? "All holds." : "SKIPPED: there is no device to prewarm on.");
    return has_device ? 0 : 77;
}
