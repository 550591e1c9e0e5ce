/* The state of an archive's objects, with each distinct struct written once. Pipelines share nearly all of
 * theirs, so this keeps a page small; and two states are equal just if their nodes are.
 *
 * A node is a JSON array: the number of its shape, a value for each member, and last the structs of its
 * pNext. A negative number -N stands for node N - 1, which comes earlier. A handle is the node of its object.
 */
#ifndef CLI_REPORT_NODES_H
#define CLI_REPORT_NODES_H

#include "cli/archive/input.h"

typedef struct report_nodes {
    fz_buffer text; /* The nodes, with commas between them. */
    fz_buffer open; /* Those that are being written, innermost last. */
    fz_map number_of_text;
    uint32_t count;
    uint32_t *of_object[FZ_STORED_TYPE_COUNT]; /* N, as above. */
    bool has_shape[FZ_STRUCT_COUNT];
} report_nodes;

void report_start_nodes(report_nodes *nodes, const cli_input *input);
/* After all that it refers to. Gives the number of its node. */
uint32_t report_add_object(report_nodes *nodes, const fz_object *object);
/* A JSON object: for each shape's number, its name and then its members' names. */
void report_write_shapes(const report_nodes *nodes, fz_buffer *out);
void report_destroy_nodes(report_nodes *nodes);

#endif
