/* An engine's hash outlives `opt`, but one that is an id changes with the code. So what the hashes leave
 * unpaired is paired by all its state but the code, and then by its order. */
#include "cli/commands/bench/pairs.h"

#include "cli/archive/select.h"
#include "cli/archive/walk.h"

typedef struct side {
    cli_input *input;
    cli_selection pipelines;
    fz_map taken_labels;
    fz_map state_ids; /* By fz_ref_key. Modules have none, and so are all alike. */
    fz_map spares;    /* By state id: how many unpaired pipelines have it. */
    fz_buffer scratch;
} side;

static uint64_t label_of(const side *own, fz_ref ref)
{
    return fz_map_key(ref.type, fz_index_entry(own->input->index, ref)->hash);
}

static bool is_spare(const side *own, fz_ref ref)
{
    return !fz_map_get(&own->taken_labels, label_of(own, ref));
}

static uint64_t state_id_of(void *user, fz_ref ref)
{
    return fz_map_get(&((side *)user)->state_ids, fz_ref_key(ref));
}

static uint64_t count_one_more(fz_map *counts, uint64_t key)
{
    const uint64_t count = fz_map_get(counts, key) + 1;
    cli_need_memory(fz_map_put(counts, key, count));
    return count;
}

static cli_status note_state(void *user, fz_object *object)
{
    side *own = user;
    const fz_ref ref = {object->type, object->index};
    if (ref.type == FOSSILIZE_SHADER_MODULE)
        return CLI_OK;
    fz_object state = *object;
    cli_need_memory(fz_compute_id(&state, state_id_of, own, &own->scratch) &&
                    fz_map_put(&own->state_ids, fz_ref_key(ref), state.id));
    if (fz_is_pipeline(ref.type) && is_spare(own, ref))
        count_one_more(&own->spares, state.id);
    return CLI_OK;
}

static void add_pair(side *before, fz_ref first, side *after, fz_ref second, fz_map *counterparts)
{
    cli_need_memory(fz_map_put(counterparts, fz_ref_key(first), second.index + (uint64_t)1) &&
                    fz_map_put(&before->taken_labels, label_of(before, first), true) &&
                    fz_map_put(&after->taken_labels, label_of(after, second), true));
}

/* Pipelines with the same key are paired. A key of 0 is none. */
typedef uint64_t key_maker(side *own, const side *other, fz_ref ref, fz_map *seen);

static uint64_t key_by_hash(side *own, const side *other, fz_ref ref, fz_map *seen)
{
    (void)other, (void)seen;
    return label_of(own, ref);
}

/* Order says nothing unless both sides have as many with this state. */
static uint64_t key_by_state(side *own, const side *other, fz_ref ref, fz_map *seen)
{
    const uint64_t id = state_id_of(own, ref);
    if (!id || !is_spare(own, ref) || fz_map_get(&own->spares, id) != fz_map_get(&other->spares, id))
        return 0;
    return id + count_one_more(seen, id);
}

static void pair_by(key_maker *key_of, side *before, side *after, fz_map *counterparts)
{
    const fz_refs *firsts = &before->pipelines.refs, *seconds = &after->pipelines.refs;
    fz_map place_of_key = {0}, seen_before = {0}, seen_after = {0};
    for (size_t i = 0; i < seconds->count; i++) {
        const uint64_t key = key_of(after, before, seconds->items[i], &seen_after);
        cli_need_memory(!key || fz_map_put(&place_of_key, key, i + 1));
    }
    for (size_t i = 0; i < firsts->count; i++) {
        const uint64_t key = key_of(before, after, firsts->items[i], &seen_before);
        const uint64_t place = key ? fz_map_get(&place_of_key, key) : 0;
        if (place && seconds->items[place - 1].type == firsts->items[i].type)
            add_pair(before, firsts->items[i], after, seconds->items[place - 1], counterparts);
    }
    fz_map_deinit(&place_of_key);
    fz_map_deinit(&seen_before);
    fz_map_deinit(&seen_after);
}

static size_t count_spares(const side *own)
{
    size_t count = 0;
    for (size_t i = 0; i < own->pipelines.refs.count; i++)
        count += is_spare(own, own->pipelines.refs.items[i]);
    return count;
}

size_t bench_pair_up(cli_input *before, cli_input *after, fz_map *counterparts)
{
    side sides[] = {{.input = before}, {.input = after}};
    for (size_t i = 0; i < FZ_COUNT_OF(sides); i++)
        cli_select_all_pipelines(sides[i].input, &sides[i].pipelines);
    pair_by(key_by_hash, &sides[0], &sides[1], counterparts);
    if (count_spares(&sides[0]) && count_spares(&sides[1])) {
        for (size_t i = 0; i < FZ_COUNT_OF(sides); i++)
            cli_walk_all(sides[i].input,
                         &(cli_walker){.label = "Reading", .visit = note_state, .user = &sides[i]});
        pair_by(key_by_state, &sides[0], &sides[1], counterparts);
    }
    const size_t left = count_spares(&sides[1]);
    for (size_t i = 0; i < FZ_COUNT_OF(sides); i++) {
        cli_selection_deinit(&sides[i].pipelines);
        fz_map_deinit(&sides[i].taken_labels);
        fz_map_deinit(&sides[i].state_ids);
        fz_map_deinit(&sides[i].spares);
        fz_buffer_deinit(&sides[i].scratch);
    }
    return left;
}
