/* The engine's pipelines. All of its use of Fossilize is in pipelines.c. */
#ifndef ENGINE_PIPELINES_H
#define ENGINE_PIPELINES_H

#include <stdatomic.h>

#include "jobs.h"
#include "renderer.h"

enum {
    MAX_MATERIALS = 4096
};

typedef struct pipelines {
    const gpu *gpu;
    shared_objects shared;
    _Atomic(VkPipeline) of_material[MAX_MATERIALS];
    uint32_t late_compiles, misses;

    VkPipelineCache cache;
    fossilize_archive *shipped; /* NULL in a playtest. */
    fossilize_recorder *recorder;
    fossilize_prewarm *prewarm;
    job_system jobs;
} pipelines;

/* In the working folder it reads shipped.json, if that is there, and records what it lacks in missed.json.
 * Otherwise this is a playtest, which records shipped.json. */
void pipelines_start(pipelines *self, const gpu *gpu);
void pipelines_stop(pipelines *self);

/* For the loading screen. */
bool pipelines_are_loading(const pipelines *self);
VkPipeline pipelines_get(pipelines *self, uint32_t material);

#endif
