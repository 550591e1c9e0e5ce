#include "cli/commands/coverage/tally.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/hash.h"
#include "cli/archive/names.h"
#include "cli/common/json.h"

enum {
    LISTED_CAUSES = 10,
    LISTED_MISSES = 10
};

static const char *const advice[CLI_VERDICT_COUNT] = {
    [CLI_VERDICT_ENVIRONMENT] =
        "Merge a capture that has these features, or `replay` warms other code than the game's.",
    [CLI_VERDICT_EQUIVALENT] = "Merge the played captures, in case a driver hashes these differences.",
    [CLI_VERDICT_STATE] = "Merge the played captures, or make the members that differ dynamic.",
    [CLI_VERDICT_SHADER] =
        "If the shaders were rebuilt, run `fossilize rebase`. If they are new, merge the played captures.",
    [CLI_VERDICT_UNRECORDED] =
        "Name the captures of these runs too. The recorder's log says what it could not record.",
};

void coverage_tally_deinit(coverage_tally *tally)
{
    free(tally->misses.items);
    free(tally->causes.items);
    fz_map_deinit(&tally->cause_numbers);
    fz_map_deinit(&tally->texts);
    fz_arena_deinit(&tally->arena);
}

static const char *copy_text(coverage_tally *tally, const char *text)
{
    const char *copy = text ? fz_arena_string(&tally->arena, text) : NULL;
    cli_need_memory(copy || !text);
    return copy;
}

/* Equal texts get one copy. */
static const char *share_text(coverage_tally *tally, const char *text)
{
    const uint64_t hash = fz_xxh3(text, strlen(text));
    if (!fz_map_get(&tally->texts, hash))
        cli_need_memory(fz_map_put(&tally->texts, hash, (uintptr_t)copy_text(tally, text)));
    return (const char *)(uintptr_t)fz_map_get(&tally->texts, hash);
}

static const char *count_cause(coverage_tally *tally, cli_verdict verdict, const char *text, uint64_t count)
{
    const char *shared = share_text(tally, text);
    if (!fz_map_get(&tally->cause_numbers, (uintptr_t)shared)) {
        CLI_PUSH(&tally->causes, (coverage_cause){verdict, shared, 0, tally->misses.count});
        cli_need_memory(fz_map_put(&tally->cause_numbers, (uintptr_t)shared, tally->causes.count));
    }
    tally->causes.items[fz_map_get(&tally->cause_numbers, (uintptr_t)shared) - 1].count += count;
    return shared;
}

void coverage_add(coverage_tally *tally, const cli_judgement *judgement)
{
    tally->counts[judgement->verdict]++;
    tally->pipelines++;
    if (coverage_is_covered(tally, judgement->verdict)) {
        tally->covered++;
        return;
    }
    cli_judgement miss = *judgement;
    miss.name = copy_text(tally, miss.name);
    miss.why = copy_text(tally, miss.why);
    miss.cause = count_cause(tally, miss.verdict, miss.cause, 1);
    const char **members =
        (const char **)fz_arena_allocate(&tally->arena, miss.member_count * sizeof *members);
    cli_need_memory(members != NULL);
    for (size_t i = 0; i < miss.member_count; i++)
        members[i] = share_text(tally, miss.members[i]);
    miss.members = members;
    CLI_PUSH(&tally->misses, miss);
}

void coverage_add_without_id(coverage_tally *tally, uint64_t count)
{
    tally->counts[CLI_VERDICT_UNRECORDED] += count;
    tally->pipelines += count;
    tally->without_id += count;
    if (count)
        count_cause(tally, CLI_VERDICT_UNRECORDED, "that could not be recorded", count);
}

static int compare_causes(const void *first, const void *second)
{
    const coverage_cause *left = first, *right = second;
    if (left->count != right->count)
        return left->count > right->count ? -1 : 1;
    return (left->first_miss > right->first_miss) - (left->first_miss < right->first_miss);
}

static void sort_causes(coverage_tally *tally)
{
    if (tally->causes.count)
        qsort(tally->causes.items, tally->causes.count, sizeof(coverage_cause), compare_causes);
}

