#include "program.h"

enum {
    UNSUPPORTED_COUNT = 2 /* RAY_MODULE and RAYS. */
};

/* All by hash. Each object comes once, so threads write to different elements. */
typedef struct engine {
    fossilize_archive *scene;
    VkDevice device;
    uint64_t handles[OBJECT_COUNT + 1];
    fossilize_result reasons[OBJECT_COUNT + 1];
    uint64_t lent_module;
} engine;

static void check_identity(const engine *self, const fossilize_object *object)
{
    fossilize_entry entry;
    OK(fossilize_archive_entry(self->scene, object->type, object->index, &entry, NULL));
    CHECK(object->hash == entry.hash && object->id == entry.id);
    CHECK(object->hash == COMPUTE ? strcmp(object->name, "fill") == 0 : !object->name);
}

static uint64_t lend(void *user, const fossilize_object *object)
{
    const engine *self = user;
    check_identity(self, object);
    return object->hash == COMPUTE_MODULE ? self->lent_module : 0;
}

static void created(void *user, const fossilize_object *object)
{
    engine *self = user;
    check_identity(self, object);
    CHECK(object->handle && object->handle_count == 1 && object->handles[0] == object->handle);
    CHECK(object->is_building_block == (object->hash < COMPUTE) && !self->handles[object->hash]);
    self->handles[object->hash] = object->handle;
}

static void skipped(void *user, const fossilize_object *object, const fossilize_error *reason)
{
    engine *self = user;
    check_identity(self, object);
    CHECK(!object->handle && reason->message[0] && !self->reasons[object->hash]);
    self->reasons[object->hash] = reason->code;
}

static fossilize_prewarm_desc start_engine(engine *self, fossilize_archive *scene,
                                           const fossilize_vulkan *vulkan)
{
    *self = (engine){.scene = scene, .device = vulkan->device};
    return (fossilize_prewarm_desc){.archive = scene,
                                    .vulkan = vulkan,
                                    .lookup = lend,
                                    .created = created,
                                    .skipped = skipped,
                                    .user = self};
}

static void stop_engine(const engine *self)
{
    const uint64_t *handles = self->handles;
    vkDestroyPipeline(self->device, (VkPipeline)handles[GRAPHICS], NULL);
    vkDestroyPipeline(self->device, (VkPipeline)handles[COMPUTE], NULL);
    vkDestroyRenderPass(self->device, (VkRenderPass)handles[PASS_2], NULL);
    vkDestroyRenderPass(self->device, (VkRenderPass)handles[PASS], NULL);
    vkDestroyShaderModule(self->device, (VkShaderModule)handles[VERTEX_MODULE], NULL);
    vkDestroyShaderModule(self->device, (VkShaderModule)handles[COMPUTE_MODULE], NULL);
    vkDestroyShaderModule(self->device, (VkShaderModule)self->lent_module, NULL);
    vkDestroyPipelineLayout(self->device, (VkPipelineLayout)handles[LAYOUT], NULL);
    vkDestroyDescriptorSetLayout(self->device, (VkDescriptorSetLayout)handles[SET_LAYOUT], NULL);
    vkDestroySampler(self->device, (VkSampler)handles[SAMPLER], NULL);
}

static void one_call_creates_all_that_the_device_has(fossilize_archive *scene, const fossilize_vulkan *vulkan)
{
    engine self;
    tally counts = {0};
    fossilize_prewarm_desc desc = start_engine(&self, scene, vulkan);
    desc.host = host_for(&counts);
    fossilize_progress progress;
    OK(fossilize_prewarm_all(&desc, 2, &progress, &error));
    CHECK(progress.total == OBJECT_COUNT && progress.done == OBJECT_COUNT);
    CHECK(progress.created == OBJECT_COUNT - UNSUPPORTED_COUNT && progress.unsupported == UNSUPPORTED_COUNT);
    CHECK(!progress.lent && !progress.failed && counts.live_blocks == 0);
    CHECK(self.handles[PASS_2] && self.reasons[RAYS] == FOSSILIZE_ERROR_UNSUPPORTED);
    stop_engine(&self);
}

static void without_callbacks_only_caches_are_warmed(fossilize_archive *scene, const fossilize_vulkan *vulkan)
{
    tally counts = {0};
    fossilize_prewarm_desc desc = {.archive = scene, .vulkan = vulkan, .host = host_for(&counts)};
    const VkPipelineCacheCreateInfo cache = {.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO};
    CHECK(vkCreatePipelineCache(vulkan->device, &cache, NULL, &desc.cache) == VK_SUCCESS);
    fossilize_prewarm *prewarm = NULL;
    OK(fossilize_prewarm_create(&desc, &prewarm, &error));
    OK(fossilize_prewarm_run(prewarm, 0, &error));
    const fossilize_progress progress = fossilize_prewarm_progress(prewarm);
    CHECK(progress.total == 3 && progress.created == 2 && counts.messages[FOSSILIZE_LOG_WARNING] == 1);
    fossilize_prewarm_destroy(prewarm);
    fossilize_prewarm_destroy(NULL);
    vkDestroyPipelineCache(vulkan->device, desc.cache, NULL);
}

