/* Making a candidate: the best archive so far, written again with some of one pass's edits.
 *
 * A pass walks what it can simplify, always in the same order, and asks reduce_take before each edit. So a
 * range of numbers names a set of edits, and an empty range counts them. No edit can be undone by another, so
 * a reduction ends. */
#ifndef CLI_REDUCE_CHANGE_H
#define CLI_REDUCE_CHANGE_H

#include "cli/commands/reduce/judge.h"
#include "cli/spirv/validate.h"
#include "device/check.h"

typedef struct reduce_change reduce_change;

typedef struct reduce_pass {
    const char *name;
    bool drops_tasks;
    /* Both are optional. An environment is edited after all objects. */
    void (*edit_object)(reduce_change *change, fz_object *object);
    void (*edit_environment)(reduce_change *change, FzEnvironment *environment);
} reduce_pass;

struct reduce_change {
    const reduce_pass *pass;
    size_t first, end;
    bool
        is_validated; /* The validation layer will see the result, so an edit need not be sure to be valid. */
    bool keeps_outputs; /* Of shaders: a later stage may read them. */
    /* For reduce_module_pass. */
    uint64_t module_id;
    fz_spirv_code code;

    size_t next;           /* Once it is written: how many edits there were to choose from. */
    bool is_broken;        /* A pass found its own result invalid. */
    fz_requirements needs; /* Of the objects so far. */
    fz_arena *arena;
};

static inline bool reduce_take(reduce_change *change)
{
    const size_t number = change->next++;
    return number >= change->first && number < change->end;
}

/* Writes the tasks with all that they need, in the format of the path's name. A NULL path only counts. */
fossilize_result reduce_write(cli_input *source, const reduce_tasks *tasks, reduce_change *change,
                              const char *path, fossilize_error *error);

extern const reduce_pass reduce_pipelines_pass;
extern const reduce_pass reduce_module_pass; /* Puts `code` in the place of a module's. */
extern const reduce_pass reduce_structure_pass, reduce_state_pass, reduce_environment_pass;
extern const reduce_pass reduce_bodies_pass, reduce_unused_pass, reduce_branches_pass,
    reduce_instructions_pass, reduce_declarations_pass;

/* What a module may take from an earlier stage, and how many variables it hands to a later one. */
typedef struct reduce_interface {
    bool reads_earlier_stage;
    uint32_t output_count;
} reduce_interface;

reduce_interface reduce_interface_of(fz_spirv_code code);

#endif
