/* `fossilize coverage` judges each played pipeline against a shipped archive. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/archive/names.h"
#include "cli/archive/rewrite.h"
#include "cli/commands/coverage/tally.h"
#include "cli/common/output_folder.h"
#include "cli/common/progress.h"
#include "cli/results/trace.h"

typedef struct coverage_settings {
    const char *output;
    double min;
    bool is_strict, compares_environments, lists_all;
    bool drop_unsupported;
    bool json;
} coverage_settings;

typedef struct coverage_run {
    const coverage_settings *settings;
    cli_texts captures, traces;
    cli_input shipped, played;
    cli_coverage *coverage;
    coverage_tally tally;
    fz_map judged; /* By id. */
    fz_arena arena;
} coverage_run;

static cli_status add_folder(coverage_run *run, const char *folder, const char *shipped)
{
    const size_t trace_count = run->traces.count;
    cli_texts archives = {0};
    const cli_status status = cli_find_archives_in_folder(folder, &run->arena, &archives);
    const bool holds_shipped = cli_is_among(shipped, &archives);
    free((void *)archives.items);
    CLI_TRY(status);
    if (holds_shipped)
        return CLI_BAD_USAGE("%s is in %s, so all of it would count as played; name the captures and traces",
                             shipped, folder);
    CLI_TRY(trace_find_in_folder(folder, cli_is_recursive, &run->arena, &run->traces));
    if (archives.count)
        CLI_PUSH(&run->captures, folder);
    else if (run->traces.count == trace_count)
        return CLI_FAIL(CLI_BAD_INPUT, "%s: no capture or trace in this folder", folder);
    return CLI_OK;
}

static cli_status open_inputs(coverage_run *run, const cli_texts *operands)
{
    for (size_t i = 1; i < operands->count; i++) {
        const char *path = operands->items[i];
        if (fz_path_status(path).kind == FZ_FILE_FOLDER)
            CLI_TRY(add_folder(run, path, operands->items[0]));
        else if (trace_is_trace(path))
            CLI_PUSH(&run->traces, path);
        else
            CLI_PUSH(&run->captures, path);
    }
    if (!run->captures.count && run->settings->output)
        return CLI_BAD_USAGE("-o needs a capture in PLAYED, as a trace holds only ids");
    if (!run->captures.count && run->settings->compares_environments)
        return CLI_BAD_USAGE("--environments needs a capture in PLAYED, as a trace holds no features");
    CLI_TRY(cli_open_input(&run->shipped, operands->items[0]));
    if (run->captures.count)
        CLI_TRY(cli_open_inputs(&run->played, run->captures.items, run->captures.count));
    if (run->settings->output) {
        CLI_TRY(cli_refuse_overwriting(run->settings->output, &run->shipped.paths));
        CLI_TRY(cli_refuse_overwriting(run->settings->output, &run->played.paths));
        CLI_TRY(cli_refuse_overwriting(run->settings->output, &run->traces));
    }
    return CLI_OK;
}

static void count_once(coverage_run *run, cli_judgement *judgement)
{
    if (fz_map_get(&run->judged, judgement->id))
        return;
    cli_need_memory(fz_map_put(&run->judged, judgement->id, 1));
    if (judgement->is_library)
        return;
    if (judgement->is_played && !judgement->name && !coverage_is_covered(&run->tally, judgement->verdict))
        judgement->name = cli_name_of(&run->played, judgement->played);
    coverage_add(&run->tally, judgement);
}

static cli_status judge_captures(coverage_run *run)
{
    fz_refs order = {0};
    cli_need_memory(fz_archive_order(run->played.archive, NULL, &order, NULL) == FOSSILIZE_OK);
    cli_progress progress = cli_progress_start("Comparing", order.count);
    cli_status status = CLI_OK;
    for (size_t i = 0; status == CLI_OK && i < order.count; i++) {
        cli_progress_advance(&progress, 1);
        const fz_entry *entry = fz_index_entry(run->played.index, order.items[i]);
        if (entry->flags & FZ_ENTRY_LOST ||
            (entry->flags & FZ_ENTRY_STORED_ID && fz_map_get(&run->judged, entry->id)))
            continue;
        cli_judgement judgement;
        status = cli_coverage_judge(run->coverage, order.items[i], &judgement);
        if (status == CLI_OK)
            count_once(run, &judgement);
    }
    cli_progress_end(&progress);
    free(order.items);
    return status;
}

