#include "json/text.h"

#include "base/text.h"
#include "encoding/number.h"

static void put(fz_buffer *out, char letter)
{
    fz_buffer_append(out, &letter, 1);
}

void fz_json_write_unsigned(fz_buffer *out, uint64_t value)
{
    char *end = fz_buffer_room(out, FZ_NUMBER_SIZE);
    if (end)
        out->size = (size_t)(fz_format_unsigned(end, value) - out->bytes);
}

void fz_json_write_hash(fz_buffer *out, uint64_t hash)
{
    char text[18] = {[0] = '"', [17] = '"'};
    fz_format_hex(text + 1, hash);
    fz_buffer_append(out, text, sizeof(text));
}

static void write_escape(fz_buffer *out, uint32_t unit)
{
    char digits[16];
    fz_format_hex(digits, unit);
    fz_buffer_text(out, "\\u");
    fz_buffer_append(out, digits + 12, 4);
}

static size_t unescaped_prefix_size(const char *text)
{
    size_t size = 0;
    while (text[size] >= ' ' && text[size] < 0x7f && text[size] != '"' && text[size] != '\\')
        size++;
    return size;
}

static void write_string(fz_buffer *out, const char *text, bool keeps_invalid_utf8)
{
    const size_t plain = unescaped_prefix_size(text);
    put(out, '"');
    fz_buffer_append(out, text, plain);
    for (const unsigned char *at = (const unsigned char *)text + plain; *at;) {
        uint32_t character;
        const size_t size = fz_utf8_decode((const char *)at, &character);
        if (*at == '"' || *at == '\\')
            put(out, '\\');
        if (size == 0 && keeps_invalid_utf8)
            put(out, (char)*at);
        else if (size == 0)
            write_escape(out, 0xdc00u + *at);
        else if (character < 0xa0 && fz_is_control(character))
            write_escape(out, character);
        else
            fz_buffer_append(out, at, size);
        at += size ? size : 1;
    }
    put(out, '"');
}

void fz_json_write_string(fz_buffer *out, const char *text)
{
    write_string(out, text, false);
}

void fz_json_write_byte_string(fz_buffer *out, const char *text)
{
    write_string(out, text, true);
}

void fz_write_enum_text(fz_buffer *out, const fz_member *member, uint64_t value)
{
    const fz_enum_value *exact = fz_enum_find((fz_enum_id)member->type, value);
    if (exact) {
        fz_buffer_text(out, exact->name);
        return;
    }
    if (member->kind == FZ_KIND_ENUM || value == 0) {
        fz_json_write_unsigned(out, value);
        return;
    }
    const char *separator = "";
    for (uint64_t bit = 1; bit; bit <<= 1) {
        const fz_enum_value *named = value & bit ? fz_enum_find((fz_enum_id)member->type, bit) : NULL;
        if (named) {
            fz_buffer_printf(out, "%s%s", separator, named->name);
            separator = " | ";
            value &= ~bit;
        }
    }
    if (value)
        fz_buffer_printf(out, "%s0x%" PRIx64, separator, value);
}

static void new_line(fz_buffer *out, int depth)
{
    fz_buffer_printf(out, "\n%*s", 2 * depth, "");
}

static const char *end_of_string(const char *quote)
{
    const char *at = quote + 1;
    while (*at != '"')
        at += *at == '\\' ? 2 : 1;
    return at + 1;
}

static const char *put_number_array(fz_buffer *out, const char *at)
{
    for (; *at != ']'; at++) {
        put(out, *at);
        if (*at == ',')
            put(out, ' ');
    }
    put(out, ']');
    return at + 1;
}

void fz_json_indent(fz_buffer *out, const char *compact, int depth)
{
    for (const char *at = compact; *at;) {
        const bool opens = *at == '{' || *at == '[';
        if (*at == '"' || (opens && (at[1] == '}' || at[1] == ']'))) {
            const char *end = opens ? at + 2 : end_of_string(at);
            fz_buffer_append(out, at, (size_t)(end - at));
            at = end;
        } else if (*at == '[' && at[1 + strspn(at + 1, "0123456789,.-e")] == ']') {
            at = put_number_array(out, at);
        } else {
            if (*at == '}' || *at == ']')
                new_line(out, --depth);
            put(out, *at);
            if (*at == ':')
                put(out, ' ');
            if (opens || *at == ',')
                new_line(out, depth += opens);
            at++;
        }
    }
}
