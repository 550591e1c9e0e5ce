#include "cli/commands/stats/compare.h"

#include <math.h>
#include <stdlib.h>

#include "base/file.h"
#include "cli/common/text.h"

/* Some rows of one side, and which of them have found a partner. */
typedef struct span {
    const stats_row *rows;
    bool *is_paired;
    size_t count;
} span;

typedef struct matcher {
    stats_comparison *result;
    double *values[STATS_SIDES]; /* Of the shader in hand, for each statistic. NaN if it lacks one. */
} matcher;

static bool mentions(const char *name, const char *const *words)
{
    while (*words && !fz_contains_ignoring_case(name, *words))
        words++;
    return *words != NULL;
}

/* Vulkan does not say what a statistic means, so its name must. */
static stats_total classify(const char *name)
{
    const bool is_spill = mentions(name, (const char *const[]){"spill", "fill", NULL});
    return (stats_total){
        .higher_is_better =
            mentions(name, (const char *const[]){"per SIMD", "waves", "occupancy", "threads", NULL}),
        .is_peak = !is_spill && mentions(name, (const char *const[]){"GPR", "register", "LDS", NULL}),
    };
}

static void clear_values(matcher *match)
{
    for (size_t i = 0; i < match->result->names.count; i++)
        match->values[STATS_BEFORE][i] = match->values[STATS_AFTER][i] = NAN;
}

/* Merged stages run one after the other: their code adds up, but they need only the most registers of any. */
static void add_row(matcher *match, size_t side, const stats_row *row)
{
    for (size_t i = 0; i < row->value_count; i++) {
        const stats_value *value = &match->result->sheets[side].values.items[row->first_value + i];
        const stats_total *total = &match->result->totals[value->statistic];
        double *held = &match->values[side][value->statistic];
        if (total->higher_is_better)
            *held = fmin(*held, value->value);
        else if (total->is_peak || isnan(*held))
            *held = fmax(*held, value->value);
        else
            *held += value->value;
    }
}

static void keep_if_worst(stats_comparison *result, stats_regression regression)
{
    size_t place = result->worst_count;
    for (; place > 0 && result->worst[place - 1].harm < regression.harm; place--)
        result->worst[place] = result->worst[place - 1];
    result->worst[place] = regression;
    result->worst_count += result->worst_count < STATS_WORST_KEPT;
}

static void count_shader(matcher *match, const stats_row *row, bool is_merged)
{
    stats_comparison *result = match->result;
    result->shader_count++;
    for (size_t i = 0; i < result->names.count; i++) {
        const double before = match->values[STATS_BEFORE][i], after = match->values[STATS_AFTER][i];
        stats_total *total = &result->totals[i];
        if (isnan(before) || isnan(after))
            continue;
        total->sums[STATS_BEFORE] += before;
        total->sums[STATS_AFTER] += after;
        const double loss = total->higher_is_better ? before - after : after - before;
        total->helped += loss < 0;
        total->hurt += loss > 0;
        if (loss > 0)
            keep_if_worst(result,
                          (stats_regression){
                              row, is_merged, i, {before, after}, loss / (before != 0 ? fabs(before) : 1)});
    }
    clear_values(match);
}

static void pair_by_name(matcher *match, span before, span after)
{
    for (size_t i = 0, first_free = 0; i < before.count; i++) {
        while (first_free < after.count && after.is_paired[first_free])
            first_free++;
        for (size_t k = first_free; k < after.count && !before.is_paired[i]; k++) {
            if (after.is_paired[k] ||
                !fz_equal_ignoring_case(before.rows[i].executable, after.rows[k].executable))
                continue;
            before.is_paired[i] = after.is_paired[k] = true;
            add_row(match, STATS_BEFORE, &before.rows[i]);
            add_row(match, STATS_AFTER, &after.rows[k]);
            count_shader(match, &after.rows[k], false);
        }
    }
}

static const stats_row *first_unpaired(span rows)
{
    for (size_t i = 0; i < rows.count; i++) {
        if (!rows.is_paired[i])
            return &rows.rows[i];
    }
    return NULL;
}

/* What is left on both sides is the same stages in other groups, and counts as one shader. */
static void compare_pipeline(matcher *match, const span sides[STATS_SIDES])
{
    match->result->pipeline_count++;
    pair_by_name(match, sides[STATS_BEFORE], sides[STATS_AFTER]);
    const stats_row *rest = first_unpaired(sides[STATS_AFTER]);
    const bool is_merged = rest && first_unpaired(sides[STATS_BEFORE]);
    for (size_t side = 0; side < STATS_SIDES; side++) {
        for (size_t i = 0; i < sides[side].count; i++) {
            if (!sides[side].is_paired[i] && is_merged)
                add_row(match, side, &sides[side].rows[i]);
            else if (!sides[side].is_paired[i])
                CLI_PUSH(&match->result->orphans[side], (stats_orphan){&sides[side].rows[i], false});
            sides[side].is_paired[i] = true;
        }
    }
    match->result->merged_count += is_merged;
    if (is_merged)
        count_shader(match, rest, true);
}

