#include "cli/results/sheet.h"

#include <math.h>
#include <stdlib.h>

#include "base/text_file.h"
#include "cli/common/text.h"
#include "cli/results/cell.h"
#include "cli/results/csv.h"

#define MAX_FILE_SIZE ((size_t)1 << 30)

/* What a column holds: a stats_column, one of these, or FIRST_STATISTIC plus an index into the names. */
enum {
    CODE_HASH_COLUMN = STATS_FIXED_COUNT,
    NAME_COLUMN,
    IGNORED_COLUMN,
    FIRST_STATISTIC
};

/* Only at the end of the file is it known whether a column holds a statistic or someone's remarks. */
typedef struct column_content {
    bool has_number;
    const char *first_text;
    size_t first_text_line;
    size_t short_line, short_count, heading_count; /* The first row that ends before this column. */
} column_content;

typedef struct ambiguous_number {
    size_t value; /* An index into the sheet's values. */
    size_t line;
    const char *text;
    char mark, separator;
} ambiguous_number;

typedef struct sheet_reader {
    stats_sheet *sheet;
    stats_names *names;
    csv_reader csv;
    cli_texts fields;
    cli_numbers columns;
    size_t position_of[STATS_FIXED_COUNT]; /* SIZE_MAX for a column that is missing. */
    size_t checked_from;                   /* Columns from here on have had a row that ends before them. */
    column_content *contents;              /* For each statistic. */
    FZ_VECTOR(ambiguous_number) ambiguous;
    bool has_decimal_point, has_decimal_comma;
} sheet_reader;

#define BAD_LINE(reader, line, format, ...)                                                                  \
    CLI_FAIL(CLI_BAD_INPUT, "%s:%zu: " format, (reader)->sheet->path, line, __VA_ARGS__)

static bool contains_any(const char *text, const char *const *words)
{
    while (*words && !fz_contains_ignoring_case(text, *words))
        words++;
    return *words != NULL;
}

static bool has_heading(const cli_texts *fields, stats_column column)
{
    for (size_t i = 0; i < fields->count; i++) {
        const char *field = fields->items[i], *heading = stats_headings[column];
        if (fz_to_upper(*field) == *heading && cell_name_key(field) == cell_name_key(heading))
            return true;
    }
    return false;
}

static uint64_t identify_column(stats_names *names, const char *heading)
{
    const uint64_t key = cell_name_key(heading);
    for (size_t column = 0; column < STATS_FIXED_COUNT; column++) {
        if (key == cell_name_key(stats_headings[column]))
            return column;
    }
    if (key == cell_name_key("Hash"))
        return CODE_HASH_COLUMN;
    if (key == cell_name_key(STATS_NAME_HEADING))
        return NAME_COLUMN;
    if (!*heading ||
        contains_any(heading, (const char *const[]){"hash", "duration", "remark", "note", "comment", NULL}))
        return IGNORED_COLUMN;
    if (!fz_map_get(&names->number_of_key, key)) {
        CLI_PUSH(&names->texts, heading);
        cli_need_memory(fz_map_put(&names->number_of_key, key, names->texts.count));
    }
    return FIRST_STATISTIC + fz_map_get(&names->number_of_key, key) - 1;
}

static cli_status read_headings(sheet_reader *reader)
{
    reader->csv.separator = reader->csv.row_separator;
    reader->columns.count = 0;
    reader->checked_from = reader->fields.count;
    for (size_t column = 0; column < STATS_FIXED_COUNT; column++)
        reader->position_of[column] = SIZE_MAX;
    for (size_t i = 0; i < reader->fields.count; i++) {
        const uint64_t column = identify_column(reader->names, reader->fields.items[i]);
        if (reader->names->texts.count > CSV_MAX_COLUMNS)
            return BAD_LINE(reader, reader->csv.line, "more than %d columns", CSV_MAX_COLUMNS);
        if ((column == STATS_HASH || column == STATS_EXECUTABLE) && reader->position_of[column] != SIZE_MAX)
            return BAD_LINE(reader, reader->csv.line, "two columns are headed \"%s\"; remove one",
                            stats_headings[column]);
        if (column < STATS_FIXED_COUNT)
            reader->position_of[column] = i;
        CLI_PUSH(&reader->columns, column);
    }
    return CLI_OK;
}

static const char *fixed_field(const sheet_reader *reader, stats_column column)
{
    const size_t position = reader->position_of[column];
    return position < reader->fields.count ? reader->fields.items[position] : "";
}

static bool is_summary_label(const char *text)
{
    return contains_any(text, (const char *const[]){"total", "sum", "average", "mean", NULL});
}

/* An empty row, a title, a remark, or a row of totals. */
static bool is_not_a_shader(const sheet_reader *reader)
{
    const char *hash = fixed_field(reader, STATS_HASH), *executable = fixed_field(reader, STATS_EXECUTABLE);
    if (cell_parse(executable).kind == CELL_TEXT)
        return !*hash ? is_summary_label(executable) : is_summary_label(hash);
    /* Without an executable's name, a "hash" can only be the sum of those that look like numbers. */
    return strlen(hash) != 16 || is_summary_label(fixed_field(reader, STATS_DATABASE));
}

