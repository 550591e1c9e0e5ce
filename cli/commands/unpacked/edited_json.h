/* Reading JSON that a person has edited. */
#ifndef CLI_UNPACKED_EDITED_JSON_H
#define CLI_UNPACKED_EDITED_JSON_H

#include "base/buffer.h"

/* fz_read_text_file, and then replaces with spaces what JSON forbids although its meaning is clear: comments,
 * a comma before a closing bracket, and the ".0" of a whole number. Everything else keeps its position. */
fossilize_result unpacked_read_json_text(const char *path, fz_buffer *text, fossilize_error *error);

#endif
