/* fossilize bench: choosing pipelines, and watching the worker that runs them. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/archive/code.h"
#include "cli/archive/select.h"
#include "cli/commands/bench/bench.h"
#include "cli/commands/bench/pairs.h"
#include "cli/common/output_folder.h"
#include "cli/common/text.h"
#include "cli/gpu/options.h"
#include "cli/spirv/glsl.h"

typedef struct bench_settings {
    cli_texts pipelines;
    gpu_options gpu;
    uint64_t runs, size, seed, integer;
    double timeout;
    const char *picture_folder;
    bool compare, json;
} bench_settings;

typedef struct benchmark {
    const cli_call *call;
    const bench_settings *settings;
    cli_input inputs[BENCH_SIDES];
    FZ_VECTOR(bench_job) planned;
    bench_results results;
    cli_output_folder pictures;
    cli_status picture_status;
    fz_map saved_pictures;
} benchmark;

static void plan_job(benchmark *bench, uint32_t side, fz_ref ref)
{
    const uint64_t hash = fz_index_hash(bench->inputs[side].index, ref);
    CLI_PUSH(&bench->planned, (bench_job){.ref = ref, .hash = hash, .side = side});
}

/* A pipeline and its counterpart run one after the other, so that a change in clock speed affects both alike.
 */
static void plan_pairs(benchmark *bench, const fz_refs *chosen)
{
    fz_map counterparts = {0};
    const size_t only_after = bench_pair_up(&bench->inputs[0], &bench->inputs[1], &counterparts);
    for (size_t i = 0; i < chosen->count; i++) {
        const fz_ref ref = chosen->items[i];
        const uint64_t other = fz_map_get(&counterparts, fz_ref_key(ref));
        bench->results.unmatched[0] += !other;
        if (other) {
            plan_job(bench, 0, ref);
            plan_job(bench, 1, (fz_ref){ref.type, (uint32_t)(other - 1)});
        }
    }
    bench->results.unmatched[1] = bench->settings->pipelines.count ? 0 : only_after;
    fz_map_deinit(&counterparts);
}

static cli_status plan(benchmark *bench)
{
    const bench_settings *settings = bench->settings;
    const cli_texts *paths = &bench->call->operands;
    bench->results.inputs = bench->inputs;
    if (settings->compare && paths->count != 2)
        return CLI_BAD_USAGE("--compare takes two archives, not %zu", paths->count);
    CLI_TRY(cli_open_inputs(&bench->inputs[0], paths->items, settings->compare ? 1 : paths->count));
    if (settings->compare)
        CLI_TRY(cli_open_input(&bench->inputs[1], paths->items[1]));
    cli_selection chosen = {0};
    const cli_status status =
        cli_select(&bench->inputs[0], &settings->pipelines, CLI_PIPELINE_TYPES, &chosen);
    if (!settings->pipelines.count)
        cli_select_all_pipelines(&bench->inputs[0], &chosen);
    if (settings->compare)
        plan_pairs(bench, &chosen.refs);
    for (size_t i = 0; i < chosen.refs.count && !settings->compare; i++)
        plan_job(bench, 0, chosen.refs.items[i]);
    cli_selection_deinit(&chosen);
    if (status == CLI_OK && settings->compare && !bench->planned.count)
        return CLI_FAIL(CLI_BAD_INPUT, "%s and %s have no pipeline in common", paths->items[0],
                        paths->items[1]);
    return status;
}

