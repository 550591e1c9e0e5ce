#include "archive/index.h"

#include "object/environment.h"
#include "json/text.h"

const char *fz_section_key(uint32_t section)
{
    return section == FZ_ENVIRONMENTS ? "environments" : fz_type_key((fossilize_type)section);
}

uint32_t fz_section_of_key(const char *key, size_t size)
{
    uint32_t section = 0;
    while (section < FZ_SECTION_COUNT &&
           (strlen(fz_section_key(section)) != size || memcmp(fz_section_key(section), key, size) != 0))
        section++;
    return section;
}

void fz_index_init(fz_index *index, const fossilize_host *host)
{
    *index =
        (fz_index){.host = host, .arena.host = host, .mark_positions.host = host, .later_names.host = host};
    fz_usage_init(&index->usage, host);
}

void fz_index_deinit(fz_index *index)
{
    const fossilize_host *host = index->host;
    for (size_t i = 0; i < index->sources.count; i++)
        fz_store_close(&index->sources.items[i].store);
    for (size_t i = 0; i < FZ_SECTION_COUNT; i++)
        fz_release(host, index->entries[i].items);
    fz_release(host, index->sources.items);
    fz_release(host, index->environments.items);
    fz_release(host, index->uses.items);
    fz_release(host, index->marks.items);
    fz_release(host, index->problems.items);
    fz_map_deinit(&index->mark_positions);
    fz_map_deinit(&index->later_names);
    fz_usage_deinit(&index->usage);
    fz_arena_deinit(&index->arena);
    fz_index_init(index, host);
}

fossilize_result fz_index_add_source(fz_index *index, const char *name, fz_store *store,
                                     fossilize_error *error)
{
    fz_source source = {.name = fz_arena_string(&index->arena, name),
                        .store = *store,
                        .file_size = fz_store_size(store),
                        .version = 1,
                        .has_all_ids = true};
    for (size_t i = 0; i < FZ_SECTION_COUNT; i++)
        source.first[i] = (uint32_t)index->entries[i].count;
    const bool is_full = index->sources.count == FZ_MAX_SOURCES;
    if (!is_full && source.name && FZ_PUSH(index->host, &index->sources, source))
        return FOSSILIZE_OK;
    fz_store_close(store);
    return is_full ? FZ_FAIL(error, FOSSILIZE_ERROR_LIMIT, "over the limit of %d files", FZ_MAX_SOURCES)
                   : FZ_OUT_OF_MEMORY(error);
}

fossilize_result fz_index_add_entry(fz_index *index, uint32_t section, fz_entry entry, fossilize_error *error)
{
    if (index->entries[section].count == FZ_MAX_SECTION_LENGTH)
        return FZ_FAIL(error, FOSSILIZE_ERROR_LIMIT, "over the limit of %d %s", FZ_MAX_SECTION_LENGTH,
                       fz_section_key(section));
    entry.source = (uint16_t)(index->sources.count - 1);
    if (!FZ_RESERVE(index->host, &index->entries[section], index->entries[section].count + 1) ||
        (section == FZ_ENVIRONMENTS && !FZ_PUSH(index->host, &index->environments, NULL)))
        return FZ_OUT_OF_MEMORY(error);
    index->entries[section].items[index->entries[section].count++] = entry;
    fz_source *source = fz_index_last_source(index);
    source->count[section]++;
    source->has_all_ids &= (entry.flags & (FZ_ENTRY_STORED_ID | FZ_ENTRY_LOST)) != 0;
    return FOSSILIZE_OK;
}

fossilize_result fz_index_add_use(fz_index *index, fz_use use, fossilize_error *error)
{
    fz_use *last = index->uses.count ? &index->uses.items[index->uses.count - 1] : NULL;
    if (index->uses.count && last->type == use.type && last->environment == use.environment &&
        last->first + last->count == use.first)
        last->count += use.count;
    else if (!FZ_PUSH(index->host, &index->uses, use))
        return FZ_OUT_OF_MEMORY(error);
    for (uint32_t i = 0; i < use.count; i++) {
        fz_entry *entry = fz_index_entry(index, (fz_ref){use.type, use.first + i});
        if (!(entry->flags & FZ_ENTRY_USED))
            entry->environment = use.environment;
        entry->flags |= FZ_ENTRY_USED;
    }
    return FOSSILIZE_OK;
}

bool fz_index_translate_use(const fz_index *index, fz_use *use)
{
    const fz_source *source = fz_index_last_source(index);
    if (!fz_is_pipeline(use->type) || use->count == 0 ||
        (uint64_t)use->first + use->count > source->count[use->type] ||
        use->environment > source->count[FZ_ENVIRONMENTS])
        return false;
    use->first += source->first[use->type];
    use->environment += use->environment ? source->first[FZ_ENVIRONMENTS] : 0;
    return true;
}

fossilize_result fz_index_add_default_uses(fz_index *index, fossilize_error *error)
{
    for (fossilize_type type = FOSSILIZE_COMPUTE_PIPELINE; fz_is_pipeline(type); type++) {
        for (uint32_t i = fz_index_last_source(index)->first[type]; i < index->entries[type].count; i++) {
            if (!(index->entries[type].items[i].flags & FZ_ENTRY_USED))
                FZ_TRY(fz_index_add_use(index, (fz_use){type, i, 1, 0}, error));
        }
    }
    return FOSSILIZE_OK;
}

