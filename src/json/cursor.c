#include "json/cursor.h"

#include <float.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "encoding/number.h"
#include "object/object.h"

bool fz_json_fail_with(fz_json_cursor *cursor, fossilize_result result, const char *cause)
{
    if (cursor->result == FOSSILIZE_OK) {
        if (cause)
            fz_set_error(cursor->error, result, "%s", cause);
        cursor->result = result;
        cursor->end = cursor->at;
    }
    return false;
}

bool fz_json_fail(fz_json_cursor *cursor, const char *format, ...)
{
    char cause[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof(cause), format, arguments);
    va_end(arguments);
    return fz_json_fail_with(cursor, FOSSILIZE_ERROR_DAMAGED, cause);
}

static bool fail_expecting(fz_json_cursor *cursor, const char *wanted)
{
    const unsigned char found = (unsigned char)fz_json_peek(cursor);
    if (cursor->at == cursor->end)
        return fz_json_fail(cursor, "the JSON ends where %s should be", wanted);
    if (found > ' ' && found < 0x7f)
        return fz_json_fail(cursor, "the JSON has '%c' where %s should be", found, wanted);
    return fz_json_fail(cursor, "the JSON has the byte 0x%02x where %s should be", found, wanted);
}

static inline bool accept(fz_json_cursor *cursor, char wanted)
{
    const bool found = fz_json_peek(cursor) == wanted;
    cursor->at += found;
    return found;
}

bool fz_json_expect(fz_json_cursor *cursor, char wanted)
{
    return accept(cursor, wanted) || fail_expecting(cursor, (const char[]){'\'', wanted, '\'', '\0'});
}

static inline bool next_item(fz_json_cursor *cursor, size_t position, char open, char close)
{
    if (position == 0)
        return fz_json_expect(cursor, open) && !accept(cursor, close);
    if (accept(cursor, ','))
        return true;
    return !accept(cursor, close) && fail_expecting(cursor, close == '}' ? "',' or '}'" : "',' or ']'");
}

bool fz_json_next_key(fz_json_cursor *cursor, size_t position, fz_text *key)
{
    return next_item(cursor, position, '{', '}') && fz_json_raw_string(cursor, key) &&
           fz_json_expect(cursor, ':');
}

bool fz_json_next_element(fz_json_cursor *cursor, size_t position)
{
    return next_item(cursor, position, '[', ']');
}

static bool at_digit(const fz_json_cursor *cursor)
{
    return cursor->at < cursor->end && *cursor->at >= '0' && *cursor->at <= '9';
}

static bool at_letter(const fz_json_cursor *cursor, char letter)
{
    return cursor->at < cursor->end && *cursor->at == letter;
}

bool fz_json_unsigned(fz_json_cursor *cursor, uint64_t max, uint64_t *value)
{
    fz_json_peek(cursor);
    if (!at_digit(cursor))
        return fail_expecting(cursor, "a whole number");
    uint64_t sum = 0;
    const char *at = cursor->at;
    for (; at < cursor->end && (unsigned)(*at - '0') < 10; at++) {
        const uint64_t digit = (uint64_t)(*at - '0');
        if (sum >= UINT64_MAX / 10 && (sum > UINT64_MAX / 10 || digit > UINT64_MAX % 10))
            return fz_json_fail(cursor, "a number does not fit 64 bits");
        sum = sum * 10 + digit;
    }
    cursor->at = at;
    if (at_letter(cursor, '.') || at_letter(cursor, 'e'))
        return fz_json_fail(cursor, "a number should be whole");
    *value = sum;
    return sum <= max || fz_json_fail(cursor, "%" PRIu64 " is out of range: the most is %" PRIu64, sum, max);
}

bool fz_json_u32(fz_json_cursor *cursor, uint32_t *value)
{
    uint64_t wide = 0;
    const bool read = fz_json_unsigned(cursor, UINT32_MAX, &wide);
    *value = (uint32_t)wide;
    return read;
}

typedef struct decimal {
    uint64_t digits;
    int exponent;
    bool negative;
} decimal;

static bool read_digits(fz_json_cursor *cursor, decimal *number, bool is_fraction)
{
    if (!at_digit(cursor))
        return fail_expecting(cursor, "a number");
    for (; at_digit(cursor); cursor->at++) {
        const bool fits = number->digits < UINT64_MAX / 100;
        if (fits)
            number->digits = number->digits * 10 + (uint64_t)(*cursor->at - '0');
        number->exponent += fits ? -is_fraction : !is_fraction;
    }
    return true;
}

static bool read_decimal(fz_json_cursor *cursor, decimal *number)
{
    *number = (decimal){.negative = accept(cursor, '-')};
    if (!read_digits(cursor, number, false))
        return false;
    if (at_letter(cursor, '.') && (cursor->at++, !read_digits(cursor, number, true)))
        return false;
    if (!at_letter(cursor, 'e') && !at_letter(cursor, 'E'))
        return true;
    cursor->at++;
    decimal power = {.negative = at_letter(cursor, '-')};
    cursor->at += power.negative || at_letter(cursor, '+');
    if (!read_digits(cursor, &power, false))
        return false;
    const int magnitude = power.digits > 100000 ? 100000 : (int)power.digits;
    number->exponent += power.negative ? -magnitude : magnitude;
    return true;
}

