/* Turning the links of .foz files into uses, once every file has been indexed. */
#include "format/foz.h"

typedef FZ_VECTOR(fz_use) uses;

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

static bool apply_note(fossilize_archive *archive, const fz_foz_note *note, uses *later)
{
    const uint32_t environment = fz_foz_find(archive, FZ_ENVIRONMENTS, note->application, note->source);
    const uint32_t reference = fz_foz_find(archive, note->type, note->hash, note->source);
    if (!environment || !reference)
        return true; /* Pruning leaves such links behind. */
    const fz_ref pipeline = {(fossilize_type)note->type, reference - 1};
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

/* The scan gave each pipeline a use for its place in the order, before its environment was known. */
static fossilize_result add_first_uses(fz_index *index, const fz_use *order, size_t count,
                                       fossilize_error *error)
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
            if (source->format == FZ_FORMAT_FOZ && !entry->environment)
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
    fossilize_result result = FOSSILIZE_OK;
    for (size_t i = 0; result == FOSSILIZE_OK && i < notes->count; i++) {
        if (!apply_note(archive, &notes->items[i], &later))
            result = FZ_OUT_OF_MEMORY(error);
    }
    const uses order = {index->uses.items, index->uses.count, 0};
    memset(&index->uses, 0, sizeof(index->uses));
    if (result == FOSSILIZE_OK && order.count)
        result = add_first_uses(index, order.items, order.count, error);
    for (size_t i = 0; result == FOSSILIZE_OK && i < later.count; i++)
        result = fz_index_add_use(index, later.items[i], error);
    fz_release(&archive->host, order.items);
    fz_release(&archive->host, later.items);
    return result;
}
