/* Quoting on Windows, where cmd.exe parses a command line first, and the program then splits it into
 * arguments. */
#include "cli/os/process_windows.h"

/* os_append_command_line compares this pointer, and does not escape the command that follows it. */
static const char shell_switches[] = "/d /s /c";

void os_shell_arguments(const char *command, const char *arguments[4])
{
    arguments[0] = "cmd.exe";
    arguments[1] = shell_switches;
    arguments[2] = command;
    arguments[3] = NULL;
}

/* Backslashes are doubled only before a quote. */
static void append_quoted(fz_buffer *out, const char *text, size_t size)
{
    size_t backslashes = 0;
    fz_buffer_text(out, "\"");
    for (size_t i = 0; i <= size; i++) {
        const bool is_end = i == size;
        if (is_end || text[i] == '"')
            for (size_t more = backslashes + !is_end; more; more--)
                fz_buffer_text(out, "\\");
        fz_buffer_append(out, is_end ? "\"" : text + i, 1);
        backslashes = !is_end && text[i] == '\\' ? backslashes + 1 : 0;
    }
}

static bool is_plain(const char *word)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./\\:";
    return *word && !word[strspn(word, plain)];
}

void os_append_command_line(fz_buffer *line, const char *const *arguments)
{
    if (arguments[1] == shell_switches) {
        fz_buffer_printf(line, "%s %s \"%s\"", arguments[0], arguments[1], arguments[2]);
        return;
    }
    for (size_t i = 0; arguments[i]; i++) {
        fz_buffer_text(line, i ? " " : "");
        if (is_plain(arguments[i]))
            fz_buffer_text(line, arguments[i]);
        else
            append_quoted(line, arguments[i], strlen(arguments[i]));
    }
}

/* Quotes do not hide % and " from cmd.exe, so those two are escaped outside them. */
void os_shell_quote(fz_buffer *out, const char *word)
{
    if (!*word || is_plain(word)) {
        fz_buffer_text(out, *word ? word : "\"\"");
        return;
    }
    while (*word) {
        const size_t size = strcspn(word, "%\"");
        if (size)
            append_quoted(out, word, size);
        else
            fz_buffer_text(out, *word == '%' ? "^%" : "\\^\"");
        word += size ? size : 1;
    }
}

/* `set` keeps quotes, and a space before the "&&", as part of the value. */
void os_shell_program(fz_buffer *out, const char *const *variables, size_t count, const char *program)
{
    for (size_t i = 0; i < count; i++) {
        fz_buffer_text(out, "set ");
        for (const char *at = variables[i]; *at; at++)
            fz_buffer_printf(out, "%s%c", strchr("^&|<>()%\"", *at) ? "^" : "", *at);
        fz_buffer_text(out, "&& ");
    }
    os_shell_quote(out, program);
}
