/* The process that compiles and runs pipelines, and that a wild shader may take down. */
#include <stdio.h>

#include "cli/commands/bench/measure.h"
#include "cli/commands/bench/scene.h"
#include "object/pipeline.h"

typedef struct worker {
    pool_worker *pool;
    const bench_orders *orders;
    cli_input inputs[BENCH_SIDES];
    gpu_context gpu;
    uint64_t timestamp_mask;
    bench_job *job;
    uint64_t call_started_at;
    fossilize_error first_invalid_use;
} worker;

static void hear_validation(void *user, bool is_error, const char *id, const char *text)
{
    worker *worker = user;
    const char *last_part = strrchr(text, '|'); /* Older layers start with a long list of handles. */
    if (is_error && !worker->first_invalid_use.code)
        fz_set_error(&worker->first_invalid_use, FOSSILIZE_ERROR_VULKAN, "validation: %s: %s", id,
                     strncmp(text, "Validation", strlen("Validation")) == 0 && last_part ? last_part + 2
                                                                                         : text);
}

static fossilize_result check_device(worker *worker, fossilize_error *error)
{
    VkPhysicalDeviceMemoryProperties memory;
    vkGetPhysicalDeviceMemoryProperties(worker->gpu.device.vulkan.physical_device, &memory);
    if (!memory.memoryTypeCount)
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "it only compiles them");
    VkQueueFamilyProperties families[16] = {0};
    uint32_t count = FZ_COUNT_OF(families);
    vkGetPhysicalDeviceQueueFamilyProperties(worker->gpu.device.vulkan.physical_device, &count, families);
    const VkQueueFamilyProperties *family = &families[worker->gpu.queue_family];
    if (!family->timestampValidBits || !(family->queueFlags & VK_QUEUE_GRAPHICS_BIT))
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "it has no graphics queue with timestamps");
    worker->timestamp_mask = UINT64_MAX >> (64 - family->timestampValidBits);
    return FOSSILIZE_OK;
}

/* With all that the device has, since running takes more than the application may have enabled. */
static fossilize_result open_device(worker *worker, fossilize_error *error)
{
    const gpu_desc desc = {.gpu = &worker->orders->gpu,
                           .wants_all_features = true,
                           .validation = worker->orders->validation,
                           .message = hear_validation,
                           .user = worker};
    pool_slow_step(worker->pool, BENCH_OPENING_DEVICE);
    FZ_TRY(gpu_open(&desc, &worker->gpu, error));
    return check_device(worker, error);
}

/* Modules and libraries count too: some drivers do much of the work there. */
static void time_driver_call(void *user, fz_call call, fz_ref ref)
{
    worker *worker = user;
    if (call == FZ_CALL_RETURNED && worker->call_started_at)
        worker->job->compile_time += fz_nanoseconds() - worker->call_started_at;
    const bool compiles = fz_is_pipeline(ref.type) || ref.type == FOSSILIZE_SHADER_MODULE;
    worker->call_started_at = call == FZ_CALL_CREATE && compiles ? fz_nanoseconds() : 0;
}

static fossilize_result adapt(void *user, fz_object *object, fz_arena *arena, fossilize_error *error)
{
    (void)user, (void)error;
    if (object->type == FOSSILIZE_RENDER_PASS)
        bench_adapt_render_pass(object);
    else if (object->type == FOSSILIZE_GRAPHICS_PIPELINE)
        bench_adapt_graphics(object->info, arena);
    return FOSSILIZE_OK;
}

static fossilize_result load_runnable(fz_loader *loader, const bench_job *job, cli_linked *pipeline,
                                      fossilize_error *error)
{
    if (job->ref.type == FOSSILIZE_RAYTRACING_PIPELINE)
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "ray tracing needs a scene");
    if (job->ref.type == FOSSILIZE_SHADER_OBJECT)
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "a shader object is not a whole pipeline");
    fz_arena_reset(&loader->arena);
    FZ_TRY(cli_load_linked(loader, job->ref, pipeline, error));
    if (fz_pipeline_flags(pipeline->object.info) & FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR)
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED,
                       "a library runs only in the pipelines that link it");
    bench_adapt_graphics(&pipeline->graphics, &loader->arena);
    return FOSSILIZE_OK;
}

