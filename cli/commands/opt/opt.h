/* What `fossilize opt` and its workers share. Job N is module N. */
#ifndef CLI_OPT_H
#define CLI_OPT_H

#include "cli/pool/pool.h"
#include "cli/spirv/optimizer.h"

extern const pool_worker_type opt_worker_type;

typedef struct opt_orders {
    spirv_goal goal;
    bool strips;
} opt_orders;

/* One for each module that loads. The new code follows it, or the text of why there is none. */
typedef struct opt_answer {
    uint32_t old_size;
    uint32_t is_optimized;
} opt_answer;

#endif
