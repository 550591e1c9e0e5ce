#include "json/text.h"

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

/* The size of the UTF-8 sequence here, or 0 if it is not one. */
static size_t sequence_size(const unsigned char *text)
{
    if (text[0] < 0xc2 || text[0] > 0xf4)
        return 0;
    const size_t size = text[0] < 0xe0 ? 2 : text[0] < 0xf0 ? 3 : 4;
    uint32_t point = text[0] & 0x7fu >> size;
    for (size_t i = 1; i < size; i++) {
        if (text[i] >> 6 != 2)
            return 0;
        point = point << 6 | (text[i] & 0x3fu);
    }
    const uint32_t least = size == 4 ? 0x10000 : size == 3 ? 0x800 : 0x80;
    return point >= least && point <= 0x10ffff && point >> 11 != 0xd800 >> 11 ? size : 0;
}

static void write_escape(fz_buffer *out, uint32_t unit)
{
    char digits[16];
    fz_format_hex(digits, unit);
    fz_buffer_text(out, "\\u");
    fz_buffer_append(out, digits + 12, 4);
}

static size_t plain_size(const char *text)
{
    size_t size = 0;
    while (text[size] >= ' ' && text[size] < 0x7f && text[size] != '"' && text[size] != '\\')
        size++;
    return size;
}

static void write_string(fz_buffer *out, const char *text, bool keeps_bad_bytes)
{
    const size_t plain = plain_size(text);
    put(out, '"');
    fz_buffer_append(out, text, plain);
    for (const unsigned char *at = (const unsigned char *)text + plain; *at;) {
        const size_t size = *at < 0x80 ? 1 : sequence_size(at);
        if (*at == '"' || *at == '\\')
            put(out, '\\');
        if (size == 0 && keeps_bad_bytes)
            put(out, (char)*at);
        else if (size == 0)
            write_escape(out, 0xdc00u + *at);
        else if (*at < ' ' || *at == 0x7f || (*at == 0xc2 && at[1] < 0xa0)) /* A terminal acts on these. */
            write_escape(out, at[size - 1]);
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

static const char *put_numbers(fz_buffer *out, const char *at)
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
            at = put_numbers(out, at);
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
