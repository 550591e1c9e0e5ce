#include "base/text_file.h"

#include "base/output.h"
#include "base/text.h"

/* `high` is the position of the more significant byte. */
static uint32_t unit_at(const uint8_t *bytes, size_t high)
{
    return (uint32_t)bytes[high] << 8 | bytes[1 - high];
}

/* False at an unpaired surrogate or an odd byte. */
static bool convert_utf16(const uint8_t *bytes, size_t size, size_t high, fz_buffer *out)
{
    for (size_t i = 0; i + 2 <= size; i += 2) {
        uint32_t character = unit_at(bytes + i, high);
        if (fz_is_surrogate(character)) {
            i += 2;
            character = i + 2 <= size ? fz_utf16_join(character, unit_at(bytes + i, high)) : 0;
            if (!character)
                return false;
        }
        char encoded[FZ_MAX_UTF8_SIZE];
        fz_buffer_append(out, encoded, fz_utf8_encode(encoded, character));
    }
    return size % 2 == 0;
}

/* Without a byte order mark, UTF-16 is recognized by the zero byte in an ASCII first character. */
static bool convert_to_utf8(const fz_buffer *raw, fz_buffer *out)
{
    const uint8_t *bytes = (const uint8_t *)raw->bytes;
    for (size_t high = 0; raw->size >= 2 && high < 2; high++)
        if (unit_at(bytes, high) == 0xfeff || bytes[high] == 0)
            return convert_utf16(bytes, raw->size, high, out);
    fz_buffer_append(out, bytes, raw->size);
    return true;
}

static void drop_bom_and_normalize_line_ends(fz_buffer *text)
{
    const size_t start = strncmp(text->bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    size_t size = 0;
    for (size_t i = start; i < text->size; i++) {
        if (text->bytes[i] != '\r')
            text->bytes[size++] = text->bytes[i];
        else if (text->bytes[i + 1] != '\n')
            text->bytes[size++] = '\n';
    }
    text->bytes[size] = '\0';
    text->size = size;
}

fossilize_result fz_read_text_file(const char *path, size_t limit, fz_buffer *text, fossilize_error *error)
{
    fz_buffer raw = {0};
    fz_buffer_clear(text);
    const fossilize_result result = fz_read_whole_file(path, limit, &raw, error);
    const bool is_valid = result == FOSSILIZE_OK && convert_to_utf8(&raw, text);
    fz_buffer_deinit(&raw);
    FZ_TRY(result);
    if (!fz_buffer_string(text))
        return FZ_OUT_OF_MEMORY(error);
    drop_bom_and_normalize_line_ends(text);
    const size_t size = strlen(text->bytes);
    if (is_valid && size == text->size)
        return FOSSILIZE_OK;
    fz_set_error(error, FOSSILIZE_ERROR_DAMAGED, "%s",
                 size < text->size ? "a zero byte: save the file as UTF-8 or UTF-16"
                                   : "half a UTF-16 character");
    fz_prefix_place(error, path, text->bytes, text->bytes + size);
    return FOSSILIZE_ERROR_DAMAGED;
}

void fz_prefix_place(fossilize_error *error, const char *path, const char *text, const char *at)
{
    size_t line = 1;
    size_t column = 1;
    for (; text < at; text++) {
        line += *text == '\n';
        column = *text == '\n' ? 1 : column + ((*text & 0xc0) != 0x80);
    }
    fz_prefix_error(error, "%s:%zu:%zu", path, line, column);
}
