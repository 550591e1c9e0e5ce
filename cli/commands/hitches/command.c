/* `fossilize hitches` says which frames of a trace stalled, and on which pipelines. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/commands/hitches/findings.h"
#include "cli/common/text.h"

typedef struct hitches_settings {
    cli_texts captures, shipped, skipped_scenes;
    double threshold;
    uint64_t max_hitches, max_suspect, max_late;
    bool all, json;
} hitches_settings;

static bool has_gate(const cli_call *call)
{
    return cli_was_given(call, "max-hitches") || cli_was_given(call, "max-suspect") ||
           cli_was_given(call, "max-late");
}

/* `seen` holds the runs that were counted. */
static cli_status add_run(const cli_call *call, const trace_run *run, fz_map *seen, hitch_findings *findings)
{
    const hitches_settings *settings = call->settings;
    const uint64_t key = fz_map_key(run->id, (uint64_t)run->start);
    if (fz_map_get(seen, key)) {
        cli_warn("left out: %s holds the same run as an earlier trace", run->path);
        return CLI_OK;
    }
    cli_need_memory(fz_map_put(seen, key, 1));
    if (!run->frames.count && has_gate(call))
        return CLI_BAD_USAGE("%s has no frames, so it cannot pass a gate: the program must present, use "
                             "VK_EXT_frame_boundary or call fossilize_trace_frame",
                             run->path);
    if (!run->frames.count)
        cli_warn("%s has no frames: the program must present, use VK_EXT_frame_boundary or call "
                 "fossilize_trace_frame",
                 run->path);
    const hitch_rules rules = {llround(fmin(settings->threshold * 1e6, 9e18)), settings->skipped_scenes};
    return hitch_findings_add(findings, run, &rules);
}

static cli_status add_traces(const cli_call *call, const cli_texts *paths, hitch_findings *findings)
{
    fz_map seen = {0};
    cli_status status = CLI_OK;
    for (size_t i = 0; status == CLI_OK && i < paths->count; i++) {
        trace_run run;
        status = trace_read(paths->items[i], TRACE_WITH_FRAMES, &run);
        if (status == CLI_OK)
            status = add_run(call, &run, &seen, findings);
        trace_run_deinit(&run);
    }
    fz_map_deinit(&seen);
    return status;
}

static bool passes(const cli_call *call, const char *option, uint64_t limit, uint64_t count,
                   const char *counted)
{
    if (!cli_was_given(call, option) || count <= limit)
        return true;
    cli_error("too many %s: %" PRIu64 ", where --%s allows %" PRIu64, counted, count, option, limit);
    return false;
}

static cli_status report(const cli_call *call, hitch_findings *findings)
{
    const hitches_settings *settings = call->settings;
    if (!findings->frame_times.count && has_gate(call))
        return CLI_BAD_USAGE("--skip-scene leaves no frames, so nothing can pass a gate");
    hitch_findings_sort(findings);
    if (settings->json)
        hitch_print_json(findings);
    else
        hitch_print_text(findings, settings->all, settings->all || cli_was_given(call, "max-late"));
    fflush(stdout);
    bool has_passed = passes(call, "max-hitches", settings->max_hitches, findings->hitches.count, "hitches");
    has_passed &=
        passes(call, "max-suspect", settings->max_suspect, findings->suspects.count, "suspect frames");
    has_passed &= passes(call, "max-late", settings->max_late, findings->late, "late pipelines");
    return has_passed ? CLI_OK : CLI_FOUND;
}

static cli_status find_hitches(const cli_call *call, cli_input *capture, cli_input *shipped, cli_texts *paths,
                               hitch_findings *findings)
{
    const hitches_settings *settings = call->settings;
    CLI_TRY(trace_find_files(&call->operands, cli_is_recursive, &findings->arena, paths));
    if (settings->captures.count) {
        CLI_TRY(cli_open_inputs(capture, settings->captures.items, settings->captures.count));
        findings->capture = capture;
    }
    if (settings->shipped.count) {
        CLI_TRY(cli_open_inputs(shipped, settings->shipped.items, settings->shipped.count));
        CLI_TRY(cli_coverage_create(shipped, findings->capture, false, &findings->coverage));
    }
    CLI_TRY(add_traces(call, paths, findings));
    return report(call, findings);
}

static cli_status run_hitches(const cli_call *call)
{
    cli_input capture = {0}, shipped = {0};
    cli_texts paths = {0};
    hitch_findings findings = {0};
    const cli_status status = find_hitches(call, &capture, &shipped, &paths, &findings);
    if (findings.coverage)
        cli_coverage_destroy(findings.coverage);
    hitch_findings_deinit(&findings);
    free((void *)paths.items);
    cli_close_input(&shipped);
    cli_close_input(&capture);
    return status;
}

static const cli_option options[] = {
    CLI_OPTION("capture", CLI_TEXTS, hitches_settings, captures, .value = "FILE",
               .help = "A capture of the same play, for the pipelines' names and state."),
    CLI_OPTION("shipped", CLI_TEXTS, hitches_settings, shipped, .value = "FILE",
               .help = "The archive that the program prewarms from, to say why each pipeline was not ready."),
    CLI_OPTION("threshold", CLI_REAL, hitches_settings, threshold, .value = "MS",
               .help = "The shortest stall that is a hitch. The default is 4."),
    CLI_OPTION("skip-scene", CLI_TEXTS, hitches_settings, skipped_scenes, .value = "GLOB",
               .help = "Leave out the scenes whose name matches, such as loading screens."),
    CLI_OPTION("max-hitches", CLI_NUMBER, hitches_settings, max_hitches, .value = "N",
               .help = "Exit with 1 if there are more hitches."),
    CLI_OPTION("max-late", CLI_NUMBER, hitches_settings, max_late, .value = "N",
               .help = "Exit with 1 if more pipelines are late, however quick they were."),
    CLI_OPTION("max-suspect", CLI_NUMBER, hitches_settings, max_suspect, .value = "N",
               .help = "Exit with 1 if there are more suspect frames."),
    CLI_RECURSIVE_OPTION,
    CLI_OPTION("all", CLI_FLAG, hitches_settings, all, .help = "List everything, not only the worst."),
    CLI_JSON_OPTION(hitches_settings),
    {0},
};

const cli_command hitches_command = {
    .name = "hitches",
    .group = CLI_FIND_HITCHES,
    .summary = "Show which frames stalled, and on which pipelines",
    .usage = "TRACE...",
    .description = "Reads traces, or folders of them, from 'fossilize capture --trace'.\n"
                   "A pipeline is late if it was created after the first present, on a thread that draws or "
                   "just before its "
                   "first bind. A hitch is a frame that late pipelines made longer. A suspect frame is long "
                   "and has a first "
                   "bind, but is no hitch: the driver may have compiled at the first draw.\n"
                   "The exit status is 0 whatever is found, unless one of the --max options is exceeded.",
    .examples = "fossilize hitches play.trace.json --capture play.json --shipped shipped.zst\n"
                "fossilize hitches traces --skip-scene 'loading*' --max-late 0",
    .options = options,
    .settings_size = sizeof(hitches_settings),
    .defaults = &(const hitches_settings){.threshold = HITCH_DEFAULT_THRESHOLD_MS},
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_hitches,
};
