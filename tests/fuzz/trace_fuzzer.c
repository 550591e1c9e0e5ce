/* The input is a trace. Whatever reads must be in order of time, and its hitches must lie within their
 * frames. */
#include "cli/results/hitches.h"
#include "fuzz.h"

static void check_hitches(const trace_run *run)
{
    for (size_t i = 1; i < run->frames.count; i++)
        FUZZ_REQUIRE(run->frames.items[i - 1].start <= run->frames.items[i].start);
    for (size_t i = 0; i < run->calls.count; i++)
        FUZZ_REQUIRE(!trace_call_has_name(&run->calls.items[i]) || run->calls.items[i].ids.count == 1);
    const char *skipped = "load*";
    hitch_analysis analysis;
    hitch_analyze(run, &(hitch_rules){.threshold = 1000, .skipped_scenes = {&skipped, 1, 1}}, &analysis);
    for (size_t i = 0; i < analysis.hitches.count; i++) {
        const hitch *found = &analysis.hitches.items[i];
        FUZZ_REQUIRE(found->stall >= 1000 && found->stall <= found->frame->duration);
        FUZZ_REQUIRE(found->cause_count > 0 &&
                     found->first_cause + found->cause_count <= analysis.causes.count);
    }
    FUZZ_REQUIRE(hitch_median(&analysis.frame_times) <= hitch_percentile(&analysis.frame_times, 100));
    hitch_analysis_deinit(&analysis);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fz_buffer folder = {0};
    FUZZ_REQUIRE(fz_folder_make_private("fossilize-fuzz-", &folder, NULL) == FOSSILIZE_OK);
    char *path = cli_format("%s/trace.json", folder.bytes);
    fz_file file = {0};
    FUZZ_REQUIRE(fz_file_open(path, FZ_FILE_CREATE, &file, NULL) == FOSSILIZE_OK);
    FUZZ_REQUIRE(fz_file_write(file, 0, data, size, NULL) == FOSSILIZE_OK);
    fz_file_close(&file);

    trace_is_trace(path);
    trace_run run;
    fossilize_error error;
    if (trace_read_quietly(path, TRACE_WITH_FRAMES, &run, &error) == FOSSILIZE_OK)
        check_hitches(&run);
    else
        FUZZ_REQUIRE(strncmp(error.message, path, strlen(path)) == 0 &&
                     strtoul(error.message + strlen(path) + 1, NULL, 10) > 0);
    trace_run_deinit(&run);
    fz_path_remove_tree(folder.bytes);
    free(path);
    fz_buffer_deinit(&folder);
    return 0;
}
