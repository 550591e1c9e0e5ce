/* A pipeline with all that it needs to run. Each part has a function that creates it, and one that records
 * its commands. */
#ifndef CLI_BENCH_SETUP_H
#define CLI_BENCH_SETUP_H

#include "cli/archive/linked.h"
#include "cli/commands/bench/inputs.h"
#include "cli/commands/bench/objects.h"
#include "replay/creator.h"
#include "schema/pipeline_state.h"

typedef struct bench_set {
    VkDescriptorSet handle; /* Null for a set that is pushed or unused. */
    VkWriteDescriptorSet *writes;
    uint32_t write_count;
    uint32_t dynamic_count;
} bench_set;

typedef struct bench_attachment_use {
    uint32_t attachment; /* Or VK_ATTACHMENT_UNUSED. */
    uint32_t layout;
} bench_attachment_use;

/* The attachments to draw into. With dynamic rendering, `pass` and `framebuffer` are null. */
typedef struct bench_target {
    VkRenderPass pass;
    VkFramebuffer framebuffer;
    uint32_t subpass_count;
    bench_image *images;
    uint32_t image_count;
    uint32_t layers;
    /* The rest describes the pipeline's own subpass. */
    bench_attachment_use *colors, *inputs, depth;
    uint32_t color_count, input_count;
    uint32_t view_mask;
    VkSampleCountFlagBits samples;
} bench_target;

typedef struct bench_vertices {
    VkVertexInputBindingDescription2EXT *bindings;
    VkVertexInputAttributeDescription2EXT *attributes;
    uint32_t binding_count, attribute_count;
    VkBuffer *buffers; /* One for each binding. */
    uint32_t count;
    uint32_t topology, patch_size;
} bench_vertices;

typedef struct bench_setup {
    bench_objects objects;
    fz_loader *loader;
    const cli_linked *pipeline;
    const fz_live_object *created;
    uint32_t size;   /* The width and height of the attachments. */
    bool is_flipped; /* The viewport is upside down, which turns back faces to the front. */

    bench_inputs inputs;
    VkPipelineLayout layout;
    const FzPipelineLayoutCreateInfo *layout_info;
    bench_set *sets;
    bench_target target;
    bench_vertices vertices;
} bench_setup;

static inline bool bench_is_dynamic(const bench_setup *setup, uint32_t state)
{
    return fz_is_dynamic(setup->pipeline->graphics.pDynamicState, state);
}

static inline VkPipelineBindPoint bench_bind_point(const bench_setup *setup)
{
    return setup->pipeline->object.type == FOSSILIZE_COMPUTE_PIPELINE ? VK_PIPELINE_BIND_POINT_COMPUTE
                                                                      : VK_PIPELINE_BIND_POINT_GRAPHICS;
}

/* Loads an object that the pipeline refers to by `number`. `handle` may be NULL. */
static inline fossilize_result bench_load(bench_setup *setup, fossilize_type type, uint64_t number,
                                          const void **info, uint64_t *handle)
{
    fz_object object;
    FZ_TRY(fz_load_object(setup->loader, fz_target_of(type, number), &object, setup->objects.error));
    *info = object.info;
    if (handle)
        *handle = fz_dependency_handle(setup->created, fz_target_of(type, number));
    return FOSSILIZE_OK;
}

/* target.c. bench_adapt_render_pass edits a pass before it is created, and keeps it compatible. */
void bench_adapt_render_pass(fz_object *pass);
fossilize_result bench_create_target(bench_setup *setup);
void bench_record_begin(const bench_setup *setup, VkCommandBuffer commands);
void bench_record_end(const bench_setup *setup, VkCommandBuffer commands);

/* descriptors.c, with push constants. Input attachments come from the target. */
fossilize_result bench_load_layout(bench_setup *setup);
fossilize_result bench_create_descriptors(bench_setup *setup);
void bench_record_descriptors(const bench_setup *setup, VkCommandBuffer commands);

/* vertices.c */
fossilize_result bench_create_vertices(bench_setup *setup);
void bench_record_vertices(const bench_setup *setup, VkCommandBuffer commands);

/* dynamic_state.c. bench_adapt_graphics makes the viewport and the scissor dynamic before a pipeline is
 * created. */
void bench_adapt_graphics(FzGraphicsPipelineCreateInfo *info, fz_arena *arena);
fossilize_result bench_record_dynamic_state(bench_setup *setup, VkCommandBuffer commands);

#endif
