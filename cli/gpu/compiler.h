/* A worker's device and its fz_creator. The device is created again whenever the environment changes. */
#ifndef CLI_GPU_COMPILER_H
#define CLI_GPU_COMPILER_H

#include "cli/gpu/gpu.h"
#include "cli/gpu/step.h"

typedef struct gpu_compiler {
    /* Set these three, except for the descs' `environment` and `device`, and leave the rest zero. */
    pool_worker *worker;
    gpu_desc gpu_desc;
    fz_creator_desc creator_desc;

    gpu_context gpu;
    fz_creator *creator;
    uint32_t environment; /* As in an fz_use. */
} gpu_compiler;

/* Call it at the start of a job. It opens a device for this environment, unless that one is open, and
 * forgets earlier validation errors. */
fossilize_result gpu_compiler_use(gpu_compiler *compiler, uint32_t environment, fossilize_error *error);
void gpu_compiler_close(gpu_compiler *compiler);

/* An old archive may lack a feature that its pipelines use. If that is why an object was refused, this adds
 * the feature and gives true: close the compiler, use the same environment again, and retry. */
bool gpu_compiler_add_requirements(gpu_compiler *compiler, const fz_creation *refusal);
/* fz_create, with that retry. */
fz_outcome gpu_compiler_create(gpu_compiler *compiler, const fz_request *request, fz_creation *result);

#endif
