/* What the two sides of a trial share: trial.c and trial_worker.c. */
#ifndef CLI_REDUCE_TRIAL_H
#define CLI_REDUCE_TRIAL_H

#include "cli/commands/reduce/judge.h"
#include "cli/pool/shared_input.h"

#define REDUCE_WORKER_COMMAND "internal-reduce-worker"

/* A step is one of these, plus the type of the object. */
enum {
    STEP_DEVICE = 1 << 8,
    STEP_CREATE = 2 << 8,
    STEP_DESTROY = 3 << 8,
    STEP_TYPE_MASK = 0xff
};

typedef struct trial_orders {
    fz_file snapshot;
    gpu_info gpu;
    bool validation, fails_on_validation;
    reduce_task tasks[];
} trial_orders;

/* With REDUCE_CREATED, it is only the id of a validation error. */
typedef struct trial_message {
    reduce_outcome outcome;
    bool is_about_device;
    char text[sizeof(((reduce_trial *)0)->reason)];
} trial_message;

#endif
