/* fossilize opt: workers optimise the modules, and the archive is then copied with the new code in place. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/archive/names.h"
#include "cli/archive/rewrite.h"
#include "cli/commands/opt/opt.h"
#include "cli/common/json.h"
#include "cli/common/output_folder.h"
#include "cli/common/text.h"
#include "cli/spirv/validate.h"

typedef struct opt_settings {
    const char *input, *output;
    int goal;
    bool for_size, strips_debug_info, drop_unsupported, json;
    uint64_t jobs;
    double timeout;
} opt_settings;

typedef struct opt_result {
    uint64_t offset; /* Of the new code, in opt_run's `code`. */
    uint32_t old_size, new_size;
    const char *failure; /* Why the module is left unchanged, or NULL. */
} opt_result;

typedef struct opt_run {
    const opt_settings *settings;
    cli_input input;
    uint32_t module_count;
    opt_result *results;
    fz_store code;
    fossilize_error store_error;
} opt_run;

static uint64_t hash_of(const opt_run *run, uint32_t module)
{
    return fz_index_hash(run->input.index, (fz_ref){FOSSILIZE_SHADER_MODULE, module});
}

static void keep_unchanged(opt_run *run, uint32_t module, uint32_t size, const char *failure)
{
    run->results[module] =
        (opt_result){.old_size = size, .failure = fz_arena_string(&run->input.arena, failure)};
    cli_need_memory(run->results[module].failure != NULL);
    cli_warn("%s: shader module %s is kept as it was: %s",
             cli_source_of(run->input.index, (fz_ref){FOSSILIZE_SHADER_MODULE, module})->name,
             cli_hash_and_name(&run->input, (fz_ref){FOSSILIZE_SHADER_MODULE, module}).text, failure);
}

static void receive(void *user, uint32_t module, const void *bytes, size_t size)
{
    opt_run *run = user;
    const opt_message *message = bytes;
    if (module >= run->module_count || size < sizeof(*message))
        return;
    size -= sizeof(*message);
    if (!message->is_optimized) {
        char *failure = cli_format("%.*s", (int)size, (const char *)(message + 1));
        keep_unchanged(run, module, message->old_size, failure);
        free(failure);
    } else if (run->store_error.code == FOSSILIZE_OK) {
        run->results[module] =
            (opt_result){fz_store_size(&run->code), message->old_size, (uint32_t)size, NULL};
        fz_store_gather(&run->code, message + 1, size, &run->store_error);
    }
}

static bool on_worker_lost(void *user, const pool_loss *loss)
{
    char *failure = cli_format("the optimiser %s: %s",
                               loss->cause == POOL_CRASHED ? "crashed" : "was stopped", loss->reason);
    if (loss->job != POOL_NO_JOB)
        keep_unchanged(user, loss->job, (uint32_t)loss->step, failure);
    free(failure);
    return false;
}

static cli_status optimize_modules(opt_run *run)
{
    const opt_settings *settings = run->settings;
    const opt_worker_settings worker_settings = {
        settings->for_size ? SPIRV_FOR_SIZE : (spirv_goal)settings->goal, settings->strips_debug_info};
    const pool_desc desc = {
        .type = &opt_worker_type,
        .inputs = {&run->input},
        .job_count = run->module_count,
        .shared = &worker_settings,
        .shared_size = sizeof(worker_settings),
        .progress_label = "Optimising",
        .worker_count = (uint32_t)settings->jobs,
        .timeout = settings->timeout,
        .received = receive,
        .lost = on_worker_lost,
        .user = run,
    };
    fossilize_error error;
    CLI_TRY(pool_check(pool_run_inputs(&desc, &error), &error, "interrupted; nothing was written"));
    return cli_check(run->store_error.code, &run->store_error);
}

static fossilize_result replace_code(void *user, fz_object *object, fz_arena *arena, fossilize_error *error)
{
    const opt_run *run = user;
    if (object->type != FOSSILIZE_SHADER_MODULE || !run->results[object->index].new_size)
        return FOSSILIZE_OK;
    const opt_result *result = &run->results[object->index];
    uint32_t *words = fz_arena_allocate(arena, result->new_size);
    cli_need_memory(words != NULL);
    FzShaderModuleCreateInfo *module = object->info;
    module->pCode = words;
    module->codeSize = result->new_size;
    return fz_store_read(&run->code, result->offset, words, result->new_size, error);
}

static void print_summary(const opt_run *run)
{
    uint64_t optimized = 0, kept = 0, before = 0, after = 0;
    cJSON *document = cJSON_CreateObject(), *problems = cJSON_AddArrayToObject(document, "problems");
    for (uint32_t i = 0; i < run->module_count; i++) {
        const opt_result *result = &run->results[i];
        optimized += result->new_size != 0;
        before += result->old_size;
        after += result->new_size ? result->new_size : result->old_size;
        if (!result->failure)
            continue;
        kept++;
        cJSON *problem = cli_json_append_object(problems);
        cli_json_add_hash(problem, "hash", hash_of(run, i));
        cli_json_add_text(problem, "name", cli_name_of(&run->input, (fz_ref){FOSSILIZE_SHADER_MODULE, i}));
        cli_json_add_text(problem, "reason", result->failure);
    }
    if (run->settings->json) {
        cli_json_add_count(document, "optimized", optimized);
        cli_json_add_count(document, "kept", kept);
        cli_json_add_count(document, "bytesBefore", before);
        cli_json_add_count(document, "bytesAfter", after);
        cli_json_print(document);
        return;
    }
    cJSON_Delete(document);
    printf("Modules: %" PRIu64 " optimised, %" PRIu64 " kept as they were\n", optimized, kept);
    printf("SPIR-V:  %s before, %s after", cli_size_text(before).text, cli_size_text(after).text);
    if (before)
        printf(" (%.1f%%)", 100.0 * (double)after / (double)before);
    putchar('\n');
}

