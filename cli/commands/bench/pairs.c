/* Pipelines are paired by hash first. A hash that the engine chose survives `opt`, but one that is an id
 * changes with the code. So the rest are paired by all their state except the code, and then by their order.
 */
#include "cli/commands/bench/pairs.h"

#include "cli/archive/select.h"
#include "cli/archive/walk.h"

typedef struct pairing_side {
    cli_input *input;
    cli_selection pipelines;
    fz_map paired_hashes;
    fz_map state_ids;       /* By fz_ref_key. Modules have none, and so are all alike. */
    fz_map unpaired_counts; /* By state id: how many unpaired pipelines have it. */
    fz_buffer scratch;
} pairing_side;

static uint64_t hash_key(const pairing_side *side, fz_ref ref)
{
    return fz_map_key(ref.type, fz_index_hash(side->input->index, ref));
}

static bool is_unpaired(const pairing_side *side, fz_ref ref)
{
    return !fz_map_get(&side->paired_hashes, hash_key(side, ref));
}

static uint64_t state_id_of(void *user, fz_ref ref)
{
    return fz_map_get(&((pairing_side *)user)->state_ids, fz_ref_key(ref));
}

static uint64_t increment(fz_map *counts, uint64_t key)
{
    const uint64_t count = fz_map_get(counts, key) + 1;
    cli_need_memory(fz_map_put(counts, key, count));
    return count;
}

static cli_status add_state_id(void *user, fz_object *object)
{
    pairing_side *side = user;
    const fz_ref ref = {object->type, object->index};
    if (ref.type == FOSSILIZE_SHADER_MODULE)
        return CLI_OK;
    fz_object state = *object;
    cli_need_memory(fz_compute_id(&state, state_id_of, side, &side->scratch) &&
                    fz_map_put(&side->state_ids, fz_ref_key(ref), state.id));
    if (fz_is_pipeline(ref.type) && is_unpaired(side, ref))
        increment(&side->unpaired_counts, state.id);
    return CLI_OK;
}

static void add_pair(pairing_side *before, fz_ref first, pairing_side *after, fz_ref second,
                     fz_map *counterparts)
{
    cli_need_memory(fz_map_put(counterparts, fz_ref_key(first), second.index + (uint64_t)1) &&
                    fz_map_put(&before->paired_hashes, hash_key(before, first), true) &&
                    fz_map_put(&after->paired_hashes, hash_key(after, second), true));
}

/* Pipelines with the same key are paired. A key of 0 is never paired. */
typedef uint64_t key_function(pairing_side *side, const pairing_side *other, fz_ref ref, fz_map *seen);

static uint64_t key_by_hash(pairing_side *side, const pairing_side *other, fz_ref ref, fz_map *seen)
{
    (void)other, (void)seen;
    return hash_key(side, ref);
}

/* Pairing by order is safe only if both sides have equally many pipelines with this state. */
static uint64_t key_by_state(pairing_side *side, const pairing_side *other, fz_ref ref, fz_map *seen)
{
    const uint64_t id = state_id_of(side, ref);
    if (!id || !is_unpaired(side, ref) ||
        fz_map_get(&side->unpaired_counts, id) != fz_map_get(&other->unpaired_counts, id))
        return 0;
    return id + increment(seen, id);
}

static void pair_by(key_function *key_of, pairing_side *before, pairing_side *after, fz_map *counterparts)
{
    const fz_refs *firsts = &before->pipelines.refs, *seconds = &after->pipelines.refs;
    fz_map number_of_key = {0}, seen_before = {0}, seen_after = {0};
    for (size_t i = 0; i < seconds->count; i++) {
        const uint64_t key = key_of(after, before, seconds->items[i], &seen_after);
        cli_need_memory(!key || fz_map_put(&number_of_key, key, i + 1));
    }
    for (size_t i = 0; i < firsts->count; i++) {
        const uint64_t key = key_of(before, after, firsts->items[i], &seen_before);
        const uint64_t number = key ? fz_map_get(&number_of_key, key) : 0;
        if (number && seconds->items[number - 1].type == firsts->items[i].type)
            add_pair(before, firsts->items[i], after, seconds->items[number - 1], counterparts);
    }
    fz_map_deinit(&number_of_key);
    fz_map_deinit(&seen_before);
    fz_map_deinit(&seen_after);
}

static size_t count_unpaired(const pairing_side *side)
{
    size_t count = 0;
    for (size_t i = 0; i < side->pipelines.refs.count; i++)
        count += is_unpaired(side, side->pipelines.refs.items[i]);
    return count;
}

size_t bench_pair_up(cli_input *before, cli_input *after, fz_map *counterparts)
{
    pairing_side sides[] = {{.input = before}, {.input = after}};
    for (size_t i = 0; i < FZ_COUNT_OF(sides); i++)
        cli_select_all_pipelines(sides[i].input, &sides[i].pipelines);
    pair_by(key_by_hash, &sides[0], &sides[1], counterparts);
    if (count_unpaired(&sides[0]) && count_unpaired(&sides[1])) {
        for (size_t i = 0; i < FZ_COUNT_OF(sides); i++)
            cli_walk_all(sides[i].input,
                         &(cli_walker){.label = "Reading", .visit = add_state_id, .user = &sides[i]});
        pair_by(key_by_state, &sides[0], &sides[1], counterparts);
    }
    const size_t left = count_unpaired(&sides[1]);
    for (size_t i = 0; i < FZ_COUNT_OF(sides); i++) {
        cli_selection_deinit(&sides[i].pipelines);
        fz_map_deinit(&sides[i].paired_hashes);
        fz_map_deinit(&sides[i].state_ids);
        fz_map_deinit(&sides[i].unpaired_counts);
        fz_buffer_deinit(&sides[i].scratch);
    }
    return left;
}
