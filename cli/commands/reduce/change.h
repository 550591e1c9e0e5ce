/* Writes a candidate: a copy of the best archive so far, with some of one pass's edits applied.
 *
 * A pass walks what it can simplify, always in the same order, and calls reduce_take_edit before each
 * possible edit. That numbers the edits, so a range selects some of them, and an empty range only counts
 * them. No edit can be undone by another, so a reduction always ends. */
#ifndef CLI_REDUCE_CHANGE_H
#define CLI_REDUCE_CHANGE_H

#include "cli/commands/reduce/tester.h"
#include "cli/spirv/validate.h"
#include "device/check.h"

typedef struct reduce_change reduce_change;

typedef struct reduce_pass {
    const char *name;
    bool drops_pipelines; /* A derivative whose base is dropped becomes an ordinary pipeline. */
    /* Both are optional. An environment is edited after all objects. */
    void (*edit_object)(reduce_change *change, fz_object *object);
    void (*edit_environment)(reduce_change *change, FzEnvironment *environment);
} reduce_pass;

struct reduce_change {
    const reduce_pass *pass;
    size_t first, end;  /* The range of edits to apply. */
    bool is_validated;  /* The result will be validated, so edits that may be invalid are allowed. */
    bool keeps_outputs; /* Shader outputs must stay, as a later stage may read them. */
    /* For reduce_module_pass. */
    uint64_t module_id;
    fz_spirv_code code;

    size_t next; /* The number of the next edit; in the end, the count of possible edits. */
    bool has_dropped_base;
    bool is_broken;               /* A pass found its own result invalid. */
    fz_requirements requirements; /* Of the objects so far. */
    fz_arena *arena;
};

/* Whether to apply the next possible edit. */
static inline bool reduce_take_edit(reduce_change *change)
{
    const size_t number = change->next++;
    return number >= change->first && number < change->end;
}

/* Writes the pipelines with their dependencies, in the format of the path's name, and checks that the file
 * loads again. A NULL path only counts edits. */
fossilize_result reduce_write(cli_input *source, const reduce_uses *uses, reduce_change *change,
                              const char *path, fossilize_error *error);

extern const reduce_pass reduce_copy_pass, reduce_pipelines_pass;
extern const reduce_pass reduce_module_pass; /* Replaces one module's code with `code`. */
extern const reduce_pass reduce_structure_pass, reduce_state_pass, reduce_environment_pass;
extern const reduce_pass reduce_bodies_pass, reduce_unused_pass, reduce_branches_pass,
    reduce_instructions_pass, reduce_declarations_pass;

/* Whether a module reads an earlier stage's outputs, and how many outputs it has for a later stage. */
typedef struct reduce_interface {
    bool reads_earlier_stage;
    uint32_t output_count;
} reduce_interface;

reduce_interface reduce_interface_of(fz_spirv_code code);

#endif
