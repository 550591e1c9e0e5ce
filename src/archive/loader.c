/* Loading an object: its references are resolved, and its id is checked or found.
 *
 * An id covers the ids of what the object refers to. Our containers store them all, so one parse is enough.
 * In other files an object waits until its dependencies have been loaded once, by any thread. */
#include "archive/archive.h"

#include "archive/parse_entry.h"
#include "object/facts.h"
#include "object/normalize.h"
#include "object/pipeline.h"

enum {
    STATE_UNREAD,
    STATE_LOADED,
    STATE_DAMAGED,
    STATE_UNSUPPORTED,
    STATE_INCOMPLETE /* See fz_is_incomplete. */
};

typedef struct load_attempt {
    fz_loader *loader;
    fz_index *index;
    const fz_source *source;
    fz_ref ref;
    fossilize_error missing; /* The first dependency that is in none of the files. */
} load_attempt;

void fz_loader_init(fz_loader *loader, fossilize_archive *archive, const fossilize_host *host)
{
    *loader = (fz_loader){.archive = archive};
    loader->arena.host = loader->scratch_arena.host = loader->scratch.host = loader->inflated.host = host;
    loader->window.buffer.host = loader->code_window.buffer.host = loader->failures.host = host;
    loader->blocks.arena.host = host;
}

void fz_loader_deinit(fz_loader *loader)
{
    for (size_t i = 0; i < FZ_FORMAT_COUNT; i++) {
        if (loader->format_states[i])
            loader->archive->formats->ops[i]->free_loader_state(loader->format_states[i]);
    }
    fz_release(loader->arena.host, loader->pending.items);
    fz_arena_deinit(&loader->arena);
    fz_arena_deinit(&loader->scratch_arena);
    fz_arena_deinit(&loader->id_arena);
    fz_buffer_deinit(&loader->scratch);
    fz_buffer_deinit(&loader->inflated);
    fz_buffer_deinit(&loader->window.buffer);
    fz_buffer_deinit(&loader->code_window.buffer);
    fz_map_deinit(&loader->failures);
    fz_arena_deinit(&loader->blocks.arena);
    fz_loader_init(loader, loader->archive, loader->arena.host);
}

static uint64_t id_of(void *user, fz_ref target)
{
    return fz_index_entry(((const load_attempt *)user)->index, target)->id;
}

static bool refers_by_hash(const load_attempt *state)
{
    return fz_format_of_source(state->loader->archive, state->source)->read_entry != NULL;
}

static fossilize_result find_target(load_attempt *state, fossilize_type type, uint64_t value,
                                    uint32_t *number, fossilize_error *error)
{
    const fz_source *source = state->source;
    const char *name = fossilize_type_name(type);
    if (refers_by_hash(state)) {
        *number = fz_find_hashed_entry(state->loader->archive, type, value,
                                       (uint32_t)(source - state->index->sources.items));
        if (*number)
            return FOSSILIZE_OK;
        fz_set_error(&state->missing, FOSSILIZE_ERROR_DAMAGED,
                     "it needs %s " FZ_HASH_FORMAT ", which is missing", name, value);
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "%s", state->missing.message);
    }
    if (value > source->count[type])
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED,
                       "its reference to %s %" PRIu64 " is out of range: there are %" PRIu32, name, value,
                       source->count[type]);
    *number = source->first[type] + (uint32_t)value;
    if (type == state->ref.type && *number > state->ref.index)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED,
                       "it refers to itself or a later %s, which could form a cycle", name);
    return FOSSILIZE_OK;
}

/* A target that has not been loaded yet is put on the pending stack, and the attempt goes on to find the
 * rest. */
