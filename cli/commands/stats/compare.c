#include "cli/commands/stats/compare.h"

#include <math.h>
#include <stdlib.h>

#include "base/hash.h"
#include "cli/common/text.h"
#include "cli/os/process.h"
#include "cli/results/cell.h"

typedef double value_pair[STATS_SIDES];

typedef struct comparer {
    stats_comparison *result;
    bool compares_code_hashes;
    stats_groups executables[STATS_SIDES];
    fz_map archive_numbers; /* From the hash of a path to an index plus one. */
    fz_map total_numbers;   /* The same for an archive's totals, by archive and statistic. */
    /* The current shader. */
    const char *database;
    value_pair *values;  /* For each statistic. NaN on a side that lacks it. */
    cli_numbers present; /* The statistics that it has on either side. */
} comparer;

static bool mentions(const char *name, const char *const *words)
{
    while (*words && !fz_contains_ignoring_case(name, *words))
        words++;
    return *words != NULL;
}

/* Vulkan does not say what a statistic means, so this goes by its name. */
static stats_statistic classify(const char *name)
{
    static const char *const better_if_higher[] = {"per SIMD", "waves", "occupancy", "threads",
                                                   "score",    "VOPD",  NULL};
    const bool is_spill = mentions(name, (const char *const[]){"spill", "fill", NULL});
    return (stats_statistic){
        .name = name,
        .higher_is_better = mentions(name, better_if_higher),
        .is_peak = !is_spill && mentions(name, (const char *const[]){"GPR", "register", "LDS", NULL}),
    };
}

/* Adds an executable to the current shader. */
static void add_row(comparer *state, size_t side, const stats_row *row)
{
    for (size_t i = 0; i < row->value_count; i++) {
        const stats_value *value = &state->result->sheets[side].values.items[row->first_value + i];
        const stats_statistic *statistic = &state->result->statistics.items[value->statistic];
        double *pair = state->values[value->statistic];
        if (!statistic->is_selected)
            continue;
        if (isnan(pair[STATS_BEFORE]) && isnan(pair[STATS_AFTER]))
            CLI_PUSH(&state->present, value->statistic);
        if (statistic->higher_is_better)
            pair[side] = fmin(pair[side], value->value);
        else if (statistic->is_peak || isnan(pair[side]))
            pair[side] = fmax(pair[side], value->value);
        else
            pair[side] += value->value;
    }
}

static void keep_if_large(stats_changes *changes, stats_change change)
{
    size_t position = changes->count;
    for (; position > 0 && changes->items[position - 1].size < change.size; position--)
        changes->items[position] = changes->items[position - 1];
    changes->items[position] = change;
    changes->count += changes->count < STATS_MAX_LISTED_CHANGES;
}

static size_t find_archive(comparer *state, const char *database)
{
    const uint64_t key = fz_xxh3(database, strlen(database));
    if (!fz_map_get(&state->archive_numbers, key)) {
        CLI_PUSH(&state->result->archives, (stats_archive){.database = database});
        cli_need_memory(fz_map_put(&state->archive_numbers, key, state->result->archives.count));
    }
    return (size_t)fz_map_get(&state->archive_numbers, key) - 1;
}

static stats_total *find_archive_total(comparer *state, size_t archive_index, size_t statistic)
{
    stats_archive *archive = &state->result->archives.items[archive_index];
    const uint64_t key = fz_map_key(archive_index, statistic);
    if (!fz_map_get(&state->total_numbers, key)) {
        CLI_PUSH(&archive->totals, (stats_total){.statistic = statistic});
        cli_need_memory(fz_map_put(&state->total_numbers, key, archive->totals.count));
    }
    return &archive->totals.items[fz_map_get(&state->total_numbers, key) - 1];
}

static void add_to_total(stats_total *total, const double values[STATS_SIDES], double loss, bool is_affected)
{
    for (size_t side = 0; side < STATS_SIDES; side++) {
        total->sums[side] += values[side];
        total->affected_sums[side] += is_affected ? values[side] : 0;
    }
    total->helped += loss < 0;
    total->hurt += loss > 0;
}

