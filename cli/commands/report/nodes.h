/* Writes the state of an archive's objects for the report, with each distinct struct stored once, as a
 * "node". Pipelines share nearly all of their structs, so this keeps the page small, and two structs are
 * equal exactly when they are the same node.
 *
 * A node is a JSON array: the number of its "shape" (the struct type, which lists the members' names), a
 * value for each member, and then the structs of its pNext chain. A negative number -N refers to the earlier
 * node at index N - 1. A handle refers to the node of its object. */
#ifndef CLI_REPORT_NODES_H
#define CLI_REPORT_NODES_H

#include "archive/ref_table.h"
#include "cli/archive/input.h"
#include "json/stream.h"

typedef struct report_nodes {
    fz_json_stream list; /* The array of nodes, which it writes to `text`. */
    fz_buffer text;
    fz_buffer open; /* The unfinished nodes, innermost last. */
    fz_map number_of_text;
    uint32_t count;
    fz_ref_table of_object; /* A uint32_t: the index of its node plus one. */
    bool has_shape[FZ_STRUCT_COUNT];
} report_nodes;

void report_nodes_init(report_nodes *nodes, const cli_input *input);
/* Add an object after its dependencies. Returns the index of its node. */
uint32_t report_add_object(report_nodes *nodes, const fz_object *object);
/* Writes "shapes": for each shape's number, the struct's name and then its members' names. Also
 * "enumOfMember" and "enums", by which a search knows the short names and the bits of values. */
void report_write_shapes(const report_nodes *nodes, fz_json_stream *json);
void report_nodes_deinit(report_nodes *nodes);

#endif
