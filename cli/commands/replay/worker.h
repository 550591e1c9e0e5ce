/* A replay worker's state: worker.c manages its devices, and compile.c runs one job. */
#ifndef CLI_REPLAY_WORKER_H
#define CLI_REPLAY_WORKER_H

#include "cli/commands/replay/cache.h"
#include "cli/commands/replay/recent_cache.h"
#include "cli/commands/replay/statistics.h"
#include "cli/commands/replay/variants.h"
#include "cli/gpu/compiler.h"

typedef struct replay_device {
    bool was_opened;
    fz_extension_id extensions[2]; /* Those that replay itself asks for. */
    fossilize_error error;
    gpu_compiler compiler; /* Its creator is NULL if the device could not be created. */
    replay_cache cache;
    replay_recent_cache recent_cache; /* Used when there is no `cache`. */
} replay_device;

typedef struct replay_worker {
    pool_worker *pool;
    replay_shared *shared;
    const replay_config *config;
    fossilize_archive *archive;
    fz_buffer message;
    fz_map sent; /* The keys of the texts that were sent to the parent. */

    /* The devices, for one environment at a time. */
    uint32_t environment;
    uint64_t environment_key;
    replay_device devices[REPLAY_VARIANT_COUNT];
    replay_device *device; /* The one in use. */
    replay_variants variants;

    /* The job. */
    replay_job *job;
    bool is_resolved; /* The job needs no compiling here: it is a duplicate, warm, or was passed on. */
    bool is_library;
    bool needs_new_device; /* See gpu_compiler_add_requirements. */
    stats_feedback feedback;
} replay_worker;

/* Adds the hooks that replay_compile relies on. */
void replay_hook_creator(replay_worker *worker, fz_creator_desc *desc);
void replay_on_validation_message(void *user, bool is_error, const char *id, const char *text);
/* On the device in use. Leaves the outcome in the job, unless it sets `needs_new_device`. */
void replay_compile(replay_worker *worker, replay_job *job);

/* Equal for environments that give the same device. It ignores the GPU and driver that were recorded. */
uint64_t replay_environment_key(const FzEnvironment *environment);

#endif
