/* `fossilize rank` orders pipelines as players need them, and cuts from the end. */
#include <stdlib.h>

#include "cli/commands/rank/rank.h"
#include "cli/common/json.h"
#include "cli/common/text.h"

enum {
    BY_FIRST_BIND,
    BY_RUNS
};

typedef struct rank_settings {
    const char *output;
    int order;
    uint64_t min_runs, max_pipelines;
    const char *max_size_text;
    uint64_t max_size;
    bool drop_unsupported;
    bool json;
} rank_settings;

/* A pipeline in one environment. Sorting by the members in their order ranks it. */
typedef struct ranked_use {
    uint64_t keys[2];
    size_t position;
    fz_pipeline_use use;
} ranked_use;

typedef FZ_VECTOR(ranked_use) ranked_uses;

static int compare_uses(const void *first, const void *second)
{
    const ranked_use *left = first, *right = second;
    for (size_t i = 0; i < FZ_COUNT_OF(left->keys); i++)
        if (left->keys[i] != right->keys[i])
            return left->keys[i] < right->keys[i] ? -1 : 1;
    return (left->position > right->position) - (left->position < right->position);
}

static const fz_pipeline_usage *usage_of(cli_input *input, fz_ref pipeline)
{
    static const fz_pipeline_usage unbound = {.first_bind = UINT64_MAX};
    uint64_t id;
    const fz_usage *usage = &input->index->usage;
    const fz_pipeline_usage *found =
        usage->pipelines.count && cli_find_id(input, pipeline, &id) ? fz_usage_find(usage, id) : NULL;
    return found ? found : &unbound;
}

/* The writer takes its order from the input's uses, so it is those that are sorted. */
static void sort_uses(cli_input *input, int order)
{
    fz_index *index = &input->archive->index;
    ranked_uses uses = {0};
    FZ_FOR_EACH_USE (use, index) {
        const fz_pipeline_usage *usage = usage_of(input, use.pipeline);
        const uint64_t runs_key = UINT32_MAX - usage->runs;
        const ranked_use ranked = {{order == BY_RUNS ? runs_key : usage->first_bind,
                                    order == BY_RUNS ? usage->first_bind : runs_key},
                                   uses.count,
                                   {use.pipeline, use.environment}};
        CLI_PUSH(&uses, ranked);
    }
    if (uses.count)
        qsort(uses.items, uses.count, sizeof *uses.items, compare_uses);
    index->uses.count = 0;
    for (size_t i = 0; i < uses.count; i++) {
        const fz_pipeline_use use = uses.items[i].use;
        cli_need_memory(FZ_PUSH(index->host, &index->uses,
                                (fz_use){use.pipeline.type, use.pipeline.index, 1, use.environment}));
    }
    free(uses.items);
}

static cli_status cut(cli_input *input, const rank_settings *settings, const cli_rewrite *rewrite,
                      fz_refs *ranked)
{
    size_t kept = 0;
    for (size_t i = 0; i < ranked->count; i++)
        if (!settings->min_runs || usage_of(input, ranked->items[i])->runs >= settings->min_runs)
            ranked->items[kept++] = ranked->items[i];
    ranked->count = kept;
    if (settings->max_pipelines)
        CLI_TRY(rank_cut_to_count(input, settings->max_pipelines, ranked));
    return settings->max_size ? rank_cut_to_size(input, rewrite, settings->max_size, ranked) : CLI_OK;
}

static void print_json(const cli_rewrite *rewrite, size_t total)
{
    const fz_index *written = fz_writer_index(rewrite->writer);
    uint64_t kept = 0;
    for (fossilize_type type = FOSSILIZE_COMPUTE_PIPELINE; fz_is_pipeline(type); type++)
        kept += written->entries[type].count;
    cJSON *document = cJSON_CreateObject();
    cli_json_add_count(document, "pipelines", total);
    cli_json_add_count(document, "kept", kept);
    cli_json_add_count(document, "bound", written->usage.pipelines.count);
    cli_json_add_count(document, "runs", written->usage.runs.count);
    cli_json_add_count(document, "size", fz_path_status(rewrite->path).size);
    cli_json_print(document);
}