static fossilize_result resolve(void *user, fossilize_type type, uint64_t value, uint32_t *number,
                                fossilize_error *error)
{
    load_attempt *state = user;
    FZ_TRY(find_target(state, type, value, number, error));
    const fz_ref target = {type, *number - 1};
    const fz_entry *entry = fz_index_entry(state->index, target);
    uint8_t target_state = state->source->has_all_ids ? STATE_LOADED : entry->state;
    if (entry->flags & FZ_ENTRY_LOST)
        target_state = STATE_DAMAGED;
    if (target_state == STATE_UNREAD && !FZ_PUSH(state->loader->arena.host, &state->loader->pending, target))
        return FZ_OUT_OF_MEMORY(error);
    if (target_state <= STATE_LOADED)
        return FOSSILIZE_OK;
    if (target_state == STATE_INCOMPLETE) {
        fz_set_error(&state->missing, FOSSILIZE_ERROR_DAMAGED,
                     "it needs %s " FZ_HASH_FORMAT ", which needs an object that is missing",
                     fossilize_type_name(type), entry->hash);
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "%s", state->missing.message);
    }
    return fz_fail_on_dependency(
        state->index, target,
        target_state == STATE_DAMAGED ? FOSSILIZE_ERROR_DAMAGED : FOSSILIZE_ERROR_UNSUPPORTED, error);
}

static fossilize_result resolve_stored(load_attempt *state, fz_object *object, fz_arena *arena,
                                       fossilize_error *error)
{
    if (!fz_find_references(object, arena))
        return FZ_OUT_OF_MEMORY(error);
    for (size_t i = 0; i < object->reference_count; i++) {
        fz_ref_slot *member = &object->references[i];
        uint32_t number = 0;
        FZ_TRY(resolve(state, member->target.type, *member->slot, &number, error));
        *member->slot = number;
        member->target.index = number - 1;
    }
    return FOSSILIZE_OK;
}

static fossilize_result normalize_without_id(load_attempt *state, fz_object *object, fz_arena *arena,
                                             fossilize_error *error)
{
    if (!refers_by_hash(state) && fz_is_pipeline(object->type) && object->type != FOSSILIZE_SHADER_OBJECT) {
        uint64_t *base =
            fz_pipeline_parts_of(object->info).base; /* The 2018 reader takes a later base as none. */
        if (*base > object->index - state->source->first[object->type] &&
            *base <= state->source->count[object->type])
            *base = 0;
    }
    const fz_normalizer normalizer = {.arena = arena,
                                      .facts = &state->loader->archive->facts,
                                      .id_of = id_of,
                                      .reference = resolve,
                                      .user = state};
    const fossilize_result result = fz_normalize(&normalizer, object->info, 1, object, error);
    if (result == FOSSILIZE_ERROR_INVALID_ARGUMENT)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "%s", error ? error->message : "");
    FZ_TRY(result);
    return fz_find_references(object, arena) ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(error);
}

static fossilize_result resolve_and_identify(load_attempt *state, fz_object *object, bool has_id,
                                             fz_arena *arena, fossilize_error *error)
{
    fz_loader *loader = state->loader;
    const size_t waiting = loader->pending.count;
    const fossilize_result result = has_id ? resolve_stored(state, object, arena, error)
                                           : normalize_without_id(state, object, arena, error);
    if (loader->pending.count > waiting && result != FOSSILIZE_ERROR_OUT_OF_MEMORY)
        return FOSSILIZE_OK; /* It is tried again once its dependencies are loaded. */
    FZ_TRY(result);
    if (state->missing.code != FOSSILIZE_OK) /* Normalising drops an ignored handle that it cannot resolve. */
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "%s", state->missing.message);
    if (!fz_compute_id(object, id_of, state, &loader->scratch))
        return FZ_OUT_OF_MEMORY(error);
    const fz_entry *entry = fz_index_entry(state->index, state->ref);
    if (entry->flags & FZ_ENTRY_STORED_ID && object->id != entry->id)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "its content does not match its id");
    if (!state->source->has_all_ids && !fz_store_facts(&loader->archive->facts, object, id_of, state))
        return FZ_OUT_OF_MEMORY(error);
    return FOSSILIZE_OK;
}

