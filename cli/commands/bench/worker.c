/* The worker process that compiles and runs pipelines, so that a crash or a hang costs only one of them. */
#include <stdio.h>

#include "cli/commands/bench/measure.h"
#include "cli/commands/bench/setup.h"
#include "object/pipeline.h"

typedef struct worker {
    pool_worker *pool;
    const bench_config *config;
    gpu_context gpu;
    uint64_t timestamp_mask;
    bench_job *job;
    uint64_t call_started_at;
} worker;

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

/* Enables every feature, because running a pipeline may need more than the application enabled. */
static fossilize_result open_device(worker *worker, fossilize_error *error)
{
    const gpu_desc desc = {
        .gpu = &worker->config->gpu, .wants_all_features = true, .validation = worker->config->validation};
    gpu_step(worker->pool, GPU_OPENING_DEVICE, GPU_NO_REF);
    FZ_TRY(gpu_open(&desc, &worker->gpu, error));
    return check_device(worker, error);
}

/* Adds up the compile time. Modules and libraries count too, because some drivers do much of the work there.
 */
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
    fz_object object; /* Alone at first: linking each library of a chain would take quadratic time. */
    FZ_TRY(fz_load_object(loader, job->ref, &object, error));
    if (fz_pipeline_flags(object.info) & FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR)
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED,
                       "a library runs only in the pipelines that link it");
    FZ_TRY(cli_load_linked(loader, job->ref, pipeline, error));
    bench_adapt_graphics(&pipeline->graphics, &loader->arena);
    return FOSSILIZE_OK;
}

static fossilize_result create_and_measure(worker *worker, fz_creator *creator, bench_run_desc *run,
                                           fossilize_error *error)
{
    fz_creation created;
    gpu_step(worker->pool, GPU_COMPILING, GPU_NO_REF);
    if (fz_create(creator, &(fz_request){.ref = worker->job->ref}, &created) != FZ_CREATED) {
        *error = created.reason;
        return created.outcome == FZ_UNSUPPORTED ? FOSSILIZE_ERROR_UNSUPPORTED : FOSSILIZE_ERROR_VULKAN;
    }
    run->created = created.object;
    const fossilize_result result =
        worker->gpu.validation_errors ? FOSSILIZE_OK : bench_measure(run, &worker->job->times, error);
    fz_creator_release(creator, created.object);
    return result;
}

/* Each job has a creator of its own, so that its compile time does not depend on what ran before. */
static fossilize_result measure_job(worker *worker, fossilize_error *error)
{
    cli_input *input = pool_input(worker->pool, worker->job->side);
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
    bench_run_desc run = {worker->config, &worker->gpu, worker->timestamp_mask, worker->pool, &input->loader,
                          &pipeline,      NULL};
    worker->gpu.validation_errors = 0;
    const fossilize_result result = create_and_measure(worker, creator, &run, error);
    fz_creator_destroy(creator);
    if (!worker->gpu.validation_errors)
        return result;
    return FZ_FAIL(error, FOSSILIZE_ERROR_VULKAN, "validation: %s: %s", worker->gpu.first_error_id,
                   worker->gpu.first_error_text);
}

static fossilize_result run_job(pool_worker *pool, void *state, uint32_t number, fossilize_error *error)
{
    (void)number;
    worker *worker = state;
    worker->pool = pool;
    worker->config = pool_worker_shared(pool);
    if (!worker->gpu.queue)
        FZ_TRY(open_device(worker, error));
    bench_job *job = worker->job = pool_job_data(pool);
    fossilize_error reason = {0};
    const fossilize_result result = measure_job(worker, &reason);
    if (result == FOSSILIZE_OK) {
        job->outcome = BENCH_RAN;
        return FOSSILIZE_OK;
    }
    job->outcome = result == FOSSILIZE_ERROR_UNSUPPORTED ? BENCH_SKIPPED : BENCH_FAILED;
    job->lacks_code = fz_is_missing_code(&reason);
    snprintf(job->reason, sizeof(job->reason), "%.*s", (int)sizeof(job->reason) - 1, reason.message);
    if (job->outcome == BENCH_FAILED && vkQueueWaitIdle(worker->gpu.queue) != VK_SUCCESS)
        gpu_close(&worker->gpu); /* The device is lost. The next job gets a new one. */
    return FOSSILIZE_OK;
}

static fossilize_result end(pool_worker *pool, void *state, fossilize_error *error)
{
    (void)pool, (void)error;
    gpu_close(&((worker *)state)->gpu);
    return FOSSILIZE_OK;
}

const pool_worker_type bench_worker_type = {"bench", sizeof(worker), NULL, run_job, end};