static cli_status judge_id(coverage_run *run, uint64_t id, const char *name)
{
    if (fz_map_get(&run->judged, id))
        return CLI_OK;
    cli_judgement judgement;
    CLI_TRY(cli_coverage_judge_id(run->coverage, id, &judgement));
    judgement.name = judgement.name ? judgement.name : name;
    count_once(run, &judgement);
    return CLI_OK;
}

/* What a prewarm created was shipped, not played. */
static cli_status judge_run(coverage_run *run, const trace_run *trace, uint64_t *without_id)
{
    for (size_t i = 0; i < trace->calls.count; i++) {
        const trace_ids *libraries = &trace->calls.items[i].libraries;
        for (size_t j = 0; j < libraries->count; j++)
            cli_need_memory(fz_map_put(&run->judged, libraries->items[j], 1));
    }
    for (size_t i = 0; i < trace->calls.count; i++) {
        const trace_call *call = &trace->calls.items[i];
        if (call->is_prewarm || call->is_library)
            continue;
        *without_id += call->unrecorded;
        for (size_t j = 0; j < call->ids.count; j++)
            CLI_TRY(judge_id(run, call->ids.items[j], trace_call_has_name(call) ? call->name : NULL));
    }
    for (size_t i = 0; i < trace->binds.count; i++)
        CLI_TRY(judge_id(run, trace->binds.items[i].id, NULL));
    return CLI_OK;
}

/* Pipelines without an id cannot be matched between runs, so the run with the most stands for all. */
static cli_status judge_traces(coverage_run *run)
{
    uint64_t most_without_id = 0;
    for (size_t i = 0; i < run->traces.count; i++) {
        trace_run trace;
        uint64_t without_id = 0;
        cli_status status = trace_read(run->traces.items[i], TRACE_WITHOUT_FRAMES, &trace);
        if (status == CLI_OK)
            status = judge_run(run, &trace, &without_id);
        trace_run_deinit(&trace);
        CLI_TRY(status);
        most_without_id = without_id > most_without_id ? without_id : most_without_id;
    }
    coverage_add_without_id(&run->tally, most_without_id);
    return CLI_OK;
}

static cli_status write_misses(coverage_run *run)
{
    fz_map missed = {0};
    for (size_t i = 0; i < run->tally.misses.count; i++)
        cli_need_memory(fz_map_put(&missed, run->tally.misses.items[i].id, 1));
    /* Every entry of a missed id, so that all its environments come along. */
    fz_refs refs = {0};
    FZ_FOR_EACH_USE (use, run->played.index) {
        if (fz_map_get(&missed, cli_id_or_hash(&run->played, use.pipeline)))
            CLI_PUSH(&refs, use.pipeline);
    }
    cli_rewrite rewrite = {.path = run->settings->output,
                           .drop_unsupported = run->settings->drop_unsupported};
    const cli_status status = cli_rewrite_archive(&rewrite, &run->played, &refs);
    free(refs.items);
    fz_map_deinit(&missed);
    return status;
}

/* The name of a capture that holds only misses, unless a trace gives the total. */
static const char *find_capture_without_total(const coverage_run *run)
{
    for (size_t i = 0; !run->traces.count && i < run->played.index->sources.count; i++)
        if (run->played.index->sources.items[i].has_only_misses)
            return run->played.index->sources.items[i].name;
    return NULL;
}

#define ONLY_MISSES "%s was recorded against a baseline and holds only misses"