static void print_causes(const coverage_tally *tally, cli_verdict verdict, bool lists_all)
{
    uint64_t printed = 0, rest = 0;
    for (size_t i = 0; i < tally->causes.count; i++) {
        const coverage_cause *cause = &tally->causes.items[i];
        if (cause->verdict == verdict && (lists_all || printed++ < LISTED_CAUSES))
            printf("  %9" PRIu64 " %s\n", cause->count, cli_safe(cause->text).text);
        else if (cause->verdict == verdict)
            rest += cause->count;
    }
    if (rest)
        printf("  %9" PRIu64 " with other causes\n", rest);
    printf("    %s\n", advice[verdict]);
}

static void print_misses(const coverage_tally *tally, bool lists_all)
{
    const size_t count =
        lists_all || tally->misses.count < LISTED_MISSES ? tally->misses.count : LISTED_MISSES;
    if (count)
        puts("\nNot covered:");
    for (size_t i = 0; i < count; i++) {
        const cli_judgement *miss = &tally->misses.items[i];
        printf("  %-11s %s: %s\n", cli_verdict_name(miss->verdict),
               cli_format_hash_and_name(miss->hash, miss->name).text, cli_safe(miss->why).text);
    }
    if (count < tally->misses.count)
        printf("  and %zu more; --all lists them\n", tally->misses.count - count);
}

void coverage_print_text(coverage_tally *tally, bool lists_all)
{
    if (!tally->pipelines) {
        puts("No pipeline was played.");
        return;
    }
    sort_causes(tally);
    const uint64_t tenths =
        tally->covered * 1000 / tally->pipelines; /* Rounded down, so that 100.0% means all. */
    printf("Covered: %" PRIu64 " of %" PRIu64 " pipeline%s, %" PRIu64 ".%" PRIu64 "%%.\n\n", tally->covered,
           tally->pipelines, cli_plural(tally->pipelines), tenths / 10, tenths % 10);
    for (cli_verdict verdict = 0; verdict < CLI_VERDICT_COUNT; verdict++) {
        if (!tally->counts[verdict])
            continue;
        printf("%s: %" PRIu64 "\n", cli_verdict_name(verdict), tally->counts[verdict]);
        if (!coverage_is_covered(tally, verdict))
            print_causes(tally, verdict, lists_all);
    }
    print_misses(tally, lists_all);
}

static void put_miss(fz_json_stream *json, const cli_judgement *miss)
{
    fz_json_begin_object(json, NULL);
    fz_json_put_hash(json, "hash", miss->hash);
    fz_json_put_hash(json, "id", miss->id);
    fz_json_put_string(json, "name", miss->name);
    fz_json_put_string(json, "verdict", cli_verdict_name(miss->verdict));
    if (miss->has_nearest)
        fz_json_put_hash(json, "nearest", miss->nearest_hash);
    else
        fz_json_put_raw(json, "nearest", "null");
    fz_json_begin_array(json, "members");
    for (size_t i = 0; i < miss->member_count; i++)
        fz_json_put_string(json, NULL, miss->members[i]);
    fz_json_end(json);
    fz_json_put_string(json, "why", miss->why);
    fz_json_end(json);
}

void coverage_print_json(coverage_tally *tally, bool has_only_misses)
{
    sort_causes(tally);
    fz_json_stream json = cli_json_stdout(2);
    fz_json_begin_object(&json, NULL);
    fz_json_put_unsigned(&json, "pipelines", tally->pipelines);
    fz_json_put_real(&json, "coverage", coverage_percent(tally) / 100);
    for (cli_verdict verdict = 0; verdict < CLI_VERDICT_COUNT; verdict++)
        fz_json_put_unsigned(&json, cli_verdict_name(verdict), tally->counts[verdict]);
    fz_json_put_unsigned(&json, "withoutId", tally->without_id);
    fz_json_put_bool(&json, "onlyMisses", has_only_misses);
    fz_json_begin_array(&json, "causes");
    for (size_t i = 0; i < tally->causes.count; i++) {
        fz_json_begin_object(&json, NULL);
        fz_json_put_string(&json, "verdict", cli_verdict_name(tally->causes.items[i].verdict));
        fz_json_put_string(&json, "cause", tally->causes.items[i].text);
        fz_json_put_unsigned(&json, "pipelines", tally->causes.items[i].count);
        fz_json_end(&json);
    }
    fz_json_end(&json);
    fz_json_begin_array(&json, "misses");
    for (size_t i = 0; i < tally->misses.count; i++)
        put_miss(&json, &tally->misses.items[i]);
    fz_json_end(&json);
    fz_json_end(&json);
}
