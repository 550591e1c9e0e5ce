/* Reading single values, as numbers or by name. */
#ifndef FZ_JSON_VALUE_H
#define FZ_JSON_VALUE_H

#include "format/json_cursor.h"
#include "schema/schema.h"

/* One element of any kind before FZ_KIND_HANDLE. */
bool fz_json_read_scalar(fz_json_cursor *cursor, const fz_member *member, void *element);
/* Looks into the object ahead for its "sType", wherever that is. The cursor moves only on failure. */
bool fz_json_find_stype(fz_json_cursor *cursor, uint32_t *stype);

#endif
