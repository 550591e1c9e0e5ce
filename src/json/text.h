/* Single values as JSON text, and indenting. */
#ifndef FZ_JSON_TEXT_H
#define FZ_JSON_TEXT_H

#include "base/buffer.h"
#include "schema/schema.h"

/* Bytes that are not UTF-8 come out as lone surrogates (\udcXX), which our reader turns back. */
void fz_json_write_string(fz_buffer *out, const char *text);
/* Such bytes stay as they are. This is for a .foz: RapidJSON, in Valve's tools, refuses a lone surrogate. */
void fz_json_write_byte_string(fz_buffer *out, const char *text);
void fz_json_write_unsigned(fz_buffer *out, uint64_t value);
/* As a string of 16 hex digits. */
void fz_json_write_hash(fz_buffer *out, uint64_t hash);

/* "VK_A_BIT | VK_B_BIT | 0x40" for flags, a name for an enum, else the number. No quotes. */
void fz_write_enum_text(fz_buffer *out, const fz_member *member, uint64_t value);

/* Appends JSON that write.c wrote, indented from `depth`, with a line for each value. An array of numbers
 * stays on one line.
 */
void fz_json_indent(fz_buffer *out, const char *compact, int depth);

#endif
