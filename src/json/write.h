/* Writes Vulkan structs as JSON, driven by the schema tables. Values are exact, and independent of the
 * locale. */
#ifndef FZ_JSON_WRITE_H
#define FZ_JSON_WRITE_H

#include "object/object.h"
#include "json/text.h"

typedef struct fz_json_style {
    bool readable;            /* Indented, with the names of enums, flags and sTypes. */
    bool unsigned_base_index; /* The 2018 reader wants -1 as 4294967295. */
    bool byte_strings;        /* See fz_json_write_byte_string. */
    /* Writes a reference, which may be 0. NULL writes the number. */
    void (*reference)(void *user, fz_buffer *out, fossilize_type type, uint64_t reference);
    void *user;
} fz_json_style;

/* Appends an object's members, each after a comma, to a JSON object that the caller has opened, given a first
 * member, and will close. A module's code is left out. */
void fz_json_write_members(fz_buffer *out, const fz_object *object, const fz_json_style *style);

#endif
