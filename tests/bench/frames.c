/* Times presents, and repeated binds of 10,000 pipelines in a random order on THREADS threads, on the fault
 * driver. The times are each thread's CPU time, so that there may be more threads than cores. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "base/thread.h"
#include "materials.h"
#include "random.h"

enum {
    PIPELINE_COUNT = 10000,
    BIND_ROUNDS = 500,
    PRESENT_COUNT = 50000,
    MAX_THREADS = 16
};

static VkPipeline pipelines[PIPELINE_COUNT];
static VkCommandBuffer commands;
static PFN_vkCmdBindPipeline bind_pipeline;

typedef struct binder {
    fz_thread thread;
    uint64_t seed;
    double nanoseconds;
} binder;

static double cpu_nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

static void bind_repeatedly(void *user)
{
    binder *self = user;
    VkPipeline order[PIPELINE_COUNT];
    for (uint32_t i = 0; i < PIPELINE_COUNT; i++) {
        const uint32_t other = random_below(&self->seed, i + 1);
        order[i] = other < i ? order[other] : VK_NULL_HANDLE;
        order[other] = pipelines[i];
    }
    const double start = cpu_nanoseconds();
    for (int round = 0; round < BIND_ROUNDS; round++) {
        for (uint32_t i = 0; i < PIPELINE_COUNT; i++)
            bind_pipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, order[i]);
    }
    self->nanoseconds = (cpu_nanoseconds() - start) / BIND_ROUNDS / PIPELINE_COUNT;
}

static double time_binds(uint32_t thread_count)
{
    binder binders[MAX_THREADS];
    for (uint32_t i = 0; i < thread_count; i++) {
        binders[i].seed = i;
        if (!fz_thread_start(&binders[i].thread, bind_repeatedly, &binders[i]))
            abort();
    }
    double total = 0;
    for (uint32_t i = 0; i < thread_count; i++) {
        fz_thread_join(&binders[i].thread);
        total += binders[i].nanoseconds;
    }
    return total / thread_count;
}

static double time_presents(VkDevice device)
{
    VkQueue queue;
    vkGetDeviceQueue(device, 0, 0, &queue);
    const PFN_vkQueuePresentKHR present =
        (PFN_vkQueuePresentKHR)vkGetDeviceProcAddr(device, "vkQueuePresentKHR");
    const VkPresentInfoKHR info = {.sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
                                   .swapchainCount = 1,
                                   .pSwapchains = (VkSwapchainKHR[]){(VkSwapchainKHR)1},
                                   .pImageIndices = &(uint32_t){0}};
    const double start = cpu_nanoseconds();
    for (int i = 0; i < PRESENT_COUNT; i++)
        VK_CHECK(present(queue, &info));
    return (cpu_nanoseconds() - start) / PRESENT_COUNT;
}

static void create_pipelines(VkDevice device)
{
    VkShaderModule module = material_module_create(device, VK_SHADER_STAGE_COMPUTE_BIT, 0);
    const material_layout layout = material_layout_create(device, 0);
    for (uint32_t i = 0; i < PIPELINE_COUNT; i++) {
        material described;
        material_describe_compute(&described, i, module, layout.pipeline);
        VK_CHECK(
            vkCreateComputePipelines(device, VK_NULL_HANDLE, 1, &described.compute, NULL, &pipelines[i]));
    }
}

int main(int argc, char **argv)
{
    const uint32_t thread_count = argc == 2 ? (uint32_t)strtoul(argv[1], NULL, 0) : 0;
    if (!thread_count || thread_count > MAX_THREADS) {
        fputs("usage: bench_frames THREADS\n", stderr);
        return 2;
    }
    const test_device vulkan =
        test_device_create(&(test_device_desc){.extensions = (const char *[]){"VK_KHR_swapchain", NULL}});
    create_pipelines(vulkan.device);
    VkCommandBufferAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                        .commandBufferCount = 1};
    VK_CHECK(vkCreateCommandPool(
        vulkan.device, &(VkCommandPoolCreateInfo){.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO}, NULL,
        &info.commandPool));
    VK_CHECK(vkAllocateCommandBuffers(vulkan.device, &info, &commands));
    bind_pipeline = (PFN_vkCmdBindPipeline)vkGetDeviceProcAddr(vulkan.device, "vkCmdBindPipeline");

    const double present = time_presents(vulkan.device);
    const double start = cpu_nanoseconds();
    for (uint32_t i = 0; i < PIPELINE_COUNT; i++)
        bind_pipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, pipelines[i]);
    const double first_bind = (cpu_nanoseconds() - start) / PIPELINE_COUNT;
    printf("present_ns %.1f first_bind_ns %.1f bind_ns %.2f\n", present, first_bind,
           time_binds(thread_count));
    test_device_destroy(&vulkan);
    return 0;
}
