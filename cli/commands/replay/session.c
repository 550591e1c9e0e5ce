/* A replay from start to end, on each chosen device in turn, and its exit status. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/archive/code.h"
#include "cli/archive/names.h"
#include "cli/commands/replay/cache.h"
#include "cli/commands/replay/launcher/launcher.h"
#include "cli/common/output_folder.h"
#include "cli/common/text.h"

/* Prints an error or a warning for each option that the device does not support. */
static bool supports_options(const replay_settings *settings, const gpu_info *gpu)
{
    const char *name = gpu->properties.deviceName;
    if (settings->check && !gpu->reports_cache_hits) {
        cli_error("%s does not report cache hits, so --check cannot work", name);
        return false;
    }
    if (settings->needs_statistics && !gpu->has_statistics) {
        cli_error("%s has no statistics: it lacks VK_KHR_pipeline_executable_properties", name);
        return false;
    }
    if (settings->reports_misses && !gpu->reports_cache_hits)
        cli_warn("%s does not report cache hits, so every pipeline is compiled and no miss is listed", name);
    if (settings->statistics_path && !gpu->has_statistics)
        cli_warn("%s lacks VK_KHR_pipeline_executable_properties, so no statistics are written", name);
    return true;
}

static const char *describe_stop(const replay_run *run)
{
    if (os_interrupt_signal())
        return "interrupted";
    return run->is_stopped ? "stopped by the launcher" : "out of time";
}

static bool all_lack_code(const replay_run *run)
{
    for (size_t i = 0; i < run->result_count; i++)
        if (!(run->results[i]->flags & REPLAY_LACKS_CODE))
            return false;
    return run->result_count != 0;
}

static cli_status exit_status(const replay_run *run)
{
    const replay_settings *settings = run->plan->settings;
    const uint32_t *counts = run->counts;
    if (counts[REPLAY_NOT_REACHED])
        cli_error("%s with %" PRIu32 " pipeline%s left%s", describe_stop(run), counts[REPLAY_NOT_REACHED],
                  cli_plural(counts[REPLAY_NOT_REACHED]),
                  settings->cache_folder && !settings->check ? "; run the same command again to continue"
                                                             : "");
    if (replay_lists_have_failed(&run->lists))
        return CLI_BAD_INPUT;
    if (run->unsaved)
        return CLI_FAIL(CLI_FOUND, "the cache file lacks %" PRIu32 " of the created pipelines", run->unsaved);
    if (replay_cache_lost_results(run->shared, counts[REPLAY_ALREADY_WARM]))
        return CLI_FAIL(
            CLI_FOUND,
            "%s lacks some of the pipelines: the driver could not load it, so it was replaced during the run",
            run->shared->config.cache_path);
    if (counts[REPLAY_FAILED] || counts[REPLAY_CRASHED] || counts[REPLAY_TIMED_OUT])
        return CLI_FOUND;
    if (all_lack_code(run))
        return CLI_FAIL(CLI_BAD_INPUT, CLI_NOTHING_HAS_CODE);
    const bool skips_on_request = (settings->reports_misses && settings->skips_misses) ||
                                  settings->lists.replay_whitelist || settings->lists.validation_blacklist;
    if (run->result_count && counts[REPLAY_SKIPPED] == run->result_count && !skips_on_request)
        return CLI_FAIL(CLI_NO_DEVICE, "%s supports none of the selected pipelines",
                        run->gpu->properties.deviceName);
    const bool is_unproven = settings->check && counts[REPLAY_NOT_REACHED];
    return is_unproven || (settings->fail_on_skip && counts[REPLAY_SKIPPED]) ? CLI_FOUND : CLI_OK;
}

static void log_crashes(replay_run *run)
{
    fz_map culprits = {0};
    for (size_t i = 0; i < run->result_count; i++) {
        if (run->results[i]->outcome >= REPLAY_TIMED_OUT && replay_is_new_culprit(run->results[i], &culprits))
            replay_log_crash(run->plan, replay_job_ref(run->results[i]));
    }
    fz_map_deinit(&culprits);
}