static void store_entry_state(fz_entry *entry, fossilize_result result, uint64_t id)
{
    /* The id is written once: other threads read it without the lock as soon as the entry is loaded. */
    if (result == FOSSILIZE_OK && entry->state != STATE_LOADED && !(entry->flags & FZ_ENTRY_STORED_ID))
        entry->id = id;
    if (result == FOSSILIZE_OK)
        entry->state = STATE_LOADED;
    else if (result == FOSSILIZE_ERROR_UNSUPPORTED)
        entry->state = STATE_UNSUPPORTED;
    else if (result == FOSSILIZE_ERROR_DAMAGED || result == FOSSILIZE_ERROR_LIMIT)
        entry->state = STATE_DAMAGED;
}

/* Dependants need only a module's id, and its code may be supplied at a later try. */
static bool is_usable_without_code(const fz_entry *entry, fz_ref ref, fossilize_result result)
{
    return result == FOSSILIZE_ERROR_UNSUPPORTED && ref.type == FOSSILIZE_SHADER_MODULE &&
           entry->flags & FZ_ENTRY_STORED_ID;
}

/* Succeeds without loading the object if it adds to the pending stack. */
static fossilize_result try_load(fz_loader *loader, fz_ref ref, fz_arena *arena, fz_object *object,
                                 fossilize_error *error)
{
    fossilize_archive *archive = loader->archive;
    fz_entry *entry = fz_index_entry(&archive->index, ref);
    load_attempt state; /* Not zeroed: the message is long. */
    state.loader = loader;
    state.index = &archive->index;
    state.source = &archive->index.sources.items[entry->source];
    state.ref = ref;
    state.missing.code = FOSSILIZE_OK;
    const size_t waiting = loader->pending.count;
    bool has_id = false;
    uint64_t error_offset = 0;
    fossilize_result result = fz_parse_entry(loader, ref, arena, object, &has_id, &error_offset, error);
    if (result == FOSSILIZE_OK)
        error_offset = entry->offset;

    if (!state.source->has_all_ids)
        fz_mutex_lock(&archive->lock);
    if (result == FOSSILIZE_OK)
        result = resolve_and_identify(&state, object, has_id, arena, error);
    if (!state.source->has_all_ids) {
        if (loader->pending.count == waiting && state.missing.code != FOSSILIZE_OK)
            entry->state = STATE_INCOMPLETE;
        else if (loader->pending.count == waiting)
            store_entry_state(entry, is_usable_without_code(entry, ref, result) ? FOSSILIZE_OK : result,
                              object->id);
        fz_mutex_unlock(&archive->lock);
    }
    if (result != FOSSILIZE_OK)
        fz_prefix_error_with_location(&archive->index, ref, error_offset, error);
    return result;
}

/* Whether loading it has succeeded or failed. An unread entry that is in a cycle becomes damaged. */
static bool was_attempted(fossilize_archive *archive, fz_ref ref, bool is_in_cycle)
{
    fz_entry *entry = fz_index_entry(&archive->index, ref);
    fz_mutex_lock(&archive->lock);
    if (is_in_cycle && entry->state == STATE_UNREAD)
        entry->state = STATE_DAMAGED;
    const bool is_done = entry->state != STATE_UNREAD;
    fz_mutex_unlock(&archive->lock);
    return is_done;
}

/* A stack, not recursion: a chain of derivatives can be as long as the archive. `stack_positions` has the
 * position on it of each object that waits, so meeting one of them higher up is a cycle. */