/* Takes off what people add to keep a spreadsheet from reading a hash as a number: 0x1a, '1a or ="1a". */
static const char *clean_hash(const char *field)
{
    char *hash = (char *)field + strspn(field, "='\"");
    hash[strcspn(hash, "\"")] = '\0';
    for (char *letter = hash; *letter; letter++)
        *letter = fz_to_lower(*letter);
    return strncmp(hash, "0x", 2) == 0 ? hash + 2 : hash;
}

/* Makes no-break spaces and tabs plain spaces. */
static const char *clean_executable(const char *field)
{
    if (!*field)
        return field;
    char *to = (char *)field;
    for (const char *from = field; *from;) {
        const size_t space = csv_space_size(from);
        *to++ = (char)(space ? ' ' : *from);
        from += space ? space : 1;
    }
    *to = '\0';
    return field;
}

static cell_value parse_cell(sheet_reader *reader, const char *field)
{
    const cell_value cell = cell_parse(field);
    reader->has_decimal_point |= cell.kind == CELL_NUMBER && cell.mark == '.';
    reader->has_decimal_comma |= cell.kind == CELL_NUMBER && cell.mark == ',';
    return cell;
}

static void read_statistic(sheet_reader *reader, size_t statistic, const char *field)
{
    column_content *content = &reader->contents[statistic];
    const cell_value cell = parse_cell(reader, field);
    if (cell.kind == CELL_TEXT && !content->first_text) {
        content->first_text = field;
        content->first_text_line = reader->csv.line;
    }
    if (cell.kind == CELL_TEXT || cell.kind == CELL_EMPTY)
        return;
    if (cell.kind == CELL_AMBIGUOUS_NUMBER)
        CLI_PUSH(&reader->ambiguous, (ambiguous_number){reader->sheet->values.count, reader->csv.line, field,
                                                        cell.mark, reader->csv.row_separator});
    content->has_number = true;
    CLI_PUSH(&reader->sheet->values, (stats_value){statistic, cell.number});
}

/* A row may have extra empty fields, and may end before columns that are not statistics. */
static cli_status check_field_count(sheet_reader *reader)
{
    cli_texts *fields = &reader->fields;
    const size_t heading_count = reader->columns.count;
    while (fields->count > heading_count && !*fields->items[fields->count - 1])
        fields->count--;
    if (fields->count > heading_count)
        return BAD_LINE(reader, reader->csv.line, "%zu fields under %zu headings", fields->count,
                        heading_count);
    for (; reader->checked_from > fields->count; reader->checked_from--) {
        const uint64_t column = reader->columns.items[reader->checked_from - 1];
        column_content *content =
            column >= FIRST_STATISTIC ? &reader->contents[column - FIRST_STATISTIC] : NULL;
        if (content && !content->short_line) {
            content->short_line = reader->csv.line;
            content->short_count = fields->count;
            content->heading_count = heading_count;
        }
    }
    return CLI_OK;
}

static cli_status read_row(sheet_reader *reader)
{
    if (is_not_a_shader(reader))
        return CLI_OK;
    CLI_TRY(check_field_count(reader));
    stats_sheet *sheet = reader->sheet;
    const char *hash = fixed_field(reader, STATS_HASH);
    if (!*hash)
        return BAD_LINE(reader, reader->csv.line, "nothing under \"%s\"; every shader's row needs its hash",
                        stats_headings[STATS_HASH]);
    if (strpbrk(hash, ".,+"))
        return BAD_LINE(reader, reader->csv.line,
                        "the hash \"%s\" was saved as a number and lost digits; import the column as text",
                        cli_safe(hash).text);
    stats_row row = {.database = fixed_field(reader, STATS_DATABASE),
                     .hash = clean_hash(hash),
                     .executable = clean_executable(fixed_field(reader, STATS_EXECUTABLE)),
                     .code_hash = NAN,
                     .line = reader->csv.line,
                     .first_value = sheet->values.count};
    for (size_t i = 0; i < reader->fields.count; i++) {
        const uint64_t column = reader->columns.items[i];
        if (column >= FIRST_STATISTIC)
            read_statistic(reader, (size_t)(column - FIRST_STATISTIC), reader->fields.items[i]);
        else if (column == CODE_HASH_COLUMN && *reader->fields.items[i])
            row.code_hash = parse_cell(reader, reader->fields.items[i]).number;
        else if (column == NAME_COLUMN && *reader->fields.items[i])
            row.name = reader->fields.items[i];
        else if (column == STATS_WALL_DURATION) /* Its large numbers show the file's thousands separator. */
            parse_cell(reader, reader->fields.items[i]);
    }
    row.value_count = sheet->values.count - row.first_value;
    CLI_PUSH(&sheet->rows, row);
    return CLI_OK;
}