static cli_status write_statistics(const replay_run *run)
{
    const fz_index *index = run->plan->input.index;
    for (size_t i = 0; i < run->result_count; i++) {
        const replay_job *job = run->results[i];
        const fz_entry *entry = fz_index_entry(index, replay_job_ref(job));
        const stats_pipeline pipeline = {index->sources.items[entry->source].name, (fossilize_type)job->type,
                                         entry->hash, (uint32_t)(job - run->shared->jobs),
                                         cli_name_of(&run->plan->input, replay_job_ref(job))};
        if (job->outcome == REPLAY_CREATED)
            stats_table_list(run->statistics, pipeline);
    }
    const replay_settings *settings = run->plan->settings;
    if (settings->needs_statistics || run->plan->launcher ||
        !(run->counts[REPLAY_CRASHED] || run->counts[REPLAY_TIMED_OUT]))
        return stats_table_write(run->statistics, settings->statistics_path);
    /* Scripts for Valve's replayer take the file's existence to mean that nothing crashed. */
    char *partial = cli_format("%s.partial", settings->statistics_path);
    cli_status status = cli_refuse_overwriting(partial, &run->plan->input.paths);
    if (status == CLI_OK)
        status = stats_table_write(run->statistics, partial);
    free(partial);
    if (fz_path_status(settings->statistics_path).kind == FZ_FILE_REGULAR)
        fz_path_remove(settings->statistics_path);
    cli_error("%s is not written, as it would lack the pipelines that crashed or hung",
              settings->statistics_path);
    return status;
}

/* From worst to best: a file that cannot be written, a failed pipeline, an unsuitable device, success. */
static cli_status worse(cli_status first, cli_status second)
{
    static const int weights[] = {[CLI_OK] = 0, [CLI_NO_DEVICE] = 1, [CLI_FOUND] = 2, [CLI_BAD_INPUT] = 3};
    return weights[first] >= weights[second] ? first : second;
}

static cli_status write_outputs(replay_run *run)
{
    const replay_settings *settings = run->plan->settings;
    cli_status status = exit_status(run);
    if (settings->failures_folder)
        status = worse(status, replay_save_failures(run));
    if (run->statistics && run->counts[REPLAY_NOT_REACHED])
        status = worse(status, CLI_FAIL(CLI_FOUND, "%s is not written, as it would lack pipelines",
                                        settings->statistics_path));
    else if (run->statistics && status != CLI_NO_DEVICE)
        status = worse(status, write_statistics(run));
    return status;
}

/* `json` is NULL without --json. */
static cli_status replay_on(replay_run *run, const gpu_info *gpu, fz_json_stream *json)
{
    const replay_settings *settings = run->plan->settings;
    if (!run->pool)
        CLI_TRY(replay_create_pool(run));
    replay_log_device(gpu);
    stats_table statistics = {0};
    run->gpu = gpu;
    run->statistics = settings->statistics_path && gpu->has_statistics ? &statistics : NULL;
    const bool is_supported = supports_options(settings, gpu);
    cli_status status = replay_run_on_device(run, is_supported);
    if (status == CLI_OK) {
        log_crashes(run);
        replay_log_cache_use(run);
        if (json) {
            if (gpu_choice_is_all(&(gpu_choice){.name = settings->gpu.device}) && !json->depth)
                fz_json_begin_array(json, NULL);
            replay_print_json(run, json);
        } else if (is_supported) {
            replay_print_report(run);
        }
        fflush(stdout);
        status = is_supported ? write_outputs(run) : CLI_NO_DEVICE;
        if (settings->bisect && is_supported)
            run->plan->bisect_status = replay_bisect_status(run);
    }
    replay_run_deinit(run);
    stats_table_deinit(&statistics);
    return status;
}

/* Checks the output paths before the long work starts. */
static cli_status prepare_outputs(const replay_plan *plan)
{
    const replay_settings *settings = plan->settings;
    const char *const files[] = {settings->statistics_path, settings->check ? NULL : settings->cache_file};
    for (size_t i = 0; i < FZ_COUNT_OF(files); i++) {
        if (!files[i])
            continue;
        CLI_TRY(cli_refuse_overwriting(files[i], &plan->input.paths));
        CLI_TRY(cli_check_writable(files[i]));
    }
    if (settings->cache_folder && !settings->check)
        CLI_TRY(cli_make_folders(settings->cache_folder));
    return settings->failures_folder ? cli_make_folders(settings->failures_folder) : CLI_OK;
}

