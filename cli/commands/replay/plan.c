/* Which pipelines a replay takes, and in which environments. */
#include <stdlib.h>

#include "archive/ref_table.h"
#include "base/thread.h"
#include "cli/archive/select.h"
#include "cli/commands/replay/replay.h"
#include "cli/commands/replay/worker.h"
#include "cli/common/text.h"
#include "json/cursor.h"

#define FOR_EACH_PIPELINE(ref, input)                                                                        \
    for (fz_ref(ref) = {FOSSILIZE_COMPUTE_PIPELINE, 0}; cli_skip_to_entry(input, &(ref)); (ref).index++)

#define IS_CHOSEN(table, ref) FZ_REF_ELEMENT(bool, table, ref)

static int compare_hashes(const void *first, const void *second)
{
    const uint64_t left = *(const uint64_t *)first, right = *(const uint64_t *)second;
    return (left > right) - (left < right);
}

static void sort_hashes(const replay_plan *plan, fossilize_type type, cli_numbers *hashes)
{
    for (fz_ref ref = {type, 0}; ref.index < cli_count(&plan->input, type); ref.index++) {
        if (!replay_whitelist_lacks(plan, ref))
            CLI_PUSH(hashes, fz_index_hash(plan->input.index, ref));
    }
    qsort(hashes->items, hashes->count, sizeof(uint64_t), compare_hashes);
    size_t distinct = 1;
    for (size_t i = 1; i < hashes->count; i++) {
        if (hashes->items[i] != hashes->items[distinct - 1])
            hashes->items[distinct++] = hashes->items[i];
    }
    hashes->count = distinct;
}

size_t replay_range_index(replay_plan *plan, fz_ref pipeline)
{
    cli_numbers *hashes = &plan->sorted_hashes[pipeline.type];
    if (!hashes->count)
        sort_hashes(plan, pipeline.type, hashes);
    const uint64_t hash = fz_index_hash(plan->input.index, pipeline);
    const uint64_t *found = bsearch(&hash, hashes->items, hashes->count, sizeof(hash), compare_hashes);
    return (size_t)(found - hashes->items);
}

static uint64_t id_or_hash(replay_plan *plan, fz_ref pipeline)
{
    uint64_t id;
    fz_arena_reset(&plan->input.loader.arena);
    return fz_archive_id(&plan->input.loader, pipeline, &id, NULL) == FOSSILIZE_OK
               ? id
               : fz_index_hash(plan->input.index, pipeline);
}

uint64_t replay_selector(replay_plan *plan, fz_ref pipeline)
{
    fz_map *counts = &plan->hash_counts;
    if (!counts->count) {
        FOR_EACH_PIPELINE (ref, &plan->input)
            cli_need_memory(fz_map_put(counts, fz_index_hash(plan->input.index, ref),
                                       fz_map_get(counts, fz_index_hash(plan->input.index, ref)) + 1));
    }
    const uint64_t hash = fz_index_hash(plan->input.index, pipeline);
    return fz_map_get(counts, hash) == 1 ? hash : id_or_hash(plan, pipeline);
}

/* Unlike --pipeline, this is a number: Valve's tools print hashes without their leading zeros too. */
static cli_status select_exact_hash(replay_plan *plan, const char *text, cli_selection *selection)
{
    uint64_t hash;
    if (!cli_parse_hex(text, &hash))
        return CLI_BAD_USAGE("--pipeline-hash takes 1 to 16 hex digits, not '%s'", text);
    bool is_found = false;
    FOR_EACH_PIPELINE (ref, &plan->input) {
        if (fz_index_hash(plan->input.index, ref) == hash) {
            cli_selection_add(selection, ref);
            is_found = true;
        }
    }
    return is_found ? CLI_OK : CLI_FAIL(CLI_FOUND, "no pipeline has the hash " FZ_HASH_FORMAT, hash);
}

static cli_status select_named(replay_plan *plan, cli_selection *selection)
{
    const replay_settings *settings = plan->settings;
    cli_input *input = &plan->input;
    CLI_TRY(cli_select(input, &settings->pipelines, CLI_PIPELINE_TYPES, selection));
    CLI_TRY(cli_select_scenes(input, &settings->scenes, selection));
    CLI_TRY(cli_select_indices(input, &settings->graphics_indices, FOSSILIZE_GRAPHICS_PIPELINE, selection));
    CLI_TRY(cli_select_indices(input, &settings->compute_indices, FOSSILIZE_COMPUTE_PIPELINE, selection));
    return settings->pipeline_hash ? select_exact_hash(plan, settings->pipeline_hash, selection) : CLI_OK;
}

static cli_status apply_range(replay_plan *plan, fossilize_type type, fz_ref_table *chosen)
{
    const char *const *range = plan->settings->ranges[type];
    uint64_t first, end;
    if (!range[0])
        return CLI_OK;
    if (!cli_parse_number(range[0], &first) || !cli_parse_number(range[1], &end))
        return CLI_BAD_USAGE("a range is two whole numbers, not '%s' and '%s'", range[0], range[1]);
    for (uint32_t i = 0; i < cli_count(&plan->input, type); i++) {
        if (!IS_CHOSEN(chosen, ((fz_ref){type, i})))
            continue;
        const size_t range_index = replay_range_index(plan, (fz_ref){type, i});
        IS_CHOSEN(chosen, ((fz_ref){type, i})) &= range_index >= first && range_index < end;
    }
    return CLI_OK;
}

