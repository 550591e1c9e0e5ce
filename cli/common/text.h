/* Formatting text for people. Strings from a capture may hold any bytes, so they are escaped before use. */
#ifndef CLI_TEXT_H
#define CLI_TEXT_H

#include "base/buffer.h"
#include "base/text.h"

/* A result that needs no freeing: printf("%s", cli_safe(name).text). */
typedef struct cli_short_text {
    char text[256];
} cli_short_text;

/* For a terminal: control characters and bytes that are not UTF-8 become \xNN. What does not fit becomes
 * "...". NULL is empty. */
cli_short_text cli_safe(const char *text);
void cli_make_safe(char *out, size_t size, const char *text);
/* The same for many lines, such as a disassembly, to standard output. Line feeds and tabs stay. */
void cli_print_safe_lines(const char *text);

/* One component of a path, on any system: at most 64 letters, digits, '-', '_' and inner dots. Never empty.
 */
cli_short_text cli_safe_file_name(const char *text);

/* "12 B", "3.4 MiB" */
cli_short_text cli_size_text(uint64_t bytes);
/* "s", or "" for 1. */
const char *cli_plural(uint64_t count);

/* Whether all of the text matches: '*' stands for any characters, and '?' for one. */
bool cli_matches_pattern(const char *pattern, const char *text);

/* Decimal digits only, and no overflow. */
bool cli_parse_number(const char *text, uint64_t *value);
/* 1 to 16 hex digits, with or without "0x". */
bool cli_parse_hex(const char *text, uint64_t *value);

#endif