/* Moves the text into the index's arena. NULL when memory runs out. */
static const char *keep_text(fz_index *index, fz_buffer *text)
{
    const char *kept = fz_buffer_string(text) ? fz_arena_string(&index->arena, text->bytes) : NULL;
    fz_buffer_deinit(text);
    return kept;
}

bool fz_index_add_name(fz_index *index, fz_ref ref, const char *name)
{
    fz_buffer json = {.host = index->host};
    fz_buffer_text(&json, ",\"name\":");
    fz_json_write_string(&json, name);
    const fz_later_name later = {fz_arena_string(&index->arena, name), keep_text(index, &json)};
    const void *kept = later.name && later.json ? fz_arena_copy(&index->arena, &later, sizeof(later)) : NULL;
    if (!kept || !fz_map_put(&index->later_names, fz_ref_key(ref), (uintptr_t)kept))
        return false;
    fz_index_entry(index, ref)->flags |= FZ_ENTRY_NAMED_LATER;
    return true;
}

fossilize_result fz_index_format_usage(fz_index *index, fossilize_error *error)
{
    if (fz_usage_is_empty(&index->usage))
        return FOSSILIZE_OK;
    fz_buffer json = {.host = index->host};
    fz_usage_write_json(&index->usage, fz_json_write_string, &json);
    const bool fits = json.size < FZ_MAX_OBJECT_SIZE;
    index->usage_json = keep_text(index, &json);
    if (!fits)
        return FZ_FAIL(error, FOSSILIZE_ERROR_LIMIT, "the usage is over the limit of %d MiB",
                       FZ_MAX_OBJECT_SIZE >> 20);
    return index->usage_json ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(error);
}

bool fz_index_has_only_misses(const fz_index *index)
{
    size_t count = 0;
    for (size_t i = 0; i < index->sources.count; i++)
        count += index->sources.items[i].has_only_misses;
    return count && count == index->sources.count;
}

fz_mark *fz_index_find_mark(const fz_index *index, fz_ref pipeline, uint32_t environment)
{
    const uint64_t position = fz_map_get(&index->mark_positions, fz_use_key(pipeline, environment));
    return position ? &index->marks.items[position - 1] : NULL;
}

fz_mark *fz_index_mark(fz_index *index, fz_ref pipeline, uint32_t environment)
{
    fz_mark *mark = fz_index_find_mark(index, pipeline, environment);
    if (mark || !FZ_RESERVE(index->host, &index->marks, index->marks.count + 1) ||
        !fz_map_put(&index->mark_positions, fz_use_key(pipeline, environment), index->marks.count + 1))
        return mark;
    mark = &index->marks.items[index->marks.count++];
    *mark = (fz_mark){.pipeline = pipeline, .environment = environment};
    return mark;
}

static void remove_mark(fz_index *index, fz_mark *mark)
{
    const fz_mark last = index->marks.items[--index->marks.count];
    (void)fz_map_put(&index->mark_positions, fz_use_key(last.pipeline, last.environment),
                     (uint64_t)(mark - index->marks.items) + 1);
    fz_map_remove(&index->mark_positions, fz_use_key(mark->pipeline, mark->environment));
    *mark = last;
}

bool fz_index_clear_marks(fz_index *index, fz_ref pipeline, uint32_t environment)
{
    bool changes_folded = false;
    for (uint32_t other = 0; other <= index->environments.count && index->marks.count; other++) {
        fz_mark *mark = fz_index_find_mark(index, pipeline, other);
        if (mark && !mark->calls &&
            (other == environment ||
             fz_same_driver(fz_index_environment(index, other), fz_index_environment(index, environment)))) {
            changes_folded |= mark->folded;
            remove_mark(index, mark);
        }
    }
    return changes_folded;
}

fossilize_result fz_index_report(fz_index *index, bool is_torn_end, uint64_t offset, const char *cause,
                                 fossilize_error *error)
{
    index->damage_count += !is_torn_end;
    fz_source *source = fz_index_last_source(index);
    if (source->has_damage && index->problems.count >= FZ_KEPT_PROBLEMS)
        return FOSSILIZE_OK;
    source->has_damage |= !is_torn_end;
    fossilize_error problem;
    fz_set_error(&problem, FOSSILIZE_ERROR_DAMAGED, "%s: %s %" PRIu64 ": %s", source->name,
                 fz_offset_name(source), offset, cause);
    const char *message = fz_arena_string(&index->arena, problem.message);
    if (!message || !FZ_PUSH(index->host, &index->problems,
                             (fz_problem){is_torn_end, (uint16_t)(index->sources.count - 1), message}))
        return FZ_OUT_OF_MEMORY(error);
    fz_log(index->host, is_torn_end ? FOSSILIZE_LOG_WARNING : FOSSILIZE_LOG_ERROR, "%s", message);
    return FOSSILIZE_OK;
}
