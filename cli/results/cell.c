#include "cli/results/cell.h"

#include <math.h>
#include <stdlib.h>

#include "base/map.h"
#include "base/text.h"
#include "cli/results/csv.h"

#define DIGITS "0123456789"

static bool is_one_of(const char *text, const char *const *words)
{
    while (*words && !fz_equal_ignoring_case(text, *words))
        words++;
    return *words != NULL;
}

/* The size of a thousands separator at `text`, which exactly three digits must follow. Else 0. */
static size_t group_separator_size(const char *text, char decimal_mark)
{
    size_t size = csv_space_size(text);
    if (*text != decimal_mark && *text && strchr(".,'", *text))
        size = 1;
    return size && strspn(text + size, DIGITS) == 3 ? size : 0;
}

static bool parse_with_mark(const char *text, char decimal_mark, double *number)
{
    char plain[80];
    if (strlen(text) >= sizeof(plain))
        return false;
    size_t size = strspn(text, "+-");
    const size_t first_group = strspn(text + size, DIGITS);
    const bool may_have_groups = first_group >= 1 && first_group <= 3 && text[size] != '0';
    size += first_group;
    memcpy(plain, text, size);
    text += size;
    for (size_t skip; may_have_groups && (skip = group_separator_size(text, decimal_mark)); size += 3) {
        memcpy(plain + size, text + skip, 3);
        text += skip + 3;
    }
    for (; *text; text++) {
        if (*text != decimal_mark && strchr(".,", *text))
            return false;
        plain[size++] = (char)(*text == decimal_mark ? '.' : *text);
    }
    plain[size] = '\0';
    char *end;
    *number = strtod(plain, &end);
    return end != plain && !*end;
}

cell_value cell_parse(const char *text)
{
    double with_point = 0, with_comma = 0;
    const bool is_with_point = parse_with_mark(text, '.', &with_point);
    const char *mark = strpbrk(text, ".,");
    const bool is_with_comma = mark && parse_with_mark(text, ',', &with_comma);
    if (is_with_point && is_with_comma)
        return (cell_value){CELL_AMBIGUOUS_NUMBER, *mark == ',' ? with_point : with_comma, *mark};
    if (is_with_comma)
        return (cell_value){isfinite(with_comma) ? CELL_NUMBER : CELL_EMPTY, with_comma, ','};
    if (is_with_point)
        return (cell_value){isfinite(with_point) ? CELL_NUMBER : CELL_EMPTY, with_point, mark ? '.' : '\0'};
    if (is_one_of(text, (const char *const[]){"", "-", "n/a", "#n/a", "na", "null", "none", NULL}))
        return (cell_value){.kind = CELL_EMPTY};
    if (is_one_of(text, (const char *const[]){"true", "false", NULL}))
        return (cell_value){.kind = CELL_NUMBER, .number = fz_to_lower(*text) == 't'};
    return (cell_value){.kind = CELL_TEXT};
}

uint64_t cell_name_key(const char *name)
{
    uint64_t key = 0;
    while (*name) {
        const size_t ignored = *name == '-' || *name == '_' ? 1 : csv_space_size(name);
        if (!ignored)
            key = fz_map_key(key, (unsigned char)fz_to_lower(*name));
        name += ignored ? ignored : 1;
    }
    return key;
}