bool fz_json_float(fz_json_cursor *cursor, float *value)
{
    decimal number;
    if (!read_decimal(cursor, &number))
        return false;
    const float magnitude = fz_decimal_to_float(number.digits, number.exponent);
    *value = number.negative ? -magnitude : magnitude;
    return magnitude <= FLT_MAX || fz_json_fail(cursor, "a number is too large for a float");
}

bool fz_json_hash(fz_json_cursor *cursor, uint64_t *value)
{
    fz_text digits = {0};
    return fz_json_raw_string(cursor, &digits) &&
           (fz_parse_hex(digits, value) || fz_json_fail(cursor, "a hash should be 16 hex digits"));
}

bool fz_json_raw_string(fz_json_cursor *cursor, fz_text *text)
{
    if (!accept(cursor, '"'))
        return fail_expecting(cursor, "a string");
    const char *start = cursor->at;
    for (const char *quote = start; (quote = memchr(quote, '"', (size_t)(cursor->end - quote))); quote++) {
        const char *escapes = quote;
        while (escapes > start && escapes[-1] == '\\')
            escapes--;
        if ((quote - escapes) % 2 == 0) {
            *text = (fz_text){start, (size_t)(quote - start)};
            cursor->at = quote + 1;
            return true;
        }
    }
    cursor->at = cursor->end;
    return fz_json_fail(cursor, "the JSON ends inside a string");
}

static bool read_code_unit(const char *at, const char *end, uint64_t *unit)
{
    return end - at >= 6 && at[0] == '\\' && at[1] == 'u' && fz_parse_hex((fz_text){at + 2, 4}, unit);
}

static char *put_code_point(char *out, uint32_t point)
{
    if (point >= 0xdc80 && point <= 0xdcff) { /* How fz_json_write_string escapes a byte that is not UTF-8. */
        *out = (char)point;
        return out + 1;
    }
    return out + fz_utf8_encode(out, point);
}

/* Returns the end of the escape at `at`, or NULL. */
static const char *read_escape(const char *at, const char *end, uint64_t *point)
{
    static const char letters[] = "\"\\/bfnrt";
    const char *simple = memchr(letters, at[1], sizeof(letters) - 1);
    if (simple) {
        *point = (unsigned char)"\"\\/\b\f\n\r\t"[simple - letters];
        return at + 2;
    }
    if (!read_code_unit(at, end, point))
        return NULL;
    uint64_t low = 0;
    if (!read_code_unit(at + 6, end, &low) || !fz_utf16_join((uint32_t)*point, (uint32_t)low))
        return at + 6;
    *point = fz_utf16_join((uint32_t)*point, (uint32_t)low);
    return at + 12;
}

bool fz_json_string(fz_json_cursor *cursor, fz_arena *arena, const char **text)
{
    fz_text raw = {0};
    if (!fz_json_raw_string(cursor, &raw))
        return false;
    char *out = fz_arena_allocate(arena, raw.size + 1);
    if (!(*text = out))
        return fz_json_fail_with(cursor, FOSSILIZE_ERROR_OUT_OF_MEMORY, "out of memory");
    for (const char *at = raw.bytes, *end = at + raw.size; at < end;) {
        uint64_t point = (unsigned char)*at;
        if (point != '\\')
            *out++ = *at++;
        else if ((at = read_escape(at, end, &point)))
            out = put_code_point(out, (uint32_t)point);
        if (!at || point == 0)
            return fz_json_fail(cursor, "a string has a bad escape or a zero byte");
    }
    *out = '\0';
    return true;
}

static bool skip_word(fz_json_cursor *cursor, const char *word)
{
    const size_t size = strlen(word);
    if ((size_t)(cursor->end - cursor->at) < size || memcmp(cursor->at, word, size) != 0)
        return fail_expecting(cursor, "a value");
    cursor->at += size;
    return true;
}

static bool skip_value(fz_json_cursor *cursor, int depth)
{
    if (depth > FZ_MAX_NESTING)
        return fz_json_fail_with(cursor, FOSSILIZE_ERROR_LIMIT,
                                 "the JSON is nested deeper than the limit of 64");
    fz_text text;
    decimal number;
    switch (fz_json_peek(cursor)) {
    case '{':
        for (size_t i = 0; fz_json_next_key(cursor, i, &text); i++)
            skip_value(cursor, depth + 1);
        return cursor->result == FOSSILIZE_OK;
    case '[':
        for (size_t i = 0; fz_json_next_element(cursor, i); i++)
            skip_value(cursor, depth + 1);
        return cursor->result == FOSSILIZE_OK;
    case '"':
        return fz_json_raw_string(cursor, &text);
    case 't':
        return skip_word(cursor, "true");
    case 'f':
        return skip_word(cursor, "false");
    case 'n':
        return skip_word(cursor, "null");
    default:
        return read_decimal(cursor, &number);
    }
}

bool fz_json_skip(fz_json_cursor *cursor)
{
    return skip_value(cursor, 1);
}
