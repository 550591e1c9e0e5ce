/* What the steps of `fossilize rebase` share: successors.c finds each module's successors, copy.c writes the
 * pipelines that fit them, and print.c says what happened. */
#ifndef CLI_REBASE_H
#define CLI_REBASE_H

#include "cli/archive/rewrite.h"
#include "cli/spirv/modules.h"

enum {
    REBASE_MAX_SUCCESSORS = 256, /* Of one module. */
    REBASE_MAX_TRIES = 65536,    /* Combinations that are checked for one pipeline. */
};

typedef struct rebase_settings {
    const char *output, *to, *map, *environment_from;
    cli_texts from;
    double max_dropped;
    uint64_t max_combinations;
    bool drop_unknown, rehash, drop_unsupported, json;
} rebase_settings;

typedef enum module_outcome {
    MODULE_REPLACED,
    MODULE_UNCHANGED,
    MODULE_GONE,
    MODULE_UNKNOWN,
    MODULE_OUTCOME_COUNT
} module_outcome;

typedef struct successor {
    uint64_t id;
    uint32_t code;    /* Its index in the rebase's `modules`. */
    bool is_changed;  /* Otherwise it is the module itself. */
    const char *name; /* NULL to keep the module's. */
} successor;

typedef struct old_module {
    module_outcome outcome;
    uint32_t first, count; /* In the rebase's `successors`. */
} old_module;

typedef struct dropped_pipeline {
    uint64_t hash;
    const char *name, *reason;
} dropped_pipeline;

typedef struct unchecked_module {
    uint64_t id;
    const spirv_module *module;
} unchecked_module;

typedef struct rebase {
    const rebase_settings *settings;
    cli_input *input;
    cli_input new_archive, environments; /* Of --to and --environment-from, where those are archives. */
    fz_arena arena;

    old_module *old_modules; /* One for each module of the input. */
    FZ_VECTOR(successor) successors;
    spirv_modules modules;     /* The code of the successors, each once. */
    bool has_code, lacks_code; /* For any module of the input. */

    uint64_t module_counts[MODULE_OUTCOME_COUNT];
    uint64_t rebased, unchanged;
    uint64_t unchecked, limited; /* Among the rebased. */
    FZ_VECTOR(dropped_pipeline) dropped;
    FZ_VECTOR(unchecked_module) unchecked_modules;
} rebase;

cli_status rebase_find_successors(rebase *rebase);
/* Fills the rewrite's writer, and leaves saving it to the caller. */
cli_status rebase_copy(rebase *rebase, cli_rewrite *rewrite);
void rebase_print(const rebase *rebase);

#endif
