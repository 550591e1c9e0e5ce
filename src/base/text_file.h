/* Reading text files that people edit, in the encodings and line ends that editors save. */
#ifndef FZ_TEXT_FILE_H
#define FZ_TEXT_FILE_H

#include "base/buffer.h"

/* Replaces `text` with the file as UTF-8 with line feeds and a terminator, whether it has a byte order mark,
 * CRLF or UTF-16. Errors name the file. */
fossilize_result fz_read_text_file(const char *path, size_t limit, fz_buffer *text, fossilize_error *error);

/* Puts "PATH:LINE:COLUMN: " before the message, for the place `at` in `text`. Columns count characters. */
void fz_prefix_place(fossilize_error *error, const char *path, const char *text, const char *at);

#endif
