/* The links of .foz files: reading them, and turning them into uses once every file has been indexed. */
#include "format/foz/foz.h"

typedef FZ_VECTOR(fz_use) uses;

bool fz_foz_read_compact_link(fz_text payload, fz_foz_link *link, uint32_t *tag)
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

fossilize_result fz_foz_read_link(fz_text payload, fz_foz_link *link, uint32_t *tag, fossilize_error *error)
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

static bool apply_link(fossilize_archive *archive, const fz_foz_link *link, uses *later,
                       fz_map *without_application)
{
    const uint32_t environment =
        fz_find_hashed_entry(archive, FZ_ENVIRONMENTS, link->application, link->source);
    const uint32_t number = fz_find_hashed_entry(archive, link->type, link->hash, link->source);
    if (!number)
        return true; /* Pruning leaves such links behind. */
    const fz_ref pipeline = {(fossilize_type)link->type, number - 1};
    archive->index.sources.items[link->source].lacks_an_application |= !environment;
    if (!environment)
        return fz_map_put(without_application, fz_ref_key(pipeline), 1);
    if (link->is_mark) {
        fz_mark *mark = fz_index_mark(&archive->index, pipeline, environment);
        if (mark)
            mark->signal = link->signal;
        return mark != NULL;
    }
    fz_entry *entry = fz_index_entry(&archive->index, pipeline);
    if (!entry->environment)
        entry->environment = environment;
    return entry->environment == environment ||
           FZ_PUSH(&archive->host, later, (fz_use){pipeline.type, pipeline.index, 1, environment});
}

/* The scan gave each pipeline a use for its place in the order, before its environment was known. Those
 * in `without_application` have a link to an application that is not there, so they get no default. */
static fossilize_result add_first_uses(fz_index *index, const fz_use *order, size_t count,
                                       const fz_map *without_application, fossilize_error *error)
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
                !fz_map_get(without_application, fz_ref_key((fz_ref){use->type, i})))
                entry->environment = fallback;
            const uint32_t environment =
                source->format == FZ_FORMAT_FOZ ? entry->environment : use->environment;
            FZ_TRY(fz_index_add_use(index, (fz_use){use->type, i, 1, environment}, error));
        }
    }
    return FOSSILIZE_OK;
}

fossilize_result fz_foz_apply_links(fossilize_archive *archive, const fz_foz_links *links,
                                    fossilize_error *error)
{
    fz_index *index = &archive->index;
    uses later = {0};
    fz_map without_application = {.host = &archive->host};
    fossilize_result result = FOSSILIZE_OK;
    for (size_t i = 0; result == FOSSILIZE_OK && i < links->count; i++) {
        if (!apply_link(archive, &links->items[i], &later, &without_application))
            result = FZ_OUT_OF_MEMORY(error);
    }
    const uses order = {index->uses.items, index->uses.count, 0};
    memset(&index->uses, 0, sizeof(index->uses));
    if (result == FOSSILIZE_OK && order.count)
        result = add_first_uses(index, order.items, order.count, &without_application, error);
    for (size_t i = 0; result == FOSSILIZE_OK && i < later.count; i++)
        result = fz_index_add_use(index, later.items[i], error);
    fz_release(&archive->host, order.items);
    fz_release(&archive->host, later.items);
    fz_map_deinit(&without_application);
    return result;
}
