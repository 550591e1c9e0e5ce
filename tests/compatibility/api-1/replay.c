#include "program.h"

enum {
    HANDLE_OFFSET = 100, /* An object's handle is its hash plus this. */
    MOST_OBJECTS = 16
};

/* Queues each object, and gives it a handle only when it is told to wait. */
typedef struct engine {
    const fossilize_replay_object *queue[MOST_OBJECTS];
    uint32_t announced, queued, finished;
    uint64_t left_without_handle, last_hash, skipped_hash;
} engine;

static void count(void *user, fossilize_type type, uint32_t object_count)
{
    engine *self = user;
    CHECK(type < FOSSILIZE_TYPE_COUNT);
    self->announced += object_count;
}

static bool enqueue(void *user, const fossilize_replay_object *object)
{
    engine *self = user;
    CHECK(self->queued < MOST_OBJECTS);
    self->queue[self->queued++] = object;
    return !self->last_hash || object->hash != self->last_hash;
}

static void drain(void *user)
{
    for (engine *self = user; self->finished < self->queued; self->finished++) {
        const fossilize_replay_object *object = self->queue[self->finished];
        for (uint32_t i = 0; i < object->create_info_count && object->hash != self->left_without_handle; i++)
            object->handles[i] = object->hash + HANDLE_OFFSET;
    }
}

static void skipped(void *user, const fossilize_replay_object *object, const fossilize_error *reason)
{
    CHECK(object->type == FOSSILIZE_GRAPHICS_PIPELINE && object->index == 0 && !object->create_info);
    CHECK(reason->code == FOSSILIZE_ERROR_NOT_FOUND);
    ((engine *)user)->skipped_hash = object->hash;
}

static fossilize_replayer_desc desc_for(engine *self, fossilize_archive *archive)
{
    return (fossilize_replayer_desc){.archive = archive,
                                     .count = count,
                                     .object = enqueue,
                                     .wait = drain,
                                     .skipped = skipped,
                                     .user = self};
}

static fossilize_result replay(fossilize_replayer_desc desc)
{
    fossilize_replayer *replayer = NULL;
    OK(fossilize_replayer_create(&desc, &replayer, &error));
    const fossilize_result result = fossilize_replayer_run(replayer, &error);
    fossilize_replayer_destroy(replayer);
    return result;
}

static void create_infos_come_back_with_the_engines_handles(fossilize_archive *scene)
{
    engine self = {0};
    const fossilize_replayer_desc desc = desc_for(&self, scene);
    fossilize_replayer *replayer = NULL;
    OK(fossilize_replayer_create(&desc, &replayer, &error));
    OK(fossilize_replayer_run(replayer, &error));
    CHECK(self.announced == OBJECT_COUNT && self.finished == OBJECT_COUNT);
    for (uint32_t i = 0; i < OBJECT_COUNT; i++) {
        const fossilize_replay_object *object = self.queue[i];
        fossilize_entry entry;
        OK(fossilize_archive_entry(scene, object->type, object->index, &entry, &error));
        CHECK(object->hash == i + 1 && object->id == entry.id && object->create_info_count == 1);
    }
    const VkComputePipelineCreateInfo *compute = self.queue[COMPUTE - 1]->create_info;
    CHECK((uint64_t)compute->layout == LAYOUT + HANDLE_OFFSET && strcmp(compute->stage.pName, "main") == 0);
    CHECK(strcmp(self.queue[COMPUTE - 1]->name, "fill") == 0 && !self.queue[GRAPHICS - 1]->name);
    FAILS(fossilize_replayer_run(replayer, &error), FOSSILIZE_ERROR_INVALID_ARGUMENT);
    fossilize_replayer_destroy(replayer);
    fossilize_replayer_destroy(NULL);
}

static void the_engine_may_skip_and_stop(fossilize_archive *scene)
{
    engine self = {.left_without_handle = PASS};
    OK(replay(desc_for(&self, scene)));
    CHECK(self.skipped_hash == GRAPHICS && self.finished == OBJECT_COUNT - 1);

    tally counts = {0};
    self = (engine){.left_without_handle = PASS};
    fossilize_replayer_desc desc = desc_for(&self, scene);
    desc.skipped = NULL;
    desc.streaming = true;
    desc.host = host_for(&counts);
    OK(replay(desc));
    CHECK(counts.messages[FOSSILIZE_LOG_WARNING] == 1 && counts.live_blocks == 0);

    self = (engine){.last_hash = LAYOUT};
    FAILS(replay(desc_for(&self, scene)), FOSSILIZE_ERROR_CANCELLED);
    CHECK(self.finished == LAYOUT);
    OK(replay((fossilize_replayer_desc){.archive = scene}));
}

