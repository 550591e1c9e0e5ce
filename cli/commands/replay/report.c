/* How a replay went, for a person or as JSON. */
#include <stdio.h>
#include <stdlib.h>

#include "base/thread.h"
#include "cli/commands/replay/replay.h"
#include "cli/common/json.h"
#include "cli/common/text.h"

enum {
    SLOWEST_LISTED = 1000,
    SKIP_REASONS_PRINTED = 20
};

static const struct {
    replay_outcome outcome;
    const char *key, *words;
} outcomes[REPLAY_OUTCOME_COUNT] = {
    {REPLAY_CREATED, "created", "created"},
    {REPLAY_ALREADY_WARM, "alreadyWarm", "already warm"},
    {REPLAY_SKIPPED, "skipped", "skipped"},
    {REPLAY_FAILED, "failed", "failed"},
    {REPLAY_CRASHED, "crashed", "crashed"},
    {REPLAY_TIMED_OUT, "timedOut", "timed out"},
    {REPLAY_NOT_REACHED, "notReached", "not reached"},
};

typedef struct skip_sum {
    const char *reason;
    uint32_t count;
} skip_sum;

typedef FZ_VECTOR(skip_sum) skip_sums;

static size_t row_of(const replay_job *job)
{
    size_t row = 0;
    while (outcomes[row].outcome != job->outcome)
        row++;
    return row;
}

static uint64_t hash_of(const replay_run *run, fz_ref ref)
{
    return fz_index_entry(run->plan->input.index, ref)->hash;
}

static bool blames_another(const replay_job *job)
{
    return fz_ref_key(replay_job_culprit(job)) != fz_ref_key(replay_job_ref(job));
}

/* Free it. */
static char *describe(const replay_run *run, const replay_job *job)
{
    const char *reason = replay_reason_text(run, job->reason);
    const fz_ref culprit = replay_job_culprit(job);
    if (culprit.type == REPLAY_DEVICE)
        return cli_format("%s while creating the device", reason);
    if (!blames_another(job) || (job->flags & REPLAY_IS_DAMAGED) || job->outcome == REPLAY_SKIPPED)
        return cli_format("%s", reason);
    return cli_format("%s, in %s " FZ_HASH_FORMAT " that it needs", reason, fossilize_type_name(culprit.type),
                      hash_of(run, culprit));
}

static int compare_sums(const void *first, const void *second)
{
    const skip_sum *left = first, *right = second;
    return left->count != right->count ? (left->count < right->count ? 1 : -1)
                                       : strcmp(left->reason, right->reason);
}

/* The most common first. Free the items. */
static skip_sums sum_skips(const replay_run *run)
{
    skip_sums sums = {0};
    fz_map places = {0};
    for (size_t i = 0; run->counts[REPLAY_SKIPPED] && i < run->result_count; i++) {
        const replay_job *job = run->results[i];
        if (job->outcome != REPLAY_SKIPPED)
            continue;
        const uint64_t place = fz_map_get(&places, job->reason);
        if (place && place <= sums.count) {
            sums.items[place - 1].count++;
        } else {
            CLI_PUSH(&sums, (skip_sum){replay_reason_text(run, job->reason), 1});
            cli_need_memory(fz_map_put(&places, job->reason, sums.count));
        }
    }
    fz_map_deinit(&places);
    if (sums.count)
        qsort(sums.items, sums.count, sizeof(*sums.items), compare_sums);
    return sums;
}

static void print_safe(const char *before, const char *text)
{
    const size_t size = strlen(text) * 4 + 8;
    char *safe = cli_allocate(size, 1);
    cli_make_safe(safe, size, text);
    printf("%s%s\n", before, safe);
    free(safe);
}

static void print_problems(replay_run *run)
{
    fz_buffer command = {0};
    fz_map culprits = {0};
    for (size_t i = 0; i < run->result_count; i++) {
        const replay_job *job = run->results[i];
        if (job->outcome < REPLAY_FAILED)
            continue;
        printf("%s " FZ_HASH_FORMAT " %s", fossilize_type_name(job->type), hash_of(run, replay_job_ref(job)),
               outcomes[row_of(job)].words);
        char *reason = describe(run, job);
        print_safe(": ", reason);
        free(reason);
        if (replay_is_new_culprit(job, &culprits)) {
            replay_write_command(run, job, &command);
            print_safe("  To reproduce: ", command.bytes);
        }
    }
    fz_map_deinit(&culprits);
    fz_buffer_deinit(&command);
}

static void print_skips(const replay_run *run)
{
    const skip_sums sums = sum_skips(run);
    for (size_t i = 0; i < sums.count && i < SKIP_REASONS_PRINTED; i++) {
        printf("%" PRIu32 " skipped", sums.items[i].count);
        print_safe(": ", sums.items[i].reason);
    }
    if (sums.count > SKIP_REASONS_PRINTED)
        printf("The %zu other reasons for skipping are in --json.\n", sums.count - SKIP_REASONS_PRINTED);
    free(sums.items);
}

static double seconds_taken(const replay_run *run)
{
    return (double)(fz_nanoseconds() - run->progress.started_at) / 1e9;
}

