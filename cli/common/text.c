#include "cli/common/text.h"

#include <ctype.h>
#include <stdio.h>

enum {
    PIECE_SIZE = sizeof "\\xNN"
};

/* Writes the safe form of the next character or byte, and returns the rest of the text. */
static const char *next_safe_piece(const char *text, char piece[PIECE_SIZE])
{
    uint32_t character;
    const size_t size = fz_utf8_decode(text, &character);
    if (size == 0 || fz_is_control(character)) {
        snprintf(piece, PIECE_SIZE, "\\x%02x", (uint8_t)*text);
        return text + 1;
    }
    memcpy(piece, text, size);
    piece[size] = '\0';
    return text + size;
}

void cli_make_safe(char *out, size_t size, const char *text)
{
    size_t used = 0;
    out[0] = '\0';
    while (text && *text) {
        if (used + PIECE_SIZE + strlen("...") > size) {
            memcpy(out + used, "...", sizeof "...");
            return;
        }
        text = next_safe_piece(text, out + used);
        used += strlen(out + used);
    }
}

cli_short_text cli_safe(const char *text)
{
    cli_short_text safe;
    cli_make_safe(safe.text, sizeof safe.text, text);
    return safe;
}

void cli_print_safe_lines(const char *text)
{
    while (*text) {
        size_t plain = 0;
        while (text[plain] == '\n' || text[plain] == '\t' || (text[plain] >= ' ' && text[plain] <= '~'))
            plain++;
        fwrite(text, 1, plain, stdout);
        text += plain;
        if (*text) {
            char piece[PIECE_SIZE];
            text = next_safe_piece(text, piece);
            fputs(piece, stdout);
        }
    }
}

/* Windows reserves these names for devices, with any extension. */
static bool is_device_name(const char *name)
{
    static const char *const devices[] = {"con", "prn", "aux", "nul", "com#", "lpt#"};
    char stem[5] = {0};
    const size_t size = strcspn(name, ".");
    if (size >= sizeof stem)
        return false;
    for (size_t i = 0; i < size; i++)
        stem[i] = (char)(isdigit((uint8_t)name[i]) ? '#' : name[i]);
    for (size_t i = 0; i < FZ_COUNT_OF(devices); i++)
        if (fz_equal_ignoring_case(stem, devices[i]))
            return true;
    return false;
}

cli_short_text cli_safe_file_name(const char *text)
{
    const size_t max_size = 64;
    cli_short_text safe = {"_"};
    size_t size = 0;
    for (; text && text[size] && size < max_size; size++) {
        const uint8_t byte = (uint8_t)text[size];
        const bool is_inner = size > 0 && text[size + 1] && size + 1 < max_size;
        const bool kept = (byte < 0x80 && isalnum(byte)) || (is_inner && (byte == '.' || byte == '-'));
        safe.text[size] = (char)(kept ? byte : '_');
    }
    if (is_device_name(safe.text))
        safe.text[0] = '_';
    return safe;
}

cli_short_text cli_size_text(uint64_t bytes)
{
    static const char *const units[] = {"B", "KiB", "MiB", "GiB", "TiB"};
    double size = (double)bytes;
    size_t unit = 0;
    for (; size >= 1024 && unit + 1 < FZ_COUNT_OF(units); unit++)
        size /= 1024;
    cli_short_text result;
    snprintf(result.text, sizeof result.text, "%.*f %s", unit ? 1 : 0, size, units[unit]);
    return result;
}

const char *cli_plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static const char *after_character(const char *text)
{
    const size_t size = fz_utf8_decode(text, &(uint32_t){0});
    return text + (size ? size : 1);
}

bool cli_matches_pattern(const char *pattern, const char *text)
{
    const char *after_star = NULL;
    const char *star_end = NULL; /* The end of what the last star stands for so far. */
    while (*text) {
        if (*pattern == '*') {
            after_star = ++pattern;
            star_end = text;
        } else if (*pattern == '?' || *pattern == *text) {
            text = *pattern++ == '?' ? after_character(text) : text + 1;
        } else if (after_star) {
            pattern = after_star;
            text = star_end = after_character(star_end);
        } else {
            return false;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}

bool cli_parse_number(const char *text, uint64_t *value)
{
    *value = 0;
    for (const char *at = text; *at; at++) {
        const uint64_t digit = (uint64_t)(*at - '0');
        if (digit > 9 || *value > (UINT64_MAX - digit) / 10)
            return false;
        *value = *value * 10 + digit;
    }
    return *text != '\0';
}

bool cli_parse_hex(const char *text, uint64_t *value)
{
    const char *digits = fz_skip_prefix(text, "0x") ? text + 2 : text;
    return fz_parse_hex((fz_text){digits, strlen(digits)}, value);
}