static cli_status cut_and_write(cli_input *input, const rank_settings *settings, cli_rewrite *rewrite,
                                fz_refs *ranked)
{
    const size_t total = ranked->count;
    CLI_TRY(cut(input, settings, rewrite, ranked));
    if (!ranked->count && (total || settings->max_size))
        return CLI_FAIL(CLI_BAD_INPUT, "%s is not written: no pipeline is within the limits",
                        settings->output);
    CLI_TRY(cli_rewrite_set_source(rewrite, input));
    CLI_TRY(cli_rewrite_copy(rewrite, ranked));
    if (ranked->count < total)
        cli_note("Cut %zu of %zu pipelines.", total - ranked->count, total);
    CLI_TRY(cli_rewrite_save(rewrite));
    if (settings->json)
        print_json(rewrite, total);
    return CLI_OK;
}

static cli_status rank(cli_input *input, const void *given)
{
    const rank_settings *settings = given;
    cli_allow_missing_code(input);
    if (input->index->usage.pipelines.count)
        sort_uses(input, settings->order);
    else if (settings->min_runs)
        return CLI_FAIL(
            CLI_BAD_INPUT,
            "--min-runs would drop every pipeline, as the input has no usage; `merge --trace` adds it");
    else
        cli_warn("the input has no usage, so its order is kept; `merge --trace` adds usage");
    fz_refs ranked = {0};
    cli_need_memory(fz_archive_order(input->archive, NULL, &ranked, NULL) == FOSSILIZE_OK);
    cli_rewrite rewrite = {.path = settings->output, .drop_unsupported = settings->drop_unsupported};
    const cli_status status = cut_and_write(input, settings, &rewrite, &ranked);
    cli_rewrite_deinit(&rewrite);
    free(ranked.items);
    return status;
}

static bool parse_size(const char *text, uint64_t *size)
{
    static const char units[] = "KMG";
    const size_t digit_count = strspn(text, "0123456789");
    const char *suffix = text + digit_count;
    const char *unit = *suffix ? strchr(units, fz_to_upper(*suffix)) : NULL;
    const unsigned shift = unit ? 10 * (unsigned)(unit - units + 1) : 0;
    char *digits = cli_format("%.*s", (int)digit_count, text);
    const bool is_valid =
        cli_parse_number(digits, size) && !suffix[unit != NULL] && *size && *size <= UINT64_MAX >> shift;
    free(digits);
    *size <<= shift;
    return is_valid;
}

static cli_status run_rank(const cli_call *call)
{
    rank_settings *settings = call->settings;
    if (settings->max_size_text && !parse_size(settings->max_size_text, &settings->max_size))
        return CLI_BAD_USAGE("--max-size takes a whole number of bytes, alone or with K, M or G, not '%s'",
                             settings->max_size_text);
    return cli_run_on_inputs(call, rank);
}

static const char *const orders[] = {"first-bind", "runs", NULL};

static const cli_option options[] = {
    CLI_ARCHIVE_OUTPUT_OPTION(rank_settings),
    CLI_OPTION(
        "by", CLI_CHOICE, rank_settings, order, .value = "ORDER", .choices = orders,
        .help = "What comes first: the earliest first bind, which is the default, or what most runs bound."),
    CLI_OPTION("min-runs", CLI_NUMBER, rank_settings, min_runs, .value = "N",
               .help = "Drop the pipelines that fewer runs bound."),
    CLI_OPTION("max-pipelines", CLI_NUMBER, rank_settings, max_pipelines, .value = "N", .min = 1,
               .help = "Cut from the end to this many pipelines, libraries included."),
    CLI_OPTION("max-size", CLI_TEXT, rank_settings, max_size_text, .value = "BYTES",
               .help = "Cut from the end until OUT is no larger. K, M and G are powers of 1024."),
    CLI_DROP_UNSUPPORTED_OPTION(rank_settings),
    CLI_JSON_OPTION(rank_settings),
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command rank_command = {
    .name = "rank",
    .group = CLI_SHIP,
    .summary = "Order pipelines as players need them, and cut to a size",
    .usage = "FILE... -o OUT",
    .description = "Prewarming follows the order. It comes from the usage that `merge --trace` stores: what "
                   "no run bound "
                   "comes last, and an archive without usage keeps its order. Objects that no pipeline needs "
                   "are left out.",
    .examples = "fossilize rank all.zst --max-size 8M -o shipped.zst",
    .options = options,
    .settings_size = sizeof(rank_settings),
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_rank,
};
