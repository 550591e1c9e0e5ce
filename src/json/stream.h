/* Writes a JSON document value by value, without building a tree. The stream adds the commas, escapes and
 * line breaks. Its output is always valid UTF-8: control characters are escaped, and a byte that is not UTF-8
 * becomes U+FFFD. Running out of memory sets `out->failed`.
 *
 *     fz_json_stream json = {.out = &buffer};
 *     fz_json_begin_object(&json, NULL);
 *     fz_json_put_hash(&json, "id", id);
 *     fz_json_end(&json);
 *
 * `key` names the value inside an object. Pass NULL inside an array, and for the document itself. */
#ifndef FZ_JSON_STREAM_H
#define FZ_JSON_STREAM_H

#include "base/buffer.h"

typedef struct fz_json_stream {
    fz_buffer *out; /* Only appended to, so the caller may write it out and clear it between any two calls. */
    /* Values inside at most this many brackets get an indented line each. 0 writes a single line. */
    unsigned line_depth;
    bool is_lossless; /* A byte that is not UTF-8 becomes \udcXX instead, which fz_json_string decodes. */
    void (*after_value)(struct fz_json_stream *json); /* May be NULL. Called after each complete value. */

    unsigned depth;     /* How many brackets are open; at most 64. */
    uint64_t is_object; /* A bit for each open bracket, the innermost in bit 0. */
    bool needs_comma;
} fz_json_stream;

void fz_json_begin_object(fz_json_stream *json, const char *key);
void fz_json_begin_array(fz_json_stream *json, const char *key);
/* Closes the innermost object or array. */
void fz_json_end(fz_json_stream *json);

/* A NULL `text` writes null. */
void fz_json_put_string(fz_json_stream *json, const char *key, const char *text);
/* A string of 16 hex digits. */
void fz_json_put_hash(fz_json_stream *json, const char *key, uint64_t hash);
void fz_json_put_bool(fz_json_stream *json, const char *key, bool value);
void fz_json_put_unsigned(fz_json_stream *json, const char *key, uint64_t value);
/* Exactly value / 10^decimals: 1500 with 3 decimals is 1.500. With 0 decimals it writes a signed integer. */
void fz_json_put_fixed(fz_json_stream *json, const char *key, int64_t value, unsigned decimals);
/* 15 significant digits, or null if the value is not finite. */
void fz_json_put_real(fz_json_stream *json, const char *key, double value);
/* A value that is JSON already, such as "null". Characters beyond ASCII are checked as in a string. */
void fz_json_put_raw(fz_json_stream *json, const char *key, const char *text);

#endif
