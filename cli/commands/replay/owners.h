/* Routes pipelines with the same shaders to the same worker, their owner, whose cache has those shaders.
 * Workers do this as they load pipelines, because the parent would have to read the whole archive first. */
#ifndef CLI_REPLAY_OWNERS_H
#define CLI_REPLAY_OWNERS_H

#include <stdatomic.h>

#include "cli/pool/pool.h"
#include "object/object.h"

enum {
    REPLAY_OWNER_SLOTS = 1 << 16
};

/* In shared memory. Only a preference depends on it, so an entry may be replaced or out of date. */
typedef struct replay_owners {
    atomic_uint shaders[REPLAY_OWNER_SLOTS];    /* Part of a key, and a worker's number. */
    atomic_uint environments[POOL_MAX_WORKERS]; /* Of each worker's last pipeline. */
} replay_owners;

/* True if the current job, whose pipeline this is, went to the worker that has its shaders. */
bool replay_pass_to_owner(replay_owners *owners, pool_worker *pool, const fz_object *pipeline,
                          uint32_t environment);

#endif
