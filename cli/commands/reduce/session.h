/* A reduction in progress. culprit.c starts one, session.c runs our own passes, and spirv_reduce.c the tool.
 */
#ifndef CLI_REDUCE_SESSION_H
#define CLI_REDUCE_SESSION_H

#include "cli/commands/reduce/change.h"

typedef struct reduce_session {
    /* Set these, and leave the rest zero. */
    reduce_judge judge;
    const char *output;

    const char *folder; /* For our files, of which the next two have the output's format. */
    const char *candidate_path, *best_path;
    fz_arena arena;
    fz_map judged; /* The hashes of files. None is tried twice. */
    uint64_t test_count, improvements;
    bool lacks_spirv_reduce;
    fz_map reduced_modules; /* The ids that spirv-reduce has had. */

    /* The best so far, which the output is a copy of. */
    cli_input best;
    reduce_tasks tasks;
    uint64_t spirv_size;
    bool keeps_outputs;
} reduce_session;

cli_status reduce_start(reduce_session *session);
void reduce_end(reduce_session *session);

/* Finds what fails, and makes that the first best. `selectors` are those of --pipeline. */
cli_status reduce_find_culprit(reduce_session *session, cli_input *input, const cli_texts *selectors);
/* Runs the passes until none helps, or the judge must stop. */
cli_status reduce_simplify(reduce_session *session);
cli_status reduce_with_spirv_reduce(reduce_session *session);

/* Makes the candidate's file the best and the output, without judging it. */
cli_status reduce_adopt_candidate(reduce_session *session);
/* A change with no edit yet, for the best so far. */
reduce_change reduce_begin_change(const reduce_session *session, const reduce_pass *pass);
/* Writes a candidate, and adopts it if the judge agrees. */
cli_status reduce_try(reduce_session *session, reduce_change *change, bool *is_better);
/* Says how small it is now. */
void reduce_report(const reduce_session *session, const char *step);

#endif
