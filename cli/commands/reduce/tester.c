#include "cli/commands/reduce/tester.h"

#include <stdlib.h>

#include "base/thread.h"
#include "cli/os/process.h"

enum {
    POLL_MILLISECONDS = 20
};

bool reduce_must_stop(const reduce_tester *tester)
{
    return os_interrupt_signal() || (tester->deadline && fz_nanoseconds() >= tester->deadline);
}

void reduce_list_uses(const fz_index *index, reduce_uses *uses)
{
    FZ_FOR_EACH_USE (use, index)
        CLI_PUSH(uses, (fz_pipeline_use){use.pipeline, use.environment});
}

reduce_trial reduce_replay_file(const reduce_tester *tester, const char *path, bool validation)
{
    reduce_trial trial = {.outcome = REDUCE_REFUSED};
    cli_input input = {0};
    reduce_uses uses = {0};
    fossilize_error error;
    if (cli_open_quietly(&input, &path, 1, &error) == FOSSILIZE_OK) {
        reduce_list_uses(input.index, &uses);
        trial = reduce_replay(tester, &input, &uses, 1, validation);
    }
    free(uses.items);
    cli_close_input(&input);
    return trial;
}

/* The path takes the place of each "{}", or else comes last. */
static void write_command(const char *pattern, const char *path, fz_buffer *command)
{
    const char *rest = pattern;
    for (const char *mark; (mark = strstr(rest, "{}")); rest = mark + 2) {
        fz_buffer_append(command, rest, (size_t)(mark - rest));
        os_shell_quote(command, path);
    }
    fz_buffer_text(command, rest);
    if (rest == pattern) {
        fz_buffer_text(command, " ");
        os_shell_quote(command, path);
    }
    cli_need_memory(fz_buffer_string(command) != NULL);
}

int reduce_run_command(const reduce_tester *tester, const char *path, bool shows_errors)
{
    fz_buffer command = {0};
    write_command(tester->command, path, &command);
    const char *arguments[4];
    os_shell_arguments(command.bytes, arguments);
    const os_process_desc desc = {
        .arguments = arguments,
        .input = OS_STREAM_NONE,
        .output = OS_STREAM_NONE,
        .errors = shows_errors ? OS_STREAM_INHERIT : OS_STREAM_NONE,
        .dies_with_parent = true,
        .owns_group = true,
        .no_core_files = true,
    };
    os_process process = {0};
    fossilize_error error;
    int status = -1;
    if (os_process_start(&desc, &process, &error) == FOSSILIZE_OK) {
        const uint64_t start = fz_nanoseconds();
        bool has_ended = false;
        while (!(has_ended = os_process_wait(&process, POLL_MILLISECONDS)) && !reduce_must_stop(tester)) {
            if (tester->timeout > 0 && (double)(fz_nanoseconds() - start) / 1e9 > tester->timeout) {
                cli_warn(
                    "the test did not finish in %g s, so the failure counts as not reproduced; see --timeout",
                    tester->timeout);
                break;
            }
        }
        status = has_ended ? process.exit.status : -1;
    } else {
        cli_warn("cannot start the test: %s", error.message);
    }
    os_process_close(&process);
    fz_buffer_deinit(&command);
    return status;
}

char *reduce_describe_failure(const reduce_trial *trial)
{
    const pool_crash *crash = &trial->crash;
    return cli_format("%s%s%s%s%s", trial->reason, *crash->location ? ", in " : "", crash->location,
                      *crash->message ? ": " : "", crash->message);
}

void reduce_ignore_what_varies(reduce_tester *tester, const char *path)
{
    const pool_crash *first = &tester->failure.crash;
    if (*tester->match || (!*first->location && !*first->message))
        return;
    const reduce_trial again = reduce_replay_file(tester, path, tester->fails_on_validation);
    if (again.outcome != REDUCE_CRASHED)
        return;
    tester->ignores_location = strcmp(first->location, again.crash.location) != 0;
    tester->ignores_message = strcmp(first->message, again.crash.message) != 0;
    if (tester->ignores_location || tester->ignores_message)
        cli_warn(
            "the crash's %s differs from run to run, so it is not compared; --match can identify the crash",
            tester->ignores_location ? "location" : "message");
}

static bool is_same_outcome(const reduce_tester *tester, const reduce_trial *first,
                            const reduce_trial *second)
{
    if (*tester->match && first->outcome >= REDUCE_CRASHED && second->outcome >= REDUCE_CRASHED)
        return true;
    return first->outcome == second->outcome && strcmp(first->reason, second->reason) == 0 &&
           (tester->ignores_location || strcmp(first->crash.location, second->crash.location) == 0) &&
           (tester->ignores_message || strcmp(first->crash.message, second->crash.message) == 0);
}

bool reduce_still_fails(const reduce_tester *tester, const char *path)
{
    if (*tester->command)
        return reduce_run_command(tester, path, false) == 0;
    const reduce_trial trial = reduce_replay_file(tester, path, tester->fails_on_validation);
    return is_same_outcome(tester, &trial, &tester->failure);
}

/* The validation layer reports its errors before it calls the driver, so a crash there hides none. */
bool reduce_is_valid(const reduce_tester *tester, const char *path)
{
    if (!tester->checks_validity)
        return true;
    const reduce_trial trial = reduce_replay_file(tester, path, true);
    const reduce_trial *original = &tester->validity;
    for (uint32_t i = 0; i < trial.validation_error_count; i++) {
        uint32_t known = 0;
        while (known < original->validation_error_count &&
               original->validation_errors[known] != trial.validation_errors[i])
            known++;
        if (known == original->validation_error_count)
            return false;
    }
    return trial.outcome == REDUCE_CREATED || is_same_outcome(tester, &trial, original) ||
           is_same_outcome(tester, &trial, &tester->failure);
}
