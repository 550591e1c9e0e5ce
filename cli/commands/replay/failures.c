/* Reproducing a failure: the command that is printed, and the small archives of --save-failures. */
#include <stdlib.h>

#include "cli/archive/rewrite.h"
#include "cli/commands/replay/replay.h"
#include "cli/common/driver_variables.h"
#include "cli/common/output_folder.h"

bool replay_is_reproducible(const replay_job *job)
{
    return job->outcome >= REPLAY_FAILED && !(job->flags & (REPLAY_IS_MISS | REPLAY_IS_DAMAGED));
}

bool replay_is_new_culprit(const replay_job *job, fz_map *seen)
{
    const fz_ref culprit = replay_job_culprit(job);
    const uint64_t key =
        fz_map_key(culprit.type == REPLAY_DEVICE ? job->environment : 0, fz_ref_key(culprit));
    if (!replay_is_reproducible(job) || fz_map_get(seen, key))
        return false;
    cli_need_memory(fz_map_put(seen, key, 1));
    return true;
}

static void add_word(fz_buffer *command, const char *word)
{
    fz_buffer_text(command, " ");
    os_shell_quote(command, word);
}

/* Appends this program's absolute path, so that the command runs the same build on the same driver. */
static void add_program(fz_buffer *command, const cli_call *call)
{
    fz_buffer path = {0};
    const char *subcommand = strchr(call->program, ' ');
    const bool has_path = os_own_executable(&path, NULL) == FOSSILIZE_OK;
    const char *name = subcommand ? "fossilize" : call->program;
    cli_write_program_with_driver_variables(command, has_path ? path.bytes : name);
    fz_buffer_text(command, subcommand ? subcommand : "");
    fz_buffer_deinit(&path);
}

/* False for a file that a launcher named and that was left out, which the command would refuse. */
static bool is_opened(const fz_index *index, const char *path)
{
    for (size_t i = 0; i < index->sources.count; i++) {
        if (strcmp(index->sources.items[i].name, path) == 0)
            return true;
    }
    return fz_path_status(path).kind == FZ_FILE_FOLDER;
}

void replay_write_command(replay_run *run, const replay_job *job, fz_buffer *command)
{
    const cli_call *call = run->plan->call;
    const replay_settings *settings = run->plan->settings;
    fz_buffer_clear(command);
    add_program(command, call);
    for (size_t i = 0; i < call->operands.count; i++) {
        const char *operand = call->operands.items[i];
        if (run->plan->launcher && !is_opened(run->plan->input.index, operand))
            continue;
        char *path = cli_format("%s%s", operand[0] == '-' ? "./" : "", operand);
        add_word(command, path);
        free(path);
    }
    fz_buffer_printf(command, " --pipeline " FZ_HASH_FORMAT, replay_selector(run->plan, replay_job_ref(job)));
    for (size_t i = 0; i < cli_code_options.sources.count; i++) {
        add_word(command, "--code");
        add_word(command, cli_code_options.sources.items[i]);
    }
    if (settings->gpu.device || cli_was_given(call, "device-index"))
        fz_buffer_printf(command, " --device-index %" PRIu32, run->gpu->index);
    if (job->outcome == REPLAY_TIMED_OUT || settings->timeout != REPLAY_DEFAULT_TIMEOUT)
        fz_buffer_printf(command, " --timeout %g", settings->timeout);
    if (settings->memory_limit)
        fz_buffer_printf(command, " --memory-limit %" PRIu64, settings->memory_limit);
    if (settings->loop > 1)
        fz_buffer_printf(command, " --loop %" PRIu64, settings->loop);
    if (settings->no_device_check)
        add_word(command, "--no-device-check");
    if (settings->gpu.validation)
        add_word(command, "--enable-validation");
    if (run->shared->config.has_cache) /* An empty one, so that the pipeline is compiled. */
        add_word(command, "--pipeline-cache");
    if (run->statistics) {
        add_word(command, settings->needs_statistics ? "--output" : "--enable-pipeline-stats");
        add_word(command, "fossilize-reproduce.csv");
    }
    cli_need_memory(fz_buffer_string(command) != NULL);
}

static cli_status save_pipeline(replay_plan *plan, fz_ref pipeline)
{
    char *path = cli_format("%s/" FZ_HASH_FORMAT ".json", plan->settings->failures_folder,
                            replay_selector(plan, pipeline));
    cli_rewrite rewrite = {.path = path};
    /* Replaying a saved failure in place finds the same one, and there is nothing to add. */
    const cli_status status = cli_is_among(path, &plan->input.paths)
                                  ? CLI_OK
                                  : cli_rewrite_archive(&rewrite, &plan->input, &(fz_refs){&pipeline, 1, 1});
    free(path);
    return status;
}

cli_status replay_save_failures(replay_run *run)
{
    fz_map culprits = {0};
    cli_status status = CLI_OK;
    for (size_t i = 0; i < run->result_count && status != CLI_BAD_INPUT; i++) {
        const replay_job *job = run->results[i];
        const fz_ref culprit = replay_job_culprit(job);
        if (replay_is_new_culprit(job, &culprits))
            status = save_pipeline(run->plan, fz_is_pipeline(culprit.type) ? culprit : replay_job_ref(job));
    }
    fz_map_deinit(&culprits);
    return status;
}
