/* `fossilize-list` prints the hashes of one tag of a .foz, as Valve's program of that name does. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/commands/valve/graph.h"

/* The part of an entry's header that Valve counts in its size. */
#define COUNTED_HEADER_SIZE UINT64_C(16)

typedef struct list_settings {
    uint64_t tag;
    bool size, connectivity;
} list_settings;

static const char *const tag_names[RAW_FOZ_TAG_COUNT] = {
    [TAG_SAMPLER] = "sampler",
    [TAG_SET_LAYOUT] = "descriptorSet",
    [TAG_PIPELINE_LAYOUT] = "pipelineLayout",
    [TAG_MODULE] = "shaderModule",
    [TAG_RENDER_PASS] = "renderPass",
    [TAG_GRAPHICS] = "graphicsPipeline",
    [TAG_COMPUTE] = "computePipeline",
    [TAG_RAYTRACING] = "raytracingPipeline",
};

/* The tags that each tag refers to, in the order of printing. Each row ends with 0. */
static const uint8_t printed_tags[RAW_FOZ_TAG_COUNT][5] = {
    [TAG_SET_LAYOUT] = {TAG_SAMPLER},
    [TAG_PIPELINE_LAYOUT] = {TAG_SET_LAYOUT},
    [TAG_GRAPHICS] = {TAG_MODULE, TAG_PIPELINE_LAYOUT, TAG_RENDER_PASS, TAG_GRAPHICS},
    [TAG_COMPUTE] = {TAG_PIPELINE_LAYOUT, TAG_MODULE},
    [TAG_RAYTRACING] = {TAG_PIPELINE_LAYOUT, TAG_MODULE, TAG_RAYTRACING},
};

/* Valve's program shows no references for a pipeline that lacks a module, or whose base or library does. */
static void mark_missing_modules(entry_graph *graph)
{
    for (size_t i = 0; i < graph->order.count; i++) {
        const uint32_t position = graph->order.items[i];
        const graph_reference *reference;
        FOR_EACH_REFERENCE (reference, graph, position)
            if (reference->hash &&
                (reference->tag == TAG_MODULE ? !reference->number
                                              : !graph->nodes[reference->number - 1].is_complete))
                graph->nodes[position].is_complete = false;
    }
}

static void print_references(const entry_graph *graph, const raw_foz *foz, const fz_foz_entry *entry)
{
    const size_t position = (size_t)(raw_foz_find(foz, entry->tag, entry->hash) - foz->entries.items);
    printf(FZ_HASH_FORMAT " : ", entry->hash);
    for (const uint8_t *tag = printed_tags[entry->tag]; *tag && graph->nodes[position].is_complete; tag++) {
        const graph_reference *reference;
        FOR_EACH_REFERENCE (reference, graph, position)
            if (reference->tag == *tag && !reference->is_base && (reference->hash || *tag != TAG_SAMPLER))
                printf("%s(%d):" FZ_HASH_FORMAT ", ", tag_names[*tag], *tag, reference->hash);
    }
    putchar('\n');
}

static void print_entries(const list_settings *settings, const raw_foz *foz, const entry_graph *graph)
{
    fz_foz_entry *entries = raw_foz_sorted(foz, settings->tag);
    uint64_t stored_total = 0, total = 0;
    for (size_t i = 0; i < foz->numbers[settings->tag].count; i++) {
        const fz_foz_entry *entry = &entries[i];
        stored_total += entry->stored_size + COUNTED_HEADER_SIZE;
        total += entry->size;
        if (settings->connectivity)
            print_references(graph, foz, entry);
        if (settings->size)
            printf(FZ_HASH_FORMAT " %" PRIu64 " compressed bytes, %" PRIu32 " uncompressed bytes\n",
                   entry->hash, entry->stored_size + COUNTED_HEADER_SIZE, entry->size);
        else if (!settings->connectivity)
            printf(FZ_HASH_FORMAT "\n", entry->hash);
    }
    if (settings->size)
        printf("Total size (compressed): %" PRIu64 " bytes.\nTotal size (uncompressed): %" PRIu64 " bytes.\n",
               stored_total, total);
    free(entries);
}

static cli_status run_list(const cli_call *call)
{
    const list_settings *settings = call->settings;
    raw_foz foz;
    entry_graph graph = {0};
    fossilize_error error;
    cli_status status =
        cli_check(raw_foz_open(&foz, call->operands.items[call->operands.count - 1], &error), &error);
    if (status == CLI_OK && settings->connectivity)
        status = graph_read(&graph, &foz, TAG_BIT(settings->tag) & PIPELINE_TAGS, &(const raw_foz){0});
    if (status == CLI_OK) {
        mark_missing_modules(&graph);
        print_entries(settings, &foz, &graph);
    }
    graph_deinit(&graph);
    raw_foz_close(&foz);
    return status;
}

static const cli_option options[] = {
    CLI_OPTION(
        "tag", CLI_NUMBER, list_settings, tag, .value = "N", .max = FZ_FOZ_BUCKET,
        .help = "What to list: 0 applications (the default), 1 samplers, 2 set layouts, 3 pipeline layouts, "
                "4 shader modules, 5 render passes, 6 graphics pipelines, 7 compute pipelines, 8 links, "
                "9 ray tracing pipelines, 10 bucket info."),
    CLI_OPTION("size", CLI_FLAG, list_settings, size,
               .help = "Print the sizes of each entry, and their totals."),
    CLI_OPTION("connectivity", CLI_FLAG, list_settings, connectivity,
               .help = "Print what each entry refers to, unless some of that is missing."),
    {0},
};

const cli_command valve_list_command = {
    .name = "list",
    .summary = "Print the hashes in a .foz, as Valve's program does",
    .usage = "FILE.foz",
    .description =
        "Prints the hashes of one tag in ascending order. The file may also be a delta, a list of hashes "
        "or a last-use file. Of several files the last counts. The exit status is 0, or 1 for any error.",
    .examples = "fossilize-list game.foz --tag 6 --size",
    .options = options,
    .settings_size = sizeof(list_settings),
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .is_valve_program = true,
    .run = run_list,
};
