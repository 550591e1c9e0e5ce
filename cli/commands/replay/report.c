/* A replay's report, as text or as JSON. */
#include <stdio.h>
#include <stdlib.h>

#include "base/thread.h"
#include "cli/archive/names.h"
#include "cli/commands/replay/replay.h"
#include "cli/common/json.h"
#include "cli/common/text.h"

enum {
    SLOWEST_LISTED = 1000,
    SKIP_REASONS_PRINTED = 20,
    PRINTED_FOR_EACH_CAUSE = 10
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

typedef struct reason_count {
    const char *reason;
    uint32_t count;
} reason_count;

typedef FZ_VECTOR(reason_count) reason_counts;

static size_t row_of(const replay_job *job)
{
    size_t row = 0;
    while (outcomes[row].outcome != job->outcome)
        row++;
    return row;
}

static bool has_other_culprit(const replay_job *job)
{
    return fz_ref_key(replay_job_culprit(job)) != fz_ref_key(replay_job_ref(job));
}

/* Why the job failed or was skipped. Free it. */
static char *describe(const replay_run *run, const replay_job *job)
{
    const char *reason = replay_reason_text(run, job->reason);
    const fz_ref culprit = replay_job_culprit(job);
    if (culprit.type == REPLAY_DEVICE)
        return cli_format("%s while creating the device", reason);
    if (!has_other_culprit(job) || (job->flags & REPLAY_IS_DAMAGED) || job->outcome == REPLAY_SKIPPED)
        return cli_format("%s", reason);
    return cli_format("%s, in %s %s that it needs", reason, fossilize_type_name(culprit.type),
                      cli_hash_and_name(&run->plan->input, culprit).text);
}

static int compare_counts(const void *first, const void *second)
{
    const reason_count *left = first, *right = second;
    if (left->count != right->count)
        return left->count < right->count ? 1 : -1;
    return strcmp(left->reason, right->reason);
}

/* The most common first. Free the items. */
static reason_counts count_skip_reasons(const replay_run *run)
{
    reason_counts counts = {0};
    fz_map position_of_reason = {0};
    for (size_t i = 0; run->counts[REPLAY_SKIPPED] && i < run->result_count; i++) {
        const replay_job *job = run->results[i];
        if (job->outcome != REPLAY_SKIPPED)
            continue;
        const uint64_t position = fz_map_get(&position_of_reason, job->reason);
        if (position && position <= counts.count) {
            counts.items[position - 1].count++;
        } else {
            CLI_PUSH(&counts, (reason_count){replay_reason_text(run, job->reason), 1});
            cli_need_memory(fz_map_put(&position_of_reason, job->reason, counts.count));
        }
    }
    fz_map_deinit(&position_of_reason);
    if (counts.count)
        qsort(counts.items, counts.count, sizeof(*counts.items), compare_counts);
    return counts;
}

static void print_safe(const char *before, const char *text)
{
    const size_t size = strlen(text) * 4 + 8;
    char *safe = cli_allocate(size, 1);
    cli_make_safe(safe, size, text);
    printf("%s%s\n", before, safe);
    free(safe);
}

/* The failures that are due to objects which are in none of the files, by the type of the object. */
typedef struct missing_objects {
    uint32_t pipelines[FZ_STORED_TYPE_COUNT], objects[FZ_STORED_TYPE_COUNT];
    const char *first[FZ_STORED_TYPE_COUNT];
    bool has_incomplete[FZ_STORED_TYPE_COUNT]; /* Some are present, but lack a dependency themselves. */
    fz_map seen;
} missing_objects;

/* False if the job failed for another reason. The loader's message ends "it needs TYPE HASH, ... is missing".
 */
static bool count_missing(missing_objects *missing, const replay_run *run, const replay_job *job)
{
    const char *reason = replay_reason_text(run, job->reason), *need = strstr(reason, ": it needs ");
    if (!(job->flags & REPLAY_IS_DAMAGED) || !need || !fz_has_suffix(reason, " is missing"))
        return false;
    need += strlen(": it needs ");
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++) {
        if (!fz_skip_prefix(need, fossilize_type_name(type)))
            continue;
        if (missing->pipelines[type]++ == 0)
            missing->first[type] = reason;
        missing->has_incomplete[type] |= !fz_has_suffix(reason, "which is missing");
        missing->objects[type] += !fz_map_get(&missing->seen, replay_reason_key(need));
        cli_need_memory(fz_map_put(&missing->seen, replay_reason_key(need), 1));
        return true;
    }
    return false;
}

