#include "cli/commands/valve/graph.h"

#include <stdlib.h>

enum {
    PIPELINE_CREATE_FLAGS_2_STYPE = 1000470005,
    PIPELINE_CREATE_LIBRARY_BIT = 0x800,
    MAX_DEPTH = 4
};

typedef struct object_reader {
    fz_json_cursor cursor;
    entry_graph *graph;
    uint8_t tag;
    bool has_flags_2;
    uint64_t flags_2;
} object_reader;

static void read_reference(object_reader *reader, uint8_t tag, bool is_base)
{
    graph_reference reference = {.tag = tag, .is_base = is_base};
    if (fz_json_hash(&reader->cursor, &reference.hash))
        CLI_PUSH(&reader->graph->references, reference);
}

/* The tag of what this key refers to, or 0 if it holds no reference. */
static uint8_t target_tag(const object_reader *reader, fz_text key)
{
    if (fz_text_is(key, "module"))
        return TAG_MODULE;
    if (fz_text_is(key, "layout"))
        return TAG_PIPELINE_LAYOUT;
    if (fz_text_is(key, "renderPass"))
        return TAG_RENDER_PASS;
    if (fz_text_is(key, "setLayouts"))
        return TAG_SET_LAYOUT;
    if (fz_text_is(key, "immutableSamplers"))
        return TAG_SAMPLER;
    return fz_text_is(key, "libraries") || fz_text_is(key, "basePipelineHandle") ? reader->tag : 0;
}

static bool may_contain_references(fz_text key)
{
    return fz_text_is(key, "stages") || fz_text_is(key, "stage") || fz_text_is(key, "bindings") ||
           fz_text_is(key, "pNext") || fz_text_is(key, "libraryInfo");
}

/* Returns the struct's "flags". */
// NOLINTNEXTLINE(misc-no-recursion): at most MAX_DEPTH deep.
static uint64_t read_struct(object_reader *reader, int depth)
{
    fz_json_cursor *cursor = &reader->cursor;
    uint64_t flags = 0, stype = 0;
    fz_text key;
    for (size_t i = 0; fz_json_next_key(cursor, i, &key); i++) {
        const char first = fz_json_peek(cursor);
        const uint8_t tag = first == '"' || first == '[' ? target_tag(reader, key) : 0;
        const bool is_entered =
            (first == '{' || first == '[') && depth < MAX_DEPTH && may_contain_references(key);
        if (tag && first == '"') {
            read_reference(reader, tag, fz_text_is(key, "basePipelineHandle"));
        } else if (tag) {
            for (size_t k = 0; fz_json_next_element(cursor, k); k++)
                read_reference(reader, tag, false);
        } else if (is_entered && first == '{') {
            read_struct(reader, depth + 1);
        } else if (is_entered) {
            for (size_t k = 0; fz_json_next_element(cursor, k); k++)
                read_struct(reader, depth + 1);
        } else if (fz_text_is(key, "flags")) {
            fz_json_unsigned(cursor, UINT64_MAX, &flags);
        } else if (fz_text_is(key, "sType")) {
            fz_json_unsigned(cursor, UINT64_MAX, &stype);
        } else {
            fz_json_skip(cursor);
        }
    }
    if (stype == PIPELINE_CREATE_FLAGS_2_STYPE) {
        reader->has_flags_2 = true;
        reader->flags_2 = flags;
    }
    return flags;
}

/* Version 5 has no links: each payload names its application. */
static uint64_t read_version_5_application(fz_text payload)
{
    fz_json_cursor cursor = fz_json_cursor_at(payload.bytes, payload.size, NULL);
    uint64_t application = 0, version = 0;
    fz_text key;
    for (size_t i = 0; version != FZ_FOZ_VERSION && fz_json_next_key(&cursor, i, &key); i++) {
        if (fz_text_is(key, "version"))
            fz_json_unsigned(&cursor, UINT32_MAX, &version);
        else if (fz_text_is(key, "application"))
            fz_json_hash(&cursor, &application);
        else
            fz_json_skip(&cursor);
    }
    return application;
}

