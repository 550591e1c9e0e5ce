/* A comparison, for a person or as JSON. */
#include <stdio.h>

#include "cli/commands/stats/compare.h"
#include "cli/common/json.h"
#include "cli/common/text.h"

enum {
    ORPHANS_PRINTED = 10
};

static bool is_in_both(const stats_total *total)
{
    return total->is_in[STATS_BEFORE] && total->is_in[STATS_AFTER];
}

static bool is_only_in(const stats_total *total, size_t side)
{
    return total->is_in[side] && !is_in_both(total);
}

static cli_short_text change_text(const double values[STATS_SIDES])
{
    const double before = values[STATS_BEFORE], after = values[STATS_AFTER];
    cli_short_text change = {"from 0"};
    if (before == after)
        change = (cli_short_text){"same"};
    else if (before != 0)
        snprintf(change.text, sizeof(change.text), "%+.2f%%",
                 (after - before) / (before < 0 ? -before : before) * 100);
    return change;
}

static void print_totals(const stats_comparison *comparison)
{
    printf("\n%-28s %14s %14s %10s %8s %8s\n", "Statistic", "Before", "After", "Change", "Helped", "Hurt");
    for (size_t i = 0; i < comparison->names.count; i++) {
        const stats_total *total = &comparison->totals[i];
        if (is_in_both(total))
            printf("%-28s %14.14g %14.14g %10s %8zu %8zu\n", cli_safe(comparison->names.items[i]).text,
                   total->sums[STATS_BEFORE], total->sums[STATS_AFTER], change_text(total->sums).text,
                   total->helped, total->hurt);
    }
}

static void print_regressions(const stats_comparison *comparison)
{
    puts(comparison->worst_count ? "\nThe worst regressions:" : "\nNo shader was hurt.");
    for (size_t i = 0; i < comparison->worst_count; i++) {
        const stats_regression *worst = &comparison->worst[i];
        printf("  %s %.14g -> %.14g (%s): %s, %s%s, in %s\n",
               cli_safe(comparison->names.items[worst->statistic]).text, worst->values[STATS_BEFORE],
               worst->values[STATS_AFTER], change_text(worst->values).text, cli_safe(worst->row->hash).text,
               cli_safe(worst->row->executable).text, worst->is_merged ? " (regrouped)" : "",
               cli_safe(worst->row->database).text);
    }
}

static void print_one_side(const stats_comparison *comparison, size_t side)
{
    const size_t orphan_count = comparison->orphans[side].count;
    bool has_any = orphan_count > 0;
    for (size_t i = 0; i < comparison->names.count; i++)
        has_any |= is_only_in(&comparison->totals[i], side);
    if (has_any)
        printf("\nOnly in %s:\n", cli_safe(comparison->sheets[side].path).text);
    for (size_t i = 0; i < comparison->names.count; i++) {
        if (is_only_in(&comparison->totals[i], side))
            printf("  the statistic %s\n", cli_safe(comparison->names.items[i]).text);
    }
    for (size_t i = 0; i < orphan_count && i < ORPHANS_PRINTED; i++) {
        const stats_orphan *orphan = &comparison->orphans[side].items[i];
        printf("  %s%spipeline %s, in %s\n",
               orphan->is_pipeline ? "" : cli_safe(orphan->row->executable).text,
               orphan->is_pipeline ? "" : " of ", cli_safe(orphan->row->hash).text,
               cli_safe(orphan->row->database).text);
    }
    if (orphan_count > ORPHANS_PRINTED)
        printf("  and %zu more, which --json lists\n", orphan_count - ORPHANS_PRINTED);
}

void stats_print_comparison(const stats_comparison *comparison)
{
    printf("Both have %zu shader%s in %zu pipeline%s.\n", comparison->shader_count,
           cli_plural(comparison->shader_count), comparison->pipeline_count,
           cli_plural(comparison->pipeline_count));
    if (comparison->merged_count)
        printf(
            "In %zu of these the drivers group stages differently, and those stages count as one shader.\n",
            comparison->merged_count);
    if (comparison->shader_count) {
        print_totals(comparison);
        print_regressions(comparison);
    }
    for (size_t side = 0; side < STATS_SIDES; side++)
        print_one_side(comparison, side);
}

static cJSON *add_place(cJSON *array, const stats_row *row, bool with_executable)
{
    cJSON *object = cli_json_append_object(array);
    cli_json_add_text(object, "database", row->database);
    cli_json_add_text(object, "hash", row->hash);
    cli_json_add_text(object, "executable", with_executable ? row->executable : NULL);
    return object;
}

static void add_values(cJSON *object, const double values[STATS_SIDES])
{
    cJSON_AddNumberToObject(object, "before", values[STATS_BEFORE]);
    cJSON_AddNumberToObject(object, "after", values[STATS_AFTER]);
}

static void add_one_side(cJSON *object, const stats_comparison *comparison, size_t side)
{
    cJSON *statistics = cJSON_AddArrayToObject(object, "statistics");
    cJSON *pipelines = cJSON_AddArrayToObject(object, "pipelines");
    cJSON *executables = cJSON_AddArrayToObject(object, "executables");
    for (size_t i = 0; i < comparison->names.count; i++) {
        if (is_only_in(&comparison->totals[i], side))
            cJSON_AddItemToArray(statistics, cJSON_CreateString(comparison->names.items[i]));
    }
    for (size_t i = 0; i < comparison->orphans[side].count; i++) {
        const stats_orphan *orphan = &comparison->orphans[side].items[i];
        add_place(orphan->is_pipeline ? pipelines : executables, orphan->row, !orphan->is_pipeline);
    }
}

void stats_print_comparison_json(const stats_comparison *comparison)
{
    cJSON *document = cJSON_CreateObject();
    cli_json_add_count(document, "pipelines", comparison->pipeline_count);
    cli_json_add_count(document, "shaders", comparison->shader_count);
    cli_json_add_count(document, "regrouped", comparison->merged_count);
    cJSON *statistics = cJSON_AddArrayToObject(document, "statistics");
    for (size_t i = 0; i < comparison->names.count; i++) {
        const stats_total *total = &comparison->totals[i];
        if (!is_in_both(total))
            continue;
        cJSON *object = cli_json_append_object(statistics);
        cli_json_add_text(object, "name", comparison->names.items[i]);
        add_values(object, total->sums);
        cli_json_add_count(object, "helped", total->helped);
        cli_json_add_count(object, "hurt", total->hurt);
    }
    cJSON *regressions = cJSON_AddArrayToObject(document, "worstRegressions");
    for (size_t i = 0; i < comparison->worst_count; i++) {
        const stats_regression *worst = &comparison->worst[i];
        cJSON *object = add_place(regressions, worst->row, true);
        cli_json_add_text(object, "statistic", comparison->names.items[worst->statistic]);
        add_values(object, worst->values);
    }
    add_one_side(cJSON_AddObjectToObject(document, "onlyBefore"), comparison, STATS_BEFORE);
    add_one_side(cJSON_AddObjectToObject(document, "onlyAfter"), comparison, STATS_AFTER);
    cli_json_print(document);
}
