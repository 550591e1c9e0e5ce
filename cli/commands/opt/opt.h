/* What `fossilize opt` and its workers share. Job N is module N. */
#ifndef CLI_OPT_H
#define CLI_OPT_H

#include "cli/pool/pool.h"
#include "cli/spirv/optimizer.h"

extern const pool_worker_type opt_worker_type;

typedef struct opt_worker_settings {
    spirv_goal goal;
    bool strips_debug_info;
} opt_worker_settings;

/* A worker sends one for each module that loads. The new code follows it, or an error message. */
typedef struct opt_message {
    uint32_t old_size;
    uint32_t is_optimized;
} opt_message;

#endif