void replay_print_report(replay_run *run)
{
    print_problems(run);
    print_skips(run);
    for (size_t i = 0; i < run->warnings.count; i++)
        print_safe("Warning: ", run->warnings.items[i]);
    const char *why_not_kept = replay_why_nothing_is_kept(run);
    if (why_not_kept)
        cli_note("This replay leaves nothing that the program can use: %s.", why_not_kept);
    else if (*run->shared->orders.cache_path && run->counts[REPLAY_CREATED] && !run->unsaved &&
             !atomic_load(&run->shared->has_saved_code))
        cli_note(
            "The driver stored no code in the cache file. Only its own disk cache, if it has one, is warm.");
    printf("%s: %zu pipeline%s in %.1f s", cli_safe(run->gpu->properties.deviceName).text, run->result_count,
           cli_plural(run->result_count), seconds_taken(run));
    const char *separator = ": ";
    for (size_t i = 0; i < REPLAY_OUTCOME_COUNT; i++) {
        if (run->counts[outcomes[i].outcome]) {
            printf("%s%" PRIu32 " %s", separator, run->counts[outcomes[i].outcome], outcomes[i].words);
            separator = ", ";
        }
    }
    puts(".");
}

/* A run may have a million rows, so they are printed one by one. Deletes the value. */
static void print_value(const char *before, cJSON *value, size_t left_off)
{
    fz_buffer text = {0};
    cli_json_write(&text, value);
    cli_need_memory(!text.failed);
    fputs(before, stdout);
    fwrite(text.bytes, 1, text.size - left_off, stdout);
    fz_buffer_deinit(&text);
    cJSON_Delete(value);
}

static cJSON *summary_json(const replay_run *run)
{
    cJSON *summary = cJSON_CreateObject();
    cli_json_add_text(summary, "device", run->gpu->properties.deviceName);
    cli_json_add_count(summary, "total", run->result_count);
    for (size_t i = 0; i < REPLAY_OUTCOME_COUNT; i++)
        cli_json_add_count(summary, outcomes[i].key, run->counts[outcomes[i].outcome]);
    cJSON_AddNumberToObject(summary, "seconds", (double)(uint64_t)(seconds_taken(run) * 1000) / 1000);
    if (*run->shared->orders.cache_path)
        cli_json_add_text(summary, "cacheFile", run->shared->orders.cache_path);
    const char *why_not_kept = replay_why_nothing_is_kept(run);
    if (why_not_kept)
        cli_json_add_text(summary, "nothingKept", why_not_kept);
    cJSON *warnings = cJSON_AddArrayToObject(summary, "warnings");
    for (size_t i = 0; i < run->warnings.count; i++)
        cJSON_AddItemToArray(warnings, cJSON_CreateString(run->warnings.items[i]));
    cJSON *skips = cJSON_AddArrayToObject(summary, "skipReasons");
    const skip_sums sums = sum_skips(run);
    for (size_t i = 0; i < sums.count; i++) {
        cJSON *row = cli_json_append_object(skips);
        cli_json_add_text(row, "reason", sums.items[i].reason);
        cli_json_add_count(row, "count", sums.items[i].count);
    }
    free(sums.items);
    return summary;
}

static cJSON *pipeline_json(const replay_run *run, const replay_job *job)
{
    cJSON *row = cJSON_CreateObject();
    cli_json_add_hash(row, "hash", hash_of(run, replay_job_ref(job)));
    cli_json_add_text(row, "type", fz_type_key(job->type));
    cli_json_add_count(row, "index", job->index);
    cli_json_add_text(row, "outcome", outcomes[row_of(job)].key);
    return row;
}

static void print_problems_json(replay_run *run)
{
    fz_buffer command = {0};
    const char *separator = "\n  ";
    for (size_t i = 0; i < run->result_count; i++) {
        const replay_job *job = run->results[i];
        if (job->outcome < REPLAY_FAILED && job->outcome != REPLAY_SKIPPED)
            continue;
        cJSON *row = pipeline_json(run, job);
        char *reason = describe(run, job);
        cli_json_add_text(row, "reason", reason);
        free(reason);
        if (blames_another(job) && job->culprit_type != REPLAY_DEVICE)
            cli_json_add_hash(row, "culprit", hash_of(run, replay_job_culprit(job)));
        if (replay_is_reproducible(job)) {
            replay_write_command(run, job, &command);
            cli_json_add_text(row, "command", command.bytes);
        }
        print_value(separator, row, 0);
        separator = ",\n  ";
    }
    fz_buffer_deinit(&command);
}

/* The slowest of the created pipelines, slowest first. Gives how many. */
static size_t find_slowest(const replay_run *run, const replay_job *slowest[SLOWEST_LISTED + 1])
{
    size_t count = 0;
    for (size_t i = 0; i < run->result_count; i++) {
        const replay_job *job = run->results[i];
        if (job->outcome != REPLAY_CREATED)
            continue;
        size_t place = count;
        for (; place > 0 && slowest[place - 1]->nanoseconds < job->nanoseconds; place--)
            slowest[place] = slowest[place - 1];
        slowest[place] = job;
        count += count < SLOWEST_LISTED;
    }
    return count;
}

static void print_times_json(const replay_run *run)
{
    const replay_job *slowest[SLOWEST_LISTED + 1];
    const bool wants_all = run->plan->settings->times;
    const replay_job *const *jobs = wants_all ? run->results : slowest;
    const size_t count = wants_all ? run->result_count : find_slowest(run, slowest);
    const char *separator = "\n  ";
    for (size_t i = 0; i < count; i++) {
        if (jobs[i]->outcome != REPLAY_CREATED)
            continue;
        cJSON *row = pipeline_json(run, jobs[i]);
        cli_json_add_count(row, "compileNs", jobs[i]->nanoseconds);
        print_value(separator, row, 0);
        separator = ",\n  ";
    }
}

void replay_print_json(replay_run *run)
{
    print_value("", summary_json(run), sizeof("}") - 1);
    fputs(",\n \"problems\": [", stdout);
    print_problems_json(run);
    fputs("],\n \"pipelines\": [", stdout);
    print_times_json(run);
    fputs("]}\n", stdout);
}