/* Takes from the front of `rest` the rows with the first one's hash and, if asked, its database. */
static span take(span *rest, bool by_database)
{
    span taken = {rest->rows, rest->is_paired, 0};
    while (taken.count < rest->count && strcmp(taken.rows[taken.count].hash, taken.rows->hash) == 0 &&
           (!by_database || strcmp(taken.rows[taken.count].database, taken.rows->database) == 0))
        taken.count++;
    *rest = (span){rest->rows + taken.count, rest->is_paired + taken.count, rest->count - taken.count};
    return taken;
}

typedef enum likeness {
    SAME_PATH,
    SAME_FILE_NAME,
    ANY_FILE,
    LIKENESS_COUNT
} likeness;

static bool is_alike(const char *first, const char *second, likeness wanted)
{
    if (wanted == SAME_FILE_NAME)
        return strcmp(fz_path_name(first), fz_path_name(second)) == 0;
    return wanted == ANY_FILE || strcmp(first, second) == 0;
}

/* One hash may be in several archives, and an archive may have another path on the other side. */
static void compare_hash(matcher *match, const span sides[STATS_SIDES])
{
    for (likeness wanted = SAME_PATH; wanted < LIKENESS_COUNT; wanted++) {
        for (span befores = sides[STATS_BEFORE]; befores.count;) {
            const span before = take(&befores, true);
            for (span afters = sides[STATS_AFTER]; afters.count && !*before.is_paired;) {
                const span after = take(&afters, true);
                if (!*after.is_paired && is_alike(before.rows->database, after.rows->database, wanted))
                    compare_pipeline(match, (const span[]){before, after});
            }
        }
    }
    for (size_t side = 0; side < STATS_SIDES; side++) {
        for (span rest = sides[side]; rest.count;) {
            const span pipeline = take(&rest, true);
            if (!*pipeline.is_paired)
                CLI_PUSH(&match->result->orphans[side], (stats_orphan){pipeline.rows, true});
        }
    }
}

static void compare_sheets(matcher *match, span before, span after)
{
    while (before.count || after.count) {
        const int order = !before.count ? 1 : !after.count ? -1 : strcmp(before.rows->hash, after.rows->hash);
        const span sides[] = {order <= 0 ? take(&before, false) : (span){0},
                              order >= 0 ? take(&after, false) : (span){0}};
        compare_hash(match, sides);
    }
}

cli_status stats_compare(stats_comparison *comparison, const char *before, const char *after)
{
    CLI_TRY(stats_read_sheet(&comparison->sheets[STATS_BEFORE], before, &comparison->names));
    CLI_TRY(stats_read_sheet(&comparison->sheets[STATS_AFTER], after, &comparison->names));
    const size_t name_count = comparison->names.count;
    comparison->totals = cli_allocate(name_count + 1, sizeof(stats_total));
    for (size_t i = 0; i < name_count; i++)
        comparison->totals[i] = classify(comparison->names.items[i]);

    matcher match = {.result = comparison};
    span all[STATS_SIDES];
    for (size_t side = 0; side < STATS_SIDES; side++) {
        const stats_sheet *sheet = &comparison->sheets[side];
        for (size_t i = 0; i < sheet->values.count; i++)
            comparison->totals[sheet->values.items[i].statistic].is_in[side] = true;
        all[side] =
            (span){sheet->rows.items, cli_allocate(sheet->rows.count + 1, sizeof(bool)), sheet->rows.count};
        match.values[side] = cli_allocate(name_count + 1, sizeof(double));
    }
    clear_values(&match);
    compare_sheets(&match, all[STATS_BEFORE], all[STATS_AFTER]);
    for (size_t side = 0; side < STATS_SIDES; side++) {
        free(all[side].is_paired);
        free(match.values[side]);
    }
    return CLI_OK;
}

void stats_destroy_comparison(stats_comparison *comparison)
{
    for (size_t side = 0; side < STATS_SIDES; side++) {
        stats_destroy_sheet(&comparison->sheets[side]);
        free(comparison->orphans[side].items);
    }
    free((void *)comparison->names.items);
    free(comparison->totals);
}