static cli_status read_rows(sheet_reader *reader)
{
    size_t partial_line = 0; /* The first with only one of the two required headings. */
    stats_column missing = STATS_HASH;
    while (csv_read_row(&reader->csv, &reader->fields)) {
        if (reader->csv.is_too_wide)
            return BAD_LINE(reader, reader->csv.line, "more than %d columns", CSV_MAX_COLUMNS);
        if (reader->csv.has_open_quote)
            return BAD_LINE(reader, reader->csv.line, "%s", "a quote is never closed");
        const bool has_hash = has_heading(&reader->fields, STATS_HASH);
        const bool has_executable = has_heading(&reader->fields, STATS_EXECUTABLE);
        if (has_hash && has_executable) {
            CLI_TRY(read_headings(reader));
        } else if (reader->columns.count) {
            CLI_TRY(read_row(reader));
        } else if (!partial_line && (has_hash || has_executable)) {
            partial_line = reader->csv.line;
            missing = has_hash ? STATS_EXECUTABLE : STATS_HASH;
        }
    }
    if (!reader->columns.count && partial_line)
        return BAD_LINE(reader, partial_line, "the column \"%s\" is missing", stats_headings[missing]);
    if (!reader->columns.count)
        return BAD_LINE(reader, (size_t)1,
                        "not a file of statistics: no row has the headings \"%s\" and \"%s\"",
                        stats_headings[STATS_HASH], stats_headings[STATS_EXECUTABLE]);
    return CLI_OK;
}

static cli_status check_column(const sheet_reader *reader, size_t statistic)
{
    const column_content *content = &reader->contents[statistic];
    const char *name = reader->names->texts.items[statistic], *text = content->first_text;
    if (text && !content->has_number) {
        cli_warn("%s:%zu: ignoring the column \"%s\", which has text and no numbers", reader->sheet->path,
                 content->first_text_line, name);
        return CLI_OK;
    }
    if (text)
        return BAD_LINE(reader, content->first_text_line, "\"%s\" under \"%s\" is no number",
                        cli_safe(text).text, name);
    if (content->short_line)
        return BAD_LINE(reader, content->short_line, "%zu field%s under %zu headings", content->short_count,
                        cli_plural(content->short_count), content->heading_count);
    return CLI_OK;
}

/* The file's other numbers show its decimal mark. Failing that, a file with commas between fields has points.
 */
static cli_status resolve_number(const sheet_reader *reader, const ambiguous_number *number)
{
    if (reader->has_decimal_point == reader->has_decimal_comma && number->separator != ',')
        return BAD_LINE(
            reader, number->line,
            "cannot tell whether \"%s\" has decimals or thousands; save the file without thousands "
            "separators, and with commas between fields",
            cli_safe(number->text).text);
    const char decimal_mark = reader->has_decimal_comma && !reader->has_decimal_point ? ',' : '.';
    if (number->mark == decimal_mark)
        reader->sheet->values.items[number->value].value /= 1000;
    return CLI_OK;
}

static cli_status read_sheet(sheet_reader *reader)
{
    CLI_TRY(read_rows(reader));
    for (size_t i = 0; i < reader->names->texts.count; i++)
        CLI_TRY(check_column(reader, i));
    for (size_t i = 0; i < reader->ambiguous.count; i++)
        CLI_TRY(resolve_number(reader, &reader->ambiguous.items[i]));
    return CLI_OK;
}

static int compare_rows(const void *first, const void *second)
{
    const stats_row *left = first, *right = second;
    const char *left_hash = stats_short_hash(left), *right_hash = stats_short_hash(right);
    if (strlen(left_hash) != strlen(right_hash))
        return strlen(left_hash) < strlen(right_hash) ? -1 : 1;
    int order = strcmp(left_hash, right_hash);
    order = order ? order : strcmp(left->database, right->database);
    return order ? order : (left->line > right->line) - (left->line < right->line);
}

cli_status stats_read_sheet(stats_sheet *sheet, const char *path, stats_names *names)
{
    sheet->path = path;
    fossilize_error error;
    if (fz_read_text_file(path, MAX_FILE_SIZE, &sheet->text, &error) != FOSSILIZE_OK)
        return CLI_FAIL(CLI_BAD_INPUT, "%s", error.message);
    sheet_reader reader = {.sheet = sheet,
                           .names = names,
                           .csv = {.next = sheet->text.bytes, .next_line = 1},
                           .contents = cli_allocate(CSV_MAX_COLUMNS, sizeof(column_content))};
    const cli_status status = read_sheet(&reader);
    free((void *)reader.fields.items);
    free(reader.columns.items);
    free(reader.contents);
    free(reader.ambiguous.items);
    if (sheet->rows.count)
        qsort(sheet->rows.items, sheet->rows.count, sizeof(stats_row), compare_rows);
    return status;
}

void stats_sheet_deinit(stats_sheet *sheet)
{
    fz_buffer_deinit(&sheet->text);
    free(sheet->rows.items);
    free(sheet->values.items);
}

void stats_names_deinit(stats_names *names)
{
    free((void *)names->texts.items);
    fz_map_deinit(&names->number_of_key);
}
