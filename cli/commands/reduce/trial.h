/* What the two sides of a trial share: trial.c and trial_worker.c. */
#ifndef CLI_REDUCE_TRIAL_H
#define CLI_REDUCE_TRIAL_H

#include "cli/commands/reduce/judge.h"
#include "cli/gpu/step.h"

extern const pool_worker_type reduce_worker_type;

typedef struct trial_orders {
    gpu_info gpu;
    bool validation, fails_on_validation;
} trial_orders;

/* With REDUCE_CREATED, it is only the id of a validation error. */
typedef struct trial_message {
    reduce_outcome outcome;
    bool is_about_device;
    char text[sizeof(((reduce_trial *)0)->reason)];
} trial_message;

#endif
