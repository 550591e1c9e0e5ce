/* --json. Build the document with cJSON, whose calls cannot fail here: running out of memory exits. Strings
 * may hold any bytes, since printing makes them valid UTF-8. */
#ifndef CLI_JSON_H
#define CLI_JSON_H

#include <cjson/cJSON.h>

#include "base/buffer.h"

void cli_json_start(void);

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
/* Prints JSON that was made some other way, with the same care. */
void cli_json_print_text(const char *text);

/* A document that is one long array, printed an element at a time. Start from zero. */
typedef struct cli_json_stream {
    bool started;
} cli_json_stream;

/* Deletes the element. */
void cli_json_stream_add(cli_json_stream *stream, cJSON *element);
void cli_json_stream_end(cli_json_stream *stream);

#endif
