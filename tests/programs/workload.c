/* Creates many distinct pipelines (see materials.h), for tests and benchmarks to capture. */
#include "materials.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/thread.h"

enum {
    MAX_BATCH = 64,
    MAX_THREADS = 64
};

static const char usage[] = "usage: workload [OPTION]...\n"
                            "  --count N           pipelines to create (1)\n"
                            "  --first N           the first one's number (0)\n"
                            "  --threads N         threads that share the work (1, the main thread)\n"
                            "  --batch N           pipelines in each call (1)\n"
                            "  --modules N         pipeline P uses variant P % N of its last stage (1)\n"
                            "  --application NAME  the application's name (workload)\n"
                            "  --compute           compute pipelines instead of graphics\n"
                            "  --distinct-layouts  a set layout and a pipeline layout of its own for each\n"
                            "  --robust            enable robustBufferAccess\n"
                            "  --keep              destroy the pipelines at the end, not at once\n"
                            "  --no-teardown       return from main with the device still alive\n"
                            "  --latency           print the median and the worst time of a create call\n"
                            "Prints \"created N of M\", and exits with 1 if any is missing.\n";

typedef struct workload {
    uint32_t count, first, threads, batch, module_count;
    const char *application;
    bool compute, distinct_layouts, robust, keep, no_teardown, latency;

    VkDevice device;
    VkShaderModule vertex, *modules;
    VkRenderPass pass;
    material_layout layout;
    VkPipeline *kept;
    uint64_t *call_ns;
    atomic_uint next, created;
} workload;

static void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count + 1, size);
    if (!memory)
        abort();
    return memory;
}

static void create_batch(workload *work, uint32_t start, uint32_t count)
{
    material materials[MAX_BATCH];
    material_layout layouts[MAX_BATCH];
    VkGraphicsPipelineCreateInfo graphics[MAX_BATCH];
    VkComputePipelineCreateInfo compute[MAX_BATCH];
    VkPipeline pipelines[MAX_BATCH];
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t number = work->first + start + i;
        VkShaderModule module = work->modules[number % work->module_count];
        layouts[i] = work->distinct_layouts ? material_layout_create(work->device, number) : work->layout;
        if (work->compute) {
            material_describe_compute(&materials[i], number, module, layouts[i].pipeline);
            compute[i] = materials[i].compute;
        } else {
            material_describe_graphics(&materials[i], number, work->vertex, module, layouts[i].pipeline,
                                       work->pass);
            graphics[i] = materials[i].graphics;
        }
    }

    const uint64_t began = work->latency ? fz_nanoseconds() : 0;
    if (work->compute)
        vkCreateComputePipelines(work->device, VK_NULL_HANDLE, count, compute, NULL, pipelines);
    else
        vkCreateGraphicsPipelines(work->device, VK_NULL_HANDLE, count, graphics, NULL, pipelines);
    if (work->latency)
        work->call_ns[start / work->batch] = fz_nanoseconds() - began;

    for (uint32_t i = 0; i < count; i++) {
        atomic_fetch_add_explicit(&work->created, pipelines[i] != VK_NULL_HANDLE, memory_order_relaxed);
        if (work->keep)
            work->kept[start + i] = pipelines[i];
        else
            vkDestroyPipeline(work->device, pipelines[i], NULL);
        if (work->distinct_layouts)
            material_layout_destroy(work->device, layouts[i]);
    }
}

static void create_batches(void *argument)
{
    workload *work = argument;
    uint32_t start;
    while ((start = atomic_fetch_add_explicit(&work->next, work->batch, memory_order_relaxed)) < work->count)
        create_batch(work, start, work->count - start < work->batch ? work->count - start : work->batch);
}

static void run_threads(workload *work)
{
    fz_thread threads[MAX_THREADS];
    const uint32_t count = work->threads;
    for (uint32_t i = 1; i < count; i++)
        if (!fz_thread_start(&threads[i], create_batches, work))
            abort();
    create_batches(work);
    for (uint32_t i = 1; i < count; i++)
        fz_thread_join(&threads[i]);
}

