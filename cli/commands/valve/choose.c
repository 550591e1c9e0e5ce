#include "cli/commands/valve/choose.h"

#include <stdlib.h>

typedef struct chooser {
    raw_foz *input;
    const prune_filters *filters;
    entry_graph graph;
    bool *kept;
    bool *is_linked;           /* To the application of --filter-application. */
    bool *is_skipped;          /* By a --skip option, also through a library. */
    FZ_VECTOR(uint32_t) added; /* What the last pipeline added to `kept`. */
} chooser;

static bool is_listed(const raw_foz *list, const fz_foz_entry *entry)
{
    return raw_foz_find(list, entry->tag, entry->hash) != NULL;
}

static bool passes(const fz_map *only, uint64_t hash)
{
    return only->count == 0 || fz_map_get(only, hash);
}

static bool is_recent(const prune_filters *filters, const fz_foz_entry *entry)
{
    return !filters->last_use.file.path ||
           cli_last_use_is_recent(&filters->last_use, entry->tag, entry->hash);
}

/* If all have expired the newest stays, because replay sets up the device from it. Returns their size. */
static uint64_t choose_applications(chooser *state)
{
    const prune_filters *filters = state->filters;
    const fz_map *only = &filters->only[FZ_FOZ_APPLICATION];
    const fz_foz_entry *entries = state->input->entries.items, *newest = NULL;
    uint64_t size = 0;
    for (size_t i = 0; i < state->input->entries.count; i++) {
        const fz_foz_entry *entry = &entries[i];
        if (entry->tag != FZ_FOZ_APPLICATION || is_listed(&filters->blacklist, entry) ||
            !passes(only, entry->hash))
            continue;
        state->kept[i] = only->count || is_recent(filters, entry);
        size += state->kept[i] ? fz_foz_entry_end(entry) - entry->offset : 0;
        if (!newest || cli_last_use_time(&filters->last_use, entry->tag, entry->hash) >
                           cli_last_use_time(&filters->last_use, newest->tag, newest->hash))
            newest = entry;
    }
    if (size || !newest)
        return size;
    state->kept[newest - entries] = true;
    return fz_foz_entry_end(newest) - newest->offset;
}

static cli_status choose_link(chooser *state, size_t position)
{
    const fz_foz_entry *entry = &state->input->entries.items[position];
    fossilize_error error;
    fz_text payload = {0};
    CLI_TRY(cli_check(raw_foz_read(state->input, entry, &payload, &error), &error));
    fz_foz_link link = {0};
    uint32_t tag = 0;
    if (!fz_foz_read_compact_link(payload, &link, &tag) &&
        fz_foz_read_link(payload, &link, &tag, &error) != FOSSILIZE_OK) {
        cli_warn("%s: byte %" PRIu64 ": skipping a link: %s", state->input->path, entry->offset,
                 error.message);
        return CLI_OK;
    }
    const fz_map *only = &state->filters->only[FZ_FOZ_APPLICATION];
    if (!passes(only, link.application))
        return CLI_OK;
    state->kept[position] = !state->filters->skips_links;
    const fz_foz_entry *object = only->count ? raw_foz_find(state->input, tag, link.hash) : NULL;
    if (object)
        state->is_linked[object - state->input->entries.items] = true;
    return CLI_OK;
}

static void find_skipped_pipelines(chooser *state)
{
    const fz_map *skipped = state->filters->skipped;
    for (size_t i = 0; i < state->graph.order.count; i++) {
        const uint32_t position = state->graph.order.items[i];
        const fz_foz_entry *entry = &state->input->entries.items[position];
        bool is_skipped = fz_map_get(&skipped[entry->tag], entry->hash) != 0;
        const graph_reference *reference;
        FOR_EACH_REFERENCE (reference, &state->graph, position) {
            if (reference->tag == TAG_MODULE)
                is_skipped |= fz_map_get(&skipped[TAG_MODULE], reference->hash) != 0;
            else if (reference->number && !reference->is_base)
                is_skipped |= state->is_skipped[reference->number - 1];
        }
        state->is_skipped[position] = is_skipped;
    }
}

/* As in Valve's program, libraries and pipelines without stages of their own always pass. */
static bool passes_module_filter(const chooser *state, uint32_t position)
{
    bool has_stages = false;
    const graph_reference *reference;
    FOR_EACH_REFERENCE (reference, &state->graph, position) {
        if (reference->tag == TAG_MODULE && passes(&state->filters->only[TAG_MODULE], reference->hash))
            return true;
        has_stages |= reference->tag == TAG_MODULE;
    }
    return !has_stages || state->graph.nodes[position].is_library;
}

