#include "json/stream.h"

#include <math.h>
#include <stdio.h>

#include "base/text.h"
#include "encoding/number.h"
#include "json/text.h"

static bool needs_escape(uint32_t character, bool is_raw)
{
    if (is_raw && character < 0x7f)
        return false;
    return character == '"' || character == '\\' || fz_is_control(character);
}

static void write_escape(fz_buffer *out, uint32_t character)
{
    static const char has_short_escape[] = "\"\\\b\f\n\r\t";
    const char *found = character < 0x80 ? strchr(has_short_escape, (int)character) : NULL;
    if (found)
        fz_buffer_printf(out, "\\%c", "\"\\bfnrt"[found - has_short_escape]);
    else
        fz_buffer_printf(out, "\\u%04" PRIx32, character);
}

/* In raw JSON a byte beyond ASCII can only be inside a string, so an escape may replace it there too. */
static void write_escaped(const fz_json_stream *json, const char *text, bool is_raw)
{
    fz_buffer *out = json->out;
    const char *unwritten = text;
    while (*text) {
        uint32_t character;
        const size_t size = fz_utf8_decode(text, &character);
        const char *next = text + (size ? size : 1);
        if (size == 0 || needs_escape(character, is_raw)) {
            fz_buffer_append(out, unwritten, (size_t)(text - unwritten));
            if (size == 0)
                character = json->is_lossless ? 0xdc00U + (uint8_t)*text : 0xfffd;
            write_escape(out, character);
            unwritten = next;
        }
        text = next;
    }
    fz_buffer_text(out, unwritten);
}

static void write_string(const fz_json_stream *json, const char *text)
{
    fz_buffer_text(json->out, "\"");
    write_escaped(json, text, false);
    fz_buffer_text(json->out, "\"");
}

static bool has_line_per_value(const fz_json_stream *json)
{
    return json->depth > 0 && json->depth <= json->line_depth;
}

static void start_line(fz_buffer *out, unsigned depth)
{
    fz_buffer_printf(out, "\n%*s", 2 * (int)depth, "");
}

static void begin_value(fz_json_stream *json, const char *key)
{
    if (json->needs_comma)
        fz_buffer_text(json->out, ",");
    if (has_line_per_value(json))
        start_line(json->out, json->depth);
    if (key) {
        write_string(json, key);
        fz_buffer_text(json->out, has_line_per_value(json) ? ": " : ":");
    }
}

static void end_value(fz_json_stream *json)
{
    json->needs_comma = json->depth > 0;
    if (json->after_value)
        json->after_value(json);
}

static void open_bracket(fz_json_stream *json, const char *key, bool is_object)
{
    begin_value(json, key);
    fz_buffer_text(json->out, is_object ? "{" : "[");
    json->is_object = json->is_object << 1 | is_object;
    json->depth++;
    json->needs_comma = false;
}

void fz_json_begin_object(fz_json_stream *json, const char *key)
{
    open_bracket(json, key, true);
}

void fz_json_begin_array(fz_json_stream *json, const char *key)
{
    open_bracket(json, key, false);
}

void fz_json_end(fz_json_stream *json)
{
    const bool is_empty = !json->needs_comma;
    if (!is_empty && has_line_per_value(json))
        start_line(json->out, json->depth - 1);
    fz_buffer_text(json->out, json->is_object & 1 ? "}" : "]");
    json->is_object >>= 1;
    json->depth--;
    end_value(json);
}

void fz_json_put_raw(fz_json_stream *json, const char *key, const char *text)
{
    begin_value(json, key);
    write_escaped(json, text, true);
    end_value(json);
}

void fz_json_put_string(fz_json_stream *json, const char *key, const char *text)
{
    begin_value(json, key);
    if (text)
        write_string(json, text);
    else
        fz_buffer_text(json->out, "null");
    end_value(json);
}

void fz_json_put_hash(fz_json_stream *json, const char *key, uint64_t hash)
{
    begin_value(json, key);
    fz_json_write_hash(json->out, hash);
    end_value(json);
}

void fz_json_put_bool(fz_json_stream *json, const char *key, bool value)
{
    fz_json_put_raw(json, key, value ? "true" : "false");
}

void fz_json_put_unsigned(fz_json_stream *json, const char *key, uint64_t value)
{
    begin_value(json, key);
    fz_json_write_unsigned(json->out, value);
    end_value(json);
}

void fz_json_put_fixed(fz_json_stream *json, const char *key, int64_t value, unsigned decimals)
{
    char digits[FZ_NUMBER_SIZE];
    const uint64_t magnitude = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    const size_t count = (size_t)(fz_format_unsigned(digits, magnitude) - digits);
    const size_t whole_count = count > decimals ? count - decimals : 0;
    begin_value(json, key);
    fz_buffer_text(json->out, value < 0 ? "-" : "");
    fz_buffer_text(json->out, whole_count ? "" : "0");
    fz_buffer_append(json->out, digits, whole_count);
    fz_buffer_text(json->out, decimals ? "." : "");
    for (size_t i = count; i < decimals; i++)
        fz_buffer_text(json->out, "0");
    fz_buffer_append(json->out, digits + whole_count, count - whole_count);
    end_value(json);
}

void fz_json_put_real(fz_json_stream *json, const char *key, double value)
{
    char text[48] = "null";
    if (isfinite(value)) {
        snprintf(text, sizeof text, "%.15g", value);
        /* printf writes the locale's decimal separator, which may have several bytes. */
        char *separator = text + strspn(text, "0123456789e+-");
        if (*separator) {
            const char *fraction = separator + strcspn(separator, "0123456789");
            *separator = '.';
            memmove(separator + 1, fraction, strlen(fraction) + 1);
        }
    }
    fz_json_put_raw(json, key, text);
}
