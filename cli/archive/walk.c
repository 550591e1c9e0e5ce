#include "cli/archive/walk.h"

#include "cli/archive/select.h"
#include "cli/common/progress.h"

cli_ref_set cli_ref_set_create(const cli_input *input)
{
    cli_ref_set set;
    cli_need_memory(fz_ref_table_init(&set, input->index, sizeof(bool), NULL));
    return set;
}

typedef struct walk_state {
    const cli_walker *walker;
    cli_ref_set *visited;        /* In a walk over everything; otherwise NULL. */
    cli_selection visited_below; /* In a walk from one object. */
    cli_status status;
} walk_state;

static bool is_visited(void *user, fz_ref ref)
{
    const walk_state *state = user;
    return state->visited ? cli_ref_set_has(state->visited, ref)
                          : cli_selection_has(&state->visited_below, ref);
}

static fossilize_result visit(void *user, fz_object *object, fossilize_error *error)
{
    walk_state *state = user;
    const fz_ref ref = {object->type, object->index};
    if (state->visited)
        cli_ref_set_add(state->visited, ref);
    else
        cli_selection_add(&state->visited_below, ref);
    state->status = state->walker->visit(state->walker->user, object);
    return state->status == CLI_OK ? FOSSILIZE_OK : FZ_FAIL(error, FOSSILIZE_ERROR_CANCELLED, "stopped");
}

static void walk(walk_state *state, cli_input *input, fz_ref root)
{
    const cli_walker *walker = state->walker;
    const fz_walker callbacks = {.is_done = is_visited, .visit = visit, .user = state};
    fossilize_error error;
    if (fz_walk(&input->loader, root, &callbacks, &error) != FOSSILIZE_OK && state->status == CLI_OK)
        state->status =
            walker->fail ? walker->fail(walker->user, root, &error) : cli_report_unloadable(&error);
}

cli_status cli_walk_all(cli_input *input, const cli_walker *walker)
{
    cli_ref_set visited = cli_ref_set_create(input);
    walk_state state = {.walker = walker, .visited = &visited};
    cli_progress progress = cli_progress_start(walker->label, cli_total_count(input));
    CLI_FOR_EACH_REF (ref, input) {
        walk(&state, input, ref);
        if (state.status != CLI_OK)
            break;
        cli_progress_advance(&progress, 1);
    }
    cli_progress_end(&progress);
    cli_ref_set_deinit(&visited);
    return state.status;
}

cli_status cli_walk_from(cli_input *input, fz_ref root, const cli_walker *walker)
{
    walk_state state = {.walker = walker};
    walk(&state, input, root);
    cli_selection_deinit(&state.visited_below);
    return state.status;
}
