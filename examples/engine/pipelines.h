/* The engine's pipelines. All of its use of Fossilize is in pipelines.c. */
#ifndef ENGINE_PIPELINES_H
#define ENGINE_PIPELINES_H

#include "renderer.h"

enum {
    MAX_MATERIALS = 4096
};

typedef struct pipelines {
    fossilize_device *fz;
    shared_objects shared;
    VkPipeline of_material[MAX_MATERIALS];
    uint32_t created_count;
} pipelines;

/* In the working folder it prewarms from shipped.zst, records what that lacks in missed.json, and writes
 * trace.json and a cache file. The shaders must outlive it. */
void pipelines_start(pipelines *self, const gpu *gpu, const shader *shaders, const char *first_scene);
void pipelines_stop(pipelines *self);

/* For the loading screen. */
bool pipelines_are_compiling(const pipelines *self, const char *scene);
bool pipelines_were_played(const pipelines *self, uint32_t material);

/* Creates it if this is its first use. */
VkPipeline pipelines_get(pipelines *self, uint32_t material);

/* For the trace. */
void pipelines_begin_scene(const pipelines *self, const char *scene);
void pipelines_bound(const pipelines *self, VkPipeline pipeline);
void pipelines_presented(const pipelines *self);

void pipelines_print_stats(const pipelines *self);

#endif
