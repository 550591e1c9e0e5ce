/* Counting the binds of traces into an archive's usage. */
#include <stdlib.h>

#include "cli/commands/merge/merge.h"
#include "cli/results/trace.h"
#include "object/pipeline.h"

typedef struct counter {
    cli_input *input;
    fz_map pipelines; /* From an id to an fz_ref_key. */
    fz_map
        library_lists; /* From the id of a pipeline that was loaded to a position in `libraries`, plus one. */
    FZ_VECTOR(uint64_t) libraries; /* Each list is a count, then that many ids. */
    FZ_VECTOR(uint64_t) pending;
    merge_trace_counts *counts;
} counter;

static void list_pipelines(counter *state)
{
    FZ_FOR_EACH_USE (use, state->input->index) {
        uint64_t id;
        if (cli_find_id(state->input, use.pipeline, &id))
            cli_need_memory(fz_map_put(&state->pipelines, id, fz_ref_key(use.pipeline)));
    }
}

/* A pipeline that does not load has none. Copying it will say why. */
static const uint64_t *libraries_of(counter *state, uint64_t id)
{
    if (!fz_map_get(&state->library_lists, id)) {
        const size_t start = state->libraries.count;
        CLI_PUSH(&state->libraries, 0);
        cli_need_memory(fz_map_put(&state->library_lists, id, start + 1));
        const uint64_t key = fz_map_get(&state->pipelines, id);
        const fz_ref ref = {(fossilize_type)(key >> 32), (uint32_t)key};
        fz_loader *loader = &state->input->loader;
        fz_arena_reset(&loader->arena);
        fz_object object;
        const bool may_link =
            ref.type == FOSSILIZE_GRAPHICS_PIPELINE || ref.type == FOSSILIZE_RAYTRACING_PIPELINE;
        const fz_pipeline_parts parts = may_link && fz_load_object(loader, ref, &object, NULL) == FOSSILIZE_OK
                                            ? fz_pipeline_parts_of(object.info)
                                            : (fz_pipeline_parts){0};
        for (uint32_t i = 0; i < parts.library_count; i++) {
            uint64_t library;
            if (parts.libraries[i] && fz_archive_id(loader, fz_target_of(ref.type, parts.libraries[i]),
                                                    &library, NULL) == FOSSILIZE_OK)
                CLI_PUSH(&state->libraries, library);
        }
        state->libraries.items[start] = state->libraries.count - start - 1;
    }
    return &state->libraries.items[fz_map_get(&state->library_lists, id) - 1];
}

/* Binds come in order of time, so a pipeline that the scene has already needs no second visit. */
static fossilize_result add_bind(counter *state, const trace_run *run, const trace_bind *bind,
                                 fz_usage *usage, fossilize_error *error)
{
    uint32_t scene = 0;
    if (bind->scene)
        FZ_TRY(fz_usage_add_scene(usage, bind->scene, &scene, error));
    fz_pipeline_usage pipeline = {
        .first_bind = bind->time > run->start ? ((uint64_t)bind->time - (uint64_t)run->start) / 1000 : 0,
        .runs = 1,
        .scene_count = bind->scene != NULL,
        .scenes = &(uint16_t){(uint16_t)scene}};
    CLI_PUSH(&state->pending, bind->id);
    while (state->pending.count) {
        pipeline.id = state->pending.items[--state->pending.count];
        const fz_pipeline_usage *known = fz_usage_find(usage, pipeline.id);
        if (known && (!bind->scene || fz_usage_is_in_scene(known, scene)))
            continue;
        FZ_TRY(fz_usage_add_pipeline(usage, usage, pipeline, error));
        const uint64_t *list = libraries_of(state, pipeline.id);
        for (uint64_t i = 1; i <= list[0]; i++)
            CLI_PUSH(&state->pending, list[i]);
    }
    return FOSSILIZE_OK;
}

static fossilize_result add_run(counter *state, const trace_run *run, fossilize_error *error)
{
    fz_usage *total = &state->input->archive->index.usage;
    if (fz_usage_has_run(total, run->id)) {
        state->counts->counted_before++;
        return FOSSILIZE_OK;
    }
    state->counts->added++;
    state->counts->binds += run->binds.count;
    fz_usage usage;
    fz_usage_init(&usage, NULL);
    fossilize_result result = fz_usage_add_run(&usage, run->id, error);
    for (size_t i = 0; result == FOSSILIZE_OK && i < run->binds.count; i++) {
        if (fz_map_get(&state->pipelines, run->binds.items[i].id))
            result = add_bind(state, run, &run->binds.items[i], &usage, error);
        else
            state->counts->unmatched++;
    }
    if (result == FOSSILIZE_OK)
        result = fz_usage_merge(total, &usage, error);
    fz_usage_deinit(&usage);
    return result;
}

static cli_status add_trace(counter *state, const char *path)
{
    trace_run run;
    fossilize_error error;
    cli_status status = trace_read(path, TRACE_WITHOUT_FRAMES, &run);
    if (status == CLI_OK && !run.binds.count)
        cli_warn(
            "left out: %s has no binds; an engine that writes its own trace must call fossilize_trace_bind",
            path);
    else if (status == CLI_OK && add_run(state, &run, &error) != FOSSILIZE_OK)
        status = CLI_FAIL(CLI_BAD_INPUT, "%s: %s", path, error.message);
    trace_run_deinit(&run);
    return status;
}

cli_status merge_add_traces(cli_input *input, const cli_texts *files, merge_trace_counts *counts)
{
    counter state = {.input = input, .counts = counts};
    list_pipelines(&state);
    cli_status status = CLI_OK;
    for (size_t i = 0; status == CLI_OK && i < files->count; i++)
        status = add_trace(&state, files->items[i]);
    fz_map_deinit(&state.pipelines);
    fz_map_deinit(&state.library_lists);
    free(state.libraries.items);
    free(state.pending.items);
    return status;
}
