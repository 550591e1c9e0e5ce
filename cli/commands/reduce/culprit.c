/* Finding what fails, and how, and whether the validation layer can watch over the reduction. */
#include <stdlib.h>

#include "cli/archive/select.h"
#include "cli/archive/walk.h"
#include "cli/commands/reduce/session.h"

typedef struct search {
    reduce_session *session;
    cli_input *input;
    reduce_tasks suspects;
    reduce_trial last;
    int test_status;
    bool is_found;
} search;

static cli_status pass_over(void *user, fz_object *object)
{
    cli_ref_set_add(user, (fz_ref){object->type, object->index});
    return CLI_OK;
}

/* The selected pipelines that can be read, each in every environment that it was made in. */
static cli_status list_suspects(search *state, const cli_selection *selection)
{
    cli_ref_set intact = cli_ref_set_create(state->input);
    const cli_walker scanner = {.label = "Reading", .visit = pass_over, .user = &intact};
    cli_status status = selection->refs.count ? CLI_OK : cli_walk_all(state->input, &scanner);
    for (size_t i = 0; i < selection->refs.count && status == CLI_OK; i++)
        status = cli_walk_from(state->input, selection->refs.items[i], &scanner);
    reduce_tasks *tasks = &state->suspects;
    reduce_list_tasks(state->input->index, tasks);
    size_t kept = 0;
    for (size_t i = 0; i < tasks->count; i++) {
        const fz_ref ref = tasks->items[i].ref;
        if (cli_ref_set_has(&intact, ref) && (!selection->refs.count || cli_selection_has(selection, ref)))
            tasks->items[kept++] = tasks->items[i];
    }
    tasks->count = kept;
    cli_ref_set_deinit(&intact);
    return status;
}

static cli_status try_suspects(search *state, size_t first, size_t count)
{
    reduce_session *session = state->session;
    reduce_judge *judge = &session->judge;
    const reduce_tasks tasks = {state->suspects.items + first, count, count};
    reduce_change change = {.pass = &reduce_pipelines_pass};
    fossilize_error error;
    CLI_TRY(cli_check(reduce_write(state->input, &tasks, &change, session->candidate_path, &error), &error));
    session->test_count++;
    if (*judge->command) {
        /* Only this first run is heard, so that a test that is itself broken can be mended. */
        state->test_status = reduce_run_command(judge, session->candidate_path, true);
        state->is_found = state->test_status == 0;
    } else {
        judge->failure = state->last =
            reduce_replay_file(judge, session->candidate_path, judge->fails_on_validation);
        state->is_found = judge->failure.outcome >= REDUCE_CRASHED;
    }
    return CLI_OK;
}

/* One pipeline alone if that will do, else with those before it, which the first pass then thins out. */
static cli_status reproduce(search *state)
{
    const reduce_judge *judge = &state->session->judge;
    const size_t count = state->suspects.count;
    if (count > 1 && !*judge->command) {
        state->last = reduce_replay(judge, state->input, &state->suspects, 0, judge->fails_on_validation);
        const size_t first_to_fail = state->last.task;
        if (state->last.outcome < REDUCE_CRASHED)
            return CLI_OK;
        CLI_TRY(try_suspects(state, first_to_fail, 1));
    }
    return state->is_found ? CLI_OK : try_suspects(state, 0, count);
}

static cli_status explain_absence(const search *state, const char *suspects)
{
    const reduce_judge *judge = &state->session->judge;
    const char *path = state->input->paths.items[0], *device = judge->gpu.properties.deviceName;
    if (reduce_must_stop(judge))
        return CLI_FAIL(CLI_FOUND, "stopped before the failure was seen; nothing was written");
    if (*judge->command && state->test_status < 0)
        return CLI_FAIL(CLI_FOUND, "%s: the test gave no answer for %s; nothing was written", path, suspects);
    if (*judge->command)
        return CLI_FAIL(CLI_FOUND,
                        "%s: the failure does not reproduce: the test exits with %d, not 0, for %s; "
                        "nothing was written",
                        path, state->test_status, suspects);
    if (state->last.outcome != REDUCE_CREATED)
        return CLI_FAIL(CLI_NO_DEVICE, "%s: %s cannot take %s: %s; nothing was written", path, device,
                        suspects, state->last.reason);
    return CLI_FAIL(CLI_FOUND, "%s: the failure does not reproduce: %s creates %s; nothing was written", path,
                    device, suspects);
}

static void start_validating(reduce_session *session)
{
    reduce_judge *judge = &session->judge;
    if (!judge->checks_validity)
        return;
    judge->validity = reduce_replay_file(judge, session->candidate_path, true);
    judge->checks_validity =
        judge->validity.outcome != REDUCE_REFUSED && judge->validity.outcome != REDUCE_NO_ANSWER;
    if (!judge->checks_validity && !reduce_must_stop(judge))
        cli_warn("less will be simplified, as it cannot be validated here: %s", judge->validity.reason);
    else if (judge->validity.has_invalid_object && !judge->fails_on_validation)
        cli_warn(
            "it is not valid Vulkan to begin with, so the fault may be the program's: see `fossilize replay "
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
        return explain_absence(state, suspects);
    cli_note("The failure: %s.",
             *session->judge.command ? "what the test finds" : session->judge.failure.reason);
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
    if (status == CLI_OK)
        status = find(&state, &selection,
                      selectors->count       ? "what is selected"
                      : selection.refs.count ? "what is marked unfinished"
                                             : "the pipelines");
    free(state.suspects.items);
    cli_selection_deinit(&selection);
    return status;
}
