/* A benchmark's results, slowest first, as a table or as JSON. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/archive/names.h"
#include "cli/commands/bench/bench.h"
#include "cli/common/json.h"
#include "cli/common/text.h"

static const struct {
    const char *key, *words;
} outcomes[BENCH_OUTCOME_COUNT] = {
    [BENCH_NOT_REACHED] = {"notReached", "not reached"},
    [BENCH_RAN] = {"ran", "ran"},
    [BENCH_SKIPPED] = {"skipped", "skipped"},
    [BENCH_FAILED] = {"failed", "failed"},
    [BENCH_CRASHED] = {"crashed", "crashed"},
    [BENCH_TIMED_OUT] = {"timedOut", "timed out"},
};

/* One pipeline. Without a comparison, both are the same job. */
typedef struct row {
    const bench_job *before, *after;
} row;

typedef FZ_VECTOR(row) rows;

static const bench_job *job_with_worse_outcome(row row)
{
    const bool is_before_worse =
        row.before->outcome == BENCH_NOT_REACHED ||
        (row.after->outcome != BENCH_NOT_REACHED && row.before->outcome > row.after->outcome);
    return is_before_worse ? row.before : row.after;
}

static bool has_run(row row)
{
    return job_with_worse_outcome(row)->outcome == BENCH_RAN;
}

static int compare_rows(const void *first, const void *second)
{
    const row *one = first, *other = second;
    const uint64_t cost = has_run(*one) ? one->after->times.median + 1 : 0;
    const uint64_t other_cost = has_run(*other) ? other->after->times.median + 1 : 0;
    if (cost != other_cost)
        return cost > other_cost ? -1 : 1;
    return (one->after > other->after) - (one->after < other->after);
}

static rows sort_rows(const bench_results *results)
{
    const size_t step = results->config->compares ? BENCH_SIDES : 1;
    rows sorted = {0};
    for (size_t i = 0; i < results->job_count; i += step)
        CLI_PUSH(&sorted, (row){&results->jobs[i], &results->jobs[i + step - 1]});
    if (sorted.count)
        qsort(sorted.items, sorted.count, sizeof(row), compare_rows);
    return sorted;
}

static double ratio_of(row row)
{
    return (double)(row.after->times.median + 1) / (double)(row.before->times.median + 1);
}

/* Whether the medians are further apart than the two spreads together. */
static bool is_beyond_spread(row row)
{
    const bench_times *before = &row.before->times, *after = &row.after->times;
    return fabs((double)after->median - (double)before->median) > (double)(before->spread + after->spread);
}

static bool is_compute(const bench_job *job)
{
    return job->ref.type == FOSSILIZE_COMPUTE_PIPELINE;
}

static const char *name_of(const bench_results *results, const bench_job *job)
{
    return cli_name_of(&results->inputs[job->side], job->ref);
}

/* ---- The table ---- */

static cli_short_text time_text(uint64_t nanoseconds)
{
    const double time = (double)nanoseconds;
    cli_short_text result;
    if (time < 1e6)
        snprintf(result.text, sizeof(result.text), "%.1f us", time / 1e3);
    else
        snprintf(result.text, sizeof(result.text), "%.2f ms", time / 1e6);
    return result;
}

static void print_times(row row)
{
    const bench_job *job = row.after;
    const bench_times *times = &job->times;
    printf("%11s  %5.0f%%  %11s  ", time_text(times->median).text,
           100 * (double)times->spread / (double)(times->median + 1), time_text(job->compile_time).text);
    if (times->work)
        printf("%" PRIu64 " %s%s", times->work, is_compute(job) ? "invocation" : "sample",
               cli_plural(times->work));
    else
        fputs("no samples: nothing was shaded", stdout);
}

static void print_change(row row)
{
    printf("%11s  %11s  %+6.1f%%%s  %14s  %13s%s", time_text(row.before->times.median).text,
           time_text(row.after->times.median).text, 100 * (ratio_of(row) - 1),
           is_beyond_spread(row) ? " " : "~", time_text(row.before->compile_time).text,
           time_text(row.after->compile_time).text, row.after->times.work ? "" : "  nothing was shaded");
}

static void print_problem(const bench_results *results, row row)
{
    const bench_job *job = job_with_worse_outcome(row);
    const char *side = "";
    if (row.before->outcome != row.after->outcome)
        side = job->side ? " after" : " before";
    char reason[sizeof(job->reason) * 4];
    cli_make_safe(reason, sizeof(reason), job->reason);
    printf("%s %s %s%s: %s\n", fossilize_type_name(job->ref.type),
           cli_hash_and_name(&results->inputs[job->side], job->ref).text, outcomes[job->outcome].words, side,
           reason);
}

