/* Prints a comparison for a person: as plain text, or as Markdown for a merge request. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/commands/stats/compare.h"
#include "cli/common/text.h"

enum {
    MAX_UNMATCHED_PRINTED = 10,
    MAX_ARCHIVE_COLUMNS = 32,
};

typedef struct printer {
    const stats_comparison *comparison;
    bool as_markdown;
    cli_texts cells; /* Of the table that is being built, row by row. Each is allocated. */
} printer;

/* For names from the files, which must not become Markdown, HTML, a link, a mention or a terminal's escape
 * sequence. */
static void print_name(const printer *out, const char *name)
{
    const cli_short_text safe = cli_safe(name);
    for (const char *at = safe.text; *at; at++) {
        const bool is_in_address =
            fz_skip_prefix(at, "://") || (at - safe.text >= 3 && fz_skip_prefix(at - 3, "www."));
        if (out->as_markdown && (is_in_address || strchr("\\`*_[]<>|&~$@#!", *at)))
            putchar('\\');
        putchar(*at);
    }
}

#define ADD_CELL(out, ...) CLI_PUSH(&(out)->cells, cli_format(__VA_ARGS__))

static void print_markdown_rule(size_t column_count)
{
    for (size_t column = 0; column < column_count; column++)
        fputs(column ? " ---: |" : "| --- |", stdout);
    putchar('\n');
}

/* The first row holds the headings. The first column is aligned left, and the others right. */
static void print_table(printer *out, size_t column_count)
{
    size_t *widths = cli_allocate(column_count, sizeof(*widths));
    for (size_t i = 0; i < out->cells.count; i++) {
        const size_t width = strlen(cli_safe(out->cells.items[i]).text);
        widths[i % column_count] = width > widths[i % column_count] ? width : widths[i % column_count];
    }
    putchar('\n');
    for (size_t i = 0; i < out->cells.count; i++) {
        const size_t column = i % column_count;
        if (out->as_markdown) {
            fputs(column ? " " : "| ", stdout);
            print_name(out, out->cells.items[i]);
            fputs(" |", stdout);
        } else {
            printf(column ? "  %*s" : "%-*s", (int)widths[column], cli_safe(out->cells.items[i]).text);
        }
        if (column + 1 == column_count)
            putchar('\n');
        if (out->as_markdown && i + 1 == column_count)
            print_markdown_rule(column_count);
        free((void *)out->cells.items[i]);
    }
    out->cells.count = 0;
    free(widths);
}

static cli_short_text change_text(const double values[STATS_SIDES])
{
    const double percent = stats_percent_change(values);
    if (percent == 0)
        return (cli_short_text){"same"};
    cli_short_text change = {"from 0"};
    if (isfinite(percent))
        snprintf(change.text, sizeof(change.text), "%+.2f%%", percent);
    return change;
}

static bool has_changed(const stats_statistic *statistic)
{
    return statistic->total.helped || statistic->total.hurt;
}

/* The table of affected shaders lists only the statistics that changed. */
static void print_totals(printer *out, bool of_affected)
{
    static const char *const headings[] = {"Statistic", "Before", "After", "Change", "Helped", "Hurt"};
    const size_t column_count = of_affected ? 4 : FZ_COUNT_OF(headings);
    for (size_t i = 0; i < column_count; i++)
        ADD_CELL(out, "%s", headings[i]);
    for (size_t i = 0; i < out->comparison->statistics.count; i++) {
        const stats_statistic *statistic = &out->comparison->statistics.items[i];
        if (of_affected ? !has_changed(statistic) : !stats_is_compared(statistic))
            continue;
        const double *sums = of_affected ? statistic->total.affected_sums : statistic->total.sums;
        ADD_CELL(out, "%s", statistic->name);
        ADD_CELL(out, "%.14g", sums[STATS_BEFORE]);
        ADD_CELL(out, "%.14g", sums[STATS_AFTER]);
        ADD_CELL(out, "%s", change_text(sums).text);
        if (!of_affected) {
            ADD_CELL(out, "%zu", statistic->total.helped);
            ADD_CELL(out, "%zu", statistic->total.hurt);
        }
    }
    print_table(out, column_count);
}

/* The length of the folder that all archives are in. They are sorted, so the first and the last decide. */
static size_t common_folder_size(const stats_comparison *comparison)
{
    const char *first = comparison->archives.items[0].database;
    const char *last = comparison->archives.items[comparison->archives.count - 1].database;
    size_t size = 0;
    for (size_t i = 0; first[i] && first[i] == last[i]; i++)
        size = first[i] == '/' || first[i] == '\\' ? i + 1 : size;
    return size;
}

static void add_archive_row(printer *out, const stats_archive *archive, const cli_numbers *statistics)
{
    ADD_CELL(out, "%s", archive->database + common_folder_size(out->comparison));
    ADD_CELL(out, "%zu", archive->shader_count);
    ADD_CELL(out, "%zu", archive->affected_count);
    for (size_t i = 0, k = 0; i < statistics->count; i++) {
        while (k < archive->totals.count && archive->totals.items[k].statistic < statistics->items[i])
            k++;
        const bool has_it =
            k < archive->totals.count && archive->totals.items[k].statistic == statistics->items[i];
        ADD_CELL(out, "%s", has_it ? change_text(archive->totals.items[k].sums).text : "");
    }
}

