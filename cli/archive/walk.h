/* Loading the objects of an input one by one, each after its dependencies. */
#ifndef CLI_WALK_H
#define CLI_WALK_H

#include "archive/ref_table.h"
#include "cli/archive/input.h"

/* A flag for each object of an input. For a few objects of a large input, cli_selection is smaller. */
typedef fz_ref_table cli_ref_set;

cli_ref_set cli_ref_set_create(const cli_input *input);

static inline void cli_ref_set_deinit(cli_ref_set *set)
{
    fz_ref_table_deinit(set);
}

static inline void cli_ref_set_add(cli_ref_set *set, fz_ref ref)
{
    FZ_REF_ELEMENT(bool, set, ref) = true;
}

static inline bool cli_ref_set_has(const cli_ref_set *set, fz_ref ref)
{
    return FZ_REF_ELEMENT(bool, set, ref);
}

typedef struct cli_walker {
    const char *label; /* Of the progress bar. */
    /* Called once for each object that loads, if all its dependencies load too. */
    cli_status (*visit)(void *user, fz_object *object);
    /* Called for each other object. NULL means cli_report_unloadable. */
    cli_status (*fail)(void *user, fz_ref ref, const fossilize_error *error);
    void *user;
} cli_walker;

/* Stops at the first status that is not CLI_OK. */
cli_status cli_walk_all(cli_input *input, const cli_walker *walker);
/* The same for one object and its dependencies. Its cost does not depend on the size of the input. */
cli_status cli_walk_from(cli_input *input, fz_ref root, const cli_walker *walker);

#endif