static bool is_chosen(const chooser *state, uint32_t position)
{
    const prune_filters *filters = state->filters;
    const fz_map *only = filters->only;
    const fz_foz_entry *entry = &state->input->entries.items[position];
    const bool names_pipelines =
        only[TAG_GRAPHICS].count || only[TAG_COMPUTE].count || only[TAG_RAYTRACING].count;
    return !state->is_skipped[position] && is_recent(filters, entry) &&
           passes_module_filter(state, position) &&
           (!names_pipelines || fz_map_get(&only[entry->tag], entry->hash)) &&
           (!filters->whitelist.path || is_listed(&filters->whitelist, entry)) &&
           (state->is_linked[position] ||
            passes(&only[FZ_FOZ_APPLICATION], state->graph.nodes[position].application));
}

static void keep(chooser *state, uint32_t position)
{
    if (!state->kept[position])
        CLI_PUSH(&state->added, position);
    state->kept[position] = true;
}

/* Keeps it with what it needs, if that adds at most `room` bytes. Returns how many it added. */
static uint64_t keep_pipeline(chooser *state, uint32_t position, uint64_t room)
{
    uint64_t size = 0;
    state->added.count = 0;
    keep(state, position);
    for (size_t i = 0; i < state->added.count && size <= room; i++) {
        const uint32_t added = state->added.items[i];
        const fz_foz_entry *entry = &state->input->entries.items[added];
        size += fz_foz_entry_end(entry) - entry->offset;
        const graph_reference *reference;
        FOR_EACH_REFERENCE (reference, &state->graph, added)
            if (reference->number && !reference->is_base)
                keep(state, reference->number - 1);
    }
    if (size <= room)
        return size;
    for (size_t i = 0; i < state->added.count; i++)
        state->kept[state->added.items[i]] = false;
    return 0;
}

static uint64_t choose_pipelines(chooser *state, uint32_t tag, uint64_t room)
{
    uint64_t size = 0;
    for (size_t i = 0; i < state->graph.order.count; i++) {
        const uint32_t position = state->graph.order.items[i];
        if (state->input->entries.items[position].tag == tag && is_chosen(state, position))
            size += keep_pipeline(state, position, room - size);
    }
    return size;
}

static void invert_modules(chooser *state)
{
    for (size_t i = 0; i < state->input->entries.count; i++) {
        const fz_foz_entry *entry = &state->input->entries.items[i];
        if (entry->tag != FZ_FOZ_APPLICATION)
            state->kept[i] =
                entry->tag == TAG_MODULE && !state->kept[i] && !is_listed(&state->filters->blacklist, entry);
    }
}

static cli_status choose(chooser *state)
{
    const prune_filters *filters = state->filters;
    for (size_t i = 0; i < state->input->entries.count; i++) {
        const fz_foz_entry *entry = &state->input->entries.items[i];
        if (entry->tag == FZ_FOZ_LINK && !is_listed(&filters->blacklist, entry) && is_recent(filters, entry))
            CLI_TRY(choose_link(state, i));
    }
    CLI_TRY(graph_read(&state->graph, state->input, PIPELINE_TAGS, &filters->blacklist));
    find_skipped_pipelines(state);

    const uint64_t used = FZ_FOZ_HEADER_SIZE + choose_applications(state);
    uint64_t room = filters->max_size ? filters->max_size : UINT64_MAX;
    room -= used < room ? used : room;
    room -= choose_pipelines(state, TAG_RAYTRACING, room / 2);
    room -= choose_pipelines(state, TAG_COMPUTE, room / 5 * 3);
    choose_pipelines(state, TAG_GRAPHICS, room);
    if (filters->inverts_modules)
        invert_modules(state);
    return CLI_OK;
}

/* A missing module costs no pipeline, and what the blacklist names is dropped on request. */
static bool lacks_needed_entry(const chooser *state)
{
    for (size_t i = 0; i < state->graph.references.count; i++) {
        const graph_reference *reference = &state->graph.references.items[i];
        if (reference->hash && reference->tag != TAG_MODULE && !reference->number &&
            !raw_foz_find(&state->filters->blacklist, reference->tag, reference->hash))
            return true;
    }
    return false;
}

cli_status prune_choose(raw_foz *input, const prune_filters *filters, bool *kept, bool *is_delta)
{
    chooser state = {.input = input,
                     .filters = filters,
                     .is_linked = cli_allocate(input->entries.count + 1, sizeof(bool)),
                     .is_skipped = cli_allocate(input->entries.count + 1, sizeof(bool))};
    state.kept = kept;
    const cli_status status = choose(&state);
    *is_delta = lacks_needed_entry(&state);
    graph_deinit(&state.graph);
    free(state.added.items);
    free(state.is_skipped);
    free(state.is_linked);
    return status;
}
