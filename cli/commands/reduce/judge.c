#include "cli/commands/reduce/judge.h"

#include <stdlib.h>

#include "base/thread.h"
#include "cli/os/process.h"

enum {
    POLL_MILLISECONDS = 20
};

bool reduce_must_stop(const reduce_judge *judge)
{
    return os_interrupt_signal() || (judge->deadline && fz_nanoseconds() >= judge->deadline);
}

void reduce_list_tasks(const fz_index *index, reduce_tasks *tasks)
{
    for (size_t i = 0; i < index->uses.count; i++) {
        const fz_use *use = &index->uses.items[i];
        for (uint32_t k = 0; k < use->count; k++)
            CLI_PUSH(tasks, (reduce_task){{use->type, use->first + k}, use->environment});
    }
}

reduce_trial reduce_replay_file(const reduce_judge *judge, const char *path, bool validation)
{
    reduce_trial trial = {.outcome = REDUCE_REFUSED};
    cli_input input = {0};
    reduce_tasks tasks = {0};
    fossilize_error error;
    if (cli_open_quietly(&input, &path, 1, &error) == FOSSILIZE_OK) {
        reduce_list_tasks(input.index, &tasks);
        trial = reduce_replay(judge, &input, &tasks, 1, validation);
    }
    free(tasks.items);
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

int reduce_run_command(const reduce_judge *judge, const char *path, bool shows_errors)
{
    fz_buffer command = {0};
    write_command(judge->command, path, &command);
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
        while (!(has_ended = os_process_wait(&process, POLL_MILLISECONDS)) && !reduce_must_stop(judge)) {
            if (judge->timeout > 0 && (double)(fz_nanoseconds() - start) / 1e9 > judge->timeout) {
                cli_warn("the test gave no answer in %g s, which counts as no; see --timeout",
                         judge->timeout);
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

static bool are_alike(const reduce_trial *first, const reduce_trial *second)
{
    return first->outcome == second->outcome && strcmp(first->reason, second->reason) == 0;
}

bool reduce_still_fails(const reduce_judge *judge, const char *path)
{
    if (*judge->command)
        return reduce_run_command(judge, path, false) == 0;
    const reduce_trial trial = reduce_replay_file(judge, path, judge->fails_on_validation);
    return are_alike(&trial, &judge->failure);
}

/* The layer has its say before the driver is called, so a crash in the driver hides nothing. */
bool reduce_is_valid(const reduce_judge *judge, const char *path)
{
    if (!judge->checks_validity)
        return true;
    const reduce_trial trial = reduce_replay_file(judge, path, true);
    const reduce_trial *original = &judge->validity;
    for (uint32_t i = 0; i < trial.complaint_count; i++) {
        uint32_t known = 0;
        while (known < original->complaint_count && original->complaints[known] != trial.complaints[i])
            known++;
        if (known == original->complaint_count)
            return false;
    }
    return trial.outcome == REDUCE_CREATED || are_alike(&trial, original) ||
           are_alike(&trial, &judge->failure);
}
