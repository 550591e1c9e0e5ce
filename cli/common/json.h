/* The tools' JSON output. Build a small document with cJSON, and write a large one through an fz_json_stream.
 * cJSON's calls cannot fail here, because running out of memory exits. Strings may hold any bytes: printing
 * makes them valid UTF-8. */
#ifndef CLI_JSON_H
#define CLI_JSON_H

#include <cjson/cJSON.h>

#include "json/stream.h"

void cli_json_init(void);

/* 16 hex digits. */
cJSON *cli_json_hash(uint64_t hash);
void cli_json_add_hash(cJSON *object, const char *key, uint64_t hash);
/* Exact, even beyond 2^53. */
void cli_json_add_count(cJSON *object, const char *key, uint64_t count);
/* Leaves the key out for NULL. */
void cli_json_add_text(cJSON *object, const char *key, const char *text);
/* A new object at the end of an array. */
cJSON *cli_json_append_object(cJSON *array);

/* Prints the document to standard output, and deletes it. */
void cli_json_print(cJSON *document);
/* Appends it to `out` on one line, for a file. */
void cli_json_write(fz_buffer *out, const cJSON *document);

/* A stream that prints each value to standard output at once, and a line feed after the document. Use one at
 * a time. It needs no cleanup. */
fz_json_stream cli_json_stdout(unsigned line_depth);
/* Writes a cJSON value to a stream, and deletes it. */
void cli_json_put(fz_json_stream *json, const char *key, cJSON *value);
/* Writes the members of a cJSON object into the stream's open object, and deletes it. */
void cli_json_put_members(fz_json_stream *json, cJSON *object);

#endif