/* Adds the current shader to the totals, and clears it. */
static void count_shader(comparer *state, const stats_row *row, bool is_regrouped, bool has_new_code)
{
    stats_comparison *result = state->result;
    bool is_affected = has_new_code;
    for (size_t i = 0; i < state->present.count; i++) {
        const double *values = state->values[state->present.items[i]];
        is_affected |= islessgreater(values[STATS_BEFORE], values[STATS_AFTER]);
    }
    const size_t archive = find_archive(state, state->database);
    result->shader_count++;
    result->affected_count += is_affected;
    result->archives.items[archive].shader_count++;
    result->archives.items[archive].affected_count += is_affected;
    for (size_t i = 0; i < state->present.count; i++) {
        const size_t number = (size_t)state->present.items[i];
        const double before = state->values[number][STATS_BEFORE], after = state->values[number][STATS_AFTER];
        state->values[number][STATS_BEFORE] = state->values[number][STATS_AFTER] = NAN;
        if (isnan(before) || isnan(after))
            continue;
        stats_statistic *statistic = &result->statistics.items[number];
        const double loss = statistic->higher_is_better ? before - after : after - before;
        const stats_change change = {
            row, is_regrouped, number, {before, after}, fabs(loss / (before != 0 ? before : 1))};
        add_to_total(&statistic->total, change.values, loss, is_affected);
        add_to_total(find_archive_total(state, archive, number), change.values, loss, is_affected);
        if (loss != 0)
            keep_if_large(loss > 0 ? &result->worst : &result->best, change);
    }
    state->present.count = 0;
}

static const stats_row *first_unpaired(const stats_groups *groups)
{
    for (size_t i = 0; i < groups->count; i++) {
        if (!groups->items[i].partner)
            return groups->items[i].rows;
    }
    return NULL;
}

static void compare_pipeline(comparer *state, const stats_group *pipeline)
{
    stats_groups *executables = state->executables;
    stats_match_executables(pipeline, executables);
    state->result->pipeline_count++;
    state->database = (*pipeline->partner->rows->database ? pipeline->partner : pipeline)->rows->database;
    for (size_t i = 0; i < executables[STATS_BEFORE].count; i++) {
        const stats_group *before = &executables[STATS_BEFORE].items[i], *after = before->partner;
        if (!after)
            continue;
        add_row(state, STATS_BEFORE, before->rows);
        add_row(state, STATS_AFTER, after->rows);
        count_shader(state, after->rows, false,
                     state->compares_code_hashes &&
                         islessgreater(before->rows->code_hash, after->rows->code_hash));
    }
    /* What is left on both sides is the same stages in other groups, and counts as one shader. */
    const stats_row *rest = first_unpaired(&executables[STATS_AFTER]);
    const bool is_regrouped = rest && first_unpaired(&executables[STATS_BEFORE]);
    for (size_t side = 0; side < STATS_SIDES; side++) {
        for (size_t i = 0; i < executables[side].count; i++) {
            const stats_group *executable = &executables[side].items[i];
            if (!executable->partner && is_regrouped)
                add_row(state, side, executable->rows);
            else if (!executable->partner)
                CLI_PUSH(&state->result->unmatched[side], (stats_unmatched){executable->rows, false});
        }
    }
    state->result->regrouped_count += is_regrouped;
    if (is_regrouped)
        count_shader(state, rest, true, false);
}

static int compare_archives(const void *first, const void *second)
{
    return strcmp(((const stats_archive *)first)->database, ((const stats_archive *)second)->database);
}

static int compare_totals(const void *first, const void *second)
{
    const stats_total *left = first, *right = second;
    return (left->statistic > right->statistic) - (left->statistic < right->statistic);
}

static void sort_archives(stats_comparison *result)
{
    for (size_t i = 0; i < result->archives.count; i++) {
        const stats_archive *archive = &result->archives.items[i];
        if (archive->totals.count)
            qsort(archive->totals.items, archive->totals.count, sizeof(stats_total), compare_totals);
    }
    if (result->archives.count)
        qsort(result->archives.items, result->archives.count, sizeof(stats_archive), compare_archives);
}

