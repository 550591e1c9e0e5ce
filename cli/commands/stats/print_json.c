/* Prints a comparison as JSON. docs/stats.md lists the keys. */
#include <stdlib.h>

#include "cli/commands/stats/compare.h"
#include "cli/common/json.h"

static void put_values(fz_json_stream *json, const double values[STATS_SIDES])
{
    fz_json_put_real(json, "before", values[STATS_BEFORE]);
    fz_json_put_real(json, "after", values[STATS_AFTER]);
}

static void put_total(fz_json_stream *json, const stats_comparison *comparison, const stats_total *total)
{
    fz_json_begin_object(json, NULL);
    fz_json_put_string(json, "name", comparison->statistics.items[total->statistic].name);
    put_values(json, total->sums);
    fz_json_put_unsigned(json, "helped", total->helped);
    fz_json_put_unsigned(json, "hurt", total->hurt);
    fz_json_put_real(json, "affectedBefore", total->affected_sums[STATS_BEFORE]);
    fz_json_put_real(json, "affectedAfter", total->affected_sums[STATS_AFTER]);
    fz_json_end(json);
}

static void put_archives(fz_json_stream *json, const stats_comparison *comparison)
{
    fz_json_begin_array(json, "archives");
    for (size_t i = 0; i < comparison->archives.count; i++) {
        const stats_archive *archive = &comparison->archives.items[i];
        fz_json_begin_object(json, NULL);
        fz_json_put_string(json, "database", archive->database);
        fz_json_put_unsigned(json, "shaders", archive->shader_count);
        fz_json_put_unsigned(json, "affected", archive->affected_count);
        fz_json_begin_array(json, "statistics");
        for (size_t k = 0; k < archive->totals.count; k++)
            put_total(json, comparison, &archive->totals.items[k]);
        fz_json_end(json);
        fz_json_end(json);
    }
    fz_json_end(json);
}

static void begin_row(fz_json_stream *json, const stats_row *row, bool with_executable)
{
    fz_json_begin_object(json, NULL);
    fz_json_put_string(json, "database", row->database);
    fz_json_put_string(json, "hash", row->hash);
    if (row->name)
        fz_json_put_string(json, "name", row->name);
    if (with_executable)
        fz_json_put_string(json, "executable", row->executable);
}

static void put_changes(fz_json_stream *json, const char *key, const stats_comparison *comparison,
                        const stats_changes *changes)
{
    fz_json_begin_array(json, key);
    for (size_t i = 0; i < changes->count; i++) {
        const stats_change *change = &changes->items[i];
        char *command = stats_disasm_command(change);
        begin_row(json, change->row, true);
        fz_json_put_string(json, "statistic", comparison->statistics.items[change->statistic].name);
        put_values(json, change->values);
        fz_json_put_string(json, "command", command);
        fz_json_end(json);
        free(command);
    }
    fz_json_end(json);
}

static void put_unmatched(fz_json_stream *json, const stats_comparison *comparison, size_t side,
                          bool pipelines)
{
    fz_json_begin_array(json, pipelines ? "pipelines" : "executables");
    for (size_t i = 0; i < comparison->unmatched[side].count; i++) {
        const stats_unmatched *unmatched = &comparison->unmatched[side].items[i];
        if (unmatched->is_pipeline == pipelines) {
            begin_row(json, unmatched->row, !pipelines);
            fz_json_end(json);
        }
    }
    fz_json_end(json);
}

static void put_one_side(fz_json_stream *json, const char *key, const stats_comparison *comparison,
                         size_t side)
{
    fz_json_begin_object(json, key);
    fz_json_begin_array(json, "statistics");
    for (size_t i = 0; i < comparison->statistics.count; i++) {
        if (stats_is_only_in(&comparison->statistics.items[i], side))
            fz_json_put_string(json, NULL, comparison->statistics.items[i].name);
    }
    fz_json_end(json);
    put_unmatched(json, comparison, side, true);
    put_unmatched(json, comparison, side, false);
    fz_json_end(json);
}

void stats_print_comparison_json(const stats_comparison *comparison)
{
    fz_json_stream json = cli_json_stdout(2);
    fz_json_begin_object(&json, NULL);
    fz_json_put_unsigned(&json, "pipelines", comparison->pipeline_count);
    fz_json_put_unsigned(&json, "shaders", comparison->shader_count);
    fz_json_put_unsigned(&json, "affected", comparison->affected_count);
    fz_json_put_unsigned(&json, "regrouped", comparison->regrouped_count);
    fz_json_begin_array(&json, "statistics");
    for (size_t i = 0; i < comparison->statistics.count; i++) {
        if (stats_is_compared(&comparison->statistics.items[i]))
            put_total(&json, comparison, &comparison->statistics.items[i].total);
    }
    fz_json_end(&json);
    put_archives(&json, comparison);
    put_changes(&json, "worstRegressions", comparison, &comparison->worst);
    put_changes(&json, "bestImprovements", comparison, &comparison->best);
    put_one_side(&json, "onlyBefore", comparison, STATS_BEFORE);
    put_one_side(&json, "onlyAfter", comparison, STATS_AFTER);
    fz_json_end(&json);
}
