/* A pipeline is stored as its changes: the fields in which it differs from the first of its group. Their
 * hashes add up to the pipeline's. Two pipelines differ in one field only if their sums are equal without
 * that field, so a large group has a map of those partial sums. */
#include "cli/results/coverage/nearest.h"

#include <stdlib.h>

#include "cli/common/message.h"

enum {
    COMPARED_PIPELINES = 32, /* The first of a group, and at most as many that share a change. */
    MAX_TRIED_FIELDS = 1024,
    NO_FIELD = 0
};

typedef struct entry {
    const cli_value *changes;
    uint32_t change_count;
    uint32_t pipeline;
} entry;

typedef struct group {
    cli_values first;
    FZ_VECTOR(entry) entries;
    FZ_VECTOR(uint32_t) changed_fields;
    fz_map by_partial_sum, by_change; /* To an entry's index plus one. */
} group;

struct cli_nearest_index {
    const cli_fields *fields;
    fz_map groups_by_key;
    FZ_VECTOR(group *) groups;
    fz_arena arena;
    cli_value_table table;
    cli_differences changes; /* Of the pipeline that is being added or searched for. */
};

cli_nearest_index *cli_nearest_create(const cli_fields *fields)
{
    cli_nearest_index *index = cli_allocate(1, sizeof *index);
    index->fields = fields;
    return index;
}

void cli_nearest_destroy(cli_nearest_index *index)
{
    for (size_t i = 0; i < index->groups.count; i++) {
        group *pipelines = index->groups.items[i];
        free(pipelines->entries.items);
        free(pipelines->changed_fields.items);
        fz_map_deinit(&pipelines->by_partial_sum);
        fz_map_deinit(&pipelines->by_change);
    }
    free((void *)index->groups.items);
    fz_map_deinit(&index->groups_by_key);
    fz_arena_deinit(&index->arena);
    free(index->table.slots);
    free(index->changes.items);
    free(index);
}

void cli_compare_values(const cli_fields *fields, cli_value_table *table, const cli_values *played,
                        const cli_values *shipped, cli_differences *differences)
{
    cli_value_table_fill(table, fields, shipped->items, shipped->count);
    for (size_t i = 0; i < played->count; i++) {
        const cli_value value = played->items[i];
        const uint64_t other = cli_value_table_get(table, value.field);
        if (other != value.number)
            CLI_PUSH(differences, (cli_difference){value.field, value.number, other});
        cli_value_table_put(table, (cli_value){0, value.field});
    }
    for (size_t i = 0; i < shipped->count; i++) {
        const cli_value value = shipped->items[i];
        if (cli_value_table_get(table, value.field))
            CLI_PUSH(differences, (cli_difference){value.field, 0, value.number});
    }
}

static void find_changes(cli_nearest_index *index, const group *pipelines, const cli_values *values)
{
    index->changes.count = 0;
    cli_compare_values(index->fields, &index->table, values, &pipelines->first, &index->changes);
}

static cli_value changed_value(cli_difference change)
{
    return (cli_value){change.played, change.field};
}

void cli_nearest_add(cli_nearest_index *index, uint64_t key, uint32_t pipeline, const cli_values *values)
{
    group *pipelines = (group *)(uintptr_t)fz_map_get(&index->groups_by_key, key);
    if (!pipelines) {
        pipelines = fz_arena_zeroed(&index->arena, 1, sizeof *pipelines);
        cli_value *copy = fz_arena_copy(&index->arena, values->items, values->count * sizeof *copy);
        cli_need_memory(pipelines && copy && fz_map_put(&index->groups_by_key, key, (uintptr_t)pipelines));
        pipelines->first = (cli_values){.items = copy, .count = values->count};
        CLI_PUSH(&index->groups, pipelines);
    }
    find_changes(index, pipelines, values);
    cli_value *changes = fz_arena_allocate(&index->arena, index->changes.count * sizeof *changes);
    cli_need_memory(changes != NULL);
    for (size_t i = 0; i < index->changes.count; i++)
        changes[i] = changed_value(index->changes.items[i]);
    CLI_PUSH(&pipelines->entries, (entry){changes, (uint32_t)index->changes.count, pipeline});
}

static void map_group(cli_nearest_index *index, group *pipelines)
{
    size_t total = pipelines->entries.count;
    for (size_t i = 0; i < pipelines->entries.count; i++)
        total += pipelines->entries.items[i].change_count;
    cli_need_memory(fz_map_reserve(&pipelines->by_partial_sum, total));
    cli_value_table_reset(&index->table, index->fields);
    FZ_VECTOR(uint64_t) hashes = {0};
    for (size_t number = 1; number <= pipelines->entries.count; number++) {
        const entry *pipeline = &pipelines->entries.items[number - 1];
        cli_need_memory(FZ_RESERVE(NULL, &hashes, pipeline->change_count));
        uint64_t sum = 0;
        for (uint32_t i = 0; i < pipeline->change_count; i++)
            sum += hashes.items[i] = cli_hash_value(index->fields, pipeline->changes[i]);
        for (uint32_t i = 0; i < pipeline->change_count; i++)
            fz_map_prefetch(&pipelines->by_partial_sum,
                            fz_map_key(pipeline->changes[i].field, sum - hashes.items[i]));
        cli_need_memory(fz_map_put(&pipelines->by_partial_sum, fz_map_key(NO_FIELD, sum), number));
        for (uint32_t i = 0; i < pipeline->change_count; i++) {
            const cli_value change = pipeline->changes[i];
            cli_need_memory(fz_map_put(&pipelines->by_change, hashes.items[i], number) &&
                            fz_map_put(&pipelines->by_partial_sum,
                                       fz_map_key(change.field, sum - hashes.items[i]), number));
            if (!cli_value_table_has(&index->table, change.field))
                CLI_PUSH(&pipelines->changed_fields, change.field);
            cli_value_table_put(&index->table, change);
        }
    }
    free(hashes.items);
}