/* VkShaderCreateInfoEXT, which may be newer than the Vulkan headers. */
typedef struct shader_info {
    uint32_t sType;
    const void *pNext;
    uint32_t flags, stage, nextStage, codeType;
    size_t codeSize;
    const void *pCode;
    const char *pName;
    uint32_t setLayoutCount;
    const VkDescriptorSetLayout *pSetLayouts;
    uint32_t pushConstantRangeCount;
    const VkPushConstantRange *pPushConstantRanges;
    const VkSpecializationInfo *pSpecializationInfo;
} shader_info;

static shader_info linked_shader(VkShaderStageFlagBits stage, const VkShaderModuleCreateInfo *code)
{
    return (shader_info){.sType = 1000482002,
                         .flags = 1,
                         .stage = stage,
                         .nextStage = stage == VK_SHADER_STAGE_VERTEX_BIT ? VK_SHADER_STAGE_FRAGMENT_BIT : 0,
                         .codeType = 1,
                         .codeSize = code->codeSize,
                         .pCode = code->pCode,
                         .pName = "main"};
}

static fossilize_archive *record_a_conversion_and_linked_shaders(void)
{
    fossilize_recorder *recorder = recorder_for((fossilize_recorder_desc){0});
    fossilize_entry entry;
    const VkSamplerYcbcrConversionCreateInfo conversion = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO,
        .format = VK_FORMAT_G8_B8R8_2PLANE_420_UNORM};
    OK(fossilize_record(recorder, &conversion, NULL, &entry, &error));
    OK(fossilize_record_handle(recorder, entry, 1, &error));
    VkSamplerCreateInfo sampler = sampler_info;
    sampler.pNext = &(VkSamplerYcbcrConversionInfo){.sType = VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO,
                                                    .conversion = (VkSamplerYcbcrConversion)1};
    OK(fossilize_record(recorder, &sampler, NULL, NULL, &error));

    const shader_info shaders[] = {linked_shader(VK_SHADER_STAGE_VERTEX_BIT, &vertex_code),
                                   linked_shader(VK_SHADER_STAGE_FRAGMENT_BIT, &fragment_code)};
    const fossilize_record_desc linked = {.create_info = shaders, .linked_shader_count = 2};
    OK(fossilize_record_with(recorder, &linked, NULL, &error));
    return archive_of(recorder, "linked.json");
}

static void a_conversion_comes_before_its_sampler_and_linked_shaders_together(void)
{
    engine self = {0};
    const fossilize_replayer_desc desc = desc_for(&self, record_a_conversion_and_linked_shaders());
    CHECK(fossilize_archive_count(desc.archive, FOSSILIZE_YCBCR_CONVERSION) == 0);
    fossilize_replayer *replayer = NULL;
    OK(fossilize_replayer_create(&desc, &replayer, &error));
    OK(fossilize_replayer_run(replayer, &error));

    CHECK(self.queue[0]->type == FOSSILIZE_YCBCR_CONVERSION && self.queue[1]->type == FOSSILIZE_SAMPLER);
    const VkSamplerCreateInfo *sampler = self.queue[1]->create_info;
    const VkSamplerYcbcrConversionInfo *link = sampler->pNext;
    CHECK((uint64_t)link->conversion == self.queue[0]->hash + HANDLE_OFFSET);

    const fossilize_replay_object *last = self.queue[self.queued - 1];
    CHECK(last->type == FOSSILIZE_SHADER_OBJECT && last->create_info_count == 2);
    const shader_info *shaders = last->create_info;
    CHECK(memcmp(shaders[1].pCode, fragment_code.pCode, fragment_code.codeSize) == 0);
    fossilize_replayer_destroy(replayer);
    fossilize_archive_close(desc.archive);
}

void check_replay(fossilize_archive *scene)
{
    create_infos_come_back_with_the_engines_handles(scene);
    the_engine_may_skip_and_stop(scene);
    a_conversion_comes_before_its_sampler_and_linked_shaders_together();
}
