/* fossilize reduce: its options, and the steps of a reduction. */
#include <stdio.h>

#include "base/thread.h"
#include "cli/archive/rewrite.h"
#include "cli/archive/select.h"
#include "cli/commands/reduce/session.h"
#include "cli/commands/reduce/trial.h"
#include "cli/common/output_folder.h"
#include "cli/common/text.h"
#include "cli/gpu/options.h"
#include "cli/os/process.h"

enum {
    MAX_TIME_LIMIT = 1000000000, /* Seconds, so that nanoseconds fit. */
    DRIVER_TIMEOUT = 20,
    TEST_TIMEOUT = 120,
};

typedef struct reduce_settings {
    const char *output, *test, *match;
    cli_texts pipelines;
    gpu_options gpu;
    double timeout, time_limit;
} reduce_settings;

/* With --test, a device is only used for validation, so it is optional. */
static cli_status choose_device(const cli_call *call, reduce_tester *tester)
{
    const reduce_settings *settings = call->settings;
    fossilize_error error;
    gpu_list best;
    if (!settings->test || settings->gpu.device || cli_was_given(call, "device-index"))
        CLI_TRY(gpu_choose_from(call, &settings->gpu, settings->timeout, &tester->gpu));
    else if (gpu_choose_many(&(gpu_choice){.timeout = settings->timeout}, &best, &error) == FOSSILIZE_OK)
        tester->gpu = best.items[0];
    tester->checks_validity =
        tester->gpu.properties.apiVersion && gpu_check_validation(&error) == FOSSILIZE_OK;
    if (!tester->checks_validity)
        cli_warn(REDUCE_CANNOT_VALIDATE, error.message);
    return CLI_OK;
}

static cli_status remove_code(const char *path)
{
    cli_input result;
    cli_status status = cli_open_input(&result, path);
    if (status == CLI_OK)
        status = cli_rewrite_archive(&(cli_rewrite){.path = path}, &result, NULL);
    cli_close_input(&result);
    return status;
}

static cli_status reduce(const cli_call *call, cli_input *input, reduce_session *session)
{
    const reduce_settings *settings = call->settings;
    CLI_TRY(cli_open_inputs(input, call->operands.items, call->operands.count));
    CLI_TRY(cli_refuse_overwriting(settings->output, &input->paths));
    CLI_TRY(cli_check_writable(settings->output));
    CLI_TRY(choose_device(call, &session->tester));
    os_catch_interrupts();
    CLI_TRY(reduce_session_init(session));
    CLI_TRY(reduce_find_culprit(session, input, &settings->pipelines));
    const uint64_t first_size = session->spirv_size;
    CLI_TRY(reduce_simplify(session));
    if (reduce_must_stop(&session->tester))
        cli_note("%s. The result is the best so far; reduce it again to continue.",
                 os_interrupt_signal() ? "Interrupted" : "Out of time");
    printf("Wrote %s: %s, with %s of SPIR-V out of %s.\n", cli_safe(settings->output).text,
           cli_size_text(fz_path_status(settings->output).size).text, cli_size_text(session->spirv_size).text,
           cli_size_text(first_size).text);
    return cli_code_options.omits_code ? remove_code(settings->output) : CLI_OK;
}

static cli_status run_reduce(const cli_call *call)
{
    const reduce_settings *settings = call->settings;
    if (settings->test && (!*settings->test || strlen(settings->test) >= REDUCE_COMMAND_SIZE))
        return CLI_BAD_USAGE("--test takes a command of 1 to %d bytes", REDUCE_COMMAND_SIZE - 1);
    if (settings->test && settings->gpu.validation)
        return CLI_BAD_USAGE("--test and --enable-validation both define the failure; give only one");
    if (settings->match && (!*settings->match || strlen(settings->match) >= REDUCE_MATCH_SIZE))
        return CLI_BAD_USAGE("--match takes a text of 1 to %d bytes", REDUCE_MATCH_SIZE - 1);
    if (settings->test && settings->match)
        return CLI_BAD_USAGE("--test and --match both define the failure; search for the text in the test");
    reduce_session session = {.output = settings->output};
    reduce_tester *tester = &session.tester;
    tester->timeout = settings->test ? TEST_TIMEOUT : DRIVER_TIMEOUT;
    if (cli_was_given(call, "timeout"))
        tester->timeout = settings->timeout;
    tester->fails_on_validation = settings->gpu.validation;
    if (settings->time_limit > 0 && settings->time_limit < MAX_TIME_LIMIT)
        tester->deadline = fz_nanoseconds() + (uint64_t)(settings->time_limit * 1e9);
    snprintf(tester->command, sizeof(tester->command), "%s", settings->test ? settings->test : "");
    snprintf(tester->match, sizeof(tester->match), "%s", settings->match ? settings->match : "");
    cli_input input = {0};
    const cli_status status = reduce(call, &input, &session);
    reduce_session_deinit(&session);
    cli_close_input(&input);
    return status;
}

static const cli_option options[] = {
    CLI_ARCHIVE_OUTPUT_OPTION(reduce_settings),
    CLI_PIPELINE_OPTION(reduce_settings),
    CLI_OPTION(
        "test", CLI_TEXT, reduce_settings, test, .value = "COMMAND",
        .help =
            "A shell command that exits with 0 while an archive still fails. The archive's path takes the "
            "place of {}, or else comes last."),
    CLI_OPTION("match", CLI_TEXT, reduce_settings, match, .value = "TEXT",
               .help =
                   "Keep any failure that has this text in its description, or in what the driver printed "
                   "to standard error in the failing call."),
    CLI_OPTION("time-limit", CLI_REAL, reduce_settings, time_limit, .value = "SECONDS",
               .help = "Stop after this long, with the best result so far."),
    CLI_OPTION(
        "timeout", CLI_REAL, reduce_settings, timeout, .value = "SECONDS",
        .help = "The time for one pipeline, after which it has hung, or for one run of --test. The defaults "
                "are 20 and 120; 0 is no limit."),
    GPU_OPTIONS(reduce_settings, GPU_DEVICE_HELP),
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command reduce_command = {
    .name = "reduce",
    .group = CLI_REPORT_CRASH,
    .summary = "Shrink a crash to a minimal capture",
    .usage = "FILE... -o OUT",
    .description =
        "It reduces the pipeline of --pipeline, else the unfinished one, else the first that fails in a "
        "replay. Its state, layouts, specialization and SPIR-V are simplified for as long as the same "
        "failure "
        "remains, and the validation layer finds nothing new. A crash is the same if its signal, its "
        "assertion "
        "and its location in the driver are.\n"
        "OUT always holds the best result so far, so it is safe to interrupt. If the failure does not "
        "reproduce, nothing is written and the status is 1.",
    .examples = "fossilize reduce crash.json -o small.json\n"
                "fossilize reduce crash.json -o small.json --test ./crashes-on-phone.sh --time-limit 600",
    .options = options,
    .settings_size = sizeof(reduce_settings),
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_reduce,
    .worker_type = &reduce_worker_type,
};