static void print_missing(const missing_objects *missing)
{
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++) {
        if (!missing->pipelines[type])
            continue;
        printf("%" PRIu32 " failed for a missing %s%s (%" PRIu32 " distinct)", missing->pipelines[type],
               missing->has_incomplete[type] ? "or incomplete " : "", fossilize_type_name(type),
               missing->objects[type]);
        print_safe(". The first: ", missing->first[type]);
    }
    if (missing->seen.count)
        puts("Another archive may hold what is missing: a capture can leave out what an earlier one has. "
             "Replay "
             "them together.");
}

/* Counts the job under its cause: its culprit, or damage of any kind. True for the first few of each. */
static bool is_among_first(fz_map *counts, const replay_job *job)
{
    if (job->flags & REPLAY_IS_MISS) /* Listing these is the purpose of --check. */
        return true;
    const uint64_t cause = job->flags & REPLAY_IS_DAMAGED
                               ? 0
                               : fz_map_key(job->environment + 1, fz_ref_key(replay_job_culprit(job)));
    const uint64_t count = fz_map_get(counts, cause) + 1;
    cli_need_memory(fz_map_put(counts, cause, count));
    return count <= PRINTED_FOR_EACH_CAUSE;
}

static void print_problems(replay_run *run)
{
    fz_buffer command = {0};
    fz_map culprits = {0}, counts = {0};
    missing_objects missing = {0};
    size_t unlisted = 0;
    for (size_t i = 0; i < run->result_count; i++) {
        const replay_job *job = run->results[i];
        if (job->outcome < REPLAY_FAILED || count_missing(&missing, run, job))
            continue;
        if (!is_among_first(&counts, job)) {
            unlisted++;
            continue;
        }
        printf("%s %s %s", fossilize_type_name(job->type),
               cli_hash_and_name(&run->plan->input, replay_job_ref(job)).text, outcomes[row_of(job)].words);
        char *reason = describe(run, job);
        print_safe(": ", reason);
        free(reason);
        if (replay_is_new_culprit(job, &culprits)) {
            replay_write_command(run, job, &command);
            /* Outside the command, since no way to write a comment suits every shell. */
            const char *name = cli_name_of(&run->plan->input, replay_job_ref(job));
            printf("  To reproduce%s%s%s", name ? " \"" : "", cli_safe(name).text, name ? "\"" : "");
            print_safe(": ", command.bytes);
        }
    }
    if (unlisted)
        printf("%zu more with the same causes; --json lists all.\n", unlisted);
    print_missing(&missing);
    fz_map_deinit(&missing.seen);
    fz_map_deinit(&counts);
    fz_map_deinit(&culprits);
    fz_buffer_deinit(&command);
}

