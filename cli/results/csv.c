#include "cli/results/csv.h"

const char *const stats_headings[STATS_FIXED_COUNT] = {
    "Database",          "Pipeline type",       "Pipeline hash",   "PSO wall duration (ns)",
    "PSO duration (ns)", "Stage duration (ns)", "Executable name", "Subgroup size",
};

void csv_write_field(fz_buffer *out, const char *text)
{
    if (!text[strcspn(text, ",\"\r\n")]) {
        fz_buffer_text(out, text);
        return;
    }
    fz_buffer_text(out, "\"");
    for (; *text; text++)
        fz_buffer_append(out, *text == '"' ? "\"\"" : text, *text == '"' ? 2 : 1);
    fz_buffer_text(out, "\"");
}

/* Gives the byte that ended the field. */
static char read_field(csv_reader *reader, cli_texts *fields)
{
    char *from = reader->next, *to = from;
    CLI_PUSH(fields, to);
    bool is_quoted = *from == '"';
    for (from += is_quoted; *from && (is_quoted || (*from != ',' && *from != '\n')); from++) {
        if (is_quoted && *from == '"' && from[1] != '"') {
            is_quoted = false;
            continue;
        }
        from += is_quoted && *from == '"';
        reader->next_line += *from == '\n';
        *to++ = *from;
    }
    const char end = *from;
    *to = '\0';
    reader->next = from + (end != '\0');
    reader->next_line += end == '\n';
    reader->has_open_quote = is_quoted;
    return end;
}

bool csv_read_row(csv_reader *reader, cli_texts *fields)
{
    for (; *reader->next == '\n'; reader->next++)
        reader->next_line++;
    if (!*reader->next)
        return false;
    reader->line = reader->next_line;
    fields->count = 0;
    while (read_field(reader, fields) == ',')
        continue;
    return true;
}