static void print_summary(const bench_results *results, const rows *sorted)
{
    size_t counts[BENCH_OUTCOME_COUNT] = {0};
    double log_sum = 0;
    for (size_t i = 0; i < sorted->count; i++) {
        counts[job_with_worse_outcome(sorted->items[i])->outcome]++;
        log_sum += has_run(sorted->items[i]) ? log(ratio_of(sorted->items[i])) : 0;
    }
    const bench_config *config = results->config;
    printf("%s: %zu pipeline%s", cli_safe(config->gpu.properties.deviceName).text, sorted->count,
           cli_plural(sorted->count));
    const char *separator = ": ";
    for (size_t i = 0; i < BENCH_OUTCOME_COUNT; i++) {
        if (counts[i]) {
            printf("%s%zu %s", separator, counts[i], outcomes[i].words);
            separator = ", ";
        }
    }
    puts(".");
    if (config->compares && counts[BENCH_RAN])
        printf("Run time changed by %+.1f%% (geometric mean). A change marked ~ is within the spread.\n",
               100 * (exp(log_sum / (double)counts[BENCH_RAN]) - 1));
    if (results->unmatched[0] || results->unmatched[1])
        printf("Not run: %zu only in the first archive, %zu only in the second.\n", results->unmatched[0],
               results->unmatched[1]);
    printf("The input is made up (seed %" PRIu64 ", size %" PRIu32
           "), so these are not the application's times.\n",
           config->values.seed, config->size);
}

void bench_print_table(const bench_results *results)
{
    const bool compares = results->config->compares;
    const rows sorted = sort_rows(results);
    if (sorted.count && has_run(sorted.items[0]))
        puts(compares ? "Pipeline          Type           Before        After    Change  Compile before  "
                        "Compile after"
                      : "Pipeline          Type              Run  Spread      Compile  Work");
    for (size_t i = 0; i < sorted.count; i++) {
        const row row = sorted.items[i];
        if (has_run(row)) {
            printf(FZ_HASH_FORMAT "  %-8s  ", row.after->hash,
                   is_compute(row.after) ? "compute" : "graphics");
            (compares ? print_change : print_times)(row);
            const char *name = name_of(results, row.after);
            printf("%s%s\n", name ? "  " : "", cli_safe(name).text);
        } else if (job_with_worse_outcome(row)->outcome != BENCH_NOT_REACHED &&
                   !job_with_worse_outcome(row)->lacks_code) {
            print_problem(results, row);
        }
    }
    print_summary(results, &sorted);
    free(sorted.items);
}

/* ---- JSON ---- */

static void add_job(const bench_results *results, cJSON *object, const bench_job *job)
{
    cli_json_add_hash(object, "hash", job->hash);
    cli_json_add_text(object, "name", name_of(results, job));
    cli_json_add_text(object, "type", fz_type_key(job->ref.type));
    cli_json_add_count(object, "index", job->ref.index);
    cli_json_add_text(object, "outcome", outcomes[job->outcome].key);
    if (job->outcome != BENCH_RAN) {
        cli_json_add_text(object, "reason", *job->reason ? job->reason : NULL);
        return;
    }
    cli_json_add_count(object, "compileNs", job->compile_time);
    cli_json_add_count(object, "runNs", job->times.median);
    cli_json_add_count(object, "spreadNs", job->times.spread);
    cli_json_add_count(object, "fastestNs", job->times.fastest);
    cli_json_add_count(object, "slowestNs", job->times.slowest);
    cli_json_add_count(object, is_compute(job) ? "invocations" : "samples", job->times.work);
}

static void add_row(const bench_results *results, cJSON *object, row row)
{
    add_job(results, object, row.after);
    if (row.before == row.after)
        return;
    add_job(results, cJSON_AddObjectToObject(object, "before"), row.before);
    if (has_run(row)) {
        cJSON_AddNumberToObject(object, "ratio", round(ratio_of(row) * 1e4) / 1e4);
        cJSON_AddBoolToObject(object, "beyondSpread", is_beyond_spread(row));
    }
}

void bench_print_json(const bench_results *results)
{
    const bench_config *config = results->config;
    cJSON *document = cJSON_CreateObject();
    cli_json_add_text(document, "device", config->gpu.properties.deviceName);
    cli_json_add_text(document, "input", "made up");
    cli_json_add_count(document, "seed", config->values.seed);
    cli_json_add_count(document, "size", config->size);
    cli_json_add_count(document, "runs", config->runs);
    if (config->compares) {
        cli_json_add_count(document, "onlyBefore", results->unmatched[0]);
        cli_json_add_count(document, "onlyAfter", results->unmatched[1]);
    }
    cJSON *pipelines = cJSON_AddArrayToObject(document, "pipelines");
    const rows sorted = sort_rows(results);
    for (size_t i = 0; i < sorted.count; i++)
        add_row(results, cli_json_append_object(pipelines), sorted.items[i]);
    free(sorted.items);
    cli_json_print(document);
}
