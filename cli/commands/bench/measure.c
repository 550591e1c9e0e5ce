#include "cli/commands/bench/measure.h"

#include <stdlib.h>

#include "cli/commands/bench/setup.h"

enum {
    WARM_UP_RUNS = 2,
    MESH_GROUPS = 64,
    FETCHED_PRIMITIVES = 12, /* Enough for a cube, for a shader that fetches its vertices from a buffer. */
    MAX_VIEWS = 32,          /* A query takes a slot for each view. */
};

typedef struct runner {
    const bench_run_desc *run;
    bench_setup setup;
    VkCommandPool pool;
    VkCommandBuffer commands;
    VkQueryPool timestamps, occlusion;
    uint32_t groups[2];
} runner;

static bool is_compute(const runner *runner)
{
    return bench_bind_point(&runner->setup) == VK_PIPELINE_BIND_POINT_COMPUTE;
}

static bool has_stage(const runner *runner, uint32_t stage)
{
    for (uint32_t i = 0; i < runner->setup.pipeline->stage_count; i++) {
        if (runner->setup.pipeline->stages[i].stage == stage)
            return true;
    }
    return false;
}

/* Dispatches as many invocations as a draw has pixels: as a square, or as a line if the workgroup is
 * one-dimensional. */
static void choose_groups(runner *runner)
{
    const uint32_t *local = runner->setup.inputs.local_size;
    const uint64_t size = runner->setup.size;
    const uint64_t wanted[2] = {local[1] > 1 ? size : size * size, local[1] > 1 ? size : 1};
    for (size_t i = 0; i < 2; i++)
        runner->groups[i] = bench_min((wanted[i] + local[i] - 1) / local[i],
                                      bench_limits(&runner->setup.objects)->maxComputeWorkGroupCount[i]);
}

static fossilize_result create_setup(runner *runner)
{
    bench_setup *setup = &runner->setup;
    FZ_TRY(bench_load_layout(setup));
    for (uint32_t i = 0; i < setup->pipeline->stage_count; i++) {
        const FzPipelineShaderStageCreateInfo *stage = &setup->pipeline->stages[i];
        if (!stage->module)
            return BENCH_SKIP(&setup->objects, "the archive lacks the code of one of its shaders");
        const void *module;
        FZ_TRY(bench_load(setup, FOSSILIZE_SHADER_MODULE, stage->module, &module, NULL));
        FZ_TRY(bench_add_stage(&setup->inputs, stage, module, setup->objects.error));
    }
    if (is_compute(runner))
        choose_groups(runner);
    else
        FZ_TRY(bench_create_target(setup));
    if (has_stage(runner, VK_SHADER_STAGE_VERTEX_BIT))
        FZ_TRY(bench_create_vertices(setup));
    return bench_create_descriptors(setup);
}

static fossilize_result create_commands(runner *runner)
{
    bench_objects *objects = &runner->setup.objects;
    VkQueryPoolCreateInfo queries = {.sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
                                     .queryCount = MAX_VIEWS};
    BENCH_CREATE(objects, vkCreateQueryPool, QUERY_POOL, &queries, &runner->occlusion);
    queries.queryType = VK_QUERY_TYPE_TIMESTAMP;
    BENCH_CREATE(objects, vkCreateQueryPool, QUERY_POOL, &queries, &runner->timestamps);
    const VkCommandPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                          .queueFamilyIndex = objects->gpu->queue_family};
    BENCH_CREATE(objects, vkCreateCommandPool, COMMAND_POOL, &pool, &runner->pool);
    const VkCommandBufferAllocateInfo buffer = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                                .commandPool = runner->pool,
                                                .commandBufferCount = 1};
    BENCH_CALL(objects, vkAllocateCommandBuffers, bench_device(objects), &buffer, &runner->commands);
    return FOSSILIZE_OK;
}

static fossilize_result begin_commands(const runner *runner)
{
    const bench_objects *objects = &runner->setup.objects;
    const VkCommandBufferBeginInfo info = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    BENCH_CALL(objects, vkResetCommandPool, bench_device(objects), runner->pool, 0);
    BENCH_CALL(objects, vkBeginCommandBuffer, runner->commands, &info);
    return FOSSILIZE_OK;
}

static fossilize_result submit(const runner *runner)
{
    const bench_objects *objects = &runner->setup.objects;
    const VkSubmitInfo info = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                               .commandBufferCount = 1,
                               .pCommandBuffers = &runner->commands};
    bench_record_barrier(runner->commands);
    BENCH_CALL(objects, vkEndCommandBuffer, runner->commands);
    gpu_step(runner->run->worker, GPU_RUNNING, GPU_NO_REF);
    BENCH_CALL(objects, vkQueueSubmit, objects->gpu->queue, 1, &info, VK_NULL_HANDLE);
    BENCH_CALL(objects, vkQueueWaitIdle, objects->gpu->queue);
    return FOSSILIZE_OK;
}

