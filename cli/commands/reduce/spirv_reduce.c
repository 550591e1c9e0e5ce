/* SPIRV-Tools' reducer has no library interface, so it runs as a program. For each of its attempts it starts
 * this program again as a probe, which tests the attempt and leaves the smallest that passed in a file. */
#include <stdio.h>
#include <stdlib.h>

#include "base/output.h"
#include "cli/archive/names.h"
#include "cli/commands/reduce/session.h"
#include "cli/common/progress.h"
#include "cli/os/process.h"

#define PROBE_COMMAND "internal-reduce-probe"

enum {
    POLL_MILLISECONDS = 100,
    MIN_WORDS = 48, /* Below this, a module has nothing but its entry point. */
};

typedef struct probe_settings {
    reduce_tester tester;
    uint64_t module_id;
    bool keeps_outputs;
    char best_name[16], candidate_name[16];
} probe_settings;

static fz_spirv_code code_in(const fz_buffer *bytes)
{
    return (fz_spirv_code){(const uint32_t *)bytes->bytes, bytes->size / sizeof(uint32_t)};
}

static bool attempt_passes(const probe_settings *settings, const char *folder, fz_spirv_code code,
                           fz_arena *arena)
{
    const char *best_path = cli_join_path(arena, folder, settings->best_name);
    const char *path = cli_join_path(arena, folder, settings->candidate_name);
    reduce_change change = {.pass = &reduce_module_pass,
                            .keeps_outputs = settings->keeps_outputs,
                            .module_id = settings->module_id,
                            .code = code};
    cli_input best = {0};
    reduce_uses uses = {0};
    fossilize_error error;
    bool passes = cli_open_quietly(&best, &best_path, 1, &error) == FOSSILIZE_OK;
    if (passes)
        reduce_list_uses(best.index, &uses);
    passes = passes && reduce_write(&best, &uses, &change, path, &error) == FOSSILIZE_OK &&
             reduce_still_fails(&settings->tester, path) && reduce_is_valid(&settings->tester, path);
    free(uses.items);
    cli_close_input(&best);
    return passes;
}

static cli_status run_probe(const cli_call *call)
{
    const char *folder = call->operands.items[0], *attempt_path = call->operands.items[1];
    fz_arena arena = {0};
    fz_buffer settings = {0}, attempt = {0};
    os_catch_interrupts();
    const bool passes =
        fz_read_whole_file(cli_join_path(&arena, folder, "settings"), sizeof(probe_settings), &settings,
                           NULL) == FOSSILIZE_OK &&
        settings.size == sizeof(probe_settings) &&
        fz_read_whole_file(attempt_path, FZ_MAX_OBJECT_SIZE, &attempt, NULL) == FOSSILIZE_OK &&
        attempt_passes((const probe_settings *)settings.bytes, folder, code_in(&attempt), &arena);
    const char *smallest = cli_join_path(&arena, folder, "smallest.spv");
    if (passes && attempt.size < fz_path_status(smallest).size)
        fz_write_whole_file(NULL, smallest, attempt.bytes, attempt.size, NULL);
    fz_buffer_deinit(&attempt);
    fz_buffer_deinit(&settings);
    fz_arena_deinit(&arena);
    return passes ? CLI_OK : CLI_FOUND;
}

const cli_command reduce_probe_command = {
    .name = PROBE_COMMAND,
    .summary = "Test an attempt of spirv-reduce",
    .min_operands = 2,
    .max_operands = 2,
    .internal = true,
    .run = run_probe,
};

/* spirv-reduce joins its test command's arguments into one shell command, so each needs quoting. */
static const char *quote(reduce_session *session, const char *word)
{
    fz_buffer text = {0};
    os_shell_quote(&text, word);
    const char *quoted = fz_buffer_string(&text) ? fz_arena_string(&session->arena, text.bytes) : NULL;
    cli_need_memory(quoted != NULL);
    fz_buffer_deinit(&text);
    return quoted;
}

static void wait_for_tool(const reduce_session *session, os_process *tool, const char *smallest, size_t size)
{
    cli_progress progress = cli_progress_start("spirv-reduce, bytes removed", size);
    while (!os_process_wait(tool, POLL_MILLISECONDS) && !reduce_must_stop(&session->tester))
        cli_progress_reach(&progress, size - fz_path_status(smallest).size);
    cli_progress_end(&progress);
}

