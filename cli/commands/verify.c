/* `fossilize verify` loads every object, and reports each problem. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/archive/code.h"
#include "cli/archive/names.h"
#include "cli/archive/walk.h"
#include "cli/common/json.h"
#include "cli/common/text.h"
#include "cli/spirv/fit.h"
#include "cli/spirv/glsl.h"
#include "cli/spirv/validate.h"

enum {
    PRINTED_PROBLEMS = 50
};

typedef struct verify_settings {
    bool spirv, fit;
    bool json;
} verify_settings;

typedef struct file_counts {
    uint64_t intact, lost, unchecked;
    uint64_t misfits, fit_unchecked; /* Among the intact pipelines. */
    bool has_problem;
} file_counts;

typedef struct verification {
    const verify_settings *settings;
    cli_input input;
    file_counts *counts; /* One for each source. */
    cJSON *problems;     /* The first FZ_KEPT_PROBLEMS. */
    uint64_t problem_count;
    cli_status status;
    /* For --fit. */
    spirv_modules modules; /* By their indices in the input. */
    fit_checker checker;
    fz_map libraries; /* From a graphics pipeline's number to its fit_library. */
} verification;

static void report(verification *state, const char *path, const char *kind, const char *message)
{
    if (state->status == CLI_OK)
        state->status = CLI_FOUND;
    if (state->problem_count < PRINTED_PROBLEMS)
        cli_error("%s", message);
    if (state->problem_count++ < FZ_KEPT_PROBLEMS) {
        cJSON *problem = cli_json_append_object(state->problems);
        cli_json_add_text(problem, "file", path);
        cli_json_add_text(problem, "kind", kind);
        cli_json_add_text(problem, "message", message);
    }
}

static void report_in_source(verification *state, size_t source, const char *kind, const char *message)
{
    state->counts[source].has_problem = true;
    report(state, state->input.index->sources.items[source].name, kind, message);
}

static const spirv_module *module_of(void *user, uint64_t number)
{
    const verification *state = user;
    return &state->modules.list.items[number - 1];
}

static const fit_library *library_of(void *user, uint64_t number)
{
    const verification *state = user;
    return (const fit_library *)(uintptr_t)fz_map_get(&state->libraries, number);
}

static cli_status prepare_fit_check(verification *state)
{
    state->checker = (fit_checker){.module_of = module_of, .library_of = library_of, .user = state};
    fit_add_environments(&state->checker, state->input.index);
    state->modules.inputs[0] = &state->input;
    for (uint32_t i = 0; i < cli_count(&state->input, FOSSILIZE_SHADER_MODULE); i++)
        CLI_PUSH(&state->modules.list, (spirv_module){.index = i});
    return spirv_reflect_modules(&state->modules);
}

static void check_fit(verification *state, const fz_object *object, size_t source)
{
    const char *path = state->input.index->sources.items[source].name;
    if (object->type == FOSSILIZE_SHADER_MODULE && state->modules.list.items[object->index].failure)
        cli_warn("%s: the fit of shader module %s is unchecked: %s", path,
                 cli_format_hash_and_name(object->hash, object->name).text,
                 state->modules.list.items[object->index].failure);
    if (!fz_is_pipeline(object->type)) {
        fit_add_object(&state->checker, object);
        return;
    }
    fit_result fit;
    fit_check(&state->checker, object, &fit);
    if (fit.library)
        cli_need_memory(fz_map_put(&state->libraries, object->index + (uint64_t)1, (uintptr_t)fit.library));
    state->counts[source].fit_unchecked += fit.verdict == FIT_UNCHECKED;
    if (fit.verdict != FIT_MISFIT)
        return;
    state->counts[source].misfits++;
    char *message = cli_format("%s: %s %s: %s", path, fossilize_type_name(object->type),
                               cli_format_hash_and_name(object->hash, object->name).text, fit.reason.message);
    report_in_source(state, source, "misfit", message);
    free(message);
}

static cli_status check_object(void *user, fz_object *object)
{
    verification *state = user;
    const fz_ref ref = {object->type, object->index};
    const size_t source = fz_index_entry(state->input.index, ref)->source;
    state->counts[source].intact++;
    if (state->settings->fit)
        check_fit(state, object, source);
    if (object->type != FOSSILIZE_SHADER_MODULE || !state->settings->spirv)
        return CLI_OK;

    if (fz_lacks_code(object)) {
        cli_warn_of_missing_code("their SPIR-V is not validated");
        return CLI_OK;
    }
    const FzShaderModuleCreateInfo *module = object->info;
    fossilize_error reason;
    const spirv_verdict verdict = spirv_validate(module->pCode, module->codeSize / sizeof(uint32_t), &reason);
    if (verdict == SPIRV_VALID)
        return CLI_OK;
    fz_prefix_error(&reason, "%s: shader module %s", cli_source_of(state->input.index, ref)->name,
                    cli_hash_and_name(&state->input, ref).text);
    if (verdict == SPIRV_INVALID) {
        report_in_source(state, source, "invalidSpirv", reason.message);
    } else {
        state->counts[source].intact--;
        state->counts[source].unchecked++;
        cli_warn("%s", reason.message);
    }
    return CLI_OK;
}

static cli_status report_unloadable(void *user, fz_ref ref, const fossilize_error *error)
{
    verification *state = user;
    const size_t source = fz_index_entry(state->input.index, ref)->source;
    if (error->code != FOSSILIZE_ERROR_DAMAGED && error->code != FOSSILIZE_ERROR_LIMIT) {
        state->counts[source].unchecked++;
        return cli_report_unloadable(error);
    }
    state->counts[source].lost++;
    report_in_source(state, source, "damagedObject", error->message);
    return CLI_OK;
}

