/* Optimising as spirv-opt does. Older SPIRV-Tools have no C API for that, so the implementation is C++. It is
 * built only with CLI_HAVE_SPIRV_TOOLS. */
#ifndef CLI_SPIRV_OPTIMIZER_H
#define CLI_SPIRV_OPTIMIZER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum spirv_goal {
    SPIRV_FOR_SPEED,
    SPIRV_FOR_SIZE,
    SPIRV_STRIP_ONLY,
} spirv_goal;

typedef struct spirv_optimization {
    spirv_goal goal;
    bool strips;     /* Removes debug info, whatever the goal. */
    int environment; /* An spv_target_env. */
    /* Exactly one of these is called. `fail` gets the optimiser's first error. */
    void (*succeed)(void *user, const uint32_t *words, size_t word_count);
    void (*fail)(void *user, const char *message);
    void *user;
} spirv_optimization;

/* Keeps entry points, their interfaces, bindings and specialization constants. The module must be valid, and
 * even then the optimiser may crash: call this in a worker. */
void spirv_optimize(const spirv_optimization *request, const uint32_t *words, size_t word_count);

#ifdef __cplusplus
}
#endif

#endif
