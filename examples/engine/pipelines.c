#include "pipelines.h"

#include <sched.h>
#include <stdio.h>

/* The engine's own hashes. A pipeline's is the number of its material. */
enum {
    VERTEX_HASH = 1,
    FRAGMENT_HASH,
    LAYOUT_HASH,
    PASS_HASH
};

static void log_line(void *user, fossilize_log_level level, const char *message)
{
    (void)user;
    if (level <= FOSSILIZE_LOG_WARNING)
        fprintf(stderr, "%s\n", message);
}

static const fossilize_host host = {.log = log_line};

static void open_files(pipelines *self)
{
    fossilize_error error;
    FILE *probe = fopen("shipped.json", "rb");
    if (probe) {
        fclose(probe);
        check(fossilize_archive_open_file("shipped.json", &self->shipped, &error), &error);
    }

    const fossilize_recorder_desc recording = {.path = self->shipped ? "missed.json" : "shipped.json",
                                               .baseline = self->shipped,
                                               .open_at_first_object = true,
                                               .host = host};
    check(fossilize_recorder_create(&recording, &self->recorder, &error), &error);
    check(fossilize_recorder_set_environment(self->recorder, &self->gpu->environment, &error), &error);

    const fossilize_pipeline_cache_desc cache = {.vulkan = &self->gpu->vulkan, .path = ".", .host = host};
    check(fossilize_pipeline_cache_load(&cache, &self->cache, NULL, &error), &error);
}

static void record_shared(const pipelines *self, const void *create_info, uint64_t hash, uint64_t handle)
{
    fossilize_error error;
    fossilize_entry entry;
    check(fossilize_record(self->recorder, create_info, &(fossilize_label){.hash = hash}, &entry, &error),
          &error);
    check(fossilize_record_handle(self->recorder, entry, handle, &error), &error);
}

static void create_shared(pipelines *self)
{
    VkDevice device = self->gpu->device;
    shared_objects *shared = &self->shared;
    check_vulkan(vkCreateShaderModule(device, &vertex_info, NULL, &shared->vertex));
    check_vulkan(vkCreateShaderModule(device, &fragment_info, NULL, &shared->fragment));
    check_vulkan(vkCreatePipelineLayout(device, &layout_info, NULL, &shared->layout));
    check_vulkan(vkCreateRenderPass(device, &pass_info, NULL, &shared->pass));
    record_shared(self, &vertex_info, VERTEX_HASH, (uint64_t)shared->vertex);
    record_shared(self, &fragment_info, FRAGMENT_HASH, (uint64_t)shared->fragment);
    record_shared(self, &layout_info, LAYOUT_HASH, (uint64_t)shared->layout);
    record_shared(self, &pass_info, PASS_HASH, (uint64_t)shared->pass);
}

static uint64_t lend(void *user, const fossilize_object *object)
{
    const pipelines *self = user;
    if (object->type == FOSSILIZE_RENDER_PASS && object->hash == PASS_HASH)
        return (uint64_t)self->shared.pass;
    if (object->type == FOSSILIZE_PIPELINE_LAYOUT && object->hash == LAYOUT_HASH)
        return (uint64_t)self->shared.layout;
    return 0;
}

static void created(void *user, const fossilize_object *object) /* On any thread. */
{
    pipelines *self = user;
    if (object->hash < MAX_MATERIALS)
        self->of_material[object->hash] = (VkPipeline)object->handle;
}

static void prewarm_job(void *user)
{
    pipelines *self = user;
    const fossilize_step step = fossilize_prewarm_step(self->prewarm);
    if (step == FOSSILIZE_STEP_BLOCKED)
        sched_yield();
    if (step != FOSSILIZE_STEP_DONE)
        jobs_push(&self->jobs, prewarm_job, self);
}

static void begin_prewarm(pipelines *self)
{
    const fossilize_prewarm_desc desc = {
        .archive = self->shipped,
        .vulkan = &self->gpu->vulkan,
        .cache = self->cache,
        .recorder = self->recorder,
        .lookup = lend,
        .created = created,
        .user = self,
        .release_types = ~FOSSILIZE_TYPE_BIT(FOSSILIZE_GRAPHICS_PIPELINE),
        .host = host,
    };
    fossilize_error error;
    check(fossilize_prewarm_create(&desc, &self->prewarm, &error), &error);
    for (int i = 0; i < WORKER_COUNT; i++)
        jobs_push(&self->jobs, prewarm_job, self);
}

void pipelines_start(pipelines *self, const gpu *gpu)
{
    *self = (pipelines){.gpu = gpu};
    jobs_start(&self->jobs);
    open_files(self);
    create_shared(self);
    if (self->shipped)
        begin_prewarm(self);
}

bool pipelines_are_loading(const pipelines *self)
{
    const fossilize_progress progress = fossilize_prewarm_progress(self->prewarm);
    return progress.done < progress.total;
}

static VkPipeline compile_late(pipelines *self, uint32_t material)
{
    material_info info;
    describe_material(&info, material, &self->shared);
    fossilize_error error;
    fossilize_entry entry;
    const fossilize_label label = {.hash = material};
    check(fossilize_record_graphics_pipeline(self->recorder, &info.pipeline, &label, &entry, &error), &error);
    self->misses += self->shipped && !entry.in_baseline;
    self->late_compiles++;

    VkPipeline pipeline;
    check_vulkan(
        vkCreateGraphicsPipelines(self->gpu->device, self->cache, 1, &info.pipeline, NULL, &pipeline));
    return pipeline;
}

VkPipeline pipelines_get(pipelines *self, uint32_t material)
{
    if (!self->of_material[material] && self->prewarm) /* Creates it now, or waits for its compile. */
        fossilize_prewarm_now(self->prewarm, FOSSILIZE_GRAPHICS_PIPELINE, material, NULL);
    if (!self->of_material[material])
        self->of_material[material] = compile_late(self, material);
    return self->of_material[material];
}

void pipelines_stop(pipelines *self)
{
    fossilize_prewarm_cancel(self->prewarm);
    jobs_stop(&self->jobs);
    fossilize_prewarm_destroy(self->prewarm);
    fossilize_recorder_destroy(self->recorder);
    fossilize_archive_close(self->shipped);

    fossilize_error error;
    const fossilize_pipeline_cache_desc cache = {.vulkan = &self->gpu->vulkan, .path = ".", .host = host};
    check(fossilize_pipeline_cache_save(&cache, self->cache, &error), &error);

    VkDevice device = self->gpu->device;
    for (uint32_t material = 0; material < MAX_MATERIALS; material++)
        vkDestroyPipeline(device, self->of_material[material], NULL);
    vkDestroyPipelineCache(device, self->cache, NULL);
    vkDestroyRenderPass(device, self->shared.pass, NULL);
    vkDestroyPipelineLayout(device, self->shared.layout, NULL);
    vkDestroyShaderModule(device, self->shared.fragment, NULL);
    vkDestroyShaderModule(device, self->shared.vertex, NULL);
}