static cli_status run_tool(reduce_session *session, const char *smallest, size_t size)
{
    fz_buffer self = {0};
    fossilize_error error;
    CLI_TRY(cli_check(os_own_executable(&self, &error), &error));
    fz_arena *arena = &session->arena;
    char *prefix = cli_format("--temp-file-prefix=%s", cli_join_path(arena, session->folder, "attempt-"));
    const os_process_desc desc = {
        .arguments = (const char *const[]){"spirv-reduce", "--scalar-block-layout", prefix, smallest, "-o",
                                           cli_join_path(arena, session->folder, "last.spv"), "--",
                                           quote(session, self.bytes), PROBE_COMMAND,
                                           quote(session, session->folder), NULL},
        .input = OS_STREAM_NONE,
        .output = OS_STREAM_NONE,
        .errors = OS_STREAM_NONE,
        .dies_with_parent = true,
        .owns_group = true,
        .no_core_files = true,
    };
    os_process tool = {0};
    session->lacks_spirv_reduce = os_process_start(&desc, &tool, &error) != FOSSILIZE_OK;
    if (session->lacks_spirv_reduce)
        cli_warn("continuing without spirv-reduce (Debian: spirv-tools): %s", error.message);
    else
        wait_for_tool(session, &tool, smallest, size);
    os_process_close(&tool);
    free(prefix);
    fz_buffer_deinit(&self);
    return CLI_OK;
}

/* The probe has tested it, and there may be no time left to do so again. */
static cli_status adopt_smallest(reduce_session *session, const char *smallest, uint64_t module_id)
{
    fz_buffer bytes = {0};
    fossilize_error error;
    fossilize_result result = fz_read_whole_file(smallest, FZ_MAX_OBJECT_SIZE, &bytes, &error);
    reduce_change change = reduce_begin_change(session, &reduce_module_pass);
    change.module_id = module_id;
    change.code = code_in(&bytes);
    if (result == FOSSILIZE_OK)
        result = reduce_write(&session->best, &session->uses, &change, session->candidate_path, &error);
    fz_buffer_deinit(&bytes);
    CLI_TRY(cli_check(result, &error));
    CLI_TRY(reduce_adopt_candidate(session));
    reduce_report(session, reduce_module_pass.name);
    return CLI_OK;
}

static cli_status reduce_module(reduce_session *session, const fz_object *module)
{
    const fz_spirv_code code = fz_spirv_code_of(module->info);
    const size_t size = code.count * sizeof(uint32_t);
    fossilize_error error;
    if (spirv_validate(code.words, code.count, &error) != SPIRV_VALID) {
        cli_warn("shader module %s is not reduced: %s",
                 cli_format_hash_and_name(module->hash, module->name).text, error.message);
        return CLI_OK;
    }
    if (code.count < MIN_WORDS || session->lacks_spirv_reduce)
        return CLI_OK;
    probe_settings settings;
    memset(&settings, 0, sizeof(settings));
    settings.tester = session->tester;
    settings.module_id = module->id;
    settings.keeps_outputs = session->keeps_outputs;
    snprintf(settings.best_name, sizeof(settings.best_name), "%s", fz_path_name(session->best_path));
    snprintf(settings.candidate_name, sizeof(settings.candidate_name), "%s",
             fz_path_name(session->candidate_path));
    const char *settings_path = cli_join_path(&session->arena, session->folder, "settings");
    const char *smallest = cli_join_path(&session->arena, session->folder, "smallest.spv");
    CLI_TRY(cli_check(fz_write_whole_file(NULL, settings_path, &settings, sizeof(settings), &error), &error));
    CLI_TRY(cli_check(fz_write_whole_file(NULL, smallest, code.words, size, &error), &error));
    CLI_TRY(run_tool(session, smallest, size));
    return fz_path_status(smallest).size < size ? adopt_smallest(session, smallest, settings.module_id)
                                                : CLI_OK;
}

cli_status reduce_with_spirv_reduce(reduce_session *session)
{
    const uint64_t improvements = session->improvements;
    for (fz_ref ref = {FOSSILIZE_SHADER_MODULE, 0};
         ref.index < cli_count(&session->best, ref.type) && improvements == session->improvements &&
         !reduce_must_stop(&session->tester);
         ref.index++) {
        fz_object module;
        CLI_TRY(cli_load(&session->best, ref, &module));
        if (!module.info || fz_map_get(&session->reduced_modules, module.id))
            continue;
        cli_need_memory(fz_map_put(&session->reduced_modules, module.id, 1));
        CLI_TRY(reduce_module(session, &module));
    }
    return CLI_OK;
}
