/* fossilize disasm: its options, and running the jobs so that their results are written in order. */
#include <stdlib.h>

#include "cli/archive/code.h"
#include "cli/archive/names.h"
#include "cli/archive/select.h"
#include "cli/commands/disasm/disasm.h"
#include "cli/common/text.h"
#include "cli/spirv/glsl.h"

/* A job's message, kept until those of all earlier jobs are written. */
typedef struct pending_message {
    char *bytes;
    size_t size;
} pending_message;

typedef struct disasm_run {
    const disasm_settings *settings;
    cli_input input;
    gpu_info gpu;
    disasm_jobs jobs;
    disasm_output output;
    pending_message *messages;
    size_t next_message;
    uint64_t failures, skips, mismatches, without_code;
    cli_status write_status;
    bool must_stop;
} disasm_run;

static void report_problem(disasm_run *run, const disasm_job *job, disasm_piece_kind kind, const char *cause)
{
    if (kind == DISASM_NO_CODE) {
        run->without_code++;
        return;
    }
    const fz_index *index = run->input.index;
    const fz_ref ref = job->kind == DISASM_JOB_STAGE ? job->stage.module : job->ref;
    const char *file = cli_source_of(index, ref)->name, *type = fossilize_type_name(ref.type);
    const cli_short_text object = cli_hash_and_name(&run->input, ref);
    run->skips += kind == DISASM_SKIP;
    run->failures += kind == DISASM_FAILURE;
    if (kind == DISASM_SKIP)
        cli_warn("%s: %s %s is skipped: %s", file, type, object.text, cause);
    else if (strncmp(cause, file, strlen(file)) == 0) /* The message already names the file. */
        cli_damage("%s", cause);
    else
        cli_damage("%s: %s %s: %s", file, type, object.text, cause);
}

static void write_pieces(disasm_run *run, const disasm_job *job, const pending_message *message)
{
    const char *end = message->bytes + message->size, *match = run->settings->match;
    for (const char *piece = message->bytes; piece < end && run->write_status == CLI_OK;) {
        const disasm_piece_kind kind = (disasm_piece_kind)*piece;
        const char *name = piece + 1, *heading = name + strlen(name) + 1,
                   *text = heading + strlen(heading) + 1;
        piece = text + strlen(text) + 1;
        run->output.has_headings |= piece < end;
        if (kind != DISASM_CODE && kind != DISASM_STATE)
            report_problem(run, job, kind, text);
        else if (!match || strstr(text, match))
            run->write_status = disasm_output_add(&run->output, kind, name, heading, text);
        else
            run->mismatches++;
    }
}

static void receive(void *user, uint32_t job, const void *bytes, size_t size)
{
    disasm_run *run = user;
    if (job < run->next_message || job >= run->jobs.count || run->messages[job].bytes)
        return;
    /* The three extra zeros end the texts of a last piece that a faulty driver has cut short. */
    run->messages[job] = (pending_message){memcpy(cli_allocate(size + 3, 1), bytes, size), size};
    for (pending_message *message; (message = &run->messages[run->next_message])->bytes;
         run->next_message++) {
        write_pieces(run, &run->jobs.items[run->next_message], message);
        free(message->bytes);
        message->bytes = NULL;
    }
    run->must_stop = run->write_status != CLI_OK;
}

static bool on_worker_lost(void *user, const pool_loss *loss)
{
    static const char *const tools[] = {
        [DISASM_ASM] = "the disassembler", [DISASM_GLSL] = "SPIRV-Cross", [DISASM_ISA] = "the driver"};
    disasm_run *run = user;
    fz_buffer piece = {0};
    fz_buffer_printf(&piece, "%c%c%c%s %s: %s", DISASM_FAILURE, 0, 0, tools[run->settings->target],
                     loss->cause == POOL_CRASHED ? "crashed" : "was stopped", loss->reason);
    cli_need_memory(!piece.failed);
    receive(run, loss->job, piece.bytes, piece.size);
    fz_buffer_deinit(&piece);
    return false;
}

