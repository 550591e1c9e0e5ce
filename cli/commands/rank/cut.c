/* Cutting a list of pipelines from its end, to a number or to a file size. */
#include <stdlib.h>

#include "cli/archive/walk.h"
#include "cli/commands/rank/rank.h"

enum {
    FIRST_TRIAL_COUNT = 2048,
    ESTIMATED_TRIALS = 5, /* After these, every second trial halves the range. */
    TOLERANCE = 200       /* A large output may be smaller than the limit by one part in this many. */
};

typedef struct pipeline_counter {
    cli_ref_set visited;
    fz_map pipelines; /* By hash and id, as the writer merges them. */
} pipeline_counter;

static bool is_visited(void *user, fz_ref ref)
{
    return !fz_is_pipeline(ref.type) || cli_ref_set_has(&((const pipeline_counter *)user)->visited, ref);
}

static fossilize_result count_pipeline(void *user, fz_object *object, fossilize_error *error)
{
    pipeline_counter *counter = user;
    cli_ref_set_add(&counter->visited, (fz_ref){object->type, object->index});
    return fz_map_put(&counter->pipelines, fz_map_key(object->hash, object->id), 1) ? FOSSILIZE_OK
                                                                                    : FZ_OUT_OF_MEMORY(error);
}

cli_status rank_cut_to_count(cli_input *input, uint64_t max_pipelines, fz_refs *ranked)
{
    pipeline_counter counter = {.visited = cli_ref_set_create(input)};
    const fz_walker walker = {.is_done = is_visited, .visit = count_pipeline, .user = &counter};
    cli_status status = CLI_OK;
    for (size_t i = 0; status == CLI_OK && i < ranked->count; i++) {
        fossilize_error error;
        const fossilize_result result = fz_walk(&input->loader, ranked->items[i], &walker, &error);
        if (result == FOSSILIZE_ERROR_OUT_OF_MEMORY ||
            result == FOSSILIZE_ERROR_IO) /* Copying reports the rest. */
            status = cli_check(result, &error);
        if (counter.pipelines.count > max_pipelines)
            ranked->count = i;
    }
    cli_ref_set_deinit(&counter.visited);
    fz_map_deinit(&counter.pipelines);
    return status;
}

typedef struct trial {
    size_t count;
    uint64_t size;
} trial;

static cli_status write_trial(cli_input *input, cli_rewrite rewrite, const char *path, fz_refs refs,
                              trial *result)
{
    refs.count = result->count;
    fossilize_error error;
    cli_status status = cli_rewrite_set_source(&rewrite, input);
    if (status == CLI_OK)
        status = cli_rewrite_copy(&rewrite, &refs);
    if (status == CLI_OK)
        status =
            cli_check(fz_writer_save(rewrite.writer, path, fz_format_of_name(rewrite.path), &error), &error);
    cli_rewrite_deinit(&rewrite);
    result->size = fz_path_status(path).size;
    return status;
}

/* Where the line through two trials reaches the size. */
static double estimate_count(trial first, trial second, double size)
{
    const double slope =
        ((double)second.size - (double)first.size) / ((double)second.count - (double)first.count);
    return slope > 0 ? (double)second.count + (size - (double)second.size) / slope
                     : 2.0 * (double)second.count;
}

/* What a compressed file will weigh is known only by writing it, so the trials are few and the first is
 * small. */
static cli_status search(cli_input *input, const cli_rewrite *output, const char *path, uint64_t max_size,
                         fz_refs *ranked)
{
    const uint64_t enough = max_size - max_size / TOLERANCE;
    size_t fitting = 0, too_many = ranked->count + 1;
    trial previous = {0};
    double estimate = FIRST_TRIAL_COUNT;
    for (unsigned number = 1; too_many - fitting > 1; number++) {
        trial last = {.count = estimate >= (double)too_many     ? too_many - 1
                               : estimate < (double)fitting + 1 ? fitting + 1
                                                                : (size_t)estimate};
        CLI_TRY(write_trial(input, *output, path, *ranked, &last));
        *(last.size <= max_size ? &fitting : &too_many) = last.count;
        const bool is_large = last.count > FIRST_TRIAL_COUNT;
        if (is_large && last.size <= max_size && last.size >= enough)
            break;
        estimate = number >= ESTIMATED_TRIALS && number % 2
                       ? ((double)fitting + (double)too_many) / 2
                       : estimate_count(previous, last,
                                        ((double)max_size + (double)(is_large ? enough : max_size)) / 2);
        previous = last;
    }
    ranked->count = fitting;
    return CLI_OK;
}

cli_status rank_cut_to_size(cli_input *input, const cli_rewrite *output, uint64_t max_size, fz_refs *ranked)
{
    fz_buffer folder = {0};
    fossilize_error error;
    cli_status status = CLI_OK;
    if (fz_folder_make_private("fossilize-rank-", &folder, &error) == FOSSILIZE_OK) {
        status = search(input, output, cli_join_path(&input->arena, folder.bytes, "trial"), max_size, ranked);
        fz_path_remove_tree(folder.bytes);
    } else {
        status = CLI_FAIL(CLI_BAD_INPUT, "%s: %s", fz_temporary_folder(), error.message);
    }
    fz_buffer_deinit(&folder);
    return status;
}
