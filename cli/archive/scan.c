#include "cli/archive/scan.h"

#include <stdlib.h>

#include "cli/common/progress.h"

cli_ref_set cli_ref_set_create(const cli_input *input)
{
    cli_ref_set set;
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        set.bits[type] = cli_allocate(cli_count(input, type) / 8 + 1, 1);
    return set;
}

void cli_ref_set_deinit(cli_ref_set *set)
{
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        free(set->bits[type]);
}

typedef struct scan {
    const cli_scanner *scanner;
    cli_ref_set visited;
    cli_status status;
} scan;

static bool is_visited(void *user, fz_ref ref)
{
    return cli_ref_set_has(&((scan *)user)->visited, ref);
}

static fossilize_result visit(void *user, fz_object *object, fossilize_error *error)
{
    scan *state = user;
    cli_ref_set_add(&state->visited, (fz_ref){object->type, object->index});
    state->status = state->scanner->visit(state->scanner->user, object);
    return state->status == CLI_OK ? FOSSILIZE_OK : FZ_FAIL(error, FOSSILIZE_ERROR_CANCELLED, "stopped");
}

static void walk(scan *state, cli_input *input, fz_ref root)
{
    const cli_scanner *scanner = state->scanner;
    const fz_walker walker = {.is_done = is_visited, .visit = visit, .user = state};
    fossilize_error error;
    if (fz_walk(&input->loader, root, &walker, &error) != FOSSILIZE_OK && state->status == CLI_OK)
        state->status =
            scanner->fail ? scanner->fail(scanner->user, root, &error) : cli_report_unloadable(&error);
}

cli_status cli_walk_all(cli_input *input, const cli_scanner *scanner)
{
    scan state = {.scanner = scanner, .visited = cli_ref_set_create(input)};
    cli_progress progress = cli_progress_start(scanner->label, cli_total_count(input));
    CLI_FOR_EACH_REF (ref, input) {
        walk(&state, input, ref);
        if (state.status != CLI_OK)
            break;
        cli_progress_advance(&progress, 1);
    }
    cli_progress_end(&progress);
    cli_ref_set_deinit(&state.visited);
    return state.status;
}

cli_status cli_scan_from(cli_input *input, fz_ref root, const cli_scanner *scanner)
{
    scan state = {.scanner = scanner, .visited = cli_ref_set_create(input)};
    walk(&state, input, root);
    cli_ref_set_deinit(&state.visited);
    return state.status;
}
