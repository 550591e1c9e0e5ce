/* What the parent (trial.c) and the workers (trial_worker.c) of a trial replay share. */
#ifndef CLI_REDUCE_TRIAL_H
#define CLI_REDUCE_TRIAL_H

#include "cli/commands/reduce/tester.h"
#include "cli/gpu/step.h"

extern const pool_worker_type reduce_worker_type;

typedef struct trial_settings {
    gpu_info gpu;
    bool validation, fails_on_validation;
} trial_settings;

/* With REDUCE_CREATED, `text` is the id of a validation error. Otherwise it is the reason for the outcome. */
typedef struct trial_message {
    reduce_outcome outcome;
    bool is_about_device;
    char text[sizeof(((reduce_trial *)0)->reason)];
} trial_message;

#endif
