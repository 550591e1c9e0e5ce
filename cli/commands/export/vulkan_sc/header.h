/* The C header of an export: pipeline identifiers, and the object counts to reserve. */
#ifndef CLI_VULKAN_SC_HEADER_H
#define CLI_VULKAN_SC_HEADER_H

#include "base/map.h"
#include "object/object.h"

/* Start from zero. */
typedef struct sc_header {
    fz_map counted;
    uint64_t objects[FOSSILIZE_TYPE_COUNT];
    uint64_t subpasses, attachments, bindings, binding_limit, max_immutable_samplers;
    fz_buffer rows;
} sc_header;

/* Returns false, and counts nothing, if an object with this id was counted before. */
bool sc_count_object(sc_header *header, const fz_object *object);
void sc_list_pipeline(sc_header *header, const fz_object *pipeline, const char *file_name);
void sc_write_header(const sc_header *header, fz_buffer *out);
void sc_header_deinit(sc_header *header);

#endif