static void steps_follow_first_use_and_borrow(fossilize_archive *scene, const fossilize_vulkan *vulkan)
{
    engine self;
    fossilize_prewarm_desc desc = start_engine(&self, scene, vulkan);
    VkShaderModule module = VK_NULL_HANDLE;
    CHECK(vkCreateShaderModule(vulkan->device, &compute_code, NULL, &module) == VK_SUCCESS);
    self.lent_module = (uint64_t)module;
    desc.release_types = FOSSILIZE_TYPE_BIT(FOSSILIZE_RENDER_PASS);
    desc.recorder = recorder_for((fossilize_recorder_desc){.baseline = scene});
    fossilize_prewarm *prewarm = NULL;
    OK(fossilize_prewarm_create(&desc, &prewarm, &error));
    fossilize_progress progress = fossilize_prewarm_progress(prewarm);
    CHECK(progress.total == OBJECT_COUNT - 2 && progress.done == 0);

    CHECK(fossilize_prewarm_step(prewarm) == FOSSILIZE_STEP_MORE);
    CHECK(self.handles[GRAPHICS] && !self.handles[COMPUTE]);
    for (fossilize_step step = FOSSILIZE_STEP_MORE; step != FOSSILIZE_STEP_DONE;) {
        step = fossilize_prewarm_step(prewarm);
        CHECK(step != FOSSILIZE_STEP_BLOCKED); /* There is no other thread. */
    }
    OK(fossilize_prewarm_check(prewarm, &error));
    progress = fossilize_prewarm_progress(prewarm);
    CHECK(progress.done == progress.total && progress.lent == 1);
    CHECK(self.handles[COMPUTE] && !self.handles[COMPUTE_MODULE] && !self.handles[PASS]);
    fossilize_prewarm_destroy(prewarm);

    fossilize_entry entry;
    OK(fossilize_lookup_handle(desc.recorder, FOSSILIZE_PIPELINE_LAYOUT, self.handles[LAYOUT], &entry,
                               &error));
    CHECK(entry.hash == LAYOUT && entry.in_baseline);
    fossilize_recorder_destroy(desc.recorder);
    stop_engine(&self);
}

static void after_cancelling_only_now_creates(fossilize_archive *scene, const fossilize_vulkan *vulkan)
{
    engine self;
    const fossilize_prewarm_desc desc = start_engine(&self, scene, vulkan);
    fossilize_prewarm *prewarm = NULL;
    OK(fossilize_prewarm_create(&desc, &prewarm, &error));
    fossilize_prewarm_cancel(prewarm);
    CHECK(fossilize_prewarm_step(prewarm) == FOSSILIZE_STEP_DONE);
    FAILS(fossilize_prewarm_run(prewarm, 1, &error), FOSSILIZE_ERROR_CANCELLED);

    OK(fossilize_prewarm_now(prewarm, FOSSILIZE_COMPUTE_PIPELINE, COMPUTE, &error));
    OK(fossilize_prewarm_now(prewarm, FOSSILIZE_COMPUTE_PIPELINE, COMPUTE, NULL));
    CHECK(self.handles[COMPUTE] && !self.handles[GRAPHICS]);
    FAILS(fossilize_prewarm_now(prewarm, FOSSILIZE_COMPUTE_PIPELINE, 99, &error), FOSSILIZE_ERROR_NOT_FOUND);
    FAILS(fossilize_prewarm_now(prewarm, FOSSILIZE_RAYTRACING_PIPELINE, RAYS, &error),
          FOSSILIZE_ERROR_UNSUPPORTED);
    FAILS(fossilize_prewarm_check(prewarm, &error), FOSSILIZE_ERROR_CANCELLED);
    fossilize_prewarm_destroy(prewarm);
    stop_engine(&self);
}

void check_prewarm(fossilize_archive *scene, const fossilize_vulkan *vulkan)
{
    one_call_creates_all_that_the_device_has(scene, vulkan);
    without_callbacks_only_caches_are_warmed(scene, vulkan);
    steps_follow_first_use_and_borrow(scene, vulkan);
    after_cancelling_only_now_creates(scene, vulkan);
}
