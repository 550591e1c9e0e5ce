/* Runs the simplifying passes over the best archive until none makes it smaller. */
#include "cli/commands/reduce/session.h"
#include "cli/common/progress.h"

static size_t count_edits(reduce_session *session, const reduce_pass *pass)
{
    reduce_change change = reduce_begin_change(session, pass);
    fossilize_error error;
    return reduce_write(&session->best, &session->uses, &change, NULL, &error) == FOSSILIZE_OK ? change.next
                                                                                               : 0;
}

/* Delta debugging: all edits at once, then runs of half the length, down to single ones. From the end, since
 * what comes later tends to use what came before, and so that the earlier numbers stay as they are. */
static cli_status run_pass(reduce_session *session, const reduce_pass *pass)
{
    const uint64_t improvements = session->improvements;
    size_t count = count_edits(session, pass);
    for (size_t length = count; length && count; length = length == 1 ? 0 : (length + 1) / 2) {
        cli_progress progress = cli_progress_start(pass->name, (count + length - 1) / length);
        for (size_t end = count; end && !reduce_must_stop(&session->tester);
             cli_progress_advance(&progress, 1)) {
            reduce_change change = reduce_begin_change(session, pass);
            change.first = end > length ? end - length : 0;
            change.end = end;
            bool is_better = false;
            CLI_TRY(reduce_try(session, &change, &is_better));
            count = is_better ? count_edits(session, pass) : count;
            end = change.first < count ? change.first : count;
        }
        cli_progress_end(&progress);
        length = length < 2 * count ? length : 2 * count;
    }
    if (session->improvements != improvements)
        reduce_report(session, pass->name);
    return CLI_OK;
}

cli_status reduce_simplify(reduce_session *session)
{
    /* Shaders before structure, since bindings and attributes can only go once no shader uses them. */
    static const reduce_pass *const passes[] = {
        &reduce_pipelines_pass, &reduce_state_pass,        &reduce_bodies_pass, &reduce_unused_pass,
        &reduce_branches_pass,  &reduce_instructions_pass, &reduce_unused_pass, &reduce_declarations_pass,
        &reduce_structure_pass, &reduce_environment_pass,
    };
    for (uint64_t before = 0; before != session->improvements && !reduce_must_stop(&session->tester);) {
        before = session->improvements;
        for (size_t i = 0; i < FZ_COUNT_OF(passes) && !reduce_must_stop(&session->tester); i++)
            CLI_TRY(run_pass(session, passes[i]));
        if (before == session->improvements)
            CLI_TRY(reduce_with_spirv_reduce(session));
    }
    return CLI_OK;
}
