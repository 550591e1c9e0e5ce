/* Tells one crash from another, by what a worker printed to standard error before it died. It needs a pool
 * with `is_quiet`, and a worker that has called os_print_fault_locations. */
#ifndef CLI_POOL_CRASH_H
#define CLI_POOL_CRASH_H

#include "cli/os/fault_location.h"
#include "cli/pool/pool.h"

/* Each member is empty if it is unknown. */
typedef struct pool_crash {
    char location[160]; /* As os_print_fault_locations gives it. */
    char message[320];  /* The failed assertion, else the line that most likely names the cause. */
} pool_crash;

/* In a worker: what it has printed so far has nothing to do with a later crash. */
void pool_forget_output(void);

/* The part of `loss->output` since the last pool_forget_output. */
const char *pool_recent_output(const pool_loss *loss);
/* Numbers that change from run to run or with the input, such as addresses and ids, become '#'. */
pool_crash pool_identify_crash(const pool_loss *loss);

/* For the pool: appends what is in the worker's pipe to `output`, and drops the oldest part if it grows
 * large. */
void pool_collect_output(os_process *process, fz_buffer *output);

#endif
