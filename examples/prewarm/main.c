/* Prewarms an archive from a job system, without the wrappers, and keeps its pipelines. Usage: prewarm
 * ARCHIVE */
#include <inttypes.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>

#include "../gpu.h"
#include "jobs.h"

typedef struct loader {
    job_system jobs;
    fossilize_prewarm *prewarm;
    VkPipeline *pipelines; /* By their index in the archive. */
} loader;

static void created(void *user, const fossilize_object *object) /* On any thread. */
{
    ((loader *)user)->pipelines[object->index] = (VkPipeline)object->handle;
}

static void prewarm_job(void *user)
{
    loader *self = user;
    const fossilize_step step = fossilize_prewarm_step(self->prewarm);
    if (step == FOSSILIZE_STEP_BLOCKED)
        sched_yield();
    if (step != FOSSILIZE_STEP_DONE)
        jobs_push(&self->jobs, prewarm_job, self);
}

static void prewarm(loader *self, const gpu *gpu, fossilize_archive *archive, VkPipelineCache cache)
{
    fossilize_error error;
    jobs_start(&self->jobs);
    const fossilize_prewarm_desc desc = {
        .archive = archive,
        .vulkan = &gpu->vulkan,
        .cache = cache,
        .created = created,
        .user = self,
        .release_types = ~FOSSILIZE_TYPE_BIT(FOSSILIZE_GRAPHICS_PIPELINE),
    };
    check(fossilize_prewarm_create(&desc, &self->prewarm, &error), &error);
    for (int i = 0; i < WORKER_COUNT; i++)
        jobs_push(&self->jobs, prewarm_job, self);
    jobs_stop(&self->jobs);

    check(fossilize_prewarm_check(self->prewarm, &error), &error);
    const fossilize_progress progress = fossilize_prewarm_progress(self->prewarm);
    printf("created %" PRIu64 " of %" PRIu64 "\n", progress.created, progress.total);
    fossilize_prewarm_destroy(self->prewarm);
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: prewarm ARCHIVE\n", stderr);
        return 2;
    }
    fossilize_error error;
    fossilize_archive *archive;
    check(fossilize_archive_open_file(argv[1], &archive, &error), &error);
    const uint32_t count = fossilize_archive_count(archive, FOSSILIZE_GRAPHICS_PIPELINE);
    loader self = {.pipelines = calloc(count + 1, sizeof(VkPipeline))};
    if (!self.pipelines)
        return 1;
    gpu gpu;
    gpu_open(&gpu, "prewarm");

    VkPipelineCache cache;
    const fossilize_pipeline_cache_desc file = {.vulkan = &gpu.vulkan, .path = "."};
    check(fossilize_pipeline_cache_load(&file, &cache, NULL, &error), &error);
    prewarm(&self, &gpu, archive, cache);
    check(fossilize_pipeline_cache_save(&file, cache, &error), &error);

    for (uint32_t i = 0; i < count; i++)
        vkDestroyPipeline(gpu.device, self.pipelines[i], NULL);
    vkDestroyPipelineCache(gpu.device, cache, NULL);
    free(self.pipelines);
    gpu_close(&gpu);
    fossilize_archive_close(archive);
    return 0;
}
