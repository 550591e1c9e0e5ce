/* The state of a reduction: the best archive so far, and the candidate to replace it. */
#ifndef CLI_REDUCE_SESSION_H
#define CLI_REDUCE_SESSION_H

#include "cli/commands/reduce/change.h"

#define REDUCE_CANNOT_VALIDATE "cannot validate (%s); skipping the simplifications that need validation"

typedef struct reduce_session {
    /* Set these, and leave the rest zero. */
    reduce_tester tester;
    const char *output;

    const char *folder; /* Temporary. The next two files are in it, and have the output's format. */
    const char *candidate_path, *best_path;
    fz_arena arena;
    fz_map tested; /* The hashes of the candidates, so that none is tested twice. */
    uint64_t test_count, improvements;
    bool lacks_spirv_reduce;
    fz_map reduced_modules; /* The ids of the modules that spirv-reduce has already run on. */

    /* The best so far, which the output is a copy of. */
    cli_input best;
    reduce_uses uses;
    uint64_t spirv_size;
    bool keeps_outputs;
} reduce_session;

cli_status reduce_session_init(reduce_session *session);
void reduce_session_deinit(reduce_session *session);

/* Makes the candidate's file the best and the output, without testing it. */
cli_status reduce_adopt_candidate(reduce_session *session);
/* A change with no edit yet, for the best so far. */
reduce_change reduce_begin_change(const reduce_session *session, const reduce_pass *pass);
/* Writes a candidate, and adopts it if it still fails and is valid. */
cli_status reduce_try(reduce_session *session, reduce_change *change, bool *is_better);
/* Prints the size of the best archive. */
void reduce_report(const reduce_session *session, const char *step);

/* culprit.c: finds the failing pipeline, and makes it the first best archive. `selectors` are from
 * --pipeline. */
cli_status reduce_find_culprit(reduce_session *session, cli_input *input, const cli_texts *selectors);
/* passes.c: runs until no pass helps, or until reduce_must_stop. */
cli_status reduce_simplify(reduce_session *session);
/* spirv_reduce.c: returns after the first module that shrinks, as our own passes are quicker. */
cli_status reduce_with_spirv_reduce(reduce_session *session);

#endif