static fossilize_result record_draw(runner *runner, bool counts_samples)
{
    bench_setup *setup = &runner->setup;
    VkCommandBuffer commands = runner->commands;
    const bool is_precise =
        fz_feature_has(&setup->objects.gpu->device.features, FZ_FEATURE_occlusionQueryPrecise);
    bench_record_begin(setup, commands);
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, (VkPipeline)setup->created->handles[0]);
    bench_record_descriptors(setup, commands);
    FZ_TRY(bench_record_dynamic_state(setup, commands));
    bench_record_vertices(setup, commands);
    if (counts_samples)
        vkCmdBeginQuery(commands, runner->occlusion, 0, is_precise ? VK_QUERY_CONTROL_PRECISE_BIT : 0);
    if (has_stage(runner, VK_SHADER_STAGE_VERTEX_BIT))
        vkCmdDraw(commands, setup->vertices.count, 1, 0, 0);
    else
        ((PFN_vkCmdDrawMeshTasksEXT)bench_function(&setup->objects, "vkCmdDrawMeshTasksEXT"))(
            commands, MESH_GROUPS, 1, 1);
    if (counts_samples)
        vkCmdEndQuery(commands, runner->occlusion, 0);
    bench_record_end(setup, commands);
    return FOSSILIZE_OK;
}

/* The timestamps are outside the render pass, since a tiling GPU does the work only as that ends. */
static fossilize_result run_once(runner *runner, bool counts_samples)
{
    const bench_setup *setup = &runner->setup;
    VkCommandBuffer commands = runner->commands;
    FZ_TRY(begin_commands(runner));
    vkCmdResetQueryPool(commands, runner->occlusion, 0, MAX_VIEWS);
    vkCmdResetQueryPool(commands, runner->timestamps, 0, 2);
    bench_record_reset(&setup->objects, commands);
    vkCmdWriteTimestamp(commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, runner->timestamps, 0);
    bench_record_barrier(commands);
    if (is_compute(runner)) {
        vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, (VkPipeline)setup->created->handles[0]);
        bench_record_descriptors(setup, commands);
        vkCmdDispatch(commands, runner->groups[0], runner->groups[1], 1);
    } else {
        FZ_TRY(record_draw(runner, counts_samples));
    }
    bench_record_barrier(commands);
    vkCmdWriteTimestamp(commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, runner->timestamps, 1);
    return submit(runner);
}

static fossilize_result read_queries(const runner *runner, VkQueryPool pool, uint32_t count, uint64_t *values)
{
    const bench_objects *objects = &runner->setup.objects;
    BENCH_CALL(objects, vkGetQueryPoolResults, bench_device(objects), pool, 0, count, count * sizeof(*values),
               values, sizeof(*values), VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT);
    return FOSSILIZE_OK;
}

static fossilize_result count_samples(runner *runner, uint64_t *samples)
{
    uint32_t views = 0;
    for (uint32_t mask = runner->setup.target.view_mask; mask; mask >>= 1)
        views += mask & 1;
    uint64_t counts[MAX_VIEWS] = {0};
    FZ_TRY(run_once(runner, true));
    FZ_TRY(read_queries(runner, runner->occlusion, views ? views : 1, counts));
    for (size_t i = 0; i < MAX_VIEWS; i++)
        *samples += counts[i];
    return FOSSILIZE_OK;
}

/* Counts invocations or samples. If a draw shades nothing, it tries the other winding, then more vertices. */
static fossilize_result count_work(runner *runner, uint64_t *work)
{
    const uint32_t *local = runner->setup.inputs.local_size;
    *work = (uint64_t)runner->groups[0] * runner->groups[1] * local[0] * local[1] * local[2];
    if (is_compute(runner))
        return FOSSILIZE_OK;
    bench_setup *setup = &runner->setup;
    const fz_device_caps *device = &setup->objects.gpu->device;
    FZ_TRY(count_samples(runner, work));
    if (!*work && (device->minor >= 1 || device->extensions.has[FZ_EXTENSION_KHR_maintenance1])) {
        setup->is_flipped = true;
        FZ_TRY(count_samples(runner, work));
    }
    if (!*work && !setup->vertices.binding_count && setup->inputs.resources.count) {
        setup->vertices.count *= FETCHED_PRIMITIVES;
        FZ_TRY(count_samples(runner, work));
    }
    return FOSSILIZE_OK;
}

static int compare_times(const void *first, const void *second)
{
    const uint64_t one = *(const uint64_t *)first, other = *(const uint64_t *)second;
    return (one > other) - (one < other);
}