static cli_status optimize_archive(opt_run *run)
{
    const opt_settings *settings = run->settings;
    CLI_TRY(cli_check_writable(settings->output));
    run->module_count = cli_count(&run->input, FOSSILIZE_SHADER_MODULE);
    run->results = cli_allocate(run->module_count + (size_t)1, sizeof(*run->results));
    cli_warn_of_missing_code("they are not optimised");
    CLI_TRY(optimize_modules(run));
    cli_rewrite rewrite = {.path = settings->output,
                           .drop_unsupported = settings->drop_unsupported,
                           .edit = replace_code,
                           .user = run};
    CLI_TRY(cli_rewrite_archive(&rewrite, &run->input, NULL));
    print_summary(run);
    return CLI_OK;
}

static cli_status run_opt(const cli_call *call)
{
    const opt_settings *settings = call->settings;
    if (call->operands.count + (settings->input != NULL) != 1)
        return CLI_BAD_USAGE("name one input, with or without --input");
    if (!settings->output)
        return CLI_BAD_USAGE("--output is required");
    if (settings->for_size && cli_was_given(call, "mode") && settings->goal != SPIRV_FOR_SIZE)
        return CLI_BAD_USAGE("--optimize-size contradicts --mode");
    if (!CLI_HAVE_SPIRV_TOOLS)
        return CLI_FAIL(CLI_BAD_INPUT, SPIRV_TOOLS_MISSING);
    opt_run run = {.settings = settings};
    cli_status status =
        cli_open_input(&run.input, settings->input ? settings->input : call->operands.items[0]);
    if (status == CLI_OK)
        status = optimize_archive(&run);
    fz_store_close(&run.code);
    free(run.results);
    cli_close_input(&run.input);
    return status;
}

static const char *const goal_names[] = {
    [SPIRV_FOR_SPEED] = "speed", [SPIRV_FOR_SIZE] = "size", [SPIRV_STRIP_ONLY] = "strip", NULL};

static const cli_option options[] = {
    CLI_OPTION("input", CLI_TEXT, opt_settings, input, .value = "FILE", .help = "The archive to read."),
    CLI_OPTION("output", CLI_TEXT, opt_settings, output, .letter = 'o', .value = "OUT",
               .help = "The archive to write. Its name picks .foz, .zst or the container."),
    CLI_OPTION("mode", CLI_CHOICE, opt_settings, goal, .value = "MODE", .choices = goal_names,
               .help = "Optimise for speed, which is the default, or for size, or only strip debug info."),
    CLI_OPTION("strip-debug", CLI_FLAG, opt_settings, strips_debug_info, .help = "Strip debug info as well."),
    CLI_OPTION("optimize-size", CLI_FLAG, opt_settings, for_size, .help = "The same as --mode size."),
    CLI_OPTION("jobs", CLI_NUMBER, opt_settings, jobs, .letter = 'j', .value = "N", .min = 1,
               .max = POOL_MAX_WORKERS, .help = "How many workers. The default is one for each core."),
    CLI_OPTION("timeout", CLI_REAL, opt_settings, timeout, .value = "SECONDS",
               .help = "The time for one module. The default is 60; 0 is no limit."),
    CLI_DROP_UNSUPPORTED_OPTION(opt_settings),
    CLI_JSON_OPTION(opt_settings),
    /* As Valve's tool spells them. */
    CLI_OPTION("input-db", CLI_TEXT, opt_settings, input, .value = "FILE", .hidden = true),
    CLI_OPTION("output-db", CLI_TEXT, opt_settings, output, .value = "OUT", .hidden = true),
    CLI_WITHOUT_CODE_OPTION,
    CLI_CODE_OPTION,
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command opt_command = {
    .name = "opt",
    .group = CLI_TEST_COMPILER,
    .summary = "Run the SPIR-V optimiser over every module",
    .usage = "--input FILE --output OUT\nFILE -o OUT",
    .description =
        "Each module is optimised for the oldest Vulkan that takes its SPIR-V version. Entry points, "
        "interfaces, bindings and specialization constants stay. Ids change with the code, and "
        "references follow them; hashes that an engine gave stay.\n"
        "A module that is invalid, or that the optimiser fails on, is kept as it was and reported.",
    .examples = "fossilize opt --input game.json --output fast.json\n"
                "fossilize opt game.foz --mode strip -o nameless.foz",
    .options = options,
    .settings_size = sizeof(opt_settings),
    .defaults = &(const opt_settings){.timeout = 60},
    .max_operands = 1,
    .run = run_opt,
    .worker_type = &opt_worker_type,
};
