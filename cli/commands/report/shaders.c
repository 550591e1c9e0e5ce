/* The disassembly of as many modules as --shader-limit allows, those that matter most first. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/archive/walk.h"
#include "cli/commands/report/report.h"
#include "cli/spirv/disassemble.h"

typedef struct shader_writer {
    report_state *report;
    size_t start;   /* Of the shaders in the document. */
    fz_map written; /* By id. */
    fz_buffer disassembly;
} shader_writer;

static bool is_done(const shader_writer *writer)
{
    const report_state *report = writer->report;
    return !CLI_HAVE_SPIRV_TOOLS || writer->written.count == report->modules.count ||
           (report->json.out->size - writer->start) >> 20 >= report->settings->shader_limit;
}

static cli_status write_module(void *user, fz_object *object)
{
    shader_writer *writer = user;
    if (object->type != FOSSILIZE_SHADER_MODULE || fz_lacks_code(object) ||
        fz_map_get(&writer->written, object->id) || is_done(writer))
        return CLI_OK;
    cli_need_memory(fz_map_put(&writer->written, object->id, true));
    fossilize_error error;
    fz_buffer *text = &writer->disassembly;
    fz_buffer_clear(text);
    if (spirv_disassemble(fz_spirv_code_of(object->info), false, text, &error) != FOSSILIZE_OK)
        fz_buffer_printf(text, "; Cannot disassemble this module: %s\n", error.message);
    cli_need_memory(fz_buffer_string(text) != NULL);
    char id[17];
    snprintf(id, sizeof(id), FZ_HASH_FORMAT, object->id);
    fz_json_put_string(&writer->report->json, id, text->bytes);
    return CLI_OK;
}

/* The walk over the whole archive has reported it. */
static cli_status ignore_error(void *user, fz_ref ref, const fossilize_error *error)
{
    (void)user, (void)ref, (void)error;
    return CLI_OK;
}

static cli_status write_modules_of(shader_writer *writer, fz_ref ref)
{
    const cli_walker walker = {.visit = write_module, .fail = ignore_error, .user = writer};
    return is_done(writer) ? CLI_OK : cli_walk_from(writer->report->input, ref, &walker);
}

static int compare_costs(const void *first, const void *second)
{
    const report_cost *a = first, *b = second;
    if (a->time != b->time)
        return a->time > b->time ? -1 : 1;
    return (fz_ref_key(a->pipeline) > fz_ref_key(b->pipeline)) -
           (fz_ref_key(a->pipeline) < fz_ref_key(b->pipeline));
}

/* Times of different kinds cannot be compared, so the worst of each kind come first, then the second worst.
 */
static cli_status write_slowest(shader_writer *writer)
{
    report_costs *costs = writer->report->costs;
    size_t most = 0;
    for (size_t kind = 0; kind < REPORT_COST_KIND_COUNT; kind++) {
        if (costs[kind].count)
            qsort(costs[kind].items, costs[kind].count, sizeof(report_cost), compare_costs);
        most = costs[kind].count > most ? costs[kind].count : most;
    }
    for (size_t rank = 0; rank < most; rank++) {
        for (size_t kind = 0; kind < REPORT_COST_KIND_COUNT; kind++) {
            if (rank < costs[kind].count)
                CLI_TRY(write_modules_of(writer, costs[kind].items[rank].pipeline));
        }
    }
    return CLI_OK;
}

static cli_status write_in_order(shader_writer *writer)
{
    const report_state *report = writer->report;
    for (size_t i = 0; i < report->failed.refs.count; i++)
        CLI_TRY(write_modules_of(writer, report->failed.refs.items[i]));
    CLI_TRY(write_slowest(writer));
    for (size_t i = 0; i < report->modules.count; i++)
        CLI_TRY(write_modules_of(writer, report->modules.items[i]));
    return CLI_OK;
}

cli_status report_write_shaders(report_state *report)
{
    fz_json_begin_object(&report->json, "shaders");
    shader_writer writer = {.report = report, .start = report->json.out->size};
    const cli_status status = write_in_order(&writer);
    fz_json_end(&report->json);
    const size_t left_out = report->modules.count - writer.written.count;
    fz_map_deinit(&writer.written);
    fz_buffer_deinit(&writer.disassembly);
    CLI_TRY(status);
    if (left_out && !CLI_HAVE_SPIRV_TOOLS)
        cli_warn("the shaders' code is left out: " SPIRV_TOOLS_MISSING);
    else if (left_out && report->settings->shader_limit)
        cli_warn("the code of %zu shaders is left out; raise --shader-limit to include it", left_out);
    return CLI_OK;
}