static void create_shared_objects(workload *work)
{
    work->modules = allocate(work->module_count, sizeof(VkShaderModule));
    if (!work->distinct_layouts)
        work->layout = material_layout_create(work->device, 0);
    if (!work->compute) {
        work->pass = material_render_pass_create(work->device);
        work->vertex = material_module_create(work->device, VK_SHADER_STAGE_VERTEX_BIT, 0);
    }
    const VkShaderStageFlagBits stage =
        work->compute ? VK_SHADER_STAGE_COMPUTE_BIT : VK_SHADER_STAGE_FRAGMENT_BIT;
    for (uint32_t i = 0; i < work->module_count; i++)
        work->modules[i] = material_module_create(work->device, stage, i);
}

static void destroy_objects(const workload *work)
{
    for (uint32_t i = 0; work->keep && i < work->count; i++)
        vkDestroyPipeline(work->device, work->kept[i], NULL);
    for (uint32_t i = 0; i < work->module_count; i++)
        vkDestroyShaderModule(work->device, work->modules[i], NULL);
    vkDestroyShaderModule(work->device, work->vertex, NULL);
    vkDestroyRenderPass(work->device, work->pass, NULL);
    material_layout_destroy(work->device, work->layout);
}

static int compare_times(const void *a, const void *b)
{
    const uint64_t left = *(const uint64_t *)a, right = *(const uint64_t *)b;
    return (left > right) - (left < right);
}

static void print_latency(const workload *work)
{
    const size_t calls = (work->count + work->batch - 1) / work->batch;
    qsort(work->call_ns, calls, sizeof *work->call_ns, compare_times);
    printf("median_ns %llu\nworst_ns %llu\n", (unsigned long long)work->call_ns[calls / 2],
           (unsigned long long)work->call_ns[calls ? calls - 1 : 0]);
}

static bool parse_options(workload *work, char **arguments)
{
    const struct {
        const char *name;
        uint32_t *number;
        bool *flag;
    } options[] = {
        {"--count", &work->count, NULL},
        {"--first", &work->first, NULL},
        {"--threads", &work->threads, NULL},
        {"--batch", &work->batch, NULL},
        {"--modules", &work->module_count, NULL},
        {"--compute", NULL, &work->compute},
        {"--distinct-layouts", NULL, &work->distinct_layouts},
        {"--robust", NULL, &work->robust},
        {"--keep", NULL, &work->keep},
        {"--no-teardown", NULL, &work->no_teardown},
        {"--latency", NULL, &work->latency},
        {NULL, NULL, NULL},
    };
    for (; *arguments; arguments++) {
        size_t i = 0;
        while (options[i].name && strcmp(options[i].name, *arguments) != 0)
            i++;
        if (options[i].flag)
            *options[i].flag = true;
        else if (options[i].number && arguments[1])
            *options[i].number = (uint32_t)strtoul(*++arguments, NULL, 0);
        else if (strcmp(*arguments, "--application") == 0 && arguments[1])
            work->application = *++arguments;
        else
            return false;
    }
    return work->threads <= MAX_THREADS && work->batch >= 1 && work->batch <= MAX_BATCH &&
           work->module_count >= 1;
}

int main(int argc, char **argv)
{
    /* Static, so that what --no-teardown leaves alive is no leak. */
    static workload work = {
        .count = 1, .threads = 1, .batch = 1, .module_count = 1, .application = "workload"};
    static test_device vulkan;
    if (argc < 1 || !parse_options(&work, argv + 1)) {
        fputs(usage, stderr);
        return 2;
    }
    const VkPhysicalDeviceFeatures2 features = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2,
        .features.robustBufferAccess = work.robust,
    };
    vulkan = test_device_create(&(test_device_desc){.application = work.application, .features = &features});
    work.device = vulkan.device;
    work.kept = allocate(work.keep ? work.count : 0, sizeof(VkPipeline));
    work.call_ns = allocate(work.latency ? work.count : 0, sizeof *work.call_ns);

    create_shared_objects(&work);
    run_threads(&work);
    printf("created %u of %u\n", atomic_load(&work.created), work.count);
    if (work.latency)
        print_latency(&work);
    fflush(stdout);

    if (!work.no_teardown) {
        destroy_objects(&work);
        test_device_destroy(&vulkan);
    }
    return work.created == work.count ? 0 : 1;
}