static cli_status run_jobs(disasm_run *run)
{
    const disasm_settings *settings = run->settings;
    const disasm_worker_settings worker_settings = {(disasm_target)settings->target, settings->raw_ids,
                                                    settings->gpu.validation, run->gpu};
    const pool_desc desc = {
        .type = &disasm_worker_type,
        .inputs = {&run->input},
        .job_count = (uint32_t)run->jobs.count,
        .jobs = run->jobs.items,
        .job_size = sizeof(disasm_job),
        .shared = &worker_settings,
        .shared_size = sizeof(worker_settings),
        /* On standard output, a bar would get between the lines of code. */
        .progress_label = settings->output ? "Disassembling" : NULL,
        .stop = &run->must_stop,
        .worker_count = (uint32_t)settings->jobs,
        .timeout = settings->timeout,
        .received = receive,
        .lost = on_worker_lost,
        .user = run,
    };
    run->messages = cli_allocate(run->jobs.count + 1, sizeof(*run->messages));
    fossilize_error error;
    const fossilize_result result = pool_run_inputs(&desc, &error);
    CLI_TRY(run->write_status);
    return pool_check(result, &error, "interrupted");
}

static cli_status choose_device(disasm_run *run, const cli_call *call)
{
    CLI_TRY(gpu_choose_from(call, &run->settings->gpu, run->settings->timeout, &run->gpu));
    if (!run->gpu.has_statistics && !run->gpu.has_shader_info)
        return CLI_FAIL(
            CLI_NO_DEVICE,
            "%s cannot report its compiled code: it lacks VK_KHR_pipeline_executable_properties and "
            "VK_AMD_shader_info",
            run->gpu.properties.deviceName);
    return CLI_OK;
}

static cli_status open_output(disasm_run *run)
{
    const disasm_settings *settings = run->settings;
    const char *path = settings->output;
    run->output = (disasm_output){
        .path = path,
        .comment = settings->target == DISASM_GLSL ? "//" : ";",
        .is_folder = path && (!disasm_is_selective(settings) || fz_has_suffix(path, "/") ||
                              fz_path_status(path).kind == FZ_FILE_FOLDER),
        .has_headings = run->jobs.count > 1,
    };
    if (path)
        CLI_TRY(cli_refuse_overwriting(path, &run->input.paths));
    return disasm_output_open(&run->output);
}

static cli_status disassemble(disasm_run *run, const cli_call *call)
{
    const disasm_settings *settings = run->settings;
    CLI_TRY(disasm_plan(&run->input, settings, &run->jobs));
    if (!run->jobs.count) {
        if (settings->stages.count && disasm_is_selective(settings))
            return CLI_BAD_USAGE("what is selected has no such stage");
        cli_note("There is no shader to disassemble.");
        return CLI_OK;
    }
    if (settings->target == DISASM_ISA)
        CLI_TRY(choose_device(run, call));
    CLI_TRY(open_output(run));
    CLI_TRY(run_jobs(run));
    if (!run->output.count && run->mismatches) {
        cli_note("Nothing contains \"%s\", so nothing was written.", settings->match);
        return CLI_OK;
    }
    if (!run->output.count && !run->failures && !run->skips && run->without_code)
        return CLI_FAIL(CLI_BAD_INPUT, CLI_NOTHING_HAS_CODE);
    if (run->output.count || (!run->failures && !run->skips))
        return disasm_output_commit(&run->output);
    return run->failures ? CLI_FOUND
                         : CLI_FAIL(CLI_NO_DEVICE, "%s reports no code for any of the selected pipelines",
                                    run->gpu.properties.deviceName);
}

static cli_status run_disasm(const cli_call *call)
{
    disasm_settings *settings = call->settings;
    settings->target = settings->target < DISASM_ISA ? settings->target : DISASM_ISA;
    if (settings->target == DISASM_ISA && (settings->modules.count || settings->module_only))
        return CLI_BAD_USAGE(
            "a driver compiles pipelines, not modules: for those of a module, use --filter-module");
    if (settings->target == DISASM_ASM && !CLI_HAVE_SPIRV_TOOLS)
        return CLI_FAIL(CLI_BAD_INPUT, SPIRV_TOOLS_MISSING);
    if (settings->target == DISASM_GLSL && !CLI_HAVE_SPIRV_CROSS)
        return CLI_FAIL(CLI_BAD_INPUT, SPIRV_CROSS_MISSING);

    disasm_run run = {.settings = settings};
    cli_status status = cli_open_inputs(&run.input, call->operands.items, call->operands.count);
    if (status == CLI_OK)
        status = disassemble(&run, call);
    for (size_t i = 0; run.messages && i < run.jobs.count; i++)
        free(run.messages[i].bytes);
    free(run.messages);
    free(run.jobs.items);
    disasm_output_close(&run.output);
    cli_close_input(&run.input);
    return status;
}