static fossilize_result time_runs(runner *runner, bench_times *times)
{
    const uint32_t count = runner->run->config->runs;
    uint64_t *runs = bench_allocate(&runner->setup.objects, WARM_UP_RUNS + count, sizeof(*runs));
    for (uint32_t i = 0; i < WARM_UP_RUNS + count; i++) {
        uint64_t ticks[2];
        FZ_TRY(run_once(runner, false));
        FZ_TRY(read_queries(runner, runner->timestamps, 2, ticks));
        runs[i] = (uint64_t)((double)((ticks[1] - ticks[0]) & runner->run->timestamp_mask) *
                             bench_limits(&runner->setup.objects)->timestampPeriod);
    }
    runs += WARM_UP_RUNS;
    qsort(runs, count, sizeof(*runs), compare_times);
    times->median = (runs[(count - 1) / 2] + runs[count / 2]) / 2;
    times->spread = runs[count - 1 - count / 4] - runs[count / 4];
    times->fastest = runs[0];
    times->slowest = runs[count - 1];
    return FOSSILIZE_OK;
}

static fossilize_result read_back(runner *runner, const bench_image *drawn, const bench_buffer *pixels)
{
    const VkImageSubresourceLayers layer = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};
    const VkImageLayout general = VK_IMAGE_LAYOUT_GENERAL;
    bench_image source = *drawn;
    if (drawn->samples != VK_SAMPLE_COUNT_1_BIT) {
        source.samples = VK_SAMPLE_COUNT_1_BIT;
        FZ_TRY(bench_create_image(&runner->setup.objects, &source, NULL));
    }
    FZ_TRY(begin_commands(runner));
    bench_record_transition(runner->commands, drawn, drawn->layout, general);
    if (source.handle != drawn->handle) {
        const VkImageResolve all = {
            .srcSubresource = layer, .dstSubresource = layer, .extent = drawn->extent};
        bench_record_transition(runner->commands, &source, VK_IMAGE_LAYOUT_UNDEFINED, general);
        vkCmdResolveImage(runner->commands, drawn->handle, general, source.handle, general, 1, &all);
        bench_record_barrier(runner->commands);
    }
    const VkBufferImageCopy copy = {.imageSubresource = layer, .imageExtent = drawn->extent};
    vkCmdCopyImageToBuffer(runner->commands, source.handle, general, pixels->handle, 1, &copy);
    return submit(runner);
}

/* Sends the first color attachment to the parent process, as 8-bit RGB. */
static fossilize_result send_picture(runner *runner)
{
    bench_setup *setup = &runner->setup;
    const bench_target *target = &setup->target;
    if (!target->color_count || target->colors[0].attachment == VK_ATTACHMENT_UNUSED)
        return FOSSILIZE_OK;
    const bench_image *drawn = &target->images[target->colors[0].attachment];
    const fz_format_layout texel = bench_layout_of(drawn->format);
    const fz_format_layout rgb = bench_layout_of(VK_FORMAT_R8G8B8_UNORM);
    if (!texel.size)
        return FOSSILIZE_OK;
    const size_t count = (size_t)setup->size * setup->size;
    bench_buffer pixels;
    FZ_TRY(bench_create_host_buffer(&setup->objects, count * texel.size, &pixels));
    FZ_TRY(read_back(runner, drawn, &pixels));
    char *picture = bench_allocate(&setup->objects, count, rgb.size);
    for (size_t i = 0; i < count; i++) {
        double color[4];
        bench_read_texel(&texel, (const char *)pixels.bytes + i * texel.size, color);
        bench_write_texel(&rgb, color, picture + i * rgb.size);
    }
    pool_send(runner->run->worker, picture, count * rgb.size);
    return FOSSILIZE_OK;
}

/* A draw that shades nothing is timed only with the last style of values. */
static fossilize_result run_setup(runner *runner, bool is_last_style, bench_times *times)
{
    FZ_TRY(create_setup(runner));
    FZ_TRY(create_commands(runner));
    FZ_TRY(count_work(runner, &times->work));
    if (!times->work && !is_last_style)
        return FOSSILIZE_OK;
    FZ_TRY(time_runs(runner, times));
    return runner->run->config->saves_pictures ? send_picture(runner) : FOSSILIZE_OK;
}

fossilize_result bench_measure(const bench_run_desc *run, bench_times *times, fossilize_error *error)
{
    const bench_config *config = run->config;
    fossilize_result result = FOSSILIZE_OK;
    *times = (bench_times){0};
    for (int style = 0; style < BENCH_STYLE_COUNT && result == FOSSILIZE_OK && !times->work; style++) {
        runner runner = {
            .run = run,
            .setup = {.objects = {.gpu = run->gpu, .error = error},
                      .loader = run->loader,
                      .pipeline = run->pipeline,
                      .created = run->created,
                      .size = config->size,
                      .inputs = {.values = config->values, .runtime_length = config->size * config->size}},
        };
        runner.setup.inputs.values.style = (bench_style)style;
        gpu_step(run->worker, GPU_PREPARING_INPUT, GPU_NO_REF);
        result = run_setup(&runner, style == BENCH_STYLE_COUNT - 1, times);
        bench_inputs_deinit(&runner.setup.inputs);
        bench_objects_deinit(&runner.setup.objects);
    }
    return result;
}
