#include "cli/results/csv.h"

const char *const stats_headings[STATS_FIXED_COUNT] = {
    "Database",          "Pipeline type",       "Pipeline hash",   "PSO wall duration (ns)",
    "PSO duration (ns)", "Stage duration (ns)", "Executable name", "Subgroup size",
};

static const char separators[] = ",;\t|";

static bool is_negative_number(const char *text)
{
    return *text == '-' && text[1] && !text[1 + strspn(text + 1, "0123456789.")];
}

/* Leading apostrophes are skipped, so that adding one and removing it again always gives the same text. */
static bool looks_like_formula(const char *text)
{
    if (is_negative_number(text))
        return false;
    text += strspn(text, "' ");
    return *text && strchr("=+-@\t\r\n", *text);
}

void csv_write_field(fz_buffer *out, const char *text)
{
    /* A spreadsheet may split at any separator, which would start a new cell, and so perhaps a formula. */
    const char *quote = strpbrk(text, separators) || strpbrk(text, "\"\r\n") ? "\"" : "";
    fz_buffer_text(out, quote);
    fz_buffer_text(out, looks_like_formula(text) ? "'" : "");
    for (const char *inner; (inner = strchr(text, '"')); text = inner + 1) {
        fz_buffer_append(out, text, (size_t)(inner - text));
        fz_buffer_text(out, "\"\"");
    }
    fz_buffer_text(out, text);
    fz_buffer_text(out, quote);
}

size_t csv_space_size(const char *text)
{
    if (*text == ' ' || *text == '\t')
        return 1;
    if (strncmp(text, "\xc2\xa0", 2) == 0)
        return 2;
    return strncmp(text, "\xe2\x80\xaf", 3) == 0 || strncmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
}

/* The current separator if the line has it outside quotes, else the line's most frequent one. */
static char choose_separator(const char *line, char current)
{
    size_t counts[sizeof(separators) - 1] = {0}, best = 0;
    bool is_quoted = false;
    for (; *line && *line != '\n' && counts[best] <= CSV_MAX_COLUMNS; line++) {
        is_quoted ^= *line == '"';
        const char *found = is_quoted ? NULL : strchr(separators, *line);
        if (found && *found == current)
            return current;
        if (found && ++counts[found - separators] > counts[best])
            best = (size_t)(found - separators);
    }
    return (char)(counts[best] || !current ? separators[best] : current);
}

static char *clean_field(char *field)
{
    while (csv_space_size(field))
        field += csv_space_size(field);
    char *end = field;
    for (char *at = field; *at;) {
        const size_t space = csv_space_size(at);
        at += space ? space : 1;
        end = space ? end : at;
    }
    *end = '\0';
    return field + (*field == '\'' && looks_like_formula(field + 1));
}

/* Returns whether the row has another field. */
static bool read_field(csv_reader *reader, char separator, cli_texts *fields)
{
    char *from = reader->next, *to = from, *field = from;
    while (*from != separator && csv_space_size(from))
        from += csv_space_size(from);
    bool is_quoted = *from == '"';
    for (from += is_quoted; *from && (is_quoted || (*from != separator && *from != '\n')); from++) {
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
    CLI_PUSH(fields, clean_field(field));
    reader->next = from + (end != '\0');
    reader->next_line += end == '\n';
    reader->has_open_quote = is_quoted;
    return end == separator;
}

bool csv_read_row(csv_reader *reader, cli_texts *fields)
{
    for (; *reader->next == '\n'; reader->next++)
        reader->next_line++;
    if (!*reader->next)
        return false;
    reader->line = reader->next_line;
    reader->row_separator = choose_separator(reader->next, reader->separator);
    fields->count = 0;
    while (!reader->is_too_wide && read_field(reader, reader->row_separator, fields))
        reader->is_too_wide = fields->count == CSV_MAX_COLUMNS;
    return true;
}
