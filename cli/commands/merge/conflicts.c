/* Hashes that have two contents: reporting them, and finding those that are replaced with --prefer-last. */
#include <stdlib.h>

#include "cli/archive/names.h"
#include "cli/commands/merge/merge.h"

typedef struct hash_and_id {
    uint64_t hash, id;
} hash_and_id;

static int compare_hash_then_id(const void *first, const void *second)
{
    const hash_and_id *left = first;
    const hash_and_id *right = second;
    if (left->hash != right->hash)
        return left->hash < right->hash ? -1 : 1;
    return (left->id > right->id) - (left->id < right->id);
}

/* Entries with equal hash and id were merged into one, so a hash that still occurs twice has two contents.
 */
static void report_conflicts(const cli_input *input, const fz_index *merged, fossilize_type type)
{
    const size_t count = merged->entries[type].count;
    size_t unlabelled = 0;
    while (unlabelled < count &&
           merged->entries[type].items[unlabelled].hash == merged->entries[type].items[unlabelled].id)
        unlabelled++;
    if (unlabelled == count) /* Every hash is an id, as in the layer's captures: no need to sort. */
        return;
    hash_and_id *sorted = cli_allocate(count, sizeof *sorted);
    for (size_t i = 0; i < count; i++)
        sorted[i] = (hash_and_id){merged->entries[type].items[i].hash, merged->entries[type].items[i].id};
    qsort(sorted, count, sizeof *sorted, compare_hash_then_id);
    fz_map index_of_hash = {0};
    for (uint32_t i = cli_count(input, type); i > 0; i--)
        cli_need_memory(fz_map_put(&index_of_hash, input->index->entries[type].items[i - 1].hash, i));
    for (size_t i = 1; i < count; i++) {
        if (sorted[i].hash != sorted[i - 1].hash)
            continue;
        const uint64_t number = fz_map_get(&index_of_hash, sorted[i].hash);
        const char *name = number ? cli_name_of(input, (fz_ref){type, (uint32_t)(number - 1)}) : NULL;
        cli_damage("%s %s has two contents, with the ids " FZ_HASH_FORMAT " and " FZ_HASH_FORMAT
                   "; both are kept, unless --prefer-last chooses",
                   fossilize_type_name(type), cli_format_hash_and_name(sorted[i].hash, name).text,
                   sorted[i - 1].id, sorted[i].id);
    }
    fz_map_deinit(&index_of_hash);
    free(sorted);
}

void merge_report_conflicts(const cli_input *input, const fz_index *merged)
{
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        report_conflicts(input, merged, type);
}

typedef struct replacement_search {
    cli_input *input;
    cli_ref_set *replaced;
    fz_map last_entries; /* From a type and a hash to the number of the last entry that has them. */
    fz_map last_sources; /* From a hash and an id to the last file that has them, plus one. */
    uint64_t count;
} replacement_search;

static void list_last_entries(replacement_search *state)
{
    CLI_FOR_EACH_REF (ref, state->input) {
        const fz_entry *entry = fz_index_entry(state->input->index, ref);
        uint64_t id;
        if (!(entry->flags & FZ_ENTRY_LOST) && cli_find_id(state->input, ref, &id))
            cli_need_memory(
                fz_map_put(&state->last_entries, fz_map_key(ref.type, entry->hash), ref.index + 1) &&
                fz_map_put(&state->last_sources, fz_map_key(entry->hash, id), entry->source + 1U));
    }
}

static cli_status pass_on_usage(replacement_search *state, uint64_t id, fz_ref successor)
{
    fz_usage *usage = &state->input->archive->index.usage;
    const fz_pipeline_usage *found = fz_usage_find(usage, id);
    if (!found)
        return CLI_OK;
    fz_pipeline_usage pipeline = *found;
    fossilize_error error;
    CLI_TRY(cli_check(fz_archive_id(&state->input->loader, successor, &pipeline.id, &error), &error));
    return cli_check(fz_usage_add_pipeline(usage, usage, pipeline, &error), &error);
}

static cli_status mark_if_replaced(void *user, fz_object *object)
{
    replacement_search *state = user;
    const fz_ref ref = {object->type, object->index};
    const uint64_t last_number = fz_map_get(&state->last_entries, fz_map_key(ref.type, object->hash));
    const fz_ref last = last_number ? fz_target_of(ref.type, last_number) : ref;
    if (fz_map_get(&state->last_sources, fz_map_key(object->hash, object->id)) <=
        fz_index_entry(state->input->index, last)->source) {
        cli_ref_set_add(state->replaced, ref);
        state->count++;
        return pass_on_usage(state, object->id, last);
    }
    /* Its state may not fit the later content, so it is not linked to that. */
    for (size_t i = 0; i < object->reference_count; i++) {
        const fz_ref target = object->references[i].target;
        if (!cli_ref_set_has(state->replaced, target))
            continue;
        cli_ref_set_add(state->replaced, ref);
        cli_warn("left out: %s %s: it needs the earlier %s " FZ_HASH_FORMAT "%s",
                 fossilize_type_name(ref.type), cli_format_hash_and_name(object->hash, object->name).text,
                 fossilize_type_name(target.type), fz_index_hash(state->input->index, target),
                 target.type == FOSSILIZE_SHADER_MODULE ? "; `fossilize rebase` gives it the later one" : "");
        break;
    }
    return CLI_OK;
}

/* Copying reports it. */
static cli_status skip_unloadable(void *user, fz_ref ref, const fossilize_error *error)
{
    (void)user, (void)ref, (void)error;
    return CLI_OK;
}

cli_status merge_find_replaced(cli_input *input, cli_ref_set *replaced)
{
    replacement_search state = {.input = input, .replaced = replaced};
    list_last_entries(&state);
    const cli_status status = cli_walk_all(
        input, &(cli_walker){
                   .label = "Comparing", .visit = mark_if_replaced, .fail = skip_unloadable, .user = &state});
    if (state.count)
        cli_note("Took the later content of %" PRIu64 " object%s.", state.count, cli_plural(state.count));
    fz_map_deinit(&state.last_entries);
    fz_map_deinit(&state.last_sources);
    return status;
}