static void compare_sheets(stats_comparison *result, bool compares_code_hashes)
{
    comparer state = {.result = result,
                      .compares_code_hashes = compares_code_hashes,
                      .values = cli_allocate(result->statistics.count + 1, sizeof(value_pair))};
    for (size_t i = 0; i < result->statistics.count; i++)
        state.values[i][STATS_BEFORE] = state.values[i][STATS_AFTER] = NAN;
    stats_groups pipelines[STATS_SIDES] = {0};
    stats_match_pipelines(result->sheets, pipelines);
    for (size_t side = 0; side < STATS_SIDES; side++) {
        for (size_t i = 0; i < pipelines[side].count; i++) {
            const stats_group *pipeline = &pipelines[side].items[i];
            if (!pipeline->partner)
                CLI_PUSH(&result->unmatched[side], (stats_unmatched){pipeline->rows, true});
            else if (side == STATS_BEFORE)
                compare_pipeline(&state, pipeline);
        }
    }
    sort_archives(result);
    for (size_t side = 0; side < STATS_SIDES; side++) {
        free(pipelines[side].items);
        free(state.executables[side].items);
    }
    fz_map_deinit(&state.archive_numbers);
    fz_map_deinit(&state.total_numbers);
    free((void *)state.values);
    free(state.present.items);
}

static cli_status select_statistic(stats_comparison *comparison, const char *name)
{
    const uint64_t number = fz_map_get(&comparison->names.number_of_key, cell_name_key(name));
    if (number) {
        comparison->statistics.items[number - 1].is_selected = true;
        return CLI_OK;
    }
    fz_buffer known = {0};
    for (size_t i = 0; i < comparison->statistics.count; i++)
        fz_buffer_printf(&known, "%s%s", i ? ", " : "", comparison->statistics.items[i].name);
    cli_need_memory(fz_buffer_string(&known) != NULL);
    cli_error("neither file has the statistic \"%s\"; they have: %s", name, known.bytes);
    fz_buffer_deinit(&known);
    return CLI_BAD_INPUT;
}

cli_status stats_compare(stats_comparison *comparison, const char *const paths[STATS_SIDES],
                         const cli_texts *selected)
{
    for (size_t side = 0; side < STATS_SIDES; side++)
        CLI_TRY(stats_read_sheet(&comparison->sheets[side], paths[side], &comparison->names));
    for (size_t i = 0; i < comparison->names.texts.count; i++) {
        CLI_PUSH(&comparison->statistics, classify(comparison->names.texts.items[i]));
        comparison->statistics.items[i].is_selected = !selected->count;
        comparison->statistics.items[i].total.statistic = i;
    }
    for (size_t i = 0; i < selected->count; i++)
        CLI_TRY(select_statistic(comparison, selected->items[i]));
    for (size_t side = 0; side < STATS_SIDES; side++) {
        const stats_sheet *sheet = &comparison->sheets[side];
        for (size_t i = 0; i < sheet->values.count; i++)
            comparison->statistics.items[sheet->values.items[i].statistic].is_in[side] = true;
    }
    compare_sheets(comparison, !selected->count);
    return CLI_OK;
}

void stats_comparison_deinit(stats_comparison *comparison)
{
    for (size_t side = 0; side < STATS_SIDES; side++) {
        stats_sheet_deinit(&comparison->sheets[side]);
        free(comparison->unmatched[side].items);
    }
    for (size_t i = 0; i < comparison->archives.count; i++)
        free(comparison->archives.items[i].totals.items);
    free(comparison->archives.items);
    free(comparison->statistics.items);
    stats_names_deinit(&comparison->names);
}

double stats_percent_change(const double values[STATS_SIDES])
{
    const double before = values[STATS_BEFORE], after = values[STATS_AFTER];
    if (before == after)
        return 0;
    return before != 0 ? (after - before) * 100 / fabs(before) : copysign(INFINITY, after);
}

char *stats_disasm_command(const stats_change *change)
{
    const stats_row *row = change->row;
    const char *stage = change->is_regrouped ? NULL : stats_stage_of(row->executable);
    char *path =
        cli_format("%s%s", *row->database == '-' ? "./" : "", *row->database ? row->database : "ARCHIVE");
    char *hash = cli_format("%.*s%s", strlen(row->hash) < 16 ? 16 - (int)strlen(row->hash) : 0,
                            "0000000000000000", row->hash);
    fz_buffer command = {0};
    fz_buffer_text(&command, "fossilize disasm ");
    os_shell_quote(&command, path);
    fz_buffer_text(&command, " --pipeline ");
    os_shell_quote(&command, hash);
    fz_buffer_printf(&command, "%s%s --target isa", stage ? " --stage " : "", stage ? stage : "");
    cli_need_memory(fz_buffer_string(&command) != NULL);
    free(hash);
    free(path);
    return command.bytes;
}