static void print_skips(const replay_run *run)
{
    const reason_counts counts = count_skip_reasons(run);
    for (size_t i = 0; i < counts.count && i < SKIP_REASONS_PRINTED; i++) {
        printf("%" PRIu32 " skipped", counts.items[i].count);
        print_safe(": ", counts.items[i].reason);
    }
    if (counts.count > SKIP_REASONS_PRINTED)
        printf("The %zu other reasons for skipping are in --json.\n", counts.count - SKIP_REASONS_PRINTED);
    free(counts.items);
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
    const char *why_not_cached = replay_why_nothing_is_cached(run);
    if (why_not_cached)
        cli_note("This replay leaves nothing that the program can use: %s.", why_not_cached);
    else if (*run->shared->config.cache_path && run->counts[REPLAY_CREATED] && !run->unsaved &&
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

static void put_summary(const replay_run *run, fz_json_stream *json)
{
    fz_json_put_string(json, "device", run->gpu->properties.deviceName);
    fz_json_put_unsigned(json, "total", run->result_count);
    for (size_t i = 0; i < REPLAY_OUTCOME_COUNT; i++)
        fz_json_put_unsigned(json, outcomes[i].key, run->counts[outcomes[i].outcome]);
    fz_json_put_fixed(json, "seconds", (int64_t)(seconds_taken(run) * 1000), 3);
    if (*run->shared->config.cache_path)
        fz_json_put_string(json, "cacheFile", run->shared->config.cache_path);
    const char *why_not_cached = replay_why_nothing_is_cached(run);
    if (why_not_cached)
        fz_json_put_string(json, "nothingKept", why_not_cached);
    fz_json_begin_array(json, "warnings");
    for (size_t i = 0; i < run->warnings.count; i++)
        fz_json_put_string(json, NULL, run->warnings.items[i]);
    fz_json_end(json);
    fz_json_begin_array(json, "skipReasons");
    const reason_counts counts = count_skip_reasons(run);
    for (size_t i = 0; i < counts.count; i++) {
        fz_json_begin_object(json, NULL);
        fz_json_put_string(json, "reason", counts.items[i].reason);
        fz_json_put_unsigned(json, "count", counts.items[i].count);
        fz_json_end(json);
    }
    fz_json_end(json);
    free(counts.items);
}

static void begin_pipeline(const replay_run *run, const replay_job *job, fz_json_stream *json)
{
    fz_json_begin_object(json, NULL);
    fz_json_put_hash(json, "hash", fz_index_hash(run->plan->input.index, replay_job_ref(job)));
    const char *name = cli_name_of(&run->plan->input, replay_job_ref(job));
    if (name)
        fz_json_put_string(json, "name", name);
    fz_json_put_string(json, "type", fz_type_key(job->type));
    fz_json_put_unsigned(json, "index", job->index);
    fz_json_put_string(json, "outcome", outcomes[row_of(job)].key);
}

static void put_problems(replay_run *run, fz_json_stream *json)
{
    fz_buffer command = {0};
    fz_json_begin_array(json, "problems");
    for (size_t i = 0; i < run->result_count; i++) {
        const replay_job *job = run->results[i];
        if (job->outcome < REPLAY_FAILED && job->outcome != REPLAY_SKIPPED)
            continue;
        begin_pipeline(run, job, json);
        char *reason = describe(run, job);
        fz_json_put_string(json, "reason", reason);
        free(reason);
        if (has_other_culprit(job) && job->culprit_type != REPLAY_DEVICE)
            fz_json_put_hash(json, "culprit", fz_index_hash(run->plan->input.index, replay_job_culprit(job)));
        if (replay_is_reproducible(job)) {
            replay_write_command(run, job, &command);
            fz_json_put_string(json, "command", command.bytes);
        }
        fz_json_end(json);
    }
    fz_json_end(json);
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
        size_t position = count;
        for (; position > 0 && slowest[position - 1]->nanoseconds < job->nanoseconds; position--)
            slowest[position] = slowest[position - 1];
        slowest[position] = job;
        count += count < SLOWEST_LISTED;
    }
    return count;
}

static void put_times(const replay_run *run, fz_json_stream *json)
{
    const replay_job *slowest[SLOWEST_LISTED + 1];
    const bool wants_all = run->plan->settings->times;
    const replay_job *const *jobs = wants_all ? run->results : slowest;
    const size_t count = wants_all ? run->result_count : find_slowest(run, slowest);
    fz_json_begin_array(json, "pipelines");
    for (size_t i = 0; i < count; i++) {
        if (jobs[i]->outcome != REPLAY_CREATED)
            continue;
        begin_pipeline(run, jobs[i], json);
        fz_json_put_unsigned(json, "compileNs", jobs[i]->nanoseconds);
        fz_json_end(json);
    }
    fz_json_end(json);
}

void replay_print_json(replay_run *run, fz_json_stream *json)
{
    fz_json_begin_object(json, NULL);
    put_summary(run, json);
    put_problems(run, json);
    put_times(run, json);
    fz_json_end(json);
}