static void save_picture(void *user, uint32_t number, const void *pixels, size_t size)
{
    benchmark *bench = user;
    const bench_job *job = &bench->planned.items[number];
    /* Both pictures of a pair are named by the hash in the table, which is the second side's. */
    const uint64_t hash = bench->settings->compare && !job->side ? job[1].hash : job->hash;
    const uint64_t key = fz_map_key(job->side, hash);
    if (bench->picture_status != CLI_OK || fz_map_get(&bench->saved_pictures, key))
        return;
    cli_need_memory(fz_map_put(&bench->saved_pictures, key, true));
    static const char *const suffixes[BENCH_SIDES] = {"-before", "-after"};
    const char *side = bench->settings->compare ? suffixes[job->side] : "";
    char name[64];
    snprintf(name, sizeof(name), FZ_HASH_FORMAT "%s.ppm", hash, side);
    fz_buffer file = {0};
    fz_buffer_printf(&file, "P6\n%" PRIu64 " %" PRIu64 "\n255\n", bench->settings->size,
                     bench->settings->size);
    fz_buffer_append(&file, pixels, size);
    bench->picture_status = cli_folder_write_buffer(&bench->pictures, name, &file);
    fz_buffer_deinit(&file);
}

static bool on_worker_lost(void *user, const pool_loss *loss)
{
    (void)user;
    bench_job *job = loss->job_data;
    if (job) {
        job->outcome = loss->cause == POOL_TIMED_OUT ? BENCH_TIMED_OUT : BENCH_CRASHED;
        snprintf(job->reason, sizeof(job->reason), "%s", gpu_describe_loss(loss).text);
    }
    return false;
}

static fossilize_result run_worker(benchmark *bench, const bench_config *config, fossilize_error *error)
{
    const pool_desc desc = {
        .type = &bench_worker_type,
        .inputs = {&bench->inputs[0], config->compares ? &bench->inputs[1] : NULL},
        .job_count = (uint32_t)bench->planned.count,
        .jobs = bench->planned.items,
        .job_size = sizeof(bench_job),
        .shared = config,
        .shared_size = sizeof(*config),
        .progress_label = "Running",
        .worker_count = 1, /* A second would disturb the times. */
        .timeout = bench->settings->timeout,
        .received = save_picture,
        .lost = on_worker_lost,
        .user = bench,
    };
    bench->results.config = config;
    bench->results.jobs = bench->planned.items;
    bench->results.job_count = bench->planned.count;
    return pool_run_inputs(&desc, error);
}

static cli_status exit_status(const bench_results *results)
{
    size_t counts[BENCH_OUTCOME_COUNT] = {0}, without_code = 0;
    for (size_t i = 0; i < results->job_count; i++) {
        counts[results->jobs[i].outcome]++;
        without_code += results->jobs[i].lacks_code;
    }
    if (os_interrupt_signal())
        return CLI_FAIL((cli_status)(128 + os_interrupt_signal()), "interrupted");
    if (counts[BENCH_FAILED] || counts[BENCH_CRASHED] || counts[BENCH_TIMED_OUT])
        return CLI_FOUND;
    if (without_code && without_code == results->job_count)
        return CLI_FAIL(CLI_BAD_INPUT, CLI_NOTHING_HAS_CODE);
    if (results->job_count && !counts[BENCH_RAN])
        return CLI_FAIL(CLI_NO_DEVICE, "none of the selected pipelines can be run on %s",
                        results->config->gpu.properties.deviceName);
    return CLI_OK;
}

static cli_status plan_and_run(benchmark *bench)
{
    const bench_settings *settings = bench->settings;
    bench_config config = {
        .values = {.seed = settings->seed,
                   .has_integer = cli_was_given(bench->call, "integers"),
                   .integer = (uint32_t)settings->integer},
        .size = (uint32_t)settings->size,
        .runs = (uint32_t)settings->runs,
        .validation = settings->gpu.validation,
        .saves_pictures = settings->picture_folder != NULL,
        .compares = settings->compare,
    };
    CLI_TRY(plan(bench));
    CLI_TRY(gpu_choose_from(bench->call, &settings->gpu, settings->timeout, &config.gpu));
    if (config.saves_pictures)
        CLI_TRY(cli_folder_open(&bench->pictures, settings->picture_folder));
    fossilize_error error;
    const fossilize_result result = run_worker(bench, &config, &error);
    const bool is_device_unusable = result == FOSSILIZE_ERROR_UNSUPPORTED || result == FOSSILIZE_ERROR_VULKAN;
    if (is_device_unusable)
        cli_error("%s cannot run pipelines: %s", config.gpu.properties.deviceName, error.message);
    else if (result != FOSSILIZE_ERROR_CANCELLED)
        CLI_TRY(cli_check(result, &error));
    if (settings->json)
        bench_print_json(&bench->results);
    else if (!is_device_unusable)
        bench_print_table(&bench->results);
    if (is_device_unusable)
        return CLI_NO_DEVICE;
    CLI_TRY(bench->picture_status);
    if (config.saves_pictures && result == FOSSILIZE_OK)
        CLI_TRY(cli_folder_commit(&bench->pictures));
    return exit_status(&bench->results);
}

