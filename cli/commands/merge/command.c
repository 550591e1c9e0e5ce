/* `fossilize merge` joins archives, and adds to them how traces used their pipelines. */
#include <stdlib.h>

#include "cli/archive/rewrite.h"
#include "cli/commands/merge/merge.h"
#include "cli/common/json.h"
#include "cli/common/output_folder.h"
#include "cli/common/text.h"
#include "cli/results/trace.h"

typedef struct merge_settings {
    const char *output;
    cli_texts traces;
    double max_unmatched;
    bool prefers_last;
    bool drop_unsupported;
    bool json;
} merge_settings;

static cli_status add_traces(cli_input *input, const merge_settings *settings, merge_trace_counts *counts)
{
    cli_texts files = {0};
    cli_status status = trace_find_files(&settings->traces, cli_is_recursive, &input->arena, &files);
    if (status == CLI_OK)
        status = cli_refuse_overwriting(settings->output, &files);
    if (status == CLI_OK)
        status = merge_add_traces(input, &files, counts);
    free((void *)files.items);
    CLI_TRY(status);
    cli_note("Counted %" PRIu64 " trace%s with %" PRIu64 " bind%s, %" PRIu64 " unmatched; %" PRIu64
             " had been counted before.",
             counts->added, cli_plural(counts->added), counts->binds, cli_plural(counts->binds),
             counts->unmatched, counts->counted_before);
    return CLI_OK;
}

/* A run is counted only once. So nothing is written, and the traces can be merged again with their captures.
 */
static cli_status check_unmatched(const merge_settings *settings, const merge_trace_counts *counts)
{
    const double percent = counts->binds ? 100.0 * (double)counts->unmatched / (double)counts->binds : 0;
    if (percent <= settings->max_unmatched)
        return CLI_OK;
    return CLI_FAIL(CLI_FOUND,
                    "%s is not written: %.1f%% of the binds are unmatched, over --max-unmatched %g; add the "
                    "captures of those runs",
                    settings->output, percent, settings->max_unmatched);
}

static cli_status list_kept(cli_input *input, bool prefers_last, fz_refs *kept)
{
    cli_ref_set replaced = cli_ref_set_create(input);
    const cli_status status = prefers_last ? merge_find_replaced(input, &replaced) : CLI_OK;
    CLI_FOR_EACH_REF (ref, input)
        if (!cli_ref_set_has(&replaced, ref))
            CLI_PUSH(kept, ref);
    cli_ref_set_deinit(&replaced);
    return status;
}

static cli_status copy_and_save(cli_rewrite *rewrite, cli_input *input, const fz_refs *kept)
{
    CLI_TRY(cli_rewrite_set_source(rewrite, input));
    CLI_TRY(cli_rewrite_copy(rewrite, kept));
    merge_report_conflicts(input, fz_writer_index(rewrite->writer));
    return cli_rewrite_save(rewrite);
}

static cli_status write_output(cli_input *input, const merge_settings *settings)
{
    cli_rewrite rewrite = {.path = settings->output, .drop_unsupported = settings->drop_unsupported};
    fz_refs kept = {0};
    cli_status status = list_kept(input, settings->prefers_last, &kept);
    if (status == CLI_OK)
        status = copy_and_save(&rewrite, input, &kept);
    cli_rewrite_deinit(&rewrite);
    free(kept.items);
    return status;
}

static void print_json(const cli_input *input, const merge_trace_counts *counts)
{
    cJSON *document = cJSON_CreateObject();
    cli_json_add_count(document, "runs", input->index->usage.runs.count);
    cli_json_add_count(document, "traces", counts->added);
    cli_json_add_count(document, "countedBefore", counts->counted_before);
    cli_json_add_count(document, "binds", counts->binds);
    cli_json_add_count(document, "unmatched", counts->unmatched);
    cli_json_print(document);
}

static cli_status merge(cli_input *input, const void *given)
{
    const merge_settings *settings = given;
    cli_allow_missing_code(input);
    merge_trace_counts counts = {0};
    if (settings->traces.count)
        CLI_TRY(add_traces(input, settings, &counts));
    const cli_status gate = check_unmatched(settings, &counts);
    if (gate == CLI_OK)
        CLI_TRY(write_output(input, settings));
    if (settings->json)
        print_json(input, &counts);
    return gate;
}

static cli_status run_merge(const cli_call *call)
{
    const merge_settings *settings = call->settings;
    if (cli_was_given(call, "max-unmatched") && !settings->traces.count)
        return CLI_BAD_USAGE("--max-unmatched needs --trace");
    if (settings->max_unmatched > 100)
        return CLI_BAD_USAGE("--max-unmatched takes a percentage from 0 to 100, not %g",
                             settings->max_unmatched);
    return cli_run_on_inputs(call, merge);
}

static const cli_option options[] = {
    CLI_ARCHIVE_OUTPUT_OPTION(merge_settings),
    CLI_OPTION("trace", CLI_TEXTS, merge_settings, traces, .value = "FILE|DIR",
               .help = "Store which pipelines these runs bound, how early, and in which scenes. A run counts "
                       "once, however often it is merged."),
    CLI_OPTION(
        "max-unmatched", CLI_REAL, merge_settings, max_unmatched, .value = "PERCENT",
        .help = "Write nothing and exit with 1 if more of the binds are of pipelines that no input holds."),
    CLI_OPTION("prefer-last", CLI_FLAG, merge_settings, prefers_last,
               .help = "Where one hash has two contents, keep that of the later input. What needs the "
                       "earlier one is left out."),
    CLI_DROP_UNSUPPORTED_OPTION(merge_settings),
    CLI_JSON_OPTION(merge_settings),
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command merge_command = {
    .name = "merge",
    .group = CLI_SHIP,
    .summary = "Join archives into one, without duplicates",
    .usage = "FILE... -o OUT",
    .description =
        "Environments, usage, the order of first use and the marks of unfinished pipelines are kept. OUT is "
        "replaced: to add to it, name it as an input too.\n"
        "Where one hash has two contents, both are kept and the exit status is 1, unless --prefer-last "
        "chooses.",
    .examples = "fossilize merge all.zst captures/ -o all.zst\n"
                "fossilize merge all.zst playtests/ --trace traces/ -o all.zst",
    .options = options,
    .settings_size = sizeof(merge_settings),
    .defaults = &(const merge_settings){.max_unmatched = 100},
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_merge,
};