/* The index's table holds the changes of the pipeline that is searched for. */
typedef struct search {
    cli_nearest_index *index;
    const group *pipelines;
    const entry *best;
    size_t distance;
} search;

/* Returns whether the search is over. */
static bool consider(search *state, uint64_t number)
{
    if (!number)
        return false;
    const entry *candidate = &state->pipelines->entries.items[number - 1];
    const size_t change_count = state->index->changes.count;
    if (candidate->change_count >= change_count + state->distance)
        return false;
    size_t distance = change_count;
    for (uint32_t i = 0; i < candidate->change_count; i++) {
        const cli_value change = candidate->changes[i];
        if (!cli_value_table_has(&state->index->table, change.field))
            distance++;
        else if (cli_value_table_get(&state->index->table, change.field) == change.number)
            distance--;
    }
    if (distance < state->distance) {
        state->best = candidate;
        state->distance = distance;
    }
    return state->distance <= 1;
}

static uint64_t hash_of_change(const cli_nearest_index *index, size_t i)
{
    return cli_hash_value(index->fields, changed_value(index->changes.items[i]));
}

static bool search_partial_sums(search *state)
{
    const cli_nearest_index *index = state->index;
    const group *pipelines = state->pipelines;
    const fz_map *sums = &pipelines->by_partial_sum;
    uint64_t sum = 0;
    for (size_t i = 0; i < index->changes.count; i++)
        sum += hash_of_change(index, i);
    for (size_t i = 0; i < index->changes.count; i++) {
        const uint64_t rest = sum - hash_of_change(index, i);
        fz_map_prefetch(sums, fz_map_key(NO_FIELD, rest));
        fz_map_prefetch(sums, fz_map_key(index->changes.items[i].field, rest));
    }
    if (consider(state, fz_map_get(sums, fz_map_key(NO_FIELD, sum))))
        return true;
    for (size_t i = 0; i < index->changes.count; i++) {
        const uint64_t rest = sum - hash_of_change(index, i);
        if (consider(state, fz_map_get(sums, fz_map_key(NO_FIELD, rest))) ||
            consider(state, fz_map_get(sums, fz_map_key(index->changes.items[i].field, rest))))
            return true;
    }
    for (size_t i = 0; i < pipelines->changed_fields.count && i < MAX_TRIED_FIELDS; i++) {
        const uint32_t field = pipelines->changed_fields.items[i];
        if (!cli_value_table_has(&index->table, field) &&
            consider(state, fz_map_get(sums, fz_map_key(field, sum))))
            return true;
    }
    return false;
}

static void search_group(search *state)
{
    const group *pipelines = state->pipelines;
    if (pipelines->by_partial_sum.count) {
        if (search_partial_sums(state))
            return;
        for (size_t i = 0; i < state->index->changes.count && i < COMPARED_PIPELINES; i++)
            consider(state, fz_map_get(&pipelines->by_change, hash_of_change(state->index, i)));
    }
    for (size_t number = 1; number <= pipelines->entries.count && number <= COMPARED_PIPELINES; number++)
        consider(state, number);
}

static void list_differences(cli_nearest_index *index, const entry *nearest, const cli_values *values,
                             cli_differences *differences)
{
    differences->count = 0;
    cli_value_table_fill(&index->table, index->fields, nearest->changes, nearest->change_count);
    for (size_t i = 0; i < index->changes.count; i++)
        if (!cli_value_table_has(&index->table, index->changes.items[i].field))
            CLI_PUSH(differences, index->changes.items[i]);
    cli_value_table_fill(&index->table, index->fields, values->items, values->count);
    for (uint32_t i = 0; i < nearest->change_count; i++) {
        const cli_value change = nearest->changes[i];
        const uint64_t played = cli_value_table_get(&index->table, change.field);
        if (played != change.number)
            CLI_PUSH(differences, (cli_difference){change.field, played, change.number});
    }
}

uint32_t cli_nearest_find(cli_nearest_index *index, uint64_t key, const cli_values *values,
                          cli_differences *differences)
{
    group *pipelines = (group *)(uintptr_t)fz_map_get(&index->groups_by_key, key);
    if (!pipelines)
        return 0;
    if (pipelines->entries.count > COMPARED_PIPELINES && !pipelines->by_partial_sum.count)
        map_group(index, pipelines);
    find_changes(index, pipelines, values);
    cli_value_table_reset(&index->table, index->fields);
    for (size_t i = 0; i < index->changes.count; i++)
        cli_value_table_put(&index->table, changed_value(index->changes.items[i]));
    search state = {.index = index,
                    .pipelines = pipelines,
                    .best = pipelines->entries.items,
                    .distance = index->changes.count};
    search_group(&state);
    list_differences(index, state.best, values, differences);
    return state.best->pipeline;
}
