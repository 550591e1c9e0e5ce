/* The links of .foz files: reading them, and turning them into uses once every file has been indexed. */
#include "format/foz/foz.h"

typedef FZ_VECTOR(fz_use) uses;

bool fz_foz_read_usual_link(fz_text payload, fz_foz_note *link, uint32_t *tag)
{
    static const char start[] = "{\"version\":6,\"link\":{\"application\":\"";
    enum {
        APPLICATION = sizeof(start) - 1,
        TAG = APPLICATION + 16 + 8,
        HASH = TAG + 1 + 9
    };
    const char *text = payload.bytes;
    if (payload.size != HASH + 16 + 3 || memcmp(text, start, APPLICATION) != 0 ||
        memcmp(text + TAG - 8, "\",\"tag\":", 8) != 0 || memcmp(text + HASH - 9, ",\"hash\":\"", 9) != 0 ||
        memcmp(text + HASH + 16, "\"}}", 3) != 0)
        return false;
    *tag = (uint32_t)(text[TAG] - '0');
    return *tag < 10 && fz_parse_hex((fz_text){text + APPLICATION, 16}, &link->application) &&
           fz_parse_hex((fz_text){text + HASH, 16}, &link->hash);
}

fossilize_result fz_foz_read_link(fz_text payload, fz_foz_note *link, uint32_t *tag, fossilize_error *error)
{
    fz_json_cursor cursor = fz_json_cursor_at(payload.bytes, payload.size, error);
    fz_text key;
    for (size_t i = 0; fz_json_next_key(&cursor, i, &key) && !fz_text_is(key, "link"); i++)
        fz_json_skip(&cursor);
    for (size_t i = 0; fz_json_next_key(&cursor, i, &key); i++) {
        if (fz_text_is(key, "application"))
            fz_json_hash(&cursor, &link->application);
        else if (fz_text_is(key, "hash"))
            fz_json_hash(&cursor, &link->hash);
        else if (fz_text_is(key, "tag"))
            fz_json_u32(&cursor, tag);
        else
            fz_json_skip(&cursor);
    }
    return cursor.result;
}

/* A pipeline without a link gets the application that Valve's replayer would choose: the lowest hash. */
static uint32_t default_environment(const fz_index *index, const fz_source *source)
{
    const fz_entry *entries = index->entries[FZ_ENVIRONMENTS].items;
    uint32_t lowest = 0;
    for (uint32_t i = source->first[FZ_ENVIRONMENTS];
         i < source->first[FZ_ENVIRONMENTS] + source->count[FZ_ENVIRONMENTS]; i++) {
        if (!lowest || entries[i].hash < entries[lowest - 1].hash)
            lowest = i + 1;
    }
    return lowest;
}

static bool apply_note(fossilize_archive *archive, const fz_foz_note *note, uses *later, fz_map *orphans)
{
    const uint32_t environment =
        fz_find_hashed_entry(archive, FZ_ENVIRONMENTS, note->application, note->source);
    const uint32_t reference = fz_find_hashed_entry(archive, note->type, note->hash, note->source);
    if (!reference)
        return true; /* Pruning leaves such links behind. */
    const fz_ref pipeline = {(fossilize_type)note->type, reference - 1};
    if (!environment)
        return fz_map_put(orphans, fz_ref_key(pipeline), 1);
    if (note->is_mark) {
        fz_mark *mark = fz_index_mark(&archive->index, pipeline, environment);
        if (mark)
            mark->signal = note->signal;
        return mark != NULL;
    }
    fz_entry *entry = fz_index_entry(&archive->index, pipeline);
    if (!entry->environment)
        entry->environment = environment;
    return entry->environment == environment ||
           FZ_PUSH(&archive->host, later, (fz_use){pipeline.type, pipeline.index, 1, environment});
}

/* The scan gave each pipeline a use for its place in the order, before its environment was known. `orphans`
 * have a link to an application that is not there: they are not another's. */
static fossilize_result add_first_uses(fz_index *index, const fz_use *order, size_t count,
                                       const fz_map *orphans, fossilize_error *error)
{
    const fz_source *source = NULL;
    uint32_t fallback = 0;
    for (const fz_use *use = order; use < order + count; use++) {
        for (uint32_t i = use->first; i < use->first + use->count; i++) {
            fz_entry *entry = fz_index_entry(index, (fz_ref){use->type, i});
            if (source != &index->sources.items[entry->source]) {
                source = &index->sources.items[entry->source];
                fallback = default_environment(index, source);
            }
            if (source->format == FZ_FORMAT_FOZ && !entry->environment &&
                !fz_map_get(orphans, fz_ref_key((fz_ref){use->type, i})))
                entry->environment = fallback;
            const uint32_t environment =
                source->format == FZ_FORMAT_FOZ ? entry->environment : use->environment;
            FZ_TRY(fz_index_add_use(index, (fz_use){use->type, i, 1, environment}, error));
        }
    }
    return FOSSILIZE_OK;
}

fossilize_result fz_foz_apply_notes(fossilize_archive *archive, const fz_foz_notes *notes,
                                    fossilize_error *error)
{
    fz_index *index = &archive->index;
    uses later = {0};
    fz_map orphans = {.host = &archive->host};
    fossilize_result result = FOSSILIZE_OK;
    for (size_t i = 0; result == FOSSILIZE_OK && i < notes->count; i++) {
        if (!apply_note(archive, &notes->items[i], &later, &orphans))
            result = FZ_OUT_OF_MEMORY(error);
    }
    const uses order = {index->uses.items, index->uses.count, 0};
    memset(&index->uses, 0, sizeof(index->uses));
    if (result == FOSSILIZE_OK && order.count)
        result = add_first_uses(index, order.items, order.count, &orphans, error);
    for (size_t i = 0; result == FOSSILIZE_OK && i < later.count; i++)
        result = fz_index_add_use(index, later.items[i], error);
    fz_release(&archive->host, order.items);
    fz_release(&archive->host, later.items);
    fz_map_deinit(&orphans);
    return result;
}