static fossilize_result create_and_measure(worker *worker, fz_creator *creator, bench_subject *subject,
                                           fossilize_error *error)
{
    fz_creation created;
    pool_step(worker->pool, BENCH_COMPILING);
    if (fz_create(creator, &(fz_request){.ref = worker->job->ref}, &created) != FZ_CREATED) {
        *error = created.reason;
        return created.outcome == FZ_UNSUPPORTED ? FOSSILIZE_ERROR_UNSUPPORTED : FOSSILIZE_ERROR_VULKAN;
    }
    subject->made = created.object;
    const fossilize_result result =
        worker->first_invalid_use.code ? FOSSILIZE_OK : bench_measure(subject, &worker->job->times, error);
    fz_creator_release(creator, created.object);
    return result;
}

/* Each job has a creator of its own, so that its compile time does not depend on what ran before. */
static fossilize_result run_job(worker *worker, fossilize_error *error)
{
    cli_input *input = &worker->inputs[worker->job->side];
    cli_linked pipeline;
    FZ_TRY(load_runnable(&input->loader, worker->job, &pipeline, error));
    const fz_creator_desc desc = {.archive = input->archive,
                                  .device = &worker->gpu.device,
                                  .check_policy = FZ_CHECK_ALWAYS,
                                  .driver_call = time_driver_call,
                                  .filter = adapt,
                                  .user = worker};
    fz_creator *creator;
    FZ_TRY(fz_creator_create(&desc, &creator, error));
    bench_subject subject = {
        worker->orders, &worker->gpu, worker->timestamp_mask, worker->pool, &input->loader, &pipeline, NULL};
    worker->first_invalid_use.code = FOSSILIZE_OK;
    const fossilize_result result = create_and_measure(worker, creator, &subject, error);
    fz_creator_destroy(creator);
    if (!worker->first_invalid_use.code)
        return result;
    *error = worker->first_invalid_use;
    return error->code;
}

static fossilize_result run_jobs(worker *worker, bench_shared *shared, fossilize_error *error)
{
    for (uint32_t number; pool_next_job(worker->pool, &number);) {
        if (!worker->gpu.queue)
            FZ_TRY(open_device(worker, error));
        bench_job *job = worker->job = &shared->jobs[number];
        fossilize_error reason = {0};
        const fossilize_result result = run_job(worker, &reason);
        job->outcome = result == FOSSILIZE_OK                  ? BENCH_RAN
                       : result == FOSSILIZE_ERROR_UNSUPPORTED ? BENCH_SKIPPED
                                                               : BENCH_FAILED;
        if (result != FOSSILIZE_OK)
            snprintf(job->reason, sizeof(job->reason), "%.*s", (int)sizeof(job->reason) - 1, reason.message);
        if (job->outcome == BENCH_FAILED && vkQueueWaitIdle(worker->gpu.queue) != VK_SUCCESS)
            gpu_close(&worker->gpu); /* It is lost. The next job gets a new one. */
    }
    return FOSSILIZE_OK;
}

static void work(pool_worker *pool, void *user)
{
    (void)user;
    bench_shared *shared = pool_worker_shared(pool);
    worker worker = {.pool = pool, .orders = &shared->orders};
    fossilize_error error;
    const bool has_inputs =
        pool_open_input(pool, shared->orders.snapshots[0], &worker.inputs[0]) &&
        (!shared->orders.compares || pool_open_input(pool, shared->orders.snapshots[1], &worker.inputs[1]));
    if (has_inputs && run_jobs(&worker, shared, &error) != FOSSILIZE_OK)
        pool_fail(pool, &error);
    gpu_close(&worker.gpu);
    for (size_t side = 0; side < BENCH_SIDES; side++)
        cli_close_input(&worker.inputs[side]);
}

static cli_status run_worker(const cli_call *call)
{
    (void)call;
    return pool_serve(work, NULL);
}

const cli_command bench_worker_command = {
    .name = BENCH_WORKER_COMMAND,
    .internal = true,
    .run = run_worker,
};