/* A driver may report other names, versions or another order of devices to a particular application. So list
 * with the application's info only if there is one environment, and no option depends on those values. */
static uint32_t environment_for_listing(const replay_plan *plan)
{
    const replay_settings *settings = plan->settings;
    if (!plan->uses.count || settings->gpu.device || cli_was_given(plan->call, "device-index") ||
        settings->gpu.validation || settings->cache_folder || settings->cache_file || settings->check ||
        settings->lists.replayer_cache || settings->statistics_path)
        return 0;
    const uint32_t first = plan->uses.items[0].environment;
    return first == plan->uses.items[plan->uses.count - 1].environment ? first : 0;
}

static double listing_timeout(const replay_settings *settings)
{
    const bool is_limit_first =
        settings->time_limit > 0 && (settings->timeout == 0 || settings->time_limit < settings->timeout);
    return is_limit_first ? settings->time_limit : settings->timeout;
}

static cli_status replay_on_each(replay_run *run)
{
    const replay_plan *plan = run->plan;
    const replay_settings *settings = plan->settings;
    gpu_list gpus;
    CLI_TRY(replay_create_pool(run));
    const gpu_lister lister = {run->pool, &run->shared->listing};
    lister.listing->environment = environment_for_listing(plan);
    const bool has_workers = plan->uses.count && !plan->is_in_process;
    CLI_TRY(gpu_choose_many_from(plan->call, &settings->gpu, listing_timeout(settings),
                                 has_workers ? &lister : NULL, &gpus));
    CLI_TRY(prepare_outputs(plan));
    const bool is_array = gpu_choice_is_all(&(gpu_choice){.name = settings->gpu.device});
    fz_json_stream json = cli_json_stdout(2 + is_array); /* A line for each pipeline. */
    cli_status status = CLI_OK;
    for (uint32_t i = 0; i < gpus.count && status != CLI_BAD_INPUT; i++)
        status = worse(status, replay_on(run, &gpus.items[i], settings->json ? &json : NULL));
    if (json.depth)
        fz_json_end(&json);
    return os_interrupt_signal() ? (cli_status)(128 + os_interrupt_signal()) : status;
}

/* A debugger follows only this process, and with one pipeline there is no other for a worker to protect. */
static bool runs_in_process(const replay_plan *plan)
{
    const replay_settings *settings = plan->settings;
    if (settings->in_process || plan->total != 1 || plan->launcher || settings->bisect || !os_has_debugger())
        return settings->in_process;
    cli_note("A debugger is attached, so the pipeline is compiled in this process, with no timeout.");
    return true;
}

static cli_status replay_planned(replay_plan *plan)
{
    plan->is_in_process = runs_in_process(plan);
    plan->bisect_status = REPLAY_BISECT_CANNOT_TELL;
    replay_run run = {.plan = plan};
    const cli_status status = replay_on_each(&run);
    replay_run_deinit(&run);
    return plan->settings->bisect && status != CLI_BAD_INPUT && !os_interrupt_signal() ? plan->bisect_status
                                                                                       : status;
}

cli_status replay_on_devices(const cli_call *call, const replay_settings *settings)
{
    if (settings->background)
        os_become_idle();
    launcher launcher;
    replay_plan plan = {
        .call = call, .settings = settings, .launcher = settings->launcher.is_master ? &launcher : NULL};
    cli_status status = plan.launcher ? launcher_open(&launcher, settings) : CLI_OK;
    if (status == CLI_OK)
        status = replay_plan_init(&plan);
    if (status == CLI_OK && plan.input.archive)
        status = replay_planned(&plan);
    else if (settings->bisect)
        status = REPLAY_BISECT_ABORT;
    replay_plan_deinit(&plan);
    return plan.launcher ? launcher_close(&launcher, status) : status;
}
