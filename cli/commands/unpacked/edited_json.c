#include "cli/commands/unpacked/edited_json.h"

#include "base/text_file.h"
#include "object/object.h"

static bool is_digit(char letter)
{
    return letter >= '0' && letter <= '9';
}

/* The size of the comment or zero fraction that starts at `at`, or 0. */
static size_t ignorable_size(const char *at, bool follows_digit)
{
    if (at[0] == '/' && at[1] == '/')
        return strcspn(at, "\n");
    if (at[0] == '/' && at[1] == '*') {
        const char *end = strstr(at + 2, "*/");
        return end ? (size_t)(end + 2 - at) : 0;
    }
    if (at[0] != '.' || at[1] != '0' || !follows_digit)
        return 0;
    const size_t size = 1 + strspn(at + 1, "0");
    return is_digit(at[size]) || at[size] == 'e' || at[size] == 'E' ? 0 : size;
}

/* Returns the closing quote, or the last character if there is none. */
static char *end_of_string(char *quote)
{
    char *at = quote;
    while (at[1] && at[1] != '"')
        at += at[1] == '\\' && at[2] ? 2 : 1;
    return at[1] ? at + 1 : at;
}

fossilize_result unpacked_read_json_text(const char *path, fz_buffer *text, fossilize_error *error)
{
    FZ_TRY(fz_read_text_file(path, FZ_MAX_OBJECT_SIZE, text, error));
    char *previous = NULL; /* The last character that is not white space. */
    for (char *at = text->bytes; *at; at++) {
        const size_t size = ignorable_size(at, at > text->bytes && is_digit(at[-1]));
        if (*at == '/' && size == 0)
            break; /* A syntax error, which the parser reports. */
        for (size_t i = 0; i < size; i++)
            at[i] = at[i] == '\n' ? '\n' : ' ';
        if ((*at == '}' || *at == ']') && previous && *previous == ',')
            *previous = ' ';
        if (*at == '"')
            at = end_of_string(at);
        if (!strchr(" \t\n", *at))
            previous = at;
    }
    return FOSSILIZE_OK;
}