static cli_status run_bench(const cli_call *call)
{
    if (!CLI_HAVE_SPIRV_CROSS)
        return CLI_FAIL(CLI_BAD_INPUT, SPIRV_CROSS_MISSING);
    benchmark bench = {.call = call, .settings = call->settings};
    const cli_status status = plan_and_run(&bench);
    cli_folder_close(&bench.pictures);
    fz_map_deinit(&bench.saved_pictures);
    free(bench.planned.items);
    for (size_t side = 0; side < BENCH_SIDES; side++)
        cli_close_input(&bench.inputs[side]);
    return status;
}

static const cli_option options[] = {
    CLI_PIPELINE_OPTION(bench_settings),
    CLI_OPTION("compare", CLI_FLAG, bench_settings, compare,
               .help = "Run the pipelines that two archives share, and show how their times changed."),
    GPU_OPTIONS(bench_settings, GPU_DEVICE_HELP),
    CLI_OPTION("runs", CLI_NUMBER, bench_settings, runs, .value = "N", .min = 1, .max = BENCH_MAX_RUNS,
               .help = "Timed runs of each pipeline, after the warm-up. The default is 11."),
    CLI_OPTION("size", CLI_NUMBER, bench_settings, size, .value = "N", .min = 1, .max = 4096,
               .help = "Draw N by N pixels, or dispatch as many invocations. The default is 256."),
    CLI_OPTION("seed", CLI_NUMBER, bench_settings, seed, .value = "N",
               .help = "The seed for the generated input. The default is 0."),
    CLI_OPTION("integers", CLI_NUMBER, bench_settings, integer, .value = "N", .max = UINT32_MAX,
               .help =
                   "Give this value to every integer in buffers and push constants, such as a loop count."),
    CLI_OPTION(
        "timeout", CLI_REAL, bench_settings, timeout, .value = "SECONDS",
        .help =
            "The time limit for compiling one pipeline, or for one run. The default is 30; 0 is no limit."),
    CLI_OPTION("save-images", CLI_TEXT, bench_settings, picture_folder, .value = "DIR",
               .help = "Write what each pipeline drew as HASH.ppm, in a new folder."),
    CLI_JSON_OPTION(bench_settings),
    CLI_CODE_OPTION,
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command bench_command = {
    .name = "bench",
    .group = CLI_TEST_COMPILER,
    .summary = "Run pipelines on made-up input and time them",
    .usage = "FILE...\n--compare BEFORE AFTER",
    .description =
        "Each pipeline gets seeded buffers, images and vertices that fit its shaders, and is drawn or "
        "dispatched. The times rank pipelines and show changes; they are not the application's.\n"
        "A pipeline for which no input can be generated, such as one that follows buffer addresses, is "
        "skipped.",
    .examples = "fossilize bench game.foz\nfossilize bench --compare game.foz optimised.foz",
    .options = options,
    .settings_size = sizeof(bench_settings),
    .defaults = &(const bench_settings){.runs = 11, .size = 256, .timeout = 30},
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_bench,
    .worker_type = &bench_worker_type,
};