static bool report_unopenable(void *user, const char *path, const fossilize_error *error)
{
    verification *state = user;
    report(state, path, "unreadable", error->message);
    if (error->code != FOSSILIZE_ERROR_DAMAGED)
        state->status = CLI_BAD_INPUT;
    return true;
}

static cli_status check_files(verification *state)
{
    const fz_index *index = state->input.index;
    cli_allow_missing_code(&state->input);
    state->counts = cli_allocate(index->sources.count, sizeof *state->counts);
    for (size_t i = 0; i < index->problems.count; i++) {
        const fz_problem *problem = &index->problems.items[i];
        report_in_source(state, problem->source, problem->is_torn_end ? "tornEnd" : "damagedFile",
                         problem->message);
    }
    if (state->settings->fit)
        CLI_TRY(prepare_fit_check(state));
    return cli_walk_all(
        &state->input,
        &(cli_walker){.label = "Verifying", .visit = check_object, .fail = report_unloadable, .user = state});
}

static void print_file_line(const fz_source *source, const file_counts *counts)
{
    printf("%s: %s: %" PRIu64 " intact object%s", cli_safe(source->name).text,
           counts->has_problem ? "FAILED" : "ok", counts->intact, cli_plural(counts->intact));
    if (counts->lost)
        printf(", %" PRIu64 " lost", counts->lost);
    if (counts->unchecked)
        printf(", %" PRIu64 " too new to check", counts->unchecked);
    if (counts->misfits)
        printf(", %" PRIu64 " with shaders that do not fit", counts->misfits);
    if (counts->fit_unchecked)
        printf(", %" PRIu64 " whose fit is unchecked", counts->fit_unchecked);
    const bool lacks_checksum =
        source->format != FZ_FORMAT_FOZ && !source->has_checksum && !counts->has_problem;
    puts(lacks_checksum ? " (the file has no checksum)" : "");
}

static void print_results(verification *state)
{
    if (state->problem_count > PRINTED_PROBLEMS)
        cli_error("%" PRIu64 " more problems", state->problem_count - PRINTED_PROBLEMS);
    cJSON *document = cJSON_CreateObject();
    cJSON_AddBoolToObject(document, "ok", state->status == CLI_OK);
    cJSON *files = cJSON_AddArrayToObject(document, "files");
    for (size_t i = 0; state->input.archive && i < state->input.index->sources.count; i++) {
        const fz_source *source = &state->input.index->sources.items[i];
        const file_counts *counts = &state->counts[i];
        if (!state->settings->json)
            print_file_line(source, counts);
        cJSON *file = cli_json_append_object(files);
        cli_json_add_text(file, "path", source->name);
        cJSON_AddBoolToObject(file, "ok", !counts->has_problem);
        cli_json_add_count(file, "intact", counts->intact);
        cli_json_add_count(file, "lost", counts->lost);
        cli_json_add_count(file, "unchecked", counts->unchecked);
        if (state->settings->fit) {
            cli_json_add_count(file, "misfits", counts->misfits);
            cli_json_add_count(file, "fitUnchecked", counts->fit_unchecked);
        }
    }
    cli_json_add_count(document, "problemCount", state->problem_count);
    cJSON_AddItemReferenceToObject(document, "problems", state->problems);
    if (state->settings->json)
        cli_json_print(document);
    else
        cJSON_Delete(document);
}

static cli_status run_verify(const cli_call *call)
{
    const verify_settings *settings = call->settings;
    if (settings->spirv && !CLI_HAVE_SPIRV_TOOLS)
        return CLI_FAIL(CLI_BAD_INPUT, "--spirv: " SPIRV_TOOLS_MISSING);
    if (settings->fit && !CLI_HAVE_SPIRV_CROSS)
        return CLI_FAIL(CLI_BAD_INPUT, "--fit: " SPIRV_CROSS_MISSING);
    verification state = {.settings = settings, .problems = cJSON_CreateArray()};
    cli_status status = cli_open_what_opens(&state.input, call->operands.items, call->operands.count,
                                            report_unopenable, &state);
    if (status == CLI_OK && state.input.archive)
        status = check_files(&state);
    if (status == CLI_OK) {
        print_results(&state);
        status = state.status;
    }
    cJSON_Delete(state.problems);
    free(state.counts);
    spirv_modules_deinit(&state.modules);
    fit_checker_deinit(&state.checker);
    fz_map_deinit(&state.libraries);
    cli_close_input(&state.input);
    return status;
}

static const cli_option options[] = {
    CLI_OPTION("spirv", CLI_FLAG, verify_settings, spirv,
               .help = "Also run the SPIR-V validator on each module."),
    CLI_OPTION(
        "fit", CLI_FLAG, verify_settings, fit,
        .help = "Also check that each pipeline's shaders fit its layout, its vertex input and each other."),
    CLI_JSON_OPTION(verify_settings),
    CLI_CODE_OPTION,
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command verify_command = {
    .name = "verify",
    .group = CLI_HANDLE_ARCHIVES,
    .summary = "Check archives for damage",
    .usage = "FILE...",
    .description =
        "Checks the framing, the checksums, and each object's state, id and references. A last entry cut "
        "short fails too, although other commands only warn of it. The files are read together, so one "
        ".foz may refer into another.",
    .examples = "fossilize verify --spirv captures/",
    .options = options,
    .settings_size = sizeof(verify_settings),
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_verify,
    .worker_type = &spirv_reflection_worker_type,
};
