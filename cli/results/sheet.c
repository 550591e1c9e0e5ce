#include "cli/results/sheet.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

#include "base/text_file.h"
#include "cli/common/text.h"
#include "cli/results/csv.h"

#define MAX_FILE ((size_t)1 << 30)
#define UNUSED_COLUMN UINT64_MAX

typedef struct sheet_reader {
    stats_sheet *sheet;
    cli_texts *names;
    csv_reader csv;
    cli_texts fields;
    cli_numbers columns; /* A stats_column, or STATS_FIXED_COUNT plus a statistic. */
} sheet_reader;

static stats_column fixed_column(const char *heading)
{
    size_t column = 0;
    while (column < STATS_FIXED_COUNT && !fz_equal_ignoring_case(heading, stats_headings[column]))
        column++;
    return (stats_column)column;
}

static bool has_heading(const cli_texts *fields, stats_column column)
{
    for (size_t i = 0; i < fields->count; i++) {
        if (fz_equal_ignoring_case(fields->items[i], stats_headings[column]))
            return true;
    }
    return false;
}

static size_t number_statistic(sheet_reader *reader, const char *name)
{
    cli_texts *names = reader->names;
    for (size_t i = 0; i < names->count; i++) {
        if (fz_equal_ignoring_case(names->items[i], name))
            return i;
    }
    CLI_PUSH(names, name);
    return names->count - 1;
}

static void read_headings(sheet_reader *reader)
{
    reader->columns.count = 0;
    for (size_t i = 0; i < reader->fields.count; i++) {
        const char *heading = reader->fields.items[i];
        uint64_t column = fixed_column(heading);
        if (column == STATS_FIXED_COUNT)
            column = !*heading || fz_contains_ignoring_case(heading, "hash")
                         ? UNUSED_COLUMN
                         : STATS_FIXED_COUNT + number_statistic(reader, heading);
        CLI_PUSH(&reader->columns, column);
    }
}

static bool parse_value(const char *text, double *value)
{
    *value = fz_equal_ignoring_case(text, "true");
    if (*value != 0 || fz_equal_ignoring_case(text, "false"))
        return true;
    char *end;
    *value = strtod(text, &end);
    return end != text && end[strspn(end, " ")] == '\0';
}

static const char *lower_in_place(const char *field)
{
    for (char *letter = (char *)field; *letter; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    return field;
}

static cli_status read_row(sheet_reader *reader)
{
    stats_sheet *sheet = reader->sheet;
    if (reader->fields.count != reader->columns.count)
        return CLI_FAIL(CLI_BAD_INPUT, "%s:%zu: %zu field%s under %zu headings", sheet->path,
                        reader->csv.line, reader->fields.count, cli_plural(reader->fields.count),
                        reader->columns.count);
    stats_row row = {"", "", "", reader->csv.line, sheet->values.count, 0};
    for (size_t i = 0; i < reader->fields.count; i++) {
        const char *field = reader->fields.items[i];
        const uint64_t column = reader->columns.items[i];
        row.database = column == STATS_DATABASE ? field : row.database;
        row.hash = column == STATS_HASH ? lower_in_place(field) : row.hash;
        row.executable = column == STATS_EXECUTABLE ? field : row.executable;
        if (column < STATS_FIXED_COUNT || column == UNUSED_COLUMN || !*field)
            continue;
        stats_value value = {.statistic = (size_t)(column - STATS_FIXED_COUNT)};
        if (!parse_value(field, &value.value))
            return CLI_FAIL(CLI_BAD_INPUT, "%s:%zu: \"%s\" under \"%s\" is no number", sheet->path, row.line,
                            cli_safe(field).text, reader->names->items[value.statistic]);
        if (isfinite(value.value))
            CLI_PUSH(&sheet->values, value);
    }
    row.value_count = sheet->values.count - row.first_value;
    CLI_PUSH(&sheet->rows, row);
    return CLI_OK;
}

static cli_status read_rows(sheet_reader *reader)
{
    const char *path = reader->sheet->path;
    while (csv_read_row(&reader->csv, &reader->fields)) {
        const bool is_headings =
            has_heading(&reader->fields, STATS_HASH) && has_heading(&reader->fields, STATS_EXECUTABLE);
        if (!is_headings && !reader->columns.count)
            break;
        if (reader->csv.has_open_quote)
            return CLI_FAIL(CLI_BAD_INPUT, "%s:%zu: a quote is never closed", path, reader->csv.line);
        if (is_headings && reader->names->count + reader->fields.count > STATS_MAX_COLUMNS)
            return CLI_FAIL(CLI_BAD_INPUT, "%s:%zu: more than %d columns", path, reader->csv.line,
                            STATS_MAX_COLUMNS);
        if (is_headings)
            read_headings(reader);
        else
            CLI_TRY(read_row(reader));
    }
    if (!reader->columns.count)
        return CLI_FAIL(CLI_BAD_INPUT,
                        "%s:1: not a file of statistics: it lacks the headings \"%s\" and \"%s\"", path,
                        stats_headings[STATS_HASH], stats_headings[STATS_EXECUTABLE]);
    return CLI_OK;
}

static int compare_rows(const void *first, const void *second)
{
    const stats_row *left = first, *right = second;
    int order = strcmp(left->hash, right->hash);
    order = order ? order : strcmp(left->database, right->database);
    return order ? order : (left->line > right->line) - (left->line < right->line);
}

cli_status stats_read_sheet(stats_sheet *sheet, const char *path, cli_texts *names)
{
    sheet->path = path;
    fossilize_error error;
    if (fz_read_text_file(path, MAX_FILE, &sheet->text, &error) != FOSSILIZE_OK)
        return CLI_FAIL(CLI_BAD_INPUT, "%s", error.message);
    sheet_reader reader = {
        .sheet = sheet, .names = names, .csv = {.next = sheet->text.bytes, .next_line = 1}};
    const cli_status status = read_rows(&reader);
    free((void *)reader.fields.items);
    free(reader.columns.items);
    if (sheet->rows.count)
        qsort(sheet->rows.items, sheet->rows.count, sizeof(stats_row), compare_rows);
    return status;
}

void stats_destroy_sheet(stats_sheet *sheet)
{
    fz_buffer_deinit(&sheet->text);
    free(sheet->rows.items);
    free(sheet->values.items);
}