static fossilize_result load_pending(fz_loader *loader, fz_map *stack_positions, fossilize_error *error)
{
    while (loader->pending.count) {
        const size_t position = loader->pending.count;
        const fz_ref ref = loader->pending.items[position - 1];
        const uint64_t earlier_position = fz_map_get(stack_positions, fz_ref_key(ref));
        if (!was_attempted(loader->archive, ref, earlier_position && earlier_position != position)) {
            fz_object object;
            fz_arena_reset(&loader->scratch_arena);
            const fossilize_result result = try_load(loader, ref, &loader->scratch_arena, &object, error);
            if (result == FOSSILIZE_ERROR_OUT_OF_MEMORY || result == FOSSILIZE_ERROR_IO)
                return result;
        }
        if (loader->pending.count == position)
            loader->pending.count--;
        else if (!fz_map_put(stack_positions, fz_ref_key(ref), position))
            return FZ_OUT_OF_MEMORY(error);
    }
    return FOSSILIZE_OK;
}

fossilize_result fz_load_object(fz_loader *loader, fz_ref ref, fz_object *object, fossilize_error *error)
{
    for (;;) {
        loader->pending.count = 0;
        FZ_TRY(try_load(loader, ref, &loader->arena, object, error));
        if (!loader->pending.count)
            return FOSSILIZE_OK;
        fz_map stack_positions = {.host = loader->arena.host};
        const fossilize_result result = load_pending(loader, &stack_positions, error);
        fz_map_deinit(&stack_positions);
        FZ_TRY(result);
    }
}

fossilize_result fz_archive_id(fz_loader *loader, fz_ref ref, uint64_t *id, fossilize_error *error)
{
    const fz_entry *entry = fz_index_entry(&loader->archive->index, ref);
    bool is_known = entry->flags & FZ_ENTRY_STORED_ID;
    if (!is_known) {
        fz_mutex_lock(&loader->archive->lock);
        is_known = entry->state == STATE_LOADED;
        fz_mutex_unlock(&loader->archive->lock);
    }
    if (is_known) {
        *id = entry->id;
        return FOSSILIZE_OK;
    }
    /* The caller's objects must outlive this one. */
    const fz_arena callers = loader->arena;
    loader->arena = loader->id_arena;
    loader->arena.host = callers.host;
    fz_arena_reset(&loader->arena);
    fz_object object = {0};
    const fossilize_result result = fz_load_object(loader, ref, &object, error);
    loader->id_arena = loader->arena;
    loader->arena = callers;
    *id = object.id;
    return result;
}

fossilize_result fz_readable_id(fz_loader *loader, fz_ref ref, uint64_t *id, fossilize_error *error)
{
    const fossilize_result result = fz_index_entry(&loader->archive->index, ref)->flags & FZ_ENTRY_LOST
                                        ? FOSSILIZE_ERROR_DAMAGED
                                        : fz_archive_id(loader, ref, id, error);
    if (result != FOSSILIZE_OK)
        *id = 0;
    return result == FOSSILIZE_ERROR_OUT_OF_MEMORY || result == FOSSILIZE_ERROR_IO ? result : FOSSILIZE_OK;
}

bool fz_is_incomplete(fossilize_archive *archive, fz_ref ref)
{
    fz_mutex_lock(&archive->lock);
    const bool is_incomplete = fz_index_entry(&archive->index, ref)->state == STATE_INCOMPLETE;
    fz_mutex_unlock(&archive->lock);
    return is_incomplete;
}

fossilize_result fz_load_incomplete(fz_loader *loader, fz_ref ref, fz_object *object, fossilize_error *error)
{
    FZ_TRY(fz_parse_entry(loader, ref, &loader->arena, object, &(bool){0}, &(uint64_t){0}, error));
    if (!fz_find_references(object, &loader->arena))
        return FZ_OUT_OF_MEMORY(error);
    const uint32_t source = fz_index_entry(&loader->archive->index, ref)->source;
    size_t present = 0;
    for (size_t i = 0; i < object->reference_count; i++) {
        fz_ref_slot member = object->references[i];
        *member.slot = fz_find_hashed_entry(loader->archive, member.target.type, *member.slot, source);
        member.target.index = (uint32_t)(*member.slot - 1);
        if (*member.slot)
            object->references[present++] = member;
    }
    object->reference_count = present;
    return FOSSILIZE_OK;
}
