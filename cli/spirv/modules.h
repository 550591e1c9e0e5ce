/* Reflects many modules in workers, each once, with all its entry points. */
#ifndef CLI_SPIRV_MODULES_H
#define CLI_SPIRV_MODULES_H

#include "cli/pool/pool.h"
#include "cli/spirv/requirements.h"

/* The `worker_type` of a command that calls spirv_reflect_modules. */
extern const pool_worker_type spirv_reflection_worker_type;

typedef struct spirv_module {
    /* Where its code is: in this file, or else at `index` in the archive `inputs[input]`. */
    const char *path;
    uint32_t input, index;

    FZ_VECTOR(spirv_requirements) entry_points;
    bool has_all_entry_points;
    const char *failure; /* Why some or all of its requirements are unknown, or NULL. */
} spirv_module;

/* Start from zero, and fill in `inputs` and `list`. */
typedef struct spirv_modules {
    const cli_input *inputs[POOL_MAX_INPUTS];
    FZ_VECTOR(spirv_module) list;
    fz_arena arena;
} spirv_modules;

/* A module that cannot be read, or that crashes its worker, only gets a `failure`. */
cli_status spirv_reflect_modules(spirv_modules *modules);
void spirv_modules_deinit(spirv_modules *modules);

/* NULL if the module has no such entry point, or if its entry points are not known. */
const spirv_requirements *spirv_find_requirements(const spirv_module *module, const char *entry_point,
                                                  uint32_t stage);

#endif