static const char *const target_names[] = {
    [DISASM_ASM] = "asm", [DISASM_GLSL] = "glsl", [DISASM_ISA] = "isa", "amd", NULL};

#define OPTION(name, kind, member, ...) CLI_OPTION(name, kind, disasm_settings, member, __VA_ARGS__)
#define FILTER(name, type, text) OPTION(name, CLI_TEXTS, filters[type], .value = "HASH", .help = (text))

static const cli_option options[] = {
    OPTION("target", CLI_CHOICE, target, .value = "TARGET", .choices = target_names,
           .help = "SPIR-V assembly, which is the default; Vulkan GLSL; or the driver's code (isa, or amd as "
                   "in Valve's tool)."),
    CLI_PIPELINE_OPTION(disasm_settings),
    OPTION("graphics-pipeline", CLI_NUMBERS, graphics_indices, .value = "N",
           .help = "Only this graphics pipeline, by the index that `list` shows."),
    OPTION("compute-pipeline", CLI_NUMBERS, compute_indices, .value = "N",
           .help = "Only this compute pipeline, by the index that `list` shows."),
    OPTION("module", CLI_TEXTS, modules, .value = "HASH",
           .help = "Only this module, apart from any pipeline."),
    OPTION("stage", CLI_CHOICES, stages, .value = "STAGE", .choices = fz_spirv_stage_names,
           .help = "Only this stage."),
    OPTION("output", CLI_TEXT, output, .letter = 'o', .value = "FILE|DIR",
           .help =
               "Write here: to a file after --pipeline, --graphics-pipeline, --compute-pipeline or --module, "
               "unless the name is a folder's or ends with a slash; otherwise to a new or empty folder."),
    OPTION("state", CLI_FLAG, state,
           .help = "Add each pipeline's state, and that of its dependencies: as comments, or as HASH.json in "
                   "a folder."),
    OPTION("raw-ids", CLI_FLAG, raw_ids, .help = "Keep the numbers of SPIR-V ids, instead of naming them."),
    OPTION("module-only", CLI_FLAG, module_only, .help = "Show each module once, not each stage."),
    OPTION("disasm-match", CLI_TEXT, match, .value = "TEXT",
           .help = "Keep only the output that contains this text."),
    FILTER("filter-module", FOSSILIZE_SHADER_MODULE, "Only the stages that use this module."),
    FILTER("filter-graphics", FOSSILIZE_GRAPHICS_PIPELINE, "Only this graphics pipeline."),
    FILTER("filter-compute", FOSSILIZE_COMPUTE_PIPELINE, "Only this compute pipeline."),
    FILTER("filter-raytracing", FOSSILIZE_RAYTRACING_PIPELINE, "Only this ray tracing pipeline."),
    GPU_OPTIONS(disasm_settings, GPU_DEVICE_HELP),
    OPTION("jobs", CLI_NUMBER, jobs, .letter = 'j', .value = "N", .min = 1, .max = POOL_MAX_WORKERS,
           .help = "How many workers. The default is one for each core."),
    OPTION("timeout", CLI_REAL, timeout, .value = "SECONDS",
           .help = "The time for one stage or pipeline. The default is 60; 0 is no limit."),
    CLI_CODE_OPTION,
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command disasm_command = {
    .name = "disasm",
    .group = CLI_TEST_COMPILER,
    .summary = "Show shaders as SPIR-V assembly, GLSL or the driver's code",
    .usage = "FILE...",
    .description =
        "It prints each stage of each selected pipeline, with those of its libraries. Without a "
        "selection it takes the whole archive, unused modules too. In GLSL, specialization constants "
        "have the pipeline's values. Only the driver's code needs a device.\n"
        "In a folder, a stage is MODULE.ENTRY.PIPELINE.STAGE, and a module on its own is its hash.",
    .examples = "fossilize disasm crash.json --pipeline unfinished --stage frag --target glsl\n"
                "fossilize disasm game.foz --target isa --output isa",
    .options = options,
    .settings_size = sizeof(disasm_settings),
    .defaults = &(const disasm_settings){.timeout = 60},
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_disasm,
    .worker_type = &disasm_worker_type,
};
