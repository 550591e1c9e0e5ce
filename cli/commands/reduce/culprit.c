/* The start of a reduction: finds the pipeline that fails, and whether candidates can be validated. */
#include <stdlib.h>

#include "cli/archive/select.h"
#include "cli/archive/walk.h"
#include "cli/commands/reduce/session.h"

typedef struct search {
    reduce_session *session;
    cli_input *input;
    reduce_uses suspects;
    reduce_trial last;
    int test_status;
    bool is_found;
} search;

static cli_status add_to_set(void *user, fz_object *object)
{
    cli_ref_set_add(user, (fz_ref){object->type, object->index});
    return CLI_OK;
}

/* The selected pipelines that can be read, each in every environment that it was created in. */
static cli_status list_suspects(search *state, const cli_selection *selection)
{
    cli_ref_set intact = cli_ref_set_create(state->input);
    const cli_walker walker = {.label = "Reading", .visit = add_to_set, .user = &intact};
    cli_status status = selection->refs.count ? CLI_OK : cli_walk_all(state->input, &walker);
    for (size_t i = 0; i < selection->refs.count && status == CLI_OK; i++)
        status = cli_walk_from(state->input, selection->refs.items[i], &walker);
    reduce_uses *uses = &state->suspects;
    reduce_list_uses(state->input->index, uses);
    size_t kept = 0;
    for (size_t i = 0; i < uses->count; i++) {
        const fz_ref ref = uses->items[i].pipeline;
        if (cli_ref_set_has(&intact, ref) && (!selection->refs.count || cli_selection_has(selection, ref)))
            uses->items[kept++] = uses->items[i];
    }
    uses->count = kept;
    cli_ref_set_deinit(&intact);
    return status;
}

static cli_status try_candidate(search *state, const reduce_uses *uses, reduce_change *change)
{
    reduce_session *session = state->session;
    reduce_tester *tester = &session->tester;
    fossilize_error error;
    CLI_TRY(cli_check(reduce_write(state->input, uses, change, session->candidate_path, &error), &error));
    session->test_count++;
    if (*tester->command) {
        /* Only these first runs show their standard error, so that the user can see why a broken test fails.
         */
        state->test_status = reduce_run_command(tester, session->candidate_path, true);
        state->is_found = state->test_status == 0;
    } else {
        tester->failure = state->last =
            reduce_replay_file(tester, session->candidate_path, tester->fails_on_validation);
        state->is_found = tester->failure.outcome >= REDUCE_CRASHED;
    }
    return CLI_OK;
}

/* Base pipelines rarely matter, and a derivative may have thousands of ancestors. So it tries without them
 * first. */
static cli_status try_suspects(search *state, size_t first, size_t count)
{
    const reduce_uses uses = {state->suspects.items + first, count, count};
    reduce_change change = {.pass = &reduce_pipelines_pass};
    CLI_TRY(try_candidate(state, &uses, &change));
    if (state->is_found || !change.has_dropped_base)
        return CLI_OK;
    return try_candidate(state, &uses, &(reduce_change){.pass = &reduce_copy_pass});
}

/* Tries the first failing pipeline alone, and then all suspects, of which the first pass drops the needless.
 */
static cli_status reproduce(search *state)
{
    const reduce_tester *tester = &state->session->tester;
    const size_t count = state->suspects.count;
    if (count > 1 && !*tester->command) {
        state->last = reduce_replay(tester, state->input, &state->suspects, 0, tester->fails_on_validation);
        const size_t first_to_fail = state->last.job;
        if (state->last.outcome < REDUCE_CRASHED)
            return CLI_OK;
        CLI_TRY(try_suspects(state, first_to_fail, 1));
    }
    return state->is_found ? CLI_OK : try_suspects(state, 0, count);
}

static cli_status report_not_reproduced(const search *state, const char *suspects)
{
    const reduce_tester *tester = &state->session->tester;
    const char *path = state->input->paths.items[0], *device = tester->gpu.properties.deviceName;
    if (reduce_must_stop(tester))
        return CLI_FAIL(CLI_FOUND, "stopped before the failure was seen; nothing was written");
    if (*tester->command && state->test_status < 0)
        return CLI_FAIL(CLI_FOUND, "%s: the test did not finish for %s; nothing was written", path, suspects);
    if (*tester->command)
        return CLI_FAIL(CLI_FOUND,
                        "%s: the failure does not reproduce: the test exits with %d, not 0, for %s; "
                        "nothing was written",
                        path, state->test_status, suspects);
    if (state->last.outcome == REDUCE_OTHER_FAILURE) {
        char *failure = reduce_describe_failure(&state->last);
        cli_error("%s: no failure contains \"%s\", so nothing was written; one that occurs is: %s", path,
                  tester->match, failure);
        free(failure);
        return CLI_FOUND;
    }
    if (state->last.outcome != REDUCE_CREATED)
        return CLI_FAIL(CLI_NO_DEVICE, "%s: %s cannot create %s: %s; nothing was written", path, device,
                        suspects, state->last.reason);
    return CLI_FAIL(CLI_FOUND, "%s: the failure does not reproduce: %s creates %s; nothing was written", path,
                    device, suspects);
}

static void start_validating(reduce_session *session)
{
    reduce_tester *tester = &session->tester;
    if (!tester->checks_validity)
        return;
    tester->validity = reduce_replay_file(tester, session->candidate_path, true);
    tester->checks_validity =
        tester->validity.outcome != REDUCE_REFUSED && tester->validity.outcome != REDUCE_INCONCLUSIVE;
    if (!tester->checks_validity && !reduce_must_stop(tester))
        cli_warn(REDUCE_CANNOT_VALIDATE, tester->validity.reason);
    else if (tester->validity.has_invalid_object && !tester->fails_on_validation)
        cli_warn(
            "the original is not valid Vulkan, so the bug may be in the application; see `fossilize replay "
            "--enable-validation`");
}

static cli_status find(search *state, const cli_selection *selection, const char *suspects)
{
    reduce_session *session = state->session;
    CLI_TRY(list_suspects(state, selection));
    if (!state->suspects.count)
        return CLI_FAIL(CLI_FOUND, "%s: there is no intact pipeline to try; nothing was written",
                        state->input->paths.items[0]);
    CLI_TRY(reproduce(state));
    if (!state->is_found)
        return report_not_reproduced(state, suspects);
    char *failure = reduce_describe_failure(&session->tester.failure);
    cli_note("The failure: %s", *session->tester.command ? "the test exits with 0" : failure);
    free(failure);
    reduce_ignore_what_varies(&session->tester, session->candidate_path);
    start_validating(session);
    CLI_TRY(reduce_adopt_candidate(session));
    reduce_report(session, "start");
    return CLI_OK;
}

cli_status reduce_find_culprit(reduce_session *session, cli_input *input, const cli_texts *selectors)
{
    search state = {.session = session, .input = input};
    cli_selection selection = {0};
    cli_status status = cli_select(input, selectors, CLI_PIPELINE_TYPES, &selection);
    if (!selectors->count)
        cli_select_unfinished(input, &selection);
    const char *suspects = selection.refs.count ? "what is marked unfinished" : "the pipelines";
    if (status == CLI_OK)
        status = find(&state, &selection, selectors->count ? "what is selected" : suspects);
    free(state.suspects.items);
    cli_selection_deinit(&selection);
    return status;
}
