#include "pipelines.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static void log_line(void *user, fossilize_log_level level, const char *message)
{
    (void)user;
    if (level <= FOSSILIZE_LOG_WARNING)
        fprintf(stderr, "%s\n", message);
}

static bool read_code(void *user, uint64_t id, const char *name, void *code, size_t size)
{
    (void)name;
    const shader *shaders = user;
    for (int i = 0; i < SHADER_COUNT; i++) {
        const VkShaderModuleCreateInfo *info = &shaders[i].info;
        if (info->codeSize == size && fossilize_module_id(info->pCode, size) == id) {
            memcpy(code, info->pCode, size);
            return true;
        }
    }
    return false;
}

static void create_shared(fossilize_device *fz, const shader *shaders, shared_objects *shared)
{
    for (int i = 0; i < SHADER_COUNT; i++) {
        const fossilize_label label = {.name = shaders[i].name, .no_hash = true};
        check_vulkan(fossilize_create_shader_module(fz, &shaders[i].info, &label, &shared->modules[i]));
    }
    check_vulkan(fossilize_create_pipeline_layout(fz, &layout_info, NULL, &shared->layout));
    check_vulkan(fossilize_create_render_pass(fz, &pass_info, NULL, &shared->pass));
}

void pipelines_start(pipelines *self, const gpu *gpu, const shader *shaders, const char *first_scene)
{
    fossilize_error error;
    fossilize_device *fz;
    const char *path = "shipped.zst";
    const fossilize_archive_desc shipped = {
        .paths = &path, .path_count = 1, .read_code = read_code, .user = (void *)shaders};
    const fossilize_device_desc desc = {.vulkan = &gpu->vulkan,
                                        .application = &gpu->application,
                                        .shipped = &shipped,
                                        .cache_path = ".",
                                        .record_path = "missed.json",
                                        .trace_path = "trace.json",
                                        .host.log = log_line};
    check(fossilize_device_create(&desc, &fz, &error), &error);
    fossilize_prewarm_prioritize(fossilize_device_prewarm(fz), first_scene);
    fossilize_prewarm_start(fossilize_device_prewarm(fz), 0);

    *self = (pipelines){.fz = fz};
    create_shared(fz, shaders, &self->shared);
}

bool pipelines_are_compiling(const pipelines *self, const char *scene)
{
    const fossilize_progress progress =
        fossilize_prewarm_scene_progress(fossilize_device_prewarm(self->fz), scene);
    return progress.done < progress.total;
}

/* A pipeline's hash is the number of its material. */
bool pipelines_were_played(const pipelines *self, uint32_t material)
{
    uint32_t index;
    return fossilize_archive_find(fossilize_device_archive(self->fz), FOSSILIZE_GRAPHICS_PIPELINE, material,
                                  &index, NULL) == FOSSILIZE_OK;
}

VkPipeline pipelines_get(pipelines *self, uint32_t material)
{
    VkPipeline *pipeline = &self->of_material[material];
    if (*pipeline)
        return *pipeline;
    material_info info;
    describe_material(&info, material, &self->shared);
    const fossilize_label label = {.hash = material, .name = info.name};
    check_vulkan(fossilize_create_graphics_pipelines(self->fz, 1, &info.pipeline, &label, pipeline));
    self->created_count++;
    return *pipeline;
}

void pipelines_begin_scene(const pipelines *self, const char *scene)
{
    fossilize_trace_scene(fossilize_device_recorder(self->fz), scene);
}

void pipelines_bound(const pipelines *self, VkPipeline pipeline)
{
    fossilize_trace_bind(fossilize_device_recorder(self->fz), FOSSILIZE_GRAPHICS_PIPELINE,
                         (uint64_t)pipeline);
}

void pipelines_presented(const pipelines *self)
{
    fossilize_trace_frame(fossilize_device_recorder(self->fz));
}

void pipelines_print_stats(const pipelines *self)
{
    const fossilize_stats stats = fossilize_device_stats(self->fz);
    printf("hits %" PRIu64 ", waits %" PRIu64 ", not warm %" PRIu64 ", misses %" PRIu64 "\n", stats.hits,
           stats.waits, stats.not_warm, stats.misses);
}

void pipelines_stop(pipelines *self)
{
    fossilize_device *fz = self->fz;
    for (uint32_t material = 0; material < MAX_MATERIALS; material++)
        fossilize_destroy_pipeline(fz, self->of_material[material]);
    for (int i = 0; i < SHADER_COUNT; i++)
        fossilize_destroy_shader_module(fz, self->shared.modules[i]);
    fossilize_destroy_pipeline_layout(fz, self->shared.layout);
    fossilize_destroy_render_pass(fz, self->shared.pass);
    fossilize_device_destroy(fz);
}
