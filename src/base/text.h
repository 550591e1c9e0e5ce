/* UTF-8, UTF-16 surrogates, ASCII letter case and hex digits. Nothing here depends on the locale. */
#ifndef FZ_TEXT_H
#define FZ_TEXT_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* Part of a string. It has no terminator. */
typedef struct fz_text {
    const char *bytes;
    size_t size;
} fz_text;

static inline bool fz_text_is(fz_text text, const char *other)
{
    return text.size == strlen(other) && memcmp(text.bytes, other, text.size) == 0;
}

enum {
    FZ_MAX_UTF8_SIZE = 4
};

/* Reads the first character of a terminated string. Returns its size in bytes, or 0 if it is not UTF-8. */
size_t fz_utf8_decode(const char *text, uint32_t *character);
/* Writes at most FZ_MAX_UTF8_SIZE bytes and no terminator. Returns how many. */
size_t fz_utf8_encode(char *out, uint32_t character);
/* The character that two UTF-16 code units encode, or 0 if they are not a surrogate pair. */
uint32_t fz_utf16_join(uint32_t high, uint32_t low);

static inline bool fz_is_surrogate(uint32_t character)
{
    return character >= 0xd800 && character <= 0xdfff;
}

/* Whether it moves a terminal's cursor, starts an escape sequence or changes the direction of writing. */
bool fz_is_control(uint32_t character);

static inline char fz_to_upper(char letter)
{
    return (char)(letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter);
}

static inline char fz_to_lower(char letter)
{
    return (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
}

/* These four ignore the case of ASCII letters. */
bool fz_equal_ignoring_case(const char *first, const char *second);
bool fz_contains_ignoring_case(const char *text, const char *part);
/* The first place of `part`, which is not empty, or NULL. */
const char *fz_text_find(fz_text text, const char *part);
bool fz_has_suffix(const char *text, const char *suffix);
/* What follows `prefix`, or NULL if `text` does not start with it. */
const char *fz_skip_prefix(const char *text, const char *prefix);

/* 1 to 16 hex digits in either case, without "0x". */
bool fz_parse_hex(fz_text digits, uint64_t *value);

#endif