static cli_status read_node(entry_graph *graph, raw_foz *foz, size_t position)
{
    const fz_foz_entry *entry = &foz->entries.items[position];
    fossilize_error error;
    fz_text payload = {0};
    CLI_TRY(cli_check(raw_foz_read(foz, entry, &payload, &error), &error));
    object_reader reader = {.cursor = fz_json_cursor_at(payload.bytes, payload.size, &error),
                            .graph = graph,
                            .tag = (uint8_t)entry->tag};
    fz_object object = {.type = (fossilize_type)fz_foz_section_of(entry->tag), .hash = entry->hash};
    const size_t first = graph->references.count;
    const uint64_t flags = fz_foz_enter_object(&reader.cursor, &object) ? read_struct(&reader, 0) : 0;
    if (reader.cursor.result != FOSSILIZE_OK) {
        cli_warn("%s: byte %" PRIu64 ": skipping " FZ_HASH_FORMAT ": %s", foz->path, entry->offset,
                 entry->hash, error.message);
        return CLI_OK;
    }
    graph->nodes[position] = (graph_node){.application = read_version_5_application(payload),
                                          .first_reference = first,
                                          .reference_count = graph->references.count - first,
                                          .is_library = (reader.has_flags_2 ? reader.flags_2 : flags) &
                                                        PIPELINE_CREATE_LIBRARY_BIT};
    return CLI_OK;
}

static bool has_all_it_needs(const entry_graph *graph, uint32_t position)
{
    const graph_reference *reference;
    FOR_EACH_REFERENCE (reference, graph, position)
        if (reference->hash && reference->tag != TAG_MODULE &&
            !(reference->number && graph->nodes[reference->number - 1].is_complete))
            return false;
    return true;
}

/* Depth first, without recursion: chains of derivatives can be long. An entry in a cycle is not complete. */
static void find_complete_nodes(entry_graph *graph, uint32_t count)
{
    typedef struct visit {
        uint32_t position;
        size_t next_reference;
    } visit;
    FZ_VECTOR(visit) stack = {0};
    for (uint32_t root = 0; root < count; root++) {
        if (!graph->nodes[root].is_visited)
            CLI_PUSH(&stack, (visit){root, 0});
        while (stack.count) {
            visit *top = &stack.items[stack.count - 1];
            graph_node *node = &graph->nodes[top->position];
            node->is_visited = true;
            if (top->next_reference < node->reference_count) {
                const uint32_t number =
                    graph->references.items[node->first_reference + top->next_reference++].number;
                if (number && !graph->nodes[number - 1].is_visited)
                    CLI_PUSH(&stack, (visit){number - 1, 0});
                continue;
            }
            node->is_complete = has_all_it_needs(graph, top->position);
            if (node->is_complete)
                CLI_PUSH(&graph->order, top->position);
            stack.count--;
        }
    }
    free(stack.items);
}

cli_status graph_read(entry_graph *graph, raw_foz *foz, uint32_t pipeline_tags, const raw_foz *hidden)
{
    const uint32_t tags = pipeline_tags | TAG_BIT(TAG_SAMPLER) | TAG_BIT(TAG_SET_LAYOUT) |
                          TAG_BIT(TAG_PIPELINE_LAYOUT) | TAG_BIT(TAG_RENDER_PASS);
    *graph = (entry_graph){.nodes = cli_allocate(foz->entries.count + 1, sizeof(graph_node))};
    for (size_t i = 0; i < foz->entries.count; i++) {
        const fz_foz_entry *entry = &foz->entries.items[i];
        graph->nodes[i].is_visited = true; /* So it stays incomplete, unless it is read and parses. */
        if ((tags & TAG_BIT(entry->tag)) && !raw_foz_find(hidden, entry->tag, entry->hash))
            CLI_TRY(read_node(graph, foz, i));
    }
    for (size_t i = 0; i < graph->references.count; i++) {
        graph_reference *reference = &graph->references.items[i];
        if (reference->hash && !raw_foz_find(hidden, reference->tag, reference->hash))
            reference->number = (uint32_t)fz_map_get(&foz->numbers[reference->tag], reference->hash);
    }
    find_complete_nodes(graph, (uint32_t)foz->entries.count);
    return CLI_OK;
}

void graph_deinit(entry_graph *graph)
{
    free(graph->nodes);
    free(graph->references.items);
    free(graph->order.items);
}