/* By id, so that a pipeline keeps its shard in any file, format or order, and duplicates stay together. */
static cli_status apply_shard(replay_plan *plan, fz_ref_table *chosen)
{
    const char *text = plan->settings->shard;
    if (!text)
        return CLI_OK;
    const char *slash = strchr(text, '/');
    char *part_text = cli_format("%.*s", slash ? (int)(slash - text) : 0, text);
    uint64_t part, parts;
    const bool is_valid = slash && cli_parse_number(part_text, &part) &&
                          cli_parse_number(slash + 1, &parts) && part >= 1 && part <= parts;
    free(part_text);
    if (!is_valid)
        return CLI_BAD_USAGE("--shard takes K/N with K from 1 to N, such as 2/8, not '%s'", text);
    FOR_EACH_PIPELINE (ref, &plan->input) {
        if (IS_CHOSEN(chosen, ref))
            IS_CHOSEN(chosen, ref) = id_or_hash(plan, ref) % parts == part - 1;
    }
    return CLI_OK;
}

static cli_status choose(replay_plan *plan, fz_ref_table *chosen)
{
    cli_selection named = {0};
    const cli_status status = select_named(plan, &named);
    FOR_EACH_PIPELINE (ref, &plan->input)
        IS_CHOSEN(chosen, ref) = !(fz_index_entry(plan->input.index, ref)->flags & FZ_ENTRY_LOST) &&
                                 !replay_whitelist_lacks(plan, ref) &&
                                 (!named.refs.count || cli_selection_has(&named, ref));
    plan->has_named = named.refs.count > 0;
    cli_selection_deinit(&named);
    CLI_TRY(status);
    for (fossilize_type type = FOSSILIZE_COMPUTE_PIPELINE; type < REPLAY_RANGE_COUNT; type++)
        CLI_TRY(apply_range(plan, type, chosen));
    CLI_TRY(apply_shard(plan, chosen));
    FOR_EACH_PIPELINE (ref, &plan->input)
        plan->total += IS_CHOSEN(chosen, ref);
    return CLI_OK;
}

/* For each environment's number, that of the first one which gives the same device. Free it. */
static uint32_t *merge_environments(const fz_index *index)
{
    uint32_t *merged = cli_allocate(index->environments.count + 1, sizeof(*merged));
    fz_map firsts = {0};
    for (uint32_t number = 1; number <= index->environments.count; number++) {
        const FzEnvironment *environment = fz_index_environment(index, number);
        const uint64_t key = replay_environment_key(environment);
        if (environment && !fz_map_get(&firsts, key))
            cli_need_memory(fz_map_put(&firsts, key, number));
        merged[number] = (uint32_t)fz_map_get(&firsts, key);
    }
    fz_map_deinit(&firsts);
    return merged;
}

/* A counting sort by environment, so that a worker seldom changes its device. The first pass counts. */
static void list_uses(replay_plan *plan, const fz_ref_table *chosen)
{
    const fz_index *index = plan->input.index;
    uint32_t *merged = merge_environments(index);
    size_t *positions = cli_allocate(index->environments.count + 1, sizeof(*positions));
    for (int pass = 0; pass < 2; pass++) {
        FZ_FOR_EACH_USE (use, index) {
            if (!IS_CHOSEN(chosen, use.pipeline))
                continue;
            const uint32_t environment = merged[use.environment];
            if (pass == 1)
                plan->uses.items[positions[environment]] = (replay_use){use.pipeline, environment};
            positions[environment]++;
        }
        for (size_t number = 0; pass == 0 && number <= index->environments.count; number++) {
            const size_t count = positions[number];
            positions[number] = plan->uses.count;
            plan->uses.count += count;
        }
        cli_need_memory(plan->uses.count < INT32_MAX && FZ_RESERVE(NULL, &plan->uses, plan->uses.count + 1));
    }
    free(positions);
    free(merged);
}

static bool leave_out(void *user, const char *path, const fossilize_error *error)
{
    (void)user;
    if (fz_path_status(path).size)
        cli_warn("left out: %s", error->message);
    return true;
}

static bool refuse_to_leave_out(void *user, const char *path, const fossilize_error *error)
{
    (void)user, (void)path, (void)error;
    return false;
}

/* With only warnings of damage: a launcher or `git bisect` would misread the status 1 that it gives.
 * Launchers also name archives that do not exist yet. */
static cli_status open_despite_damage(cli_input *input, const cli_texts *paths, bool may_leave_out)
{
    CLI_TRY(cli_open_what_opens(input, paths->items, paths->count,
                                may_leave_out ? leave_out : refuse_to_leave_out, NULL));
    for (size_t i = 0; input->archive && i < input->index->problems.count; i++)
        cli_warn("%s", input->index->problems.items[i].message);
    return CLI_OK;
}

cli_status replay_plan_init(replay_plan *plan)
{
    plan->started_at = fz_nanoseconds();
    const cli_texts *paths = &plan->call->operands;
    CLI_TRY(replay_open_whitelist(plan));
    CLI_TRY(plan->launcher || plan->settings->bisect
                ? open_despite_damage(&plan->input, paths, plan->launcher && paths->count > 1)
                : cli_open_inputs(&plan->input, paths->items, paths->count));
    if (!plan->input.archive)
        return CLI_OK;
    fz_ref_table chosen;
    cli_need_memory(fz_ref_table_init(&chosen, plan->input.index, sizeof(bool), NULL));
    const cli_status status = choose(plan, &chosen);
    if (status == CLI_OK)
        list_uses(plan, &chosen);
    fz_ref_table_deinit(&chosen);
    return status;
}

void replay_plan_deinit(replay_plan *plan)
{
    for (size_t type = 0; type < REPLAY_RANGE_COUNT; type++)
        free(plan->sorted_hashes[type].items);
    fz_map_deinit(&plan->hash_counts);
    free(plan->uses.items);
    raw_foz_close(&plan->whitelist);
    cli_close_input(&plan->input);
}
