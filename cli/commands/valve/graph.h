/* What the entries of a .foz refer to. Only the keys that hold references are read, so an object with a
 * struct that is newer than this release is handled like any other. */
#ifndef VALVE_GRAPH_H
#define VALVE_GRAPH_H

#include "cli/archive/raw_foz.h"
#include "cli/common/command.h"

enum {
    TAG_SAMPLER = 1,
    TAG_SET_LAYOUT = 2,
    TAG_PIPELINE_LAYOUT = 3,
    TAG_MODULE = 4,
    TAG_RENDER_PASS = 5,
    TAG_GRAPHICS = 6,
    TAG_COMPUTE = 7,
    TAG_RAYTRACING = 9
};

#define TAG_BIT(tag) (1U << (tag))
#define PIPELINE_TAGS (TAG_BIT(TAG_GRAPHICS) | TAG_BIT(TAG_COMPUTE) | TAG_BIT(TAG_RAYTRACING))

typedef struct graph_reference {
    uint64_t hash;   /* 0 is a null handle. */
    uint32_t number; /* The target's position in the entries plus 1, or 0 if it is missing. */
    uint8_t tag;
    bool is_base;
} graph_reference;

typedef struct graph_node {
    uint64_t application; /* Only in a payload of version 5. */
    size_t first_reference, reference_count;
    bool is_library;
    /* It parses, and what it refers to is there and complete. Modules are never read, and may be missing. */
    bool is_complete;
    bool is_visited;
} graph_node;

typedef struct entry_graph {
    graph_node *nodes; /* For each entry of the file. */
    FZ_VECTOR(graph_reference) references;
    FZ_VECTOR(uint32_t) order; /* Positions of the complete entries, each after those that it refers to. */
} entry_graph;

#define FOR_EACH_REFERENCE(reference, graph, position)                                                       \
    for (size_t reference##_at = (graph)->nodes[position].first_reference,                                   \
                reference##_end = reference##_at + (graph)->nodes[position].reference_count;                 \
         reference##_at < reference##_end && ((reference) = &(graph)->references.items[reference##_at]);     \
         reference##_at++)

/* Reads the layouts, samplers and render passes, and the pipelines with the TAG_BITs of `pipeline_tags`.
 * Entries that `hidden` lists count as missing. An object that does not parse gets a warning; an entry that
 * cannot be read is an error. Deinit the graph even on failure. */
cli_status graph_read(entry_graph *graph, raw_foz *foz, uint32_t pipeline_tags, const raw_foz *hidden);
void graph_deinit(entry_graph *graph);

#endif