static cli_status judge_all(coverage_run *run, const cli_call *call)
{
    const coverage_settings *settings = run->settings;
    const bool has_gate = cli_was_given(call, "min");
    if (settings->min > 100)
        return CLI_BAD_USAGE("--min takes a percentage from 0 to 100, not %g", settings->min);
    if (settings->min > 0 && settings->min <= 1)
        cli_warn("--min is a percentage, so %g asks for almost nothing; did you mean %g?", settings->min,
                 100 * settings->min);
    CLI_TRY(open_inputs(run, &call->operands));
    const char *without_total = find_capture_without_total(run);
    if (without_total && has_gate && fz_index_has_only_misses(run->played.index))
        return CLI_FAIL(CLI_BAD_INPUT, "--min has no total: " ONLY_MISSES "; name the run's trace too",
                        without_total);
    if (without_total)
        cli_warn(ONLY_MISSES ", so the coverage is too low; name the run's trace too", without_total);
    CLI_TRY(cli_coverage_create(&run->shipped, run->played.archive ? &run->played : NULL,
                                settings->compares_environments, &run->coverage));
    if (run->played.archive)
        CLI_TRY(judge_captures(run));
    CLI_TRY(judge_traces(run));
    if (has_gate && !run->tally.pipelines)
        return CLI_FAIL(
            CLI_BAD_INPUT,
            "--min has nothing to judge: no pipeline was played; check that the run was recorded");
    if (settings->output)
        CLI_TRY(write_misses(run));
    if (settings->json)
        coverage_print_json(&run->tally, without_total != NULL);
    else
        coverage_print_text(&run->tally, settings->lists_all);
    fflush(stdout);
    if (coverage_percent(&run->tally) < settings->min)
        return CLI_FAIL(CLI_FOUND,
                        "%" PRIu64 " of %" PRIu64 " pipelines are covered, which is below --min %g",
                        run->tally.covered, run->tally.pipelines, settings->min);
    return CLI_OK;
}

static cli_status run_coverage(const cli_call *call)
{
    const coverage_settings *settings = call->settings;
    coverage_run run = {.settings = settings, .tally.is_strict = settings->is_strict};
    const cli_status status = judge_all(&run, call);
    coverage_tally_deinit(&run.tally);
    cli_coverage_destroy(run.coverage);
    cli_close_input(&run.shipped);
    cli_close_input(&run.played);
    fz_map_deinit(&run.judged);
    free((void *)run.captures.items);
    free((void *)run.traces.items);
    fz_arena_deinit(&run.arena);
    return status;
}

static const cli_option options[] = {
    CLI_OPTION("min", CLI_REAL, coverage_settings, min, .value = "PERCENT",
               .help = "Exit with 1 if less is covered."),
    CLI_OPTION("strict", CLI_FLAG, coverage_settings, is_strict,
               .help = "Count an equivalent pipeline as a miss."),
    CLI_OPTION("environments", CLI_FLAG, coverage_settings, compares_environments,
               .help = "Count a pipeline as a miss if it was played with other features that change "
                       "compiling, such as robustness. That matters to replay, not to a prewarm."),
    CLI_OPTION("output", CLI_TEXT, coverage_settings, output, .letter = 'o', .value = "OUT",
               .help = "Write the misses to this archive."),
    CLI_OPTION("all", CLI_FLAG, coverage_settings, lists_all, .help = "List every cause and every miss."),
    CLI_DROP_UNSUPPORTED_OPTION(coverage_settings),
    CLI_JSON_OPTION(coverage_settings),
    CLI_WITHOUT_CODE_OPTION,
    CLI_CODE_OPTION,
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command coverage_command = {
    .name = "coverage",
    .group = CLI_SHIP,
    .summary = "Say how much of a playtest a shipped archive covers, and why not",
    .usage = "SHIPPED PLAYED...",
    .description = "PLAYED is captures, traces or both. Each pipeline gets a verdict: exact; equivalent, if "
                   "it differs only in "
                   "what does not change compiling; state, with the nearest shipped pipeline and the members "
                   "that differ; shader, "
                   "with the new module; or unrecorded, if only a trace shows it. Libraries count through "
                   "the pipelines that link them.\n"
                   "A capture that was recorded against a baseline holds only misses, so it needs its trace "
                   "for the total.",
    .examples = "fossilize coverage shipped.zst smoke-test.json --min 99\n"
                "fossilize coverage shipped.zst playtests/ traces/ -o missed.json",
    .options = options,
    .settings_size = sizeof(coverage_settings),
    .min_operands = 2,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_coverage,
};
