/* Reading single values, as numbers or by name. */
#ifndef FZ_JSON_VALUE_H
#define FZ_JSON_VALUE_H

#include "schema/schema.h"
#include "json/cursor.h"

/* Reads one integer, float, boolean, enum or flags value. */
bool fz_json_read_scalar(fz_json_cursor *cursor, const fz_member *member, void *element);
/* Looks into the object ahead for its "sType", wherever that is. The cursor moves only on failure. */
bool fz_json_find_stype(fz_json_cursor *cursor, uint32_t *stype);

/* The two below are the inner loop of all reading. The caller checks that enough text is left. */

FZ_ALWAYS_INLINE bool fz_json_has_key(const char *text, const fz_member *member)
{
    const size_t size = member->key_size;
    if (size < 8)
        return memcmp(text, member->key, 4) == 0 && memcmp(text + size - 4, member->key + size - 4, 4) == 0;
    for (size_t i = 0; i + 8 < size; i += 8) {
        if (memcmp(text + i, member->key + i, 8) != 0)
            return false;
    }
    return memcmp(text + size - 8, member->key + size - 8, 8) == 0;
}

enum {
    FZ_SHORT_NUMBER_ROOM = 12
};

/* Reads up to nine digits into a 32-bit member, with ".0" after them for a float. NULL for anything else. */
FZ_ALWAYS_INLINE const char *fz_json_read_short_number(const char *text, const fz_member *member, void *owner)
{
    const char *at = text + 1;
    uint32_t value = (uint32_t)(*text - '0');
    if (value > 9)
        return NULL;
    for (; (unsigned)(*at - '0') < 10 && at < text + 9; at++)
        value = value * 10 + (uint32_t)(*at - '0');
    if (member->kind == FZ_KIND_FLOAT) {
        at += at[0] == '.' && at[1] == '0' ? 2 : 0;
        *(float *)fz_member_address(member, owner) = (float)value;
    } else {
        *(uint32_t *)fz_member_address(member, owner) = value;
    }
    return *at == ',' || *at == '}' ? at : NULL;
}

#endif
