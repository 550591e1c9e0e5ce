/* Reading JSON text value by value, without building a tree. After a failure, all calls do nothing. */
#ifndef FZ_JSON_CURSOR_H
#define FZ_JSON_CURSOR_H

#include "base/arena.h"
#include "base/error.h"
#include "base/text.h"

typedef struct fz_json_cursor {
    const char *at, *end;
    fossilize_error *error; /* Gets the cause, without the place. May be NULL. */
    fossilize_result result;
} fz_json_cursor;

static inline fz_json_cursor fz_json_cursor_at(const char *text, size_t size, fossilize_error *error)
{
    return (fz_json_cursor){.at = text, .end = text + size, .error = error};
}

/* Fails with FOSSILIZE_ERROR_DAMAGED. Returns false, as does every call below on failure. */
bool fz_json_fail(fz_json_cursor *cursor, const char *format, ...) FZ_PRINTF(2, 3);
/* A NULL cause keeps the message that the error already has. */
bool fz_json_fail_with(fz_json_cursor *cursor, fossilize_result result, const char *cause);

/* The next byte that is not white space; 0 at the end, or after a failure. */
static inline char fz_json_peek(fz_json_cursor *cursor)
{
    for (; cursor->at < cursor->end; cursor->at++) {
        const char letter = *cursor->at;
        if (letter > ' ' || (letter != ' ' && letter != '\n' && letter != '\r' && letter != '\t'))
            return letter;
    }
    return 0;
}

bool fz_json_expect(fz_json_cursor *cursor, char wanted);

/* for (size_t i = 0; fz_json_next_key(cursor, i, &key); i++) { read or skip the value } */
bool fz_json_next_key(fz_json_cursor *cursor, size_t position, fz_text *key);
bool fz_json_next_element(fz_json_cursor *cursor, size_t position);

bool fz_json_unsigned(fz_json_cursor *cursor, uint64_t max, uint64_t *value);
bool fz_json_u32(fz_json_cursor *cursor, uint32_t *value);
bool fz_json_float(fz_json_cursor *cursor, float *value);
/* A string of 1 to 16 hex digits. */
bool fz_json_hash(fz_json_cursor *cursor, uint64_t *value);
/* The text between the quotes, with its escapes undecoded. */
bool fz_json_raw_string(fz_json_cursor *cursor, fz_text *text);
bool fz_json_string(fz_json_cursor *cursor, fz_arena *arena, const char **text);
bool fz_json_skip(fz_json_cursor *cursor);

#endif