static void print_archives(printer *out)
{
    const stats_comparison *comparison = out->comparison;
    puts("\nThe change in each affected archive:");
    ADD_CELL(out, "Archive");
    ADD_CELL(out, "Shaders");
    ADD_CELL(out, "Affected");
    cli_numbers statistics = {0};
    for (size_t i = 0; i < comparison->statistics.count && statistics.count < MAX_ARCHIVE_COLUMNS; i++) {
        if (has_changed(&comparison->statistics.items[i])) {
            CLI_PUSH(&statistics, i);
            ADD_CELL(out, "%s", comparison->statistics.items[i].name);
        }
    }
    const size_t column_count = out->cells.count;
    for (size_t i = 0; i < comparison->archives.count; i++) {
        if (comparison->archives.items[i].affected_count)
            add_archive_row(out, &comparison->archives.items[i], &statistics);
    }
    print_table(out, column_count);
    free(statistics.items);
}

static void start_list_item(const printer *out)
{
    fputs(out->as_markdown ? "- " : "  ", stdout);
}

/* Ends the line that introduces a list. */
static void start_list(const printer *out)
{
    puts(out->as_markdown ? ":\n" : ":");
}

static void print_command(const printer *out, const stats_change *change)
{
    char *command = stats_disasm_command(change);
    const size_t size = 4 * strlen(command) + 8;
    char *safe = cli_allocate(size, 1);
    cli_make_safe(safe, size, command);
    /* In Markdown, this indentation makes it a code block within the list item. */
    printf(out->as_markdown ? "\n      %s\n\n" : "      %s\n", safe);
    free(safe);
    free(command);
}

/* Free it. */
static char *hash_and_name(const stats_row *row)
{
    return row->name ? cli_format("%s \"%s\"", row->hash, row->name) : cli_format("%s", row->hash);
}

static void print_changes(const printer *out, const stats_changes *changes, const char *title,
                          const char *if_none)
{
    if (!changes->count) {
        printf("\n%s\n", if_none);
        return;
    }
    printf("\n%s", title);
    start_list(out);
    for (size_t i = 0; i < changes->count; i++) {
        const stats_change *change = &changes->items[i];
        char *pipeline = hash_and_name(change->row);
        char *rest = cli_format("%s, %s%s, in ", pipeline, change->row->executable,
                                change->is_regrouped ? " (regrouped)" : "");
        start_list_item(out);
        print_name(out, out->comparison->statistics.items[change->statistic].name);
        printf(" %.14g -> %.14g (%s): ", change->values[STATS_BEFORE], change->values[STATS_AFTER],
               change_text(change->values).text);
        print_name(out, rest);
        print_name(out, change->row->database);
        putchar('\n');
        print_command(out, change);
        free(rest);
        free(pipeline);
    }
}

static void print_one_side(const printer *out, size_t side)
{
    const stats_comparison *comparison = out->comparison;
    const size_t unmatched_count = comparison->unmatched[side].count;
    bool has_any = unmatched_count > 0;
    for (size_t i = 0; i < comparison->statistics.count; i++)
        has_any |= stats_is_only_in(&comparison->statistics.items[i], side);
    if (!has_any)
        return;
    fputs("\nOnly in ", stdout);
    print_name(out, comparison->sheets[side].path);
    start_list(out);
    for (size_t i = 0; i < comparison->statistics.count; i++) {
        if (stats_is_only_in(&comparison->statistics.items[i], side)) {
            start_list_item(out);
            fputs("the statistic ", stdout);
            print_name(out, comparison->statistics.items[i].name);
            putchar('\n');
        }
    }
    for (size_t i = 0; i < unmatched_count && i < MAX_UNMATCHED_PRINTED; i++) {
        const stats_unmatched *unmatched = &comparison->unmatched[side].items[i];
        char *pipeline = hash_and_name(unmatched->row);
        char *what = unmatched->is_pipeline
                         ? cli_format("pipeline %s, in ", pipeline)
                         : cli_format("%s of pipeline %s, in ", unmatched->row->executable, pipeline);
        start_list_item(out);
        print_name(out, what);
        print_name(out, unmatched->row->database);
        putchar('\n');
        free(what);
        free(pipeline);
    }
    if (unmatched_count > MAX_UNMATCHED_PRINTED) {
        start_list_item(out);
        printf("and %zu more, which --json lists\n", unmatched_count - MAX_UNMATCHED_PRINTED);
    }
}

static void print_differences(printer *out)
{
    const stats_comparison *comparison = out->comparison;
    print_totals(out, false);
    if (comparison->affected_count) {
        printf("\nTotals of the %zu affected shader%s (%.2f%% of all):\n", comparison->affected_count,
               cli_plural(comparison->affected_count),
               100.0 * (double)comparison->affected_count / (double)comparison->shader_count);
        if (comparison->worst.count || comparison->best.count)
            print_totals(out, true);
    }
    if (comparison->affected_count && comparison->archives.count > 1)
        print_archives(out);
    print_changes(out, &comparison->worst, "The worst regressions", "No shader was hurt.");
    print_changes(out, &comparison->best, "The best improvements", "No shader was helped.");
}

void stats_print_comparison(const stats_comparison *comparison, bool as_markdown)
{
    printer out = {.comparison = comparison, .as_markdown = as_markdown};
    printf("Both have %zu shader%s in %zu pipeline%s.\n", comparison->shader_count,
           cli_plural(comparison->shader_count), comparison->pipeline_count,
           cli_plural(comparison->pipeline_count));
    if (comparison->regrouped_count)
        printf(
            "In %zu of these the drivers group stages differently, and those stages count as one shader.\n",
            comparison->regrouped_count);
    if (comparison->shader_count)
        print_differences(&out);
    for (size_t side = 0; side < STATS_SIDES; side++)
        print_one_side(&out, side);
    free((void *)out.cells.items);
}
